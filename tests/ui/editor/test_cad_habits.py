import pytest
from PySide6.QtCore import Qt

from tests.ui.drafter import SHIFT

Key = Qt.Key


@pytest.fixture
def pair(column):
    """Two free bars, selected."""
    column.enter("b", "10,5", "20,5", "")
    column.press(Key.Key_A)
    column.at(30 + 12j, modifier=SHIFT)
    return column


def test_a_window_takes_what_lies_inside_and_a_crossing_what_it_touches(column):
    column.enter("pe", "4-#8", "h", "")
    column.drag(15 + 15j, 28 + 28j)
    assert column.bench.selection == {"P1.3"}
    column.escape()
    column.at(28 + 28j, 15 + 15j)
    assert column.bench.selection == {"P1.3", "T1"}
    column.at(23.1 + 23.1j, modifier=SHIFT)
    assert column.bench.selection == {"T1"}


@pytest.mark.parametrize(
    ("entries", "places"),
    [
        (["m", "0,0", "@-5,10"], [(5, 15), (15, 15)]),
        (["co", "10,5", "@10<90", "10,-5", ""], [(10, -5), (10, 5), (10, 15), (20, -5), (20, 5), (20, 15)]),
        (["mi", "0,0", "0,1", ""], [(-20, 5), (-10, 5), (10, 5), (20, 5)]),
        (["mi", "y", "y"], [(10, -5), (20, -5)]),
        (["ro", "", "90"], [(-5, 10), (-5, 20)]),
        (["ro", "10,5", "c", "180"], [(0, 5), (10, 5), (20, 5)]),
        (["ar", "1x3", "-10"], [(10, -15), (10, -5), (10, 5), (20, -15), (20, -5), (20, 5)]),
        (["ar", "p", "", "2"], [(-20, -5), (-10, -5), (10, 5), (20, 5)]),
        (["e"], []),
    ],
)
def test_modify_tools(pair, entries, places):
    pair.enter(*entries)
    assert (pair.places, pair.bench.ask) == (places, None)


def test_ortho_and_a_typed_distance(pair):
    pair.key(Key.Key_F8)
    pair.palette("move")
    pair.at(10 + 5j)
    pair.hover(13 - 15j)
    pair.enter("12.5")
    assert pair.places == [(10, -7.5), (20, -7.5)]


def test_escape_gives_up_a_drag(pair):
    before = pair.project
    pair.hold(10 + 5j, -10 + 0j)
    pair.escape()
    pair.drop(-10 + 0j)
    assert pair.project == before


def test_space_confirms_and_repeats_and_every_step_is_undone(column):
    blank = column.project
    column.keys("b 0,0   5,5  ")
    assert (column.places, column.bench.ask) == ([(0, 0), (5, 5)], None)
    column.enter("u", "u")
    assert column.project == blank
    column.enter("redo")
    assert column.places == [(0, 0)]


def test_the_command_line_completes_names(column):
    line = column.space.command_line
    column.keys("auto")
    assert [line.list.item(n).text().split(",")[0] for n in range(line.list.count())] == ["AUTOLAYOUT", "AUTOTIES"]
    column.enter("")
    assert line.prompt.text().startswith("Bars to fit")
    column.escape()
    column.enter("trim")
    assert column.note == '"trim" is no command here'


def test_steel_is_copied_and_cut_to_another_section(column):
    column.enter("pe", "8-#8", "h", "")
    places, source = column.places, column.item.id
    column.press(Key.Key_A)
    column.press(Key.Key_C)
    column.template("Blank column")
    column.press(Key.Key_V)
    column.enter("")
    assert (column.places, len(column.item.ties)) == (places, 1)
    column.at(23.46)
    column.press(Key.Key_X)
    column.choose(source)
    column.press(Key.Key_V)
    column.at(0j)
    assert sorted(set(column.places) - set(places)) == [(0, 0)]
    assert [len(section.bars) for section in column.project.sections] == [2, 7]


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        (-29.6 - 29.7j, 29.7 + 0.4j, "67.08 cm (ΔX 60, ΔY 30)"),  # end, middle
        (0.3 + 0.2j, 10.2 + 5.3j, "11.18 cm (ΔX 10, ΔY 5)"),  # centres
        (-25.8 - 25.7j, 25.7 + 26.2j, "73.54 cm (ΔX 52, ΔY 52)"),  # where the cover lines meet
    ],
)
def test_measuring_snaps(pair, first, second, said):
    pair.enter("di")
    pair.at(first, second)
    assert pair.note == f"Distance {said}"


def test_zooming_to_a_window_and_back(column):
    fitted = column.canvas.zoom
    column.enter("z")
    column.at(10 + 10j, 30 + 30j)
    assert column.canvas.centre == pytest.approx(20 + 20j, abs=1.5)
    assert column.canvas.zoom > 2 * fitted
    column.enter("z", "e")
    assert column.canvas.zoom == fitted


def test_the_context_menu_answers_a_tool_and_repeats_it(column):
    column.enter("b", "5,5")
    column.context(-10j, "Enter")
    assert column.bench.ask is None
    column.context(-10j, "Repeat: One bar")
    column.enter("-5,5", "")
    column.context(5 + 5j, "Erase")
    assert column.places == [(-5, 5)]
