"""Stands in for an input method, which asks the box that has the focus whether it may take the keys."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent
from PySide6.QtWidgets import QApplication


def takes_chinese(widget):
    QApplication.sendEvent(widget, query := QInputMethodQueryEvent(Qt.InputMethodQuery.ImEnabled))
    return bool(query.value(Qt.InputMethodQuery.ImEnabled))


def compose(widget, symbols="", result=""):
    event = QInputMethodEvent(symbols, [])
    event.setCommitString(result)
    QApplication.sendEvent(widget, event)
