"""Put a dummy vertex on every transitive or repeated edge, so that forks hold only chains."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core.decomposition import CHAIN, EDGE, FORK, Tree
from core.layout import Ints

NOBODY = -1
"""A virtual pole, or no vertex. Lists over the vertices end with a spare slot, which it indexes."""


@dataclass(frozen=True, slots=True)
class Reduced:
    """A reduced SP-digraph. Its vertices are the graph's nodes and then the dummies."""

    tree: Tree
    vertex_count: int
    max_degree: int
    links: Ints  # tails and heads of the real edges in the graph's order, halves side by side


def subdivide(node_count: int, edge_count: int, tree: Tree | None) -> Reduced:
    """The edges that lie directly in a fork are the transitive and the repeated ones."""
    if tree is None:
        lone = node_count > 0
        tree = Tree([EDGE], [[]], [0 if lone else NOBODY], [NOBODY])
    kind, edges = tree.kind, tree.kind.count(EDGE)
    source = [vertex if vertex < node_count else NOBODY for vertex in tree.source]
    sink = [vertex if vertex < node_count else NOBODY for vertex in tree.sink]
    links = np.array((source[:edge_count], sink[:edge_count]), np.int64)
    max_degree = int(np.bincount(links.ravel()).max(initial=0))

    forks = (parts for how, parts in zip(kind, tree.children, strict=True) if how == FORK)
    in_fork = np.zeros(edge_count, np.bool_)
    in_fork[[part for parts in forks for part in parts if part < edge_count]] = True
    split: list[int] = in_fork.nonzero()[0].tolist()
    count = len(split)
    dummies = list(range(node_count, node_count + count))
    links = links.repeat(1 + in_fork, axis=1)
    first_halves = in_fork.nonzero()[0] + np.arange(count)
    links[1, first_halves] = links[0, first_halves + 1] = dummies

    # The second halves and the chains of two halves go between the edges and the other parts.
    number = [*range(edges), *range(edges + 2 * count, len(kind) + 2 * count)]
    tails, heads = [source[edge] for edge in split], [sink[edge] for edge in split]
    for index, edge in enumerate(split):
        number[edge], sink[edge] = edges + count + index, dummies[index]
    source[edges:edges], sink[edges:edges] = dummies + tails, heads + heads
    children: list[list[int]] = [[]] * (edges + count)
    children += ([edge, edges + index] for index, edge in enumerate(split))
    children += ([number[part] for part in parts] for parts in tree.children[edges:])
    kind = [EDGE] * (edges + count) + [CHAIN] * count + kind[edges:]
    return Reduced(Tree(kind, children, source, sink), node_count + count, max_degree, links)
