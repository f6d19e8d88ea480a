"""Reads the table that says which beams meet which column."""

import difflib
from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from rebar_studio.errors import InputError
from rebar_studio.files.schedules import Member
from rebar_studio.files.tables import Table
from rebar_studio.model.joint import ANCHORAGES, AXIS, LEVELS, SIDES, SIGN, Framing, Joint
from rebar_studio.model.notation import is_blank, parse_number, plain
from rebar_studio.model.project import check_members
from rebar_studio.model.section import Section, require_name
from rebar_studio.text import Message, msg

Word = TypeVar("Word", bound=str)
Members = Mapping[tuple[str, str], Member]  # by kind of member, and name
_NEEDED = ("mark", "level", "column_below", "column_above", *SIDES)
_OFFSETS = ("ew_offset", "ns_offset")
_OPTIONAL = (*_OFFSETS, "anchorage")


def is_joint_list(table: Table, header: int) -> bool:
    return any(table.find(header, name) is not None for name in ("column_below", "column_above"))


def joint_readers(table: Table, header: int, members: Members) -> list[Callable[[], tuple[Joint, Message]]]:
    at = {name: column for name in (*_NEEDED, *_OPTIONAL) if (column := table.find(header, name)) is not None}
    for name in _NEEDED:
        if name not in at:
            raise InputError(msg("The heading {name} is missing", name=name)).at(table.place(header))
    rows = [row for row in range(header + 1, len(table.cells)) if not table.is_empty(row)]
    for column, heading in enumerate(table.cells[header]):
        # A misspelt `ew_offset` would otherwise draw every beam centred, without a word.
        if column not in at.values() and (meant := difflib.get_close_matches(heading.lower(), _OPTIONAL, 1, 0.7)):
            problem = msg("The heading {name} is not known. Is it {meant}?", name=heading, meant=meant[0])
            raise InputError(problem).at(table.place(header, column))
    return [partial(_joint, table, at, members, row) for row in rows]


def _joint(table: Table, at: Mapping[str, int], members: Members, row: int) -> tuple[Joint, Message]:
    def filled(name: str) -> bool:
        return name in at and not is_blank(table.text(row, at[name]))

    def sections(name: str, kind: str) -> list[Section]:
        return table.read(row, at[name], partial(_member, members, kind)).sections if filled(name) else []

    mark = table.text(row, at["mark"])
    table.read(row, at["mark"], require_name)
    level = table.read(row, at["level"], partial(_word, LEVELS))
    anchorage = table.read(row, at["anchorage"], partial(_word, ANCHORAGES)) if filled("anchorage") else "hook"
    below, above = sections("column_below", "column"), sections("column_above", "column")
    offsets = [
        table.read(row, at[name], lambda text: Framing("", parse_number(text)).offset) if filled(name) else 0.0
        for name in _OFFSETS
    ]
    used = {section.id: section for section in below + above}
    beams = {}
    for side in SIDES:
        if stations := sections(side, "beam"):
            end = stations[0 if SIGN[side] > 0 else -1]  # left is west or south
            beams[side], used[end.id] = Framing(end.id, offsets[AXIS[side]]), end
    with table.blaming(row, at["level" if beams else "east"]):
        joint = Joint(
            id=f"joint:{mark}",
            mark=mark,
            level=level,
            column_below=below[0].id if below else None,
            column_above=above[0].id if above else None,
            east=beams.get("east"),
            west=beams.get("west"),
            north=beams.get("north"),
            south=beams.get("south"),
            anchorage=anchorage,
        )
    with table.blaming(row, at.get(_OFFSETS[abs(offsets[1]) > abs(offsets[0])])):
        check_members(joint, used)
    return joint, table.place(row, at["mark"])


def _word(words: Mapping[Word, Message], text: str) -> Word:
    for word in words:
        if plain(word) == plain(text):
            return word
    raise InputError(msg('"{text}" is not one of {known}', text=text, known=tuple(words)))


def _member(members: Members, kind: str, name: str) -> Member:
    if (kind, name) in members:
        return members[kind, name]
    alike = [member for (own, known), member in members.items() if own == kind and plain(known) == plain(name)]
    if len(alike) == 1:
        return alike[0]
    if kind == "column":
        raise InputError(msg("There is no column {name} in the schedules", name=name))
    raise InputError(msg("There is no beam {name} in the schedules", name=name))
