"""The public Python API. These names keep working in every later release."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from rebar_studio.arranging.batch import arrange_joints
from rebar_studio.congestion.ranking import check_and_measure
from rebar_studio.errors import InputError
from rebar_studio.files.example import example
from rebar_studio.files.exporting import choose_joints, export_project
from rebar_studio.files.exporting import export_schedules as write_schedules
from rebar_studio.files.findings_file import findings_data
from rebar_studio.files.importing import import_tables
from rebar_studio.files.project_file import load_project, save_project
from rebar_studio.files.sheet_files import Output
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project

__all__ = [
    "InputError",
    "Project",
    "arrange",
    "check",
    "example",
    "export",
    "export_schedules",
    "import_schedules",
    "load",
    "save",
]

_File = str | PathLike[str]


def import_schedules(
    tables: Iterable[_File],
    *,
    code: str = "401-112",
    fc: float = 280,
    fy: float = 4200,
    fyt: float = 4200,
    aggregate: float = 2.0,
    cover: float = 4.0,
    name: str = "",
) -> tuple[Project, list[str]]:
    """The project that these schedules (Excel or text) describe, and what was assumed or skipped."""
    basis = Basis(code=code, fc=float(fc), fy=float(fy), fyt=float(fyt), aggregate=float(aggregate))
    imported = import_tables([Path(table) for table in tables], basis, float(cover), name)
    return imported.project, [str(note) for note in imported.notes]


def load(path: _File) -> Project:
    return load_project(Path(path))


def save(project: Project, path: _File) -> None:
    save_project(project, Path(path))


def arrange(project: Project, *, joints: Iterable[str] = ()) -> Project:
    """The project with the joints of these marks arranged, or else all of them. Clashes may remain."""
    return arrange_joints(project, choose_joints(project, list(joints)))


def check(project: Project) -> dict[str, list[dict[str, Any]]]:
    """What `rebar-studio check --json` prints."""
    return findings_data(check_and_measure(project), project)


def export(
    project: Project,
    path: _File,
    *,
    joints: Iterable[str] = (),
    required: bool = False,
    split: bool = False,
    mono: bool = False,
    dpi: int = Output.dpi,
) -> list[Path]:
    """Writes sheets (`.dxf .pdf .svg .png`), the bar list (`.xlsx .csv`) or cages (`.json`), and returns the files.

    It takes the joints with these marks, the six required, or else all. The sheets follow `project.sheets`.
    """
    chosen = choose_joints(project, list(joints), required)
    return export_project(project, chosen, Path(path), Output(split=split, mono=mono, dpi=dpi))


def export_schedules(project: Project, path: _File) -> list[str]:
    """Writes the member schedules and the joint list (`.xlsx`), and returns what they cannot express."""
    return [str(problem) for problem in write_schedules(project, Path(path))]
