"""A cage seen behind a cut, as thick strokes to be painted from the farthest to the nearest.

It is quick enough to follow a drag. The sheets use `projection`, which finds the true hidden lines.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.silhouettes import behind, crossings
from rebar_studio.drawing.joint.cuts import outline_of
from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.members import STUB, Members


@dataclass(frozen=True, eq=False)
class Stroke:
    """One point is a bar seen end on. A head is the ring of its outline."""

    bar: Bar
    points: Floats  # rows of x and y
    depth: float  # behind the cut; negative where the bar itself is cut
    head: bool = False

    @cached_property
    def shape(self) -> BaseGeometry:
        if self.head:
            return shapely.Polygon(self.points)
        return shapely.LineString(self.points) if len(self.points) > 1 else shapely.Point(self.points[0])


def strokes(bars: Iterable[Bar], camera: Camera) -> list[Stroke]:
    return sorted((stroke for bar in bars for stroke in _strokes(bar, camera)), key=lambda stroke: -stroke.depth)


def _strokes(bar: Bar, camera: Camera) -> Iterator[Stroke]:
    seen = camera.see(bar.points)
    for crossing in crossings(seen, camera.cut):
        yield Stroke(bar, crossing[None, :2], -1.0)
    for strand in behind(seen, camera.cut):
        lengths = np.hypot(*np.diff(strand[:, :2], axis=0).T)
        if lengths.sum() > 0.01:
            nearness = (strand[:-1, 2] + strand[1:, 2])[lengths > 0.7 * lengths.max()].max() / 2
            yield Stroke(bar, strand[:, :2], camera.cut - float(nearness))
        elif seen[:, 2].max() <= camera.cut:
            yield Stroke(bar, strand[:1, :2], camera.cut - float(strand[:, 2].max()))
    if bar.head and (rim := camera.see(bar.head.rim()))[:, 2].min() <= camera.cut:
        ring = shapely.get_coordinates(shapely.MultiPoint(rim[:, :2]).convex_hull)
        yield Stroke(bar, ring, max(0.0, camera.cut - float(rim[:, 2].max())), head=True)


def is_plan(camera: Camera) -> bool:
    return bool(camera.toward[2])


def concrete_seen(members: Members, camera: Camera) -> list[BaseGeometry]:
    """The outline of all the concrete, and then those of the members that lie within it."""
    columns, beams = members.column_concrete(STUB), [members.beam_concrete(beam, STUB) for beam in members.beams]
    parts = [
        shapely.union_all([it.outline if is_plan(camera) else outline_of(it, camera.right) for it in prisms])
        for prisms in (columns, *beams)
    ]
    crossing = [part for part, beam in zip(parts[1:], members.beams, strict=True) if not camera.right[beam.axis]]
    webs = [prisms[0].outline - members.plan for prisms in beams if len(prisms) > 1]
    return [shapely.union_all(parts), *([members.plan, *webs] if is_plan(camera) else crossing)]
