"""Which page explains what the user is doing."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from rebar_studio.model.joint import Joint
from rebar_studio.text import language

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

CONTENTS, KEYS = "docs/README.md", "keys"
READMES = {"en": "README.md", "zh_TW": "README.zh-TW.md"}
SECTION_EDITOR, JOINT_EDITOR = "docs/reference/editors.md#sections", "docs/reference/editors.md#joints"
SHEETS, WINDOW = "docs/reference/sheets.md", "docs/reference/window.md"

# By the module of `ui` that defines a dialog or a panel, or else by its package.
PARTS = {
    "arranging": "docs/reference/arranging.md#the-result",
    "calculator": "docs/reference/calculator.md",
    "calculator.tables_dialog": "docs/reference/calculator.md#design-tables",
    "commands.new_dialogs": "docs/first-section.md",
    "dxf_in": "docs/reference/dxf-in.md",
    "exporting": "docs/drawings-and-autocad.md",
    "exporting.frame_dialog": "docs/reference/office.md#your-own-frame",
    "exporting.standards": "docs/reference/office.md",
    "findings": "docs/rules-and-their-basis.md",
    "importing": "docs/reference/schedules.md",
    "importing.joint_table": "docs/reference/schedules.md#joints-as-a-table",
    "importing.review": "docs/reference/schedules.md#a-revised-schedule",
    "overview": "docs/reviewing-congestion.md",
    "properties": "docs/reference/window.md#code-materials-and-splices",
    "solid": "docs/reference/view-3d.md",
    "space": "docs/reference/congestion.md",
    "strength": "docs/reference/strength.md",
    "shell.preferences_dialog": WINDOW,
    "tree": WINDOW,
}


def home() -> str:
    return CONTENTS if language() == "en" else READMES[language()]


def topic_of(window: "MainWindow", active: QWidget | None) -> str:
    """That of the dialog in front, or of the panel that has the focus, or of the tab on show."""
    space = window.workspace
    if topic := _part_of(active if active is not window else window.focusWidget()) or _part_of(space.review):
        return topic
    if window.item is None:
        return home()
    if space.showing_drawing:
        return SHEETS
    return JOINT_EDITOR if isinstance(window.item, Joint) else SECTION_EDITOR


def _part_of(widget: QWidget | None) -> str | None:
    if widget is None:
        return None
    module = type(widget).__module__.removeprefix("rebar_studio.ui.")
    return PARTS.get(module) or PARTS.get(module.partition(".")[0]) or _part_of(widget.parentWidget())
