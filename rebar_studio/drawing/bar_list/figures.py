"""A shape as one line, not to scale, with its dimensions beside it. Figures are in mm about their own middle."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import shapely

from rebar_studio.drawing import layers
from rebar_studio.drawing.bar_list.shapes import BarShape
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.primitives import Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.paths import cross, unit, xy

Stroke = tuple[complex, ...]
HOOK_LETTERS = "A", "G"
_SIDE_LETTERS = "BCDEFHJKLMNPQRSTUVWXYZ"
_TAIL, _CLEAR = 2.2, 0.5  # mm: of a tie's hook; between a label and its line
_HALF = 8.5  # mm; half the length of a bar that is drawn lying


@dataclass(frozen=True)
class Lengths:
    """What a figure is labelled with: numbers on a sheet, and letters in a spreadsheet."""

    sides: Sequence[str]
    hooks: Sequence[str]
    diameter: str
    offset: str
    run: str


def side_letters(count: int) -> list[str]:
    return [f"{_SIDE_LETTERS[n % len(_SIDE_LETTERS)]}{n // len(_SIDE_LETTERS) or ''}" for n in range(count)]


def letters(shape: BarShape) -> Lengths:
    return Lengths(side_letters(len(shape.sides)), HOOK_LETTERS, "Ø", "", "")


def numbers(shape: BarShape, scale: Scale) -> Lengths:
    sides, hooks = list(map(scale.length, shape.sides)), [scale.length(hook.allowance) for hook in shape.hooks]
    return Lengths(
        sides, hooks, f"Ø{scale.length(shape.diameter)}", scale.length(shape.offset), scale.length(shape.run)
    )


@dataclass(frozen=True)
class Figure:
    strokes: tuple[Stroke, ...]
    labels: tuple[Text, ...] = ()
    breaks: tuple[Stroke, ...] = ()  # where the bar runs on

    @property
    def box(self) -> Box:
        lines = (point for stroke in (*self.strokes, *self.breaks) for point in stroke)
        return Box.around([*lines, *(corner for label in self.labels for corner in label.box.corners)])

    def items(self, at: complex, mm: float) -> list[Polyline | Text]:
        lines = [
            Polyline(layer, tuple((at + point) * mm for point in stroke))
            for layer, strokes in ((layers.SHAPE, self.strokes), (layers.SYMBOL, self.breaks))
            for stroke in strokes
        ]
        return [*lines, *(replace(it, at=(at + it.at) * mm, height=it.height * mm) for it in self.labels)]


def figure(shape: BarShape, labels: Lengths) -> Figure:
    """A polygon has no labels where they would crowd each other."""
    if shape.kind in ("hoop", "u"):
        return _polygon(shape, labels)
    if shape.kind == "crosstie":
        return _crosstie(shape, labels)
    if shape.kind in ("round", "spiral"):
        return Figure(round_strokes(shape, 4.0), (_beside(labels.diameter, 4.5, 1),))
    return _main_bar(shape, labels)


def _beside(text: str, point: complex, way: complex) -> Text:
    """Clear of a line through the point, on the side that `way` faces."""
    half = complex(text_width(text, NOTE) / 2, 0.7 * NOTE)
    if abs(way.real) > 0.26 and abs(way.imag) > 0.26:  # by its corner, which keeps it near a slanting line
        shift = complex(math.copysign(half.real, way.real), math.copysign(half.imag, way.imag)) + way * _CLEAR / 2
    else:
        shift = way * (abs(way.real) * half.real + abs(way.imag) * half.imag + _CLEAR)
    return Text(layers.TEXT, point + shift - 0.5j * NOTE, text, NOTE, "centre")


def _break(at: complex) -> Stroke:
    return tuple(at + point for point in (2j, 0.7j, 0.35j - 0.8, 0.8 - 0.35j, -0.7j, -2j))


def _main_bar(shape: BarShape, labels: Lengths) -> Figure:
    start, end = complex(-_HALF), complex(_HALF)
    if shape.kind == "hooked":
        stroke = (start, *_arc(end - 1 - 1j, 1, 90, 0), end - 4j)
        return Figure((stroke,), (_beside(labels.hooks[0], end - 2j, 1),), (_break(start),))
    if shape.kind == "headed":
        return Figure(((start, end - 0.8), _ring(Box(end - 0.8 - 1.5j, end + 1.5j).corners)), (), (_break(start),))
    if shape.kind == "cranked":
        texts = _beside(labels.run, 1.8j, 1j), _beside(labels.offset, end + 1.2 + 1j, 1)
        guide = (complex(-2), end + 1)
        return Figure(((start, -4, 4 + 2j, end + 2j),), texts, (_break(start), _break(end + 2j), guide))
    return Figure(((start, end),), (), tuple(map(_break, (start, end) if shape.kind == "through" else (start,))))


def _crosstie(shape: BarShape, labels: Lengths) -> Figure:
    ends = (_beside(text, way * _HALF - 1.8j, way) for text, way in zip(labels.hooks, (-1, 1), strict=True))
    return Figure(crosstie_strokes(shape, -_HALF, _HALF, 1.0), (_beside(labels.sides[0], 0, -1j), *ends))


def crosstie_strokes(shape: BarShape, start: complex, end: complex, radius: float) -> tuple[Stroke, ...]:
    """Its hooks turn to the right of the way from `start` to `end`, or to the left if `radius` is negative."""
    way, size = unit(end - start), abs(radius)

    def hook(degrees: int) -> Stroke:
        arc = _arc(-size - 1j * size, size, 90, 90 - degrees)
        points = *arc, arc[-1] + cmath.rect(_TAIL * size, -math.radians(degrees))
        return points if radius > 0 else tuple(point.conjugate() for point in points)

    first, last = (hook(it.degrees) for it in shape.hooks)
    return ((*(start - way * it.conjugate() for it in reversed(first)), *(end + way * it for it in last)),)


def round_strokes(shape: BarShape, radius: float) -> tuple[Stroke, ...]:
    if shape.kind == "spiral":
        return (tuple(cmath.rect(radius * (1 - n / 200), math.radians(15 * n)) for n in range(49)),)
    roots = (cmath.rect(radius, math.radians(degrees)) for degrees in (65, 115))
    return _ring(_arc(0, radius, 0, 345)), *((root, root * (1 - min(_TAIL / radius, 0.5))) for root in roots)


def _arc(centre: complex, radius: float, start: int, end: int) -> Stroke:
    step = 15 if end > start else -15
    return tuple(centre + cmath.rect(radius, math.radians(degrees)) for degrees in range(start, end + step, step))


def _ring(points: Sequence[complex]) -> Stroke:
    return (*points, points[0])


def polygon_strokes(shape: BarShape, corners: Sequence[complex]) -> tuple[Stroke, ...]:
    """Of a hoop or a U through these points, which stand for its own corners."""
    first, last = unit(corners[1] - corners[0]), unit(corners[-2] - corners[-1])
    tail = min(_TAIL, 0.45 * abs(corners[1] - corners[0]), 0.45 * abs(corners[-2] - corners[-1]))
    if shape.kind == "hoop":
        roots = (corners[0] + way * tail / 2 for way in (first, last))
        return tuple(corners), *((root, root + unit(first + last) * tail) for root in roots)
    across = unit(corners[-1] - corners[0])
    return ((corners[0] + unit(first + across) * tail, *corners, corners[-1] + unit(last - across) * tail),)


def mapped(corners: Sequence[complex], size: complex) -> list[complex]:
    """Stretched to this size, about their middle."""
    box = Box.around(corners)
    across, up = size.real / box.size.real, size.imag / box.size.imag
    return [complex(it.real * across, it.imag * up) for it in (corner - box.centre for corner in corners)]


def _polygon(shape: BarShape, labels: Lengths) -> Figure:
    """Level sides are labelled within it if they can be, which keeps a row low."""
    if shape.kind == "hoop" and shape.is_square and shape.is_upright:
        return _rectangle(shape, labels)
    height = 6 if shape.kind == "u" and len(shape.sides) == 3 else 9 if len(shape.sides) <= 4 else 12
    corners = mapped(shape.corners, complex(2 * _HALF, height))
    strokes, middle = polygon_strokes(shape, corners), sum(corners[1:]) / (len(corners) - 1)
    for within in (True, False):
        sides = zip(labels.sides, pairwise(corners), strict=True)
        texts = tuple(_side_label(text, start, end, middle, within) for text, (start, end) in sides)
        if _are_clear(texts, strokes):
            return Figure(strokes, texts)
    return Figure(strokes)


def _rectangle(shape: BarShape, labels: Lengths) -> Figure:
    first = shape.corners[1] - shape.corners[0]
    width, height = labels.sides[:2] if abs(first.real) > abs(first.imag) else labels.sides[1::-1]
    strokes = polygon_strokes(shape, _ring([-_HALF + 3j, _HALF + 3j, _HALF - 3j, -_HALF - 3j]))
    return Figure(strokes, (_beside(width, -3j, 1j), _beside(height, _HALF, 1)))


def _side_label(text: str, start: complex, end: complex, middle: complex, within: bool) -> Text:
    outward = unit(end - start) * 1j * -math.copysign(1, cross(end - start, middle - start))
    return _beside(text, (start + end) / 2, -outward if within and abs(outward.real) < 0.2 else outward)


def _are_clear(texts: Sequence[Text], strokes: Sequence[Stroke]) -> bool:
    boxes, lines = [text.box for text in texts], shapely.MultiLineString([list(map(xy, it)) for it in strokes])
    crossed = any(lines.intersects(shapely.box(*box.bounds)) for box in boxes)
    return not crossed and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
