"""Imports the tables given through the dialog, waits for the checks, and then fills the overview.

For each of the two it prints when it ended, and how long the event loop took from each tick to the next.
"""

import json
import sys
import time
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

from benchmarks.probes.launch import launch, until_checked


def _imported(window: Any, tables: list[Path]) -> Iterator[None]:
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication, QMessageBox

    example, clicked = window.document.project, False
    QTimer.singleShot(0, lambda: window.imports.import_from(tables))
    while window.document.project is example:
        dialog: Any = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            raise RuntimeError(f"The import asks: {dialog.text()}")
        if not clicked and hasattr(dialog, "start") and dialog.start.isEnabled():
            QTimer.singleShot(0, dialog.start.click)
            clicked = True
        yield
    yield from until_checked(window)


def _surveyed(window: Any) -> Iterator[None]:
    window.overview.show()
    while not window.overview.dialog.settled:
        yield


def _timed(steps: Iterator[None]) -> Generator[None, None, dict[str, object]]:
    gaps, last = [], time.perf_counter()
    for _ in steps:
        yield
        gaps.append((now := time.perf_counter()) - last)
        last = now
    return {"ended": time.time(), "gaps": gaps}


def script(window: Any) -> Iterator[None]:
    checks = yield from _timed(_imported(window, [Path(name) for name in sys.argv[1:]]))
    overview = yield from _timed(_surveyed(window))
    print(json.dumps([checks, overview]), flush=True)


if __name__ == "__main__":
    sys.exit(launch(script))
