"""The Help menu, and its key in every dialog. The help window itself loads on first use."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog

from rebar_studio.text import language, tr
from rebar_studio.ui.commands.actions import Command
from rebar_studio.ui.commands.keys import shortcuts_of
from rebar_studio.ui.help import topics

if TYPE_CHECKING:
    from rebar_studio.ui.help.window import HelpWindow
    from rebar_studio.ui.window import MainWindow

_KEY = "F1"
_OWN = Qt.FindChildOption.FindDirectChildrenOnly


class HelpCommands(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self.opened: HelpWindow | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusWindowChanged.connect(self._follow_focus)

    def entries(self) -> list[Command]:
        return [
            Command("help", tr("Help with this"), self.explain, _KEY, names=["HELP", "?"]),
            Command("manual", tr("Manual"), self.show),
            Command("help-search", tr("Search the manual"), self.search),
            Command("keys", tr("Keys and commands"), partial(self.show, topics.KEYS)),
        ]

    def explain(self) -> None:
        """The pages on each subject are in English, so another language begins with its own introduction."""
        active = QApplication.activeWindow()
        introduce = language() != "en" and self.opened is None and not isinstance(active, QDialog)
        self.show("" if introduce else topics.topic_of(self._window, active))

    def show(self, address: str = "") -> None:
        """Of a page, such as `docs/reference/editors.md#joints`. Without one, the first page."""
        self._open().go(address or topics.home())

    def search(self) -> None:
        self._open().begin_search()

    def _open(self) -> "HelpWindow":
        if self.opened is None:
            from rebar_studio.ui.help.keys import keys_page
            from rebar_studio.ui.help.manual import Manual
            from rebar_studio.ui.help.window import HelpWindow

            keys = keys_page(self._window.menuBar(), self._window.commands, self._window.platform)
            self.opened = HelpWindow(Manual(keys))
            self._window.left.connect(self.opened.close)
            self._window.destroyed.connect(self.opened.deleteLater)
        self.opened.come_forward()
        return self.opened

    def _follow_focus(self) -> None:
        """The window's shortcuts do not reach its dialogs, so each is given the key when it first has the focus."""
        active = QApplication.activeWindow()
        if isinstance(active, QDialog) and self._window.isVisible() and not active.findChild(QShortcut, "help", _OWN):
            shortcut = QShortcut(active)
            shortcut.setKeys([QKeySequence(it) for it in shortcuts_of("help", _KEY, self._window.platform)])
            shortcut.setObjectName("help")
            shortcut.activated.connect(self.explain)
        if self.opened:
            self.opened.stay_usable()
