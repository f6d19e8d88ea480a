"""The pins that hold a joint's steel where the user put it: setting them, and letting them go."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from rebar_studio.checks.cage.concrete import concrete_of
from rebar_studio.errors import InputError, require
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import pinned
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import AddedBar, BarPin, Pin, SetPin, TiePin
from rebar_studio.text import msg


def cage_with(cage: Cage, joint: Joint) -> Cage:
    """For a joint that differs from the cage's own only in its pins."""
    return _pinned(cage.unpinned or cage, joint)


@lru_cache(maxsize=8)
def _pinned(cage: Cage, joint: Joint) -> Cage:
    return pinned(cage, replace(cage.members, joint=joint)) if joint.pins else cage


def with_pins(cage: Cage, pins: Iterable[Pin]) -> Joint:
    """Each takes the place of the pin on the same steel. A main bar may not leave the concrete."""
    joint = cage.members.joint
    joint = replace(joint, pins=tuple({(pin.kind, pin.id): pin for pin in (*joint.pins, *pins)}.values()))
    after, concrete = cage_with(cage, joint), concrete_of(cage)
    for name in after.refused_pins.keys() - cage.refused_pins.keys():
        raise InputError(*after.refused_pins[name].problems)
    for bar in after.changed_since(cage):
        before = cage.bar_by_id.get(bar.id)
        if bar.role not in ("hoop", "crosstie", "stirrup") and concrete.depths(bar.points).min() <= 0:
            require(
                before and concrete.depths(before.points).min() <= 0, msg("This bar would lie outside the concrete")
            )
    return joint


def bar_pin(cage: Cage, name: str, **changes: Any) -> BarPin:
    pins = (pin for pin in cage.members.joint.pins if isinstance(pin, BarPin) and pin.id == name)
    return replace(next(pins, BarPin(name)), **changes)


def sets_like(cage: Cage, ties: TieSet, alike: bool) -> Sequence[TieSet]:
    """The sets that an edit of this one applies to."""
    return cage.own_sets if alike and ties in cage.own_sets else [ties]


def pinned_names(cage: Cage) -> set[str]:
    """The bars that the user has placed or added."""
    names = {pin.id for pin in cage.members.joint.pins if pin not in cage.idle_pins}
    return {bar.id for bar in cage.bars if bar.id in names or bar.id.partition(".")[0] in names}


def _is_added(pin: Pin) -> bool:
    return isinstance(pin, AddedBar) or (isinstance(pin, SetPin | TiePin) and pin.added)


def _family(cage: Cage, names: Collection[str], alike: bool) -> set[str]:
    """These bars and ties, with their sets, their bundles' first bars, and the same ties in the other sets."""
    found = {*names}
    for name in names:
        found |= {placed.layout.bar_by_id[name].bundled_with or name for placed in cage.beams_of(name)}
        if ties := cage.set_of(name):
            found |= {ties.name, *(f"{own.name}.{name.partition('.')[2]}" for own in sets_like(cage, ties, alike))}
    return found


def released(cage: Cage, names: Collection[str] | None, alike: bool) -> Joint:
    """Back to where it was placed: this steel, or all. What was added stays, and idle pins go."""
    joint, chosen = cage.members.joint, None if names is None else _family(cage, names, alike)
    pins = [it for it in joint.pins if it not in cage.idle_pins and (_is_added(it) or (chosen and it.id not in chosen))]
    require(len(pins) < len(joint.pins), msg("None of this was moved by hand"))
    return replace(joint, pins=tuple(pins))


def erased(cage: Cage, names: Collection[str], alike: bool) -> Joint:
    joint, chosen = cage.members.joint, _family(cage, names, alike)
    gone = {pin.id for pin in joint.pins if _is_added(pin) and pin.id in chosen}
    require(gone, msg("Only steel that was added here can be erased here. The rest belongs to the sections"))
    return replace(joint, pins=tuple(it for it in joint.pins if not gone & {it.id, it.id.partition(".")[0]}))
