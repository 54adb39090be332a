"""Short ways to read a text and to look at what came of it."""

import pytest

from core.errors import InputError
from core.read import Limits, read_graph


def read(text, format=None, **limits):
    return read_graph(text.encode() if isinstance(text, str) else text, format, Limits(**limits))


def refusal(text, format=None, **limits):
    with pytest.raises(InputError) as caught:
        read(text, format, **limits)
    return caught.value


def assert_fault(text, line, cause):
    error = refusal(text)
    assert (error.code, error.extra["line"]) == ("invalid_file", line), error.detail
    assert cause in error.detail, error.detail


def edges(reading):
    graph = reading.graph
    return [(graph.ids[a], graph.ids[b]) for a, b in zip(graph.sources, graph.targets, strict=True)]


def pairs(text):
    """`"ab bc"` is the edges from a to b and from b to c."""
    return [tuple(pair) for pair in text.split()]


def by_id(reading, member):
    return {
        reading.graph.ids[node]: value for node, value in getattr(reading.graph, member).items()
    }


def codes(reading):
    return {warning["code"] for warning in reading.warnings}


def pointers(error):
    return [fault["pointer"] for fault in error.extra["errors"]]
