"""Catches the unexpected errors of every thread, and logs them."""

import logging
import sys
import threading
import traceback
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from rebar_studio.files.log import log_error

_LOGGER = logging.getLogger("rebar_studio")


class Mishap(NamedTuple):
    error: BaseException
    log: Path | None
    news: bool  # neither a repeat, nor one that the work which met it reports in its own place


class Mishaps(QObject):
    happened = Signal(object)  # Mishap, from any thread

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._folder, self._handler = folder, _Relay(self)
        self._logged: dict[object, Path | None] = {}
        self._hooks = sys.excepthook, threading.excepthook
        sys.excepthook = lambda kind, error, trace: self.take(error, caught=False)
        threading.excepthook = lambda it: self.take(it.exc_value or it.exc_type(), caught=False)
        _LOGGER.addHandler(self._handler)

    def stop(self) -> None:
        sys.excepthook, threading.excepthook = self._hooks
        _LOGGER.removeHandler(self._handler)

    def take(self, error: BaseException, *, caught: bool) -> None:
        """One that recurs, as at every repaint, is logged once."""
        fault = type(error), *((frame.f_code, line) for frame, line in traceback.walk_tb(error.__traceback__))
        if first := fault not in self._logged:
            self._logged[fault] = log_error(self._folder, error)
        self.happened.emit(Mishap(error, self._logged[fault], first and not caught))


class _Relay(logging.Handler):
    """Workers catch their own errors, and give them to `logging`."""

    def __init__(self, mishaps: Mishaps) -> None:
        super().__init__(logging.ERROR)
        self._mishaps = mishaps

    def emit(self, record: logging.LogRecord) -> None:
        if record.exc_info and record.exc_info[1]:
            self._mishaps.take(record.exc_info[1], caught=True)
