"""Checks on single JSON values. What passes can be stored, and handed back as it was sent.

Each check takes the value's JSON pointer and raises an error that carries it.
"""

from __future__ import annotations

import math
import re
from typing import Any

from core.graph import MAX_SIZE, NodeId
from core.read.reading import Limits, malformed, past_limit, quote

INTEGERS = range(-(2**63), 2**64)
"""The integers that JSON libraries write back exactly."""

DEEPEST_DATA = 200
"""JSON writers give up at about 250 levels, whatever the nesting limit allows."""

_SURROGATE = re.compile("[\ud800-\udfff]")
_TOO_LARGE = "this integer does not fit in 64 bits; send it as a string"
_NOT_UNICODE = "this text holds half of a surrogate pair, which is not a Unicode character"


def child_pointer(pointer: str, key: object) -> str:
    name = str(key).encode(errors="backslashreplace").decode()
    return f"{pointer}/{name.replace('~', '~0').replace('/', '~1')}"


def check_object(value: object, pointer: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise malformed(f"expected an object, not {quote(value)}", pointer)
    return value


def check_list(value: object, pointer: str) -> list[Any]:
    if not isinstance(value, list):
        raise malformed(f"expected a list, not {quote(value)}", pointer)
    return value


def check_directed(document: dict[str, Any]) -> bool:
    directed = document.get("directed", True)
    if not isinstance(directed, bool):
        raise malformed(f"expected true or false, not {quote(directed)}", "/directed")
    return directed


def check_id(value: object, pointer: str, limits: Limits) -> NodeId:
    if isinstance(value, str):
        plain = value.isascii() and len(value) <= limits.label_length
        return value if plain else check_label(value, pointer, limits)
    if type(value) is int:
        if value not in INTEGERS:
            raise malformed(_TOO_LARGE, pointer)
        return value
    if value is None:
        raise malformed("an id is required here: a string or an integer", pointer)
    raise malformed(f"an id is a string or a 64-bit integer, not {quote(value)}", pointer)


def check_label(value: object, pointer: str, limits: Limits) -> str:
    """A number is taken as its text, since networkx graphs are often labelled with numbers."""
    if type(value) in (int, float):
        check_data(value, pointer, limits)
        return str(value)
    if not isinstance(value, str):
        raise malformed(f"a label is text, not {quote(value)}", pointer)
    if len(value) > limits.label_length:
        raise past_limit("label_length", limits.label_length, pointer)
    if not value.isascii() and _SURROGATE.search(value):
        raise malformed(_NOT_UNICODE, pointer)
    return value


def check_size(value: object, pointer: str) -> float:
    if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= MAX_SIZE:
        return value
    raise malformed(f"a size is a number from 0 to {MAX_SIZE:,}, not {quote(value)}", pointer)


def check_data(value: object, pointer: str, limits: Limits) -> None:
    """Walk the caller's own data level by level, and build a pointer only to report a fault."""
    if (fault := _scalar_fault(value)) is not None:
        raise malformed(fault, pointer)
    level: list[tuple[Any, Any]] = [(value, None)] if isinstance(value, dict | list) else []
    deepest = min(limits.nesting, DEEPEST_DATA)
    for _ in range(deepest):
        if not level:
            return
        below = []
        for container, trail in level:
            keyed = isinstance(container, dict)
            for key, item in container.items() if keyed else enumerate(container):
                if keyed and (type(key) is not str or not key.isascii()):
                    fault = _scalar_fault(key) if isinstance(key, str) else "a key must be text"
                if fault := fault or _scalar_fault(item):
                    raise malformed(fault, _follow(pointer, (trail, key)))
                if isinstance(item, (dict, list)):
                    below.append((item, (trail, key)))
        level = below
    if level:
        raise past_limit("nesting", deepest, _follow(pointer, level[0][1]))


def _scalar_fault(value: object) -> str | None:
    if isinstance(value, str):
        return None if value.isascii() or not _SURROGATE.search(value) else _NOT_UNICODE
    if isinstance(value, int):
        return None if int(value) in INTEGERS else _TOO_LARGE
    if isinstance(value, float):
        return None if math.isfinite(value) else f"a number cannot be {quote(value)}; use null"
    if value is None or isinstance(value, (dict, list)):
        return None
    return f"a {type(value).__name__} is not a JSON value"


def _follow(pointer: str, trail: Any) -> str:
    keys = []
    while trail is not None:
        trail, key = trail
        keys.append(key)
    return pointer + "".join(child_pointer("", key) for key in reversed(keys))
