"""The project as a tree: its settings, the six required joints as a checklist, all joints, columns and beams."""

import html
from collections.abc import Mapping

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QToolButton, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from rebar_studio.checks.cage.rules import OUTDATED
from rebar_studio.checks.checked import Checked, summary
from rebar_studio.model.joint import kind_title
from rebar_studio.model.project import Project
from rebar_studio.text import folded, tr
from rebar_studio.ui.commands.keys import Platform
from rebar_studio.ui.document import PROJECT
from rebar_studio.ui.theme import icon, status_colour, status_icon
from rebar_studio.ui.widgets.buttons import push_button
from rebar_studio.ui.widgets.labels import plain_label
from rebar_studio.ui.widgets.text_box import TextBox

_ID, _Key = Qt.ItemDataRole.UserRole, Qt.Key
Row = tuple[str | None, str]  # an item's id, or None for a required joint that is missing; and its text


class ProjectTree(QWidget):
    chosen = Signal(str)
    finished = Signal()  # by a click or Enter, so that what is typed next is a command again
    commanded = Signal(str)  # the key of a command

    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self.filter, self.view = TextBox(), QTreeWidget()
        self.notice, self.remedy = plain_label(), push_button("", self._remedy)  # while the tree lacks something
        self._deleting = (_Key.Key_Delete, *[_Key.Key_Backspace] * (platform == "mac"))
        self.filter.setPlaceholderText(tr("Find by name"))
        self.filter.setAccessibleName(tr("Find by name"))
        self.filter.setClearButtonEnabled(True)
        for button in self.filter.findChildren(QToolButton):
            button.setAccessibleName(tr("Clear the filter"))
        self.filter.textChanged.connect(self._apply_filter)
        self._set_up_view()
        self.setMinimumWidth(140)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 0, 4)
        for widget in (self.filter, self.view, self.notice, self.remedy):
            layout.addWidget(widget)
        self.rows: dict[str, list[QTreeWidgetItem]] = {}
        self._content: list[tuple[str, list[Row]]] = []
        self._groups: list[QTreeWidgetItem] = []
        self._marked: dict[str, Checked | None] = {}
        self._outdated: set[str] = set()  # the joints that need arranging again

    def _set_up_view(self) -> None:
        self.view.setAccessibleName(tr("Project tree"))
        self.view.setHeaderHidden(True)
        self.view.setColumnCount(2)  # the second marks the joints that need arranging again
        header = self.view.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(22)
        header.resizeSection(1, 22)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.view.setUniformRowHeights(True)
        self.view.setIndentation(12)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.currentItemChanged.connect(self._choose)
        self.view.clicked.connect(self.finished)

    def show_project(self, project: Project, results: Mapping[str, Checked], *, afresh: bool = False) -> None:
        content = _content(project)
        if content != self._content or afresh:
            few = len(project.sections) < 100
            expanded = [g.isExpanded() for g in self._groups] if self._groups and not afresh else [True, True, few, few]
            if afresh:
                self.filter.clear()
                expanded[1] = len(project.joints) > sum(row[0] is not None for row in content[0][1])
            self._content = content
            self._build(expanded)
        for item_id in self.rows.keys() - {PROJECT}:
            self._mark(item_id, results.get(item_id))

    def repaint_rows(self, project: Project, results: Mapping[str, Checked]) -> None:
        """With the icons of another theme. The filter and the open groups stay."""
        self._content = []
        self.show_project(project, results)

    def show_status(self, checked: Checked) -> None:
        self._mark(checked.item.id, checked)

    def select(self, item_id: str) -> None:
        if self.view.currentItem() not in self.rows[item_id]:
            with QSignalBlocker(self.view):
                self.view.setCurrentItem(self.rows[item_id][0])

    def _build(self, expanded: list[bool]) -> None:
        scroll = self.view.verticalScrollBar().value()
        with QSignalBlocker(self.view):
            self.view.clear()
            self.view.setColumnHidden(1, True)
            self.rows, self._groups, self._marked, self._outdated = {}, [], {}, set()
            self._add(self.view.invisibleRootItem(), (PROJECT, tr("Project settings"))).setIcon(0, icon("settings"))
            for (title, rows), is_open in zip(self._content, expanded, strict=True):
                group = QTreeWidgetItem(self.view, [title])
                font = group.font(0)
                font.setBold(True)
                group.setFont(0, font)
                group.setFirstColumnSpanned(True)
                group.setFlags(Qt.ItemFlag.ItemIsEnabled)
                for row in rows:
                    self._add(group, row)
                group.setExpanded(is_open)
                self._groups.append(group)
        self._apply_filter()
        self.view.doItemsLayout()
        self.view.verticalScrollBar().setValue(scroll)

    def _add(self, parent: QTreeWidgetItem, row: Row) -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent, [row[1]])
        if row[0] is None:
            item.setIcon(0, icon("missing"))
            item.setToolTip(0, row[1])
            item.setDisabled(True)
        else:
            item.setData(0, _ID, row[0])
            self.rows.setdefault(row[0], []).append(item)
        return item

    def _mark(self, item_id: str, checked: Checked | None) -> None:
        if item_id in self._marked and self._marked[item_id] is checked:
            return
        self._marked[item_id] = checked
        self._mark_outdated(item_id, bool(checked and any(it.rule.id == OUTDATED.id for it in checked.findings)))
        for item in self.rows.get(item_id, ()):
            item.setIcon(0, status_icon(checked.status if checked else None))
            state = summary(checked.counts) if checked else tr("Checking…")
            item.setToolTip(0, f"<qt>{html.escape(item.text(0))}<br>{state}</qt>")

    def _mark_outdated(self, item_id: str, outdated: bool) -> None:
        if outdated == (item_id in self._outdated):
            return
        self._outdated ^= {item_id}
        for item in self.rows.get(item_id, ()):
            item.setIcon(1, icon("outdated", status_colour("warning")) if outdated else QIcon())
            item.setToolTip(1, tr("Edited since it was arranged: arrange it again") if outdated else "")
        self.view.setColumnHidden(1, not self._outdated)

    def _apply_filter(self) -> None:
        wanted = folded(self.filter.text().strip())
        for group in self._groups[1:]:
            for child in filter(None, map(group.child, range(group.childCount()))):
                child.setHidden(wanted not in folded(child.text(0)))
            if wanted:
                group.setExpanded(True)
        self._show_lack()

    def _matches(self) -> list[QTreeWidgetItem]:
        return [rows[-1] for item_id, rows in self.rows.items() if item_id != PROJECT and not rows[-1].isHidden()]

    def _show_lack(self) -> None:
        notice = remedy = ""
        if (wanted := self.filter.text().strip()) and not self._matches():
            notice, remedy = tr('No name holds "{text}".', text=wanted[:20]), tr("Clear the filter")
        elif not wanted and len(self.rows) > 1 and not self._groups[1].childCount():
            notice, remedy = tr("No joints yet"), tr("New joint…")
        for widget, text in ((self.notice, notice), (self.remedy, remedy)):
            widget.setText(text)
            widget.setVisible(bool(text))

    def _remedy(self) -> None:
        if self.filter.text().strip():
            self.filter.clear()
            self.filter.setFocus()
        else:
            self.commanded.emit("joint")

    def event(self, event: QEvent) -> bool:
        """Here the key that erases steel elsewhere deletes the row."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and self._deletes(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """What the box and the view have left."""
        key, in_filter = event.key(), self.filter.hasFocus()
        if self._deletes(event):
            if (row := self.view.currentItem()) and row.data(0, _ID) and not event.isAutoRepeat():
                self.commanded.emit("delete")
        elif in_filter and key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Down):
            for row in self._matches()[:1]:
                self.view.setCurrentItem(row)
                self.view.setFocus()
        elif in_filter and key == _Key.Key_Escape and self.filter.text():
            self.filter.clear()
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self.finished.emit()
        else:
            super().keyPressEvent(event)

    def _deletes(self, event: QKeyEvent) -> bool:
        return self.view.hasFocus() and event.key() in self._deleting

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item and (item_id := item.data(0, _ID)) is not None:
            self.chosen.emit(item_id)


def _content(project: Project) -> list[tuple[str, list[Row]]]:
    required: list[Row] = [
        (joint.id, f"{joint.mark}  {kind_title(kind)}")
        if joint
        else (None, tr("Missing: {kind}", kind=kind_title(kind)))
        for kind, joint in project.required_joints().items()
    ]
    joints: list[Row] = [(joint.id, f"{joint.mark}  {kind_title(joint.kind)}") for joint in project.joints]
    columns: list[Row] = [(s.id, str(s.title)) for s in project.sections if s.member == "column"]
    beams: list[Row] = [(s.id, str(s.title)) for s in project.sections if s.member == "beam"]
    return [
        (tr("Required joints ({count} of 6)", count=sum(row[0] is not None for row in required)), required),
        (tr("All joints ({count})", count=len(joints)), joints),
        (tr("Column sections ({count})", count=len(columns)), columns),
        (tr("Beam sections ({count})", count=len(beams)), beams),
    ]
