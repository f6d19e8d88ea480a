"""What a revision does to each member and joint."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from rebar_studio.editing.revising.figures import TITLES, Figures
from rebar_studio.model.section import STATIONS, Station
from rebar_studio.text import Message, msg

Kind = Literal["column", "beam", "joint"]
Key = tuple[Kind, str]
Fate = Literal["changed", "added", "removed", "declined", "affected", "absent", "unchanged"]
FATES: dict[Fate, Message] = {
    "changed": msg("Changed"),
    "added": msg("Added"),
    "removed": msg("Removed"),
    "declined": msg("Left as in the project"),
    "affected": msg("Joints whose members change"),
    "absent": msg("Not in these tables, and kept"),
    "unchanged": msg("Unchanged"),
}
KINDS: dict[Kind, Message] = {"column": msg("Column"), "beam": msg("Beam"), "joint": msg("Joint")}


@dataclass(frozen=True)
class Difference:
    what: Message
    old: Message | str
    new: Message | str

    @property
    def message(self) -> Message:
        return msg("{what}: {old} → {new}", what=self.what, old=self.old, new=self.new)


@dataclass(frozen=True)
class Change:
    kind: Kind
    name: str
    fate: Fate
    differences: tuple[Difference, ...] = ()
    losses: tuple[Message, ...] = ()  # the hand edits that it replaces
    rearrange: bool = False  # a joint whose arrangement no longer holds

    @property
    def key(self) -> Key:
        return self.kind, self.name

    @property
    def title(self) -> Message:
        return msg("{kind} {name}", kind=KINDS[self.kind], name=self.name)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (*self.losses, *[msg("Needs arranging again")] * self.rearrange)


def at_station(text: Message, station: Station | None) -> Message:
    return msg("{name} ({detail})", name=text, detail=STATIONS[station]) if station else text


def differences(old: Figures, new: Figures, station: Station | None = None) -> Iterator[Difference]:
    for key, value in new.items():
        if old[key] != value:
            whole = key in ("size", "cover")  # these hold all along a beam
            yield Difference(at_station(TITLES[key], None if whole else station), old[key], value)
