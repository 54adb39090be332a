"""networkx graphs in and out."""

from __future__ import annotations

from typing import Any

import networkx as nx

from core.options import Options
from core.pipeline import draw
from core.read import read_document


def draw_networkx(graph: nx.Graph[Any], options: Options | None = None) -> nx.Graph[Any]:
    """A copy of `graph` that carries its drawing. Nodes may be any hashable values.

    `label`, `width` and `height` are read from nodes, and `label` from edges. Nodes gain `x`, `y`,
    `width` and `height`. Edges gain `points`, `start`, `end` and `reversed`, and `label_box` if
    they have a label. The rest of the drawing goes into the copy's `graph` attributes, where a
    node is known by its place in `node_ids`.
    """
    drawn = graph.copy()
    number = {node: index for index, node in enumerate(drawn)}
    document = {
        "directed": drawn.is_directed(),
        "nodes": [
            {"id": number[node], "label": str(node), **_pick(data, "label", "width", "height")}
            for node, data in drawn.nodes(data=True)
        ],
        "edges": [
            {"source": number[source], "target": number[target], **_pick(data, "label")}
            for source, target, data in drawn.edges(data=True)
        ],
    }
    drawing = draw(read_document(document).graph, options or Options())
    if "nodes" in drawing:
        for (_, data), node in zip(drawn.nodes(data=True), drawing.pop("nodes"), strict=True):
            data.update(_pick(node, "x", "y", "width", "height"))
        for (_, _, data), edge in zip(drawn.edges(data=True), drawing.pop("edges"), strict=True):
            data.update(_pick(edge, "points", "start", "end", "reversed"))
            if "label" in edge:
                data["label_box"] = _pick(edge["label"], "x", "y", "width", "height")
    drawn.graph.update(drawing, node_ids=list(number))
    return drawn


def _pick(values: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: values[key] for key in keys if key in values}
