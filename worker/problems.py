"""RFC 9457 problems: the one form of every error, of a request or of a job."""

from __future__ import annotations

from http import HTTPStatus
from typing import Any

from core.errors import CoreError

Problem = dict[str, Any]

_STATUS_OF_CODE = {"invalid_json": 400, "check_failed": 500}


def problem(status: int, code: str, detail: str, /, **extra: Any) -> Problem:
    """`code` is what a program reads, so `type` is left at the RFC's default."""
    title = HTTPStatus(status).phrase
    members = {"type": "about:blank", "title": title, "status": status}
    return {**members, "code": code, "detail": detail, **extra}


def problem_from(error: CoreError) -> Problem:
    return problem(_STATUS_OF_CODE.get(error.code, 422), error.code, error.detail, **error.extra)
