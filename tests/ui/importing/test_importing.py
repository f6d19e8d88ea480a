from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from rebar_studio.assets import resource
from rebar_studio.files.example import example
from rebar_studio.files.importing import import_tables
from rebar_studio.model.materials import Basis
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.model.steel import Variation, bar_ids
from rebar_studio.ui.exporting import presets
from tests.ui.user import CONTROL, LEFT

Key = Qt.Key
HEADINGS = "柱編號\tX向柱寬\tY向柱寬\t主筋\tX向支數\tY向支數\t圍束區\t非圍束區\tX向繫筋\tY向繫筋"
ROOF = "column:RF/C1"


@pytest.fixture
def owner(drafter):
    """Someone in front of the arranged school."""
    drafter.studio.document.start(example())
    return drafter


def paste(user, widget, text):
    QApplication.clipboard().setText(text)
    user.bot.keyClick(widget, Key.Key_V, CONTROL)


def click_cell(user, view, row, column=0):
    view.scrollTo(index := view.model().index(row, column))
    user.bot.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())


def show(user, dialog, view):
    tabs = dialog.understood.tabs
    user.bot.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(tabs.indexOf(view)).center())


def drag_entering(at, how):
    try:
        return QDragEnterEvent(at, *how)
    except TypeError:  # older Qt takes whole pixels only
        return QDragEnterEvent(at.toPoint(), *how)


def cells(view, row):
    return [view.model().index(row, column).data() for column in range(view.model().columnCount())]


def tick(user, tree, row):
    user.click_row(tree, row)
    user.bot.keyClick(tree, Key.Key_Space)
    QApplication.processEvents()


def mean(user, dialog, column, meaning):
    header, box = dialog.cells.view.horizontalHeader(), dialog.cells.meaning
    dialog.cells.view.scrollTo(dialog.cells.view.model().index(0, column))
    user.bot.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(column) + 15, 10))
    assert box.view().isVisible()
    user.bot.keyClick(box.view(), Key.Key_Home)
    for _ in range(box.findData(meaning)):
        user.bot.keyClick(box.view(), Key.Key_Down)
    user.bot.keyClick(box.view(), Key.Key_Return)


def test_a_paste_is_previewed_corrected_and_imported_with_the_default_preset(drafter):
    def answer(dialog):
        seen = dialog.understood
        rows = "C1\t60\t80\t12-#8\t4\t4\t#4@10\t#4@15\t2\t2\nC2\t70\t70\t14-#8\t4\t4\t#4@10\t#4@15\t2\t2"
        paste(drafter, dialog.tree, "Job 12\n" + HEADINGS.replace("\t主筋", "\t甲") + "\n" + rows)
        assert (seen.tabs.currentWidget(), dialog.start.isEnabled()) == (seen.problems, False)
        mean(drafter, dialog, 3, "bars")
        assert cells(seen.columns, 0) == ["C1", "60×80", "12-#8", "4 / 4", "#4@10", "#4@15", "2 / 2", "4", "-"]
        click_cell(drafter, seen.columns, 1)
        assert (seen.picture.item.name, seen.picture.plot is not None) == ("C2", True)
        assert {it.row() for it in dialog.cells.view.selectedIndexes()} == {3}
        assert "2 bars more than the faces hold" in cells(seen.assumptions, 0)[1]
        show(drafter, dialog, seen.skipped)
        click_cell(drafter, seen.skipped, 0)
        assert dialog.cells.view.currentIndex().data() == "Job 12"
        drafter.click(dialog.start)

    presets.save("ours", SheetSettings(paper="A2"))
    presets.set_default("ours")
    drafter.answering(lambda: drafter.tool("import"), answer)
    assert ([it.name for it in drafter.project.sections], drafter.project.sheets.paper) == (["C1", "C2"], "A2")


def test_the_picture_is_of_the_list_that_is_shown(drafter):
    def answer(dialog):
        seen = dialog.understood
        paste(drafter, dialog.tree, "梁編號\t尺寸\t上層筋\t下層筋\t箍筋\nG1\t50x70\t4-#8\t4-#8\t#4@10")
        paste(drafter, dialog.tree, "柱編號\t尺寸\t主筋\t箍筋\nC1\t60x60\t12-#8\t#4@10")
        for view, name in ((seen.columns, "C1"), (seen.beams, "G1")):
            show(drafter, dialog, view)
            assert seen.picture.item.name == name
        dialog.reject()

    drafter.answering(lambda: drafter.tool("import"), answer)


def test_a_unit_and_a_kind_can_be_chosen(drafter):
    def answer(dialog):
        paste(drafter, dialog.tree, HEADINGS + "\nC1\t600\t800\t12-#8\t4\t4\t#4@100\t#4@100\t2\t2")
        assert cells(dialog.understood.columns, 0)[1] == "60×80"
        drafter.pick(dialog.cells.unit, "cm")
        assert cells(dialog.understood.columns, 0)[1] == "600×800"
        drafter.pick(dialog.cells.kind, "Beam")
        assert not dialog.start.isEnabled()
        assert dialog.tree.currentItem().text(0) == "Beam schedule (A1:J2)"
        dialog.reject()

    drafter.answering(lambda: drafter.tool("import"), answer)


def test_cells_without_headings_are_read_once_their_columns_have_meanings(drafter):
    def answer(dialog):
        paste(drafter, dialog.tree, "K1\t60x60\t12-#8\t#4@10\nK2\t70x70\t16-#8\t#4@10")
        assert "No known headings" in cells(dialog.understood.problems, 0)[1]
        tick(drafter, dialog.tree, *dialog.tree.rows.values())
        for column, meaning in enumerate(("mark", "size", "bars", "ties")):
            mean(drafter, dialog, column, meaning)
        drafter.click(dialog.start)

    drafter.answering(lambda: drafter.tool("import"), answer)
    assert [(it.name, it.bars[0].count) for it in drafter.project.sections] == [("K1", 12), ("K2", 16)]


def test_dropped_files_can_be_switched_off_and_an_unreadable_one_removed(drafter, tmp_path):
    def answer(dialog):
        data = QMimeData()
        files = [resource("example", "columns.csv"), resource("example", "beams.csv"), tmp_path / "<b>.xlsx"]
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in files])
        how = Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(dialog, drag_entering(QPointF(9, 9), how))
        QApplication.sendEvent(dialog, QDropEvent(QPointF(9, 9), *how))
        drafter.bot.waitUntil(lambda: bool(dialog.understood.problems.entries), timeout=20_000)
        assert not dialog.start.isEnabled()
        drafter.click(dialog.remove)
        tick(drafter, dialog.tree, list(dialog.tree.rows.values())[1])
        drafter.click(dialog.start)

    drafter.answering(lambda: drafter.tool("import"), answer)
    assert {it.member for it in drafter.project.sections} == {"column"}


def test_a_long_schedule_is_read_behind_a_progress_dialog(drafter):
    def answer(dialog):
        rows = (f"C{n}\t60\t80\t12-#8\t4\t4\t#4@10\t#4@15\t2\t2" for n in range(300))
        paste(drafter, dialog.tree, "\n".join([HEADINGS, *rows]))
        assert dialog.understood.tabs.tabText(0) == "Columns (300)"
        dialog.reject()

    drafter.answering(lambda: drafter.tool("import"), answer)


def test_an_update_is_shown_first_and_is_one_undo_step(owner):
    def fill(dialog):
        rows = "RF/C1\t80\t80\t16-#10\t5\t5\t#4@10\t#4@15\t3\t3\n5F/C1\t90\t90\t20-#8\t6\t6\t#4@10\t#4@15\t2\t2"
        paste(owner, dialog.tree, f"{HEADINGS}\n{rows}")
        owner.click(dialog.start)

    def review(dialog):
        line = dialog.rows["column", "RF/C1"].child(0)
        assert [line.text(n) for n in range(3)] == ["Main bars", "16-#8", "16-#10"]
        assert dialog.warnings.text() == "These joints need arranging again: J3, J5"
        tick(owner, dialog.tree, dialog.rows["column", "5F/C1"])
        assert (dialog.warnings.text(), owner.project) == ("These joints need arranging again: J5", before)
        owner.click(dialog.apply)

    before = owner.project
    owner.answering(lambda: owner.menu("update"), fill, review)
    assert [it.id for it in owner.project.items if it not in before.items] == [ROOF]
    owner.press(Key.Key_Z)
    assert (owner.project, owner.studio.document.can_undo) == (before, False)


def test_joints_are_typed_and_pasted_and_a_fault_names_its_cell(owner):
    def answer(dialog):
        table = dialog.table
        paste(owner, table, "J7\troof\tRF/C1\t\tRF/G9\r\n")
        owner.click(dialog.apply)
        assert cells(dialog.problems, 0) == ["E7 (East beam)", "There is no beam RF/G9 in the schedules"]
        assert (table.currentRow(), table.currentColumn()) == (6, 4)
        owner.bot.keyClick(table, Key.Key_R, Qt.KeyboardModifier.ShiftModifier)
        owner.bot.keyClicks(editor := table.focusWidget(), "F/G1")
        editor.completer().popup().hide()
        owner.bot.keyClick(editor, Key.Key_Tab)
        listed = "北梁\t接頭編號\t下柱\t上柱\t東梁\t西梁\t南梁\t南北向梁偏心(mm)\nRF/B1\tJ8\tRF/C1\t\t\t\t\t"
        paste(owner, table, listed + "x")
        assert "row 2, column H" in dialog.status.text()
        paste(owner, table, listed + "50")
        owner.click(dialog.apply)

    before = owner.project
    owner.answering(lambda: owner.menu("joint-table"), answer)
    *old, typed, pasted = owner.project.joints
    assert tuple(old) == before.joints
    assert (typed.mark, typed.east.section, pasted.mark, pasted.north.offset) == ("J7", "left:RF/G1", "J8", 5)


def test_removing_a_joint_s_row_is_asked_about(owner):
    def answer(dialog):
        click_cell(owner, dialog.table, 1)
        owner.click(dialog.remove)
        owner.click(dialog.apply)

    def review(dialog):
        assert dialog.rows["joint", "J2"].child(0).text(0) == "Its arrangement goes with it"
        owner.click(dialog.apply)

    owner.answering(lambda: owner.menu("joint-table"), answer, review)
    assert [it.mark for it in owner.project.joints] == ["J1", "J3", "J4", "J5", "J6"]


def test_escape_asks_before_typed_rows_are_lost(owner):
    def answer(dialog):
        paste(owner, dialog.table, "J7")
        for _ in range(2):
            owner.bot.keyClick(dialog.table, Key.Key_Escape)
            assert (dialog.isVisible(), dialog.rows[6][0]) == (True, "J7")
        owner.bot.keyClick(dialog.table, Key.Key_Escape)

    def press(key):
        return lambda box: owner.bot.keyClick(box, key)

    def discard(box):
        owner.click(next(button for button in box.buttons() if button.text() == "Discard them"))

    owner.answering(lambda: owner.menu("joint-table"), answer, press(Key.Key_Escape), press(Key.Key_Return), discard)
    assert not owner.studio.document.can_undo


def test_the_export_tells_what_it_leaves_out(owner, tmp_path):
    column = owner.project.find(ROOF)
    moved = replace(column, variations=(Variation(bar_ids(column.bars[0])[1], shift=(2.0, 0.0)),))
    owner.window.edit(owner.project.with_items(moved))
    owner.answering(lambda: owner.menu("export-schedules"), owner.files(tmp_path / "表"), owner.button("Ok"))
    assert "RF/C1: Left out" in owner.read[0]
    back = import_tables([tmp_path / "表.xlsx"], Basis()).project
    assert {it.id for it in owner.project.items} - {it.id for it in back.items} == {ROOF, "joint:J5"}
