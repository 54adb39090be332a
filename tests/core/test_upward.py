"""Theorem 1, before the independent judge."""

import math
import random

import pytest

from core.errors import DrawError
from tests.support import families
from tests.support.drawing import drawn, judged, random_lopsided, scrambled
from tests.support.families import Q, edges_of

sweep = pytest.mark.sweep
DIRECTIONS = ["up", "down", "left", "right"]


def draw_strictly(graph, **options):
    drawing, verdict = judged(graph, strict=True, **options)
    promise = drawing["guarantee"]
    assert (promise["class"], promise["planar"], promise["max_bends"]) == (
        "series-parallel",
        True,
        1,
    )
    return drawing, verdict


def random_options(rng):
    return {"direction": rng.choice(DIRECTIONS), "spacing": rng.choice([20, 20, 0.5, 7.3, 60])}


@pytest.mark.parametrize(
    "size", [*range(1, 9), *(pytest.param(n, marks=sweep) for n in (9, 10, 11))]
)
def test_every_small_graph(size):
    for index, edges in enumerate(families.every(size)):
        draw_strictly(edges, node_shape="point" if index % 2 else "box")


@pytest.mark.parametrize(
    "seeds",
    [range(80), *(pytest.param(range(n, n + 1000), marks=sweep) for n in (100, 1100, 2100))],
)
def test_random_graphs_with_shuffled_edges_boxes_and_labels(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        edges = families.random_sp(rng.randint(3, 100), seed, degree=rng.randint(3, 12))
        graph = scrambled(edges, seed, sizes=seed % 4 > 0, labels=rng.choice([0, 0, 0.4]))
        draw_strictly(graph, **random_options(rng))


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(100, 700), marks=sweep)])
def test_random_graphs_that_need_triangles(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        if seed % 2:
            edges = random_lopsided(rng.choice([1, 4, 8]), seed)
        else:
            edges = families.lopsided_fan(rng.randint(2, 5))
        graph = scrambled(edges, seed, sizes=seed % 3 > 0, labels=rng.choice([0, 0.3, 1]))
        draw_strictly(graph, **random_options(rng))


@pytest.mark.parametrize("seed", range(30))
def test_graphs_that_need_virtual_poles(seed):
    rng = random.Random(seed)
    inner = [edge for edge in families.random_sp(60, seed) if not {0, 1} & set(edge)]
    forest = [(100 + rng.randrange(node), 100 + node) for node in range(1, 25)]
    forest += [(200 + node, 200 + rng.randrange(node)) for node in range(1, 25)]
    graph = scrambled(inner + forest, seed, sizes=True, labels=rng.choice([0, 0.3]))
    graph["nodes"] += [{"id": f"lone {index}"} for index in range(seed % 4)]
    drawing, _ = draw_strictly(graph, **random_options(rng))
    assert drawing["guarantee"]["result"] == "virtual-poles"


@pytest.mark.parametrize("name", families.FAMILIES)
@pytest.mark.parametrize("shape", ["box", "point"])
def test_hard_families(name, shape):
    for size in (2, 3) if name == "random_flat" else (3, 4, 8):
        drawing, _ = draw_strictly(families.FAMILIES[name](size), node_shape=shape)
        assert drawing["guarantee"]["result"] == "theorem-1"


@pytest.mark.parametrize("degree", range(3, 14))
def test_the_lower_bound_graph_takes_exactly_its_degree_in_slopes(degree):
    drawing, verdict = draw_strictly(families.lower_bound(degree))
    assert verdict.slopes == drawing["metrics"]["slopes"] == degree


def test_slopes_come_from_the_papers_set():
    for degree in (4, 6, 7):
        drawing = drawn(families.random_sp(150, degree=degree))
        for edge in drawing["edges"]:
            for (x0, y0), (x1, y1) in zip(edge["points"], edge["points"][1:], strict=False):
                assert math.sin(degree * math.atan2(x1 - x0, y1 - y0)) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "edges",
    [
        pytest.param(lambda: families.nested_forks(3000), id="forks"),
        pytest.param(lambda: families.shared_skips(3000), id="skips"),
        pytest.param(lambda: families.path(100_000), id="path", marks=sweep),
        pytest.param(lambda: families.nested_forks(10_000), id="deep", marks=sweep),
        pytest.param(lambda: families.fan(10_000), id="fan", marks=sweep),
    ],
)
def test_depth_is_no_obstacle(edges):
    drawing = drawn(edges(), strict=True, include=("decomposition",))
    assert drawing["metrics"]["crossings"] == 0
    assert sum(part["kind"] == "edge" for part in drawing["decomposition"]) == len(drawing["edges"])


def test_nested_triangles_grow_linearly():
    small, _ = draw_strictly(families.nested_lopsided(50))
    large = drawn(families.nested_lopsided(200), strict=True)
    assert large["guarantee"]["max_slopes"] == 7
    assert large["width"] < 4.4 * small["width"]
    assert large["height"] < 4.4 * small["height"]


@pytest.mark.parametrize("nest_first", [True, False])
def test_a_plain_chain_beside_nested_triangles_leaves_their_growth_linear(nest_first):
    def height(depth):
        fan, tree = ("P", *[("S", Q, Q)] * 4), Q
        for _ in range(depth):
            chains = [("S", fan, Q, tree, Q, fan), ("S", Q, Q)]
            tree = ("P", Q, *(chains if nest_first else chains[::-1]))
        return draw_strictly(edges_of(tree))[0]["height"]

    assert height(24) < 2.5 * height(12)


def doubling(depth):
    """Nested triangles. The chains beside each make the next one several times higher."""
    fan, tree = ("P", *[("S", Q, Q)] * 6), Q
    for _ in range(depth):
        beside = ("P", ("S", Q, Q), ("S", Q, tree, Q), ("S", Q, Q), ("S", Q, Q), ("S", Q, Q))
        tree = ("P", Q, ("S", fan, Q, beside, Q, fan))
    return edges_of(tree)


def test_a_graph_that_outruns_float64_fails_or_takes_more_slopes():
    with pytest.raises(DrawError) as refusal:
        drawn(doubling(30), strict=True)
    assert refusal.value.code == "precision_exceeded"

    drawing, _ = judged(doubling(30), max_slopes=15)
    assert drawing["guarantee"]["max_slopes"] == 15
    assert drawing["guarantee"]["max_bends"] == 1
    assert [warning["code"] for warning in drawing["warnings"]] == ["precision_exceeded"]


@pytest.mark.parametrize("slopes", [13, 14, 50, 1_000_000])
def test_more_slopes_make_a_smaller_drawing(slopes):
    edges = families.fan(12)
    wide, _ = draw_strictly(edges, slopes=slopes)
    assert wide["guarantee"]["max_slopes"] == slopes
    if slopes >= 50:
        assert wide["height"] < drawn(edges)["height"] / 2


def test_too_few_slopes_names_a_number_that_works():
    with pytest.raises(DrawError) as refusal:
        drawn(families.lower_bound(6), slopes=4)
    assert refusal.value.code == "too_few_slopes"
    draw_strictly(families.lower_bound(6), slopes=refusal.value.extra["slopes"])


def test_fewer_slopes_than_the_degree_are_used_where_they_do():
    drawing, _ = draw_strictly(edges_of(("S", *[("P", *[("S", Q, Q)] * 3)] * 2)), slopes=3)
    assert (drawing["metrics"]["max_degree"], drawing["metrics"]["slopes"]) == (6, 3)


@pytest.mark.parametrize("count", [0, 1, 30])
def test_a_graph_without_edges_is_drawn(count):
    drawing, _ = draw_strictly({"nodes": [{"id": index} for index in range(count)], "edges": []})
    assert len(drawing["nodes"]) == count
