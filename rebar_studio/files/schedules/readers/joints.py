"""Reads the table that says which beams meet which column."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from rebar_studio.errors import InputError
from rebar_studio.files.schedules.cells import is_nothing, length_in, name_in
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.readers.entries import Entry
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.results import ListedJoint, Member
from rebar_studio.files.schedules.tables.words import tags_of, tidy
from rebar_studio.model.joint import AXIS, SIDES, SIGN, Anchorage, Framing, Joint, Level
from rebar_studio.model.notation import plain
from rebar_studio.model.project import Project, check_members
from rebar_studio.model.section import Section
from rebar_studio.text import msg

Word = TypeVar("Word", bound=str)
_OFFSETS = ("ew_offset", "ns_offset")
_OPTIONAL = (*_OFFSETS, "anchorage")
_LEVELS: dict[Level, str] = {
    "foundation": "FOUNDATION FOOTING BASE 基礎 基礎層 地梁 地梁層 基礎梁 筏基 筏基層",
    "floor": "FLOOR MIDDLEFLOOR MIDDLE TYPICAL 中間層 中間樓層 中間 一般層 一般樓層 標準層 樓層",
    "roof": "ROOF 屋頂 屋頂層 頂層 頂樓",
}
_ANCHORAGES: dict[Anchorage, str] = {
    "hook": "HOOK HOOKS HOOKED 彎鉤 彎勾 彎鈎 標準彎鉤",
    "head": "HEAD HEADS HEADED THEAD 擴頭 擴頭鋼筋 T頭 錨定頭",
}


def level_of(text: str) -> Level | None:
    return next((level for level, words in _LEVELS.items() if tidy(text) in words.split()), None)


def _word(words: Mapping[Word, str], text: str) -> Word:
    for word, spellings in words.items():
        if tidy(text) in spellings.split():
            return word
    raise InputError(msg('"{text}" is not one of {known}', text=text, known=tuple(words)))


class Known:
    """The members that a joint list may name: those just read, and then those of a project."""

    def __init__(self, members: Iterable[Member], project: Project | None) -> None:
        self._sections: dict[tuple[str, str], Sequence[Section]] = {}
        for section in project.sections if project else ():
            if project and (beam := project.beam_by_section.get(section.id)):
                self._sections["beam", section.name] = [project.section_by_id[it] for it in beam.sections]
            else:
                self._sections.setdefault((section.member, section.name), [section])
        self._sections.update({(member.kind, member.name): member.sections for member in members})
        self._alike: dict[tuple[str, str], list[Sequence[Section]]] = {}
        for (kind, name), sections in self._sections.items():
            self._alike.setdefault((kind, plain(name)), []).append(sections)

    def sections(self, kind: str, storey: str, name: str) -> Sequence[Section]:
        for wanted in (f"{storey}/{name}", name)[not storey :]:
            if (kind, wanted) in self._sections:
                return self._sections[kind, wanted]
            if len(alike := self._alike.get((kind, plain(wanted)), [])) == 1:
                return alike[0]
        if kind == "column":
            raise InputError(msg("There is no column {name} in the schedules", name=name))
        raise InputError(msg("There is no beam {name} in the schedules", name=name))


class JointReader:
    def __init__(self, rows: Rows, known: Known) -> None:
        self._rows, self._known = rows, known
        rows.require("mark", "column_below", "column_above", *SIDES)
        missing = [name for name in _OPTIONAL if name not in rows.at]
        for column in rows.unread:
            # A misspelt `ew_offset` would otherwise draw every beam centred, without a word.
            meant = difflib.get_close_matches(column.heading.lower()[:60], missing, 1, 0.7)
            if not meant and "offset" in (tags_of(column.heading) or ()):
                meant = [name for name in missing if name in _OFFSETS]
            if meant and column.meaning is None:
                problem = msg(
                    "The heading {name} is not known. Is it {meant}?", name=column.heading, meant=tuple(meant)
                )
                raise PlacedError(rows.heading_place(column), problem)

    def joint(self, entry: Entry) -> ListedJoint:
        rows, row = self._rows, entry.rows[0]
        mark = rows.read(row, "mark", name_in)
        level = rows.optional(row, "level", partial(_word, _LEVELS))
        if level is None:
            text = msg("No level is given: a joint with no column below is a foundation, with none above a roof")
            rows.assume(text, rows.grid.place(row, rows.at["level"]) if "level" in rows.at else None)
        anchorage = rows.optional(row, "anchorage", partial(_word, _ANCHORAGES)) or "hook"
        below, above = (self._sections(entry, meaning, "column") for meaning in ("column_below", "column_above"))
        offsets = [self._offset(row, meaning) for meaning in _OFFSETS]
        used, beams = {section.id: section for section in (*below, *above)}, {}
        for side in SIDES:
            if stations := self._sections(entry, side, "beam"):
                end = stations[0 if SIGN[side] > 0 else -1]  # left is west or south
                beams[side], used[end.id] = Framing(end.id, offsets[AXIS[side]]), end
        with rows.blaming(row, "level" if beams else "east"):
            joint = Joint(
                id=f"joint:{mark}",
                mark=mark,
                level=level or ("foundation" if not below else "floor" if above else "roof"),
                column_below=below[0].id if below else None,
                column_above=above[0].id if above else None,
                east=beams.get("east"),
                west=beams.get("west"),
                north=beams.get("north"),
                south=beams.get("south"),
                anchorage=anchorage,
            )
        with rows.blaming(row, _OFFSETS[abs(offsets[1]) > abs(offsets[0])]):
            check_members(joint, used)
        return ListedJoint(joint, rows.grid.place(row, rows.at["mark"]), (row,), rows.table)

    def _sections(self, entry: Entry, meaning: str, kind: str) -> Sequence[Section]:
        """The joint's storey is that of its beams and of the column below, so these may go by their marks."""
        row = entry.rows[0]
        storey = "" if meaning == "column_above" else self._rows.text(row, "storey") or entry.storey
        return self._rows.optional(row, meaning, partial(self._known.sections, kind, storey)) or ()

    def _offset(self, row: int, meaning: str) -> float:
        if is_nothing(self._rows.text(row, meaning)):
            return 0.0
        table = self._rows.table
        unit = table.unit or self._rows.columns[meaning].unit or table.title_unit or "cm"
        return self._rows.read(row, meaning, lambda text: Framing("", length_in(text, unit)).offset)
