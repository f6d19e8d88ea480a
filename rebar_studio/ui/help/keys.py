"""The page of keys and commands, written from the window's own menus."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from rebar_studio.text import tr
from rebar_studio.ui.commands.actions import Actions, Command
from rebar_studio.ui.commands.keys import Platform, shortcuts_of, spelled


def keys_page(bar: QMenuBar, commands: Actions, platform: Platform) -> str:
    """As Markdown. A command that has neither a key nor a name is left out."""
    listed = {commands.by_key[it.key]: it for it in commands.all if it.names or commands.keys[it.key]}
    heading = f"| {tr('Command')} | {tr('Shortcut')} | {tr('On the command line')} | {tr('What it does')} |"
    lines = [f"# {tr('Keys and commands')}", "", tr("Type a name on the command line, then press Enter or Space.")]
    for menu in bar.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
        actions = (action for inner in (menu, *menu.findChildren(QMenu)) for action in inner.actions())
        if rows := [_row(listed[action], action, platform) for action in actions if action in listed]:
            title = re.sub(r"\(&\w\)|&", "", menu.title())  # `&File`, or `檔案(&F)`
            lines += ["", f"## {title}", "", heading, "|---|---|---|---|", *rows]
    return "\n".join(lines)


def _row(command: Command, action: QAction, platform: Platform) -> str:
    keys = ", ".join(spelled(it, platform) for it in shortcuts_of(command.key, command.shortcut, platform))
    names = ", ".join(f"`{name}`" for name in command.names)
    return f"| {_escaped(action.iconText())} | {_escaped(keys)} | {names} | {_escaped(action.statusTip())} |"


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|]", r"\\\g<0>", text)
