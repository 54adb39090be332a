"""Drawings written out as coordinates, in the form that the check takes and that the judge does."""

from dataclasses import dataclass, field

import numpy as np

from core.check import check
from core.graph import Graph
from core.layout import Guarantee, Layout
from core.options import Options
from tests.support.judge import judge


@dataclass
class Sketch:
    """A node is (x, y) or (x, y, width, height), and an edge is (source, target, *bends)."""

    nodes: dict
    edges: list
    labels: dict = field(default_factory=dict)  # edge -> (x, y, width, height)
    reversed: tuple = ()
    frame: tuple = (1000, 1000)
    slopes: int = 4
    bends: int = 2
    planar: bool = True
    upward: bool = False
    spacing: float = 20
    direction: str = "up"

    def boxes(self):
        return {node: (*box, 0, 0)[:4] for node, box in self.nodes.items()}

    def routes(self):
        return [[self.nodes[u][:2], *bends, self.nodes[v][:2]] for u, v, *bends in self.edges]

    def arguments(self):
        index = {node: number for number, node in enumerate(self.nodes)}
        sources, targets = ([index[edge[end]] for edge in self.edges] for end in (0, 1))
        graph = Graph(
            list(self.nodes), sources, targets, edge_labels=dict.fromkeys(self.labels, "x")
        )
        boxes, routes = np.array(list(self.boxes().values()), float).reshape(-1, 4), self.routes()
        layout = Layout(
            centres=boxes[:, :2],
            sizes=boxes[:, 2:],
            points=np.array([point for route in routes for point in route], float).reshape(-1, 2),
            offsets=np.cumsum([0, *map(len, routes)]),
            reversed=np.isin(np.arange(len(routes)), self.reversed),
            labelled=np.array(list(self.labels), np.int64),
            label_boxes=np.array(list(self.labels.values()), float).reshape(-1, 4),
            width=self.frame[0],
            height=self.frame[1],
        )
        guarantee = Guarantee("general", "test", self.planar, self.upward, self.bends, self.slopes)
        return graph, layout, guarantee, Options(direction=self.direction, spacing=self.spacing)

    def check(self):
        return check(*self.arguments())

    def judge(self):
        keys = ("x", "y", "width", "height")
        nodes = [{"id": n, **dict(zip(keys, b, strict=True))} for n, b in self.boxes().items()]
        edges = [
            {"source": u, "target": v, "points": route, "reversed": number in self.reversed}
            for number, ((u, v, *_), route) in enumerate(
                zip(self.edges, self.routes(), strict=True)
            )
        ]
        for edge, box in self.labels.items():
            edges[edge]["label"] = dict(zip(keys, box, strict=True))
        drawing = {"nodes": nodes, "edges": edges, "width": self.frame[0], "height": self.frame[1]}
        return judge(
            drawing,
            drawing,
            max_slopes=self.slopes,
            max_bends=self.bends,
            planar=self.planar,
            acyclic=self.upward,
            spacing=self.spacing,
            direction=self.direction,
            upward=self.upward,
        )
