"""From the drawn steel to the `Bond` of each bar, and the groups of bars that share a length."""

import math
from collections.abc import Iterable
from functools import lru_cache

from rebar_studio.codes import Edition
from rebar_studio.codes.common import reaches
from rebar_studio.codes.lengths import Bond, Lengths, lengths_for
from rebar_studio.geometry.bond import Surround
from rebar_studio.geometry.clearances import Bundle
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import least_leg_area
from rebar_studio.geometry.sharing import shared
from rebar_studio.geometry.support import chains, free_distances, holds, outside_ties, unsupported
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import breadth
from rebar_studio.records import cached_property, record, replace
from rebar_studio.text import Message, msg

_TOP_BAR = 30.0  # cm of concrete below it
_CLOSE = 10.0  # cm between close ties, or the turns of a spiral
_bond = lru_cache(maxsize=256, typed=True)(Bond)  # most bars lie like their neighbours, and can share the very same


@record
class Tying:
    """The ties along one stretch of a member."""

    layout: Layout
    edition: Edition
    least: bool  # they are at least the code's minimum
    spacing: float
    diameter: float  # of the thinnest
    strength: float = 1.0  # their area over that of the ties drawn
    known: bool = True  # False where the spacing at a column's ends stands in for that between them

    @cached_property
    def lengths(self) -> Lengths:
        return lengths_for(self.edition.basis)

    def at(self, spacing: float) -> "Tying":
        return replace(self, spacing=spacing, least=self.least and spacing <= self.spacing, known=True)

    def ignored(self) -> "Tying":
        """The worst that ties of unknown spacing can be."""
        return replace(self, least=False, diameter=0.0, strength=0.0)

    def bond(self, surround: Surround) -> Bond:
        """Rounded below the tolerance of any rule, so that bars that lie alike are equal."""
        bar, plane, gap, cover = surround.bundle.first, surround.plane, surround.gap, surround.cover.value
        tied = self.strength > 0 and bar.id not in _outside(self.layout)
        return _bond(
            size=bar.size,
            bundle=surround.bundle.count,
            top=not reaches(_TOP_BAR, surround.below),
            cover=_clear(cover),
            side_cover=_clear(surround.side_cover.value),
            spacing=_clear(gap.value) if gap else math.inf,
            cb=_clear(surround.depth),
            atr=_clear(plane.area * self.strength),
            s=self.spacing,
            n=plane.count,
            code_cover=reaches(cover, _code_cover(self.layout, self.edition)),
            least_ties=tied and self.least,
            close_ties=tied and self._are_close,
            spiral=tied and self._is_coil and bar.id not in _outside_spirals(self.layout),
            lap_ties=tied and self._shorten_laps,
            needed=self._needed,
        )

    @cached_property
    def _are_close(self) -> bool:
        heavy = reaches(_CLOSE, self.spacing) and self.diameter >= bar_size("D13").diameter
        return heavy and _holds_alternate_bars(self.layout)

    @cached_property
    def _is_coil(self) -> bool:
        return reaches(_CLOSE, self.spacing) and any(it.tie.kind == "spiral" for it in self.layout.ties)

    @cached_property
    def _shorten_laps(self) -> bool:
        return self.spacing <= self.strength * _lap_tie_spacing(self.layout, self.lengths) + 1e-6

    @cached_property
    def _needed(self) -> float:
        section = self.layout.section
        return (section.needed_steel or 100.0) if section.member == "beam" else 100.0


@record
class Bar:
    """A bar or a bundle: what was measured round it, and what the code makes of that."""

    surround: Surround
    bond: Bond


def tying_of(layout: Layout, edition: Edition, least_ties: bool) -> Tying:
    """Laps lie between a column's ends, and ld reaches there, so the wider spacing and the thinner size count."""
    section, sizes = layout.section, [tie.size for tie in layout.ties]
    tying = Tying(layout, edition, least_ties, section.spacing, min((it.diameter for it in sizes), default=0.0))
    if section.member == "beam" or not sizes:
        return tying
    if section.mid_tie_size:
        between = bar_size(section.mid_tie_size)
        strength = min(between.area / max(size.area for size in sizes), 1)
        tying = replace(tying, diameter=min(tying.diameter, between.diameter), strength=strength)
    known = section.mid_spacing is not None or not (edition.seismic or edition.moderate)
    return replace(tying, spacing=max(section.spacing, section.mid_spacing or 0), known=known)


def groups(tying: Tying, surrounds: Iterable[Surround]) -> dict[Message, list[Bar]]:
    """By face, size and bundle: bars that are cut and lapped alike."""
    found: dict[tuple[str, str, int], list[Bar]] = {}
    for surround in surrounds:
        bar = Bar(surround, tying.bond(surround))
        found.setdefault((surround.bundle.first.role, bar.bond.size.name, bar.bond.bundle), []).append(bar)
    return {_group_name(bars[0].surround.bundle): bars for bars in found.values()}


def distinct(bars: Iterable[Bar]) -> list[Bar]:
    """One of each way of lying."""
    found: dict[Bond, Bar] = {}
    last = None
    for bar in bars:
        if bar.bond is not last:
            found.setdefault(last := bar.bond, bar)
    return list(found.values())


def names(bars: Iterable[Bar]) -> list[str]:
    return [it.id for bar in bars for it in bar.surround.bundle.bars if not it.lap]


def _group_name(bundle: Bundle) -> Message:
    size, count = bundle.first.size.name, bundle.count
    steel = msg("{size} bars", size=size) if count == 1 else msg("bundles of {bars}", bars=f"{count}-{size}")
    if bundle.first.role == "column":
        return steel
    return msg("top {steel}", steel=steel) if bundle.first.role == "top" else msg("bottom {steel}", steel=steel)


@lru_cache(maxsize=1024, typed=True)
def _clear(distance: float) -> float:
    return max(round(distance, 7), 0.0)


@lru_cache(maxsize=8)
def _outside(layout: Layout) -> frozenset[str]:
    return frozenset(outside_ties(layout))


@lru_cache(maxsize=8)
def _outside_spirals(layout: Layout) -> frozenset[str]:
    return frozenset(outside_ties(replace(layout, ties=tuple(it for it in layout.ties if it.tie.kind == "spiral"))))


@shared
def _holds_alternate_bars(layout: Layout) -> bool:
    """A beam's bars need more than the corners of one stirrup: example 1 of appendix B gives those no 0.75."""
    held, rings = holds(layout), chains(layout)
    between = [chain.bundles[1:-1] for chain in rings if not chain.closed]
    if any(own and not any(it.first.id in held for it in own) for own in between):
        return False
    if any(unsupported(chain, held) for chain in rings):
        return False
    return all(reaches(15, span.value) for chain in rings for span in free_distances(chain, held))


@lru_cache(maxsize=8)
def _code_cover(layout: Layout, edition: Edition) -> float:
    """To a bar that rests on a tie at the code's cover."""
    dt = layout.tier_height
    return edition.cover(dt, tie=True).value + dt


@lru_cache(maxsize=8)
def _lap_tie_spacing(layout: Layout, lengths: Lengths) -> float:
    """The widest at which a column's legs shorten its compression laps, whichever way it bends."""
    if layout.section.member == "beam":
        return 0.0
    outline = layout.section.outline
    return min(least_leg_area(layout, n) / lengths.lap_tie_area(breadth(outline, n), 1).value for n in (0, 1))
