"""The two ways of timing: a call by the processor, and a whole program by the clock."""

import gc
import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import psutil

_SAMPLE, _TICK = 0.1, 0.005  # seconds between looks at a program's memory, and at whether it has ended
_ENOUGH = 10  # seconds, after which a program is not run again
_HANG = 1800


def forget() -> None:
    """Empties every cache of the program."""
    for name, module in list(sys.modules.items()):
        for value in list(vars(module).values()) if name.startswith("rebar_studio.") else ():
            if hasattr(value, "cache_clear") and not isinstance(value, type):
                value.cache_clear()
    gc.collect()


def seconds(work: Callable[[], object], runs: int = 1, before: Callable[[], object] = lambda: None) -> float:
    """The median, in processor time. `before` prepares each run, and is not timed."""
    spans = []
    for _ in range(runs):
        before()
        start = time.process_time()
        work()
        spans.append(time.process_time() - start)
    return median(spans)


@dataclass(frozen=True)
class Run:
    began: float  # as `time.time()` gives it, which is the same in every process
    seconds: float
    memory: list[tuple[float, int]]  # at each time, the resident bytes of all its processes
    output: str

    @property
    def megabytes(self) -> float:
        return self.megabytes_until(math.inf)

    def megabytes_until(self, end: float) -> float:
        return max(size for at, size in self.memory if at <= end) / 1e6

    @property
    def said(self) -> Any:
        """What a probe prints last."""
        return json.loads(self.output.splitlines()[-1])


def python(*arguments: str | Path, statuses: Iterable[int] = (0,)) -> Run:
    """Runs a new interpreter to its end."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.time()
        with subprocess.Popen([sys.executable, *arguments], stdout=output, stderr=errors) as process:
            memory = _watch(process)
        taken = time.time() - began
        output.seek(0)
        errors.seek(0)
        said = errors.read().decode(errors="replace")
        if process.returncode not in statuses or "Traceback" in said:
            raise RuntimeError(f"{arguments} gave {process.returncode}: {said}")
        return Run(began, taken, memory, output.read().decode(errors="replace"))


def command(*arguments: str | Path) -> Run:
    """Of `rebar-studio`, whose `check` gives 1 for a building with failures."""
    return python("-m", "rebar_studio", *arguments, statuses=(0, 1) if arguments[0] == "check" else (0,))


def typical(run: Callable[[], Run]) -> Run:
    """The median of three runs, or a single one if it is long."""
    first = run()
    return first if first.seconds > _ENOUGH else sorted((first, run(), run()), key=lambda it: it.seconds)[1]


def _watch(process: "subprocess.Popen[bytes]") -> list[tuple[float, int]]:
    root = psutil.Process(process.pid)
    memory = [(start := time.time(), _resident(root))]
    while process.poll() is None:
        if (now := time.time()) > memory[-1][0] + _SAMPLE:
            memory.append((now, _resident(root)))
        if now - start > _HANG:
            process.kill()
        time.sleep(_TICK)
    return memory


def _resident(root: psutil.Process) -> int:
    total = 0
    with suppress(psutil.Error):
        for process in (root, *root.children(recursive=True)):
            with suppress(psutil.Error):  # it has just ended
                total += process.memory_info().rss
    return total
