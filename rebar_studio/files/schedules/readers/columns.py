"""Reads a column schedule: one row for each column."""

import re
from dataclasses import replace

from rebar_studio.errors import InputError, require
from rebar_studio.files.schedules.cells import count_in, is_nothing, is_steel, is_value, length_in
from rebar_studio.files.schedules.readers.entries import Entry, entries_of
from rebar_studio.files.schedules.readers.measures import Measures, disagreement
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.results import Member
from rebar_studio.files.schedules.sections import ColumnSteel, Mixed, column_section, require_room, total
from rebar_studio.files.schedules.tables.words import tags_of
from rebar_studio.model.notation import Ties, parse_bars, plain
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.steel import Perimeter, perimeter_count
from rebar_studio.text import Message, msg

_SPIRAL = re.compile(r"\(?(?:螺旋箍?筋?|螺箍筋?|SPIRAL|SP\.?)\)?")
_ALONG, _CROSSTIES = ("along_x", "along_y"), ("crossties_x", "crossties_y")


class ColumnReader:
    def __init__(self, rows: Rows, cover: float, storey_height: float | None) -> None:
        rows.require("mark")
        self._rows, self._measures, self._height = rows, Measures(rows, cover), storey_height
        for meaning, could_be in (("bars", _is_bars), ("ties", _is_ties)):
            if meaning not in rows.at:
                rows.require_no_stranger(meaning, could_be)
        rows.require("bars", "ties")
        for pair, assumption in (
            (_ALONG, msg("The bars on each face are not given, so a square column has as many on each")),
            (_CROSSTIES, self._without_crossties()),
        ):
            if rows.at.keys() & pair:
                rows.require(*pair)
            else:
                rows.do_without(pair[0], _is_count, assumption)
        if "mid_ties" not in rows.at:
            rows.do_without("mid_ties", is_steel, msg("One entry gives the hoops of a column's whole height"))

    def _without_crossties(self) -> Message:
        for column in self._rows.unread:
            if "crossties" in (tags_of(column.heading) or ()):
                return msg(
                    '"{heading}" is not read, so the columns have no crossties. Give X向繫筋 and Y向繫筋',
                    heading=column.heading,
                )
        return msg("No crossties are given, so the columns have none")

    def entries(self) -> list[Entry]:
        return entries_of(self._rows)

    def member(self, entry: Entry) -> Member:
        rows, row = self._rows, entry.rows[0]
        outline, bars = self._measures.outline(row), self._measures.bars(row, "bars", rows.text(row, "bars"), row)
        along = self._along(entry, outline, bars)
        ties, mid_size, spiral = self._ties(row, outline)
        crossties = self._crossties(entry, "crossties_x", ties), self._crossties(entry, "crossties_y", ties)
        steel = ColumnSteel(outline, self._measures.cover(row), bars, along, ties, crossties, spiral)
        self._require_sound(row, steel)
        height = self._measures.length(row, "height") or self._height
        with rows.blaming(row, "height"):
            section = replace(
                column_section(steel), id=f"column:{entry.name}", name=entry.name, mid_tie_size=mid_size, height=height
            )
        self._note(entry, steel)
        place = rows.grid.place(row, rows.at["bars" if rows.grid.filed else "mark"])  # a turned table shares its marks
        return Member("column", entry.name, (section,), None, place, (row,), rows.table)

    def _along(self, entry: Entry, outline: Rectangle | Circle, bars: Mixed) -> tuple[int, int]:
        rows, row = self._rows, entry.rows[0]
        if isinstance(outline, Circle):
            if not all(is_nothing(rows.text(row, meaning)) for meaning in _ALONG):
                entry.assumed.append(msg("A round column has no faces, so its bars lie evenly round it"))
            return 0, 0
        if "along_x" not in rows.at:
            with rows.blaming(row, "bars"):
                problem = msg("The bars could lie in several ways. Give X向支數 and Y向支數")
                require(outline.width == outline.depth and total(bars) % 4 == 0, problem)
            return total(bars) // 4 + 1, total(bars) // 4 + 1
        size = bars[0].size
        x, y = (rows.read(row, key, lambda it: Perimeter("", size, _count(it, size), 2).along_x) for key in _ALONG)
        return x, y

    def _ties(self, row: int, outline: Rectangle | Circle) -> tuple[Ties, str | None, bool]:
        """With the size between the ends where that differs, and whether they are a spiral."""
        ties, spiral = self._hoops(row, "ties", outline)
        if is_nothing(self._rows.text(row, "mid_ties")):
            return ties, None, spiral
        between, also = self._hoops(row, "mid_ties", outline, ties)
        spacing = between.mid_spacing or between.spacing
        with self._rows.blaming(row, "mid_ties"):
            require(ties.mid_spacing in (None, spacing) and spiral >= also, disagreement(str(between), str(ties)))
        return replace(ties, mid_spacing=spacing), between.size if between.size != ties.size else None, spiral

    def _hoops(
        self, row: int, meaning: str, outline: Rectangle | Circle, at_ends: Ties | None = None
    ) -> tuple[Ties, bool]:
        text, is_round = self._rows.text(row, meaning), isinstance(outline, Circle)
        spiral = is_round and bool(_SPIRAL.search(plain(text)))
        ties = self._measures.ties(row, meaning, _SPIRAL.sub("", plain(text)) if spiral else text, at_ends)
        with self._rows.blaming(row, meaning):
            require(ties.count == 1, msg("A column has one hoop in a set; give the other legs as crossties"))
        return ties, spiral or (is_round and "螺" in self._rows.columns[meaning].heading)

    def _crossties(self, entry: Entry, meaning: str, ties: Ties) -> int:
        if meaning in self._rows.at and not self._rows.text(entry.rows[0], meaning):
            entry.assumed.append(
                msg('"{heading}" is empty, so there are none', heading=self._rows.columns[meaning].heading)
            )
        return self._rows.optional(entry.rows[0], meaning, lambda text: _crossties_in(text, ties)) or 0

    def _require_sound(self, row: int, steel: ColumnSteel) -> None:
        try:
            column_section(steel)
        except InputError:  # it grows one cell at a time, so that the fault is laid on the cell that brought it
            stages = {"bars": (0, 0), "crossties_x": (steel.crossties[0], 0), "crossties_y": steel.crossties}
            for meaning, crossties in stages.items():
                with self._rows.blaming(row, meaning):
                    column_section(replace(steel, crossties=crossties))
        with self._rows.blaming(row, "bars"):
            require_room(steel)

    def _note(self, entry: Entry, steel: ColumnSteel) -> None:
        between = self._rows.columns.get("mid_ties")
        if between and not steel.ties.mid_spacing and not self._rows.text(entry.rows[0], "mid_ties"):
            text = msg('"{heading}" is empty, so the hoops of the ends go the whole height', heading=between.heading)
            entry.assumed.append(text)
        if isinstance(steel.outline, Circle):
            if len(steel.bars) > 1:
                entry.assumed.append(msg("Bars of each size were spread evenly round the ring"))
            if any(steel.crossties):
                entry.assumed.append(msg("Crossties were spread evenly across the ring"))
            return
        if len(steel.bars) > 1:
            entry.assumed.append(msg("The larger bars were put at the corners, and the rest spread evenly"))
        if extra := total(steel.bars) - perimeter_count(*steel.along):
            text = msg("{count} bars more than the faces hold were taken as bundles, corners first", count=extra)
            entry.assumed.append(text)
        if steel.outline.width != steel.outline.depth and not self._rows.at.keys() & {"width", "size_reversed"}:
            self._rows.assume(msg("Of a column's two sizes, the first lies along X (east-west)"))


def _is_bars(text: str) -> bool:
    return is_steel(text) and not _is_ties(text)


def _is_ties(text: str) -> bool:
    return "@" in plain(text)


def _is_count(text: str) -> bool:
    return is_value(text) and "@" not in text and (is_steel(text) or len(text) <= 2)


def _crossties_in(text: str, hoops: Ties) -> int:
    """They go with every hoop, so `3-#4@10` must have the spacing of the hoops, in cm or in mm."""
    bars, at, spacing = plain(text).partition("@")
    if at:
        is_alike = hoops.spacing in (length_in(spacing, "cm"), length_in(spacing, "mm"))
        require(is_alike and hoops.mid_spacing in (None, hoops.spacing), disagreement(text, str(hoops)))
    return _count(bars if at else text, hoops.size)


def _count(text: str, size: str) -> int:
    """`3`, or `3-#4` where that is the size which they have in any case."""
    if not is_steel(text):
        return count_in(text)
    bars = parse_bars(text)
    require(bars.size == size, disagreement(text, size))
    return bars.count
