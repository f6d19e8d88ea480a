"""The legs of ties: runs that go from one bar to another, and the hooks at their ends."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rebar_studio.files.dxf_in.bars import Place
from rebar_studio.files.dxf_in.runs import Run, turn

Hook = Literal[90, 135, 180]
_BESIDE = 3.6  # cm from a bar's surface to the centre line of a tie that holds it, at most
_PAST = 6.0  # from a bar to the end of that line, along it
_LONGEST_TAIL = 20.0


@dataclass(frozen=True, eq=False)
class Tail:
    degrees: Hook
    run: Run


@dataclass(frozen=True, eq=False)
class Leg:
    """Its bars are on its left, so that a hoop's legs follow each other anticlockwise."""

    run: Run
    first: Place
    last: Place
    tails: tuple[Tail | None, Tail | None]
    hidden: bool = False  # under the leg of another tie

    @property
    def runs(self) -> list[Run]:
        return [self.run, *(tail.run for tail in self.tails if tail)]


class Legs:
    def __init__(self, runs: Sequence[Run], places: Sequence[Place]) -> None:
        self._owners = [place for place in places for _ in place.drawn]
        self._centres = np.array([bar.at for place in places for bar in place.drawn], dtype=complex)
        self._radii = np.array([bar.radius for place in places for bar in place.drawn])
        self._runs = sorted(runs, key=lambda run: -run.length)
        self._short = [run for run in self._runs if run.last and run.length <= _LONGEST_TAIL]

    def drawn(self) -> list[Leg]:
        """The longest first, so that a tail is known as one before it can pass for a leg."""
        legs, tails = list[Leg](), set[Run]()
        for run in self._runs:
            ways = [(ends, way) for way in (run, run.reversed()) if run not in tails and (ends := self._ends(way))]
            if ways:
                options = [(cost, self.leg(way, first, last)) for (cost, first, last), way in ways]
                legs.append(min(options, key=lambda it: it[0] - len(it[1].runs))[1])
                tails.update(legs[-1].runs[1:])
        return legs

    def leg(self, run: Run, first: Place, last: Place, hidden: bool = False) -> Leg:
        return Leg(run, first, last, (self._tail(run.reversed(), first, -1), self._tail(run, last, 1)), hidden)

    def _ends(self, run: Run) -> tuple[float, Place, Place] | None:
        at = (self._centres - run.start) / run.way
        beside = (at.imag > 0.5 * self._radii) & (at.imag < self._radii + _BESIDE)
        found = []
        for along in (at.real, run.length - at.real):
            costs = np.where(beside & (abs(along) < _PAST), abs(along - 0.5) / 2 + at.imag, np.inf)
            found.append((float(costs.min()), self._owners[int(costs.argmin())]))
        (cost, first), (more, last) = found
        return (cost + more, first, last) if cost + more < np.inf and first is not last else None

    def _tail(self, run: Run, place: Place, side: int) -> Tail | None:
        """After the run's end, turning toward `side`, on which its bar lies."""
        found = []
        for other in self._short:
            if other.length >= run.length or min(abs(other.start - place.at), abs(other.end - place.at)) > 9:
                continue
            joined = other.chain is run.chain is not None
            tail = min(other, other.reversed(), key=lambda it: abs(it.start - run.end))
            degrees = turn(run.way, tail.way) if side == 1 else turn(tail.way, run.way)
            hook: Hook = 90 if degrees < 112 else 135 if degrees < 160 else 180
            bar = tail.local(place.at)
            round_bar = 0 < bar.imag * side < place.drawn[0].radius + _BESIDE and abs(bar.real) < _PAST
            alone = other.chain is None or len(other.chain.points) == 2
            if 70 < degrees < 200 and (joined or (round_bar and hook != 90 and (alone or run.chain is None))):
                found.append((not joined, abs(tail.start - run.end), Tail(hook, other)))
        return min(found, key=lambda it: it[:2])[2] if found else None


def lying_under(legs: Iterable[Leg], first: Place, last: Place) -> Run | None:
    """The stretch of one of these legs that passes from the one bar to the other."""
    for run in (leg.run for leg in legs):
        a, b = run.local(first.at), run.local(last.at)
        beside = all(0 < at.imag < it.drawn[0].radius + _BESIDE for at, it in ((a, first), (b, last)))
        if beside and -_PAST < a.real < b.real - 1 < run.length + _PAST:
            return Run(run.start + run.way * a.real, run.start + run.way * b.real, run.layer, run.width)
    return None
