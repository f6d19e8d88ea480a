"""Moves, flips and adds a joint's hoops and crossties, and their sets."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from rebar_studio.editing.joint.pins import sets_like, with_pins
from rebar_studio.editing.joint.stops import snapped
from rebar_studio.editing.section.ties import closed_near, flipped, is_twin
from rebar_studio.editing.section.wrapping import hoop_round, side_of
from rebar_studio.errors import InputError, require
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import SetPin, TiePin
from rebar_studio.model.steel import Crosstie, Hooks, Tie
from rebar_studio.text import msg


def _set_of(cage: Cage, name: str) -> TieSet:
    ties = cage.set_of(name)
    if ties is None:
        raise InputError(msg("Choose a hoop or a crosstie of the column"))
    if ties.is_wound:
        raise InputError(msg("A spiral keeps the pitch of the column's section"))
    return ties


def set_moved(cage: Cage, bar: Bar, by: float, reach: float) -> SetPin:
    ties = _set_of(cage, bar.id)
    low, high = ties.layout.set_extent
    bars = [
        (bar.at.imag + placed.beam.centre.imag, bar.size.radius) for placed in cage.beams for bar in placed.layout.bars
    ]
    level = snapped(ties.z + by, [ties.z, *(at for z, r in bars for at in (z + r - low, z - r - high))], reach)
    added = any(isinstance(pin, SetPin) and pin.id == ties.name and pin.added for pin in cage.members.joint.pins)
    return SetPin(ties.name, level, added)


def _tie_pins(cage: Cage, name: str, alike: bool, change: Callable[[Tie, TieSet], Tie]) -> Iterator[TiePin]:
    added = {pin.id for pin in cage.members.joint.pins if isinstance(pin, TiePin) and pin.added}
    for ties in sets_like(cage, _set_of(cage, name), alike):
        for placed in ties.layout.ties:
            if (
                placed.id.partition(".")[2] == name.partition(".")[2]
                and (new := change(placed.tie, ties)) != placed.tie
            ):
                _require_new(new, ties)
                yield TiePin(new, placed.id in added)


def _require_new(tie: Tie, ties: TieSet) -> None:
    for other in ties.layout.ties:
        require(
            other.id == tie.id or not is_twin(tie, other.tie),
            msg("Tie {tie} already goes round these bars", tie=other.id),
        )


def tie_moved(cage: Cage, bar: Bar, by: complex, to: complex, alike: bool) -> Iterator[TiePin]:
    """A crosstie takes the nearest bars. A hoop closes at the nearest corner, in its own set alone."""
    layout = _set_of(cage, bar.id).layout
    placed = next(tie for tie in layout.ties if tie.id == bar.id)
    if not isinstance(placed.tie, Crosstie):
        return _tie_pins(cage, bar.id, False, lambda tie, _: closed_near(tie, layout.bar_by_id, to))
    bars = [it for it in layout.bars if not it.bundled_with and not it.id.startswith("D")]
    ends = [min(bars, key=lambda it: abs(it.at - layout.bar_by_id[name].at - by)) for name in placed.tie.bars]
    require(ends[0] is not ends[1], msg("A crosstie joins two different bars"))
    side = side_of(ends[0].at, ends[1].at, (placed.legs[0].start + placed.legs[0].end) / 2 + by)
    changes: dict[str, Any] = {"bars": (ends[0].id, ends[1].id), "side": side}
    return _tie_pins(cage, bar.id, alike, lambda tie, _: replace(tie, **changes) if isinstance(tie, Crosstie) else tie)


def ties_flipped(cage: Cage, names: Collection[str], alike: bool, side: bool) -> Joint:
    return with_pins(
        cage,
        [pin for it in sorted(names) for pin in _tie_pins(cage, it, alike, lambda tie, _: flipped(tie, side=side))],
    )


def set_below(cage: Cage, level: float) -> TieSet:
    """The set that a plan cut at this level shows."""
    return _set_of(
        cage, max(cage.own_sets or cage.sets, key=lambda it: (it.z < level, -abs(it.z - level))).layout.ties[0].id
    )


def with_tie(cage: Cage, ties: TieSet, names: Sequence[str], size: str, hooks: Hooks, alike: bool) -> Joint:
    """A crosstie on two column bars, or a hoop round more. Crossties turn end for end from set to set."""
    bars = [ties.layout.bar_by_id[name] for name in names if name in ties.layout.bar_by_id]
    require(len(bars) == len(set(names)) > 1, msg("Choose two or more different column bars"))
    number, pins = 1 + max(int(tie.id.partition(".")[2]) for own in cage.sets for tie in own.layout.ties), []
    for n, own in enumerate(sets_like(cage, ties, alike)):
        name = f"{own.name}.{number}"
        if len(bars) > 2:
            tie: Tie = hoop_round(name, size, bars)
        else:
            tie = Crosstie(name, size, tuple(names), (hooks[1], hooks[0]) if n % 2 else hooks)
            tie = flipped(tie, side=True) if any(is_twin(tie, other.tie) for other in own.layout.ties) else tie
        _require_new(tie, own)
        pins.append(TiePin(tie, added=True))
    return with_pins(cage, pins)


def with_set(cage: Cage, level: float) -> Joint:
    taken = {ties.name for ties in cage.sets} | {pin.id for pin in cage.members.joint.pins}
    require(cage.own_sets, msg("The joint has no set of hoops to copy"))
    name = next(name for n in count(1) if (name := f"HX{n}") not in taken)
    return with_pins(cage, [SetPin(name, level, added=True)])
