"""Makes a project from schedules and a joint list. Each table is known by its headings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rebar_studio.assets import resource
from rebar_studio.codes import edition_for
from rebar_studio.errors import InputError
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.results import Reading
from rebar_studio.files.schedules.sources.opening import read_grids
from rebar_studio.files.schedules.tables.finding import find_tables
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from rebar_studio.text import Message, msg, tr

_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Imported:
    project: Project
    assumptions: tuple[Message, ...]
    skipped: tuple[Message, ...] = ()

    @property
    def notes(self) -> tuple[Message, ...]:
        return (*self.assumptions, *(msg("Skipped: {what}", what=it) for it in self.skipped))


def import_tables(
    paths: Sequence[Path], basis: Basis, cover: float = 4.0, name: str = "", storey_height: float | None = None
) -> Imported:
    edition_for(basis)
    return project_of(read_files(paths, cover, storey_height), basis, name)


def read_files(
    paths: Sequence[Path], cover: float = 4.0, storey_height: float | None = None, known: Project | None = None
) -> Reading:
    """Names the faults of every file and row in one error."""
    grids, tables, unreadable = [], [], list[Message]()
    for path in paths:
        try:
            sheets = read_grids(path)
            tables += find_tables(sheets)
            grids += sheets
        except InputError as error:
            unreadable += error.problems
    if unreadable:  # joints on the members of those files would only repeat the fault
        grids = [grid for grid in grids if not any(it.grid is grid and it.kind == "joint" for it in tables)]
        tables = [table for table in tables if table.grid in grids]
    reading = read_tables(grids, tables, cover, storey_height, known)
    _refuse([*unreadable, *(note.message for note in reading.problems)])
    return reading


def project_of(reading: Reading, basis: Basis, name: str = "") -> Imported:
    require_no_problems(reading)
    project = Project(
        name=name[:80],
        basis=basis,
        sections=tuple(section for member in reading.members for section in member.sections),
        beams=tuple(member.beam for member in reading.members if member.beam),
        joints=tuple(listed.joint for listed in reading.joints),
    )
    return Imported(project, *(tuple(it.message for it in notes) for notes in (reading.assumptions, reading.skipped)))


def require_no_problems(reading: Reading) -> None:
    _refuse([note.message for note in reading.problems])


def _refuse(problems: Sequence[Message]) -> None:
    if problems:
        rest = len(problems) - _MOST_PROBLEMS
        raise InputError(*problems[:_MOST_PROBLEMS], *([msg("… and {count} more", count=rest)] if rest > 0 else []))


def school() -> Project:
    """An invented four-storey school with the six required joints, as its schedules give it."""
    paths = [resource("example", f"{name}.csv") for name in ("columns", "beams", "joints")]
    return replace(import_tables(paths, Basis(), storey_height=360.0).project, name=tr("Example school"))
