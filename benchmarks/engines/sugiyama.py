"""OGDF's `SugiyamaLayout.call`, with its defaults. The binding has no setting for the gaps."""

from __future__ import annotations

import re
import tempfile
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from benchmarks.engines.meter import Json, answer, answer_missing, metered


def lay_out(graph: Json, request: Json) -> Json:
    import ogdf

    built = ogdf.Graph()
    nodes = [built.new_node() for _ in range(graph["nodes"])]
    pairs = list(zip(graph["sources"], graph["targets"], strict=True))
    for source, target in pairs:
        built.new_edge(nodes[source], nodes[target])
    attributes = ogdf.GraphAttributes(built)
    for node in nodes:
        attributes.set_width(node, request["width"])
        attributes.set_height(node, request["height"])
    ogdf.set_seed(0)
    _, cost = metered(lambda: ogdf.SugiyamaLayout().call(attributes))
    if not request["geometry"]:
        return cost
    centres = [(attributes.x(node), attributes.y(node)) for node in nodes]
    routes = [
        [centres[source], *points, centres[target]]
        for (source, target), points in zip(pairs, _points(attributes), strict=True)
    ]
    return {**cost, "centres": centres, "routes": routes}


def _points(attributes: Any) -> list[list[tuple[float, float]]]:
    """Each edge's bends, which the binding gives only in a file. They may repeat its ends."""
    import ogdf

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "drawing.gml")
        ogdf.write_gml(attributes, str(path))
        _, *edges = re.split(r"\bedge\s+\[", path.read_text())
    point = re.compile(r"point \[ x (\S+) y (\S+) \]")
    return [[(float(x), float(y)) for x, y in point.findall(edge)] for edge in edges]


if __name__ == "__main__":
    if find_spec("ogdf"):
        answer(lay_out, f"(ogdf-py {version('ogdf-py')})")
    else:
        answer_missing()
