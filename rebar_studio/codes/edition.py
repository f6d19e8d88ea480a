"""What every edition must answer. Lengths are cm; db is a bar's diameter and dt a tie's."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from rebar_studio.model.project import Basis
from rebar_studio.text import Message, number

Terms = Mapping[str, float]


@dataclass(frozen=True)
class Limit:
    value: float
    formula: str
    clause: str = ""  # empty where no source that we have read gives the number
    secondary: bool = True  # taken from summaries of the code, not from its own text


def fixed(value: float, clause: str = "", *, secondary: bool = True) -> Limit:
    return Limit(value, number(value), clause, secondary)


def greatest(terms: Terms, clause: str = "", *, secondary: bool = True) -> Limit:
    """The formula is printed from the very terms that are compared. A term named "" is a constant."""
    return Limit(max(terms.values()), _formula("max", terms), clause, secondary)


def least(terms: Terms, clause: str = "", *, secondary: bool = True) -> Limit:
    return Limit(min(terms.values()), _formula("min", terms), clause, secondary)


def _formula(function: str, terms: Terms) -> str:
    parts = [f"{name} = {number(value, 3)}" if name else number(value, 3) for name, value in terms.items()]
    return f"{function}({', '.join(parts)})" if len(parts) > 1 else parts[0]


@dataclass(frozen=True)
class Anchor:
    """The conditions of a hooked or headed bar, as measured in the cage."""

    db: float
    headed: bool
    pitch: float  # to the nearest bar that ends with it
    side_cover: float
    in_core: bool
    tie_share: float  # area of the confining legs over the area of the anchored bars


class Edition(ABC):
    """A code, applied to one project's materials. A rule that does not apply gives None."""

    id: ClassVar[str]
    title: ClassVar[Message]

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.seismic = basis.seismic == "special"

    @abstractmethod
    def gap_in_layer(self, db: float) -> Limit: ...

    @abstractmethod
    def gap_between_layers(self) -> Limit: ...

    @abstractmethod
    def gap_in_column(self, db: float) -> Limit: ...

    @abstractmethod
    def cover(self, db: float) -> Limit:
        """To steel of this diameter."""

    @abstractmethod
    def bundle_cover(self, diameter: float) -> Limit: ...

    @abstractmethod
    def tie_diameter(self, db: float, bundled: bool) -> Limit: ...

    @abstractmethod
    def tie_spacing(self, db: float, dt: float, side: float) -> Limit:
        """In any column: db of its smallest bar, and its least side."""

    @abstractmethod
    def free_bar_distance(self) -> Limit: ...

    @abstractmethod
    def stirrup_spacing(self, d: float) -> Limit: ...

    @abstractmethod
    def stirrup_leg_spacing(self, d: float) -> Limit: ...

    @abstractmethod
    def stirrup_area(self, width: float, spacing: float) -> Limit: ...

    @abstractmethod
    def column_steel(self) -> tuple[Limit, Limit]:
        """The least and the greatest ratio, in per cent."""

    @abstractmethod
    def greatest_fy(self) -> Limit | None: ...

    @abstractmethod
    def high_load(self, area: float, load: float | None) -> bool | None:
        """Whether a column's stricter rules apply under this load in tonnes; None if that cannot be told."""

    @abstractmethod
    def hx(self, high_load: bool) -> Limit | None:
        """Between a column's held bars, and between its legs."""

    @abstractmethod
    def hoop_spacing(self, db: float, side: float, hx: float) -> Limit | None:
        """At a column's ends and in the joint."""

    @abstractmethod
    def mid_hoop_spacing(self, db: float) -> Limit | None: ...

    @abstractmethod
    def hoop_area(
        self, gross: float, core: float, bc: float, spacing: float, load: float | None, held: int
    ) -> Limit | None:
        """Ash across a core dimension bc. `load` is in tonnes, and given only where it is high."""

    @abstractmethod
    def beam_hoop_spacing(self, db: float, d: float) -> Limit | None: ...

    @abstractmethod
    def beam_held_spacing(self) -> Limit | None: ...

    @abstractmethod
    def confining_cover(self, db: float) -> Limit: ...

    @abstractmethod
    def confining_gap(self, db: float, least_ties: bool) -> Limit: ...

    @abstractmethod
    def confining_width(self, face: float) -> Limit: ...

    @abstractmethod
    def confining_length(self, depth: float) -> Limit | None:
        """How far a beam must run past a joint's face to confine it."""

    @abstractmethod
    def column_depth(self, db: float, beam_depth: float) -> Limit | None:
        """Along beam bars that pass through a joint."""

    @abstractmethod
    def confining_reach(self, db: float, headed: bool) -> float:
        """How far from an anchored bar a tie still confines it."""

    @abstractmethod
    def anchorage(self, anchor: Anchor) -> tuple[Limit, Limit]:
        """The length below which a hook or head fails, and the length from which it passes."""

    @abstractmethod
    def far_side_shortfall(self, db: float) -> Limit | None:
        """How far short of the core's far side an anchored beam bar may end."""

    @abstractmethod
    def head_pitch(self, db: float) -> Limit: ...

    @abstractmethod
    def head_cover(self, db: float) -> Limit: ...

    @abstractmethod
    def head_bar_diameter(self) -> Limit: ...
