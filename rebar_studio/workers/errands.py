"""Shares calls out among workers.

Each gets a run of neighbours, which have much in common that it need work out only once. One that has finished takes
from the far end of the longest run. Only a few batches are out at a time, so the workers rest soon after their results
stop being taken.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, Protocol

from rebar_studio.workers.pool import Answers, Worker

BATCH = 0.2  # seconds of work
_AHEAD = 2  # batches for each worker
_PATIENCE = 0.02  # seconds


class Errand(Protocol):
    @property
    def call(self) -> Callable[[], Any]: ...

    @property
    def seconds(self) -> float: ...


class Errands:
    def __init__(self, workers: Sequence[Worker], errands: Sequence[Errand]) -> None:
        self._errands, batches = errands, list(_batches(errands))
        cuts = [len(batches) * n // len(workers) for n in range(len(workers) + 1)]
        self._runs = {worker: deque(batches[cuts[n] : cuts[n + 1]]) for n, worker in enumerate(workers)}
        self._out: dict[Future[Answers], tuple[Worker, range]] = {}
        self._send()

    @property
    def busy(self) -> bool:
        return bool(self._out)

    def arrived(self) -> tuple[list[int], Answers]:
        """Waits a moment. The errands that have come back, and the results of those that were done."""
        back, results = list[int](), Answers()
        for future in wait(self._out, _PATIENCE, FIRST_COMPLETED).done:
            batch = self._out.pop(future)[1]
            back += batch
            results |= {batch[n]: result for n, result in future.result().items()}
        self._send()
        return back, results

    def cancel(self) -> None:
        for future in self._out:
            future.cancel()

    def _send(self) -> None:
        """A worker that is lost hands its batches straight back, so it gets some only if all are."""
        for worker in [it for it in self._runs if not it.lost] or self._runs:
            own = self._runs[worker]
            while sum(it is worker for it, _ in self._out.values()) < (_AHEAD if own else 1):
                if not (run := own or max(self._runs.values(), key=len)):
                    return
                batch = run.popleft() if run is own else run.pop()
                self._out[worker.submit([self._errands[n].call for n in batch])] = worker, batch


def _batches(errands: Sequence[Errand]) -> Iterator[range]:
    start, seconds = 0, 0.0
    for n, errand in enumerate(errands):
        if n > start and seconds + errand.seconds > BATCH:
            yield range(start, n)
            start, seconds = n, 0.0
        seconds += errand.seconds
    yield range(start, len(errands))
