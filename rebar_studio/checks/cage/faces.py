"""Which faces of a joint its beams confine."""

from collections.abc import Iterator

from rebar_studio.checks.cage import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.joints.members import Framed, Members
from rebar_studio.model.joint import AXIS, SIDES, Side
from rebar_studio.records import replace
from rebar_studio.text import msg


def face_findings(members: Members) -> Iterator[Finding]:
    """The class that decides the hoops, and in the older editions the further test for shear."""
    for side, name in SIDES.items() if members.code.has_frames else ():
        found = [_width(members, side)]
        if found[0].status == "pass":
            found += _area(members, side)
        yield from (replace(finding, part=msg("{side} face", side=name)) for finding in found)


def is_confined_all_round(members: Members) -> bool:
    return members.code.has_frames and all(_width(members, side).status == "pass" for side in SIDES)


def confined_for_shear(members: Members, side: Side) -> bool | None:
    """None where that rests on a span which is not given."""
    width = _width(members, side)
    if width.status != "pass":
        return None if width.status == "not checked" else False
    return all(finding.status == "pass" for finding in _area(members, side))


def runs_on(members: Members, beam: Framed) -> bool | None:
    """Whether it is long enough to confine a face, or to continue the beam opposite."""
    if (limit := members.code.confining_length(beam.depth)) is None:
        return True
    clear = _clear_span(members, beam)
    return None if clear is None else rules.JOINT_CONFINEMENT.meets(clear, limit)


def _clear_span(members: Members, beam: Framed) -> float | None:
    if beam.whole is None or beam.whole.span is None:
        return None
    return beam.whole.span - max(beam.whole.support_width or 0, 2 * members.face(beam.axis, beam.sign))


def _covered(members: Members, beam: Framed) -> float:
    low, high = -members.face(1 - beam.axis, -1), members.face(1 - beam.axis, 1)
    return min(high, beam.offset + beam.width / 2) - max(low, beam.offset - beam.width / 2)


def _width(members: Members, side: Side) -> Finding:
    rule, beam, face = rules.JOINT_CONFINEMENT, members.beam(side), members.size(1 - AXIS[side])
    limit = members.code.confining_width(face)
    if beam is None:
        return rule.judge(0.0, limit, detail=msg("not confined: no beam"))
    finding = rule.judge(_covered(members, beam), limit, detail=msg("confined"))
    if finding.status != "pass":
        advice = msg("a beam that covers {width} cm of the face would confine it", width=limit.value)
        return replace(finding, detail=msg("not confined: the beam is too narrow"), advice=advice)
    length, clear = members.code.confining_length(beam.depth), _clear_span(members, beam)
    if length and clear is None:
        reason = msg("the beam is wide enough, but its span is not given")
        return replace(rule.not_checked(reason, "span"), member=beam.section.id)
    if length and clear is not None and not rule.meets(clear, length):
        advice = msg("a beam that runs {length} cm past the face would confine it", length=length.value)
        return replace(rule.judge(clear, length, detail=msg("not confined: the beam is too short")), advice=advice)
    return finding


def _area(members: Members, side: Side) -> Iterator[Finding]:
    """A face is as deep as the joint."""
    beam, limit = members.beam(side), members.code.confining_area(members.size(1 - AXIS[side]), -members.bottom)
    if beam and limit:
        width = _covered(members, beam)
        finding = rules.FACE_AREA.judge(width * beam.depth, limit)
        advice = msg("a beam {depth} cm deep would confine it for shear", depth=limit.value / width)
        yield finding if finding.status == "pass" else replace(finding, advice=advice)
