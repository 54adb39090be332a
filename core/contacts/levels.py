"""Give each bar its level along the flow, in whole steps, so that safe regions keep apart.

Two vertices either lie in windows side by side, or a path joins them. So it is enough that each
edge rises past the safe regions of its two ends.
"""

from __future__ import annotations

import math

from core.contacts.columns import SPACING, Columns
from core.contacts.subdivide import NOBODY, Reduced
from core.decomposition import CHAIN, EDGE


def steepness(max_degree: int) -> float:
    """How far a safe region reaches to each side of its bar, for each unit of its width.

    This is the tangent of π/2 - π/Δ. For Δ = 2 the region is flat, and for Δ = 1 it is a point.
    """
    return 1 / math.tan(math.pi / max_degree) if max_degree > 2 else 0.0


def assign_levels(reduced: Reduced, columns: Columns) -> list[int]:
    """Least heights bottom-up, then levels top-down, with each chain midway between its poles."""
    tree, factor = reduced.tree, steepness(reduced.max_degree)
    source, sink = tree.source, tree.sink
    reach = [math.ceil((bar[-1] - bar[0]) * factor) if bar else 0 for bar in columns.contacts]
    edges = tree.kind.count(EDGE)
    height = [reach[source[edge]] + SPACING + reach[sink[edge]] for edge in range(edges)]
    for part in range(edges, len(tree.kind)):
        heights = [height[child] for child in tree.children[part]]
        height.append(sum(heights) if tree.kind[part] == CHAIN else max(heights))

    levels = [0] * len(reach)
    levels[sink[-1]] = height[-1]
    for part in range(tree.root, edges - 1, -1):
        if tree.kind[part] != CHAIN:
            continue
        lowest, highest = levels[source[part]], levels[sink[part]] - height[part]
        if sink[part] == NOBODY:
            level = 0 if source[part] == NOBODY else lowest
        else:
            level = highest if source[part] == NOBODY else (lowest + highest) // 2
        for child in tree.children[part][:-1]:
            level += height[child]
            levels[sink[child]] = level
    return levels
