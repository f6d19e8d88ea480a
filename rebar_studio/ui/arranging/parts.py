"""The small widgets that the result is made of."""

from collections.abc import Iterable
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QScrollArea, QVBoxLayout, QWidget

from rebar_studio.checks.checked import Tally
from rebar_studio.ui.theme import embolden, status_icon
from rebar_studio.ui.widgets.labels import named, plain_label


def text(words: object, *, bold: bool = False, faint: bool = False) -> QLabel:
    label = plain_label(str(words))
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if bold:
        embolden(label)
    if faint:
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


def marked(status: Tally, lines: Iterable[QWidget], beside: QWidget | None = None) -> QWidget:
    """Lines led by the sign of a status."""
    whole, sign, column = QWidget(), QLabel(), QVBoxLayout()
    sign.setPixmap(status_icon(status).pixmap(16))
    column.setSpacing(2)
    for line in lines:
        column.addWidget(line)
    row = QHBoxLayout(whole)
    row.setContentsMargins(0, 0, 0, 0)
    row.addWidget(sign, 0, Qt.AlignmentFlag.AlignTop)
    row.addLayout(column, 1)
    if beside:
        row.addWidget(beside, 0, Qt.AlignmentFlag.AlignTop)
    return whole


class Page(QScrollArea):
    """A column of headings and lines."""

    def __init__(self, name: str) -> None:
        super().__init__()
        named(self, name)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(body := QWidget())
        self._rows = QVBoxLayout(body)
        self._rows.setSpacing(7)
        self._rows.addStretch(1)

    @property
    def lines(self) -> list[str]:
        return [it.text() for it in self.findChildren(QLabel) if it.text() and it.isVisibleTo(self)]

    def clear(self) -> None:
        while self._rows.count() > 1:
            if (item := self._rows.takeAt(0)) and (widget := item.widget()):
                widget.hide()
                widget.deleteLater()

    def add(self, widget: QWidget) -> None:
        self._rows.insertWidget(self._rows.count() - 1, widget)
        widget.show()
        buttons = [it for it in self.findChildren(QPushButton) if it.isVisibleTo(self)]
        for first, second in pairwise([self, *buttons]):  # or Tab would come to them last in the dialog
            self.setTabOrder(first, second)

    def add_part(self, title: str, widgets: Iterable[QWidget]) -> None:
        """One with nothing to say is left out."""
        if own := list(widgets):
            top = text(title, bold=True)
            top.setContentsMargins(0, 8 * (self._rows.count() > 1), 0, 0)
            for widget in (top, *own):
                self.add(widget)
