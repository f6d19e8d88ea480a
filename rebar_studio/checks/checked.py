"""An item with its findings, and what they rest on."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from rebar_studio.checks.finding import STATUSES, VERDICTS, Finding, Status, overall
from rebar_studio.model.edits import sections_of, whole_member
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr

Tally = Status | Literal["accepted"]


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
    def counts(self) -> Counter[Tally]:
        return Counter("accepted" if finding.accepted else finding.status for finding in self.findings)


def grounds(project: Project, item: Section | Joint) -> tuple[object, ...]:
    """All that the item's findings rest on."""
    names = sections_of(item) if isinstance(item, Joint) else [it.id for it in whole_member(project, item)]
    members = [
        (project.section_by_id[name], project.beam_by_section.get(name), project.accepted_in(name)) for name in names
    ]
    return item, project.basis, members, project.accepted_in(item.id)


def summary(counts: Counter[Tally]) -> str:
    parts = [f"{STATUSES[status]} {counts[status]}" for status in VERDICTS]
    return tr(", ").join(parts + [f"{tr('Accepted')} {counts['accepted']}"] * bool(counts["accepted"]))
