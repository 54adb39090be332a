"""The two ways in which the core refuses: bad input, and a graph that cannot be drawn as asked."""

from __future__ import annotations

from typing import Any


class CoreError(Exception):
    """A refusal with a stable `code` and a sentence that names the cause.

    `extra` holds further members for the RFC 9457 problem, such as `witness` or `line`.
    """

    def __init__(self, code: str, detail: str, **extra: Any) -> None:
        super().__init__(detail)
        self.code = code
        self.detail = detail
        self.extra = extra


class InputError(CoreError):
    """The file, graph or options are malformed or past a limit."""


class DrawError(CoreError):
    """The input is well formed, but has no drawing of the kind that was asked for."""
