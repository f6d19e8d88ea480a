"""Reads tables into members and joints. A bad row does not hide the next, and no row goes unmentioned."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from rebar_studio.errors import require_range
from rebar_studio.files.schedules.grid import Grid, Place, PlacedError
from rebar_studio.files.schedules.ids import identified
from rebar_studio.files.schedules.readers.beams import BeamReader
from rebar_studio.files.schedules.readers.columns import ColumnReader
from rebar_studio.files.schedules.readers.entries import entries_of, is_absent
from rebar_studio.files.schedules.readers.joints import JointReader, Known
from rebar_studio.files.schedules.readers.names import named
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.results import Note, Reading
from rebar_studio.files.schedules.tables.table import Table
from rebar_studio.model.project import Project
from rebar_studio.model.section import require_cover
from rebar_studio.progress import Pulse, unheard
from rebar_studio.text import Message, msg

_NO_HEADINGS = msg(
    "No known headings. A column schedule has 柱編號, a beam schedule 梁寬 or RC梁寬, and a joint list column_below"
)
_NO_ROWS = msg("There are no rows below the headings")
_MOST_STRAY_ROWS = 50  # of a sheet, listed one by one


def read_tables(
    grids: Sequence[Grid],
    tables: Sequence[Table],
    cover: float = 4.0,
    storey_height: float | None = None,
    known: Project | None = None,
    pulse: Pulse = unheard,
) -> Reading:
    """Schedules seldom give covers or heights, so these go to every member.

    Joint lists may name members of `known`, and members take the ids that they have there. `pulse` may raise to cancel.
    """
    require_cover(cover)
    if storey_height is not None:
        require_range(msg("The storey height (cm)"), storey_height, 100, 10_000)
    reading, places = Reading(), dict[tuple[str, str], Place]()
    _note_unread(reading, grids, tables)
    for table in tables:
        if table.included and table.kind != "joint":
            with _noting(reading):
                _read_members(Rows(table, reading), cover, storey_height, places, pulse)
    if known:
        reading.members[:] = identified(reading.members, known)
    members, faulty = Known(reading.members, known), len(reading.problems)
    for table in tables:
        if table.included and table.kind == "joint":
            with _noting(reading):
                _read_joints(Rows(table, reading), members, places)
    if faulty:  # joints on members that failed would only repeat the fault
        reading.problems[faulty:] = [
            it for it in reading.problems[faulty:] if not it.text.template.startswith("There is no ")
        ]
    _require_something(reading, tables)
    order = {(grid.source, grid.sheet): n for n, grid in enumerate(grids)}
    for notes in (reading.skipped, reading.problems):
        notes.sort(key=lambda note: (order.get((note.place.source, note.place.sheet), -1), note.place.row or 0))
    return reading


@contextmanager
def _noting(reading: Reading) -> Iterator[None]:
    try:
        yield
    except PlacedError as error:
        reading.problems.append(Note(error.place, error.cause))


def _read_members(
    rows: Rows, cover: float, height: float | None, places: dict[tuple[str, str], Place], pulse: Pulse
) -> None:
    reader = ColumnReader(rows, cover, height) if rows.table.kind == "column" else BeamReader(rows, cover)
    for entry in named(rows, reader.entries()):
        pulse()
        if not is_absent(rows, entry):
            with _noting(rows.reading):
                member = reader.member(entry)
                _require_first(places, member.kind, member.name, member.place)
                rows.reading.members.append(member)
                rows.reading.assumptions += [Note(member.place, it, member.name) for it in dict.fromkeys(entry.assumed)]


def _read_joints(rows: Rows, known: Known, places: dict[tuple[str, str], Place]) -> None:
    reader = JointReader(rows, known)
    for entry in entries_of(rows):
        with _noting(rows.reading):
            listed = reader.joint(entry)
            _require_first(places, "joint", listed.joint.mark, listed.place)
            rows.reading.joints.append(listed)


def _require_first(places: dict[tuple[str, str], Place], kind: str, name: str, place: Place) -> None:
    if (first := places.setdefault((kind, name), place)) is not place:
        raise PlacedError(place, msg("{name} was already given in {place}", name=name, place=first.message))


def _require_something(reading: Reading, tables: Sequence[Table]) -> None:
    """An empty table is a fault only where its file has nothing else."""
    used = {id(it.table) for it in reading.members} | {id(it.table) for it in reading.joints}
    sources = {table.grid.source for table in tables if id(table) in used}
    faulty = {note.place.source for note in reading.problems}
    for table in tables:
        if table.included and id(table) not in used and table.grid.source not in faulty:
            if table.grid.source in sources:
                reading.skipped.append(Note(table.place, _NO_ROWS))
            elif table.kind != "joint" or not faulty:
                reading.problems.append(Note(replace(table.place, row=None), _NO_ROWS))


def _note_unread(reading: Reading, grids: Sequence[Grid], tables: Sequence[Table]) -> None:
    found = {table.grid.source for table in tables if table.included or not table.grid.hidden}
    for source in dict.fromkeys(grid.source for grid in grids if grid.source not in found):
        hidden = any(table.grid.source == source for table in tables)
        cause = msg("Its only schedules are on hidden sheets. Unhide those that are wanted") if hidden else _NO_HEADINGS
        reading.problems.append(Note(Place(source), cause))
    for grid in grids:
        own = [table for table in tables if table.grid is grid]
        if any(table.included for table in own):
            reading.skipped += [
                Note(it.place, msg("This table is not read as a schedule")) for it in own if not it.included
            ]
            reading.skipped += [Note(grid.place(*cell), reason) for cell, reason in _strays(grid, own)]
        elif grid.cells and grid.source in found:
            reason = msg("The sheet is hidden") if grid.hidden else msg("No schedule is read from here")
            reading.skipped.append(Note(grid.place(), reason))


def _strays(grid: Grid, tables: Sequence[Table]) -> Iterator[tuple[tuple[int, int], Message]]:
    """Titles, and whatever else lies outside every table."""
    spans: dict[int, list[range]] = {}
    for table in tables:
        for row in range(table.heading_rows.start, table.rows.stop):
            spans.setdefault(row, []).append(table.span)
    cells = []
    for row in range(grid.height):
        inside = {column for span in spans.get(row, ()) for column in span}
        cells += [(row, column) for column in grid.filled(row) if column not in inside][:1]
    for cell in cells[:_MOST_STRAY_ROWS]:
        yield cell, msg('Outside any table: "{text}"', text=grid.own(*cell)[:40])
    if rest := cells[_MOST_STRAY_ROWS:]:
        yield rest[0], msg("{count} more rows have text outside any table", count=len(rest))
