"""Jobs and their results. Workers only work ahead: whatever they have not done is done here."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from rebar_studio.progress import Pulse, unheard
from rebar_studio.workers.errands import BATCH, Errands
from rebar_studio.workers.pool import Worker, workers

Result = TypeVar("Result")

_KEPT = 8192
_WORTH_STARTING = 2.0  # seconds of work, against the half second in which a worker loads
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
    """The index of each job, once `result_of` has it or should work it out itself. Workers upset their order."""
    team, unknown = workers(), dict[Hashable, list[int]]()
    for n, job in enumerate(jobs if team else ()):
        if known.get(job.likeness) is _MISSING:
            unknown.setdefault(job.likeness, []).append(n)
    groups = list(unknown.values())
    least = BATCH if any(worker.running for worker in team) else _WORTH_STARTING
    pays = len(groups) > 1 and sum(jobs[group[0]].seconds for group in groups) > least
    for n in _with_workers(team, jobs, groups, pulse) if pays else range(len(jobs)):
        pulse()
        yield n


def _with_workers(team: list[Worker], jobs: Sequence[Job[Any]], groups: list[list[int]], pulse: Pulse) -> Iterator[int]:
    """Each group holds jobs that are alike."""
    errands = Errands(team, [jobs[group[0]] for group in groups])
    try:
        yield from sorted(set(range(len(jobs))).difference(*groups))
        while errands.busy:
            pulse()
            back, results = errands.arrived()
            for n in back:
                if n in results:
                    known.keep(jobs[groups[n][0]].likeness, results[n])
                yield from groups[n]
    finally:
        errands.cancel()


def mapped(
    work: Callable[..., Result], arguments: Iterable[tuple[Hashable, ...]], seconds: float, pulse: Pulse = unheard
) -> Iterator[Result]:
    """In order, of a pure function whose calls each take about that long."""
    jobs, ready, turn = [Job(partial(work, *own), (work, own), seconds) for own in arguments], set[int](), 0
    for n in worked_ahead(jobs, pulse):
        ready.add(n)
        while turn in ready:
            yield result_of(jobs[turn])
            turn += 1
