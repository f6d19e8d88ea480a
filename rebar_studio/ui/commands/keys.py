"""Shortcuts on each platform. A command declares its own as Windows writes it; in Qt, Ctrl is ⌘ and Meta is ⌃."""

import sys
from typing import Literal

Platform = Literal["windows", "mac", "linux"]
_PLATFORMS: dict[str, Platform] = {"win32": "windows", "darwin": "mac"}
HERE = _PLATFORMS.get(sys.platform, "linux")

_PC = {"redo": "Ctrl+Y Ctrl+Shift+Z", "zoom-in": "Ctrl++ Ctrl+=", "next-tab": "Ctrl+Tab Ctrl+PgDown"}
_PC |= {"previous-tab": "Ctrl+Shift+Tab Ctrl+PgUp"}
_MAC = {  # a Mac's F-keys need fn, so they come second; and ⌘F5 is VoiceOver's
    "redo": "Ctrl+Shift+Z",
    "erase": "Backspace Del",
    "zoom-in": "Ctrl++ Ctrl+=",
    "preferences": "Ctrl+,",
    "help": "Ctrl+? F1",
    "rename": "Ctrl+Alt+N F2",
    "snap": "Ctrl+Alt+S F3",
    "input": "Ctrl+Alt+E F4",
    "arrange": "Ctrl+Alt+A F5",
    "arrange-all": "Ctrl+Alt+Shift+A Shift+F5",
    "remedy": "Ctrl+Alt+R",
    "next-panel": "Ctrl+] F6",
    "previous-panel": "Ctrl+[ Shift+F6",
    "grid": "Ctrl+Alt+G F7",
    "ortho": "Ctrl+Alt+O F8",
    "context": "Meta+Return Shift+F10",
    "next-tab": "Meta+Tab Ctrl+}",
    "previous-tab": "Meta+Shift+Tab Ctrl+{",
}
_OWN: dict[Platform, dict[str, str]] = {"windows": _PC | {"quit": "Alt+F4 Ctrl+Q"}, "linux": _PC, "mac": _MAC}
_MAC_MODIFIERS = {"Meta+": "⌃", "Alt+": "⌥", "Shift+": "⇧", "Ctrl+": "⌘"}  # in Apple's order
_MAC_KEYS = {"Backspace": "⌫", "Del": "⌦", "Return": "↩", "Tab": "⇥", "PgDown": "fn ↓", "PgUp": "fn ↑"}


def shortcuts_of(key: str, declared: str, platform: Platform) -> list[str]:
    """Menus and tooltips show the first."""
    return _OWN[platform].get(key, declared).split()


def spelled(shortcut: str, platform: Platform = HERE) -> str:
    """As the platform writes it: `Ctrl+Shift+Z` is `⇧⌘Z` on a Mac."""
    if platform != "mac":
        return shortcut
    signs = ""
    for name, sign in _MAC_MODIFIERS.items():
        if name in shortcut:
            signs, shortcut = signs + sign, shortcut.replace(name, "")
    return signs + _MAC_KEYS.get(shortcut, shortcut)
