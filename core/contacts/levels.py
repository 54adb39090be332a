"""Give each bar its level along the flow, in whole steps, so that safe regions keep apart.

Two vertices either lie in windows side by side, or a path joins them. So it is enough that each
edge rises past the safe regions of its two ends.
"""

from __future__ import annotations

import math

import numpy as np

from core.contacts.columns import SPACING, Columns
from core.contacts.subdivide import NOBODY, Reduced
from core.layout import Ints


def steepness(max_degree: int) -> float:
    """How far a safe region reaches to each side of its bar, for each unit of its width.

    This is the tangent of π/2 - π/Δ. For Δ = 2 the region is flat, and for Δ = 1 it is a point.
    """
    return 1 / math.tan(math.pi / max_degree) if max_degree > 2 else 0.0


def assign_levels(reduced: Reduced, columns: Columns) -> Ints:
    """Least heights bottom-up, then levels top-down, with each chain midway between its poles."""
    span = np.append(np.fmax(columns.last - columns.first, 0), 0)
    reach = np.ceil(span * steepness(reduced.max_degree)).astype(np.int64)
    height = (reach[reduced.source] + SPACING + reach[reduced.sink]).data
    for part, is_chain in reduced.bottom_up:
        inner = map(height.__getitem__, reduced.children[part])
        height[part] = sum(inner) if is_chain else max(inner)

    levels = np.zeros(len(reach), np.int64)
    level, source, sink = levels.data, reduced.source.data, reduced.sink.data
    level[sink[reduced.root]] = height[reduced.root]
    for part, is_chain in reversed(reduced.bottom_up):
        if not is_chain:
            continue
        lower, upper = source[part], sink[part]
        lowest, highest = level[lower], level[upper] - height[part]
        if upper == NOBODY:
            current = 0 if lower == NOBODY else lowest
        else:
            current = highest if lower == NOBODY else (lowest + highest) // 2
        for child in reduced.children[part][:-1]:
            current += height[child]
            level[sink[child]] = current
    return levels
