"""A drawing as plain figures, in its file's own units."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import text_width
from rebar_studio.geometry.paths import circumcentre, cross, xy
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg

UNITS = {"mm": 0.1, "cm": 1.0, "m": 100.0, "in": 2.54}  # in cm
UNSTATED = msg("The file does not state its units")


@dataclass(frozen=True, eq=False)
class Curve:
    layer: str
    points: tuple[complex, ...]  # arcs are chords, and a closed curve ends at its first point
    width: float = 0.0  # of a wide polyline
    annotation: bool = False  # part of a dimension or a leader, or on a layer that is named for those

    @property
    def closed(self) -> bool:
        return self.points[0] == self.points[-1]


@dataclass(frozen=True, eq=False)
class Dot:
    """A circle, a donut or a round fill, of any size."""

    layer: str
    centre: complex
    radius: float
    filled: bool

    @property
    def curve(self) -> Curve:
        return Curve(self.layer, round_points(self.centre, self.radius))


@dataclass(frozen=True, eq=False)
class Label:
    layer: str
    at: complex  # the left end of its baseline
    height: float
    text: str
    angle: float = 0.0

    @property
    def middle(self) -> complex:
        return self.at + complex(text_width(self.text, self.height), self.height) * cmath.rect(
            0.5, math.radians(self.angle)
        )


@dataclass(frozen=True)
class Measure:
    """A linear dimension: the middle of what it measures, its length as drawn, and the number that it shows."""

    at: complex
    length: float
    shown: float


@dataclass(frozen=True)
class Own:
    """What one of our own files says that it shows, and the texts that it was written with."""

    section: Section
    texts: tuple[str, ...]


@dataclass(frozen=True)
class Region:
    """Where a section seems to be, and the title near it."""

    concrete: Box
    name: str = ""

    @property
    def box(self) -> Box:
        return self.concrete.grown(0.1 * min(xy(self.concrete.size)))


@dataclass(frozen=True, eq=False)
class Tracing:
    curves: tuple[Curve, ...] = ()
    dots: tuple[Dot, ...] = ()
    words: tuple[Label, ...] = ()
    layers: tuple[str, ...] = ()
    box: Box | None = None
    declared: str | None = None
    units: str = "cm"  # the likeliest
    units_reason: Message = UNSTATED
    units_sure: bool = False
    regions: tuple[Region, ...] = ()
    notes: tuple[Message, ...] = ()
    measures: tuple[Measure, ...] = ()
    own: Own | None = None


def round_points(centre: complex, radius: float, count: int = 72) -> tuple[complex, ...]:
    points = [centre + cmath.rect(radius, math.tau * n / count) for n in range(count)]
    return (*points, points[0])


def circle_through(points: Sequence[complex]) -> tuple[complex, float] | None:
    """The centre and radius of a closed line that is round."""
    if len(points) < 17:
        return None
    third = len(points) // 3
    a, b, c = points[0], points[third], points[2 * third]
    if abs(cross(b - a, c - a)) <= 1e-3 * abs(b - a) ** 2:
        return None
    centre = circumcentre(a, b, c)
    middles = ((start + end) / 2 for start, end in pairwise(points))
    radii = [abs(at - centre) for at in points]
    if max(radii) > 1.01 * min(radii) or min(abs(at - centre) for at in middles) < 0.975 * max(radii):
        return None
    box = Box.around(points)
    return box.centre if abs(box.centre - centre) < 1e-3 * max(radii) else centre, sum(radii) / len(radii)


def line_of(points: Iterable[complex]) -> shapely.LineString:
    return shapely.LineString([xy(at) for at in points])
