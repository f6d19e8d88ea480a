"""Saves that keep the project which they replace."""

import os
from itertools import count
from pathlib import Path
from typing import NamedTuple

from rebar_studio.errors import InputError
from rebar_studio.files.disk import digest, write_bytes, write_files
from rebar_studio.files.project_file import project_bytes, replaceable_content
from rebar_studio.model.project import Project

BACKUP_SUFFIX = ".bak"


class Saved(NamedTuple):
    digest: str
    no_backup: InputError | None = None  # why the previous save could not be kept


def backup_of(path: Path) -> Path:
    return path.parent / (path.name + BACKUP_SUFFIX)


def save_with_backup(project: Project, path: Path) -> Saved:
    """Keeps one previous save. A save that changes nothing leaves the backup as it is."""
    earlier, content, no_backup = replaceable_content(path), project_bytes(project), None
    if _would_be_lost(earlier, content):
        try:
            write_files({backup_of(path): earlier, path: content})
            return Saved(digest(content))
        except InputError as error:  # the new work matters more; if the fault is the project's, it recurs below
            no_backup = error
    write_bytes(path, content)
    return Saved(digest(content), no_backup)


def save_with_numbered_copy(project: Project, path: Path) -> Path | None:
    """For commands, which replace a file without asking. Gives the copy, if one was needed. None is overwritten."""
    earlier, content = replaceable_content(path), project_bytes(project)
    if not _would_be_lost(earlier, content):
        write_bytes(path, content)
        return None
    names = (path.with_name(f"{path.stem}.old{n}{path.suffix}") for n in count(1))
    copy = next(name for name in names if not os.path.lexists(name))
    write_files({copy: earlier, path: content})
    return copy


def _would_be_lost(earlier: bytes, content: bytes) -> bool:
    return bool(earlier.strip()) and earlier != content
