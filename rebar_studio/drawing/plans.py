"""The three plans of a joint."""

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.joint_scene import PlanLevel, Scene, scenes_of
from rebar_studio.drawing.labels import bundle_labels, count_label, face_label, side_label, size_label, tie_labels
from rebar_studio.drawing.primitives import Box, Scale
from rebar_studio.drawing.projection import polylines
from rebar_studio.drawing.sketch import ABOVE, BELOW, LEFT, RIGHT, Sketch, View
from rebar_studio.drawing.symbols import broken_outline, clouds, cut_mark, north_arrow
from rebar_studio.geometry.clearances import layers as bar_layers
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB
from rebar_studio.model.joint import OUTWARD
from rebar_studio.model.outlines import web_extent
from rebar_studio.text import Message, msg, tr

_TITLES: dict[PlanLevel, Message] = {
    "top": msg("Plan at the top steel"),
    "middle": msg("Plan at mid-joint"),
    "bottom": msg("Plan at the bottom steel"),
}


def start_sketch(scene: Scene, scale: Scale) -> Sketch:
    sketch = Sketch(scale, scene.camera, scene.picture, scene.concrete.intersection(scene.window))
    sketch.add(*broken_outline(scene.concrete, scene.window, scale.mm))
    return sketch


def plan_view(cage: Cage, level: PlanLevel, scale: Scale) -> View:
    scenes = scenes_of(cage)
    scene = scenes.plans[level]
    sketch = start_sketch(scene, scale)
    within = scene.concrete.buffer(-0.01).intersection(scene.window)
    sketch.items += polylines(_edges_below(cage, scene.camera.cut).intersection(within), layers.BEYOND)
    if level == "middle":
        _sizes(sketch, cage)
        _cut_marks(sketch, cage)
    else:
        for placed in cage.beams:
            _bar_positions(sketch, cage, placed, level)
    left, _, _, top = sketch.body.bounds
    corner = complex(left + 4 * scale.mm, top - 8 * scale.mm)
    if not sketch.room.is_free(Box(corner, corner).grown(7 * scale.mm)):
        corner = complex(-sketch.edge(LEFT) - 7 * scale.mm, corner.imag)
    sketch.add(*north_arrow(corner, scale.mm))
    for placed in cage.beams:
        _beam_callout(sketch, cage, placed, level)
    _column_callouts(sketch, cage, scene, level)
    cuts = {name: plan.camera.cut for name, plan in scenes.plans.items()}
    here = [c for c in cage.clashes if min(cuts, key=lambda name: abs(cuts[name] - 4 - c.at[2])) == level]
    sketch.items += clouds([scene.camera.point(clash.at) for clash in here], scale.mm)
    return sketch.finish(str(_TITLES[level]), tr("cut {depth} below the top", depth=scale.length(-scene.camera.cut)))


def _edges_below(cage: Cage, cut: float) -> BaseGeometry:
    """The column's outline, and the webs that lie under a flange."""
    members = cage.members
    stubs = [members.beam_concrete(beam, 2 * STUB) for beam in members.beams]
    webs = [prisms[0].outline.boundary - members.plan for prisms in stubs if len(prisms) > 1 and prisms[0].top < cut]
    return shapely.union_all([members.plan.boundary, *webs])


def _at_end(cage: Cage, placed: PlacedBeam, across: float) -> complex:
    """A point of the beam's section at the end of its stub, in plan."""
    x, y, _ = placed.in_space(across, cage.members.face(placed.beam.axis, placed.beam.sign) + STUB)
    return complex(x, y)


def _bar_positions(sketch: Sketch, cage: Cage, placed: PlacedBeam, level: PlanLevel) -> None:
    outer = bar_layers(placed.layout, "top" if level == "top" else "bottom")[0]
    stops = [*web_extent(placed.beam.section.outline), *(bundle.first.at.real for bundle in outer)]
    sketch.chain(OUTWARD[placed.beam.side], [_at_end(cage, placed, across) for across in stops])


def _sizes(sketch: Sketch, cage: Cage) -> None:
    """Each beam's width and its place on the column's face, then the column."""
    left, bottom, right, top = cage.members.plan.bounds
    corners = {
        LEFT: (complex(left, bottom), complex(left, top)),
        RIGHT: (complex(right, bottom), complex(right, top)),
        BELOW: (complex(left, bottom), complex(right, bottom)),
        ABOVE: (complex(left, top), complex(right, top)),
    }
    for placed in cage.beams:
        side, web = OUTWARD[placed.beam.side], web_extent(placed.beam.section.outline)
        sketch.chain(side, [*corners[side], *(_at_end(cage, placed, across) for across in web)])
    for side in (LEFT, BELOW):
        sketch.chain(side, corners[side])


def _cut_marks(sketch: Sketch, cage: Cage) -> None:
    along_x, along_y = (scene.camera.cut for scene in scenes_of(cage).elevations)
    marks = (
        (LEFT, -1j * along_x, ABOVE, "A"),
        (RIGHT, -1j * along_x, ABOVE, "A"),
        (BELOW, along_y, LEFT, "B"),
        (ABOVE, along_y, LEFT, "B"),
    )
    for side, through, looking, letter in marks:
        at = through + side * (sketch.edge(side) + 2 * sketch.scale.mm)
        sketch.take(side, cut_mark(at, side, looking, letter, sketch.scale.mm))


def stub_of(cage: Cage, placed: PlacedBeam, sketch: Sketch) -> shapely.Polygon:
    """Where a beam lies in a view, outside the column."""
    beam = placed.beam
    near, (left, bottom, right, top) = cage.members.face(beam.axis, beam.sign), placed.layout.shape.polygon.bounds
    ends = ((complex(left, bottom), near + 2), (complex(right, top), near + STUB - 3))
    a, b = (sketch.camera.point(placed.in_space(*end)) for end in ends)
    return shapely.box(min(a.real, b.real), min(a.imag, b.imag), max(a.real, b.real), max(a.imag, b.imag))


def _beam_callout(sketch: Sketch, cage: Cage, placed: PlacedBeam, level: PlanLevel) -> None:
    layout, section = placed.layout, placed.beam.section
    bars = [bar for bar in layout.bars if bar.role == ("side" if level == "middle" else level)]
    lines = [f"{section.name} {size_label(section, sketch.scale)}"]
    stub = stub_of(cage, placed, sketch)
    targets = sketch.targets((bar.id for bar in bars), stub)
    if level != "middle":
        lines += [face_label(level, bars), *bundle_labels(bars)]
    elif targets:
        lines.append(side_label(layout))
    else:
        lines += tie_labels(layout, sketch.scale)
    sketch.callout(lines, targets or sketch.targets((bar.id for bar in placed.stirrups), stub))


def _column_callouts(sketch: Sketch, cage: Cage, scene: Scene, level: PlanLevel) -> None:
    column = cage.columns.above if level == "top" and cage.columns.above else cage.columns.own
    lines = [
        f"{column.section.name} {size_label(column.section, sketch.scale)}",
        tr("Main bars {bars}", bars=count_label(column.bars)),
        *bundle_labels(column.bars),
    ]
    sketch.callout(lines, sketch.targets(bar.id for bar in column.bars))
    if scene.ties and level == "middle":
        sketch.callout(tie_labels(scene.ties.layout, sketch.scale), sketch.targets([scene.ties.layout.ties[0].id]))
