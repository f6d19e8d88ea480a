"""Makes an underlay from what a drawing leaves over."""

import cmath
import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from rebar_studio.drawing.box import Box
from rebar_studio.files.dxf_in.scene import clipped, holds, words_in
from rebar_studio.files.dxf_in.tracing import Label, Tracing
from rebar_studio.geometry.paths import circumcentre
from rebar_studio.model import limits
from rebar_studio.model.underlay import FARTHEST, Arc, Segment, Underlay, UnderlayText

Line = Sequence[complex]
_PLACES = 4  # of a cm
_GREATEST_TURN = math.radians(25)  # between two chords of an arc; a polygon of up to 14 sides stays one
_STRAY = 0.002  # cm


def underlay_of_lines(lines: Iterable[Line]) -> Underlay:
    """Runs of equal chords become arcs again, which have a centre to snap to and no false corners."""
    segments, arcs = dict[Segment, None](), dict[Arc, None]()
    for line in lines:
        start = 0
        while start < len(line) - 1:
            end = _run_end(line, start)
            if end - start >= 3 and (arc := _arc(line[start : end + 1])):
                arcs[arc] = None
            else:
                end = end if end - start >= 3 else start + 1
                segments.update(((*_xy(line[n]), *_xy(line[n + 1])), None) for n in range(start, end))
            start = end
    return Underlay(section="", segments=tuple(it for it in segments if it[:2] != it[2:]), arcs=tuple(arcs))


def _xy(at: complex) -> tuple[float, float]:
    return round(at.real, _PLACES) + 0.0, round(at.imag, _PLACES) + 0.0


def _run_end(line: Line, start: int) -> int:
    """The last point of the chords that are as long as the first, and turn alike."""
    end, first = start + 1, None
    while end + 1 < len(line) and line[end] != line[end - 1]:
        step = (line[end + 1] - line[end]) / (line[end] - line[end - 1])
        first = first or step
        if abs(abs(step) - 1) > 0.01 or abs(step - first) > 0.01 or not 1e-3 < abs(cmath.phase(step)) < _GREATEST_TURN:
            break
        end += 1
    return end


def _arc(points: Line) -> Arc | None:
    count = len(points) - 1
    centre = circumcentre(points[0], points[count // 3], points[2 * count // 3])
    radius = abs(points[0] - centre)
    if not 0.01 < radius < FARTHEST / 2 or any(abs(abs(at - centre) - radius) > _STRAY for at in points):
        return None
    sweep = sum(cmath.phase((points[n + 1] - centre) / (points[n] - centre)) for n in range(count))
    start = math.degrees(cmath.phase(points[0 if sweep > 0 else -1] - centre)) % 360
    return *_xy(centre), round(radius, _PLACES), round(start, 3), min(round(math.degrees(abs(sweep)), 3), 360.0)


def underlay_texts(words: Iterable[Label]) -> tuple[UnderlayText, ...]:
    return tuple(
        UnderlayText(x=x, y=y, height=round(it.height, _PLACES), text=it.text[: limits.NOTE], angle=it.angle % 360.0)
        for it in words
        for x, y in [_xy(it.at)]
    )


def whole_region(tracing: Tracing, region: Box, layers: Collection[str], cm_per_unit: float) -> Underlay:
    """All that lies in it. The origin is the middle of its lines, without the dimensions."""
    curves = [part for it in tracing.curves if it.layer in layers for part in clipped(it, region)]
    dots = [it for it in tracing.dots if it.layer in layers and holds(region, it.centre)]
    points = [at for curve in curves if not curve.annotation for at in curve.points]
    points += [it.centre + it.radius * way for it in dots for way in (1 + 1j, -1 - 1j)]
    origin = Box.around(points).centre if points else region.centre
    lines = underlay_of_lines([(at - origin) * cm_per_unit for at in it.points] for it in curves)
    radii = (max(round(it.radius * cm_per_unit, _PLACES), 0.001) for it in dots)
    circles = (
        (*_xy((it.centre - origin) * cm_per_unit), radius, 0.0, 360.0) for it, radius in zip(dots, radii, strict=True)
    )
    texts = underlay_texts(words_in(tracing, region, layers, origin, cm_per_unit))
    return replace(lines, arcs=(*lines.arcs, *circles), texts=texts)
