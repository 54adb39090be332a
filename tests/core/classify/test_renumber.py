import random

import pytest

from core.classify import renumber
from tests.support import families
from tests.support.drawing import drawn, judged, scrambled


@pytest.mark.parametrize("seed", range(16))
def test_renumbering_leaves_a_drawing_as_it_was(seed, monkeypatch):
    rng = random.Random(seed)
    edges = families.random_sp(60, seed)
    if seed % 4 == 1:
        edges = [edge for edge in edges if not {0, 1} & set(edge)]
    if seed % 4 == 2:
        edges += [(2, 2), rng.choice(edges), rng.choice(edges)[::-1]]
    graph = scrambled(edges, seed, directed=seed % 4 != 3, sizes=True, labels=0.2)
    plain = drawn(graph)
    monkeypatch.setattr(renumber, "WORTHWHILE_EDGES", 1)
    drawing, _ = judged(graph)
    if graph["directed"]:
        assert drawing == plain
    assert drawing["guarantee"]["result"] == plain["guarantee"]["result"]


def test_contacts_and_the_tree_keep_the_graphs_own_numbers(monkeypatch):
    monkeypatch.setattr(renumber, "WORTHWHILE_EDGES", 1)
    graph = scrambled(families.random_sp(60), 0, directed=False)
    for part in drawn(graph, mode="contacts", include=("decomposition",))["decomposition"]:
        if part["kind"] == "edge":
            assert {part["source"], part["target"]} == set(graph["edges"][part["edge"]].values())
