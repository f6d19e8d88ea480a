"""Starts the window."""

import gc
import signal
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from rebar_studio.files.disk import is_file
from rebar_studio.files.example import example
from rebar_studio.files.log import log_crashes
from rebar_studio.model.project import Project
from rebar_studio.text import Language, tr
from rebar_studio.ui.collector import collector
from rebar_studio.ui.commands.keys import HERE, Platform
from rebar_studio.ui.commands.recent import note_recent, recent_projects
from rebar_studio.ui.document import Document
from rebar_studio.ui.language import preferred_language, speak
from rebar_studio.ui.preferences import recall
from rebar_studio.ui.safety.folder import own_folder
from rebar_studio.ui.shell.glimpse import show_glimpse
from rebar_studio.ui.theme import application_icon, chosen_theme, follow_theme
from rebar_studio.ui.window import MainWindow

if TYPE_CHECKING:
    from rebar_studio.ui.safety.guard import Guard


class Application(QApplication):
    """macOS hands over a double-clicked project as an event, not as an argument."""

    file_handed = Signal(object)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_handed.emit(Path(event.file()))
            return True
        return super().event(event)


class Studio:
    """Owns the window, and builds it anew round the same document when the language changes."""

    def __init__(
        self, chosen: Language | None = None, *, empty: bool = False, platform: Platform = HERE, early: bool = False
    ) -> None:
        """`early` shows the window before it is furnished."""
        collector()
        QApplication.setStyle("Fusion")
        QApplication.setWindowIcon(application_icon())
        follow_theme(chosen_theme())
        speak(chosen or preferred_language())
        self.document, self._platform = Document(Project() if empty else example()), platform
        for opened in (self.document.started, self.document.saved):
            opened.connect(lambda: note_recent(self.document.path))
        self.guard: Guard | None = None
        self.window = self._window(early=early)
        self.window.show()

    def protect(self, folder: Path) -> "Guard":
        """Until this is called, as in a script that works the window, nothing is written to the user's own folder."""
        from rebar_studio.ui.safety.guard import Guard

        self.guard = Guard(lambda: self.window, folder)
        return self.guard

    def open_when_free(self, path: Path) -> None:
        """A dialog that is open is about the present project, so it is answered first."""
        if QApplication.activeModalWidget():
            QTimer.singleShot(250, partial(self.open_when_free, path))
        elif path != self.document.path:
            self.window.files.open_path(path)

    def _recover(self) -> None:
        from rebar_studio.ui.widgets.dialogs import tell

        if not (self.guard and self.guard.offer_recovery()):
            tell(self.window, tr("There is no unsaved work to recover."), problem=False)

    def _leave(self) -> None:
        if self.guard:
            self.guard.autosave.discard()

    def _window(self, *, early: bool = False) -> MainWindow:
        window = MainWindow(self.document, self._platform)
        window.furnish(show_glimpse(window, self.document.project) if early else None)
        window.language_chosen.connect(self._switch_language)
        window.recovery_wanted.connect(self._recover)
        window.left.connect(self._leave)
        return window

    def _switch_language(self) -> None:
        speak(preferred_language())
        self.window.keep_layout()
        old, self.window = self.window, self._window()
        self.window.restoreGeometry(old.saveGeometry())  # the settings may not be writable
        self.window.show_item(old.shown)
        self.window.show()
        old.retire()
        old.deleteLater()


def run(path: Path | None, chosen: Language | None) -> int:
    QApplication.setOrganizationName("Rebar Studio")
    QApplication.setApplicationName("Rebar Studio")
    application = Application(sys.argv[:1])
    _claim_taskbar_button()
    path, blank = path or last_project(), recall("opening") == "empty"
    collector().held = True
    handed: list[Path] = []  # while the window is being made
    application.file_handed.connect(handed.append)
    studio = Studio(chosen, empty=path is not None or blank, early=True)
    application.file_handed.disconnect()
    gc.freeze()  # the code and the window stay, so no collection need look at them
    path = handed[-1] if handed else path
    guard = studio.protect(own_folder())
    log_crashes(own_folder())
    application.commitDataRequest.connect(guard.shut_down, Qt.ConnectionType.DirectConnection)
    application.aboutToQuit.connect(guard.stop)
    application.file_handed.connect(studio.open_when_free)
    _heed_signals(studio, guard)

    def begin() -> None:
        if path:
            studio.window.files.open_path(path)
        elif blank:
            studio.window.files.new()  # with the office's default preset
        guard.offer_recovery()

    QTimer.singleShot(0, begin)
    return application.exec()


def last_project() -> Path | None:
    """If the user would start with it, and it is still there."""
    return next(filter(is_file, recent_projects()[:1]), None) if recall("opening") == "last" else None


def _claim_taskbar_button() -> None:
    """Run from source, the window would stand under Python's icon."""
    if sys.platform == "win32" and not getattr(sys, "frozen", False):
        import ctypes

        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("RebarStudio.RebarStudio")


def _heed_signals(studio: Studio, guard: "Guard") -> None:
    """Ctrl+C in a terminal is Quit. When told to end, nobody can be asked, so the copy is brought up to date."""
    received: list[int] = []

    def act(number: int) -> None:
        if number == signal.SIGINT:
            studio.window.close()
        else:
            guard.keep_unsaved()
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: received.append(number))
    timer = QTimer(guard, interval=250)  # Python handles a signal only while it runs, and Qt may sleep for long
    timer.timeout.connect(lambda: received and QTimer.singleShot(0, partial(act, received.pop())))
    timer.start()
