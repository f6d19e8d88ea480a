"""Shortcuts, roles, mnemonics and tips, as each platform has them."""

import re
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QMenu

from rebar_studio.ui.commands.keys import spelled
from rebar_studio.ui.commands.mnemonics import with_mnemonics
from rebar_studio.ui.commands.tips import TIPS
from tests.catalogue import templates
from tests.ui.drafter import Drafter

Role = QAction.MenuRole
RESERVED = {  # by the system. In Qt's notation Ctrl is a Mac's ⌘, and Meta is its ⌃
    "mac": "Ctrl+H Ctrl+Alt+H Ctrl+Tab Ctrl+Shift+Tab Ctrl+Space Meta+Space Ctrl+` Ctrl+Alt+D Ctrl+Alt+M Ctrl+Alt+W "
    "Ctrl+Shift+Q Ctrl+Meta+Q Ctrl+Meta+F Ctrl+Shift+3 Ctrl+Shift+4 Ctrl+Shift+5 Ctrl+F5 Ctrl+Alt+F5 Ctrl+Alt+8 F11 "
    "Meta+Left Meta+Right Meta+Up Meta+Down",
    "windows": "Alt+Tab Alt+Space Ctrl+Esc Ctrl+Space Ctrl+Shift+Esc Ctrl+Shift+0 F10",
    "linux": "Alt+Tab Alt+F4 Ctrl+Alt+T Ctrl+Alt+L Ctrl+Space",
}


def shortcuts(window):
    return {key: [it.toString() for it in action.shortcuts()] for key, action in window.commands.by_key.items()}


def letters(menu):
    return [QKeySequence.mnemonic(it.text()).toString() for it in menu.actions() if it.text() and it.isEnabled()]


@pytest.mark.parametrize("platform", RESERVED)
def test_each_shortcut_is_one_command_s_and_not_the_system_s(start, platform):
    window = start(Drafter, empty=True, platform=platform).window
    used = [keys for own in shortcuts(window).values() for keys in own] + letters(window.menuBar())
    assert [keys for keys, count in Counter(used).items() if count > 1 or not keys] == []
    assert {QKeySequence(keys).toString() for keys in RESERVED[platform].split()} & set(used) == set()
    assert len(window.commands.all) == len(window.commands.by_key)


def test_a_mac(start):
    user = start(Drafter, empty=True, platform="mac")
    window, actions, keys = user.window, user.window.commands.by_key, user.window.commands.keys
    usual = {"preferences": "⌘,", "close": "⌘W", "minimize": "⌘M", "redo": "⇧⌘Z", "quit": "⌘Q", "erase": "⌫"}
    assert {key: keys[key] for key in usual} == usual
    assert [key for key in keys if re.search(r"F\d|Ctrl", keys[key] + actions[key].toolTip())] == []
    entries = [it for menu in window.menuBar().findChildren(QMenu) for it in menu.actions() if it.text()]
    assert {it.iconText(): it.menuRole() for it in entries if it.menuRole() != Role.NoRole} == {
        "About Rebar Studio": Role.AboutRole,
        "Preferences": Role.PreferencesRole,
        "Quit": Role.QuitRole,
    }
    assert "⌘] moves" in user.space.command_line.hint.text and window.windowTitle() == "Untitled[*]"
    assert set(TIPS) == set(actions)
    user.press(Qt.Key.Key_M)
    assert window.isMinimized()
    window.showNormal()
    user.press(Qt.Key.Key_W)
    assert not window.isVisible()


def test_windows(start):
    user = start(Drafter, empty=True, platform="windows")
    commands = user.window.commands
    assert (commands.by_key["quit"].text(), commands.keys["quit"]) == ("E&xit", "Alt+F4")
    user.type("name", "mine")
    user.undo()
    assert user.project.name == ""
    user.press(Qt.Key.Key_Y)
    assert user.project.name == "mine"


@pytest.mark.parametrize("language", ["en", "zh_TW"])
def test_every_entry_of_a_menu_has_a_letter_of_its_own(drafter, language):
    drafter.menu(language)
    for action in drafter.window.commands.by_key.values():
        action.setEnabled(True)
    for menu in (bar := drafter.window.menuBar(), *bar.findChildren(QMenu)):
        own = letters(menu)
        assert all(own) and len(set(own)) == len(own), [it.text() for it in menu.actions()]


def test_mnemonics_make_room_for_each_other_and_follow_chinese():
    assert with_mnemonics([("cut", "Cut"), ("c", "C"), ("save-as", "另存新檔…"), ("r", "R&D")]) == [
        "C&ut",
        "&C",
        "另存新檔(&A)…",
        "&R&&D",
    ]


def test_a_tooltip_says_what_a_command_does_and_how_else_to_reach_it(start):
    actions = start(Drafter, empty=True, platform="windows").window.commands.by_key
    text = re.sub("<.*?>|&nbsp;", "", actions["arrange"].toolTip().replace("<br>", "\n")).replace("&#x27;", "'")
    assert text.split("\n") == ["Arrange F5", "Move this joint's steel until it fits", "Command line: AG"]
    assert all(action.statusTip() for action in actions.values())


def test_no_text_names_a_key_that_a_mac_lacks():
    assert [text for text in templates() if re.search(r"\b(Ctrl|Alt)\b|\bF[1-9]\b", text)] == []
    assert (spelled("Ctrl+Alt+Shift+A", "mac"), spelled("Ctrl++", "mac")) == ("⌥⇧⌘A", "⌘+")


def test_every_window_has_the_icon_and_every_button_a_name(column):
    assert QApplication.windowIcon().actualSize(column.window.size()).width() >= 256
    assert QDialog().windowIcon().cacheKey() == QApplication.windowIcon().cacheKey()
    parts = (column.window.tree, column.space, column.window.statusBar())
    buttons = [it for part in parts for it in part.findChildren(QAbstractButton) if it.isVisible()]
    assert len(buttons) > 40 and all(it.accessibleName() or it.text() for it in buttons)
