"""The bar lists of several joints as one table, for a spreadsheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rebar_studio.drawing.bar_list import wording
from rebar_studio.drawing.bar_list.entries import BarList, Entry, Total, bar_list, totals_of
from rebar_studio.drawing.bar_list.figures import HOOK_LETTERS, side_letters
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.scale import PER_CM, Scale
from rebar_studio.joints.building import cage_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress, counted
from rebar_studio.text import msg, tr, versions_of

Value = str | float | None
Row = list[Value]
_Lists = Sequence[tuple[str, BarList]]  # each with the mark of its joint


@dataclass(frozen=True)
class Content:
    """Each table begins with its heading."""

    bars: list[Row]
    entries: list[Entry]  # one for each further row of `bars`
    totals: list[Row]
    remarks: list[str]


def content_of(project: Project, joints: Sequence[Joint], progress: Progress) -> Content:
    scale = Scale.of(project.sheets, 1)
    lists = [(one_line(joint.mark), bar_list(cage_of(project, joint))) for joint in counted(joints, progress)]
    entries = [entry for _, bars in lists for entry in bars.entries]
    sides = max((len(entry.shape.sides) for entry in entries), default=0)
    rows = [_entry_row(joint, entry, sides, scale) for joint, bars in lists for entry in bars.entries]
    remarks = [line for it in (*wording.remarks(entries, scale), wording.LETTERS) for line in versions_of(str(it))]
    return Content([_heading(sides, scale), *rows], entries, list(_total_rows(lists, entries, scale)), remarks)


def _titled(title: object, unit: str) -> str:
    return f"{title} ({unit})"


def _heading(sides: int, scale: Scale) -> Row:
    first, last = HOOK_LETTERS
    others = msg("Outside diameter"), msg("Spiral pitch"), msg("Crank offset"), msg("Crank length"), msg("Cut length")
    return [
        *(tr("Joint"), tr("Mark"), tr("Location"), tr("Size"), tr("Grade"), tr("Qty"), tr("In joint")),
        tr("Shape"),
        *(_titled(title, scale.units) for title in (first, *side_letters(sides), last, *others)),
        *(_titled(msg("Unit weight"), "kg/m"), _titled(msg("Weight"), "kg"), tr("Notes")),
    ]


def _entry_row(joint: str, entry: Entry, sides: int, scale: Scale) -> Row:
    shape, size = entry.shape, entry.steel.size
    first, last, *_ = *(hook.allowance for hook in shape.hooks), 0, 0
    lettered = first, *shape.sides, *[0] * (sides - len(shape.sides)), last
    lengths = *lettered, shape.diameter, shape.pitch, shape.offset, shape.run, shape.length
    notes = (*[wording.CONTINUES] * (shape.length is None), *wording.details(entry, scale))
    return [
        *(joint, int(entry.mark), str(wording.where(entry)), scale.bars(size.name), wording.grade(entry.steel)),
        *(entry.count, None if shape.length is None else entry.in_joint, str(wording.shape_name(shape))),
        *(round(length * PER_CM[scale.units], 1) if length else None for length in lengths),
        *(size.weight, entry.weight(entry.count), "; ".join(map(str, notes))),
    ]


def _total_rows(lists: _Lists, entries: Sequence[Entry], scale: Scale) -> Iterator[Row]:
    def row(name: str, total: Total) -> Row:
        steel = scale.bars(total.steel.size.name), wording.grade(total.steel)
        return [name, *steel, total.count, total.length, total.weight, total.in_joint]

    figures = (msg("Total length"), "m"), (msg("Weight"), "kg"), (msg("In joint"), "kg")
    yield [tr("Joint"), tr("Size"), tr("Grade"), tr("Qty"), *(_titled(*figure) for figure in figures)]
    yield from (row(joint, total) for joint, bars in lists for total in bars.totals)
    if len(lists) > 1:
        yield from (row(tr("All these joints"), total) for total in totals_of(entries))
