"""The shear in the joint of a special frame, each way, when its beams yield."""

from collections.abc import Iterator, Sequence

import shapely

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.faces import confined_for_shear, runs_on
from rebar_studio.checks.cage.moments import AT_FOUNDATION, DIRECTIONS, tension_face
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.joints import Frame, Web
from rebar_studio.codes.terms import Limit, Term, given, least
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.placed import UP
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import Framed, Members, plan_of
from rebar_studio.model.joint import AXIS, SIDES
from rebar_studio.model.outlines import breadth, extent
from rebar_studio.records import replace
from rebar_studio.strength.bending import probable_moment
from rebar_studio.text import Message, msg

_ANSWERS = {True: msg("yes"), False: msg("no")}


def shear_findings(cage: Cage) -> Iterator[Finding]:
    if not cage.members.code.seismic:
        return
    if cage.members.below is None:
        yield rules.JOINT_SHEAR.not_checked(AT_FOUNDATION)
        return
    for axis, direction in enumerate(DIRECTIONS):
        if beams := [placed for placed in cage.beams if placed.beam.axis == axis]:
            yield replace(_along(cage.members, beams), part=direction)


def _along(members: Members, beams: Sequence[PlacedBeam]) -> Finding:
    """What is not given counts against it. If only that makes it miss, it is not checked."""
    rule, axis = rules.JOINT_SHEAR, beams[0].beam.axis
    shear = max((_shear(members, beams, sway) for sway in (1, -1)), key=lambda term: round(term.value, 6))
    frame = _frame(members, axis, unknown=False)
    names = [bar.id for placed in beams for bar in placed.layout.bars if bar.role != "side"]
    finding = rule.judge(shear.value, _strength(members, beams, frame), names, _conditions(members, frame))
    finding = replace(finding, measure=f"Vu = {shear.limit().formula}", at=(0.0, 0.0, members.middle))
    if finding.status == "pass":
        return finding
    if members.above and (unknown := [column for column in members.columns if column.height is None]):
        reason = msg("too much without the column's shear, which needs the storey height")
        return replace(finding, status="not checked", detail=reason, lacks="height", member=unknown[0].id)
    if rule.meets(shear.value, _strength(members, beams, _frame(members, axis, unknown=True))):
        beam = next(beam for beam in members.beams if runs_on(members, beam) is None)
        reason = msg("enough only if the beams run one depth past the joint, which needs their spans")
        return replace(finding, status="not checked", detail=reason, lacks="span", member=beam.section.id)
    share = 100 * (shear.value / finding.limit.value - 1) if finding.limit and finding.limit.value else None
    advice = share and msg("{share}% more joint area, from a deeper column or wider beams, would meet it", share=share)
    return replace(finding, advice=advice or None)


def _shear(members: Members, beams: Sequence[PlacedBeam], sway: int) -> Term:
    """The columns bend back at mid-height. At the roof no column above takes any of the force."""
    forces, moments, heights = [], [], [column.height for column in members.columns if column.height]
    for placed in beams:
        basis, face = members.edition_of(placed.beam.section).basis, tension_face(placed.beam, sway)
        area = sum(bar.size.area for bar in placed.layout.bars if bar.role == face)
        sign = "-" if face == "top" else "+"
        forces.append(members.code.bar_force(area, basis.fy).named(f"T{sign}"))
        if len(heights) == 2:
            moments.append(given(f"Mpr{sign}", probable_moment(placed.layout, basis, -1j * UP[face])))
    force = sum(forces[1:], forces[0])
    if not moments:
        return force
    return force - (100 * sum(moments[1:], moments[0]) / given("H", sum(heights) / 2)).named("Vcol")


def _frame(members: Members, axis: int, *, unknown: bool) -> Frame:
    """`unknown` answers what rests on a missing span."""

    def holds(answer: bool | None) -> bool:
        return unknown if answer is None else answer

    along, across = (
        sum(holds(confined_for_shear(members, side)) for side in SIDES if AXIS[side] == own) for own in (axis, 1 - axis)
    )
    beams = sum(holds(runs_on(members, beam)) for beam in members.beams if beam.axis == axis)
    return Frame(along, across, _column_continues(members, axis), beams == 2)


def _column_continues(members: Members, axis: int) -> bool:
    """The column above a floor rises a storey, unless its height says less than its depth."""
    if (above := members.above) is None:
        return False
    rise, limit = above.clear_height or above.height, members.code.confining_length(members.size(axis))
    return rise is None or limit is None or rise >= limit.value


def _conditions(members: Members, frame: Frame) -> Message:
    factor = members.code.shear_factor(frame)
    if members.code.confining_length(0) is None:
        return msg(
            "γ {factor}: confined faces, {along} along the shear and {across} across it",
            factor=factor,
            along=frame.along,
            across=frame.across,
        )
    return msg(
        "γ {factor}: column continues, {column}; beam continues, {beam}; both side faces confined, {sides}",
        factor=factor,
        column=_ANSWERS[frame.column_continues],
        beam=_ANSWERS[frame.beam_continues],
        sides=_ANSWERS[frame.across == 2],
    )


def _strength(members: Members, beams: Sequence[PlacedBeam], frame: Frame) -> Limit:
    """By the beam that gives the least area."""
    limits = []
    for beam in (placed.beam for placed in beams):
        widths = members.code.joint_widths(_web(members, beam))
        width = least(*(term.named(f"bj{n}") for n, term in enumerate(widths, 1))) if widths[1:] else widths[0]
        width = width.named("bj") if width.value > 0 else given("bj", 0)
        limits.append(members.code.shear_strength(frame, width, _depth(members, beam, width.value)))
    return min(limits, key=lambda limit: round(limit.value, 6))


def _web(members: Members, beam: Framed) -> Web:
    outline = members.column.outline
    low, high = extent(outline, 1 - beam.axis)
    first, second = sorted((beam.offset - beam.width / 2 - low, high - beam.offset - beam.width / 2))
    return Web(beam.width, (first, second), high - low, breadth(outline, beam.axis))


def _depth(members: Members, beam: Framed, width: float) -> float:
    """The column's mean depth over the joint's width, which is less than its breadth in a round or L-shaped one."""
    if not width:
        return 0.0
    low, high = beam.offset - width / 2, beam.offset + width / 2
    if box := shape_of(members.column.outline).box:
        across, along = box[1 - beam.axis :: 2], box[beam.axis :: 2]
        return max(min(high, across[1]) - max(low, across[0]), 0.0) * (along[1] - along[0]) / width
    strip = shapely.box(-5000, low, 5000, high) if beam.axis == 0 else shapely.box(low, -5000, high, 5000)
    return float(shapely.Polygon(plan_of(members.column).exterior).intersection(strip).area) / width
