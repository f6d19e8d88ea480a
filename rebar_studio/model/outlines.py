"""Concrete outlines. The origin is the member's axis; x runs right (east in a column) and y up (north)."""

from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model import limits
from rebar_studio.model.tagged import ByKind
from rebar_studio.records import frozen
from rebar_studio.text import msg

Ring = tuple[tuple[float, float], ...]
LEAST_SIDE, GREATEST_SIDE = 15, 1000
_THINNEST = 10


@frozen
class Rectangle:
    """Its faces are numbered bottom, right, top, left."""

    width: float
    depth: float
    kind: Literal["rectangle"] = "rectangle"

    def __post_init__(self) -> None:
        require_range(msg("The width (cm)"), self.width, LEAST_SIDE, GREATEST_SIDE)
        require_range(msg("The depth (cm)"), self.depth, LEAST_SIDE, GREATEST_SIDE)

    @property
    def rings(self) -> tuple[Ring, ...]:
        x, y = self.width / 2, self.depth / 2
        return (((-x, -y), (x, -y), (x, y), (-x, y)),)


@frozen
class Circle:
    diameter: float
    kind: Literal["circle"] = "circle"

    def __post_init__(self) -> None:
        require_range(msg("The diameter (cm)"), self.diameter, LEAST_SIDE, GREATEST_SIDE)


@frozen
class Polygon:
    """Face n runs from point n to the next; the faces of the holes follow."""

    points: Ring
    holes: tuple[Ring, ...] = ()
    kind: Literal["polygon"] = "polygon"

    def __post_init__(self) -> None:
        require_range(msg("The number of points"), sum(map(len, self.rings)), 3, limits.OUTLINE_POINTS)
        for ring in self.rings:
            require_range(msg("The number of points"), len(ring), 3, limits.RING_POINTS)
            require(len(set(ring)) == len(ring), msg("The outline passes through a point twice"))
            for value in (coordinate for point in ring for coordinate in point):
                require_range(msg("A coordinate (cm)"), value, -GREATEST_SIDE, GREATEST_SIDE)

    @property
    def rings(self) -> tuple[Ring, ...]:
        return (self.points, *self.holes)


@frozen
class Tee:
    """A web under a flange, which overhangs on both sides or on one. The origin is the middle of the web."""

    width: float
    depth: float
    web: float
    flange: float
    overhang: Literal["both", "left", "right"] = "both"
    kind: Literal["tee"] = "tee"

    def __post_init__(self) -> None:
        Rectangle(self.width, self.depth)
        require_range(msg("The web's width (cm)"), self.web, _THINNEST, self.width - 1)
        require_range(msg("The flange's thickness (cm)"), self.flange, _THINNEST / 2, self.depth - 1)

    @property
    def rings(self) -> tuple[Ring, ...]:
        x, y, under = self.web / 2, self.depth / 2, self.depth / 2 - self.flange
        end = self.width / 2 if self.overhang == "both" else self.width - x
        right = ((x, y),) if self.overhang == "left" else ((x, under), (end, under), (end, y))
        left = ((-x, y),) if self.overhang == "right" else ((-end, y), (-end, under), (-x, under))
        return (((-x, -y), (x, -y), *right, *left),)


@frozen
class Ell:
    """An L with its heel at the bottom left. `wall_x` is its upright leg's thickness, and `wall_y` the other's."""

    width: float
    depth: float
    wall_x: float
    wall_y: float
    kind: Literal["ell"] = "ell"

    def __post_init__(self) -> None:
        _require_walls(self, 1)

    @property
    def rings(self) -> tuple[Ring, ...]:
        x, y = self.width / 2, self.depth / 2
        inner_x, inner_y = self.wall_x - x, self.wall_y - y
        return (((-x, -y), (x, -y), (x, inner_y), (inner_x, inner_y), (inner_x, y), (-x, y)),)


@frozen
class Hollow:
    """A box. `wall_x` is the thickness of its left and right walls, and `wall_y` that of the others."""

    width: float
    depth: float
    wall_x: float
    wall_y: float
    kind: Literal["box"] = "box"

    def __post_init__(self) -> None:
        _require_walls(self, 2)

    @property
    def rings(self) -> tuple[Ring, ...]:
        x, y = self.width / 2 - self.wall_x, self.depth / 2 - self.wall_y
        return (*Rectangle(self.width, self.depth).rings, ((-x, -y), (x, -y), (x, y), (-x, y)))


def _require_walls(outline: Ell | Hollow, walls: int) -> None:
    Rectangle(outline.width, outline.depth)
    for thickness, size in ((outline.wall_x, outline.width), (outline.wall_y, outline.depth)):
        require_range(msg("The wall's thickness (cm)"), thickness, _THINNEST, (size - 1) / walls)


Outline = Annotated[Rectangle | Circle | Tee | Ell | Hollow | Polygon, ByKind()]


def face_count(outline: Outline) -> int:
    return 1 if isinstance(outline, Circle) else sum(map(len, outline.rings))


def extent(outline: Outline, axis: int) -> tuple[float, float]:
    """The least and greatest x (axis 0) or y (axis 1)."""
    if isinstance(outline, Circle):
        return -outline.diameter / 2, outline.diameter / 2
    values = [point[axis] for point in outline.rings[0]]
    return min(values), max(values)


def breadth(outline: Outline, axis: int) -> float:
    low, high = extent(outline, axis)
    return high - low


def cut_across(outline: Outline, y: float) -> list[tuple[float, float]]:
    """The stretches of concrete at this level, from left to right."""
    if isinstance(outline, Circle):
        half = max(outline.diameter**2 / 4 - y**2, 0) ** 0.5
        return [(-half, half)]
    met = sorted(
        x1 + (x2 - x1) * (y - y1) / (y2 - y1)
        for ring in outline.rings
        for (x1, y1), (x2, y2) in pairwise((*ring, ring[0]))
        if min(y1, y2) <= y < max(y1, y2)
    )
    return list(zip(met[::2], met[1::2], strict=True))


@lru_cache(maxsize=256)
def webs(outline: Outline) -> list[tuple[float, float]]:
    """A beam without its flanges: the concrete at mid-depth, or any narrower stem of a fifth of its depth or more."""
    if isinstance(outline, Tee):
        return [(-outline.web / 2, outline.web / 2)]
    cuts = [cut_across(outline, sum(extent(outline, 1)) / 2)]
    levels = [] if isinstance(outline, Circle) else sorted({y for ring in outline.rings for _, y in ring})
    for low, high in pairwise(levels):
        below, above = (cut_across(outline, low + share * (high - low)) for share in (0.25, 0.75))
        if high - low >= breadth(outline, 1) / 5 and abs(_width(below) - _width(above)) < (high - low) / 4:
            cuts.append(cut_across(outline, (low + high) / 2))
    return min(cuts, key=lambda cut: round(_width(cut), 6))


def _width(cut: list[tuple[float, float]]) -> float:
    return sum(right - left for left, right in cut)


def web_width(outline: Outline) -> float:
    return _width(webs(outline))


def web_extent(outline: Outline) -> tuple[float, float]:
    found = webs(outline) or [extent(outline, 0)]
    return found[0][0], found[-1][1]


def in_flange(outline: Outline, x: float) -> bool:
    left, right = web_extent(outline)
    return not left <= x <= right


def web_faces(outline: Rectangle | Tee) -> tuple[int, int, int, int]:
    """The numbers of the faces below, to the right of, above and to the left of the web."""
    return 0, 1, 4 if isinstance(outline, Tee) and outline.overhang != "left" else 2, face_count(outline) - 1
