"""The solver for rectangles against the one for any outline, and the quick search of the surface against the full."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Ell, Hollow, Polygon, Rectangle, Tee
from rebar_studio.records import fields_of
from rebar_studio.strength import bending, surface
from rebar_studio.strength.body import body_of
from rebar_studio.strength.concrete import concrete_of
from tests.strength.shapes import drawn

WAYS = (1 + 0j, -1 + 0j, 1j, -1j)
SIZES = st.sampled_from(["#4", "#8", "#11"])
BARS = st.dictionaries(st.tuples(st.integers(-2, 2), st.integers(-4, 4)), SIZES, min_size=1, max_size=12)


def body_with(bars, outline=None, fc=280.0, origin=0j):
    places = [(size, origin + complex(6 * x, 7 * y)) for (x, y), size in bars.items()]
    return body_of(lay_out(drawn(outline or Rectangle(36, 66), places)), Basis(fc=fc))


def assert_alike(found, expected):
    assert (found is None) == (expected is None)
    for own, other in zip(fields_of(found), fields_of(expected), strict=True) if found else ():
        assert own == pytest.approx(other, rel=1e-9, abs=1e-9)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(BARS, st.sampled_from(WAYS), st.sampled_from([210.0, 560.0]), st.just(0) | st.integers(-300, 1500))
def test_a_rectangle_bends_as_any_outline_does(bars, way, fc, load):
    body = body_with(bars, fc=fc)
    assert body.concrete.sides == (36, 66)
    assert_alike(bending._parallel(body, way, load), bending._on_grids(body, way, load))


@pytest.mark.parametrize("way", WAYS)
def test_a_rectangle_that_is_drawn_away_from_the_origin(way):
    outline = Polygon(((100, 10), (140, 10), (140, 80), (100, 80)))
    body = body_with({(-2, -4): "#8", (2, -4): "#11", (1, 4): "#4"}, outline, origin=120 + 45j)
    assert body.concrete.sides == (40, 70)
    assert_alike(bending._parallel(body, way, 30.0), bending._on_grids(body, way, 30.0))


@pytest.mark.parametrize("outline", [Circle(60), Tee(60, 70, 30, 8), Ell(80, 100, 30, 30), Hollow(90, 90, 20, 20)])
def test_no_other_outline_is_taken_for_a_rectangle(outline):
    assert concrete_of(outline).sides is None


@settings(derandomize=True, deadline=None, max_examples=20)
@given(BARS, st.sampled_from([0.0, 150.0]))
def test_two_ways_at_once_among_a_few_triangles_are_each_way_among_all(bars, load):
    body = body_with(bars)
    both = bending._turned(body, 1j, load)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(surface, "_round_rays", lambda corners, _: corners)
        for way, found in both.items():
            factors, states = surface.pierce(body, np.zeros(1), np.array([way]), load)
            assert_alike(found, states if factors[0] > 0 else None)
