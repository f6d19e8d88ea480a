"""The user's own folder, which holds the recovery copies and the log."""

import os
from pathlib import Path

from PySide6.QtCore import QStandardPaths


def own_folder() -> Path:
    """REBAR_STUDIO_HOME names another. It may not exist yet."""
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    return Path(os.environ.get("REBAR_STUDIO_HOME") or Path(data, "Rebar Studio"))
