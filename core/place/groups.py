"""Gather the siblings that should stand at one height."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from core.place.clearances import Clearances
from core.ports.fans import Ports


def line_up(ports: Ports, clearances: Clearances) -> list[list[list[int]]]:
    """All shapes in stages of groups. A shape rests only on earlier stages.

    Nodes of one row that share a predecessor or a successor form a group, unless one rests on
    another, and so do the labels of one fan. The ends of a triangle stay alone, as its height
    is not theirs to choose.
    """
    above = clearances.above
    stage = [-1] * len(above)
    stages: list[list[int]] = []
    for row in clearances.rows:
        first = len(stages)
        for shape in row:
            at = first
            for other in above[shape]:
                if stage[other] >= at:
                    at = stage[other] + 1
            stage[shape] = at
            if at == len(stages):
                stages.append([])
            stages[at].append(shape)

    leader = list(range(len(above)))

    def find(shape: int) -> int:
        while leader[shape] != shape:
            leader[shape] = leader[leader[shape]]
            shape = leader[shape]
        return shape

    def join(shapes: Iterable[int]) -> None:
        seen: dict[int, int] = {}
        for shape in shapes:
            if shape not in rigid and (sibling := seen.setdefault(stage[shape], shape)) != shape:
                leader[find(shape)] = find(sibling)

    triangles, labels = ports.triangles.keys(), clearances.labels.of_edges
    rigid = {end[edge] for edge in triangles for end in (ports.tails, ports.heads)}
    for fans, ends in ((ports.leaving, ports.heads), (ports.arriving, ports.tails)):
        for node in chain.from_iterable(stages):
            fan = fans.edges[node] if node < len(fans.edges) else ()
            if len(fan) > 1 and triangles.isdisjoint(fan):
                join(map(ends.__getitem__, fan))
                if labels and fans is ports.leaving:
                    join(labels[edge][1] for edge in fan if edge in labels)

    grouped = []
    for shapes in stages:
        groups: dict[int, list[int]] = {}
        for shape in shapes:
            groups.setdefault(shape if leader[shape] == shape else find(shape), []).append(shape)
        grouped.append(list(groups.values()))
    return grouped
