"""Graph in, drawing out: classify, order, assign ports, place, check, write."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from core.check import check
from core.classify.classes import Classification, classify
from core.classify.guarantee import promise, warn
from core.classify.whole import whole_tree
from core.contacts import draw_contacts
from core.errors import DrawError
from core.graph import Graph
from core.options import Options
from core.order.components import find_orders
from core.place.page import lay_out_page
from core.place.placement import place
from core.place.sizes import measure
from core.plan import assign_ports
from core.write.drawing import FORMAT, Json, write_decomposition, write_layout

Progress = Callable[[str, float], None]
"""Told the phase that starts and the share of the work that is done. It may raise to stop it."""


def draw(graph: Graph, options: Options, progress: Progress | None = None) -> Json:
    """Draw `graph` with the strongest guarantee that fits it, or raise `DrawError`."""
    progress = progress or (lambda phase, done: None)
    mode = options.mode or ("upward" if graph.directed else "planar")
    options = replace(options, mode=mode)
    with _collector_paused():
        progress("classify", 0.0)
        classes = classify(
            graph, graph.directed and mode != "planar", options.strict or mode == "contacts"
        )
        if mode == "contacts":
            progress("place", 0.2)
            drawing = {**draw_contacts(graph, whole_tree(graph, classes), options), "warnings": []}
        else:
            drawing = _draw_within_precision(graph, classes, options, progress)
        if "decomposition" in options.include:
            tree = whole_tree(graph, classes)
            drawing["decomposition"] = tree and write_decomposition(graph, tree)
    about = {"mode": mode, "direction": options.direction, "directed": graph.directed}
    return {"format": FORMAT, **about, **drawing}


def _draw(graph: Graph, classes: Classification, options: Options, progress: Progress) -> Json:
    upward = options.mode == "upward"
    progress("order", 0.1)
    orders = find_orders(classes, lambda done: progress("order", 0.1 + 0.3 * done))
    progress("ports", 0.4)
    slopes, plans = assign_ports(classes, orders, upward, options.slopes)
    guarantee = promise(classes, orders, slopes, upward and graph.directed)
    progress("place", 0.5)
    sizes = measure(graph, options)
    placed = (
        (component, place(ports, sizes.boxes(component), options.spacing, find_columns))
        for component, ports, find_columns in plans
    )
    layout = lay_out_page(graph, placed, sizes, options, guarantee.upward)
    progress("check", 0.8)
    metrics = check(graph, layout, guarantee, options)
    progress("write", 0.9)
    return {**write_layout(graph, layout, guarantee, metrics), "warnings": warn(classes, guarantee)}


def _draw_within_precision(
    graph: Graph, classes: Classification, options: Options, progress: Progress
) -> Json:
    """Only triangles grow exponentially, and on twice the largest degree none is needed."""
    try:
        return _draw(graph, classes, options, progress)
    except DrawError as error:
        roomy = 2 * classes.max_degree - 1
        if error.code != "precision_exceeded" or options.strict or (options.slopes or 0) >= roomy:
            raise
    drawing = _draw(graph, classes, replace(options, slopes=roomy), progress)
    detail = (
        f"On {options.slopes or classes.max_degree} slopes the drawing would be too large for "
        f"64-bit coordinates, so it may use {roomy}."
    )
    drawing["warnings"].append({"code": "precision_exceeded", "detail": detail, "slopes": roomy})
    return drawing


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Drawing makes many objects and no garbage cycles, so collecting would only rescan them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
