"""Sets the panels round the workspace, hides and shows them, and remembers how they and the window were left."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import QSplitter, QWidget

from rebar_studio.text import msg
from rebar_studio.ui.preferences import recall, remember

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

PANELS = {"tree": msg("Project tree"), "properties": msg("Properties"), "findings": msg("Findings")}
_TREE, _PROPERTIES, _FINDINGS = 215, 280, 165  # pixels, at first


class Panels:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self._panels: dict[str, QWidget] = {name: getattr(window, name) for name in PANELS}
        self.across, self.down = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        for widget in (window.tree, window.workspace, window.properties):
            self.across.addWidget(widget)
        self.down.addWidget(self.across)
        self.down.addWidget(window.findings)
        for splitter, growing in ((self.across, 1), (self.down, 0)):
            splitter.setChildrenCollapsible(False)
            splitter.setStretchFactor(growing, 1)
        self._splitters = {"across": self.across, "down": self.down, "working": window.findings}
        self._splitters["panes"] = window.workspace.panes
        window.setCentralWidget(self.down)
        self._share_out(QSize(1366, 665))

    def shows(self, name: str) -> bool:
        return not self._panels[name].isHidden()

    def all_hidden(self) -> bool:
        return not any(map(self.shows, PANELS))

    def reveal(self, name: str) -> None:
        self._set(name, True)

    def switch(self, name: str) -> None:
        self._set(name, not self.shows(name))

    def switch_all(self) -> None:
        shown = self.all_hidden()
        for name in PANELS:
            self._set(name, shown)

    def reset(self) -> None:
        for name in PANELS:
            self.reveal(name)
        self._share_out(self.down.size())

    def _set(self, name: str, shown: bool) -> None:
        panel, focused = self._panels[name], self._window.focusWidget()
        if not shown and focused and panel.isAncestorOf(focused):
            self._window.workspace.command_line.setFocus()
        if shown != self.shows(name):
            panel.setVisible(shown)

    def _share_out(self, room: QSize) -> None:
        self.across.setSizes([_TREE, room.width() - _TREE - _PROPERTIES, _PROPERTIES])
        self.down.setSizes([room.height() - _FINDINGS, _FINDINGS])
        self._splitters["working"].setSizes([900, 460])
        self._splitters["panes"].setSizes([1000, 1000])

    def keep(self) -> None:
        remember("layout/window", _text(self._window.saveGeometry()))
        remember("layout/hidden", " ".join(name for name in PANELS if not self.shows(name)))
        for name, splitter in self._splitters.items():
            remember(f"layout/{name}", _text(splitter.saveState()))

    def restore(self) -> None:
        for name, splitter in self._splitters.items():
            if (state := _state(f"layout/{name}")).size() == splitter.saveState().size():  # Qt takes a cut one
                splitter.restoreState(state)
        for name in PANELS.keys() & recall("layout/hidden").split():
            self._panels[name].hide()


def place(window: QWidget) -> None:
    """Qt refuses a damaged geometry, and brings a window whose screen has gone onto one that is there."""
    window.resize((window.screen().availableSize() - QSize(8, 40)).boundedTo(QSize(1600, 1000)))
    window.restoreGeometry(_state("layout/window"))


def _text(state: QByteArray) -> str:
    return bytes(state.data()).hex()


def _state(key: str) -> QByteArray:
    return QByteArray.fromHex(recall(key).encode("ascii", "ignore"))
