"""Recovery copies. Each has a lock, held by the program that writes or offers it, so two windows never share one."""

import json
import secrets
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile

from rebar_studio.errors import InputError
from rebar_studio.files.disk import is_file, write_files
from rebar_studio.files.project_file import SUFFIX, project_bytes
from rebar_studio.model.project import Project
from rebar_studio.text import msg


class Origin(NamedTuple):
    """Of the work in a copy."""

    name: str = ""
    path: str = ""  # of the user's file, if there is one
    digest: str = ""  # of that file, as it was opened or last saved


class Copy:
    """An ordinary project file, with its origin in a file beside it."""

    def __init__(self, folder: Path, name: str = "") -> None:
        self.file = folder / f"{name or secrets.token_hex(8)}{SUFFIX}"
        self._note, self._lock = self.file.with_suffix(".json"), QLockFile(str(self.file.with_suffix(".lock")))

    def take(self) -> bool:
        """False while a running program has it. The lock of one that has died is broken."""
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def write(self, project: Project, origin: Origin) -> None:
        with suppress(OSError):  # writing says what is wrong
            self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not self.take():
            raise InputError(msg("The folder cannot be written to")).at(self.file.parent)
        write_files({self._note: json.dumps(origin._asdict()).encode(), self.file: project_bytes(project)})

    def discard(self) -> None:
        if self._lock.isLocked():
            with suppress(OSError):
                self.file.unlink(missing_ok=True)
                self._note.unlink()
            self.release()

    @property
    def origin(self) -> Origin:
        """The work is still worth having if this is lost."""
        try:
            return Origin(*map(str, Origin(**json.loads(self._note.read_bytes()))))
        except (OSError, ValueError, TypeError):
            return Origin()

    @property
    def written(self) -> datetime:
        return datetime.fromtimestamp(self.file.stat().st_mtime)


def abandoned(folder: Path) -> list[Copy]:
    """The copies that no running program has, newest first. They are taken: release or discard each."""
    copies = (Copy(folder, file.stem) for file in folder.glob(f"*{SUFFIX}"))
    return sorted((it for it in copies if it.take() and is_file(it.file)), key=lambda it: it.written, reverse=True)
