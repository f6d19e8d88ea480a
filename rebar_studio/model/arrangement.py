"""Where the arranger put a joint's steel.

It is given for the joint in a standard orientation, so it still holds when the joint is turned or mirrored.
"""

from rebar_studio.errors import require, require_range
from rebar_studio.model import limits
from rebar_studio.model.bars import bar_size
from rebar_studio.model.pins import Side
from rebar_studio.model.steel import Face, Hooks, require_point
from rebar_studio.records import frozen, frozen_keywords
from rebar_studio.text import msg

GREATEST_STEP = 7.5  # cm; from here on a column bar may not be cranked (detailing standard, 2.6.2)
GREATEST_CRANK = 1.5 * GREATEST_STEP  # of a bar that also moves along its face
GREATEST_SLIDE = 5.0  # cm along its face, for a column's intermediate bar


@frozen
class LaidLayer:
    """The bars, or bundles, of one layer of a beam."""

    side: Side
    face: Face
    level: float
    lanes: tuple[float, ...]
    sizes: tuple[str, ...]

    def __post_init__(self) -> None:
        require(len(self.lanes) == len(self.sizes) > 0, msg("A layer needs one size for each of its lanes"))
        limits.require_at_most(msg("The number of bars in a layer"), self.lanes, limits.BARS)
        require_point(self.level, *self.lanes)
        for size in self.sizes:
            bar_size(size)


@frozen
class LaidEnd:
    """A hook or a head."""

    bar: str
    retreat: float  # from the farthest that it could reach
    turn: float = 0.0  # degrees: a column bar's hook in plan from square to its face, a beam bar's from upright

    def __post_init__(self) -> None:
        require_point(self.retreat)
        require_range(msg("The angle (°)"), self.turn, -360, 360)


@frozen
class LaidTie:
    """A tie of one set, where it differs from the section's."""

    tie: str
    tier: int  # its level in the set, in tie thicknesses
    closing: str | None = None  # the bar at which a hoop closes
    other_side: bool = False  # of its bars, for a crosstie
    hooks: Hooks | None = None  # of a crosstie

    def __post_init__(self) -> None:
        require_range(msg("The level of a tie in its set"), self.tier, -20, 20)


@frozen
class Shift:
    """Of a side bar, inward and up; of a column bar, east and north."""

    bar: str
    by: tuple[float, float]

    def __post_init__(self) -> None:
        require_point(*self.by)


@frozen_keywords
class Arrangement:
    made_for: tuple[tuple[str, str], ...] = ()  # a digest of each member, to tell what has been edited since
    layers: tuple[LaidLayer, ...] = ()  # those of one face of a beam run from the outermost inward
    levels: tuple[float, ...] = ()  # of the sets of hoops, from the bottom up
    ties: tuple[LaidTie, ...] = ()
    ends: tuple[LaidEnd, ...] = ()
    side_bars: tuple[Shift, ...] = ()
    slides: tuple[Shift, ...] = ()
    crank_reach: float = GREATEST_STEP  # where two columns differ, bars farther apart are stopped and dowelled

    def __post_init__(self) -> None:
        for entries in (self.made_for, self.layers, self.levels, self.ties, self.ends, self.side_bars, self.slides):
            limits.require_at_most(msg("The number of entries in an arrangement"), entries, limits.PINS)
        require_point(*self.levels)
        require_range(msg("A coordinate (cm)"), self.crank_reach, 0, GREATEST_CRANK)
