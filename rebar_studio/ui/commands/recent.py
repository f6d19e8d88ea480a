"""The projects that were last opened or saved. The disk is not asked until one is chosen: a network may be slow."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from rebar_studio.files.disk import is_file
from rebar_studio.text import tr
from rebar_studio.ui.preferences import recall, remember

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

_MOST = 9  # each has a digit


def recent_projects() -> list[Path]:
    return [Path(line) for line in recall("recent").split("\n") if Path(line).is_absolute()][:_MOST]


def note_recent(path: Path | None) -> None:
    if path:
        _keep([*dict.fromkeys([path, *recent_projects()])][:_MOST])


def _keep(paths: list[Path]) -> None:
    remember("recent", "\n".join(map(str, paths)))


class RecentMenu:
    def __init__(self, window: "MainWindow", menu: QMenu) -> None:
        self._window, self._menu = window, menu
        menu.aboutToShow.connect(self._fill)
        self._fill()  # macOS does not open an empty menu

    def _fill(self) -> None:
        menu, paths = self._menu, recent_projects()
        menu.clear()
        for n, path in enumerate(paths, 1):
            folder = str(path.parent)
            label = f"{path.name}   ({folder if len(folder) <= 50 else '…' + folder[-49:]})"
            label = label.replace("&", "&&").replace("\t", " ")
            menu.addAction(f"&{n}  {label}", partial(self._open, path)).setStatusTip(str(path))
        if paths:
            menu.addSeparator()
            menu.addAction(tr("&Clear the list"), partial(_keep, []))
        else:
            menu.addAction(tr("No recent projects")).setEnabled(False)
        for action in menu.actions():
            action.setMenuRole(QAction.MenuRole.NoRole)

    def _open(self, path: Path) -> None:
        from rebar_studio.ui.widgets.dialogs import choose

        self._window.properties.form.commit()
        if is_file(path):
            self._window.files.open_path(path)
            return
        text = tr("{file} is not there.\n\nIt may have been moved, or its drive may not be connected.", file=path)
        if choose(self._window, text, {"remove": tr("Remove from the list")}, tr("Keep in the list")):
            _keep([it for it in recent_projects() if it != path])
