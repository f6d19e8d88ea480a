"""The line under the command line: how to answer the running tool, or what can be done here."""

import html
from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

_MARGIN = 5


class HintLine(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.parts: Sequence[str] = ()
        self.buttons: dict[str, QToolButton] = {}
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(_MARGIN, 0, _MARGIN, 1)
        self._row.setSpacing(3)
        self._row.addStretch()
        self.setFixedHeight(self.fontMetrics().height() + 7)  # with buttons or without, so the canvas never jumps
        self.setMinimumWidth(100)

    @property
    def text(self) -> str:
        return _joined(self.parts)

    def show_hint(self, parts: Sequence[str], offers: Mapping[str, QAction]) -> None:
        if parts == self.parts and offers.keys() == self.buttons.keys():
            return
        self.parts = parts
        self.setAccessibleName(self.text)
        self.setToolTip(f"<p style='white-space:pre'>{'<br>'.join(map(html.escape, parts))}</p>")
        for button in self.buttons.values():
            button.hide()
            button.deleteLater()
        self.buttons = {key: self._button(action) for key, action in offers.items()}
        self.update()

    def _button(self, action: QAction) -> QToolButton:
        button = QToolButton()
        button.setText(action.iconText())
        button.setToolTip(action.toolTip())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.clicked.connect(action.trigger)
        self._row.addWidget(button)
        return button

    def paintEvent(self, event: QPaintEvent) -> None:
        """What does not fit is left to the tooltip, part by part from the end."""
        taken = sum(button.width() + 3 for button in self.buttons.values())
        room, parts = self.rect().adjusted(_MARGIN, 0, -_MARGIN - taken, -1), list(self.parts)
        while len(parts) > 1 and self.fontMetrics().horizontalAdvance(_joined(parts)) > room.width():
            parts.pop()
        with QPainter(self) as painter:
            role = QPalette.ColorRole.WindowText if self.buttons else QPalette.ColorRole.PlaceholderText
            painter.setPen(self.palette().color(role))
            text = self.fontMetrics().elidedText(_joined(parts), Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)


def _joined(parts: Sequence[str]) -> str:
    return "  ·  ".join(parts)
