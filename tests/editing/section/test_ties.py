import pytest

from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.ties import (
    closed_near,
    flipped,
    picked_bars,
    rehooked,
    with_crosstie,
    with_hoop,
    with_tie_size,
    with_ties,
)
from rebar_studio.editing.section.wrapping import diamond_bars, facing_bar, octagon_bars
from rebar_studio.errors import InputError
from rebar_studio.model.outlines import Ell, Hollow, Rectangle
from tests.editing.drawn import bars_of, hooped, near, post

COLUMN = hooped(post(Rectangle(80, 80), 24))  # bars at about 0, ±11, ±22 and ±33
TIED = with_crosstie(COLUMN, "#4", *near(COLUMN, 40j, -40j), (135, 90))


def leg_x(section):
    return draft_of(section).layout.ties[-1].legs[0].start.real


def test_a_hoop_names_only_its_corners_and_lies_at_the_cover():
    assert set(COLUMN.ties[0].bars) == set(near(COLUMN, 40 + 40j, -40 + 40j, -40 - 40j, 40 - 40j))
    assert draft_of(COLUMN).layout.ties[0].path.bounds == pytest.approx([-35.365] * 2 + [35.365] * 2, abs=0.005)


def test_a_diamond_takes_the_middles_and_an_octagon_the_third_points():
    ways = (1, 1j, -1, -1j)
    assert {bar.id for bar in diamond_bars(bars_of(COLUMN))} == set(near(COLUMN, *(33 * way for way in ways)))
    thirds = [way * complex(33, side) for way in ways for side in (-11, 11)]
    assert {bar.id for bar in octagon_bars(bars_of(COLUMN))} == set(near(COLUMN, *thirds))


def test_a_crosstie_changes_side_and_ends():
    tie = TIED.ties[-1]
    assert sorted([leg_x(TIED), leg_x(with_ties(TIED, flipped(tie, side=True)))]) == pytest.approx([-3.175, 3.175])
    assert flipped(tie).hooks == (90, 135)


def test_the_next_crosstie_turns_end_for_end():
    first, second = with_crosstie(TIED, "#4", *near(TIED, 22 - 40j, 22 + 40j), (135, 90)).ties[1:]
    tops = near(TIED, 40j, 22 + 40j)
    assert [tie.hooks[tie.bars.index(top)] for tie, top in zip((first, second), tops, strict=True)] == [135, 90]


def test_a_hook_moves_to_another_bar():
    (old,) = near(TIED, 40j)
    assert set(rehooked(TIED, TIED.ties[-1], old, 12 + 35j).ties[-1].bars) == set(near(TIED, 11 + 40j, -40j))


def test_a_hoop_closes_at_the_corner_that_was_clicked():
    after = with_ties(COLUMN, closed_near(COLUMN.ties[0], draft_of(COLUMN).bars, 30 - 20j))
    path = draft_of(after).layout.ties[0].path
    assert [path.bends[0].centre, path.bends[-1].centre] == pytest.approx([32.19 - 32.19j] * 2)


def test_a_thicker_tie_moves_the_bars_inward():
    assert max(bar.at.real for bar in bars_of(with_tie_size(TIED, "#5"))) == pytest.approx(40 - 4 - 1.59 - 1.27)


def test_the_facing_bar_is_across_the_wall_and_not_across_the_hole():
    draft = draft_of(post(Hollow(160, 160, 35, 35), 56))
    bar = draft.nearest(10 + 80j)
    assert facing_bar(draft.layout, bar).at - bar.at == pytest.approx(-1j * (35 - 2 * 6.54))


@pytest.mark.parametrize(
    ("edit", "problem"),
    [
        (lambda: hooped(COLUMN), "already goes round"),
        (lambda: hooped(post(Ell(100, 100, 40, 40), 24)), "leave the concrete"),
        (lambda: with_hoop(COLUMN, "#4", picked_bars(COLUMN, near(COLUMN, 40j, 11 + 40j, 22 + 40j))), "one line"),
        (lambda: with_crosstie(COLUMN, "#4", *near(COLUMN, 40j, 40j), (135, 90)), "two different bars"),
        (lambda: flipped(COLUMN.ties[0]), "Only a crosstie"),
    ],
)
def test_a_tie_that_cannot_be_made_is_refused_with_the_reason(edit, problem):
    with pytest.raises(InputError, match=problem):
        edit()
