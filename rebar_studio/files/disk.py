"""Reads and writes whole files, and turns what can go wrong into plain messages."""

import errno
import hashlib
import os
import re
import secrets
import shutil
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from rebar_studio.errors import InputError, require, system_cause
from rebar_studio.model.limits import FILE_SIZE
from rebar_studio.text import msg

Result = TypeVar("Result")

_DRAFT = re.compile(r"\.rebar-[0-9a-f]{12}\.tmp")
_STALE = 600  # seconds; a younger draft may be another program's, still being written
_LOCKS_PASS = os.name == "nt"
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)  # seconds
_LONGEST_NAME = 180  # bytes; of 255, which leaves room for a sheet number and a suffix
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def read_bytes(path: Path) -> bytes:
    try:
        require(not path.is_dir(), msg("This is a folder, not a file"))
        return _patiently(partial(_read, path))
    except InputError as error:
        raise error.at(path) from None
    except (OSError, ValueError) as error:
        raise InputError(msg("Cannot be read: {cause}", cause=system_cause(error))).at(path) from None


def _read(path: Path) -> bytes:
    too_large = msg("The file is too large to be a schedule or a project: the limit is {n} MB", n=FILE_SIZE // 10**6)
    require(path.stat().st_size <= FILE_SIZE, too_large)
    content = bytearray()
    with path.open("rb") as file:
        while piece := file.read(1 << 22):  # a pipe does not say how long it is
            content += piece
            require(len(content) <= FILE_SIZE, too_large)
    return bytes(content)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_file(path: Path) -> bool:
    """Also False where `Path.is_file` raises: for too long a name, or a folder that may not be read."""
    return os.path.isfile(path)  # noqa: PTH113


def write_bytes(path: Path, content: bytes) -> None:
    """Writes beside the file and then swaps, so that a failure leaves any earlier file whole."""
    write_files({path: content})


def write_files(contents: Mapping[Path, bytes]) -> None:
    """All or none. Every draft is on the disk before any file is replaced, and a swap that fails undoes the others."""
    with ExitStack() as drafts:
        swaps = []
        for number, (path, content) in enumerate(contents.items(), 1):
            with _writing(path):
                target = Path(os.path.realpath(path))
                draft = drafts.enter_context(_draft(target, content))
                undoable = number < len(contents) and target.exists()
                earlier = drafts.enter_context(_draft(target, target.read_bytes())) if undoable else None
                swaps.append(_Swap(path, target, draft, earlier))
        _swap_all(swaps)
    for written in {swap.target.parent: swap.target for swap in swaps}.values():
        _flush_folder(written.parent)
        _sweep_beside(written)


class _Swap(NamedTuple):
    path: Path  # as the user knows it
    target: Path  # where any link leads
    draft: Path
    earlier: Path | None  # a copy of what it replaces

    def undo(self) -> None:
        with suppress(OSError):
            _patiently(partial(self.earlier.replace, self.target) if self.earlier else self.target.unlink)


def _swap_all(swaps: list[_Swap]) -> None:
    with ExitStack() as undoing:
        for swap in swaps:
            with _writing(swap.path):
                _patiently(partial(swap.draft.replace, swap.target))
            if swap is not swaps[-1]:
                undoing.callback(swap.undo)
        undoing.pop_all()


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(path) from None
    except (OSError, ValueError) as error:
        raise InputError(msg("Cannot be written: {cause}", cause=system_cause(error))).at(path) from None


@contextmanager
def _draft(target: Path, content: bytes) -> Iterator[Path]:
    require(not target.is_dir(), msg("This is a folder, not a file"))
    if target.exists():
        require(target.is_file(), msg("This is a device, not a file"))
        require(os.access(target, os.W_OK), msg("Cannot be written: {cause}", cause=msg("the file is read-only")))
    draft = target.parent / f".rebar-{secrets.token_hex(6)}.tmp"
    try:
        file = draft.open("xb")
    except PermissionError:
        raise OSError(errno.EROFS, "read-only") from None
    try:
        with file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _patiently(act: Callable[[], Result]) -> Result:
    """On Windows a virus scanner, or a program that keeps a folder in step, holds a file for a moment."""
    for pause in _PAUSES:
        try:
            return act()
        except PermissionError:
            if not _LOCKS_PASS:
                raise
        time.sleep(pause)
    return act()


def _flush_folder(folder: Path) -> None:
    """So that the swap outlasts a power cut. Windows does not open folders, and journals the swap itself."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _sweep_beside(written: Path) -> None:
    """Removes the drafts of killed saves. Their age is taken from the new file, since a server has its own clock."""
    with suppress(OSError):
        now = written.stat().st_mtime
        for draft in written.parent.glob(".rebar-*.tmp"):
            with suppress(OSError):
                if _DRAFT.fullmatch(draft.name) and now - draft.stat().st_mtime > _STALE:
                    draft.unlink()


def file_name(name: str) -> str:
    """A name that a user typed, as one file's name on any system. Long names that differ stay different."""
    safe = re.sub(r'[<>:"/\\|?*\x00-\x1f\x7f\ud800-\udfff]', "_", name)
    safe = re.sub(r"^[. ]+|[. ]+$", lambda found: "_" * len(found[0]), safe) or "_"
    if len(encoded := safe.encode()) > _LONGEST_NAME:
        safe = f"{encoded[: _LONGEST_NAME - 9].decode(errors='ignore')}~{digest(encoded)[:8]}"
    return f"_{safe}" if _DEVICE.match(safe) else safe
