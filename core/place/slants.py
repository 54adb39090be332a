"""Give each slanted segment its port, now that the distance to its column is known."""

from __future__ import annotations

import math
from dataclasses import dataclass

from core.place.columns import Columns
from core.place.room import Room
from core.ports.fans import Fans, Ports, rising_ports


@dataclass(slots=True)
class Slants:
    """One end of every edge. All three are 0 at a vertical port.

    `run` is the signed distance from the node to the column. `pitch` is how far the segment moves
    away from its node along the flow for each unit of run, which is negative past the horizontal.
    `rise` is the whole of that distance.
    """

    run: list[float]
    pitch: list[float]
    rise: list[float]


def choose_slants(ports: Ports, room: Room, columns: Columns) -> tuple[Slants, Slants]:
    """The slants at the tails and at the heads."""
    return (
        _choose(ports.leaving, ports.arriving, ports, room, columns),
        _choose(ports.arriving, ports.leaving, ports, room, columns),
    )


def _choose(fans: Fans, opposite: Fans, ports: Ports, room: Room, columns: Columns) -> Slants:
    """Take the steepest port that adds no height, or else the shallowest that is free.

    A fan that holds a triangle takes the shallowest ports whatever the distances, so that nested
    triangles are parallel, and widening one does not change the slopes that it was widened for.
    """
    count, slopes = len(ports.tails), ports.slopes
    slants = Slants([0.0] * count, [0.0] * count, [0.0] * count)
    step, rising = math.pi / slopes, rising_ports(slopes)
    ends = ports.tails if fans is ports.leaving else ports.heads
    fixed = {ends[edge] for edge in ports.triangles}
    for node, fan in enumerate(fans.edges):
        if not fan or (len(fan) == 1 and fans.pivot[node] == 0):
            continue
        x, clear_height = columns.node_x[node], room.half_height[node]
        clear_run = min(room.left[node], room.right[node])
        left, right = fans.sides(node)
        for outside_in, taken in zip(
            (fan[:left], fan[: -right - 1 : -1] if right else []), opposite.sides(node), strict=True
        ):
            rank = len(outside_in)
            port = max(rank, min(rising, slopes - 1 - taken))
            for edge in outside_in:
                run = columns.edge_x[edge] - x
                distance = abs(run)
                if port > rank and node not in fixed:
                    ideal = math.ceil(math.atan2(distance, clear_height) / step)
                    lowest = room.margin if distance >= clear_run else clear_height
                    if 2 * ideal >= slopes or distance / math.tan(ideal * step) < lowest:
                        ideal -= 1
                    port = max(rank, min(port, ideal))
                pitch = 0.0 if 2 * port == slopes else 1 / math.tan(port * step)
                slants.run[edge], slants.pitch[edge] = run, pitch
                slants.rise[edge] = distance * pitch
                port, rank = port - 1, rank - 1
    return slants
