"""Find the pairs of shapes that may meet, without looking at the pairs that cannot.

Two groups of the hierarchy are opened only if no line separates their bounds and they do not
share a hub. Work is done in batches of bounded size, deepest first, so memory stays linear and a
caller that stops at the first fault never pays for the rest.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from core.check.hierarchy import LEAF_SIZE, Hierarchy, Shapes, build_hierarchy
from core.layout import Flags, Floats, Ints

_FEW = 400  # up to this many shapes, trying every pair is quicker than building the hierarchy
_GROUP_BATCH = 8192
_LEAF_BATCH = 1024


def near_pairs(shapes: Shapes) -> Iterator[tuple[Ints, Ints]]:
    """Batches of pairs, lower number first, among which is each pair that meets, once.

    Shapes with the same hub are left out. The caller widens `half` to allow for rounding.
    """
    low = np.minimum(shapes.start, shapes.end) - shapes.half
    high = np.maximum(shapes.start, shapes.end) + shapes.half
    count = len(shapes.hub)
    if count <= _FEW:
        reaches = (low[0, :, None] <= high[0]) & (low[1, :, None] <= high[1])
        one, other = np.divmod((reaches & reaches.T).ravel().nonzero()[0], max(count, 1))
        kept = (one < other) & (shapes.hub[one] != shapes.hub[other])
        yield one[kept], other[kept]
        return

    tree = build_hierarchy(shapes)
    table = np.vstack((low, high, shapes.hub.astype(np.float64))).take(tree.members, axis=1)
    table[:, tree.members < 0] = np.nan
    del low, high
    leaves = tree.members.shape[1]
    in_order = np.tri(LEAF_SIZE, k=-1, dtype=np.bool_)[:, :, None]
    for start in range(0, leaves, _LEAF_BATCH):
        batch = np.arange(start, min(start + _LEAF_BATCH, leaves))
        yield _members(tree, _overlaps(table, batch, batch) & in_order, batch, batch)
    for pairs in _near_leaves(tree):
        for start in range(0, pairs.shape[1], _LEAF_BATCH):
            one, other = pairs[:, start : start + _LEAF_BATCH]
            yield _members(tree, _overlaps(table, one, other), one, other)


def _overlaps(table: Floats, one: Ints, other: Ints) -> Flags:
    """For each slot of `one`, slot of `other` and pair of leaves: boxes overlap, hubs differ."""
    first, second = table.take(one, axis=2)[:, :, None], table.take(other, axis=2)[:, None]
    overlaps: Flags = first[4] != second[4]
    for axis in (0, 1):
        overlaps &= first[axis] <= second[axis + 2]
        overlaps &= second[axis] <= first[axis + 2]
    return overlaps


def _members(tree: Hierarchy, chosen: Flags, one: Ints, other: Ints) -> tuple[Ints, Ints]:
    found = chosen.ravel().nonzero()[0]
    first = tree.members.take(one, axis=1).repeat(LEAF_SIZE, axis=0).take(found)
    second = np.tile(tree.members.take(other, axis=1), (LEAF_SIZE, 1)).take(found)
    return np.minimum(first, second), np.maximum(first, second)


def _near_leaves(tree: Hierarchy) -> Iterator[Ints]:
    """Batches of the pairs of distinct leaves whose bounds overlap."""
    bounds = _Bounds(tree)
    pending, found, waiting = [tree.children[:, tree.leaf < 0]], [], 0
    while pending:
        pairs = pending.pop()
        while pending and pairs.shape[1] < _GROUP_BATCH // 2:
            pairs = np.hstack((pending.pop(), pairs))
        if pairs.shape[1] > _GROUP_BATCH:
            pending.append(pairs[:, :-_GROUP_BATCH])
            pairs = pairs[:, -_GROUP_BATCH:]
        one, other = bounds.overlapping(pairs[0], pairs[1])
        swap = bounds.bulk[one] < bounds.bulk[other]
        larger, smaller = np.where(swap, other, one), np.where(swap, one, other)
        closed = tree.leaf[larger] >= 0
        found.append(tree.leaf[np.stack((larger[closed], smaller[closed]))])
        waiting += found[-1].shape[1]
        larger, smaller = larger[~closed], smaller[~closed]
        if len(larger):
            halves = tree.children.take(larger, axis=1).ravel()
            pending.append(np.stack((halves, np.concatenate((smaller, smaller)))))
        if waiting >= _LEAF_BATCH or not pending:
            yield np.hstack(found)
            found, waiting = [], 0


class _Bounds:
    """Each group's convex hull, as its bounding box and the lines along its two sides."""

    def __init__(self, tree: Hierarchy) -> None:
        self._hub = tree.hub
        self._low = np.minimum(tree.low[:2], tree.low[2:])
        self._high = np.maximum(tree.high[:2], tree.high[2:])
        # Indexed by start or end, then x or y, then group.
        self._centre = centre = ((tree.low + tree.high) / 2).reshape(2, 2, -1)
        self._half = half = ((tree.high - tree.low) / 2).reshape(2, 2, -1)
        step = centre[1] - centre[0]
        sides = []
        for turn in (np.array([[1], [-1]]), np.array([[-1], [1]])):
            corners = centre + np.sign(turn * step[::-1]) * half
            normal = turn * (corners[1] - corners[0])[::-1]
            limit = (normal * centre + np.abs(normal) * half).sum(axis=1).max(axis=0)
            sides.append(np.vstack((normal, limit)))
        self._sides = np.stack(sides, axis=1)  # normal's x, y and limit; then side; then group
        # Of two groups, the one with more area is opened first; a leaf cannot be opened.
        width, height = half[0] + half[1]
        area = width * height + width * np.abs(step[1]) + height * np.abs(step[0])
        self.bulk = np.where(tree.leaf < 0, area, -1)

    def overlapping(self, one: Ints, other: Ints) -> tuple[Ints, Ints]:
        near = self._low.take(one, axis=1) <= self._high.take(other, axis=1)
        near &= self._low.take(other, axis=1) <= self._high.take(one, axis=1)
        kept = (near[0] & near[1] & (self._hub[one] != self._hub[other])).nonzero()[0]
        one, other = one[kept], other[kept]
        kept = (~(self._beyond(one, other) | self._beyond(other, one))).nonzero()[0]
        return one[kept], other[kept]

    def _beyond(self, one: Ints, other: Ints) -> Flags:
        """Whether `other` lies wholly beyond a side of `one`."""
        x, y, limit = self._sides.take(one, axis=2)
        centre, half = self._centre.take(other, axis=2), self._half.take(other, axis=2)
        start, end = (
            x * middle[0] + y * middle[1] - np.abs(x) * reach[0] - np.abs(y) * reach[1]
            for middle, reach in zip(centre, half, strict=True)
        )
        sides = np.minimum(start, end) > limit
        beyond: Flags = sides[0] | sides[1]
        return beyond
