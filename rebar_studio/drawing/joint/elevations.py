"""The two vertical sections of a joint."""

from collections.abc import Sequence

import shapely
from shapely.affinity import translate

from rebar_studio.checks.cage.ends import Group
from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.callouts import Line
from rebar_studio.drawing.annotating.sketch import ABOVE, BELOW, LEFT, RIGHT, Sketch
from rebar_studio.drawing.annotating.symbols import clouds
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.cuts import outline_of
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.plans import PLAN_MARKS
from rebar_studio.drawing.joint.scene import scenes_of
from rebar_studio.drawing.linework import polylines
from rebar_studio.drawing.scale import Scale, rounded_up
from rebar_studio.drawing.view import View
from rebar_studio.geometry.clearances import layers as bar_layers
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import xy
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB
from rebar_studio.model.joint import AXIS, SIDES
from rebar_studio.model.outlines import extent
from rebar_studio.model.steel import FACES
from rebar_studio.text import msg, tr

_TITLES = (msg("Section A-A"), msg("Section B-B"))
_LOOKING = (msg("east-west, looking north"), msg("north-south, looking west"))


def elevation_view(drafting: Drafting, axis: int) -> View:
    checked, cage, members, scenes = drafting.checked, drafting.cage, drafting.cage.members, scenes_of(drafting.cage)
    scene = scenes.elevations[axis]
    sketch = drafting.sketch(scene)
    crossing = [
        translate(shape_of(beam.section.outline).polygon, *xy(beam.centre)).boundary
        for beam in members.beams
        if beam.axis != axis
    ]
    slabs = [outline_of(prism, scene.camera.right).boundary for prism in members.slabs()]
    hidden = shapely.union_all(crossing + slabs).difference(scene.concrete.boundary.buffer(0.01))
    sketch.items += polylines(hidden.intersection(scene.window), layers.BEYOND)

    along = [placed for placed in cage.beams if placed.beam.axis == axis]
    hoop_side = LEFT if any(placed.beam.sign > 0 for placed in along) or not along else RIGHT
    groups = [group for group in checked.anchorages if group.side is None or AXIS[group.side] == axis]
    _tails(sketch, groups)
    _hoop_levels(sketch, cage, axis, hoop_side)
    for placed in along:
        _layer_levels(sketch, cage, placed)
    if not along:
        sketch.chain(RIGHT, [complex(members.face(axis, 1), z) for z in (members.bottom, 0)])
    for group in groups:
        whose = tr("column bars") if group.side is None else str(SIDES[group.side]) if len(along) == 2 else ""
        _anchorage(sketch, group, whose, -hoop_side if len(along) == 2 else hoop_side)
    for section, side, z in ((members.below, BELOW, members.bottom - STUB), (members.above, ABOVE, STUB)):
        if section and (side == BELOW or members.below is None or members.below.outline != section.outline):
            low, high = extent(section.outline, axis)
            sketch.chain(side, [complex(low, z), complex(high, z)])

    sketch.cut_marks(-hoop_side, BELOW, {PLAN_MARKS[level]: 1j * it.camera.cut for level, it in scenes.plans.items()})
    for placed in along:
        _beam_callouts(sketch, drafting, placed)
    _column_callouts(sketch, drafting)
    sketch.add(*clouds([scene.camera.point(clash.at) for clash in cage.clashes], sketch.scale.mm))
    return sketch.finish(f"section {'AB'[axis]}", str(_TITLES[axis]), str(_LOOKING[axis]), drafting.dragged)


def _hoop_levels(sketch: Sketch, cage: Cage, axis: int, side: complex) -> None:
    """To the centre of each outer hoop, from the top of the joint and from its bottom."""
    members, sign = cage.members, round(side.real)
    beam = next((beam for beam in members.beams if beam.axis == axis and beam.sign == sign), None)
    face = members.face(axis, sign)
    levels = [ties.z for ties in cage.sets] + [
        z for z, column in ((0, members.above), (members.bottom, members.below)) if not column
    ]
    levels += [0.0] * (members.above is not None and members.below is not None and all(abs(z) > 0.05 for z in levels))
    sketch.chain(side, [complex(sign * (face + (STUB if beam else 0)), z) for z in levels], runs=True)
    sketch.name_row(side, tr("hoop levels"), members.bottom / 2)


def _layer_levels(sketch: Sketch, cage: Cage, placed: PlacedBeam) -> None:
    beam = placed.beam
    end, side = beam.sign * (cage.members.face(beam.axis, beam.sign) + STUB), RIGHT if beam.sign > 0 else LEFT
    other = next((it for it in cage.beams if it.beam is cage.members.opposite(beam)), None)
    if beam.sign > 0 or other is None or _levels(other) != _levels(placed):
        sketch.chain(side, [complex(end, z) for z in _levels(placed)])
        sketch.chain(side, [complex(end, beam.bottom), complex(end, beam.top)])


def _levels(placed: PlacedBeam) -> list[float]:
    beam = placed.beam
    centres = [layer[0].first.at.imag + beam.centre.imag for face in FACES for layer in bar_layers(placed.layout, face)]
    return [round(z, 4) for z in (beam.top, beam.bottom, *centres)]


def _anchorage(sketch: Sketch, group: Group, whose: str, spare_side: complex) -> None:
    """The length of the bar that has the least to spare, with what it needs."""
    worst, camera = group.worst, sketch.camera
    bar, run = worst.bar, worst.bar.frame[1]
    start = bar.frame[0] + run * (worst.start - float(bar.frame[0] @ run))
    demand = demand_text(worst.provided, worst.required.needed.value, sketch.scale) if worst.required else tr("by test")
    # AutoCAD fills in one number, so it stands once in whatever language.
    wording = f"{whose} {'ldt' if bar.head else 'ldh'} <> ({demand})".strip()
    side = spare_side if group.side is None else ABOVE if group.face == "top" else BELOW
    end = start + run * worst.provided
    sketch.chain(side, [camera.point(start), camera.point(end)], wording)


def demand_text(provided: float, needed: float, scale: Scale) -> str:
    """Rounded up, but never past a length that meets it, which would then read as too short."""
    shown = rounded_up(needed, 0.1)
    if provided < needed - 1e-6:
        return tr("needs {needed}; see findings", needed=scale.length(shown))
    return tr("needs {needed}", needed=scale.length(min(shown, provided)))


def _tails(sketch: Sketch, groups: Sequence[Group]) -> None:
    """The straight after the bend, once for each size of hooked beam bar. A turned hook would look too short."""
    bars = [it.bar for group in groups if group.side for it in (group.worst, *group.bars)]
    hooked = {bar.size: bar for bar in reversed(bars) if not bar.head and abs(bar.frame[2, 2]) > 1 - 1e-9}
    for bar in hooked.values():
        run, tail = bar.frame[1], bar.path.pieces[-1]
        ends = [sketch.camera.point(bar.place(point) + run * bar.size.radius) for point in (tail.start, tail.end)]
        sketch.chain(sketch.camera.point(run), ends, tr("tail <>"))


def _beam_callouts(sketch: Sketch, drafting: Drafting, placed: PlacedBeam) -> None:
    layout, labels = placed.layout, drafting.labels
    steel = {
        "top": [Line(placed.beam.section.name), *labels.face(layout, "top")],
        "bottom": labels.face(layout, "bottom"),
        "side": [labels.side(layout)],
    }
    for role, lines in steel.items():
        targets = drafting.on_stub(sketch, placed, (bar.id for bar in layout.bars if bar.role == role))
        sketch.callout(f"{placed.beam.side} {role}", lines, targets, placed.beam.side)
    stirrups = [bar.id for bar in placed.stirrups]  # between the layers, an arrow could be taken for a main bar's
    targets = drafting.on_stub(sketch, placed, stirrups, 0.45) or drafting.on_stub(sketch, placed, stirrups)
    sketch.callout(f"{placed.beam.side} stirrups", labels.stirrups(placed), targets, placed.beam.side)


def _column_callouts(sketch: Sketch, drafting: Drafting) -> None:
    cage, labels, bottom = drafting.cage, drafting.labels, drafting.cage.members.bottom
    stubs = {"above": (cage.columns.above, 6, STUB - 3), "below": (cage.columns.below, bottom - STUB + 3, bottom - 6)}
    for key, (column, low, high) in stubs.items():
        if column:
            stub = Box(complex(-2000, low), complex(2000, high))
            lines = [Line(column.section.name), *labels.main(column.bars)]
            sketch.callout(f"column {key}", lines, sketch.targets((bar.id for bar in column.bars), stub), key)
            if sets := [ties.layout for ties in cage.sets if low < ties.z < high]:
                hoops = sketch.targets((layout.ties[0].id for layout in sets), stub)
                beyond = [it.layout for it in cage.sets if (it.z > 0 if key == "above" else it.z < bottom)]
                sketch.callout(f"ties {key}", labels.ties(sets[0], beyond), hoops, key)
