"""A cross-section of a column or a beam."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from rebar_studio.errors import InputError, require, require_range
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Circle, Outline, Rectangle, face_count
from rebar_studio.model.steel import BarGroup, BarRing, FreeBar, Row, Tie, bar_ids
from rebar_studio.text import Message, msg

Station = Literal["left", "middle", "right"]
STATIONS: dict[Station, Message] = {"left": msg("left end"), "middle": msg("midspan"), "right": msg("right end")}


@dataclass(frozen=True)
class FaceCover:
    face: int
    cover: float


@dataclass(frozen=True, kw_only=True)
class Section:
    id: str
    name: str
    member: Literal["column", "beam"]
    station: Station | None = None  # where along its beam; a beam section without one is checked as an end
    outline: Outline
    cover: float = 4.0  # to the outside of the ties
    face_covers: tuple[FaceCover, ...] = ()
    bars: tuple[BarGroup, ...] = ()
    ties: tuple[Tie, ...] = ()
    spacing: float = 10.0  # of tie sets; in a column, at its ends and through the joint
    mid_spacing: float | None = None  # between a column's ends, where that differs
    mid_tie_size: str | None = None  # likewise
    axial_load: float | None = None  # a column's greatest factored compression Pu, in tonnes

    def __post_init__(self) -> None:
        require_name(self.name)
        for cover in (self.cover, *(face.cover for face in self.face_covers)):
            require_cover(cover)
        for face in self.face_covers:
            require_range(msg("The face number"), face.face, 0, face_count(self.outline) - 1)
        for spacing in (self.spacing, self.mid_spacing):
            if spacing is not None:
                require_spacing(spacing)
        if self.mid_tie_size is not None:
            bar_size(self.mid_tie_size)
        if self.axial_load is not None:
            require_range(msg("The axial load (t)"), self.axial_load, 0, 100_000)
        self._check_steel()

    def _check_steel(self) -> None:
        for group in self.bars:
            fits = isinstance(group, FreeBar) or isinstance(
                self.outline, Circle if isinstance(group, BarRing) else Rectangle
            )
            require(fits, msg("The bar pattern {group} does not suit this outline", group=group.id))
        bars = [name for group in self.bars for name in bar_ids(group)]
        require_range(msg("The total number of bars"), len(bars), 0, 2000)
        require_unique([*bars, *(tie.id for tie in self.ties)])
        require_unique(f"{row.face} {row.layer}" for row in self.bars if isinstance(row, Row))
        for tie in self.ties:
            if missing := tuple(sorted(set(tie.bars) - set(bars))):
                raise InputError(msg("Tie {tie} names bars that do not exist: {bars}", tie=tie.id, bars=missing))

    def cover_at(self, face: int) -> float:
        return next((given.cover for given in self.face_covers if given.face == face), self.cover)

    def anonymous(self, station: Station | None = None) -> "Section":
        """Equal for sections that differ only in name and station, of which a building has many."""
        return replace(self, id="", name="-", station=station)

    @property
    def key(self) -> str:
        """The name that scripts see: the same in every language."""
        return f"{self.name} ({self.station})" if self.station else self.name

    @property
    def title(self) -> Message | str:
        if self.station is None:
            return self.name
        return msg("{name} ({detail})", name=self.name, detail=STATIONS[self.station])


def require_name(name: str) -> None:
    require(name.strip(), msg("The name is empty"))
    require_range(msg("The length of a name"), len(name), 1, 80)


def require_cover(cover: float) -> None:
    require_range(msg("The cover (cm)"), cover, 0.5, 30)


def require_spacing(spacing: float) -> None:
    require_range(msg("The tie spacing (cm)"), spacing, 3, 100)


def require_unique(names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(msg("{name} is used twice", name=name))
