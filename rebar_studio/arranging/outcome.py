"""What came of arranging one joint. The window and the command line tell the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rebar_studio.arranging.causes import Cause, causes_of, crowded_faces
from rebar_studio.arranging.changes import Loss, changes, losses
from rebar_studio.arranging.cover_causes import tightened
from rebar_studio.arranging.faults import Faults, faults_of
from rebar_studio.arranging.gist import gist
from rebar_studio.arranging.setbacks import Setback, new_warnings, setbacks
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.joints import check_joint
from rebar_studio.errors import InputError
from rebar_studio.joints.building import build_cage, cage_of
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.keeping import State, state_of
from rebar_studio.joints.members import Members
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.records import replace
from rebar_studio.text import Message, msg


@dataclass(frozen=True)
class Noted:
    finding: Finding
    notes: tuple[Message, ...]
    caused: bool = False  # the rule is met without an arrangement


@dataclass(frozen=True)
class Outcome:
    state: State
    clashes_before: int | None  # None where only the arrangement gives it a cage
    clashes: int
    changes: tuple[Message, ...]
    losses: tuple[Loss, ...]
    crowded: tuple[Message, ...]
    causes: tuple[Cause, ...]
    gist: tuple[Message, ...]  # of the causes, where there are many
    faults: Faults
    failures: tuple[Noted, ...]  # those that arise in the joint
    warnings: tuple[Noted, ...]  # those that are new or worse than without an arrangement

    @property
    def wants_remedy(self) -> bool:
        return self.state == "arranged" and bool(self.clashes or self.faults.arising)

    @property
    def headline(self) -> Message:
        if self.state == "placed":
            return msg("Not arranged. Clashes: {count}", count=self.clashes)
        if self.state == "outdated":
            return msg("Edited since it was arranged. Clashes: {count}", count=self.clashes)
        now = msg("Clashes left: {count}", count=self.clashes) if self.clashes else msg("No clash")
        if self.clashes_before:
            now = msg("{now} ({count} without an arrangement)", now=now, count=self.clashes_before)
        if others := len(self.faults.arising) + len(self.faults.inherited):
            now = msg("{now}. Other failures: {count}", now=now, count=others)
        if caused := sum(it.caused for it in self.failures):
            now = msg("{now} ({count} caused by arranging)", now=now, count=caused)
        if self.warnings:
            now = msg("{now}. New or worse warnings: {count}", now=now, count=len(self.warnings))
        return now


def outcome_of(project: Project, joint: Joint) -> Outcome:
    """Raises `InputError` where the joint has no cage."""
    after = cage_of(project, joint)
    try:
        before = cage_of(project, replace(joint, arrangement=None))
    except InputError:
        before = None
    return Outcome(
        state_of(after.members),
        len(before.clashes) if before else None,
        len(after.clashes),
        tuple(changes(before or after, after)),
        tuple(losses(before or after, after)),
        tuple(crowded_faces(after)),
        causes := tuple(causes_of(after)),
        tuple(gist(after, causes)),
        faults_of(after.members),
        tuple(_failures(before, after)),
        tuple(map(_warning, new_warnings(check_joint(before.members) if before else (), check_joint(after.members)))),
    )


def _failures(before: Cage | None, after: Cage) -> Iterator[Noted]:
    arising = faults_of(after.members).arising
    worse = {it.finding: it for it in setbacks(check_joint(before.members), arising)} if before else {}
    for finding in arising:
        own, blame = worse.get(finding), None
        if own and own.was:
            blame = msg("Arranging made this worse. Without an arrangement: {was}", was=_figures(own.was))
        elif own:
            blame = msg("Arranging caused this. It does not fail without an arrangement")
        yield Noted(finding, tuple(filter(None, (blame, tightened(after, finding)))), bool(own and not own.was))


def _warning(own: Setback) -> Noted:
    notes = (msg("Without an arrangement: {was}", was=_figures(own.was)),) if own.was else ()
    return Noted(own.finding, notes, not own.was)


def _figures(finding: Finding) -> Message:
    value, limit = finding.figures
    return msg("{value}, needs {limit}", value=value, limit=limit)


def tally(counts: Sequence[int | None]) -> Message:
    return msg("Joints without a clash: {clear} of {total}", clear=counts.count(0), total=len(counts))


def trouble_in(members: Members) -> tuple[int, int] | None:
    """How many clashes it has, and how many other failures arise in it. None where there is no cage."""
    try:
        return len(build_cage(members).clashes), len(faults_of(members).arising)
    except InputError:
        return None
