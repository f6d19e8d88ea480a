"""Concrete outlines. The origin is the member's axis; x runs right (east in a column) and y up (north)."""

from dataclasses import dataclass
from typing import Annotated, Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model.tagged import ByKind
from rebar_studio.text import msg

Ring = tuple[tuple[float, float], ...]
LEAST_SIDE, GREATEST_SIDE = 15, 1000


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Circle:
    diameter: float
    kind: Literal["circle"] = "circle"

    def __post_init__(self) -> None:
        require_range(msg("The diameter (cm)"), self.diameter, LEAST_SIDE, GREATEST_SIDE)


@dataclass(frozen=True)
class Polygon:
    """Face n runs from point n to the next; the faces of the holes follow."""

    points: Ring
    holes: tuple[Ring, ...] = ()
    kind: Literal["polygon"] = "polygon"

    def __post_init__(self) -> None:
        for ring in self.rings:
            require_range(msg("The number of points"), len(ring), 3, 500)
            require(len(set(ring)) == len(ring), msg("The outline passes through a point twice"))
            for value in (coordinate for point in ring for coordinate in point):
                require_range(msg("A coordinate (cm)"), value, -GREATEST_SIDE, GREATEST_SIDE)

    @property
    def rings(self) -> tuple[Ring, ...]:
        return (self.points, *self.holes)


Outline = Annotated[Rectangle | Circle | Polygon, ByKind()]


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


def least_side(outline: Outline) -> float:
    return min(breadth(outline, 0), breadth(outline, 1))
