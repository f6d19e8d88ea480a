import math

import pytest
from PySide6.QtCore import Qt

from rebar_studio.model.outlines import Circle, Ell, Hollow, Polygon, Rectangle, Tee


@pytest.mark.parametrize(
    ("entries", "outline", "area"),
    [
        (["rec", "80x50"], Rectangle(80, 50), 4000),
        (["rec", "-10,-10", "@45,30"], Rectangle(45, 30), 1350),
        (["c", "120"], Circle(120), math.pi * 3600),
        (["tee", "120x70", "40x15"], Tee(120, 70, 40, 15), 120 * 15 + 40 * 55),
        (["tee", "r", "90x70x40x15"], Tee(90, 70, 40, 15, "right"), 90 * 15 + 40 * 55),
        (["ell", "100x80", "30"], Ell(100, 80, 30, 30), 100 * 80 - 70 * 50),
        (["box", "", ""], Hollow(240, 160, 40, 40), 240 * 160 - 160 * 80),
        (["pl", "0,0", "@60,0", "@40<90", "5,5", "u", "c"], Polygon(((0, 0), (60, 0), (60, 40))), 1200),
    ],
)
def test_outlines_are_typed(column, entries, outline, area):
    column.enter(*entries)
    assert (column.item.outline, column.bench.ask) == (outline, None)
    assert column.layout.shape.area == pytest.approx(area)


def test_a_polygon_and_its_hole_are_clicked(column):
    column.palette("pline")
    column.at(-30 - 30j, 30 - 30j, 30 + 0j, 30j, -30 + 30j, -30 - 30j)  # corners and middles of the old outline
    assert column.item.outline.points == ((-30, -30), (30, -30), (30, 0), (0, 30), (-30, 30))
    column.key(Qt.Key.Key_F7)
    column.palette("hole")
    column.at(-10.3 - 9.8j, 5.2 - 10.1j, 5.1 + 5.2j, -9.9 + 4.7j)
    column.option("Close")
    assert column.item.outline.holes == (((-10, -10), (5, -10), (5, 5), (-10, 5)),)
    assert column.layout.shape.area == 3600 - 450 - 225
    column.at(-2 - 10j)
    column.key(Qt.Key.Key_Delete)
    assert column.item.outline.holes == ()


def test_an_outline_that_would_cross_itself_is_refused_there_and_the_corners_are_kept(column):
    column.enter("pl", "0,0", "40,0", "40,40", "20,-20")
    assert "cross itself" in column.note
    assert column.bench.problem.point == pytest.approx(80 / 3)
    column.enter("0,40", "c")
    assert column.item.outline.points == ((0, 0), (40, 0), (40, 40), (0, 40))


@pytest.mark.parametrize(("text", "cause"), [("80", "2 sizes"), ("80xabc", "not a number"), ("8x80", "width")])
def test_nonsense_is_refused_and_stays_to_be_corrected(column, text, cause):
    column.enter("rec", text)
    assert cause in column.note
    assert (column.space.command_line.line.selectedText(), column.item.outline) == (text, Rectangle(60, 60))


def test_a_size_is_typed_over_and_the_bars_follow(column):
    column.enter("pe", "4-#8")
    before = column.places
    column.picture()
    column.at(next(box for box, size in column.canvas.size_labels if size.name == "width").center().toPoint())
    column.enter("wide")
    assert "not a number" in column.note
    column.press(Qt.Key.Key_A)
    column.enter("90")
    assert column.item.outline == Rectangle(90, 60)
    assert column.places == [(round(x + math.copysign(15, x), 2), y) for x, y in before]
    column.enter("u")
    assert column.item.outline == Rectangle(60, 60)


def test_grips_resize_an_outline_and_move_a_polygon_s_corner(column):
    column.key(Qt.Key.Key_F7)
    column.at(30 + 12j)
    column.drag(30 + 0j, 35 + 0j)
    assert column.item.outline == Rectangle(70, 60)
    column.enter("x")
    column.at(35 + 30j)
    column.enter("@-20,0")
    assert set(column.item.outline.points) == {(-35, -30), (35, -30), (15, 30), (-35, 30)}


def test_each_face_has_its_cover(column):
    column.enter("pe", "8-#8", "cv", "5", "cv")
    column.at(12 - 29j)
    column.enter("7.5")
    # Face, cover, #4 tie and half a #8 bar.
    assert {(0, round(-30 + 7.5 + 1.27 + 1.27, 2)), (0, round(30 - 5 - 1.27 - 1.27, 2))} <= set(column.places)


def test_millimetres_are_typed_and_shown(column):
    column.click(column.window.status.aids.buttons["mm"])
    column.enter("rec", "800x500")
    column.hover(0j)
    assert column.item.outline == Rectangle(80, 50)
    assert column.window.properties.form.editors["width"].text() == "800"
    assert column.window.status.position.text().endswith(" mm")


def test_a_face_keeps_its_cover_in_a_new_outline_or_the_loss_is_told(beam):
    beam.enter("r", "3-#8", "b", "", "cv", "0,-35", "7.5", "tee", "", "")
    assert {y for _, y in beam.places} == {round(-35 + 7.5 + 1.27 + 1.27, 2)}
    assert beam.window.properties.form.editors["cover0"].text() == "7.5"
    beam.enter("c", "90")
    assert "Check the cover" in beam.window.statusBar().currentMessage()


def test_a_hole_leaves_the_bars_where_they_are(column):
    column.enter("pe", "12-#8", "h", "")
    before = column.places
    column.enter("hole", "0,0", "10,0", "10,10", "0,10", "c")
    assert (column.places, len(column.item.outline.holes), len(column.item.ties)) == (before, 1, 1)
