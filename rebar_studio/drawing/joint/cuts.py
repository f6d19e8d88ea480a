"""Where the plans and the sections of a joint are cut."""

from typing import Literal

import shapely

from rebar_studio.drawing.camera import Camera
from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar, X, Y, Z
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import Prism

PlanLevel = Literal["top", "middle", "bottom"]
PLAN_LEVELS: tuple[PlanLevel, ...] = ("top", "middle", "bottom")
_CLEAR = 0.1  # cm between a cutting plane and the steel that it passes


def bars_at(cage: Cage, level: PlanLevel) -> list[Bar]:
    role = {"top": "beam-top", "middle": "beam-side", "bottom": "beam-bottom"}[level]
    return [bar for bar in cage.bars if bar.role == role]


def plan_cut(cage: Cage, level: PlanLevel) -> float:
    members, own = cage.members, bars_at(cage, level)
    if level == "top":
        ending = [bar for bar in cage.bars if bar.role in ("beam-top", "stirrup")]
        return min(-_CLEAR, max(float(bar.points[:, 2].max()) + bar.size.radius for bar in ending) + 2.0)
    if level == "middle":
        nearest = min(cage.sets, key=lambda ties: abs(ties.z + 2 - members.middle))
        clear = nearest.z + nearest.layout.set_extent[1] + _CLEAR
        return max(
            [clear, *(float(b.frame[0, 2]) + b.size.radius + _CLEAR for b in own if abs(b.frame[0, 2] - clear) < 3)]
        )
    tops = [float(bar.frame[0, 2]) + bar.size.radius for bar in own]
    if not members.below:  # the column bars' hooks show too, and there is no set under the bottom steel
        tops += [float(bar.points[-1, 2]) + 4 * bar.size.diameter for bar in cage.bars if bar.role == "column"]
        tops.append(cage.sets[0].z + cage.sets[0].layout.set_extent[1])
    return max(tops) + _CLEAR


def elevation_camera(cage: Cage, axis: int) -> Camera:
    """The cut passes just in front of the nearest top or bottom bar of the beams that it runs along."""
    members, toward = cage.members, (-Y, X)[axis]
    bars = [
        cage.bar_by_id[bar.id]
        for placed in cage.beams
        for bar in placed.layout.bars
        if placed.beam.axis == axis and bar.role != "side" and not placed.beam.in_flange(bar.at.real)
    ]
    fronts = [float(bar.frame[0] @ toward) + bar.size.radius + _CLEAR for bar in bars]
    cut = max(fronts, default=members.face(1 - axis, 1 if axis else -1) / 2)
    return Camera((X, Y)[axis], Z, cut)


def outline_of(prism: Prism, right: Floats) -> shapely.Polygon:
    """A prism as it is seen from the side."""
    across = shapely.get_coordinates(prism.outline) @ right[:2]
    return shapely.box(across.min(), prism.bottom, across.max(), prism.top)
