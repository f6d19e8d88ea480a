"""The sheet of one joint, with its views, its notes and its tables."""

from collections.abc import Sequence
from dataclasses import replace

from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.joints import check_cage
from rebar_studio.codes.tables.project_lengths import LengthTable, joint_lengths, project_lengths
from rebar_studio.drawing.annotating.sketch import dragged_in
from rebar_studio.drawing.bar_list.blocks import bar_list_blocks
from rebar_studio.drawing.bar_list.entries import bar_list
from rebar_studio.drawing.joint.composing import Composition, Content, Writing
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.fitting import fitted
from rebar_studio.drawing.joint.isometric import isometric_view
from rebar_studio.drawing.joint.notes import note_blocks, sheet_title
from rebar_studio.drawing.joint.placing.beam_bars import beam_ends, side_bars
from rebar_studio.drawing.joint.placing.column_bars import column_ends, column_marks
from rebar_studio.drawing.joint.placing.hoops import hoop_sets
from rebar_studio.drawing.paging import GAP, Page, Sheet, framed, room_of
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.lengths import length_blocks
from rebar_studio.drawing.tables.table import table_blocks
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import RATIOS, SheetSettings
from rebar_studio.text import tr, using_language


def sheets_of(project: Project, joint: Joint, number: int = 1, of: int = 1) -> tuple[Sheet, ...]:
    """Numbered as in a set of `of` joints, in which each of the others has one sheet."""
    with using_language(project.sheets.language):
        pages = joint_pages(project, joint, project_lengths(project))
        return tuple(framed(project, page, n, of + len(pages) - 1) for n, page in enumerate(pages, number))


def joint_pages(project: Project, joint: Joint, lengths: LengthTable) -> list[Page]:
    """One, unless the paper is too small for that at every scale. Call it in the language of the sheets.

    `lengths` is the whole project's table, which gives way to the joint's own where room is short.
    """
    settings = project.sheets
    try:
        checked = check_cage(members_of(project, joint))
        answered = replace(checked, findings=with_answers(checked.findings, project, joint.id))
        marks, dragged = bar_list(checked.cage).mark_of, dragged_in(project.labels, joint.id)
        ratios = [settings.scale] if settings.scale else RATIOS
        draftings = [Drafting(answered, Scale.of(settings, ratio), marks, dragged) for ratio in ratios]
        written = _written(draftings[0], (lengths, joint_lengths(project, joint)), settings)
        drafting, sheets = fitted(draftings, written, settings)
    except InputError as error:
        raise error.at(joint.mark) from None
    title = sheet_title(joint)
    titles = [tr("{name} ({detail})", name=title, detail=f"{n + 1}/{len(sheets)}") for n in range(len(sheets))]
    return [
        _page(it, drafting, joint, own if len(sheets) > 1 else title) for it, own in zip(sheets, titles, strict=True)
    ]


def _written(drafting: Drafting, lengths: Sequence[LengthTable], settings: SheetSettings) -> list[Content]:
    """All but the views, with each table of lengths in each of its shapes."""
    cage, scale = drafting.cage, drafting.scale
    area, title = room_of(settings, scale)
    bars = list(map(Writing, bar_list_blocks(cage, scale)))
    notes = list(map(Writing, note_blocks(drafting.checked, scale, area.size.imag - title.size.imag - GAP * scale.mm)))
    tables = (make(cage, scale) for make in (beam_ends, side_bars, column_marks, column_ends, hoop_sets))
    placing = [Writing(block) for table in tables for block in table_blocks(table, scale.mm)]
    return [
        Content((), bars, notes, [*placing, Writing(it)]) for table in lengths for it in length_blocks(table, scale)
    ]


def _page(sheet: Composition, drafting: Drafting, joint: Joint, title: str) -> Page:
    places = sheet.places.items()
    views = [it.moved(place.low - it.box.low) for it, place in places if isinstance(it, View)]
    if sheet.isometric:
        views.append(isometric_view(drafting.cage, drafting.scale, sheet.isometric))
    notes = tuple(item for it, place in places if isinstance(it, Writing) for item in it.items_in(place))
    return Page(joint.mark, title, drafting.scale, tuple(views), notes, joint.id)
