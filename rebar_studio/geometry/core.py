"""The concrete that the closed ties go round."""

from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.outline import Shape
from rebar_studio.geometry.paths import Path
from rebar_studio.geometry.region import Region
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.steel import Crosstie, RoundTie


def closed_ties(layout: Layout) -> tuple[PlacedTie, ...]:
    """The hoops, stirrups and spirals."""
    return tuple(tie for tie in layout.ties if not isinstance(tie.tie, Crosstie))


@lru_cache(maxsize=128)
def enclosed(path: Path) -> BaseGeometry:
    return path.line.convex_hull


def tied_region(layout: Layout) -> BaseGeometry:
    """Within the centre lines of the closed ties. Empty if there are none."""
    return _region(layout.shape, tuple(tie.path for tie in closed_ties(layout)))


@lru_cache(maxsize=64)
def _region(shape: Shape, paths: tuple[Path, ...]) -> BaseGeometry:
    parts = shapely.get_parts(shapely.union_all([enclosed(path) for path in paths]) & shape.polygon)
    return shapely.MultiPolygon([part for part in parts if part.area > 0])


def tied_rings(layout: Layout) -> NDArray[np.object_]:
    """The edges of that region, or of the outline where it is empty."""
    return _rings(layout.shape, tuple(tie.path for tie in closed_ties(layout)))


@lru_cache(maxsize=64)
def _rings(shape: Shape, paths: tuple[Path, ...]) -> NDArray[np.object_]:
    region = _region(shape, paths)
    return np.asarray(shapely.get_rings(shapely.get_parts(shape.polygon if region.is_empty else region)))


def cage_count(layout: Layout) -> int:
    """Closed ties that neither overlap nor share a crosstie make separate cages."""
    if shapely.get_num_geometries(region := tied_region(layout)) < 2:
        return 1
    links = [tie.line.buffer(tie.size.radius, 1) for tie in layout.ties if isinstance(tie.tie, Crosstie)]
    return sum(cage.intersects(region) for cage in shapely.get_parts(shapely.union_all([region, *links])))


def squared_core(layout: Layout) -> Region:
    """Within the outside of the closed ties, with their corners taken sharp, as a designer reckons Ach."""
    return _squared(tuple((it.path, it.size.radius, isinstance(it.tie, RoundTie)) for it in closed_ties(layout)))


@lru_cache(maxsize=64)
def _squared(ties: tuple[tuple[Path, float, bool], ...]) -> Region:
    return Region(shapely.union_all([_sharp(*tie) for tie in ties]))


@lru_cache(maxsize=128)
def _sharp(path: Path, radius: float, is_round: bool) -> BaseGeometry:
    """Shrinking it by more than its bends' radius leaves only the lines of its legs."""
    hull, bend = enclosed(path), 0.0 if is_round else 1.2 * max(bend.radius for bend in path.bends)
    grown = hull.buffer(-bend).buffer(bend + radius, join_style="mitre") | hull
    return grown & hull.envelope.buffer(radius, join_style="mitre")
