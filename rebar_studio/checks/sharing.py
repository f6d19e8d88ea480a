"""Each check as a job, so that items which differ only in their names are checked once."""

from functools import partial

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.joints import check_joint
from rebar_studio.checks.rules import GEOMETRY
from rebar_studio.checks.sections import check_member
from rebar_studio.joints.likeness import likeness_of, section_ids
from rebar_studio.joints.members import Members, members_of
from rebar_studio.model.extract import extract
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.records import replace
from rebar_studio.workers.jobs import Job, result_of

Findings = tuple[Finding, ...]


class SectionCheck:
    def __init__(self, project: Project, section: Section) -> None:
        part = extract(project, section)
        sections, ids = tuple(it.anonymous(it.station) for it in part.sections), [it.id for it in part.sections]
        beams = tuple((*map(ids.index, it.sections), it.span, it.support_width) for it in part.beams)
        likeness = SectionCheck, sections, ids.index(section.id), beams, part.basis
        self.job = Job(partial(check_member, part, section), likeness, 0.005)

    def findings(self) -> Findings:
        return result_of(self.job)


class JointCheck:
    def __init__(self, project: Project, joint: Joint) -> None:
        self._members = members_of(project, joint)
        self.job = Job(partial(_with_ids, self._members), (JointCheck, likeness_of(self._members)), 0.1)

    def findings(self) -> Findings:
        """Those of the first joint of its kind, pointing at this one's sections."""
        (theirs, findings), own = result_of(self.job), section_ids(self._members)
        if findings[0].rule == GEOMETRY:  # the reason why there is no cage may name a section
            return check_joint(self._members)
        ids = dict(zip(theirs, own, strict=True))
        return tuple(replace(it, member=ids[it.member]) if it.member and theirs != own else it for it in findings)


def _with_ids(members: Members) -> tuple[tuple[str, ...], Findings]:
    return section_ids(members), check_joint(members)


Check = SectionCheck | JointCheck


def check_of(project: Project, item: Section | Joint) -> Check:
    return JointCheck(project, item) if isinstance(item, Joint) else SectionCheck(project, item)
