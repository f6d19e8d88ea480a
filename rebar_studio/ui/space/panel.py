"""The "Free space" tab. Its maps are worked out off the window's thread, and only while it is on show."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from rebar_studio.checks.finding import Finding
from rebar_studio.congestion.cuts import Cut
from rebar_studio.congestion.figures import Congestion, congestion_of
from rebar_studio.congestion.gaps import Gap
from rebar_studio.congestion.maps import SpaceMap, free_space
from rebar_studio.editing.typed import shown
from rebar_studio.errors import InputError
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.keeping import State, state_of
from rebar_studio.joints.members import Members
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.reviewer import unexpected
from rebar_studio.ui.space.canvas import MapCanvas
from rebar_studio.ui.space.cut_bar import CutBar
from rebar_studio.ui.space.sidebar import Sidebar

_WORKER = ThreadPoolExecutor(1, "free-space")


@dataclass(frozen=True)
class _Order:
    members: Members
    vibrator: float
    cut: Cut | None

    def fill(self) -> tuple[SpaceMap, Congestion, State]:
        return free_space(self.members, self.vibrator, self.cut), congestion_of(self.members), state_of(self.members)


class SpacePanel(QWidget):
    picked = Signal(str, object)  # a bar's name, or "" for none, and the keyboard's modifiers
    bars_chosen = Signal(object)  # the names of the two bars of a gap, to be the whole selection
    vibrator_changed = Signal(float)  # by the user; it takes effect when the project comes back with it
    pointed = Signal(str)  # the place under the cursor and the bar there, for the status bar

    def __init__(self) -> None:
        super().__init__()
        self.cuts, self.canvas, self.sidebar, grid = CutBar(), MapCanvas(), Sidebar(), QGridLayout(self)
        self._members: Members | None = None
        self._project = Project()
        self._shown: _Order | None = None
        self._view: tuple[str, int] | None = None  # the joint and the direction that the zoom belongs to
        self._running: tuple[_Order, Future[tuple[SpaceMap, Congestion, State]]] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._collect)
        self.cuts.changed.connect(self._order)
        self.canvas.picked.connect(self.picked)
        self.canvas.pointed.connect(self._point)
        self.sidebar.vibrator_changed.connect(self.vibrator_changed)
        self.sidebar.gap_chosen.connect(self._choose)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.cuts, 0, 0, 1, 2)
        grid.addWidget(self.sidebar, 1, 1)
        grid.addWidget(self.canvas, 1, 0)  # last, since Tab goes from it to the command line
        grid.setRowStretch(1, 1)

    @property
    def is_current(self) -> bool:
        """True once the map on show is the one that the joint and the controls ask for."""
        return self._shown is not None and self._shown == self._wanted

    @property
    def _wanted(self) -> _Order | None:
        return _Order(self._members, self._project.vibrator, self.cuts.cut) if self._members else None

    def show_project(self, project: Project, *, other_item: bool = False) -> None:
        """Its vibrator can be edited even where the joint has no cage."""
        self._project = project
        self.sidebar.show_vibrator(project.vibrator)

    def show_cage(self, cage: Cage) -> None:
        self._members = cage.members
        self.cuts.show_for(cage.members)
        self.cuts.setEnabled(True)
        if self._shown is None or self._shown.members != cage.members:
            self._blank(tr("Measuring the free space…"))
        self._order()

    def show_message(self, text: str) -> None:
        self._members = None
        self.cuts.setEnabled(False)
        self._blank(text)

    def select(self, names: frozenset[str]) -> None:
        self.canvas.select(names)

    def show_finding(self, finding: Finding | None) -> None:
        self.canvas.show_finding(finding)

    def fit(self) -> None:
        self.canvas.fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._order()

    def _blank(self, text: str) -> None:
        """No figure of another cage may stand beside this one's name."""
        self._shown = None
        self.canvas.show_message(text)
        self.sidebar.clear()

    def _order(self) -> None:
        """One at a time, so that a slider which is dragged skips the places that it has already left."""
        if (wanted := self._wanted) and wanted != self._shown and not self._running and self.isVisible():
            self._running = wanted, _WORKER.submit(wanted.fill)
            self._timer.start(15)

    def _collect(self) -> None:
        if self._running is None or not self._running[1].done():
            return
        (order, future), self._running = self._running, None
        self._timer.stop()
        if order.members == self._members:
            try:
                self._show(order, *future.result())
            except Exception as error:
                self._blank(str(error if isinstance(error, InputError) else unexpected(error)))
                self._shown = order
        self._order()

    def _show(self, order: _Order, space: SpaceMap, figures: Congestion, state: State) -> None:
        view = order.members.joint.id, space.cut.axis
        self.canvas.show_map(space, keep_view=view == self._view)
        self.sidebar.show_space(space, figures, state)
        self._shown, self._view = order, view

    def _choose(self, gap: Gap) -> None:
        self.bars_chosen.emit(frozenset((gap.first, gap.second)))

    def _point(self, at: complex) -> None:
        if space := self.canvas.space:
            right, up = (name for axis, name in enumerate("xyz") if axis != space.cut.axis)
            units = self._project.sheets.units
            place = f"{right} {shown(at.real, units)}, {up} {shown(at.imag, units)} {units}"
            self.pointed.emit("    ".join([*self.canvas.bars_at(at)[:1], place]))
