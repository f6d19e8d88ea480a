"""Adding, duplicating, renaming, finding and deleting the sections and joints of the project."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from rebar_studio.editing.library import duplicate
from rebar_studio.errors import InputError
from rebar_studio.model import edits
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.ui.commands.new_dialogs import AddDialog
from rebar_studio.ui.widgets.dialogs import tell
from rebar_studio.ui.widgets.text_box import offer

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


class ItemCommands:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window

    def add(self, kind: Callable[[QWidget, Project], AddDialog]) -> None:
        dialog = kind(self._window, self._window.document.project)
        if dialog.exec():
            self.show_added(*dialog.added())
        dialog.deleteLater()

    def show_added(self, project: Project, item_id: str) -> None:
        window = self._window
        window.shown = item_id
        window.tree.filter.clear()
        window.edit(project)
        window.workspace.tabs.setCurrentIndex(0)
        window.workspace.command_line.setFocus()

    def duplicate(self) -> None:
        if item := self._window.item:
            self.show_added(*duplicate(self._window.document.project, item))

    def rename(self) -> None:
        window = self._window
        if bench := window.workspace.bench:
            bench.select(set())
            window.workspace.follow_bench()
        window.panels.reveal("properties")
        window.properties.member.setCurrentIndex(0)
        window.follow_editor()
        offer(window.properties.form.editors["mark" if isinstance(window.item, Joint) else "name"])

    def find(self) -> None:
        self._window.panels.reveal("tree")
        offer(self._window.tree.filter)

    def delete(self) -> None:
        window = self._window
        try:
            if item := window.item:
                window.edit(edits.without(window.document.project, item))
        except InputError as error:
            tell(window, str(error))
