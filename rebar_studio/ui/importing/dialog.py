"""Shows how schedules are understood, and lets that be corrected, before they make or update a project."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QDialog,
    QFrame,
    QRadioButton,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.editing.revising.merging import Revision
from rebar_studio.errors import InputError
from rebar_studio.files.importing import project_of
from rebar_studio.files.schedules.grid import Place
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.results import Reading
from rebar_studio.files.schedules.sources.opening import SUFFIXES
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress, counted
from rebar_studio.text import tr
from rebar_studio.ui.importing.cell_pane import CellPane
from rebar_studio.ui.importing.intake import Source, source_of
from rebar_studio.ui.importing.review import reviewed
from rebar_studio.ui.importing.settings import SettingsForm
from rebar_studio.ui.importing.source_tree import SourceTree
from rebar_studio.ui.importing.understood import Understood
from rebar_studio.ui.importing.working import arranged, worked
from rebar_studio.ui.widgets.buttons import cancel_box, push_button, row_of
from rebar_studio.ui.widgets.dialogs import files_to_open, tell
from rebar_studio.ui.widgets.labels import plain_label
from rebar_studio.ui.widgets.sizing import FOR_A_SHEET, keep_size
from rebar_studio.ui.widgets.tasks import run_task


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, current: Project, *, updating: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import schedules"))
        self.setAcceptDrops(True)
        self.project = self.made = current  # the open one, and once it is accepted the new or updated one
        self.revision: Revision | None = None  # of an update
        self._sources, self._pastes, self._folder = dict[str, Source](), 0, ""
        self._reading: Reading | None = Reading()  # None if it was cancelled
        self.tree, self.form, self.cells = SourceTree(), SettingsForm(current), CellPane()
        self.understood, self.status = Understood(self._point_at), plain_label()
        self.add = push_button(
            tr("Add files…"), self._choose, tr("Column and beam schedules and joint lists, in any order")
        )
        self.paste = push_button(tr("Paste"), self._paste, tr("Cells copied in Excel, with their headings"))
        self.remove = push_button(tr("Remove"), self._remove, tr("Leaves the chosen file out of this import"))
        self.start = push_button("", self._import)
        self.as_new, self.as_update = (
            QRadioButton(tr("Make a new project")),
            QRadioButton(tr("Update the open project")),
        )
        self.arrange = QCheckBox(tr("Arrange the joints after importing"))
        self.arrange.setToolTip(tr("Moves the steel so that it fits. This can also be done later"))
        self.as_update.setToolTip(tr("Members are matched by name, and the changes are shown before they are applied"))
        self._lay_out()
        self.as_update.setEnabled(bool(current.sections))
        (self.as_update if updating else self.as_new).setChecked(True)
        self.as_update.toggled.connect(self._set_purpose)
        self.tree.currentItemChanged.connect(self._show_part)
        for signal in (self.tree.ticked, self.cells.corrected, self.form.lengths_changed):
            signal.connect(self._read)
        self._set_purpose()

    def _lay_out(self) -> None:
        side, scroll, down, across = QWidget(), QScrollArea(), QSplitter(Qt.Orientation.Vertical), QSplitter()
        scroll.setWidget(self.form)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        left, whole = QVBoxLayout(side), QVBoxLayout(self)
        left.setContentsMargins(0, 0, 0, 0)
        left.addLayout(row_of(self.add, self.paste, self.remove))
        for widget, stretch in ((self.tree, 3), (self.as_new, 0), (self.as_update, 0), (scroll, 7), (self.arrange, 0)):
            left.addWidget(widget, stretch)
        for splitter, parts in ((down, {self.cells: 310, self.understood: 330}), (across, {side: 340, down: 950})):
            for part in parts:
                splitter.addWidget(part)
            splitter.setSizes(list(parts.values()))
            splitter.setChildrenCollapsible(False)
        foot = row_of(self.status, cancel_box(self, self.start))
        foot.setStretch(0, 1)
        whole.addWidget(across, 1)
        whole.addLayout(foot)
        keep_size(self, FOR_A_SHEET, across, down, self.understood)
        self.add.setFocus()

    def _set_purpose(self) -> None:
        self.form.set_updating(self.as_update.isChecked())
        self.start.setText(tr("Show the changes…") if self.as_update.isChecked() else tr("Import"))
        self._read()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _files_in(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """The program that the files came from waits until this returns."""
        QTimer.singleShot(0, self, partial(self.add_files, _files_in(event.mimeData())))
        event.acceptProposedAction()

    def _choose(self) -> None:
        kinds = f"{tr('Schedules')} ({' '.join(f'*{suffix}' for suffix in SUFFIXES)})"
        self.add_files(files_to_open(self, tr("Import schedules"), kinds, several=True))

    def _paste(self) -> None:
        clipboard = QApplication.clipboard()
        if files := _files_in(clipboard.mimeData()):
            self.add_files(files)
        elif clipboard.text().strip():
            self._pastes += 1
            self._add({tr("Paste {number}", number=self._pastes): clipboard.text()})
        else:
            self.status.setText(tr("There is nothing to paste. Copy the cells in Excel first, with their headings."))

    def add_files(self, paths: Sequence[Path]) -> None:
        if paths:
            self._folder = self._folder or paths[0].parent.name
            self._add({str(path): path for path in paths})

    def _add(self, origins: Mapping[str, Path | str]) -> None:
        """A file that is added again is read again."""

        def work(progress: Progress) -> dict[str, Source]:
            return {name: source_of(origins[name], name) for name in counted(list(origins), progress)}

        try:
            self._sources |= run_task(self, tr("Reading the schedules…"), work) or {}
        except InputError as error:
            tell(self, str(error))
        self._show_sources()

    def _remove(self) -> None:
        if source := self.tree.source:
            del self._sources[source.name]
            self._show_sources()

    def _show_sources(self) -> None:
        self.tree.show_sources(list(self._sources.values()))
        self._read()

    def _read(self) -> None:
        sources, known = self._sources.values(), self.project if self.as_update.isChecked() else None
        grids, tables = [it for source in sources for it in source.grids], [it for s in sources for it in s.tables]
        work = partial(read_tables, grids, tables, self.form.cover, self.form.storey_height, known)
        try:
            self._reading = worked(self, tr("Reading the schedules…"), sum(len(it.rows) for it in tables), work)
        except InputError as error:
            self._reading = None
            tell(self, str(error))
        if self._reading:
            self._reading.problems[:0] = [source.fault for source in sources if source.fault]
        self.tree.retitle()
        self.understood.show_reading(self._reading or Reading(), self.project)
        self._show_part()
        self._show_status()

    def _show_part(self) -> None:
        self.cells.show_part(self.tree.part, self._reading or Reading())
        self.remove.setEnabled(self.tree.source is not None)

    def _show_status(self) -> None:
        reading, ready = self._reading, False
        if not self._sources:
            text = tr("Add schedules and joint lists (Excel, CSV or text), drop them here, or paste cells from Excel.")
        elif reading is None:
            text, ready = tr("The tables have not been read to the end."), True
        elif reading.problems:
            text = tr("Click a problem to see its cell. Correct a column's meaning here, or the file and add it again.")
        elif not reading.members and not reading.joints:
            text = tr("Tick a table to read it.")
        else:
            text, ready = tr("Click a column's letter to correct its meaning, or a member to see it drawn."), True
        self.status.setText(text)
        self.start.setEnabled(ready)

    def _point_at(self, place: Place, rows: Collection[int]) -> None:
        if self.tree.choose_at(place):
            self.cells.point_at(place, rows)

    def _import(self) -> None:
        self.form.commit()
        if self._reading is None:
            self._read()
        elif not self.form.refused and not self._reading.problems:
            try:
                project = self._updated(self._reading) if self.as_update.isChecked() else self._new(self._reading)
            except InputError as error:
                tell(self, str(error))
            else:
                if project:
                    self.made = project
                    self.accept()

    def _new(self, reading: Reading) -> Project | None:
        settings, self.revision = self.form.project, None
        project = project_of(reading, settings.basis, settings.name or self._folder).project
        return arranged(self, replace(project, sheets=settings.sheets), project.joints * self.arrange.isChecked())

    def _updated(self, reading: Reading) -> Project | None:
        self.revision = revision = reviewed(self, self.project, reading)
        if revision is None:
            return None
        return arranged(self, revision.project, revision.to_arrange * self.arrange.isChecked())


def _files_in(data: QMimeData | None) -> list[Path]:
    return [Path(url.toLocalFile()) for url in (data.urls() if data else ()) if url.isLocalFile()]
