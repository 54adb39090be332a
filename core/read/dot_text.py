"""The plain text of a DOT label: escapes, record fields and HTML."""

from __future__ import annotations

import re

from core.read.markup import html_to_text, unescape

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_RECORD_TOKEN = re.compile(r"(?:\\.|[^\\{}|<])++|<[^<>]*+>|.", re.DOTALL)


def plain_label(label: str, names: dict[str, str], longest: int) -> str:
    """`names` holds what `\\N`, `\\G` and the like stand for. Expansion stops past `longest`."""
    if "\\" not in label:
        return unescape(label)
    room = longest

    def expand(escape: re.Match[str]) -> str:
        nonlocal room
        if escape[1] in "nlr":
            return "\n"
        name = names.get(escape[1], escape[1]) if room >= 0 else ""
        room -= len(name)
        return name

    return unescape(_ESCAPE.sub(expand, label)).removesuffix("\n")


def html_label(label: str, names: dict[str, str], longest: int) -> str:
    """Line ends in the source of an HTML label are only spaces."""
    text = html_to_text(label.replace("\n", " "))
    if "\\N" in text and "N" in names:
        text = text.replace("\\N", names["N"], longest // max(len(names["N"]), 1) + 1)
    return text


def record_label(label: str, names: dict[str, str], longest: int) -> str:
    """A record's fields, a line each, without their port names."""
    tokens = _RECORD_TOKEN.findall(label)
    fields = "".join("\n" if text in "{}|" else text for text in tokens if text[0] != "<")
    lines = (line.strip() for line in plain_label(fields, names, longest).split("\n"))
    return "\n".join(line for line in lines if line)
