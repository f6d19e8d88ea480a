"""The real window at 1366×768, for the subjects that work it with the mouse."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from rebar_studio.ui.app import Studio
from rebar_studio.ui.window import MainWindow

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


@contextmanager
def example_window() -> Iterator[MainWindow]:
    application = QApplication([])
    studio = Studio("en")
    studio.window.resize(1366, 768)
    try:
        yield studio.window
    finally:
        studio.window.retire()
        application.quit()


def settle(window: MainWindow) -> None:
    """Waits until the item on show is in its editor and every item is checked."""
    while not window.workspace.bench or len(window.reviewer.results) < len(window.document.project.items):
        QApplication.processEvents()
        time.sleep(0.02)
    QApplication.processEvents()
