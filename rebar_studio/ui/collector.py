"""Collects garbage on the window's thread alone.

Python would collect on whichever thread is running, and a Qt object that is destroyed on a worker crashes the program.
"""

import gc
from functools import cache

from PySide6.QtCore import QCoreApplication, QTimer

_INTERVAL = 200  # ms
_DUE = (2000, 10, 100)  # by generation. A full collection walks every finding of a building, and stalls the window.


class Collector:
    def __init__(self) -> None:
        self.held = False  # while a drag must not stutter
        self._timer = QTimer(QCoreApplication.instance(), interval=_INTERVAL)
        self._timer.timeout.connect(self._collect)
        self._timer.start()
        gc.disable()

    def _collect(self) -> None:
        due = [generation for generation, count in enumerate(gc.get_count()) if count > _DUE[generation]]
        if due and not self.held:
            gc.collect(max(due))


@cache
def collector() -> Collector:
    """It takes over at the first call, which needs the application."""
    return Collector()
