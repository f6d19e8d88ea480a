"""The chosen finding in full, and the buttons that answer it."""

import html
from collections.abc import Iterator

from PySide6.QtWidgets import QApplication, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from rebar_studio.checks.causes import Case
from rebar_studio.checks.finding import INPUTS, STATUSES, Finding, Status
from rebar_studio.text import tr
from rebar_studio.ui.findings.cause_list import Choice
from rebar_studio.ui.findings.sifting import name_of
from rebar_studio.ui.theme import status_colour
from rebar_studio.ui.widgets.buttons import push_button
from rebar_studio.ui.widgets.labels import named


class Working(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.text = QTextBrowser()
        self.text.setOpenLinks(False)
        self.text.document().setDocumentMargin(5)
        named(self.text, tr("The chosen finding"))
        self.enter = push_button("", about=tr("This rule cannot be checked without it"))
        self.accept = push_button("", about=tr("It stays in the report, with your reason"))
        self.withdraw = push_button("", about=tr("Takes the acceptance back"))
        self.copy = push_button(tr("Copy"), self._copy, tr("Copies the working as text"))
        row, layout = QHBoxLayout(), QVBoxLayout(self)
        for button in (self.enter, self.accept, self.withdraw, self.copy):
            button.setMinimumWidth(60)
            row.addWidget(button)
        row.insertStretch(3)
        layout.setContentsMargins(0, 2, 4, 0)
        layout.setSpacing(2)
        layout.addLayout(row)
        layout.addWidget(self.text)
        self._page = ""

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.text.toPlainText())

    def show_choice(self, choice: Choice | None, code: str, hint: str) -> None:
        """`code` is the edition that the clauses belong to."""
        findings = [case.finding for case in choice.cases] if choice else []
        lacks, several = choice.cause.lacks if choice else None, len(findings) > 1
        answered = sum(bool(it.accepted or it.reopened) for it in findings)
        self.enter.setText(tr("Enter {input}…", input=INPUTS[lacks]) if lacks else "")
        self.accept.setText(tr("Accept all {count}…", count=len(findings)) if several else tr("Accept…"))
        self.withdraw.setText(tr("Withdraw {count}", count=answered) if answered > 1 else tr("Withdraw"))
        self.enter.setVisible(bool(lacks))
        self.accept.setVisible(bool(findings) and findings[0].unresolved and not findings[0].accepted)
        self.withdraw.setVisible(bool(answered))
        self.copy.setEnabled(bool(findings))
        page = "".join(_paragraphs(choice, code)) if choice else _paragraph(_tinted(hint, "not checked"))
        if page != self._page:  # or a background check would drop the reader's place and selection
            self._page = page
            self.text.setHtml(page)


def _paragraphs(choice: Choice, code: str) -> Iterator[str]:
    if len(choice.cases) > 1:
        names = list(dict.fromkeys(name_of(case.checked.item) for case in choice.cases))
        rest = " " + tr("… and {count} more", count=len(names) - 2) if len(names) > 2 else ""
        heading = tr("Cases: {count}, in {names}", count=len(choice.cases), names=tuple(names[:2])) + rest
        yield _paragraph(_tinted(f"{heading} · {tr('The first:')}", "not checked"))
    yield from map(_paragraph, _lines(choice.cases[0], code))


def _lines(case: Case, code: str) -> Iterator[str]:
    finding, (value, limit) = case.finding, case.finding.figures
    title = f"{name_of(case.checked.item)} · {finding.title}"
    figures = tr("{value}, needs {limit}", value=value, limit=limit) if limit else value
    status = f"<b>{_tinted(str(STATUSES[finding.status]), finding.status)}</b>"
    yield f"<b>{_text(title)}</b>"
    yield " · ".join([status, *(_text(it) for it in (figures, finding.detail) if it)])
    remarks = {
        tr("Accepted"): finding.accepted,
        tr("Reopened, being worse than when it was accepted"): finding.reopened,
        tr("Advice"): str(finding.advice or ""),
    }
    yield from (_labelled(label, _text(text)) for label, text in remarks.items() if text)
    yield from _basis(finding, code)


def _basis(finding: Finding, code: str) -> Iterator[str]:
    limit = finding.limit
    if finding.measure:
        yield _labelled(tr("Measured"), _steps(finding.measure))
    if limit and "=" in limit.formula:
        yield _labelled(tr("Formula") if finding.status == "note" else tr("Limit"), _steps(limit.formula))
    if limit and (limit.clause or limit.secondary):
        mark = tr("‡ From summaries of the code, not from its own text.") if limit.secondary else ""
        yield _labelled(tr("Basis"), _text(" ".join(filter(None, (code, limit.clause and f"§{limit.clause}", mark)))))


def _steps(working: str) -> str:
    """The terms of a formula are worked out after it, each on a line."""
    return "<br>&nbsp;&nbsp;&nbsp;&nbsp;".join(map(_text, working.split("; ")))


def _labelled(label: str, markup: str) -> str:
    return tr("{place}: {problem}", place=f"<b>{_text(label)}</b>", problem=markup)


def _text(text: object) -> str:
    return html.escape(str(text)).replace("\n", "<br>")


def _tinted(text: str, status: Status) -> str:
    return f'<span style="color: {status_colour(status).name()}">{_text(text)}</span>'


def _paragraph(markup: str) -> str:
    return f'<p style="margin: 0 0 2px 0">{markup}</p>'
