"""The part of a drawing that the user picked, in cm."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import shapely

from rebar_studio.drawing.box import Box
from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.nearby import labels_of
from rebar_studio.files.dxf_in.tracing import Curve, Dot, Label, Tracing, line_of
from rebar_studio.text import msg

MOST_LINES, MOST_POINTS = 5000, 50_000  # in a region, and so in an underlay


@dataclass(frozen=True)
class Scene:
    curves: tuple[Curve, ...]
    dots: tuple[Dot, ...]

    def moved(self, origin: complex, factor: float = 1.0) -> "Scene":
        return Scene(
            tuple(
                replace(it, points=tuple((at - origin) * factor for at in it.points), width=it.width * factor)
                for it in self.curves
            ),
            tuple(replace(it, centre=(it.centre - origin) * factor, radius=it.radius * factor) for it in self.dots),
        )


def scene_of(tracing: Tracing, region: Box, layers: Collection[str] | None) -> Scene:
    """Lines that leave the region are cut at its edge."""
    shown = set(tracing.layers if layers is None else layers)
    region = region.grown(abs(region.size) * 1e-6)
    curves = [part for curve in tracing.curves if curve.layer in shown for part in clipped(curve, region)]
    dots = [dot for dot in tracing.dots if dot.layer in shown and holds(region.grown(-dot.radius), dot.centre)]
    require_few(len(curves), sum(len(curve.points) for curve in curves))
    return Scene(tuple(curves), tuple(dots))


def require_few(lines: int, points: int) -> None:
    if lines > MOST_LINES or points > MOST_POINTS:
        problem = msg(
            "The region holds {lines} lines with {points} points, and the limits are {most_lines} and {most_points}. "
            "Pick a smaller region or fewer layers",
            lines=lines,
            points=points,
            most_lines=MOST_LINES,
            most_points=MOST_POINTS,
        )
        raise InputError(problem)


def holds(box: Box, at: complex) -> bool:
    return box.low.real <= at.real <= box.high.real and box.low.imag <= at.imag <= box.high.imag


def clipped(curve: Curve, region: Box) -> list[Curve]:
    box = Box.around(curve.points)
    if holds(region, box.low) and holds(region, box.high):
        return [curve]
    if not region.overlaps(box):
        return []
    parts = shapely.get_parts(shapely.clip_by_rect(line_of(curve.points), *region.bounds))
    return [replace(curve, points=tuple(complex(*at) for at in part.coords)) for part in parts if part.length]


def labels_near(tracing: Tracing, concrete: Box, origin: complex, factor: float) -> list[Label]:
    """`concrete` is in the file's units."""
    return [_moved(it, origin, factor) for it in labels_of(tracing, concrete)]


def words_in(
    tracing: Tracing, region: Box, layers: Collection[str] | None, origin: complex, factor: float
) -> tuple[Label, ...]:
    shown = (it for it in tracing.words if (layers is None or it.layer in layers) and holds(region, it.at))
    return tuple(_moved(it, origin, factor) for it in shown)


def _moved(label: Label, origin: complex, factor: float) -> Label:
    return replace(label, at=(label.at - origin) * factor, height=label.height * factor)
