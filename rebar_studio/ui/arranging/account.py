"""The page that tells a joint's result: why it still clashes, what each beam lost, and what moved."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from rebar_studio.arranging.causes import NO_PROOF, Cause
from rebar_studio.arranging.changes import Loss
from rebar_studio.arranging.outcome import Noted, Outcome
from rebar_studio.text import number, tr
from rebar_studio.ui.arranging.parts import Page, marked, text
from rebar_studio.ui.widgets.buttons import push_button


class AccountPage(Page):
    pointed = Signal(object)  # the Cause whose steel is to be shown

    def show_outcome(self, outcome: Outcome) -> None:
        self.clear()
        arranged, faults = outcome.state == "arranged", outcome.faults
        causes = [*map(text, outcome.gist), *map(self._cause, outcome.causes)]
        if causes and arranged:
            self.add_part(tr("Why it still clashes"), [*causes, text(NO_PROOF, faint=True)])
        else:
            self.add_part(tr("Why it clashes"), causes)
        self.add_part(tr("Failures that arise in the joint"), map(_noted, outcome.failures))
        self.add_part(tr("Warnings that arranging brought or worsened"), map(_noted, outcome.warnings))
        self.add_part(tr("What each beam lost"), [_loss_table(outcome.losses)])
        self.add_part(tr("Layers that the column limits"), map(text, outcome.crowded))
        if outcome.state != "placed":
            self.add_part(tr("What moved"), map(text, outcome.changes or [tr("Nothing had to move")]))
        inherited = (marked("fail", [text(it)]) for it in faults.inherited)
        self.add_part(tr("Failures that its sections already had"), inherited)

    def _cause(self, cause: Cause) -> QWidget:
        button = push_button(tr("Show"), lambda: self.pointed.emit(cause), tr("Mark this steel in the main window"))
        lines = [text(cause.text), *(text(note, faint=True) for note in cause.notes)]
        return marked("fail", lines, button)


def _noted(it: Noted) -> QWidget:
    return marked(it.finding.status, map(text, (it.finding, *it.notes)))


def _loss_table(losses: Sequence[Loss]) -> QWidget:
    table = QWidget()
    grid = QGridLayout(table)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setVerticalSpacing(2)
    grid.setHorizontalSpacing(14)

    def put(row: int, column: int, words: object, **style: bool) -> None:
        label = text(words, **style)
        label.setWordWrap(False)
        grid.addWidget(label, row, column)

    for column, title in enumerate((tr("Effective depth d (cm)"), tr("Moment strength Mn (t·m)"))):
        grid.addWidget(text(title, faint=True), 0, 1 + 2 * column, 1, 2)
    for row, loss in enumerate(losses, 1):
        put(row, 0, loss.title)
        for column, stages, change in ((1, loss.depth, loss.depth_change), (3, loss.moment, f"{loss.moment_change}%")):
            put(row, column, " → ".join(number(it, 1) for it in (stages.scheduled, stages.before, stages.after)))
            put(row, column + 1, change, bold=change.startswith("-"))
    key = text(tr("As scheduled → as placed → as arranged, and the change from the schedule"), faint=True)
    grid.addWidget(key, len(losses) + 1, 0, 1, 6, Qt.AlignmentFlag.AlignTop)
    grid.setColumnStretch(5, 1)
    return table
