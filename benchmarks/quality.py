"""Area, crossings, bends and slopes from coordinates alone, by one rule for every engine."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

Points = Sequence[Sequence[float]]
Array = NDArray[np.float64]

SAME_ANGLE = 1e-5  # radians
SAME_POINT = 1e-6
RIM = 1  # engines that end an edge on a box round its end to about this


@dataclass(frozen=True)
class Quality:
    area: float
    crossings: int
    bends: int
    slopes: int


def measure(
    edges: Sequence[tuple[int, int]],
    centres: Points,
    routes: Sequence[Points],
    box: tuple[float, float],
) -> Quality:
    """`routes[e]` is edge `e`'s polyline, which may end at its boxes' centres or on their rims."""
    middles, half = np.array(centres, dtype=float), np.array(box) / 2
    points = np.array([point for route in routes for point in route], dtype=float)
    owners = np.repeat(np.arange(len(routes)), [len(route) for route in routes])
    width, height = np.ptp(np.vstack([points, middles - half, middles + half]), axis=0)

    steps = np.diff(points, axis=0)
    real = (owners[1:] == owners[:-1]) & (np.hypot(*steps.T) > SAME_POINT)
    angles = np.arctan2(steps[real, 1], steps[real, 0])
    turns = abs((np.diff(angles) + math.pi) % math.tau - math.pi) > SAME_ANGLE
    bends = turns & (np.diff(owners[1:][real]) == 0)

    boxes = shapely.box(*(middles - half - RIM).T, *(middles + half + RIM).T)
    lines = shapely.linestrings(points, indices=owners)
    crossings = _crossings(np.array(edges), lines, boxes)
    return Quality(float(width * height), crossings, int(bends.sum()), _slopes(angles))


def _slopes(angles: Array) -> int:
    slopes = np.sort(angles % math.pi)
    return int((np.diff(slopes, append=slopes[0] + math.pi) > SAME_ANGLE).sum())


def _crossings(
    ends: NDArray[np.int64], lines: NDArray[np.object_], boxes: NDArray[np.object_]
) -> int:
    """Pairs of edges that meet anywhere but in the box of a node that they share."""
    pairs = shapely.STRtree(lines).query(lines, "intersects")
    first, second = pairs[:, pairs[0] < pairs[1]]
    meetings = shapely.intersection(lines[first], lines[second])
    for nodes in ends[first].T:
        shared = (ends[second] == nodes[:, None]).any(axis=1)
        meetings[shared] = shapely.difference(meetings[shared], boxes[nodes[shared]])
    return int((~shapely.is_empty(meetings)).sum())
