"""The hint beside the command line: how to answer the running tool, or what can be done here."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from rebar_studio.ui.widgets.labels import tip

_MARGIN = 5


class HintLine(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.parts: Sequence[str] = ()
        self.buttons: dict[str, QToolButton] = {}
        self._row = QHBoxLayout(self)
        self._row.setSpacing(3)
        self._row.addStretch()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)  # the canvas must never jump

    @property
    def text(self) -> str:
        return _joined(self.parts)

    def show_hint(self, parts: Sequence[str], offers: Mapping[str, QAction]) -> None:
        if parts == self.parts and offers.keys() == self.buttons.keys():
            return
        self.parts = parts
        self.setAccessibleName(self.text)
        self.setToolTip(tip(*parts))
        for button in self.buttons.values():
            button.hide()
            button.deleteLater()
        self.buttons = {key: self._button(action) for key, action in offers.items()}
        self._row.setContentsMargins(self.fontMetrics().horizontalAdvance(self.text) + 2 * _MARGIN, 0, 0, 0)
        self.update()

    def _button(self, action: QAction) -> QToolButton:
        button = QToolButton()
        button.setText(action.iconText())
        button.setToolTip(action.toolTip())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.clicked.connect(action.trigger)
        self._row.insertWidget(self._row.count() - 1, button)
        return button

    def paintEvent(self, event: QPaintEvent) -> None:
        """What does not fit is left to the tooltip, part by part from the end."""
        room, parts = self.rect().adjusted(_MARGIN, 0, 0, 0), list(self.parts)
        while len(parts) > 1 and self.fontMetrics().horizontalAdvance(_joined(parts)) > room.width():
            parts.pop()
        with QPainter(self) as painter:
            role = QPalette.ColorRole.WindowText if self.buttons else QPalette.ColorRole.PlaceholderText
            painter.setPen(self.palette().color(role))
            text = self.fontMetrics().elidedText(_joined(parts), Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)


def _joined(parts: Sequence[str]) -> str:
    return "  ·  ".join(parts)
