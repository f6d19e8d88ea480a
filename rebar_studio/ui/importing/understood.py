"""What the tables were understood to say: members, joints and notes as lists, and the chosen one drawn."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtGui import QIcon, QPainter
from PySide6.QtWidgets import QSplitter, QTabWidget

from rebar_studio.checks.checked import Tally
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.section.view import section_view
from rebar_studio.editing.revising.figures import TITLES, beam_figures, joint_figures, section_figures
from rebar_studio.editing.revising.joint_rows import KEYS
from rebar_studio.errors import InputError
from rebar_studio.files.schedules.grid import Place
from rebar_studio.files.schedules.results import ListedJoint, Member, Note, Reading
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.edits import sections_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.outlines import breadth
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.ui.importing.intake import short_name
from rebar_studio.ui.importing.views import Listing
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.painting import Plot
from rebar_studio.ui.widgets.labels import named
from rebar_studio.ui.widgets.sketches import sketch_of
from rebar_studio.ui.widgets.steering import steer

_Row = tuple[Member, Section]
_COLUMN = ("size", "bars", "faces", "ties", "mid_ties", "crossties", "cover", "height")
_BEAM = ("size", "top", "bottom", "side", "stirrups", "cover", "span", "support_width")


class Picture(Canvas):
    def __init__(self) -> None:
        super().__init__()
        self.item: Section | Joint | None = None
        self._project = Project()

    def show_item(self, project: Project, item: Section | Joint | None) -> None:
        self._project, self.item = project, item
        self.show_message("" if item else tr("The chosen member or joint will be drawn here."))
        if isinstance(item, Section):
            ratio = max(round(max(breadth(item.outline, axis) for axis in (0, 1)) / 4), 5)  # so that text stays legible
            try:
                view = section_view(lay_out(item), Scale(ratio, "cm"), str(item.title))
            except InputError as error:
                self.show_message(str(error))
            else:
                self.show_plot(Plot(view.items, view.scale.paper), view.box, keep_view=False)

    def paint_back(self, painter: QPainter) -> None:
        super().paint_back(painter)
        if isinstance(self.item, Joint):
            painter.resetTransform()
            painter.drawPixmap(0, 0, sketch_of(self._project, self.item, self.size(), self.devicePixelRatioF()))


class Understood(QSplitter):
    def __init__(self, point_at: Callable[[Place, Collection[int]], object]) -> None:
        super().__init__()
        self._point_at, self._project, self._sections = point_at, Project(), dict[str, Section]()
        self.tabs, self.picture = QTabWidget(), Picture()
        self.columns, self.beams = (
            Listing[_Row]([tr("Name"), *(TITLES[key] for key in keys)], partial(_member_cells, keys), self._member)
            for keys in (_COLUMN, _BEAM)
        )
        self.joints = Listing[ListedJoint]([TITLES[key] for key in KEYS], self._joint_cells, self._joint)
        self.problems, self.assumptions, self.skipped = (
            Listing[Note]([tr("Place"), heading], _note_cells, self._note)
            for heading in (tr("What to correct"), tr("What was assumed"), tr("Why it is skipped"))
        )
        for view in (self.columns, self.beams, self.joints, self.problems, self.assumptions, self.skipped):
            self.tabs.addTab(view, "")
        for view in (self.problems, self.assumptions, self.skipped):
            view.setWordWrap(True)
        self.tabs.currentChanged.connect(self._follow_tab)
        self.addWidget(self.tabs)
        self.addWidget(self.picture)
        steer(self.picture, tr("Preview"))
        self.setSizes([640, 330])
        self.setChildrenCollapsible(False)
        self.show_reading(Reading(), self._project)

    def show_reading(self, reading: Reading, project: Project) -> None:
        """Joints may stand on the members of `project`."""
        rows = [(member, section) for member in reading.members for section in member.sections]
        self._project, self._sections = project, project.section_by_id | {it.id: it for _, it in rows}
        had_problems = bool(self.problems.entries)
        self._list(self.columns, tr("Columns"), [row for row in rows if row[0].kind == "column"])
        beams = [row for row in rows if row[0].kind == "beam"]
        self._list(self.beams, tr("Beams"), beams, count=len(beams) // 3)
        self._list(self.joints, tr("Joints"), reading.joints)
        self._list(self.problems, tr("Problems"), reading.problems, "fail")
        self._list(self.assumptions, tr("Assumed"), reading.assumptions, "warning")
        self._list(self.skipped, tr("Skipped"), reading.skipped, "not checked")
        lists = [view for view in (self.columns, self.beams, self.joints) if view.entries]
        if reading.problems:
            self.tabs.setCurrentWidget(self.problems)
        elif lists and (had_problems or self.tabs.currentWidget() not in [*lists, self.assumptions, self.skipped]):
            self.tabs.setCurrentWidget(lists[0])
        shown = self.picture.item and self._sections.get(self.picture.item.id)
        self.picture.show_item(project, shown or next((section for _, section in rows), None))
        self._follow_tab()

    def _follow_tab(self) -> None:
        """A beam drawn beside the list of columns would pass for one of them."""
        for view in (self.columns, self.beams):
            sections = [section for _, section in view.entries]
            if view is self.tabs.currentWidget() and sections and self.picture.item not in sections:
                self.picture.show_item(self._project, sections[max(view.currentIndex().row(), 0)])

    def _list(
        self, view: Listing[Any], title: str, entries: Sequence[object], status: Tally | None = None, count: int = 0
    ) -> None:
        view.show_entries(entries)
        tab = self.tabs.indexOf(view)
        named(view, title)
        self.tabs.setTabText(tab, tr("{name} ({detail})", name=title, detail=count or len(entries)))
        self.tabs.setTabIcon(tab, status_icon(status) if status and entries else QIcon())

    def _joint_cells(self, listed: ListedJoint) -> list[object]:
        return list(joint_figures(listed.joint, self._sections).values())

    def _member(self, row: _Row) -> None:
        self.picture.show_item(self._project, row[1])
        self._point_at(row[0].place, row[0].rows)

    def _joint(self, listed: ListedJoint) -> None:
        sections = tuple(self._sections[name] for name in dict.fromkeys(sections_of(listed.joint)))
        with suppress(InputError):  # two members of one name, which the import will refuse
            self.picture.show_item(Project(sections=sections, joints=(listed.joint,)), listed.joint)
        self._point_at(listed.place, listed.rows)

    def _note(self, note: Note) -> None:
        rows = (*self.columns.entries, *self.beams.entries)
        if section := next((section for member, section in rows if note.member and member.place == note.place), None):
            self.picture.show_item(self._project, section)
        self._point_at(note.place, ())


def _member_cells(keys: Sequence[str], row: _Row) -> list[object]:
    member, section = row
    figures = {**section_figures(section), **(beam_figures(member.beam) if member.beam else {})}
    return [section.title, *(figures[key] for key in keys)]


def _note_cells(note: Note) -> list[object]:
    text = note.message if note.member else note.text
    return [replace(note.place, source=short_name(note.place.source)).message, text]
