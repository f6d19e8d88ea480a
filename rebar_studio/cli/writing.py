"""What the commands share in writing files and warnings."""

import os
import sys
from pathlib import Path

from rebar_studio.errors import InputError
from rebar_studio.files.project_file import back_up, holds_other_data, save_project
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr


def warn(message: object) -> None:
    if sys.stderr:  # None in a windowed build
        print(message, file=sys.stderr)


def require_writable(path: Path) -> None:
    if holds_other_data(path):
        raise InputError(msg("This file is not a project that this version can read, so it is not overwritten")).at(
            path
        )


def save(project: Project, path: Path) -> int:
    require_writable(path)
    if backup := back_up(path, project):
        warn(tr("The project that was there is kept as {file}", file=backup))
    save_project(project, path)
    print(
        tr(
            "Wrote {file}. Sections: {sections}. Joints: {joints}.",
            file=path,
            sections=len(project.sections),
            joints=len(project.joints),
        )
    )
    return 0


def require_other_file(output: Path, project: Path) -> None:
    if os.path.exists(output) and output.samefile(project):  # noqa: PTH110  Path.exists raises on too long a name
        raise InputError(msg("This is the project itself, so it is not overwritten")).at(output)
