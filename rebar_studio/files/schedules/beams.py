"""Reads a beam schedule: a row for each layer of a beam, a row for each station, or one row for all."""

import re
from dataclasses import replace

from rebar_studio.errors import InputError, require
from rebar_studio.files.schedules.cells import is_nothing, is_steel
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.meanings import stretch_of
from rebar_studio.files.schedules.measures import Measures, disagreement
from rebar_studio.files.schedules.results import Member
from rebar_studio.files.schedules.rows import Entry, Rows
from rebar_studio.files.schedules.steel import BeamSteel, Mixed, beam_section, require_room, total
from rebar_studio.files.schedules.words import tags_of
from rebar_studio.model.forms import require_outer_layer
from rebar_studio.model.notation import Bars, Ties, parse_bars, parse_side_bars, plain
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.project import Beam
from rebar_studio.model.section import STATIONS, Section, Station
from rebar_studio.model.steel import FACES
from rebar_studio.text import msg

Layers = list[tuple[int, str]]  # each layer's row and part, from the face inward
_OF_EACH_ROW = ("bar", "top", "bottom", "layer", "station", "storey", "mark")
_OUTER_FIRST = ["top1", "top2", "bottom1", "bottom2"]
_BY_POSITION = ["top1", "top2", "bottom2", "bottom1"]
_OTHER_STACKS = (["top", "bottom"], ["top1", "bottom1"], ["top1", "top2", "top3", "bottom3", "bottom2", "bottom1"])


class BeamReader:
    def __init__(self, rows: Rows, cover: float) -> None:
        rows.require("mark")
        self._rows, self._measures = rows, Measures(rows, cover)
        self._slots = self._find_slots()
        self._parts = {part for part, _ in self._slots}
        self._in_rows = not self._parts & {"top1", "bottom1"}
        self._outer_first, self._by_station = False, "station" in rows.at
        if self._by_station and self._in_rows:
            rows.require("top1:all")
        for part in (*(("bars",) if self._in_rows else ("top1", "bottom1")), "stirrups", *sorted(self._parts)):
            rows.require(*(f"{part}:{at}" for at in STATIONS if (part, at) not in self._slots))
        if not self._in_rows and (stray := self._slots.get(("bars", "left"))):
            problem = msg("These bars could be top or bottom bars, which have columns of their own")
            raise PlacedError(rows.heading_place(rows.columns[stray]), problem)
        if not self._parts & {"side", "each"}:
            rows.do_without("side:all", is_steel, msg("No side bars are given, so the beams have none"))
        if any(column.by_position for column in rows.columns.values()):
            rows.assume(msg("Three columns under one heading are the left end, the middle and the right end"))
        self._require_no_legs()

    def _require_no_legs(self) -> None:
        """Without its column of legs, `#4@10` would pass for one stirrup."""
        rows = self._rows
        sets = (plain(text) for at in STATIONS for text in rows.texts(rows.at[self._slots["stirrups", at]]))
        if any(re.match(r"\d[#D]", text) for text in sets):
            return
        for column in rows.unread:
            is_legs = column.meaning is None and re.search("肢|LEGS", column.heading.upper())
            if is_legs and set(rows.texts(column.index)) - {"", "2"}:
                problem = msg("Legs are not read from a column. Write 2#4@10 for four legs")
                raise PlacedError(rows.heading_place(column), problem)

    def _find_slots(self) -> dict[tuple[str, Station], str]:
        """The column that gives each part at each station."""
        slots: dict[tuple[str, Station], str] = {}
        for meaning, column in self._rows.columns.items():
            part, _, stretch = meaning.partition(":")
            for at in STATIONS:
                reaches = stretch in (at, "all") or (stretch == "ends" and at != "middle")
                if reaches and (other := slots.setdefault((part, at), meaning)) != meaning:
                    raise self._rows.doubled(column, self._rows.columns[other])
        return slots

    def entries(self) -> list[Entry]:
        found: list[Entry] = []
        grouped = self._in_rows or self._by_station
        for entry in self._rows.entries():
            if grouped and found and entry.storey == found[-1].storey and self._goes_on(found[-1], entry.rows[0]):
                found[-1].rows += entry.rows
            else:
                found.append(entry)
        self._outer_first = self._in_rows and any(map(self._has_outer_first, found))
        return found

    def _goes_on(self, entry: Entry, row: int) -> bool:
        """A row with a mark or a size starts a beam, unless it repeats those of one that lacks rows."""
        grid, at = self._rows.grid, self._rows.at
        columns = [at[meaning] for meaning in ("storey", "mark", "width", "size") if meaning in at]
        given = [column for column in columns if grid.own(row, column)]
        if all(column == at.get("storey") or is_nothing(grid.own(row, column)) for column in given):
            return True
        lacks_rows = len(entry.rows) < (3 if self._by_station else 4)
        return lacks_rows and all(grid.own(row, it) == grid.text(entry.rows[0], it) for it in given)

    def _labels(self, rows: list[int]) -> list[str]:
        """`top1`, `bottom2`, or `top` where the label has no number."""
        column = self._rows.at.get("layer", -1)
        every = [tags_of(self._rows.grid.text(row, column)) or frozenset() for row in rows]
        return ["".join([*sorted(tags & set(FACES)), *sorted(tags & {"1", "2", "3"})]) for tags in every]

    def _has_outer_first(self, entry: Entry) -> bool:
        """The bottom layers are labelled first, then second, and by position the outer one would be empty."""
        column = self._rows.at[self._slots["bars", "middle"]]
        return self._labels(entry.rows) == _OUTER_FIRST and is_nothing(self._rows.grid.text(entry.rows[3], column))

    def _station_row(self, entry: Entry, at: Station) -> int:
        if not self._by_station:
            return entry.rows[0]
        stretches = [stretch_of(tags_of(self._rows.text(row, "station")) or frozenset()) for row in entry.rows]
        with self._rows.blaming(entry.rows[0], "station"):
            problem = msg("A beam takes one row each for its left end, middle and right end")
            require(sorted(stretches) in (sorted(STATIONS), ["ends", "middle"]), problem)
        return entry.rows[stretches.index(at if at in stretches else "ends")]

    def _layers(self, entry: Entry, at: Station) -> tuple[Layers, Layers]:
        if not self._in_rows:
            row = self._station_row(entry, at)
            top, bottom = ([(row, it) for it in sorted(self._parts) if it.startswith(face)] for face in FACES)
            return top, bottom
        rows = entry.rows
        if rows[-1] - rows[0] == 3:  # an empty row among four is an empty layer
            rows = list(range(rows[0], rows[-1] + 1))
        labels, half = self._labels(rows), len(rows) // 2
        if len(rows) != 4 and labels not in _OTHER_STACKS:
            problem = msg(
                "A beam takes four rows (two top layers, then two bottom layers), not {count}", count=len(rows)
            )
            raise PlacedError(self._rows.grid.place(rows[0], self._rows.at["mark"]), problem)
        if self._outer_first and labels == _OUTER_FIRST:
            self._rows.assume(msg("The bottom layers were read by their labels: the first is the outer one"))
            rows = [rows[0], rows[1], rows[3], rows[2]]
        elif len(rows) == 4 and not all(map(_agrees, labels, _BY_POSITION)):
            self._rows.assume(
                msg("Layers were read by position, whatever their labels say: top 1, top 2, bottom 2, bottom 1")
            )
        return [(row, "bars") for row in rows[:half]], [(row, "bars") for row in rows[: half - 1 : -1]]

    def member(self, entry: Entry) -> Member:
        rows, row = self._rows, entry.rows[0]
        layers = {at: self._layers(entry, at) for at in STATIONS}
        outline = self._measures.outline(row)
        if not isinstance(outline, Rectangle):
            raise PlacedError(rows.grid.place(row, rows.at["mark"]), msg("A beam needs a width and a depth"))
        given = self._given_rows(entry)
        cover, sections = self._measures.cover(row), []
        for at, (top, bottom) in layers.items():
            stirrups, side = (
                self._stirrups(given.get(self._slots["stirrups", at], top[0][0]), at),
                self._side(given, at),
            )
            steel = BeamSteel(outline, cover, self._bars(top, at), self._bars(bottom, at), stirrups, side)
            sections.append(self._section(entry, steel, at, top[0]))
        beam = Beam(left=sections[0].id, middle=sections[1].id, right=sections[2].id)
        with rows.blaming(given.get("span", row), "span"):
            beam = replace(beam, span=self._measures.length(given.get("span", row), "span"))
        with rows.blaming(given.get("support", row), "support"):
            beam = replace(beam, support_width=self._measures.length(given.get("support", row), "support"))
        place = rows.grid.place(row, rows.at["mark"])
        return Member("beam", entry.name, tuple(sections), beam, place, tuple(entry.rows), rows.table)

    def _given_rows(self, entry: Entry) -> dict[str, int]:
        """The row that gives each thing which a beam has once. Its other rows must not say otherwise."""
        rows, given = self._rows, {}
        for meaning, column in rows.at.items():
            if meaning.startswith(_OF_EACH_ROW) or (self._by_station and meaning.startswith("stirrups")):
                continue
            filled = [row for row in entry.rows if rows.grid.text(row, column)]
            given[meaning] = first = filled[0] if filled else entry.rows[0]
            for row in filled[1:]:
                text, other = rows.text(row, meaning), rows.text(first, meaning)
                with rows.blaming(row, meaning):
                    require(is_nothing(text) or plain(text) == plain(other), disagreement(text, other))
        return given

    def _stirrups(self, row: int, at: Station) -> Ties:
        ties = self._measures.ties(row, self._slots["stirrups", at])
        return Ties(ties.size, ties.mid_spacing if at == "middle" and ties.mid_spacing else ties.spacing, ties.count)

    def _side(self, given: dict[str, int], at: Station) -> Bars | None:
        if meaning := self._slots.get(("side", at)):
            return self._rows.optional(given[meaning], meaning, parse_side_bars)
        meaning = self._slots.get(("each", at))
        return self._rows.optional(given[meaning], meaning, _on_each_face) if meaning else None

    def _bars(self, layers: Layers, at: Station) -> tuple[Mixed, ...]:
        found: list[Mixed] = []
        for row, part in layers:
            meaning = self._slots[part, at]
            bars = () if is_nothing(self._rows.text(row, meaning)) else self._measures.bars(row, meaning)
            if not found:
                with self._rows.blaming(row, meaning):
                    require_outer_layer(Bars(total(bars), ""))
            found.append(bars)
        return tuple(filter(None, found))

    def _section(self, entry: Entry, steel: BeamSteel, at: Station, outer: tuple[int, str]) -> Section:
        with self._rows.blaming(outer[0], self._slots[outer[1], at]):
            require_room(steel)
            section = replace(beam_section(steel), id=f"{at}:{entry.name}", name=entry.name, station=at)
        if section.variations:
            entry.assumed.append(msg("The larger bars were put at the corners, and the rest spread evenly"))
        return section


def _agrees(label: str, position: str) -> bool:
    return label in ("", position, position[:-1], position[-1])


def _on_each_face(text: str) -> Bars:
    try:
        return parse_side_bars(text)
    except InputError:
        return parse_bars(text)
