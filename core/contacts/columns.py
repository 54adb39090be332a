"""Give each stem its column, in whole steps of a quarter of the spacing.

A chain's first edge is the lower end of its head's stem, and every other edge is the upper end of
its tail's. The chains of a fork have windows side by side, a spacing apart, and all that a chain
holds stays in its window. So the contacts on one side of a bar are a spacing apart or more.
"""

from __future__ import annotations

from dataclasses import dataclass

from core.contacts.subdivide import NOBODY, Reduced
from core.decomposition import CHAIN, EDGE, FORK, Tree

SPACING = 4  # in steps
_NEAREST_FIRST = (0, 1, -1, 2, -2)


@dataclass(frozen=True, slots=True)
class Columns:
    """For each vertex."""

    column: list[int | None]  # None where balance leaves no room for a stem, and none is needed
    below: list[int]  # the vertex on whose bar the stem stands, or NOBODY
    above: list[int]  # the vertex whose bar the stem reaches up to
    contacts: list[list[int]]  # the columns of the stems that touch the bar, in order


def assign_columns(reduced: Reduced) -> Columns:
    """Place the vertices from the innermost chains outward, so each after the stems it carries."""
    tree, count = reduced.tree, reduced.vertex_count + 1
    columns = Columns([None] * count, *_stem_ends(tree, count), [[] for _ in range(count)])
    two_sided = (set(columns.below) & set(columns.above)) - {NOBODY}
    width = _widths(tree, two_sided)
    left, aim = _windows(tree, width)
    taken: dict[int, set[int]] = {vertex: set() for vertex in two_sided}
    for part, kind in enumerate(tree.kind):
        if kind == CHAIN:
            low, high = left[part], left[part] + width[part]
            for child in tree.children[part][1:]:
                _place(tree.source[child], low, high, aim[part], columns, taken)
    for pole in (tree.source[-1], tree.sink[-1]):
        if pole != NOBODY:
            _place(pole, -1, width[-1] + 1, aim[-1], columns, taken)
    return columns


def _stem_ends(tree: Tree, count: int) -> tuple[list[int], list[int]]:
    below, above = [NOBODY] * count, [NOBODY] * count
    kind, source, sink = tree.kind, tree.source, tree.sink
    firsts = {parts[0] for how, parts in zip(kind, tree.children, strict=True) if how == CHAIN}
    for edge in range(kind.count(EDGE)):
        if edge in firsts:
            below[sink[edge]] = source[edge]
        else:
            above[source[edge]] = sink[edge]
    return below, above


def _widths(tree: Tree, two_sided: set[int]) -> list[int]:
    """The distance from the first column of each part's window to the last.

    A stem has a spare column for each column that it may have to avoid: that of a stem which
    touches the same bar from the other side, and that of the stem which carries its own bar.
    """
    width = [0] * len(tree.kind)
    for part, (kind, children) in enumerate(zip(tree.kind, tree.children, strict=True)):
        if kind == FORK:
            width[part] = sum([width[child] for child in children]) + SPACING * (len(children) - 1)
        elif kind == CHAIN:
            spare = len(children) > 2 or tree.source[part] in two_sided
            spare_above = tree.sink[part] in two_sided
            width[part] = max(spare + spare_above, *[width[child] for child in children])
    return width


def _windows(tree: Tree, width: list[int]) -> tuple[list[int], list[int]]:
    """The first column of each part's window, and the column that each chain leans toward.

    A fork's outermost chains lean inward. That shortens the span of contacts on the poles' bars,
    and a safe region is as tall as that span is wide, times a constant.
    """
    left, halves = [0] * len(width), [1] * len(width)  # how far across to lean: 0, 1 or 2 halves
    for part in range(tree.root, -1, -1):
        kind, children, start = tree.kind[part], tree.children[part], left[part]
        if kind == FORK:
            halves[children[0]], halves[children[-1]] = 2, 0
            for child in children:
                left[child] = start
                start += width[child] + SPACING
        elif kind == CHAIN:
            for child in children:
                left[child] = start + (width[part] - width[child]) * halves[part] // 2
    aim = [low + across * lean // 2 for low, across, lean in zip(left, width, halves, strict=True)]
    return left, aim


def _place(
    vertex: int, low: int, high: int, aim: int, columns: Columns, taken: dict[int, set[int]]
) -> None:
    """Take the column nearest `aim` that balances the cross and meets no other stem.

    A stem that makes a contact always finds one, since its own bar is touched on one side only.
    """
    contacts, below, above = columns.contacts[vertex], columns.below[vertex], columns.above[vertex]
    count = len(contacts)
    if count > 1:
        contacts.sort()
        low, high = contacts[count // 2 - 1] + 1, contacts[(count + 1) // 2] - 1
    if count and below == above == NOBODY:
        aim = (contacts[0] + contacts[-1]) // 2
    aim = low if aim < low else high if aim > high else aim
    median = contacts[count // 2] if count else None
    under, over = taken.get(below, ()), taken.get(above, ())
    for shift in _NEAREST_FIRST:
        column = aim + shift
        if (
            low <= column <= high
            and column != median
            and column not in under
            and column not in over
        ):
            columns.column[vertex] = column
            for bar in (below, above):
                if bar != NOBODY:
                    columns.contacts[bar].append(column)
                    if bar in taken:
                        taken[bar].add(column)
            return
