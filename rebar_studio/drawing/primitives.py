"""What a drawing is made of. Points are complex numbers, in cm at full size.

Views share their items, so none is ever changed. The plain ones are not frozen only because a sheet makes some twenty
thousand, and a frozen one takes three times as long to make.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import Literal

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.layers import DIMENSION, Layer
from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.paths import SAGITTA, cross, dot

TICK, EXTENSION_GAP, EXTENSION_PAST, TEXT_GAP = 1.5, 1.0, 0.8, 1.0  # mm on paper


@dataclass(slots=True, unsafe_hash=True)
class Polyline:
    layer: Layer
    points: tuple[complex, ...]
    closed: bool = False
    bulge: float = 0.0  # of every side: the tangent of a quarter of its arc, anticlockwise
    filled: bool = False
    bulges: tuple[float, ...] = ()  # where they differ: of the side that follows each point

    @property
    def corners(self) -> Iterator[tuple[complex, float]]:
        """Each point, with the bulge of the side that follows it."""
        return zip(self.points, self.bulges or repeat(self.bulge), strict=False)

    @property
    def traced(self) -> tuple[complex, ...]:
        """The line as chords alone. A closed one comes back to its first point."""
        points = self.points + self.points[: self.closed]
        if not (self.bulge or self.bulges):
            return points
        found = [points[0]]
        for (start, bulge), end in zip(self.corners, points[1:], strict=False):
            found += _chords(start, end, bulge) if bulge else (end,)
        return tuple(found)

    @property
    def extremes(self) -> tuple[complex, ...]:
        """Its points, and those at which an arc reaches farthest across or up."""
        if not (self.bulge or self.bulges):
            return self.points
        sides = zip(self.corners, self.points[1:] + self.points[: self.closed], strict=False)
        return self.points + tuple([at for (start, bulge), end in sides if bulge for at in _crests(start, end, bulge)])

    @property
    def box(self) -> Box:
        return Box.around(self.extremes)

    def moved(self, by: complex) -> "Polyline":
        points = tuple([point + by for point in self.points])
        return Polyline(self.layer, points, self.closed, self.bulge, self.filled, self.bulges)


def _crests(start: complex, end: complex, bulge: float) -> list[complex]:
    chord = end - start
    centre = start + chord * complex(0.5, (1 / bulge - bulge) / 4)
    radius = abs(start - centre)
    crests = (centre + radius, centre - radius, centre + 1j * radius, centre - 1j * radius)
    return [at for at in crests if cross(chord, at - start) * bulge < 0]


def _chords(start: complex, end: complex, bulge: float) -> list[complex]:
    """The points of an arc after its first."""
    sweep, rise = 4 * math.atan(bulge), abs(bulge * (end - start)) / 2
    centre = (start + end) / 2 + (end - start) * 0.5j / math.tan(sweep / 2)
    count = math.ceil(math.sqrt(rise / SAGITTA))
    return [*(centre + (start - centre) * cmath.rect(1, sweep * n / count) for n in range(1, count)), end]


@dataclass(slots=True, unsafe_hash=True)
class Disc:
    layer: Layer
    centre: complex
    radius: float
    filled: bool = True

    @property
    def box(self) -> Box:
        reach = complex(self.radius, self.radius)
        return Box(self.centre - reach, self.centre + reach)

    def moved(self, by: complex) -> "Disc":
        return Disc(self.layer, self.centre + by, self.radius, self.filled)


@dataclass(slots=True, unsafe_hash=True)
class Text:
    """One line. `at` lies on its baseline."""

    layer: Layer
    at: complex
    text: str
    height: float
    align: Literal["left", "centre"] = "left"
    angle: float = 0.0  # degrees; at 90 it reads from the bottom up

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    @property
    def box(self) -> Box:
        width, way = self.width, _way(self.angle)
        low = complex(-width / 2 if self.align == "centre" else 0, -0.2 * self.height)
        corners = self.at + low * way, self.at + (low + complex(width, 1.4 * self.height)) * way
        return Box.around(corners) if self.angle else Box(*corners)

    def moved(self, by: complex) -> "Text":
        return Text(self.layer, self.at + by, self.text, self.height, self.align, self.angle)


def _way(degrees: float) -> complex:
    return 1 if degrees == 0 else 1j if degrees == 90 else cmath.rect(1, math.radians(degrees))


Plain = Polyline | Disc | Text


@dataclass(frozen=True)
class Dimension:
    """Measures from `start` to `end`, along its `angle`. Its number is never given: it replaces `<>` in `wording`."""

    start: complex
    end: complex
    line: complex  # a point on the dimension line
    angle: float
    scale: Scale
    text_at: complex = 0  # the middle of the text's baseline
    wording: str = "<>"

    @property
    def along(self) -> complex:
        return _way(self.angle)

    @cached_property
    def feet(self) -> tuple[complex, complex]:
        first, second = (
            self.line + self.along * dot(point - self.line, self.along) for point in (self.start, self.end)
        )
        return first, second

    @cached_property
    def label(self) -> Text:
        text = self.wording.replace("<>", self.scale.length(abs(dot(self.end - self.start, self.along))))
        return Text(DIMENSION, self.text_at, text, NOTE * self.scale.mm, "centre", self.angle)

    def lines(self) -> Iterator[Polyline]:
        mm, tick = self.scale.mm, self.along * (1 + 1j) * TICK / 2 * self.scale.mm
        yield Polyline(DIMENSION, self.feet)
        for point, foot in zip((self.start, self.end), self.feet, strict=True):
            if abs(foot - point) > EXTENSION_GAP * mm:
                way = (foot - point) / abs(foot - point)
                yield Polyline(DIMENSION, (point + way * EXTENSION_GAP * mm, foot + way * EXTENSION_PAST * mm))
            yield Polyline(DIMENSION, (foot - tick, foot + tick))

    @property
    def box(self) -> Box:
        return Box.around([self.start, self.end, *self.feet, (box := self.label.box).low, box.high])

    def moved(self, by: complex) -> "Dimension":
        start, end, line, text_at = self.start + by, self.end + by, self.line + by, self.text_at + by
        return Dimension(start, end, line, self.angle, self.scale, text_at, self.wording)


Item = Plain | Dimension


def box_of(items: Iterable[Item]) -> Box:
    points: list[complex] = []
    for item in items:
        points += item.extremes if isinstance(item, Polyline) else ((box := item.box).low, box.high)
    return Box.around(points)


def enlarged(item: Plain, factor: float) -> Plain:
    """About the origin."""
    if isinstance(item, Polyline):
        points = tuple([point * factor for point in item.points])
        return Polyline(item.layer, points, item.closed, item.bulge, item.filled, item.bulges)
    if isinstance(item, Disc):
        return Disc(item.layer, item.centre * factor, item.radius * factor, item.filled)
    return Text(item.layer, item.at * factor, item.text, item.height * factor, item.align, item.angle)


def flattened(items: Iterable[Item]) -> Iterator[Plain]:
    for item in items:
        if isinstance(item, Dimension):
            yield from item.lines()
            yield item.label
        else:
            yield item
