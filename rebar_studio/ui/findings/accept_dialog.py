"""Asks for the reason for which findings are accepted. Accepting or withdrawing any number of them is one edit."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QDialog, QLineEdit, QVBoxLayout, QWidget

from rebar_studio.checks.accepting import accept, withdraw
from rebar_studio.checks.causes import Case
from rebar_studio.checks.finding import Finding
from rebar_studio.errors import InputError
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.findings.cause_list import Choice
from rebar_studio.ui.findings.sifting import name_of
from rebar_studio.ui.widgets.buttons import cancel_box, push_button
from rebar_studio.ui.widgets.labels import ProblemLabel, heading, named, plain_label


class AcceptDialog(QDialog):
    """Once accepted, `project` has the answers."""

    def __init__(self, parent: QWidget, project: Project, choice: Choice) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Accept with a reason"))
        self.project, self._cases = project, choice.cases
        self.reason, self.problem, subject = QLineEdit(), ProblemLabel(), heading(_subject(choice))
        self.reason.setText(choice.case.finding.reopened if choice.case else "")
        self.reason.setPlaceholderText(tr("The reason, and who decided"))
        self.reason.selectAll()
        named(self.reason, self.reason.placeholderText())
        self.start = push_button(tr("Accept"), self._confirm)
        buttons = cancel_box(self, self.start, on_enter=True)
        effect = plain_label(tr("An accepted finding stays in the report with its reason, and reopens if it worsens."))
        layout = QVBoxLayout(self)
        for widget in (subject, effect, self.reason, self.problem, buttons):
            layout.addWidget(widget)
        self.setMinimumWidth(600)

    def _confirm(self) -> None:
        try:
            self.project = _answered(self.project, self._cases, partial(accept, reason=self.reason.text()))
        except InputError as error:
            self.problem.say(str(error))
        else:
            self.accept()


def withdrawn(project: Project, cases: Sequence[Case]) -> Project:
    return _answered(project, cases, withdraw)


def _answered(
    project: Project, cases: Sequence[Case], answer: Callable[[Project, str, list[Finding]], Project]
) -> Project:
    """Each item is answered on a project of its own answers, since making a large project anew takes time."""
    by_item: dict[str, list[Finding]] = {}
    for case in cases:
        by_item.setdefault(case.checked.item.id, []).append(case.finding)
    answers = [it for it in project.accepted if it.item not in by_item]
    for item_id, findings in by_item.items():
        answers += answer(Project(accepted=tuple(project.accepted_in(item_id))), item_id, findings).accepted
    return replace(project, accepted=tuple(answers))


def _subject(choice: Choice) -> str:
    if case := choice.case:
        return tr("{place}: {problem}", place=name_of(case.checked.item), problem=case.finding)
    return tr(
        "{cause}. Findings: {count}. Sections and joints: {items}.",
        cause=choice.cause.title,
        count=len(choice.cases),
        items=len({case.checked.item.id for case in choice.cases}),
    )
