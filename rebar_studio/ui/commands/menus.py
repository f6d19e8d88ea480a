"""The window's menus."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QPushButton

from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.text import LANGUAGES, Language, language, tr
from rebar_studio.tools import catalogue
from rebar_studio.tools.catalogue import Tool
from rebar_studio.ui.commands.actions import Command, Menu
from rebar_studio.ui.commands.new_dialogs import JointDialog, MissingJointsDialog, TemplateDialog
from rebar_studio.ui.editor.edit_canvas import Overlay
from rebar_studio.ui.editor.section_canvas import OVERLAYS
from rebar_studio.ui.theme import is_dark

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

Key = QKeySequence.StandardKey
Entries = list[Command | None]
_KEYS: dict[str, QKeySequence.StandardKey | str] = {
    "erase": "Del",
    "cutclip": Key.Cut,
    "copyclip": Key.Copy,
    "pasteclip": Key.Paste,
}
AIDS = ("snap", "grid", "ortho", "mm", "alike")  # their switches are in the status bar


def menus_of(window: "MainWindow") -> list[Menu]:
    return [
        (tr("&File"), _file(window)),
        (tr("&Edit"), _edit(window)),
        (tr("&Project"), _project(window)),
        (tr("&Draw"), _tools(window, catalogue.OUTLINES, catalogue.BARS, catalogue.NOTES)),
        (tr("&Ties"), _tools(window, catalogue.TIES)),
        (tr("&Modify"), _tools(window, catalogue.MODIFY)),
        (tr("&Check"), _check(window)),
        (tr("&View"), _view(window)),
        (tr("&Help"), [Command("about", tr("About Rebar Studio"), window.about)]),
    ]


def _tool(window: "MainWindow", tool: Tool, *, has_icon: bool = False) -> Command:
    space = window.workspace
    return Command(
        tool.key,
        str(tool.title),
        partial(space.run, tool),
        _KEYS.get(tool.key, ""),
        enabled=lambda: tool.on(space.editor) is not None,
        names=tool.names.split(),
        has_icon=has_icon,
    )


def _tools(window: "MainWindow", *groups: Iterable[Tool]) -> Entries:
    return [entry for tools in groups for entry in (None, *(_tool(window, it, has_icon=True) for it in tools))][1:]


def _file(window: "MainWindow") -> Entries:
    files, document = window.files, window.document

    return [
        Command("new", tr("New"), files.new, Key.New, True),
        Command("open", tr("Open…"), files.open, Key.Open, True, names=["OPEN"]),
        Command("example", tr("Open the example"), files.open_example),
        Command("backup", tr("Open the previous save"), files.open_backup, enabled=lambda: document.path is not None),
        Command("recover", tr("Recover unsaved work…"), window.recovery_wanted.emit, names=["RECOVER"]),
        None,
        Command("save", tr("Save"), files.save, Key.Save, True, names=["SAVE", "QSAVE"]),
        Command("save-as", tr("Save as…"), files.save_as, "Ctrl+Shift+S"),
        None,
        *window.imports.entries(),
        *window.dxf.entries(),
        None,
        *window.exports.entries(),
        None,
        Command("quit", tr("Quit"), window.close, "Ctrl+Q"),
    ]


def _edit(window: "MainWindow") -> Entries:
    document, space = window.document, window.workspace

    def picture() -> None:
        if isinstance(item := window.item, Section):
            window.exports.copy_picture(item)

    return [
        Command("undo", tr("Undo"), window.undo, Key.Undo, True, lambda: document.can_undo, names=["UNDO", "U"]),
        Command("redo", tr("Redo"), window.redo, Key.Redo, True, lambda: document.can_redo, names=["REDO"]),
        None,
        *(_tool(window, tool) for tool in catalogue.CLIPBOARD),
        Command(
            "picture",
            tr("Copy as a picture"),
            picture,
            "Ctrl+Shift+C",
            enabled=lambda: isinstance(window.item, Section),
        ),
        None,
        Command("all", tr("Select all"), space.select_all, Key.SelectAll, enabled=lambda: space.bench is not None),
    ]


def _project(window: "MainWindow") -> Entries:
    def has_item() -> bool:
        return window.item is not None

    def new_joint() -> None:
        window.items.add(partial(JointDialog, shown=window.shown))

    def can_fill() -> bool:
        project = window.document.project
        return None in project.required_joints().values() and len({it.member for it in project.sections}) == 2

    return [
        Command(
            "section", tr("New section…"), partial(window.items.add, TemplateDialog), "Ctrl+T", True, names=["SECTION"]
        ),
        Command("joint", tr("New joint…"), new_joint, "Ctrl+J", True, names=["JOINT"]),
        Command(
            "fill", tr("Fill in the required joints…"), partial(window.items.add, MissingJointsDialog), enabled=can_fill
        ),
        None,
        *_arranging(window),
        None,
        Command("duplicate", tr("Duplicate"), window.items.duplicate, "Ctrl+D", enabled=has_item),
        Command("rename", tr("Rename"), window.items.rename, "F2", enabled=has_item),
        Command("delete", tr("Delete from the project"), window.items.delete, enabled=has_item),
        None,
        Command("find", tr("Find by name"), window.items.find, Key.Find),
    ]


def _arranging(window: "MainWindow") -> Entries:
    own, overview = window.arranging, window.overview

    def is_joint() -> bool:
        return isinstance(window.item, Joint)

    def has_joints() -> bool:
        return bool(window.document.project.joints)

    def result() -> None:
        own.show_result(window.shown)

    return [
        Command("arrange", tr("Arrange"), own.arrange_shown, "F5", True, is_joint, names=["ARRANGE", "AG"]),
        Command(
            "arrange-all",
            tr("Arrange all joints"),
            own.arrange_all,
            "Shift+F5",
            False,
            has_joints,
            names=["ARRANGEALL"],
        ),
        Command("remedy", tr("Result and remedies…"), result, "Ctrl+F5", enabled=is_joint, names=["REMEDY"]),
        Command(
            "compare",
            tr("Before and after arranging…"),
            overview.compare,
            enabled=overview.can_compare,
            names=["COMPARE"],
            has_icon=True,
        ),
        Command("unarrange", tr("Clear the arrangement"), own.clear, enabled=own.can_clear, names=["UNARRANGE"]),
        Command("overview", tr("Overview…"), overview.show, "Ctrl+Shift+O", True, has_joints, names=["OVERVIEW"]),
    ]


def _check(window: "MainWindow") -> Entries:
    checks, panel, report = window.checks, window.findings, window.exports.report

    def has_item() -> bool:
        return window.item is not None

    def has_sections() -> bool:
        return bool(window.document.project.sections)

    def answer(key: str, text: str, run: Callable[[], None], button: QPushButton, shortcut: str = "") -> Command:
        return Command(key, text, run, shortcut, enabled=lambda: not button.isHidden())

    return [
        Command(
            "whole",
            tr("Findings of the whole project"),
            checks.switch_scope,
            "Ctrl+Shift+A",
            enabled=has_item,
            checked=lambda: panel.whole,
        ),
        Command("filter", tr("Filter the findings"), checks.filter, "Ctrl+Shift+F"),
        None,
        answer("input", tr("Enter what the finding lacks…"), checks.enter_input, panel.working.enter, "F4"),
        answer("accept", tr("Accept the finding…"), checks.accept, panel.working.accept, "Ctrl+K"),
        answer("withdraw", tr("Withdraw the acceptance"), checks.withdraw, panel.working.withdraw),
        None,
        Command("strength", tr("Strength…"), checks.strength, "Ctrl+G", True, has_item, names=["STRENGTH", "PM"]),
        Command("calculator", tr("Calculator…"), checks.calculator, "Ctrl+L", True, names=["CALCULATOR", "CAL"]),
        Command("tables", tr("Tables…"), checks.tables, "Ctrl+Shift+L", True, names=["TABLES"]),
        None,
        Command("report", tr("Report…"), partial(report, ".pdf"), "Ctrl+R", True, has_sections, names=["REPORT"]),
        Command("report-html", tr("Report as HTML…"), partial(report, ".html"), "Ctrl+Shift+R", enabled=has_sections),
    ]


def _view(window: "MainWindow") -> Entries:
    space = window.workspace
    overlays = space.section_canvas.overlays

    def has_item() -> bool:
        return window.item is not None

    def overlay(name: Overlay) -> Command:
        def switch() -> None:
            overlays.symmetric_difference_update({name})
            space.section_canvas.refit()
            space.redraw()

        def usable() -> bool:
            return space.bench is space.sections or (name == "classes" and space.bench is space.joints)

        return Command(name, str(OVERLAYS[name]), switch, enabled=usable, checked=lambda: name in overlays)

    def habit(owner: object, name: str, text: str, key: str = "") -> Command:
        def switch() -> None:
            setattr(owner, name, not getattr(owner, name))
            space.redraw()

        return Command(name, text, switch, key, checked=lambda: bool(getattr(owner, name)))

    def speaks(code: Language) -> Command:
        return Command(code, LANGUAGES[code], partial(window.choose_language, code), checked=lambda: code == language())

    aids, alike = space.habits.aids, habit(space.habits, "alike", tr("All sets alike"))
    return [
        Command("fit", tr("Fit"), space.fit, "Ctrl+0", True, has_item),
        Command("zoom-in", tr("Zoom in"), lambda: space.canvas.zoom_by(1.4), Key.ZoomIn, enabled=has_item),
        Command("zoom-out", tr("Zoom out"), lambda: space.canvas.zoom_by(1 / 1.4), Key.ZoomOut, enabled=has_item),
        _tool(window, catalogue.ZOOM),
        None,
        *map(overlay, OVERLAYS),
        None,
        *window.dxf.underlay_entries(),
        replace(_tool(window, catalogue.MOVE_UNDERLAY), enabled=window.dxf.shows_underlay),
        None,
        habit(aids, "snap", tr("Snap"), "F3"),
        habit(aids, "grid", tr("Grid"), "F7"),
        habit(aids, "ortho", tr("Ortho"), "F8"),
        Command("mm", "mm", window.switch_units, checked=lambda: window.document.project.sheets.units == "mm"),
        replace(alike, enabled=lambda: isinstance(window.item, Joint)),
        None,
        Command("dark", tr("Dark theme"), window.switch_theme, checked=is_dark),
        None,
        *map(speaks, LANGUAGES),
    ]
