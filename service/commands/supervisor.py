"""Running the parts of the service as child processes: start them, restart them, stop them.

Parts are forked, not executed, so they share the modules that are loaded already, and nothing in
the current folder can stand in for one of ours.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NoReturn

import click
from celery.platforms import set_pdeathsig
from setproctitle import setproctitle

from worker.logs import log

_POLL_SECONDS = 0.05
_STEADY_SECONDS = 10  # a part that dies younger than this is restarted ever more slowly
_LONGEST_PAUSE = 5
_STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}


@dataclass(slots=True)
class Part:
    name: str
    run: Callable[[], int | None]
    is_up: Callable[[], bool] = lambda: True  # later stages wait for this
    advice: str = ""  # for when it ends before it is up
    restarts: bool = True
    pid: int | None = None
    started: float = 0
    pause: float = 0
    due: float = 0


def die_with_parent(parent: int) -> None:
    """On Linux, a `kill -9` of a parent then leaves no orphan to hold a port or a folder."""
    set_pdeathsig("SIGKILL")
    if os.getppid() != parent:
        os._exit(1)


class Supervisor:
    """Stages start in order and stop in reverse; the parts of one stage go together."""

    def __init__(self, stages: Sequence[Sequence[Part]], stop_seconds: float) -> None:
        self._stages, self._stop_seconds = stages, stop_seconds
        self._is_stopping = False

    def run(self) -> None:
        """Return once a signal has stopped every part."""
        for number in _STOP_SIGNALS:
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                signal.signal(number, self._on_signal)
        gc.freeze()
        try:
            for stage in self._stages:
                self._start_stage(stage)
            while not self._is_stopping:
                for stage in self._stages:
                    for part in stage:
                        self._tend(part)
                time.sleep(_POLL_SECONDS)
        finally:
            for stage in reversed(self._stages):
                self._stop_stage(stage)

    def _on_signal(self, *_: object) -> None:
        self._is_stopping = True

    def _start_stage(self, stage: Sequence[Part]) -> None:
        for part in stage:
            if not self._is_stopping:
                _start(part)
        for part in stage:
            while not self._is_stopping and not part.is_up():
                if _collect(part) is not None:
                    raise click.ClickException(f"The {part.name} did not start. {part.advice}")
                time.sleep(_POLL_SECONDS)

    def _tend(self, part: Part) -> None:
        status, now = _collect(part), time.monotonic()
        if self._is_stopping or not part.restarts:
            return
        if status is not None:
            log.error("part died and will restart", extra={"part": part.name, "status": status})
            was_steady = now - part.started > _STEADY_SECONDS
            part.pause = 0 if was_steady else min(2 * part.pause + 0.1, _LONGEST_PAUSE)
            part.due = now + part.pause
        if part.pid is None and now >= part.due:
            _start(part)

    def _stop_stage(self, stage: Sequence[Part]) -> None:
        deadline = time.monotonic() + self._stop_seconds
        _send(stage, signal.SIGTERM)
        while any(part.pid is not None for part in stage):
            time.sleep(_POLL_SECONDS)
            if time.monotonic() > deadline:
                _send(stage, signal.SIGKILL)
            for part in stage:
                _collect(part)


def _send(parts: Sequence[Part], number: signal.Signals) -> None:
    for part in parts:
        if part.pid is not None:
            os.kill(part.pid, number)


def _start(part: Part) -> None:
    """Signals are held over the fork, or the child might take one with the parent's handler."""
    parent = os.getpid()
    signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
    if (pid := os.fork()) == 0:
        _become(part, parent)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
    part.pid, part.started = pid, time.monotonic()


def _become(part: Part, parent: int) -> NoReturn:
    status: object = 1
    try:
        die_with_parent(parent)
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
        setproctitle(f"spdraw {part.name}")
        status = part.run()
    except SystemExit as stop:
        status = stop.code
    except Exception:
        log.exception("part crashed", extra={"part": part.name})
    finally:
        try:
            sys.stdout.flush()
        finally:  # never return into the parent's code
            os._exit(status if isinstance(status, int) else int(status is not None))


def _collect(part: Part) -> int | None:
    """The exit status of a part that has just ended."""
    if part.pid is None:
        return None
    pid, status = os.waitpid(part.pid, os.WNOHANG)
    if pid == 0:
        return None
    part.pid = None
    return os.waitstatus_to_exitcode(status)
