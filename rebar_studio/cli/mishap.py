"""What the command line says instead of a traceback."""

import sys
from pathlib import Path

from rebar_studio.errors import brief
from rebar_studio.files.log import log_error
from rebar_studio.text import tr


def report(error: Exception) -> int:
    """Gives the exit status."""
    lines = [tr("An internal error stopped this command: {cause}", cause=brief(error))]
    if log := _logged(error):
        lines.append(tr("The details are in {file}", file=log))
    if sys.stderr:  # None in a windowed build
        print(*lines, sep="\n", file=sys.stderr)
    return 3


def _logged(error: Exception) -> Path | None:
    try:
        from rebar_studio.ui.safety.folder import own_folder
    except ImportError:  # the commands work where Qt does not load
        return None
    return log_error(own_folder(), error)
