"""A beam-column joint. x runs east, y north and z up, from the column's axis at the top of the highest beam."""

from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model import limits
from rebar_studio.model.arrangement import Arrangement
from rebar_studio.model.materials import require_concrete_strength
from rebar_studio.model.pins import AddedBar, Pin, SetPin
from rebar_studio.model.pins import Anchorage as Anchorage
from rebar_studio.model.pins import Side as Side
from rebar_studio.model.section import require_name, require_unique
from rebar_studio.records import frozen, frozen_keywords
from rebar_studio.text import Message, msg

Level = Literal["foundation", "floor", "roof"]
Position = Literal["interior", "edge", "corner"]

LEVELS: dict[Level, Message] = {"foundation": msg("Foundation"), "floor": msg("Middle floor"), "roof": msg("Roof")}
POSITIONS: dict[Position, Message] = {
    "interior": msg("interior column"),
    "edge": msg("edge column"),
    "corner": msg("corner column"),
}
ANCHORAGES: dict[Anchorage, Message] = {"hook": msg("Hooks"), "head": msg("Heads")}
SIDES: dict[Side, Message] = {"east": msg("east"), "west": msg("west"), "north": msg("north"), "south": msg("south")}
AXIS: dict[Side, int] = {"east": 0, "west": 0, "north": 1, "south": 1}
SIGN: dict[Side, int] = {"east": 1, "west": -1, "north": 1, "south": -1}
OUTWARD: dict[Side, complex] = {"east": 1 + 0j, "west": -1 + 0j, "north": 1j, "south": -1j}  # in plan

Kind = tuple[Level, Position]
_REQUIRED_POSITIONS: tuple[Position, ...] = ("interior", "corner")
REQUIRED: tuple[Kind, ...] = tuple((level, position) for level in LEVELS for position in _REQUIRED_POSITIONS)


def kind_title(kind: Kind) -> Message:
    return msg("{level}, {position}", level=LEVELS[kind[0]], position=POSITIONS[kind[1]])


@frozen
class Framing:
    """A beam as it meets the joint."""

    section: str
    offset: float = 0.0  # of its centre line: north for an east or west beam, east for the others
    drop: float = 0.0  # of its top

    def __post_init__(self) -> None:
        require_range(msg("The offset (cm)"), self.offset, -500, 500)
        require_range(msg("The drop (cm)"), self.drop, 0, 200)


@frozen_keywords
class Joint:
    id: str
    mark: str
    level: Level
    column_below: str | None = None
    column_above: str | None = None
    east: Framing | None = None
    west: Framing | None = None
    north: Framing | None = None
    south: Framing | None = None
    anchorage: Anchorage = "hook"
    slab: float = 0.0  # thickness; 0 draws none
    side_bar_embedment: float = 15.0
    pins: tuple[Pin, ...] = ()
    fc: float | None = None  # of the concrete in the joint, where it is not the weakest of its column's and its beams'
    slide_column_bars: bool = False  # the user lets the arranger move the columns' intermediate bars
    arrangement: Arrangement | None = None

    def __post_init__(self) -> None:
        limits.require_at_most(msg("The number of pins"), self.pins, limits.PINS)
        added = [pin for pin in self.pins if isinstance(pin, AddedBar) or (isinstance(pin, SetPin) and pin.added)]
        limits.require_at_most(msg("The number of added bars and sets of hoops"), added, limits.ADDED)
        limits.require_keys(self.id, *(pin.id for pin in self.pins))
        require_unique(f"{pin.kind} {pin.id}" for pin in self.pins)
        require_name(self.mark)
        if self.fc is not None:
            require_concrete_strength(self.fc)
        require(self.beams, msg("A joint needs at least one beam"))
        require_range(msg("The slab thickness (cm)"), self.slab, 0, 100)
        require_range(msg("The side bars' embedment (cm)"), self.side_bar_embedment, 0, 200)
        if self.level == "foundation":
            problem = msg("A foundation joint has a column above and none below")
        elif self.level == "roof":
            problem = msg("A roof joint has a column below and none above")
        else:
            problem = msg("A floor joint has a column below and a column above")
        has = (self.column_below is not None, self.column_above is not None)
        require(has == (self.level != "foundation", self.level != "roof"), problem)

    @property
    def beams(self) -> dict[Side, Framing]:
        return {side: beam for side in SIDES if (beam := getattr(self, side))}

    @property
    def columns(self) -> list[str]:
        """The ids of the column sections. The first is the one that the joint itself has."""
        return [column for column in (self.column_below, self.column_above) if column is not None]

    @property
    def position(self) -> Position:
        axes = [AXIS[side] for side in self.beams]
        return "interior" if len(axes) == 4 else "corner" if axes == [0, 1] else "edge"

    @property
    def kind(self) -> Kind:
        return self.level, self.position
