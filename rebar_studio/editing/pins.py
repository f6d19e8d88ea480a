"""Edits of a joint's steel. Each gives the joint with its pins, from the cage as it stands."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import count, pairwise
from typing import Any

import numpy as np

from rebar_studio.checks.cage.cover import concrete_of
from rebar_studio.drawing.joint.cutaway import is_plan
from rebar_studio.drawing.joint.projection import Camera
from rebar_studio.editing.ties import closed_near, flipped, is_twin
from rebar_studio.editing.wrapping import hoop_round, side_of
from rebar_studio.errors import InputError, require
from rebar_studio.geometry.paths import Floats, xy
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import end_of, has_end, pinned, run_axis, turn_toward
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.bars import bar_size
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import AddedBar, BarPin, Pin, SetPin, TiePin
from rebar_studio.model.steel import Crosstie, Face, Hooks, Tie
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


def _pin(cage: Cage, name: str, **changes: Any) -> BarPin:
    pins = (pin for pin in cage.members.joint.pins if isinstance(pin, BarPin) and pin.id == name)
    return replace(next(pins, BarPin(name)), **changes)


def _near(value: float, stops: Iterable[float], reach: float) -> float:
    """The stop within reach, or else a whole millimetre. With no reach, the value itself."""
    best = min(stops, key=lambda stop: abs(stop - value), default=np.inf)
    return float(round(best if abs(best - value) <= reach else round(value, 1) if reach else value, 8))


def moved(
    cage: Cage, camera: Camera, names: Collection[str], start: complex, end: complex, reach: float, alike: bool
) -> Joint:
    """What a drag means depends on the steel and on the view. `reach` is that of the snaps."""
    by, to = ((at.real * camera.right + at.imag * camera.up) for at in (end - start, end))
    pins: list[Pin] = []
    for bar in (cage.bar_by_id[name] for name in sorted(names)):
        if bar.role == "stirrup":
            raise InputError(msg("A stirrup follows its bars. Its spacing is that of the beam's section"))
        if bar.role in ("hoop", "crosstie"):
            pins += (
                _tie_moved(cage, bar, end - start, end, alike)
                if is_plan(camera)
                else [_set_moved(cage, bar, by[2], reach)]
            )
        elif bar.role != "column":
            pins.append(_beam_bar_moved(cage, bar, by, reach))
        elif not has_end(bar):
            raise InputError(msg("This column bar runs through. Move it in the column's section"))
        elif is_plan(camera):
            pins.append(turned(cage, bar, turn_toward(bar, to - bar.frame[0]), 5.0 if reach else 0.0))
        else:
            pins.append(_pin(cage, bar.id, end=_near(end_of(bar) + by[2], [end_of(bar)], reach)))
    return with_pins(cage, pins)


def _beam_bar_moved(cage: Cage, bar: Bar, by: Floats, reach: float) -> BarPin:
    """Along the bar, its end moves. Across it, the whole bar does."""
    along, across = run_axis(bar), 1 - run_axis(bar)
    if abs(by[along]) > np.hypot(by[across], by[2]):
        require(has_end(bar) or bar.role == "beam-side", msg("This bar runs through, so it has no end to move"))
        return _pin(cage, bar.id, end=_near(end_of(bar) + by[along], [end_of(bar)], reach))
    placed = cage.beams_of(bar.id)[0]
    first = cage.bar_by_id[placed.layout.bar_by_id[bar.id].bundled_with or bar.id]
    x, z = first.frame[0, across], first.frame[0, 2]
    level = _near(z + by[2], _levels(cage, first), reach) if by[2] else float(z)
    lane = _near(x + by[across], [x, *lanes(cage, placed, bar.size.radius, level)], reach) if by[across] else float(x)
    return _pin(cage, first.id, place=(lane, level))


def lanes(cage: Cage, placed: PlacedBeam, radius: float, z: float) -> list[float]:
    """Midway between column bars or against one, and in line with the other layers of this direction."""
    axis = placed.beam.axis
    shafts = sorted(
        {(round(xy(it.at(z))[1 - axis], 6), it.placed.size.radius + radius + 0.02) for it in cage.columns.shafts}
    )
    free = [(a + ra, b - rb) for (a, ra), (b, rb) in pairwise(shafts) if a + ra <= b - rb]
    bars = [bar.at + it.beam.centre for it in cage.beams if it.beam.axis == axis for bar in it.layout.bars]
    others = [at.real for at in bars if abs(at.imag - z) > radius]
    return [*others, *(at for low, high in free for at in (low, (low + high) / 2, high))]


def _levels(cage: Cage, bar: Bar) -> list[float]:
    """Level with a layer, the least gap from one, or resting on the bars that cross."""
    found, gap = [], max(cage.members.edition.gap_between_layers().value, bar.size.diameter)
    for placed in cage.beams:
        for other in placed.layout.bars:
            z, touching = (other.at + placed.beam.centre).imag, other.size.radius + bar.size.radius
            crosses = placed.beam.axis != run_axis(bar)
            found += [z - touching, z + touching] if crosses else [z, z - touching - gap, z + touching + gap]
    return found


def _set_of(cage: Cage, name: str) -> TieSet:
    ties = cage.set_of(name)
    if ties is None:
        raise InputError(msg("Choose a hoop or a crosstie of the column"))
    if ties.is_wound:
        raise InputError(msg("A spiral keeps the pitch of the column's section"))
    return ties


def _set_moved(cage: Cage, bar: Bar, by: float, reach: float) -> SetPin:
    ties = _set_of(cage, bar.id)
    low, high = ties.layout.set_extent
    bars = [
        (bar.at.imag + placed.beam.centre.imag, bar.size.radius) for placed in cage.beams for bar in placed.layout.bars
    ]
    level = _near(ties.z + by, [ties.z, *(at for z, r in bars for at in (z + r - low, z - r - high))], reach)
    added = any(isinstance(pin, SetPin) and pin.id == ties.name and pin.added for pin in cage.members.joint.pins)
    return SetPin(ties.name, level, added)


def _alike(cage: Cage, ties: TieSet, alike: bool) -> Sequence[TieSet]:
    """The sets that an edit of this one applies to."""
    return cage.own_sets if alike and ties in cage.own_sets else [ties]


def _tie_pins(cage: Cage, name: str, alike: bool, change: Callable[[Tie, TieSet], Tie]) -> Iterator[TiePin]:
    added = {pin.id for pin in cage.members.joint.pins if isinstance(pin, TiePin) and pin.added}
    for ties in _alike(cage, _set_of(cage, name), alike):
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


def _tie_moved(cage: Cage, bar: Bar, by: complex, to: complex, alike: bool) -> Iterator[TiePin]:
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


def turned(cage: Cage, bar: Bar, degrees: float, step: float = 0.0) -> BarPin:
    require(has_end(bar) and not bar.head, msg("Bar {bar} has no hook to turn", bar=bar.id))
    return _pin(cage, bar.id, turn=round((round(degrees / step) * step if step else degrees) % 360, 6))


def turned_by(cage: Cage, names: Collection[str], degrees: float) -> Joint:
    bars = [cage.bar_by_id[name] for name in sorted(names)]
    return with_pins(cage, [turned(cage, bar, turn_toward(bar, bar.frame[2]) + degrees) for bar in bars])


def ends_switched(cage: Cage, names: Collection[str]) -> Joint:
    """Hooks become heads, and heads hooks."""
    bars = [bar for name in sorted(names) if has_end(bar := cage.bar_by_id[name])]
    require(bars, msg("Choose bars that end in the joint"))
    return with_pins(cage, [_pin(cage, bar.id, anchorage="hook" if bar.head else "head") for bar in bars])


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
    for n, own in enumerate(_alike(cage, ties, alike)):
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


def with_beam_bar(cage: Cage, camera: Camera, size: str, at: complex, reach: float) -> Joint:
    """In a plan it joins the layer next below the cut. Seen from the side, it takes the lane with the most room."""
    point, radius = at.real * camera.right + at.imag * camera.up, bar_size(size).radius
    placed = next((it for it in cage.beams if point @ it.beam.outward > cage.members.beam_face(it.beam)), None)
    if placed is None:
        raise InputError(msg("Point at a beam, outside the column"))
    beam, bars = placed.beam, [bar.at + placed.beam.centre for bar in placed.layout.bars if bar.role != "side"]
    if is_plan(camera):
        z = max((bar.imag for bar in bars), key=lambda z: (z < camera.cut, -abs(z - camera.cut)))
        lane = _near(float(point @ beam.across), lanes(cage, placed, radius, z), reach)
    else:
        z = _near(at.imag, [bar.imag for bar in bars], reach)
        lane = _roomiest(lanes(cage, placed, radius, z), z, bars, radius)
    face: Face = "top" if z > beam.top - beam.depth / 2 else "bottom"
    taken = {*cage.bar_by_id, *(pin.id for pin in cage.members.joint.pins)}
    name = next(name for n in count(1) if (name := f"{beam.side[0].upper()}-X{n}") not in taken)
    return with_pins(cage, [AddedBar(name, beam.side, face, size, (float(lane), float(z)))])


def _roomiest(options: Sequence[float], z: float, bars: Sequence[complex], radius: float) -> float:
    """Between the outer bars, and in line with another layer if there is room."""
    lined = {round(bar.real, 6) for bar in bars}

    def merit(lane: float) -> tuple[bool, bool, float]:
        room, at = min(abs(complex(lane, z) - bar) for bar in bars), round(lane, 6)
        return min(lined) <= at <= max(lined), at in lined and room > 4 * radius - 1e-6, room

    return max(options, key=merit)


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
            found |= {ties.name, *(f"{own.name}.{name.partition('.')[2]}" for own in _alike(cage, ties, alike))}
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
