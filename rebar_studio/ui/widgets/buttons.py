"""Buttons, and the rows in which dialogs set them."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget


def push_button(text: str, run: Callable[[], object]) -> QPushButton:
    """Never the default, so that Enter in a cell or a box presses nothing."""
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: run())
    return button


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """None is a stretch."""
    row = QHBoxLayout()
    for widget in widgets:
        if widget:
            row.addWidget(widget)
        else:
            row.addStretch()
    return row
