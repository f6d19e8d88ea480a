"""A joint's tabs between its editor and its drawings. Each is made when it is first wanted, for a quick start."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from PySide6.QtCore import QObject, Signal

from rebar_studio.checks.finding import Finding
from rebar_studio.joints.cage import Cage
from rebar_studio.model.project import Project

if TYPE_CHECKING:
    from rebar_studio.ui.solid.page import SolidPage
    from rebar_studio.ui.space.panel import SpacePanel

Page: TypeAlias = "SolidPage | SpacePanel"


class ReviewPages(QObject):
    picked = Signal(str, object)  # a bar's name, or "" for none, and the keyboard's modifiers
    pointed = Signal(str)
    bars_chosen = Signal(object)
    clash_picked = Signal(object)
    vibrator_changed = Signal(float)
    occupied = Signal()  # `refining` has changed

    def __init__(self, parent: QObject, place: Callable[[Page], None]) -> None:
        super().__init__(parent)
        self._place, self._made = place, list[Page]()
        self._project = Project()
        self._shown: Cage | str = ""
        self._finding: Finding | None = None
        self._selection = frozenset[str]()

    @cached_property
    def solid(self) -> "SolidPage":
        from rebar_studio.ui.solid.page import SolidPage

        page = SolidPage()
        page.canvas.picked.connect(self.picked)
        page.canvas.pointed.connect(self.pointed)
        page.canvas.clash_picked.connect(self.clash_picked)
        page.canvas.refiner.occupied.connect(self.occupied)
        self._adopt(page)
        return page

    @cached_property
    def space(self) -> "SpacePanel":
        from rebar_studio.ui.space.panel import SpacePanel

        page = SpacePanel()
        page.picked.connect(self.picked)
        page.pointed.connect(self.pointed)
        page.bars_chosen.connect(self.bars_chosen)
        page.vibrator_changed.connect(self.vibrator_changed)
        self._adopt(page)
        return page

    @property
    def refining(self) -> bool:
        return "solid" in vars(self) and self.solid.canvas.refiner.busy

    def _adopt(self, page: Page) -> None:
        self._made.append(page)
        self._place(page)
        page.show_project(self._project, other_item=True)
        self._show(page)
        page.select(self._selection)
        page.show_finding(self._finding)

    def show_project(self, project: Project, *, other_item: bool) -> None:
        self._project, self._finding = project, None
        for page in self._made:
            page.show_project(project, other_item=other_item)

    def show(self, shown: Cage | str) -> None:
        """A text says why there is no cage."""
        self._shown = shown
        for page in self._made:
            self._show(page)

    def _show(self, page: Page) -> None:
        if isinstance(self._shown, str):
            page.show_message(self._shown)
        else:
            page.show_cage(self._shown)

    def show_finding(self, finding: Finding | None) -> None:
        self._finding = finding
        for page in self._made:
            page.show_finding(finding)

    def select(self, names: frozenset[str]) -> None:
        self._selection = names
        for page in self._made:
            page.select(names)
