"""A refusal comes with edges that show why."""

import random

import networkx as nx
import pytest

from core.errors import DrawError
from tests.support import families
from tests.support.drawing import drawn


def refusal(edges, directed=True):
    with pytest.raises(DrawError) as caught:
        drawn(families.as_graph(edges, directed), strict=True)
    assert caught.value.code == "not_series_parallel"
    witness = [(edge["source"], edge["target"]) for edge in caught.value.extra["witness"]]
    assert witness and set(witness) <= set(edges)
    return caught.value, witness


def test_a_cycle_is_the_shortest_through_its_node():
    error, witness = refusal([*families.path(50), (30, 27), (49, 28)])
    assert error.extra["reason"] == "cycle"
    assert [head for _, head in witness] == [tail for tail, _ in witness[1:] + witness[:1]]
    assert len(witness) in (4, 22)


def test_a_bridge_is_named_by_its_ends():
    bridge = [("s", "a"), ("s", "b"), ("a", "b"), ("a", "t"), ("b", "t")]
    error, witness = refusal([("before", "s"), *bridge, ("t", "after")])
    assert witness == bridge
    assert "from 'a' to 'b'" in error.detail


def test_virtual_edges_stay_out_of_a_witness():
    zigzag = [("a", "x"), ("b", "x"), ("b", "y")]
    assert refusal(zigzag)[1] == zigzag


def test_repeated_edges_and_loops():
    error, witness = refusal([(0, 1), (1, 2), (1, 2)])
    assert (error.extra["reason"], witness) == ("repeated_edge", [(1, 2), (1, 2)])
    error, witness = refusal([(0, 1), (1, 2), (2, 1)], directed=False)
    assert (error.extra["reason"], witness) == ("repeated_edge", [(1, 2), (2, 1)])
    error, witness = refusal([(0, 1), (1, 1)])
    assert (error.extra["reason"], witness) == ("self_loop", [(1, 1)])


@pytest.mark.parametrize("seed", range(40))
def test_a_bridge_witness_is_small_and_is_refused_by_itself(seed):
    rng = random.Random(seed)
    edges = sorted({tuple(sorted(rng.sample(range(30), 2))) for _ in range(70)})
    error, witness = refusal(edges)
    assert error.extra["reason"] == "bridge"
    assert max(degree for _, degree in nx.Graph(witness).degree) <= 3
    refusal(witness)


@pytest.mark.parametrize("seed", range(20))
def test_an_undirected_witness_is_a_subdivided_k4(seed):
    edges = list(nx.random_regular_graph(3 + seed % 3, 40, seed).edges)
    error, witness = refusal(edges, directed=False)
    assert error.extra["reason"] == "k4"
    assert sorted(d for _, d in nx.Graph(witness).degree if d != 2) == [3, 3, 3, 3]
    refusal(witness, directed=False)


def test_a_block_whose_cut_nodes_cannot_be_its_poles():
    edges = [*families.fan(3), (2, "left"), (3, "right")]
    error, witness = refusal(edges, directed=False)
    assert (error.extra["reason"], witness) == ("k4", edges)


def test_blocks_that_do_not_form_a_path():
    petals = [edge for at in (1, 3, 5) for edge in ((0, at), (at, at + 1), (at + 1, 0))]
    assert refusal(petals, directed=False)[0].extra["reason"] == "branching"


@pytest.mark.parametrize("seed", range(40))
def test_a_branching_witness_is_refused_by_itself(seed):
    chance = random.Random(seed)
    tree = [(chance.randrange(node), node) for node in range(1, 12)]
    at = chance.randrange(12)
    edges = [*tree, (0, "x"), (0, "y"), (at, "p"), ("p", "q"), ("q", at)]
    error, witness = refusal(edges, directed=False)
    assert error.extra["reason"] == refusal(witness, directed=False)[0].extra["reason"]


def test_without_strict_the_witness_is_a_warning():
    bridge = [("s", "a"), ("s", "b"), ("a", "b"), ("a", "t"), ("b", "t")]
    (warning,) = drawn(bridge)["warnings"]
    assert warning["code"] == "not_series_parallel"
    assert warning["witness"] == refusal(bridge)[0].extra["witness"]
