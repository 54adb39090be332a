"""The graph as the core takes it: parallel lists, with nodes and edges known by their index."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

NodeId = str | int

MAX_SIZE = 1_000_000
"""The largest width or height of a box, and the largest spacing."""


@dataclass(slots=True)
class Graph:
    """Edge `e` runs from node `sources[e]` to node `targets[e]`.

    The dictionaries are keyed by node or edge index, and hold only what the caller gave.
    """

    ids: list[NodeId] = field(default_factory=list)
    sources: list[int] = field(default_factory=list)
    targets: list[int] = field(default_factory=list)
    directed: bool = True
    labels: dict[int, str] = field(default_factory=dict)
    widths: dict[int, float] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    node_data: dict[int, dict[str, Any]] = field(default_factory=dict)
    edge_labels: dict[int, str] = field(default_factory=dict)
    edge_data: dict[int, dict[str, Any]] = field(default_factory=dict)
