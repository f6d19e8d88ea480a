"""What a drawing is made of. Points are complex numbers, in cm at full size."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from rebar_studio.drawing.layers import DIMENSION, Layer
from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.geometry.paths import dot
from rebar_studio.model.bars import with_metric_names
from rebar_studio.model.sheets import BarNames, SheetSettings, Units
from rebar_studio.text import number

PER_CM: dict[Units, int] = {"cm": 1, "mm": 10}
TICK, EXTENSION_GAP, EXTENSION_PAST, TEXT_GAP = 1.5, 1.0, 0.8, 1.0  # mm on paper


@dataclass(frozen=True)
class Scale:
    ratio: int  # 20 for 1:20
    units: Units
    lettering: float = 1.0  # how much larger than usual all annotation is
    bar_names: BarNames = "#"

    @staticmethod
    def of(settings: SheetSettings, ratio: int) -> "Scale":
        return Scale(ratio, settings.units, settings.text_height / NOTE, settings.bar_names)

    @property
    def paper(self) -> float:
        """The length that plots as one millimetre."""
        return self.ratio / 10

    @property
    def mm(self) -> float:
        """The unit of annotation: a millimetre on paper, or more where the office letters larger."""
        return self.paper * self.lettering

    def bars(self, notation: str) -> str:
        """`6-#8` as the office writes it. Not for names that users type."""
        return with_metric_names(notation) if self.bar_names == "D" else notation

    def length(self, cm: float) -> str:
        """To the nearest millimetre, in the drawing's units."""
        return number(cm * PER_CM[self.units], 1 if self.units == "cm" else 0)

    def __str__(self) -> str:
        return f"1:{self.ratio}"


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        return self.low, complex(self.high.real, self.low.imag), self.high, complex(self.low.real, self.high.imag)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.low.real, self.low.imag, self.high.real, self.high.imag

    def grown(self, margin: float) -> "Box":
        return Box(self.low - complex(margin, margin), self.high + complex(margin, margin))

    def overlaps(self, other: "Box") -> bool:
        ahead, behind = self.high - other.low, other.high - self.low
        return min(ahead.real, ahead.imag, behind.real, behind.imag) > 1e-6


@dataclass(frozen=True)
class Polyline:
    layer: Layer
    points: tuple[complex, ...]
    closed: bool = False
    bulge: float = 0.0  # of every side: the tangent of a quarter of its arc, anticlockwise
    filled: bool = False

    @property
    def box(self) -> Box:
        return Box.around(self.points)

    def moved(self, by: complex) -> "Polyline":
        return replace(self, points=tuple(point + by for point in self.points))


@dataclass(frozen=True)
class Disc:
    layer: Layer
    centre: complex
    radius: float
    filled: bool = True

    @property
    def box(self) -> Box:
        return Box(self.centre, self.centre).grown(self.radius)

    def moved(self, by: complex) -> "Disc":
        return replace(self, centre=self.centre + by)


@dataclass(frozen=True)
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
        left = -self.width / 2 if self.align == "centre" else 0
        corners = complex(left, -0.2 * self.height), complex(left + self.width, 1.2 * self.height)
        return Box.around(self.at + corner * _way(self.angle) for corner in corners)

    def moved(self, by: complex) -> "Text":
        return replace(self, at=self.at + by)


def _way(degrees: float) -> complex:
    return 1j if degrees == 90 else cmath.rect(1, math.radians(degrees))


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

    @property
    def feet(self) -> tuple[complex, complex]:
        first, second = (
            self.line + self.along * dot(point - self.line, self.along) for point in (self.start, self.end)
        )
        return first, second

    @property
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
        return Box.around([self.start, self.end, *self.feet, *self.label.box.corners])

    def moved(self, by: complex) -> "Dimension":
        return replace(self, start=self.start + by, end=self.end + by, line=self.line + by, text_at=self.text_at + by)


Item = Plain | Dimension


def box_of(items: Iterable[Item]) -> Box:
    return Box.around(corner for item in items for box in [item.box] for corner in (box.low, box.high))


def flattened(items: Iterable[Item]) -> Iterator[Plain]:
    for item in items:
        if isinstance(item, Dimension):
            yield from item.lines()
            yield item.label
        else:
            yield item
