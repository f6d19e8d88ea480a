"""The moves of hooks, heads and side bars."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from rebar_studio.arranging.board import BARRED, Board, Offer, Pairs, Piece
from rebar_studio.arranging.limits import side_bar_room
from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.endings import GREATEST_LEAN
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.members import Members
from rebar_studio.joints.runs import NO_RUNS
from rebar_studio.joints.settling import Choice, Place

_RETREAT, _SHORT = 0.004, 0.04  # for a centimetre, and for one of anchorage that is needed
_SHORT_OF_FAR_SIDE, _FAR_SHORT, _POOR_WAY = 0.1, 0.002, 1.2  # the second is for the square of the shortfall
_ANCHORAGE = 4.0  # a short bar would be too easy a way out of every clash
_FINE_STEPS = 16.0  # cm of retreat, beyond which every other step is enough
_UNCONFINED = 0.8
_IN_STEP, _OUT_OF_STEP = 7.5, 0.2  # the swing at which a column's hooks may all begin, and the cost of leaving it
_LEAN, _SWING = 0.01, 0.0005  # for a degree
_INWARD, _RISE = 0.02, 0.005  # of a side bar, for a centimetre


def piece_of(choice: Choice, place: Place) -> Piece:
    return Piece(choice.trial.id, choice.shapes, choice.axis, place[0], place[1] * _sign(choice))


def length_of(choice: Choice) -> Piece:
    """A piece with no steel. It carries the breach of a bar's anchorage, apart from those of its spacing."""
    return Piece(f"length of {choice.trial.id}", [NO_RUNS], gravity=_ANCHORAGE)


def place_of(board: Board, choice: Choice) -> Place:
    n = board.numbers[choice.trial.id]
    return int(board.state.ways[n]), float(board.state.steps[n] * _sign(choice))


def _sign(choice: Choice) -> int:
    return int(choice.slide[choice.axis])


class EndMove:
    """A hook or a head draws back, and a hook leans or swings."""

    alone: ClassVar[bool] = True

    def __init__(self, board: Board, choice: Choice, *, steep: bool) -> None:
        """Only where `steep` may a beam bar's hook lean so far that it loses credit for the hoops."""
        self._number, self._axis, sign = board.numbers[choice.trial.id], choice.axis, _sign(choice)
        steps = choice.steps[(choice.steps <= _FINE_STEPS) | (choice.steps % 1 == 0)]
        retreats = np.union1d(steps[steps <= choice.most + SAME], [place_of(board, choice)[1]])[::sign]
        turns, costs, self._offsets = np.abs(choice.ways), _RETREAT * np.abs(retreats), sign * retreats
        if choice.trial.role != "column" and not steep and turns[place_of(board, choice)[0]] <= GREATEST_LEAN:
            turns = turns[turns <= GREATEST_LEAN]  # the steep ways come last
        self._length = np.array([board.numbers[length_of(choice).name]])
        short = np.flatnonzero(np.tile(retreats > choice.spare + SAME, len(turns)))
        self._breaches = short, self._length.repeat(len(short)), self._length.repeat(len(short))
        costs += _SHORT * (retreats - choice.spare).clip(0)
        if choice.trial.role == "column":
            start = choice.ways[place_of(board, choice)[0]]
            ways = _SWING * turns + _OUT_OF_STEP * (abs(start) == _IN_STEP) * np.not_equal(choice.ways, start)
            ways += _POOR_WAY * np.isin(np.arange(len(turns)), list(choice.poor))
        else:
            short = retreats - 4 * choice.trial.size.diameter
            ways, costs = _LEAN * turns, costs + np.where(short > 0, _SHORT_OF_FAR_SIDE + _FAR_SHORT * short**2, 0)
        self._costs = ways[:, None] + costs
        if choice.trial.role != "column":
            self._costs[turns > GREATEST_LEAN] += np.where(retreats > choice.most_leaning, BARRED, _UNCONFINED)

    def offer(self, board: Board) -> Offer:
        now = self._costs[board.state.ways[self._number], self._offsets == board.state.steps[self._number]]
        return Offer(
            np.array([self._number]), self._axis, self._offsets, self._costs - now, True, self._breaches, self._length
        )


@dataclass(frozen=True, eq=False)
class SideBarMove:
    """A side bar shifts in level and leaves its leg, as far as the pitch down the side of a deep beam allows."""

    alone: ClassVar[bool] = True
    number: int
    choice: Choice
    neighbours: Sequence[tuple[int | None, float]]  # above and below it: the number of a side bar, and its first level
    pitch: float
    inward: float

    def offer(self, board: Board) -> Offer:
        choice, (way, now) = self.choice, place_of(board, self.choice)
        inward, rises = np.array(choice.ways), choice.steps
        table = _INWARD * inward[:, None] + _RISE * np.abs(rises)
        table -= _INWARD * inward[way] + _RISE * abs(now)
        return Offer(np.array([self.number]), 2, rises, table, True, self.breaches(board, inward, rises))

    def breaches(self, board: Board, inward: Floats, rises: Floats) -> Pairs:
        trial = self.choice.trial
        flags = [np.broadcast_to((inward > self.inward + SAME)[:, None], (len(inward), len(rises)))]
        for n, level in self.neighbours:
            apart = np.abs(trial.start[2] + rises - level - (0.0 if n is None else board.state.steps[n]))
            flags.append(
                np.broadcast_to((apart > self.pitch + SAME) | (apart < trial.size.radius + _NEAREST), flags[0].shape)
            )
        which, options = np.nonzero(np.reshape(flags, (len(flags), -1)))
        others = np.array([self.number, *(self.number if n is None else n for n, _ in self.neighbours)])
        return options, np.full(len(options), self.number), others[which]


_NEAREST = 4.5  # cm from a side bar to the centre of the next bar: the gap between layers, and a large bar's radius


def side_bar_moves(
    board: Board, members: Members, placed: PlacedBeam, choices: Sequence[Choice]
) -> Iterator[SideBarMove]:
    by_id, layout = {choice.trial.id: choice for choice in choices}, placed.layout
    for sign in (-1, 1):
        sides = [bar for bar in layout.bars if bar.role == "side" and bar.outward.real * sign > 0]
        if not sides:
            continue
        near = [bar for bar in layout.bars if bar.role != "side" and abs((bar.at - sides[0].at).real) < 5]
        chain = sorted([*sides, *near], key=lambda bar: bar.at.imag)
        pitch, inward = side_bar_room(members, placed.beam, chain)
        for k, bar in enumerate(chain):
            if bar.id in by_id and bar.role == "side":
                beside = (it for it in chain[max(k - 1, 0) : k + 2] if it is not bar)
                neighbours = [
                    (board.numbers[it.id] if it.role == "side" else None, (it.at + placed.beam.centre).imag)
                    for it in beside
                ]
                yield SideBarMove(board.numbers[bar.id], by_id[bar.id], neighbours, pitch, inward)
