"""The page of keys and commands, written from the window's own menus."""

import re
from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from rebar_studio.text import tr
from rebar_studio.ui.commands.actions import Actions


def keys_page(bar: QMenuBar, commands: Actions) -> str:
    """As Markdown. A command that has neither a key nor a name is left out."""
    names = {commands.by_key[command.key]: command.names for command in commands.all}
    lines = [f"# {tr('Keys and commands')}", "", tr("Type a name on the command line, then press Enter or Space.")]
    for menu in bar.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
        rows = [
            f"| {_label(action.text())} | {_keys(action)} | {', '.join(f'`{name}`' for name in names[action])} |"
            for action in _entries(menu)
            if action in names and (names[action] or action.shortcuts())
        ]
        if rows:
            heading = f"| {tr('Command')} | {tr('Shortcut')} | {tr('On the command line')} |"
            lines += ["", f"## {_label(menu.title())}", "", heading, "|---|---|---|", *rows]
    return "\n".join(lines)


def _entries(menu: QMenu) -> Iterator[QAction]:
    for inner in (menu, *menu.findChildren(QMenu)):
        yield from inner.actions()


def _label(text: str) -> str:
    """Without the mark of its access key, `&File` or `檔案(&F)`, and what follows a tab."""
    return _escaped(re.sub(r"\(&\w\)|&(?!&)|\t.*|…", "", text))


def _keys(action: QAction) -> str:
    """Qt also lists keys that few keyboards have, such as F16 and Undo."""
    first, *others = action.shortcuts() or [QKeySequence()]
    keys = [first, *(it for it in others if re.match(r"(Ctrl|Meta)\+", it.toString()))]
    return _escaped(", ".join(it.toString(QKeySequence.SequenceFormat.NativeText) for it in keys))


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|]", r"\\\g<0>", text)
