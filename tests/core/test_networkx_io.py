import networkx as nx

from core.networkx_io import draw_networkx
from core.options import Options


def test_a_graph_comes_back_with_its_geometry_and_is_left_alone():
    graph = nx.DiGraph([((0, 0), "b"), ("b", 3)])
    graph.nodes["b"].update(width=90, height=40, colour="red")
    graph.edges["b", 3]["label"] = "ok"
    drawn = draw_networkx(graph, Options(direction="down"))

    assert "x" not in graph.nodes["b"]
    middle = drawn.nodes["b"]
    assert (middle["width"], middle["colour"]) == (90, "red")
    assert drawn.nodes[0, 0]["y"] < middle["y"] < drawn.edges["b", 3]["label_box"]["y"]
    assert drawn.edges["b", 3]["points"][0] == [middle["x"], middle["y"]]
    assert drawn.graph["guarantee"]["class"] == "series-parallel"


def test_undirected_multigraphs_keep_every_edge():
    drawn = draw_networkx(nx.MultiGraph([(1, 2), (1, 2), (2, 3)]))
    assert drawn.graph["mode"] == "planar"
    assert len({str(points) for _, _, points in drawn.edges(data="points")}) == 3
