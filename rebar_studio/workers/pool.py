"""Worker processes, each fed by a thread. They start when they are needed and end when they are idle.

`multiprocessing` would import the main module of whatever program uses us again in each of them.
"""

import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

from rebar_studio.workers.serving import FLAG, receive, send

Calls = Sequence[Callable[[], Any]]
Answers = list[bytes | None]  # pickled; None where the call was not made

_MOST = 3  # each holds Python, numpy and its own caches, and a whole building must fit in 500 MB
_IDLE = 5.0  # seconds


class Pool:
    def __init__(self, size: int) -> None:
        self.size = size  # 0 once a worker has been lost
        self._waiting: queue.SimpleQueue[tuple[Calls, Future[Answers]]] = queue.SimpleQueue()
        self._lock, self._threads = threading.Lock(), 0
        self._processes: set[subprocess.Popen[bytes]] = set()

    @property
    def running(self) -> bool:
        return self._threads > 0

    def submit(self, calls: Calls) -> Future[Answers]:
        future = Future[Answers]()
        with self._lock:
            self._waiting.put((calls, future))
            if self._threads < max(self.size, 1):
                self._threads += 1
                threading.Thread(target=self._feed, name="worker", daemon=True).start()
        return future

    def close(self) -> None:
        with self._lock:
            self.size = 0
            for process in self._processes:
                process.kill()

    def _feed(self) -> None:
        process = None
        for calls, future in self._batches():
            answers: Answers = [None] * len(calls)
            try:
                if self.size:
                    process = process or self._start()
                    answers = _ask(process, calls)
            except Exception:
                if self.size:
                    logging.getLogger(__name__).info("A worker was lost", exc_info=True)
                self.size = 0
            future.set_result(answers)
        if process:
            self._end(process)

    def _batches(self) -> Iterator[tuple[Calls, Future[Answers]]]:
        while True:
            try:
                calls, future = self._waiting.get(timeout=_IDLE)
            except queue.Empty:
                with self._lock:
                    if self._waiting.empty():
                        self._threads -= 1
                        return
            else:
                if future.set_running_or_notify_cancel():
                    yield calls, future

    def _start(self) -> subprocess.Popen[bytes]:
        own = {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        pipe, apart = subprocess.PIPE, _apart()
        process = subprocess.Popen(
            command(), stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=os.environ | own, **apart
        )
        with self._lock:
            self._processes.add(process)
        return process

    def _end(self, process: subprocess.Popen[bytes]) -> None:
        with self._lock:
            self._processes.discard(process)
        with suppress(OSError), process:
            process.kill()


def command() -> list[str]:
    return [sys.executable, *([FLAG] if getattr(sys, "frozen", False) else ["-P", "-m", __package__])]


def _apart() -> dict[str, Any]:
    """Ctrl+C is for the program itself, and Windows opens no console for a worker."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP}
    return {"process_group": 0}


def _ask(process: subprocess.Popen[bytes], calls: Calls) -> Answers:
    assert process.stdin and process.stdout
    send(process.stdin, pickle.dumps(calls))
    answers: Answers = pickle.loads(receive(process.stdout))
    return answers


def usual_size() -> int:
    """`REBAR_STUDIO_WORKERS`, or one for each core. With a single core, a worker gains nothing."""
    if (given := os.environ.get("REBAR_STUDIO_WORKERS", "")).isdecimal():
        return min(int(given), 64)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST) if cores > 1 else 0


_pools = [Pool(0)]


def current() -> Pool:
    return _pools[-1]


@contextmanager
def several_cores(size: int | None = None) -> Iterator[Pool]:
    """Outside this, all work stays in the calling process, as a script or a program that embeds Python expects."""
    _pools.append(Pool(usual_size() if size is None else size))
    try:
        yield current()
    finally:
        _pools.pop().close()
