"""Receiving a graph file, whatever its content type says, in bounded memory."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from flask import request
from gunicorn.http.errors import ParseException
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import MultiPartParser

from service.capacity import Allowance, busy
from service.errors import RequestError
from service.intake import Query

SMALL_BODY = 256 * 1024
"""A body of up to this many bytes is always taken in, however many large ones are in hand."""

_LARGE_BODIES = 8  # of the greatest size, at once
_MOST_PARTS = 32


class Uploads:
    def __init__(self, max_body_bytes: int) -> None:
        self._limit = max_body_bytes
        self._room = Allowance(_LARGE_BODIES * max_body_bytes)

    def check_headers(self) -> None:
        """Refuse what can be refused before a byte of the body is read."""
        if (request.content_length or 0) > self._limit:
            raise self._too_large()
        if request.headers.get("Content-Encoding", "identity").lower() != "identity":
            raise RequestError(415, "unsupported_encoding", "Send the body without compressing it.")

    @contextmanager
    def receive(self) -> Iterator[tuple[bytes, Query]]:
        """The file and its options. Room is taken as bytes arrive, not as they are announced."""
        taken = 0
        try:
            body = BytesIO()
            while piece := _next_piece():
                if body.tell() + len(piece) > self._limit:
                    raise self._too_large()
                if body.tell() >= SMALL_BODY:
                    if not self._room.take(len(piece)):
                        raise busy("large requests")
                    taken += len(piece)
                body.write(piece)
            if body.tell() < (request.content_length or 0):
                raise _broken_off()
            query = request.args.to_dict(flat=False)
            if request.mimetype == "multipart/form-data":
                data, fields = _split_form(body)
                yield data, {**fields, **query}
            else:
                yield body.getvalue(), query
        finally:
            self._room.give_back(taken)

    def _too_large(self) -> RequestError:
        detail = f"The body has more than {self._limit:,} bytes, which is the limit."
        return RequestError(413, "body_too_large", detail, limit="body_bytes", maximum=self._limit)


def _next_piece() -> bytes:
    try:
        return request.stream.read(SMALL_BODY)
    except (OSError, ParseException):
        raise _broken_off() from None


def _broken_off() -> RequestError:
    return RequestError(400, "incomplete_body", "The body stalled or broke off before its end.")


def _split_form(body: BytesIO) -> tuple[bytes, Query]:
    """The one file of a form, under any name, and the other fields as options."""
    body.seek(0)
    parser = MultiPartParser(lambda *_, **__: BytesIO(), max_form_parts=_MOST_PARTS)
    try:
        form, files = parser.parse(body, request.mimetype_params["boundary"].encode(), None)
    except (KeyError, ValueError, RequestEntityTooLarge):
        detail = f"The body is not a multipart form of at most {_MOST_PARTS} parts."
        raise RequestError(400, "invalid_form", detail) from None
    fields = form.to_dict(flat=False)
    found = [file.read() for _, file in files.items(multi=True)]
    found += [text.encode() for name in ("file", "graph") for text in fields.pop(name, ())]
    if len(found) != 1:
        detail = f"A form must hold one graph file, and this one holds {len(found)}."
        raise RequestError(422, "invalid_form", detail)
    return found[0], fields
