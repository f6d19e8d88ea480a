"""Shows what a revision would change before any of it is applied. Each change can be left out."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QDialog, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from rebar_studio.editing.revising.changes import FATES, Change, Fate, Key
from rebar_studio.editing.revising.merging import Revision, merged
from rebar_studio.files.schedules.results import Reading
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.importing.working import worked
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.buttons import cancel_box, push_button
from rebar_studio.ui.widgets.labels import ProblemLabel, heading, named, plain_label, tip
from rebar_studio.ui.widgets.sizing import keep_size

Revise = Callable[[QWidget, Collection[Key]], Revision | None]
_OPTIONAL: tuple[Fate, ...] = ("changed", "removed")


def reviewed(parent: QWidget, project: Project, reading: Reading, *, all_joints: bool = False) -> Revision | None:
    """None if the user does not want it. Rows that only add joints to their table need no second look."""

    def revise(over: QWidget, declined: Collection[Key]) -> Revision | None:
        size = len(project.sections) + len(reading.members) + len(reading.joints)
        label = tr("Comparing with the project…")
        return worked(over, label, size, lambda it: merged(project, reading, declined, all_joints=all_joints, pulse=it))

    revision = revise(parent, ())
    if revision is None or (all_joints and not revision.problems and not any(map(revision.of, _OPTIONAL))):
        return revision
    dialog = ReviewDialog(parent, project, revision, revise)
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.revision if accepted else None


class ReviewDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project, revision: Revision, revise: Revise) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Changes to the project"))
        self.revision, self._project, self._revise = revision, project, revise
        self._declined: set[Key] = set()
        self.rows: dict[Key, QTreeWidgetItem] = {}
        self.summary, self.warnings, self.tree = heading(), ProblemLabel(), QTreeWidget()
        self.apply = push_button(tr("Apply"), self.accept)
        self.tree.setHeaderLabels([tr("Member or joint"), tr("In the project"), tr("In the tables")])
        self.tree.setUniformRowHeights(True)
        for column, width in enumerate((400, 230)):
            self.tree.setColumnWidth(column, width)
        named(self.tree, self.windowTitle())
        hint = plain_label(tr("Untick a change to keep what the project has. One Undo takes the whole update back."))
        layout = QVBoxLayout(self)
        for widget in (self.summary, self.warnings, self.tree, hint, cancel_box(self, self.apply, on_enter=True)):
            layout.addWidget(widget)
        self.tree.itemChanged.connect(self._tick, Qt.ConnectionType.QueuedConnection)
        keep_size(self, QSize(920, 720))
        self._show()

    def _tick(self) -> None:
        boxes = {key: row.data(0, Qt.ItemDataRole.CheckStateRole) for key, row in self.rows.items()}
        declined = {key for key, box in boxes.items() if box == Qt.CheckState.Unchecked.value}
        current = next((key for key, row in self.rows.items() if row is self.tree.currentItem()), None)
        if revision := self._revise(self, declined):
            self.revision, self._declined = revision, declined
        scrolled = self.tree.verticalScrollBar().value()
        self._show()
        if current in self.rows:
            self.tree.setCurrentItem(self.rows[current])
        self.tree.verticalScrollBar().setValue(scrolled)

    def _show(self) -> None:
        revision = self.revision
        self.summary.setText(str(revision.summary))
        self.warnings.say("\n".join(_warnings(revision)), "fail" if revision.problems else "warning")
        self.apply.setEnabled(not revision.problems and revision.project != self._project)
        groups: dict[str, list[Change]] = {fate: [] for fate in FATES}
        for change in revision.changes:  # one that is unticked stays in its place
            own = ("changed" if change.differences else "removed") if change.fate == "declined" else change.fate
            groups[own].append(change)
        with QSignalBlocker(self.tree):
            self.tree.clear()
            self.rows = {}
            for fate, title in FATES.items():
                if changes := groups[fate]:
                    group = QTreeWidgetItem(self.tree, [tr("{name} ({detail})", name=title, detail=len(changes))])
                    self.rows |= {change.key: _row(group, change) for change in changes}
                    group.setExpanded(fate != "unchanged" and (fate != "absent" or len(changes) < 10))


def _row(group: QTreeWidgetItem, change: Change) -> QTreeWidgetItem:
    row = QTreeWidgetItem(group, [str(change.title)])
    if change.fate in (*_OPTIONAL, "declined"):
        row.setCheckState(0, Qt.CheckState.Unchecked if change.fate == "declined" else Qt.CheckState.Checked)
    for it in change.differences:
        QTreeWidgetItem(row, [str(it.what), str(it.old), str(it.new)]).setToolTip(0, tip(str(it.message)))
    for warning in change.warnings:
        line = QTreeWidgetItem(row, [str(warning)])
        line.setIcon(0, status_icon("warning"))
        line.setFirstColumnSpanned(True)
    row.setExpanded(True)
    return row


def _warnings(revision: Revision) -> list[str]:
    if revision.problems:
        return [tr("This cannot be applied:"), *map(str, revision.problems[:6])]
    losing = [change.name for change in revision.changes if change.losses]
    outdated = [change.name for change in revision.changes if change.rearrange]
    lines = [tr("Hand edits are replaced in: {names}", names=_some(losing))] if losing else []
    return lines + ([tr("These joints need arranging again: {names}", names=_some(outdated))] if outdated else [])


def _some(names: list[str]) -> tuple[str, ...]:
    rest = [tr("… and {count} more", count=len(names) - 12)] if len(names) > 12 else []
    return (*names[:12], *rest)
