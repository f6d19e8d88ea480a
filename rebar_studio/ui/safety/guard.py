"""Stands between the user's work and a crash, an unexpected error or the system shutting down."""

import math
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QSessionManager

from rebar_studio.errors import InputError, brief
from rebar_studio.files.project_file import load_project
from rebar_studio.text import tr
from rebar_studio.ui.safety.autosave import Autosave
from rebar_studio.ui.safety.copies import Copy, abandoned
from rebar_studio.ui.safety.mishaps import Mishap, Mishaps
from rebar_studio.ui.widgets.dialogs import choose, tell

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

_QUIET = 30  # seconds after one box about an error, during which others go to the status bar


class Guard(QObject):
    def __init__(self, window: Callable[[], "MainWindow"], folder: Path) -> None:
        """The window is asked for each time, since a change of language replaces it."""
        super().__init__()
        self._window, self._document, self._copies = window, window().document, folder / "recovery"
        self.autosave, self._mishaps = Autosave(self._document, self._copies, self), Mishaps(folder, self)
        self._quiet_until = 0.0
        self.autosave.failed.connect(self._warn, Qt.ConnectionType.QueuedConnection)
        self._mishaps.happened.connect(self._report, Qt.ConnectionType.QueuedConnection)  # not within a repaint

    def stop(self) -> None:
        self.autosave.stop()
        self._mishaps.stop()

    def keep_unsaved(self) -> None:
        if self._document.modified:
            self.autosave.write_now()

    def shut_down(self, session: QSessionManager) -> None:
        """The copy comes first, since the system may not wait for an answer."""
        self._window().properties.form.commit()
        self.keep_unsaved()
        if self._document.modified and session.allowsInteraction():
            if self._window().close():
                session.release()
            else:
                session.cancel()

    def offer_recovery(self) -> bool:
        """Each abandoned copy in turn, until one is recovered. False if there is none."""
        waiting = abandoned(self._copies)
        found = bool(waiting)
        while waiting and not self._offer(waiting.pop(0), len(waiting)):
            pass
        for copy in waiting:
            copy.release()
        if waiting:
            self._window().say(tr("There is more unsaved work under File > Recover unsaved work"))
        return found

    def _offer(self, copy: Copy, others: int) -> bool:
        origin = copy.origin
        lines = [
            tr("Rebar Studio stopped before {name} was saved. Recover the work?", name=origin.name or tr("Untitled")),
            "",
            origin.path,
            tr("Recovery copy of {time}", time=f"{copy.written:%Y-%m-%d %H:%M}"),
            *[tr("Other copies that are waiting: {count}", count=others)] * bool(others),
        ]
        choices = {"recover": tr("Recover"), "discard": tr("Delete the copy")}
        answer = choose(self._window(), "\n".join(lines), choices, tr("Later"))
        if answer == "recover" and self._recover(copy):
            return True
        if answer == "discard":
            copy.discard()
        copy.release()
        return False

    def _recover(self, copy: Copy) -> bool:
        try:
            project, origin = load_project(copy.file), copy.origin
        except InputError as error:
            tell(self._window(), str(error))
            return False
        if not self._window().files.may_leave():
            return False
        self._document.start(project, Path(origin.path) if origin.path else None, unsaved=True, digest=origin.digest)
        self.autosave.adopt(copy)
        self._window().say(tr("Recovered. Save the project to keep it."))
        return True

    def _warn(self, error: InputError) -> None:
        tell(self._window(), f"{tr('No recovery copy can be kept, so save your work often.')}\n\n{error}")

    def _report(self, mishap: Mishap) -> None:
        error, kept = mishap.error, self.autosave.write_now()
        lines = [
            str(error) if isinstance(error, InputError) else tr("An internal error: {cause}", cause=brief(error)),
            tr("Your project is still open, and a recovery copy is kept.") if kept else tr("Save your work now."),
            *[tr("The details are in {file}", file=mishap.log)] * bool(mishap.log),
        ]
        if mishap.news and time.monotonic() >= self._quiet_until:
            self._quiet_until = math.inf
            tell(self._window(), "\n\n".join(lines))
            self._quiet_until = time.monotonic() + _QUIET
        else:
            self._window().say("  ".join(lines))
