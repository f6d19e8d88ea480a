"""The sets of hoops that really lie round a hook or a head."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from rebar_studio.codes.anchors import Anchor, Anchors
from rebar_studio.codes.common import reaches
from rebar_studio.geometry.legs import least_leg_area
from rebar_studio.geometry.placed import UP
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.steel import Face
from rebar_studio.records import record


@record
class Legs:
    """Those that count toward Ath or Att."""

    sets: int = 0
    area: float = 0.0


@record
class TieRun:
    """The sets along a beam hook's tail, or along the whole length of a column hook."""

    first: float  # from the outside of the bend
    spacing: float  # the largest


def can_be_enclosed(bar: Bar, face: Face | None) -> bool:
    """Only legs parallel to a headed bar count, and a column has none. A hook that was turned leaves the hoops."""
    if bar.head:
        return face is not None
    return face is None or UP[face] * bar.frame[2, 2] <= -0.99


def leg_axis(bar: Bar) -> int:
    """The direction of the cut that meets the legs which run along a beam bar."""
    x, y, _ = bar.frame[1].tolist()
    return int(abs(y) < abs(x))


def counted_legs(cage: Cage, bar: Bar, face: Face | None, end: float, anchors: Anchors, anchor: Anchor) -> Legs:
    """From the bar toward the middle of the joint. A hook needs two sets or more, evenly spread."""
    reach = anchors.tie_reach(anchor)
    if reach is None or not can_be_enclosed(bar, face):
        return Legs()
    spacing = None if anchor.headed else _greatest_spacing(anchors, anchor.db)
    return _legs_from(cage, *_start(bar, face, end), reach, spacing, leg_axis(bar) if face else None)


@lru_cache(maxsize=32)
def _legs_from(cage: Cage, level: float, inward: int, reach: float, spacing: float | None, axis: int | None) -> Legs:
    """The same for all the bars of a layer."""
    sets = [ties for ties in cage.joint_sets if 0 < (ties.z - level) * inward <= reach + 1e-6]
    if spacing is not None and not reaches(spacing, max((b.z - a.z for a, b in pairwise(sets)), default=np.inf)):
        return Legs()
    return Legs(len(sets), sum(leg_area_of(ties, axis) for ties in sets))


@lru_cache(maxsize=32)
def _greatest_spacing(anchors: Anchors, db: float) -> float:
    return limit.value if (limit := anchors.tie_spacing(Anchor(db=db))) else np.inf


def set_area(ties: TieSet, bar: Bar, face: Face | None) -> float:
    """Of the legs along a beam bar; round a column bar, of those in the weaker direction."""
    return leg_area_of(ties, leg_axis(bar) if face else None)


@lru_cache(maxsize=128)
def leg_area_of(ties: TieSet, axis: int | None) -> float:
    """Of the straight legs that a cut along x (axis 0) or y meets. Without an axis, the lesser."""
    return min(leg_area_of(ties, 0), leg_area_of(ties, 1)) if axis is None else least_leg_area(ties.layout, axis)


def tie_run(cage: Cage, bar: Bar, face: Face | None, end: float, provided: float) -> TieRun:
    """With no set along it, both figures are its whole length."""
    level, inward = _start(bar, face, end)
    outside = level - inward * bar.size.radius if face else level
    length = abs(float(bar.points[-1, 2]) - outside) if face else provided
    return _run_from(cage, outside, inward, length) if can_be_enclosed(bar, face) else TieRun(length, length)


@lru_cache(maxsize=32)
def _run_from(cage: Cage, outside: float, inward: int, length: float) -> TieRun:
    along = sorted(at for ties in cage.sets if 0 <= (at := (ties.z - outside) * inward) <= length)
    return TieRun(along[0], max(b - a for a, b in pairwise([*along, length]))) if along else TieRun(length, length)


def _start(bar: Bar, face: Face | None, end: float) -> tuple[float, int]:
    """The level of a beam bar, or of the end of a column bar, and the way from there into the joint."""
    if face:
        return bar.start[2], -UP[face]
    rise = round(bar.frame[1, 2])
    return end * rise, -rise
