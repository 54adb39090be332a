"""Runs Graphviz's DOT parser, as a script in a process of its own.

The parser keeps global state, reports errors on standard error, and may crash or stall on a hostile
file. Here it has bounded memory and processor time, and can open no file.

It is called through cgraph's C interface, in the library that pygraphviz's wheel carries:
pygraphviz's own classes tell neither the order of the edges nor which labels are HTML.

Arguments: the library, bytes of memory, seconds. DOT comes in on standard input, and JSON goes out.
"""

from __future__ import annotations

import contextlib
import ctypes
import gc
import json
import resource
import sys
from collections.abc import Callable, Iterator
from typing import Any

_NODE, _EDGE = 1, 2
_PERCENT = b"\xff"
"""Stands in for "%", since cgraph forgets names that begin with it. UTF-8 never has this byte."""


def main(library: str, memory: int, seconds: int) -> None:
    gc.disable()
    cgraph = _Cgraph(library)
    source = sys.stdin.buffer.read().replace(b"%", _PERCENT)
    for limit, most in (
        (resource.RLIMIT_AS, memory),
        (resource.RLIMIT_CPU, seconds),
        (resource.RLIMIT_CORE, 0),
        (resource.RLIMIT_NOFILE, 0),
    ):
        with contextlib.suppress(ValueError):  # The limit in force is lower already.
            resource.setrlimit(limit, (most, most))
    graph = cgraph.parse(source)
    sys.stdout.buffer.write(json.dumps(cgraph.describe(graph) if graph else None).encode())


def _text(value: bytes | None) -> str:
    return (value or b"").replace(_PERCENT, b"%").decode("utf-8", "replace")


def _walk(first: int | None, following: Callable[[int], int | None]) -> Iterator[int]:
    while first:
        yield first
        first = following(first)


class _Cgraph:
    def __init__(self, path: str) -> None:
        library = ctypes.CDLL(path)
        pointer, text, integer = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int

        def function(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
            return ctypes.PYFUNCTYPE(result, *arguments)((name, library))

        # As in the dot command. Without this default, no label and an empty one would look alike.
        function("agattr_text", pointer, pointer, integer, text, text)(
            None, _NODE, b"label", b"\\N"
        )
        self.parse = function("agmemread", pointer, text)
        self.is_directed = function("agisdirected", integer, pointer)
        self.name = function("agnameof", text, pointer)
        self.get = function("agget", text, pointer, text)
        self.first_node = function("agfstnode", pointer, pointer)
        self.next_node = function("agnxtnode", pointer, pointer, pointer)
        self.first_edge = function("agfstout", pointer, pointer, pointer)
        self.next_edge = function("agnxtout", pointer, pointer, pointer)
        self.head = function("aghead", pointer, pointer)
        self.first_subgraph = function("agfstsubg", pointer, pointer)
        self.next_subgraph = function("agnxtsubg", pointer, pointer)
        self.next_symbol = function("agnxtattr", pointer, pointer, integer, pointer)
        self.value = function("agxget", pointer, pointer, pointer)
        self.is_html = function("aghtmlstr", integer, pointer)
        self.strings: dict[int, int] = {}

    def describe(self, graph: int) -> dict[str, Any]:
        """Attribute values are indices into `strings`, so that a default is written only once."""
        nodes = list(_walk(self.first_node(graph), lambda node: self.next_node(graph, node)))
        index = {node: position for position, node in enumerate(nodes)}
        edges = sorted(
            (_sequence(edge), edge, index[node])
            for node in nodes
            for edge in _walk(self.first_edge(graph, node), lambda out: self.next_edge(graph, out))
        )
        subgraphs = [graph]
        for subgraph in subgraphs:
            subgraphs.extend(_walk(self.first_subgraph(subgraph), self.next_subgraph))
        return {
            "name": _text(self.name(graph)),
            "directed": bool(self.is_directed(graph)),
            "rankdir": _text(self.get(graph, b"rankdir")),
            "ranks": any(self.get(subgraph, b"rank") for subgraph in subgraphs),
            "clusters": any(self.get(subgraph, b"cluster") == b"true" for subgraph in subgraphs),
            "names": [_text(self.name(node)) for node in nodes],
            "sources": [tail for _, _, tail in edges],
            "targets": [index[self.head(edge)] for _, edge, _ in edges],
            "nodes": self.columns(graph, _NODE, nodes),
            "edges": self.columns(graph, _EDGE, [edge for _, edge, _ in edges]),
            "strings": [_text(ctypes.string_at(string)) for string in self.strings],
            "html": [number for string, number in self.strings.items() if self.is_html(string)],
        }

    def columns(self, graph: int, kind: int, objects: list[int]) -> dict[str, list[int]]:
        strings, columns = self.strings, {}
        first = self.next_symbol(graph, kind, None)
        for symbol in _walk(first, lambda last: self.next_symbol(graph, kind, last)):
            values = [self.value(item, symbol) for item in objects]
            numbers = [strings.setdefault(value, len(strings)) for value in values]
            columns[_text(_Symbol.from_address(symbol).name)] = numbers
        return columns


class _Symbol(ctypes.Structure):
    """The start of cgraph's `Agsym_t`."""

    _fields_ = (("link", ctypes.c_void_p * 2), ("name", ctypes.c_char_p))


class _Tag(ctypes.Structure):
    """The start of cgraph's `Agtag_t`, with which every object begins."""

    _fields_ = (("flags", ctypes.c_uint, 4), ("sequence", ctypes.c_uint, 28))


def _sequence(edge: int) -> int:
    """The order in which the edge was made, as cgraph's `AGSEQ` macro gives it."""
    return int(_Tag.from_address(edge).sequence)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
