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
Answers = dict[int, Any]  # by the call's place in its batch; none for a call that was not made

_MOST = 3  # each holds Python, numpy and its own caches, and a whole building must fit in 500 MB
_IDLE = 5.0  # seconds


class Worker:
    def __init__(self) -> None:
        self.lost = False  # it has died, could not start or was closed, and answers nothing
        self._waiting: queue.SimpleQueue[tuple[Calls, Future[Answers]]] = queue.SimpleQueue()
        self._lock, self.running = threading.Lock(), False
        self._process: subprocess.Popen[bytes] | None = None

    def submit(self, calls: Calls) -> Future[Answers]:
        future = Future[Answers]()
        with self._lock:
            self._waiting.put((calls, future))
            if not self.running:
                self.running = True
                threading.Thread(target=self._feed, name="worker", daemon=True).start()
        return future

    def close(self) -> None:
        with self._lock:
            self.lost = True
            if self._process:
                self._process.kill()

    def _feed(self) -> None:
        while True:
            try:
                calls, future = self._waiting.get(timeout=_IDLE)
            except queue.Empty:
                if self._rest():
                    return
            else:
                if future.set_running_or_notify_cancel():
                    future.set_result(self._ask(calls))

    def _rest(self) -> bool:
        """False if work has just come."""
        with self._lock:
            if not self._waiting.empty():
                return False
            process, self._process, self.running = self._process, None, False
        if process:
            with suppress(OSError), process:
                process.kill()
        return True

    def _ask(self, calls: Calls) -> Answers:
        try:
            with self._lock:
                if self.lost:
                    return {}
                process = self._process = self._process or _start()
            assert process.stdin and process.stdout
            send(process.stdin, pickle.dumps(calls))
            answers: Answers = pickle.loads(receive(process.stdout))
        except Exception:
            logging.getLogger(__name__).info("A worker was lost", exc_info=True)
            self.close()
            return {}
        return answers


def _start() -> subprocess.Popen[bytes]:
    env = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
    pipe = subprocess.PIPE
    return subprocess.Popen(command(), stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=env, **_apart())


def command() -> list[str]:
    return [sys.executable, *([FLAG] if getattr(sys, "frozen", False) else ["-P", "-m", __package__])]


def _apart() -> dict[str, Any]:
    """Ctrl+C is for the program itself, and Windows opens no console for a worker."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP}
    return {"process_group": 0}


def usual_size() -> int:
    """`REBAR_STUDIO_WORKERS`, or one for each core. With a single core, a worker gains nothing."""
    if (given := os.environ.get("REBAR_STUDIO_WORKERS", "")).isdecimal():
        return min(int(given), 64)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST) if cores > 1 else 0


_pools: list[list[Worker]] = [[]]


def workers() -> list[Worker]:
    return [worker for worker in _pools[-1] if not worker.lost]


@contextmanager
def several_cores(size: int | None = None) -> Iterator[None]:
    """Outside this, all work stays in the calling process, as a script or a program that embeds Python expects."""
    _pools.append([Worker() for _ in range(usual_size() if size is None else size)])
    try:
        yield
    finally:
        for worker in _pools.pop():
            worker.close()
