"""Draw lists of pairs in process, and put the result before the judge."""

import random

from core.options import Options
from core.pipeline import draw
from core.read import read_document
from tests.support.families import Q, as_graph, edges_of
from tests.support.judge import judge


def drawn(graph, **options):
    """The drawing of a node-link graph or of a list of pairs."""
    document = graph if isinstance(graph, dict) else as_graph(graph)
    return draw(read_document(document).graph, Options(**options))


def judged(graph, max_slopes=None, **options):
    """The drawing and its verdict, which must be clean against the drawing's own guarantee."""
    document = graph if isinstance(graph, dict) else as_graph(graph)
    drawing = drawn(document, **options)
    promise = drawing["guarantee"]
    verdict = judge(
        document,
        drawing,
        max_slopes=promise["max_slopes"],
        max_bends=promise["max_bends"],
        planar=promise["planar"],
        acyclic=promise["class"] != "general",
        spacing=options.get("spacing", 20),
        direction=drawing["direction"],
        upward=drawing["mode"] == "upward" and drawing["directed"],
    )
    assert not verdict.faults, (verdict.faults, document, options)
    if max_slopes is None:
        max_slopes = options.get("slopes") or max(drawing["metrics"]["max_degree"], 1)
    assert promise["max_slopes"] <= max_slopes, (promise, document)
    return drawing, verdict


def scrambled(edges, seed, directed=True, sizes=False, labels=0.0):
    """The graph with new ids, in a new order, and with its ends swapped if it is undirected."""
    rng = random.Random(seed)
    nodes = sorted({node for edge in edges for node in edge})
    names = dict(zip(nodes, rng.sample(range(len(nodes)), len(nodes)), strict=True))
    pairs = [(names[u], names[v]) for u, v in rng.sample(edges, len(edges))]
    if not directed:
        pairs = [pair if rng.random() < 0.5 else pair[::-1] for pair in pairs]
    graph = as_graph(pairs, directed)
    if sizes:
        widest, tallest = rng.choice([(40, 40), (200, 40), (40, 200), (600, 600)])
        graph["nodes"] = [
            {"id": node, "width": rng.uniform(1, widest), "height": rng.uniform(1, tallest)}
            for node in range(len(nodes))
        ]
    for edge in graph["edges"]:
        if rng.random() < labels:
            edge["label"] = rng.choice(["no", "on failure", "two\nlines", "a much longer label"])
    return graph


def random_lopsided(size, seed):
    """A graph rich in transitive edges beside full fans, nested and sharing poles in every way."""
    rng = random.Random(seed)
    wide = rng.randint(3, 7)

    def fan():
        return ("P", *[("S", Q, Q)] * rng.randint(wide - 1, wide))

    def chain(budget):
        middle = [fork(budget // 2) for _ in range(rng.randint(1, 2))] if budget > 1 else []
        parts = [rng.choice([Q, fan()]), Q, *(p for part in middle for p in (part, Q))]
        parts.append(rng.choice([Q, fan()]))
        for end in (0, -1):
            if budget > 1 and rng.random() < 0.3:
                hanging = ("S", Q, fan()) if end == 0 else ("S", fan(), Q)
                parts[end] = ("P", Q, hanging)
        return ("S", *parts)

    def fork(budget):
        chains = [chain(budget // 2) for _ in range(rng.choice([1, 1, 1, 2]))]
        return ("P", Q, *chains)

    return edges_of(fork(size))
