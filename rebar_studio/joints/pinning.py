"""Applies the user's pins to a cage. All other steel stays where it was placed, so nothing jumps during a drag."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import tie_up
from rebar_studio.geometry.paths import Floats, Pen
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.joints.bars import Bar, Z, frame, in_plan
from rebar_studio.joints.beams import PlacedBeam, anchored_bar, tied_beam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.endings import ended
from rebar_studio.joints.members import Members
from rebar_studio.joints.spirals import tie_bars
from rebar_studio.joints.tie_sets import TieSet, at_level, named
from rebar_studio.model.bars import bar_size
from rebar_studio.model.pins import AddedBar, BarPin, SetPin, TiePin
from rebar_studio.model.steel import Tie, renamed


def pinned(cage: Cage, members: Members) -> Cage:
    pins = members.joint.pins
    moves = {pin.id: pin for pin in pins if isinstance(pin, BarPin)}
    added = [
        pin for pin in pins if isinstance(pin, AddedBar) and members.beam(pin.side) and pin.id not in cage.bar_by_id
    ]
    beams = [_beam_with(cage, placed, moves, added) for placed in cage.beams]
    bars = {bar.id: bar for bar in cage.bars if bar.role not in ("hoop", "crosstie", "stirrup")}
    for placed in beams:
        for bar in placed.layout.bars:
            if bar.id not in bars:
                bars[bar.id] = anchored_bar(members, placed, bar, bar.size.diameter, cage.columns.core).build(0)
            elif (pin := moves.get(bar.bundled_with or bar.id)) and pin.place:
                own = bars[bar.id].frame
                origin = placed.in_space(bar.at, float(own[0] @ placed.beam.outward))
                bars[bar.id] = replace(bars[bar.id], frame=frame(origin, own[1], own[2]))
    bars |= {name: _ending(bars[name], pin) for name, pin in moves.items() if name in bars}
    sets = _sets(
        cage, [pin for pin in pins if isinstance(pin, SetPin)], [pin for pin in pins if isinstance(pin, TiePin)]
    )
    kept = [bar for bar in cage.bars if bar.role in ("hoop", "crosstie")]
    ties = kept if sets == list(cage.sets) else tie_bars(members, sets)
    used = {*bars, *(ties.name for ties in sets)} | {
        pin.id for pin in pins if isinstance(pin, TiePin) and any(_applies(pin, ties) for ties in sets)
    }
    steel = (*bars.values(), *ties, *(bar for placed in beams for bar in placed.stirrups))
    idle = tuple(dict.fromkeys(pin.id for pin in pins if pin.id not in used))
    return Cage(members, steel, cage.columns, tuple(beams), tuple(sets), cage, idle)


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


def _sets(cage: Cage, levels: Sequence[SetPin], ties: Sequence[TiePin]) -> list[TieSet]:
    by_name = {own.name: own for own in cage.sets}
    for pin in levels:
        if pin.added and pin.id not in by_name and (models := cage.own_sets):
            near = sorted(models, key=lambda own: abs(own.z - pin.level))[:2]
            by_name[pin.id] = TieSet(near[-1].z, named(near[-1].layout, pin.id), pin.id)
    moved = {pin.id: pin.level for pin in levels}
    for name, own in by_name.items():
        changes = tuple(pin.tie for pin in ties if _applies(pin, own))
        if name in moved or changes:
            by_name[name] = _rebuilt(cage, own, moved.get(name, own.z), changes)
    return sorted(by_name.values(), key=lambda own: own.z)


def _applies(pin: TiePin, ties: TieSet) -> bool:
    exists = any(tie.id == pin.id for tie in ties.layout.ties)
    in_set = pin.id.partition(".")[0] == ties.name
    return in_set and (pin.added or exists) and ties.layout.bar_by_id.keys() >= set(pin.tie.bars)


@lru_cache(maxsize=64)
def _rebuilt(cage: Cage, ties: TieSet, z: float, changes: tuple[Tie, ...]) -> TieSet:
    columns, section = cage.columns, ties.layout.section
    wanted = {tie.id: tie for tie in (*(placed.tie for placed in ties.layout.ties), *changes)}
    if section != columns.own.section or (columns.above and columns.below and ties.z > 0):
        return TieSet(z, tie_up(section, ties.layout.bars, list(wanted.values())), ties.name)
    starting = [shaft.placed for shaft in columns.shafts if columns.below and not shaft.lower]
    layout = tie_up(section, [*columns.own.bars, *starting], list(wanted.values()))
    return TieSet(z, at_level(columns, layout, z, z > cage.members.bottom), ties.name)
