from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from rebar_studio.codes import EDITIONS
from rebar_studio.codes.tables import NAMES
from rebar_studio.model.materials import Basis
from rebar_studio.text import set_language
from rebar_studio.ui.calculator.calculation import KINDS
from rebar_studio.ui.calculator.lengths_dialog import CalculatorDialog
from rebar_studio.ui.calculator.tables_dialog import TablesDialog
from tests.ui.user import CONTROL, LEFT


def opened(user, kind, **basis):
    dialog = kind(user.window, replace(user.project, basis=Basis(**basis)))
    dialog.show()
    return dialog


def retype(user, box, text):
    user.bot.keyClick(box, Qt.Key.Key_A, CONTROL)
    user.bot.keyClicks(box, text)
    user.bot.keyClick(box, Qt.Key.Key_Return)


def shown(dialog):
    return {key for key, editor in dialog.editors.items() if editor.isVisible()}


def row_of(grid, bar):
    row = next(n for n in range(grid.rowCount()) if grid.verticalHeaderItem(n).text().startswith(f"{bar} "))
    return " ".join(grid.item(row, column).text() for column in range(grid.columnCount()))


def test_the_calculator_starts_from_the_project_and_follows_each_entry(drafter):
    dialog = opened(drafter, CalculatorDialog, code="401-80", fc=420)
    card = dialog.cards["401-80"]
    assert (card.title.text(), card.length.text()) == ("401-80 (this project)", "88 cm")  # published, as are the rest
    drafter.bot.mouseClick(dialog.editors["top"], LEFT, pos=QPoint(8, dialog.editors["top"].height() // 2))
    assert card.length.text() == "114 cm"
    retype(drafter, dialog.editors["fc"], "210")
    drafter.pick(dialog.editors["size"], "#10")
    assert (card.length.text(), dialog.isVisible()) == ("258 cm", True)
    drafter.click(dialog.copy)
    assert "401-80: 258 cm" in QApplication.clipboard().text()


def test_only_the_inputs_of_the_chosen_length_are_shown(drafter):
    dialog = opened(drafter, CalculatorDialog)
    assert ("confined" in shown(dialog), "atr" in shown(dialog)) == (True, False)
    drafter.pick(dialog.editors["method"], "detailed")
    assert ("confined" in shown(dialog), "atr" in shown(dialog)) == (False, True)
    drafter.pick(dialog.which, "Prestressing")
    assert shown(dialog) == {"strand", "fse", "fps", "debonded"}
    assert dialog.cards["401-80"].length.text() == "Not in this edition"


def test_a_strength_in_mpa_is_questioned_and_leaves_no_figure(drafter):
    dialog = opened(drafter, CalculatorDialog)
    retype(drafter, dialog.editors["fc"], "28")
    assert "Did you mean 280" in dialog.problems["fc"].text()
    assert dialog.problems["fc"].isVisible()
    assert ({card.length.text() for card in dialog.cards.values()}, dialog.copy.isEnabled()) == ({"–"}, False)
    retype(drafter, dialog.editors["fc"], "800")
    assert not dialog.problems["fc"].isVisible()
    assert "only up to 700" in dialog.cards["401-112"].cautions.text()


def test_tables_have_bars_down_and_the_projects_strength_among_those_across(drafter):
    dialog = opened(drafter, TablesDialog, code="401-80", fc=350)
    assert dialog.strengths.text() == "210, 280, 350, 420, 560"
    retype(drafter, dialog.strengths, "280")
    assert row_of(dialog.grid, "#8") == "199 139 153 107"  # published, as are the rest
    drafter.pick(dialog.name, "Standard hook")
    drafter.pick(dialog.case, "Lightweight")
    assert (row_of(dialog.grid, "#8"), row_of(dialog.grid, "#14")) == ("44 36 47", "107 – –")
    drafter.click(dialog.copy)
    assert "#8 D25\t44\t36\t47" in QApplication.clipboard().text().splitlines()
    for _ in range(2):
        drafter.bot.keyClick(dialog.name, Qt.Key.Key_Down)
    assert (row_of(dialog.grid, "#8"), dialog.strengths.isVisible()) == ("0 2 3 4 5 6 6 7 8 9 10 11", False)


@pytest.mark.parametrize(("text", "words"), [("28", "Did you mean 280"), ("280 x", "not a number"), (",", "from 1 to")])
def test_bad_strengths_leave_no_table(drafter, text, words):
    dialog = opened(drafter, TablesDialog)
    retype(drafter, dialog.strengths, text)
    assert words in dialog.problem.text()
    assert (dialog.grid.rowCount(), dialog.copy.isEnabled(), dialog.save.isEnabled()) == (0, False, False)


def test_a_table_is_saved_as_the_command_prints_it(drafter, tmp_path):
    dialog, path = opened(drafter, TablesDialog), tmp_path / "伸展.csv"
    drafter.pick(dialog.code, "401-80")
    drafter.answering(lambda: drafter.click(dialog.save), drafter.files(path))
    lines = path.read_text(encoding="utf-8").splitlines()
    assert (lines[:2], len(lines)) == (["bar,fc,position,confinement,value", "#3,210,top,unconfined,40"], 177)


@pytest.mark.parametrize("language", ["en", "zh_TW"])
def test_every_length_and_table_fits_a_small_screen(drafter, language):
    set_language(language)
    calculator, tables = opened(drafter, CalculatorDialog), opened(drafter, TablesDialog)
    for _ in KINDS:
        assert calculator.copy.isEnabled()
        drafter.bot.keyClick(calculator.which, Qt.Key.Key_Down)
    for code in EDITIONS:
        assert tables.code.currentData() == code
        drafter.bot.keyClick(tables.name, Qt.Key.Key_Home)
        for _ in NAMES:
            assert tables.grid.rowCount() > 6
            drafter.bot.keyClick(tables.name, Qt.Key.Key_Down)
        drafter.bot.keyClick(tables.code, Qt.Key.Key_Down)
    assert all(it.width() <= 1366 and it.height() <= 700 for it in (calculator, tables))
