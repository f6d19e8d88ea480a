"""All the findings of one joint, measured on its cage."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import shapely

from rebar_studio.checks import rules
from rebar_studio.checks.anchorage import Group, anchorage_findings, anchored_groups, core_of
from rebar_studio.checks.finding import Finding, worst_first
from rebar_studio.checks.joint_cover import Concrete, cover_findings
from rebar_studio.checks.sections import check_layout, check_section, unbuildable
from rebar_studio.checks.spacing import gap_findings
from rebar_studio.checks.ties import hoop_area_findings, hoop_spacing_limit, support_findings
from rebar_studio.codes.edition import Limit, fixed
from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import covers, effective_depth, gaps, layers
from rebar_studio.geometry.layout import CONTACT, Layout, lay_out
from rebar_studio.joints.bars import ROLES
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage, build_cage
from rebar_studio.joints.members import Members
from rebar_studio.joints.stacking import PLACING_TOLERANCE, mean_spacing
from rebar_studio.model.joint import AXIS, SIDES, SIGN
from rebar_studio.model.outlines import least_side
from rebar_studio.model.steel import FACES, RoundTie
from rebar_studio.text import Message, msg, number

_DEPTH_TOLERANCE = 0.5  # cm; the least placing tolerance (detailing standard, table 17)
_PLAIN_CONCRETE = 10.0  # cm; our own limit, since a cover so thick has no steel to hold it
_DIRECTIONS = (msg("east-west bars"), msg("north-south bars"))
_FACE_BARS = {"top": msg("top bars"), "bottom": msg("bottom bars")}
_NOT_COVERED = msg("joint shear, strong column, and the strength and laps of the members are not in this version")


@dataclass(frozen=True)
class CheckedCage:
    cage: Cage
    findings: tuple[Finding, ...]
    anchorages: tuple[Group, ...]


@lru_cache(maxsize=4096)
def check_joint(members: Members) -> tuple[Finding, ...]:
    try:
        return check_cage(members).findings
    except InputError as error:
        return (unbuildable(error),)


@lru_cache(maxsize=32)
def check_cage(members: Members) -> CheckedCage:
    cage, concrete = build_cage(members), Concrete(members)
    groups = anchored_groups(cage)
    findings = [
        *_clashes(cage),
        *cover_findings(cage, concrete),
        *_inside_core(cage),
        *anchorage_findings(cage, groups, concrete),
        *_hoops(cage),
        *_column_bars(cage),
        *_beam_bars(cage),
        *(finding for beam in cage.beams for finding in _beam(cage, beam)),
        *_columns(cage),
        *_confinement(members),
        rules.OTHER_RULES.not_checked(_NOT_COVERED),
    ]
    return CheckedCage(cage, worst_first(findings), tuple(groups))


def _of(part: Message, findings: Iterable[Finding]) -> list[Finding]:
    """A span is in its section's coordinates, which mean nothing in the joint."""
    return [replace(finding, part=part, span=None) for finding in findings]


def _clashes(cage: Cage) -> Iterator[Finding]:
    limit = fixed(CONTACT, secondary=False)
    if not cage.clashes:
        yield rules.CLASH.judge(0.0, limit)
    for clash in cage.clashes:
        first, second = (cage.bar_by_id[name] for name in (clash.first, clash.second))
        names = [msg("{role} {name}", role=ROLES[bar.role], name=bar.id) for bar in (first, second)]
        if clash.head:
            detail = msg("the head of {first} and {second}", first=names[0], second=names[1])
        else:
            detail = msg("{first} and {second}", first=names[0], second=names[1])
        yield replace(rules.CLASH.judge(clash.depth, limit, (first.id, second.id), detail), at=clash.at)


def _inside_core(cage: Cage) -> Iterator[Finding]:
    """Column bars stand inside the hoops, and beam bars pass inside the column's outermost bars."""
    core, top = core_of(cage), (cage.own_sets or cage.sets)[-1]
    outside = [bar.id for bar in top.layout.bars if not shapely.intersects_xy(core, bar.at.real, bar.at.imag)]
    for placed in cage.beams:
        for bar in placed.layout.bars:
            at = bar.at + placed.beam.centre
            points = [shaft.at(at.imag) for shaft in cage.columns.shafts]
            across = [point.real if placed.beam.axis else point.imag for point in points]
            if bar.role != "side" and not min(across) <= at.real <= max(across):
                outside.append(bar.id)
    yield rules.INSIDE_CORE.judge(len(set(outside)), fixed(0), outside)


def _hoops(cage: Cage) -> Iterator[Finding]:
    members, edition, section = cage.members, cage.members.edition, cage.members.column
    pairs = [(a, b) for a, b in pairwise(cage.sets) if b.z > members.bottom and a.z < 0]
    if not pairs:
        yield rules.JOINT_HOOP_GAP.judge(-members.bottom, fixed(section.spacing, secondary=False))
        return
    a, b = max(pairs, key=lambda pair: round(pair[1].z - pair[0].z, 6))
    names, scheduled = [tie.id for ties in (a, b) for tie in ties.layout.ties], lay_out(section)
    db, dt = min(bar.size.diameter for bar in scheduled.bars), min(tie.size.diameter for tie in scheduled.ties)
    limit = hoop_spacing_limit(scheduled, edition) or edition.tie_spacing(db, dt, least_side(section.outline))
    yield replace(rules.JOINT_HOOP_GAP.judge(b.z - a.z, limit, names), at=(0.0, 0.0, (a.z + b.z) / 2))
    tolerated = section.spacing + PLACING_TOLERANCE
    formula = f"s + {number(PLACING_TOLERANCE)} = {number(tolerated)}"
    yield rules.HOOP_SHIFT.judge(b.z - a.z, Limit(tolerated, formula, secondary=False), names)
    if not any(isinstance(tie.tie, RoundTie) for tie in scheduled.ties):
        mean = mean_spacing([ties.z for ties in cage.sets], members.bottom)
        yield from _of(msg("hoops in the joint"), hoop_area_findings(pairs[0][0].layout, edition, mean))


def _column_bars(cage: Cage) -> Iterator[Finding]:
    """Where the column changes, its bars stand otherwise in the joint than in either section."""
    edition, shafts, columns = cage.members.edition, cage.columns.shafts, cage.columns
    if not (columns.below and columns.above) or all(s.lower and s.upper and not s.crank for s in shafts):
        same = [lay_out(section).bars[0].size for section in cage.members.columns]
        if same[0] == same[-1]:
            return
    own, found = {bar.id for bar in columns.own.bars}, list[Finding]()
    for ties in cage.sets:
        found += gap_findings("column", gaps(ties.layout), edition)
        if ties in cage.own_sets and not any(isinstance(tie.tie, RoundTie) for tie in ties.layout.ties):
            held = replace(ties.layout, bars=tuple(bar for bar in ties.layout.bars if bar.id in own))
            high_load = edition.high_load(held.shape.area, held.section.axial_load)
            found += support_findings(held, edition, edition.hx(bool(high_load)))
    worst = {finding.rule: finding for finding in sorted(found, key=_margin, reverse=True)}
    yield from _of(msg("column bars as placed"), worst.values())
    if cranked := tuple(shaft.placed.id for shaft in shafts if abs(shaft.crank) > 1):
        reason = msg("extra ties within 15 cm of each bend are not designed or drawn")
        yield replace(rules.CRANK_TIES.not_checked(reason), bars=cranked)


def _margin(finding: Finding) -> float:
    return finding.rule.margin(finding.value, finding.limit) if finding.value is not None and finding.limit else 0.0


def _beam_bars(cage: Cage) -> Iterator[Finding]:
    """Inside the joint, the bars of two opposite beams lie side by side."""
    members = cage.members
    for axis, direction in enumerate(_DIRECTIONS):
        pair = [placed for placed in cage.beams if placed.beam.axis == axis]
        if len(pair) < 2:
            continue
        bars = {
            bar.id: replace(bar, at=bar.at + placed.beam.centre)
            for placed in pair
            for bar in placed.layout.bars
            if bar.role != "side"
        }
        together = Layout(pair[0].beam.section, tuple(bars.values()), ())
        yield from _of(direction, gap_findings("beam", gaps(together), members.edition))
        if through := sorted(pair[0].through):
            db, depth = max(bars[name].size.diameter for name in through), max(placed.beam.depth for placed in pair)
            if limit := members.edition.column_depth(db, depth):
                yield from _of(direction, [rules.COLUMN_DEPTH.judge(members.size(axis), limit, through)])


def _beam(cage: Cage, placed: PlacedBeam) -> list[Finding]:
    findings, scheduled = check_layout(placed.layout, cage.members.edition), lay_out(placed.beam.section)
    for face in FACES:
        stack, wanted = layers(placed.layout, face), len(layers(scheduled, face)[0])
        names = [bundle.first.id for layer in stack for bundle in layer]
        findings.append(
            rules.LAYER_CAPACITY.judge(len(stack[0]), fixed(wanted, secondary=False), names, _FACE_BARS[face])
        )
        d, designed = (effective_depth(layout, face) or 0.0 for layout in (placed.layout, scheduled))
        formula = f"d - {number(_DEPTH_TOLERANCE)} = {number(designed)} - {number(_DEPTH_TOLERANCE)}"
        limit = Limit(designed - _DEPTH_TOLERANCE, formula, secondary=False)
        findings.append(rules.EFFECTIVE_DEPTH.judge(d, limit, names, _FACE_BARS[face]))
    side, section = SIDES[placed.beam.side], placed.beam.section
    widest = max(covers(placed.layout)[1::2], key=lambda span: span.value)
    allowed = max(_PLAIN_CONCRETE, section.cover_at(1), section.cover_at(3))
    findings.append(rules.SIDE_COVER.judge(widest.value, fixed(allowed, secondary=False), widest.bars))
    # Placing the bars may cure a fault at the column's face that the rest of the beam still has.
    failed = {finding.rule for finding in findings if finding.status == "fail"}
    hidden = [it for it in check_section(section, cage.members.basis) if it.status == "fail" and it.rule not in failed]
    return [
        *_of(msg("{side} beam", side=side), findings),
        *_of(msg("{side} beam as scheduled", side=side), (replace(finding, bars=()) for finding in hidden)),
    ]


def _columns(cage: Cage) -> Iterator[Finding]:
    """A joint does not look sound while its columns are not."""
    for part, column in ((msg("column below"), cage.columns.below), (msg("column above"), cage.columns.above)):
        for finding in check_section(column.section, cage.members.basis) if column else ():
            if column and finding.status != "pass" and finding.rule != rules.OTHER_RULES:
                bars = tuple(column.names[name] for name in finding.bars if name in column.names)
                yield from _of(part, [replace(finding, bars=bars)])


def _confinement(members: Members) -> Iterator[Finding]:
    rule, edition = rules.JOINT_CONFINEMENT, members.edition
    for side, name in SIDES.items():
        beam, axis = members.beam(side), AXIS[side]
        low, high = -members.face(1 - axis, -1), members.face(1 - axis, 1)
        covered = min(high, beam.offset + beam.width / 2) - max(low, beam.offset - beam.width / 2) if beam else 0.0
        finding = rule.judge(covered, edition.confining_width(high - low), detail=msg("confined"))
        if finding.status != "pass":
            detail = msg("not confined: the beam is too narrow") if beam else msg("not confined: no beam")
            finding = replace(finding, detail=detail)
        elif beam and (length := edition.confining_length(beam.depth)):
            if beam.whole is None or beam.whole.span is None:
                finding = rule.not_checked(msg("the beam is wide enough, but its span is not given"))
            elif (
                clear := beam.whole.span - max(beam.whole.support_width or 0, 2 * members.face(axis, SIGN[side]))
            ) < length.value:
                finding = rule.judge(clear, length, detail=msg("not confined: the beam is too short"))
        yield replace(finding, part=msg("{side} face", side=name))
