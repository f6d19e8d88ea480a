"""Parts the entries of a table from its storey rows, totals and remarks."""

import re
from dataclasses import dataclass, field

from rebar_studio.files.schedules.cells import is_nothing, is_steel, is_value
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.results import Note
from rebar_studio.files.schedules.tables.words import is_remark, is_total, may_be_mark, storey_in
from rebar_studio.text import Message, msg


@dataclass
class Entry:
    """The rows of one member."""

    rows: list[int]
    storey: str  # of the storey row or the title above it
    name: str = ""
    assumed: list[Message] = field(default_factory=list)


def entries_of(rows: Rows) -> list[Entry]:
    """One for each row that is part of a member. The others are listed as skipped."""
    storey, by_rows, entries = rows.table.storey, bool(rows.table.storey), list[Entry]()
    unread = {column.index for column in rows.unread}
    if storey and "storey" not in rows.at:
        rows.assume(msg("The storey {storey} was taken from the title or the sheet's name", storey=storey))
    for row in rows.filled:
        filled = rows.grid.filled(row, rows.table.span)
        filled = [column for column in filled if column not in unread] or filled
        first = rows.grid.own(row, filled[0])
        if row in rows.table.repeats:
            rows.skip(rows.grid.place(row), msg("The headings again"))
        elif _is_aside(rows, row, filled):
            rows.skip(rows.grid.place(row), msg('A total or a remark: "{text}"', text=first[:40]))
        elif not _stands_alone(rows, row, filled):
            entries.append(Entry([row], storey))
            _note_unseen(rows, row)
        elif named := _storey_row(rows, row, filled[0], by_rows, not entries):
            storey, by_rows = named, True
            rows.assume(msg("A row that holds only a storey gives the storey of the members below it"))
        else:
            rows.skip(rows.grid.place(row), msg('Only a name or a note: "{text}"', text=first[:40]))
    return entries


def _is_aside(rows: Rows, row: int, filled: list[int]) -> bool:
    texts = [rows.grid.own(row, column) for column in filled]
    if not any(map(is_steel, texts)) and not rows.as_written(row, "mark") and _is_total(rows, row):
        return True
    is_entry = sum(map(is_steel, texts[1:])) > 1 or (rows.table.kind == "joint" and len(texts) > 3)
    return (is_total(texts[0]) or is_remark(texts[0])) and not is_entry


def _is_total(rows: Rows, row: int) -> bool:
    """Tables side by side share the word."""
    return is_total(rows.grid.own(row, rows.grid.filled(row)[0]))


def _stands_alone(rows: Rows, row: int, filled: list[int]) -> bool:
    """One text, which is no part of a member. A program that writes merged cells may repeat it."""
    texts = {rows.grid.own(row, column) for column in filled}
    if any(rows.grid.origin(row, column)[0] < row for column in rows.at.values()):
        return False
    if len(texts) > 1 or (is_value(text := min(texts)) and len(text) < 30):
        return False
    return filled[0] != rows.at.get("layer") or (filled[0] == rows.table.span.start and bool(storey_in(text)))


def _storey_row(rows: Rows, row: int, column: int, by_rows: bool, is_first: bool) -> str | None:
    text, place = rows.grid.own(row, column), rows.grid.place(row, column)
    if fault := rows.grid.faults.get((row, column)):
        rows.reading.problems.append(Note(place, fault))
        return None
    has_storeys = "storey" in rows.at and any(rows.texts(rows.at["storey"]))
    in_marks = column == rows.at.get("mark")
    if rows.table.kind == "joint" or (storey := storey_in(text)) is None:
        is_name = len(text) <= 8 and not re.fullmatch(r"[A-Za-z]{1,3}\d.*", text) and not text.endswith("表")
        return text if is_name and rows.table.kind != "joint" and (column == rows.at.get("storey") or by_rows) else None
    if in_marks and may_be_mark(storey) and storey == text and not by_rows:
        if has_storeys:
            return None
        if not is_first:
            problem = msg('"{text}" stands alone, and may be a storey or a member with no steel', text=text)
            rows.reading.problems.append(Note(place, problem))
            return None
    if storey != text and not by_rows and not is_first and has_storeys:
        return None  # a title over a further page
    return storey


def _note_unseen(rows: Rows, row: int) -> None:
    grid = rows.grid
    for column in rows.at.values() if grid.hidden_rows or grid.struck else ():
        filed = grid.filed.get((row, column), (row, column))
        place = grid.place(row, column if grid.filed else None)
        if filed[0] in grid.hidden_rows:
            rows.assume(msg("Row {row} is hidden, and was read like the others", row=filed[0] + 1), place)
        if filed in grid.struck:
            text = msg("Row {row} has text that is struck through, which was read like the rest", row=filed[0] + 1)
            rows.assume(text, place)


def is_absent(rows: Rows, entry: Entry) -> bool:
    """Offices keep a row of dashes for a member that a storey does not have."""
    columns = [column for meaning, column in rows.at.items() if meaning not in ("storey", "mark", "layer")]
    if absent := all(is_nothing(rows.grid.text(row, column)) for row in entry.rows for column in columns):
        rows.skip(rows.grid.place(entry.rows[0]), msg("{name} has no size and no steel", name=entry.name))
    return absent
