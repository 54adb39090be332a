import json

from core.read import read_graph
from core.write.elk import to_elk
from tests.core.write.drawings import box, drawing, edge, join, pair


def test_shapes_are_placed_by_their_corner_and_node_labels_within_their_node():
    made = pair("Build", "ok")
    elk = to_elk(made)
    child, node = elk["children"][0], made["nodes"][0]
    assert (child["x"] + child["width"] / 2, child["y"] + 15) == (node["x"], node["y"])
    [label] = child["labels"]
    assert label["text"] == "Build"
    assert 2 * label["x"] + label["width"] == child["width"]
    [label], given = elk["edges"][0]["labels"], made["edges"][0]["label"]
    assert (label["text"], label["y"] + label["height"] / 2) == ("ok", given["y"])


def test_a_section_runs_from_outline_to_outline_through_the_bends():
    made = join(5)
    for written, drawn in zip(to_elk(made)["edges"], made["edges"], strict=True):
        [section] = written["sections"]
        route = [section["startPoint"], *section["bendPoints"], section["endPoint"]]
        expected = [drawn["start"], *drawn["points"][1:-1], drawn["end"]]
        assert [[point["x"], point["y"]] for point in route] == expected
        assert (written["sources"], written["targets"]) == ([str(drawn["source"])], ["hub"])


def test_ids_are_strings_that_no_two_elements_share():
    nodes = [box(name, 50, 50 * row) for row, name in enumerate(["root", "e0", "e0__s0", 1, "1"])]
    elk = to_elk(drawing(nodes, [edge(nodes[3], nodes[4])]))
    [written] = elk["edges"]
    ids = [item["id"] for item in (*elk["children"], elk, written, *written["sections"])]
    assert ids[:4] == ["root", "e0", "e0__s0", "1"]
    assert len(set(ids)) == len(ids)
    assert written["sources"] + written["targets"] == ids[3:5]


def test_the_callers_data_comes_along():
    made = pair()
    made["nodes"][0]["data"], made["edges"][0]["data"] = {"team": "web"}, {"weight": 2}
    elk = to_elk(made)
    assert (elk["children"][0]["data"], elk["edges"][0]["data"]) == ({"team": "web"}, {"weight": 2})


def test_it_reads_back_as_the_same_graph():
    reading = read_graph(json.dumps(to_elk(pair("<b>日本</b>", "ok"))).encode())
    graph = reading.graph
    assert (reading.format, reading.direction) == ("elk", "down")
    assert (graph.ids, graph.sources, graph.targets) == (["a", "b"], [0], [1])
    assert (graph.labels[0], graph.edge_labels[0], graph.heights[0]) == ("<b>日本</b>", "ok", 30)
