"""Work that runs behind a dialog while the user goes on choosing."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from typing import Generic, TypeVar

from rebar_studio.errors import InputError
from rebar_studio.progress import Progress
from rebar_studio.ui.reviewer import unexpected

Result = TypeVar("Result")
_WORKER = ThreadPoolExecutor(1, "preview")  # one at a time, in the order in which they were made


class Job(Generic[Result]):
    def __init__(self, work: Callable[[Progress], Result]) -> None:
        self.steps = 0, 0  # done, and in all
        self._work, self._cancelled = work, threading.Event()
        self._future: Future[Result | InputError] = _WORKER.submit(self._run)

    @property
    def running(self) -> bool:
        return not (self._future.done() or self._cancelled.is_set())

    @property
    def outcome(self) -> Result | InputError | None:
        """None while it runs, and if it was cancelled."""
        return self._future.result() if self._future.done() and not self._future.exception() else None

    def cancel(self) -> None:
        """It takes effect when the work next reports its progress."""
        self._cancelled.set()

    def result(self, progress: Progress) -> Result:
        """Waits, so not for the window's thread. Work that was cancelled is done anew."""
        while not wait([self._future], 0.05).done:
            progress(*self.steps)
        if isinstance(outcome := self.outcome, InputError):
            raise outcome
        return self._work(progress) if outcome is None else outcome

    def _report(self, done: int, total: int) -> None:
        self.steps = done, total
        if self._cancelled.is_set():
            raise CancelledError

    def _run(self) -> Result | InputError:
        try:
            self._report(0, 0)
            return self._work(self._report)
        except CancelledError:
            raise
        except Exception as error:
            return error if isinstance(error, InputError) else unexpected(error)
