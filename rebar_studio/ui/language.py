"""The language of the window and of Qt's own dialogs: the one that was chosen, or else the system's."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QTranslator

from rebar_studio.assets import resource
from rebar_studio.system_language import system_language
from rebar_studio.text import LANGUAGES, Language, set_language
from rebar_studio.ui.preferences import recall, remember

_translators: list[QTranslator] = []


def preference() -> Language | None:
    """None follows the system."""
    saved = recall("language")
    return next((code for code in LANGUAGES if code == saved), None)


def prefer(chosen: Language | None) -> None:
    remember("language", chosen or "")


def preferred_language() -> Language:
    return preference() or system_language()


def speak(chosen: Language) -> None:
    """Our file fills the gaps in Qt's, and is asked first because it is installed last."""
    set_language(chosen)
    while _translators:
        QCoreApplication.removeTranslator(_translators.pop())
    if chosen == "en":
        return
    for folder in (QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath), str(resource("locale"))):
        if (translator := QTranslator()).load(f"qtbase_{chosen}", folder):
            QCoreApplication.installTranslator(translator)
            _translators.append(translator)
