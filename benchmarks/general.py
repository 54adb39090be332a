"""Time sparse DAGs that are not series-parallel beside Graphviz's `dot`, in one run.

python -m benchmarks.general [--edges 5000] [--timeout 120]
"""

from __future__ import annotations

import argparse
import random
import resource
import subprocess
import time

from core.graph import Graph
from core.options import Options
from core.pipeline import draw

WIDTH, HEIGHT = 60, 30
REACHES = {"local": 30, "loose": 300, "uniform": None}


def sparse_dag(edges: int, reach: int | None) -> Graph:
    """Seven nodes to ten edges. Each edge comes from one of the `reach` nodes before its head."""
    chance, count = random.Random(0), edges * 7 // 10
    pairs: dict[tuple[int, int], None] = {}
    while len(pairs) < edges:
        head = len(pairs) + 1 if len(pairs) + 1 < count else chance.randrange(1, count)
        pairs[chance.randrange(max(0, head - (reach or head)), head), head] = None
    return Graph(
        ids=list(range(count)),
        sources=[tail for tail, _ in pairs],
        targets=[head for _, head in pairs],
        widths=dict.fromkeys(range(count), WIDTH),
        heights=dict.fromkeys(range(count), HEIGHT),
    )


def dot_seconds(graph: Graph, timeout: float) -> tuple[float, bool]:
    """The processor time that `dot` takes with the same boxes and gaps, and whether it finished."""
    edges = "".join(f"{u}->{v};" for u, v in zip(graph.sources, graph.targets, strict=True))
    text = (
        f"digraph{{nodesep={20 / 72};ranksep={30 / 72};"
        f"node[shape=box,fixedsize=true,width={WIDTH / 72},height={HEIGHT / 72}];{edges}}}"
    )
    before, finished = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime, True
    try:
        subprocess.run(
            ["dot", "-Tplain"],
            input=text.encode(),
            capture_output=True,
            timeout=timeout,
            check=True,
        )
    except subprocess.TimeoutExpired:
        finished = False
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before, finished


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=5000)
    parser.add_argument("--timeout", type=float, default=120, help="seconds for each run of dot")
    arguments = parser.parse_args()
    for name, reach in REACHES.items():
        graph = sparse_dag(arguments.edges, reach)
        start = time.process_time()
        crossings = draw(graph, Options())["metrics"]["crossings"]
        ours = time.process_time() - start
        theirs, finished = dot_seconds(graph, arguments.timeout)
        stopped, bound = ("", "") if finished else (" (stopped)", "under ")
        print(
            f"{name}: spdraw {ours:.1f} s ({crossings} crossings), dot {theirs:.1f} s{stopped}, "
            f"ratio {bound}{ours / theirs:.2f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
