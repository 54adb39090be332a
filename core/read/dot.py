"""DOT, parsed by Graphviz in a process of its own once a survey has found it within the limits."""

from __future__ import annotations

import importlib.machinery
import importlib.util
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from core.options import Direction
from core.read.builder import Builder
from core.read.dot_survey import survey
from core.read.dot_text import html_label, plain_label, record_label
from core.read.reading import malformed, quote, refusal
from core.text import node_size

_POINTS_PER_INCH = 72
_DIRECTIONS: dict[str, Direction] = {"TB": "down", "BT": "up", "LR": "right", "RL": "left"}
_LAYOUT = ("pos", "lp", "xlp", "head_lp", "tail_lp", "rects", "_draw_", "_ldraw_", "_hdraw_")
_STYLES = frozenset({"color", "fillcolor", "fontcolor", "penwidth", "style", "image"})
_NO_ATTRIBUTES = {"label": "\\N"}
_BOXES = ("box", "rect", "rectangle")
_SYNTAX_ERROR = re.compile(r"Error: .*?(syntax error|memory exhausted) in line (\d{1,9})(.*)")
_PROGRAM = Path(__file__).with_name("dot_process.py")


def read_dot(text: str, builder: Builder) -> None:
    parsed = _parse(*survey(text, builder), builder)
    builder.graph.directed = parsed["directed"]
    builder.direction = _DIRECTIONS.get(parsed["rankdir"].upper())
    for kind in ("ranks", "clusters"):
        if parsed[kind]:
            builder.warn(f"{kind}_ignored")
    names, longest = parsed["names"], builder.limits.label_length
    for name, (data, html) in zip(names, _attributes(parsed, "nodes", len(names)), strict=True):
        node = builder.node(name)
        if data != _NO_ATTRIBUTES:
            _describe_node(node, data, html, {"N": name, "G": parsed["name"]}, builder)
    rows = _attributes(parsed, "edges", len(parsed["sources"]))
    arrow, usual = ("->", "forward") if parsed["directed"] else ("--", "none")
    for source, target, (data, html) in zip(
        parsed["sources"], parsed["targets"], rows, strict=True
    ):
        label = data.pop("label", None) or data.pop("xlabel", None)
        if label:
            tail, head = names[source], names[target]
            meanings = {"T": tail, "H": head, "E": tail + arrow + head, "G": parsed["name"]}
            label = (html_label if html else plain_label)(label, meanings, longest).strip()
        if data:
            _warn_of_style(data, builder)
            if data.get("dir", usual) != usual or data.get("arrowhead") == "none":
                builder.warn("arrows_changed")
            if "tailport" in data or "headport" in data:
                builder.warn("ports_ignored")
        builder.edge(source, target, label, data)


def _parse(text: str, objects: int, builder: Builder) -> dict[str, Any]:
    """Give Graphviz several times the memory and time that a file of this size should need."""
    memory = 256_000_000 + 16 * len(text) + 1500 * objects
    seconds = 2 + len(text) // 2_000_000 + objects // 40_000
    command = [sys.executable, "-I", "-S", str(_PROGRAM), _library(), str(memory), str(seconds)]
    too_hard = refusal(
        "limit_exceeded", "Graphviz could not read this file within its time and memory", None
    )
    try:
        run = subprocess.run(
            command, input=text.encode(), capture_output=True, timeout=10 * seconds
        )
    except subprocess.TimeoutExpired:
        raise too_hard from None
    messages = run.stderr.replace(b"\xff", b"%").decode(errors="replace")
    if error := _SYNTAX_ERROR.search(messages):
        near = re.search(r"near '(.*)'", error[3])
        cause = f"not valid DOT: syntax error {f'near {quote(near[1])}' if near else 'here'}"
        if error[1] == "memory exhausted":
            cause = "this statement is too long for Graphviz; split it into shorter ones"
        elif near and near[1] in ("->", "--"):
            cause += ' (a digraph joins two ids with "->", and a graph with "--")'
        raise malformed(cause, int(error[2]))
    if run.returncode != 0:
        raise too_hard
    parsed: dict[str, Any] | None = json.loads(run.stdout)
    if parsed is None:
        raise malformed('there is no "digraph { ... }" or "graph { ... }" in this DOT file', 1)
    if messages:
        builder.warn("syntax_doubtful", messages.partition("\n")[0].removeprefix("Warning: "))
    return parsed


def _library() -> str:
    """The path of pygraphviz's native module, found without loading it into this process."""
    package = importlib.util.find_spec("pygraphviz")
    folders = list(package.submodule_search_locations or ()) if package else []
    module = importlib.machinery.PathFinder.find_spec("_graphviz", folders)
    if module is None or module.origin is None:
        raise ModuleNotFoundError("Reading DOT needs the pygraphviz package.")
    return module.origin


def _attributes(
    parsed: dict[str, Any], kind: str, count: int
) -> Iterator[tuple[dict[str, str], bool]]:
    """Each node's or edge's attributes, and whether its label is HTML."""
    strings, html = parsed["strings"], set(parsed["html"])
    columns = [(name, values) for name, values in parsed[kind].items() if name not in _LAYOUT]
    labels = parsed[kind].get("label")
    for row in range(count):
        data = {name: text for name, values in columns if (text := strings[values[row]])}
        yield data, labels is not None and labels[row] in html


def _describe_node(
    node: int, data: dict[str, str], html: bool, names: dict[str, str], builder: Builder
) -> None:
    shape = data.get("shape", "box")
    label: str | None = data.pop("label", "")
    if shape == "point":
        label = ""
    elif label == "\\N":
        label = None
    elif label:
        record = shape in ("record", "Mrecord")
        convert = html_label if html else record_label if record else plain_label
        label = convert(label, names, builder.limits.label_length)
    if shape not in _BOXES:
        builder.warn("styles_ignored")
    _warn_of_style(data, builder)
    width, height = (_points(data.pop(key, None)) for key in ("width", "height"))
    builder.describe(node, label, data)
    if width is None and height is None:
        return
    builder.resize(node, width, height)
    text = names["N"] if label is None else label
    if text and data.get("fixedsize", "false").lower() in ("false", "no", "0"):
        # Unless it is fixed, a DOT size is the least that the box may have.
        both = (builder.graph.widths, builder.graph.heights)
        for sizes, needed in zip(both, node_size(text), strict=True):
            if sizes.get(node, needed) < needed:
                del sizes[node]


def _warn_of_style(data: dict[str, str], builder: Builder) -> None:
    if "invis" in data.get("style", ""):
        builder.warn("invisible_drawn")
    elif not _STYLES.isdisjoint(data):
        builder.warn("styles_ignored")


def _points(inches: str | None) -> float | None:
    """Graphviz reads the number at the start of a size, and passes over a size that has none."""
    number = re.match(r"\s*+[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?", inches or "")
    return round(float(number[0]) * _POINTS_PER_INCH, 6) if number else None
