"""Moves and adds a joint's beam bars, and changes how bars end."""

from collections.abc import Collection, Sequence
from itertools import count

import numpy as np

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import is_plan
from rebar_studio.editing.joint.pins import bar_pin, with_pins
from rebar_studio.editing.joint.stops import lanes, levels, snapped
from rebar_studio.errors import InputError, require
from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import end_of, has_end, run_axis, turn_toward
from rebar_studio.model.bars import bar_size
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import AddedBar, BarPin
from rebar_studio.model.steel import Face
from rebar_studio.text import msg


def beam_bar_moved(cage: Cage, bar: Bar, by: Floats, reach: float) -> BarPin:
    """Along the bar, its end moves. Across it, the whole bar does."""
    along, across = run_axis(bar), 1 - run_axis(bar)
    if abs(by[along]) > np.hypot(by[across], by[2]):
        require(has_end(bar) or bar.role == "beam-side", msg("This bar runs through, so it has no end to move"))
        return bar_pin(cage, bar.id, end=snapped(end_of(bar) + by[along], [end_of(bar)], reach))
    placed = cage.beams_of(bar.id)[0]
    first = cage.bar_by_id[placed.layout.bar_by_id[bar.id].bundled_with or bar.id]
    x, z = first.frame[0, across], first.frame[0, 2]
    level = snapped(z + by[2], levels(cage, first), reach) if by[2] else float(z)
    lane = snapped(x + by[across], [x, *lanes(cage, placed, bar.size.radius, level)], reach) if by[across] else float(x)
    return bar_pin(cage, first.id, place=(lane, level))


def hook_turned(cage: Cage, bar: Bar, degrees: float, step: float = 0.0) -> BarPin:
    require(has_end(bar) and not bar.head, msg("Bar {bar} has no hook to turn", bar=bar.id))
    return bar_pin(cage, bar.id, turn=round((round(degrees / step) * step if step else degrees) % 360, 6))


def turned_by(cage: Cage, names: Collection[str], degrees: float) -> Joint:
    bars = [cage.bar_by_id[name] for name in sorted(names)]
    return with_pins(cage, [hook_turned(cage, bar, turn_toward(bar, bar.frame[2]) + degrees) for bar in bars])


def ends_switched(cage: Cage, names: Collection[str]) -> Joint:
    """Hooks become heads, and heads hooks."""
    bars = [bar for name in sorted(names) if has_end(bar := cage.bar_by_id[name])]
    require(bars, msg("Choose bars that end in the joint"))
    return with_pins(cage, [bar_pin(cage, bar.id, anchorage="hook" if bar.head else "head") for bar in bars])


def with_beam_bar(cage: Cage, camera: Camera, size: str, at: complex, reach: float) -> Joint:
    """In a plan it joins the layer next below the cut. Seen from the side, it takes the lane with the most room."""
    point, radius = at.real * camera.right + at.imag * camera.up, bar_size(size).radius
    placed = next((it for it in cage.beams if point @ it.beam.outward > cage.members.beam_face(it.beam)), None)
    if placed is None:
        raise InputError(msg("Point at a beam, outside the column"))
    beam, bars = placed.beam, [bar.at + placed.beam.centre for bar in placed.layout.bars if bar.role != "side"]
    if is_plan(camera):
        z = max((bar.imag for bar in bars), key=lambda z: (z < camera.cut, -abs(z - camera.cut)))
        lane = snapped(float(point @ beam.across), lanes(cage, placed, radius, z), reach)
    else:
        z = snapped(at.imag, [bar.imag for bar in bars], reach)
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
