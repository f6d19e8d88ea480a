"""A cross-section of a column or a beam."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import field, fields, replace
from operator import attrgetter
from typing import Literal

from rebar_studio.errors import InputError, require, require_range
from rebar_studio.model import limits
from rebar_studio.model.annotations import Annotation, OwnNote
from rebar_studio.model.bars import bar_size
from rebar_studio.model.demands import MOST_LOADS, Load, Splice, require_spacing
from rebar_studio.model.materials import Materials
from rebar_studio.model.outlines import Circle, Outline, Polygon, Rectangle, Tee, extent, face_count
from rebar_studio.model.steel import (
    Around,
    BarGroup,
    BarRing,
    FaceRow,
    FreeBar,
    Perimeter,
    Row,
    Tie,
    Variation,
    bar_ids,
)
from rebar_studio.records import cached_property, frozen, frozen_keywords
from rebar_studio.text import Message, msg

Station = Literal["left", "middle", "right"]
STATIONS: dict[Station, Message] = {"left": msg("left end"), "middle": msg("midspan"), "right": msg("right end")}


@frozen
class FaceCover:
    face: int
    cover: float


@frozen_keywords
class Section:
    id: str
    name: str
    member: Literal["column", "beam"]
    station: Station | None = None  # where along its beam; a beam section without one is checked as an end
    outline: Outline
    cover: float = 4.0  # to the outside of the ties
    face_covers: tuple[FaceCover, ...] = ()
    bars: tuple[BarGroup, ...] = ()
    variations: tuple[Variation, ...] = ()
    ties: tuple[Tie, ...] = ()
    tie_size: str | None = None  # what the bars leave room for while there are no ties
    spacing: float = 10.0  # of tie sets; in a column, at its ends and through the joint
    mid_spacing: float | None = None  # between a column's ends, where that differs
    mid_tie_size: str | None = None  # likewise
    axial_load: float | None = None  # a column's greatest factored compression Pu, in tonnes
    annotations: tuple[Annotation, ...] = ()
    materials: Materials = field(default_factory=Materials)
    height: float | None = None  # of a column's storey, floor to floor
    clear_height: float | None = None  # of a column, between the beams
    end_length: float | None = None  # over which `spacing` runs from the face of a joint
    splice: Splice | None = None
    needed_steel: float | None = None  # per cent of its main steel that the analysis needs
    loads: tuple[Load, ...] = ()

    def __post_init__(self) -> None:
        require_name(self.name)
        self._check_counts()
        for cover in self.covers:
            require_cover(cover)
        for face in self.face_covers:
            require_range(msg("The face number"), face.face, 0, face_count(self.outline) - 1)
        for spacing in (self.spacing, self.mid_spacing):
            if spacing is not None:
                require_spacing(spacing)
        for size in (self.tie_size, self.mid_tie_size):
            if size is not None:
                bar_size(size)
        if self.axial_load is not None:
            require_range(msg("The axial load (t)"), self.axial_load, 0, 100_000)
        for length in (self.height, self.clear_height, self.end_length):
            if length is not None:
                require_range(msg("A length along the member (cm)"), length, 10, 10_000)
        if self.height and self.clear_height:
            require(self.clear_height <= self.height, msg("The clear height is more than the storey height"))
        if self.height and self.end_length:
            require(self.end_length <= self.height, msg("The confined end is longer than the storey is high"))
        if self.needed_steel is not None:
            require_range(msg("The share of steel needed (%)"), self.needed_steel, 1, 100)
        self._check_steel()

    def __hash__(self) -> int:
        """Kept, since a section is the key of many caches."""
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(_fields(self))

    def __getstate__(self) -> dict[str, object]:
        """Without the hash, which is another in another process."""
        state = vars(self).copy()
        state.pop("_hash", None)
        return state

    def _check_counts(self) -> None:
        bars = sum(1 if isinstance(group, FreeBar) else group.count for group in self.bars)
        require_range(msg("The total number of bars"), bars, 0, limits.BARS)
        require_range(msg("The number of loads"), len(self.loads), 0, MOST_LOADS)
        limits.require_at_most(msg("The number of ties"), self.ties, limits.TIES)
        if len(self.ties) > limits.TIES_ON_A_BAR:
            ((_, most),) = Counter(bar for tie in self.ties for bar in tie.bars).most_common(1)
            require_range(msg("The number of ties on one bar"), most, 1, limits.TIES_ON_A_BAR)
        notes = "".join(it.text for it in self.annotations if isinstance(it, OwnNote))
        limits.require_at_most(msg("The length of a section's notes"), notes, limits.NOTES)
        limits.require_at_most(msg("The number of dimensions and notes"), self.annotations, limits.ANNOTATIONS)
        limits.require_at_most(msg("The number of covers"), self.face_covers, limits.OUTLINE_POINTS)
        limits.require_keys(self.id, *(it.id for it in (*self.bars, *self.ties, *self.annotations)))

    def _check_steel(self) -> None:
        for group in self.bars:
            if not suits(group, self.outline):
                raise InputError(msg("The bar pattern {group} does not suit this outline", group=group.id))
        places = [name for group in self.bars for name in bar_ids(group)]
        require_unique([*places, *(item.id for item in (*self.ties, *self.annotations))])
        require_unique(f"{row.face} {row.layer}" for row in self.bars if isinstance(row, Row))
        require_unique(variation.bar for variation in self.variations)
        bars = set(places) - {variation.bar for variation in self.variations if variation.omitted}
        for tie in self.ties:
            if missing := tuple(sorted(set(tie.bars) - bars)):
                raise InputError(msg("Tie {tie} names bars that do not exist: {bars}", tie=tie.id, bars=missing))
        spots = [spot for annotation in self.annotations for spot in annotation.spots]
        unknown = {it.bar for it in self.variations} - set(places) | {it.bar for it in spots if it.bar} - bars
        if unknown:
            raise InputError(msg("There is no bar {name}", name=min(unknown)))
        for face in (spot.face for spot in spots if spot.face is not None):
            require_range(msg("The face number"), face, 0, face_count(self.outline) - 1)

    @property
    def covers(self) -> tuple[float, ...]:
        """The usual one, and those that faces have of their own."""
        return self.cover, *(face.cover for face in self.face_covers)

    @property
    def factored_loads(self) -> list[Load]:
        return [load for load in self.loads if load.kind == "factored"]

    @property
    def greatest_load(self) -> float | None:
        """Pu in tonnes, from `axial_load` and the loads. None where neither gives one."""
        given = [load.p for load in self.factored_loads if load.p] + (
            [] if self.axial_load is None else [self.axial_load]
        )
        return max(given, default=None)

    def cover_at(self, face: int) -> float:
        return next((given.cover for given in self.face_covers if given.face == face), self.cover)

    def anonymous(self, station: Station | None = None) -> "Section":
        """Equal for sections that differ only in name and station, of which a building has many."""
        nameless = object.__new__(Section)  # `replace` would check all its steel again
        vars(nameless).update(self.__getstate__(), id="", name="-", station=station, annotations=())
        return nameless

    def at_joint(self) -> "Section":
        """No lap lies near a joint, and any section of a beam is an end there.

        A column that was drawn away from the origin stands on its own middle.
        """
        bars = tuple(group if group.lap == "none" else replace(group, lap="none") for group in self.bars)
        variations = tuple(replace(variation, lap=None) for variation in self.variations)
        outline = self.outline
        if isinstance(outline, Polygon) and self.member == "column":
            (left, right), (low, high) = extent(outline, 0), extent(outline, 1)
            x, y = (left + right) / 2, (low + high) / 2
            if abs(x) > (right - left) / 4 or abs(y) > (high - low) / 4:
                outer, *holes = (tuple((px - x, py - y) for px, py in ring) for ring in outline.rings)
                outline = Polygon(outer, tuple(holes))
                bars = tuple(replace(it, x=it.x - x, y=it.y - y) if isinstance(it, FreeBar) else it for it in bars)
        station = None if self.station == "middle" else self.station
        if (station, outline, bars, variations, ()) == (
            self.station,
            self.outline,
            self.bars,
            self.variations,
            self.annotations,
        ):
            return self
        return replace(self, station=station, outline=outline, bars=bars, variations=variations, annotations=())

    @property
    def key(self) -> str:
        """The name that scripts see: the same in every language."""
        return f"{self.name} ({self.station})" if self.station else self.name

    @property
    def title(self) -> Message | str:
        if self.station is None:
            return self.name
        return msg("{name} ({detail})", name=self.name, detail=STATIONS[self.station])


_fields = attrgetter(*(it.name for it in fields(Section)))


def suits(group: BarGroup, outline: Outline) -> bool:
    if isinstance(group, FreeBar):
        return True
    if isinstance(group, BarRing) or isinstance(outline, Circle):
        return isinstance(group, BarRing) and isinstance(outline, Circle)
    if isinstance(group, FaceRow):
        return 0 <= group.face < face_count(outline)
    return isinstance(group, Around) or isinstance(
        outline, Rectangle if isinstance(group, Perimeter) else Rectangle | Tee
    )


def require_name(name: str) -> None:
    require(name.strip(), msg("The name is empty"))
    require_range(msg("The length of a name"), len(name), 1, limits.NAME)


def require_cover(cover: float) -> None:
    require_range(msg("The cover (cm)"), cover, 0.5, 30)


def require_unique(names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(msg("{name} is used twice", name=name))
