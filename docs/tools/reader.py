"""Works the real window by the words that the manual uses: menu paths, buttons and typed lines."""

import re
import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QMenu, QWidget

from rebar_studio.text import Language
from rebar_studio.ui.app import Studio
from rebar_studio.ui.viewing.canvas import Canvas

Look = Callable[[str, QWidget], object]  # is shown each step that has a picture, by the picture's name
_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
_PATIENCE = 500  # s; only so that a fault cannot hang a run


def until(done: Callable[[], object]) -> None:
    end = time.monotonic() + _PATIENCE
    while not done():
        assert time.monotonic() < end, "The window did not come to rest"
        QApplication.processEvents()
        time.sleep(0.01)  # unlike Qt's own waiting, this lets the other threads run


def label(shown: str) -> str:
    """As the manual writes it: no mnemonic, key or ellipsis."""
    return re.sub(r"\(&\w\)|&|…|\t.*", "", shown).strip()


def entries(menu: QWidget, above: str = "") -> dict[str, QAction]:
    """By paths such as `File > Export`."""
    found = {}
    for action in menu.actions():
        found[path := above + label(action.text())] = action
        if isinstance(inner := action.menu(), QMenu):
            found |= entries(inner, f"{path} > ")
    return found


class Reader:
    def __init__(self, look: Look, language: Language = "en") -> None:
        self._look, self.studio = look, Studio(language, empty=True)
        self.window, self.space = self.studio.window, self.studio.window.workspace
        self.window.resize(1366, 768)

    def look(self, name: str, widget: QWidget) -> None:
        for _ in range(3):  # a layout asks the one round it for room only on the next turn
            QApplication.processEvents()
        self._look(name, widget)

    def settle(self) -> None:
        """Until the item on show is in its editor, and every item is checked and listed."""
        window = self.window
        until(lambda: len(window.reviewer.results) == len(window.document.project.items))
        until(lambda: self.space.editor and window.findings.settled)

    def choose(self, path: str, answer: Callable[[Any], object] | None = None) -> None:
        """`answer` works the dialog that the menu entry opens."""
        faults = []

        def reply() -> None:
            dialog = QApplication.activeModalWidget()
            try:
                assert answer and dialog
                answer(dialog)
            except Exception as fault:
                faults.append(fault)
                if dialog:
                    dialog.close()

        if answer:
            QTimer.singleShot(0, reply)
        action = entries(self.window.menuBar())[path]
        assert action.isEnabled(), path
        action.trigger()
        if faults:
            raise faults[0]

    def push(self, parent: QWidget, name: str) -> None:
        buttons = [it for it in parent.findChildren(QAbstractButton) if it.isVisibleTo(parent) and it.isEnabled()]
        {label(it.text()): it for it in buttons}[name].click()

    def turn_to(self, name: str) -> None:
        tabs = self.space.tabs
        tabs.setCurrentIndex([label(tabs.tabText(n)) for n in range(tabs.count())].index(name))

    def type(self, keys: str) -> None:
        """↵ is Enter."""
        for entry in keys.split("↵")[:-1]:
            QTest.keyClicks(self.space.command_line.line, entry.strip())
            QTest.keyClick(self.space.command_line.line, Qt.Key.Key_Return)

    def escape(self) -> None:
        QTest.keyClick(self.space.command_line.line, Qt.Key.Key_Escape)

    def click(self, at: complex) -> None:
        QTest.mouseClick(self.window.windowHandle(), _LEFT, _PLAIN, _spot(self.space.section_canvas, at))

    def look_at_drag(self, name: str, canvas: Canvas, start: complex, end: complex) -> None:
        """The drag is given up afterward."""
        handle = self.window.windowHandle()
        QTest.mousePress(handle, _LEFT, _PLAIN, _spot(canvas, start))
        QTest.mouseMove(handle, _spot(canvas, end))
        self.look(name, self.space)
        self.escape()
        QTest.mouseRelease(handle, _LEFT, _PLAIN, _spot(canvas, end))

    def leave(self) -> None:
        self.window.retire()
        self.window.deleteLater()


def _spot(canvas: Canvas, at: complex) -> QPoint:
    """Where a point of the drawing lies in the window."""
    QApplication.processEvents()
    return canvas.mapTo(canvas.window(), canvas.pixel(at).toPoint())
