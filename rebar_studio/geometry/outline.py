"""An outline as a shape with faces. Circles stay exact."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from rebar_studio.errors import require
from rebar_studio.geometry.paths import Bend, Floats, Path, Piece, Straight, unit, xy
from rebar_studio.model.outlines import Circle, Outline
from rebar_studio.text import msg


@dataclass(frozen=True, eq=False)
class Shape:
    polygon: shapely.Polygon
    faces: tuple[Piece, ...]
    area: float

    def depth(self, point: complex) -> float:
        """The distance to the nearest face; negative outside the concrete."""
        if isinstance(face := self.faces[0], Bend):
            return face.radius - abs(point)
        distance = min(abs(face.nearest(point) - point) for face in self.faces)
        return distance if shapely.intersects_xy(self.polygon, *xy(point)) else -distance

    def outward(self, point: complex) -> complex:
        """Toward the nearest face, or between the two that are equally near."""
        ways = sorted((face.nearest(point) - point for face in self.faces), key=abs)
        total = sum(unit(way) for way in ways[:2] if 0 < abs(way) < abs(ways[0]) + 0.1)
        return unit(total) if abs(total) > 1e-6 else 1j

    def reach(self, face: Piece, points: Floats) -> tuple[float, complex]:
        """How near a line of points comes to a face, and where. Negative where it passes through that face."""
        along = points[:, 0] + 1j * points[:, 1]
        if isinstance(face, Bend):
            farthest = complex(along[np.abs(along).argmax()])
            return face.radius - abs(farthest), farthest
        inside = shapely.intersects_xy(self.polygon, points[:, 0], points[:, 1])
        for point in sorted(map(complex, along[~inside]), key=self.depth):
            if abs(face.nearest(point) - point) <= 1e-9 - self.depth(point):
                return self.depth(point), point
        line = shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0])
        link = shapely.shortest_line(line, shapely.LineString([xy(face.start), xy(face.end)]))
        return link.length, complex(*link.coords[0])


@lru_cache(maxsize=512)
def shape_of(outline: Outline) -> Shape:
    if isinstance(outline, Circle):
        face = Bend(0, outline.diameter / 2, 0, math.tau)
        return Shape(shapely.Polygon(Path((face,)).points[:-1]), (face,), math.pi * face.radius**2)
    polygon = shapely.Polygon(outline.rings[0], outline.rings[1:])
    require(polygon.is_valid, msg("The outline crosses itself, or a hole is not inside it"))
    faces = [
        Straight(complex(*ring[n - 1]), complex(*ring[n % len(ring)]))
        for ring in outline.rings
        for n in range(1, len(ring) + 1)
    ]
    return Shape(polygon, tuple(faces), polygon.area)
