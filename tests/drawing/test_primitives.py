import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.layers import SYMBOL
from rebar_studio.drawing.primitives import Polyline, box_of

POINTS = st.builds(complex, st.integers(-50, 50), st.integers(-50, 50))


def test_two_half_circles_make_a_circle():
    circle = Polyline(SYMBOL, (-5, 5), closed=True, bulges=(1.0, 1.0)).moved(2j)
    assert circle.box.bounds == pytest.approx((-5, -3, 5, 7))
    assert np.abs(np.array(circle.traced) - 2j) == pytest.approx(5)
    assert np.abs(np.diff(circle.traced)).sum() == pytest.approx(10 * math.pi, abs=0.02)


def test_a_positive_bulge_turns_anticlockwise():
    assert Polyline(SYMBOL, (0, 10), bulges=(1.0, 0.0)).box.bounds == pytest.approx((0, -5, 10, 0))


@settings(max_examples=50, deadline=None, derandomize=True)
@given(st.lists(st.tuples(POINTS, st.integers(-20, 20)), min_size=2, max_size=5, unique_by=lambda it: it[0]))
def test_the_box_of_arcs_is_that_of_their_chords(corners):
    line = Polyline(SYMBOL, tuple(at for at, _ in corners), bulges=tuple(bulge / 10 for _, bulge in corners))
    assert box_of([line]).bounds == pytest.approx(Box.around(line.traced).bounds, abs=0.02)
