"""Break lines, cut marks, the north arrow and the clouds round clashes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.linework import polylines
from rebar_studio.drawing.primitives import Disc, Item, Polyline, Text
from rebar_studio.geometry.paths import unit, xy


def broken_outline(concrete: BaseGeometry, window: BaseGeometry, mm: float) -> Iterator[Polyline]:
    """The concrete's outline, with a break line wherever a member runs on past the window."""
    yield from polylines(concrete.boundary.intersection(window), layers.CONCRETE)
    for line in polylines(window.boundary.intersection(concrete), layers.SYMBOL):
        for start, end in pairwise(line.traced):
            way, middle = unit(end - start) * mm, (start + end) / 2
            kinks = [middle + way * offset for offset in (-1.2, -0.5 + 1.6j, 0.5 - 1.6j, 1.2)]
            yield Polyline(
                layers.SYMBOL, (start - 1.5 * way, *(kinks if abs(end - start) > 4 * mm else ()), end + 1.5 * way)
            )


def cut_mark(at: complex, outward: complex, looking: complex, letter: str, mm: float) -> list[Item]:
    """One end of a cutting line: a heavy stroke, an arrow the way the section looks, and its letter."""
    tip, height = at + (5 * outward + 5 * looking) * mm, 1.4 * NOTE * mm
    arrow = (tip, tip - looking * (2.5 + 0.7j) * mm, tip - looking * (2.5 - 0.7j) * mm)
    centre = tip + (3.2 * outward - 1.8 * looking) * mm
    return [
        Polyline(layers.TITLE, (at, at + 5 * outward * mm, tip)),
        Polyline(layers.SYMBOL, arrow, closed=True, filled=True),
        Text(layers.TITLE, centre - 0.5j * height, letter, height, "centre"),
    ]


def leader(points: tuple[complex, ...], mm: float) -> list[Polyline]:
    """With its arrow at the first point."""
    tip, way = points[0], unit(points[1] - points[0]) * mm
    arrow = (tip, tip + way * (1.8 + 0.35j), tip + way * (1.8 - 0.35j))
    return [Polyline(layers.LEADER, points), Polyline(layers.LEADER, arrow, closed=True, filled=True)]


def north_arrow(centre: complex, mm: float) -> list[Item]:
    needle = tuple(centre + point * mm for point in (4j, -1.6 - 3.2j, -1.6j, 1.6 - 3.2j))
    return [
        Disc(layers.SYMBOL, centre, 4 * mm, filled=False),
        Polyline(layers.SYMBOL, needle, closed=True, filled=True),
        Text(layers.SYMBOL, centre + 5 * mm * 1j, "N", NOTE * mm, "centre"),
    ]


def clouds(points: Sequence[complex], mm: float) -> Iterator[Polyline]:
    """One cloud round each cluster of points."""
    if not points:
        return
    for patch in shapely.get_parts(shapely.MultiPoint(list(map(xy, points))).buffer(2.0 + 1.5 * mm)):
        ring = patch.exterior if patch.exterior.is_ccw else patch.exterior.reverse()
        shares = np.linspace(0, 1, max(7, round(ring.length / (2.4 * mm))), endpoint=False)
        corners = shapely.get_coordinates(shapely.line_interpolate_point(ring, shares, normalized=True))
        yield Polyline(layers.CLASH, tuple(complex(x, y) for x, y in corners), closed=True, bulge=0.55)
