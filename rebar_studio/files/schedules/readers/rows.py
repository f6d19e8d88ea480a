"""Reads a table's cells by their meaning, and parts its entries from its storey rows, totals and remarks."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from types import TracebackType
from typing import TypeVar

from rebar_studio.errors import InputError
from rebar_studio.files.schedules.cells import (
    half_width,
    is_nothing,
    is_steel,
    is_value,
    looks_like_date,
    name_in,
    require_no_error,
)
from rebar_studio.files.schedules.grid import Place, PlacedError, letters
from rebar_studio.files.schedules.results import Note, Reading
from rebar_studio.files.schedules.tables.meanings import IGNORED, MEANINGS, USUAL
from rebar_studio.files.schedules.tables.table import Column, Table
from rebar_studio.files.schedules.tables.words import is_remark, is_total, may_be_mark, storey_in
from rebar_studio.model.notation import plain
from rebar_studio.model.section import require_name
from rebar_studio.text import Message, msg

Value = TypeVar("Value")
_AS_ABOVE, _AS_LEFT = ("同上", "〃", '"', "″", "”", "ditto", "Ditto"), ("同左", "←")


@dataclass
class Entry:
    """The rows of one member."""

    rows: list[int]
    storey: str  # of the storey row or the title above it
    name: str = ""
    assumed: list[Message] = field(default_factory=list)


class Blame:
    """Lays a fault on a cell. A class, since a generator for each cell would slow a large schedule."""

    def __init__(self, table: Table, row: int, column: int | None) -> None:
        self._table, self._row, self._column = table, row, column

    def __enter__(self) -> None: ...

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, InputError) and not isinstance(error, PlacedError):
            raise PlacedError(self._table.grid.place(self._row, self._column), error.problems[0]) from None


class Rows:
    def __init__(self, table: Table, reading: Reading) -> None:
        self.table, self.grid, self.reading = table, table.grid, reading
        self.columns: dict[str, Column] = {}
        self.unread: list[Column] = []
        self._said: set[Message] = set()
        self._dittos: dict[int, tuple[int, int]] = {}  # for each column, the last ditto's row and the row it meant
        self._filled = [row for row in table.rows if self.grid.filled(row, table.span)]
        for column in table.columns:
            self._take(column)
        self.at = {meaning: column.index for meaning, column in self.columns.items()}

    def _take(self, column: Column) -> None:
        if column.meaning == IGNORED or column.meaning not in MEANINGS[self.table.kind]:
            if any(not is_nothing(text) for text in self.texts(column.index)):
                self.unread.append(column)
                self.skip_column(column)
                self._note_steel(column)
        elif (first := self.columns.setdefault(column.meaning, column)) is not column:
            if not any(self.texts(first.index)):
                self.columns[column.meaning] = column
            elif any(self.texts(column.index)) and self.texts(first.index) != self.texts(column.index):
                raise self.doubled(column, first)

    def _note_steel(self, column: Column) -> None:
        """Among the skipped titles and remarks, added bars or sets of stirrups would go unseen."""
        is_unknown = column.meaning is None and self.table.kind != "joint"
        if is_unknown and (re.search("箍|組數", column.heading) or any(map(is_steel, self.texts(column.index)))):
            text = msg('The steel under "{heading}" is left out of the members', heading=column.heading)
            self.assume(text, self.heading_place(column))

    def doubled(self, column: Column, other: Column) -> PlacedError:
        what = MEANINGS[self.table.kind][column.meaning or IGNORED]
        problem = msg("Both this column and column {other} give: {what}", other=letters(other.index), what=what)
        return PlacedError(self.heading_place(column), problem)

    def heading_place(self, column: Column) -> Place:
        rows = self.table.heading_rows
        return self.grid.place(
            next((r for r in rows[::-1] if self.grid.own(r, column.index)), rows.start), column.index
        )

    def texts(self, column: int) -> list[str]:
        return [self.grid.own(row, column) for row in self._filled if row not in self.table.repeats]

    def require(self, *meanings: str) -> None:
        for meaning in meanings:
            if meaning not in self.at:
                name = USUAL[self.table.kind].get(meaning) or MEANINGS[self.table.kind][meaning]
                raise PlacedError(
                    self.grid.place(self.table.place.row), msg("The heading {name} is missing", name=name)
                )

    def do_without(self, meaning: str, could_be: Callable[[str], bool], assumption: Message) -> None:
        """A missing heading is no fault, unless a column that we do not know may be it."""
        self.require_no_stranger(meaning, could_be)
        self.assume(assumption)

    def require_no_stranger(self, meaning: str, could_be: Callable[[str], bool]) -> None:
        """Names the unknown heading whose cells look like what is missing."""
        for column in self.unread:
            texts = [text for text in self.texts(column.index) if not is_nothing(text)]
            if column.meaning is None and sum(map(could_be, texts)) > len(texts) / 2:
                what = MEANINGS[self.table.kind][meaning]
                problem = msg(
                    'The heading "{name}" is not known, and no column gives: {what}', name=column.heading, what=what
                )
                raise PlacedError(self.heading_place(column), problem)

    def assume(self, text: Message, place: Place | None = None) -> None:
        """Once for the table."""
        if text not in self._said:
            self._said.add(text)
            self.reading.assumptions.append(Note(place or self.table.place, text))

    def skip(self, place: Place, reason: Message) -> None:
        self.reading.skipped.append(Note(place, reason))

    def skip_column(self, column: Column) -> None:
        self.skip(self.heading_place(column), msg('The column "{heading}" is not read', heading=column.heading))

    def blaming(self, row: int, meaning: str) -> Blame:
        return Blame(self.table, row, self.at.get(meaning))

    def text(self, row: int, meaning: str) -> str:
        """Empty where the table has no such column."""
        if (column := self.at.get(meaning)) is None:
            return ""
        text = self.grid.text(row, column)
        while text in _AS_LEFT and column > self.table.span.start:
            text = self.grid.text(row, column := column - 1)
        if text in _AS_ABOVE and "layer" not in self.at:
            text = self.grid.text(row := self._ditto(row, column), column)
        if fault := self.grid.faults.get(self.grid.origin(row, column)):
            raise PlacedError(self.grid.place(row, column), fault)
        if text.startswith("#"):
            with Blame(self.table, row, column):
                require_no_error(text)
        return text

    def _ditto(self, row: int, column: int) -> int:
        known, meant = self._dittos.get(column, (-1, -1))
        above = row
        while above > self.table.rows.start and above != known and self.grid.text(above, column) in _AS_ABOVE:
            above -= 1
        above = meant if above == known else above
        self._dittos[column] = row, above
        return above if self.grid.text(above, column) else row

    def read(self, row: int, meaning: str, parse: Callable[[str], Value]) -> Value:
        with self.blaming(row, meaning):
            return parse(self.text(row, meaning))

    def optional(self, row: int, meaning: str, parse: Callable[[str], Value]) -> Value | None:
        return None if is_nothing(self.text(row, meaning)) else self.read(row, meaning, parse)

    def entries(self) -> list[Entry]:
        """One for each row that is part of a member. The others are listed as skipped."""
        storey, by_rows, entries = self.table.storey, bool(self.table.storey), list[Entry]()
        unread = {column.index for column in self.unread}
        if storey and "storey" not in self.at:
            self.assume(msg("The storey {storey} was taken from the title or the sheet's name", storey=storey))
        for row in self._filled:
            filled = self.grid.filled(row, self.table.span)
            filled = [column for column in filled if column not in unread] or filled
            first = self.grid.own(row, filled[0])
            if row in self.table.repeats:
                self.skip(self.grid.place(row), msg("The headings again"))
            elif self._is_aside(row, filled):
                self.skip(self.grid.place(row), msg('A total or a remark: "{text}"', text=first[:40]))
            elif not self._stands_alone(row, filled):
                entries.append(Entry([row], storey))
                self._note_unseen(row)
            elif named := self._storey_row(row, filled[0], by_rows, not entries):
                storey, by_rows = named, True
                self.assume(msg("A row that holds only a storey gives the storey of the members below it"))
            else:
                self.skip(self.grid.place(row), msg('Only a name or a note: "{text}"', text=first[:40]))
        return entries

    def _is_aside(self, row: int, filled: list[int]) -> bool:
        texts = [self.grid.own(row, column) for column in filled]
        if not any(map(is_steel, texts)) and not self._stated(row, "mark") and self._is_total(row):
            return True
        is_entry = sum(map(is_steel, texts[1:])) > 1 or (self.table.kind == "joint" and len(texts) > 3)
        return (is_total(texts[0]) or is_remark(texts[0])) and not is_entry

    def _is_total(self, row: int) -> bool:
        """Tables side by side share the word."""
        return is_total(self.grid.own(row, self.grid.filled(row)[0]))

    def _stands_alone(self, row: int, filled: list[int]) -> bool:
        """One text, which is no part of a member. A program that writes merged cells may repeat it."""
        texts = {self.grid.own(row, column) for column in filled}
        if any(self.grid.origin(row, column)[0] < row for column in self.at.values()):
            return False
        if len(texts) > 1 or (is_value(text := min(texts)) and len(text) < 30):
            return False
        return filled[0] != self.at.get("layer") or (filled[0] == self.table.span.start and bool(storey_in(text)))

    def _storey_row(self, row: int, column: int, by_rows: bool, is_first: bool) -> str | None:
        text, place = self.grid.own(row, column), self.grid.place(row, column)
        if fault := self.grid.faults.get((row, column)):
            self.reading.problems.append(Note(place, fault))
            return None
        has_storeys = "storey" in self.at and any(self.texts(self.at["storey"]))
        in_marks = column == self.at.get("mark")
        if self.table.kind == "joint" or (storey := storey_in(text)) is None:
            is_name = len(text) <= 8 and not re.fullmatch(r"[A-Za-z]{1,3}\d.*", text) and not text.endswith("表")
            return (
                text
                if is_name and self.table.kind != "joint" and (column == self.at.get("storey") or by_rows)
                else None
            )
        if in_marks and may_be_mark(storey) and storey == text and not by_rows:
            if has_storeys:
                return None
            if not is_first:
                problem = msg('"{text}" stands alone, and may be a storey or a member with no steel', text=text)
                self.reading.problems.append(Note(place, problem))
                return None
        if storey != text and not by_rows and not is_first and has_storeys:
            return None  # a title over a further page
        return storey

    def _note_unseen(self, row: int) -> None:
        if row in self.grid.hidden_rows:
            self.assume(msg("Row {row} is hidden, and was read like the others", row=row + 1), self.grid.place(row))
        if self.grid.struck and any((row, column) in self.grid.struck for column in self.at.values()):
            text = msg("Row {row} has text that is struck through, which was read like the rest", row=row + 1)
            self.assume(text, self.grid.place(row))

    def named(self, entries: list[Entry]) -> Iterator[Entry]:
        """Those that have a name. A storey or a mark that is given once for a group goes on down."""
        storeys, marks = ([self._stated(entry.rows[0], key) for entry in entries] for key in ("storey", "mark"))
        given = [mark for mark in marks if mark]
        marks_go_on = all(storeys) and len(set(given)) == len(given) and 2 * len(given) <= len(marks)
        restated = sum(bool(it) and it == before for before, it in pairwise(storeys))
        storeys_go_on = restated <= storeys.count("")
        self._note_spellings([half_width(it) for it in storeys])
        storey = mark = heading = ""
        for entry in entries:
            row = entry.rows[0]
            if entry.storey != heading:
                storey = heading = entry.storey
            try:
                storey = self._carried(row, "storey", storey if storeys_go_on else "", storey == heading)
                mark = self._carried(row, "mark", mark if marks_go_on else "", False)
                entry.name = self._name(entry, storey, mark, any(storeys))
            except PlacedError as error:
                self.reading.problems.append(Note(error.place, error.cause))
            else:
                yield entry

    def _note_spellings(self, storeys: list[str]) -> None:
        first: dict[str, str] = {}
        for storey in dict.fromkeys(storeys):
            if (other := first.setdefault(plain(storey).rstrip("."), storey)) != storey:
                self.assume(msg('"{text}" and "{other}" are taken as different storeys', text=storey, other=other))

    def _stated(self, row: int, meaning: str) -> str:
        return self.grid.text(row, self.at[meaning]) if meaning in self.at else ""

    def _carried(self, row: int, meaning: str, above: str, is_said: bool) -> str:
        if (text := self.text(row, meaning)) and text not in _AS_ABOVE:
            return text
        if above and not is_said:
            what = MEANINGS[self.table.kind][meaning]
            self.assume(
                msg('Where "{what}" is empty, it is the one above', what=what), self.grid.place(row, self.at[meaning])
            )
        return above

    def _name(self, entry: Entry, storey: str, mark: str, needs_storey: bool) -> str:
        row, parts = entry.rows[0], []
        for meaning, text in (("storey", storey), ("mark", mark))[0 if storey or needs_storey else 1 :]:
            with self.blaming(row, meaning):
                parts.append(name_in(text))
                require_name("/".join(parts))
            if parts[-1] != text:
                self.assume(msg("Full-width letters and digits in names were read as ordinary ones"))
            if looks_like_date(text):
                entry.assumed.append(
                    msg('"{text}" is taken as a name, though Excel may have made it a date', text=text)
                )
        return "/".join(parts)

    def is_absent(self, entry: Entry) -> bool:
        """Offices keep a row of dashes for a member that a storey does not have."""
        columns = [column for meaning, column in self.at.items() if meaning not in ("storey", "mark", "layer")]
        if absent := all(is_nothing(self.grid.text(row, column)) for row in entry.rows for column in columns):
            self.skip(self.grid.place(entry.rows[0]), msg("{name} has no size and no steel", name=entry.name))
        return absent
