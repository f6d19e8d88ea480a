"""What each view of a joint cuts and shows. It does not depend on the scale, so it is worked out once."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.projection import Picture, body_of, project
from rebar_studio.drawing.joint.cuts import PLAN_LEVELS, PlanLevel, bars_at, elevation_camera, outline_of, plan_cut
from rebar_studio.joints.bars import BAR_ROLES, Bar, X, Y
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB
from rebar_studio.joints.tie_sets import TieSet

_ONE_LEVEL = 8.0  # cm, within which side bars on a beam's two faces count as a pair
_GLANCING = 0.35  # the sine of 20°


@dataclass(frozen=True, eq=False)
class Scene:
    camera: Camera
    picture: Picture
    concrete: BaseGeometry  # it runs on past the window
    window: shapely.Polygon
    ties: TieSet | None = None  # the one set that a plan shows

    @cached_property
    def body(self) -> BaseGeometry:
        return body_of(self.picture, shapely.intersection(self.concrete, self.window))


@dataclass(frozen=True, eq=False)
class Scenes:
    plans: dict[PlanLevel, Scene]
    elevations: tuple[Scene, Scene]  # along the east-west beams, looking north, and along the others, looking west


@lru_cache(maxsize=16)
def scenes_of(cage: Cage) -> Scenes:
    return Scenes({level: _plan(cage, level) for level in PLAN_LEVELS}, (_elevation(cage, 0), _elevation(cage, 1)))


def _window(low: tuple[float, float], high: tuple[float, float]) -> shapely.Polygon:
    return shapely.box(low[0] + 0.02, low[1] + 0.02, high[0] - 0.02, high[1] - 0.02)


def _plan(cage: Cage, level: PlanLevel) -> Scene:
    """A plan shows its own beam steel and one set of hoops. Steel at the other levels shows only where it is cut."""
    members, cut = cage.members, plan_cut(cage, level)
    own = _side_bars_under(cage, cut) if level == "middle" else bars_at(cage, level)
    below = [ties for ties in cage.sets if ties.z + ties.layout.set_extent[1] < cut]
    # Over a foundation the cut is high, to clear the column bars' hooks. The nearest set would hide them.
    ties = below[0 if level == "bottom" and not members.below else -1] if below else None
    whole = {bar.id for bar in own} | {tie.id for tie in (ties.layout.ties if ties else ())}
    if level != "middle":
        whole |= {bar.id for bar in cage.bars if bar.role == "stirrup"}
        whole |= {
            shaft.placed.id for shaft in cage.columns.shafts if not (shaft.upper if level == "top" else shaft.lower)
        }
    left, right, south, north = (sign * (members.face(axis, sign) + STUB) for axis in (0, 1) for sign in (-1, 1))
    window, camera = _window((left, south), (right, north)), Camera(X, Y, cut)
    slices = [(beam, prism) for beam in members.beams for prism in members.beam_concrete(beam, 2 * STUB)]
    beams = [prism for beam, prism in slices if prism.bottom < min(max(cut, beam.bottom + 1), beam.top) <= prism.top]
    concrete = shapely.union_all([members.plan, *(prism.outline for prism in beams)])
    picture = project(cage.bars, camera, window, {bar.id for bar in cage.bars} - whole)
    return Scene(camera, picture, concrete, window, ties)


def _side_bars_under(cage: Cage, cut: float) -> list[Bar]:
    """Each beam's nearest pair. Deeper ones that are out of line would read as more bars at this level."""
    found = []
    for placed in cage.beams:
        sides = (cage.bar_by_id[bar.id] for bar in placed.layout.bars if bar.role == "side")
        under = {bar: bar.start[2] for bar in sides if bar.start[2] <= cut}
        found += [bar for bar, z in under.items() if z > max(under.values()) - _ONE_LEVEL]
    return found


def _elevation(cage: Cage, axis: int) -> Scene:
    members, camera = cage.members, elevation_camera(cage, axis)
    left, right = (sign * (members.face(axis, sign) + STUB) for sign in (-1, 1))
    window = _window((left, members.bottom - STUB), (right, STUB))
    along = [prism for beam in members.beams if beam.axis == axis for prism in members.beam_concrete(beam, 2 * STUB)]
    prisms = members.column_concrete(2 * STUB) + along
    concrete = shapely.union_all([outline_of(prism, camera.right) for prism in prisms])
    # The stirrups of the beam beyond would only crowd the joint.
    beyond = {bar.id for placed in cage.beams if placed.beam.axis != axis for bar in placed.stirrups}
    bars = [bar for bar in cage.bars if bar.id not in beyond]
    clashing = {name for clash in cage.clashes for name in (clash.first, clash.second)}
    dots = {bar.id for bar in bars if bar.role == "crosstie" and _runs_through(bar, camera)} - clashing
    uncut = {bar.id for bar in bars if bar.role in BAR_ROLES.values() and _glances(bar, camera)}
    return Scene(camera, project(bars, camera, window, dots, uncut), concrete, window)


def _runs_through(tie: Bar, camera: Camera) -> bool:
    """Such a crosstie is drawn as a dot. Its far hook would be a stub among the hoops, and the plans show it."""
    (left, _, far), (right, _, near) = np.sort(camera.see(tie.box), axis=0).tolist()
    return bool(near - far > 2 * (right - left) and far + tie.size.radius < camera.cut < near - tie.size.radius)


def _glances(bar: Bar, camera: Camera) -> bool:
    """The cut would slice a crank or a leaning hook lengthwise, and the bar would seem to end there."""
    near = bar.points @ camera.toward
    rows = np.flatnonzero(np.diff(near <= camera.cut))
    if not len(rows):
        return False
    chords = bar.points[rows + 1] - bar.points[rows]
    return bool((np.abs(chords @ camera.toward) < _GLANCING * np.linalg.norm(chords, axis=1)).all())
