"""One try at a joint: from a first threading to parts that fit as well as the search can make them."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rebar_studio.arranging.board import Board, Pairs, Piece
from rebar_studio.arranging.direction import Direction, stirrup_tails
from rebar_studio.arranging.ends import EndMove, length_of, piece_of, place_of, side_bar_moves
from rebar_studio.arranging.lanes import LaneMove, beam_moves
from rebar_studio.arranging.search import Search
from rebar_studio.arranging.ties import Ties
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.parts import Parts
from rebar_studio.joints.runs import runs_of
from rebar_studio.joints.settling import Choice, Place
from rebar_studio.progress import Pulse

_NEARLY = 10  # clashes, which are then put before the rules on spacing
_SETTING_UP = 300_000  # on the clock of `Steel.work`


@dataclass
class Effort:
    """The work that is left, on the clock of `Steel.work`."""

    left: int
    pulse: Pulse


class Round:
    """The first round moves lanes and levels too. Stirrups follow those, so they wait for the last."""

    def __init__(self, parts: Parts, frozen: Mapping[str, Bar], *, last: bool, steep: bool) -> None:
        self.steep = steep
        self._parts, later = parts, () if last else ("stirrup",)
        self._choices = [it for it in parts.choices if it.trial.id not in frozen]
        pieces = [piece_of(choice, _start(parts, choice)) for choice in self._choices]
        self._ties = Ties(parts, len(pieces), frozenset(it.partition(".")[0] for it in frozen))
        pieces += self._ties.pieces
        loose = {it.name for it in pieces}
        rest = {bar.id: bar for bar in (*parts.fixed, *frozen.values()) if bar.role not in later}
        pieces += [Piece(name, [runs_of(bar)]) for name, bar in rest.items() if name not in loose]
        pieces += [length_of(choice) for choice in self._choices if choice.trial.role != "beam-side"]
        pieces += [tails for placed in parts.beams for _, tails in stirrup_tails(placed) if not last]
        self.board = board = Board(pieces)
        self._add_own_moves()
        cut = {it.beam.axis for it in parts.beams if any(map(it.layout.overlaps, it.layout.ties))} if last else None
        axes = sorted({layer.beam.axis for layer in parts.layers} if cut is None else cut)
        self._directions = [Direction(parts, axis, board, frozen) for axis in axes]
        for direction in self._directions:
            self._add_beam_moves(direction, last=last)
        board.survey()
        self.floor = self._ties.least_harm  # ties that run through column bars whichever way they lie

    @property
    def promise(self) -> float:
        """The clashes that its cage would have, and a little for each breach."""
        clashes, breaches = self.board.state.faults
        return self.floor + clashes + min(breaches, 19) / 20

    def _add_own_moves(self) -> None:
        board, parts = self.board, self._parts
        for n, choice in enumerate(self._choices):
            if choice.trial.role != "beam-side":
                length = board.numbers[length_of(choice).name]
                board.moves[n].append(EndMove(board, choice, steep=self.steep))
                board.moves[length] = board.moves[n][:]
                board.state.breaches[length, length] = place_of(board, choice)[1] > choice.spare + SAME
        for placed in parts.beams:
            for move in side_bar_moves(board, parts.core.members, placed, self._choices):
                way, rise = place_of(board, move.choice)
                board.moves[move.number].append(move)
                self._mark(move.breaches(board, np.array([move.choice.ways[way]]), np.array([rise])))
        for tie in (tie for own in self._ties.by_set.values() for tie in own):
            board.moves[tie.number].append(tie)
            board.state.breaches[tie.number, tie.number] = tie.ways.doubtful[board.state.ways[tie.number]]
        for shift in self._ties.set_moves(board):
            for tie in shift.ties:
                board.moves[tie.number].append(shift)

    def _add_beam_moves(self, direction: Direction, *, last: bool) -> None:
        """In the last round, only the bars of inner layers may still step aside from a stirrup's leg."""
        board = self.board
        for row in (row for layer, row in direction.rows.items() if last and layer.number == 1):
            direction.frozen[row] = True
        for bars, move in beam_moves(direction, self._directions):
            for n in bars if isinstance(move, LaneMove) or not last else ():
                board.moves[n].append(move)
        for bar, tails in ((n, it) for n, own in direction.tails.items() for it in own):
            board.moves[tails] = [move for move in board.moves[direction.numbers[bar]] if not move.alone]
        self._mark(direction.breaches(board, np.ones(len(direction.numbers), bool), np.zeros(1), np.zeros(1)))

    def _mark(self, pairs: Pairs) -> None:
        self.board.state.breaches[pairs[1], pairs[2]] = self.board.state.breaches[pairs[2], pairs[1]] = True

    def search(self, seed: int, patience: int, effort: Effort) -> tuple[int, int]:
        """Gives the clashes and the breaches that are left."""
        search, steel = Search(self.board, seed, effort.pulse), self.board.steel
        before = steel.work
        search.sweep()
        search.run(patience, before + max(effort.left, patience // 4))
        if 0 < self.board.state.faults[0] <= _NEARLY:
            lawful = self.board.state.copy()
            search.ease_rules()
            search.run(patience, steel.work + patience * 2)
            if self.board.state.faults[0] and self.board.state.faults[1] > lawful.faults[1]:
                self.board.restore(lawful)  # a rule is broken only to be rid of the last clash
        if not self.board.state.faults[0]:
            search.tidy()
        effort.left -= steel.work - before + _SETTING_UP
        return self.board.state.faults

    def result(self) -> Parts:
        board, before = self.board, self._parts
        moved = dict(pair for direction in self._directions for pair in direction.result(board))
        layers = [moved.get(layer, layer) for layer in before.layers]
        places = {choice.trial.id: (choice, place_of(board, choice)) for choice in self._choices}
        wanted = dict(before.wanted)  # the new parts keep it, and it is filled in below
        after = Parts(before.core, layers, self._ties.levels(board), self._ties.laid(board), wanted, True)
        if not moved:
            after.reuse(before)
        for choice in after.choices:
            if choice.trial.id in places:
                wanted[choice.trial.id] = _carried(*places[choice.trial.id], choice)
        return after


def _start(parts: Parts, choice: Choice) -> Place:
    wanted = parts.wanted.get(choice.trial.id)
    way, step = (wanted and choice.place(*wanted)) or (0, 0.0)
    longer = float(choice.steps[choice.steps <= choice.most + SAME][-1])
    return way, longer if step > choice.most + SAME else step


def _carried(old: Choice, place: Place, new: Choice) -> tuple[float, float]:
    """The end stays where it was, though the far side may differ in its new lane."""
    shift = 0.0 if new is old else float((old.trial.points[-1] - new.trial.points[-1]) @ new.slide)
    return float(old.ways[place[0]]), round(float(np.clip(place[1] + shift, new.steps[0], new.steps[-1])), 9)
