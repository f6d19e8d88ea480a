"""Labels and tooltips. What users type is never read as markup in them."""

import html

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QAbstractItemView, QLabel, QVBoxLayout, QWidget

from rebar_studio.checks.checked import Tally
from rebar_studio.ui.theme import embolden, status_colour


def plain_label(text: str = "") -> QLabel:
    return QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)


def heading(text: str = "", *, wrap: bool = True) -> QLabel:
    embolden(label := plain_label(text))
    label.setWordWrap(wrap)
    return label


def label_for(control: QWidget, text: str, about: str = "") -> QLabel:
    label = QLabel(text)
    label.setToolTip(tip(about))
    label.setBuddy(control)
    named(control, text, about)
    return label


def named(control: QWidget, name: str, about: str = "") -> None:
    """The name is for a screen reader, and `about` is the tooltip."""
    control.setAccessibleName(name)
    if about:
        control.setToolTip(tip(about))


def tip(*lines: object) -> str:
    """As rich text, which Qt wraps."""
    shown = [html.escape(str(line)) for line in lines if line]
    return f"<qt>{'<br>'.join(shown)}</qt>" if shown else ""


class ProblemLabel(QLabel):
    """It takes no room while it has nothing to say."""

    _status: Tally = "fail"

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.hide()

    def say(self, problem: str, status: Tally = "fail") -> None:
        self._status = status
        self.setText(problem)
        self._tint()
        self.setVisible(bool(problem))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.text():
            self._tint()
        super().changeEvent(event)

    def _tint(self) -> None:
        if self.palette().windowText().color() != (colour := status_colour(self._status)):
            own = QPalette()
            own.setColor(QPalette.ColorRole.WindowText, colour)
            self.setPalette(own)


class EmptyHint(QLabel):
    """Says what to do next, in the middle of a list. Its owner hides it while the list has rows."""

    def __init__(self, view: QAbstractItemView, text: str = "") -> None:
        super().__init__(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        QVBoxLayout(view.viewport()).addWidget(self)
