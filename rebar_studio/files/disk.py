"""Reads and writes whole files, and turns what can go wrong into plain messages."""

import errno
import os
import re
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from rebar_studio.errors import InputError
from rebar_studio.text import Message, msg

_GREATEST_SIZE = 200_000_000


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(msg("This is a folder, not a file")).at(path)
        if path.stat().st_size > _GREATEST_SIZE:
            raise InputError(msg("The file is too large to be a schedule or a project")).at(path)
        return path.read_bytes()
    except OSError as error:
        raise InputError(msg("Cannot be read: {cause}", cause=_cause(error))).at(path) from None


def write_bytes(path: Path, content: bytes) -> None:
    """Writes beside the file and then swaps, so that a failure leaves any earlier file whole."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".rebar-{secrets.token_hex(6)}.tmp"
    try:
        if target.is_dir():
            raise InputError(msg("This is a folder, not a file")).at(path)
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(msg("Cannot be written: {cause}", cause=_cause(error))).at(path) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def file_name(name: str) -> str:
    """A name that a user typed, without the characters that a file's name cannot have."""
    return re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name)


def _cause(error: OSError) -> Message | str:
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return msg("the file or its folder does not exist")
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return msg("it is protected, or open in another program")
    return msg("the disk is full") if error.errno == errno.ENOSPC else error.strerror or str(error)
