"""What the user has placed or added by hand in a joint. Steel is named as in the cage, in the joint's coordinates."""

from typing import Annotated, Literal

from rebar_studio.errors import require_range
from rebar_studio.model.bars import bar_size
from rebar_studio.model.steel import Face, Tie, require_point
from rebar_studio.model.tagged import ByKind
from rebar_studio.records import frozen
from rebar_studio.text import msg

Anchorage = Literal["hook", "head"]
Side = Literal["east", "west", "north", "south"]


@frozen
class BarPin:
    """A main bar. What is None stays as it was placed."""

    id: str
    place: tuple[float, float] | None = None  # of a beam bar: across the joint, and its level
    end: float | None = None  # the x, y or z of the outside of its hook, or the end of its head
    turn: float | None = None  # of its hook, in degrees: in plan from east, or about a beam bar from straight down
    anchorage: Anchorage | None = None
    kind: Literal["bar"] = "bar"

    def __post_init__(self) -> None:
        require_point(*(self.place or ()), self.end or 0)
        require_range(msg("The angle (°)"), self.turn or 0.0, -360, 360)


@frozen
class AddedBar:
    """A beam bar beyond those of its section. It ends in the joint."""

    id: str
    side: Side
    face: Face
    size: str
    place: tuple[float, float]
    kind: Literal["added-bar"] = "added-bar"

    def __post_init__(self) -> None:
        bar_size(self.size)
        require_point(*self.place)


@frozen
class SetPin:
    """The level of a set of hoops. An added one has the ties of the joint's own column."""

    id: str
    level: float
    added: bool = False
    kind: Literal["set"] = "set"

    def __post_init__(self) -> None:
        require_point(self.level)


@frozen
class TiePin:
    """A tie of one set, which its id names. It takes the place of the tie of that id, unless it is added."""

    tie: Tie
    added: bool = False
    kind: Literal["tie"] = "tie"

    @property
    def id(self) -> str:
        return self.tie.id


Pin = Annotated[BarPin | AddedBar | SetPin | TiePin, ByKind()]
