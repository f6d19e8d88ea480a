"""One line of progress that is written over, and only for someone who is watching."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rebar_studio.progress import Progress
from rebar_studio.text import language, using_language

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
    """The line is in the language of messages, even when the work is drawing sheets in another."""
    told, when, own = -1, -_PAUSE, language()

    def progress(done: int, total: int) -> None:
        nonlocal told, when
        if done != told and (done == total or time.monotonic() - when >= _PAUSE):
            told, when = done, time.monotonic()
            with using_language(own):
                show(line(done, total))

    with busy():
        yield progress
