"""First orders to improve on: barycentre sweeps over the rows, with long edges kept straight."""

from __future__ import annotations

import random
from collections import defaultdict

from core.order.dag import Dag, fans_of

_Entry = tuple[float, float, int]  # where it wants to be, where it was, and an edge or ~node


def swept_columns(dag: Dag, ranks: list[int], seed: int, sweeps: int) -> list[int]:
    """The edges from left to right. Seed 0 starts from the input's order, others from a shuffle."""
    rows = fans_of(max(ranks) + 1, ranks, range(dag.node_count))
    nodes, edges = _depth_first(dag, seed)
    for sweep in range(seed % 2, sweeps + seed % 2):
        if sweep % 2:
            followers = _sweep(rows[::-1], dag.leaving, dag.arriving, nodes, edges)
        else:
            followers = _sweep(rows, dag.arriving, dag.leaving, nodes, edges)

    columns, stack = [], followers[-1]
    while stack:
        columns.append(stack.pop())
        stack += followers.get(columns[-1], ())
    return columns


def _depth_first(dag: Dag, seed: int) -> tuple[list[float], list[float]]:
    """A place between 0 and 1 for every node and edge, in the order that a search meets them."""
    chance = random.Random(seed)
    onward, ends = (dag.arriving, dag.tails) if seed % 2 else (dag.leaving, dag.heads)
    back = dag.leaving if seed % 2 else dag.arriving
    nodes, edges = [-1.0] * dag.node_count, [0.0] * len(dag.tails)
    stack = [(node, -1) for node in range(dag.node_count - 1, -1, -1) if not back[node]]
    if seed > 1:
        chance.shuffle(stack)
    reached, step = 0.0, 1 / (len(stack) + len(edges))
    while stack:
        node, edge = stack.pop()
        reached += step
        if edge >= 0:
            edges[edge] = reached
        if nodes[node] < 0:
            nodes[node] = reached
            fan = [(ends[edge], edge) for edge in reversed(onward[node])]
            if seed > 1:
                chance.shuffle(fan)
            stack += fan
    return nodes, edges


def _sweep(
    rows: list[list[int]],
    closing: list[list[int]],
    opening: list[list[int]],
    nodes: list[float],
    edges: list[float],
) -> dict[int, list[int]]:
    """Move each node to the middle of its closing edges, and open its other edges there.

    `nodes` and `edges` remember, as a share of the width, where each was last seen. The result
    gives the columns opened just right of each column, or of the left margin (-1), nearest last.
    """
    followers: dict[int, list[int]] = defaultdict(list)
    still_open: list[int] = []
    for row in rows:
        width = len(still_open)
        index = dict(zip(still_open, range(width), strict=True))
        entries: list[_Entry] = []
        for node in row:
            own = [index.pop(edge) for edge in closing[node]]
            for edge, at in zip(closing[node], own, strict=True):
                edges[edge] = at / width
            wanted = sum(own) / len(own) if own else nodes[node] * width - 0.5
            entries.append((wanted, nodes[node], ~node))
        entries += [(at, -1.0, edge) for edge, at in index.items()]
        entries.sort()

        opened: list[int] = []
        inserted = []
        for at, (wanted, _, item) in enumerate(entries):
            if item >= 0:
                opened.append(item)
                continue
            nodes[~item] = (at + 0.5) / len(entries)
            fan = sorted(opening[~item], key=edges.__getitem__)
            left = int(wanted + 1) - 1
            inserted.append((still_open[left] if left >= 0 else -1, fan))
            opened += fan
        for anchor, fan in reversed(inserted):
            followers[anchor] += fan[::-1]
        still_open = opened
    return followers
