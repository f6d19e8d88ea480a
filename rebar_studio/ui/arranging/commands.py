"""Arranges joints from the window, and shows what came of it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from rebar_studio.errors import InputError
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress
from rebar_studio.text import tr
from rebar_studio.ui.widgets.dialogs import tell
from rebar_studio.ui.widgets.tasks import run_task

if TYPE_CHECKING:
    from rebar_studio.ui.arranging.dialog import ResultDialog
    from rebar_studio.ui.window import MainWindow


def _arranged(project: Project, joints: Sequence[Joint], progress: Progress) -> tuple[Project, list[str]]:
    """And the ids of those joints, the worst first."""
    from rebar_studio.arranging.batch import arrange_joints, troubles_of  # on first use, for a quick start

    project, ids = arrange_joints(project, joints, progress), {joint.id for joint in joints}
    chosen = [joint for joint in project.joints if joint.id in ids]
    found = troubles_of(project, chosen, partial(progress, len(joints), len(joints)))
    troubles = {joint.id: trouble or (math.inf, 0) for joint, trouble in zip(chosen, found, strict=True)}
    return project, sorted(troubles, key=troubles.__getitem__, reverse=True)


class ArrangeCommands:
    _dialog: "ResultDialog"

    def __init__(self, window: "MainWindow") -> None:
        self._window = window

    def arrange_shown(self) -> None:
        self.arrange([self._window.shown])

    def arrange_all(self) -> None:
        self.arrange([joint.id for joint in self._window.document.project.joints])

    def arrange(self, joint_ids: Sequence[str], parent: QWidget | None = None) -> bool:
        """False if it was cancelled or refused, and the project is then unchanged."""
        window, project = self._window, self._window.document.project
        joints = [joint for joint in project.joints if joint.id in joint_ids]
        try:
            done = run_task(parent or window, tr("Arranging the steel…"), partial(_arranged, project, joints))
        except InputError as error:
            tell(parent or window, str(error))
            return False
        if done is None:
            window.say(tr("Cancelled. Nothing was arranged"))
            return False
        window.edit(done[0])
        if done[0] == project:
            window.say(tr("Arranging changed nothing"))
        self._show(done[1])
        return True

    def can_clear(self) -> bool:
        return isinstance(joint := self._window.item, Joint) and joint.arrangement is not None

    def clear(self) -> None:
        if isinstance(joint := self._window.item, Joint):
            self._window.edit(self._window.document.project.with_items(replace(joint, arrangement=None)))

    def show_result(self, joint_id: str) -> None:
        self._show([joint_id])

    def _show(self, joint_ids: Sequence[str]) -> None:
        from rebar_studio.ui.arranging.dialog import ResultDialog

        def make() -> ResultDialog:
            self._dialog = ResultDialog(self._window)
            return self._dialog

        self._window.checks.offer("arranging", make)
        self._dialog.show_joints(joint_ids)
