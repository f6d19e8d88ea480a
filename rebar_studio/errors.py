"""The one error that bad input raises."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from rebar_studio.text import Message, msg

_CAUSES = {
    code: cause
    for cause, *codes in (
        (msg("the file or its folder does not exist"), errno.ENOENT, errno.ENOTDIR),
        (msg("the folder is read-only"), errno.EROFS),
        (msg("the disk is full"), errno.ENOSPC, errno.EDQUOT),
        (msg("a file or folder of that name is in the way"), errno.EEXIST, errno.EISDIR),
        (msg("the disk or the network drive does not answer"), errno.EIO, errno.ENODEV, errno.ESTALE, errno.ETIMEDOUT),
    )
    for code in codes
}


class InputError(ValueError):
    """Something the user can put right. Its text is complete, one line for each problem."""

    def __init__(self, *problems: Message) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def at(self, place: object) -> "InputError":
        """The same problems, each led by where it lies."""
        return InputError(*(msg("{place}: {problem}", place=place, problem=p) for p in self.problems))


class InputErrorAt(InputError):
    """One that can be pointed at in a drawing."""

    def __init__(self, problem: Message, point: complex) -> None:
        super().__init__(problem)
        self.point = point


def require(condition: object, problem: Message) -> None:
    if not condition:
        raise InputError(problem)


def require_range(what: Message, value: float, low: float, high: float) -> None:
    """Also refuses NaN, which compares false with everything."""
    if not low <= value <= high:
        shown = f"{value:g}" if isinstance(value, float) else str(value)[:20]
        problem = msg("{what} must be from {low} to {high}, not {value}", what=what, low=low, high=high, value=shown)
        raise InputError(problem)


@contextmanager
def loading_qt() -> Iterator[None]:
    """Round an import of Qt, which fails on a Linux that lacks its libraries."""
    try:
        yield
    except ImportError as error:
        problem = msg("Qt cannot be loaded: {cause}. The README names the libraries that it needs", cause=str(error))
        raise InputError(problem) from None


def brief(error: BaseException) -> str:
    """An unexpected error on one short line."""
    return " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")[:200]


def system_cause(error: OSError | ValueError) -> Message:
    """Why a file could not be used. The system's own words for it are English, or not, whatever our language."""
    if isinstance(error, ValueError) or error.errno in (errno.ENAMETOOLONG, errno.EINVAL):
        return msg("the name is too long, or has a character that is not allowed")
    if isinstance(error, PermissionError) or error.errno == errno.EBUSY:
        return msg("it is protected, or open in another program")
    code = error.errno or 0
    return _CAUSES.get(code) or msg("the system reports the error {code}", code=errno.errorcode.get(code, code))
