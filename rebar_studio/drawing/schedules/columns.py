"""The column schedule: a band for each storey from the top down, with each mark straight below itself."""

from collections.abc import Iterator, Sequence
from functools import partial

from rebar_studio.codes import edition_of
from rebar_studio.drawing.paging import Page
from rebar_studio.drawing.schedules.bands import Band, Entry, Setting, Slot, runs
from rebar_studio.drawing.schedules.merging import alike, listed, merged
from rebar_studio.drawing.schedules.pages import Schedule, schedule_pages
from rebar_studio.drawing.schedules.shown import Gallery
from rebar_studio.drawing.schedules.storeys import natural, split_name, top_down
from rebar_studio.model.project import Project
from rebar_studio.progress import Pulse, unheard
from rebar_studio.text import Message, msg

_Stacks = dict[str, dict[str, Slot]]  # by mark, and then by storey
_NO_COLUMN = Slot(None)


def column_pages(project: Project, pulse: Pulse = unheard) -> list[Page]:
    """No page without columns. `pulse` may raise to cancel."""
    sections = [section for section in project.sections if section.member == "column"]
    if not sections:
        return []
    gallery = Gallery(project, sections, pulse)
    stacks: _Stacks = {}
    for section in sections:
        storey, mark = split_name(section.key)
        stacks.setdefault(mark, {})[storey] = Slot(gallery.shown(section), (section.key,))
    slots = [slot for stack in stacks.values() for slot in stack.values()]
    bands = partial(_bands, _merged_marks(stacks), top_down(split_name(it.key)[0] for it in sections))
    remarks = list(_remarks(gallery))
    return schedule_pages(Schedule("COLUMNS", msg("Column schedule"), gallery, slots, bands, remarks, by_marks=True))


def _merged_marks(stacks: _Stacks) -> list[tuple[str, dict[str, Slot]]]:
    groups = alike(sorted(stacks, key=natural), lambda mark: frozenset(stacks[mark].items()))
    return [
        (listed(marks), {storey: merged([stacks[mark][storey] for mark in marks]) for storey in stacks[marks[0]]})
        for marks in groups
    ]


def _bands(stacks: Sequence[tuple[str, dict[str, Slot]]], storeys: Sequence[str], setting: Setting) -> Iterator[Band]:
    """Every storey of as many marks as the sheet is wide, and then of the next marks."""
    widths = [max(setting.widths(Entry(marks, (it,)))[0] for it in stack.values()) for marks, stack in stacks]
    for run in runs(widths, setting.room.real):
        rows = {storey: tuple(stack.get(storey, _NO_COLUMN) for _, stack in stacks[run]) for storey in storeys}
        for group in alike((it for it in storeys if any(slot.shown for slot in rows[it])), rows.__getitem__):
            slots = map(merged, zip(*(rows[storey] for storey in group), strict=True))
            entries = [Entry(marks, (slot,)) for (marks, _), slot in zip(stacks[run], slots, strict=True)]
            yield Band(setting, group, entries, widths[run])


def _remarks(gallery: Gallery) -> Iterator[Message]:
    yield msg(
        "A column stands under the floor that names it. Sections lie as on the plan, with X east and Y north. "
        "Crossties are counted in one set, by the way that they run, and are spaced as the hoops are."
    )
    editions = (edition_of(section, gallery.project.basis) for section in gallery.sections)
    if limit := next(filter(None, (edition.column_end_length(1, 1) for edition in editions)), None):
        yield msg(
            "End hoops run through the joints. In a seismic frame they go on for at least {formula} cm{mark} from "
            "each, where h is the column's greater side and lu its clear height.",
            formula=limit.symbols,
            mark=" ‡" * limit.secondary,
        )
