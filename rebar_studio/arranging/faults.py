"""A joint's failures besides its clashes: those that arise in the joint, and those that its sections already had."""

from dataclasses import dataclass

from rebar_studio.checks.cage.rules import CLASH
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.joints import check_joint
from rebar_studio.checks.sections import check_section
from rebar_studio.joints.members import Framed, Members
from rebar_studio.model.joint import SIDES
from rebar_studio.text import msg


@dataclass(frozen=True)
class Faults:
    arising: tuple[Finding, ...]
    inherited: tuple[Finding, ...]


def faults_of(members: Members) -> Faults:
    failures = [it for it in check_joint(members) if it.status == "fail" and it.rule != CLASH]
    inherited = tuple(it for it in failures if it.origin or _fails_alone(members, it))
    return Faults(tuple(it for it in failures if it not in inherited), inherited)


def _fails_alone(members: Members, finding: Finding) -> bool:
    """True where the column misses the same rule, or the beam does in the same place by about as much."""
    beam = beam_of(members, finding)
    section, part = (
        beam.section if beam else members.column,
        dict(finding.part.values if finding.part else ()).get("part"),
    )
    return any(
        beam is None or (it.part == part and _face(it) == _face(finding) and 0.95 * finding.margin >= it.margin)
        for it in check_section(section, members.basis)
        if it.status == "fail" and it.rule.id == finding.rule.id
    )


def _face(finding: Finding) -> str:
    return finding.detail.template if finding.detail else ""


def beam_of(members: Members, finding: Finding) -> Framed | None:
    """The beam whose steel, as it lies at the column's face, a finding of the joint is about."""
    places = finding.part, dict(finding.part.values if finding.part else ()).get("whole")
    return next((beam for beam in members.beams if msg("{side} beam", side=SIDES[beam.side]) in places), None)
