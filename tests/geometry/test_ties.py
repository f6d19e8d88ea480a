import cmath
import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.errors import InputError
from rebar_studio.geometry.bends import inside_radius, tie_tail
from rebar_studio.geometry.layout import lay_out, tie_up
from rebar_studio.geometry.paths import Bend
from rebar_studio.geometry.support import holds
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import BarRing, Crosstie, FreeBar, Hoop, Perimeter, RoundTie, UStirrup
from tests.build import column


def tied(*ties, bars=None, outline=None):
    bars, outline = bars or (Perimeter("b", "#8", 5, 5),), outline or Rectangle(80, 80)
    return lay_out(Section(id="s", name="s", member="column", outline=outline, bars=bars, ties=ties))


def degrees(tie):
    return [round(math.degrees(bend.sweep)) for bend in tie.path.bends]


def heading(piece, share):
    if isinstance(piece, Bend):
        return cmath.rect(1, piece.start_angle + share * piece.sweep + math.copysign(math.pi / 2, piece.sweep))
    return (piece.end - piece.start) / piece.length


@pytest.mark.parametrize(
    ("size", "tie", "diameters"),
    [("#4", True, 4), ("#5", True, 4), ("#6", True, 6), ("#4", False, 6), ("#8", False, 6), ("#9", False, 8)],
)
def test_inside_bend_diameters_of_the_standard(size, tie, diameters):
    assert 2 * inside_radius(bar_size(size), tie=tie) == pytest.approx(diameters * bar_size(size).diameter)


@pytest.mark.parametrize(("size", "hook", "tail"), [("#3", 135, 7.5), ("#4", 135, 7.62), ("#6", 90, 22.92)])
def test_tails(size, hook, tail):
    assert tie_tail(bar_size(size), hook) == pytest.approx(tail)


def test_a_hoop_by_hand():
    # The centre line is 72 - 1.27 square and bends at 3.175: four legs, 540 degrees of bends, and two 6 db tails.
    hoop = lay_out(column()).ties[0]
    assert degrees(hoop) == [135, 90, 90, 90, 135]
    assert hoop.path.length == pytest.approx(4 * (70.73 - 6.35) + 3 * math.pi * 3.175 + 2 * 7.62)
    assert hoop.line.bounds == pytest.approx((-35.365, -35.365, 35.365, 35.365), abs=1e-6)


def test_a_crosstie_by_hand():
    (tie,) = tied(Crosstie("t", "#4", ("b.3", "b.11"))).ties
    assert degrees(tie) == [135, 90]
    assert tie.path.length == pytest.approx(70.73 - 6.35 + 1.25 * math.pi * 3.175 + 2 * 7.62)


def test_a_crosstie_lies_on_the_side_it_is_given():
    legs = [tied(Crosstie("t", "#4", ("b.3", "b.11"), side=side)).ties[0].legs[0] for side in ("left", "right")]
    assert [leg.start.real for leg in legs] == pytest.approx([-3.175, 3.175])


def test_a_diamond_holds_the_middle_bars():
    layout = tied(Hoop("d", "#4", ("b.3", "b.7", "b.11", "b.15")))
    assert degrees(layout.ties[0]) == [135, 90, 90, 90, 135]
    assert set(holds(layout)) == {"b.3", "b.7", "b.11", "b.15"}


def test_a_u_stirrup_is_open_between_its_ends():
    (tie,) = tied(UStirrup("u", "#4", ("b.13", "b.1", "b.5", "b.9"))).ties
    assert degrees(tie) == [135, 90, 90, 135]
    assert [round(leg.start.imag + leg.end.imag) for leg in tie.legs] == [0, -71, 0]


@pytest.mark.parametrize("kind", ["circular-hoop", "spiral"])
def test_a_round_tie_lies_at_the_cover(kind):
    tie = RoundTie("r", "#4", tuple(f"b.{n + 1}" for n in range(8)), kind)
    layout = tied(tie, bars=(BarRing("b", "#8", 8),), outline=Circle(60))
    ring = max(layout.ties[0].path.bends, key=lambda bend: bend.radius)
    assert (abs(ring.centre), ring.radius) == pytest.approx((0, 30 - 4 - 0.635), abs=1e-9)
    assert ring.sweep >= math.tau
    assert layout.overlaps(layout.ties[0]) == []


def test_crossing_ties_are_stacked_three_thick():
    layout = lay_out(column())
    low, high = layout.set_extent
    assert high - low == pytest.approx(3 * 1.27)


def test_bars_in_one_line_take_no_hoop():
    bars = tuple(FreeBar(name, "#8", x, 0) for name, x in zip("abc", (-20, 0, 20), strict=True))
    with pytest.raises(InputError, match="its bars lie in one line"):
        tied(Hoop("h", "#4", ("a", "b", "c")), bars=bars)


@given(
    st.lists(st.floats(-0.3, 0.3), min_size=3, max_size=8),
    st.floats(18, 33),
    st.sampled_from(["#3", "#4", "#5"]),
    st.sampled_from(["#6", "#8", "#11"]),
)
def test_a_hoop_round_any_bars_is_smooth_and_touches_each(jitters, radius, tie_size, size):
    places = [cmath.rect(radius, math.tau * (n + jitter) / len(jitters)) for n, jitter in enumerate(jitters)]
    bars = tuple(FreeBar(f"b{n}", size, at.real, at.imag) for n, at in enumerate(places))
    (hoop,) = tied(Hoop("h", tie_size, tuple(bar.id for bar in bars)), bars=bars).ties
    for before, after in pairwise(hoop.path.pieces):
        assert abs(before.end - after.start) < 1e-6
        assert abs(heading(before, 1) - heading(after, 0)) < 1e-6
    assert min(bend.radius for bend in hoop.path.bends) >= 2.5 * hoop.size.diameter - 1e-9
    for at in places:
        reach = min(abs(piece.nearest(at) - at) for piece in hoop.path.pieces[1:-1])
        assert reach == pytest.approx(bar_size(size).radius + hoop.size.radius, abs=0.01)


def test_forty_ties_may_cross_at_one_place_and_no_more():
    section = column(crossties=(0, 0))
    bars, ties = lay_out(section).bars, [Crosstie(f"t{n}", "#4", ("bar.3", "bar.11")) for n in range(41)]
    assert len({tie.tier for tie in tie_up(section, bars, ties[:40]).ties}) == 40
    with pytest.raises(InputError, match="More than 40 ties cross"):
        tie_up(section, bars, ties)
