"""The time and memory of one call, and the exchange that every engine's program follows."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

Json = dict[str, Any]
Result = TypeVar("Result")


def metered(
    work: Callable[[], Result],
    process: int | str = "self",
    processor_time: Callable[[], float] = time.process_time,
) -> tuple[Result, Json]:
    """The result of `work`, and what it cost `process`.

    Time is the lesser of clock time and processor time, so an engine gains from its threads and
    does not pay for waiting behind other programs. Memory is the peak above the size before.
    """
    resident = _status_bytes(process, "VmRSS")
    processor, clock = processor_time(), time.perf_counter()
    result = work()
    seconds = min(time.perf_counter() - clock, processor_time() - processor)
    return result, {"seconds": seconds, "bytes": _status_bytes(process, "VmHWM") - resident}


def answer(lay_out: Callable[[Json, Json], Json], version: str) -> None:
    """`lay_out` takes a graph and the request, and returns its cost and any geometry."""
    request = json.load(sys.stdin)
    lay_out(request["warm_up"], request)
    print(json.dumps({"version": version, **lay_out(request["graph"], request)}))


def answer_missing() -> None:
    print(json.dumps({"missing": True}))


def _status_bytes(process: int | str, name: str) -> int:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) * 1024 for line in lines if line.startswith(name))
