"""Pack the components of a graph into rows, in the order of the input."""

from __future__ import annotations

import math

import numpy as np

from core.layout import Floats

ASPECT = 1.5  # the width over the height that the packing aims for
TRIALS = (0.6, 0.8, 1.0, 1.3, 1.7, 2.2)  # row widths to try, relative to the ideal


def pack(sizes: Floats, gap: float, aspect: float = ASPECT) -> Floats:
    """The lower left corner for each rectangle: the best of a few row widths."""
    padded = (np.ceil(sizes) + gap).tolist()
    widest = max(width for width, _ in padded)
    ideal = math.sqrt(aspect * sum(width * height for width, height in padded))

    def cost(packing: tuple[list[tuple[float, float]], float, float]) -> float:
        _, width, height = packing
        return width * height * math.exp(abs(math.log(width / height / aspect)) / 4)

    limits = [widest, *(ideal * trial for trial in TRIALS if ideal * trial > widest)]
    return np.array(min((_rows(padded, limit) for limit in limits), key=cost)[0])


def _rows(sizes: list[list[float]], limit: float) -> tuple[list[tuple[float, float]], float, float]:
    """Fill rows up to `limit` wide. Short rectangles share a stack beside a tall one."""
    corners = []
    floor = row_height = widest = 0.0
    stack_x = stack_width = stack_height = 0.0
    for width, height in sizes:
        if stack_height + height > row_height or stack_x + width > limit:
            stack_x, stack_width, stack_height = stack_x + stack_width, 0.0, 0.0
            if stack_x + width > limit:
                floor, row_height, stack_x = floor + row_height, 0.0, 0.0
        corners.append((stack_x, floor + stack_height))
        stack_width, stack_height = max(stack_width, width), stack_height + height
        row_height, widest = max(row_height, stack_height), max(widest, stack_x + width)
    return corners, widest, floor + row_height
