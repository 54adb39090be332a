"""Tells an edge list's header from its first edge."""

from __future__ import annotations

import re
from dataclasses import dataclass

_CERTAIN = ((("source", "src", "from"), ("target", "tgt", "dst", "dest", "destination", "to")),)
_LIKELY = (
    *(
        ((source,), (target,))
        for source, target in (
            ("parent", "child"),
            ("predecessor", "successor"),
            ("upstream", "downstream"),
            ("caller", "callee"),
            ("origin", "destination"),
            ("sender", "receiver"),
            ("sender", "recipient"),
            ("start", "end"),
            ("tail", "head"),
            ("source", "sink"),
            ("u", "v"),
            ("von", "nach"),
            ("quelle", "ziel"),
            ("source", "cible"),
            ("origen", "destino"),
        )
    ),
    *(
        ((stem + first,), (stem + second,))
        for stem in ("node", "vertex", "id")
        for first, second in ("12", "ab")
    ),
)
_ORNAMENT = re.compile(r"[\W_]++")
_AFFIX = re.compile(r"\A(?:node|vertex)(?=..)|(?<=..)(?:node|vertex|task)?(?:id|name)?\Z")
_NUMBER = re.compile(r"[-+]?[\d.,]*\d(?:[eE][-+]?\d++)?")
_MOST_TITLE_ROWS = 20


@dataclass(frozen=True, slots=True)
class Header:
    """The header is the row numbered `row`, and `source` and `target` are its two columns."""

    row: int
    source: int
    target: int
    certain: bool
    names_nodes: bool = False  # other rows use its names as nodes


def named_columns(cells: list[str]) -> tuple[int, int, bool] | None:
    """The columns whose names say source and target, and whether no edge would be so named."""
    names = [_AFFIX.sub("", _ORNAMENT.sub("", cell[:40].lower())) for cell in cells[:200]]
    for pairs in (_CERTAIN, _LIKELY):
        for sources, targets in pairs:
            source = next((names.index(name) for name in sources if name in names), None)
            target = next((names.index(name) for name in targets if name in names), None)
            if source is not None and target is not None:
                return source, target, pairs is _CERTAIN
    return None


def find_header(rows: list[list[str]]) -> Header | None:
    """A row of column names, below any title, that the rest of the table does not use as nodes."""
    width = len(rows[-1])
    above = 0  # How many rows so far could be edges.
    for number, cells in enumerate(rows[:_MOST_TITLE_ROWS]):
        named = named_columns(cells)
        wordy = len(cells) > width and number + 1 < len(rows) and len(rows[number + 1]) < len(cells)
        if named and not (wordy and named[0] > 0):  # A title may well say "from" and "to".
            source, target, certain = named
            if certain and not above:
                names_nodes = _used_as_nodes(rows[number:], 0, source, target)
                return Header(number, source, target, not names_nodes, names_nodes)
            if (certain or not above) and not _used_as_nodes(rows, number, source, target):
                evident = certain or _heads_numbers(rows, number)
                if evident or number + 1 < len(rows):
                    return Header(number, source, target, evident)
        if sum(map(bool, cells)) > 1 and not wordy:
            if (
                not above
                and _heads_numbers(rows, number)
                and not _used_as_nodes(rows, number, 0, 1)
            ):
                later = (named_columns(row) for row in rows[number + 1 : _MOST_TITLE_ROWS])
                if all(cells[:2]) and not any(later):
                    return Header(number, 0, 1, False)
            above += 1
    return None


def is_number(cell: str) -> bool:
    return len(cell) < 40 and _NUMBER.fullmatch(cell) is not None


def _used_as_nodes(rows: list[list[str]], number: int, source: int, target: int) -> bool:
    """Whether other rows have these names, or names of the same series, as `node3` is."""
    names = {rows[number][source], rows[number][target]}
    stems = {name.rstrip("0123456789") for name in names if name[-1:].isdigit()}
    for cells in rows:
        if cells != rows[number]:
            for cell in (*cells[source : source + 1], *cells[target : target + 1]):
                if cell in names or (stems and cell.rstrip("0123456789") in stems):
                    return True
    return False


def _heads_numbers(rows: list[list[str]], number: int) -> bool:
    """Whether the row is all words, and some column below it is all numbers."""
    cells, below = rows[number][:200], rows[number + 1 : number + 51]
    if not below or any(map(is_number, cells)) or not any(map(str.isalpha, cells[0])):
        return False
    return any(
        name and all(column < len(row) and is_number(row[column]) for row in below)
        for column, name in enumerate(cells)
        if column > 1 or len(below) > 1
    )
