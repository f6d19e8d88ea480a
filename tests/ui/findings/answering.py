"""A project with findings, and what a reviewer does with them in the panel."""

from PySide6.QtCore import Qt

from rebar_studio.model.project import Project
from tests import build

# Indoors a tie needs 4 cm, so each of A and B fails at its four faces.
THIN = Project(
    sections=(build.column(name="A", cover=3.5), build.column(name="B", cover=3.0), build.column(name="Sound"))
)


def whole(user):
    user.pick(user.window.findings.scope, "Whole")
    user.wait_for_all()
    return user.window.findings


REASON = "<i>Plastered</i>, says the architect"


def accept(user, reason=REASON, act=None):
    def answer(dialog):
        user.bot.keyClicks(dialog.reason, reason)
        user.bot.keyClick(dialog.reason, Qt.Key.Key_Return)

    user.answering(act or (lambda: user.click(user.window.findings.working.accept)), answer)


def lacking(user, lacks):
    panel = user.window.findings
    place = next(n for n, cause in enumerate(panel.view.causes) if cause.lacks == lacks)
    user.click_row(panel.view, panel.view.topLevelItem(place))
