"""How long work tells how far it has come. Whoever listens may raise, and so cancel it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

Progress = Callable[[int, int], object]  # steps done, and steps in all
Pulse = Callable[[], object]  # called often, by work that cannot count its steps
Thing = TypeVar("Thing")


def unheard(*_: object) -> None:
    """For work that nobody watches."""


@dataclass
class Count:
    """The progress of steps that are themselves long."""

    progress: Progress
    total: int
    done: int = 0

    def pulse(self) -> None:
        self.progress(self.done, self.total)


def counted(things: Sequence[Thing], progress: Progress) -> Iterator[Thing]:
    for done, thing in enumerate(things):
        progress(done, len(things))
        yield thing
