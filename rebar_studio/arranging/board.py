"""The steel of a joint while it is being arranged, and the moves that can be made on it.

Costs are in clashes: a place that costs 1 is as bad as one overlap.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Protocol

import numpy as np

from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.joints.bars import AXES
from rebar_studio.joints.runs import moved
from rebar_studio.joints.trials import Flags, Steel

BARRED = 1e9  # the cost of a place that is not allowed; finite, so that the board keeps what it knows of it
# The number of an option, and two bars; one bar twice where it alone is at fault.
Pairs = tuple[Indices, Indices, Indices]


@dataclass(frozen=True, eq=False)
class Piece:
    """One bar. It lies in one of its ways, moved along an axis by a step of its own, and shifted with its group."""

    name: str
    ways: Sequence[Floats]  # the runs of each
    axis: int = 2
    way: int = 0
    step: float = 0.0
    gravity: float = 1.0  # of a rule that it alone breaks, against the usual one


@dataclass(frozen=True, eq=False)
class Offer:
    """Other places for some bars: by way and offset, of which the costs are rows and columns."""

    bars: Indices
    axis: int
    offsets: Floats  # rising
    costs: Floats  # more than at present; infinite where it is not allowed
    alone: bool  # the offsets are the one bar's own steps, and not shifts from where the bars lie
    breaches: Pairs | None = None  # of the rules on spacing and length that these bars are under, if any
    ruled: Indices | None = None  # the bars whose breaches those replace, if not all

    @property
    def judged(self) -> Indices:
        return self.bars if self.ruled is None else self.ruled


class Move(Protocol):
    alone: ClassVar[bool]  # of one bar, to another of its own places

    def offer(self, board: "Board") -> Offer | None: ...


@dataclass(frozen=True, eq=False)
class Trial:
    offer: Offer
    clashes: Pairs


@dataclass(eq=False)
class State:
    ways: Indices
    steps: Floats
    shifts: Floats
    clashes: Flags  # of every two bars
    breaches: Flags
    runs: list[Floats] = field(default_factory=list)

    def copy(self) -> "State":
        arrays = self.steps.copy(), self.shifts.copy(), self.clashes.copy(), self.breaches.copy()
        return State(self.ways.copy(), *arrays, list(self.runs))

    @property
    def faults(self) -> tuple[int, int]:
        return int(self.clashes.sum()) // 2, int(self.breaches.sum() + self.breaches.trace()) // 2


class Board:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces, count = pieces, len(pieces)
        self.numbers = {piece.name: n for n, piece in enumerate(pieces)}
        self.moves: list[list[Move]] = [[] for _ in pieces]  # of each bar, the slightest first
        ways, steps = np.array([it.way for it in pieces]), np.array([it.step for it in pieces])
        none = np.zeros((count, count), bool)
        self.state = State(ways, steps, np.zeros((count, 3)), none, none.copy())
        self.steel = Steel([self._runs(n) for n in range(count)], hasty=True)
        self._moved_at, self._clock = np.zeros(count, np.intp), 0
        self._known: dict[int, tuple[bytes, int, Indices]] = {}  # what each bar met in all its own places, and when
        self.state.runs = self.steel.bars

    def _runs(self, n: int) -> Floats:
        piece, state = self.pieces[n], self.state
        return moved(piece.ways[state.ways[n]], state.shifts[n] + AXES[piece.axis] * state.steps[n])

    def survey(self) -> None:
        """Finds what the bars that can move now clash with. Steel that cannot is no business of the search."""
        loose = [n for n, own in enumerate(self.moves) if own and self.steel.bars[n].size]
        for start in range(0, len(loose), 12):
            bars = np.array(loose[start : start + 12])
            runs, owners = self._together(bars)
            own, _, others = self.steel.meetings(runs, 0, np.zeros(1), np.ones(len(self.pieces), bool))
            self.state.clashes[owners[own], others] = self.state.clashes[others, owners[own]] = True
        np.fill_diagonal(self.state.clashes, False)

    def _together(self, bars: Indices) -> tuple[Floats, Indices]:
        runs = [self.steel.bars[n] for n in bars]
        return np.hstack(runs), np.repeat(bars, [own.shape[1] for own in runs])

    def try_out(self, offer: Offer) -> Trial:
        among, count = np.ones(len(self.pieces), bool), len(self.pieces)
        among[offer.bars] = False
        if offer.alone and np.isfinite(offer.costs).all():
            keys = self._all_places(offer, among)
        else:
            keys = self._met(offer, among)
        return Trial(offer, (keys // count**2, keys // count % count, keys % count))

    def _all_places(self, offer: Offer, among: Flags) -> Indices:
        """While the bar's group stays, only the bars that have moved since it was last tried are measured again."""
        n, known = int(offer.bars[0]), np.empty(0, np.intp)
        where = self.state.shifts[n].tobytes() + offer.offsets.tobytes()
        if n in self._known and self._known[n][0] == where:
            _, then, known = self._known[n]
            among &= self._moved_at > then
            known = known[~among[known % len(among)]]
        keys = np.concatenate([known, self._met(offer, among)]) if among.any() else known
        self._known[n] = where, self._clock, keys
        return keys

    def _met(self, offer: Offer, among: Flags) -> Indices:
        """Each option, bar and other bar that meet, as one number."""
        count, allowed = len(self.pieces), np.isfinite(offer.costs)
        if offer.alone:
            n, open_ways = offer.bars[0], np.flatnonzero(allowed.any(axis=1))
            shapes = [self.pieces[n].ways[way] for way in open_ways]
            runs = moved(np.concatenate(shapes, axis=1), self.state.shifts[n])
            ways, owners = np.repeat(open_ways, [it.shape[1] for it in shapes]), np.full(runs.shape[1], n)
        else:
            runs, owners = self._together(offer.bars)
            ways = np.zeros(len(owners), np.intp)
        steps = np.flatnonzero(allowed.any(axis=0))
        own, at, others = self.steel.meetings(runs, offer.axis, offer.offsets[steps], among)
        keys = np.sort(((ways[own] * len(offer.offsets) + steps[at]) * count + owners[own]) * count + others)
        return np.concatenate([keys[:1], keys[1:][keys[1:] != keys[:-1]]])

    def take(self, trial: Trial, option: int) -> None:
        offer, state = trial.offer, self.state
        way, step = divmod(option, len(offer.offsets))
        if offer.alone:
            state.ways[offer.bars], state.steps[offer.bars] = way, offer.offsets[step]
        else:
            state.shifts[offer.bars, offer.axis] += offer.offsets[step]
        for n in offer.bars:
            self._put(n, self._runs(n))
        within = np.ix_(offer.bars, offer.bars)
        kept = state.clashes[within]
        for table, pairs, own in (
            (state.clashes, trial.clashes, offer.bars),
            (state.breaches, offer.breaches, offer.judged),
        ):
            if pairs is not None:
                first, second = (bars[pairs[0] == option] for bars in pairs[1:])
                table[own] = table[:, own] = False
                table[first, second] = table[second, first] = True
        state.clashes[within] = kept

    def _put(self, n: int, runs: Floats) -> None:
        self._clock += 1
        self._moved_at[n] = self._clock
        self.steel.put(n, runs)

    def restore(self, state: State) -> None:
        for n, runs in enumerate(state.runs):
            if runs is not self.steel.bars[n]:
                self._put(n, runs)
        self.state = state.copy()
        self.state.runs = self.steel.bars
