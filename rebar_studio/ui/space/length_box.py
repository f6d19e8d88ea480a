"""A length in cm that can be typed or stepped."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox

from rebar_studio.ui.widgets.input_method import keep_latin

_HISTORY = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo


class LengthBox(QDoubleSpinBox):
    def __init__(self, decimals: int, step: float) -> None:
        super().__init__()
        self.setDecimals(decimals)
        self.setSingleStep(step)
        self.setSuffix(" cm")
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        keep_latin(self)

    def event(self, event: QEvent) -> bool:
        """Undo stays the project's while the box has the focus."""
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and any(map(event.matches, _HISTORY))
        ):
            event.ignore()
            return False
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A wheel that strays from the map changes nothing."""
        event.ignore()
