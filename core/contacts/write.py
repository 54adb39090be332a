"""Write a representation as the drawing's `crosses` and `contacts`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

from core.contacts.crosses import Crosses
from core.graph import Graph, NodeId


def write_crosses(graph: Graph, crosses: Crosses) -> list[dict[str, Any]]:
    nodes = len(graph.ids)
    ids = [*graph.ids, *_dummy_ids(graph.ids, len(crosses.has_region) - nodes)]
    rows = zip(
        ids,
        *crosses.centres.tolist(),
        *crosses.arms.tolist(),
        crosses.regions.T.tolist(),
        crosses.has_region.tolist(),
        strict=True,
    )
    written = [
        {
            "id": name,
            "x": x,
            "y": y,
            "left": left,
            "right": right,
            "top": top,
            "bottom": bottom,
            "safe_region": region if has_region else None,
            "dummy": index >= nodes,
        }
        for index, (name, x, y, left, top, right, bottom, region, has_region) in enumerate(rows)
    ]
    for node, label in graph.labels.items():
        written[node]["label"] = label
    for node, data in graph.node_data.items():
        written[node]["data"] = data
    return written


def write_contacts(graph: Graph, crosses: Crosses, ids: list[NodeId]) -> list[dict[str, Any]]:
    """An edge's label and data go on its contact, or on the first of its two."""
    rows = zip(*crosses.links.tolist(), *crosses.contacts.tolist(), strict=True)
    written = [
        {"source": ids[tail], "target": ids[head], "x": x, "y": y} for tail, head, x, y in rows
    ]
    if graph.edge_labels or graph.edge_data:
        firsts = (crosses.links[0] < len(graph.ids)).nonzero()[0].tolist()
        for edge, label in graph.edge_labels.items():
            written[firsts[edge]]["label"] = label
        for edge, data in graph.edge_data.items():
            written[firsts[edge]]["data"] = data
    return written


def _dummy_ids(ids: list[NodeId], wanted: int) -> Iterator[str]:
    """`dummy-1`, `dummy-2` and so on, passing over those that the caller has used."""
    used = set(ids) if wanted else set()
    free = (name for number in count(1) if (name := f"dummy-{number}") not in used)
    return (next(free) for _ in range(wanted))
