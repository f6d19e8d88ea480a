"""The parts of a drawing set, as check boxes."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from rebar_studio.model.project import Project
from rebar_studio.ui.exporting.fields import PARTS


class PartBoxes(QWidget):
    edited = Signal(object)  # the new Project

    def __init__(self) -> None:
        super().__init__()
        self._project, self.boxes = Project(), {part: QCheckBox(str(title)) for part, title in PARTS.items()}
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 2, 6, 2)
        grid.setVerticalSpacing(2)
        for n, box in enumerate(self.boxes.values()):
            grid.addWidget(box, n // 2, n % 2)
            box.clicked.connect(self._tick)

    def show_project(self, project: Project) -> None:
        self._project = project
        for part, box in self.boxes.items():
            box.setChecked(part in project.sheets.parts)

    def _tick(self) -> None:
        """The last one stays ticked."""
        sheets = self._project.sheets
        parts = tuple(part for part, box in self.boxes.items() if box.isChecked()) or sheets.parts
        self.edited.emit(replace(self._project, sheets=replace(sheets, parts=parts)))
