"""One line of progress that is written over, and only for someone who is watching."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rebar_studio.progress import Progress

_WIDTH = 70
_PAUSE = 0.1  # seconds between lines


def show(text: str) -> None:
    if sys.stderr and sys.stderr.isatty():
        print(f"\r{' ' * _WIDTH}\r{text}", end="", file=sys.stderr, flush=True)


@contextmanager
def busy() -> Iterator[None]:
    try:
        yield
    finally:
        show("")


@contextmanager
def counting(line: Callable[[int, int], str]) -> Iterator[Progress]:
    told, when = -1, -_PAUSE

    def progress(done: int, total: int) -> None:
        nonlocal told, when
        if done != told and (done == total or time.monotonic() - when >= _PAUSE):
            told, when = done, time.monotonic()
            show(line(done, total))

    with busy():
        yield progress
