"""From the drawn steel to the `Bond` of each bar, and the groups of bars that share a length."""

import math
from collections.abc import Iterable
from functools import lru_cache

from rebar_studio.checks.detailing.ties import leg_area
from rebar_studio.codes import Edition
from rebar_studio.codes.common import reaches
from rebar_studio.codes.lengths import Bond, Lengths, lengths_for
from rebar_studio.geometry.bond import Surround, own_bars
from rebar_studio.geometry.clearances import Bundle
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.support import chains, free_distances, holds, outside_ties, unsupported
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import breadth
from rebar_studio.records import cached_property, record, replace
from rebar_studio.text import Message, msg

_TOP_BAR = 30.0  # cm of concrete below it
_CLOSE = 10.0  # cm between close ties, or the turns of a spiral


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
        bar, plane, section = surround.bundle.first, surround.plane, self.layout.section
        tied = self.strength > 0 and bar.id not in _outside(self.layout)
        close = tied and reaches(_CLOSE, self.spacing)
        return Bond(
            size=bar.size,
            bundle=len(own_bars(surround.bundle)),
            top=not reaches(_TOP_BAR, surround.below),
            cover=_clear(surround.cover.value),
            side_cover=_clear(surround.side_cover.value),
            spacing=_clear(surround.spacing.value) if surround.spacing else math.inf,
            cb=_clear(surround.cb.value),
            atr=_clear(plane.area * self.strength),
            s=self.spacing,
            n=plane.count,
            code_cover=reaches(surround.cover.value, _code_cover(self.layout, self.edition)),
            least_ties=self.least and tied,
            close_ties=close and self.diameter >= bar_size("D13").diameter and _holds_alternate_bars(self.layout),
            spiral=close and bar.id not in _outside_spirals(self.layout),
            lap_ties=tied and self.spacing <= self.strength * _lap_tie_spacing(self.layout, self.lengths) + 1e-6,
            needed=(section.needed_steel or 100.0) if section.member == "beam" else 100.0,
        )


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
    for bar in bars:
        found.setdefault(bar.bond, bar)
    return list(found.values())


def names(bars: Iterable[Bar]) -> list[str]:
    return [it.id for bar in bars for it in own_bars(bar.surround.bundle)]


def _group_name(bundle: Bundle) -> Message:
    size, count = bundle.first.size.name, len(own_bars(bundle))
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


@lru_cache(maxsize=8)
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
    return min(leg_area(layout, axis)[0] / lengths.lap_tie_area(breadth(outline, axis), 1).value for axis in (0, 1))
