"""Rows of buttons for the window's commands: the tools beside the canvas, and the switches above and below it."""

from collections.abc import Iterable, Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.tools.catalogue import PALETTE

_ACROSS = {True: 3, False: 1}  # buttons in a row, for a section and for a joint


def _button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAccessibleName(action.iconText())
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button


class Palette(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._pages = {True: QWidget(), False: QWidget()}
        self._buttons: dict[tuple[bool, str], QToolButton] = {}
        self._for_section = True
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for page in self._pages.values():
            layout.addWidget(page)

    def fill(self, actions: Mapping[str, QAction]) -> None:
        for for_section, page in self._pages.items():
            column = QVBoxLayout(page)
            column.setContentsMargins(2, 2, 2, 0)
            column.setSpacing(7)
            for tools in PALETTE:
                grid = QGridLayout()
                grid.setSpacing(0)
                for n, tool in enumerate(it for it in tools if (it.in_section if for_section else it.in_joint)):
                    button = self._buttons[for_section, tool.key] = _button(actions[tool.key])
                    button.setIconSize(QSize(20, 20))
                    grid.addWidget(button, *divmod(n, _ACROSS[for_section]))
                column.addLayout(grid)
            column.addStretch()

    def button(self, key: str) -> QToolButton:
        return self._buttons[self._for_section, key]

    def show_for(self, item: Section | Joint | None) -> None:
        self._for_section = isinstance(item, Section)
        self.setVisible(item is not None)
        for for_section in (not self._for_section, self._for_section):
            self._pages[for_section].setVisible(for_section == self._for_section)


class Switches(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.buttons: dict[str, QToolButton] = {}
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 2, 0)
        self._row.setSpacing(1)

    def fill(self, actions: Mapping[str, QAction], keys: Iterable[str]) -> None:
        for key in keys:
            self.buttons[key] = _button(actions[key])
            self._row.addWidget(self.buttons[key])
