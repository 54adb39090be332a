"""The check refuses a representation that is broken in each way that it should catch."""

from dataclasses import replace

import numpy as np
import pytest

from core.contacts.check import check_crosses
from core.contacts.crosses import Crosses
from core.errors import DrawError
from core.graph import Graph
from core.options import Options

S, A, B, T, LONE, DUMMY = range(6)
LEFT, TOP, RIGHT, BOTTOM = range(4)
REACH = 80 / 3**0.5


def sound():
    """s to t by way of a, of b and of a dummy, and a lone node. The cross of t is a bare bar."""
    graph = Graph(list("sabtl"), [S, A, S, B, S], [A, T, B, T, T])
    centres = [(120, 400), (100, 250), (140, 250), (140, 100), (300, 250), (180, 250)]
    arms = [(90, 395, 190, 405), (95, 100, 105, 400), (135, 100, 145, 400), (90, 100, 190, 100)]
    arms += [(295, 245, 305, 255), (175, 100, 185, 400)]
    regions = np.zeros((4, 6))
    regions[:, S] = 100, 400 - REACH, 180, 400 + REACH
    regions[:, T] = 100, 100 - REACH, 180, 100 + REACH
    crosses = Crosses(
        centres=np.array(centres, float).T,
        arms=np.array(arms, float).T,
        regions=regions,
        has_region=regions[LEFT] > 0,
        links=np.array([(S, A), (A, T), (S, B), (B, T), (S, DUMMY), (DUMMY, T)]).T,
        contacts=np.array([(x, y) for x in (100, 140, 180) for y in (400, 100)], float).T,
        width=500,
        height=500,
    )
    return graph, crosses


def refusal(graph, crosses, **options):
    with pytest.raises(DrawError) as caught:
        check_crosses(graph, crosses, Options(**options))
    return caught.value


def test_sound_representation_is_measured():
    metrics = {"max_degree": 3, "slopes": 2, "bends": 0, "crossings": 0, "angular_resolution": 90}
    assert check_crosses(*sound(), Options()) == metrics


@pytest.mark.parametrize(
    ("array", "place", "value", "fault"),
    [
        ("arms", (RIGHT, LONE), 501, "'l' lies outside the frame"),
        ("regions", (TOP, T), -1, "'t' lies outside the frame"),
        ("links", (1, 0), B, "edge 0 ('s' to 'a') has no contact"),
        ("links", (0, 5), A, "not the graph's nodes and edges"),
        ("arms", (TOP, S), 400, "'s' is not a cross round its centre"),
        ("centres", (0, T), 141, "'t' is not a cross round its centre"),
        ("arms", (TOP, A), 101, "'a' with the cross of 't' is not the end of one arm"),
        ("arms", (TOP, A), 99, "'a' with the cross of 't' is not the end of one arm"),
        ("arms", (RIGHT, S), 180, "with dummy cross 1 is not the end of one arm"),
        ("contacts", (0, 0), 101, "'s' with the cross of 'a' is not the end of one arm"),
        ("arms", (RIGHT, A), 135, "'a' and the cross of 'b' come within 0"),
        ("arms", (RIGHT, A), 131, "'a' and the cross of 'b' come within 4"),
        ("arms", (LEFT, LONE), 170, "come within 0"),
        ("arms", (TOP, S), 100, "'s' and the cross of 't' come within 0"),
        ("centres", (0, S), 94, "'s' is not balanced"),
        ("has_region", T, False, "'t' lacks its safe region"),
        ("has_region", A, True, "'a' has a safe region but no contact"),
        ("regions", (TOP, S), 399, "'s' has a safe region of the wrong size"),
        ("regions", (RIGHT, T), 190, "'t' has a safe region of the wrong size"),
    ],
)
def test_broken_representation_is_refused_by_name(array, place, value, fault):
    graph, crosses = sound()
    getattr(crosses, array)[place] = value
    error = refusal(graph, crosses)
    assert error.code == "check_failed"
    assert fault in error.detail


def test_contacts_must_be_upward():
    assert "does not follow the flow" in refusal(*sound(), direction="down").detail


@pytest.mark.parametrize(("rise", "spacing"), [(90, 0), (110, 20)])
def test_safe_regions_must_keep_apart(rise, spacing):
    graph, crosses = sound()
    for array in (crosses.centres, crosses.arms, crosses.regions, crosses.contacts):
        y = array[1::2]
        y -= np.select([y > 300, y > 200], [300 - rise, 150 - rise / 2])
    assert "the safe regions of" in refusal(graph, crosses, spacing=spacing).detail


def test_repeated_edges_cannot_share_a_contact():
    graph, crosses = sound()
    graph.sources.append(S)
    graph.targets.append(A)
    again = [0, 1, 2, 3, 4, 5, 0]
    crosses = replace(crosses, links=crosses.links[:, again], contacts=crosses.contacts[:, again])
    assert "share a contact" in refusal(graph, crosses).detail


def test_coordinates_must_be_finite():
    graph, crosses = sound()
    crosses.arms[TOP, A] = np.nan
    assert refusal(graph, crosses).code == "precision_exceeded"
