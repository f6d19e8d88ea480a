"""A column's or a beam's section, dimensioned and called out."""

import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotations import annotation_items
from rebar_studio.drawing.labels import bundle_labels, count_label, face_label, side_label, size_label, tie_labels
from rebar_studio.drawing.primitives import Box, Disc, Polyline, Scale
from rebar_studio.drawing.projection import Camera, Picture, polylines, project
from rebar_studio.drawing.sketch import ABOVE, BELOW, LEFT, RIGHT, Sketch, View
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


def section_view(layout: Layout, scale: Scale, title: str, subtitle: str = "") -> View:
    outline = layout.section.outline
    sketch = Sketch(scale, _CAMERA, _picture(layout), layout.shape.polygon)
    if isinstance(outline, Circle):
        sketch.items.append(Disc(layers.CONCRETE, 0, outline.diameter / 2, filled=False))
    else:
        sketch.add(*polylines(layout.shape.polygon.boundary, layers.CONCRETE))
    sketch.add_own([item for note in layout.section.annotations for item in annotation_items(layout, note, scale)])
    (_column if layout.section.member == "column" else _beam)(sketch, layout)
    _odd_sizes(sketch, layout)
    _least_gap(sketch, layout)
    if laps := [bar.id for bar in layout.bars if bar.lap]:
        sizes = bars_text(layout.bar_by_id[name].size for name in laps)
        sketch.callout([tr("Lap partners {bars}", bars=sizes)], sketch.targets(laps))
    return sketch.finish(title, f"{subtitle}  {size_label(layout.section, scale)}", of_joint=False)


def _odd_sizes(sketch: Sketch, layout: Layout) -> None:
    """Where sizes are mixed, the rarer ones are pointed out: each bar of a few, or one of many."""
    for role in dict.fromkeys(bar.role for bar in layout.bars):
        bars = [bar for bar in layout.bars if bar.role == role and not bar.bundled_with]
        for size, count in Counter(bar.size for bar in bars).most_common()[1:]:
            names = [bar.id for bar in bars if bar.size == size]
            for own in [[name] for name in names] if count <= _FEW else [names]:
                sketch.callout([size.name], sketch.targets(own))


def _least_gap(sketch: Sketch, layout: Layout) -> None:
    if found := [gap.span for gap in gaps(layout)]:
        least = min(span.value for span in found)
        places = {(span.start + span.end) / 2: span for span in found if span.value < least + 1e-3}
        shown = sketch.scale.length(math.floor(least * 10 + 1e-6) / 10)  # never promises more room than there is
        if (chosen := sketch.callout([tr("Least clear gap {gap}", gap=shown)], list(places))) is not None:
            sketch.items.append(Polyline(layers.LEADER, (places[chosen].start, places[chosen].end)))


def _steps(sketch: Sketch, layout: Layout, side: complex) -> None:
    """To each corner of an outline that has more to it than its width and depth."""
    corners = [edge.start for edge in layout.shape.edges]
    if 2 < len({round(dot(corner, side * 1j), 2) for corner in corners}) <= 10:
        sketch.chain(side, corners)


def _cover(sketch: Sketch, layout: Layout, side: complex) -> None:
    """From face to face by way of the outside of the ties, which also gives the size to bend them to."""
    if layout.ties:
        concrete = Box.around(complex(*corner) for corner in layout.shape.polygon.exterior.coords)
        if layout.section.member == "beam" and side.imag:
            left, right = web_extent(layout.section.outline)
            concrete = Box(complex(left, concrete.low.imag), complex(right, concrete.high.imag))
        ties = Box.around(
            corner
            for tie in layout.ties
            for corner in Box.around(complex(*at) for at in tie.line.envelope.exterior.coords)
            .grown(tie.size.radius)
            .corners
        )
        sketch.chain(side, [*concrete.corners, *ties.corners])


def _legs(sketch: Sketch, layout: Layout, side: complex) -> None:
    concrete = Box.around(complex(*corner) for corner in layout.shape.polygon.exterior.coords)
    axis, areas = 0 if side.imag else 1, {tie.id: tie.size.area for tie in layout.ties}
    lines = [legs_met(layout, axis, level) for level in quarter_levels(layout, axis)]
    # A slanting leg has no one place to dimension to.
    legs = [leg for leg in (lines[-(side in (ABOVE, RIGHT))] if lines else ()) if leg.area > 0.97 * areas[leg.tie]]
    if len(legs) > 2:
        face = max(dot(corner, side) for corner in concrete.corners)
        sketch.chain(side, [leg.at + side * (face - dot(leg.at, side)) for leg in legs])


@lru_cache(maxsize=64)
def _picture(layout: Layout) -> Picture:
    line = Pen(0, 0).forward(200).path()
    bars = [Bar(b.id, BAR_ROLES[b.role], b.size, line, frame(in_plan(b.at, -100), Z, X)) for b in layout.bars]
    picture, laps = project(bars + TieSet(0.0, layout).bars, _CAMERA), [bar.at for bar in layout.bars if bar.lap]
    items = (
        replace(it, filled=False) if isinstance(it, Disc) and any(abs(it.centre - at) < 1e-6 for at in laps) else it
        for it in picture.items
    )
    return replace(picture, items=tuple(items))


def _column(sketch: Sketch, layout: Layout) -> None:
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
        _steps(sketch, layout, side)
        sketch.chain(side, [start, end])
    for side in (ABOVE, RIGHT):
        _legs(sketch, layout, side)
        _cover(sketch, layout, side)
    if bars := [bar for bar in layout.bars if not bar.lap]:
        lines = [tr("Main bars {bars}", bars=count_label(bars)), *bundle_labels(bars)]
        sketch.callout(lines, sketch.targets(bar.id for bar in bars))
    _ties(sketch, layout)


def _beam(sketch: Sketch, layout: Layout) -> None:
    left, bottom, right, top = layout.shape.polygon.bounds
    stacks = {face: bar_layers(layout, face) for face in FACES}
    for stack, side, y in ((stacks["top"], ABOVE, top), (stacks["bottom"], BELOW, bottom)):
        if stack:
            faces = [complex(x, y) for x in (web_extent(layout.section.outline) if side == BELOW else (left, right))]
            sketch.chain(side, [*faces, *(bundle.first.at for bundle in stack[0])])
    _legs(sketch, layout, BELOW)
    _steps(sketch, layout, BELOW)
    sketch.chain(BELOW, [complex(left, bottom), complex(right, bottom)])
    _cover(sketch, layout, ABOVE)
    _cover(sketch, layout, RIGHT)
    if levels := [layer[0].first.at for stack in stacks.values() for layer in stack]:
        sketch.chain(LEFT, [complex(left, bottom), complex(left, top), *levels])
    _steps(sketch, layout, LEFT)
    sketch.chain(LEFT, [complex(left, bottom), complex(left, top)])
    for face in FACES:
        if stack := stacks[face]:
            lines = [face_label(face, (bar for bar in layout.bars if bar.role == face))]
            lines += [
                "(" + " / ".join(str(sum(not bar.lap for it in layer for bar in it.bars)) for layer in stack) + ")"
            ] * (len(stack) > 1)
            sketch.callout(
                [" ".join(lines), *bundle_labels([bar for bar in layout.bars if bar.role == face])],
                sketch.targets(bundle.first.id for bundle in stack[0]),
            )
    if side_bars := [bar.id for bar in layout.bars if bar.role == "side"]:
        sketch.callout([side_label(layout)], sketch.targets(side_bars))
    _ties(sketch, layout)


def _ties(sketch: Sketch, layout: Layout) -> None:
    if layout.ties:
        first, lines = layout.ties[0], tie_labels(layout, sketch.scale, with_middle=True)
        sketch.callout(lines, sketch.targets([first.id]) or [first.path.pieces[-1].start])  # even if it is hidden
