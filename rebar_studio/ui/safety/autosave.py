"""Keeps a recovery copy of unsaved work, off the window's thread. It never writes to the user's file."""

from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from rebar_studio.errors import InputError
from rebar_studio.model.project import Project
from rebar_studio.ui.document import Document
from rebar_studio.ui.reviewer import unexpected
from rebar_studio.ui.safety.copies import Copy, Origin

DELAY = 2000  # ms from an edit to its copy; further edits do not put it off


class Autosave(QObject):
    failed = Signal(object)  # InputError; once, until a copy has been written again

    def __init__(self, document: Document, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._folder, self._copy = document, folder, Copy(folder)
        self._kept: Project | None = None  # what the copy holds; only the worker touches this and `_failing`
        self._failing = False
        self._worker = ThreadPoolExecutor(1, "autosave")  # one, so that writing and discarding keep their order
        self._timer = QTimer(self, singleShot=True, interval=DELAY)
        self._timer.timeout.connect(self._update)
        document.changed.connect(self._soon)
        document.outdated.connect(self._soon)
        document.started.connect(self._afresh)
        document.saved.connect(self.discard)

    def write_now(self) -> bool:
        """Waits for the disk. False if the copy could not be written."""
        return self._write().result()

    def discard(self) -> None:
        """For when the work is saved, or the user has been asked and has let it go."""
        self._timer.stop()
        self._worker.submit(self._drop, self._copy)
        self._copy = Copy(self._folder)

    def adopt(self, copy: Copy) -> None:
        """Goes on with the copy from which the document was just recovered."""
        self.discard()
        self._copy = copy

    def stop(self) -> None:
        """The copy stays, unless it was discarded."""
        if self._timer.isActive():
            self._update()
        self._worker.submit(self._copy.release).result()

    def _afresh(self) -> None:
        self.discard()
        self._soon()

    def _soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _update(self) -> None:
        self._timer.stop()
        if self._document.modified:
            self._write()
        else:
            self.discard()

    def _write(self) -> Future[bool]:
        document = self._document
        origin = Origin(document.name, str(document.path or ""), document.digest)
        return self._worker.submit(self._keep, self._copy, document.project, origin)

    def _keep(self, copy: Copy, project: Project, origin: Origin) -> bool:
        if project is self._kept:
            return True
        try:
            copy.write(project, origin)
        except Exception as error:
            if not self._failing:
                self._failing = True
                self.failed.emit(error if isinstance(error, InputError) else unexpected(error))
            return False
        self._kept, self._failing = project, False
        return True

    def _drop(self, copy: Copy) -> None:
        self._kept = None
        copy.discard()
