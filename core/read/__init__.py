"""A file or a JSON value in, a `Graph` out."""

from __future__ import annotations

from core.read.json_text import parse_json
from core.read.node_link import read_node_link
from core.read.reading import Limits, Reading, quote, refusal

__all__ = ["FORMATS", "Limits", "Reading", "read_document", "read_graph"]

FORMATS = ("json",)

_DEFAULT_LIMITS = Limits()


def read_graph(data: bytes, format: str | None = None, limits: Limits = _DEFAULT_LIMITS) -> Reading:
    """Read a file as it was saved. Raises `InputError`, with a line or a pointer."""
    if format is not None and format not in FORMATS:
        cause = f"the format {quote(format)} is not one of {', '.join(FORMATS)}"
        raise refusal("unknown_format", cause, None)
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise refusal("invalid_file", "the file is not UTF-8 text", line) from None
    return read_document(parse_json(text, limits), limits)


def read_document(value: object, limits: Limits = _DEFAULT_LIMITS) -> Reading:
    """Read JSON that is already parsed. Pointers in errors are relative to `value`."""
    return read_node_link(value, limits)
