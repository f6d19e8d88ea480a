"""Reads a beam schedule: a row for each layer of a beam, a row for each station, or one row for all."""

import re
from dataclasses import replace

from rebar_studio.errors import require
from rebar_studio.files.schedules.cells import count_in, is_nothing, is_steel
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.readers.entries import Entry, entries_of
from rebar_studio.files.schedules.readers.faces import FaceCells, bars_on, judge_merges, merges_equal_layers
from rebar_studio.files.schedules.readers.layers import Stacks, label_of, runs_through
from rebar_studio.files.schedules.readers.measures import Measures, disagreement
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.results import Member
from rebar_studio.files.schedules.sections import BeamSteel, beam_section, require_room
from rebar_studio.files.schedules.tables.meanings import stretch_of
from rebar_studio.files.schedules.tables.words import tags_of
from rebar_studio.model.notation import (
    Bars,
    Ties,
    parse_each_face,
    parse_side_bars,
    plain,
    plain_steel,
    stirrups_for,
)
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.project import Beam
from rebar_studio.model.section import STATIONS, Section, Station
from rebar_studio.model.steel import FACES, Face
from rebar_studio.text import msg

_OF_EACH_ROW = ("bar", "top", "bottom", "added", "layer", "station", "storey", "mark")


class BeamReader:
    def __init__(self, rows: Rows, cover: float) -> None:
        rows.require("mark")
        self._rows = rows
        self._slots = self._find_slots()
        self._parts = {part for part, _ in self._slots}
        self._in_rows, self._by_station = not self._parts & {"top1", "bottom1"}, "station" in rows.at
        self._labelled = self._parts_in_rows()
        self._measures = Measures(rows, cover, stirrups_among_bars="stirrups" in self._labelled)
        self._slots |= {(part, at): self._slots["bars", at] for part in self._labelled for at in STATIONS}
        self._parts |= self._labelled
        self._stacks: Stacks | None = None
        self._merges_equals = False
        self._require_columns()
        self._states_sets = any(re.match(r"\d[#D].*@", plain_steel(it)) for it in self._stirrup_texts())
        if not self._states_sets:
            self._require_no_other_legs()

    def _require_columns(self) -> None:
        rows = self._rows
        layers = (rows.texts(at) for meaning, at in rows.at.items() if meaning.startswith((*FACES, "added")))
        if self._in_rows and (self._by_station or not all(is_nothing(text) for texts in layers for text in texts)):
            rows.require("top1:all")
        whole = sorted(part for part in self._parts if not part.startswith("added"))
        for part in (*(("bars",) if self._in_rows else ("top1", "bottom1")), "stirrups", *whole):
            rows.require(*(f"{part}:{at}" for at in STATIONS if (part, at) not in self._slots))
        if not self._in_rows and (stray := self._slots.get(("bars", "left"))):
            problem = msg("These bars could be top or bottom bars, which have columns of their own")
            raise PlacedError(rows.heading_place(rows.columns[stray]), problem)
        if not self._parts & {"side", "each"}:
            rows.do_without("side:all", is_steel, msg("No side bars are given, so the beams have none"))
        if first := next((column for column in rows.columns.values() if column.by_position), None):
            text = msg("Three columns under one heading are the left end, the middle and the right end")
            rows.assume(text, rows.heading_place(first))

    def _parts_in_rows(self) -> set[str]:
        """Stirrups and side bars that have no columns may have rows among the layers."""
        if not self._in_rows or any(("bars", at) not in self._slots for at in STATIONS):
            return set()
        labels = {label_of(self._rows, row) for row in self._rows.table.rows}
        kinds = ({"stirrups"}, {"side", "each"})
        return {part for kind in kinds if not kind & self._parts for part in kind & labels}

    def _stirrup_texts(self) -> set[str]:
        return {text for at in STATIONS for text in self._rows.texts(self._rows.at[self._slots["stirrups", at]])}

    def _require_no_other_legs(self) -> None:
        """Without its column of legs, `#4@10` would pass for one stirrup."""
        rows = self._rows
        for column in rows.unread:
            is_legs = column.meaning is None and re.search("肢|LEGS", column.heading.upper())
            if is_legs and set(rows.texts(column.index)) - {"", "2"}:
                problem = msg("Legs are read from one column 肢數 for the whole beam. Or write 2#4@10 for four legs")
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
        for entry in entries_of(self._rows):
            if grouped and found and entry.storey == found[-1].storey and self._goes_on(found[-1], entry.rows[0]):
                found[-1].rows += entry.rows
            else:
                found.append(entry)
        if self._in_rows:
            if all(len(entry.rows) == 1 for entry in found):
                self._rows.require_no_stranger("top1:all", is_steel)
            self._stacks = Stacks(self._rows, found, self._rows.at[self._slots["bars", "middle"]], self._labelled)
        self._merges_equals = merges_equal_layers(self._rows, found)
        return found

    def _goes_on(self, entry: Entry, row: int) -> bool:
        """A row with a mark or a size starts a beam, unless it repeats those of one that lacks rows."""
        grid, at = self._rows.grid, self._rows.at
        columns = [at[meaning] for meaning in ("storey", "mark", "width", "size") if meaning in at]
        given = [column for column in columns if grid.own(row, column)]
        if all(column == at.get("storey") or is_nothing(grid.own(row, column)) for column in given):
            return True
        lacks_rows = len(entry.rows) < (3 if self._by_station else 4) or self._lacks_label(entry, row)
        return lacks_rows and all(grid.own(row, it) == grid.text(entry.rows[0], it) for it in given)

    def _lacks_label(self, entry: Entry, row: int) -> bool:
        return bool(self._labelled) and label_of(self._rows, row) not in (label_of(self._rows, it) for it in entry.rows)

    def _station_row(self, entry: Entry, at: Station) -> int:
        if not self._by_station:
            return entry.rows[0]
        stretches = [stretch_of(tags_of(self._rows.text(row, "station")) or frozenset()) for row in entry.rows]
        with self._rows.blaming(entry.rows[0], "station"):
            problem = msg("A beam takes one row each for its left end, middle and right end")
            require(sorted(stretches) in (sorted(STATIONS), ["ends", "middle"]), problem)
        return entry.rows[stretches.index(at if at in stretches else "ends")]

    def _face(self, entry: Entry, face: Face, at: Station) -> FaceCells:
        if self._stacks is None:
            row, added = self._station_row(entry, at), self._slots.get((f"added_{face}", at))
            layers = [(row, self._slots[part, at]) for part in sorted(self._parts) if part.startswith(face)]
            return FaceCells(face, layers, (row, added) if added else None)
        layers = [(row, self._slot_in(row, at)) for row in self._stacks.layers(entry, face)]
        more = self._stacks.added(entry, face)
        return FaceCells(face, layers, None if more is None else (more, self._slots["bars", at]))

    def _slot_in(self, row: int, at: Station) -> str:
        """In a row of continuous bars or of side bars, one entry is for the whole length."""
        filled = [self._slots["bars", it] for it in STATIONS if self._rows.text(row, self._slots["bars", it])]
        return filled[0] if len(filled) == 1 and runs_through(self._rows, row) else self._slots["bars", at]

    def member(self, entry: Entry) -> Member:
        rows, row = self._rows, entry.rows[0]
        cells = {at: [self._face(entry, face, at) for face in FACES] for at in STATIONS}
        outline = self._measures.outline(row)
        if not isinstance(outline, Rectangle):
            raise PlacedError(rows.grid.place(row, rows.at["mark"]), msg("A beam needs a width and a depth"))
        given = self._given_rows(entry)
        cover, sections, stirrups = self._measures.cover(given.get("cover", row)), [], None
        for at, faces in cells.items():
            outer, own = faces[0].layers[0], self._row_of(entry, "stirrups", given, at)
            stirrups = self._stirrups(outer[0] if own is None else own, at, given, stirrups if at == "middle" else None)
            side = self._side(entry, given, at)
            for face in faces:
                judge_merges(rows, entry, face, self._merges_equals)
            top, bottom = (bars_on(rows, self._measures, entry, face) for face in faces)
            sections.append(self._section(entry, BeamSteel(outline, cover, top, bottom, stirrups, side), at, outer))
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

    def _row_of(self, entry: Entry, part: str, given: dict[str, int], at: Station) -> int | None:
        """The row of its stirrups or its side bars, unless each station has its own."""
        rows = self._rows
        if part not in self._labelled:
            return given.get(self._slots.get((part, at), ""))
        found = [row for row in entry.rows if label_of(rows, row) == part]
        if len(found) > 1 or (part == "stirrups" and not found):
            problem = msg("A beam takes one row for its stirrups, and at most one for its side bars")
            raise PlacedError(rows.grid.place(entry.rows[0], rows.at["mark"]), problem)
        return found[0] if found else None

    def _stirrups(self, row: int, at: Station, given: dict[str, int], at_ends: Ties | None) -> Ties:
        ties = self._measures.ties(row, self._slots["stirrups", at], at_ends=at_ends)
        spacing, count = ties.mid_spacing if at == "middle" and ties.mid_spacing else ties.spacing, ties.count
        if "legs" in given and self._states_sets:
            self._note_legs(given["legs"], ties)
        elif "legs" in given:
            count = self._rows.optional(given["legs"], "legs", lambda text: _sets_of(text, ties)) or count
        return Ties(ties.size, spacing, count)

    def _note_legs(self, row: int, ties: Ties) -> None:
        """Beside entries such as `2#4@10`, `#4@10` is one stirrup. Legs may be those of each, or of the ends only."""
        rows, legs = self._rows, self._rows.as_written(row, "legs")
        if not is_nothing(legs) and plain(legs).removesuffix("肢") not in ("2", str(2 * ties.count)):
            text = msg(
                'In row {row}, "{ties}" was read as it is written, with {count} legs and not "{legs}"',
                row=row + 1,
                ties=str(ties),
                count=2 * ties.count,
                legs=legs,
            )
            rows.assume(text, rows.grid.place(row, rows.at["legs"]))

    def _side(self, entry: Entry, given: dict[str, int], at: Station) -> Bars | None:
        for part, parse in (("side", parse_side_bars), ("each", parse_each_face)):
            if (row := self._row_of(entry, part, given, at)) is not None:
                meaning = self._slot_in(row, at) if part in self._labelled else self._slots[part, at]
                return self._rows.optional(row, meaning, parse)
        return None

    def _section(self, entry: Entry, steel: BeamSteel, at: Station, outer: tuple[int, str]) -> Section:
        with self._rows.blaming(*outer):
            require_room(steel)
            section = replace(beam_section(steel), id=f"{at}:{entry.name}", name=entry.name, station=at)
        if section.variations:
            entry.assumed.append(msg("The larger bars were put at the corners, and the rest spread evenly"))
        return section


def _sets_of(legs: str, ties: Ties) -> int:
    count = stirrups_for(count_in(plain(legs).removesuffix("肢")))
    require(ties.count in (1, count), disagreement(legs, str(ties)))
    return count
