"""Opens the window."""

import builtins
import os
import sys
from argparse import Namespace

from rebar_studio.errors import InputError, loading_qt
from rebar_studio.text import msg


def has_screen() -> bool:
    return sys.platform in ("win32", "darwin") or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    )


def _load_qt() -> None:
    """PySide6 would read the source of every module that is imported after it, for a feature that we do not use."""
    import PySide6.QtCore  # noqa: F401

    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def run(arguments: Namespace) -> int:
    if not has_screen():
        raise InputError(
            msg("There is no screen to open the window on. `rebar-studio --help` lists what works without one")
        )
    with loading_qt():
        _load_qt()
        from rebar_studio.ui import app
    return app.run(arguments.project, arguments.language)
