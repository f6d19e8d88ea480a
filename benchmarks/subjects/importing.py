"""`import` of the building from a cold start, and of ten times as many members."""

import csv
from collections.abc import Iterator
from pathlib import Path

from benchmarks.building import Building
from benchmarks.table import Row, quantity
from benchmarks.timing import Run, command, typical
from rebar_studio.files.schedules.sources.opening import read_grids
from rebar_studio.files.schedules.tables.finding import find_tables
from rebar_studio.files.schedules.tables.table import Table


def _tenfold(table: Table, path: Path) -> Path:
    """Each copy of a member gets a name and a width of its own, so that none is answered from a cache."""
    at, rows = {column.meaning: column.index for column in table.columns}, list(map(list, table.grid.cells))
    for copy in range(1, 1 if table.kind == "joint" else 10):
        for row in (list(table.grid.cells[n]) for n in table.rows):
            if row and row[at["mark"]]:
                row[at["mark"]] += f"_{copy}"
                row[at["width"]] = str(float(row[at["width"]]) + copy / 10)
            rows.append(row)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def _imported(paths: list[Path], output: Path) -> Run:
    output.unlink(missing_ok=True)
    return command("import", *paths, "-o", output)


def measure(building: Building) -> Iterator[Row]:
    tables = [table for path in building.tables for table in find_tables(read_grids(path))]
    more = [_tenfold(table, building.folder / f"tenfold-{n}.csv") for n, table in enumerate(tables)]
    output = building.folder / "imported.rebar"
    once, tenfold = typical(lambda: _imported(building.tables, output)), typical(lambda: _imported(more, output))
    yield Row("Building: `import`", once.seconds, "s", 2)
    for what, unit, few, many in (
        ("time", "s", once.seconds, tenfold.seconds),
        ("peak memory", "MB", once.megabytes, tenfold.megabytes),
    ):
        note = f"{quantity(many, unit)} against {quantity(few, unit)}"
        yield Row(f"Ten times as many members: {what}", many / few, "×", 12, note=note)
