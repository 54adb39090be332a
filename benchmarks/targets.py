"""The speed and memory that the project aims for, each beside its measured figure."""

from __future__ import annotations

from dataclasses import dataclass

from benchmarks.report import figure, table
from benchmarks.scaling import CASES


@dataclass(frozen=True)
class Target:
    key: str
    measure: str
    at_least: float | None = None
    at_most: float | None = None

    def row(self, value: float | None) -> list[str]:
        least, most = self.at_least, self.at_most
        bound = f"at least {least:.3g}" if least else f"at most {most:.3g}"
        if value is None:
            return [self.measure, bound, "not measured", ""]
        met = (least is None or value >= least) and (most is None or value <= most)
        return [self.measure, bound, figure(value), "yes" if met else "**no**"]


TARGETS = [
    Target("dot", "`random_sp`, 3,000 edges, HTTP request to result: times as fast as `dot`", 20),
    Target("OGDF", "`random_sp`, 10,000 edges, the core alone: times as fast as OGDF", 2),
    *(
        Target(f"{case} {cost}", f"10,000 to 100,000 edges, {case}: times the {cost}", at_most=13)
        for case in CASES
        for cost in ("time", "memory")
    ),
    Target("worker", "A worker's peak at 100,000 edges: KB an edge above idle", at_most=3),
    Target("overhead", "All but the core at 100,000 edges: share of the core's time", at_most=0.5),
    Target("round trip", "30 edges with `Prefer: wait`: no-op round trips", at_most=4),
    Target("rate", "Sustained 30-edge jobs: share of the no-op task's rate", 1 / 3),
]


def target_table(figures: dict[str, float], earlier: str = "") -> str:
    """A target without a figure keeps its row of the `earlier` table, if it has one."""
    lines = ([cell.strip() for cell in line.split("|")[1:-1]] for line in earlier.splitlines())
    kept = {cells[0]: cells for cells in lines if cells}
    rows = []
    for target in TARGETS:
        row = target.row(figures.get(target.key))
        rows.append(row if target.key in figures else kept.get(target.measure, row))
    return table(["Measure", "Target", "Measured", "Met"], rows)
