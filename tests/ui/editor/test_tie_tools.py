import pytest
from PySide6.QtCore import Qt

from rebar_studio.geometry.support import holds

LEG, CORNER = 23.46, 23.09  # of #8 bars in the blank column


@pytest.fixture
def hooped(column):
    column.enter("pe", "8-#8", "h", "")
    return column


def wrapped(drafter, index=-1):
    bars = drafter.layout.bar_by_id
    return sorted((round(bars[name].at.real), round(bars[name].at.imag)) for name in drafter.item.ties[index].bars)


def crosstie(drafter):
    """From bottom to top, with its leg 3.2 cm to one side. Gives a point on that leg."""
    drafter.enter("ct")
    drafter.at(LEG * 1j, -LEG * 1j)
    drafter.escape()
    return drafter.layout.ties[-1].legs[0].start.real + 8j


def test_a_hoop_goes_round_all_bars_at_the_cover(hooped):
    assert wrapped(hooped) == [(-23, -23), (-23, 23), (23, -23), (23, 23)]
    assert hooped.layout.ties[0].path.bounds == pytest.approx([-25.365, -25.365, 25.365, 25.365], abs=0.01)


def test_a_diamond_and_an_octagon(column):
    column.enter("pe", "24-#8", "h", "d")
    assert wrapped(column) == [(-23, 0), (0, -23), (0, 23), (23, 0)]
    column.palette("hoop")
    column.option("Octagon")
    assert {(abs(x), abs(y)) for x, y in wrapped(column)} == {(8, 23), (23, 8)}
    assert len(wrapped(column)) == 8


def test_overlapping_hoops_go_round_the_bars_in_a_window(column):
    column.enter("pe", "12-#8", "h", "#5@12")
    column.drag(-33 + 28j, 12 - 28j)
    column.enter("")
    column.drag(-12 + 28j, 33 - 28j)
    column.enter("h")
    assert [{x for x, _ in wrapped(column, n)} for n in (0, 1)] == [{-23, 8}, {-8, 23}]
    assert ({tie.size for tie in column.item.ties}, column.item.spacing) == ({"#5"}, 12)


@pytest.mark.parametrize(("option", "hooks"), [("90", [90, 135]), ("135", [135, 135]), ("180", [180, 180])])
def test_a_crosstie_goes_to_the_bar_opposite(hooped, option, hooks):
    hooped.enter("ct", option)
    hooped.at(-LEG)
    hooped.enter("")
    assert (wrapped(hooped), sorted(hooped.item.ties[-1].hooks)) == ([(-23, 0), (23, 0)], hooks)


def test_a_crosstie_is_flipped_and_put_on_the_other_side(hooped):
    leg = crosstie(hooped)
    hooks = hooped.item.ties[-1].hooks
    hooped.enter("f")
    hooped.at(leg)
    hooped.escape()
    assert hooped.item.ties[-1].hooks == hooks[::-1]
    hooped.context(leg, "Crosstie to the other side")
    assert hooped.layout.ties[-1].legs[0].start.real == pytest.approx(-leg.real)


def test_the_closing_corner_is_moved(hooped):
    hooped.enter("cl")
    hooped.at(12 + 25.4j, 20 - 20j)
    tip = hooped.layout.ties[0].path.pieces[0].start
    assert tip.real > 10 and tip.imag < -10


def test_a_u_stirrup_with_and_without_its_cap(beam):
    beam.enter("r", "3-#8", "t", "b", "", "us", "n")
    assert "open-ties" in beam.failing()
    beam.undo()
    beam.enter("us", "")
    assert [tie.kind for tie in beam.item.ties] == ["u-stirrup", "crosstie"]
    assert {y for _, y in wrapped(beam)} == {28}
    assert "open-ties" not in beam.failing()


@pytest.mark.parametrize(("alias", "kind"), [("rh", "circular-hoop"), ("sp", "spiral")])
def test_round_ties_and_a_crosstie_through_the_middle(column, alias, kind):
    column.enter("c", "100", "pe", "12-#8", alias, "", "ct")
    column.at(43.46)
    column.enter("")
    assert (column.item.ties[0].kind, wrapped(column)) == (kind, [(-43, 0), (43, 0)])
    assert max(bend.radius for bend in column.layout.ties[0].path.bends) == pytest.approx(50 - 4 - 0.635, abs=0.01)


def test_auto_ties_are_only_proposed_until_enter(column):
    column.enter("pe", "12-#8", "at")
    assert (column.item.ties, "kg a set" in column.space.command_line.prompt.text()) == ((), True)
    column.enter("")
    assert column.item.ties
    assert not column.failing() & {"bar-support", "hx", "leg-spacing-x", "leg-spacing-y"}


def test_a_tie_follows_its_bar(hooped):
    crosstie(hooped)
    hooped.key(Qt.Key.Key_F8)
    hooped.drag(LEG * 1j, 10 + LEG * 1j)
    assert (10, 23) in wrapped(hooped)
    assert len(holds(hooped.layout)) == 6


def test_a_tie_s_grip_takes_it_to_another_bar(column):
    column.enter("pe", "12-#8", "h", "", "ct", "-7.7,23.46", "", "")
    column.at(column.layout.ties[-1].legs[0].start.real + 8j)
    column.drag(max((grip.at for grip in column.bench.grips), key=lambda at: at.imag), 7.7 + LEG * 1j)
    assert wrapped(column) == [(-8, -23), (8, 23)]


def test_erasing_bars_repairs_or_removes_their_ties_in_one_step(hooped):
    crosstie(hooped)
    before = hooped.project
    hooped.at(LEG * 1j, CORNER * (1 - 1j))
    hooped.enter("e")
    assert (len(hooped.item.ties), wrapped(hooped)) == (1, [(-23, -23), (-23, 23), (0, -23), (23, 0), (23, 23)])
    assert hooped.window.statusBar().currentMessage() == "Ties removed with their bars: 1"
    hooped.undo()
    assert hooped.project == before


def test_a_tie_that_cannot_be_bent_is_refused_and_the_selection_kept(column):
    column.enter("pe", "8-#8")
    column.drag(-33 + 28j, 33 + 18j)
    column.enter("h")
    assert "not in one line" in column.note
    column.at(-LEG * 1j)
    column.enter("")
    assert wrapped(column) == [(-23, 23), (0, -23), (23, 23)]


@pytest.mark.parametrize("overlay", ["gaps", "legs", "held", "core", "classes"])
def test_an_overlay_is_switched_on_and_off(hooped, overlay):
    hooped.enter("at", "")
    plain = hooped.picture()
    hooped.click(hooped.space.switches.buttons[overlay])
    assert hooped.picture() != plain
    hooped.click(hooped.space.switches.buttons[overlay])
    assert hooped.picture() == plain


def test_an_octagon_does_not_narrow_the_leg_spacing_between_its_corners(column):
    column.enter("rec", "80x80", "pe", "24-#10", "h", "", "h", "o", "ct", "0,33", "", "")
    column.wait()
    (finding,) = [it for it in column.window.findings.listed if it.rule.id == "leg-spacing-x"]
    # From the hoop's leg to the axis, and on to the crosstie's leg beside its bar.
    assert (finding.status, finding.value) == ("fail", pytest.approx(40 - 4 - 0.635 + 2.54 + 0.635, abs=0.01))


@pytest.mark.parametrize("again", [["", ""], ["us", ""], ["h", "#4", ""]])
def test_a_second_hoop_cannot_hide_on_the_first(column, again):
    column.enter("rec", "40x40", "pe", "8-#8", "h", "#3@7.5", "", *again)
    assert (len(column.item.ties), column.note) == (1, "Tie T1 already goes round these bars")
    assert "hoop-area-x" in column.failing()


def test_two_bars_are_the_corners_of_a_hoop(column):
    column.enter("pe", "12-#8")
    column.at(CORNER * (-1 + 1j), 7.7 - LEG * 1j)
    column.enter("h")
    assert wrapped(column) == [(-23, -23), (-23, 23), (8, -23), (8, 23)]


def test_auto_ties_rather_hold_more_bars_than_the_same_ones_twice(column):
    column.enter("rec", "70x80", "pe", "16-#8", "at", "")
    assert len({frozenset(tie.bars) for tie in column.item.ties}) == len(column.item.ties) == 4
