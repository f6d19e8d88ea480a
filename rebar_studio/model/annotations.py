"""Dimensions and notes that the user adds to a section."""

from typing import Annotated, Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model import limits
from rebar_studio.model.steel import require_point
from rebar_studio.model.tagged import ByKind
from rebar_studio.records import frozen
from rebar_studio.text import msg


@frozen
class Spot:
    """A point that follows what it was picked on.

    On a bar, x and y are in radii from its centre. On a face, x is the share of the way along it. Else they are fixed.
    """

    x: float
    y: float
    bar: str | None = None
    face: int | None = None

    def __post_init__(self) -> None:
        require_point(self.x, self.y)


@frozen
class OwnDimension:
    """Its line passes through `offset`, which is taken from the middle of its two spots."""

    id: str
    spots: tuple[Spot, Spot]
    offset: tuple[float, float]
    direction: Literal["level", "upright", "aligned"]
    kind: Literal["dimension"] = "dimension"

    def __post_init__(self) -> None:
        require_point(*self.offset)


@frozen
class OwnNote:
    """A leader from its spot to a text, which stands `offset` from there. With no offset there is no leader."""

    id: str
    spots: tuple[Spot]
    offset: tuple[float, float]
    text: str
    kind: Literal["note"] = "note"

    def __post_init__(self) -> None:
        require_point(*self.offset)
        require(self.text.strip(), msg("The note is empty"))
        require_range(msg("The length of a note"), len(self.text), 1, limits.NOTE)


Annotation = Annotated[OwnDimension | OwnNote, ByKind()]
