"""New, Open and Save. None of them drops unsaved work, or replaces what someone else saved, without asking."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from rebar_studio.errors import InputError
from rebar_studio.files.backups import BACKUP_SUFFIX, backup_of
from rebar_studio.files.disk import file_name, is_file
from rebar_studio.files.example import example
from rebar_studio.files.project_file import SUFFIX, load_with_digest
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.document import Document
from rebar_studio.ui.exporting.presets import with_default_preset
from rebar_studio.ui.widgets.dialogs import Button, ask_to_save, choose, file_to_write, files_to_open, tell

DRAWING_SUFFIXES = (".dxf", ".dwg")


class FileCommands:
    def __init__(
        self, parent: QWidget, document: Document, say: Callable[[str], None], import_drawing: Callable[[Path], None]
    ) -> None:
        self._parent, self._document, self._say, self._import_drawing = parent, document, say, import_drawing

    def may_leave(self) -> bool:
        self._document.look_at_disk()  # work whose file has gone, or has been replaced, is not saved
        if not self._document.modified:
            return True
        answer = ask_to_save(self._parent, self._document.title)
        return answer == Button.Discard or (answer == Button.Save and self.save())

    def new(self) -> None:
        if self.may_leave():
            self._document.start(with_default_preset(self._parent, Project()))

    def open_example(self) -> None:
        if self.may_leave():
            self._document.start(example())

    def open(self) -> None:
        kinds = f"{tr('Rebar Studio project')} (*{SUFFIX});;{tr('CAD drawing')} (*.dxf *.dwg)"
        for path in files_to_open(self._parent, tr("Open"), kinds):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        """A drawing's sections are added to the project that is open."""
        if path.suffix.lower() in DRAWING_SUFFIXES:
            self._import_drawing(path)
        else:
            self._open_project(path)

    def _open_project(self, path: Path) -> None:
        try:
            project, digest = load_with_digest(path)  # first, so that a bad file is refused before anything is asked
            before = self._document.digest
            if not self.may_leave():
                return
            if path.suffix == BACKUP_SUFFIX:  # as it was read, since saving just now may have replaced it
                self._document.start(project, unsaved=True)
                self._say(tr("This is a copy of {file}. Save it to keep it.", file=path.name))
                return
            if self._document.digest != before:  # saving may have replaced this very file
                project, digest = load_with_digest(path)
            self._document.start(project, path.absolute(), digest=digest)
        except InputError as error:
            if not is_file(backup_of(path)):
                tell(self._parent, str(error))
            elif choose(self._parent, str(error), {"backup": tr("Open the previous save")}, tr("Cancel")):
                self.open_path(backup_of(path))

    def open_backup(self) -> None:
        assert self._document.path
        if is_file(backup := backup_of(self._document.path)):
            self.open_path(backup)
        else:
            tell(self._parent, tr("There is no previous save of {name}.", name=self._document.title), problem=False)

    def save(self) -> bool:
        if not (path := self._document.path):
            return self.save_as()
        self._document.look_at_disk()
        return self._settle_change(path) if self._document.replaced else self._save(path)

    def save_as(self) -> bool:
        path = file_to_write(self._parent, tr("Save as"), tr("Rebar Studio project"), self.suggested(SUFFIX))
        return path is not None and self._save(path)

    def watch_disk(self) -> None:
        """For when the window comes to the front. Each change is told once."""
        document = self._document
        if document.path and not QApplication.activeModalWidget() and document.look_at_disk():
            if document.replaced:
                self._settle_change(document.path)
            else:
                self._say(tr("{file} is no longer there, or cannot be read. Save to keep it.", file=document.path))

    def _settle_change(self, path: Path) -> bool:
        """True if the work in the window is saved."""
        text = tr(
            "{name} has changed on the disk since it was opened or saved here.\n\nReload shows what is on the disk, "
            "and can be undone. Overwrite replaces it, and keeps it as the previous save.",
            name=path.name,
        )
        choices = {"save-as": tr("Save as…"), "reload": tr("Reload"), "overwrite": tr("Overwrite")}
        answer = choose(self._parent, text, choices, tr("Cancel"))
        if answer == "reload":
            try:
                self._document.reload()
            except InputError as error:
                tell(self._parent, str(error))
        return self._save(path) if answer == "overwrite" else answer == "save-as" and self.save_as()

    def _save(self, path: Path) -> bool:
        try:
            no_backup = self._document.save(path)
        except InputError as error:
            text = f"{tr('The project is not saved.')}\n\n{error}"
            return bool(choose(self._parent, text, {"save-as": tr("Save as…")}, tr("Cancel"))) and self.save_as()
        self._say(tr("Saved {file}", file=path))
        if no_backup:
            tell(self._parent, f"{tr('The project is saved, but the previous save could not be kept.')}\n\n{no_backup}")
        return True

    def suggested(self, suffix: str) -> Path:
        if self._document.path:
            return self._document.path.with_suffix(suffix)
        return Path(file_name(self._document.title) + suffix)
