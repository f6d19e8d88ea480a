"""The commands that bring schedules in."""

from typing import TYPE_CHECKING

from rebar_studio.text import tr
from rebar_studio.ui.actions import Command
from rebar_studio.ui.dialogs import tell
from rebar_studio.ui.importing.dialog import ImportDialog

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


class ImportCommands:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document

    def entries(self) -> list[Command | None]:
        return [Command("import", tr("Import schedules…"), self.import_schedules, "Ctrl+I", True)]

    def import_schedules(self) -> None:
        dialog = ImportDialog(self._window, self._document.project)
        imported = dialog.imported if dialog.exec() else None
        dialog.deleteLater()
        if imported and self._window.files.may_leave():
            project = imported.project
            self._document.start(project, unsaved=True)
            self._window.say(
                tr(
                    "Imported. Sections: {sections}. Joints: {joints}.",
                    sections=len(project.sections),
                    joints=len(project.joints),
                )
            )
            if notes := [str(assumption) for assumption in imported.assumptions]:
                text = "\n".join([tr("The import assumed the following ({count}):", count=len(notes)), *notes[:6]])
                tell(self._window, text, "\n".join(notes) if len(notes) > 6 else "", problem=False)
