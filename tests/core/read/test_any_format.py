"""What holds for every format: detection, round trips, encodings and limits."""

import random
import subprocess
import sys
from pathlib import Path

import pytest

from core.read import FORMATS
from tests.core.read.support import by_id, codes, edges, pairs, read, refusal
from tests.core.read.writers import EDGE_LISTS, WRITERS

NODES = {"Café": "Crème €", "007": None, "b": None}
EDGES = [("007", "b", None), ("Café", "007", "süß"), ("007", "b", None)]
SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be, unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "stray space": lambda text: "\n \n" + text.replace("\n", " \n\n"),
    "fence": lambda text: f"# Notes\n\nSee below.\n\n```\n{text}\n```\n",
}


@pytest.mark.parametrize("format", FORMATS)
def test_a_random_graph_comes_back_as_it_was_written(format):
    chance = random.Random(format)

    def label():
        letters = [*"ab7é日\\\"'<>&#%;,|[]{}()-=`*", "-->", "&amp;", "a b", "\\n", "<b>"]
        return (
            "".join(chance.choices(letters, k=chance.randint(1, 6)))
            if chance.random() < 0.6
            else None
        )

    for _ in range(6 if format == "dot" else 60):
        names = chance.sample(
            ["a", "B", "007", "7", "é", "n_1", "日本", "x.y"], chance.randint(1, 8)
        )
        nodes = {name: label() for name in names}
        links = [(*chance.choices(names, k=2), label()) for _ in range(chance.randint(1, 15))]
        reading = read(WRITERS[format](nodes, links))
        found = [(*ends, reading.graph.edge_labels.get(n)) for n, ends in enumerate(edges(reading))]
        assert (reading.format, found) == (format, links)
        if format not in EDGE_LISTS:
            assert reading.graph.ids == names
            assert by_id(reading, "labels") == {name: text for name, text in nodes.items() if text}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("format", FORMATS)
def test_the_way_it_was_saved_changes_nothing(format, saved):
    text = WRITERS[format](NODES, EDGES)
    reading = read(SAVED[saved](text))
    assert reading.graph == read(text, format).graph
    assert codes(reading) == ({"encoding_assumed"} if saved == "windows" else set())


@pytest.mark.parametrize(("limit", "enough"), [("nodes", 3), ("edges", 3), ("label_length", 4)])
@pytest.mark.parametrize("format", FORMATS)
def test_limits_are_exact(format, limit, enough):
    text = WRITERS[format](dict.fromkeys(NODES), EDGES)
    assert len(edges(read(text, **{limit: enough}))) == 3
    error = refusal(text, **{limit: enough - 1})
    assert (error.code, error.extra["limit"]) == ("limit_exceeded", limit)


def test_a_stated_format_overrides_detection():
    assert edges(read("[a],[b]\n", "csv")) == [("[a]", "[b]")]
    assert edges(read("a,b c\n", "edgelist")) == [("a,b", "c")]
    assert refusal("a,b\n", "dot").code == "invalid_file"
    assert refusal("a,b\n", "xlsx").code == "unknown_format"


def test_a_declared_encoding_is_used():
    text = '<?xml version="1.0" encoding="windows-1251"?><graph><node id="узел"/></graph>'
    reading = read(text.encode("cp1251"))
    assert (reading.graph.ids, reading.warnings) == (["узел"], [])


def test_the_first_flowchart_of_a_readme_is_read():
    blocks = ["sh\nmake", "mermaid\nsequenceDiagram\nx->>y: hi", "mermaid\ngraph LR\na-->b"]
    readme = "[![badge](b.svg)](b)\n" + "".join(f"```{block}\n```\n" for block in blocks)
    assert (edges(read(readme)), read(readme).warnings) == (pairs("ab"), [])
    assert codes(read(readme + "~~~dot\ndigraph { z }\n~~~")) == {"graphs_ignored"}
    assert refusal(readme.replace("a-->b", "a->b")).extra["line"] == 11


@pytest.mark.parametrize(
    "body", ["digraph dag {\na -> b\n}", "digraph\n{ a -> b }", "flowchart TD\na --> b"]
)
@pytest.mark.parametrize("log", ["Building DAG of jobs...\n", "[INFO] Scanning\n" * 500], ids=len)
def test_a_log_above_the_graph_is_skipped(log, body):
    reading = read(log + body)
    assert (edges(reading), codes(reading)) == (pairs("ab"), {"lines_skipped"})


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"PK\x03\x04rest", "spreadsheet"),
        (b"a,b\0\0\0c,d", "not text"),
        ("é,ü\n".encode() + b"\xe9,b", "Line 2: the byte 0xE9"),
        (b"sequenceDiagram\na->>b: hi\n", "no other kind"),
        (b"a[One] --> b[Two]\n", "flowchart TD"),
    ],
)
def test_what_is_no_graph_is_named(data, cause):
    assert cause in refusal(data).detail


def test_no_heavy_library_is_loaded_into_the_caller():
    script = "import sys, core.read as r; r.read_graph(b'[[1,2]]'); print(*sys.modules)"
    root = Path(__file__).parents[3]
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=root).split()
    assert not {"networkx", "numpy", "pygraphviz"} & set(loaded)
