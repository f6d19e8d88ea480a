"""What the reading of schedules gives: members and joints with their source rows, and all there is to say of it."""

from dataclasses import dataclass, field
from typing import Literal

from rebar_studio.files.schedules.cells import is_nothing
from rebar_studio.files.schedules.grid import Place
from rebar_studio.files.schedules.tables.table import Table
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Beam
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg


@dataclass(frozen=True)
class Note:
    place: Place
    text: Message
    member: str = ""  # the name of the member that an assumption is about

    @property
    def message(self) -> Message:
        return msg("{place}: {problem}", place=self.member or self.place.message, problem=self.text)


@dataclass(frozen=True)
class Member:
    kind: Literal["column", "beam"]
    name: str
    sections: tuple[Section, ...]
    beam: Beam | None
    place: Place
    rows: tuple[int, ...]
    table: Table = field(compare=False, repr=False)

    def states(self, meaning: str) -> bool:
        """Whether its own cell gave this, and no default did."""
        columns = [it.index for it in self.table.columns if it.meaning == meaning]
        cells = (self.table.grid.text(row, column) for row in self.rows for column in columns)
        return not all(map(is_nothing, cells))


@dataclass(frozen=True)
class ListedJoint:
    joint: Joint
    place: Place
    rows: tuple[int, ...]
    table: Table = field(compare=False, repr=False)

    def has(self, meaning: str) -> bool:
        """Whether its list has a column for this."""
        return any(column.meaning == meaning for column in self.table.columns)


@dataclass
class Reading:
    members: list[Member] = field(default_factory=list)
    joints: list[ListedJoint] = field(default_factory=list)
    assumptions: list[Note] = field(default_factory=list)
    skipped: list[Note] = field(default_factory=list)
    problems: list[Note] = field(default_factory=list)
