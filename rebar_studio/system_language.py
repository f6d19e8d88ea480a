"""The language in which the system shows its own menus. That is not the one of its number and date formats."""

import os
import re
import sys
from pathlib import Path

from rebar_studio.text import Language

_WINDOWS_CHINESE = 0x04  # the low ten bits of a language id, in any region


def system_language() -> Language:
    """The first of the user's languages that we have."""
    for name in _environment() or _desktop():
        code = re.split("[-_.]", name.lower())[0]
        if code in ("zh", "yue"):
            return "zh_TW"
        if code == "en":
            break
    return "en"


def _environment() -> list[str]:
    """As gettext reads it: LANGUAGE comes first, but not in the C locale."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if name in ("C", "POSIX"):
        return ["en"]
    return list(filter(None, [*os.environ.get("LANGUAGE", "").split(":"), name]))


def _desktop() -> list[str]:
    if sys.platform == "win32":
        import ctypes

        return ["zh"] if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_CHINESE else []
    return _mac_languages() if sys.platform == "darwin" else []


def _mac_languages() -> list[str]:
    """A program that the Finder starts has no LANG."""
    import plistlib

    try:
        settings = plistlib.loads((Path.home() / "Library/Preferences/.GlobalPreferences.plist").read_bytes())
        return list(map(str, settings["AppleLanguages"]))
    except Exception:  # a damaged file raises all sorts, and none should stop the program
        return []
