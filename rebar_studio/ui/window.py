"""The main window: the tree on the left, the workspace above the findings, and the properties on the right."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragLeaveEvent, QDragMoveEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QMainWindow

from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.ui.collector import collector
from rebar_studio.ui.commands.keys import Platform
from rebar_studio.ui.document import PROJECT, Document
from rebar_studio.ui.shell.habits import keep_habits
from rebar_studio.ui.shell.panels import place

if TYPE_CHECKING:
    from rebar_studio.checks.checked import Checked
    from rebar_studio.joints.cage import Cage
    from rebar_studio.ui.arranging.commands import ArrangeCommands
    from rebar_studio.ui.commands.actions import Actions
    from rebar_studio.ui.commands.checks import CheckCommands
    from rebar_studio.ui.commands.files import FileCommands
    from rebar_studio.ui.commands.items import ItemCommands
    from rebar_studio.ui.commands.recent import RecentMenu
    from rebar_studio.ui.commands.settings import SettingCommands
    from rebar_studio.ui.dxf_in.commands import DxfCommands
    from rebar_studio.ui.exporting.commands import ExportCommands
    from rebar_studio.ui.findings.panel import FindingsPanel
    from rebar_studio.ui.help.commands import HelpCommands
    from rebar_studio.ui.importing.commands import ImportCommands
    from rebar_studio.ui.overview.commands import OverviewCommands
    from rebar_studio.ui.properties.panel import PropertiesPanel
    from rebar_studio.ui.reviewer import Drawn, Reviewer
    from rebar_studio.ui.shell.drops import Drops
    from rebar_studio.ui.shell.focus_ring import FocusRing
    from rebar_studio.ui.shell.panels import Panels
    from rebar_studio.ui.shell.status_bar import StatusBar
    from rebar_studio.ui.tree import ProjectTree
    from rebar_studio.ui.workspace import Workspace


class MainWindow(QMainWindow):
    language_chosen = Signal()
    recovery_wanted = Signal()
    left = Signal()  # closed by the user, whose work is saved or given up

    tree: "ProjectTree"
    findings: "FindingsPanel"
    properties: "PropertiesPanel"
    workspace: "Workspace"
    status: "StatusBar"
    panels: "Panels"
    focus_ring: "FocusRing"
    drops: "Drops"
    reviewer: "Reviewer"
    commands: "Actions"
    recent: "RecentMenu"
    files: "FileCommands"
    imports: "ImportCommands"
    exports: "ExportCommands"
    dxf: "DxfCommands"
    items: "ItemCommands"
    checks: "CheckCommands"
    arranging: "ArrangeCommands"
    overview: "OverviewCommands"
    help: "HelpCommands"
    settings: "SettingCommands"

    def __init__(self, document: Document, platform: Platform) -> None:
        """An empty frame, which can be shown before the code of its parts is loaded."""
        super().__init__()
        self.document, self.platform, self.shown = document, platform, PROJECT
        self._furnished = self._retired = False  # one that is retired closes without asking
        place(self)
        self._show_title()

    def furnish(self, cage: "Cage | None" = None) -> None:
        """With the cage that is already on show, it is painted before the checks compete for the interpreter."""
        from rebar_studio.ui.shell.furnishing import furnish

        furnish(self)
        self._furnished = True
        self._connect()
        self._start()
        if cage:
            self.workspace.show_cage(self.shown, cage)
            for _ in range(2):  # laying out, and then painting
                QCoreApplication.sendPostedEvents()
        self.reviewer.start()

    @property
    def item(self) -> Section | Joint | None:
        return self.document.project.find(self.shown)

    def keep_layout(self) -> None:
        self.panels.keep()
        keep_habits(self.workspace)

    def _connect(self) -> None:
        document, space = self.document, self.workspace
        document.started.connect(self._start)
        document.changed.connect(self._refresh)
        document.saved.connect(self._show_title)
        document.outdated.connect(self._show_title)
        self.tree.chosen.connect(self.show_item)
        self.properties.form.edited.connect(self.edit)
        space.viewer.edited.connect(self.edit)
        space.turned.connect(self._show_drawing)
        space.stirred.connect(self.follow_editor)
        space.reviews.occupied.connect(self._hold_checks)
        space.reviews.vibrator_changed.connect(lambda size: self.edit(replace(document.project, vibrator=size)))
        self.reviewer.checked.connect(self._show_checked)
        self.reviewer.drawn.connect(self._show_drawn)

    def show_item(self, item_id: str) -> None:
        self.properties.form.commit()
        self.shown = item_id
        self._show()

    def _start(self) -> None:
        project = self.document.project
        self.shown = first.id if (first := project.first_item()) else PROJECT
        self.checks.close_dialogs()
        self.findings.view.forget()
        self.workspace.viewer.show_text("")
        self.workspace.show_item(project, None)
        self._refresh(afresh=True)
        self.workspace.command_line.setFocus()

    def _refresh(self, *, afresh: bool = False) -> None:
        if self.item is None:
            self.shown = PROJECT
        self.reviewer.review(self.document.project)
        self.tree.show_project(self.document.project, self.reviewer.results, afresh=afresh)
        self._show_title()
        self._show_progress()
        self._show()

    def _show(self) -> None:
        self.tree.select(self.shown)
        self.workspace.show_item(self.document.project, self.item)
        self.follow_editor()
        self.workspace.show_verdict(self.reviewer.results.get(self.shown))
        self.findings.show_review(self.document.project, self.reviewer.results, self.shown)
        self._show_drawing()
        self.checks.mark_choice()
        self.checks.follow()
        if self.item is None:
            self.workspace.start.show_project(self.document.project, self.commands.by_key)

    def _show_drawing(self) -> None:
        space, item = self.workspace, self.item
        self.reviewer.show(item, cage=space.editor is None, drawing=space.showing_drawing)
        if drawn := self.reviewer.drawing(self.shown):
            space.viewer.show_drawing(self.shown, drawn)
        elif item:
            space.viewer.wait_for(self.shown)

    def follow_editor(self) -> None:
        bench = self.workspace.bench
        self._give_way(bool(bench and bench.ask))
        self.properties.show_item(self.document.project, self.item, self.workspace.selecting)
        self.commands.refresh()

    def _give_way(self, to_tool: bool) -> None:
        """Background checks, and a full collection of garbage, would make a drag stutter."""
        self._hold_checks()
        self.findings.hold(to_tool)
        collector().held = to_tool

    def _hold_checks(self) -> None:
        """Beside them, each of the 3D view's many calls to numpy would wait its turn for the interpreter."""
        bench = self.workspace.bench
        self.reviewer.hold(bool(bench and bench.ask) or self.workspace.reviews.refining)

    def _show_checked(self, checked: "Checked") -> None:
        self.tree.show_status(checked)
        if checked.item.id == self.shown:
            self.workspace.show_verdict(checked)
        self.findings.take(checked)
        self._show_progress()

    def _show_drawn(self, item_id: str, drawn: "Drawn") -> None:
        if item_id == self.shown:
            self.workspace.viewer.show_drawing(item_id, drawn)

    def _show_progress(self) -> None:
        project = self.document.project
        self.status.show_progress(self.reviewer.results.values(), len(project.sections) + len(project.joints))

    def _show_title(self) -> None:
        """A Mac's title is the document's alone, with the file's icon beside it."""
        name = self.document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*]" if self.platform == "mac" else f"{name}[*] - Rebar Studio")
        self.setWindowFilePath(str(self.document.path or ""))
        self.setWindowModified(self.document.modified)

    def say(self, text: str) -> None:
        self.status.showMessage(text, 15000)

    def edit(self, project: Project) -> None:
        from rebar_studio.editing.following import side_effects

        self.say(tr("; ").join(map(str, side_effects(self.document.project, project))))
        self.document.edit(project, self.shown)

    def undo(self) -> None:
        self._return_to(self.document.undo())

    def redo(self) -> None:
        self._return_to(self.document.redo())

    def _return_to(self, item_id: str) -> None:
        if item_id != self.shown and (item_id == PROJECT or self.document.project.find(item_id)):
            self.show_item(item_id)

    def switch_units(self) -> None:
        project = self.document.project
        self.edit(
            replace(project, sheets=replace(project.sheets, units="mm" if project.sheets.units == "cm" else "cm"))
        )

    def recolour(self) -> None:
        """After a change of theme."""
        self.tree.repaint_rows(self.document.project, self.reviewer.results)
        self._show()

    def retire(self) -> None:
        """Closes without asking, because another window takes the document over."""
        self._retired = True
        self.close()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.drops.enter(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        self.drops.enter(event)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self.drops.hide()

    def dropEvent(self, event: QDropEvent) -> None:
        self.drops.drop(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """An Esc that no panel wants leads back to the canvas."""
        if event.key() == Qt.Key.Key_Escape:
            self.workspace.command_line.setFocus()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            QTimer.singleShot(0, self, self._came_to_front)

    def _came_to_front(self) -> None:
        if self._furnished and self.isVisible():
            self.files.watch_disk()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()  # so that an unexpected error below leaves the window open
        if not self._furnished:
            QTimer.singleShot(100, self, self.close)
            return
        self.properties.form.commit()
        if self._retired or self.files.may_leave():
            self._give_way(False)
            self.reviewer.stop()
            self.findings.stop()
            self.checks.close_dialogs()
            event.accept()
            if not self._retired:
                self._retired = True
                self.keep_layout()
                self.left.emit()
