"""JSON text to Python values, with errors that name the line.

The standard library's parser is used because it keeps long integers exact and lets NaN through,
so that both can then be refused with a pointer to the field.
"""

from __future__ import annotations

import json
from typing import Any

from core.read.reading import Limits, past_limit, quote, refusal

_LISTS = ("nodes", "edges", "links")


def parse_json(text: str, limits: Limits) -> Any:
    repeats = any(text.count(f'"{key}"') > 1 for key in _LISTS)
    try:
        return json.loads(text, object_pairs_hook=_refuse_repeated_lists if repeats else None)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON at column {error.colno}: {error.msg.removesuffix(' at')}"
        raise refusal("invalid_json", cause, error.lineno, column=error.colno) from None
    except RecursionError:
        raise past_limit("nesting", limits.nesting, "") from None
    except ValueError:
        raise refusal("invalid_json", "an integer has thousands of digits", "") from None


def _refuse_repeated_lists(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A parser keeps the last of two equal keys, which would drop nodes or edges unseen."""
    members = dict(pairs)
    if len(members) < len(pairs):
        keys = [key for key, _ in pairs]
        for key in _LISTS:
            if keys.count(key) > 1:
                raise refusal("invalid_json", f"an object has the key {quote(key)} twice", "")
    return members
