"""The window's menus."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton

from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.tools import catalogue
from rebar_studio.ui.commands.actions import Command, Entry, Menu, Submenu
from rebar_studio.ui.commands.new_dialogs import JointDialog, MissingJointsDialog, TemplateDialog
from rebar_studio.ui.commands.tool_entries import tool_entries, tool_entry
from rebar_studio.ui.commands.view_menus import front_window, view_menu, window_menu
from rebar_studio.ui.shell.canvas_keys import ask_for_menu

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

Entries = list[Entry]


def menus_of(window: "MainWindow") -> list[Menu]:
    space, about = window.workspace, Command("about", tr("About Rebar Studio"), window.settings.about)
    return [
        (tr("&File"), _file(window)),
        (tr("&Edit"), _edit(window)),
        (tr("&Project"), _project(window)),
        (tr("&Draw"), tool_entries(space, catalogue.OUTLINES, catalogue.BARS, catalogue.NOTES)),
        (tr("&Ties"), tool_entries(space, catalogue.TIES)),
        (tr("&Modify"), tool_entries(space, catalogue.MODIFY)),
        (tr("&Check"), _check(window)),
        (tr("&View"), view_menu(window)),
        (tr("&Window"), window_menu(window)),
        (tr("&Help"), [*window.help.entries(), None, about]),
    ]


def _file(window: "MainWindow") -> Entries:
    files, document = window.files, window.document
    close = Command("close", tr("Close"), lambda: front_window(window).close(), "Ctrl+W")
    return [
        Command("new", tr("New"), files.new, "Ctrl+N", True),
        Command("open", tr("Open…"), files.open, "Ctrl+O", True, names=["OPEN"]),
        Submenu("recent", tr("Open recent")),
        Command("example", tr("Open the example"), files.open_example),
        Command("backup", tr("Open the previous save"), files.open_backup, enabled=lambda: document.path is not None),
        Command("recover", tr("Recover unsaved work…"), window.recovery_wanted.emit, names=["RECOVER"]),
        None,
        Command("save", tr("Save"), files.save, "Ctrl+S", True, names=["SAVE", "QSAVE"]),
        Command("save-as", tr("Save as…"), files.save_as, "Ctrl+Shift+S"),
        None,
        *window.imports.entries(),
        *window.dxf.entries(),
        None,
        *window.exports.entries(),
        None,
        *[close] * (window.platform == "mac"),
        Command("quit", tr("Exit") if window.platform == "windows" else tr("Quit"), window.close, "Ctrl+Q"),
    ]


def _edit(window: "MainWindow") -> Entries:
    document, space = window.document, window.workspace

    def menu() -> None:
        ask_for_menu(window.focusWidget() or window)

    def picture() -> None:
        if isinstance(item := window.item, Section):
            window.exports.copy_picture(item)

    return [
        Command("undo", tr("Undo"), window.undo, "Ctrl+Z", True, lambda: document.can_undo, names=["UNDO", "U"]),
        Command("redo", tr("Redo"), window.redo, "Ctrl+Y", True, lambda: document.can_redo, names=["REDO"]),
        None,
        *(tool_entry(space, tool) for tool in catalogue.CLIPBOARD),
        Command(
            "picture",
            tr("Copy as a picture"),
            picture,
            "Ctrl+Shift+C",
            enabled=lambda: isinstance(window.item, Section),
        ),
        None,
        Command("all", tr("Select all"), space.select_all, "Ctrl+A", enabled=lambda: space.bench is not None),
        Command("context", tr("Menu for the selection"), menu, "Shift+F10"),
        None,
        Command("preferences", tr("Preferences…"), window.settings.edit, names=["OPTIONS", "OP"]),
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
        Command("find", tr("Find by name"), window.items.find, "Ctrl+F"),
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
