"""A section's geometry: its shape, its bars where they lie, and its ties bent round them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import count

import numpy as np
import shapely

from rebar_studio.geometry.outline import Shape, shape_of
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.patterns import PlacedBar, place_bars
from rebar_studio.geometry.ties import Bars, PlacedTie, corners, tie_path
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Hoop, Tie

CONTACT = 0.01  # cm; steel that overlaps by no more than this touches


@dataclass(frozen=True, eq=False)
class Layout:
    """`section` gives the outline and the spacing. In a joint, the bars and ties may differ from its own."""

    section: Section
    bars: tuple[PlacedBar, ...]
    ties: tuple[PlacedTie, ...]

    @property
    def shape(self) -> Shape:
        return shape_of(self.section.outline)

    @cached_property
    def bar_by_id(self) -> dict[str, PlacedBar]:
        return {bar.id: bar for bar in self.bars}

    @property
    def tier_height(self) -> float:
        return max((tie.size.diameter for tie in self.ties), default=0.0)

    @property
    def set_extent(self) -> tuple[float, float]:
        """How far a set of ties reaches below and above the centre of its first tie."""
        tiers = [tie.tier for tie in self.ties] or [0]
        return (min(tiers) - 0.5) * self.tier_height, (max(tiers) + 0.5) * self.tier_height


def lay_out(section: Section) -> Layout:
    steel = _lay_out(section.anonymous())
    return Layout(section, steel.bars, steel.ties)


@lru_cache(maxsize=2048)
def _lay_out(section: Section) -> Layout:
    shape_of(section.outline)
    return tie_up(section, place_bars(section), section.ties)


def tie_up(section: Section, bars: Sequence[PlacedBar], ties: Sequence[Tie]) -> Layout:
    """Bends the ties round these bars, and stacks those that cross."""
    by_id = {bar.id: bar for bar in bars}
    placed: list[PlacedTie] = []
    for tie in ties:
        bent = _bend(tie, by_id)
        taken = {other.tier for other in placed if _cross(bent, other)}
        tiers = (n * sign for n in count() for sign in (1, -1))
        placed.append(replace(bent, tier=next(tier for tier in tiers if tier not in taken)))
    return Layout(section, tuple(bars), tuple(placed))


def closings(hoop: Hoop, bars: Bars) -> list[Hoop]:
    """The hoop closed at each of its corners: at the first, then at the others from the top down."""
    first, *others = corners(hoop, bars)
    return [replace(hoop, closing=bar.id) for bar in (first, *sorted(others, key=lambda b: -round(b.at.imag)))]


def overlaps(tie: PlacedTie, bars: Sequence[PlacedBar]) -> list[tuple[PlacedBar, float]]:
    """The bars that a tie runs through, and how deeply."""
    distances = shapely.distance(tie.line, shapely.points([xy(bar.at) for bar in bars]))
    depths = np.array([bar.size.radius for bar in bars]) + tie.size.radius - distances
    return [(bar, float(depth)) for bar, depth in zip(bars, depths, strict=True) if depth > CONTACT]


def _bend(tie: Tie, bars: Bars) -> PlacedTie:
    options: Sequence[Tie] = closings(tie, bars) if isinstance(tie, Hoop) and tie.closing is None else [tie]
    tried = []
    for option in options:
        bent = PlacedTie(option, tie_path(option, bars))
        harm = len(overlaps(bent, list(bars.values())))
        if not harm:
            return bent
        tried.append((harm, bent))
    return min(tried, key=lambda pair: pair[0])[1]


def _cross(first: PlacedTie, second: PlacedTie) -> bool:
    return bool(first.line.distance(second.line) < first.size.radius + second.size.radius - CONTACT)
