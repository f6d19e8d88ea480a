"""What is remembered from one start to the next. All of it is text, and what cannot be read counts as not set."""

import os

from PySide6.QtCore import QSettings

from rebar_studio.ui.safety.folder import own_folder


def recall(key: str) -> str:
    value = _store().value(key, "")
    return value if isinstance(value, str) else ""


def remember(key: str, value: str) -> None:
    """Where the store cannot be written, nothing is said: the work in hand does not depend on it."""
    if value != recall(key):
        _store().setValue(key, value)


def _store() -> QSettings:
    """The system's own, unless REBAR_STUDIO_HOME keeps this run apart from the user's."""
    if os.environ.get("REBAR_STUDIO_HOME"):
        return QSettings(str(own_folder() / "settings.ini"), QSettings.Format.IniFormat)
    return QSettings()
