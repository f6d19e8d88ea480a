"""A name that looks like markup is shown as it was typed."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QLabel, QTextEdit, QWidget

from tests.build import beam, column, project_of
from tests.ui.user import User

MARK = "<b>=1+1 ../x"


def read_as_markup(window):
    """Qt guesses whether a label or a tooltip is markup. Escaped text no longer holds the mark as typed."""
    widgets = window.findChildren(QWidget)
    texts = [it.toolTip() for it in widgets]
    texts += [it.text() for it in widgets if isinstance(it, QLabel) and it.textFormat() != Qt.TextFormat.PlainText]
    for view in (it for it in widgets if isinstance(it, QAbstractItemView) and it.model()):
        texts += _tips(view.model(), view.rootIndex())
    swallowed = [it.toPlainText() for it in widgets if isinstance(it, QTextEdit)]
    return [it for it in texts if MARK in it] + [it for it in swallowed if it.count("=1+1") != it.count(MARK)]


def _tips(model, parent):
    row = 0
    while model.hasIndex(row, 0, parent):
        cells = (model.index(row, column, parent) for column in range(20))
        yield from (str(cell.data(Qt.ItemDataRole.ToolTipRole)) for cell in cells if cell.isValid())
        yield from _tips(model, model.index(row, 0, parent))
        row += 1


@pytest.fixture
def marked(start):
    user, project = (
        start(User, empty=True),
        project_of(column(name=f"{MARK} C", cover=3.0), east=beam(name=f"{MARK} G")),
    )
    user.open(replace(project, name=MARK, joints=(replace(project.joints[0], mark=MARK),)))
    user.wait_for_all()
    return user


def test_in_the_window(marked):
    for item in marked.project.items:
        marked.choose(item.id)
        marked.wait_for_all()
        view = marked.window.findings.view
        marked.click_row(view, view.topLevelItem(0))
        assert read_as_markup(marked.window) == []
    assert marked.window.windowTitle().startswith(MARK)


@pytest.mark.parametrize("command", ["overview", "strength", "joint", "fill", "remedy"])
def test_in_dialogs(marked, command):
    def look(dialog=None):
        marked.bot.wait(400)
        found.extend(read_as_markup(marked.window))
        if dialog:
            dialog.reject()

    found, action = [], marked.window.commands.by_key[command]
    marked.choose("J")
    assert action.isEnabled()
    try:
        marked.answering(action.trigger, look)
    except AssertionError as error:  # it is not modal
        assert "did not open" in str(error)
        look()
    assert found == []
