"""What a reviewer does: going to a finding, answering it, and opening the means of working one out."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog

from rebar_studio.checks.finding import Finding
from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.ui.findings.accept_dialog import AcceptDialog, withdrawn
from rebar_studio.ui.findings.input_dialog import InputDialog, member_of
from rebar_studio.ui.widgets.text_box import offer

if TYPE_CHECKING:
    from rebar_studio.ui.strength.dialog import StrengthDialog
    from rebar_studio.ui.window import MainWindow


class CheckCommands:
    _strength: "StrengthDialog"

    def __init__(self, window: "MainWindow") -> None:
        self._window, self._panel = window, window.findings
        self.open: dict[str, QDialog] = {}  # the dialogs that stay beside the window
        self._analysed = self._followed = ""  # ids: of the section whose strength is on show, and of the last item
        working = self._panel.working
        self._panel.chosen.connect(self._go_to_choice)
        self._panel.renewed.connect(self.mark_choice)
        working.accept.clicked.connect(self.accept)
        working.withdraw.clicked.connect(self.withdraw)
        working.enter.clicked.connect(self.enter_input)
        window.workspace.command_line.escaped.connect(self._panel.view.drop_choice)

    def _go_to_choice(self) -> None:
        window, choice = self._window, self._panel.choice
        if choice and choice.case and choice.case.checked.item.id != window.shown:
            window.show_item(choice.case.checked.item.id)
        window.workspace.show_finding(self._marked(), turn=True)
        window.commands.refresh()

    def mark_choice(self) -> None:
        self._window.workspace.show_finding(self._marked())
        self._window.commands.refresh()

    def _marked(self) -> Finding | None:
        """For a cause, its worst case in the item on show, with the steel of all its cases there."""
        choice, shown = self._panel.choice, self._window.shown
        own = [case.finding for case in choice.cases if case.checked.item.id == shown] if choice else []
        return replace(own[0], bars=tuple(dict.fromkeys(bar for it in own for bar in it.bars))) if own else None

    def switch_scope(self) -> None:
        self._window.panels.reveal("findings")
        self._panel.show_whole(not self._panel.whole)

    def filter(self) -> None:
        self._window.panels.reveal("findings")
        offer(self._panel.filter)

    def accept(self) -> None:
        if choice := self._panel.choice:
            self._ask(AcceptDialog(self._window, self._window.document.project, choice))

    def withdraw(self) -> None:
        if choice := self._panel.choice:
            self._window.edit(withdrawn(self._window.document.project, choice.cases))
            self._panel.view.setFocus()

    def enter_input(self) -> None:
        """For the first member of a cause. The cause stays chosen, so the button then leads to the next."""
        project, choice = self._window.document.project, self._panel.choice
        if choice and (lacks := choice.cause.lacks):
            section = member_of(project, choice.cases[0])
            if lacks == "loads":
                self._show_strength(section)
            else:
                self._ask(InputDialog(self._window, project, section, lacks))

    def strength(self) -> None:
        """Of a joint, that of the member whose properties are on show, or else of its column."""
        window, item = self._window, self._window.item
        if isinstance(item, Joint):
            sections = window.document.project.section_by_id
            item = sections.get(window.properties.member.currentData()) or sections[item.columns[0]]
        if item:
            self._show_strength(item)

    def _show_strength(self, section: Section) -> None:
        from rebar_studio.ui.strength.dialog import StrengthDialog  # on first use, for a quick start

        window, self._analysed = self._window, section.id

        def make() -> StrengthDialog:
            dialog = self._strength = StrengthDialog(window, window.document.project, section)
            dialog.edited.connect(window.edit)
            dialog.addActions([window.commands.by_key[key] for key in ("undo", "redo")])
            return dialog

        self.follow()
        self.offer("strength", make)

    def follow(self) -> None:
        """The strength on show is that of the last section that was turned to, as it now is."""
        window, project = self._window, self._window.document.project
        if window.shown != self._followed and isinstance(window.item, Section):
            self._analysed = window.shown
        self._followed = window.shown
        if "strength" in self.open and self._analysed in project.section_by_id:
            self._strength.show_section(project, project.section_by_id[self._analysed])
        elif "strength" in self.open:
            self._strength.reject()

    def calculator(self) -> None:
        from rebar_studio.ui.calculator.lengths_dialog import CalculatorDialog

        self.offer("calculator", lambda: CalculatorDialog(self._window, self._window.document.project))

    def tables(self) -> None:
        from rebar_studio.ui.calculator.tables_dialog import TablesDialog

        self.offer("tables", lambda: TablesDialog(self._window, self._window.document.project))

    def offer(self, key: str, make: Callable[[], QDialog]) -> None:
        """One that is open comes to the front. One that was closed begins afresh, from the project as it is."""
        if key not in self.open:
            self.open[key] = make()
            self.open[key].finished.connect(lambda: self.open.pop(key).deleteLater())
        self.open[key].show()
        self.open[key].raise_()
        self.open[key].activateWindow()

    def close_dialogs(self) -> None:
        for key in list(self.open):
            if key in self.open:  # one dialog may take another with it
                self.open[key].reject()

    def _ask(self, dialog: AcceptDialog | InputDialog) -> None:
        if dialog.exec():
            self._window.edit(dialog.project)
        dialog.deleteLater()
        self._panel.view.setFocus()
