"""The edges of upright prisms that show from above, as if they were one solid."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.members import Prism

_SHARP = 0.3  # radians; a smaller turn is part of a round face
_THIN = 0.01  # cm
_FAR = 1e4


def concrete_edges(prisms: Sequence[Prism], axes: Floats) -> BaseGeometry:
    """`axes` are the rows right, up and toward the eye. Looking down, only what is higher can hide an edge."""
    levels = sorted({level for prism in prisms for level in (prism.bottom, prism.top)}, reverse=True)
    edges: list[BaseGeometry] = []
    above: BaseGeometry = shapely.Polygon()
    cover: BaseGeometry = shapely.Polygon()
    for top, bottom in pairwise([*levels, -_FAR]):
        plan = shapely.union_all([it.outline for it in prisms if it.bottom <= bottom and it.top >= top]).simplify(1e-6)
        ledges = _seen(plan.symmetric_difference(above), top, axes)
        lines = [*shapely.get_rings(shapely.get_parts(ledges)), *_uprights(plan, top, bottom, axes)]
        edges += shapely.difference(lines, cover.buffer(-_THIN, join_style="mitre")).tolist()
        above, cover = plan, shapely.union_all([cover, *_faces(plan, top, bottom, axes)], grid_size=1e-6)
    return shapely.union_all(edges, grid_size=1e-4)


def _seen(plan: BaseGeometry, level: float, axes: Floats) -> BaseGeometry:
    return shapely.transform(plan, lambda points: points @ axes[:2, :2].T + level * axes[:2, 2])


def _faces(plan: BaseGeometry, top: float, bottom: float, axes: Floats) -> Iterator[BaseGeometry]:
    """The top of a slice, and its sides."""
    lid, drop = _seen(plan, top, axes), (bottom - top) * axes[:2, 2]
    for part in shapely.get_parts(lid):
        yield part
        for points in map(shapely.get_coordinates, shapely.get_rings(part)):
            a, b = points[:-1], points[1:]
            wide = np.abs(a[:, 0] - b[:, 0]) > 1e-6
            yield from np.asarray(shapely.polygons(np.stack([a, b, b + drop, a + drop], axis=1)[wide]))


def _uprights(plan: BaseGeometry, top: float, bottom: float, axes: Floats) -> Iterator[BaseGeometry]:
    """At the corners of a slice and where a round face turns from the eye, down to where the slice hides them."""
    toward, inside = axes[2], plan.buffer(-_THIN, join_style="mitre")
    for ring in shapely.get_rings(shapely.get_parts(plan)):
        points = shapely.get_coordinates(ring)
        sides = np.diff(points @ [1, 1j])
        rightward = np.diff(points @ axes[0, :2]) > 0
        corners = (np.abs(np.angle(sides / np.roll(sides, 1))) > _SHARP) | (rightward != np.roll(rightward, 1))
        for corner in points[:-1][corners]:
            met = shapely.get_coordinates(shapely.LineString([corner, corner + _FAR * toward[:2]]).intersection(inside))
            clear = np.hypot(*(met - corner).T).min(initial=_FAR) * toward[2] / np.hypot(*toward[:2])
            if clear > 0.5:
                yield shapely.LineString([axes[:2] @ [*corner, z] for z in (top, max(bottom, top - clear))])
