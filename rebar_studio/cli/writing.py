"""What the commands share in writing files and warnings."""

import os
import sys
from pathlib import Path

from rebar_studio.errors import InputError
from rebar_studio.files.backups import save_with_numbered_copy
from rebar_studio.files.project_file import replaceable_content
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr


def warn(message: object) -> None:
    if sys.stderr:  # None in a windowed build
        print(message, file=sys.stderr)


def require_writable(path: Path) -> None:
    """So that a refusal comes before long work, not after it."""
    replaceable_content(path)


def save(project: Project, path: Path) -> int:
    if copy := save_with_numbered_copy(project, path):
        warn(tr("The project that was there is kept as {file}", file=copy))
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
