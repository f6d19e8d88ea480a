"""Reads the web pages and the XML spreadsheets that some programs save under the name of a workbook."""

import html
import re

from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.grid import Cell, GridBuilder
from rebar_studio.files.schedules.sources.stored_values import DATE
from rebar_studio.text import Message, msg

_TAG = re.compile(r"<(/?)(?:\w{1,20}:)?([\w!?]{1,20}+)([^<>]*+)>")
_ATTRIBUTE = re.compile(r"""\b(\w{1,20})=(?:"([^"]*)"|'([^']*)'|(\w+))""")
_CELLS, _ROWS = ("td", "th", "cell"), ("tr", "row")


def read_markup(text: str, builder: GridBuilder) -> None:
    """Only tags are looked at: no entity that the file declares is expanded, and no link is followed."""
    reader, end = _Reader(builder), 0
    for tag in _TAG.finditer(text):
        reader.text(text[end : tag.start()])
        end, name = tag.end(), tag[2].lower()
        if tag[1]:
            reader.close(name)
        else:
            reader.open(name, {key.lower(): "".join(value) for key, *value in _ATTRIBUTE.findall(tag[3][:2000])})
    reader.close("table")
    if not builder.grids:
        builder.finish()


class _Reader:
    def __init__(self, builder: GridBuilder) -> None:
        self._builder, self._row, self._next = builder, -1, 0
        self._cell: Cell | None = None
        self._pieces: list[str] = []
        self._fault: Message | None = None
        self._taken_until: dict[int, int] = {}  # the row at which each column is free of a cell from above
        self._in_comment = self._hidden = False

    def text(self, text: str) -> None:
        if self._cell and not self._in_comment:
            self._pieces.append(text)
        elif not self._cell and text.strip() == "SheetHidden":
            self._hidden = True

    def open(self, name: str, attributes: dict[str, str]) -> None:
        self._in_comment |= name == "comment"
        if name in (*_CELLS, *_ROWS):
            self.close("td")
        if name == "worksheet":
            self._builder.start(_unescaped(attributes.get("name", "")))
            self._row, self._taken_until, self._hidden = -1, {}, False
        elif name in _ROWS:
            self._row, self._next = _number(attributes, "index", self._row + 2) - 1, 0
        elif name in _CELLS and self._row >= 0:
            self._open_cell(attributes)
        elif name == "br":
            self.text(" ")
        elif attributes.get("type") == "DateTime":
            self._fault = DATE

    def _open_cell(self, attributes: dict[str, str]) -> None:
        column = _number(attributes, "index", self._next + 1) - 1
        while self._taken_until.get(column, 0) > self._row:
            column += 1
        across = _number(attributes, "colspan", 1) + _number(attributes, "mergeacross", 0)
        down = _number(attributes, "rowspan", 1) + _number(attributes, "mergedown", 0)
        self._cell, self._next, self._fault = (self._row, column), column + across, None
        if across * down > 1:
            self._builder.merge(range(self._row, self._row + down), range(column, self._next))
        if down > 1:
            limits.require_within(msg("The number of columns"), self._next, limits.COLUMNS)
            self._taken_until.update(dict.fromkeys(range(column, self._next), self._row + down))

    def close(self, name: str) -> None:
        self._in_comment &= name != "comment"
        if self._cell and name in (*_CELLS, *_ROWS, "table"):
            self._builder.put(*self._cell, " ".join(_unescaped("".join(self._pieces)).split()), self._fault)
            self._cell, self._pieces = None, []
        if name == "worksheet":
            self._builder.finish(self._hidden)
            self._builder.start("")


def _unescaped(text: str) -> str:
    return html.unescape(re.sub(r"&#\d{8,}", "?", text))


def _number(attributes: dict[str, str], name: str, usual: int) -> int:
    text = attributes.get(name, "")
    return int(text) if re.fullmatch("[1-9][0-9]{0,6}", text) else usual
