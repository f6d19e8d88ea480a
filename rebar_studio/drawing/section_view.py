"""A column's or a beam's section, dimensioned and called out."""

from functools import lru_cache

from rebar_studio.drawing import layers
from rebar_studio.drawing.labels import count_label, face_label, side_label, size_label, tie_labels
from rebar_studio.drawing.primitives import Disc, Scale
from rebar_studio.drawing.projection import Camera, Picture, polylines, project
from rebar_studio.drawing.sketch import ABOVE, BELOW, LEFT, RIGHT, Sketch, View
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.clearances import layers as bar_layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Pen
from rebar_studio.geometry.support import leg_crossings
from rebar_studio.joints.bars import BAR_ROLES, Bar, Role, X, Y, Z, frame, in_plan, level_frame
from rebar_studio.model.outlines import Circle
from rebar_studio.model.steel import FACES, Crosstie
from rebar_studio.text import tr

_CAMERA = Camera(X, Y, 50.0)


def section_view(layout: Layout, scale: Scale, title: str, subtitle: str = "") -> View:
    outline = layout.section.outline
    sketch = Sketch(scale, _CAMERA, _picture(layout), layout.shape.polygon)
    if isinstance(outline, Circle):
        sketch.items.append(Disc(layers.CONCRETE, 0, outline.diameter / 2, filled=False))
    else:
        sketch.add(*polylines(layout.shape.polygon.boundary, layers.CONCRETE))
    (_column if layout.section.member == "column" else _beam)(sketch, layout)
    if found := [gap.span for gap in gaps(layout)]:
        least = min(span.value for span in found)
        places = [(span.start + span.end) / 2 for span in found if span.value < least + 1e-3]
        # Rounded down, so that the drawing never promises more room than there is.
        sketch.callout([tr("Least clear gap {gap}", gap=scale.length(int(least * 10 + 1e-6) / 10))], places)
    return sketch.finish(title, f"{subtitle}  {size_label(layout.section, scale)}")


@lru_cache(maxsize=64)
def _picture(layout: Layout) -> Picture:
    line = Pen(0, 0).forward(200).path()
    bars = [Bar(b.id, BAR_ROLES[b.role], b.size, line, frame(in_plan(b.at, -100), Z, X)) for b in layout.bars]
    for tie in layout.ties:
        role: Role = "crosstie" if isinstance(tie.tie, Crosstie) else "hoop" if layout.section.member == "column" else "stirrup"
        bars.append(Bar(tie.id, role, tie.size, tie.path, level_frame(tie.tier * layout.tier_height)))
    return project(bars, _CAMERA)


def _column(sketch: Sketch, layout: Layout) -> None:
    left, bottom, right, top = layout.shape.polygon.bounds
    # Bars below and to the left, legs above and to the right.
    for side, start, end in ((BELOW, complex(left, bottom), complex(right, bottom)), (LEFT, complex(left, bottom), complex(left, top))):
        depths = {bar.id: (bar.at / side).real for bar in layout.bars if not bar.bundled_with}
        outer = [layout.bar_by_id[name].at for name, depth in depths.items() if depth > max(depths.values()) - 1.5]
        if outer:
            sketch.chain(side, [start, end, *outer])
        sketch.chain(side, [start, end])
    for axis, side, start in ((0, ABOVE, complex(left, top)), (1, RIGHT, complex(right, bottom))):
        if (lines := leg_crossings(layout, axis)) and lines[0]:
            legs = [complex(leg.at.real, top) if axis == 0 else complex(right, leg.at.imag) for leg in lines[0]]
            sketch.chain(side, [start, complex(right, top), *legs])
    if layout.bars:
        sketch.callout([tr("Main bars {bars}", bars=count_label(layout.bars))], sketch.targets(bar.id for bar in layout.bars))
    _ties(sketch, layout)


def _beam(sketch: Sketch, layout: Layout) -> None:
    left, bottom, right, top = layout.shape.polygon.bounds
    stacks = {face: bar_layers(layout, face) for face in FACES}
    for face, side, y in (("top", ABOVE, top), ("bottom", BELOW, bottom)):
        if stack := stacks["top" if face == "top" else "bottom"]:
            sketch.chain(side, [complex(left, y), complex(right, y), *(bundle.first.at for bundle in stack[0])])
    sketch.chain(BELOW, [complex(left, bottom), complex(right, bottom)])
    if levels := [layer[0].first.at for stack in stacks.values() for layer in stack]:
        sketch.chain(LEFT, [complex(left, bottom), complex(left, top), *levels])
    sketch.chain(LEFT, [complex(left, bottom), complex(left, top)])
    for face in FACES:
        if stack := stacks[face]:
            lines = [face_label(face, (bar for bar in layout.bars if bar.role == face))]
            lines += ["(" + " / ".join(str(sum(len(b.bars) for b in layer)) for layer in stack) + ")"] * (len(stack) > 1)
            sketch.callout([" ".join(lines)], sketch.targets(bundle.first.id for bundle in stack[0]))
    if side_bars := [bar.id for bar in layout.bars if bar.role == "side"]:
        sketch.callout([side_label(layout)], sketch.targets(side_bars))
    _ties(sketch, layout)


def _ties(sketch: Sketch, layout: Layout) -> None:
    if layout.ties:
        lines = tie_labels(layout, sketch.scale, with_middle=True)
        sketch.callout(lines, sketch.targets([layout.ties[0].id]))
