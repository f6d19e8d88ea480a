"""A CSV file as a grid of cells that know where they came from."""

import codecs
import csv
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from rebar_studio.errors import InputError
from rebar_studio.files.disk import read_bytes
from rebar_studio.model.notation import plain
from rebar_studio.text import Message, msg

Value = TypeVar("Value")


@dataclass(frozen=True)
class Table:
    path: Path
    cells: tuple[tuple[str, ...], ...]

    def text(self, row: int, column: int) -> str:
        """Empty beyond the end of a row or of the table."""
        cells = self.cells[row] if row < len(self.cells) else ()
        return cells[column].strip() if column < len(cells) else ""

    def is_empty(self, row: int) -> bool:
        return not any(cell.strip() for cell in self.cells[row])

    def find(self, row: int, *names: str) -> int | None:
        """The first column whose cell in this row is one of these names, however it is spaced or cased."""
        wanted, cells = {_key(name) for name in names}, self.cells[row] if row < len(self.cells) else ()
        return next((column for column, cell in enumerate(cells) if _key(cell) in wanted), None)

    def place(self, row: int, column: int | None = None) -> Message:
        if column is None:
            return msg("{file}, row {row}", file=self.path, row=row + 1)
        return msg("{file}, row {row}, column {column}", file=self.path, row=row + 1, column=_letters(column))

    @contextmanager
    def blaming(self, row: int, column: int | None = None) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise error.at(self.place(row, column)) from None

    def read(self, row: int, column: int, parse: Callable[[str], Value]) -> Value:
        with self.blaming(row, column):
            return parse(self.text(row, column))


def read_table(path: Path) -> Table:
    text = _decode(path, read_bytes(path))
    first = text.lstrip()[:4000]
    delimiter = max(",\t;", key=first.count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    try:
        return Table(path, tuple(map(tuple, reader)))
    except csv.Error:
        place = msg("{file}, row {row}", file=path, row=reader.line_num)
        raise InputError(msg("A quotation mark is not closed, or stands inside a cell")).at(place) from None


def _decode(path: Path, content: bytes) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(msg("This is an Excel workbook. Save the sheet as CSV and import that")).at(path)
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if wide else ("utf-8-sig", "cp950"):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text
    raise InputError(msg("This is not a text file in UTF-8, UTF-16 or Big5")).at(path)


def _key(text: str) -> str:
    return plain(text).replace("_", "").removesuffix("(CM)")


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
