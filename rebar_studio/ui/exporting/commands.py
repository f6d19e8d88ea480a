"""The commands that write and print drawings and reports."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from rebar_studio.errors import InputError
from rebar_studio.model.section import Section
from rebar_studio.progress import Progress
from rebar_studio.text import tr
from rebar_studio.ui.commands.actions import Command
from rebar_studio.ui.document import PROJECT
from rebar_studio.ui.widgets.dialogs import file_to_write, tell
from rebar_studio.ui.widgets.tasks import run_task

if TYPE_CHECKING:
    from rebar_studio.ui.exporting.dialog import ExportDialog
    from rebar_studio.ui.window import MainWindow

_CLOSING_MS = 200  # for the window manager to take the dialogs away


class ExportCommands:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document

    def entries(self) -> list[Command | None]:
        return [
            Command("export", tr("Export…"), self._export, "Ctrl+E", True, self._has_members, names=["EXPORT"]),
            Command("print", tr("Print…"), self._print, "Ctrl+P", enabled=self._has_members, names=["PLOT", "PRINT"]),
            Command("standards", tr("Office standards…"), self._edit_standards, names=["STANDARDS"]),
        ]

    def _has_members(self) -> bool:
        return bool(self._document.project.sections)

    def _export(self) -> None:
        from rebar_studio.ui.exporting import sending

        self._ask(lambda dialog: sending.export(dialog, self._window.files.suggested(dialog.order.suffix)))

    def _print(self) -> None:
        from rebar_studio.ui.exporting import sending

        self._ask(sending.print_out, printing=True)

    def _ask(self, act: "Callable[[ExportDialog], str | None]", *, printing: bool = False) -> None:
        from rebar_studio.ui.exporting.dialog import ExportDialog

        told: list[str] = []

        def send(dialog: "ExportDialog") -> bool:
            try:
                told.extend(filter(None, [act(dialog)]))
            except InputError as error:
                tell(dialog, str(error))
            return bool(told)

        dialog = ExportDialog(self._window, self._document.project, self._window.item, send, printing=printing)
        if dialog.exec():
            self._document.edit(dialog.project, section.id if (section := dialog.scope.section) else PROJECT)
        dialog.deleteLater()
        QTimer.singleShot(_CLOSING_MS, self._window, self._take_keyboard)
        for text in told:
            self._window.say(text)

    def _take_keyboard(self) -> None:
        """Where a dialog and its progress close at once, an X11 window manager may leave no window active."""
        if QApplication.activeWindow() is None:
            self._window.activateWindow()

    def _edit_standards(self) -> None:
        from rebar_studio.ui.exporting.standards import edited_standards

        self._document.edit(edited_standards(self._window, self._document.project), PROJECT)

    def report(self, suffix: str) -> None:
        from rebar_studio.files.report_file import write_report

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
        from rebar_studio.drawing.section.sheet import section_drawing
        from rebar_studio.plotting.images import view_image

        project = self._document.project
        try:
            QApplication.clipboard().setImage(view_image(section_drawing(project, section), project.sheets))
        except InputError as error:
            tell(self._window, str(error))
        else:
            self._window.say(tr("The picture is on the clipboard"))
