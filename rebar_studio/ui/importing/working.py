"""Runs the steps of an import: at once where they are short, and else behind a progress dialog."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from rebar_studio.errors import InputError
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Pulse
from rebar_studio.text import tr
from rebar_studio.ui.widgets.tasks import run_task

Result = TypeVar("Result")
_FEW = 200  # rows or sections, which take less time than a progress dialog does to appear


def worked(parent: QWidget, label: str, size: int, work: Callable[[Pulse], Result]) -> Result | None:
    """None if it was cancelled."""
    if size <= _FEW:
        return work(lambda: None)
    return run_task(parent, label, lambda progress: work(partial(progress, 0, 0)))


def arranged(parent: QWidget, project: Project, joints: Sequence[Joint]) -> Project | None:
    """None if it was cancelled. Joints that have no cage are imported all the same, and their findings say why."""
    from rebar_studio.arranging.batch import arrange_joints  # on first use, for a quick start

    with suppress(InputError):
        if joints:
            return run_task(parent, tr("Arranging the steel…"), partial(arrange_joints, project, joints))
    return project
