"""The commands that bring schedules and joint lists in, and send them back to Excel."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from rebar_studio.errors import InputError
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress
from rebar_studio.text import tr
from rebar_studio.ui.commands.actions import Command
from rebar_studio.ui.exporting.presets import with_default_preset
from rebar_studio.ui.widgets.dialogs import file_to_write, tell
from rebar_studio.ui.widgets.tasks import run_task

if TYPE_CHECKING:
    from rebar_studio.editing.revising.merging import Revision
    from rebar_studio.ui.window import MainWindow


class ImportCommands:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document

    def entries(self) -> list[Command | None]:
        needing_members = partial(Command, enabled=lambda: bool(self._document.project.sections))
        return [
            Command("import", tr("Import schedules…"), self._import, "Ctrl+I", True),
            needing_members("update", tr("Update from revised schedules…"), partial(self._import, updating=True)),
            needing_members("joint-table", tr("Joints as a table…"), self._edit_joints),
            needing_members("export-schedules", tr("Export schedules to Excel…"), self._export),
        ]

    def import_from(self, paths: Sequence[Path]) -> None:
        self._import(paths=paths)

    def _import(self, *, updating: bool = False, paths: Sequence[Path] = ()) -> None:
        from rebar_studio.ui.importing.dialog import ImportDialog

        dialog = ImportDialog(self._window, self._document.project, updating=updating)
        QTimer.singleShot(0, dialog, partial(dialog.add_files, paths))
        while dialog.exec():  # again, if the user will not leave the open project after all
            if dialog.revision:
                self._apply(dialog.made, dialog.revision)
                break
            if self._window.files.may_leave():
                self._start(dialog.made)
                break
        dialog.deleteLater()

    def _start(self, project: Project) -> None:
        self._document.start(with_default_preset(self._window, project), unsaved=True)
        sections, joints = len(project.sections), len(project.joints)
        self._window.say(tr("Imported. Sections: {sections}. Joints: {joints}.", sections=sections, joints=joints))

    def _edit_joints(self) -> None:
        from rebar_studio.ui.importing.joint_table import JointTableDialog

        dialog = JointTableDialog(self._window, self._document.project)
        if dialog.exec() and dialog.revision:
            self._apply(dialog.revision.project, dialog.revision)
        dialog.deleteLater()

    def _apply(self, project: Project, revision: "Revision") -> None:
        self._document.edit(project, self._window.shown)
        self._window.say(str(revision.summary) if revision.changes else "")

    def _export(self) -> None:
        window, project = self._window, self._document.project
        beside = window.files.suggested(".xlsx")  # the bar list has that name
        path = file_to_write(window, tr("Schedules"), "Excel", beside.with_stem(f"{beside.stem} {tr('Schedules')}"))
        if path is None:
            return
        try:
            lines = run_task(window, tr("Writing the schedules…"), partial(_written, project, path))
        except InputError as error:
            tell(window, str(error))
            return
        if lines is not None:
            window.say(tr("Wrote {file}", file=path))
        if lines:
            lead = tr("The workbook is written, but cannot state these in full ({count}):", count=len(lines))
            tell(window, "\n".join([lead, *lines]), problem=False)


def _written(project: Project, path: Path, progress: Progress) -> list[str]:
    """Gives what was left out. It can be cancelled until the file is touched."""
    from rebar_studio.files.schedules.writing.workbook import left_out, schedules_xlsx
    from rebar_studio.files.sheet_files import write_exports

    lines = [str(it) for it in left_out(project)]
    progress(1, 2)
    content = schedules_xlsx(project)
    progress(2, 2)
    write_exports({path: content})
    return lines
