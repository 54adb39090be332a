"""Short files that ask for a great deal. Each would exhaust the machine if it were carried out."""

import json

import pytest

from tests.core.read.support import refusal

MANY = [f"n{number}" for number in range(20_000)]
GROUP = "{" + " ".join(MANY) + "}"
SOME = "{" + " ".join(MANY[:200]) + "}"
DEEP = 50_000


def with_entities(entities, name):
    return f"<!DOCTYPE graph [{''.join(entities)}]><graph><node id='{name}'/></graph>"


def laughs(first):
    entities = [f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)]
    return with_entities([f'<!ENTITY e0 "{first}">', *entities], "&e12;")


FILES = {
    "dot groups": ("edges", f"digraph {{ {GROUP} -> {GROUP} }}"),
    "dot lists": ("edges", f"digraph {{ {','.join(MANY)} -> {','.join(MANY)} }}"),
    "dot reopened": ("edges", f"graph {{ subgraph s {GROUP} subgraph s {{}} -- subgraph s {{}} }}"),
    "dot label": ("expansion", f'digraph {{ {SOME} -> {SOME} [label="{"x" * 9000}"] }}'),
    "dot escapes": ("label_length", f'digraph {{ {"x" * 9000} [label="' + "\\N" * 99_000 + '"] }'),
    "dot nesting": ("nesting", "digraph " + "{" * DEEP + "}" * DEEP),
    "mermaid groups": ("edges", f"graph TD\n{' & '.join(MANY)} --> {' & '.join(MANY)}"),
    "mermaid ids": ("expansion", f"graph TD\n{'x' * 9000} --> {' & '.join(MANY)}"),
    "mermaid nesting": ("nesting", "graph TD\n" + "subgraph s\n" * DEEP),
    "gml nesting": ("nesting", "graph [ " + "a [ " * DEEP),
    "xml nesting": ("nesting", "<graphml>" + "<a>" * DEEP),
    "xml laughs": ("expansion", laughs("ha")),
    "xml empty laughs": ("expansion", laughs("")),
    "xml repeats": ("expansion", with_entities([f'<!ENTITY e "{"x" * 9000}">'], "&e;" * 99_000)),
    "xml chain": (
        "nesting",
        with_entities(
            ['<!ENTITY e0 "">', *(f'<!ENTITY e{n + 1} "&e{n};">' for n in range(DEEP))], ""
        ),
    ),
    "elk hyperedge": (
        "edges",
        json.dumps(
            {"children": [{"id": 1}], "edges": [{"sources": [1] * 9000, "targets": [1] * 9000}]}
        ),
    ),
    "elk nesting": (
        "nesting",
        "".join(f'{{"id":{n},"children":[' for n in range(150)) + "]}" * 150,
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_is_stopped_at_the_limit(name):
    limit, text = FILES[name]
    error = refusal(text)
    assert (error.code, error.extra["limit"]) == ("limit_exceeded", limit)
