"""The open project, with its file and its undo history."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from rebar_studio.files.project_file import save_project
from rebar_studio.model.project import Project


class Document(QObject):
    started = Signal()  # another project was opened
    changed = Signal()  # by an edit, an undo or a redo
    saved = Signal()

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.start(project)

    def start(self, project: Project, path: Path | None = None, *, unsaved: bool = False) -> None:
        self.path = path
        self._history: list[tuple[Project, str]] = [(project, "")]  # each state, and the item whose edit led to it
        self._at = 0
        self._on_disk = None if unsaved else project
        self.started.emit()

    @property
    def project(self) -> Project:
        return self._history[self._at][0]

    @property
    def modified(self) -> bool:
        return self.project != self._on_disk

    @property
    def can_undo(self) -> bool:
        return self._at > 0

    @property
    def can_redo(self) -> bool:
        return self._at < len(self._history) - 1

    def edit(self, project: Project, item_id: str) -> None:
        if project != self.project:
            self._history[self._at + 1 :] = [(project, item_id)]
            self._step(1)

    def undo(self) -> str:
        """Gives the item whose edit was undone, so that it can be shown."""
        item_id = self._history[self._at][1]
        self._step(-1)
        return item_id

    def redo(self) -> str:
        self._step(1)
        return self._history[self._at][1]

    def save(self, path: Path) -> None:
        save_project(self.project, path)
        self.path, self._on_disk = path, self.project
        self.saved.emit()

    def _step(self, by: int) -> None:
        self._at += by
        self.changed.emit()
