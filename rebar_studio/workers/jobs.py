"""Jobs and their results. Workers only work ahead: whatever they have not done is done here."""

import pickle
import threading
from collections import OrderedDict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from rebar_studio.progress import Pulse, unheard
from rebar_studio.workers.pool import Answers, Pool, current

Result = TypeVar("Result")

_KEPT = 8192
_WORTH_STARTING = 2.0  # seconds of work, against the half second in which a worker loads
_BATCH = 0.15  # seconds
_MISSING: Any = object()


@dataclass(frozen=True, eq=False)
class Job(Generic[Result]):
    call: Callable[[], Result]  # it and its result can be pickled, and hold no language
    likeness: Hashable  # equal for jobs that have one result
    seconds: float  # roughly


class _Results:
    """Those that were last used, for all threads."""

    def __init__(self) -> None:
        self._known, self._lock = OrderedDict[Hashable, Any](), threading.Lock()

    def get(self, likeness: Hashable) -> Any:
        with self._lock:
            if (result := self._known.get(likeness, _MISSING)) is not _MISSING:
                self._known.move_to_end(likeness)
            return result

    def keep(self, likeness: Hashable, result: object) -> None:
        with self._lock:
            self._known[likeness] = result
            if len(self._known) > _KEPT:
                self._known.popitem(last=False)

    def cache_clear(self) -> None:
        with self._lock:
            self._known.clear()


known = _Results()


def result_of(job: Job[Result], call: Callable[[], Result] | None = None) -> Result:
    """`call` stands for the job's own in this process, where it can be cancelled, say."""
    result: Result = known.get(job.likeness)
    if result is _MISSING:
        known.keep(job.likeness, result := (call or job.call)())
    return result


def worked_ahead(jobs: Sequence[Job[Any]], pulse: Pulse = unheard) -> Iterator[int]:
    """The index of each job in turn, once `result_of` has it or should work it out itself."""
    pool = current()
    first = {job.likeness: n for n, job in reversed(list(enumerate(jobs)))} if pool.size else {}
    unknown = sorted(n for likeness, n in first.items() if known.get(likeness) is _MISSING)
    pays = len(unknown) > 1 and sum(jobs[n].seconds for n in unknown) > (_BATCH if pool.running else _WORTH_STARTING)
    errands = _Errands(pool, jobs, unknown if pays else ())
    try:
        for n in range(len(jobs)):
            pulse()
            while errands.owes(n):
                pulse()
            yield n
    finally:
        errands.cancel()


def mapped(
    work: Callable[..., Result], arguments: Iterable[tuple[Hashable, ...]], seconds: float, pulse: Pulse = unheard
) -> Iterator[Result]:
    """Of a pure function, each call of which takes about that long."""
    jobs = [Job(partial(work, *own), (work, own), seconds) for own in arguments]
    return (result_of(jobs[n]) for n in worked_ahead(jobs, pulse))


class _Errands:
    """Only a few batches are out at a time, so the workers rest soon after their results stop being taken."""

    def __init__(self, pool: Pool, jobs: Sequence[Job[Any]], wanted: Sequence[int]) -> None:
        self._pool, self._jobs = pool, jobs
        self._unsent, self._owed = deque(wanted), set(wanted)
        self._out: dict[Future[Answers], list[int]] = {}
        self._answers: dict[int, bytes] = {}

    def owes(self, n: int) -> bool:
        """Waits a moment for that job. Its result is known once this is false, unless the worker failed."""
        self._collect(0.02 if n in self._owed else 0)
        while self._unsent and len(self._out) < 2 * max(self._pool.size, 1):
            batch = self._next_batch()
            self._out[self._pool.submit([self._jobs[it].call for it in batch])] = batch
        if answer := self._answers.pop(n, None):
            known.keep(self._jobs[n].likeness, pickle.loads(answer))
        return n in self._owed

    def cancel(self) -> None:
        for future in self._out:
            future.cancel()

    def _next_batch(self) -> list[int]:
        batch, seconds = list[int](), 0.0
        while self._unsent and ((seconds := seconds + self._jobs[self._unsent[0]].seconds) <= _BATCH or not batch):
            batch.append(self._unsent.popleft())
        return batch

    def _collect(self, patience: float) -> None:
        for future in wait(self._out, patience, FIRST_COMPLETED).done if self._out else ():
            batch = self._out.pop(future)
            self._owed.difference_update(batch)
            self._answers |= {n: answer for n, answer in zip(batch, future.result(), strict=True) if answer}
