"""The least distances across the flow that an order and its ports call for.

A node and the columns at its vertical ports share one x, and so do all that are joined in that
way: together they are a *post*. Posts are numbered so that every distance leads to a higher number.
"""

from __future__ import annotations

import heapq
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise

from core.order.dag import Order, places
from core.place.room import Room
from core.ports.fans import Ports

Distances = dict[tuple[int, int], float]
"""From the post on the left to the post on the right."""
_Edge = tuple[int, float]
"""A post, and how far beyond it something reaches."""


@dataclass(slots=True)
class Spacing:
    post_count: int
    node_post: list[int]
    edge_post: list[int]
    distances: Distances


def find_spacing(order: Order, ports: Ports, room: Room) -> Spacing:
    """The rules of `Columns`, and where they allow it, the nodes of a row side by side."""
    turns = [node for row in order.rows for node in row]
    node_post, edge_post = [0] * len(turns), [0] * len(order.columns)
    count = 0
    for node in turns:
        below = [edge for edge in ports.arriving.edges[node] if not room.in_rank[edge]]
        node_post[node] = edge_post[below[0]] if below else count
        count += not below
        for edge in ports.leaving.edges[node]:
            edge_post[edge] = count if room.out_rank[edge] else node_post[node]
            count += room.out_rank[edge] != 0

    rules = _Rules(order, ports, room, node_post, edge_post)
    for node in turns:
        rules.take_turn(node)
    for row in order.rows:
        rules.keep_apart(row)
    number = _left_to_right(count, rules.needed, rules.wished)
    distances = {(number[left], number[right]): d for (left, right), d in rules.needed.items()}
    for (left, right), distance in rules.wished.items():
        if number[left] < number[right]:
            _widen(distances, (number[left], distance), (number[right], 0.0))
    return Spacing(count, [number[p] for p in node_post], [number[p] for p in edge_post], distances)


def _widen(distances: Distances, left: _Edge, right: _Edge) -> None:
    pair = left[0], right[0]
    distances[pair] = max(distances.get(pair, 0.0), left[1] + right[1])


class _Rules:
    """Gathers distances between neighbours, while the open columns change from turn to turn."""

    def __init__(
        self, order: Order, ports: Ports, room: Room, node_post: list[int], edge_post: list[int]
    ) -> None:
        self.columns, self.ports, self.room = order.columns, ports, room
        self.node_post, self.edge_post = node_post, edge_post
        self.place = places(order.columns)
        self.still_open: list[int] = []  # as places
        self.needed: Distances = {}
        self.wished: Distances = {}
        self.centre = [0.0] * len(node_post)  # where each node stands among the places

    def take_turn(self, node: int) -> None:
        room, post, place, still_open = self.room, self.node_post[node], self.place, self.still_open
        arriving, leaving = self.ports.arriving.edges[node], self.ports.leaving.edges[node]
        for edge in arriving:
            at = bisect_left(still_open, place[edge])
            del still_open[at]
        self.centre[node] = centre = self._centre(node)
        at = bisect_left(still_open, centre)
        if at:
            _widen(self.needed, self._column(at - 1), (post, room.left[node]))
        if at < len(still_open):
            _widen(self.needed, (post, room.right[node]), self._column(at))

        for edges, ranks, reach in (
            (arriving, room.in_rank, room.in_reach),
            (leaving, room.out_rank, room.out_reach),
        ):
            for edge in edges:
                if ranks[edge] < 0:
                    _widen(self.needed, (self.edge_post[edge], reach[edge]), (post, 0.0))
                elif ranks[edge] > 0:
                    _widen(self.needed, (post, 0.0), (self.edge_post[edge], reach[edge]))

        for edge in leaving:
            still_open.insert(bisect_left(still_open, place[edge]), place[edge])
        for edge in leaving:
            at = bisect_left(still_open, place[edge])
            for left in range(max(at - 1, 0), min(at + 1, len(still_open) - 1)):
                _widen(self.needed, self._column(left, node, 1), self._column(left + 1, node, -1))

    def _centre(self, node: int) -> float:
        """A place in the node's gap: its vertical edge's, or between those on either side."""
        left: list[int] = []
        right: list[int] = []
        for fans, ranks in (
            (self.ports.arriving, self.room.in_rank),
            (self.ports.leaving, self.room.out_rank),
        ):
            for edge in fans.edges[node]:
                if not ranks[edge]:
                    return self.place[edge]
                (left if ranks[edge] < 0 else right).append(self.place[edge])
        own = sorted(left + right)
        return own[max(len(left) - 1, 0)]

    def _column(self, at: int, labelled_at: int = -1, side: int = 0) -> _Edge:
        """An open column with its margin, or with its label if it has just left that node."""
        edge, room = self.columns[self.still_open[at]], self.room
        if self.ports.tails[edge] != labelled_at:
            return self.edge_post[edge], room.margin
        return self.edge_post[edge], (room.label_left if side < 0 else room.label_right)[edge]

    def keep_apart(self, row: list[int]) -> None:
        """Separate neighbours' boxes, and their fans too unless those reach over each other."""
        for left, right in pairwise(sorted(row, key=self.centre.__getitem__)):
            box, last = (self.node_post[left], self.room.right[left]), self._outermost(left, 1)
            other, first = (
                (self.node_post[right], self.room.left[right]),
                self._outermost(right, -1),
            )
            for at, one in [(self.centre[left], box), *last]:
                for other_at, another in [(self.centre[right], other), *first]:
                    if at < other_at:
                        _widen(self.wished, one, another)

    def _outermost(self, node: int, side: int) -> list[tuple[float, _Edge]]:
        """The places and columns at the ends of the node's fans on one side."""
        room, end = self.room, -1 if side > 0 else 0
        beside = room.label_right if side > 0 else room.label_left
        found: list[tuple[float, _Edge]] = []
        if fan := self.ports.arriving.edges[node]:
            found.append((self.place[fan[end]], (self.edge_post[fan[end]], room.margin)))
        if fan := self.ports.leaving.edges[node]:
            found.append((self.place[fan[end]], (self.edge_post[fan[end]], beside[fan[end]])))
        return found


def _left_to_right(count: int, needed: Distances, wished: Distances) -> list[int]:
    """A number for each post that rises along all of `needed`, and along most of `wished`."""
    onward: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    waiting = [[0, 0] for _ in range(count)]
    for kind, distances in enumerate((needed, wished)):
        for left, right in distances:
            if left != right:
                onward[left].append((right, kind))
                waiting[right][kind] += 1
    queue = sorted((wishes, post) for post, (needs, wishes) in enumerate(waiting) if not needs)
    number: dict[int, int] = {}
    while queue:
        _, post = heapq.heappop(queue)
        if post not in number:
            number[post] = len(number)
            for right, kind in onward[post]:
                waiting[right][kind] -= 1
                if not waiting[right][0]:
                    heapq.heappush(queue, (waiting[right][1], right))
    return [number[post] for post in range(count)]
