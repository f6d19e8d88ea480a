"""The open project, with its file and its undo history."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from rebar_studio.errors import InputError
from rebar_studio.files import disk
from rebar_studio.files.backups import save_with_backup
from rebar_studio.files.project_file import load_with_digest
from rebar_studio.model.project import Project
from rebar_studio.text import tr

PROJECT = ""  # in place of an item's id, for the project as a whole


class Document(QObject):
    started = Signal()  # another project was opened
    changed = Signal()  # by an edit, an undo or a redo
    saved = Signal()
    outdated = Signal()  # the file was found changed, gone or back again

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.start(project)

    def start(self, project: Project, path: Path | None = None, *, unsaved: bool = False, digest: str = "") -> None:
        self.path = path
        self.digest = self._found = digest  # of the file as it was read or saved, and as it was last seen
        self._history: list[tuple[Project, str]] = [(project, "")]  # each state, and the item whose edit led to it
        self._at = 0
        self._on_disk = None if unsaved else project
        self.started.emit()

    @property
    def project(self) -> Project:
        return self._history[self._at][0]

    @property
    def modified(self) -> bool:
        return self._found != self.digest or self.project != self._on_disk

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.project.name

    @property
    def title(self) -> str:
        return self.name or tr("Untitled")

    @property
    def replaced(self) -> bool:
        """At the last look, the file held something that did not come from here."""
        return self._found not in ("", self.digest)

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

    def save(self, path: Path) -> InputError | None:
        """Gives the reason, if the previous save could not be kept."""
        saved = save_with_backup(self.project, path)
        self._agree_with(path, saved.digest)
        return saved.no_backup

    def reload(self) -> None:
        """As an edit, so that what was in the window is one undo away."""
        assert self.path
        project, digest = load_with_digest(self.path)
        self.edit(project, "")
        self._agree_with(self.path, digest)

    def look_at_disk(self) -> bool:
        """True if the file has changed or gone since the last look."""
        found = ""
        if self.path and disk.is_file(self.path):
            with suppress(InputError):
                found = disk.digest(disk.read_bytes(self.path))
        if found == self._found:
            return False
        self._found = found
        self.outdated.emit()
        return found != self.digest

    def _agree_with(self, path: Path, digest: str) -> None:
        self.path, self._on_disk = path, self.project
        self.digest = self._found = digest
        self.saved.emit()

    def _step(self, by: int) -> None:
        self._at += by
        self.changed.emit()
