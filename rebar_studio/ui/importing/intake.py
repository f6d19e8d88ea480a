"""The files and pastes of an import, and the tables in them as the user has corrected them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rebar_studio.errors import InputError
from rebar_studio.files.schedules.cells import is_value
from rebar_studio.files.schedules.grid import Grid, Place, PlacedError
from rebar_studio.files.schedules.results import Note
from rebar_studio.files.schedules.sources.opening import pasted_grids, read_grids
from rebar_studio.files.schedules.tables.finding import find_tables, table_at
from rebar_studio.files.schedules.tables.table import Table
from rebar_studio.text import msg


@dataclass(eq=False)
class Part:
    """A table, or a whole sheet in which none was found."""

    table: Table
    found: bool = True


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    grids: Sequence[Grid] = ()
    parts: Sequence[Part] = ()
    fault: Note | None = None  # why it cannot be read

    @property
    def tables(self) -> list[Table]:
        return [part.table for part in self.parts if part.found or part.table.included]


def source_of(origin: Path | str, name: str) -> Source:
    """Of a file, or of pasted text."""
    try:
        grids = read_grids(origin) if isinstance(origin, Path) else pasted_grids(origin, name)
        tables = find_tables(grids)
    except PlacedError as error:
        return Source(name, fault=Note(error.place, error.cause))
    except InputError as error:
        return Source(name, fault=Note(Place(name), msg("{what}", what=error.problems[0])))
    parts = []
    for grid in (grid for grid in grids if grid.cells):
        parts += [Part(table) for table in tables if table.grid is grid] or [Part(_whole(grid), found=False)]
    return Source(name, grids, parts)


def _whole(grid: Grid) -> Table:
    first = next((row for row in range(min(grid.height, 50)) if any(map(is_value, grid.cells[row]))), 1)
    return replace(table_at(grid, heading_above(first), "column"), included=False)


def heading_above(row: int) -> range:
    return range(max(row - 1, 0), row)


def short_name(source: str) -> str:
    return Path(source).name
