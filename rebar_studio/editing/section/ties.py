"""Adds ties to a section, and changes those that it has."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Literal

from rebar_studio.editing.section.draft import Draft, draft_of, free_ids, sound
from rebar_studio.editing.section.wrapping import (
    cap_of,
    crosstie_ends,
    crosstie_ways,
    hoop_round,
    round_tie,
    stirrup_round,
)
from rebar_studio.errors import InputError, InputErrorAt, require
from rebar_studio.geometry.core import enclosed
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.seats import outer_tie
from rebar_studio.geometry.ties import Bars, corners
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie, Hooks, Hoop, RoundTie, Tie, renamed
from rebar_studio.text import msg

USUAL_TIE = "#4"
_HIDDEN = 1.0  # cm, about the thinnest tie


def tie_size(section: Section) -> str:
    return size.name if (size := outer_tie(section)) else USUAL_TIE


def picked_bars(section: Section, names: Collection[str]) -> list[PlacedBar]:
    return [bar for bar in draft_of(section).bars.values() if bar.id in names]


def with_ties(section: Section, *ties: Tie) -> Section:
    """Each takes the place of the tie of its id, or is added."""
    every = {tie.id: tie for tie in (*section.ties, *ties)}
    after = sound(section, replace(section, ties=tuple(every.values())))
    draft, known = draft_of(after), {tie.id: set(tie.bars) for tie in section.ties}
    for tie in ties:
        moves = isinstance(tie, Crosstie) or known.get(tie.id) != set(tie.bars)
        for other in (it for it in every.values() if moves and it.id != tie.id and _doubles(draft, tie, it)):
            raise InputErrorAt(msg("Tie {tie} already goes round these bars", tie=other.id), draft.bars[tie.bars[0]].at)
    for placed in (draft.ties[tie.id] for tie in ties if tie.id in draft.ties):
        if not (part := placed.line.difference(draft.layout.shape.polygon)).is_empty:
            at = complex(*part.representative_point().coords[0])
            raise InputErrorAt(msg("This tie would leave the concrete"), at)
    return after


def _doubles(draft: Draft, tie: Tie, other: Tie) -> bool:
    """A hoop that would lie hidden on another is a slip, whichever of their bars each one names."""
    if is_twin(tie, other):
        return True
    if any(isinstance(it, Crosstie) or it.id not in draft.ties for it in (tie, other)):
        return False
    first, second = (enclosed(draft.ties[it.id].path).boundary for it in (tie, other))
    return bool(first.hausdorff_distance(second) < _HIDDEN)


def is_twin(tie: Tie, other: Tie) -> bool:
    """Two crossties may hold the same bars, one on each side."""
    if isinstance(tie, Crosstie) and isinstance(other, Crosstie):
        return set(tie.bars) == set(other.bars) and (tie.bars == other.bars) == (tie.side == other.side)
    return tie.kind == other.kind and set(tie.bars) == set(other.bars)


def with_hoop(section: Section, size: str, bars: Sequence[PlacedBar]) -> Section:
    return with_ties(section, hoop_round(next(free_ids(section, "T")), size, bars))


def with_stirrup(section: Section, size: str, bars: Sequence[PlacedBar], *, capped: bool) -> Section:
    names = free_ids(section, "T")
    stirrup = stirrup_round(next(names), size, bars)
    return with_ties(section, stirrup, *([cap_of(next(names), stirrup)] if capped else []))


def with_round_tie(
    section: Section, size: str, bars: Sequence[PlacedBar], kind: Literal["circular-hoop", "spiral"]
) -> Section:
    return with_ties(section, round_tie(next(free_ids(section, "T")), size, bars, kind))


def with_crosstie(section: Section, size: str, first: str, second: str, hooks: Hooks) -> Section:
    """It turns end for end from the last one, and lies where it runs through the fewest bars."""
    draft = draft_of(section)
    require(first != second, msg("A crosstie joins two different bars"))
    pair = crosstie_ends(draft.bars[name] for name in (first, second))
    if sum(isinstance(tie, Crosstie) for tie in section.ties) % 2:
        hooks = hooks[1], hooks[0]
    ways = crosstie_ways(draft.layout, Crosstie(next(free_ids(section, "T")), size, pair, hooks))
    _, best = min(ways, key=lambda way: (any(is_twin(way[1].tie, other) for other in section.ties), way[0]))
    return with_ties(section, best.tie)


def flipped(tie: Tie, *, side: bool = False) -> Tie:
    """A crosstie end for end, or with its leg and hooks on the other side of its bars."""
    if not isinstance(tie, Crosstie):
        raise InputError(msg("Only a crosstie can be flipped. A hoop's hooks move with its closing corner"))
    return tie.other_side() if side or tie.hooks[0] == tie.hooks[1] else tie.end_for_end()


def closed_near(tie: Tie, bars: Bars, at: complex) -> Tie:
    """With its hooks at the corner nearest a point. A U stirrup opens on the nearest side."""
    if isinstance(tie, Crosstie):
        raise InputError(msg("A crosstie has no closing corner"))
    ring = corners(tie, bars)
    if isinstance(tie, Hoop):
        return replace(tie, closing=min(ring, key=lambda bar: abs(bar.at - at)).id)
    before = 0 if isinstance(tie, RoundTie) else 1
    first = min(range(len(ring)), key=lambda n: abs((ring[n].at + ring[n - before].at) / 2 - at))
    return replace(tie, bars=tuple(bar.id for bar in ring[first:] + ring[:first]))


def rehooked(section: Section, tie: Tie, old: str, at: complex) -> Section:
    """With the bar nearest a point in the place of one of its own."""
    new = draft_of(section).nearest(at, set(tie.bars) - {old})
    return with_ties(section, renamed(tie, tie.id, {name: name for name in tie.bars} | {old: new.id}))


def with_tie_size(section: Section, size: str) -> Section:
    """Of all its ties, those to come included."""
    ties = tuple(replace(tie, size=size) for tie in section.ties)
    return sound(section, replace(section, ties=ties, tie_size=None if ties else size))
