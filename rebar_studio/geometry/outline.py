"""An outline as a shape with faces. Circles stay exact."""

import math
import re
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from rebar_studio.errors import InputErrorAt
from rebar_studio.geometry.paths import Bend, Floats, Path, Piece, Points, Straight, dot, unit, xy
from rebar_studio.model.outlines import Circle, Outline
from rebar_studio.records import cached_property, unique
from rebar_studio.text import msg


@unique
class Shape:
    polygon: shapely.Polygon
    faces: tuple[Piece, ...]
    area: float
    normals: tuple[complex, ...] = ()  # of each straight face, out of the concrete
    following: tuple[int, ...] = ()  # the face that starts where each one ends

    @cached_property
    def edges(self) -> list[Straight]:
        return [face for face in self.faces if isinstance(face, Straight)]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.polygon.bounds

    @cached_property
    def is_convex(self) -> bool:
        return bool(self.polygon.convex_hull.area < self.polygon.area + 1e-6)

    @cached_property
    def tapers(self) -> bool:
        """Whether it is round, or has a face that is neither level nor upright."""
        return not self.normals or any(abs(normal.real * normal.imag) > 1e-6 for normal in self.normals)

    @cached_property
    def least_width(self) -> float:
        """The least side, however it is turned and whatever holes it has. Of an L or a T, its thinnest limb."""
        if isinstance(face := self.faces[0], Bend):
            return 2 * face.radius
        solid = shapely.Polygon(self.polygon.exterior)
        faces = list(zip(self.edges, self.normals, strict=True))[: len(solid.exterior.coords) - 1]
        if solid.convex_hull.area < solid.area + 1e-6:
            return min(max(dot(edge.start - it.start, normal) for it, _ in faces) for edge, normal in faces)
        middles = [((edge.start + edge.end) / 2, normal) for edge, normal in faces]
        rays = shapely.linestrings([[xy(at - normal * 1e-3), xy(at - normal * solid.length)] for at, normal in middles])
        met = shapely.intersection(rays, solid.exterior)
        return float(np.nanmin(shapely.distance(shapely.points([xy(at) for at, _ in middles]), met)))

    def nearest_face(self, point: complex) -> int:
        return min(range(len(self.faces)), key=lambda n: abs(self.faces[n].nearest(point) - point))

    def depths(self, points: Points) -> Floats:
        """`depth`, of many points at once."""
        if isinstance(face := self.faces[0], Bend):
            return np.asarray(face.radius - np.abs(points))
        return self.signed(points, self.distances(points).min(axis=0))

    def signed(self, points: Points, distances: Floats) -> Floats:
        """Their distances from the outline, made negative outside it."""
        if self.box and all(map(self._deep_in_box, points.tolist())):
            return distances
        return np.where(shapely.intersects_xy(self.polygon, points.real, points.imag), distances, -distances)

    def distances(self, points: Points) -> Floats:
        """From each straight face to each point."""
        starts, runs = self._runs
        offsets = points - starts
        return np.asarray(np.abs(offsets - runs * np.minimum(np.maximum((offsets / runs).real, 0.0), 1.0)))

    @cached_property
    def _runs(self) -> tuple[Points, Points]:
        starts = np.array([edge.start for edge in self.edges])[:, None]
        return starts, np.array([edge.end for edge in self.edges])[:, None] - starts

    def depth(self, point: complex) -> float:
        """The distance to the nearest face; negative outside the concrete."""
        if isinstance(face := self.faces[0], Bend):
            return face.radius - abs(point)
        distance = min([abs(face.nearest(point) - point) for face in self.faces])
        return distance if self._deep_in_box(point) or shapely.intersects_xy(self.polygon, *xy(point)) else -distance

    def holds(self, point: complex) -> bool:
        """False on a face."""
        return self._deep_in_box(point) or self.depth(point) > 0

    def _deep_in_box(self, point: complex) -> bool:
        """Most outlines are rectangles, and most points are well inside them."""
        if (box := self.box) is None:
            return False
        return box[0] + 1e-6 < point.real < box[2] - 1e-6 and box[1] + 1e-6 < point.imag < box[3] - 1e-6

    @cached_property
    def box(self) -> tuple[float, float, float, float] | None:
        """See `box_of`."""
        return box_of(self.polygon)

    def reaches(self, line: shapely.LineString) -> list[tuple[float, complex]]:
        """How near a line comes to each face, and where. Negative where it passes through that face."""
        points = shapely.get_coordinates(line) @ np.array([1, 1j])
        if isinstance(face := self.faces[0], Bend):
            farthest = complex(points[np.abs(points).argmax()])
            return [(face.radius - abs(farthest), farthest)]
        links = shapely.get_coordinates(shapely.shortest_line(line, self._lines)) @ np.array([1, 1j])
        found = [(abs(foot - at), complex(at)) for at, foot in links.reshape(-1, 2).tolist()]
        if self._deep_in_box(complex(*(bounds := line.bounds)[:2])) and self._deep_in_box(complex(*bounds[2:])):
            return found
        outside = points[~shapely.intersects_xy(self.polygon, points.real, points.imag)]
        for point in sorted(outside.tolist(), key=self.depth, reverse=True):
            found[self.nearest_face(point)] = self.depth(point), point
        return found

    @cached_property
    def _lines(self) -> NDArray[np.object_]:
        return np.asarray(shapely.linestrings([[xy(edge.start), xy(edge.end)] for edge in self.edges]))


@lru_cache(maxsize=64)
def box_of(region: BaseGeometry) -> tuple[float, float, float, float] | None:
    """The bounds of an upright rectangle, which is quicker to measure by them. None for any other region."""
    box = region.bounds
    return box if isinstance(region, shapely.Polygon) and region.equals(shapely.box(*box)) else None


@lru_cache(maxsize=512)
def shape_of(outline: Outline) -> Shape:
    if isinstance(outline, Circle):
        face = Bend(0, outline.diameter / 2, 0, math.tau)
        return Shape(shapely.Polygon(Path((face,)).points[:-1]), (face,), math.pi * face.radius**2)
    polygon = shapely.Polygon(outline.rings[0], outline.rings[1:])
    if not polygon.is_valid:
        where = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
        at = complex(*map(float, where.groups() if where else outline.rings[0][0]))
        raise InputErrorAt(msg("The outline crosses itself, or a hole is not inside it"), at)
    faces, normals, following = list[Straight](), list[complex](), list[int]()
    for number, ring in enumerate(outline.rings):
        to_outside = -1j if shapely.LinearRing(ring).is_ccw == (number == 0) else 1j
        own = [Straight(complex(*start), complex(*end)) for start, end in pairwise((*ring, ring[0]))]
        following += [len(faces) + (n + 1) % len(ring) for n in range(len(ring))]
        normals += [unit(face.end - face.start) * to_outside for face in own]
        faces += own
    return Shape(polygon, tuple(faces), polygon.area, tuple(normals), tuple(following))
