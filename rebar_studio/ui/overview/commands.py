"""Opens the overview and the comparison beside the window, and keeps them up with the project."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QDialog, QWidget

from rebar_studio.model.joint import Joint

if TYPE_CHECKING:
    from rebar_studio.ui.overview.comparison import ComparisonDialog
    from rebar_studio.ui.overview.dialog import OverviewDialog
    from rebar_studio.ui.overview.survey import Survey
    from rebar_studio.ui.window import MainWindow


class OverviewCommands(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._following = window, False
        self.dialog: OverviewDialog | None = None
        self.comparison: ComparisonDialog | None = None

    @cached_property
    def _survey(self) -> "Survey":
        """It outlives the dialog, so that what was measured need not be measured again."""
        from rebar_studio.ui.overview.survey import Survey  # on first use, for a quick start

        return Survey(self)

    def show(self) -> None:
        self._window.checks.offer("overview", self._make_overview)
        if self.dialog and self.dialog.isMinimized():
            self.dialog.showNormal()

    def _make_overview(self) -> QDialog:
        from rebar_studio.ui.overview.dialog import OverviewDialog

        window = self._window
        self._survey.follow(window.document.project)
        dialog = self.dialog = OverviewDialog(self._survey, lambda: window.reviewer.results)
        dialog.edited.connect(window.edit)
        dialog.opened.connect(self._open)
        dialog.arranged.connect(self._arrange)
        dialog.compared.connect(lambda joint_id: self._compare(joint_id, dialog))
        dialog.finished.connect(self._close_overview)
        window.reviewer.checked.connect(dialog.refresh_soon)
        self._attach(dialog)
        self._pace()
        return dialog

    def _attach(self, dialog: QDialog) -> None:
        window = self._window
        dialog.addActions([window.commands.by_key[key] for key in ("undo", "redo")])
        if not self._following:  # not from the start: the window must drop its old verdicts before the dialogs look
            self._following = True
            window.document.changed.connect(self._follow)
            window.workspace.stirred.connect(self._pace)

    def _close_overview(self) -> None:
        if self.comparison and self.comparison.parent() is self.dialog:
            self.comparison.reject()
        self.dialog = None
        self._pace()

    def _pace(self) -> None:
        """The survey rests while nobody looks, and while a tool needs the interpreter to follow the cursor."""
        bench = self._window.workspace.bench
        self._survey.run(self.dialog is not None and not (bench and bench.ask))

    def _follow(self) -> None:
        project = self._window.document.project
        if self.dialog:
            self._survey.follow(project)
            self.dialog.refresh()
            self._pace()
        if self.comparison and isinstance(joint := project.find(self.comparison.joint.id), Joint):
            self.comparison.show_joint(project, joint)
        elif self.comparison:
            self.comparison.reject()

    def _open(self, joint_id: str) -> None:
        window = self._window
        window.show_item(joint_id)
        if window.isMinimized():
            window.showNormal()
        window.raise_()
        window.activateWindow()

    def _arrange(self, joint_ids: list[str]) -> None:
        self._survey.run(False)
        self._window.arranging.arrange(joint_ids, self.dialog)
        self._pace()

    def can_compare(self) -> bool:
        return isinstance(item := self._window.item, Joint) and item.arrangement is not None

    def compare(self) -> None:
        self._compare(self._window.shown, self._window)

    def _compare(self, joint_id: str, parent: QWidget) -> None:
        from rebar_studio.ui.overview.comparison import ComparisonDialog

        project = self._window.document.project
        if self.comparison:
            self.comparison.reject()
        if isinstance(joint := project.find(joint_id), Joint):
            dialog = self.comparison = ComparisonDialog(parent, project, joint)
            dialog.finished.connect(lambda: setattr(self, "comparison", None))
            self._attach(dialog)
            self._window.checks.offer("comparison", lambda: dialog)
