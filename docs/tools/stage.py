"""An application without a screen and with a profile of its own, in which scripts work the real window."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtWidgets import QApplication

from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.window import MainWindow

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


@contextmanager
def stage() -> Iterator[Path]:
    """Gives a scratch folder."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    with tempfile.TemporaryDirectory() as scratch:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, scratch)
        yield Path(scratch)
    application.quit()


def settle(window: MainWindow) -> None:
    """Waits until the item on show is in its editor and every item is checked."""
    while not window.workspace.bench or len(window.reviewer.results) < len(window.document.project.items):
        QApplication.processEvents()
        time.sleep(0.02)
    QApplication.processEvents()


def spot(canvas: Canvas, at: complex) -> QPoint:
    """Where a point of the drawing lies in the window."""
    QApplication.processEvents()
    return canvas.mapTo(canvas.window(), canvas.pixel(at).toPoint())
