"""Times reading a graph in each format, as a share of the time to draw it in the same run.

    python -m benchmarks.reading [--edges 100000] [--runs 3]

The graph is a random SP-digraph with a label on every node. Times are medians of processor time,
with that of the DOT parser's process included.
"""

from __future__ import annotations

import argparse
import os
import statistics
from collections.abc import Callable
from functools import partial

from core.options import Options
from core.pipeline import draw
from core.read import FORMATS, read_graph
from tests.core.read.writers import WRITERS
from tests.support.families import random_sp


def median_seconds(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        before = sum(os.times()[:4])
        work()
        times.append(sum(os.times()[:4]) - before)
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time reading against drawing.")
    parser.add_argument("--edges", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    edges = [(f"n{source}", f"n{target}", None) for source, target in random_sp(arguments.edges)]
    nodes = {name: f"Step {name[1:]}" for edge in edges for name in edge[:2]}
    files = {format: WRITERS[format](nodes, edges).encode() for format in FORMATS}
    graph = read_graph(files["json"]).graph
    drawing = median_seconds(partial(draw, graph, Options()), arguments.runs)
    print(f"Drawing {len(edges):,} edges and {len(nodes):,} nodes takes {drawing:.2f} s.\n")
    print("| Format | File | Reading | Share of drawing |\n|---|---|---|---|")
    for format, data in files.items():
        reading = median_seconds(partial(read_graph, data), arguments.runs)
        print(
            f"| `{format}` | {len(data) / 1e6:.1f} MB | {reading:.2f} s | {reading / drawing:.2f} |"
        )


if __name__ == "__main__":
    main()
