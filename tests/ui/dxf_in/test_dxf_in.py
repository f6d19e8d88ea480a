import time
from dataclasses import replace

import ezdxf
import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QProgressDialog, QPushButton

from rebar_studio.drawing.section.sheet import section_drawing
from rebar_studio.files.dxf_in import reading
from rebar_studio.files.sheet_files import Output, write_view
from rebar_studio.model.outlines import Rectangle
from tests.ui.drafter import PLAIN
from tests.ui.dxf_in.drawings import office_drawing
from tests.ui.user import CONTROL, LEFT, PATIENCE


@pytest.fixture
def drawing(tmp_path):
    return office_drawing(tmp_path / "配筋 詳圖.dxf")


def settle(user, dialog):
    user.bot.waitUntil(lambda: dialog.outcome is not None, timeout=PATIENCE)


def importing(user, path, work, command="dxfin"):
    def answer(dialog):
        settle(user, dialog)
        work(dialog)
        if dialog.isVisible():
            user.click(dialog.finish)

    user.answering(lambda: user.menu(command), user.files(path), answer)


def spot(dialog, at):
    return dialog.drawing.mapTo(dialog, dialog.drawing.pixel(at).toPoint())


def drag(user, dialog, start, end):
    QTest.mousePress(dialog.windowHandle(), LEFT, PLAIN, spot(dialog, start))
    QTest.mouseMove(dialog.windowHandle(), spot(dialog, end))
    QTest.mouseRelease(dialog.windowHandle(), LEFT, PLAIN, spot(dialog, end))
    settle(user, dialog)


def tick(user, button):
    user.bot.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))


def retype(user, box, text):
    user.bot.keyClick(box, Qt.Key.Key_A, CONTROL)
    user.bot.keyClicks(box, text)


def test_the_sections_that_are_found_are_added_in_turn_and_each_is_one_undo_step(drafter, drawing):
    def work(dialog):
        assert [dialog.found.item(n).text() for n in range(dialog.found.count())] == ["C7", "G3"]
        assert dialog.summary.text().startswith("60×60 cm. Bars: 8-#8.")
        assert 'read from "#4@10"' in dialog.said.toPlainText()
        drafter.click(dialog.add)
        settle(drafter, dialog)
        assert (dialog.name.text(), dialog.members.chosen) == ("G3", "beam")
        drafter.click(dialog.add)
        assert not dialog.add.isEnabled()

    importing(drafter, drawing, work)
    column, beam = drafter.project.sections
    assert (column.name, column.outline, beam.name, beam.outline) == ("C7", Rectangle(60, 60), "G3", Rectangle(40, 70))
    assert drafter.item is beam
    assert drafter.project.beams[0].sections == (beam.id,) * 3
    assert (-34, 32, 34, 32) in drafter.project.underlay_of(column.id).segments
    drafter.undo()
    assert drafter.project.sections == (column,)
    drafter.undo()
    assert (drafter.project.sections, drafter.project.underlays) == ((), ())


def test_open_leads_to_the_import_and_a_click_picks_a_section_whose_name_and_member_can_be_changed(column, drawing):
    def work(dialog):
        QTest.mouseClick(dialog.windowHandle(), LEFT, PLAIN, spot(dialog, 1500))
        settle(column, dialog)
        retype(column, dialog.name, "C1")
        assert (dialog.add.isEnabled(), dialog.status.text()) == (False, "The project already has a section C1")
        retype(column, dialog.name, "<b>/=1")
        tick(column, dialog.members.by_key["column"])
        settle(column, dialog)
        column.bot.keyClick(dialog.name, Qt.Key.Key_Return)

    importing(column, drawing, work, "open")
    assert [(it.name, it.member) for it in column.project.sections] == [("C1", "column"), ("<b>/=1", "column")]
    assert column.item.outline == Rectangle(40, 70)


def test_ties_that_the_drawing_does_not_call_out_must_be_typed(drafter, tmp_path):
    def work(dialog):
        assert (dialog.add.isEnabled(), "Type them" in dialog.status.text()) == (False, True)
        retype(drafter, dialog.ties, "#4@0")
        settle(drafter, dialog)
        assert (dialog.add.isEnabled(), "size and spacing" in dialog.said.toPlainText()) == (False, True)
        retype(drafter, dialog.ties, "D13@250")
        settle(drafter, dialog)
        drafter.click(dialog.add)

    importing(drafter, office_drawing(tmp_path / "bare.dxf", called_out=False), work)
    assert [(it.spacing, it.ties[0].size) for it in drafter.project.sections] == [(25, "#4")]


def test_units_that_the_file_does_not_state_must_be_chosen(drafter, tmp_path):
    def work(dialog):
        assert dialog.units.units.chosen is None
        assert not dialog.add.isEnabled()
        assert "one unit" in dialog.status.text()
        tick(drafter, dialog.units.units.by_key["cm"])
        retype(drafter, dialog.units.enlarged, "0")
        settle(drafter, dialog)
        assert "The enlargement must be from" in dialog.said.toPlainText()
        assert not dialog.add.isEnabled()
        retype(drafter, dialog.units.enlarged, "8")
        settle(drafter, dialog)
        drafter.click(dialog.add)

    importing(drafter, office_drawing(tmp_path / "plain.dxf", units=0), work)
    assert drafter.item.outline == Rectangle(75, 75)


def test_a_layer_that_is_off_is_neither_shown_nor_read(drafter, drawing):
    def work(dialog):
        before, layers = dialog.drawing.grab().toImage(), dialog.layers.list
        drafter.click_row(layers, layers.findItems("BAR", Qt.MatchFlag.MatchExactly)[0])
        drafter.bot.keyClick(layers, Qt.Key.Key_Space)
        settle(drafter, dialog)
        assert "Bars: 0." in dialog.summary.text()
        assert dialog.drawing.grab().toImage() != before
        drafter.click(dialog.layers.none)
        settle(drafter, dialog)
        assert not dialog.add.isEnabled()
        drafter.click(dialog.layers.all)
        settle(drafter, dialog)
        assert "Bars: 8-#8." in dialog.summary.text()

    importing(drafter, drawing, work)
    assert not drafter.project.sections


def test_without_an_outline_a_blank_section_is_traced_over_the_underlay(drafter, drawing):
    def work(dialog):
        drag(drafter, dialog, 2700 + 400j, 3220 - 400j)
        assert dialog.summary.text() == "No section is recognised"
        assert "outline" in dialog.said.toPlainText()
        assert dialog.add.text() == "Start a blank section over the underlay"
        drafter.click(dialog.add)
        assert not dialog.isVisible()

    importing(drafter, drawing, work)
    drafter.enter("PL")
    drafter.at(-20.4 + 25.3j, -20.3 - 25.4j, 20.4 - 25.3j, 20.3 + 25.4j)
    drafter.enter("C", "B")
    drafter.at(-10.4 - 14.7j)
    assert set(drafter.item.outline.points) == {(-20, 25), (-20, -25), (20, -25), (20, 25)}
    assert drafter.places == [(-10, -15)]


def test_our_own_dxf_comes_back_as_the_same_section(drafter, tmp_path):
    drafter.template("Column with an octagon")
    before, path = drafter.item, tmp_path / "own.dxf"
    write_view(section_drawing(drafter.project, before), drafter.project.sheets, path, Output(), before)

    def work(dialog):
        assert "nothing is assumed" in dialog.said.toPlainText()
        drafter.click(dialog.add)

    importing(drafter, path, work)
    assert drafter.item.name == f"{before.name}-2"
    assert replace(drafter.item, id=before.id, name=before.name) == before


def test_a_dwg_is_told_how_to_become_a_dxf(drafter, tmp_path):
    (path := tmp_path / "S1.DWG").write_bytes(b"AC1032" + bytes(200))
    drafter.answering(lambda: drafter.window.files.open_path(path), drafter.button("Ok"))
    assert "Save As" in drafter.read[0]
    assert "S1.DWG" in drafter.read[0]


def test_an_empty_drawing_is_refused(drafter, tmp_path):
    ezdxf.new().saveas(path := tmp_path / "empty.dxf")
    drafter.answering(lambda: drafter.menu("dxfin"), drafter.files(path), drafter.button("Ok"))
    assert "empty.dxf" in drafter.read[0]


def test_reading_can_be_cancelled(drafter, drawing, monkeypatch):
    def slow(path, progress):
        for _ in range(3000):
            time.sleep(0.01)
            progress(1, 2)
        pytest.fail("It was not cancelled")

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            drafter.click(dialog.findChild(QPushButton))

    monkeypatch.setattr(reading, "read_drawing", slow)
    timer = QTimer(interval=30)
    timer.timeout.connect(cancel)
    timer.start()
    drafter.answering(lambda: drafter.menu("dxfin"), drafter.files(drawing))
    timer.stop()
    assert not drafter.project.sections
