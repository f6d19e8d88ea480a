"""Every command of the window, declared once with its menu, shortcut, icon and when it can be used."""

import html
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from rebar_studio.text import tr
from rebar_studio.ui.commands.keys import Platform, shortcuts_of, spelled
from rebar_studio.ui.commands.mnemonics import with_mnemonics
from rebar_studio.ui.commands.tips import TIPS
from rebar_studio.ui.theme import icon, is_dark


@dataclass(frozen=True)
class Command:
    key: str
    text: str
    run: Callable[[], object]
    shortcut: str = ""  # as Windows writes it; `keys` has the platforms' differences
    on_toolbar: bool = False  # its icon has the name of its key
    enabled: Callable[[], bool] = lambda: True
    checked: Callable[[], bool] | None = None
    names: Sequence[str] = ()  # on the command line
    has_icon: bool = False  # though it is not on the toolbar


@dataclass(frozen=True)
class Submenu:
    key: str
    text: str
    entries: Sequence["Entry"] = ()


Entry = Command | Submenu | None  # None is a separator
Menu = tuple[str, Sequence[Entry]]
_KNOWN_BY_ICON = ("new", "open", "save", "undo", "redo")  # without their words, the toolbar fits a narrow screen
_Role = QAction.MenuRole
_ROLES = {"about": _Role.AboutRole, "quit": _Role.QuitRole, "preferences": _Role.PreferencesRole}


class Actions:
    def __init__(
        self, window: QMainWindow, menus: Sequence[Menu], before: Callable[[Command], None], platform: Platform
    ) -> None:
        self._window, self._before, self._platform = window, before, platform
        self.all: list[Command] = []
        self.by_key: dict[str, QAction] = {}
        self.submenus: dict[str, QMenu] = {}
        self.keys: dict[str, str] = {}  # each command's first shortcut, as the platform writes it
        self._dark: bool | None = None
        self.toolbar = window.addToolBar(tr("Toolbar"))
        self.toolbar.setMovable(False)
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toolbar.toggleViewAction().setVisible(False)
        for title, entries in menus:
            if self.toolbar.actions() and any(isinstance(it, Command) and it.on_toolbar for it in entries):
                self.toolbar.addSeparator()
            self._fill(window.menuBar().addMenu(title), entries)

    def _fill(self, menu: QMenu, entries: Sequence[Entry]) -> None:
        """Without a role, macOS would move an entry to the application's menu by a guess from its text."""
        menu.menuAction().setMenuRole(_Role.NoRole)
        labels = iter(with_mnemonics([(entry.key, entry.text) for entry in entries if entry]))
        for entry in entries:
            if isinstance(entry, Command):
                menu.addAction(self._action(entry, next(labels)))
            elif entry:
                self.submenus[entry.key] = menu.addMenu(next(labels))
                self._fill(self.submenus[entry.key], entry.entries)
            else:
                menu.addSeparator()

    def _action(self, command: Command, label: str) -> QAction:
        def run() -> None:
            self._before(command)
            command.run()
            self.refresh()

        shortcuts = shortcuts_of(command.key, command.shortcut, self._platform)
        keys = self.keys[command.key] = spelled(shortcuts[0], self._platform) if shortcuts else ""
        alias = min(filter(str.isalpha, command.names), key=len, default="")
        shows_alias = alias and not keys and self._platform != "mac"  # whose menus would take it for a shortcut
        action = self.by_key[command.key] = QAction(f"{label}\t{alias}" if shows_alias else label, self._window)
        action.setShortcuts([QKeySequence(shortcut) for shortcut in shortcuts])
        action.setMenuRole(_ROLES.get(command.key, _Role.NoRole))
        action.setCheckable(command.checked is not None)
        action.setIconText(command.text.rstrip("…"))
        action.setStatusTip(str(TIPS.get(command.key, "")))
        action.setToolTip(_tooltip(action.iconText(), keys, action.statusTip(), alias))
        action.triggered.connect(run)
        if command.key in _KNOWN_BY_ICON:
            action.setPriority(QAction.Priority.LowPriority)
        if command.on_toolbar:
            self.toolbar.addAction(action)
        self.all.append(command)
        return action

    def refresh(self) -> None:
        dark = is_dark()
        for command in self.all:
            action = self.by_key[command.key]
            action.setEnabled(command.enabled())
            if command.checked:
                action.setChecked(command.checked())
            if (command.on_toolbar or command.has_icon) and self._dark != dark:
                action.setIcon(icon(command.key))
        self._dark = dark


def _tooltip(title: str, keys: str, tip: str, alias: str) -> str:
    lines = [f"<b>{html.escape(title)}</b>&nbsp;&nbsp; {html.escape(keys)}", html.escape(tip)]
    lines += [tr("Command line: {name}", name=alias)] if alias else []
    return f"<p style='white-space:pre'>{'<br>'.join(lines)}</p>"
