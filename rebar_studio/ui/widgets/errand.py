"""One piece of work at a time, off the window's thread and without a dialog."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer

Result = TypeVar("Result")


class Errand(QObject):
    """The result is fetched by a timer, not sent, so its owner can be deleted at any time without waiting."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool, self._timer = ThreadPoolExecutor(1, "errand"), QTimer(self, interval=10)
        self._awaited: tuple[Future[Any], Callable[[Any], object]] | None = None
        self._timer.timeout.connect(self._fetch)

    @property
    def busy(self) -> bool:
        return self._awaited is not None

    def start(self, work: Callable[[], Result], then: Callable[[Result], object]) -> None:
        """Takes the place of any earlier work. `then` is called on the window's thread."""
        if self._awaited:
            self._awaited[0].cancel()
        self._awaited = self._pool.submit(work), then
        self._timer.start()

    def _fetch(self) -> None:
        if self._awaited and self._awaited[0].done():
            (future, then), self._awaited = self._awaited, None
            self._timer.stop()
            then(future.result())
