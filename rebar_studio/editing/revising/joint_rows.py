"""Joints as the rows of a table that the user types or pastes into."""

from collections.abc import Sequence
from dataclasses import replace

from rebar_studio.editing.revising.figures import NOTHING, OFFSETS, joint_figures
from rebar_studio.files.importing import require_no_problems
from rebar_studio.files.schedules.grid import Grid
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.results import Reading
from rebar_studio.files.schedules.sources.opening import pasted_grids
from rebar_studio.files.schedules.tables.finding import find_tables
from rebar_studio.files.schedules.tables.table import Column, Table
from rebar_studio.model.joint import ANCHORAGES, LEVELS, SIDES, Joint
from rebar_studio.model.project import Project
from rebar_studio.text import tr

KEYS = ("mark", "level", "column_below", "column_above", *SIDES, *OFFSETS, "anchorage")


def row_of_joint(project: Project, joint: Joint) -> list[str]:
    return ["" if it == NOTHING else str(it) for it in joint_figures(joint, project.section_by_id).values()]


def choices(project: Project, key: str) -> list[str]:
    if key in ("level", "anchorage"):
        return [str(title) for title in (LEVELS.values() if key == "level" else ANCHORAGES.values())]
    member = "beam" if key in SIDES else "column" if key.startswith("column") else None
    return list(dict.fromkeys(section.name for section in project.sections if section.member == member))


def read_rows(project: Project, rows: Sequence[Sequence[str]]) -> Reading:
    """A row that a file's reader would skip is a problem here, since it was typed to be a joint."""
    if not any(cell.strip() for row in rows for cell in row):
        return Reading()
    grid = Grid(tr("Joints"), "", tuple(map(tuple, rows)))
    columns = tuple(Column(n, key, key, "cm") for n, key in enumerate(KEYS))
    reading = read_tables([grid], [Table(grid, "joint", range(0), range(len(rows)), columns)], known=project)
    return replace(reading, problems=[*reading.problems, *reading.skipped])


def listed_rows(project: Project, text: str) -> list[list[str | None]]:
    """The joints of a pasted list that has headings, with None for what it has no column for. Empty without any."""
    grids = pasted_grids(text, tr("Paste")) if text.strip() else []
    tables = [table for table in find_tables(grids) if table.kind == "joint"]
    if not tables:
        return []
    reading = read_tables(grids, tables, known=project)
    require_no_problems(reading)
    rows = ((it, zip(KEYS, row_of_joint(project, it.joint), strict=True)) for it in reading.joints)
    return [[cell if it.has(key) or key == "level" else None for key, cell in row] for it, row in rows]
