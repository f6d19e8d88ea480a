"""Runs long work off the window's thread, behind a progress dialog that can cancel it."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QLabel, QProgressDialog, QWidget

from rebar_studio.errors import InputError
from rebar_studio.progress import Progress
from rebar_studio.text import tr
from rebar_studio.ui.reviewer import unexpected

Result = TypeVar("Result")


class _Cancelled(Exception):
    pass


def run_task(parent: QWidget, label: str, work: Callable[[Progress], Result]) -> Result | None:
    """None if it was cancelled, which takes effect when the work next reports its progress."""
    dialog = QProgressDialog("", tr("Cancel"), 0, 0, parent)
    dialog.setLabel(QLabel(label, textFormat=Qt.TextFormat.PlainText, alignment=Qt.AlignmentFlag.AlignCenter))
    dialog.setWindowTitle("Rebar Studio")
    dialog.setMinimumWidth(360)
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setAutoReset(False)
    dialog.setAutoClose(False)
    cancelled, state, loop, timer = threading.Event(), [0, 0], QEventLoop(dialog), QTimer(dialog)
    dialog.canceled.connect(cancelled.set)

    def report(done: int, total: int) -> None:
        state[:] = done, total
        if cancelled.is_set():
            raise _Cancelled

    def poll() -> None:
        if future.done():
            loop.quit()
        elif state[1] > 1 and not cancelled.is_set():  # a single step would stand at 0% until it was over
            dialog.setMaximum(state[1])
            dialog.setValue(state[0])

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, report)
        timer.timeout.connect(poll)
        timer.start(40)
        dialog.show()
        loop.exec()
    timer.stop()
    dialog.reset()  # or a timer of its own shows it again, over any message that follows
    dialog.hide()
    dialog.deleteLater()
    try:
        return future.result()
    except _Cancelled:
        return None
    except InputError:
        raise
    except Exception as error:
        raise unexpected(error) from None
