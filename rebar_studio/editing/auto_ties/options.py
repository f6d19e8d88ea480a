"""The crossties and narrow hoops that could be added to a section, and what each costs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from rebar_studio.editing.section.wrapping import (
    crosstie_ends,
    crosstie_ways,
    faces_aside,
    facing_bars,
    harm_of,
    hoop_round,
    in_cover,
)
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import Layout, tie_up
from rebar_studio.geometry.paths import Straight, cross, dot, unit
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.support import chains
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.steel import Crosstie, Tie

# Costs, in cm of tie.
_CLASH = 1000.0  # for each bar that it runs through
_LEAN = 3.0  # for each cm out of square
_TWIN = 0.2  # for a leg close beside one of an outer tie
_INWARD = 0.01  # for a leg on the inner side of its bars: two such would meet in the middle

_SQUARE, _CLOSE = 0.1, 9.0  # cm
Pair = tuple[PlacedBar, PlacedBar]


@dataclass(frozen=True)
class Option:
    cost: float
    placed: PlacedTie


def options_in(layout: Layout, size: str, *, firm: bool, square: bool) -> list[Option]:
    """A crosstie on either side of each two bars that face each other, and a hoop round each two such pairs."""
    pairs, fours = dict[frozenset[str], tuple[float, Pair]](), set[frozenset[str]]()
    for chain in chains(layout):
        across = [
            [(skew, (it.first, other)) for skew, other in facing_bars(layout, it.first) if skew < _SQUARE or not square]
            for it in chain.bundles
        ]
        pairs |= {frozenset(bar.id for bar in pair): (skew, pair) for own in across for skew, pair in own}
        exact = [[{bar.id for bar in pair} for skew, pair in own if skew < _SQUARE] for own in across]
        fours |= {frozenset(a | b) for first, second in pairwise(exact) for a in first for b in second if not a & b}
    found: list[Option] = []
    for skew, pair in pairs.values():
        with suppress(InputError):
            found += _crossties(layout, _joining(pair, size, firm), skew)
    for four in sorted(map(sorted, fours)):
        with suppress(InputError):
            found += _hoops(layout, size, four)
    if not any(in_cover(layout, tie) for tie in layout.ties):  # a rule missed inside is no reason to spoil the cover
        found = [option for option in found if not in_cover(layout, option.placed)]
    return sorted(found, key=lambda option: _order(option.placed))


def _joining(pair: Pair, size: str, firm: bool) -> Crosstie:
    """Between two inner corners, neither end can do with a 90° hook."""
    first, second = pair
    both = firm or (faces_aside(first, second) and faces_aside(second, first))
    return Crosstie("", size, crosstie_ends(pair), (135, 135 if both else 90))


def _crossties(layout: Layout, tie: Crosstie, skew: float) -> list[Option]:
    """On each side, with its hooks the better way round."""
    ways = sorted(crosstie_ways(layout, tie), key=lambda way: -way[0])
    sides = {getattr(way.tie, "side", ""): (harm, way) for harm, way in ways}.values()
    return [Option(way.path.length + _CLASH * harm + _LEAN * skew + _crowding(layout, way), way) for harm, way in sides]


def _crowding(layout: Layout, tie: PlacedTie) -> float:
    """Chooses the side, where the rules allow both, so that legs stand apart."""
    (leg,), centre = tie.legs, complex(*layout.shape.polygon.envelope.centroid.coords[0])
    middle, between = (leg.start + leg.end) / 2, sum(layout.bar_by_id[name].at for name in tie.tie.bars) / 2
    beside = [abs(it.nearest(middle) - middle) for outer in layout.ties for it in outer.legs if _parallel(it, leg)]
    twin = max(0.0, 1 - min(beside, default=_CLOSE) / _CLOSE)
    inward = cross(run := leg.end - leg.start, middle - between) * cross(run, centre - between) > 1e-6
    return _TWIN * twin + _INWARD * inward


def _parallel(first: Straight, second: Straight) -> bool:
    return abs(cross(unit(first.end - first.start), unit(second.end - second.start))) < 0.2


def _hoops(layout: Layout, size: str, names: Sequence[str]) -> Iterator[Option]:
    """None where a bar would face out of its bend, as one at an inner corner may."""
    hoop = hoop_round("", size, [layout.bar_by_id[name] for name in names])
    ring = [layout.bar_by_id[name] for name in hoop.bars]
    pulls = (unit(bar.at - ring[n - 1].at) + unit(bar.at - ring[(n + 1) % len(ring)].at) for n, bar in enumerate(ring))
    if all(dot(pull, bar.outward) > 0.5 for pull, bar in zip(pulls, ring, strict=True)):
        (placed,) = tie_up(layout.section, layout.bars, [hoop]).ties
        yield Option(placed.path.length + _CLASH * harm_of(layout, placed), replace(placed, tie=hoop))


def runs_along_x(tie: PlacedTie) -> bool:
    left, bottom, right, top = tie.path.bounds
    return right - left > top - bottom


def _order(tie: PlacedTie) -> tuple[bool, float, float]:
    """Parallel ties follow each other along their face."""
    left, bottom, right, top = tie.path.bounds
    x, y = (left + right) / 2, (bottom + top) / 2
    return (True, round(x / 50), y) if runs_along_x(tie) else (False, round(y / 50), x)


def alternating(layout: Layout, ties: Sequence[Tie]) -> Iterator[Tie]:
    """Neighbouring crossties turn end for end, where their tails have room."""
    for n, tie in enumerate(ties):
        if isinstance(tie, Crosstie):
            first, second = sorted(tie.hooks, reverse=not n % 2)
            ways = crosstie_ways(layout, replace(tie, hooks=(first, second)))
            tie = min((way for way in ways if getattr(way[1].tie, "side", "") == tie.side), key=lambda it: it[0])[1].tie
        yield tie
