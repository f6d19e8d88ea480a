"""The commands that write drawings and reports."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from rebar_studio.drawing.section_sheet import section_drawing
from rebar_studio.errors import InputError
from rebar_studio.files.disk import file_name, write_bytes
from rebar_studio.files.exporting import Progress, export_joints, export_warnings
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.ui.actions import Command
from rebar_studio.ui.dialogs import file_to_write, tell
from rebar_studio.ui.exporting.dialog import ExportDialog
from rebar_studio.ui.pictures import image_of, picture_bytes
from rebar_studio.ui.tasks import run_task
from rebar_studio.ui.tree import PROJECT

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


class ExportCommands:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document

    def entries(self) -> list[Command | None]:
        def export() -> None:
            self.export(self._window.item)

        return [Command("export", tr("Export…"), export, "Ctrl+E", True, self._can_export, names=["EXPORT"])]

    def _can_export(self) -> bool:
        return bool(self._document.project.joints) or isinstance(self._window.item, Section)

    def export(self, shown: Section | Joint | None) -> None:
        dialog = ExportDialog(self._window, self._document.project, shown)
        accepted = dialog.exec()
        project, joints, whole_set, suffix = dialog.project, dialog.joints, dialog.whole_set, dialog.suffix
        kind, section, suggested = dialog.format.currentText(), dialog.section, self._window.files.suggested(suffix)
        dialog.deleteLater()
        suggested = suggested.with_name(file_name(section.key) + suffix) if section else suggested
        path = file_to_write(self._window, tr("Export"), kind, suggested) if accepted else None
        if path is None:
            return
        if section:
            self._export_section(project, section, path)
            return

        def work(progress: Progress) -> list[str]:
            export_joints(project, joints, path, progress)
            return list(map(str, export_warnings(project, joints, whole_set=whole_set))) if suffix == ".dxf" else []

        try:
            warnings = run_task(self._window, tr("Drawing the joints…"), work)
        except InputError as error:
            tell(self._window, str(error))
            return
        if warnings is not None:
            self._document.edit(project, PROJECT)  # keeps the paper, units and language that were chosen
            done = tr("Wrote {file}. Joints: {joints}.", file=path, joints=len(joints))
            self._window.say(done)
            if warnings:
                tell(self._window, "\n\n".join([done, *warnings]), problem=False)

    def _export_section(self, project: Project, section: Section, path: Path) -> None:
        try:
            view, suffix = section_drawing(project, section), path.suffix.lower()
            if suffix == ".dxf":
                from rebar_studio.files.dxf import view_dxf_bytes  # ezdxf is slow to import

                write_bytes(path, view_dxf_bytes(view))
            else:
                write_bytes(path, picture_bytes(view, suffix))
        except InputError as error:
            tell(self._window, str(error))
            return
        self._document.edit(project, section.id)
        self._window.say(tr("Wrote {file}", file=path))

    def report(self, suffix: str) -> None:
        from rebar_studio.ui.report_file import write_report  # on first use, for a quick start

        project = self._document.project
        path = file_to_write(self._window, tr("Report"), suffix[1:].upper(), self._window.files.suggested(suffix))
        if path is None:
            return

        def work(progress: Progress) -> Path:
            write_report(project, path, progress)
            return path

        try:
            if run_task(self._window, tr("Writing the report…"), work):
                self._window.say(tr("Wrote {file}", file=path))
        except InputError as error:
            tell(self._window, str(error))

    def copy_picture(self, section: Section) -> None:
        try:
            QApplication.clipboard().setImage(image_of(section_drawing(self._document.project, section)))
        except InputError as error:
            tell(self._window, str(error))
        else:
            self._window.say(tr("The picture is on the clipboard"))
