"""A request's bytes and query string in, a validated `Submission` out.

The API and `spdraw draw` both come through here, so they accept and refuse the same things.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from marshmallow import Schema, ValidationError

from core.errors import InputError
from core.options import Options
from core.read import Limits, Reading, read_document, read_graph
from core.read.json_text import parse_json
from core.read.json_values import child_pointer
from service.schemas.requests import EnvelopeSchema, QuerySchema
from worker.submission import Submission

Query = Mapping[str, list[str]]

_GRAPH_KEYS = frozenset({"edges", "links", "nodes", "children", "elements"})
_ENVELOPE_KEYS = frozenset({"graph", "options"})
_MOST_FAULTS = 20
_LONGEST_NAME = 200
_STRAY_OPTIONS = {
    "code": "options_ignored",
    "detail": "The `options` beside the edges were not applied. Send "
    '{"graph": ..., "options": ...}, or put them in the query string.',
}


class Intake:
    """An option comes from the query string, else the envelope, else the file, else the default."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._query, self._envelope = QuerySchema(), EnvelopeSchema()
        self._envelope.limits = limits

    def read(self, data: bytes, query: Query) -> Submission:
        """Raises `InputError`, with pointers or a line."""
        asked = _load(self._query, query, in_query=True) if query else {}
        reading, options = self._read_body(data, asked.pop("format", None))
        stated = {"direction": reading.direction} if reading.direction else {}
        chosen: dict[str, Any] = stated | options | asked
        chosen["include"] = tuple(sorted(set(chosen.get("include", ()))))
        return Submission(reading.graph, Options(**chosen), reading.warnings)

    def _read_body(self, data: bytes, format: str | None) -> tuple[Reading, dict[str, Any]]:
        document = self._possible_envelope(data)
        if document is None:
            return read_graph(data, format, self._limits), {}
        if _GRAPH_KEYS.isdisjoint(document) and not _ENVELOPE_KEYS.isdisjoint(document):
            envelope = _load(self._envelope, document)
            return envelope["graph"], envelope.get("options") or {}
        if format is None:  # networkx, for one, writes a `graph` beside its nodes and edges
            reading = read_document(document, self._limits)
        else:
            reading = read_graph(data, format, self._limits)
        if document.get("options"):
            reading.warnings.append(_STRAY_OPTIONS)
        return reading, {}

    def _possible_envelope(self, data: bytes) -> dict[str, Any] | None:
        encoding = json.detect_encoding(data)
        if not data[:4096].decode(encoding, "ignore").lstrip().startswith("{"):
            return None
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            return None
        if not any(f'"{key}"' in text for key in _ENVELOPE_KEYS):
            return None
        document: dict[str, Any] = parse_json(text, self._limits)
        return document


def _load(schema: Schema, value: Mapping[str, Any], in_query: bool = False) -> dict[str, Any]:
    try:
        loaded: dict[str, Any] = schema.load(value)
    except ValidationError as error:
        faults = _faults(error.messages, "/options" if in_query else "")
        if in_query:
            for fault in faults:
                fault["parameter"] = fault["pointer"].split("/")[2]
        first = faults[0]
        place = f"In the query, at {first['parameter']}" if in_query else f"At {first['pointer']}"
        code = "invalid_options" if first["pointer"].startswith("/options") else "invalid_request"
        raise InputError(code, f"{place}: {first['detail']}", errors=faults) from None
    return loaded


def _faults(messages: Any, pointer: str) -> list[dict[str, str]]:
    """marshmallow's nested messages, which are as deep as the schemas, as a list of pointers."""
    if not isinstance(messages, dict):
        return [{"pointer": pointer, "detail": " ".join(messages)}]
    faults = []
    for key in sorted(messages, key=str)[:_MOST_FAULTS]:
        below = pointer if key == "_schema" else child_pointer(pointer, str(key)[:_LONGEST_NAME])
        faults += _faults(messages[key], below)
    return faults[:_MOST_FAULTS]
