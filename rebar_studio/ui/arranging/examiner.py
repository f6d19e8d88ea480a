"""Works out a joint's result, and tries its remedies, off the window's thread."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal, SignalInstance

from rebar_studio.arranging.outcome import outcome_of
from rebar_studio.editing.remedies.trying import Search
from rebar_studio.errors import InputError
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.ui.reviewer import unexpected


class _Stopped(Exception):
    pass


class Examiner(QObject):
    """Its signals come on the window's thread, and only for what it was last asked."""

    examined = Signal(object)  # Outcome
    trying = Signal(object)  # a remedy's title
    found = Signal(object)  # Remedy
    finished = Signal(object)  # how many were tried
    failed = Signal(object)  # InputError
    _sent = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool, self._stop = ThreadPoolExecutor(1, "examiner"), threading.Event()
        self._sent.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def examine(self, project: Project, joint: Joint) -> None:
        self.stop()
        self._stop = threading.Event()
        self._pool.submit(self._work, project, joint, self._stop)

    def stop(self) -> None:
        self._stop.set()

    def close(self) -> None:
        self.stop()
        self._pool.shutdown()

    def _deliver(self, stop: threading.Event, emit: Callable[[], None]) -> None:
        if not stop.is_set():
            emit()

    def _work(self, project: Project, joint: Joint, stop: threading.Event) -> None:
        def pulse() -> None:
            time.sleep(0)  # lets the window's thread have the interpreter
            if stop.is_set():
                raise _Stopped

        def send(signal: SignalInstance, value: object) -> None:
            pulse()
            self._sent.emit(stop, partial(signal.emit, value))

        with suppress(_Stopped):
            try:
                send(self.examined, outcome := outcome_of(project, joint))
                search = Search(project, joint, pulse, partial(send, self.trying))
                for remedy in search.remedies() if outcome.wants_remedy else ():
                    send(self.found, remedy)
                send(self.finished, search.tried)
            except _Stopped:
                raise
            except Exception as error:
                send(self.failed, error if isinstance(error, InputError) else unexpected(error))
