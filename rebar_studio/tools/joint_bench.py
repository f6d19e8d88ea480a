"""The joint editor's state. Points are those of the view that the cursor is in."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import Stroke, is_plan, strokes
from rebar_studio.editing.joint.dragging import steel_moved
from rebar_studio.editing.joint.pins import cage_with
from rebar_studio.editing.section.gauges import Gauge, clear_gauges
from rebar_studio.editing.snaps import Snap, constrained
from rebar_studio.geometry.paths import xy
from rebar_studio.joints.bars import Bar, X, Y
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.clashes import Clash
from rebar_studio.joints.members import STUB
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.text import msg
from rebar_studio.tools.ask import Ask, Steps
from rebar_studio.tools.bench import Bench


@dataclass(frozen=True)
class Look:
    """The cage as it would be after the next click, and what that step has been checked for."""

    cage: Cage
    changed: list[Bar]
    clashes: tuple[Clash, ...]
    findings: tuple[Finding, ...]


class JointBench(Bench):
    cage: Cage
    camera = Camera(X, Y, 0.0)

    def load(self, project: Project, cage: Cage) -> None:
        same = hasattr(self, "cage") and self.cage.members.joint.id == cage.members.joint.id
        self.project, self.cage = project, cage
        self.selection = frozenset(self.selection & cage.bar_by_id.keys() if same else ())

    @property
    def look(self) -> Look:
        return _look(cage_with(self.cage, self.preview) if isinstance(self.preview, Joint) else self.cage, self.cage)

    @property
    def stirred(self) -> set[str]:
        """The steel that the next click would change, and the stirrups that a further step may come to change."""
        cage, names = self.cage, {bar.id for bar in self.look.changed}
        beams = {placed.beam.side: placed for name in names for placed in cage.beams_of(name)}
        return names | {bar.id for placed in beams.values() for bar in placed.stirrups}

    @property
    def snap_reach(self) -> float:
        """Zero for a point that must be taken as it is."""
        return 0.0 if self.typing else self.reach * 0.6 if self.habits.aids.snap else 1e-9

    def gauges(self, camera: Camera) -> list[Gauge]:
        """From a beam bar that is being moved to those beside it, as this view sees them."""
        cage, found = self.look.cage, []
        names = [bar.id for bar in self.look.changed if cage.beams_of(bar.id)]
        for placed in cage.beams_of(names[0])[:1] if 0 < len(names) <= 4 else ():
            distance = cage.members.face(placed.beam.axis, placed.beam.sign) + STUB / 2
            for gauge in clear_gauges(placed.layout, cage.members.edition_of(placed.beam.section), names):
                start, end = (camera.point(placed.in_space(at, distance)) for at in (gauge.span.start, gauge.span.end))
                if abs(end - start) > 0.7 * abs(gauge.span.value):
                    found.append(replace(gauge, span=replace(gauge.span, start=start, end=end)))
        return found

    def item_at(self, at: complex) -> str | None:
        """The nearest to the eye that is under the cursor, or else the nearest to the cursor."""
        seen = strokes_of(self.cage, self.camera)
        if not seen:
            return None
        clear = shapely.distance([it.shape for it in seen], shapely.Point(xy(at)))
        clear -= [0.0 if it.head else it.bar.size.radius for it in seen]
        best = int(np.flatnonzero(clear <= 0)[-1]) if clear.min() <= 0 else int(clear.argmin())
        return seen[best].bar.id if clear[best] <= self.reach * 0.4 else None

    def items_in(self, box: Box, crossing: bool) -> set[str]:
        seen, window = strokes_of(self.cage, self.camera), shapely.box(*box.bounds)
        touched = {it.bar.id for it in seen if window.intersects(it.shape)}
        return touched if crossing else touched - {it.bar.id for it in seen if not window.covers(it.shape)}

    def aimed(self, at: complex, ask: Ask[Any]) -> Snap:
        """Lanes and levels are found by the edit itself, which knows the bar."""
        if ask.moving:
            return Snap(constrained(at, self.reach, ask.base, self.habits.aids) if self.habits.aids.ortho else at)
        ends = [complex(*it.points[0]) for it in strokes_of(self.cage, self.camera) if len(it.points) == 1]
        if self.habits.aids.snap and ends and abs((end := min(ends, key=lambda it: abs(it - at))) - at) <= self.reach:
            return Snap(end, "centre")
        return Snap(constrained(at, self.reach, ask.base, self.habits.aids))

    def dragging(self, name: str, at: complex) -> Steps:
        return self.moving(self.selection, at)

    def moving(self, names: frozenset[str], base: complex) -> Steps:
        """In the view where it began. A set is moved by one of its ties."""
        cage, camera = self.cage, self.camera

        def to(at: complex) -> Joint:
            return steel_moved(cage, camera, names, base, at, self.snap_reach, self.habits.alike)

        yield from Ask(msg("To where"), to, base=base, moving=names)

    @property
    def in_plan(self) -> bool:
        return is_plan(self.camera)


@lru_cache(maxsize=8)
def strokes_of(cage: Cage, camera: Camera) -> list[Stroke]:
    return strokes(cage.bars, camera)


@lru_cache(maxsize=2)
def _look(cage: Cage, earlier: Cage) -> Look:
    from rebar_studio.checks.joints import check_move

    return (
        Look(cage, [], cage.clashes, ())
        if cage is earlier
        else Look(cage, cage.changed_since(earlier), *check_move(cage, earlier))
    )
