"""Seeded graphs for the tests of ordering, and facts about them worked out by networkx."""

import random

import networkx as nx


def ends(pairs):
    """The arguments that the core's functions take: a node count, tails and heads."""
    return 1 + max(map(max, pairs)), [u for u, _ in pairs], [v for _, v in pairs]


def flipped(pairs, edges):
    edges = set(edges)
    return [pair[::-1] if edge in edges else pair for edge, pair in enumerate(pairs)]


def is_planar_st(pairs):
    graph = nx.DiGraph(pairs)
    poles = [("s", v) for v in graph if not graph.in_degree(v)]
    poles += [(v, "t") for v in graph if not graph.out_degree(v)]
    closed = nx.Graph([*pairs, *poles, ("s", "t")])
    return nx.is_directed_acyclic_graph(graph) and nx.is_planar(closed)


def shuffled(pairs, rng):
    """The same graph with other node numbers and its edges in another order."""
    nodes = sorted({node for pair in pairs for node in pair})
    number = dict(zip(nodes, rng.sample(range(len(nodes)), len(nodes)), strict=True))
    return [(number[u], number[v]) for u, v in rng.sample(pairs, len(pairs))]


def random_dag(nodes, edges, seed, reach=None):
    """A connected acyclic multigraph whose edges skip at most `reach` nodes."""
    rng = random.Random(seed)
    heads = [*range(1, nodes), *(rng.randrange(1, nodes) for _ in range(edges - nodes + 1))]
    return shuffled([(rng.randrange(max(0, v - (reach or v)), v), v) for v in heads], rng)


def random_planar_st(steps, seed):
    """Grow a planar st-graph by replacing a run of the open edges with a node, again and again."""
    rng = random.Random(seed)
    pairs, tails = [], [0] * rng.randint(2, 4)
    for node in range(1, steps + 1):
        start = rng.randrange(len(tails))
        stop = start + rng.randint(1, 3)
        pairs += [(tail, node) for tail in tails[start:stop]]
        tails[start:stop] = [node] * rng.randint(1, 3)
    return shuffled(pairs + [(tail, steps + 1) for tail in tails], rng)
