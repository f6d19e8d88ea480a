from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QWidget

from rebar_studio.model.demands import Load
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.project import Project
from rebar_studio.ui.strength.dialog import StrengthDialog
from rebar_studio.ui.theme import apply_theme, status_icon
from tests.build import column
from tests.strength.shapes import drawn, row, singly, tied
from tests.ui.user import CONTROL, LEFT, PATIENCE


class Engineer:
    def __init__(self, qtbot, section):
        self.bot, self.owner, self.edits = qtbot, QWidget(), []
        qtbot.addWidget(self.owner)
        self.dialog = StrengthDialog(self.owner, Project(sections=(section,)), section)
        self.dialog.edited.connect(lambda project: self.edits.append(project.sections[0].loads))
        self.table = self.dialog.loads
        self.dialog.show()

    def click(self, row, column):
        self.bot.mouseClick(
            self.table.viewport(), LEFT, pos=self.table.visualItemRect(self.table.item(row, column)).center()
        )

    def editor(self, row, column, kind):
        self.click(row, column)
        self.bot.keyClick(self.table, Qt.Key.Key_F2)
        return next(it for it in self.table.viewport().findChildren(kind) if it.isVisible())

    def type(self, row, column, text):
        editor = self.editor(row, column, QLineEdit)
        self.bot.keyClicks(editor, text)
        self.bot.keyClick(editor, Qt.Key.Key_Return)
        QApplication.processEvents()

    def show(self, section):
        self.dialog.show_section(Project(sections=(section,)), section)

    def picture(self):
        self.bot.waitUntil(lambda: self.dialog.chart.is_current, timeout=PATIENCE)
        return self.dialog.chart.picture.copy()


@pytest.fixture
def opened(qtbot):
    return lambda section: Engineer(qtbot, section)


def texts(table, row):
    return [table.item(row, column).text() for column in range(table.columnCount())]


def test_a_typed_load_reaches_the_project_the_table_and_the_chart(opened):
    user = opened(singly())
    before = user.picture()
    user.bot.mouseClick(user.dialog.add_button, LEFT)
    user.type(0, 2, "14.23")
    assert user.edits == [(Load(),), (Load(mx=14.23),)]
    assert texts(user.table, 0)[-2:] == ["0.50", "–"]  # φMn = 28.46
    assert user.picture() != before and user.dialog.isVisible()


def test_a_bad_cell_is_explained_and_changes_nothing(opened):
    user = opened(singly(loads=(Load(mx=5),)))
    user.type(0, 2, "<b>5")
    assert user.dialog.problem.text() == 'Row 1, Mx (t·m): "<b>5" is not a number'
    assert user.dialog.problem.isVisible() and not user.edits and texts(user.table, 0)[2] == "5"
    user.type(0, 2, "28.5")
    assert not user.dialog.problem.isVisible() and texts(user.table, 0)[-2] == "1.01"


def test_the_kind_is_chosen_from_a_list(opened):
    user = opened(singly(loads=(Load(mx=5),)))
    user.bot.keyClick(user.editor(0, 6, QComboBox), Qt.Key.Key_Down)
    assert user.edits == [(Load(kind="service", mx=5),)]


def test_pasting_and_deleting(opened):
    user = opened(tied(station="middle", spacing=20))
    assert not user.dialog.delete_button.isEnabled()
    QApplication.clipboard().setText("a\t0\t1\t0\t0\t16.16\nb\t0\t2\nc\t0\t3\n")
    user.bot.mouseClick(user.dialog.paste_button, LEFT)
    assert texts(user.table, 0)[-1] == "0.50"  # φVn = 0.75 × (14.37 + 28.74)
    QApplication.clipboard().setText("7\n8")
    user.click(1, 1)
    user.bot.keyClick(user.table, Qt.Key.Key_V, CONTROL)
    user.click(0, 0)
    user.bot.mouseClick(user.dialog.delete_button, LEFT)
    assert len(user.edits) == 3 and user.edits[-1] == (Load(name="b", p=7, mx=2), Load(name="c", p=8, mx=3))


def test_what_moved_bars_cost(opened):
    user, raised = opened(singly()), drawn(Rectangle(30, 60), row(3, -19), "beam")
    assert texts(user.dialog.figures, 0)[:3] == ["31.6", "28.5", "38.6"]
    user.show(raised)  # 63.84 t × 5 cm less
    assert texts(user.dialog.figures, 0)[0] == "28.4 (-10.1%)"
    user.bot.mouseClick(user.dialog.buttons.button(user.dialog.buttons.StandardButton.Close), LEFT)
    assert not user.dialog.isVisible()
    user.show(raised)
    assert texts(user.dialog.figures, 0)[0] == "28.4"


def test_it_shrinks_to_the_strengths(opened):
    user = opened(singly())
    user.bot.keyClick(user.dialog.compact, Qt.Key.Key_Space)
    assert user.dialog.figures.isVisible() and not user.table.isVisible()
    assert user.dialog.width() < 700 and user.dialog.height() < 250
    user.bot.keyClick(user.dialog.compact, Qt.Key.Key_Space)
    assert user.table.isVisible() and not user.picture().isNull()


def test_an_axis_at_an_angle(opened):
    user = opened(tied("column"))
    pictures = [user.picture()]
    for _ in range(2):
        assert not user.dialog.angle.isEnabled()
        user.bot.keyClick(user.dialog.axis, Qt.Key.Key_Down)
        pictures.append(user.picture())
    user.bot.keyClick(user.dialog.angle, Qt.Key.Key_Up)
    assert user.dialog.figures.verticalHeaderItem(4).text() == "at 46°"
    assert pictures[0] != pictures[1] != pictures[2]


def test_a_section_without_bars_still_takes_loads(opened):
    user = opened(replace(singly(), bars=()))
    user.bot.mouseClick(user.dialog.add_button, LEFT)
    assert user.edits == [(Load(),)] and user.dialog.problem.text() == "The section has no main bars"
    assert user.picture().isNull()


def test_the_chart_follows_the_theme_and_the_window_fits_a_small_screen(opened):
    user, palette = opened(singly()), QApplication.palette()
    try:
        for dark in (True, False):
            apply_theme(dark)
            QApplication.processEvents()
            assert (user.picture().pixelColor(1, 1).lightness() < 128) == dark
    finally:
        QApplication.setPalette(palette)
    assert user.dialog.width() <= 1366 and user.dialog.height() <= 700


def test_a_shear_whose_ties_are_not_known_gets_no_tick(opened):
    user = opened(column(ties="#4@10", loads=(Load(vy=10),)))
    cell = user.dialog.loads.item(0, user.dialog.loads.columnCount() - 1)
    assert cell.toolTip() == "needs the tie spacing between the ends"
    assert cell.icon().cacheKey() == status_icon("not checked").cacheKey()
