"""What a remedy does besides clearing clashes: the failures that it brings and cures, and the joints it touches."""

from collections.abc import Iterator
from dataclasses import dataclass

from rebar_studio.arranging.changes import moment
from rebar_studio.arranging.faults import faults_of
from rebar_studio.arranging.setbacks import new_warnings, place_of
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.joints import check_joint
from rebar_studio.checks.sections import check_member
from rebar_studio.geometry.layout import lay_out
from rebar_studio.joints.cage import Cage
from rebar_studio.model.edits import sections_of
from rebar_studio.model.project import Project
from rebar_studio.model.steel import FACES
from rebar_studio.text import Message, msg

_WORSE = 0.02  # of its limit, by which a failure must grow to be told again


@dataclass(frozen=True)
class Failure:
    place: Message | str  # the joint's mark, or the section's title
    finding: Finding

    @property
    def text(self) -> Message:
        return msg("{place}: {problem}", place=self.place, problem=self.finding)


@dataclass(frozen=True)
class Effects:
    brought: tuple[Failure, ...]
    worsened: tuple[Failure, ...]
    cured: tuple[Failure, ...]
    left: tuple[Failure, ...]  # those that arose in the joint before, and still do
    warnings: tuple[Finding, ...]  # new or worse, in the joint and in the edited sections
    strength: float  # per cent: the least that a beam has, as arranged, of its moment as first scheduled
    others: tuple[str, ...]  # the marks of the other joints that use an edited member


def effects_of(before: Project, old: Cage, after: Project, new: Cage) -> Effects:
    edited = [it.id for it in after.sections if it != before.section_by_id[it.id]]
    was, now = _failures(before, old, edited), _failures(after, new, edited)
    own = new.members.joint.id
    return Effects(
        tuple(it for key, it in now.items() if key not in was and not _had(old, it)),
        tuple(it for key, it in now.items() if key in was and _is_worse(it.finding, was[key].finding)),
        tuple(it for key, it in was.items() if key not in now and not _had(new, it)),
        tuple(it for key, it in now.items() if key[0] == own and (key in was or _had(old, it))),
        tuple(_warnings(before, old, after, new, edited)),
        min(_strengths(old, new)),
        tuple(it.mark for it in after.joints if it.id != own and not set(edited).isdisjoint(sections_of(it))),
    )


def _failures(project: Project, cage: Cage, edited: list[str]) -> dict[tuple[str, str], Failure]:
    """The worst of each rule in each place. What the joint only repeats is told of the section itself."""
    joint, sections = cage.members.joint, (project.section_by_id[name] for name in edited)
    found: list[tuple[str, Failure]] = [(joint.id, Failure(joint.mark, it)) for it in faults_of(cage.members).arising]
    found += [(own.id, Failure(own.title, it)) for own in sections for it in check_member(project, own)]
    failures = sorted(
        (pair for pair in found if pair[1].finding.status == "fail"), key=lambda it: -it[1].finding.margin
    )
    return {(item, place_of(it.finding)): it for item, it in failures}


def _warnings(before: Project, old: Cage, after: Project, new: Cage, edited: list[str]) -> Iterator[Finding]:
    yield from (it.finding for it in new_warnings(check_joint(old.members), check_joint(new.members)))
    for name in edited:
        was, now = (check_member(project, project.section_by_id[name]) for project in (before, after))
        yield from (it.finding for it in new_warnings(was, now))


def _had(cage: Cage, failure: Failure) -> bool:
    """True for a failure of the joint that this cage has too, as one of its section's."""
    inherited = faults_of(cage.members).inherited
    return failure.place == cage.members.joint.mark and place_of(failure.finding) in map(place_of, inherited)


def _is_worse(now: Finding, was: Finding) -> bool:
    return now.limit is not None and now.margin < was.margin - _WORSE * abs(now.limit.value) - 1e-6


def _strengths(old: Cage, new: Cage) -> Iterator[float]:
    for first, placed in zip(old.beams, new.beams, strict=True):
        for face in FACES:
            yield 100 * moment(new, placed.layout, face) / moment(old, lay_out(first.beam.section), face)
