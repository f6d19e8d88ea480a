"""The moves of the column's ties: a hoop's closing corner, a crosstie's side and level, and the level of a set."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise
from typing import ClassVar

import numpy as np

from rebar_studio.arranging.board import BARRED, Board, Offer, Piece
from rebar_studio.arranging.reversing import reversible
from rebar_studio.geometry.layout import CONTACT, Layout
from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.geometry.ties import PlacedTie, corners
from rebar_studio.joints.bars import Bar, Z, level_frame
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.parts import Core, Parts
from rebar_studio.joints.runs import moved, runs_of
from rebar_studio.joints.tie_sets import TieSet, as_laid, rebent
from rebar_studio.model.arrangement import LaidTie
from rebar_studio.model.steel import Crosstie, Hooks, Hoop, RoundTie
from rebar_studio.records import replace

_CHANGE, _TIER, _SAME_CORNER, _OVERLAP = 0.02, 0.02, 0.15, 20.0
_OTHER_HOOKS, _NOT_ALTERNATE = 0.3, 0.7
_RESHAPED = 0.8  # a tie beside a crank changes shape with its level, which the board does not see
_SLIGHT = 0.01  # cm of crank
_SHIFT = 0.01  # of a set, for a centimetre
_SHIFTS = np.arange(-16, 17) / 4


@dataclass(frozen=True, eq=False)
class TieMove:
    alone: ClassVar[bool] = True
    number: int
    ways: "_Ways"
    tiers: Indices
    costs: Floats  # by way and tier
    height: float  # of a tier
    room: tuple[float, float]  # how far below and above its set's first level its centre may lie
    next_to: list["TieMove"]  # the same hoop in the sets below and above

    def offer(self, board: Board) -> Offer:
        state, costs, steps = board.state, self.costs.copy(), self.tiers.astype(float) * self.height
        for other in self.next_to:
            closing = other.ways.laid[state.ways[other.number]].closing
            costs += _SAME_CORNER * np.array([[it.closing == closing] for it in self.ways.laid])
        now = np.abs(steps - state.steps[self.number]) < SAME
        costs -= costs[state.ways[self.number], now]
        levels = steps + state.shifts[self.number, 2]
        costs[:, ((levels < self.room[0] - SAME) | (levels > self.room[1] + SAME)) & ~now] = BARRED
        doubtful, bar = np.flatnonzero(np.repeat(self.ways.doubtful, len(steps))), np.array([self.number])
        return Offer(bar, 2, steps, costs, True, (doubtful, bar.repeat(len(doubtful)), bar.repeat(len(doubtful))))

    def result(self, board: Board) -> LaidTie | None:
        """None where it lies as in its section."""
        way, tier = board.state.ways[self.number], round(board.state.steps[self.number] / self.height)
        return replace(self.ways.laid[way], tier=tier) if way or tier != self.ways.laid[0].tier else None


@dataclass(frozen=True, eq=False)
class SetMove:
    """A set shifts as far as the gaps to the next ones allow, and stays within the joint."""

    alone: ClassVar[bool] = False
    ties: Sequence[TieMove]
    level: float
    neighbours: Sequence[tuple[int, float]]  # a tie of the set below and of the set above, with their first levels
    gaps: tuple[float, float]  # the least and the greatest
    bottom: float

    def offer(self, board: Board) -> Offer | None:
        bars, shifts = np.array([tie.number for tie in self.ties]), board.state.shifts[:, 2]
        now = self.level + shifts[bars[0]]
        low, high = (level + shifts[n] for n, level in self.neighbours)
        least, most = min(self.gaps[0], now - low, high - now), self.gaps[1]
        lowest = max(low + least, high - max(most, high - now), self.bottom + 0.01) - now
        highest = min(high - least, low + max(most, now - low), -0.01) - now
        for tie in self.ties:
            at = board.state.steps[tie.number] + shifts[tie.number]
            lowest, highest = max(lowest, tie.room[0] - at), min(highest, tie.room[1] - at)
        if highest <= lowest:
            return None
        offsets = np.unique([*_SHIFTS, self.level - now, lowest, highest])
        offsets = offsets[(offsets >= lowest) & (offsets <= highest)]
        costs = _SHIFT * (np.abs(now + offsets - self.level) - abs(now - self.level))
        return Offer(bars, 2, offsets, costs[None], False)


@dataclass(frozen=True)
class _Ways:
    laid: list[LaidTie]
    runs: list[Floats]  # at level zero
    harms: list[int]  # how many column bars each runs through
    doubtful: list[bool]  # it may leave legs too far apart, or its tail in the cover


class Ties:
    """Every tie that can move, as a piece. `first` is the number that the first of them has on the board."""

    def __init__(self, parts: Parts, first: int, frozen: frozenset[str]) -> None:
        self._parts, self.pieces, self.by_set = parts, list[Piece](), dict[str, list[TieMove]]()
        self._first, self.least_harm = first, 0
        cranks = [it.line.points[1:-1, 2] for it in parts.core.columns.shafts if abs(it.crank) > _SLIGHT]
        reach = min((it.min() for it in cranks), default=np.inf) - 4, max((it.max() for it in cranks), default=0) + 4
        self._rigid = {ties.name for ties in parts.sets if reach[0] < ties.z < reach[1]}
        laid, core = {it.tie: it for it in parts.laid_ties}, parts.core
        spiral = any(ties.is_wound for ties in parts.plain_sets)
        for plain, ties in zip(parts.plain_sets, parts.sets, strict=True):
            if ties.name in frozen or (spiral and not core.members.bottom <= ties.z <= 0):
                continue
            self.by_set[ties.name] = []
            for n, now in enumerate(ties.layout.ties):
                ways = self._ways(plain, n, now)
                named = [replace(it, tie=now.id) for it in ways.laid]
                wanted = replace(laid.get(now.id, named[0]), tier=named[0].tier)
                self._add(ties, now, replace(ways, laid=named), named.index(wanted) if wanted in named else 0)
        for below, above in pairwise(self.by_set.values()):
            for a, b in zip(below, above, strict=False):
                if a.ways.laid[0].closing and b.ways.laid[0].closing:
                    a.next_to.append(b)
                    b.next_to.append(a)

    def _ways(self, plain: TieSet, n: int, now: PlacedTie) -> _Ways:
        """Sets that are alike have the very same paths, and share the work."""
        core, layout, tie = self._parts.core, plain.layout, plain.layout.ties[n]
        key, known = (tie.path, now.tier * (plain.name in self._rigid), layout.centres.tobytes()), _known_ways(core)
        if key not in known:
            own, edition = layout.section == core.members.column, core.members.hoop_edition(layout.section)
            free = own and n in reversible(core.ties[0], edition)
            laid = list(_laid_ways(layout, tie, bool(self._bars_at(plain, tie).overlaps(tie))))
            others = [replace(now, tie=as_laid(tie.tie, way)) for way in laid]
            bent = rebent(core.columns, plain, others, core.members.bottom).layout.ties
            runs = [runs_of(Bar("", "hoop", it.size, it.path, level_frame(0.0))) for it in bent]
            harms = list(map(len, map(self._bars_at(plain, now).overlaps, bent)))
            known[key] = _Ways(laid, runs, harms, [it.other_side and not free for it in laid])
        return known[key]

    def _bars_at(self, ties: TieSet, tie: PlacedTie) -> Layout:
        """At the tie's own level."""
        if ties.name not in self._rigid:
            return ties.layout
        places = {it.placed.id: it.at(ties.level_of(tie)) for it in self._parts.core.columns.shafts if it.crank}
        return replace(ties.layout, bars=tuple(replace(it, at=places.get(it.id, it.at)) for it in ties.layout.bars))

    def _add(self, ties: TieSet, now: PlacedTie, ways: _Ways, way: int) -> None:
        members, layout = self._parts.core.members, ties.layout
        reach = max(2 if ties.name not in self._rigid or _tangled(layout) else 1, *(abs(it.tier) for it in layout.ties))
        tiers = np.arange(-reach, reach + 1) if isinstance(now.tie, Crosstie) else np.array([now.tier])
        costs = _OVERLAP * np.array(ways.harms) + _CHANGE * (np.arange(len(ways.laid)) > 0)
        costs += np.array([_hooks_cost(it.hooks) for it in ways.laid])
        costs = costs[:, None] + _TIER * (np.abs(tiers) + (tiers != ways.laid[0].tier) + 10 * (tiers == 0))
        costs += _RESHAPED * (tiers != now.tier) * (ties.name in self._rigid)
        inset = layout.section.cover + now.size.radius
        stepped = members.above is None or members.above.outline != members.column.outline
        low = -np.inf if members.below else members.bottom + inset
        high = max(-inset, ties.level_of(now)) if stepped and layout.section == members.column else np.inf
        way = way if ways.harms[way] == min(ways.harms) else int(np.argmin(ways.harms))
        self.least_harm += min(ways.harms)
        number, room = self._first + len(self.pieces), (low - ties.z, high - ties.z)
        self.by_set[ties.name].append(TieMove(number, ways, tiers, costs, layout.tier_height, room, []))
        runs = [moved(it, Z * ties.z) for it in ways.runs]
        self.pieces.append(Piece(now.id, runs, 2, way, now.tier * layout.tier_height))

    def set_moves(self, board: Board) -> Iterator[SetMove]:
        core, sets = self._parts.core, self._parts.sets
        gaps = core.extent[1] - core.extent[0], core.spacing
        for below, ties, above in zip(sets, sets[1:], sets[2:], strict=False):
            if ties.name in self.by_set.keys() - self._rigid and core.members.bottom < ties.z < 0:
                neighbours = [(board.numbers[it.layout.ties[0].id], it.z) for it in (below, above)]
                yield SetMove(self.by_set[ties.name], ties.z, neighbours, gaps, core.members.bottom)

    def levels(self, board: Board) -> list[float]:
        shifts = {name: float(board.state.shifts[moves[0].number, 2]) for name, moves in self.by_set.items()}
        return [ties.z + shifts.get(ties.name, 0.0) for ties in self._parts.sets]

    def laid(self, board: Board) -> list[LaidTie]:
        kept = [it for it in self._parts.laid_ties if it.tie.partition(".")[0] not in self.by_set]
        return [*kept, *(it for moves in self.by_set.values() for move in moves if (it := move.result(board)))]


@lru_cache(maxsize=4)
def _known_ways(_: Core) -> dict[object, _Ways]:
    return {}


@lru_cache(maxsize=32)
def _tangled(layout: Layout) -> bool:
    """True where two ties of one tier have run into each other by following their cranked bars."""
    pairs = (pair for pair in combinations(layout.ties, 2) if pair[0].tier == pair[1].tier)
    return any(a.line.distance(b.line) < a.size.radius + b.size.radius - CONTACT for a, b in pairs)


def _hooks_cost(hooks: Hooks | None) -> float:
    return 0.0 if hooks is None else _NOT_ALTERNATE if set(hooks) == {90, 135} else _OTHER_HOOKS


def _laid_ways(layout: Layout, placed: PlacedTie, cramped: bool) -> Iterator[LaidTie]:
    """As it lies, and then otherwise. A crosstie that is `cramped` by column bars may also change its hooks."""
    tie, plain = placed.tie, LaidTie(placed.id, placed.tier)
    if isinstance(tie, Hoop):
        names = dict.fromkeys([tie.closing, *(bar.id for bar in corners(tie, layout.bar_by_id))])
        yield from (replace(plain, closing=name) for name in names)
    elif isinstance(tie, RoundTie):
        yield from (replace(plain, closing=name) for name in tie.bars[:: max(1, len(tie.bars) // 6)])
    else:
        kinds: list[Hooks | None] = [None]
        if isinstance(tie, Crosstie) and cramped and 90 in tie.hooks:
            first = tie.hooks[0] == 90
            kinds += [(135, 135), (90, 180) if first else (180, 90), (180, 180), (tie.hooks[1], tie.hooks[0])]
        yield from (replace(plain, other_side=side, hooks=hooks) for hooks in kinds for side in (False, True))
