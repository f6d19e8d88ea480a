"""In the blank column, a #8 bar that touches a leg stands 30 - 4 - 1.27 - 1.27 = 23.46 cm from the axis."""

import math
from collections import Counter

import pytest
from PySide6.QtCore import Qt

from rebar_studio.model.steel import FreeBar

LEG = 23.46


def levels(drafter):
    return [count for _, count in sorted(Counter(y for _, y in drafter.places).items(), reverse=True)]


def test_single_bars_snap_to_the_cover_line_the_bend_and_each_other(column):
    column.enter("b", "3-D25")
    column.at(0.6 + 24j, 23.8 + 23.5j, 2.9 + 23.2j)
    nested = round(30 - 4 - 1.27 - 2.54 + 1.27 / math.sqrt(2), 2)  # the bend's centre, and on along the diagonal
    assert column.places == [(0, LEG), (2.54, LEG), (nested, nested)]
    assert column.bench.ask is None


def test_a_bar_outside_the_concrete_is_refused_there(column):
    column.enter("b", "35,0")
    assert (column.places, column.bench.problem.point) == ([], 35)
    assert "outside the concrete" in column.note


def test_rows_by_count_and_by_spacing_share_their_corner(column):
    column.palette("row")
    column.enter("4-#8")
    column.at(5 + 28j)
    column.enter("#8@10")
    column.option("Left")
    assert sum(y > 23 for _, y in column.places) == 4
    assert (sum(x < -23 for x, _ in column.places), len(column.places)) == (6, 9)  # 46.2 cm takes five bays


def test_a_second_row_on_a_face_is_the_next_layer_and_side_bars_go_between(beam):
    beam.enter("r", "4-#8", "t", "2-D22", "t", "3-#8", "b", "", "sb", "2-#4")
    assert levels(beam) == [4, 2, 2, 2, 3]
    assert Counter(bar.size.name for bar in beam.layout.bars) == {"#8": 7, "#7": 2, "#4": 4}


def test_a_ring_lies_on_a_circle(column):
    column.enter("c", "100", "ring", "12-#8")
    assert [math.hypot(*at) for at in column.places] == pytest.approx([50 - 4 - 1.27 - 1.27] * 12, abs=0.01)


def test_auto_layout_fills_the_outer_layer_first(beam):
    beam.enter("al", "9-#8")
    beam.at(5 - 33j)
    # The end bars' centres are 40 - 2 (4 + 1.27 + 2.54) = 24.38 apart, which is four bays of 2.54 + 2.67 at least.
    assert levels(beam) == [4, 5]


def test_sizes_bundles_and_laps_apply_to_what_is_selected(column):
    column.enter("pe", "8-#8")
    column.at(LEG * 1j)
    column.enter("sz", "D32")
    assert (0, round(30 - 4 - 1.27 - 1.61, 2)) in column.places
    column.escape()
    column.enter("bu")
    column.at(LEG)
    column.enter("", "2")
    assert (round(LEG - 2.54, 2), 0) in column.places
    column.escape()
    column.at(-LEG * 1j)
    column.palette("lap")
    column.option("beside")
    assert [(abs(round(bar.at.real, 2)), round(bar.at.imag, 2)) for bar in column.layout.bars if bar.lap] == [
        (2.54, -LEG)
    ]


def test_unlike_bars_show_no_choice_and_stay_as_they_are(column):
    column.enter("pe", "8-#8")
    column.at(LEG)
    column.enter("bu", "2")
    column.at(-LEG)
    assert column.window.properties.form.editors["bundle"].currentText() == ""
    column.enter("di")
    assert len(column.places) == 9


def test_a_splice_that_closes_the_gaps_fails(column):
    column.enter("pe", "24-#8", "h", "")
    assert "clear-gap" not in column.failing()  # 7.7 cm between centres leaves 5.2, and with a partner 2.6
    column.enter("lap", "all", "", "b")
    assert "clear-gap" in column.failing()


def test_an_exploded_pattern_no_longer_follows_the_outline(column):
    column.enter("pe", "8-#8")
    before = column.places
    column.at(LEG)
    column.enter("x")
    column.escape()
    column.enter("rec", "90x90")
    assert (column.places, {type(group) for group in column.item.bars}) == (before, {FreeBar})


def test_a_selected_bar_is_edited_in_the_properties(column):
    column.enter("pe", "8-#8")
    column.at(LEG)
    column.type("y", "5")
    column.pick(column.window.properties.form.editors["bundle"], "2")
    assert {(LEG, 5), (round(LEG - 2.54, 2), 5)} <= set(column.places)
    column.type("pattern.P1", "eight")
    assert "not a count and a size" in column.window.properties.form.problems["pattern.P1"].text()


def test_a_pattern_takes_another_count_and_keeps_its_hoop(column):
    column.enter("pe", "8-#8", "h", "")
    column.type("pattern.P1", "12-D32")
    assert Counter(bar.size.name for bar in column.layout.bars) == {"#10": 12}
    assert column.layout.ties[0].path.bounds == pytest.approx([-25.365, -25.365, 25.365, 25.365], abs=0.01)


def test_the_distances_of_a_dragged_bar_change_as_they_cross_the_limit(column):
    def gap():
        nearest = min((it for it in column.bench.gauges if len(it.span.bars) == 2), key=lambda it: it.span.value)
        return round(nearest.span.value, 2), nearest.met

    column.enter("b", "0,0", "15,0", "")
    column.key(Qt.Key.Key_F7)
    column.key(Qt.Key.Key_F3)
    column.hold(15 + 0j, 10 + 0j)
    assert (gap(), column.places[1]) == ((7.46, True), (15, 0))
    assert [round(it.span.value, 2) for it in column.bench.gauges if len(it.span.bars) == 1] == [18.73]
    column.hover(5 + 0j)
    assert gap() == (2.46, False)
    column.drop(5 + 0j)
    assert "clear-gap" in column.failing()
    column.undo()
    assert column.places == [(0, 0), (15, 0)]
