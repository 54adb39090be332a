"""Self-loops: nested wedges beside a node, between its in-fan and its out-fan."""

from __future__ import annotations

from core.place.room import Boxes, Room
from core.place.slants import Slants
from core.ports.fans import Ports


def loop_corners(
    ports: Ports, boxes: Boxes, room: Room, out: Slants, into: Slants
) -> dict[tuple[int, int], tuple[float, float]]:
    """The upper corner of each node's each loop, from the node's centre. The lower mirrors it."""
    corners = {}
    for node, loops in boxes.loops.items():
        side, half_width = room.loop_side[node], boxes.widths[node] / 2
        widest = half_width + room.loop_reach(len(loops))
        opening = min(room.half_height[node] - room.margin, (1 + len(loops)) * room.margin) / widest
        for slants, fans in ((out, ports.leaving), (into, ports.arriving)):
            for edge in fans.edges[node]:
                if slants.run[edge] * side > 0 and slants.pitch[edge] > opening / 4:
                    opening = min(opening, 0.7 * slants.pitch[edge])
        for index in range(len(loops)):
            reach = half_width + room.loop_reach(index + 1)
            corners[node, index] = side * reach, opening * reach * (index + 1) / len(loops)
    return corners
