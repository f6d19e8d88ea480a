"""The View and Window menus: how the work is shown, and never what it is."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QWidget

from rebar_studio.model.joint import Joint
from rebar_studio.text import LANGUAGES, Language, tr
from rebar_studio.tools import catalogue
from rebar_studio.ui.commands.actions import Command, Entry, Submenu
from rebar_studio.ui.commands.tool_entries import tool_entry
from rebar_studio.ui.editor.edit_canvas import Overlay
from rebar_studio.ui.editor.section_canvas import OVERLAYS
from rebar_studio.ui.shell.panels import PANELS
from rebar_studio.ui.theme import THEMES, Theme

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


def view_menu(window: "MainWindow") -> list[Entry]:
    space = window.workspace

    def has_item() -> bool:
        return window.item is not None

    return [
        Command("fit", tr("Fit"), space.fit, "Ctrl+0", True, has_item),
        Command("zoom-in", tr("Zoom in"), lambda: space.canvas.zoom_by(1.4), "Ctrl++", enabled=has_item),
        Command("zoom-out", tr("Zoom out"), lambda: space.canvas.zoom_by(1 / 1.4), "Ctrl+-", enabled=has_item),
        tool_entry(space, catalogue.ZOOM),
        None,
        *(_overlay(window, name) for name in OVERLAYS),
        None,
        *window.dxf.underlay_entries(),
        replace(tool_entry(space, catalogue.MOVE_UNDERLAY), enabled=window.dxf.shows_underlay),
        None,
        *_aids(window),
        None,
        Submenu("theme", tr("Theme"), [_theme(window, name) for name in THEMES]),
        Submenu("language", language_title(), [_language(window, code) for code in (None, *LANGUAGES)]),
    ]


def language_title() -> str:
    """It can be found by someone who cannot read the rest."""
    return " / ".join(dict.fromkeys((tr("Language"), "Language")))


def _overlay(window: "MainWindow", name: Overlay) -> Command:
    space = window.workspace
    overlays = space.section_canvas.overlays

    def switch() -> None:
        overlays.symmetric_difference_update({name})
        space.section_canvas.refit()
        space.redraw()

    def usable() -> bool:
        return space.bench is space.sections or (name == "classes" and space.bench is space.joints)

    return Command(name, str(OVERLAYS[name]), switch, enabled=usable, checked=lambda: name in overlays)


def _aids(window: "MainWindow") -> list[Entry]:
    habits = window.workspace.habits

    def habit(owner: object, name: str, text: str, key: str = "") -> Command:
        def switch() -> None:
            setattr(owner, name, not getattr(owner, name))
            window.workspace.redraw()

        return Command(name, text, switch, key, checked=lambda: bool(getattr(owner, name)))

    return [
        habit(habits.aids, "snap", tr("Snap"), "F3"),
        habit(habits.aids, "grid", tr("Grid"), "F7"),
        habit(habits.aids, "ortho", tr("Ortho"), "F8"),
        Command("mm", "mm", window.switch_units, checked=lambda: window.document.project.sheets.units == "mm"),
        replace(habit(habits, "alike", tr("All sets alike")), enabled=lambda: isinstance(window.item, Joint)),
    ]


def _theme(window: "MainWindow", name: Theme) -> Command:
    key, choose = "system-theme" if name == "system" else name, partial(window.settings.choose_theme, name)
    return Command(key, str(THEMES[name]), choose, checked=lambda: window.settings.theme == name)


def _language(window: "MainWindow", code: Language | None) -> Command:
    key, text = (code, LANGUAGES[code]) if code else ("system-language", tr("Follow the system's language"))
    choose = partial(window.settings.choose_language, code)
    return Command(key, text, choose, checked=lambda: window.settings.language == code)


def window_menu(window: "MainWindow") -> list[Entry]:
    panels, focus, tabs = window.panels, window.focus_ring, window.workspace.tabs

    def panel(name: str, keys: str) -> Command:
        switch, shown = partial(panels.switch, name), partial(panels.shows, name)
        return Command(name, str(PANELS[name]), switch, keys, checked=shown, has_icon=True)

    def tab(key: str, text: str, keys: str, by: int) -> Command:
        def turn() -> None:
            tabs.setCurrentIndex((tabs.currentIndex() + by) % tabs.count())

        return Command(key, text, turn, keys, enabled=lambda: tabs.count() > 1)

    return [
        *(_mac_entries(window) if window.platform == "mac" else ()),
        panel("tree", "Ctrl+2"),
        panel("properties", "Ctrl+1"),  # as in AutoCAD
        panel("findings", "Ctrl+3"),
        Command("canvas", tr("Canvas only"), panels.switch_all, "Ctrl+4", checked=panels.all_hidden),
        Command("reset-layout", tr("Reset the layout"), panels.reset),
        None,
        Command("next-panel", tr("Next panel"), partial(focus.move_on, 1), "F6"),
        Command("previous-panel", tr("Previous panel"), partial(focus.move_on, -1), "Shift+F6"),
        tab("next-tab", tr("Next tab"), "Ctrl+Tab", 1),
        tab("previous-tab", tr("Previous tab"), "Ctrl+Shift+Tab", -1),
    ]


def front_window(window: QWidget) -> QWidget:
    """On a Mac, the one menu bar also serves the dialogs that stand beside the window."""
    return QApplication.activeWindow() or window


def _mac_entries(window: "MainWindow") -> list[Entry]:
    def zoom() -> None:
        front = front_window(window)
        (front.showNormal if front.isMaximized() else front.showMaximized)()

    return [
        Command("minimize", tr("Minimize"), lambda: front_window(window).showMinimized(), "Ctrl+M"),
        Command("maximize", tr("Zoom the window"), zoom),
        None,
    ]
