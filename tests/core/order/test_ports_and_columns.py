from itertools import combinations, pairwise

import pytest

from core.order.dag import Order
from core.order.general import find_order
from core.place import solved_columns
from core.place.room import Boxes, measure_room
from core.place.solved_columns import solve_columns
from core.ports.ordered import assign_ports
from tests.core.order.graphs import ends, random_dag


def ranks(ports):
    """Each edge's port at its tail and at its head."""
    count = len(ports.tails)
    return list(zip(ports.leaving.ranks(count), ports.arriving.ranks(count), strict=True))


def test_every_edge_of_a_zigzag_gets_a_vertical_port():
    pairs = [(0, 1), (2, 1), (2, 3), (4, 3), (4, 5), (6, 5)]
    order = Order(list(range(6)), [[0, 2, 4, 6], [1, 3, 5]], True)
    assert all(0 in both for both in ranks(assign_ports(order, *ends(pairs)[1:], 3)))


def test_a_reversed_edge_leaves_the_vertical_to_the_flow():
    _, tails, heads = ends([(0, 1), (1, 2), (0, 2)])
    order = Order([0, 1, 2], [[0], [1], [2]], True)
    assert ranks(assign_ports(order, tails, heads, 3))[2] == (0, 0)
    assert ranks(assign_ports(order, tails, heads, 3, {2})) == [(0, 0), (0, 0), (1, 1)]


def test_two_fans_share_the_horizontal_ports():
    def star(arriving, leaving):
        pairs = [(1 + i, 0) for i in range(arriving)]
        pairs += [(0, 1 + arriving + i) for i in range(leaving)]
        rows = [[u for u, _ in pairs[:arriving]], [0], [v for _, v in pairs[arriving:]]]
        return assign_ports(Order(list(range(len(pairs))), rows, True), *ends(pairs)[1:], 4)

    ports = star(4, 4)
    assert {ports.arriving.sides(0), ports.leaving.sides(0)} == {(1, 2), (2, 1)}
    assert star(5, 3) is not None
    assert star(5, 4) is None


@pytest.mark.parametrize("work", [solved_columns.EXACT_WORK, 0], ids=["solved", "relaxed"])
def test_columns_keep_their_rules(work, monkeypatch):
    monkeypatch.setattr(solved_columns, "EXACT_WORK", work)
    complete = list(combinations(range(7), 2))
    for pairs in [complete, *(random_dag(12, 14 + seed, seed) for seed in range(12))]:
        count, tails, heads = ends(pairs)
        order = find_order(count, tails, heads)
        ports = assign_ports(order, tails, heads, len(pairs))
        boxes = Boxes([30 + 17.3 * (node % 5) for node in range(count)], [30] * count)
        room = measure_room(ports, boxes, 20)
        columns = solve_columns(order, ports, room)
        x, opened = columns.edge_x, set()
        for node in (node for row in order.rows for node in row):
            centre = columns.node_x[node]
            for fans, rank, reach in (
                (ports.leaving, room.out_rank, room.out_reach),
                (ports.arriving, room.in_rank, room.in_reach),
            ):
                for edge in fans.edges[node]:
                    run = x[edge] - centre
                    assert (run > 0, run < 0) == (rank[edge] > 0, rank[edge] < 0)
                    assert abs(run) >= reach[edge]
            opened.difference_update(ports.arriving.edges[node])
            assert all(abs(x[edge] - centre) >= room.left[node] + room.margin for edge in opened)
            opened.update(ports.leaving.edges[node])
            from_left = [x[edge] for edge in order.columns if edge in opened]
            assert all(right - left >= 2 * room.margin for left, right in pairwise(from_left))
