"""A sheet or a text file as a grid of cells that know where they came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from rebar_studio.errors import InputError
from rebar_studio.files.schedules import limits
from rebar_studio.text import Message, msg

Cell = tuple[int, int]  # row and column, from 0
_INVISIBLE = dict.fromkeys([*range(9), 11, 12, *range(14, 32), 127, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])


@dataclass(frozen=True)
class Place:
    source: str
    sheet: str = ""
    row: int | None = None
    column: int | None = None
    filed: Cell | None = None  # where the file has it, if its table was turned

    @property
    def message(self) -> Message:
        file: Message | str = self.source
        if self.sheet:
            file = msg("{file}, sheet {sheet}", file=file, sheet=self.sheet)
        if self.row is None:
            return msg("{file}", file=file)
        row, column = self.filed or (self.row, self.column)
        if column is None:
            return msg("{file}, row {row}", file=file, row=row + 1)
        return msg("{file}, row {row}, column {column}", file=file, row=row + 1, column=letters(column))


@dataclass(frozen=True, eq=False)
class Grid:
    source: str
    sheet: str
    cells: tuple[tuple[str, ...], ...]
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()  # of the file
    struck: frozenset[Cell] = frozenset()  # of the file, whose text is struck through
    merged: Mapping[Cell, Cell] = field(default_factory=dict)  # each covered cell, and the one that covers it
    faults: Mapping[Cell, Message] = field(default_factory=dict)  # why a cell's text is not what was typed
    filed: Mapping[Cell, Cell] = field(default_factory=dict)  # where the file has the cells of a turned table

    @property
    def height(self) -> int:
        return len(self.cells)

    @cached_property
    def width(self) -> int:
        return max(map(len, self.cells), default=0)

    def own(self, row: int, column: int) -> str:
        """Empty under a merged cell, and beyond the end of a row or of the grid."""
        cells = self.cells[row] if 0 <= row < len(self.cells) else ()
        return cells[column].strip() if 0 <= column < len(cells) else ""

    def origin(self, row: int, column: int) -> Cell:
        return self.merged.get((row, column), (row, column))

    def text(self, row: int, column: int) -> str:
        """A merged cell gives its text wherever it reaches."""
        return self.own(*self.origin(row, column)) if self.merged else self.own(row, column)

    def filled(self, row: int, within: range | None = None) -> list[int]:
        """The columns that have text of their own in this row."""
        cells = self.cells[row] if 0 <= row < len(self.cells) else ()
        start, stop = (0, len(cells)) if within is None else (within.start, within.stop)
        return [column for column, cell in enumerate(cells[start:stop], start) if cell and not cell.isspace()]

    def place(self, row: int | None = None, column: int | None = None) -> Place:
        """A turned row is a column of the file, which its last cell stands for."""
        if not self.filed or row is None or (row, 0) not in self.filed:
            return Place(self.source, self.sheet, row, column)
        cell = row, len(self.cells[row]) - 1 if column is None else column
        return Place(self.source, self.sheet, row, column, self.filed.get(cell))


class GridBuilder:
    """Takes the sheets of one file cell by cell, and holds them to the limits. Empty cells cost nothing."""

    def __init__(self, source: str) -> None:
        self.source, self.grids, self._spent = source, list[Grid](), 0
        self.start("")

    def start(self, sheet: str) -> None:
        self._sheet, self._rows, self._merges = sheet, list[list[str]](), list[tuple[range, range]]()
        self._faults: dict[Cell, Message] = {}
        self.hidden_rows: set[int] = set()
        self.struck: set[Cell] = set()

    def put(self, row: int, column: int, text: str, fault: Message | None = None) -> None:
        if not text.isprintable():
            text = text.translate(_INVISIBLE).encode("utf-8", "replace").decode()
        if not (text := text.strip()):
            return
        if row >= limits.ROWS or column >= limits.COLUMNS or len(text) > limits.CELL_LENGTH:
            self._refuse(row, column, text)
        self._rows += [[] for _ in range(self._spend(row + 1 - len(self._rows)))]
        cells = self._rows[row]
        cells += [""] * self._spend(column + 1 - len(cells))
        cells[column] = text
        if fault:
            self._faults[row, column] = fault

    def merge(self, rows: range, columns: range) -> None:
        self._spend(1)
        self._merges.append((rows, columns))

    def finish(self, hidden: bool = False) -> Grid:
        cells, merged = tuple(map(tuple, self._rows)), dict[Cell, Cell]()
        width = max(map(len, cells), default=0)
        for rows, columns in self._merges:
            rows, columns = (
                range(rows.start, min(rows.stop, len(cells))),
                range(columns.start, min(columns.stop, width)),
            )
            if rows and columns:
                self._spend(len(rows) * len(columns))
                # A cell that kept its text under the merge is how some offices fill a merged range.
                covered = ((r, c) for r in rows for c in columns if c >= len(cells[r]) or not cells[r][c])
                merged.update(dict.fromkeys(covered, (rows[0], columns[0])))
        rows_hidden, struck = frozenset(self.hidden_rows), frozenset(self.struck)
        self.grids.append(Grid(self.source, self._sheet, cells, hidden, rows_hidden, struck, merged, self._faults))
        limits.require_sheets(len(self.grids))
        return self.grids[-1]

    def _spend(self, cells: int) -> int:
        if cells > 0:
            self._spent += cells
            if self._spent > limits.CELLS:
                limits.require_within(msg("The number of cells"), self._spent, limits.CELLS)
        return cells

    def _refuse(self, row: int, column: int, text: str) -> None:
        try:
            limits.require_within(msg("The number of rows"), row + 1, limits.ROWS)
            limits.require_within(msg("The number of columns"), column + 1, limits.COLUMNS)
            limits.require_within(msg("The length of a cell"), len(text), limits.CELL_LENGTH)
        except InputError as error:
            raise PlacedError(Place(self.source, self._sheet, row, column), error.problems[0]) from None


class PlacedError(InputError):
    """A fault that knows its cell."""

    def __init__(self, place: Place, cause: Message) -> None:
        super().__init__(msg("{place}: {problem}", place=place.message, problem=cause))
        self.place, self.cause = place, cause


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
