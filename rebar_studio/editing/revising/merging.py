"""Merges a reading of schedules into a project, by name, and accounts for every member and joint."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from rebar_studio.editing.revising.changes import FATES, Change, Fate, Key, differences
from rebar_studio.editing.revising.figures import joint_figures
from rebar_studio.editing.revising.joints import joint_losses, removal_losses, revised_joint
from rebar_studio.editing.revising.members import revised_member
from rebar_studio.errors import InputError
from rebar_studio.files.importing import require_no_problems
from rebar_studio.files.schedules.ids import free_id
from rebar_studio.files.schedules.results import ListedJoint, Member, Reading
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import members_of
from rebar_studio.model import edits
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project, check_members
from rebar_studio.progress import Pulse, unheard
from rebar_studio.text import Message, msg


@dataclass(frozen=True)
class Revision:
    project: Project  # as it was, while there are problems
    changes: tuple[Change, ...]
    problems: tuple[Message, ...] = ()

    def of(self, fate: Fate) -> list[Change]:
        return [change for change in self.changes if change.fate == fate]

    @property
    def to_arrange(self) -> list[Joint]:
        """The new joints, and those whose arrangement no longer holds."""
        marks = {it.name for it in self.changes if it.kind == "joint" and (it.rearrange or it.fate == "added")}
        return [joint for joint in self.project.joints if joint.mark in marks]

    @property
    def summary(self) -> Message:
        counts = ((title, len(self.of(fate))) for fate, title in FATES.items())
        return msg("{what}.", what=tuple(msg("{place}: {problem}", place=it, problem=n) for it, n in counts if n))


def merged(
    project: Project,
    reading: Reading,
    declined: Collection[Key] = (),
    *,
    all_joints: bool = False,
    pulse: Pulse = unheard,
) -> Revision:
    """The tables must have been read with `known=project`. Changes and removals that are `declined` are not made.

    With `all_joints` the reading stands for every joint: one that it lacks is removed, or has only a new mark.
    """
    require_no_problems(reading)
    merge = _Merge(project, declined, pulse)
    merge.members(reading.members, listing=not all_joints)
    merge.joints(reading.joints, all_joints)
    return merge.revision()


class _Merge:
    def __init__(self, project: Project, declined: Collection[Key], pulse: Pulse) -> None:
        self._project, self._declined, self._pulse = project, declined, pulse
        self._sections, self._beams = dict(project.section_by_id), {beam.left: beam for beam in project.beams}
        self._joints = {joint.id: joint for joint in project.joints}
        self._changes, self._problems = list[Change](), list[Message]()
        self._touched: dict[int, Joint] = {}  # as they were, by the places of their changes
        self._removed: list[Joint] = []

    def _take(self, change: Change) -> bool:
        declined = change.key in self._declined and change.fate in ("changed", "removed")
        self._changes.append(replace(change, fate="declined", losses=()) if declined else change)
        return not declined

    def members(self, members: Sequence[Member], *, listing: bool) -> None:
        for member in members:
            self._pulse()
            try:
                self._member(member)
            except InputError as error:
                self._problems += error.at(member.name).problems
        given = {section.id for member in members for section in member.sections}
        absent = dict.fromkeys((it.member, it.name) for it in self._project.sections if it.id not in given)
        self._changes += [Change(kind, name, "absent") for kind, name in absent if listing]

    def _member(self, member: Member) -> None:
        sections, beam, change = member.sections, member.beam, Change(member.kind, member.name, "added")
        if sections[0].id in self._project.section_by_id:
            revised = revised_member(self._project, member)
            sections, beam, change = revised.sections, revised.beam, revised.change
        if self._take(change):
            self._sections.update({section.id: section for section in sections})
            self._beams.update({beam.left: beam} if beam else {})

    def joints(self, listed: Sequence[ListedJoint], all_joints: bool) -> None:
        rows = {it.joint.mark: it for it in listed}
        pairs = [(joint, rows.pop(joint.mark, None)) for joint in self._project.joints]
        for old, row in pairs:
            self._pulse()
            if row is None and all_joints:
                row = rows.pop(next(self._alike(old, rows.values()), ""), None)
            if row or not all_joints:
                self._joint(old, row)
            elif self._take(Change("joint", old.mark, "removed", (), (*removal_losses(self._project, old),))):
                self._removed.append(old)
        taken = {*self._sections, *self._joints}
        for mark, row in rows.items():
            joint = replace(row.joint, id=free_id(row.joint.id, taken))
            self._joints[joint.id] = joint
            self._take(Change("joint", mark, "added"))

    def _alike(self, old: Joint, rows: Collection[ListedJoint]) -> Iterator[str]:
        """The marks of the rows that differ from this joint in nothing else."""
        own = joint_figures(old, self._sections)
        return (it.joint.mark for it in rows if joint_figures(replace(it.joint, mark=old.mark), self._sections) == own)

    def _joint(self, old: Joint, row: ListedJoint | None) -> None:
        before, after = self._project.section_by_id, self._sections
        following, new = (revised_joint(old, it, before, after) for it in (None, row))
        was = joint_figures(old, before)
        found, by_row = (*differences(was, joint_figures(new, after)),), new != following
        affected = any(before[name] != after[name] for name in edits.sections_of(old)) or following != old
        fate: Fate = "changed" if by_row and found else "affected" if affected else "unchanged" if row else "absent"
        if not self._take(Change("joint", old.mark, fate, found)):
            new = following
        self._joints[old.id] = new
        if affected or new != old:
            self._touched[len(self._changes) - 1] = old

    def revision(self) -> Revision:
        for joint in self._joints.values():
            try:
                check_members(joint, self._sections)
            except InputError as error:
                self._problems += error.at(joint.mark).problems
        try:
            if not self._problems:
                return self._told(self._built())
        except InputError as error:
            self._problems += error.problems
        return Revision(self._project, tuple(self._changes), tuple(self._problems))

    def _built(self) -> Project:
        sections, beams, joints = (*self._sections.values(),), (*self._beams.values(),), (*self._joints.values(),)
        project = replace(self._project, sections=sections, beams=beams, joints=joints)
        for joint in self._removed:
            project = edits.without(project, joint)
        return project

    def _told(self, project: Project) -> Revision:
        for place, old in self._touched.items():
            self._pulse()
            new = self._joints[old.id]
            self._changes[place] = replace(
                self._changes[place],
                losses=tuple(joint_losses(self._project, old, project, new)),
                rearrange=new.arrangement is not None and state_of(members_of(project, new)) == "outdated",
            )
        return Revision(project, tuple(self._changes))
