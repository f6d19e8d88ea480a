"""The three plans of a joint."""

from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.labels import gap_label
from rebar_studio.drawing.annotating.sketch import ABOVE, BELOW, LEFT, RIGHT, Sketch
from rebar_studio.drawing.annotating.symbols import clouds, north_arrow
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.cuts import PlanLevel
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.scene import Scene, scenes_of
from rebar_studio.drawing.linework import polylines
from rebar_studio.drawing.view import View
from rebar_studio.geometry.clearances import clear_gap
from rebar_studio.geometry.clearances import layers as bar_layers
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB
from rebar_studio.model.joint import OUTWARD
from rebar_studio.model.outlines import web_extent
from rebar_studio.model.steel import Face
from rebar_studio.text import Message, msg, tr

_TITLES: dict[PlanLevel, Message] = {
    "top": msg("Plan at the top steel"),
    "middle": msg("Plan at mid-joint"),
    "bottom": msg("Plan at the bottom steel"),
}
PLAN_MARKS: dict[PlanLevel, str] = {"top": "C", "middle": "D", "bottom": "E"}  # of their cuts


def plan_view(drafting: Drafting, level: PlanLevel) -> View:
    cage, scale, scenes = drafting.cage, drafting.scale, scenes_of(drafting.cage)
    scene = scenes.plans[level]
    sketch = drafting.sketch(scene)
    within = scene.concrete.buffer(-0.01).intersection(scene.window)
    sketch.items += polylines(_edges_below(cage, scene.camera.cut).intersection(within), layers.BEYOND)
    if level == "middle":
        _sizes(sketch, cage)
        _tails(sketch, drafting)
    else:
        for placed in cage.beams:
            _bar_positions(sketch, cage, placed, level)
        for axis in (0, 1):
            _least_gap(sketch, cage, axis, level)
    _cut_marks(sketch, cage)
    _north_arrow(sketch)
    for placed in cage.beams:
        _beam_callout(sketch, drafting, placed, level)
    _column_callouts(sketch, drafting, scene, level)
    cuts = {name: plan.camera.cut for name, plan in scenes.plans.items()}
    here = [c for c in cage.clashes if min(cuts, key=lambda name: abs(cuts[name] - 4 - c.at[2])) == level]
    sketch.add(*clouds([scene.camera.point(clash.at) for clash in here], scale.mm))
    depth = f"{scale.length(-scene.camera.cut)} {scale.units}"  # or it would run into the scale that follows it
    cut = tr("{mark}-{mark}, cut {depth} below the top", mark=PLAN_MARKS[level], depth=depth)
    return sketch.finish(f"plan {level}", str(_TITLES[level]), cut, drafting.dragged)


def _north_arrow(sketch: Sketch) -> None:
    """In the top left corner, or as near to it as there is room."""
    mm, (left, _, _, top) = sketch.scale.mm, sketch.body.bounds
    corner = complex(left + 4 * mm, top - 2 * mm)
    while not sketch.room.is_free(Box(corner - (5 + 5j) * mm, corner + (5 + 9j) * mm)):
        corner += (-2 + 1j) * mm
    sketch.add(*north_arrow(corner, mm))


def _edges_below(cage: Cage, cut: float) -> BaseGeometry:
    """The column's outline, and the webs that lie under a flange."""
    members = cage.members
    stubs = [members.beam_concrete(beam, 2 * STUB) for beam in members.beams]
    webs = [prisms[0].outline.boundary - members.plan for prisms in stubs if len(prisms) > 1 and prisms[0].top < cut]
    return shapely.union_all([members.plan.boundary, *webs])


def _in_plan(cage: Cage, placed: PlacedBeam, across: float, out: float = STUB) -> complex:
    """A point of the beam's section, so far out from the column."""
    x, y, _ = placed.in_space(across, cage.members.face(placed.beam.axis, placed.beam.sign) + out)
    return complex(x, y)


def _bar_positions(sketch: Sketch, cage: Cage, placed: PlacedBeam, face: Face) -> None:
    outer = bar_layers(placed.layout, face)[0]
    stops = [*web_extent(placed.beam.section.outline), *(bundle.first.at.real for bundle in outer)]
    sketch.chain(OUTWARD[placed.beam.side], [_in_plan(cage, placed, across) for across in stops])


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
        sketch.chain(side, [*corners[side], *(_in_plan(cage, placed, across) for across in web)])
    for side in (LEFT, BELOW):
        sketch.chain(side, corners[side])


def _cut_marks(sketch: Sketch, cage: Cage) -> None:
    along_x, along_y = (scene.camera.cut for scene in scenes_of(cage).elevations)
    for side in (LEFT, RIGHT):
        sketch.cut_marks(side, ABOVE, {"A": -1j * along_x})
    for side in (BELOW, ABOVE):
        sketch.cut_marks(side, LEFT, {"B": along_y})


def _least_gap(sketch: Sketch, cage: Cage, axis: int, face: Face) -> None:
    """Between neighbours in the outer layer of the beams that run one way."""
    found = [
        (placed, clear_gap(*pair))
        for placed in cage.beams
        if placed.beam.axis == axis
        for pair in pairwise(sorted(bar_layers(placed.layout, face)[0], key=lambda it: it.first.at.real))
    ]
    if found:
        least = min(span.value for _, span in found)
        spans = [
            (_in_plan(cage, placed, span.start.real, out), _in_plan(cage, placed, span.end.real, out))
            for placed, span in found
            for out in (0.25 * STUB, 0.5 * STUB, 0.75 * STUB)
            if span.value < least + 1e-3
        ]
        sketch.gap(f"gap {'xy'[axis]}", gap_label(least, sketch.scale), spans)


def _tails(sketch: Sketch, drafting: Drafting) -> None:
    """At mid-joint the hooks of beam bars are only dots."""
    bars = (bar.id for bar in drafting.cage.bars if bar.role in ("beam-top", "beam-bottom") and bar.path.bends)
    cut = [name for name in bars if sketch.targets([name])]
    line = drafting.labels.marked(tr("Tails of beam bars"), cut)
    sketch.callout("tails", [line], sketch.targets(cut))


def _beam_callout(sketch: Sketch, drafting: Drafting, placed: PlacedBeam, level: PlanLevel) -> None:
    layout, labels = placed.layout, drafting.labels
    role = "side" if level == "middle" else level
    targets = drafting.on_stub(sketch, placed, (bar.id for bar in layout.bars if bar.role == role))
    if level == "middle":
        lines = [labels.side(layout)] if targets else labels.stirrups(placed)
    else:
        lines = labels.face(layout, level)
    targets = targets or drafting.on_stub(sketch, placed, (bar.id for bar in placed.stirrups))
    sketch.callout(f"beam {placed.beam.side}", [labels.member(placed.beam.section), *lines], targets)


def _column_callouts(sketch: Sketch, drafting: Drafting, scene: Scene, level: PlanLevel) -> None:
    columns, labels = drafting.cage.columns, drafting.labels
    column = columns.above if level == "top" and columns.above else columns.own
    lines = [labels.member(column.section), *labels.main(column.bars)]
    sketch.callout("column", lines, sketch.targets(bar.id for bar in column.bars))
    if scene.ties and level == "middle":
        lines = labels.ties(scene.ties.layout, [ties.layout for ties in drafting.cage.joint_sets])
        sketch.callout("ties", lines, sketch.targets([scene.ties.layout.ties[0].id]))
