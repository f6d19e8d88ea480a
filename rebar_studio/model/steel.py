"""The steel of a section: patterns of bars, anchored to the faces, and the ties that name those bars."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import Annotated, Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model import limits
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import GREATEST_SIDE
from rebar_studio.model.tagged import ByKind
from rebar_studio.records import frozen
from rebar_studio.text import Message, msg

Face = Literal["top", "bottom"]
FACES: tuple[Face, Face] = ("top", "bottom")
Hooks = tuple[Literal[90, 135, 180], Literal[90, 135, 180]]
MOST_IN_A_ROW = 60
Lap = Literal["none", "inward", "beside"]  # where a bar's lap partner lies
LAPS: dict[Lap, Message] = {"none": msg("none"), "inward": msg("inward"), "beside": msg("beside")}


def perimeter_count(along_x: int, along_y: int) -> int:
    """Each corner bar belongs to two faces."""
    return 2 * (along_x + along_y) - 4


@frozen
class _Steel:
    id: str
    size: str

    def __post_init__(self) -> None:
        bar_size(self.size)


@frozen
class _Bars(_Steel):
    """At each of its places lies a bundle, whose other bars stand behind the first, and perhaps a lap partner."""

    bundle: int = field(default=1, kw_only=True)
    lap: Lap = field(default="none", kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_bundle(self.bundle)


@frozen
class _Pattern(_Bars):
    inset: float = field(default=0.0, kw_only=True)  # from the outer tie, for a further layer
    spacing: float | None = field(default=None, kw_only=True)  # if given, the count follows a resized outline

    def __post_init__(self) -> None:
        super().__post_init__()
        require_range(msg("The inset (cm)"), self.inset, 0, GREATEST_SIDE)
        if self.spacing is not None:
            require_range(msg("The bar spacing (cm)"), self.spacing, 2, 200)


def require_bundle(count: int) -> None:
    require_range(msg("The number of bars in a bundle"), count, 1, 4)


def require_point(*values: float) -> None:
    for value in values:
        require_range(msg("A coordinate (cm)"), value, -2 * GREATEST_SIDE, 2 * GREATEST_SIDE)


@frozen
class Perimeter(_Pattern):
    """Bars round a rectangle, numbered anticlockwise from the bottom left. `extra` bars join them in bundles."""

    along_x: int
    along_y: int
    extra: int = 0
    kind: Literal["perimeter"] = "perimeter"

    def __post_init__(self) -> None:
        super().__post_init__()
        for count in (self.along_x, self.along_y):
            require_range(msg("The number of bars on a face"), count, 2, MOST_IN_A_ROW)
        require_range(msg("The total number of bars"), self.count + self.extra, self.count, 4 * self.count)

    @property
    def count(self) -> int:
        return perimeter_count(self.along_x, self.along_y)


@frozen
class Row(_Pattern):
    """One layer across the web of a rectangle or a T, numbered from the left. Layer 1 is nearest its face."""

    count: int
    face: Face
    layer: int = 1
    kind: Literal["row"] = "row"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_range(msg("The number of bars in a layer"), self.count, 1, MOST_IN_A_ROW)
        require_range(msg("The layer"), self.layer, 1, 9)


@frozen
class SideBars(_Bars):
    """Bars spread down both sides of that web, numbered left and right in turn from the top."""

    per_face: int
    kind: Literal["side"] = "side"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_range(msg("The number of side bars"), self.per_face, 1, MOST_IN_A_ROW)

    @property
    def count(self) -> int:
        return 2 * self.per_face


@frozen
class BarRing(_Pattern):
    """Bars, or bundles, round a circle, numbered anticlockwise from the right."""

    count: int
    kind: Literal["ring"] = "ring"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_range(msg("The total number of bars"), self.count, 3, 400)


@frozen
class FaceRow(_Pattern):
    """Bars along one straight face, numbered from its start.

    `ends` says which corners have a bar of this row. An inner layer stands behind some of the outer one's `places`.
    """

    count: int
    face: int
    ends: tuple[bool, bool] = (True, True)
    places: int = 0
    kind: Literal["face-row"] = "face-row"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_range(msg("The number of bars in a layer"), self.count, 1, 400)
        require_range(msg("The number of bars in a layer"), self.places, 0, 400)


@frozen
class Around(_Pattern):
    """Bars round every face of any outline with corners, its holes included."""

    count: int
    kind: Literal["around"] = "around"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_range(msg("The total number of bars"), self.count, 3, limits.BARS)


@frozen
class FreeBar(_Bars):
    """One bar at a point. A tie bears on it from the nearest face, or from the direction `facing`, in degrees."""

    x: float
    y: float
    side_bar: bool = False
    facing: float | None = None
    kind: Literal["free"] = "free"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_point(self.x, self.y)
        require_range(msg("The angle (°)"), self.facing or 0.0, -360, 360)


Pattern = Perimeter | Row | BarRing | FaceRow | Around
BarGroup = Annotated[Perimeter | Row | SideBars | BarRing | FaceRow | Around | FreeBar, ByKind()]


@frozen
class Variation:
    """How one bar differs from its pattern. It still follows the pattern when the outline changes."""

    bar: str
    size: str | None = None
    bundle: int | None = None
    lap: Lap | None = None
    shift: tuple[float, float] = (0.0, 0.0)
    omitted: bool = False

    def __post_init__(self) -> None:
        if self.size is not None:
            bar_size(self.size)
        if self.bundle is not None:
            require_bundle(self.bundle)
        require_point(*self.shift)


def bar_ids(group: BarGroup) -> list[str]:
    """The names by which ties refer to a group's bars. A bundle has one name."""
    return [group.id] if isinstance(group, FreeBar) else [f"{group.id}.{n + 1}" for n in range(group.count)]


@frozen
class _Tie(_Steel):
    bars: tuple[str, ...]

    def _needs(self, least: int) -> None:
        problem = msg("Tie {tie} must wrap at least {count} different bars", tie=self.id, count=least)
        require(len(set(self.bars)) == len(self.bars) >= least, problem)


@frozen
class Hoop(_Tie):
    """A closed tie round its bars, with two 135° hooks at the bar `closing`, or else at a corner that has room."""

    closing: str | None = None
    kind: Literal["hoop"] = "hoop"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs(3)
        require(self.closing in (None, *self.bars), msg("Tie {tie} closes at a bar it does not wrap", tie=self.id))


@frozen
class Crosstie(_Tie):
    """A hook round each of two bars. The leg lies on `side`, going from the first bar to the second."""

    hooks: Hooks = (135, 90)
    side: Literal["left", "right"] = "right"
    kind: Literal["crosstie"] = "crosstie"

    def __post_init__(self) -> None:
        super().__post_init__()
        require(len(set(self.bars)) == len(self.bars) == 2, msg("Crosstie {tie} must join two bars", tie=self.id))

    def end_for_end(self) -> "Crosstie":
        return replace(self, hooks=(self.hooks[1], self.hooks[0]))

    def other_side(self) -> "Crosstie":
        return replace(self, side="left" if self.side == "right" else "right")


@frozen
class UStirrup(_Tie):
    """Open between its first and last bar, with a 135° hook at each. Its cap tie is a crosstie on those two."""

    kind: Literal["u-stirrup"] = "u-stirrup"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs(4)


@frozen
class RoundTie(_Tie):
    """A circular hoop, or a spiral whose pitch is the section's tie spacing."""

    kind: Literal["circular-hoop", "spiral"] = "circular-hoop"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._needs(3)


Tie = Annotated[Hoop | Crosstie | UStirrup | RoundTie, ByKind()]


def cap_ties(ties: Sequence[Tie]) -> list[Crosstie]:
    """The crossties that close a U stirrup."""
    openings = [{tie.bars[0], tie.bars[-1]} for tie in ties if isinstance(tie, UStirrup)]
    return [tie for tie in ties if isinstance(tie, Crosstie) and set(tie.bars) in openings]


def renamed(tie: Tie, name: str, bars: Mapping[str, str]) -> Tie:
    """The same tie under another name, round the same bars under theirs."""
    wrapped = tuple(bars[bar] for bar in tie.bars)
    if isinstance(tie, Hoop):
        return replace(tie, id=name, bars=wrapped, closing=tie.closing and bars[tie.closing])
    return replace(tie, id=name, bars=wrapped)
