"""The six required kinds in a row: for each, the joint that is in the drawing set and the one that is proposed."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QToolButton, QWidget

from rebar_studio.model.joint import REQUIRED, Joint, Kind, kind_title
from rebar_studio.model.project import Project
from rebar_studio.text import paragraph, tr
from rebar_studio.ui.theme import icon, status_icon
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.labels import heading, plain_label

Proposal = Mapping[Kind, Joint | None]


class DrawingSet(QWidget):
    pressed = Signal(object)  # a Kind

    def __init__(self) -> None:
        super().__init__()
        self.cards = {kind: QToolButton() for kind in REQUIRED}
        self.verdict, grid = plain_label(), QGridLayout(self)
        self.take = push_button(
            tr("Take the proposal"), about=tr("Puts the worst joint of each kind in the drawing set")
        )
        top = row_of(heading(tr("Drawing set"), wrap=False), self.verdict, self.take)
        top.setStretch(1, 1)
        top.setSpacing(16)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addLayout(top, 0, 0, 1, len(REQUIRED))
        for column, (kind, card) in enumerate(self.cards.items()):
            card.setCheckable(True)
            card.setIconSize(QSize(18, 18))
            card.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            card.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            card.setToolTip(tr("Lists only the joints of this kind"))
            card.clicked.connect(partial(self._press, kind))
            grid.addWidget(card, 1, column)
            grid.setColumnStretch(column, 1)

    def _press(self, kind: Kind, _checked: bool = False) -> None:
        self.pressed.emit(kind)

    def show_set(self, project: Project, proposal: Proposal | None, filtered: Kind | None) -> None:
        """There is no proposal until every joint is measured."""
        required = project.required_joints()
        for kind, joint in required.items():
            self.cards[kind].setChecked(kind == filtered)
            _show_card(self.cards[kind], kind, joint, proposal)
        milder = [kind for kind, worst in (proposal or {}).items() if worst and worst != required[kind]]
        self.take.setEnabled(bool(milder))
        self.verdict.setText(paragraph([_verdict(proposal, len(milder)), _unfairness(project) if milder else ""]))


def _verdict(proposal: Proposal | None, milder: int) -> str:
    if proposal is None:
        return tr("The proposal comes when every joint is measured.")
    if milder:
        return tr("Kinds that have a worse joint than the one in the set: {count}", count=milder)
    if missing := sum(joint is None for joint in proposal.values()):
        return tr("Kinds that have no joint to draw: {count}", count=missing)
    return tr("It holds the worst joint of each of the six kinds.")


def _unfairness(project: Project) -> str:
    """Arranging the worst joint sends it down the list, though the others have not had their turn."""
    count, total = sum(joint.arrangement is not None for joint in project.joints), len(project.joints)
    if count in (0, total):
        return ""
    return tr("(Arranged: only {count} of {total}, so the ranking is not like for like.)", count=count, total=total)


def _show_card(card: QToolButton, kind: Kind, joint: Joint | None, proposal: Proposal | None) -> None:
    if joint is None:
        sign, remark = icon("missing"), ""
    elif proposal is None:
        sign, remark = status_icon(None), tr("Measuring…")
    elif (worst := proposal[kind]) is None:
        sign, remark = status_icon("fail"), tr("No cage")
    elif worst == joint:
        sign, remark = icon("chosen"), tr("The worst of its kind")
    else:
        sign, remark = status_icon("warning"), tr("Proposed: {mark}", mark=worst.mark)
    own = tr("In the set: {mark}", mark=joint.mark) if joint else tr("No such joint")
    card.setIcon(sign)
    card.setText("\n".join((str(kind_title(kind)), own, remark or " ")).replace("&", "&&"))
