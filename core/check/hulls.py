"""Convex bounds, and the test of whether two of them overlap."""

from __future__ import annotations

import numpy as np

from core.layout import Flags, Floats, Ints


class Hulls:
    """Each column is the convex hull of two boxes: its bounding box, cut by a line on each side.

    `low` and `high` hold x and y of the first box, then x and y of the second.
    """

    def __init__(self, low: Floats, high: Floats, hub: Ints) -> None:
        self.hub = hub
        self.low, self.high = np.minimum(low[:2], low[2:]), np.maximum(high[:2], high[2:])
        self.centre = centre = ((low + high) / 2).reshape(2, 2, -1)  # by box, axis and hull
        self.half = half = ((high - low) / 2).reshape(2, 2, -1)
        step = centre[1] - centre[0]
        self.sides = np.empty((3, 2, len(hub)))  # an outward normal's x and y, and its limit
        for side, turn in enumerate(np.array([[[1], [-1]], [[-1], [1]]])):
            corners = centre + np.sign(turn * step[::-1]) * half
            self.sides[:2, side] = normal = turn * (corners[1] - corners[0])[::-1]
            self.sides[2, side] = (normal * centre + np.abs(normal) * half).sum(axis=1).max(axis=0)

    def overlapping(self, one: Ints, others: Hulls, other: Ints) -> tuple[Ints, Ints]:
        """The pairs that have different hubs, and that no line separates."""
        near = self.low.take(one, axis=1) <= others.high.take(other, axis=1)
        near &= others.low.take(other, axis=1) <= self.high.take(one, axis=1)
        kept = (near[0] & near[1] & (self.hub[one] != others.hub[other])).nonzero()[0]
        one, other = one[kept], other[kept]
        apart = self._excludes(one, others, other) | others._excludes(other, self, one)
        kept = (~apart).nonzero()[0]
        return one[kept], other[kept]

    def _excludes(self, one: Ints, others: Hulls, other: Ints) -> Flags:
        """Whether `other` lies wholly beyond a side of `one`."""
        x, y, limit = self.sides.take(one, axis=2)
        centre, half = others.centre.take(other, axis=2), others.half.take(other, axis=2)
        size_x, size_y = np.abs(x), np.abs(y)
        first, second = (
            x * middle[0] + y * middle[1] - size_x * reach[0] - size_y * reach[1]
            for middle, reach in zip(centre, half, strict=True)
        )
        beyond = np.minimum(first, second) > limit
        either: Flags = beyond[0] | beyond[1]
        return either
