"""Writes a project's schedules as a workbook, in the layout that we read.

Every entry is read back first. One that would come back as something else is left out, and named.
"""

import io
import re
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from rebar_studio.files.schedules.grid import Grid, GridBuilder
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.tables.finding import find_tables
from rebar_studio.files.schedules.writing.member_rows import (
    BEAM_HEADINGS,
    COLUMN_HEADINGS,
    JOINT_HEADINGS,
    Cells,
    beam_cells,
    column_cells,
    joint_cells,
    steel_of,
)
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg, tr

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_DRAWN = msg("Left out, since a schedule cannot state its outline or its steel")
_ALONE = msg("Left out, since it is one section and not a whole beam")
_JOINT = msg("Left out, since a joint list cannot state its members, offsets or drops")
_MORE = msg("Listed without its own materials, loads, splices or notes")
_MORE_IN_JOINT = msg("Listed without its slab, its own settings or its pinned bars")


@dataclass
class _Sheet:
    name: str
    headings: list[Cells]
    entries: dict[str, list[Cells]] = field(default_factory=dict)  # by the member's name

    def rows(self, remarks: dict[tuple[str, str], Message] | None = None) -> list[Cells]:
        """Without the storey column, unless every name has a storey."""
        is_named = self.headings[0][0] == "樓層"
        split = all(re.fullmatch(r"[^/]*[^/\s]/\S.*", name) for name in self.entries)
        rows = [[*row, "" if n else "備註"] for n, row in enumerate(self.headings)]
        for name, entry in self.entries.items():
            names: Cells = [] if not is_named else list(name.split("/", 1)) if split else ["", name]
            remark = str((remarks or {}).get((self.name, name), ""))
            rows += [[*names, *entry[0], remark], *([*[""] * len(names), *row, ""] for row in entry[1:])]
        return [row[1:] for row in rows] if is_named and not split else rows

    def grid(self) -> Grid:
        builder = GridBuilder("")
        for row, cells in enumerate(self.rows()):
            for column, cell in enumerate(cells):
                builder.put(row, column, _text(cell))
        return builder.finish()


class _Schedules:
    def __init__(self, project: Project) -> None:
        self.columns, self.beams = _Sheet("柱", COLUMN_HEADINGS), _Sheet("梁", BEAM_HEADINGS)
        self.joints = _Sheet("接頭", [list(JOINT_HEADINGS)])
        self.notes: dict[tuple[str, str], Message] = {}  # by sheet and name
        self._project = project
        self._state()
        self._read_back()

    @property
    def sheets(self) -> list[_Sheet]:
        return [sheet for sheet in (self.columns, self.beams, self.joints) if sheet.entries]

    def _state(self) -> None:
        project = self._project
        for section in project.sections:
            beam = project.beam_by_section.get(section.id)
            if section.member == "column":
                self._add(self.columns, section.name, [cells] if (cells := column_cells(section)) else None)
            elif beam is None:
                self.notes[self.beams.name, section.key] = _ALONE
            elif section.id == beam.left:
                self._add(
                    self.beams, section.name, beam_cells(beam, [project.section_by_id[it] for it in beam.sections])
                )
        for joint in project.joints:
            self._add(self.joints, joint.mark, [joint_cells(project, joint)])

    def _add(self, sheet: _Sheet, name: str, rows: list[Cells] | None) -> None:
        if rows:
            sheet.entries[name] = rows
        else:
            self.notes[sheet.name, name] = _DRAWN

    def _read_back(self) -> None:
        grids = [sheet.grid() for sheet in self.sheets]
        reading = read_tables(grids, find_tables(grids))
        back = {(it.member, it.key): it for member in reading.members for it in member.sections}
        stated = []
        for section in self._project.sections:
            sheet = self.columns if section.member == "column" else self.beams
            if section.name in sheet.entries and (
                section.member == "column" or section.id in self._project.beam_by_section
            ):
                read = back.get((section.member, section.key))
                self._judge(sheet, section, read)
                stated.append((sheet, section, read))
        ids = {it.id: read.id for sheet, it, read in stated if read and it.name in sheet.entries}
        joints = {listed.joint.mark: listed.joint for listed in reading.joints}
        for joint in self._project.joints:
            self._judge_joint(joint, joints.get(joint.mark), ids)

    def _judge(self, sheet: _Sheet, section: Section, read: Section | None) -> None:
        if read is None or steel_of(read) != steel_of(section):
            del sheet.entries[section.name]
            self.notes[sheet.name, section.name] = _DRAWN
        elif replace(read, id=section.id, tie_size=section.tie_size) != section:
            self.notes[sheet.name, section.name] = _MORE

    def _judge_joint(self, joint: Joint, read: Joint | None, ids: dict[str, str]) -> None:
        beams = {side: replace(it, section=ids.get(it.section, "")) for side, it in joint.beams.items()}
        if read is None or (read.columns, read.beams) != ([ids.get(it) for it in joint.columns], beams):
            del self.joints.entries[joint.mark]
            self.notes[self.joints.name, joint.mark] = _JOINT
        elif _settings(read) != _settings(joint):
            self.notes[self.joints.name, joint.mark] = _MORE_IN_JOINT


def _settings(joint: Joint) -> tuple[object, ...]:
    return joint.slab, joint.side_bar_embedment, joint.pins, joint.fc, joint.slide_column_bars


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def left_out(project: Project) -> list[Message]:
    """The members and joints that `schedules_xlsx` cannot state, or not in full."""
    return [msg("{place}: {problem}", place=name, problem=why) for (_, name), why in _Schedules(project).notes.items()]


def schedules_xlsx(project: Project) -> bytes:
    from openpyxl import Workbook

    schedules, book = _Schedules(project), Workbook()
    book.remove(book.worksheets[0])
    for sheet in schedules.sheets or [schedules.columns]:
        _fill(book.create_sheet(sheet.name), sheet.rows(schedules.notes), len(sheet.headings))
    notes: list[Cells] = [[name, str(why)] for (_, name), why in schedules.notes.items()]
    if notes:
        _fill(book.create_sheet("未列入"), [[tr("Not in these schedules"), ""], *notes], 1)
    book.save(content := io.BytesIO())
    return content.getvalue()


def _fill(sheet: "Worksheet", rows: list[Cells], heading_rows: int) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    bold, grey, left = Font(bold=True), PatternFill("solid", fgColor="E7E6E6"), Alignment(horizontal="left")
    for number, cells in enumerate(rows, 1):
        for column, value in enumerate(cells, 1):
            cell = sheet.cell(number, column)
            if isinstance(value, str) and value:
                cell.value = _storable(value)
                cell.data_type, cell.number_format = "s", "@"  # so that =1+1 and 1-2 stay text, also when edited
            elif value != "":
                cell.value, cell.alignment = value, left
            if number <= heading_rows:
                cell.font, cell.fill = bold, grey
    for column, cells_below in enumerate(zip(*rows, strict=True), 1):
        widest = max(sum(1 if it.isascii() else 2 for it in _text(cell)) for cell in cells_below)
        sheet.column_dimensions[get_column_letter(column)].width = min(widest, 80) + 3
    sheet.freeze_panes = f"A{heading_rows + 1}"


def _storable(text: str) -> str:
    """Excel reads `_x0041_` as a letter, and XML has no room for control characters."""
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)
    return re.sub("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", lambda it: f"_x{ord(it[0]):04X}_", text)
