"""Bytes to text, however the file was saved. The text has Unix line ends and no NUL."""

from __future__ import annotations

import codecs
import re
from typing import Any

from core.read.reading import malformed, warning

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BINARIES = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document; save the sheet as CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"\x89PNG": "a picture, not a graph",
    b"\xff\xd8\xff": "a picture, not a graph",
    b"%PDF-": "a PDF document, not a graph",
}
_DECLARED = re.compile(rb"""(?:<\?xml[^>]{0,80}encoding|\bcharset) ?= ?["']?([-\w]{1,20})""")
_CHARACTER_SETS = re.compile(  # Python's other codecs, such as punycode, are not for files.
    r"(?i)(?:windows|cp)-?\d+|iso[-_]?8859[-_]\d+|latin-?\d|koi8-[ru]|big-?5|gb\w+|euc[-_]\w+"
    r"|shift[-_]jis|macintosh"
)
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")


def decode(data: bytes) -> tuple[str, list[dict[str, Any]]]:
    """The text, with a warning if its encoding had to be assumed."""
    for signature, kind in _BINARIES.items():
        if data.startswith(signature):
            raise malformed(f"the file is {kind}")
    text, assumed = _to_text(data)
    text = _unix_lines(text).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text or (assumed and _CONTROL.search(text)):
        raise malformed("the file is not text: it holds control bytes")
    return text, [warning("encoding_assumed")] if assumed else []


def _to_text(data: bytes) -> tuple[str, bool]:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), _wide_encoding(data))
    if marked:
        return _strictly(data, marked), False
    try:
        return data.decode(), False
    except UnicodeDecodeError:
        pass
    declared = _DECLARED.search(data, 0, 4096)
    if declared and _CHARACTER_SETS.fullmatch(name := declared[1].decode()):
        try:
            return _strictly(data, name.lower().replace("big-5", "big5")), False
        except LookupError:
            raise malformed(f"the encoding {name} is not known; save the file as UTF-8") from None
    readable = data.decode(errors="ignore")
    letters = len(readable) - len(readable.encode("ascii", errors="ignore"))
    damaged_utf8 = letters >= len(data) - len(readable.encode())
    return _strictly(data, "utf-8" if damaged_utf8 else "windows-1252"), True


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark shows in its zero bytes: every format has ASCII punctuation."""
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if len(data) % 2 or abs(even - odd) * 8 < min(len(data), 400) or even == odd:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _unix_lines(data[: error.start].decode(encoding, "replace")).count("\n") + 1
        cause = f"the byte 0x{data[error.start]:02X} is not {encoding} text; save the file as UTF-8"
        raise malformed(cause, line) from None


def _unix_lines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
