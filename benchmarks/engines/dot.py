"""Graphviz's `dot`, kept running on a pipe so that its start is not timed.

Reading the DOT text and writing `-Tplain` are timed, since the program cannot leave them out.
"""

from __future__ import annotations

import shutil
import subprocess
import time
from functools import partial
from itertools import takewhile
from pathlib import Path

import numpy as np

from benchmarks.engines.meter import Json, answer, answer_missing, metered

POINTS_AN_INCH = 72
_SHARES = np.linspace(0, 1, 9)[1:, None]
_BEZIER = np.array([1, 3, 3, 1]) * _SHARES ** np.arange(4) * (1 - _SHARES) ** np.arange(3, -1, -1)


def lay_out(dot: subprocess.Popen[str], graph: Json, request: Json) -> Json:
    pairs = list(zip(graph["sources"], graph["targets"], strict=True))
    width, height, gap = (request[name] / POINTS_AN_INCH for name in ("width", "height", "gap"))
    text = (
        f"digraph{{nodesep={gap};ranksep={gap};edge[arrowhead=none];"
        f'node[shape=box,label="",fixedsize=true,width={width},height={height}];\n'
        + "".join(f"{source}->{target};\n" for source, target in pairs)
        + "}\n"
    )
    lines, cost = metered(partial(_exchange, dot, text), dot.pid, partial(_processor_time, dot))
    if not request["geometry"]:
        return cost
    centres, routes = {}, {}
    for kind, *words in map(str.split, lines):
        if kind == "node":
            centres[int(words[0])] = [float(word) * POINTS_AN_INCH for word in words[1:3]]
        elif kind == "edge":
            routes[int(words[0]), int(words[1])] = _flatten(words[3 : 3 + 2 * int(words[2])])
    return {
        **cost,
        "centres": [centres[node] for node in range(graph["nodes"])],
        "routes": [routes[pair] for pair in pairs],
        "curved": True,
    }


def _exchange(dot: subprocess.Popen[str], text: str) -> list[str]:
    assert dot.stdin and dot.stdout
    print(text, end="", file=dot.stdin, flush=True)
    lines = list(takewhile(lambda line: line != "stop\n", dot.stdout))
    if not lines:
        raise SystemExit(f"dot ended with status {dot.wait()}")
    return lines


def _processor_time(dot: subprocess.Popen[str]) -> float:
    """In nanoseconds from the scheduler, where it counts them: a small graph takes under a tick."""
    time.sleep(0.02)  # the count lags while the process runs
    counts = Path(f"/proc/{dot.pid}/schedstat")
    return int(counts.read_text().split()[0]) / 1e9 if counts.exists() else time.perf_counter()


def _flatten(words: list[str]) -> list[list[float]]:
    """A polyline along the cubic Bézier pieces that these control points give."""
    controls = np.array(words, dtype=float).reshape(-1, 2) * POINTS_AN_INCH
    pieces = [_BEZIER @ controls[first : first + 4] for first in range(0, len(controls) - 1, 3)]
    return [list(point) for point in np.vstack([controls[:1], *pieces])]


def main() -> None:
    if not shutil.which("dot"):
        return answer_missing()
    about = subprocess.run(["dot", "-V"], capture_output=True, text=True, check=True).stderr
    pipe = subprocess.PIPE
    with subprocess.Popen(["dot", "-Tplain"], stdin=pipe, stdout=pipe, text=True) as dot:
        answer(partial(lay_out, dot), about.partition("version")[2].split()[0])


if __name__ == "__main__":
    main()
