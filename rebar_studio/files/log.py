"""The log of unexpected errors, and that of crashes of the interpreter itself. Neither grows without bound."""

import faulthandler
import platform
import time
import traceback
from contextlib import suppress
from pathlib import Path

from rebar_studio import __version__

GREATEST_LOG = 500_000  # bytes; a fuller log takes the place of the one before it
_LONGEST_ENTRY = 20_000  # characters


def log_error(folder: Path, error: BaseException) -> Path | None:
    """None if the log cannot be written. It is open only meanwhile, since several programs may share it."""
    heading = f"{time.strftime('%Y-%m-%d %H:%M:%S')}  Rebar Studio {__version__}, Python {platform.python_version()}"
    trace = "".join(traceback.format_exception(error))
    if len(trace) > _LONGEST_ENTRY:
        trace = f"{trace[: _LONGEST_ENTRY // 2]}\n…\n{trace[-_LONGEST_ENTRY // 2 :]}"
    try:
        with (path := _with_room(folder / "errors.log")).open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{heading}, {platform.platform()}\n{trace}\n")
    except OSError:
        return None
    return path


def log_crashes(folder: Path) -> None:
    """From now on, a fault in Qt or another library leaves the stack of every thread in the log."""
    with suppress(OSError):
        faulthandler.enable(_with_room(folder / "crashes.log").open("ab"))  # which keeps the file open


def _with_room(log: Path) -> Path:
    log.parent.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        if log.stat().st_size > GREATEST_LOG:
            log.replace(log.with_suffix(".old.log"))
    return log
