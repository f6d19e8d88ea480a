"""A table that was found in a grid, with the meaning of each of its columns."""

from dataclasses import dataclass, replace

from rebar_studio.files.schedules.grid import Grid, Place
from rebar_studio.files.schedules.tables.meanings import Kind
from rebar_studio.model.notation import Unit


@dataclass(frozen=True)
class Column:
    index: int  # in the grid
    heading: str
    meaning: str | None  # a key of MEANINGS; None where the heading is not known
    unit: Unit | None = None  # as its heading states it
    by_position: bool = False  # no heading says which stretch of the beam it is for


@dataclass(frozen=True)
class Table:
    grid: Grid
    kind: Kind
    heading_rows: range
    rows: range  # all below the headings, whatever they hold
    columns: tuple[Column, ...]
    repeats: frozenset[int] = frozenset()  # the rows in which the headings stand again
    unit: Unit | None = None  # of its sizes, where the user has chosen one
    title_unit: Unit | None = None
    storey: str = ""  # that its title or its sheet names
    included: bool = True

    @property
    def span(self) -> range:
        return range(self.columns[0].index, self.columns[-1].index + 1)

    @property
    def place(self) -> Place:
        return self.grid.place(self.heading_rows.start, self.span.start)

    def with_meaning(self, index: int, meaning: str | None) -> "Table":
        columns = (replace(it, meaning=meaning, by_position=False) if it.index == index else it for it in self.columns)
        return replace(self, columns=tuple(columns))
