"""All the findings of one joint, measured on its cage."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from rebar_studio.checks import rules as section_rules
from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.anchorage import (
    anchorage_findings,
    flange_bar_findings,
    side_bar_findings,
    tolerance_findings,
)
from rebar_studio.checks.cage.classes import class_findings, with_advice
from rebar_studio.checks.cage.concrete import concrete_of
from rebar_studio.checks.cage.corners import corner_findings
from rebar_studio.checks.cage.cover import cover_findings
from rebar_studio.checks.cage.cranks import crank_findings
from rebar_studio.checks.cage.ends import Group, anchored_groups
from rebar_studio.checks.cage.faces import face_findings
from rebar_studio.checks.cage.framing import all_beam_findings, beam_findings, column_findings, near_joint
from rebar_studio.checks.cage.hoops import changed_tie_findings, column_bar_findings, hoop_findings
from rebar_studio.checks.cage.lanes import core_findings, opposite_bar_findings
from rebar_studio.checks.cage.moments import placed_strength_findings, strong_column_findings
from rebar_studio.checks.cage.set_order import alternation_findings, cap_findings, first_set_findings
from rebar_studio.checks.cage.shear import shear_findings
from rebar_studio.checks.detailing.sizes import material_findings
from rebar_studio.checks.finding import Finding, of_part, worst_first
from rebar_studio.checks.sections import unbuildable, unresolved_in
from rebar_studio.codes.terms import fixed
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import CONTACT
from rebar_studio.joints.bars import ROLES, Role
from rebar_studio.joints.building import build_cage
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.clashes import Clash
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import Members
from rebar_studio.model.joint import SIDES
from rebar_studio.records import record, replace
from rebar_studio.text import Message, msg

_WEAKER_FLOOR = 1.4  # a column's f'c over the joint's, above which ACI 318 asks how its load passes through
_BY_DESIGN = {rules.HEADS_AT_ROOF, rules.HEAD_BAR_SIZE, rules.HEAD_GRADE, rules.HEAD_CONCRETE, rules.COLUMN_DEPTH}


@record
class CheckedCage:
    cage: Cage
    findings: tuple[Finding, ...]
    anchorages: tuple[Group, ...]


@lru_cache(maxsize=16)
def check_joint(members: Members) -> tuple[Finding, ...]:
    try:
        return check_cage(members).findings
    except InputError as error:
        return (unbuildable(error),)


@lru_cache(maxsize=8)
def check_cage(members: Members) -> CheckedCage:
    cage = build_cage(members)
    groups = anchored_groups(cage)
    findings = [
        *_clashes(cage),
        *cover_findings(cage, concrete_of(cage)),
        *core_findings(cage),
        *_ends(cage, groups),
        *_ties(cage),
        *_members(cage),
        *face_findings(members),
        *shear_findings(cage),
        *strong_column_findings(cage),
        *_concrete(members),
        *_idle_pins(cage),
        *_arrangement(members),
    ]
    if remaining := tuple(_not_covered(cage)):
        findings.append(section_rules.OTHER_RULES.not_checked(msg("{rules}", rules=remaining)))
    return CheckedCage(cage, worst_first(findings), tuple(groups))


def placing_failures(cage: Cage) -> list[Finding]:
    """Those beside clashes that another placing of the same steel might cure."""
    concrete, groups = concrete_of(cage), anchored_groups(cage)
    found = [*cover_findings(cage, concrete), *core_findings(cage), *anchorage_findings(cage, groups, concrete)]
    found += [*hoop_findings(cage), *first_set_findings(cage), *changed_tie_findings(cage), *crank_findings(cage)]
    found += [*column_bar_findings(cage), *opposite_bar_findings(cage)]
    own = [it for it in column_findings(cage) if it.status == "fail"]
    given = {it.rule for it in own} | _BY_DESIGN
    return [*(it for it in found if it.status == "fail" and it.rule not in given), *beam_failures(cage)]


def beam_failures(cage: Cage) -> list[Finding]:
    """Of the beams at the column's face, by rules that they meet as scheduled."""
    found = []
    for placed in cage.beams:
        edition = cage.members.edition_of(placed.beam.section)
        if failed := [it for it in near_joint(placed.layout, edition) if it.status == "fail"]:
            given = {it.rule for it in unresolved_in(placed.beam.section, cage.members.basis) if it.status == "fail"}
            side = SIDES[placed.beam.side]
            found += of_part(msg("{side} beam", side=side), (it for it in failed if it.rule not in given))
    return found


def _ends(cage: Cage, groups: Sequence[Group]) -> Iterator[Finding]:
    yield from (with_advice(cage, groups, it) for it in anchorage_findings(cage, groups, concrete_of(cage)))
    yield from (*class_findings(cage, groups), *tolerance_findings(groups), *corner_findings(cage, groups))
    yield from (*side_bar_findings(cage), *flange_bar_findings(cage))


def _ties(cage: Cage) -> Iterator[Finding]:
    yield from (*hoop_findings(cage), *changed_tie_findings(cage), *alternation_findings(cage))
    yield from (*first_set_findings(cage), *cap_findings(cage), *crank_findings(cage))


def _members(cage: Cage) -> Iterator[Finding]:
    yield from (*column_bar_findings(cage), *column_findings(cage), *opposite_bar_findings(cage))
    yield from (*all_beam_findings(cage), *placed_strength_findings(cage))


def check_move(cage: Cage, earlier: Cage) -> tuple[tuple[Clash, ...], tuple[Finding, ...]]:
    """Quick enough for each step of a drag: all the clashes, and the rules that the steel which has moved bears on."""
    changed, concrete = cage.changed_since(earlier), concrete_of(cage)
    names, findings = {bar.id for bar in changed}, [*side_bar_findings(cage)]
    ties_moved = any(bar.role in ("hoop", "crosstie") for bar in changed) or len(cage.sets) < len(earlier.sets)
    if loose := [bar for bar in changed if bar.role != "stirrup"]:
        findings += cover_findings(cage, concrete, loose)
    if ties_moved:
        findings += [*hoop_findings(cage), *changed_tie_findings(cage), *alternation_findings(cage)]
    findings += anchorage_findings(cage, anchored_groups(cage, None if ties_moved else names), concrete)
    pairs = zip(cage.beams, earlier.beams, strict=True)
    if beams := [placed for placed, before in pairs if placed.layout.bars != before.layout.bars]:
        findings += [*core_findings(cage), *(finding for placed in beams for finding in beam_findings(cage, placed))]
        findings += opposite_bar_findings(cage, {placed.beam.axis for placed in beams})
    return cage.clashes_since(earlier), worst_first(findings)


def _concrete(members: Members) -> list[Finding]:
    """Where the joint has its own. That of the members is judged in their sections."""
    found = material_findings(members.edition) if members.joint.fc else ()
    steel = (section_rules.GRADE, section_rules.TIE_GRADE)
    return of_part(msg("concrete in the joint"), (it for it in found if it.rule not in steel))


def _not_covered(cage: Cage) -> Iterator[Message]:
    members, shafts = cage.members, cage.columns.shafts
    if members.code.shear_in_every_frame and not members.code.seismic:
        yield msg("joint shear outside a special frame")
    if max(members.edition_of(it).basis.fc for it in members.columns) > _WEAKER_FLOOR * members.joint_basis.fc:
        yield msg("the passing of the column's load through the joint's weaker concrete")
    if any(bar.head for bar in cage.bars):
        yield msg("breakout of the concrete round a group of heads")
    if members.below and members.above and not all(shaft.lower and shaft.upper for shaft in shafts):
        yield msg("the transfer of force between column bars that end and start in the joint")
    if len(members.column_grades) > 1:
        yield msg("where the column bars change grade; the joint is judged with the less favourable")
    if members.below is None:
        yield msg("the footing or pile cap")


def _arrangement(members: Members) -> Iterator[Finding]:
    if state_of(members) == "outdated":
        detail = msg("only what still holds is kept, which may be nothing; arrange it again")
        yield Finding(rules.OUTDATED, "warning", detail=detail)


def _idle_pins(cage: Cage) -> Iterator[Finding]:
    if names := tuple(dict.fromkeys(pin.id for pin in cage.idle_pins)):
        detail = msg("{names} have no effect; release them, or undo the edit", names=names[:8])
        yield rules.IDLE_PINS.judge(len(names), fixed(0, secondary=False), detail=detail)


def _clashes(cage: Cage) -> Iterator[Finding]:
    limit = fixed(CONTACT, secondary=False)
    if not cage.clashes:
        yield rules.CLASH.judge(0.0, limit)
    for clash in cage.clashes:
        first, second = cage.bar_by_id[clash.first], cage.bar_by_id[clash.second]
        names = _named(first.role, first.id), _named(second.role, second.id)
        if clash.head:
            detail = msg("the head of {first} and {second}", first=names[0], second=names[1])
        else:
            detail = msg("{first} and {second}", first=names[0], second=names[1])
        yield replace(rules.CLASH.judge(clash.depth, limit, (first.id, second.id), detail), at=clash.at)


@lru_cache(maxsize=1024)
def _named(role: Role, name: str) -> Message:
    return msg("{role} {name}", role=ROLES[role], name=name)
