"""Bounds on what the requests in one API process may take at once."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from service.errors import RequestError


class Allowance:
    """A quantity that threads take from and give back. Taking never blocks."""

    def __init__(self, amount: int) -> None:
        self._left = amount
        self._lock = threading.Lock()

    def take(self, amount: int = 1) -> bool:
        with self._lock:
            if amount > self._left:
                return False
            self._left -= amount
            return True

    def give_back(self, amount: int = 1) -> None:
        with self._lock:
            self._left += amount


class Turnstile:
    """Lets `width` threads work at a time while a `line` of them waits, and turns away the rest."""

    def __init__(self, work: str, width: int, line: int) -> None:
        self._places = Allowance(width + line)
        self._turn = threading.Semaphore(width)
        self._work = work

    @contextmanager
    def turn(self) -> Iterator[None]:
        if not self._places.take():
            raise busy(self._work)
        try:
            with self._turn:
                yield
        finally:
            self._places.give_back()


def busy(work: str) -> RequestError:
    return RequestError(429, "busy", f"Too many {work} are in hand. Try again shortly.")
