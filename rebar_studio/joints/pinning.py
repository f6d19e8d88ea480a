"""Applies the user's pins to a cage. All other steel stays where it was placed, so nothing jumps during a drag."""

import cmath
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from rebar_studio.errors import InputError, require
from rebar_studio.geometry.layout import tie_up
from rebar_studio.geometry.paths import Floats, Pen
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.joints.bars import Bar, Z, frame, in_plan
from rebar_studio.joints.beams import BeamEnds, PlacedBeam, tied_beam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.endings import ended
from rebar_studio.joints.members import STUB, Members
from rebar_studio.joints.runs import runs_of
from rebar_studio.joints.settling import best_place
from rebar_studio.joints.tie_sets import TieSet, at_level, named, rebent
from rebar_studio.joints.trials import Steel
from rebar_studio.model.bars import bar_size
from rebar_studio.model.pins import AddedBar, BarPin, Pin, SetPin, TiePin
from rebar_studio.model.steel import Tie, renamed
from rebar_studio.records import replace
from rebar_studio.text import msg

_tied = lru_cache(maxsize=16)(tie_up)

_ONE_BY_ONE = 32  # pins
_MOST_PILED = 6  # sets; the search for clashes among more would take seconds and gigabytes


def pinned(cage: Cage, members: Members) -> Cage:
    """A pin that can no longer be applied is left out, so that there is a cage in which to release it."""
    with suppress(InputError):
        return _with_pins(cage, members, members.joint.pins)
    sound, refused = list[Pin](), dict[str, InputError]()

    def admit(pins: Sequence[Pin]) -> None:
        """Many are tried by halves, since trying thousands one by one would take hours."""
        try:
            _with_pins(cage, members, [*sound, *pins])
            sound.extend(pins)
        except InputError as error:
            if len(pins) == 1:
                refused[pins[0].id] = error
            else:
                step = 1 if len(pins) <= _ONE_BY_ONE else (len(pins) + 1) // 2
                for first in range(0, len(pins), step):
                    admit(pins[first : first + step])

    admit(members.joint.pins)
    return replace(_with_pins(cage, members, sound), refused_pins=refused)


def _with_pins(cage: Cage, members: Members, pins: Sequence[Pin]) -> Cage:
    moves = {pin.id: pin for pin in pins if isinstance(pin, BarPin)}
    added = [pin for pin in pins if isinstance(pin, AddedBar) and pin.id not in cage.bar_by_id]
    beams = [_beam_with(cage, placed, moves, added) for placed in cage.beams]
    bars, sets = _main_bars(cage, beams, moves), _sets(cage, pins)
    rebuilt = [ties for ties in sets if ties not in cage.sets]
    ties = {bar.id: bar for bar in cage.bars if bar.role in ("hoop", "crosstie")}
    ties |= {bar.id: bar for own in rebuilt for bar in own.bars}
    steel = (*bars.values(), *ties.values(), *(bar for placed in beams for bar in placed.stirrups))
    applied = set(pins)
    idle = [pin for pin in members.joint.pins if pin not in applied or not _has_effect(pin, bars, rebuilt)]
    return Cage(members, steel, cage.columns, tuple(beams), tuple(sets), cage, tuple(idle))


def _has_effect(pin: Pin, bars: Mapping[str, Bar], rebuilt: Sequence[TieSet]) -> bool:
    if isinstance(pin, SetPin):
        return any(ties.name == pin.id for ties in rebuilt)
    if isinstance(pin, TiePin):
        return any(_applies(pin, ties) for ties in rebuilt)
    if pin.id not in bars or isinstance(pin, AddedBar):
        return pin.id in bars
    bar = bars[pin.id]
    return has_end(bar) or bar.role == "beam-side" or (bar.role != "column" and pin.place is not None)


def _main_bars(cage: Cage, beams: Sequence[PlacedBeam], moves: Mapping[str, BarPin]) -> dict[str, Bar]:
    bars = {bar.id: bar for bar in cage.bars if bar.role not in ("hoop", "crosstie", "stirrup")}
    for placed, before in zip(beams, cage.beams, strict=True):
        for bar in placed.layout.bars:
            if bar.id not in cage.bar_by_id:
                bars[bar.id] = _added(cage, before, bar)
            elif bar != before.layout.bar_by_id[bar.id]:
                bars[bar.id] = _shifted(cage.bar_by_id[bar.id], before, bar.at)
    return bars | {name: _ending(bars[name], pin) for name, pin in moves.items() if name in bars}


@lru_cache(maxsize=64)
def _added(cage: Cage, placed: PlacedBeam, bar: PlacedBar) -> Bar:
    """Its end steps back from the steel in its way, as those of the section's own bars do."""
    choice = BeamEnds(cage.members, placed, cage.columns.core).choice(bar, 1)
    return choice.build(best_place(_obstacles(cage), choice))


@lru_cache(maxsize=2)
def _obstacles(cage: Cage) -> Steel:
    return Steel([runs_of(bar) for bar in cage.bars if bar.role.startswith("beam")])


@lru_cache(maxsize=256)
def _shifted(bar: Bar, placed: PlacedBeam, at: complex) -> Bar:
    origin, run, tail = bar.frame
    return replace(bar, frame=frame(placed.in_space(at, float(origin @ placed.beam.outward)), run, tail))


def _beam_with(cage: Cage, placed: PlacedBeam, moves: Mapping[str, BarPin], added: Sequence[AddedBar]) -> PlacedBeam:
    beam, before = placed.beam, placed.layout.bar_by_id
    more = [
        PlacedBar(pin.id, bar_size(pin.size), complex(*pin.place) - beam.centre, UP[pin.face] * 1j, pin.face)
        for pin in added
        if pin.side == beam.side
    ]
    first, bars = before | {bar.id: bar for bar in more}, []
    for bar in first.values():  # a bundle moves as one
        name = bar.bundled_with or bar.id
        place = moves[name].place if name in moves else None
        bars.append(replace(bar, at=bar.at + complex(*place) - beam.centre - first[name].at) if place else bar)
    return placed if tuple(bars) == placed.layout.bars else _retied(cage, placed, tuple(bars))


@lru_cache(maxsize=16)
def _retied(cage: Cage, placed: PlacedBeam, bars: tuple[PlacedBar, ...]) -> PlacedBeam:
    """A stirrup follows its bars. Where one has gone to an inner layer, it takes the nearest that stayed."""
    before, after = placed.layout.bar_by_id, {bar.id: bar for bar in bars}
    ties = []
    for tie in (it.tie for it in placed.layout.ties):
        names = {name: name for name in tie.bars}
        for name in tie.bars:
            was = before[name]
            if ((was.at - after[name].at) / was.outward).real > was.size.diameter:
                level = [
                    bar for bar in bars if abs((bar.at - was.at).imag) < was.size.diameter and not bar.bundled_with
                ]
                if free := [bar for bar in level if bar.id not in names.values()]:
                    names[name] = min(free, key=lambda bar: abs(bar.at - was.at)).id
        ties.append(renamed(tie, tie.id, names))
    try:
        return tied_beam(cage.members, placed.beam, bars, ties, placed.through)
    except InputError as error:
        raise error.at(placed.beam.section.title) from None


def has_end(bar: Bar) -> bool:
    """True for a main bar with a hook or a head."""
    return bar.role in ("column", "beam-top", "beam-bottom") and (bool(bar.head_size) or len(bar.path.bends) == 1)


def run_axis(bar: Bar) -> int:
    return int(np.abs(bar.frame[1]).argmax())


def end_of(bar: Bar) -> float:
    """The x, y or z of the outside of its hook, or of its very end."""
    run = bar.frame[1]
    reach = float((bar.points @ run).max()) + (bar.size.radius if bar.path.bends else 0.0)
    return reach * float(run.sum())


def tail_way(bar: Bar, turn: float) -> Floats:
    way = cmath.rect(1, math.radians(turn))
    return in_plan(way) if bar.role == "column" else np.asarray(-way.real * Z + way.imag * np.eye(3)[1 - run_axis(bar)])


def turn_toward(bar: Bar, way: Floats) -> float:
    """The turn that makes a hook's tail point this way."""
    return math.degrees(math.atan2(way @ tail_way(bar, 90), way @ tail_way(bar, 0)))


@lru_cache(maxsize=256)
def _ending(bar: Bar, pin: BarPin) -> Bar:
    if (pin.end, pin.turn, pin.anchorage) == (None, None, None) or not (has_end(bar) or bar.role == "beam-side"):
        return bar
    origin, run, tail = bar.frame
    length = (end_of(bar) if pin.end is None else pin.end) * float(run.sum()) - float(origin @ run)
    if bar.role == "beam-side":
        return replace(bar, path=Pen(0, 0).forward(max(length, 1.0)).path())
    headed = pin.anchorage == "head" if pin.anchorage else bool(bar.head_size)
    plane = frame(origin, run, tail if pin.turn is None else tail_way(bar, pin.turn))
    return ended(replace(bar, head_size=None), plane, max(length, 1.0), headed)


def _sets(cage: Cage, pins: Sequence[Pin]) -> list[TieSet]:
    """The turns of a spiral take no pins."""
    by_name = {ties.name: ties for ties in cage.sets}
    levels = {pin.id: pin.level for pin in pins if isinstance(pin, SetPin)}
    low, high = cage.members.bottom - STUB * bool(cage.members.below), STUB * bool(cage.members.above)
    problem = msg("A set of hoops must lie in the joint, or in the column next to it")
    require(all(low < level < high for level in levels.values()), problem)
    heights = sorted(levels.values())
    piled = any(high - low < 3 for low, high in zip(heights, heights[_MOST_PILED:], strict=False))
    require(not piled, msg("More than {count} sets of hoops lie within 3 cm", count=_MOST_PILED))
    for pin in pins:
        if isinstance(pin, SetPin) and pin.added and pin.id not in by_name and cage.own_sets:
            nearest = sorted(cage.own_sets, key=lambda ties: abs(ties.z - levels[pin.id]))
            by_name[pin.id] = _copied(nearest[:2][-1], pin.id)
    for name, ties in by_name.items():
        changes = tuple(pin.tie for pin in pins if isinstance(pin, TiePin) and _applies(pin, ties))
        if (name in levels or changes) and not ties.is_wound:
            by_name[name] = _rebuilt(cage, ties, levels.get(name, ties.z), changes)
    return sorted(by_name.values(), key=lambda ties: ties.z)


@lru_cache(maxsize=32)
def _copied(ties: TieSet, name: str) -> TieSet:
    return replace(ties, layout=named(ties.layout, name), name=name)


def _applies(pin: TiePin, ties: TieSet) -> bool:
    if pin.id.partition(".")[0] != ties.name or pin.tie.kind == "spiral":
        return False
    exists = any(tie.id == pin.id for tie in ties.layout.ties)
    return (pin.added or exists) and ties.layout.bar_by_id.keys() >= set(pin.tie.bars)


@lru_cache(maxsize=256)
def _rebuilt(cage: Cage, ties: TieSet, z: float, changes: tuple[Tie, ...]) -> TieSet:
    """Its ties are bent under names that every set has, so that sets which are alike share the work."""
    columns, section = cage.columns, ties.layout.section
    wanted = {tie.id: tie for tie in (*(placed.tie for placed in ties.layout.ties), *changes)}
    shared = tuple(replace(tie, id="H." + name.partition(".")[2]) for name, tie in wanted.items())
    if ties.relaid and not changes:
        moved = replace(ties, z=z, follows=ties.follows and z + ties.layout.set_extent[0] < 0)
        return rebent(columns, moved, ties.layout.ties, cage.members.bottom)
    if section != columns.own.section or (columns.above and columns.below and ties.z > 0):
        layout = _tied(section, ties.layout.bars, shared)
    else:
        starting = [shaft.placed for shaft in columns.shafts if columns.below and not shaft.lower]
        layout = at_level(columns, _tied(section, (*columns.own.bars, *starting), shared), z, z > cage.members.bottom)
    own = (replace(it, tie=replace(it.tie, id=name)) for it, name in zip(layout.ties, wanted, strict=True))
    return replace(ties, z=z, layout=replace(layout, ties=tuple(own)))
