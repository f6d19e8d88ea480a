"""Buttons, and the rows and columns in which dialogs set their parts."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QIcon, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QLayout, QPushButton, QVBoxLayout, QWidget

from rebar_studio.ui.widgets.labels import tip

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_Role, _Standard = QDialogButtonBox.ButtonRole, QDialogButtonBox.StandardButton


class _OwnEnter(QObject):
    """Enter presses this button while it has the focus, and never from a cell or a box."""

    def __init__(self, button: QPushButton) -> None:
        super().__init__(button)
        button.setAutoDefault(False)
        button.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in ENTER:
            assert isinstance(watched, QPushButton)
            watched.click()
            return True
        return False


def push_button(text: str, run: Callable[[], object] | None = None, about: str = "") -> QPushButton:
    _OwnEnter(button := QPushButton(text))
    button.setToolTip(tip(about))
    if run:
        button.clicked.connect(lambda: run())
    return button


def cancel_box(dialog: QDialog, go: QPushButton, *others: QPushButton, on_enter: bool = False) -> QDialogButtonBox:
    """In the system's own order. Where Enter is needed for the dialog's entries, Ctrl+Enter presses `go`."""
    role = _Role.AcceptRole if on_enter else _Role.YesRole  # the box would make the first kind its default
    box = _box(dialog, {go: role, **dict.fromkeys(others, _Role.ActionRole)}, _Standard.Cancel)
    go.setDefault(on_enter)
    if not on_enter:
        dialog.addAction("", keys := QKeySequence("Ctrl+Return")).triggered.connect(go.click)
        go.setToolTip(go.toolTip() + tip(keys.toString(QKeySequence.SequenceFormat.NativeText)))
    return box


def close_box(dialog: QDialog, *others: QPushButton) -> QDialogButtonBox:
    """For a dialog that has nothing to give up."""
    return _box(dialog, dict.fromkeys(others, _Role.ActionRole), _Standard.Close)


def _box(
    dialog: QDialog, buttons: Mapping[QPushButton, QDialogButtonBox.ButtonRole], leave: QDialogButtonBox.StandardButton
) -> QDialogButtonBox:
    box = QDialogButtonBox()
    for button, role in buttons.items():
        box.addButton(button, role)
    _OwnEnter(last := box.addButton(leave))  # as Tab should find it
    last.setIcon(QIcon())  # Qt's own is black, even in the dark
    box.rejected.connect(dialog.reject)
    return box


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """None is a stretch."""
    row = QHBoxLayout()
    for widget in widgets:
        if widget:
            row.addWidget(widget)
        else:
            row.addStretch()
    return row


def column_of(*parts: QWidget | QLayout) -> QVBoxLayout:
    """Without margins."""
    column = QVBoxLayout()
    column.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        if isinstance(part, QWidget):
            column.addWidget(part)
        else:
            column.addLayout(part)
    return column
