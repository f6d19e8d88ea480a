"""New, Open and Save. None of them drops unsaved work without asking."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rebar_studio.errors import InputError
from rebar_studio.files.disk import file_name
from rebar_studio.files.importing import example
from rebar_studio.files.project_file import SUFFIX, load_project
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.dialogs import Button, ask_to_save, file_to_write, files_to_open, tell
from rebar_studio.ui.document import Document


class FileCommands:
    def __init__(self, parent: QWidget, document: Document, say: Callable[[str], None]) -> None:
        self._parent, self._document, self._say = parent, document, say

    @property
    def name(self) -> str:
        document = self._document
        return document.path.name if document.path else document.project.name or tr("Untitled")

    def may_leave(self) -> bool:
        if not self._document.modified:
            return True
        answer = ask_to_save(self._parent, self.name)
        return answer == Button.Discard or (answer == Button.Save and self.save())

    def new(self) -> None:
        if self.may_leave():
            self._document.start(Project())

    def open_example(self) -> None:
        if self.may_leave():
            self._document.start(example())

    def open(self) -> None:
        for path in files_to_open(self._parent, tr("Open"), f"{tr('Rebar Studio project')} (*{SUFFIX})"):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        try:
            project = load_project(path)  # first, so that a bad file is refused before anything is asked
            unsaved = self._document.modified  # saving that work may replace this very file
            if self.may_leave():
                self._document.start(load_project(path) if unsaved else project, path)
        except InputError as error:
            tell(self._parent, str(error))

    def save(self) -> bool:
        return self._save(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = file_to_write(self._parent, tr("Save as"), tr("Rebar Studio project"), self.suggested(SUFFIX))
        return path is not None and self._save(path)

    def _save(self, path: Path) -> bool:
        try:
            self._document.save(path)
        except InputError as error:
            tell(self._parent, str(error))
            return False
        self._say(tr("Saved {file}", file=path))
        return True

    def suggested(self, suffix: str) -> Path:
        if self._document.path:
            return self._document.path.with_suffix(suffix)
        return Path(file_name(self.name) + suffix)
