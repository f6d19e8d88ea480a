"""Reads a table's cells by their meaning, and lays what is wrong or assumed on its cell."""

import re
from collections.abc import Callable
from types import TracebackType
from typing import TypeVar

from rebar_studio.errors import InputError, require
from rebar_studio.files.schedules.cells import AS_ABOVE, AS_LEFT, is_ditto, is_nothing, is_steel, require_no_error
from rebar_studio.files.schedules.grid import Place, PlacedError, letters
from rebar_studio.files.schedules.results import Note, Reading
from rebar_studio.files.schedules.tables.meanings import IGNORED, MEANINGS, USUAL
from rebar_studio.files.schedules.tables.table import Column, Table
from rebar_studio.model.notation import plain
from rebar_studio.text import Message, msg

Value = TypeVar("Value")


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
        self.filled = [row for row in table.rows if self.grid.filled(row, table.span)]
        for column in table.columns:
            self._take(column)
        self.at = {meaning: column.index for meaning, column in self.columns.items()}

    def _take(self, column: Column) -> None:
        if column.meaning == IGNORED or column.meaning not in MEANINGS[self.table.kind]:
            if any(not is_nothing(text) for text in self.texts(column.index)):
                self.unread.append(column)
                self._skip_column(column)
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
        if filed := self.heading_place(other).filed:
            problem = msg("Both this row and row {other} give: {what}", other=filed[0] + 1, what=what)
        return PlacedError(self.heading_place(column), problem)

    def heading_place(self, column: Column) -> Place:
        rows = self.table.heading_rows
        return self.grid.place(
            next((r for r in rows[::-1] if self.grid.own(r, column.index)), rows.start), column.index
        )

    def texts(self, column: int) -> list[str]:
        return [self.grid.own(row, column) for row in self.filled if row not in self.table.repeats]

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

    def _skip_column(self, column: Column) -> None:
        place, heading = self.heading_place(column), column.heading
        if place.filed:
            self.skip(place, msg('The row "{heading}" is not read', heading=heading))
        else:
            self.skip(place, msg('The column "{heading}" is not read', heading=heading))

    def blaming(self, row: int, meaning: str) -> Blame:
        return Blame(self.table, row, self.at.get(meaning))

    def text(self, row: int, meaning: str) -> str:
        """Empty where the table has no such column."""
        if (column := self.at.get(meaning)) is None:
            return ""
        text = self._sound(row, column)
        if text in ("同左", "同左端") and meaning.endswith(":right"):
            return self._at_right_end(row, meaning)
        while text in AS_LEFT and column > self.table.span.start:
            text = self._sound(row, column := column - 1)
        if text in AS_ABOVE and "layer" not in self.at:
            text = self._sound(self._ditto(row, column), column)
        return text

    def _sound(self, row: int, column: int) -> str:
        if fault := self.grid.faults.get(self.grid.origin(row, column)):
            raise PlacedError(self.grid.place(row, column), fault)
        if (text := self.grid.text(row, column)).startswith("#"):
            with Blame(self.table, row, column):
                require_no_error(text)
        return text

    def _at_right_end(self, row: int, meaning: str) -> str:
        """同左 is the cell to its left to some offices, and the left end to others."""
        left, middle = (self.text(row, meaning.replace("right", at)) for at in ("left", "middle"))
        if self.as_written(row, meaning) == "同左端":
            return left
        if (beside := self._beside(row, meaning)) is None:
            problem = msg('"{text}" could mean "{first}" or "{second}"', text="同左", first=left, second=middle)
            with self.blaming(row, meaning):
                require(plain(left) == plain(middle), problem)
            return left
        if plain(beside) != plain(left):
            text = msg(
                'In row {row}, 同左 was read as the cell to its left, "{text}". 同左端 is the left end, "{left}"',
                row=row + 1,
                text=beside,
                left=left,
            )
            self.assume(text, self.grid.place(row, self.at[meaning]))
        return beside

    def _beside(self, row: int, meaning: str) -> str | None:
        """The entry to the left of a right end's, unless it is other steel at another station."""
        earlier = (it for it, column in self.at.items() if column < self.at[meaning])
        other = max(earlier, key=self.at.__getitem__, default="")
        is_same_end = other.endswith(":right") and not is_ditto(self.as_written(row, other))
        return self.text(row, other) if is_same_end or other.startswith(meaning.removesuffix("right")) else None

    def _ditto(self, row: int, column: int) -> int:
        known, meant = self._dittos.get(column, (-1, -1))
        above = row
        while above > self.table.rows.start and above != known and self.grid.text(above, column) in AS_ABOVE:
            above -= 1
        above = meant if above == known else above
        self._dittos[column] = row, above
        return above if self.grid.text(above, column) else row

    def read(self, row: int, meaning: str, parse: Callable[[str], Value]) -> Value:
        with self.blaming(row, meaning):
            return parse(self.text(row, meaning))

    def optional(self, row: int, meaning: str, parse: Callable[[str], Value]) -> Value | None:
        return None if is_nothing(self.text(row, meaning)) else self.read(row, meaning, parse)

    def as_written(self, row: int, meaning: str) -> str:
        """Even a ditto or a fault."""
        return self.grid.text(row, self.at[meaning]) if meaning in self.at else ""
