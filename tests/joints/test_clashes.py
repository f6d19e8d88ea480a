import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.geometry.paths import Pen
from rebar_studio.joints.bars import Bar, Head, X, Y, Z, frame
from rebar_studio.joints.clashes import find_clashes
from rebar_studio.joints.distances import head_distances, head_overlap, segment_distances
from rebar_studio.model.bars import bar_size

POINTS = st.tuples(*[st.floats(-10, 10)] * 3).map(np.array)


def straight(name, start, way, length=40, head=None):
    across = Z if way is not Z else X
    path = Pen(0, 0).forward(length).path()
    return Bar(name, "beam-top", bar_size("#8"), path, frame(np.array(start, float), way, across), head)


def sampled(bar, step=0.05):
    """Points of the true centre line, from its straights and arcs and not from its chords."""
    points = []
    for piece in bar.path.pieces:
        for share in np.linspace(0, 1, math.ceil(piece.length / step) + 1):
            points.append(
                bar.place(
                    piece.at(share) if hasattr(piece, "sweep") else piece.start + share * (piece.end - piece.start)
                )
            )
    return np.array(points)


def least_distance(first, second):
    return np.linalg.norm(first[:, None] - second[None], axis=-1).min()


@pytest.mark.parametrize(("apart", "depths"), [(2.55, []), (2.54, []), (2.52, [0.02]), (0, [2.54])])
def test_crossing_bars(apart, depths):
    clashes = find_clashes([straight("a", (-20, 0, 0), X), straight("b", (3, -20, apart), Y)])
    assert [clash.depth for clash in clashes] == pytest.approx(depths)
    assert [clash.at for clash in clashes] == [pytest.approx((3, 0, apart / 2))] * len(depths)


def test_coincident_bars_clash():
    (clash,) = find_clashes([straight("a", (0, 0, 0), X), straight("b", (0, 0, 0), X)])
    assert (clash.first, clash.second, clash.depth) == ("a", "b", pytest.approx(2.54))


def test_a_head_clashes_where_its_bar_does_not():
    headed, beside = straight("a", (0, 0, 0), X, head=(6, 2)), straight("b", (39, 4, -20), Z)
    (clash,) = find_clashes([headed, beside])
    assert (clash.head, clash.depth) == (True, pytest.approx(3 + 1.27 - 4, abs=1e-4))
    assert find_clashes([straight("a", (0, 0, 0), X), beside]) == ()


@pytest.mark.parametrize(
    ("centre", "axis", "overlap"),
    [((0, 3, 4), 0, 1), ((1.5, 0, 0), 0, 0.5), ((0, 0, 5.5), 1, 0.5), ((0, 4.5, 0), 1, -0.5)],
)
def test_two_heads(centre, axis, overlap):
    assert head_overlap(Head(np.zeros(3), 0, 3, 2), Head(np.array(centre), axis, 3, 2)) == pytest.approx(overlap)


def test_distance_to_the_rim_of_a_head():
    distances, _ = head_distances(Head(np.zeros(3), 0, 3, 2), np.array([[4.0, 7, -9]]), np.array([[4.0, 7, 12]]))
    assert distances == pytest.approx([5], abs=1e-4)


@given(POINTS, POINTS, POINTS, POINTS)
def test_segment_distance_agrees_with_sampling(a, b, c, d):
    rough = least_distance(np.linspace(a, b, 300), np.linspace(c, d, 300))
    assert rough - 0.12 <= segment_distances(a, b, c, d) <= rough + 1e-6


@given(st.lists(st.tuples(POINTS, st.permutations([0, 1, 2]), st.sampled_from([90, 135, -90])), min_size=3, max_size=3))
def test_clashes_of_hooked_bars_agree_with_sampling(placings):
    bars = []
    for n, (origin, (u, v, _), hook) in enumerate(placings):
        path = Pen(-6, 0).forward(6).turn(math.radians(hook), 4).forward(5).path()
        bars.append(Bar(str(n), "hoop", bar_size("#8"), path, frame(origin / 3, np.eye(3)[u], np.eye(3)[v])))
    found = {(clash.first, clash.second): clash.depth for clash in find_clashes(bars)}
    for a, b in combinations(bars, 2):
        depth = max(0, 2.54 - least_distance(sampled(a), sampled(b)))
        assert found.get((a.id, b.id), 0) == pytest.approx(depth, abs=0.04)
