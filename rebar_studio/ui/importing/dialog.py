"""Gathers the schedules and the materials for a new project. It stays open while a table has faults."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QListWidget,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.editing.typed import parse_length
from rebar_studio.errors import InputError, require_range
from rebar_studio.files.exporting import Progress
from rebar_studio.files.importing import Imported, import_tables
from rebar_studio.model.notation import parse_number
from rebar_studio.model.project import Project
from rebar_studio.model.section import require_cover
from rebar_studio.text import msg, number, tr
from rebar_studio.ui.dialogs import files_to_open
from rebar_studio.ui.fields import Field, project_groups
from rebar_studio.ui.form import Form, plain_label
from rebar_studio.ui.tasks import run_task


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, current: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import schedules"))
        self.imported: Imported | None = None
        self._paths: list[Path] = []
        self._cover = 4.0
        self._height: float | None = None
        self.files, self.form, self.problems = QListWidget(), Form(), QPlainTextEdit()
        self.add, self.remove = QPushButton(tr("Add files…")), QPushButton(tr("Remove"))
        self.arrange = QCheckBox(tr("Arrange the joints after importing"))
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.start = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.problems.setReadOnly(True)
        self.problems.hide()
        self._lay_out()
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self.files.currentRowChanged.connect(self._enable)
        self.form.edited.connect(self._show_settings)
        self.buttons.accepted.connect(self._import)
        self.buttons.rejected.connect(self.reject)
        self._show_settings(Project(basis=current.basis, sheets=current.sheets))
        self._enable()

    def _lay_out(self) -> None:
        buttons, left, both, whole = QHBoxLayout(), QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for button in (self.add, self.remove):
            button.setAutoDefault(False)
            buttons.addWidget(button)
        buttons.addStretch()
        left.addWidget(
            plain_label(
                tr(
                    "Add the column schedule, the beam schedules and the joint list, as CSV files in any order. "
                    "They make a new project."
                )
            )
        )
        left.addWidget(self.files)
        left.addLayout(buttons)
        left.addWidget(self.arrange)
        both.addLayout(left, 3)
        both.addWidget(self.form, 3)
        whole.addLayout(both)
        whole.addWidget(self.problems)
        whole.addWidget(self.buttons)
        self.resize(900, 420)

    def _show_settings(self, settings: Project) -> None:
        self._settings = settings
        name, basis, *_ = project_groups(settings)
        cover = Field("cover", tr("Cover (cm)"), number(self._cover, 6), self._set_cover)
        storey = "" if self._height is None else number(self._height, 6)
        height = Field("height", tr("Storey height (cm)"), storey, self._set_height, example=tr("Not given"))
        self.form.show_groups([name, (basis[0], [*basis[1], cover, height])])

    def _set_height(self, text: str) -> Project:
        height = parse_length(text, "cm") if text.strip() else None
        if height is not None:
            require_range(msg("The storey height (cm)"), height, 100, 10_000)
        self._height = height
        return self._settings

    def _set_cover(self, text: str) -> Project:
        require_cover(parse_number(text))
        self._cover = parse_number(text)
        return self._settings

    def _add(self) -> None:
        for path in files_to_open(self, tr("Import schedules"), f"{tr('Schedules')} (*.xlsx *.xlsm *.xls *.csv *.tsv *.txt)", several=True):
            if path not in self._paths:
                self._paths.append(path)
                self.files.addItem(f"{path.name}   ({path.parent})")
        self._enable()

    def _remove(self) -> None:
        del self._paths[self.files.currentRow()]
        self.files.takeItem(self.files.currentRow())
        self._enable()

    def _enable(self) -> None:
        self.remove.setEnabled(self.files.currentRow() >= 0)
        self.start.setEnabled(bool(self._paths))

    def _import(self) -> None:
        self.form.commit()
        if self.form.refused:
            return
        settings = self._settings

        def work(progress: Progress) -> Imported:
            name = settings.name or self._paths[0].parent.name
            imported = import_tables(self._paths, settings.basis, self._cover, name, self._height)
            progress(1, 1)
            return replace(imported, project=replace(imported.project, sheets=settings.sheets))

        try:
            read = run_task(self, tr("Reading the schedules…"), work)
            if read and self.arrange.isChecked():
                read = run_task(self, tr("Arranging the steel…"), partial(_arranged, read))
            self.imported = read
        except InputError as error:
            self.problems.setPlainText(tr("Nothing was imported. Correct these and import again:") + f"\n{error}")
            self.problems.show()
        if self.imported:
            self.accept()


def _arranged(imported: Imported, progress: Progress) -> Imported:
    """Joints that have no cage are imported all the same, and their findings say why."""
    from rebar_studio.arranging.batch import arrange_joints  # on first use, for a quick start

    with suppress(InputError):
        return replace(imported, project=arrange_joints(imported.project, imported.project.joints, progress))
    return imported
