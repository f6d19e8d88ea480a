"""What dialogs have in common: their size, their keys, and what they say when they are empty or refuse."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QApplication, QDialog

from rebar_studio.ui.preferences import remember
from rebar_studio.ui.theme import apply_theme, status_colour
from rebar_studio.ui.widgets.dialogs import confirm, tell
from rebar_studio.ui.widgets.labels import EmptyHint, ProblemLabel
from rebar_studio.ui.widgets.sizing import keep_size
from tests.ui.user import CONTROL

Key = Qt.Key


def size_of_tables(user, leave_at=None):
    user.menu("tables")
    dialog = user.window.checks.open["tables"]
    opened = dialog.size()
    dialog.resize(leave_at or opened)
    dialog.reject()
    return opened


def test_a_dialog_opens_as_it_was_left(drafter):
    assert size_of_tables(drafter, leave_at=QSize(700, 430)) != QSize(700, 430)
    assert size_of_tables(drafter) == QSize(700, 430)


@pytest.mark.parametrize("kept", ["9000 9000", "wide", "-5 400", "99999999999 1"])
def test_a_size_from_another_screen_or_a_damaged_one_still_fits(drafter, kept):
    remember("sizes/TablesDialog", kept)
    size, room = size_of_tables(drafter), drafter.window.screen().availableSize()
    assert 600 < size.width() < room.width() and 600 < size.height() < room.height()


def test_a_tall_window_of_its_own_is_placed_with_its_title_bar_on_the_screen(qtbot):
    qtbot.addWidget(dialog := QDialog())
    keep_size(dialog, QSize(9000, 9000))
    assert dialog.testAttribute(Qt.WidgetAttribute.WA_Moved)  # only then is its place taken for that of its frame
    assert dialog.screen().availableGeometry().contains(dialog.frameGeometry().adjusted(0, 0, 0, 40))


def test_enter_takes_an_entry_and_with_control_confirms(drafter):
    def answer(dialog):
        drafter.type("text_height", "3.5", form=dialog.form)
        assert dialog.isVisible()
        dialog.activateWindow()
        drafter.bot.waitUntil(dialog.isActiveWindow)
        drafter.bot.keyClick(dialog.focusWidget(), Key.Key_Return, CONTROL)
        assert not dialog.isVisible()

    drafter.answering(lambda: drafter.menu("standards"), answer)
    assert drafter.project.sheets.text_height == 3.5


def test_a_picture_obeys_the_keys_and_enter_presses_the_button_in_focus(drafter):
    def answer(dialog):
        canvas, press = dialog.canvas, drafter.bot.keyClick
        centre, zoom = canvas.centre, canvas.zoom
        press(canvas, Key.Key_Plus)
        press(canvas, Key.Key_Right)
        assert canvas.zoom > zoom and canvas.centre.real > centre.real
        press(canvas, Key.Key_0)
        assert (canvas.centre, canvas.zoom) == (centre, zoom)
        press(dialog.ok, Key.Key_Return)
        assert not dialog.isVisible()

    drafter.answering(lambda: drafter.menu("standards"), answer)


@pytest.mark.parametrize("key", [Key.Key_Return, Key.Key_Escape])
def test_no_key_struck_in_haste_does_what_cannot_be_undone(drafter, key):
    done = []
    drafter.answering(
        lambda: done.append(confirm(drafter.window, "Delete it?", "Delete")),
        lambda box: drafter.bot.keyClick(box.focusWidget() or box, key),
    )
    assert done == [False]


def test_a_long_message_keeps_its_button_on_the_screen_and_loses_no_line(drafter):
    text = "\n".join(f"Row {n}: no such bar" for n in range(1, 101))

    def answer(box):
        assert box.text().endswith("Row 13: no such bar\n… and 87 more")
        assert box.detailedText() == text and box.height() < 500
        box.accept()

    drafter.answering(lambda: tell(drafter.window, text), answer)


def test_findings_that_are_all_filtered_out_say_so_and_come_back(drafter, school):
    drafter.open(replace(school, joints=()))
    panel = drafter.window.findings
    listed, hint = panel.listed, panel.view.findChild(EmptyHint)
    drafter.click(panel.switches["pass"])
    drafter.bot.keyClicks(panel.filter, "zzz")
    assert (hint.isVisible(), hint.text()) == (True, "No finding matches the filters.")
    drafter.click(panel.unfilter)
    assert listed and (panel.listed, hint.isVisible(), panel.unfilter.isVisible()) == (listed, False, False)


def test_a_problem_follows_the_theme(qtbot):
    qtbot.addWidget(label := ProblemLabel())
    apply_theme(True)
    label.say("No such bar")
    dark = label.palette().windowText().color()
    apply_theme(False)
    QApplication.processEvents()
    assert label.palette().windowText().color() == status_colour("fail") != dark
