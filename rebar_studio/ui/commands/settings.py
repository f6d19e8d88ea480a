"""The commands about the program itself: its language, its theme, its preferences and its version."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from rebar_studio import __version__
from rebar_studio.text import Language, language, tr
from rebar_studio.ui.language import prefer, preference, preferred_language
from rebar_studio.ui.preferences import recall, remember
from rebar_studio.ui.theme import Theme, chosen_theme, follow_theme
from rebar_studio.ui.widgets.dialogs import tell

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


class SettingCommands(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self.theme, self.language = chosen_theme(), preference()  # the menus ask after every edit
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _follow_system(self) -> None:
        if self.theme == "system":
            self.choose_theme("system")

    def choose_theme(self, name: Theme) -> None:
        self.theme = name
        remember("theme", name)
        follow_theme(name)
        self._window.recolour()

    def choose_language(self, code: Language | None) -> None:
        self.language = code
        prefer(code)
        if preferred_language() != language():
            self._window.language_chosen.emit()

    def edit(self) -> None:
        from rebar_studio.ui.shell.preferences_dialog import PreferencesDialog

        dialog = PreferencesDialog(self._window, self.language, self.theme, recall("opening"))
        if dialog.exec():
            remember("opening", dialog.opening.currentData())
            self.choose_theme(dialog.theme.currentData())
            if (code := dialog.language.currentData()) != self.language:
                self.choose_language(code)
        dialog.deleteLater()

    def about(self) -> None:
        about = tr("To-scale details of reinforced-concrete sections and beam-column joints.")
        duty = tr(
            "Its checks do not cover the whole code. The engineer who signs a drawing remains responsible for it."
        )
        tell(self._window, f"Rebar Studio {__version__}\n\n{about}\n{duty}", problem=False)
