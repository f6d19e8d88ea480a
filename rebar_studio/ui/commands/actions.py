"""Every command of the window, declared once with its menu, shortcut, icon and when it can be used."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow

from rebar_studio.text import tr
from rebar_studio.ui.theme import icon, is_dark


@dataclass(frozen=True)
class Command:
    key: str
    text: str
    run: Callable[[], object]
    shortcut: QKeySequence.StandardKey | str = ""
    on_toolbar: bool = False  # its icon has the name of its key
    enabled: Callable[[], bool] = lambda: True
    checked: Callable[[], bool] | None = None
    names: Sequence[str] = ()  # on the command line
    has_icon: bool = False  # though it is not on the toolbar


Menu = tuple[str, Sequence[Command | None]]  # None is a separator
_KNOWN_BY_ICON = ("new", "open", "save", "undo", "redo")  # without their words, the toolbar fits a narrow screen


class Actions:
    def __init__(self, window: QMainWindow, menus: Sequence[Menu], before: Callable[[Command], None]) -> None:
        self.by_key: dict[str, QAction] = {}
        self._dark: bool | None = None
        self.all = [command for _, commands in menus for command in commands if command]
        self.toolbar = window.addToolBar(tr("Toolbar"))
        self.toolbar.setMovable(False)
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toolbar.toggleViewAction().setVisible(False)
        for title, commands in menus:
            menu = window.menuBar().addMenu(title)
            if self.toolbar.actions() and any(command and command.on_toolbar for command in commands):
                self.toolbar.addSeparator()
            for command in commands:
                if command:
                    menu.addAction(self._action(window, command, before))
                else:
                    menu.addSeparator()

    def _action(self, window: QMainWindow, command: Command, before: Callable[[Command], None]) -> QAction:
        def run() -> None:
            before(command)
            command.run()
            self.refresh()

        action = self.by_key[command.key] = QAction(command.text, window)
        if isinstance(command.shortcut, str):
            action.setShortcut(command.shortcut)
        else:
            action.setShortcuts(command.shortcut)
        action.setCheckable(command.checked is not None)
        action.setIconText(command.text.rstrip("…"))
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        alias = min(command.names, key=len, default="")
        action.setToolTip("  ".join(filter(None, (action.iconText(), keys, alias and f"({alias})"))))
        if alias and not keys:
            action.setText(f"{command.text}\t{alias}")
        action.triggered.connect(run)
        if command.key in _KNOWN_BY_ICON:
            action.setPriority(QAction.Priority.LowPriority)
        if command.on_toolbar:
            self.toolbar.addAction(action)
        return action

    def refresh(self) -> None:
        for command in self.all:
            action = self.by_key[command.key]
            action.setEnabled(command.enabled())
            if command.checked:
                action.setChecked(command.checked())
            if (command.on_toolbar or command.has_icon) and self._dark != is_dark():
                action.setIcon(icon(command.key))
        self._dark = is_dark()
