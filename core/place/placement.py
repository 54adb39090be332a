"""Place one connected component: columns, slants, clearances and heights."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from core.errors import DrawError
from core.place.clearances import Clearances, find_clearances
from core.place.columns import Columns
from core.place.heights import find_heights
from core.place.loops import loop_corners
from core.place.room import Boxes, Room, measure_room
from core.place.slants import Slants, choose_slants
from core.place.triangles import widen_triangles
from core.ports.fans import Ports

Point = tuple[float, float]

MAX_EXTENT = 1e10
"""In margins. Further out, float64 cannot hold the slope of a short segment to a millionth."""


@dataclass(slots=True)
class Placement:
    """A component's geometry, with y growing along the flow and the origin anywhere.

    An edge leaves its tail for `(column, tail y + out_rise)`, and reaches its head from
    `(column, head y - in_rise)`.
    """

    x: list[float]
    y: list[float]
    column: list[float]
    out_rise: list[float]
    in_rise: list[float]
    labels: dict[int, Point]  # by edge: the centre
    loops: dict[tuple[int, int], Point]  # by node and loop: its upper corner, from the node
    loop_labels: dict[tuple[int, int], Point]


def place(
    ports: Ports, boxes: Boxes, spacing: float, find_columns: Callable[[Ports, Room], Columns]
) -> Placement:
    """One pass places a graph without triangles.

    With triangles, a pass measures how much wider each must be and the next one confirms it. More
    passes follow only where widening one triangle adds to the height that another must span.
    """
    room = measure_room(ports, boxes, spacing)
    while True:
        columns = find_columns(ports, room)
        out, into = choose_slants(ports, room, columns)
        clearances = find_clearances(ports, boxes, room, columns, out, into)
        rises = [leaving + arriving for leaving, arriving in zip(out.rise, into.rise, strict=True)]
        y, shortfalls = find_heights(ports, clearances, rises)
        if not shortfalls:
            return _placement(ports, boxes, room, columns, out, into, clearances, y)
        if max(y) > MAX_EXTENT * room.margin:
            raise DrawError(
                "precision_exceeded",
                f"On {ports.slopes} slopes, this graph's nested transitive edges make the drawing "
                "too large for 64-bit coordinates. Allow more `slopes`, or leave `strict` off.",
            )
        widen_triangles(ports, room, out, into, shortfalls)


def _placement(
    ports: Ports,
    boxes: Boxes,
    room: Room,
    columns: Columns,
    out: Slants,
    into: Slants,
    clearances: Clearances,
    y: list[float],
) -> Placement:
    count = len(columns.node_x)

    def centre(shape: int) -> Point:
        return clearances.label_x[shape - count], y[shape]

    return Placement(
        x=columns.node_x,
        y=y[:count],
        column=columns.edge_x,
        out_rise=out.rise,
        in_rise=into.rise,
        labels={edge: centre(shape) for edge, shape in clearances.edge_labels.items()},
        loops=loop_corners(ports, boxes, room, out, into),
        loop_labels={loop: centre(shape) for loop, shape in clearances.loop_labels.items()},
    )
