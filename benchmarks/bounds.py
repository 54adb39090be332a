"""How the drawings fare where the paper gives no bound. These figures do not depend on speed."""

from __future__ import annotations

import math
from collections import Counter

from benchmarks.report import Report, Settings, table
from core.options import Options
from core.pipeline import draw
from core.read import read_document
from tests.support.families import as_graph, nested_lopsided, random_sp

GRAPHS = {10: 300, 30: 300, 100: 200, 1_000: 30}  # how many of each size
DEGREES = range(3, 13)
DEPTHS = (50, 100, 200)


def bounds(_: Settings) -> Report:
    slopes = table(
        ["Edges", "Graphs", "⌈Δ/2⌉ slopes", "One more", "Two or more"],
        [_slopes_row(size, count) for size, count in GRAPHS.items()],
    )
    sizes = table(
        ["`nested_lopsided` depth", "Edges", "Δ", "Slopes", "Width", "Height"],
        [_lopsided_row(depth) for depth in DEPTHS],
    )
    return Report(f"{slopes}\n\n{sizes}")


def _slopes_row(size: int, count: int) -> list[object]:
    """Of `count` seeded graphs, those that only Corollary 1 covers, by their slopes over ⌈Δ/2⌉."""
    excess: Counter[int] = Counter()
    for seed in range(count):
        edges = random_sp(size, seed, degree=DEGREES[seed % len(DEGREES)])
        drawing = draw(read_document(as_graph(edges, directed=False)).graph, Options(mode="planar"))
        if drawing["guarantee"]["result"] == "corollary-1":
            fewest = math.ceil(drawing["metrics"]["max_degree"] / 2)
            excess[min(drawing["guarantee"]["max_slopes"] - fewest, 2)] += 1
    total = excess.total()
    return [f"{size:,}", total, *(f"{excess[over] / total:.0%}" for over in range(3) if total)]


def _lopsided_row(depth: int) -> list[object]:
    edges = nested_lopsided(depth)
    drawing = draw(read_document(as_graph(edges)).graph, Options(strict=True))
    metrics = drawing["metrics"]
    sides = (f"{drawing[side]:,.0f}" for side in ("width", "height"))
    return [depth, f"{len(edges):,}", metrics["max_degree"], metrics["slopes"], *sides]
