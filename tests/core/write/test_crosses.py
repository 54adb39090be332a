from itertools import combinations

import pytest
from shapely import LineString, box

from core.options import Options
from core.pipeline import draw
from core.read import read_document
from core.write.elk import to_elk
from core.write.png import to_png
from tests.core.write.drawings import parsed
from tests.support.families import as_graph, random_sp


def contacts(graph, **options):
    return draw(read_document(graph).graph, Options(mode="contacts", **options))


@pytest.fixture(params=["up", "right"])
def drawing(request):
    graph = as_graph(random_sp(30, seed=1))
    graph["edges"][0]["label"] = "first"
    return contacts(graph, direction=request.param)


def test_every_cross_contact_and_safe_region_is_drawn(drawing):
    root, crosses = parsed(drawing), drawing["crosses"]
    groups = {group.get("class"): group for group in root}
    assert [group.get("class") for group in groups["crosses"]] == [
        "cross dummy" if cross["dummy"] else "cross" for cross in crosses
    ]
    assert len(groups["safe-regions"]) == sum(bool(cross["safe_region"]) for cross in crosses)
    for dot, contact in zip(groups["contacts"], drawing["contacts"], strict=True):
        centre = float(dot.get("cx")), float(dot.get("cy"))
        assert centre == pytest.approx((contact["x"], contact["y"]), abs=0.01)
    assert to_png(drawing).startswith(b"\x89PNG")


def test_names_cover_no_cross_and_no_other_name(drawing):
    sides = "x", "y", "width", "height"
    places = [[float(rect.get(side)) for side in sides] for rect in parsed(drawing).iter("rect")]
    names = [box(x, y, x + width, y + height) for x, y, width, height in places]
    assert len(names) > 5
    assert not any(first.intersects(second) for first, second in combinations(names, 2))
    for cross in drawing["crosses"]:
        bar = LineString([(cross["left"], cross["y"]), (cross["right"], cross["y"])])
        stem = LineString([(cross["x"], cross["top"]), (cross["x"], cross["bottom"])])
        assert not any(name.intersects(bar) or name.intersects(stem) for name in names)


def test_elk_has_a_node_for_each_cross_and_an_edge_for_each_contact(drawing):
    elk = to_elk(drawing)
    assert [child["x"] for child in elk["children"]] == pytest.approx(
        [cross["left"] for cross in drawing["crosses"]]
    )
    assert len(elk["edges"]) == len(drawing["contacts"])
    assert elk["edges"][0]["labels"][0]["text"] == "first"


def test_no_crosses_make_an_empty_picture():
    nothing = contacts({"edges": []})
    assert parsed(nothing).find(".//path") is None
    assert to_png(nothing).startswith(b"\x89PNG")
