"""Shapely's lines as the polylines of a drawing."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.layers import Layer
from rebar_studio.drawing.primitives import Polyline


def polylines(lines: BaseGeometry, layer: Layer) -> Iterator[Polyline]:
    strokes = [part for part in shapely.get_parts(shapely.get_parts(lines)) if isinstance(part, shapely.LineString)]
    for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString([s for s in strokes if not s.is_empty]))):
        if line.length > 0.05:
            points = tuple(complex(x, y) for x, y in line.simplify(1e-4).coords)
            yield Polyline(layer, points[:-1] if line.is_closed else points, line.is_closed)
