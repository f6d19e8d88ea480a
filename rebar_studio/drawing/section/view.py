"""A column's or a beam's section, dimensioned and called out."""

from collections import Counter
from dataclasses import replace
from functools import lru_cache

from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.callouts import Line
from rebar_studio.drawing.annotating.labels import Labels, gap_label, size_label
from rebar_studio.drawing.annotating.own import annotation_items
from rebar_studio.drawing.annotating.sketch import ABOVE, BELOW, LEFT, RIGHT, Dragged, Sketch
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.projection import Picture, body_of, project
from rebar_studio.drawing.linework import polylines
from rebar_studio.drawing.primitives import Disc
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.view import View
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.clearances import layers as bar_layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import legs_met, quarter_levels
from rebar_studio.geometry.paths import Pen, dot
from rebar_studio.joints.bars import BAR_ROLES, Bar, X, Y, Z, frame, in_plan
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.notation import bars_text
from rebar_studio.model.outlines import Circle, web_extent
from rebar_studio.model.steel import FACES
from rebar_studio.text import tr

_CAMERA = Camera(X, Y, 50.0)
_FEW = 4


def section_view(layout: Layout, scale: Scale, title: str, dragged: Dragged | None = None) -> View:
    """A section on its own, with the user's dimensions and notes."""
    sketch = bare_section(layout, scale)
    sketch.add_own([item for note in layout.section.annotations for item in annotation_items(layout, note, scale)])
    _annotate(sketch, layout, Labels(scale))
    return sketch.finish("section", title, size_label(layout.section, scale), dragged or {}, of_joint=False)


def member_view(layout: Layout, labels: Labels, key: str, title: str, subtitle: str, dragged: Dragged) -> View:
    """A section on a joint's sheet."""
    sketch = bare_section(layout, labels.scale)
    _annotate(sketch, layout, labels)
    subtitle = tr("{parts} {text}", parts=subtitle, text=size_label(layout.section, labels.scale))
    return sketch.finish(key, title, subtitle, dragged, of_joint=False)


def bare_section(layout: Layout, scale: Scale) -> Sketch:
    sketch, outline = Sketch(scale, _CAMERA, section_picture(layout), _body(layout)), layout.section.outline
    if isinstance(outline, Circle):
        sketch.items.append(Disc(layers.CONCRETE, 0, outline.diameter / 2, filled=False))
    else:
        sketch.add(*polylines(layout.shape.polygon.boundary, layers.CONCRETE))
    return sketch


def _annotate(sketch: Sketch, layout: Layout, labels: Labels) -> None:
    (_column if layout.section.member == "column" else _beam)(sketch, layout, labels)
    if layout.ties:
        first = layout.ties[0]
        targets = sketch.targets([first.id]) or [first.path.pieces[-1].start]  # even if it is hidden
        sketch.callout("ties", labels.ties(layout, with_middle=True), targets)
    odd_sizes(sketch, layout)
    if found := [gap.span for gap in gaps(layout)]:
        least = min(span.value for span in found)
        spans = ((span.start, span.end) for span in found if span.value < least + 1e-3)
        sketch.gap("gap", gap_label(least, sketch.scale), spans)
    if laps := [bar for bar in layout.bars if bar.lap]:
        text = tr("Lap partners {bars}", bars=sketch.scale.bars(bars_text(bar.size for bar in laps)))
        sketch.callout("laps", [Line(text)], sketch.targets(bar.id for bar in laps))


def odd_sizes(sketch: Sketch, layout: Layout) -> None:
    """Where sizes are mixed, the rarer ones are pointed out: each bar of a few, or one of many."""
    for role in dict.fromkeys(bar.role for bar in layout.bars):
        bars = [bar for bar in layout.bars if bar.role == role and not bar.bundled_with]
        for size, count in Counter(bar.size for bar in bars).most_common()[1:]:
            names = [bar.id for bar in bars if bar.size == size]
            for own in [[name] for name in names] if count <= _FEW else [names]:
                sketch.callout(f"size {own[0]}", [Line(sketch.scale.bars(size.name))], sketch.targets(own))


def steps(sketch: Sketch, layout: Layout, side: complex) -> None:
    """To each corner of an outline that has more to it than its width and depth."""
    corners = [edge.start for edge in layout.shape.edges]
    if 2 < len({round(dot(corner, side * 1j), 2) for corner in corners}) <= 10:
        sketch.chain(side, corners)


def _cover(sketch: Sketch, layout: Layout, side: complex) -> None:
    """From face to face by way of the outside of the ties, which also gives the size to bend them to."""
    if layout.ties:
        concrete = Box.of(layout.shape.polygon.bounds)
        if layout.section.member == "beam" and side.imag:
            left, right = web_extent(layout.section.outline)
            concrete = Box(complex(left, concrete.low.imag), complex(right, concrete.high.imag))
        ties = Box.holding(Box.of(tie.line.bounds).grown(tie.size.radius) for tie in layout.ties)
        sketch.chain(side, [*concrete.corners, *ties.corners])


def _legs(sketch: Sketch, layout: Layout, side: complex) -> None:
    concrete = Box.of(layout.shape.polygon.bounds)
    axis, areas = 0 if side.imag else 1, {tie.id: tie.size.area for tie in layout.ties}
    lines = [legs_met(layout, axis, level) for level in quarter_levels(layout, axis)]
    # A slanting leg has no one place to dimension to.
    legs = [leg for leg in (lines[-(side in (ABOVE, RIGHT))] if lines else ()) if leg.area > 0.97 * areas[leg.tie]]
    if len(legs) > 2:
        face = max(dot(corner, side) for corner in concrete.corners)
        sketch.chain(side, [leg.at + side * (face - dot(leg.at, side)) for leg in legs])


@lru_cache(maxsize=64)
def section_picture(layout: Layout) -> Picture:
    line = Pen(0, 0).forward(200).path()
    bars = [Bar(b.id, BAR_ROLES[b.role], b.size, line, frame(in_plan(b.at, -100), Z, X)) for b in layout.bars]
    picture, laps = project(bars + TieSet(0.0, layout).bars, _CAMERA), [bar.at for bar in layout.bars if bar.lap]
    items = (
        replace(it, filled=False) if isinstance(it, Disc) and any(abs(it.centre - at) < 1e-6 for at in laps) else it
        for it in picture.items
    )
    return replace(picture, items=tuple(items))


@lru_cache(maxsize=64)
def _body(layout: Layout) -> BaseGeometry:
    return body_of(section_picture(layout), layout.shape.polygon)


def _column(sketch: Sketch, layout: Layout, labels: Labels) -> None:
    left, bottom, right, top = layout.shape.polygon.bounds
    # Bars below and to the left, legs above and to the right.
    for side, start, end in (
        (BELOW, complex(left, bottom), complex(right, bottom)),
        (LEFT, complex(left, bottom), complex(left, top)),
    ):
        depths = {bar.id: (bar.at / side).real for bar in layout.bars if not bar.bundled_with}
        outer = [layout.bar_by_id[name].at for name, depth in depths.items() if depth > max(depths.values()) - 1.5]
        if len(outer) > 1 and layout.shape.normals:
            sketch.chain(side, [start, end, *outer])
        steps(sketch, layout, side)
        sketch.chain(side, [start, end])
    for side in (ABOVE, RIGHT):
        _legs(sketch, layout, side)
        _cover(sketch, layout, side)
    bars = [bar for bar in layout.bars if not bar.lap]
    sketch.callout("main", labels.main(bars), sketch.targets(bar.id for bar in bars))


def _beam(sketch: Sketch, layout: Layout, labels: Labels) -> None:
    left, bottom, right, top = layout.shape.polygon.bounds
    stacks = {face: bar_layers(layout, face) for face in FACES}
    for stack, side, y in ((stacks["top"], ABOVE, top), (stacks["bottom"], BELOW, bottom)):
        if stack:
            faces = [complex(x, y) for x in (web_extent(layout.section.outline) if side == BELOW else (left, right))]
            sketch.chain(side, [*faces, *(bundle.first.at for bundle in stack[0])])
    _legs(sketch, layout, BELOW)
    steps(sketch, layout, BELOW)
    sketch.chain(BELOW, [complex(left, bottom), complex(right, bottom)])
    _cover(sketch, layout, ABOVE)
    _cover(sketch, layout, RIGHT)
    if levels := [layer[0].first.at for stack in stacks.values() for layer in stack]:
        sketch.chain(LEFT, [complex(left, bottom), complex(left, top), *levels])
    steps(sketch, layout, LEFT)
    sketch.chain(LEFT, [complex(left, bottom), complex(left, top)])
    for face in (face for face in FACES if stacks[face]):
        sketch.callout(face, labels.face(layout, face), sketch.targets(bundle.first.id for bundle in stacks[face][0]))
    sketch.callout("side", [labels.side(layout)], sketch.targets(bar.id for bar in layout.bars if bar.role == "side"))
