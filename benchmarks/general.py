"""Sparse DAGs that are not series-parallel, beside Graphviz's `dot`."""

from __future__ import annotations

import random

from benchmarks.report import Report, Settings, duration, figure, note, table
from benchmarks.trial import NoResult, run_once
from tests.support.families import Edges

EDGES = 5_000
REACHES = {"The 30 nodes before": 30, "The 300 nodes before": 300, "Any earlier node": EDGES}


def general(settings: Settings) -> Report:
    rows = []
    for name, reach in REACHES.items():
        note(f"  {name}")
        edges = _sparse_dag(reach)
        ours = run_once("spdraw", edges, settings.timeout)["seconds"]
        try:
            theirs = run_once("dot", edges, settings.timeout)["seconds"]
        except NoResult as reason:
            rows.append([name, duration(ours), str(reason)])
        else:
            rows.append([name, duration(ours), duration(theirs), figure(ours / theirs)])
    return Report(table(["An edge comes from", "spdraw", "dot", "Ratio"], rows))


def _sparse_dag(reach: int) -> Edges:
    """Seven nodes to ten edges. Each edge comes from one of the `reach` nodes before its head."""
    chance, count = random.Random(0), EDGES * 7 // 10
    pairs: dict[tuple[int, int], None] = {}
    while len(pairs) < EDGES:
        head = len(pairs) + 1 if len(pairs) + 1 < count else chance.randrange(1, count)
        pairs[chance.randrange(max(0, head - reach), head), head] = None
    return list(pairs)
