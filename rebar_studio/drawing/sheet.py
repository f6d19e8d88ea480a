"""The sheet of one joint, at the largest scale at which its views, its notes and its tables fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.joints import CheckedCage, check_cage
from rebar_studio.codes.tables.project_lengths import LengthTable, joint_lengths, project_lengths
from rebar_studio.drawing.beam_tables import beam_ends, side_bars
from rebar_studio.drawing.column_tables import column_ends, hoop_sets
from rebar_studio.drawing.elevations import elevation_view
from rebar_studio.drawing.frame import BLOCK_WIDTH
from rebar_studio.drawing.joint_scene import PLAN_LEVELS
from rebar_studio.drawing.length_sheet import length_blocks
from rebar_studio.drawing.notes import note_items, sheet_title
from rebar_studio.drawing.packing import fill, first_place, pack, spread
from rebar_studio.drawing.paging import GAP, MARGIN, Page, Sheet, framed, room_of
from rebar_studio.drawing.plans import plan_view
from rebar_studio.drawing.primitives import Box, Item, Scale, box_of
from rebar_studio.drawing.section_view import section_view
from rebar_studio.drawing.sketch import View
from rebar_studio.drawing.tables import Block, table_blocks
from rebar_studio.errors import InputError, require
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import SIDES, Joint
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import RATIOS, SheetSettings
from rebar_studio.text import msg, tr, using_language


@dataclass(frozen=True)
class _Page:
    """What lies within one frame."""

    views: Sequence[View]
    notes: Sequence[Item]


def sheets_of(project: Project, joint: Joint, number: int = 1, of: int = 1) -> tuple[Sheet, ...]:
    """One sheet, unless the paper is too small for that at every scale. They are then numbered 4-1, 4-2 and so on."""
    settings = project.sheets
    with using_language(settings.language):
        try:
            tables = project_lengths(project), joint_lengths(project, joint)
            checked = check_cage(members_of(project, joint))
            answered = replace(checked, findings=with_answers(checked.findings, project, joint.id))
            scale, pages = _fitted(answered, tables, settings)
        except InputError as error:
            raise error.at(joint.mark) from None
        numbers = [f"{number}-{n}" for n, _ in enumerate(pages, 1)] if len(pages) > 1 else [str(number)]
        return tuple(
            framed(project, Page(joint.mark, sheet_title(joint), scale, page.views, page.notes, joint.id), own, of)
            for own, page in zip(numbers, pages, strict=True)
        )


def _fitted(checked: CheckedCage, tables: Sequence[LengthTable], settings: SheetSettings) -> tuple[Scale, list[_Page]]:
    """The fewest sheets, on those the largest scale, and at that the first of the tables that there is room for."""
    options = []
    for ratio in RATIOS:
        scale = Scale.of(settings, ratio)
        area, title = room_of(settings, scale)
        corner = title.corners[3] + 4j * scale.mm
        rows, notes = list(view_rows(checked, scale)), _note_columns(checked, scale, corner, area)
        blocks = [block for table in tables for block in length_blocks(table, scale)]
        views, gap = [view for row in rows for view in row], GAP * scale.mm
        placing = _placing_blocks(checked.cage, scale)
        for block in blocks:
            if len(notes) == 1 and (page := _in_rows(rows, [*placing, block], notes[0], area, corner, gap)):
                return scale, [page]
        flows = (_flowed(views, [*placing, block], notes, area, corner, gap) for block in blocks)
        options += [(scale, pages) for pages in flows if pages]
    problem = msg("The views do not fit on {paper} even at 1:40. Choose larger paper", paper=settings.paper)
    require(options, problem)
    return min(options, key=lambda option: len(option[1]))


def _placing_blocks(cage: Cage, scale: Scale) -> list[Block]:
    tables = (make(cage, scale) for make in (beam_ends, side_bars, column_ends, hoop_sets))
    return [block for table in tables for block in table_blocks(table, scale.mm)]


def _note_columns(checked: CheckedCage, scale: Scale, corner: complex, area: Box) -> list[list[Item]]:
    """The notes, standing on the title block's `corner`: as many of them as each sheet takes."""
    columns: list[list[Item]] = [[]]
    for item in note_items(checked, scale, BLOCK_WIDTH - MARGIN):
        if columns[-1] and columns[-1][0].box.high.imag - item.box.low.imag > area.high.imag - corner.imag:
            columns.append([])
        columns[-1].append(item)
    shifts = [corner - 1j * box_of(column).low.imag for column in columns]
    return [[item.moved(shift) for item in column] for column, shift in zip(columns, shifts, strict=True)]


def _taken(notes: Sequence[Item], area: Box, corner: complex) -> Box:
    """By the title block and the notes above it."""
    top = box_of(notes).high.imag if notes else corner.imag
    return Box(complex(corner.real, area.low.imag), complex(area.high.real, top))


def _in_rows(
    rows: Sequence[Sequence[View]],
    tables: Sequence[Block],
    notes: Sequence[Item],
    area: Box,
    corner: complex,
    gap: float,
) -> _Page | None:
    sizes = [[complex(view.box.size.real, max(it.box.size.imag for it in row)) for view in row] for row in rows]
    taken = _taken(notes, area, corner)
    for breaks in ((1, 2), (1,), ()):  # plans, then sections below, as long as there is room for that
        places = pack(sizes, breaks, area, taken, gap)
        if places and (more := fill([table.box.size for table in tables], area, [taken, *places], gap)):
            return _page([*(view for row in rows for view in row), *tables], [*places, *more], notes, area, corner)
    return None


def _flowed(
    views: Sequence[View],
    tables: Sequence[Block],
    notes: Sequence[Sequence[Item]],
    area: Box,
    corner: complex,
    gap: float,
) -> list[_Page] | None:
    """The views run on from sheet to sheet in their order, and tables take the room left. The notes end on the last."""
    for count in range(max(2, len(notes)), len(views) + len(tables) + len(notes) + 1):
        columns = [*[()] * (count - len(notes)), *notes]
        placed: list[dict[View | Block, Box]] = [{} for _ in columns]
        waiting, left = list(views), sorted(tables, key=lambda it: -it.box.size.real * it.box.size.imag)
        for own, column in zip(placed, columns, strict=True):
            taken = _taken(column, area, corner)
            while waiting and (place := first_place(waiting[0].box.size, area, [taken, *own.values()], gap)):
                own[waiting.pop(0)] = place
            for table in tuple(left):
                if place := first_place(table.box.size, area, [taken, *own.values()], gap):
                    own[table] = place
                    left.remove(table)
        if not waiting and not left:
            return [
                _page(list(own), list(own.values()), column, area, corner)
                for own, column in zip(placed, columns, strict=True)
            ]
    return None


def _page(views: Sequence[View | Block], places: list[Box], notes: Sequence[Item], area: Box, corner: complex) -> _Page:
    places = spread(places, _taken(notes, area, corner), area)
    placed = [view.moved(place.low - view.box.low) for view, place in zip(views, places, strict=True)]
    table = [item for block in placed if isinstance(block, Block) for item in block.items]
    return _Page([view for view in placed if isinstance(view, View)], [*notes, *table])


def _level(row: Sequence[View]) -> list[View]:
    """Views that stand side by side keep one level and one line of captions, so that they can be read across."""
    return [view.with_caption_down_to(min(other.box.low.imag for other in row)) for view in row]


def view_rows(checked: CheckedCage, scale: Scale) -> Iterator[list[View]]:
    cage = checked.cage
    yield _level([plan_view(cage, level, scale) for level in PLAN_LEVELS])
    yield _level([elevation_view(checked, axis, scale) for axis in (0, 1)])
    yield _level(list(_column_views(cage, scale)))
    yield _level(list(_beam_views(cage, scale)))


def _beam_views(cage: Cage, scale: Scale) -> Iterator[View]:
    """Each different beam at the column's face."""
    groups: dict[object, list[PlacedBeam]] = {}
    for placed in cage.beams:
        section = placed.beam.section
        steel = tuple((bar.size, round(bar.at.real, 2), round(bar.at.imag, 2)) for bar in placed.layout.bars)
        groups.setdefault((section.name, section.outline, section.spacing, section.ties, steel), []).append(placed)
    for same in groups.values():
        sides = tuple(SIDES[placed.beam.side] for placed in same)
        looking = tr("looking north") if same[0].beam.axis else tr("looking west")
        subtitle = tr("{sides} side, {looking}", sides=sides, looking=looking)
        yield section_view(same[0].layout, scale, tr("Beam {name}", name=same[0].beam.section.name), subtitle)


def _column_views(cage: Cage, scale: Scale) -> Iterator[View]:
    """Each column as it stands next to the joint; once, if both are alike."""
    below, above = cage.members.below, cage.members.above
    if below and above and replace(above, id=below.id, name=below.name) == below:
        names = tuple(dict.fromkeys((below.name, above.name)))
        yield section_view(cage.sets[0].layout, scale, tr("Column {name}", name=names), tr("below and above"))
        return
    for section, ties, where in ((below, cage.sets[0], tr("below")), (above, cage.sets[-1], tr("above"))):
        if section:
            yield section_view(ties.layout, scale, tr("Column {name}", name=section.name), where)
