"""A drawing set: its parts in order, numbered and framed."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from rebar_studio.drawing.paging import Page, Sheet, framed
from rebar_studio.drawing.sheet import joint_pages, numbered
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.text import using_language

_Group = Sequence[Page]  # pages that share a number


def drawing_set(
    project: Project, joints: Sequence[Joint], progress: Callable[[int, int], object] = lambda done, total: None
) -> list[Sheet]:
    """The parts that the project's settings name. `progress` may raise to cancel."""
    parts = project.sheets.parts
    joints = joints if "joints" in parts else ()
    with using_language(project.sheets.language):
        groups: list[_Group] = [[page] for page in _front(project, partial(progress, 0, len(joints) + 1))]
        begun = bool(groups)
        for done, joint in enumerate(joints):
            progress(begun + done, begun + len(joints))
            groups.append(joint_pages(project, joint))
        if "index" in parts:
            groups = [*_index(project, groups), *groups]
        return [framed(project, page, number, len(groups)) for number, page in _numbered(groups)]


def _front(project: Project, pulse: Callable[[], object]) -> Iterator[Page]:
    """Each part is imported only when it is wanted, since most exports are of joints alone."""
    if "notes" in project.sheets.parts:
        from rebar_studio.drawing.front.general_notes import notes_pages

        yield from notes_pages(project)
    if "columns" in project.sheets.parts:
        from rebar_studio.drawing.schedules.columns import column_pages

        yield from column_pages(project, pulse)
    if "beams" in project.sheets.parts:
        from rebar_studio.drawing.schedules.beams import beam_pages

        yield from beam_pages(project, pulse)


def _numbered(groups: Sequence[_Group], first: int = 1) -> list[tuple[str, Page]]:
    return [entry for number, group in enumerate(groups, first) for entry in numbered(group, number)]


def _index(project: Project, groups: Sequence[_Group]) -> list[_Group]:
    """It lists its own pages too, so it is drawn again until their number holds."""
    from rebar_studio.drawing.front.index import index_pages

    own: list[_Group] = []
    while True:
        entries = [
            (project.sheets.title.prefix + number, page.title, page.scale_text)
            for number, page in _numbered([*own, *groups])
        ]
        before, own = own, [[page] for page in index_pages(project, entries)]
        if len(own) <= len(before):
            return own
