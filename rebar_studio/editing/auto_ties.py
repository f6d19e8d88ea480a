"""The lightest set of ties that meets the rules on bar support and leg spacing.

The outer hoops are given by the outline. With no inner ring, with a diamond and with each octagon in turn, the rules
become needs that crossties and narrow hoops can meet, and the lightest choice of those is found.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, takewhile

import shapely

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.sections import check_layout
from rebar_studio.checks.ties import held_limit, leg_limit, needs_support
from rebar_studio.codes import Edition
from rebar_studio.editing.draft import draft_of, free_ids
from rebar_studio.editing.regrouping import bare
from rebar_studio.editing.set_cover import cheapest
from rebar_studio.editing.wrapping import (
    cap_of,
    crosstie_ways,
    diamond_bars,
    facing_bar,
    hoop_round,
    in_cover,
    octagon_bars,
    round_tie,
    stirrup_round,
)
from rebar_studio.errors import InputError, require
from rebar_studio.geometry.clearances import clear_gap
from rebar_studio.geometry.layout import Layout, tie_up
from rebar_studio.geometry.legs import TURNS, crossings_of, leg_crossings, levels_across
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.support import Chain, chains, holds, is_corner
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Circle, Rectangle, Tee, web_extent
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie, Hooks, Tie, cap_ties
from rebar_studio.text import msg

AIMS = (rules.BAR_SUPPORT, rules.FREE_BAR, rules.HX, rules.LEG_SPACING_X, rules.LEG_SPACING_Y, rules.HIGH_LOAD)
_CLASH = 1000.0  # cm of tie that it is worth spending to keep a tail out of a bar


@dataclass(frozen=True)
class Proposal:
    section: Section
    weight: float  # kg, of one set
    unmet: tuple[Finding, ...]  # the failures that remain, of any rule


def auto_ties(section: Section, size: str, edition: Edition) -> Proposal:
    blank = replace(bare(section), variations=section.variations, annotations=section.annotations, tie_size=size)
    bars = list(draft_of(blank).bars.values())
    require(len(bars) > 2, msg("There are too few bars for this. Place the bars first"))
    outer, proposals = _outer_ties(section, bars, size), []
    for ring in _inner_rings(section, bars, size):
        with suppress(InputError):
            proposals.append(_completed(_tied(blank, [*outer, *ring]), size, edition))
    if not proposals:
        return _completed(_tied(blank, outer), size, edition)  # which says why

    def rank(proposal: Proposal) -> tuple[int, bool, float]:
        missed = [finding.rule for finding in proposal.unmet]
        return sum(rule in AIMS for rule in missed), rules.TIE_OVERLAP in missed, round(proposal.weight, 6)

    return min(proposals, key=rank)


def _tied(section: Section, ties: Sequence[Tie]) -> Section:
    names = free_ids(replace(section, ties=()), "T")
    tied = replace(section, ties=tuple(replace(tie, id=next(names)) for tie in ties))
    for fault in draft_of(tied).faults.values():
        raise fault
    return tied


def _outer_ties(section: Section, bars: Sequence[PlacedBar], size: str) -> list[Tie]:
    outline, shape = section.outline, draft_of(section).layout.shape
    if isinstance(outline, Circle):
        spiral = any(tie.kind == "spiral" for tie in section.ties)
        return [round_tie("", size, bars, "spiral" if spiral else "circular-hoop")]
    if isinstance(outline, Rectangle | Tee) and section.member == "beam":
        left, right = web_extent(outline)
        web = [bar for bar in bars if left < bar.at.real < right]
        if cap_ties(section.ties):
            return [stirrup := stirrup_round("", size, web), cap_of("", stirrup)]
        return [hoop_round("", size, web)]
    if shape.is_convex:
        return [hoop_round("", size, bars)]
    if all(abs(normal.real * normal.imag) < 1e-9 for normal in shape.normals):
        walls = ([bar for bar in bars if shapely.intersects_xy(wall, *xy(bar.at))] for wall in _walls(shape.polygon))
        return [hoop_round("", size, own) for own in walls if len(own) > 3]
    own = [replace(tie, size=size) for tie in section.ties if not isinstance(tie, Crosstie)]
    require(own, msg("Draw the hoops of this outline first. The crossties can then be proposed"))
    return list(own)


def _walls(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    """The rectangles inside an outline of square corners that no other holds."""
    xs, ys = (sorted(set(values)) for values in shapely.get_coordinates(polygon).T.round(6).tolist())
    room, found = polygon.buffer(1e-4, join_style="mitre"), list[shapely.Polygon]()
    for left, right in combinations(xs, 2):
        fits = [room.covers(shapely.box(left, low, right, high)) for low, high in pairwise(ys)]
        starts = [n for n, fit in enumerate(fits) if fit and not (n and fits[n - 1])]
        found += [shapely.box(left, ys[n], right, ys[n + len([*takewhile(bool, fits[n:])])]) for n in starts]
    return [box for box in found if not any(other is not box and other.covers(box) for other in found)]


def _inner_rings(section: Section, bars: Sequence[PlacedBar], size: str) -> Iterator[list[Tie]]:
    yield []
    if isinstance(section.outline, Rectangle) and section.member == "column":
        left, half = min(bar.at.real for bar in bars), min(section.outline.width, section.outline.depth) / 2
        corners = sorted({round(bar.at.real - left, 1) for bar in bars if 2 < bar.at.real - left < half})
        for ring in (diamond_bars(bars), *(octagon_bars(bars, corner) for corner in corners[:: 1 + len(corners) // 6])):
            with suppress(InputError):
                yield [hoop_round("", size, ring)]


def _completed(section: Section, size: str, edition: Edition) -> Proposal:
    layout = draft_of(section).layout
    firm = section.member == "column" and bool(edition.high_load(layout.shape.area, section.axial_load))
    options = _options(layout, size, (135, 135) if firm else (135, 90))
    holding, held = defaultdict[str, set[int]](set), holds(layout)
    for n, (_, option) in enumerate(options):
        for name in option.tie.bars:
            holding[name].add(n)
    needs = list(_leg_needs(layout, edition, [option for _, option in options]))
    for chain in chains(layout) if needs_support(layout, edition) else ():
        for bars in _support_needs(layout, chain, edition, firm):
            if not any(name in held for name in bars):
                needs.append(frozenset(n for name in bars for n in holding[name]))
    chosen = [options[n][1].tie for n in _lightest(layout, options, [need for need in needs if need])]
    tied = _tied(section, [*section.ties, *_alternating(layout, chosen)])
    whole = draft_of(tied).layout
    unmet = tuple(finding for finding in check_layout(whole, edition) if finding.status == "fail")
    return Proposal(tied, sum(tie.path.length for tie in whole.ties) * bar_size(size).weight / 100, unmet)


def _options(layout: Layout, size: str, hooks: Hooks) -> list[tuple[float, PlacedTie]]:
    """A crosstie on either side of each two bars that face each other, and a hoop round each two such pairs."""
    pairs, neighbours = dict[frozenset[str], tuple[PlacedBar, PlacedBar]](), set[frozenset[str]]()
    for chain in chains(layout):
        across = [(it.first, other) if (other := facing_bar(layout, it.first)) else None for it in chain.bundles]
        pairs |= {frozenset(bar.id for bar in pair): pair for pair in across if pair}
        neighbours |= {frozenset(bar.id for bar in (*a, *b)) for a, b in pairwise(across) if a and b}
    found: list[tuple[float, PlacedTie]] = []
    for pair in pairs.values():
        names = tuple(bar.id for bar in sorted(pair, key=lambda bar: round(bar.at.real - 2 * bar.at.imag, 3)))
        with suppress(InputError):
            ways = sorted(crosstie_ways(layout, Crosstie("", size, names, hooks)), key=lambda way: -way[0])
            found += {getattr(way.tie, "side", ""): (float(harm), way) for harm, way in ways}.values()
    for four in sorted(map(sorted, neighbours)):
        with suppress(InputError):
            hoop = hoop_round("", size, [layout.bar_by_id[name] for name in four])
            (placed,) = tie_up(layout.section, layout.bars, [hoop]).ties
            found.append((len(layout.overlaps(placed)) + 10 * in_cover(layout, placed), replace(placed, tie=hoop)))
    return sorted(((tie.path.length + _CLASH * harm, tie) for harm, tie in found), key=lambda it: _order(it[1]))


def _order(tie: PlacedTie) -> tuple[bool, float, float]:
    """Parallel ties follow each other along their face."""
    left, bottom, right, top = tie.path.bounds
    x, y = (left + right) / 2, (bottom + top) / 2
    return (True, round(x / 50), y) if right - left > top - bottom else (False, round(y / 50), x)


def _support_needs(layout: Layout, chain: Chain, edition: Edition, firm: bool) -> Iterator[list[str]]:
    """Sets of bars, of which at least one must be held."""
    bundles, hx, reach = chain.bundles, held_limit(layout, edition), edition.free_bar_distance().value
    for n, own in enumerate(bundles):
        after, before = list(bundles[n + 1 :]), list(bundles[:n])
        ways = [after + before, (after + before)[::-1]] if chain.closed else [after, before[::-1]]
        if firm or not all(ways) or is_corner(ways[1][0].first.at, own.first.at, ways[0][0].first.at):
            yield [own.first.id]
        for way in filter(None, ways):
            yield [own.first.id, way[0].first.id]
            far = next((k for k, other in enumerate(way) if clear_gap(own, other).value > reach + 1e-6), len(way))
            yield [own.first.id, *(other.first.id for other in way[:far])]
        if hx:
            apart = [abs(other.first.at - own.first.at) > hx.value + 1e-6 for other in ways[0]]
            if True in apart:
                yield [other.first.id for other in ways[0][: apart.index(True)]]


def _leg_needs(layout: Layout, edition: Edition, options: Sequence[PlacedTie]) -> Iterator[frozenset[int]]:
    """Wherever the next leg would be too far away, one of the options before it must be taken."""
    for axis in (0, 1) if needs_support(layout, edition) or layout.section.member == "beam" else ():
        if (limit := leg_limit(layout, edition, axis)) is None:
            continue
        for level, legs in zip(levels_across(layout, axis), leg_crossings(layout, axis), strict=True):
            offered = [
                ((it.at * TURNS[axis]).real, n)
                for n, tie in enumerate(options)
                for it in crossings_of(tie, axis, level)
            ]
            for first, second in pairwise(legs):
                start, end = ((leg.at * TURNS[axis]).real for leg in (first, second))
                if layout.shape.depth((first.at + second.at) / 2) > 0:
                    for at in (start, *(x for x, _ in offered if start < x < end)):
                        if end - at > limit.value + 1e-6:
                            yield frozenset(n for x, n in offered if at + 1e-6 < x <= at + limit.value + 1e-6)


def _lightest(layout: Layout, options: Sequence[tuple[float, PlacedTie]], needs: Sequence[frozenset[int]]) -> list[int]:
    """A symmetric choice, unless another is lighter."""
    middle, twins = complex(*layout.shape.polygon.envelope.centroid.coords[0]), defaultdict[object, list[int]](list)
    for n, (_, tie) in enumerate(options):
        bars = [layout.bar_by_id[name].at - middle for name in tie.tie.bars]
        centre, leg = sum(bars) / len(bars), sum(it.start + it.end for it in tie.legs) / len(tie.legs) / 2 - middle
        look = [round(abs(value), 1) for value in (*xy(centre), *xy(leg))]
        twins[(*look, _order(tie)[0], len(bars), n * (abs(centre) < 0.1))].append(n)
    sets = list(twins.values())
    set_of = {n: k for k, own in enumerate(sets) for n in own}
    cost, chosen = cheapest([cost for cost, _ in options], needs)
    even, of_sets = cheapest(
        [sum(options[n][0] for n in own) for own in sets], (frozenset(set_of[n] for n in need) for need in needs)
    )
    return sorted([n for k in of_sets for n in sets[k]] if even < cost + 1e-3 else chosen)


def _alternating(layout: Layout, ties: Sequence[Tie]) -> Iterator[Tie]:
    """Neighbouring crossties turn end for end, where their tails have room."""
    for n, tie in enumerate(ties):
        if isinstance(tie, Crosstie):
            first, second = sorted(tie.hooks, reverse=not n % 2)
            ways = crosstie_ways(layout, replace(tie, hooks=(first, second)))
            tie = min((way for way in ways if getattr(way[1].tie, "side", "") == tie.side), key=lambda it: it[0])[1].tie
        yield tie
