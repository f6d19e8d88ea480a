"""The members that frame into a joint: their steel as it is placed, and what fails in their own sections."""

from collections.abc import Iterator
from functools import lru_cache

from rebar_studio.checks import rules as section_rules
from rebar_studio.checks.cage import rules
from rebar_studio.checks.detailing.along_beam import face_moment_findings
from rebar_studio.checks.finding import FACE_BARS, Finding, of_part
from rebar_studio.checks.sections import check_layout, unresolved_in
from rebar_studio.codes import Edition
from rebar_studio.codes.terms import fixed, given
from rebar_studio.geometry.clearances import covers, effective_depth, layers
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import Members
from rebar_studio.model.joint import SIDES
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import extent
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES
from rebar_studio.records import replace
from rebar_studio.text import msg

AWAY_FROM_JOINT = (section_rules.END_LENGTH, section_rules.MID_HOOP_SPACING, section_rules.CROSSTIE_ROOM)
_BEYOND_BRIDGE_CODE = (section_rules.BRIDGE_SEISMIC, section_rules.COVER)
_OF_PLACING = (rules.LAYER_CAPACITY, rules.EFFECTIVE_DEPTH)
_DEPTH_TOLERANCE = 0.5  # cm; the least placing tolerance (detailing standard, table 17)
_PLAIN_CONCRETE = 10.0  # cm; our own limit, since a cover so thick has no steel to hold it


def beam_findings(cage: Cage, placed: PlacedBeam) -> list[Finding]:
    """What a beam lacks an input for, it lacks as scheduled too, so that is left to its section."""
    section, side = placed.beam.section, SIDES[placed.beam.side]
    edition = cage.members.edition_of(section)
    findings = [it for it in near_joint(placed.layout, edition) if it.status != "not checked"]
    findings += [*_lost_in_placing(placed.layout), *_side_cover(placed.layout)]
    # Placing the bars may cure a fault at the column's face that the rest of the beam still has.
    failed = {finding.rule for finding in findings if finding.status == "fail"}
    hidden = [it for it in _as_scheduled(section, cage.members.basis) if it.status == "fail" and it.rule not in failed]
    return [
        *of_part(msg("{side} beam", side=side), findings),
        *of_part(
            msg("{side} beam as scheduled", side=side),
            (replace(it, bars=(), member=section.id, origin=it) for it in hidden),
        ),
    ]


def all_beam_findings(cage: Cage) -> list[Finding]:
    """Of a section's rule that the beams pass, only the closest pass is repeated in the joint."""
    found = [*(finding for placed in cage.beams for finding in beam_findings(cage, placed)), *_sagging(cage)]
    repeats = [it for it in found if it.status == "pass" and it.rule not in _OF_PLACING]
    closest = {it.rule: it for it in sorted(repeats, key=lambda it: (-round(it.margin, 6), round(it.value or 0, 6)))}
    return [*(it for it in found if it.status != "pass" or it.rule in _OF_PLACING), *closest.values()]


def _sagging(cage: Cage) -> Iterator[Finding]:
    for placed in cage.beams:
        found = face_moment_findings(placed.layout, cage.members.edition_of(placed.beam.section))
        yield from of_part(msg("{side} beam", side=SIDES[placed.beam.side]), found)


def near_joint(layout: Layout, edition: Edition) -> list[Finding]:
    return [it for it in check_layout(layout, edition) if it.status != "note" and it.rule not in AWAY_FROM_JOINT]


@lru_cache(maxsize=16)
def _as_scheduled(section: Section, basis: Basis) -> tuple[Finding, ...]:
    """No splice lies in the joint."""
    return unresolved_in(replace(section, splice=None) if section.splice else section, basis)


def _lost_in_placing(placed: Layout) -> Iterator[Finding]:
    scheduled = lay_out(placed.section)
    for face in FACES:
        stack, wanted = layers(placed, face), len(layers(scheduled, face)[0])
        names = [bundle.first.id for layer in stack for bundle in layer]
        yield rules.LAYER_CAPACITY.judge(
            len(stack[0]), given("n", wanted).limit(secondary=False), names, FACE_BARS[face]
        )
        d, designed = (effective_depth(layout, face) or 0.0 for layout in (placed, scheduled))
        limit = (given("d", designed) - _DEPTH_TOLERANCE).limit(secondary=False)
        finding = rules.EFFECTIVE_DEPTH.judge(d, limit, names, FACE_BARS[face])
        advice = msg("have the designer check the beam with this depth, then accept the finding")
        yield replace(finding, advice=advice) if finding.unresolved else finding


def _side_cover(placed: Layout) -> Iterator[Finding]:
    section, edges = placed.section, enumerate(placed.shape.edges)
    spans, middle = covers(placed), sum(extent(section.outline, 1)) / 2
    if sides := [n for n, it in edges if min(it.start.imag, it.end.imag) <= middle < max(it.start.imag, it.end.imag)]:
        widest = max((spans[n] for n in sides), key=lambda span: span.value)
        allowed = max(_PLAIN_CONCRETE, *map(section.cover_at, sides))
        yield rules.SIDE_COVER.judge(widest.value, fixed(allowed, secondary=False), widest.bars)


def column_findings(cage: Cage) -> Iterator[Finding]:
    """A joint does not look sound while its columns are not. Of their inputs, only Pu bears on it."""
    for part, column in ((msg("column below"), cage.columns.below), (msg("column above"), cage.columns.above)):
        for it in _as_scheduled(_in_frame(cage.members, column.section), cage.members.basis) if column else ():
            beyond = it.status == "not checked" and it.rule in _BEYOND_BRIDGE_CODE
            if column and (it.status == "fail" or it.lacks == "axial_load" or beyond):
                bars = tuple(column.names[name] for name in it.bars if name in column.names)
                yield from of_part(part, [replace(it, bars=bars, member=column.section.id, origin=it)])


def _in_frame(members: Members, column: Section) -> Section:
    """The column whose ties run through the joint has the joint's seismic level, whatever its own."""
    level = members.joint_basis.seismic
    if column != members.column or members.edition_of(column).basis.seismic == level:
        return column
    return replace(column, materials=replace(column.materials, seismic=level))
