"""Run the benchmarks, print their figures as Markdown, and end with the table of targets."""

from __future__ import annotations

import argparse
import platform
import shutil
import subprocess
import sys
import time
import traceback
from collections.abc import Callable

from benchmarks import service
from benchmarks.bounds import bounds
from benchmarks.peers import families, peers
from benchmarks.report import (
    Report,
    Settings,
    duration,
    figure,
    machine,
    megabytes,
    note,
    split_at_markers,
    table,
    write_between_markers,
)
from benchmarks.scaling import scaling
from benchmarks.targets import target_table
from benchmarks.trial import MISSING, ROOT

PAGE = ROOT / "docs" / "benchmarks.md"


def service_costs(_: Settings) -> Report:
    large, memory = service.overhead(), service.worker_memory()
    trip, rate = service.round_trip(), service.sustained_rate()
    rows = [
        ["100,000 edges, the core alone", duration(large["core_seconds"])],
        ["100,000 edges, HTTP request to result", duration(large["request_seconds"])],
        ["An idle pool process", megabytes(memory["idle_bytes"])],
        ["Round trip of a 30-edge job", duration(trip["job_seconds"])],
        ["Round trip of a no-op task", duration(trip["noop_seconds"])],
        ["30-edge jobs a second", figure(rate["jobs_a_second"])],
        ["No-op tasks a second", figure(rate["noops_a_second"])],
    ]
    figures = {
        "worker": memory["bytes_an_edge"] / 1000,
        "overhead": large["ratio"],
        "round trip": trip["ratio"],
        "rate": rate["ratio"],
    }
    return Report(table(["Measure", "Figure"], rows), figures)


def reading(_: Settings) -> Report:
    return Report(_printed_by("benchmarks.reading"))


def general(settings: Settings) -> Report:
    if not shutil.which("dot"):
        return Report(f"Skipped: `dot` is {MISSING}.")
    text = _printed_by("benchmarks.general", f"--timeout={settings.timeout / 2}")
    return Report("\n".join(f"- {line}" for line in text.splitlines()))


def _printed_by(module: str, *flags: str) -> str:
    command = [sys.executable, "-m", module, *flags]
    return subprocess.check_output(command, cwd=ROOT, text=True).strip()


PARTS: dict[str, Callable[[Settings], Report]] = {
    "peers": peers,
    "families": families,
    "scaling": scaling,
    "service": service_costs,
    "reading": reading,
    "general": general,
    "bounds": bounds,
}


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--write", action="store_true", help="put the figures and plot in docs/")
    parser.add_argument("--timeout", type=float, default=45, help="seconds for a run of a peer")
    arguments = parser.parse_args()
    names = " ".join(arguments.parts).replace(",", " ").split()
    if unknown := [name for name in names if name not in PARTS]:
        parser.error(f"there is no part {unknown[0]!r}; the parts are {', '.join(PARTS)}")
    if not arguments.timeout > 0:
        parser.error("--timeout must be above 0")
    if platform.system() != "Linux":
        parser.error("the benchmarks need Linux, whose /proc gives peak memory")
    arguments.parts = names or list(PARTS)
    return arguments


def main() -> None:
    """A missed target is a figure like any other. Only a part that breaks fails the run."""
    arguments = _arguments()
    folder = PAGE.parent / "images" if arguments.write else ROOT / "build"
    settings = Settings(arguments.timeout, folder / "benchmark.svg")
    figures: dict[str, float] = {}
    broken = []
    for name in arguments.parts:
        print(f"## {name}\n", flush=True)
        began, hardware = time.monotonic(), machine()
        try:
            report = PARTS[name](settings)
        except Exception:
            traceback.print_exc()
            broken.append(name)
            continue
        text = f"{report.text}\n\n_{hardware}._"
        print(f"{text}\n", flush=True)
        note(f"  {name} took {time.monotonic() - began:.0f} s\n")
        figures |= report.figures
        if arguments.write and name != "reading":  # its table belongs to docs/formats.md
            write_between_markers(PAGE, name, text)
            _, earlier, _ = split_at_markers(PAGE.read_text(encoding="utf-8"), "targets")
            write_between_markers(PAGE, "targets", target_table(figures, earlier))
    if figures:
        print(f"## targets\n\n{target_table(figures)}")
    if broken:
        sys.exit(f"These parts broke: {', '.join(broken)}.")


if __name__ == "__main__":
    main()
