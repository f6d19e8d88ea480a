import math
from itertools import combinations, pairwise

import pytest

from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.editing.section.bars import (
    Amount,
    erased,
    exploded,
    traits_of,
    varied,
    with_bar,
    with_perimeter,
    with_row,
    with_side_bars,
)
from rebar_studio.editing.section.draft import OUTLINE, draft_of
from rebar_studio.editing.section.ties import with_crosstie, with_round_tie, with_stirrup
from rebar_studio.errors import InputError, InputErrorAt
from rebar_studio.model.outlines import Circle, Ell, Hollow, Rectangle, Tee
from rebar_studio.model.steel import FreeBar
from tests.editing.drawn import EDITION, TRAPEZOID, bars_of, blank, girder, hooped, near, places, post, tie_shift

SQUARE = Rectangle(60, 60)
FACE = 23.46  # 30 - 4 - 1.27 - 1.27, of a #8 bar against a #4 leg
CORNER = 30 - 4 - 1.27 - 2.54 + 1.27 / math.sqrt(2)


def test_bars_round_a_square_rest_on_the_legs_and_in_the_bends():
    wanted = [way * at for way in (1, 1j, -1, -1j) for at in (FACE, complex(CORNER, CORNER))]
    assert places(post(SQUARE, 8)) == sorted((round(at.real, 4), round(at.imag, 4), "#8") for at in wanted)


def test_rows_on_two_faces_share_their_corner_bar():
    section = with_row(with_row(blank(SQUARE), 0, Amount("#8", 4)), 1, Amount("#8", 3))
    assert sorted(bar.at.imag for bar in bars_of(section) if bar.at.real > 20) == pytest.approx(
        [-CORNER, -CORNER / 3, CORNER / 3, CORNER]
    )


def test_a_second_row_is_the_next_layer_and_stands_in_line():
    section = with_row(girder(Rectangle(50, 70), 4, 2), 0, Amount("#8", 2))
    low = sorted((bar.at for bar in bars_of(section) if bar.role == "bottom"), key=lambda at: (at.real, at.imag))
    assert [low[1] - low[0], low[3] - low[2]] == pytest.approx([5.08j] * 2)


@pytest.mark.parametrize("outline", [Rectangle(70, 95), Circle(90), Ell(110, 115, 30, 35), TRAPEZOID])
@pytest.mark.parametrize("spacing", [10.0, 17.0])
def test_bars_by_spacing_keep_to_it_without_crowding(outline, spacing):
    at = [bar.at for bar in bars_of(with_perimeter(blank(outline), Amount("#8", spacing=spacing)))]
    pitches = [abs(b - a) for a, b in pairwise([*at, at[0]])]
    assert spacing / 2 < min(pitches) <= max(pitches) <= spacing


def test_side_bars_divide_the_depth_between_the_layers():
    section = with_side_bars(girder(Rectangle(40, 90), 2, 2), "#4", 2)
    sides = sorted((bar.at for bar in bars_of(section) if bar.role == "side"), key=lambda at: (at.real, at.imag))
    x, y = 20 - 4 - 1.27 - 0.635, (45 - 6.54) / 3
    assert sides == pytest.approx([complex(-x, -y), complex(-x, y), complex(x, -y), complex(x, y)])


@pytest.mark.parametrize(
    ("section", "at", "problem"),
    [
        (post(SQUARE, 8), 31, "outside the concrete"),
        (blank(Hollow(120, 120, 30, 30)), 0, "outside the concrete"),
        (post(SQUARE, 8), FACE, "already a bar"),
    ],
)
def test_a_bar_with_no_place_is_refused_where_it_was_put(section, at, problem):
    with pytest.raises(InputErrorAt, match=problem) as caught:
        with_bar(section, "#8", complex(at))
    assert caught.value.point == pytest.approx(at)


def test_a_larger_bar_in_a_pattern_still_touches_the_leg():
    section = post(SQUARE, 8)
    (name,) = near(section, 30)
    after = varied(section, [name], size="#10")
    assert draft_of(after).bars[name].at == pytest.approx(30 - 4 - 1.27 - 1.61)
    assert [size for *_, size in places(after)].count("#8") == 7
    assert varied(after, draft_of(after).bars, size="#8") == section


@pytest.mark.parametrize("section", [post(SQUARE, 8), post(Circle(90), 6), girder(Rectangle(60, 80), 3, 3)])
@pytest.mark.parametrize(
    ("count", "lap"), [(4, "none"), *((n, lap) for n in (1, 2, 3) for lap in ("inward", "beside"))]
)
def test_the_bars_of_a_bundle_touch_but_never_overlap_or_stand_three_in_line(section, count, lap):
    after = varied(section, draft_of(section).bars, bundle=count, lap=lap)
    for first in bars_of(after):
        own = [bar.at for bar in draft_of(after).layout.bars if first.id in (bar.id, bar.bundled_with)]
        assert traits_of(after, first.id) == ("#8", count, lap)
        assert [min(abs(a - b) for b in own if b != a) for a in own] == pytest.approx(
            [2.54] * (count + (lap != "none"))
        )
        assert all(abs(((c - a) / (b - a)).imag) > 0.1 for a, b, c in combinations(own, 3))


def test_five_bars_cannot_touch():
    section = post(SQUARE, 8)
    with pytest.raises(InputError, match="more than four"):
        varied(section, near(section, 30), bundle=4, lap="inward")


def tied_sections():
    tee = with_side_bars(with_row(girder(Tee(120, 80, 50, 15), 5, 4), 4, Amount("#8", 2)), "#4", 2)
    pier, mixed = post(Circle(100), 12), post(Rectangle(80, 80), 16)
    mixed = varied(varied(mixed, near(mixed, 40 + 40j), bundle=2), near(mixed, 40), size="#10", lap="inward")
    sections = (mixed, tee, varied(pier, draft_of(pier).bars, bundle=3), post(Ell(100, 100, 40, 40), 24))
    return [auto_ties(section, "#4", EDITION).section for section in (*sections, post(TRAPEZOID, 18))]


@pytest.mark.parametrize("section", tied_sections(), ids=lambda section: section.outline.kind)
def test_exploding_moves_no_bar_and_no_tie(section):
    after = exploded(section, [bars_of(section)[0].id])
    assert all(isinstance(group, FreeBar) for group in after.bars)
    assert places(after) == places(section)
    assert tie_shift(section, after) < 1e-6


def test_erasing_a_bar_takes_its_crosstie_and_leaves_the_other_bars():
    section = hooped(post(SQUARE, 8))
    section = with_crosstie(section, "#4", *near(section, 30, -30), (135, 90))
    after = erased(section, near(section, 30))
    assert after.ties == section.ties[:1]
    assert places(after) == [place for place in places(section) if place != (FACE, 0, "#8")]


def test_a_hoop_that_loses_a_corner_is_drawn_round_the_next_bars():
    section = hooped(post(SQUARE, 8))
    (hoop,) = erased(section, near(section, 30 + 30j)).ties
    assert set(hoop.bars) == set(near(section, 30, 30j, -30 + 30j, -30 - 30j, 30 - 30j))


def test_a_tie_with_too_few_bars_left_goes_and_the_rest_stay_put():
    section = hooped(post(SQUARE, 4), "#5")
    after = erased(section, near(section, 30 + 30j, -30 - 30j))
    assert after.ties == ()
    assert places(after) == [(x, y, size) for x, y, size in places(section) if x != y]


def test_a_spiral_keeps_its_radius_when_a_bar_goes():
    section = post(Circle(80), 12)
    section = with_round_tie(section, "#4", bars_of(section), "spiral")
    (spiral,) = draft_of(erased(section, near(section, 40))).layout.ties
    assert spiral.path.length == pytest.approx(math.pi * (80 - 8 - 1.27), rel=1e-3)


def test_a_stirrup_that_loses_its_end_bar_keeps_its_cap():
    section = girder(Rectangle(50, 70), 4, 4)
    section = with_stirrup(section, "#4", bars_of(section), capped=True)
    stirrup, cap = erased(section, near(section, 25 + 35j)).ties
    assert set(cap.bars) == {stirrup.bars[0], stirrup.bars[-1]} == set(near(section, -25 + 35j, 6 + 35j))


def test_the_outline_cannot_be_erased():
    with pytest.raises(InputError, match="keeps its outline"):
        erased(post(SQUARE, 8), [OUTLINE])
