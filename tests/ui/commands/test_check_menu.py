import subprocess
import sys

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog, QPushButton

from rebar_studio.ui.calculator.lengths_dialog import CalculatorDialog
from rebar_studio.ui.calculator.tables_dialog import TablesDialog
from tests.ui.findings.answering import THIN, accept, lacking
from tests.ui.user import CONTROL_SHIFT

Key = Qt.Key


@pytest.mark.parametrize(("key", "kind"), [("calculator", CalculatorDialog), ("tables", TablesDialog)])
def test_a_dialog_opens_once_beside_the_window_and_changes_nothing(drafter, key, kind):
    drafter.tool(key)
    drafter.menu(key)
    (dialog,) = drafter.window.findChildren(kind)
    assert (dialog.isVisible(), dialog.isModal()) == (True, False)
    drafter.bot.keyClick(dialog, Key.Key_Escape)
    assert (drafter.window.checks.open, drafter.studio.document.can_undo) == ({}, False)
    drafter.tool(key)
    assert drafter.window.checks.open[key].isVisible()


def test_the_report_is_written_with_what_was_accepted(drafter, tmp_path):
    assert not drafter.window.commands.by_key["report"].isEnabled()
    drafter.open(THIN)
    drafter.cause("cover")
    accept(drafter, "Plastered 2 cm")
    drafter.answering(lambda: drafter.press(Key.Key_R, CONTROL_SHIFT), drafter.files(tmp_path / "r"))
    assert "Plastered 2 cm" in (tmp_path / "r.html").read_text(encoding="utf-8")
    drafter.answering(lambda: drafter.tool("report"), drafter.files(tmp_path / "r"))
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")
    assert drafter.window.statusBar().currentMessage() == f"Wrote {tmp_path / 'r.pdf'}"


def test_a_cancelled_report_writes_nothing(user, tmp_path):
    def cancel():
        for dialog in user.window.findChildren(QProgressDialog):
            user.click(dialog.findChild(QPushButton))

    timer = QTimer(timeout=cancel)
    timer.start(0)
    user.answering(lambda: user.tool("report"), user.files(tmp_path / "r"))
    timer.stop()
    assert (list(tmp_path.glob("r.*")), user.window.statusBar().currentMessage()) == ([], "")


def test_the_window_starts_without_the_dialogs_or_matplotlib():
    script = "import sys, rebar_studio.ui.app; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, encoding="utf-8").stdout
    assert "rebar_studio.ui.window" in loaded
    assert [
        it
        for it in ("matplotlib", "ui.calculator", "ui.strength", "files.report_file", "rebar_studio.report")
        if it in loaded
    ] == []


def paste_load(user, dialog, text):
    QApplication.clipboard().setText(text)
    user.click(dialog.paste_button)


def test_loads_are_entered_from_their_finding_checked_and_undone(drafter):
    drafter.open(THIN, "Sound")
    lacking(drafter, "loads")
    drafter.click(drafter.window.findings.working.enter)
    dialog = drafter.window.checks.open["strength"]
    paste_load(drafter, dialog, "heavy\t5000\t10")  # the concrete and steel crush at about 1,850 t
    assert [load.p for load in drafter.project.find("Sound").loads] == [5000]
    assert drafter.failing()
    assert drafter.space.section_canvas.verdict[0][0] == "fail"  # by a rule that a drag does not check
    dialog.activateWindow()
    drafter.bot.waitUntil(dialog.isActiveWindow)
    drafter.bot.keyClick(dialog, Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (drafter.project, drafter.studio.document.can_undo) == (THIN, False)


def test_the_strength_follows_the_window_and_undoes_none_of_its_edits(drafter):
    drafter.open(THIN)
    drafter.press(Key.Key_G)
    dialog = drafter.window.checks.open["strength"]
    drafter.choose("B")
    drafter.type("width", "90")
    assert dialog.windowTitle() == "Strength of B"
    paste_load(drafter, dialog, "one\t100\t10")
    assert [(it.outline.width, len(it.loads)) for it in drafter.project.sections] == [(80, 0), (90, 1), (80, 0)]
    drafter.menu("delete")
    assert drafter.window.checks.open == {}


def test_a_joint_offers_the_strength_of_the_member_that_is_chosen(user):
    user.choose("joint:J6")
    user.tool("strength")
    dialog = user.window.checks.open["strength"]
    assert dialog.windowTitle() == "Strength of RF/C2"
    user.pick(user.window.properties.member, "east")
    user.tool("strength")
    assert dialog.windowTitle() == "Strength of RF/G1 (left end)"
