"""What an operator can set. Each field becomes a flag and an `SPDRAW_` environment variable."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import Any, TypeVar

T = TypeVar("T")

MEBIBYTE = 1 << 20


def setting(default: T, about: str, least: float = 1, **extra: Any) -> T:
    """A field with its help text and, for a number, its least value."""
    return field(default=default, metadata={"about": about, "least": least, **extra})


@dataclass(frozen=True, slots=True)
class WorkerSettings:
    workers: int = setting(
        min(os.cpu_count() or 1, 4), "Processes for small jobs, and as many again for large ones."
    )
    job_time_limit: float = setting(300.0, "Seconds that one job may run.", least=0.01)
    job_memory_limit: int = setting(2048 * MEBIBYTE, "Bytes by which a job may grow its process.")
    max_attempts: int = setting(3, "Times that a job's process may die before the job fails.")
    lease: float = setting(10.0, "Seconds of silence after which a running job is queued again.")
    shutdown_grace: float = setting(
        5.0, "Seconds that running jobs get after SIGTERM, before they are handed back.", least=0
    )
