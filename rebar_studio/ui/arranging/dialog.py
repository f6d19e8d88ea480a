"""The result of arranging. It stays open over the window, and follows every edit of the project."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRect, QSignalBlocker, QSize
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.arranging.causes import Cause
from rebar_studio.arranging.outcome import Outcome, tally
from rebar_studio.checks.cage.rules import CLASH
from rebar_studio.checks.checked import Checked
from rebar_studio.checks.finding import Finding
from rebar_studio.editing.remedies.trying import Remedy
from rebar_studio.errors import InputError
from rebar_studio.model.joint import Joint
from rebar_studio.text import tr
from rebar_studio.ui.arranging.account import AccountPage
from rebar_studio.ui.arranging.examiner import Examiner
from rebar_studio.ui.arranging.offers import Offers
from rebar_studio.ui.arranging.parts import text
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.buttons import close_box, push_button
from rebar_studio.ui.widgets.labels import named
from rebar_studio.ui.widgets.sizing import keep_size

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


class ResultDialog(QDialog):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self.setWindowTitle(tr("Result and remedies"))
        self._window, self._examiner = window, Examiner(self)
        self._listed: list[Joint] = []
        self._counts: dict[str, int | None] = {}  # of their clashes; None where there is no cage
        self.outcome: Outcome | None = None
        self.joints, self.account, self.offers = QListWidget(), AccountPage(tr("Result")), Offers()
        self.headline, self.tally, self.applied = text("", bold=True), text(""), text("")
        self.arrange = push_button(
            tr("Arrange"), self._arrange, tr("Moves the steel so that it fits. Undo takes it back")
        )
        self.compare = push_button(
            tr("Before and after…"), self._compare, tr("Shows the joint as placed and as arranged, side by side")
        )
        self.buttons = close_box(self, self.arrange, self.compare)
        self.pointed, self.back = text(""), push_button(tr("Back to the result"), self._unfold)
        self._body, self._strip = QWidget(), QWidget()
        self._unfolded: QRect | None = None  # where it was, while it is a strip beneath the canvas
        self.addActions([window.commands.by_key[key] for key in ("undo", "redo")])
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        top, panes, bottom, whole = QHBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.headline, 1)
        top.addWidget(self.tally)
        self.tally.setWordWrap(False)
        self.joints.setFixedWidth(180)
        self.joints.setIconSize(QSize(16, 16))
        for pane, share in ((self.joints, 0), (self.account, 3), (self.offers, 2)):
            panes.addWidget(pane, share)
        self.account.setMinimumWidth(590)
        self.offers.setMinimumWidth(320)
        bottom.addWidget(self.applied, 1)
        bottom.addWidget(self.buttons)
        body, strip = QVBoxLayout(self._body), QHBoxLayout(self._strip)
        body.addLayout(panes, 1)
        body.addLayout(bottom)
        strip.addWidget(self.pointed, 1)
        strip.addWidget(self.back)
        whole.addLayout(top)
        for part in (body, strip):
            part.setContentsMargins(0, 0, 0, 0)
        for widget in (self._body, self._strip):
            whole.addWidget(widget, 1)
        self._strip.hide()
        named(self.joints, tr("Joints"))
        keep_size(self, QSize(1150, 620))

    def _connect(self) -> None:
        examiner, offers = self._examiner, self.offers
        examiner.examined.connect(self._show_outcome)
        examiner.trying.connect(offers.show_trial)
        examiner.found.connect(offers.add)
        examiner.finished.connect(offers.show_end)
        examiner.failed.connect(self._show_problem)
        offers.stop.clicked.connect(examiner.stop)
        offers.stop.clicked.connect(offers.show_stopped)
        offers.chosen.connect(self._apply)
        self.account.pointed.connect(self._point_out)
        self.joints.currentRowChanged.connect(self._turn)
        self._window.document.changed.connect(self._follow)
        self._window.reviewer.checked.connect(self._show_checked)

    @property
    def joint(self) -> Joint:
        return self._listed[self.joints.currentRow()]

    def show_joints(self, joint_ids: Sequence[str]) -> None:
        """One that is already listed is turned to, and the list stays."""
        self._unfold()
        listed = [joint.id for joint in self._listed]
        self._list(listed if len(joint_ids) == 1 and joint_ids[0] in listed else joint_ids, joint_ids[0])

    def _follow(self) -> None:
        """A remedy holds only for the project on which it was tried."""
        self._list([joint.id for joint in self._listed], self.joint.id)

    def _list(self, joint_ids: Sequence[str], shown: str) -> None:
        known = {joint.id: joint for joint in self._window.document.project.joints}
        if not (ids := [name for name in joint_ids if name in known]):
            self.reject()
            return
        self._listed = [known[name] for name in ids]
        with QSignalBlocker(self.joints):
            self.joints.clear()
            for joint in self._listed:
                self.joints.addItem(QListWidgetItem(status_icon(None), joint.mark))
            self.joints.setCurrentRow(ids.index(shown) if shown in ids else 0)
        self.joints.setVisible(len(ids) > 1)
        self.tally.clear()
        self._counts = {}
        for checked in filter(None, map(self._window.reviewer.results.get, ids)):
            self._show_checked(checked)
        self._examine()

    def _turn(self) -> None:
        self._window.show_item(self.joint.id)
        self._examine()

    def _examine(self) -> None:
        self.outcome = None
        for part in (self.account, self.offers, self.applied, self.pointed):
            part.clear()
        self.offers.hide()
        self.arrange.hide()
        self.compare.setEnabled(False)
        self._say(tr("Measuring…"))
        self._examiner.examine(self._window.document.project, self.joint)

    def _say(self, words: object) -> None:
        self.headline.setText(tr("{place}: {problem}", place=self.joint.mark, problem=words))

    def _show_checked(self, checked: Checked) -> None:
        """A joint has the sign that it has in the tree, since one without a clash may yet fail."""
        ids = [joint.id for joint in self._listed]
        if checked.item.id not in ids:
            return
        clashes = [it.status == "fail" for it in checked.findings if it.rule == CLASH]
        count = self._counts[checked.item.id] = sum(clashes) if clashes else None
        detail = tr("no cage") if count is None else tr("clashes: {count}", count=count)
        if count == 0 and (failures := sum(it.status == "fail" for it in checked.findings)):
            detail = tr("failures: {count}", count=failures)
        item = self.joints.item(ids.index(checked.item.id))
        item.setText(tr("{name} ({detail})", name=checked.name, detail=detail))
        item.setIcon(status_icon(checked.status))
        if len(self._counts) == len(ids) > 1:
            self.tally.setText(str(tally(list(self._counts.values()))))

    def _show_outcome(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self._say(outcome.headline)
        self.account.show_outcome(outcome)
        self.offers.setVisible(outcome.wants_remedy)
        self.offers.show_start()
        self.arrange.setVisible(outcome.state != "arranged")
        self.compare.setEnabled(outcome.state != "placed")

    def _show_problem(self, error: InputError) -> None:
        self.headline.setText(str(error))
        self.offers.show_stopped()

    def _apply(self, remedy: Remedy) -> None:
        """An entry that was typed but not yet entered is an edit too, and the remedy was tried without it."""
        self._window.show_item(self.joint.id)
        if remedy in self.offers.buttons:
            self._window.edit(remedy.project)
            self.applied.setText(tr("Applied: {remedy}. Undo takes it back", remedy=remedy.title))

    def _point_out(self, cause: Cause) -> None:
        self._window.show_item(self.joint.id)
        self._window.workspace.show_finding(Finding(CLASH, "fail", bars=cause.bars, at=cause.clashes[0].at), turn=True)
        canvas = self._window.workspace.tabs
        if self.frameGeometry().intersects(QRect(canvas.mapToGlobal(QPoint()), canvas.size())):
            self.pointed.setText(str(cause.text))
            self._fold()

    def _fold(self) -> None:
        """To a strip over the list of findings, so that the canvas can be seen."""
        self._unfolded, findings = self.geometry(), self._window.findings
        room = QRect(findings.mapToGlobal(QPoint()), findings.size())
        title = self.geometry().top() - self.frameGeometry().top()
        self._take(room.adjusted(8, title, -8, 0), folded=True)

    def _unfold(self) -> None:
        if self._unfolded is not None:
            self._take(self._unfolded, folded=False)
            self._unfolded = None

    def _take(self, room: QRect, *, folded: bool) -> None:
        self._body.setVisible(not folded)
        self._strip.setVisible(folded)
        if layout := self.layout():
            layout.activate()  # or the least size would still be that of the whole
        self.setGeometry(room)

    def _arrange(self) -> None:
        self._window.arranging.arrange([self.joint.id], self)

    def _compare(self) -> None:
        from rebar_studio.ui.overview.comparison import ComparisonDialog

        dialog = ComparisonDialog(self, self._window.document.project, self.joint)
        dialog.exec()
        dialog.deleteLater()

    def done(self, result: int) -> None:
        self._window.document.changed.disconnect(self._follow)
        self._window.reviewer.checked.disconnect(self._show_checked)
        self._examiner.close()
        self._unfold()  # its size as a strip is not one to remember
        super().done(result)
