"""Every representation meets the paper's definitions, and stays small."""

import json
import random

import pytest

from core.contacts import draw_contacts
from core.options import Options
from tests.core.contacts.definitions import assert_lemma
from tests.core.contacts.graphs import graph_and_tree
from tests.support import families


def drawn(edges, lone=(), **options):
    graph, tree = graph_and_tree(edges, lone)
    drawing = draw_contacts(graph, tree, Options(**options))
    assert_lemma(graph.ids, edges, drawing, **options)
    return drawing


@pytest.mark.parametrize(
    "size", [*range(1, 9), *(pytest.param(size, marks=pytest.mark.sweep) for size in (9, 10))]
)
def test_every_small_graph(size):
    for edges in families.every(size):
        drawn(edges)
        drawn(edges[::-1])


@pytest.mark.parametrize("count", [150, pytest.param(2000, marks=pytest.mark.sweep)])
def test_random_graphs_with_repeated_edges_and_virtual_poles(count):
    for seed in range(count):
        rng = random.Random(seed)
        edges = families.random_sp(rng.randint(2, 50), seed, degree=rng.randint(3, 12))
        edges += rng.choices(edges, k=rng.choice([0, 0, 3]))
        rng.shuffle(edges)
        # Pulling a pole apart leaves sources or sinks that a virtual pole joins again.
        opened = rng.choice([(), (), (0,), (1,), (0, 1)])
        edges = [tuple(f"{v}/{k}" if v in opened else v for v in e) for k, e in enumerate(edges)]
        drawn(
            edges,
            lone=["lone"] * (seed % 5 == 0),
            direction=rng.choice(["up", "down", "left", "right"]),
            spacing=rng.choice([0, 0.3, 7.1, 20, 1e6]),
        )


@pytest.mark.parametrize("family", families.FAMILIES)
def test_families(family):
    drawn(families.FAMILIES[family](3 if family in ("random_flat", "lopsided_fan") else 7))


@pytest.mark.parametrize("lone", ["", "a", "abc"])
def test_graph_without_edges(lone):
    drawing = drawn([], lone)
    assert (len(drawing["crosses"]), drawing["contacts"]) == (len(lone), [])
    assert min(drawing["width"], drawing["height"]) > 0


def test_undirected_edges_take_their_direction_from_the_tree():
    edges = [("a", "b"), ("b", "c"), ("a", "c")]
    graph, tree = graph_and_tree(edges)
    graph.sources, graph.targets, graph.directed = graph.targets, graph.sources, False
    assert_lemma(graph.ids, edges, draw_contacts(graph, tree, Options()))


def test_labels_and_data_are_kept_and_dummy_ids_are_fresh():
    graph, tree = graph_and_tree([("dummy-1", 7), ("dummy-1", "dummy-2"), ("dummy-2", 7)])
    graph.labels, graph.node_data = {1: "Seven"}, {2: {"k": 1}}
    graph.edge_labels, graph.edge_data = {0: "skip"}, {1: {"weight": 2}}
    drawing = json.loads(json.dumps(draw_contacts(graph, tree, Options())))
    assert [(c["id"], c.get("label"), c.get("data"), c["dummy"]) for c in drawing["crosses"]] == [
        ("dummy-1", None, None, False),
        (7, "Seven", None, False),
        ("dummy-2", None, {"k": 1}, False),
        ("dummy-3", None, None, True),
    ]
    kept = [(contact.get("label"), contact.get("data")) for contact in drawing["contacts"]]
    assert kept == [("skip", None), (None, None), (None, {"weight": 2}), (None, None)]


@pytest.mark.parametrize("family", ["path", "nested_forks", "nested_skips", "zigzag"])
def test_deep_graphs_need_no_recursion_and_grow_linearly(family):
    graph, tree = graph_and_tree(families.FAMILIES[family](3000))
    drawing = draw_contacts(graph, tree, Options())
    assert max(drawing["width"], drawing["height"]) < 60 * len(graph.sources)
