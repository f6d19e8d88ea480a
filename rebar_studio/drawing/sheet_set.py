"""A drawing set: its parts in order, numbered and framed."""

from collections.abc import Callable, Sequence

from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.sheet import sheets_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project


def drawing_set(
    project: Project, joints: Sequence[Joint], progress: Callable[[int, int], object] = lambda done, total: None
) -> list[Sheet]:
    """The parts that the project's settings name. `progress` may raise to cancel."""
    sheets: list[Sheet] = []
    for number, joint in enumerate(joints, 1):
        progress(number - 1, len(joints))
        sheets += sheets_of(project, joint, number, len(joints))
    return sheets
