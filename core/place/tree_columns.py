"""Columns for a series-parallel digraph: offsets bottom-up, then coordinates top-down.

At its level a node is as wide as its room and both its fans together, which is the horizontal arm
of its cross in the paper. A fork's chains are pushed together until their outlines touch.
"""

from __future__ import annotations

from dataclasses import replace
from math import inf

from core.decomposition import CHAIN, EDGE, Tree
from core.order.levels import assign_levels
from core.place.columns import Columns
from core.place.contours import Contour, Step
from core.place.room import Room
from core.ports.fans import Ports
from core.ports.twins import Twins

Fan = tuple[float, float, float, float, float, float]
"""The edges that a part holds of a pole's fan, in the part's own frame.

In order: the first and the last column, the same with their margins and labels, and the least and
the greatest x at which they let the pole stand.
"""
Outline = tuple[Contour, Contour, Fan, Fan]
"""A part's left and right contours between its poles, and its fans at the source and the sink."""

GRID = 1024  # poles are centred on this grid, which keeps every sum exact


def tree_columns(tree: Tree, ports: Ports, room: Room) -> Columns:
    node_count, edge_count = len(room.left), len(ports.tails)
    packer = _Packer(tree, ports, room, assign_levels(tree, node_count))
    for part, kind in enumerate(tree.kind):
        if kind != EDGE:
            packer.outlines[part] = packer.chain(part) if kind == CHAIN else packer.fork(part)

    x, node_x = packer.shift, packer.node_shift
    _, _, leaving, arriving = packer.take(tree.root)
    node_x[tree.source[-1]], node_x[tree.sink[-1]] = _pole(leaving), _pole(arriving)
    for part in range(tree.root, edge_count - 1, -1):
        origin, children = x[part], tree.children[part]
        for child in children:
            x[child] += origin
        if tree.kind[part] == CHAIN:
            for child in children[1:]:
                node_x[tree.source[child]] += origin

    rows: list[list[int]] = [[] for _ in range(max(packer.level) + 1)]
    for node in range(node_count):
        rows[packer.level[node]].append(node)
    return Columns(node_x[:node_count], x[:edge_count], rows)


def twin_columns(tree: Tree, twins: Twins, ports: Ports, room: Room) -> Columns:
    """Pack the tree as it was before its twins were turned, then move them past the poles."""
    low, high = ports.tails[twins.below], ports.heads[twins.above]
    before = replace(room, out_rank=room.out_rank.copy(), in_rank=room.in_rank.copy())
    before.out_rank[twins.below], before.in_rank[twins.above] = 1, -1
    columns = tree_columns(tree, ports, before)
    columns.edge_x[twins.below] = columns.node_x[ports.heads[twins.below]]
    columns.edge_x[twins.above] = columns.node_x[ports.tails[twins.above]]
    between = [[node for node in row if node not in (low, high)] for row in columns.rows]
    columns.rows = [[low], *between, [high]]
    return columns


def _pole(fan: Fan) -> float:
    """Where a pole stands: in the middle of its fan, as far as its ports allow."""
    first, last, _, _, least, greatest = fan
    return min(max(round((first + last) / 2 * GRID) / GRID, least), greatest)


def _poles(leaving: Fan, arriving: Fan, in_line: bool) -> tuple[float, float]:
    """Where a fork's poles stand. `in_line` puts one above the other if their ports allow."""
    source_x, sink_x = _pole(leaving), _pole(arriving)
    if in_line and source_x != sink_x:
        least, greatest = max(leaving[4], arriving[4]), min(leaving[5], arriving[5])
        if least <= greatest:
            source_x = sink_x = _pole((source_x, sink_x, 0.0, 0.0, least, greatest))
    return source_x, sink_x


def _lone_fan(rank: int, reach: float, left: float, right: float) -> Fan:
    return 0.0, 0.0, -left, right, reach if rank <= 0 else -inf, -reach if rank >= 0 else inf


def _moved(fan: Fan, by: float) -> Fan:
    first, last, left, right, least, greatest = fan
    return first + by, last + by, left + by, right + by, least + by, greatest + by


def _joined(one: Fan, other: Fan, by: float) -> Fan:
    least, greatest = max(one[4], other[4] + by), min(one[5], other[5] + by)
    return one[0], other[1] + by, one[2], other[3] + by, least, greatest


class _Packer:
    """Finds each part's offset in its parent, and each inner node's in its chain."""

    def __init__(self, tree: Tree, ports: Ports, room: Room, level: list[int]) -> None:
        self.tree = tree
        self.room = room
        self.level = level
        self.triangles = ports.triangles
        self.node_count, self.edge_count = len(room.left), len(ports.tails)
        self.outlines: dict[int, Outline] = {}
        self.shift = [0.0] * len(tree.kind)
        self.node_shift = [0.0] * len(level)

    def take(self, part: int) -> Outline:
        if self.tree.kind[part] != EDGE:
            return self.outlines.pop(part)
        low, high = self.level[self.tree.source[part]] + 1, self.level[self.tree.sink[part]] - 1
        steps = [(low, high, self.room.margin)] if low <= high else []
        return Contour(steps), Contour(steps), self._leaving(part), self._arriving(part)

    def _leaving(self, edge: int) -> Fan:
        room = self.room
        if edge >= self.edge_count:
            return _lone_fan(0, 0.0, 0.0, 0.0)
        left, right = room.label_left[edge], room.label_right[edge]
        return _lone_fan(room.out_rank[edge], room.out_reach[edge], left, right)

    def _arriving(self, edge: int) -> Fan:
        room = self.room
        if edge >= self.edge_count:
            return _lone_fan(0, 0.0, 0.0, 0.0)
        return _lone_fan(room.in_rank[edge], room.in_reach[edge], room.margin, room.margin)

    def fork(self, part: int) -> Outline:
        """Set the children side by side. A fan at a virtual pole takes no room."""
        from_top = self.tree.source[part] >= self.node_count
        to_real_sink = self.tree.sink[part] < self.node_count
        children = self.tree.children[part]
        left, right, leaving, arriving = self.take(children[0])
        for child in children[1:]:
            next_left, next_right, next_leaving, next_arriving = self.take(child)
            x = right.distance(next_left, from_top)
            if not from_top:
                x = max(x, leaving[3] - next_leaving[2], leaving[4] - next_leaving[5])
            if to_real_sink:
                x = max(x, arriving[3] - next_arriving[2], arriving[4] - next_arriving[5])
            self.shift[child] = x
            next_left.offset -= x
            next_right.offset += x
            left, right = left.cover(next_left, from_top), next_right.cover(right, from_top)
            leaving = _joined(leaving, next_leaving, x)
            arriving = _joined(arriving, next_arriving, x)
        return left, right, leaving, arriving

    def chain(self, part: int) -> Outline:
        """Stack the children so that each inner node is the pole of the two beside it."""
        tree, room, level = self.tree, self.room, self.level
        children, margin = tree.children[part], room.margin
        left, right = Contour(), Contour()
        left_steps: list[Step] = []
        right_steps: list[Step] = []
        x = west = east = 0.0  # the last node, and how far its in-fan spreads
        first, rigid = children[0], False
        for child in children:
            node, origin = tree.source[child], x
            outline = self.outlines.pop(child, None)
            if outline:
                out_fan = outline[2]
                source_x, sink_x = _poles(out_fan, outline[3], first != child != children[-1])
                if child != first:
                    origin = x - source_x
                west, east = min(west, origin + out_fan[2]), max(east, origin + out_fan[3])
            elif child < self.edge_count:
                west = min(west, x - room.label_left[child])
                east = max(east, x + room.label_right[child])
            self.shift[child] = origin
            at = level[node]
            if child == first:
                leaving = outline[2] if outline else self._leaving(child)
            else:
                self.node_shift[node] = x
                left_steps.append((at, at, max(-west, room.left[node] - x)))
                right_steps.append((at, at, max(east, room.right[node] + x)))

            if outline:
                outline[0].offset -= origin
                outline[1].offset += origin
                left = left.append(Contour(left_steps)).append(outline[0])
                right = right.append(Contour(right_steps)).append(outline[1])
                left_steps, right_steps = [], []
                arriving = _moved(outline[3], origin)
                x, west, east = origin + sink_x, arriving[2], arriving[3]
                inner = tree.children[child]
                rigid = rigid or inner[0] in self.triangles or inner[-1] in self.triangles
            else:
                west = east = x
                top = level[tree.sink[child]] - 1
                if top > at and child < self.edge_count:
                    left_steps.append((at + 1, top, margin - x))
                    right_steps.append((at + 1, top, margin + x))

        if not outline:
            arriving = _moved(self._arriving(children[-1]), x)
        left, right = left.append(Contour(left_steps)), right.append(Contour(right_steps))
        if rigid:
            # Nothing from outside may stand over or under a triangle's nodes: it could force
            # them apart, and a triangle cannot stretch.
            left, right = left.squared(), right.squared()
        return left, right, leaving, arriving
