"""What the designer's analysis says of a section: its loads, and how its bars are spliced."""

from typing import Literal

from rebar_studio.errors import require_range
from rebar_studio.model import limits
from rebar_studio.model.bars import bar_size
from rebar_studio.records import frozen_keywords
from rebar_studio.text import Message, msg

LoadKind = Literal["factored", "service"]
LOAD_KINDS: dict[LoadKind, Message] = {"factored": msg("Factored"), "service": msg("Service")}
MOST_LOADS = 200
SpliceKind = Literal["none", "lap", "coupler", "full-coupler", "weld"]
SPLICE_KINDS: dict[SpliceKind, Message] = {
    "none": msg("No splice"),
    "lap": msg("Lap"),
    "coupler": msg("Coupler, 1.25 fy"),
    "full-coupler": msg("Coupler, full tensile strength"),
    "weld": msg("Weld"),
}
SplicedBars = Literal["all", "top", "bottom"]
SPLICED_BARS: dict[SplicedBars, Message] = {
    "all": msg("all bars"),
    "top": msg("top bars"),
    "bottom": msg("bottom bars"),
}


@frozen_keywords
class Load:
    """In tonnes and tonne-metres, about the centroid of the concrete."""

    name: str = ""
    kind: LoadKind = "factored"
    p: float = 0.0  # compression is positive
    mx: float = 0.0  # positive compresses the top, or north, face: a beam sags
    my: float = 0.0  # positive compresses the right, or east, face
    vx: float = 0.0
    vy: float = 0.0  # a beam's usual shear

    def __post_init__(self) -> None:
        require_range(msg("The length of a name"), len(self.name), 0, limits.NAME)
        for force in (self.p, self.vx, self.vy):
            require_range(msg("A force (t)"), force, -100_000, 100_000)
        for moment in (self.mx, self.my):
            require_range(msg("A moment (t·m)"), moment, -1_000_000, 1_000_000)


@frozen_keywords
class Splice:
    """How the main bars are joined in a column's storey, or in the part of a beam that its section stands for."""

    kind: SpliceKind = "lap"
    bars: SplicedBars = "all"  # of a beam
    start: float | None = None  # to its nearer end: from the floor below a column, from the nearer support of a beam
    length: float | None = None  # of a lap
    share: float = 100.0  # per cent of those bars that are spliced at one place
    stagger: float = 0.0  # between neighbouring splices, where the share is less than all
    spacing: float | None = None  # of the ties along it, where that is not the member's own
    other_size: str | None = None  # of the bars that these are joined to, where that differs
    compression_only: bool = False  # no load puts these bars in tension

    def __post_init__(self) -> None:
        require_range(msg("The share of bars spliced (%)"), self.share, 1, 100)
        for distance in (self.start, self.length, self.stagger):
            if distance is not None:
                require_range(msg("A length along the member (cm)"), distance, 0, 10_000)
        if self.spacing is not None:
            require_spacing(self.spacing)
        if self.other_size is not None:
            bar_size(self.other_size)


def require_spacing(spacing: float) -> None:
    require_range(msg("The tie spacing (cm)"), spacing, 3, 100)
