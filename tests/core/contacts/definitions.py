"""The paper's definitions, applied to every pair of crosses, sharing no code with the core."""

import math
from collections import Counter
from itertools import combinations, pairwise

import pytest


def upright(drawing, direction):
    """The crosses and contact points, turned so that the flow is toward greater y."""

    def point(x, y):
        return {"up": (x, -y), "down": (x, y), "left": (y, -x), "right": (y, x)}[direction]

    def box(left, top, right, bottom):
        assert 0 <= left <= right <= drawing["width"]
        assert 0 <= top <= bottom <= drawing["height"]
        xs, ys = zip(point(left, top), point(right, bottom), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    crosses = {}
    for cross in drawing["crosses"]:
        x, y = point(cross["x"], cross["y"])
        left, low, right, high = box(*(cross[k] for k in ("left", "top", "right", "bottom")))
        region = cross["safe_region"] and box(*cross["safe_region"])
        crosses[cross["id"]] = (x, y), (left, y, right, y), (x, low, x, high), region
    assert len(crosses) == len(drawing["crosses"])
    contacts = {(c["source"], c["target"]): point(c["x"], c["y"]) for c in drawing["contacts"]}
    assert len(contacts) == len(drawing["contacts"])
    return crosses, contacts


def gap(a, b):
    return math.hypot(max(a[0] - b[2], b[0] - a[2], 0), max(a[1] - b[3], b[1] - a[3], 0))


def needs_dummy(edges, index):
    """Whether some other path joins the ends of the edge."""
    others = edges[:index] + edges[index + 1 :]
    reached, frontier = set(), {edges[index][0]}
    while frontier:
        frontier = {v for u, v in others if u in frontier} - reached
        reached |= frontier
    return edges[index][1] in reached


def assert_lemma(nodes, edges, drawing, direction="up", spacing=20):
    crosses, contacts = upright(drawing, direction)
    dummies = [cross["id"] for cross in drawing["crosses"] if cross["dummy"]]
    assert list(crosses) == [*nodes, *dummies]
    links, unused = [], iter(dummies)
    for index, (u, v) in enumerate(edges):
        stops = [u, next(unused), v] if needs_dummy(edges, index) else [u, v]
        links += pairwise(stops)
    assert list(contacts) == links
    assert next(unused, None) is None

    found, on_bar = {}, {name: [] for name in crosses}
    for lower, upper in combinations(sorted(crosses, key=lambda name: crosses[name][0][1]), 2):
        one, other = crosses[lower], crosses[upper]
        bare = any(cross[2][1] == cross[2][3] for cross in (one, other))
        assert gap(one[1], other[1]) > 0.999 * spacing / 4
        assert gap(one[2], other[2]) > (0 if bare else 0.999 * spacing / 4)
        for stem, bar, host in ((one[2], other[1], upper), (other[2], one[1], lower)):
            if gap(stem, bar) == 0:
                assert bar[1] in (stem[1], stem[3]) and bar[0] < stem[0] < bar[2]
                assert one[0][1] < other[0][1] and (lower, upper) not in found
                found[lower, upper] = stem[0], bar[1]
                on_bar[host].append(stem[0])
        if one[3] and other[3]:
            assert gap(one[3], other[3]) > 0.999 * spacing
    assert found == contacts

    degree = max(Counter(end for edge in edges for end in edge).values(), default=0)
    assert drawing["metrics"]["max_degree"] == degree
    for name, ((x, y), bar, stem, region) in crosses.items():
        xs = sorted(on_bar[name])
        if stem[1] == stem[3]:
            assert x == pytest.approx((bar[0] + bar[2]) / 2)
        else:
            assert bar[0] < x < bar[2] and stem[1] < y < stem[3]
            assert abs(sum(at < x for at in xs) - sum(at > x for at in xs)) <= 1
        if not xs:
            assert region is None
            continue
        rise = (xs[-1] - xs[0]) * math.tan(math.pi / 2 - math.pi / degree)
        assert region == pytest.approx((xs[0], y - rise, xs[-1], y + rise), rel=1e-9, abs=1e-9)
