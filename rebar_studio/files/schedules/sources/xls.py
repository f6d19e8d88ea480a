"""Reads the stored values of an Excel 97 to 2003 workbook."""

import io
from typing import Any

import xlrd
from xlrd import compdoc

from rebar_studio.errors import InputError, require
from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.grid import GridBuilder
from rebar_studio.files.schedules.sources.stored_values import number_text
from rebar_studio.text import Message, msg

_LOCKED = msg("This workbook has a password. Save a copy without one")


def read_xls(content: bytes, builder: GridBuilder) -> None:
    try:
        book = xlrd.open_workbook(
            file_contents=_stream(content),
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        limits.require_sheets(book.nsheets)
        for index in range(book.nsheets):
            _read_sheet(book, book.sheet_by_index(index), builder)
            book.unload_sheet(index)
    except InputError:
        raise
    except Exception as error:  # xlrd meets damage with errors of every kind
        raise InputError(_LOCKED if "encrypted" in str(error) else limits.DAMAGED) from None


class _Container(compdoc.CompDoc):  # type: ignore[misc]
    def _get_stream(
        self, mem: bytes, base: int, sat: list[int], size: int, start: int, *rest: Any, **named: Any
    ) -> Any:
        """xlrd would follow a chain of short sectors that loops until memory ran out."""
        sector, steps = start, 0
        while sector >= 0:
            sector, steps = sat[sector], steps + 1
            require(steps <= len(sat), limits.DAMAGED)
        return super()._get_stream(mem, base, sat, size, start, *rest, **named)


def _stream(content: bytes) -> bytes:
    if not content.startswith(compdoc.SIGNATURE[:4]):
        return content
    container = _Container(content, logfile=io.StringIO())
    names = {entry.name for entry in container.dirlist}
    require("EncryptedPackage" not in names, _LOCKED)
    stream: bytes = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    require(stream, msg("This is not an XLSX, XLSM or XLS workbook. Save it from its program as XLSX"))
    require(stream.startswith(b"\x09"), limits.DAMAGED)
    return stream


def _read_sheet(book: Any, sheet: Any, builder: GridBuilder) -> None:
    builder.start(sheet.name)
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                style = book.xf_list[sheet.cell_xf_index(row, column)]
                builder.put(row, column, *_value(book, kind, sheet.cell_value(row, column), style.format_key))
                fonts = {style.font_index, *(font for _, font in sheet.rich_text_runlist_map.get((row, column), ()))}
                if any(book.font_list[font].struck_out for font in fonts if font < len(book.font_list)):
                    builder.struck.add((row, column))
    for top, bottom, left, right in sheet.merged_cells:
        builder.merge(range(top, bottom), range(left, right))
    builder.hidden_rows.update(row for row, about in sheet.rowinfo_map.items() if about.hidden)
    builder.finish(hidden=bool(sheet.visibility))


def _value(book: Any, kind: int, value: Any, format_id: int) -> tuple[str, Message | None]:
    if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        known = book.format_map.get(format_id)
        return number_text(value, format_id, (known and known.format_str) or "")
    if kind == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if value else "FALSE", None
    return xlrd.error_text_from_code.get(value, "#N/A") if kind == xlrd.XL_CELL_ERROR else value, None
