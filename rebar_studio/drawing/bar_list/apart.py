"""Each different tie of a section drawn apart, reduced, and lying as it does there. Lengths are mm of annotation."""

import cmath
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.marks import MARK_RADIUS, mark_items
from rebar_studio.drawing.bar_list import wording
from rebar_studio.drawing.bar_list.figures import Figure, crosstie_strokes, mapped, polygon_strokes, round_strokes
from rebar_studio.drawing.bar_list.shapes import BarShape, spiral_shape, tie_shape
from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.primitives import Item, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import Block
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import cross
from rebar_studio.geometry.ties import PlacedTie

_REACHES = (20.0, 16.0, 13.0, 10.0, 8.0)  # that the section's longer side may be reduced to
_LEAST_HEIGHT = 36.0  # a section is never lower, with its dimensions
_LEAST_SIDE, _GAP, _LINE = 3.5, 1.5, 3.8


@dataclass(frozen=True)
class _Drawn:
    figure: Figure
    mark: str
    lines: tuple[str, str]  # the count, and the dimensions

    @cached_property
    def size(self) -> complex:
        return self.figure.box.size

    @property
    def height(self) -> float:
        return max(self.size.imag, 2 * _LINE) + _GAP

    @property
    def label_width(self) -> float:
        return (2 * MARK_RADIUS + _GAP / 2) * bool(self.mark) + max(text_width(line, NOTE) for line in self.lines)


def ties_apart(layout: Layout, scale: Scale, marks: Mapping[str, str] | None = None) -> Block:
    """As large as fits the section's own size. The least stands in as many columns as it needs."""
    left, bottom, right, top = layout.shape.polygon.bounds
    width, height = (right - left) / scale.mm, (top - bottom) / scale.mm
    groups = _alike(layout, marks or {})
    for reach in _REACHES:
        factor = reach / max(right - left, top - bottom)
        drawn = [_drawn(shape, same, mark, factor, scale) for (shape, mark, *_), same in groups.items()]
        if len(_columns(drawn, height)) == 1 and _width(drawn) <= width:
            break
    items: list[Item] = []
    start = 0.0
    for column in _columns(drawn, max(height, _LEAST_HEIGHT)):
        items += _column_items(column, start, scale.mm)
        start += _width(column) + 2 * _GAP
    return Block(tuple(items))


def _alike(layout: Layout, marks: Mapping[str, str]) -> dict[tuple[BarShape, str, str, int], list[PlacedTie]]:
    """Copies that lie along and across the section are drawn both ways."""
    groups: dict[tuple[BarShape, str, str, int], list[PlacedTie]] = {}
    for tie in layout.ties:
        wound = tie.tie.kind == "spiral"
        shape = spiral_shape(tie.path, tie.size, layout.section.spacing) if wound else tie_shape(tie.path, tie.size)
        groups.setdefault((shape, marks.get(tie.id, ""), tie.size.name, _lie(shape)), []).append(tie)
    return groups


def _lie(shape: BarShape) -> int:
    if shape.kind == "crosstie":
        return round(cmath.phase(shape.corners[1] - shape.corners[0]) / cmath.pi * 8) % 8
    return shape.overall.real >= shape.overall.imag


def _drawn(shape: BarShape, same: Sequence[PlacedTie], mark: str, factor: float, scale: Scale) -> _Drawn:
    count = scale.bars(f"{len(same)}-{same[0].size.name}")
    if shape.kind in ("round", "spiral"):
        if shape.pitch:
            count = scale.bars(f"{same[0].size.name}@{scale.length(shape.pitch)}")
        strokes = round_strokes(shape, max(shape.diameter * factor, _LEAST_SIDE) / 2)
        return _Drawn(Figure(strokes), mark, (count, f"Ø{scale.length(shape.diameter)}"))
    if shape.kind == "crosstie":
        run = shape.corners[1] - shape.corners[0]
        half = run / abs(run) * max(shape.sides[0] * factor, 1.5 * _LEAST_SIDE) / 2
        on_left = cross(run, same[0].legs[0].start - shape.corners[0]) > 0
        strokes = crosstie_strokes(shape, -half, half, 0.6 if on_left else -0.6)
        return _Drawn(Figure(strokes), mark, (count, scale.length(shape.sides[0])))
    size = complex(*(max(side * factor, _LEAST_SIDE) for side in (shape.overall.real, shape.overall.imag)))
    strokes = polygon_strokes(shape, mapped(shape.corners, size))
    turned = shape.is_square and not shape.is_upright
    sizes = "×".join(map(scale.length, shape.sides[:2])) if turned else wording.overall(shape, scale)
    return _Drawn(Figure(strokes), mark, (count, sizes))


def _columns(drawn: Sequence[_Drawn], room: float) -> list[list[_Drawn]]:
    columns: list[list[_Drawn]] = []
    for tie in drawn:
        if not columns or sum(it.height for it in (*columns[-1], tie)) - _GAP > room:
            columns.append([])
        columns[-1].append(tie)
    return columns


def _width(column: Sequence[_Drawn]) -> float:
    return max(it.size.real for it in column) + _GAP + max(it.label_width for it in column)


def _column_items(column: Sequence[_Drawn], left: float, mm: float) -> Iterator[Item]:
    widest, top = max(it.size.real for it in column), 0.0
    for tie in column:
        middle = complex(left + widest / 2, top - tie.height / 2)
        yield from tie.figure.items(middle - tie.figure.box.centre, mm)
        at = middle + widest / 2 + _GAP
        if tie.mark:
            yield from mark_items(tie.mark, (at + MARK_RADIUS) * mm, mm)
            at += 2 * MARK_RADIUS + _GAP / 2
        for line, rise in zip(tie.lines, (_LINE / 2, -_LINE / 2), strict=True):
            yield Text(layers.TEXT, (at + 1j * (rise - NOTE / 2)) * mm, line, NOTE * mm)
        top -= tie.height
