"""One side of a part's outline, level by level, as in Reingold and Tilford's tidy trees."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

Step = tuple[int, int, float]
"""The first level, the last level, and how far out the outline stands between them."""


class Contour:
    """Steps that cover a run of levels in rising order. `offset` is added to every distance.

    Distances are measured outward: a left contour holds -x, and a right contour x.
    """

    __slots__ = ("offset", "steps")

    def __init__(self, steps: Iterable[Step] = ()) -> None:
        self.steps = deque(steps)
        self.offset = 0.0

    def append(self, upper: Contour) -> Contour:
        """Join on the contour that starts where this one ends, copying the shorter of the two."""
        if len(self.steps) >= len(upper.steps):
            move = upper.offset - self.offset
            self.steps.extend([(low, high, out + move) for low, high, out in upper.steps])
            return self
        move = self.offset - upper.offset
        upper.steps.extendleft([(low, high, out + move) for low, high, out in reversed(self.steps)])
        return upper

    def squared(self) -> Contour:
        """The same levels, all as far out as the furthest."""
        steps = self.steps
        return Contour([(steps[0][0], steps[-1][1], max(step[2] for step in steps) + self.offset)])

    def distance(self, facing: Contour, from_top: bool) -> float:
        """How far apart two parts' origins must be, if their contours start or end together."""
        if not self.steps or not facing.steps:
            return float("-inf")
        mine = reversed(self.steps) if from_top else iter(self.steps)
        theirs = reversed(facing.steps) if from_top else iter(facing.steps)
        one, other = next(mine), next(theirs)
        most = one[2] + other[2]
        try:
            while True:
                lead = other[0] - one[0] if from_top else one[1] - other[1]
                if lead <= 0:
                    one = next(mine)
                if lead >= 0:
                    other = next(theirs)
                if one[2] + other[2] > most:
                    most = one[2] + other[2]
        except StopIteration:
            return most + self.offset + facing.offset

    def cover(self, hidden: Contour, from_top: bool) -> Contour:
        """This contour, continued by whatever of `hidden` shows past its far end."""
        steps = hidden.steps
        if not steps:
            return self
        low, high = self.steps[0][0], self.steps[-1][1]
        if from_top and steps[0][0] < low:
            while steps[-1][0] >= low:
                steps.pop()
            steps[-1] = (steps[-1][0], low - 1, steps[-1][2])
            return hidden.append(self)
        if not from_top and steps[-1][1] > high:
            while steps[0][1] <= high:
                steps.popleft()
            steps[0] = (high + 1, *steps[0][1:])
            return self.append(hidden)
        return self
