"""Turns a file or pasted text into grids. A file is known by its content, whatever its suffix says."""

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from rebar_studio.errors import InputError, require
from rebar_studio.files.disk import read_bytes
from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.grid import Grid, GridBuilder, PlacedError
from rebar_studio.files.schedules.sources import delimited
from rebar_studio.files.schedules.tables.transposing import transposed

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".csv", ".tsv", ".txt")
_XLS = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08")


def read_grids(path: Path) -> list[Grid]:
    """One for each sheet."""
    with suppress(OSError):  # reading it will say why
        size = path.stat().st_size
        _built(str(path), lambda _: limits.require_file_size(size))
    return grids_of(read_bytes(path), str(path))


def grids_of(content: bytes, source: str) -> list[Grid]:
    return _built(source, lambda builder: _read(content, builder))


def pasted_grids(text: str, name: str) -> list[Grid]:
    return _built(name, lambda builder: _read_text(text, builder))


def _built(source: str, read: Callable[[GridBuilder], None]) -> list[Grid]:
    builder = GridBuilder(source)
    try:
        read(builder)
        return list(map(transposed, builder.grids))
    except PlacedError:
        raise
    except InputError as error:
        raise error.at(source) from None


def _read(content: bytes, builder: GridBuilder) -> None:
    limits.require_file_size(len(content))
    if content.startswith(b"PK\x03\x04"):
        from rebar_studio.files.schedules.sources.xlsx import read_xlsx

        read_xlsx(content, builder)
    elif content.startswith(_XLS):
        from rebar_studio.files.schedules.sources.xls import read_xls

        read_xls(content, builder)
    else:
        _read_text(delimited.decode(content), builder)
    require(builder.grids, limits.DAMAGED)


def _read_text(text: str, builder: GridBuilder) -> None:
    limits.require_file_size(len(text))
    if re.match(r"\s*<(\?xml|!doctype|!--|html|head|meta|body|style|table|workbook)", text[:1000], re.IGNORECASE):
        from rebar_studio.files.schedules.sources.markup import read_markup

        read_markup(text, builder)
    else:
        delimited.read_delimited(text, builder)
