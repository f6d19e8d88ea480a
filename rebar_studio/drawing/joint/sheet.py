"""The sheet of one joint, at the largest scale at which its views, its notes and its tables fit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.joints import check_cage
from rebar_studio.codes.tables.project_lengths import LengthTable, joint_lengths, project_lengths
from rebar_studio.drawing.annotating.sketch import dragged_in
from rebar_studio.drawing.bar_list.blocks import bar_list_blocks
from rebar_studio.drawing.bar_list.entries import bar_list
from rebar_studio.drawing.joint.composing import Composition, Content, may_fit, on_one_sheet, on_several_sheets
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.isometric import isometric_view
from rebar_studio.drawing.joint.notes import note_blocks, sheet_title
from rebar_studio.drawing.joint.placing.beam_bars import beam_ends, side_bars
from rebar_studio.drawing.joint.placing.column_bars import column_ends, column_marks
from rebar_studio.drawing.joint.placing.hoops import hoop_sets
from rebar_studio.drawing.joint.views import least_sizes, plan_row, view_rows
from rebar_studio.drawing.paging import GAP, Page, Sheet, framed, room_of
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.lengths import length_blocks
from rebar_studio.drawing.tables.table import Block, table_blocks
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError, require
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import RATIOS, SheetSettings
from rebar_studio.text import msg, tr, using_language


def sheets_of(project: Project, joint: Joint, number: int = 1, of: int = 1) -> tuple[Sheet, ...]:
    """Numbered as in a set of `of` joints, in which each of the others has one sheet."""
    with using_language(project.sheets.language):
        pages = joint_pages(project, joint)
        return tuple(framed(project, page, n, of + len(pages) - 1) for n, page in enumerate(pages, number))


def joint_pages(project: Project, joint: Joint) -> list[Page]:
    """One, unless the paper is too small for that at every scale. Call it in the language of the sheets."""
    settings = project.sheets
    try:
        checked = check_cage(members_of(project, joint))
        answered = replace(checked, findings=with_answers(checked.findings, project, joint.id))
        marks, dragged = bar_list(checked.cage).mark_of, dragged_in(project.labels, joint.id)
        ratios = [settings.scale] if settings.scale else RATIOS
        draftings = [Drafting(answered, Scale.of(settings, ratio), marks, dragged) for ratio in ratios]
        drafting, sheets = _fitted(draftings, (project_lengths(project), joint_lengths(project, joint)), settings)
    except InputError as error:
        raise error.at(joint.mark) from None
    title = sheet_title(joint)
    titles = [tr("{name} ({detail})", name=title, detail=f"{n + 1}/{len(sheets)}") for n in range(len(sheets))]
    return [
        _page(it, drafting, joint, own if len(sheets) > 1 else title) for it, own in zip(sheets, titles, strict=True)
    ]


def _fitted(
    draftings: Sequence[Drafting], lengths: Sequence[LengthTable], settings: SheetSettings
) -> tuple[Drafting, list[Composition]]:
    """The largest scale, and at that the first table of lengths that there is room for.

    A joint that must run on may take one sheet more than the fewest, for a larger scale.
    """
    written, first = _written(draftings[0], lengths, settings), draftings[0].scale
    least = min(written, key=lambda it: it.area)
    rows = cache(lambda drafting: list(view_rows(drafting)))

    def contents(drafting: Drafting) -> Iterator[Content]:
        return (it.beside(rows(drafting), drafting.scale.mm / first.mm) for it in written)

    for drafting in draftings:
        room, sizes = room_of(settings, drafting.scale), least_sizes(drafting)
        fits = partial(may_fit, content=least.beside((), drafting.scale.mm / first.mm), room=room, scale=drafting.scale)
        if fits(sizes) and fits([*(view.box.size for view in plan_row(drafting)), *sizes[3:]]):
            for content in contents(drafting):
                if sheet := on_one_sheet(content, *room, drafting.scale):
                    return drafting, [sheet]
    options = [
        (drafting, sheets)
        for drafting in draftings
        for content in contents(drafting)
        if (sheets := on_several_sheets(content, *room_of(settings, drafting.scale), drafting.scale.mm))
    ]
    problem = msg(
        "The views and tables do not fit on {paper} at {scale}. Choose larger paper, a smaller scale or smaller text",
        paper=settings.paper,
        scale=draftings[-1].scale,
    )
    require(options, problem)
    fewest = min(len(sheets) for _, sheets in options)
    return next(it for it in options if len(it[1]) <= fewest + (fewest > 1))


def _written(drafting: Drafting, lengths: Sequence[LengthTable], settings: SheetSettings) -> list[Content]:
    """All but the views, with each table of lengths in each of its shapes."""
    cage, scale = drafting.cage, drafting.scale
    area, title = room_of(settings, scale)
    bars = bar_list_blocks(cage, scale)
    notes = note_blocks(drafting.checked, scale, area.size.imag - title.size.imag - GAP * scale.mm)
    tables = (make(cage, scale) for make in (beam_ends, side_bars, column_marks, column_ends, hoop_sets))
    placing = [block for table in tables for block in table_blocks(table, scale.mm)]
    return [Content((), bars, notes, [*placing, it]) for table in lengths for it in length_blocks(table, scale)]


def _page(sheet: Composition, drafting: Drafting, joint: Joint, title: str) -> Page:
    things = list(sheet.moved())
    if sheet.isometric:
        view = isometric_view(drafting.cage, drafting.scale, sheet.isometric.size)
        things.append(view.moved(sheet.isometric.centre - view.box.centre))
    views = tuple(thing for thing in things if isinstance(thing, View))
    notes = tuple(item for thing in things if isinstance(thing, Block) for item in thing.items)
    return Page(joint.mark, title, drafting.scale, views, notes, joint.id)
