"""The findings of a whole project."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from rebar_studio.checks.finding import STATUSES, Finding, Status, overall
from rebar_studio.checks.joints import check_joint
from rebar_studio.checks.sections import check_section
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr


@dataclass(frozen=True)
class Checked:
    item: Section | Joint
    findings: tuple[Finding, ...]

    @property
    def name(self) -> str:
        """The same in every language."""
        return self.item.mark if isinstance(self.item, Joint) else self.item.key

    @property
    def status(self) -> Status:
        return overall(self.findings)

    @property
    def counts(self) -> Counter[Status]:
        return Counter(finding.status for finding in self.findings)


def check_item(project: Project, item: Section | Joint) -> Checked:
    if isinstance(item, Joint):
        return Checked(item, check_joint(members_of(project, item)))
    return Checked(item, check_section(item, project.basis))


def check_project(project: Project) -> Iterator[Checked]:
    for item in project.items:
        yield check_item(project, item)


def summary(counts: Counter[Status]) -> str:
    return tr(", ").join(f"{name} {counts[status]}" for status, name in STATUSES.items())
