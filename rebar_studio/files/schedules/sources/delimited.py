"""Reads CSV and its kin, in the encodings that Excel writes."""

import codecs
import csv
import io
import re

from rebar_studio.errors import InputError
from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.grid import GridBuilder, Place, PlacedError
from rebar_studio.text import msg

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_TRADE = re.compile("[柱梁樑筋樓楼層层號号編编寬宽頭头]")
_SAMPLE = 20_000  # characters


def decode(content: bytes) -> str:
    """Big5 and GBK bytes often pass as each other, so the one that spells the trade's words is taken."""
    texts = []
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if len(re.findall("[\0-\x08]", text[:_SAMPLE])) <= len(text[:_SAMPLE]) / 10:
            if encoding.startswith("utf"):
                return text
            texts.append(text)
    if not texts:
        raise InputError(msg("This is not an Excel workbook, and not a text file in UTF-8, UTF-16 or Big5"))
    return max(texts, key=lambda text: len(_TRADE.findall(text[:_SAMPLE])))


def _encodings(content: bytes) -> list[str]:
    if marked := [encoding for mark, encoding in _MARKS.items() if content.startswith(mark)]:
        return marked[:1]
    even, odd = (content[start:_SAMPLE:2].count(0) for start in (0, 1))
    if max(even, odd) > len(content[:_SAMPLE]) / 8 > min(even, odd):
        return ["utf-16-le" if odd > even else "utf-16-be"]
    if len(re.findall(b"[\x80-\xff]{2}", content[:_SAMPLE])) < 2:  # a lone × or Ø, from an English Windows
        return ["utf-8", "cp1252", "cp950"] if not re.search(b"[\x80-\xff]{2}", content) else ["utf-8", "cp950"]
    return ["utf-8", "cp950", "big5hkscs", "gb18030"]


def read_delimited(text: str, builder: GridBuilder) -> None:
    text = text.removeprefix("\ufeff").replace("\0", "")
    if told := re.match(r'"?sep=([^\r\n"])"?[\r\n]', text, re.IGNORECASE):
        text, delimiter = text[told.end() - 1 :], told[1]
    else:
        delimiter = _delimiter(text[:_SAMPLE].lstrip("\r\n"))
    if delimiter == " ":
        text = re.sub("[ \u3000]+", " ", text)
    try:
        rows = _rows(text, delimiter, csv.QUOTE_MINIMAL, builder.source)
    except PlacedError:
        if delimiter != "\t":
            raise
        rows = _rows(text, delimiter, csv.QUOTE_NONE, builder.source)  # Excel's clipboard leaves a lone " bare
    for row, cells in rows:
        if delimiter == "|" and all(re.fullmatch(r"\s*(:?-{3,}:?\s*)?", cell) for cell in cells):
            continue  # the rule under a Markdown heading
        for column, cell in enumerate(cells):
            if cell:
                builder.put(row, column, cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell)
    builder.finish()


def _delimiter(sample: str) -> str:
    best = max(",\t;|，", key=sample.count)
    return best if sample.count(best) > sample.count("\n") / 2 or " " not in sample else " "


def _rows(text: str, delimiter: str, quoting: int, source: str) -> list[tuple[int, list[str]]]:
    """Those that hold something, with their numbers."""
    lines = io.StringIO(text.rstrip(f"\r\n {delimiter}"), newline="")
    reader = csv.reader(lines, delimiter=delimiter, quoting=quoting, skipinitialspace=True, strict=True)  # type: ignore[arg-type]
    rows, row, cells_read = [], -1, 0
    try:
        for row, cells in enumerate(reader):
            if any(cells):
                rows.append((row, cells))
            cells_read += len(cells)
            if row >= limits.ROWS or cells_read > limits.CELLS:
                limits.require_within(msg("The number of rows"), row + 1, limits.ROWS)
                limits.require_within(msg("The number of cells"), cells_read, limits.CELLS)
    except csv.Error as error:
        cause = msg("A quotation mark is not closed, or stands inside a cell")
        if "field limit" in str(error):
            cause = msg("A cell is far too long, or a quotation mark is not closed")
        raise PlacedError(Place(source, "", row + 1), cause) from None
    return rows
