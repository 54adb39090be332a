"""The outline of a node with its two fans: what other shapes must keep clear of.

This stands in for the paper's safe region, a rectangle around both fans. The real segments take
far less height, and let parallel fans nest at a constant distance.
"""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass
from math import hypot

from core.place.skyline import Piece
from core.place.slants import Slants
from core.ports.fans import Fans


@dataclass(slots=True)
class Face:
    """The top of every node, where its out-fan lies, or the underside with its in-fan."""

    fans: Fans
    slants: Slants
    plain_tag: int
    box_tags: dict[int, int]  # by node: its one edge on this face, if that may run straight to it
    overhang: dict[int, float]  # by such an edge: how far the box at its end sticks out past it


def outline(
    node: int,
    x: float,
    box: tuple[float, float, float],
    near: Face,
    far: Face,
    margin: float,
    triangles: Container[int],
) -> tuple[float, list[Piece]]:
    """Where the `near` face of a node starts, and its pieces from left to right.

    `box` is the padded box: its extent to the left, to the right, and along the flow.
    """
    box_tag = near.box_tags.get(node, near.plain_tag)
    near_fan, far_fan = near.fans.edges[node], far.fans.edges[node]
    near_left, near_right = near.fans.sides(node)
    far_left, far_right = far.fans.sides(node)
    halves = []
    for edges, outermost, width in (
        (near_fan[:near_left][::-1], far_fan[0] if far_left else -1, box[0]),
        (near_fan[len(near_fan) - near_right :], far_fan[-1] if far_right else -1, box[1]),
    ):
        teeth = _teeth(edges, outermost, near, far, margin, triangles)
        halves.append(_with_box(teeth, width, box[2], box_tag))

    left, right = halves
    pieces: list[Piece] = []
    for index in range(len(left) - 1, -1, -1):
        _, base, slope, tag = left[index]
        pieces.append((x - left[index - 1][0] if index else x, base, -slope, tag))
    if pieces[-1][1:] == right[0][1:] and not right[0][2]:
        pieces.pop()
    pieces += [(x + end, base, slope, tag) for end, base, slope, tag in right]
    return x - left[-1][0], pieces


def _teeth(
    edges: list[int],
    outermost: int,
    near: Face,
    far: Face,
    margin: float,
    triangles: Container[int],
) -> list[Piece]:
    """One side's slanted segments as seen from the near face, from the node outward.

    Each shows from the previous column to its own. Past the last, the far fan's outermost edge
    shows if it reaches further. Each is padded by half a margin, so parallel ones keep a whole.
    """
    teeth: list[Piece] = []
    reach, tag = 0.0, near.plain_tag
    for edge in edges:
        pitch, reach = near.slants.pitch[edge], abs(near.slants.run[edge])
        if edge == edges[-1]:
            reach += margin
            if edge in triangles:
                tag = edge
        pad = margin if edge in triangles else margin / 2
        teeth.append((reach, pad * hypot(1, pitch), pitch, edge))
    if outermost >= 0 and abs(far.slants.run[outermost]) + margin > reach:
        pitch = far.slants.pitch[outermost]
        pad = max(margin / 2 * hypot(1, pitch), far.overhang.get(outermost, 0.0))
        teeth.append((abs(far.slants.run[outermost]) + margin, pad, -pitch, tag))
    return teeth


def _with_box(teeth: list[Piece], width: float, height: float, box_tag: int) -> list[Piece]:
    """Whichever lies further out at each distance from the node: the teeth or the box."""
    pieces: list[Piece] = []
    start = 0.0
    for tooth in teeth:
        end, base, slope, tag = tooth
        if start >= width:
            pieces.append(tooth)
            continue
        stop = min(end, width)
        shows_first, shows_last = base + slope * start > height, base + slope * stop > height
        if shows_first and shows_last:
            pieces.append(tooth)
        elif shows_last:
            pieces += [((height - base) / slope, height, 0.0, box_tag), tooth]
        else:
            if shows_first:
                pieces.append(((height - base) / slope, base, slope, tag))
            pieces.append((stop, height, 0.0, box_tag))
            if end > stop:
                pieces.append(tooth)
        start = end
    if start < width:
        pieces.append((width, height, 0.0, box_tag))
    return pieces
