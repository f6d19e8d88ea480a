"""The table of how the ties lie in each of a joint's sets of hoops."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rebar_studio.drawing.joint.placing.places import LEVELS, Places, level_text, listed, nearest_side
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import Row, Table
from rebar_studio.geometry.core import closed_ties, enclosed
from rebar_studio.geometry.ties import PlacedTie, corners
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.joint import AXIS, SIDES
from rebar_studio.model.steel import Crosstie
from rebar_studio.text import tr

_LEVELS_WIDTH = 32.0  # mm


class _Lie(NamedTuple):
    """How one tie lies in its set."""

    tie: str
    bar: int  # of a crosstie that runs square between two faces, and otherwise 0
    hooks: str
    side: str
    height: str


class _Kind(NamedTuple):
    column: str  # named where the ties are not those of the joint's own column
    lies: tuple[_Lie, ...]


def hoop_sets(cage: Cage, scale: Scale) -> Table:
    """The two commonest kinds of set in full, and the others by what differs from one of those."""
    kinds, remarks = dict[_Kind, list[str]](), [str(LEVELS)]
    for ties in reversed(_listed_sets(cage)):
        own = ties.layout.section.anonymous() == cage.members.column.anonymous()
        places = Places(cage.columns.own if own else cage.columns.above or cage.columns.own, scale)
        lies = tuple(_lie(ties, tie, places) for tie in ties.layout.ties)
        kinds.setdefault(_Kind("" if own else ties.layout.section.name, lies), []).append(level_text(ties.z, scale))
        remarks += places.remarks()
    rows, whole = list[Row](), dict[_Kind, str]()
    for kind in sorted(kinds, key=lambda kind: -len(kinds[kind])):
        name, lies = chr(ord("A") + len(whole) % 26) * (1 + len(whole) // 26), kind.lies
        if len(whole) > 1 and (like := [it for it in whole if _ties_of(it) == _ties_of(kind)]):
            base = min(like, key=lambda it: len(_changes(kind, it)))
            name, lies = tr("As {set}, but", set=whole[base]), _changes(kind, base)
        else:
            whole[kind] = name
        name = "\n".join(filter(None, (name, kind.column)))
        rows += [(listed(kinds[kind], _LEVELS_WIDTH), name, *row) for row in _tie_rows(lies)]
    remarks.append(
        tr("Lies: the side of its bars that a crosstie passes. Rise: of its centre, from the level of the set.")
    )
    heading = (tr("Levels"), tr("Set"), tr("Tie"), tr("Hooks"), tr("Lies"), tr("Rise"))
    return Table(tr("Sets of hoops in the joint"), heading, rows, list(dict.fromkeys(remarks)), shared=2)


def _listed_sets(cage: Cage) -> list[TieSet]:
    """Those in the joint, and any beyond it that was arranged or placed by hand."""
    joint = cage.members.joint
    names = [*(pin.id for pin in joint.pins), *(it.tie for it in (joint.arrangement.ties if joint.arrangement else ()))]
    changed = {name.partition(".")[0] for name in names}
    return [it for it in cage.sets if (it in cage.joint_sets or it.name in changed) and not it.is_wound]


def _ties_of(kind: _Kind) -> object:
    return kind.column, sorted(lie[:2] for lie in kind.lies)


def _changes(kind: _Kind, base: _Kind) -> tuple[_Lie, ...]:
    changed = {lie[:2] for lie in set(kind.lies) ^ set(base.lies)}
    return tuple(lie for lie in kind.lies if lie[:2] in changed) or kind.lies


def _tie_rows(lies: Sequence[_Lie]) -> Iterator[Row]:
    """Crossties that lie alike share a row."""
    groups: dict[_Lie, list[int]] = {}
    for lie in lies:
        groups.setdefault(lie._replace(bar=0), []).append(lie.bar)
    for lie, bars in groups.items():
        name = tr("{tie}, bar {bars}", tie=lie.tie, bars=tuple(sorted(bars))) if any(bars) else lie.tie
        yield name, lie.hooks, lie.side, lie.height


def _lie(ties: TieSet, tie: PlacedTie, places: Places) -> _Lie:
    height = level_text(ties.level_of(tie) - ties.z, places.scale)
    if isinstance(tie.tie, Crosstie):
        return _crosstie(ties, tie, places, height)
    ring = corners(tie.tie, ties.layout.bar_by_id)
    closing = min(ring, key=lambda bar: abs(bar.at - tie.path.bends[0].centre))
    name = tr("Outer hoop")
    if not all(it is tie or enclosed(it.path).area < 0.99 * enclosed(tie.path).area for it in closed_ties(ties.layout)):
        ordered = sorted(ring, key=lambda bar: (round(bar.at.real + bar.at.imag, 1), bar.at.real))
        name = tr("Hoop, {first} to {second}", first=places.name(ordered[0]), second=places.name(ordered[-1]))
    return _Lie(name, 0, tr("closes at {place}", place=places.name(closing)), "–", height)


def _crosstie(ties: TieSet, tie: PlacedTie, places: Places, height: str) -> _Lie:
    bars = sorted((ties.layout.bar_by_id[name] for name in tie.tie.bars), key=lambda it: it.at.real + it.at.imag)
    run, (leg,) = bars[1].at - bars[0].at, tie.legs
    across = run * 1j * ((leg.start + leg.end - bars[0].at - bars[1].at) / run).imag
    ends = nearest_side(-run), nearest_side(run)
    bends = [min(tie.path.bends, key=lambda bend: abs(bend.centre - bar.at)) for bar in bars]
    hooks = sorted((round(math.degrees(abs(bend.sweep))), end) for bend, end in zip(bends, ends, strict=True))
    text = listed((tr("{angle}° {side}", angle=angle, side=SIDES[end]) for angle, end in hooks), math.inf)
    first, second = (places.counts(bar).get(end, 0) for bar, end in zip(bars, ends, strict=True))
    if first and first == second:
        name = tr("North-south crosstie") if AXIS[ends[0]] else tr("East-west crosstie")
    else:
        name, first = tr("Crosstie, {first} to {second}", first=places.name(bars[0]), second=places.name(bars[1])), 0
    return _Lie(name, first, text, str(SIDES[nearest_side(across)]), height)
