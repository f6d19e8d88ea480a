"""Whether a drawing still shows the section that is embedded in it. Someone may have changed it in CAD."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Polyline
from rebar_studio.drawing.section.view import section_picture
from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.bars import Drawn, distinct, places_of
from rebar_studio.files.dxf_in.callouts import bar_callouts, tie_callouts
from rebar_studio.files.dxf_in.outlines import Concrete
from rebar_studio.files.dxf_in.rings import is_bar
from rebar_studio.files.dxf_in.scene import Scene
from rebar_studio.files.dxf_in.ties import find_ties, unexplained
from rebar_studio.files.dxf_in.tracing import Label, Own, line_of
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.geometry.outline import shape_of
from rebar_studio.model.outlines import Outline

_SAME = 0.09  # cm; more than the chords of a bend stray, and less than two sizes of tie differ


def box_of(outline: Outline) -> Box:
    left, bottom, right, top = shape_of(outline).polygon.bounds
    return Box(complex(left, bottom), complex(right, top))


def own_origin(own: Own, concrete: Concrete) -> complex:
    """Where the section's origin would be, for the drawing may have been moved."""
    return concrete.origin + box_of(concrete.outline).centre - box_of(own.section.outline).centre


def added_to(own: Own, scene: Scene, labels: Sequence[Label]) -> Scene | None:
    """What else is drawn, apart from our annotation. None if the section itself is not as it was."""
    try:
        layout = lay_out(own.section)
    except InputError:
        return None
    if _callouts(labels) - _callouts([Label("", 0, 1, text) for text in own.texts]) or not _same_bars(layout, scene):
        return None
    large = [dot.curve for dot in scene.dots if not is_bar(dot)]
    curves = [curve for curve in (*scene.curves, *large) if not curve.annotation]
    steel = [line_of(it.traced) for it in section_picture(layout).items if isinstance(it, Polyline)]
    expected = [layout.shape.polygon.boundary, *steel]
    if not _ground([line_of(curve.points) for curve in curves]).covers(shapely.union_all(expected)):
        return None
    added = unexplained(curves, _ground(expected))
    places = places_of([Drawn(bar.at, bar.size.radius, bar.size) for bar in layout.bars], layout.shape, [])
    inside = [curve for curve in added if layout.shape.polygon.covers(line_of(curve.points))]
    if any(curve.closed for curve in inside) or find_ties(inside, places, [], []):
        return None
    return Scene(tuple(added), tuple(dot for dot in scene.dots if is_bar(dot) and layout.shape.depth(dot.centre) <= 0))


def _ground(lines: Sequence[BaseGeometry]) -> BaseGeometry:
    return shapely.union_all(shapely.buffer(lines, _SAME, quad_segs=2))


def _callouts(labels: Sequence[Label]) -> set[object]:
    bars = {(it.count, it.size) for it in bar_callouts(labels)}
    return {*bars, *((it.size, it.spacing, it.mid_spacing) for it in tie_callouts(labels))}


def _same_bars(layout: Layout, scene: Scene) -> bool:
    dots = distinct(dot for dot in scene.dots if is_bar(dot) and layout.shape.depth(dot.centre) > 0)
    return len(dots) == len(layout.bars) and all(
        ((abs(layout.centres - dot.centre) < 0.02) & (abs(layout.radii - dot.radius) < 0.02)).any() for dot in dots
    )
