"""Drop nodes and labels on to a skyline, and record how far each must stand above the others."""

from __future__ import annotations

from dataclasses import dataclass, field

from core.place.columns import Columns
from core.place.room import Boxes, Room, Size, label_side
from core.place.shapes import Face, outline
from core.place.skyline import Skyline
from core.place.slants import Slants
from core.ports.fans import Ports


@dataclass(slots=True)
class Clearances:
    """Least heights between shapes. The nodes come first, and the labels are numbered on.

    An edge in `straight` may have no vertical segment at all. If it has one, its ends are at least
    the given distance apart, so that no stub is left beside a box.
    """

    above: list[dict[int, float]]  # shape -> {earlier shape: least distance between centres}
    rows: list[list[int]]  # all shapes, in the order that they were dropped
    straight: dict[int, float] = field(default_factory=dict)
    label_x: list[float] = field(default_factory=list)
    edge_labels: dict[int, int] = field(default_factory=dict)  # edge -> shape
    loop_labels: dict[tuple[int, int], int] = field(default_factory=dict)  # node, loop -> shape


def find_clearances(
    ports: Ports, boxes: Boxes, room: Room, columns: Columns, out: Slants, into: Slants
) -> Clearances:
    node_count = len(room.left)
    found = Clearances([{}] * node_count, [])
    top, underside = Face(ports.leaving, out, -1, {}, {}), Face(ports.arriving, into, -2, {}, {})
    spans = _edge_spans(ports, boxes, room, top, underside, found.straight)
    labels = _Labels(ports, boxes, room, columns, out, into, found)
    drop, margin, tails = labels.skyline.drop, room.margin, ports.tails
    slanted = {ports.tails[e] for e, run in enumerate(out.run) if run}
    slanted.update(ports.heads[e] for e, run in enumerate(into.run) if run)

    for row in columns.rows:
        found.rows.append([])
        for node in row:
            x, left, right = columns.node_x[node], room.left[node], room.right[node]
            height = room.half_height[node]
            if node in boxes.loops:
                left, right = labels.loop_extents(node)
            if node in slanted:
                box = left, right, height
                start, lower = outline(node, x, box, underside, top, margin, ports.triangles)
                _, upper = outline(node, x, box, top, underside, margin, ports.triangles)
            else:
                start = x - left
                lower = [(x + right, height, 0.0, underside.box_tags.get(node, -2))]
                upper = [(x + right, height, 0.0, top.box_tags.get(node, -1))]
            above = found.above[node] = drop(node, x, start, lower, upper)
            for edge in ports.arriving.edges[node]:
                if spans[edge] > above.get(tails[edge], 0.0):
                    above[tails[edge]] = spans[edge]
            found.rows[-1].append(node)
            if boxes.labels or boxes.loops:
                labels.add(node)
    return found


def _edge_spans(
    ports: Ports, boxes: Boxes, room: Room, top: Face, underside: Face, straight: dict[int, float]
) -> list[float]:
    """The least height of each edge. Marks the edges that may be drawn straight."""
    out, into, half_height = top.slants, underside.slants, room.half_height
    wrapped = {ports.tails[e] for e, pitch in enumerate(out.pitch) if pitch < 0}
    wrapped.update(ports.heads[e] for e, pitch in enumerate(into.pitch) if pitch < 0)
    spans = []
    for edge, (tail, head) in enumerate(zip(ports.tails, ports.heads, strict=True)):
        apart = half_height[tail] + half_height[head]
        rise = out.rise[edge] + into.rise[edge]
        if out.run[edge] and into.run[edge]:
            span = rise if edge in ports.triangles else rise + 2 * room.margin
        elif out.run[edge] or into.run[edge]:
            end, near, far = (head, underside, top) if out.run[edge] else (tail, top, underside)
            span = rise + half_height[end]
            if (
                rise >= apart
                and len(near.fans.edges[end]) == 1
                and not (ports.triangles or edge in boxes.labels or end in boxes.loops)
                and not (tail in wrapped or head in wrapped)
            ):
                near.box_tags[end], far.overhang[edge] = edge, half_height[end]
                straight[edge], span = span, rise
        else:
            span = apart
        spans.append(span if span > apart else apart)
    return spans


class _Labels:
    """Drops each label right after its node, beside its column or its loop."""

    def __init__(
        self,
        ports: Ports,
        boxes: Boxes,
        room: Room,
        columns: Columns,
        out: Slants,
        into: Slants,
        found: Clearances,
    ) -> None:
        self.ports, self.boxes, self.room, self.columns = ports, boxes, room, columns
        self.out, self.into, self.found = out, into, found
        self.skyline = Skyline()

    def loop_extents(self, node: int) -> tuple[float, float]:
        """The node's room with its loops, but without their labels."""
        bare = min(self.room.left[node], self.room.right[node])
        looped = bare + self.room.loop_reach(len(self.boxes.loops[node]))
        return (looped, bare) if self.room.loop_side[node] < 0 else (bare, looped)

    def add(self, node: int) -> None:
        """Keep the node above the labels of its in-fan, then drop its own."""
        ports, room, found = self.ports, self.room, self.found
        above = found.above[node]
        for edge in ports.arriving.edges[node]:
            if edge in self.boxes.labels and edge not in ports.triangles:
                shape = found.edge_labels[edge]
                gap = room.padded_label(self.boxes.labels[edge])[1] / 2
                above[shape] = max(above.get(shape, 0.0), gap + max(self.into.rise[edge], 0.0))
        for index, size in enumerate(self.boxes.loops.get(node, ())):
            if size:
                side = room.loop_side[node]
                beside = self.columns.node_x[node] + side * max(self.loop_extents(node))
                found.loop_labels[node, index] = self._drop(size, beside, side, node, 0.0)
        for edge in ports.leaving.edges[node]:
            if size := self.boxes.labels.get(edge):
                side = label_side(room, ports, edge)
                beside = self.columns.edge_x[edge] + side * room.margin
                found.edge_labels[edge] = self._drop(size, beside, side, node, self._lift(edge))

    def _lift(self, edge: int) -> float:
        """How far above its tail a label starts: just past the bend, or level with a triangle's."""
        half = self.room.padded_label(self.boxes.labels[edge])[1] / 2
        bend = max(self.out.rise[edge], 0.0)
        triangle = self.ports.triangles.get(edge)
        if triangle and not triangle.facing:
            return bend
        if triangle and not triangle.from_tail:
            return bend - half - 2 * self.room.margin
        return bend + half

    def _drop(self, size: Size, beside: float, side: int, node: int, lift: float) -> int:
        width, height = self.room.padded_label(size)
        shape, x = len(self.found.above), beside + side * width / 2
        end = x + width / 2
        above = self.skyline.drop(
            shape, x, end - width, [(end, height / 2, 0.0, -2)], [(end, height / 2, 0.0, -1)]
        )
        above[node] = max(above.get(node, lift), lift)
        self.found.above.append(above)
        self.found.rows[-1].append(shape)
        self.found.label_x.append(x)
        return shape
