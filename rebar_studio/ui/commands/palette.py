"""Rows of buttons for the window's commands: the tools beside the canvas, and the switches above and below it."""

import math
from collections.abc import Iterable, Mapping

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.tools.catalogue import PALETTE

_GAP, _MARGIN = 7, 2  # pixels, between two groups of tools and round them all


def _button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAccessibleName(action.iconText())
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button


class Palette(QWidget):
    """It takes as many columns as its height needs, so that a low screen hides no tool and squeezes no panel."""

    def __init__(self) -> None:
        super().__init__()
        self._buttons: dict[str, QToolButton] = {}
        self._groups: list[list[QToolButton]] = []  # those on show
        self._for_section: bool | None = None

    def fill(self, actions: Mapping[str, QAction]) -> None:
        for tool in (tool for tools in PALETTE for tool in tools):
            button = self._buttons[tool.key] = _button(actions[tool.key])
            button.setIconSize(QSize(20, 20))
            button.setParent(self)

    def button(self, key: str) -> QToolButton:
        return self._buttons[key]

    def show_for(self, item: Section | Joint | None) -> None:
        if item and self._for_section != (for_section := isinstance(item, Section)):
            self._for_section = for_section
            groups = ([it.key for it in tools if (it.in_section if for_section else it.in_joint)] for tools in PALETTE)
            self._groups = [[self._buttons[key] for key in keys] for keys in groups if keys]
            for button in self._buttons.values():
                button.setVisible(any(button in group for group in self._groups))
            self._place()
        self.setVisible(item is not None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._groups:
            self._place()

    def _place(self) -> None:
        size = self._groups[0][0].sizeHint()

        def height(group: list[QToolButton], across: int) -> int:
            return math.ceil(len(group) / across) * size.height() + _GAP

        fitting = (n for n in range(1, 10) if sum(height(it, n) for it in self._groups) - _GAP < self.height())
        across, top = next(fitting, 10), _MARGIN
        for group in self._groups:
            for n, button in enumerate(group):
                row, column = divmod(n, across)
                button.setGeometry(QRect(QPoint(_MARGIN + column * size.width(), top + row * size.height()), size))
            top += height(group, across)
        self.setFixedWidth(across * size.width() + 2 * _MARGIN)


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
