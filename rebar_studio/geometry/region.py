"""A part of a plan, with what is known of it. A bare polygon is slow as the key of a cache."""

from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.outline import box_of
from rebar_studio.geometry.paths import Floats, dot, xy
from rebar_studio.records import cached_property, unique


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
    line = shapely.linestrings([xy(start), xy(start + 4000 * run)])
    inside = shapely.get_coordinates(shapely.intersection(line, region.polygon))
    return float(((inside if len(inside) else shapely.get_coordinates(region.polygon)) @ xy(run)).max())
