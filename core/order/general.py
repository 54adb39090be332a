"""Order a connected acyclic multigraph that is not series-parallel."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

from core.order.dag import Dag, Order, fans_of
from core.order.kernel import Kernel
from core.order.planar import planar_columns
from core.order.ranks import assign_ranks
from core.order.search import search
from core.order.stray import find_stray, insert_stray

__all__ = ["MAX_EDGES", "Order", "find_order"]

MAX_EDGES = 20_000
"""The most edges that are ordered here, in all of a graph's components together."""


def find_order(
    node_count: int,
    tails: list[int],
    heads: list[int],
    progress: Callable[[float], None] | None = None,
) -> Order:
    """An order without crossings if the graph is planar-st, and with few if it is not.

    `progress` is called often with the fraction that is done, and may raise to abort.
    """
    dag = Dag(node_count, tails, heads)
    kernel = Kernel(dag)
    stray = find_stray(dag, kernel)
    ranks = stray.ranks if stray else assign_ranks(dag)
    if columns := planar_columns(kernel):
        middles = dag.medians(columns)
        nodes = sorted(range(node_count), key=middles.__getitem__)
        return Order(columns, [row for row in fans_of(max(ranks) + 1, ranks, nodes) if row], True)
    if stray:
        columns, turns = insert_stray(dag, stray)
    else:
        columns, turns = search(dag, kernel, ranks, progress or (lambda _: None))
        columns = _facing_input(dag, columns)
    rows: dict[int, list[int]] = defaultdict(list)
    for node in sorted(range(node_count), key=turns.__getitem__):
        rows[round(turns[node])].append(node)
    return Order(columns, list(rows.values()), False)


def _facing_input(dag: Dag, columns: list[int]) -> list[int]:
    """The order or its mirror image, whichever has more siblings as the input lists them."""
    fans = fans_of(dag.node_count, dag.tails, columns)
    votes = sum(1 if left < right else -1 for fan in fans for left, right in pairwise(fan))
    return columns if votes >= 0 else columns[::-1]
