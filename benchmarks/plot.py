"""The log-log plot of time against size, in colours that read on a light or a dark page."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from benchmarks.trial import Trial

INK = "#768194"
COLOURS = {
    "spdraw": "#2f81f7",
    "dot": "#d9622b",
    "OGDF": "#27995b",
    "elkjs": "#a567dd",
    "dagre": "#b08800",
}
MARKERS = dict(zip(COLOURS, "osD^v", strict=True))
STYLE: dict[Any, Any] = {
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.color", "ytick.color"], INK),
    **dict.fromkeys(["axes.spines.top", "axes.spines.right"], False),
    "axes.edgecolor": INK,
    "font.size": 11,
    "svg.hashsalt": "spdraw",  # the same figures give the same bytes
}


def plot(outcomes: Mapping[str, Mapping[int, Trial | str]], path: Path) -> None:
    """One line an engine. The legend says where and why an engine gave no result."""
    with matplotlib.rc_context(STYLE):
        figure = Figure(figsize=(8, 4.4), layout="constrained")
        axes = figure.subplots()
        for engine, found in outcomes.items():
            times = {size: each.seconds for size, each in found.items() if isinstance(each, Trial)}
            ends = [f" ({size:,}: {why})" for size, why in found.items() if isinstance(why, str)]
            if times:
                axes.loglog(
                    list(times),
                    list(times.values()),
                    color=COLOURS[engine],
                    marker=MARKERS[engine],
                    markersize=5,
                    linewidth=3 if engine == "spdraw" else 1.5,
                    label=engine + "".join(ends).replace("failed: ", ""),
                )
        axes.set(xlabel="Edges of a random series-parallel digraph", ylabel="Time to lay out")
        axes.xaxis.set_major_formatter("{x:,.0f}")
        axes.yaxis.set_major_formatter(lambda y, _: f"{y:g} s" if y >= 1 else f"{y * 1e3:g} ms")
        axes.grid(color=INK, alpha=0.25, linewidth=0.6)
        axes.legend(loc="lower right", frameon=False, labelcolor="linecolor", fontsize=10)
        path.parent.mkdir(parents=True, exist_ok=True)
        metadata = dict.fromkeys(["Date", "Creator", "Format", "Type"])
        figure.savefig(path, transparent=True, metadata=metadata)
