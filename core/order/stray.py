"""Recognise a large graph that is series-parallel but for one edge, and keep that shape."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from core.decomposition import CHAIN, EDGE, decompose_with_poles, reduce_graph
from core.order.dag import Dag, places
from core.order.kernel import Kernel
from core.order.levels import assign_levels
from core.order.ranks import raised
from core.order.sifting import Sifter

LARGE = 80
"""With fewer edges than this, saving a crossing is worth more than keeping siblings in place."""
STEPS_AN_EDGE = 20


@dataclass(slots=True)
class Stray:
    """The edge, the order that the others have without it, and their levels."""

    edge: int
    columns: list[int]
    ranks: list[int]


def find_stray(dag: Dag, kernel: Kernel) -> Stray | None:
    edge = _stray_edge(kernel) if len(dag.tails) >= LARGE else None
    if edge is None:
        return None
    rest = [other for other in range(len(dag.tails)) if other != edge]
    tails, heads = [dag.tails[e] for e in rest], [dag.heads[e] for e in rest]
    tree = decompose_with_poles(dag.node_count, tails, heads)
    assert tree is not None
    columns, stack = [], [tree.root]
    while stack:
        part = stack.pop()
        if tree.kind[part] != EDGE:
            stack += tree.children[part][::-1]
        elif part < len(rest):
            columns.append(rest[part])
    return Stray(edge, columns, raised(dag, assign_levels(tree, dag.node_count)[: dag.node_count]))


def insert_stray(dag: Dag, stray: Stray) -> tuple[list[int], list[float]]:
    """Columns and turns, with the stray edge where it crosses least and all else as it was."""
    columns = [*stray.columns, stray.edge]
    middles = places(sorted(range(dag.node_count), key=dag.medians(columns).__getitem__))
    turns = [
        rank + at / (4 * dag.node_count) for rank, at in zip(stray.ranks, middles, strict=True)
    ]
    sifter = Sifter(dag, [1] * len(columns), stray.ranks, [(columns, turns)])
    sifter.move_column(stray.edge)
    return sifter.states()[0]


def _stray_edge(kernel: Kernel) -> int | None:
    """Try the edges that are a kernel part, or on its spine, from the last that was listed."""
    ends = {part: kernel.ends(part) for part in kernel.parts}
    nodes = sorted({node for pair in ends.values() for node in pair})
    number = {node: index for index, node in enumerate(nodes)}
    if len(ends) > 2 * len(number):
        return None
    leaving = Counter(tail for tail, _ in ends.values())
    arriving = Counter(head for _, head in ends.values())
    # Without the edge, a virtual one takes the place of whatever is left loose at either end.
    candidates: dict[tuple[int, bool, bool], int] = {}
    for part, (tail, head) in ends.items():
        spine = kernel.branches(part) if kernel.reduction.kind[part] == CHAIN else [part]
        for edge in sorted(edge for edge in spine if edge < kernel.edge_count):
            loose_tail = edge != spine[0] or leaving[tail] == 1
            candidates[part, loose_tail, edge != spine[-1] or arriving[head] == 1] = edge

    latest = sorted(candidates.items(), key=lambda item: -item[1])
    for (part, loose_tail, loose_head), edge in latest[
        : STEPS_AN_EDGE * kernel.edge_count // len(ends)
    ]:
        pairs = [pair for other, pair in ends.items() if other != part]
        pairs += [(ends[part][0], kernel.sink)] * loose_tail
        pairs += [(kernel.source, ends[part][1])] * loose_head
        tails, heads = [number[u] for u, _ in pairs], [number[v] for _, v in pairs]
        if len(reduce_graph(len(number), tails, heads).remaining) == 1:
            return edge
    return None
