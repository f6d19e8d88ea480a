"""A drawing set: its parts in order, numbered and framed."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

from rebar_studio.codes.tables.project_lengths import project_lengths
from rebar_studio.drawing.joint.sheet import joint_pages
from rebar_studio.drawing.paging import Page, Sheet, framed
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress, Pulse, unheard
from rebar_studio.text import using_language


def drawing_set(project: Project, joints: Sequence[Joint], progress: Progress = unheard) -> list[Sheet]:
    """The parts that the project's settings name. `progress` may raise to cancel."""
    parts = project.sheets.parts
    joints = joints if "joints" in parts else ()
    with using_language(project.sheets.language):
        pages = list(_front(project, partial(progress, 0, len(joints) + 1)))
        begun, lengths = bool(pages), cache(partial(project_lengths, project))
        for done, joint in enumerate(joints):
            progress(begun + done, begun + len(joints))
            pages += joint_pages(project, joint, lengths())
        if "index" in parts:
            pages = [*_index(project, pages), *pages]
        return [framed(project, page, number, len(pages)) for number, page in enumerate(pages, 1)]


def _front(project: Project, pulse: Pulse) -> Iterator[Page]:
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


def _index(project: Project, pages: Sequence[Page]) -> list[Page]:
    """It lists its own pages too, so it is drawn again until their number holds."""
    from rebar_studio.drawing.front.index import index_pages

    own, prefix = list[Page](), project.sheets.title.prefix
    while True:
        entries = [(f"{prefix}{n}", page.title, page.scale_text) for n, page in enumerate([*own, *pages], 1)]
        before, own = own, index_pages(project, entries)
        if len(own) <= len(before):
            return own
