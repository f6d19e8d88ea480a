"""Asks what to export, and how."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from rebar_studio.files.exporting import choose_joints
from rebar_studio.model.joint import REQUIRED, Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.ui.fields import sheet_fields
from rebar_studio.ui.form import Form, plain_label


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project, shown: Section | Joint | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        self.which, self.format, self.form = QComboBox(), QComboBox(), Form()
        self.project, self._shown, self.marks = project, shown, plain_label()
        required = choose_joints(project, required=True)
        options = [
            (tr("Required joints ({count} of 6)", count=len(required)), required, True),
            (tr("All joints ({count})", count=len(project.joints)), list(project.joints), True),
            *([(tr("Joint {mark}", mark=shown.mark), [shown], False)] if isinstance(shown, Joint) else []),
        ]
        self._options = [option for option in options if option[1]]
        if isinstance(shown, Section):
            self._options.insert(0, (tr("Section {name}", name=shown.title), [], False))
        self.which.addItems([title for title, _, _ in self._options])
        self.which.currentIndexChanged.connect(self._offer_formats)
        self.format.currentIndexChanged.connect(lambda: self.form.setEnabled(self.suffix != ".json"))
        self.form.edited.connect(self._show_settings)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.start = self.buttons.addButton(tr("Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        rows, layout = QFormLayout(), QVBoxLayout(self)
        rows.setContentsMargins(6, 2, 6, 2)
        rows.addRow(tr("What"), self.which)
        rows.addRow("", self.marks)
        rows.addRow(tr("Format"), self.format)
        layout.addLayout(rows)
        layout.addWidget(self.form)
        layout.addWidget(self.buttons)
        self.setMinimumWidth(360)
        self._offer_formats()

    @property
    def section(self) -> Section | None:
        return self._shown if isinstance(self._shown, Section) and not self.joints else None

    def _offer_formats(self) -> None:
        formats = {".dxf": tr("Sheets for AutoCAD"), ".json": tr("Cages for other programs")}
        if self.section:
            formats = {".dxf": tr("DXF for AutoCAD"), ".pdf": "PDF", ".svg": "SVG", ".png": "PNG"}
        few = self.whole_set and len(self.joints) <= len(REQUIRED)
        self.marks.setText(tr(", ").join(joint.mark for joint in self.joints) if few else "")
        self.format.clear()
        for suffix, title in formats.items():
            self.format.addItem(title, suffix)
        self._show_settings(self.project)

    @property
    def joints(self) -> list[Joint]:
        return self._options[self.which.currentIndex()][1]

    @property
    def whole_set(self) -> bool:
        return self._options[self.which.currentIndex()][2]

    @property
    def suffix(self) -> str:
        return str(self.format.currentData())

    def _show_settings(self, project: Project) -> None:
        self.project = project
        self.form.show_groups(
            [(tr("Sheets"), [it for it in sheet_fields(project) if self.joints or it.key != "paper"])]
        )
