"""A box of text that leaves the window its shortcuts. On some systems Qt takes Ctrl+E and Ctrl+D for editing."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QWidget

Standard = QKeySequence.StandardKey
EDITING_KEYS = (Standard.Undo, Standard.Redo, Standard.Copy, Standard.Cut, Standard.SelectAll)


class TextBox(QLineEdit):
    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            with_control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
            if with_control and not any(map(event.matches, (*EDITING_KEYS, Standard.Paste))):
                return True
        return super().event(event)


def offer(editor: QWidget) -> None:
    """To be typed over."""
    editor.setFocus()
    if isinstance(editor, QLineEdit):
        editor.selectAll()
