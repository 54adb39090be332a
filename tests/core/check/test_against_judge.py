"""The check and the judge, which share no code, agree on faults and on figures."""

import math
import random
from dataclasses import replace

import pytest

from core.errors import DrawError
from core.graph import Graph
from core.options import Options
from core.pipeline import draw
from tests.core.check.sketch import Sketch
from tests.support.families import random_sp

STEPS = [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]


def bends_inside_its_own_box(sketch):
    """The one rule that the check has and the judge lacks."""
    boxes = sketch.boxes()
    return any(
        2 * abs(bend[0] - x) < width and 2 * abs(bend[1] - y) < height
        for source, target, *bends in sketch.edges
        if bends
        for bend, (x, y, width, height) in ((bends[0], boxes[source]), (bends[-1], boxes[target]))
    )


def agree(sketch):
    """Whether the drawing is sound, on which both must agree."""
    verdict = sketch.judge()
    try:
        metrics = sketch.check()
    except DrawError as error:
        assert error.code == "check_failed"
        assert verdict.faults or bends_inside_its_own_box(sketch), error.detail
        return False
    assert not verdict.faults and not bends_inside_its_own_box(sketch)
    figures = (metrics["slopes"], metrics["bends"], metrics["crossings"])
    assert figures == (verdict.slopes, verdict.bends, verdict.crossings)
    assert math.radians(metrics["angular_resolution"]) == pytest.approx(
        verdict.resolution, abs=2e-6
    )
    return True


def scribble(rng):
    """A few walks on a coarse grid, where touches, overlaps and exact gaps are common."""
    unit, spacing = rng.choice([(1, 0), (1, 1), (3, 6), (1, 4), (0.1, 0.1), (0.1, 0.4)])
    sketch = Sketch({}, [], frame=(200, 200), spacing=spacing)
    sketch.planar, sketch.slopes = rng.random() < 0.3, rng.choice([4, 4, 4, 5, 8])

    def node(x, y):
        size = rng.choice([(0, 0), (unit, unit), (2 * unit, unit)])
        sketch.nodes.setdefault((x, y), (x * unit, y * unit, *size))
        return x, y

    for _ in range(rng.randint(2, 5)):
        old = sketch.nodes and rng.random() < 0.4
        walk = [
            rng.choice(list(sketch.nodes)) if old else (rng.randint(25, 37), rng.randint(25, 37))
        ]
        for x, y in rng.sample(STEPS, rng.randint(1, 3)):
            length = rng.randint(1, 8)
            walk.append((walk[-1][0] + x * length, walk[-1][1] + y * length))
        bends = [(x * unit, y * unit) for x, y in walk[1:-1]]
        sketch.edges.append((node(*walk[0]), node(*walk[-1]), *bends))
    return sketch


@pytest.mark.parametrize("count", [1000, pytest.param(10_000, marks=pytest.mark.sweep)])
def test_scribbles(count):
    sound = sum(agree(scribble(random.Random(seed))) for seed in range(count))
    assert 0.1 * count < sound < 0.9 * count


def real_drawing(rng):
    """A drawing by the pipeline, often large enough to need the hierarchy."""
    edges = random_sp(rng.choice([20, 220]), rng.random(), degree=rng.choice([4, 8, 30]))
    count = max(map(max, edges)) + 1
    edges += [(rng.randrange(count), rng.randrange(count)) for _ in range(rng.choice([0, 0, 4]))]
    graph = Graph(list(range(count)), [u for u, _ in edges], [v for _, v in edges])
    mode, direction = rng.choice(["upward", "planar"]), rng.choice(["up", "down", "left", "right"])
    drawing = draw(graph, Options(mode, direction, rng.choice(["box", "point"])))
    return Sketch(
        {n["id"]: (n["x"], n["y"], n["width"], n["height"]) for n in drawing["nodes"]},
        [(e["source"], e["target"], *map(tuple, e["points"][1:-1])) for e in drawing["edges"]],
        frame=(drawing["width"] + 1e4, drawing["height"] + 1e4),
        slopes=drawing["guarantee"]["max_slopes"],
        planar=drawing["guarantee"]["planar"] and rng.random() < 0.5,
        direction=direction,
    )


def perturbed(sketch, rng):
    """The drawing with one change, mostly of a kind that leaves the slopes as they are."""
    nodes, edges = dict(sketch.nodes), list(sketch.edges)
    node, edge = rng.choice(list(nodes)), rng.randrange(len(edges))
    x, y, width, height = nodes[node]
    near = x + rng.uniform(-90, 90), y + rng.uniform(-90, 90)
    match rng.randrange(6):
        case 0:
            nodes[node] = (x, y, width + rng.uniform(0.1, 30), height + rng.uniform(0.1, 30))
        case 1:
            nodes["new"] = near
        case 2:
            nodes["new"], nodes["far"] = near, list(near)
            nodes["far"][sketch.direction in ("up", "down")] += rng.uniform(20, 3000)
            edges.append(("new", "far"))
        case 3:
            nodes[node] = (x + rng.choice([1e-8, 0.5, 9]), y, width, height)
        case 4:
            edges[edge] = edges[edge][:2]
        case _:
            return replace(sketch, spacing=rng.uniform(19, 20.5))
    return replace(sketch, nodes=nodes, edges=edges)


@pytest.mark.parametrize("count", [6, pytest.param(200, marks=pytest.mark.sweep)])
def test_perturbed_drawings(count):
    sound = 0
    for rng in map(random.Random, range(count)):
        sketch = real_drawing(rng)
        assert agree(sketch)
        sound += sum(agree(perturbed(sketch, rng)) for _ in range(10))
    assert count < sound < 9 * count


def test_many_crossings():
    nodes, edges = {}, []
    for k in range(1, 121):
        nodes |= {(k, 0): (30 * k, 0), (k, 1): (30 * k, 4000), (k, 2): (0, 30 * k)}
        nodes[k, 3] = (3700, 30 * k + 100)
        edges += [((k, 0), (k, 1)), ((k, 2), (k, 3), (15, 30 * k), (115, 30 * k + 100))]
    sketch = Sketch(nodes, edges, planar=False, frame=(4000, 4000))
    assert agree(sketch)
    assert sketch.check()["crossings"] == 120 * 120
