"""Edge lists: CSV, TSV and spaced text, with or without a header. Every cell stays text."""

from __future__ import annotations

import unicodedata

from core.read.builder import Builder
from core.read.reading import malformed, quote
from core.read.table import ARROWS, SPACES, Row, split_rows
from core.read.table_header import Header, find_header, is_number

_FORMAT_NAMES = {SPACES: "edgelist", ARROWS: "edgelist", "\t": "tsv"}
_LABEL_COLUMNS = ("label", "edge label", "edge_label")
_MOST_TITLE_ROWS = 5
_MOST_CELLS_ALONE = 4


def read_edge_list(text: str, format: str | None, builder: Builder) -> str:
    """Returns the name of the format that the list turned out to have."""
    separator, rows = split_rows(text, format, builder)
    if not rows:
        raise malformed("the file has no edges, only blank lines and comments")
    if separator != SPACES and "\n" not in text and len(rows[0][1]) > _MOST_CELLS_ALONE:
        cause = "the file is one long row. If curl sent it, use --data-binary: -d drops line ends"
        raise malformed(cause, 1)
    reader = _Reader(rows, builder)
    header = find_header([cells for _, cells in rows])
    if header:
        reader.use_header(header)
    else:
        reader.use_first_columns()
    if separator == SPACES and format is None:
        reader.refuse_prose()
    reader.read()
    return format or _FORMAT_NAMES.get(separator, "csv")


class _Reader:
    def __init__(self, rows: list[Row], builder: Builder) -> None:
        self.rows = rows
        self.builder = builder
        self.line = rows[0][0]
        self.source, self.target = 0, 1
        self.header: list[str] = []
        self.spellings: dict[str, str] = {}
        builder.place = lambda: self.line

    def skip_title(self, count: int) -> None:
        if count:
            self.builder.warn("lines_skipped", " ".join(filter(None, self.rows[0][1])))
        self.rows = self.rows[count:]
        self.line = self.rows[0][0]

    def use_header(self, header: Header) -> None:
        self.skip_title(header.row)
        self.source, self.target, self.header = header.source, header.target, self.rows[0][1]
        if not header.certain:
            self.builder.warn("header_assumed", ", ".join(self.header))
        del self.rows[0]
        # Files that were joined end to end repeat their header.
        repeats = [line for line, cells in self.rows if cells == self.header]
        if repeats and not header.names_nodes:
            self.line = repeats[0]
            self.builder.warn("lines_skipped", ", ".join(self.header))
            self.rows = [row for row in self.rows if row[1] != self.header]

    def use_first_columns(self) -> None:
        """Skip a title of one cell a row, and take the first two columns that hold anything."""
        for count, (_, cells) in enumerate(self.rows[: _MOST_TITLE_ROWS + 1]):
            if sum(map(bool, cells)) > 1:
                self.skip_title(count)
                filled = (
                    column
                    for column in range(min(len(cells), 50))
                    if any(any(row[column : column + 1]) for _, row in self.rows)
                )
                self.source = next(filled, 0)
                self.target = next(filled, self.source + 1)
                return

    def refuse_prose(self) -> None:
        """Spaced words are a graph only if it is plain which two of each line are the nodes."""
        widths = {len(cells) for _, cells in self.rows}
        triples = not self.header and widths == {3} and len(self.rows) > 1
        if triples and not any(set(cells[1]) <= set("<>-=~.") for _, cells in self.rows):
            ends = {name for _, cells in self.rows for name in cells[:2]}
            if not any(cells[2] in ends and not is_number(cells[2]) for _, cells in self.rows):
                return
        for line, cells in self.rows:
            extra = cells[len(self.header) or 2 :]
            if not all(is_number(cell) or cell.startswith("{") for cell in extra):
                raise malformed(
                    f"{quote(' '.join(cells))} is in no known format; in an edge list, separate "
                    "the source from the target with a comma, or quote names that hold spaces",
                    line,
                )

    def read(self) -> None:
        builder, source, target = self.builder, self.source, self.target
        names = _column_names(self.header, max((len(cells) for _, cells in self.rows), default=0))
        label = next((name for name in names if name.lower() in _LABEL_COLUMNS), "")
        kind = next((name for name in names if name.lower() == "type"), "")
        undirected = 0
        for line, cells in self.rows:
            self.line = line
            if len(cells) <= max(source, target) or not (cells[source] and cells[target]):
                missing = "target" if any(cells[source : source + 1]) else "source"
                cause = f"the row {quote(' '.join(filter(None, cells)))} has no {missing}"
                raise malformed(f"{cause}; an edge list names two nodes a row", self.line)
            tail, head = self.node(cells[source]), self.node(cells[target])
            if len(cells) == 2:
                builder.edge(tail, head)
                continue
            data = {
                names[column]: cell
                for column, cell in enumerate(cells)
                if cell and cell != "{}" and column != source and column != target
            }
            if data and any(cells[max(len(self.header), target + 1) :]):
                builder.warn("columns_ignored")
            undirected += data.get(kind, "").lower() == "undirected"  # As Gephi writes it.
            builder.edge(tail, head, data.pop(label, None), data)
        builder.settle_directed(undirected)
        self.doubt_first_row()

    def node(self, name: str) -> int:
        """An accented letter is the same whether it was saved as one code point or as two."""
        if not name.isascii():
            self.builder.check_length(name)
            name = self.spellings.setdefault(unicodedata.normalize("NFC", name), name)
        return self.builder.node(name)

    def doubt_first_row(self) -> None:
        """An unknown header shows as two words that are joined to nothing else."""
        graph = self.builder.graph
        if self.header or len(graph.sources) < 3 or any(is_number(str(n)) for n in graph.ids[:2]):
            return
        if min(graph.sources[1:]) > 1 and min(graph.targets[1:]) > 1:
            self.line = self.rows[0][0]
            self.builder.warn("header_possible", ", ".join(self.rows[0][1]))


def _column_names(header: list[str], width: int) -> list[str]:
    """A different name for each column: the header's, or else `column3` and so on."""
    names: dict[str, None] = {}
    for column in range(width):
        name = header[column] if column < len(header) else ""
        while not name or name in names:
            name += f"column{column + 1}"
        names[name] = None
    return list(names)
