"""The middle of the window: tabs, the palette of tools, the editor or another view, and the command line."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from rebar_studio.checks.checked import Checked
from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.box import Box
from rebar_studio.editing.joint.pins import cage_with
from rebar_studio.editing.typed import shown
from rebar_studio.errors import InputError
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.tools.bench import Bench, Habits
from rebar_studio.tools.catalogue import Tool
from rebar_studio.tools.joint_bench import JointBench
from rebar_studio.tools.section_bench import SectionBench
from rebar_studio.ui.commands.actions import Command
from rebar_studio.ui.commands.palette import Palette, Switches
from rebar_studio.ui.editor.command_line import CommandLine
from rebar_studio.ui.editor.joint_canvas import JointCanvas
from rebar_studio.ui.editor.joint_panes import JointPanes
from rebar_studio.ui.editor.section_canvas import SectionCanvas
from rebar_studio.ui.shell.review_pages import Page, ReviewPages
from rebar_studio.ui.shell.start_page import StartPage
from rebar_studio.ui.shell.view_tabs import ViewTabs
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.label_viewer import LabelViewer
from rebar_studio.ui.viewing.viewer import TABS

if TYPE_CHECKING:
    from rebar_studio.ui.solid.view import CageView


class Workspace(QWidget):
    pointed = Signal(str)
    turned = Signal()  # to another tab
    stirred = Signal()  # the selection has changed, or a tool has begun or ended
    followed = Signal()  # every event of a bench, and every turn

    def __init__(self, commit: Callable[[Section | Joint], None], commands: Callable[[], Sequence[Command]]) -> None:
        super().__init__()
        self.habits, self._commit = Habits(), commit
        self.sections = SectionBench(self.habits, self._committed, self._zoom)
        self.joints = JointBench(self.habits, self._committed, self._zoom)
        self.section_canvas, self.panes = SectionCanvas(self.sections), JointPanes(self.joints)
        self.viewer, self.start = LabelViewer(), StartPage()
        self.tabs, self.tools, self.switches, self._stack = ViewTabs(), Palette(), Switches(), QStackedWidget()
        self.command_line = CommandLine(lambda: self.bench, commands)
        self.editors: list[SectionCanvas | JointCanvas] = [self.section_canvas, *self.panes.canvases]
        self.reviews = ReviewPages(self, self._place)
        self._project = Project()
        self._item: Section | Joint | None = None
        self._built = self._committing = False  # the joint editor has the cage of the joint on show
        self._state: object = None
        self._finding: Finding | None = None
        self.tabs.currentChanged.connect(self._turn)
        self.command_line.acted.connect(self.follow_bench)
        self.viewer.pointed.connect(lambda at: self._point(self.viewer.local(at)))
        self.command_line.escaped.connect(self._escape)
        self.reviews.picked.connect(self._pick)
        self.reviews.pointed.connect(self.pointed)
        self.reviews.bars_chosen.connect(self._select)
        for canvas in (*self.editors, self.viewer):
            self._lend_keys(canvas)
        for editor in self.editors:
            editor.overlays = self.section_canvas.overlays
            editor.acted.connect(self.follow_bench)
        self._lay_out()

    def _lay_out(self) -> None:
        top, middle, whole = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for page in (self.start, self.viewer, self.section_canvas, self.panes):
            self._stack.addWidget(page)
        for row, first, second in ((top, self.tabs, self.switches), (middle, self.tools, self._stack)):
            row.addWidget(first, first is self.tabs)
            row.addWidget(second, second is self._stack)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(0)
        whole.addLayout(top)
        whole.addLayout(middle, 1)
        whole.addWidget(self.command_line)

    def _lend_keys(self, canvas: QWidget) -> None:
        canvas.setFocusProxy(self.command_line)
        canvas.setAccessibleName(tr("Canvas"))

    def _place(self, page: Page) -> None:
        self._stack.addWidget(page)
        self._lend_keys(page.canvas)

    @property
    def editing(self) -> bool:
        return self._item is not None and self.tabs.currentIndex() == 0

    @property
    def review(self) -> "Page | None":
        """The tab on show, if it is the 3D view or the free space."""
        if not 0 < self.tabs.currentIndex() < self._first_drawn:
            return None
        return self.reviews.solid if self.showing_solid else self.reviews.space

    @property
    def showing_solid(self) -> bool:
        return isinstance(self._item, Joint) and self.tabs.currentIndex() == 1

    @property
    def showing_drawing(self) -> bool:
        return not self.editing and self.review is None

    @property
    def _first_drawn(self) -> int:
        return 3 if isinstance(self._item, Joint) else 1

    @property
    def editor(self) -> Bench | None:
        """The bench of the item on show, whichever tab is."""
        return self.sections if isinstance(self._item, Section) else self.joints if self._item and self._built else None

    @property
    def bench(self) -> Bench | None:
        return self.editor if self.editing else None

    @property
    def selecting(self) -> Bench | None:
        """The bench whose selection is on show. A joint's is so on every tab."""
        return self.joints if self.editor is self.joints else self.bench

    @property
    def canvas(self) -> "Canvas | CageView":
        """The one that zooming applies to."""
        if self.editing:
            return self._editor_canvas
        return self.review.canvas if self.review else self.viewer

    @property
    def _editor_canvas(self) -> Canvas:
        pointed = next((it for it in self.panes.canvases if it.has_pointer), self.panes.canvases[0])
        return self.section_canvas if isinstance(self._item, Section) else pointed

    def show_item(self, project: Project, item: Section | Joint | None) -> None:
        """An edit from elsewhere, such as an undo, ends the running tool."""
        same = bool(item and self._item and item.id == self._item.id)
        if not self._committing:
            for bench in (self.sections, self.joints):
                bench.stop()
        if type(item) is not type(self._item):
            of_joint = [tr("3D"), tr("Free space"), *map(str, TABS)]
            self._set_tabs([] if item is None else [tr("Drawing")] if isinstance(item, Section) else of_joint)
        if not same:
            self._point(None)
            self.command_line.forget()
        built, self._built, self._project, self._item = self._built and same, False, project, item
        self._finding = None
        self.viewer.project = project
        self.reviews.show_project(project, other_item=not same)
        if isinstance(item, Section):
            self.sections.load(project, item)
            self.section_canvas.show_section(keep_view=same)
        elif item and built and self._differs_in_pins(item):
            try:
                self.show_cage(item.id, cage_with(self.joints.cage, item))
            except InputError as error:
                self.show_cage(item.id, error)
        elif item:
            self._show_message(tr("Placing the steel…"))
        self._show_page()

    def _show_message(self, text: str) -> None:
        self.panes.show_message(text)
        self.reviews.show(text)

    def _differs_in_pins(self, joint: Joint) -> bool:
        old = self.joints.cage.members
        return members_of(self._project, replace(joint, pins=old.joint.pins)) == old

    def show_cage(self, item_id: str, cage: Cage | InputError) -> None:
        if self._item is None or item_id != self._item.id or self._built:
            return
        if isinstance(cage, InputError):
            self._show_message(str(cage))
            return
        known = hasattr(self.joints, "cage") and self.joints.cage.members
        same = bool(known and known.joint.id == item_id and known.bottom == cage.members.bottom)
        self._built = True
        self.joints.load(self._project, cage)
        self.panes.show_cage(keep_view=same)
        self.reviews.show(cage)
        self.show_finding(self._finding)
        self.follow_bench()

    def show_verdict(self, checked: Checked | None) -> None:
        """None while the item on show is being checked."""
        for canvas in self.editors:
            canvas.findings = checked.findings if checked else None
            canvas.update()

    def show_finding(self, finding: Finding | None, *, turn: bool = False) -> None:
        """`turn` lets it choose the tab. A joint's editor takes it once the cage is built."""
        self._finding = finding
        if finding and turn and self.showing_drawing:
            self.tabs.setCurrentIndex(self.viewer.best_page(finding) + self._first_drawn)
        for page in (self.viewer, self.reviews):
            page.show_finding(finding)
        for editor in self.editors:
            if editor.bench is self.editor:
                editor.show_finding(finding)

    def run(self, tool: Tool) -> None:
        self.tabs.setCurrentIndex(0)
        if self.bench and (steps := tool.on(self.bench)):
            self.command_line.line.clear()
            self.command_line.last = tool.key
            self.command_line.setFocus()
            self.bench.start(steps())
            self.follow_bench()

    def select_all(self) -> None:
        if bench := self.bench:
            bench.select(bench.everything())
            self.follow_bench()

    def _pick(self, name: str, held: Qt.KeyboardModifier) -> None:
        """With Shift or Ctrl a bar joins the selection, or leaves it."""
        names = frozenset([name] if name else [])
        adding = held & (Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier)
        self._select(self.joints.selection ^ names if adding else names)

    def _select(self, names: frozenset[str]) -> None:
        self.joints.select(names)
        self.follow_bench()

    def _escape(self) -> None:
        self.viewer.let_go()
        if not self.editing and self.selecting:
            self._select(frozenset())

    def fit(self) -> None:
        for canvas in self.panes.canvases if self.bench is self.joints else [self.canvas]:
            canvas.fit()

    def redraw(self) -> None:
        for canvas in self.editors:
            canvas.redraw()

    def follow_bench(self) -> None:
        bench = self.bench
        self.command_line.follow_bench()
        for editor in self.editors:
            if editor.bench is bench:
                editor.follow_bench()
        if bench:
            self._point(bench.snap.at, bench.under)
        selection = self.selecting.selection if self.selecting else frozenset()
        if (state := (bench, self.selecting, selection, bool(bench and bench.ask))) != self._state:
            self._state = state
            for page in (self.viewer, self.reviews):
                page.select(selection if self.selecting is self.joints else frozenset())
            self.stirred.emit()
        self.followed.emit()

    def _committed(self, item: Section | Joint) -> None:
        self._committing = True
        try:
            self._commit(item)
        finally:
            self._committing = False

    def _zoom(self, box: Box | None) -> None:
        if box:
            self._editor_canvas.zoom_to(box)
        else:
            self.fit()

    def _set_tabs(self, titles: list[str]) -> None:
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for title in [tr("Editor"), *titles] if titles else ():
                self.tabs.addTab(title)

    def _turn(self, index: int) -> None:
        if self.editor:
            self.editor.stop()
        if index >= self._first_drawn:
            self.viewer.turn_to(index - self._first_drawn)
        self._point(None)
        self._show_page()
        self.turned.emit()

    def _show_page(self) -> None:
        section = isinstance(self._item, Section)
        editor = self.section_canvas if section else self.panes
        other = (self.review or self.viewer) if self._item else self.start
        typing = self.window().focusWidget() is self.command_line.line
        self._stack.setCurrentWidget(editor if self.editing else other)
        if typing:  # the stack takes the focus from the page that goes, and the command line is that page's proxy
            self.command_line.setFocus()
        self.tools.show_for(self._item if self.editing else None)
        self.switches.setVisible(self.editing)
        for name, button in self.switches.buttons.items():
            button.setVisible(section or name == "classes")
        self.follow_bench()

    def _point(self, at: complex | None, name: str | None = None) -> None:
        units = self._project.sheets.units
        place = "" if at is None else f"{shown(at.real, units)}, {shown(at.imag, units)} {units}"
        self.pointed.emit(f"{name}    {place}" if name and not name.startswith(":") else place)
