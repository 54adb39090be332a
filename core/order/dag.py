"""An acyclic multigraph, its left-to-right order, and the crossings that the order implies."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(slots=True)
class Order:
    """`columns` lists the edges from left to right. `rows` gives the nodes their turns.

    An edge is open from its tail's turn to its head's. A slanted segment crosses the columns that
    are open at its node's turn and lie between the node and its own column.
    """

    columns: list[int]
    rows: list[list[int]]
    planar: bool


class Dag:
    """Edge `e` runs from `tails[e]` to `heads[e]`. Each fan lists its edges as the input does."""

    def __init__(self, node_count: int, tails: list[int], heads: list[int]) -> None:
        self.node_count, self.tails, self.heads = node_count, tails, heads
        self.leaving = fans_of(node_count, tails, range(len(tails)))
        self.arriving = fans_of(node_count, heads, range(len(heads)))

    def topological(self) -> list[int]:
        waiting = [len(fan) for fan in self.arriving]
        nodes = [node for node, count in enumerate(waiting) if not count]
        for node in nodes:
            for edge in self.leaving[node]:
                head = self.heads[edge]
                waiting[head] -= 1
                if not waiting[head]:
                    nodes.append(head)
        return nodes

    def gaps(self, columns: list[int], turns: Iterable[int]) -> tuple[list[int], list[int]]:
        """For each edge, how many other nodes' open columns lie to its left at its tail's turn,
        and how many at its head's."""
        place = places(columns)
        at_tail, at_head = [0] * len(columns), [0] * len(columns)
        still_open: list[int] = []
        for node in turns:
            for edge in self.arriving[node]:
                del still_open[bisect_left(still_open, place[edge])]
            for edge in self.arriving[node]:
                at_head[edge] = bisect_left(still_open, place[edge])
            for edge in self.leaving[node]:
                at_tail[edge] = bisect_left(still_open, place[edge])
            for edge in self.leaving[node]:
                insort(still_open, place[edge])
        return at_tail, at_head

    def crossings(self, columns: list[int], turns: Iterable[int]) -> list[int]:
        """The crossings on each node's slanted segments, if it stands at the median of its gaps."""
        at_tail, at_head = self.gaps(columns, turns)
        counts = []
        for leaving, arriving in zip(self.leaving, self.arriving, strict=True):
            gaps = sorted([at_tail[e] for e in leaving] + [at_head[e] for e in arriving])
            half = len(gaps) // 2
            counts.append(sum(gaps[len(gaps) - half :]) - sum(gaps[:half]))
        return counts

    def medians(self, columns: list[int]) -> list[int]:
        """For each node, the place of the middle one of its columns."""
        place = places(columns)
        middles = []
        for leaving, arriving in zip(self.leaving, self.arriving, strict=True):
            own = sorted(map(place.__getitem__, leaving + arriving))
            middles.append(own[(len(own) - 1) // 2])
        return middles


def fans_of(node_count: int, ends: list[int], edges: Iterable[int]) -> list[list[int]]:
    """The edges that have each node as their end, in the order given."""
    fans: list[list[int]] = [[] for _ in range(node_count)]
    for edge in edges:
        fans[ends[edge]].append(edge)
    return fans


def places(permutation: list[int]) -> list[int]:
    place = [0] * len(permutation)
    for index, item in enumerate(permutation):
        place[item] = index
    return place
