"""A part of a plan, with what is known of it. A bare polygon is slow as the key of a cache."""

from functools import lru_cache
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.outline import box_of
from rebar_studio.geometry.paths import Floats, dot, xy
from rebar_studio.records import cached_property, unique

_LONG = 4000  # cm; longer than any bar in a joint
_SQUARE = 1e-9  # cm; the ends of an edge that is square but for rounding differ by less


@unique
class Region:
    polygon: BaseGeometry

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.polygon.bounds

    @cached_property
    def box(self) -> tuple[float, float, float, float] | None:
        """See `box_of`."""
        return box_of(self.polygon)

    def shrunk(self, by: float) -> "Region":
        return _shrunk(self, by)

    def crossings(self, axis: int, across: float) -> Floats:
        """Where a line along x (axis 0) or y enters it and leaves it."""
        return _crossings(self, axis, across)

    def far_side(self, start: Floats, run: Floats) -> float:
        """How far past the origin a bar leaves it. One that misses it gets its farthest point."""
        return _far_side(self, complex(*start.tolist()[:2]), complex(*run.tolist()[:2]))


@lru_cache(maxsize=64)
def _shrunk(region: Region, by: float) -> Region:
    return Region(region.polygon.buffer(-by))


@lru_cache(maxsize=256)
def _crossings(region: Region, axis: int, across: float) -> Floats:
    ends = [(along, across) if axis == 0 else (across, along) for along in (-5000, 5000)]
    return shapely.get_coordinates(shapely.LineString(ends).intersection(region.polygon))[:, axis]


@lru_cache(maxsize=1024)
def _far_side(region: Region, start: complex, run: complex) -> float:
    """In plan, where the bars of one lane are alike."""
    if (box := region.box) and not run.real * run.imag:
        return max(dot(complex(*box[:2]), run), dot(complex(*box[2:]), run))
    if run in (1, -1, 1j, -1j):
        at = start / run
        for first, last in _far_edges(region, run):
            if first.imag < at.imag < last.imag and at.real < first.real - _SQUARE < at.real + _LONG - 1:
                return first.real + (last.real - first.real) * (at.imag - first.imag) / (last.imag - first.imag)
    return _far_crossing(region, start, run)


@lru_cache(maxsize=64)
def _far_edges(region: Region, run: complex) -> list[tuple[complex, complex]]:
    """Those square to the run that nothing lies beyond, turned so that the run is along x, and each going up."""
    if not isinstance(region.polygon, shapely.Polygon):
        return []
    corners = [complex(x, y) / run for x, y in shapely.get_coordinates(region.polygon.exterior).tolist()]
    far = max((it.real for it in corners), default=0.0) - _SQUARE
    return [(a, b) if a.imag < b.imag else (b, a) for a, b in pairwise(corners) if a.real > far and b.real > far]


def _far_crossing(region: Region, start: complex, run: complex) -> float:
    line = shapely.linestrings([xy(start), xy(start + _LONG * run)])
    inside = shapely.get_coordinates(shapely.intersection(line, region.polygon))
    return float(((inside if len(inside) else shapely.get_coordinates(region.polygon)) @ xy(run)).max())
