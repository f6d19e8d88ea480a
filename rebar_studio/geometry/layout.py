"""A section's geometry: its shape, its bars where they lie, and its ties bent round them."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import compress, count
from typing import cast
from weakref import ref

import numpy as np
import shapely

from rebar_studio.errors import require
from rebar_studio.geometry.outline import Shape, shape_of
from rebar_studio.geometry.paths import SAGITTA, Floats, Path, Points
from rebar_studio.geometry.patterns import place_bars
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import Bars, PlacedTie, corners, tie_path
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Hoop, Tie
from rebar_studio.records import cached_property, replace, unique
from rebar_studio.text import msg

CONTACT = 0.01  # cm; steel that overlaps by no more than this touches
_DOUBT = 1.1 * SAGITTA  # cm; between a distance to the arcs and that to their chords
_MOST_TIERS = 40  # no set can be so thick, and stacking more would take minutes
_TOO_THICK = msg("More than {count} ties cross at one place", count=_MOST_TIERS)


@unique
class Layout:
    """`section` gives the outline and the spacing. In a joint, the bars and ties may differ from its own."""

    section: Section
    bars: tuple[PlacedBar, ...]
    ties: tuple[PlacedTie, ...]

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.section.outline)

    @cached_property
    def look(self) -> object:
        """The very same for layouts with the same concrete, covers and steel, in the same kind of member."""
        return _look(self.shape, self.section.member, self.section.covers, self.bars, self.ties)

    @cached_property
    def bar_by_id(self) -> dict[str, PlacedBar]:
        return {bar.id: bar for bar in self.bars}

    @cached_property
    def centres(self) -> Points:
        return np.array([bar.at for bar in self.bars], dtype=complex)

    @cached_property
    def radii(self) -> Floats:
        return np.array([bar.size.radius for bar in self.bars])

    @cached_property
    def face_distances(self) -> Floats:
        """From each face to each centre. The one face of a circle has their depths."""
        return self.shape.distances(self.centres) if self.shape.normals else self.shape.depths(self.centres)[None]

    @cached_property
    def depths(self) -> Floats:
        """Of the centres."""
        nearest = self.face_distances.min(axis=0)
        return self.shape.signed(self.centres, nearest) if self.shape.normals else nearest

    def overlaps(self, tie: PlacedTie) -> list[tuple[PlacedBar, float]]:
        """The bars that a tie runs through, and how deeply."""
        found = _overlaps(tie.path, tie.size.radius, self.centres.tobytes(), self.radii.tobytes())
        return [(self.bars[n], depth) for n, depth in found]

    def overlap_count(self, tie: PlacedTie) -> int:
        """Of `overlaps`, which need be measured only where a bar is all but clear."""
        near, deep = _passed(tie.path, tie.size.radius, self.centres.tobytes(), self.radii.tobytes())
        return len(near) if deep else len(self.overlaps(tie))

    @cached_property
    def tier_height(self) -> float:
        return max((tie.size.diameter for tie in self.ties), default=0.0)

    @property
    def set_extent(self) -> tuple[float, float]:
        """How far a set of ties reaches below and above the centre of its first tie."""
        tiers = [tie.tier for tie in self.ties] or [0]
        return (min(tiers) - 0.5) * self.tier_height, (max(tiers) + 0.5) * self.tier_height


@lru_cache(maxsize=128)
def _look(*parts: object) -> object:
    return object()


@lru_cache(maxsize=256)
def lay_out(section: Section) -> Layout:
    steel = lay_out_nameless(section)
    return Layout(section, steel.bars, steel.ties)


@lru_cache(maxsize=256)
def lay_out_nameless(section: Section) -> Layout:
    """The very same layout for sections that differ only in name, so that what is known of it is shared."""
    return _lay_out(section.anonymous())


@lru_cache(maxsize=256)
def _lay_out(section: Section) -> Layout:
    shape_of(section.outline)
    return tie_up(section, place_bars(section), section.ties)


def tie_up(section: Section, bars: Sequence[PlacedBar], ties: Sequence[Tie]) -> Layout:
    """Bends the ties round these bars, and stacks those that cross."""
    untied, placed = Layout(section, tuple(bars), ()), list[PlacedTie]()
    bent = [_bend(tie, untied) for tie in ties]
    if len(bent) < 2:
        return Layout(section, untied.bars, tuple(bent))
    boxes = np.array([tie.path.bounds for tie in bent]).reshape(-1, 4)
    reach = max((tie.size.diameter for tie in bent), default=0.0)
    near = (boxes[:, None, :2] < boxes[:, 2:] + reach).all(axis=2)
    near &= near.T
    for n, tie in enumerate(bent):
        others = compress(placed, near[n].tolist())
        taken = {
            it.tier for it in others if _apart(ref(tie.path), ref(it.path)) < tie.size.radius + it.size.radius - CONTACT
        }
        require(len(taken) < _MOST_TIERS, _TOO_THICK)
        tiers = (step * sign for step in count() for sign in (1, -1))
        placed.append(PlacedTie(tie.tie, tie.path, next(tier for tier in tiers if tier not in taken)))
    return Layout(section, untied.bars, tuple(placed))


def closings(hoop: Hoop, bars: Bars) -> list[str]:
    """The corner bars at which it may close: the first, then the others from the top down."""
    first, *others = corners(hoop, bars)
    return [bar.id for bar in (first, *sorted(others, key=lambda b: -round(b.at.imag)))]


@lru_cache(maxsize=256)
def closed_at(hoop: Hoop, corner: str) -> Hoop:
    return replace(hoop, closing=corner)


def _bend(tie: Tie, layout: Layout) -> PlacedTie:
    bars = layout.bar_by_id
    if not isinstance(tie, Hoop) or tie.closing is not None:
        return PlacedTie(tie, tie_path(tie, bars))
    tried = []
    for corner in closings(tie, bars):
        option = closed_at(tie, corner)
        bent = PlacedTie(option, tie_path(option, bars))
        if not (harm := layout.overlap_count(bent)):
            return bent
        tried.append((harm, bent))
    return min(tried, key=lambda pair: pair[0])[1]


@lru_cache(maxsize=512)
def _overlaps(path: Path, radius: float, centres: bytes, radii: bytes) -> list[tuple[int, float]]:
    """Measured to the chords, as a clash is."""
    if not (near := _passed(path, radius, centres, radii)[0]):
        return []
    places, reach = np.frombuffer(centres, complex), np.frombuffer(radii) + radius
    depths = reach[near] - shapely.distance(path.line, shapely.points(places[near].view(float).reshape(-1, 2)))
    return [(n, depth) for n, depth in zip(near, depths.tolist(), strict=True) if depth > CONTACT]


@lru_cache(maxsize=256)
def _passed(path: Path, radius: float, centres: bytes, radii: bytes) -> tuple[list[int], bool]:
    """The bars that a tie may run through, and whether all are certain. Its arcs tell far sooner than its chords."""
    places, reaches = np.frombuffer(centres, complex), np.frombuffer(radii) + (radius - CONTACT)
    near = path.passes_near(places, reaches + _DOUBT)
    deep = near and path.passes_near(places[near], reaches[near] - _DOUBT)
    return near, len(deep) == len(near)


@lru_cache(maxsize=8192)
def _apart(*paths: "ref[Path]") -> float:
    """A large section has thousands of pairs. They are held weakly, or this would keep as many paths of small ones."""
    first, second = (cast(Path, path()).line for path in paths)
    return float(shapely.distance(first, second))
