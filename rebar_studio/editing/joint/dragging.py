"""What a drag means, which depends on the steel and on the view."""

from collections.abc import Collection

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import is_plan
from rebar_studio.editing.joint.bars import beam_bar_moved, hook_turned
from rebar_studio.editing.joint.pins import bar_pin, with_pins
from rebar_studio.editing.joint.stops import snapped
from rebar_studio.editing.joint.ties import set_moved, tie_moved
from rebar_studio.errors import InputError
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import end_of, has_end, turn_toward
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import Pin
from rebar_studio.text import msg


def steel_moved(
    cage: Cage, camera: Camera, names: Collection[str], start: complex, end: complex, reach: float, alike: bool
) -> Joint:
    """`reach` is that of the snaps."""
    by, to = ((at.real * camera.right + at.imag * camera.up) for at in (end - start, end))
    pins: list[Pin] = []
    for bar in (cage.bar_by_id[name] for name in sorted(names)):
        if bar.role == "stirrup":
            raise InputError(msg("A stirrup follows its bars. Its spacing is that of the beam's section"))
        if bar.role in ("hoop", "crosstie"):
            pins += (
                tie_moved(cage, bar, end - start, end, alike)
                if is_plan(camera)
                else [set_moved(cage, bar, by[2], reach)]
            )
        elif bar.role != "column":
            pins.append(beam_bar_moved(cage, bar, by, reach))
        elif not has_end(bar):
            raise InputError(msg("This column bar runs through. Move it in the column's section"))
        elif is_plan(camera):
            pins.append(hook_turned(cage, bar, turn_toward(bar, to - bar.frame[0]), 5.0 if reach else 0.0))
        else:
            pins.append(bar_pin(cage, bar.id, end=snapped(end_of(bar) + by[2], [end_of(bar)], reach)))
    return with_pins(cage, pins)
