"""Triangles are rigid: the column of the bend fixes the distance between the two poles."""

from __future__ import annotations

import math
from heapq import heappop, heappush

from core.place.room import Room
from core.place.slants import Slants
from core.ports.fans import Ports

RESOLUTION = 1e-14  # of a height, below which a difference is rounding


class RigidTriangles:
    """Holds each triangle's tail at its exact distance below its head, while heights are found.

    If what lies inside needs more height, the triangle is taken to have it, and the shortfall is
    noted. Triangles around it then see its final height, so one pass measures a whole nest.
    """

    def __init__(
        self, ports: Ports, above: list[dict[int, float]], rises: list[float], y: list[float]
    ) -> None:
        self.ports, self.above, self.rises, self.y = ports, above, rises, y
        self.shortfalls: dict[int, float] = {}
        self._ending_at: dict[int, list[int]] = {}
        for edge in ports.triangles:
            self._ending_at.setdefault(ports.heads[edge], []).append(edge)
        self._turn = [0] * len(y)
        self._support = [-1] * len(y)  # the shape that decided each one's height
        self._carries: list[list[tuple[int, float]]] = [[] for _ in y]
        self._turns = 0

    def settle(self, group: list[int], height: float, support: int) -> None:
        """Stand a group at `height`, which `support` decided, and close the triangles it ends."""
        self._turns += 1
        for shape in group:
            self.y[shape], self._turn[shape], self._support[shape] = height, self._turns, support
            for other, gap in self.above[shape].items():
                self._carries[other].append((shape, gap))
        edges = self._ending_at.get(group[0], [])
        for edge in sorted(edges, key=lambda edge: -self._turn[self.ports.tails[edge]]):
            self._close(edge)

    def _close(self, edge: int) -> None:
        y, tail, head = self.y, self.ports.tails[edge], self.ports.heads[edge]
        height = self.rises[edge]
        if y[head] - y[tail] > height and not self._rests_on(head, tail):
            self._raise(tail, y[head] - height)
        if y[head] - y[tail] > height + 64 * RESOLUTION * y[head]:
            self.shortfalls[edge] = y[head] - y[tail] - height
            height = y[head] - y[tail]
        self._carries[tail].append((head, height))
        self._carries[head].append((tail, -height))
        if edge in self.shortfalls and len(self._ending_at[head]) == 1:
            self._support[head] = tail

    def _rests_on(self, shape: int, base: int) -> bool:
        """Whether `base` decided the height of `shape`, so that raising it would gain nothing."""
        while shape >= 0 and self._turn[shape] > self._turn[base]:
            shape = self._support[shape]
        return shape == base

    def _raise(self, shape: int, height: float) -> None:
        """Raise a shape, and whatever it carries so far."""
        y, turn = self.y, self._turn
        y[shape], self._support[shape] = height, -1
        waiting = [(turn[shape], -height, shape)]
        while waiting:
            _, depth, shape = heappop(waiting)
            if -depth == y[shape]:
                for other, gap in self._carries[shape]:
                    if y[shape] + gap > y[other] * (1 + RESOLUTION):
                        y[other] = y[shape] + gap
                        self._support[other] = shape if turn[shape] < turn[other] else -1
                        heappush(waiting, (turn[other], -y[other], other))


def widen_triangles(
    ports: Ports, room: Room, out: Slants, into: Slants, shortfalls: dict[int, float]
) -> None:
    """Push each short triangle's column outward until the triangle gains what it lacks.

    A facing triangle takes its fork along, which then needs more height over the next port out.
    It gains only the difference between the two ports.
    """
    for edge, shortfall in shortfalls.items():
        triangle = ports.triangles[edge]
        near, reach = (out, room.out_reach) if triangle.from_tail else (into, room.in_reach)
        if triangle.facing:
            next_port = math.atan2(1, near.pitch[edge]) + math.pi / ports.slopes
            gain = near.pitch[edge] - 1 / math.tan(next_port)
        else:
            gain = out.pitch[edge] + into.pitch[edge]
        reach[edge] = math.ceil(abs(near.run[edge]) + shortfall / gain)
