"""How a bar, a sheet of welded wire or a strand lies: all that its length depends on besides the materials."""

import math
from dataclasses import dataclass
from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model.bars import BarSize
from rebar_studio.records import record
from rebar_studio.text import Message, msg

Method = Literal["simplified", "detailed"]
METHODS: dict[Method, Message] = {"simplified": msg("simplified"), "detailed": msg("detailed")}
LapClass = Literal["A", "B", "C"]
LAP_FACTORS: dict[LapClass, float] = {"A": 1.0, "B": 1.3, "C": 1.7}
_NEGATIVE = msg("A cover or a spacing cannot be negative")
_RANGES = (
    ("bundle", msg("The number of bars in a bundle"), 1, 4),
    ("atr", msg("The area of the legs, Atr (cm²)"), 0, 100_000),
    ("s", msg("The tie spacing (cm)"), 1, 1000),
    ("n", msg("The number of bars in the splitting plane"), 1, 2000),
    ("needed", msg("The share of steel needed (%)"), 1, 100),
)


@record
class Bond:
    """A bar or a bundle, in cm and cm². A distance or a tie that is left out earns nothing."""

    size: BarSize
    bundle: int = 1  # bars in it
    top: bool = False  # horizontal, with more than 30 of concrete cast below it
    cover: float = 0.0  # clear, to the nearest face
    side_cover: float = 0.0  # clear, along its layer to the outermost bar
    spacing: float = 0.0  # clear, to the nearest bar; infinite where there is none
    cb: float | None = None  # where it was measured; otherwise it follows from the cover and the spacing
    atr: float = 0.0  # area of the legs of one set of ties that cross the splitting plane
    s: float = 10.0  # spacing of those sets
    n: int = 1  # bars or bundles in that plane
    code_cover: bool = True  # the member has the cover that the code asks of it
    least_ties: bool = False  # and the least ties or stirrups
    close_ties: bool = False  # D13 or more, at 10 or less, holding alternate bars
    spiral: bool = False  # inside one of 6.4 mm or more, at a pitch of 10 or less
    lap_ties: bool = False  # in a column, legs of `Lengths.lap_tie_area` or more each way
    needed: float = 100.0  # per cent of this steel that the analysis needs

    def __post_init__(self) -> None:
        require(self.cover >= 0 and self.side_cover >= 0 and self.spacing >= 0 and (self.cb or 0) >= 0, _NEGATIVE)
        for name, what, low, high in _RANGES:
            require_range(what, getattr(self, name), low, high)

    @classmethod
    def of_class(cls, size: BarSize, *, confined: bool, top: bool = False, bundle: int = 1) -> "Bond":
        """The bar that a row of the simplified tables stands for."""
        db = size.diameter * bundle**0.5 if confined else 0.0
        return cls(size=size, top=top, bundle=bundle, cover=db, side_cover=db, spacing=2 * db)

    @property
    def diameter(self) -> float:
        """Of one bar with the bundle's area. Cover and spacing are judged against it (401-100, 5.5.2)."""
        return self.size.diameter * math.sqrt(self.bundle)

    @property
    def pitch(self) -> float:
        return self.spacing + self.size.diameter

    @property
    def splitting_depth(self) -> float:
        """cb: from the centre to the nearest face, or half way to the next bar."""
        if self.cb is None:
            return min(self.cover, self.spacing / 2) + self.diameter / 2
        return max(self.cb, self.size.radius)


@dataclass(frozen=True, kw_only=True)
class Mesh:
    """Welded wire, in cm. Its strength is the basis's fy."""

    diameter: float  # of the wires that are developed
    pitch: float  # of those wires
    cross_pitch: float  # of the wires across them
    deformed: bool = True
    cross_wire: bool = True  # of deformed wire: one lies within the length, 5 or more from the critical section
    top: bool = False
    cover: float = 2.0  # clear
    needed: float = 100.0  # per cent of this steel that the analysis needs

    def __post_init__(self) -> None:
        require_range(msg("The wire diameter (cm)"), self.diameter, 0.2, 1.6)
        for pitch in (self.pitch, self.cross_pitch):
            require_range(msg("The spacing of the wires (cm)"), pitch, 2.5, 100)
        require_range(msg("The cover (cm)"), self.cover, 0.5, 30)
        require_range(msg("The share of steel needed (%)"), self.needed, 1, 100)

    @property
    def wire(self) -> Bond:
        """One wire, as if nothing were welded to it."""
        area = math.pi * self.diameter**2 / 4
        size = BarSize("wire", "wire", self.diameter, area, 0.785 * area)
        return Bond(size=size, top=self.top, cover=self.cover, spacing=self.pitch - self.diameter, needed=self.needed)


@dataclass(frozen=True, kw_only=True)
class Strand:
    """Seven-wire prestressing strand, in cm and kgf/cm²."""

    diameter: float
    fse: float  # after losses
    fps: float  # at the member's nominal strength
    debonded: bool = False  # short of the member's end, with tension in the precompressed zone in service

    def __post_init__(self) -> None:
        require_range(msg("The strand diameter (cm)"), self.diameter, 0.5, 1.8)
        for stress in (self.fse, self.fps):
            require_range(msg("A stress in the strand (kgf/cm²)"), stress, 2500, 19_250)
        require(self.fps >= self.fse, msg("fps cannot be less than fse"))
