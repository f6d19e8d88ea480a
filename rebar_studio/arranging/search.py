"""Min-conflicts search: takes a fault, makes the move that leaves the least, and weights those that come back."""

import random
from collections.abc import Iterator

import numpy as np

from rebar_studio.arranging.board import BARRED, Board, Move, Offer, Pairs, Trial
from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.progress import Pulse
from rebar_studio.records import replace

_BREACH, _HEAVIEST_BREACH = 1.3, 8.0  # the weight of a broken rule. It has a ceiling, since some cannot be met
_GROUPS, _STRIKES = 1, 8  # group moves tried for one fault, and how often a fault may prove stuck
_GAIN, _NEAR = 1e-4, 0.05
_TRIAL_WORK = 1500  # what a trial takes beside its measuring, on the clock of `Steel.work`


class Search:
    def __init__(self, board: Board, seed: int, pulse: Pulse) -> None:
        count = len(board.pieces)
        self._board, self._random, self._pulse = board, random.Random(seed), pulse
        self._weights = np.ones((count, count)), np.full((count, count), _BREACH)
        np.fill_diagonal(self._weights[1], [_BREACH * piece.gravity for piece in board.pieces])
        self._trials: dict[Move, Trial | None] = {}  # since the last move was made
        self._heaviest = _HEAVIEST_BREACH
        self._stuck = np.zeros((count, count))  # how often no move at all could part a pair

    def sweep(self) -> None:
        """Gives each bar that has a fault its own best place, the nearest first, before any group is moved."""
        board = self._board
        for n, moves in enumerate(board.moves):
            self._pulse()
            faulty = board.state.clashes[n].any() or board.state.breaches[n].any()
            if faulty and board.steel.bars[n].size and moves and moves[0].alone and (whole := moves[0].offer(board)):
                for offer in filter(None, (_cheaper(whole, _NEAR), whole)):
                    self._gain(offer)
                    if not board.state.clashes[n].any():
                        break

    def _gain(self, offer: Offer) -> None:
        trial = self._board.try_out(offer)
        self._board.steel.work += _TRIAL_WORK
        if (changes := self._changes(trial)).min() < -_GAIN:
            self._board.take(trial, int(changes.argmin()))

    def run(self, patience: int, limit: int) -> None:
        """Leaves the board at its best. Stops when so much work has brought no gain, or has been done in all."""
        board = self._board
        best, least, found = board.state.copy(), board.state.faults, board.steel.work
        fewest = sum(least)
        while any(least) and board.steel.work < min(limit, found + (patience if least[0] else patience // 2)):
            self._pulse()
            if not self._step():
                break
            if (faults := board.state.faults) < least:
                best, least, found = board.state.copy(), faults, board.steel.work
            if sum(faults) < fewest:
                fewest, found = sum(faults), board.steel.work
        board.restore(best)
        self._trials.clear()

    def ease_rules(self) -> None:
        """From now on a clash outweighs a few broken rules."""
        self._weights[1][:], self._heaviest, self._stuck[:] = 0.4, 0.4, 0

    def tidy(self) -> None:
        """Takes every bar back toward its first place, as far as that brings no fault."""
        self._weights = np.full_like(self._stuck, 1000.0), np.full_like(self._stuck, 30.0)
        for move in reversed(dict.fromkeys(move for own in self._board.moves for move in own)):
            self._pulse()
            if (offer := move.offer(self._board)) and (offer := _cheaper(offer, -_GAIN)):
                self._gain(offer)

    def _step(self) -> bool:
        state = self._board.state
        faults = np.flatnonzero((state.clashes | state.breaches) & (self._stuck < _STRIKES))
        if not len(faults):
            return False
        a, b = divmod(int(faults[int(self._random.random() * len(faults))]), len(self._stuck))
        kind = 0 if state.clashes[a, b] else 1
        options: list[tuple[float, Trial, int]] = []
        for move in self._moves(a, b):
            if (trial := self._trial(move)) and (pairs := (trial.clashes, trial.offer.breaches)[kind]) is not None:
                if {a, b}.isdisjoint(trial.offer.judged.tolist()) if kind else {a, b} <= {*trial.offer.bars.tolist()}:
                    continue
                changes = self._changes(trial)
                changes[_with(pairs, a, b)] = np.inf
                options.append((float(changes.min()), trial, int(changes.argmin())))
                if options[-1][0] < -0.6 * self._weights[kind][a, b]:
                    break
        change, trial, option = min(options, key=lambda it: it[0], default=(np.inf, None, 0))
        if trial is None or change > BARRED / 2:
            self._strike(a, b)
        elif change < -_GAIN or self._raise(kind, a, b, change):
            self._board.take(trial, option)
            self._trials.clear()
        return True

    def _moves(self, a: int, b: int) -> Iterator[Move]:
        """Those of each bar alone, which cost little to try, and then a few of the groups that they belong to."""
        moves = dict.fromkeys((*self._board.moves[a], *self._board.moves[b]))
        yield from (move for move in moves if move.alone)
        groups, tried = sorted((move for move in moves if not move.alone), key=lambda _: self._random.random()), 0
        for move in groups:
            if tried < _GROUPS and self._trial(move):
                tried += 1
                yield move

    def _strike(self, a: int, b: int) -> None:
        self._stuck[a, b] = self._stuck[b, a] = self._stuck[a, b] + 1

    def _raise(self, kind: int, a: int, b: int, change: float) -> bool:
        """Makes the fault weigh more. True if it now outweighs what its best move costs."""
        weights, before = self._weights[kind], self._weights[kind][a, b]
        weights[a, b] = weights[b, a] = min(before + max(1.0, change / 2), self._heaviest if kind else np.inf)
        if weights[a, b] == before:
            self._strike(a, b)
        return bool(change < weights[a, b] - before - _GAIN)

    def _trial(self, move: Move) -> Trial | None:
        if move not in self._trials:
            offer = move.offer(self._board)
            self._trials[move] = self._board.try_out(offer) if offer else None
            self._board.steel.work += _TRIAL_WORK
        return self._trials[move]

    def _changes(self, trial: Trial) -> Floats:
        """By how much each option would add to the weight of the faults, and to the cost."""
        offer, state = trial.offer, self._board.state
        changes = offer.costs.ravel().copy()
        for table, weights, pairs, inner in zip(
            (state.clashes, state.breaches), self._weights, (trial.clashes, offer.breaches), (0, 1), strict=True
        ):
            if pairs is not None:
                bars = offer.judged if inner else offer.bars
                now = weights[bars] * table[bars]
                among = now[:, bars]  # these count twice. Clashes among the bars stay as they are
                changes -= now.sum() - among.sum() + inner * (among.sum() + among.trace()) / 2
                changes += np.bincount(pairs[0], weights[pairs[1], pairs[2]], len(changes))
        return changes


def _with(pairs: Pairs, a: int, b: int) -> Indices:
    """The options that leave this fault."""
    options, first, second = pairs
    return np.asarray(options[((first == a) & (second == b)) | ((first == b) & (second == a))])


def _cheaper(offer: Offer, limit: float) -> Offer | None:
    return (
        replace(offer, costs=np.where(offer.costs < limit, offer.costs, np.inf)) if offer.costs.min() < limit else None
    )
