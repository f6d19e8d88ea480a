"""The workspace's 3D tab: the view, with its controls above it and its legend beside it."""

from PySide6.QtWidgets import QGridLayout, QWidget

from rebar_studio.checks.finding import Finding
from rebar_studio.joints.cage import Cage
from rebar_studio.model.project import Project
from rebar_studio.ui.solid.controls import RoleBar, ViewBar
from rebar_studio.ui.solid.view import CageView


class SolidPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.canvas = CageView()
        self.bar, self.roles = ViewBar(self.canvas.stand), RoleBar(self.canvas.stand, upright=True)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.bar, 0, 0, 1, 2)
        grid.addWidget(self.roles, 1, 0)
        grid.addWidget(self.canvas, 1, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(1, 1)

    def show_project(self, project: Project, *, other_item: bool) -> None:
        self.bar.show_units(project.sheets.units)
        if other_item:
            self.canvas.fit()

    def show_cage(self, cage: Cage) -> None:
        self.canvas.show_cage(cage, keep_view=True)

    def show_message(self, text: str) -> None:
        self.canvas.show_message(text)

    def select(self, names: frozenset[str]) -> None:
        self.canvas.select(names)

    def show_finding(self, finding: Finding | None) -> None:
        self.canvas.show_finding(finding)
