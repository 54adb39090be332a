"""What a person looks for, and the judge does not."""

import math
import os
import random
import subprocess
import sys

import pytest
import shapely

from tests.support import families
from tests.support.drawing import drawn, judged, scrambled
from tests.support.families import Q, edges_of


def positions(drawing):
    return {node["id"]: (node["x"], node["y"]) for node in drawing["nodes"]}


def boxed(edges, width=100):
    nodes = dict.fromkeys(node for edge in edges for node in edge)
    sized = [{"id": node, "width": width, "height": 30} for node in nodes]
    return {**families.as_graph(edges), "nodes": sized}


@pytest.mark.parametrize("direction", ["up", "down", "left", "right"])
@pytest.mark.parametrize("names", ["cab", "dbca"])
def test_siblings_line_up_in_the_inputs_order_around_their_poles(direction, names):
    edges = [("in", name) for name in names] + [(name, "out") for name in sorted(names)]
    at = positions(drawn(boxed(edges), direction=direction))
    across = int(direction in ("left", "right"))
    assert sorted(names, key=lambda name: at[name][across]) == list(names)
    assert len({at[name][1 - across] for name in names}) == 1
    middle = (at[names[0]][across] + at[names[-1]][across]) / 2
    assert at["in"][across] == at["out"][across] == middle


def test_sources_keep_the_order_of_their_edges_and_stand_by_their_target():
    edges = [*families.path(6), ("z", 6), ("y", 6)]
    graph = {**families.as_graph(edges), "nodes": [{"id": v} for v in ("y", "z", *range(7))]}
    at = positions(drawn(graph))
    assert at[5][0] < at["z"][0] < at["y"][0]
    assert at[5][1] == at["z"][1] == at["y"][1]


@pytest.mark.parametrize(
    "block",
    [
        ("P", Q, ("S", Q, Q, Q)),
        ("P", Q, ("S", ("P", ("S", Q, Q), ("S", Q, Q)), Q, Q)),
        ("P", ("S", Q, Q), ("S", Q, ("P", *[("S", Q, Q)] * 3))),
    ],
)
def test_a_trunk_does_not_drift_past_its_blocks(block):
    short, long = (drawn(boxed(edges_of(("S", *[Q, block] * n, Q)))) for n in (2, 30))
    assert long["width"] <= 1.01 * short["width"]


def test_a_trunk_stays_straight_past_its_side_branches():
    at = positions(drawn(boxed(families.path(30) + [(v, f"log {v}") for v in range(0, 20, 2)])))
    assert len({at[node][0] for node in range(31)}) == 1


def test_edges_are_straight_where_a_slope_allows():
    diamond = edges_of(("S", Q, ("P", ("S", Q, Q), ("S", Q, Q)), Q))
    assert drawn(boxed(diamond, width=160))["metrics"]["bends"] == 0


@pytest.mark.parametrize("seed", range(15))
def test_no_stub_is_left_beside_a_box(seed):
    drawing = drawn(scrambled(families.random_sp(60, seed, degree=4 + seed % 5), seed, sizes=True))
    for edge in drawing["edges"]:
        points = [edge["start"], *edge["points"][1:-1], edge["end"]]
        assert min(map(math.dist, points, points[1:])) > 9.99


def test_outlines_are_packed_and_not_bounding_boxes():
    def branch(name, wide_at):
        path = [("root", f"{name}0")] + [(f"{name}{i}", f"{name}{i + 1}") for i in range(5)]
        return path, f"{name}{wide_at}"

    (one, low), (other, high) = branch("a", 1), branch("b", 4)
    graph = boxed(one + other, width=40)
    for node in graph["nodes"]:
        node["width"] = 400 if node["id"] in (low, high) else 40
    assert drawn(graph)["width"] < 700


def test_components_are_packed_compactly():
    graph = {"nodes": [{"id": v, "width": 80, "height": 30} for v in range(400)], "edges": []}
    drawing, _ = judged(graph)
    assert drawing["width"] * drawing["height"] < 1.2 * 400 * 100 * 60
    assert 1 / 6 < drawing["width"] / drawing["height"] < 6


@pytest.mark.parametrize("seed", range(10))
def test_a_label_lies_beside_its_edge_and_covers_none(seed):
    drawing, _ = judged(scrambled(families.random_sp(40, seed), seed, labels=0.6))
    routes = [shapely.LineString(edge["points"]) for edge in drawing["edges"]]
    for edge, route in zip(drawing["edges"], routes, strict=True):
        if label := edge.get("label"):
            x, y, across, along = label["x"], label["y"], label["width"] / 2, label["height"] / 2
            box = shapely.box(x - across, y - along, x + across, y + along)
            assert not shapely.intersects(box, routes).any()
            assert box.distance(route) < 10


def test_a_loops_label_stands_level_with_its_node():
    graph = families.as_graph([("a", "a"), ("a", "b"), ("a", "c"), ("start", "a")])
    graph["edges"][0]["label"] = "poll"
    drawing, _ = judged(graph)
    assert drawing["edges"][0]["label"]["y"] == positions(drawing)["a"][1]


@pytest.mark.parametrize("direction", ["up", "right"])
@pytest.mark.parametrize("width", [2, 3, 4, 20])
def test_a_loop_and_its_label_keep_by_their_node_and_off_its_fan(width, direction):
    graph = families.as_graph([(0, 0), *families.fan(width)])
    graph["edges"][0]["label"] = "poll"
    loop, *others = judged(graph, direction=direction)[0]["edges"]
    label = loop["label"]
    assert math.dist((label["x"], label["y"]), loop["points"][0]) < 70
    showing = shapely.LineString([loop["start"], *loop["points"][1:-1], loop["end"]])
    assert not any(showing.intersects(shapely.LineString(edge["points"])) for edge in others)


def test_the_same_request_gives_the_same_bytes_in_any_process():
    script = """
import json
from tests.support.drawing import drawn
from tests.support.families import as_graph, random_sp
named = [(f"n{u}", f"n{v}") for u, v in random_sp(80)]
tangled = named + [("n9", "n3"), ("n20", "n41"), ("n7", "n33")]
print(json.dumps([drawn(as_graph(e, d)) for e in (named, tangled) for d in (True, False)]))
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in ("1", "2")
    }
    assert len(outputs) == 1


@pytest.mark.parametrize("seed", range(25))
def test_lifting_sources_leaves_no_stub(seed):
    rng = random.Random(seed)
    edges = [(node, rng.randrange(max(0, node - 6), node)) for node in range(1, 40)]
    edges += [tuple(sorted(rng.sample(range(40), 2), reverse=True)) for _ in range(seed % 5)]
    graph = boxed(edges)
    for node in graph["nodes"]:
        node["width"] = rng.choice([30, 37, 140, 184])
    for edge in judged(graph)[0]["edges"]:
        points = [edge["start"], *edge["points"][1:-1], edge["end"]]
        assert min(map(math.dist, points, points[1:])) > 9.99
