import pytest

from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.editing.section.bars import Amount, exploded, with_perimeter
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.outlines import (
    dragged,
    polygon_of,
    require_clear,
    resized,
    with_cover,
    with_outline,
    without_holes,
)
from rebar_studio.editing.section.ties import with_crosstie
from rebar_studio.errors import InputError, InputErrorAt
from rebar_studio.model.outlines import Circle, Ell, Hollow, Polygon, Rectangle, Tee
from tests.editing.drawn import EDITION, TRAPEZOID, bars_of, blank, failures, girder, hooped, near, places, post


@pytest.mark.parametrize(
    ("draw", "old", "new"),
    [
        (lambda outline: post(outline, 16), Rectangle(60, 60), Rectangle(75, 75)),
        (lambda outline: post(outline, 16), Circle(60), Circle(90)),
        (lambda outline: post(outline, 24), Ell(100, 100, 40, 40), Ell(105, 105, 42, 42)),
        (lambda outline: girder(outline, 4, 4), Tee(120, 70, 50, 15), Tee(150, 90, 55, 20)),
    ],
)
def test_a_resized_section_has_its_bars_where_a_new_one_would_and_keeps_its_ties(draw, old, new):
    section = auto_ties(draw(old), "#4", EDITION).section
    after = with_outline(section, new)
    assert places(after) == places(draw(new))
    assert after.ties == section.ties
    assert not failures(after) & {"cover", "bars-enclosed", "tie-overlap"}


def test_bars_by_spacing_grow_in_number_and_the_crosstie_stays_in_the_middle():
    section = hooped(with_perimeter(blank(Rectangle(70, 70)), Amount("#8", spacing=15.0)))  # 56.2 / 15: four bays
    section = with_crosstie(section, "#4", *near(section, 35j, -35j), (135, 90))
    after = with_outline(section, Rectangle(100, 70))  # 86.2 / 15: six
    assert (len(bars_of(section)), len(bars_of(after))) == (16, 20)
    assert set(after.ties[1].bars) == set(near(after, 35j, -35j))


def test_bars_round_a_square_go_round_a_circle():
    after = with_outline(post(Rectangle(60, 60), 12), Circle(80))
    assert [abs(bar.at) for bar in bars_of(after)] == pytest.approx([40 - 6.54] * 12)


def test_free_bars_that_a_smaller_outline_leaves_outside_are_kept_and_fail():
    section = hooped(post(Rectangle(80, 80), 8))
    after = with_outline(exploded(section, draft_of(section).bars), Rectangle(50, 80))
    assert places(after) == places(section)
    assert {"cover", "bar-cover"} <= failures(after)


def test_the_cover_of_one_face_moves_only_its_bars():
    ys = [bar.at.imag for bar in bars_of(with_cover(girder(Rectangle(40, 70), 2, 2), 7.5, 0))]
    assert ys == pytest.approx([35 - 6.54] * 2 + [-35 + 7.5 + 2.54] * 2)


def test_a_cover_that_leaves_no_room_is_refused():
    with pytest.raises(InputError, match="no room"):
        with_cover(post(Rectangle(40, 40), 8), 18)


@pytest.mark.parametrize(
    ("outline", "faces", "start", "to", "wanted"),
    [
        (Rectangle(60, 60), [1], 30, 40 + 7j, Rectangle(80, 60)),
        (Rectangle(60, 60), [1, 2], 30 + 30j, 35 + 45j, Rectangle(70, 90)),
        (Circle(60), [0], 30, 30 + 40j, Circle(100)),
        (Ell(100, 100, 40, 40), [3], -10 + 20j, -5 + 20j, Ell(100, 100, 45, 40)),
        (TRAPEZOID, [1, 2], 25 + 30j, 30 + 35j, Polygon(((-45, -30), (45, -30), (30, 35), (-25, 30)))),
    ],
)
def test_a_grip_follows_the_cursor(outline, faces, start, to, wanted):
    assert dragged(outline, faces, start, to) == wanted


def test_typing_over_a_side_stretches_a_polygon():
    assert resized(TRAPEZOID, 0, 100) == Polygon(((-45, -30), (55, -30), (35, 30), (-25, 30)))


def test_a_box_without_its_hole_is_a_rectangle():
    assert without_holes(Hollow(120, 100, 30, 30), [1]) == Rectangle(120, 100)


@pytest.mark.parametrize("refuse", [require_clear, lambda points: polygon_of([points])])
def test_an_outline_that_crosses_itself_is_refused_at_the_crossing(refuse):
    with pytest.raises(InputErrorAt, match="cross") as caught:
        refuse([0j, 60 + 60j, 60 + 0j, 60j])
    assert caught.value.point == pytest.approx(30 + 30j)
