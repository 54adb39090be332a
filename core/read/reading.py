"""What every reader takes and gives: the limits, the result, and the ways of refusing."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from core.errors import InputError
from core.graph import Graph
from core.options import Direction


@dataclass(frozen=True, slots=True)
class Limits:
    """The most that one input may hold. `label_length` counts characters, and bounds ids too."""

    nodes: int = 500_000
    edges: int = 300_000
    label_length: int = 10_000
    nesting: int = 100


@dataclass(slots=True)
class Reading:
    """A graph, with the direction that its file states and what was read but will not be drawn."""

    graph: Graph
    format: str
    direction: Direction | None = None
    warnings: list[dict[str, Any]] = field(default_factory=list)


_EXCESS = {
    "nodes": "the graph has more than {:,} nodes",
    "edges": "the graph has more than {:,} edges",
    "label_length": "a label or id is longer than {:,} characters",
    "nesting": "the input nests more than {:,} levels deep",
    "expansion": "the file expands to more than {:,} characters of text",
}


def refusal(code: str, cause: str, place: int | str | None, **extra: Any) -> InputError:
    """An error that names its place: a line number, a JSON pointer, or the input as a whole."""
    sentence = f"{cause[0].upper()}{cause[1:]}."
    if place is None:
        return InputError(code, sentence, **extra)
    if isinstance(place, int):
        return InputError(code, f"Line {place}: {cause}.", line=place, **extra)
    detail = f"At {place}: {cause}." if place else sentence
    return InputError(code, detail, errors=[{"pointer": place, "detail": sentence}], **extra)


def malformed(cause: str, place: int | str | None = None) -> InputError:
    """The refusal of a JSON value, given its pointer, or else of a file."""
    return refusal("invalid_graph" if isinstance(place, str) else "invalid_file", cause, place)


def past_limit(limit: str, maximum: int, place: int | str | None = None) -> InputError:
    cause = f"{_EXCESS[limit].format(maximum)}, which is the limit"
    return refusal("limit_exceeded", cause, place, limit=limit, maximum=maximum)


def quote(value: object) -> str:
    """A short form of a user's value that is safe to put in a message."""
    if isinstance(value, str):
        short = value if len(value) <= 60 else value[:57] + "..."
        return json.dumps(short, ensure_ascii=False).encode(errors="backslashreplace").decode()
    if isinstance(value, int) and value.bit_length() > 128:
        return "an enormous integer"
    if value is None or isinstance(value, int | float):
        return json.dumps(value)
    return "an object" if isinstance(value, dict) else "a list"


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
