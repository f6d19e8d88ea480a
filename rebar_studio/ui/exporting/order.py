"""What the user has asked to be sent out."""

from dataclasses import dataclass, replace

from rebar_studio.checks.review import check_item
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.section.sheet import section_drawing
from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.drawing.view import View
from rebar_studio.errors import require
from rebar_studio.files.exporting import BAR_LIST_SUFFIXES, bar_list_warnings, choose_joints, export_warnings
from rebar_studio.files.sheet_files import SHEET_SUFFIXES
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.progress import Progress
from rebar_studio.text import Message, msg, tr

Drawn = list[Sheet] | View


@dataclass(frozen=True)
class Scope:
    title: str
    joints: tuple[Joint, ...] = ()
    whole_set: bool = False
    section: Section | None = None


def scopes(project: Project, shown: Section | Joint | None) -> list[Scope]:
    required, joints = tuple(choose_joints(project, required=True)), project.joints
    return [
        *([Scope(tr("Section {name}", name=shown.title), section=shown)] if isinstance(shown, Section) else []),
        *([Scope(tr("Required joints ({count} of 6)", count=len(required)), required, True)] if required else []),
        Scope(tr("All joints ({count})", count=len(joints)) if joints else tr("The drawing set"), joints, True),
        *([Scope(tr("Joint {mark}", mark=shown.mark), (shown,))] if isinstance(shown, Joint) else []),
    ]


@dataclass(frozen=True)
class Order:
    project: Project
    scope: Scope
    suffix: str

    @property
    def is_drawing(self) -> bool:
        return self.suffix in SHEET_SUFFIXES

    @property
    def subject(self) -> Project:
        """A single joint goes without the other parts of the set."""
        project = self.project
        return project if self.scope.whole_set else replace(project, sheets=replace(project.sheets, parts=("joints",)))

    def draws_as(self, other: "Order") -> bool:
        sheets = replace(self.project.sheets, dxf_version=other.project.sheets.dxf_version)
        same_kind = self.suffix == other.suffix or (self.is_drawing and other.is_drawing)
        return same_kind and (sheets, self.scope) == (other.project.sheets, other.scope)

    def drawn(self, progress: Progress) -> Drawn:
        if self.scope.section:
            return section_drawing(self.project, self.scope.section)
        if not self.is_drawing:
            return []
        sheets = drawing_set(self.subject, self.scope.joints, progress)
        require(sheets, msg("The project has nothing to draw in these parts. Tick others"))
        return sheets

    def warnings(self, progress: Progress) -> list[Message]:
        joints, section = self.scope.joints, self.scope.section
        if section:
            failing = check_item(self.project, section).status == "fail"
            return [msg("This section has failures, which its drawing lists")] * failing
        if self.is_drawing:
            return list(export_warnings(self.subject, joints, whole_set=self.scope.whole_set, progress=progress))
        return list(bar_list_warnings(self.project, joints)) if self.suffix in BAR_LIST_SUFFIXES else []
