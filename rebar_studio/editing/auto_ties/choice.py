"""The lightest set of ties that meets the rules on bar support and leg spacing.

The outer hoops are given by the outline. With no inner ring, with a diamond and with each octagon in turn, the rules
become needs that crossties and narrow hoops can meet, and the lightest choice of those is found.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, takewhile

import shapely

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.sections import check_layout
from rebar_studio.codes import Edition
from rebar_studio.editing.auto_ties.needs import needs_of
from rebar_studio.editing.auto_ties.options import Option, alternating, options_in, runs_along_x
from rebar_studio.editing.auto_ties.set_cover import cheapest
from rebar_studio.editing.section.draft import draft_of, free_ids
from rebar_studio.editing.section.regrouping import bare
from rebar_studio.editing.section.wrapping import (
    cap_of,
    diamond_bars,
    hoop_round,
    octagon_bars,
    round_tie,
    stirrup_round,
    web_bars,
)
from rebar_studio.errors import InputError, require
from rebar_studio.geometry.layout import Layout, tie_up
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.model.bars import bar_size
from rebar_studio.model.forms import spread
from rebar_studio.model.outlines import Circle, Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Crosstie, Row, Tie, bar_ids, cap_ties
from rebar_studio.text import msg

AIMS = (rules.BAR_SUPPORT, rules.FREE_BAR, rules.HX, rules.LEG_SPACING_X, rules.LEG_SPACING_Y, rules.HIGH_LOAD)
_RETRIES = 3


@dataclass(frozen=True)
class Proposal:
    section: Section
    weight: float  # kg, of one set
    unmet: tuple[Finding, ...]  # the failures that remain, of any rule


def auto_ties(section: Section, size: str, edition: Edition) -> Proposal:
    blank = replace(bare(section), variations=section.variations, annotations=section.annotations, tie_size=size)
    bars = list(draft_of(blank).bars.values())
    require(len(bars) > 2, msg("There are too few bars for this. Place the bars first"))
    tied = _tied(blank, _outer_ties(section, bars, size))
    return min(_proposals(tied, size, edition), key=_rank)


def _rank(proposal: Proposal) -> tuple[int, int, float, bool, float]:
    """No tie is worth moving a beam's bars too close together."""
    missed = [finding.rule for finding in proposal.unmet]
    crowded = sum(rule in (rules.CLEAR_GAP, rules.LAYER_GAP, rules.IN_LINE) for rule in missed)
    shortfalls = [-finding.margin for finding in proposal.unmet if finding.rule in AIMS]
    return crowded, len(shortfalls), round(sum(shortfalls), 1), rules.TIE_OVERLAP in missed, round(proposal.weight, 6)


def _proposals(section: Section, size: str, edition: Edition) -> Iterator[Proposal]:
    """Of a section that has its outer ties."""
    layout = draft_of(section).layout
    firm = section.member == "column" and bool(edition.high_load(layout.shape.area, section.greatest_load))
    rows = _outer_rows(section)
    for bars in _lined_up(section, *rows) if rows else [layout.bars]:
        options = options_in(tie_up(section, bars, section.ties), size, firm=firm, square=bool(rows))
        for ring in _inner_rings(section, list(draft_of(section).bars.values()), size):
            with suppress(InputError):
                start = tie_up(section, bars, _tied(section, [*section.ties, *ring]).ties if ring else section.ties)
                chosen = alternating(start, _lightest(start, options, needs_of(start, options, edition, firm=firm)))
                yield _judged(_tied(section, [*section.ties, *ring, *chosen]), edition)


def _judged(section: Section, edition: Edition) -> Proposal:
    layout = draft_of(section).layout
    unmet = tuple(finding for finding in check_layout(layout, edition) if finding.status == "fail")
    return Proposal(section, sum(tie.path.length * tie.size.weight for tie in layout.ties) / 100, unmet)


def _outer_rows(section: Section) -> list[list[str]]:
    """The bars of a beam's outer top and bottom layers, if both are patterns."""
    rows = sorted((group for group in section.bars if isinstance(group, Row)), key=lambda row: -row.layer)
    outer, present = {row.face: row for row in rows}, draft_of(section).bars
    return [[name for name in bar_ids(outer[face]) if name in present] for face in FACES] if len(outer) == 2 else []


def _lined_up(section: Section, top: list[str], bottom: list[str]) -> Iterator[tuple[PlacedBar, ...]]:
    """A leg draws its two bars into one vertical line. The bars as they would lie with each number of inner legs."""
    for count in range(3, min(len(top), len(bottom)) + 1) if len(top) != len(bottom) else ():
        lines = list(zip(spread(count, len(top)), spread(count, len(bottom)), strict=True))[1:-1]
        legs = [Crosstie("", section.ties[0].size, (top[a], bottom[b])) for a, b in lines]
        with suppress(InputError):
            yield draft_of(_tied(section, [*section.ties, *legs])).layout.bars
    yield draft_of(section).layout.bars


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
        web = web_bars(section, bars)
        if cap_ties(section.ties):
            return [stirrup := stirrup_round("", size, web), cap_of("", stirrup)]
        return [hoop_round("", size, web)]
    if shape.is_convex:
        return [hoop_round("", size, bars)]
    if all(abs(normal.real * normal.imag) < 1e-9 for normal in shape.normals):
        return _wall_hoops(section, bars, size)
    own = [replace(tie, size=size) for tie in section.ties if not isinstance(tie, Crosstie)]
    require(own, msg("Draw the hoops of this outline first. The crossties can then be proposed"))
    return list(own)


def _wall_hoops(section: Section, bars: Sequence[PlacedBar], size: str) -> list[Tie]:
    """One for each wall, round the bars that leave it its cover there."""
    shape = draft_of(section).layout.shape
    cover = min(map(section.cover_at, range(len(shape.faces))))
    inset = min(cover + bar_size(size).diameter, *(shape.depth(bar.at) - 0.01 for bar in bars))
    cores = (wall.buffer(-inset) for wall in _walls(shape.polygon))
    walls = ([bar for bar in bars if shapely.intersects_xy(core, *xy(bar.at))] for core in cores)
    return [hoop_round("", size, own) for own in walls if len(own) > 3]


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


def _lightest(layout: Layout, options: Sequence[Option], needs: Sequence[frozenset[int]]) -> list[Tie]:
    """Of two choices that weigh the same, the one without two crossties on the same bars."""
    costs, sets = [option.cost for option in options], _twins(layout, options)
    for _ in range(_RETRIES):
        taken = _choice(costs, sets, needs)
        pairs = Counter(frozenset(options[n].placed.tie.bars) for n in taken)
        doubled = [n for n in taken if pairs[frozenset(options[n].placed.tie.bars)] > 1]
        if not doubled:
            break
        costs = [cost + 2.0 * (n in doubled) for n, cost in enumerate(costs)]
    return [options[n].placed.tie for n in sorted(taken)]


def _choice(costs: Sequence[float], sets: Sequence[Sequence[int]], needs: Sequence[frozenset[int]]) -> Sequence[int]:
    """One of whole sets of twins, which is symmetric, unless another is lighter."""
    set_of = {n: k for k, own in enumerate(sets) for n in own}
    cost, chosen = cheapest(costs, needs)
    even, of_sets = cheapest(
        [sum(costs[n] for n in own) for own in sets], (frozenset(set_of[n] for n in need) for need in needs)
    )
    return [n for k in of_sets for n in sets[k]] if even < cost + 0.5 else chosen


def _twins(layout: Layout, options: Sequence[Option]) -> list[list[int]]:
    """The options that mirror each other."""
    middle, twins = complex(*layout.shape.polygon.envelope.centroid.coords[0]), defaultdict[object, list[int]](list)
    for n, tie in enumerate(option.placed for option in options):
        bars = [layout.bar_by_id[name].at - middle for name in tie.tie.bars]
        centre, leg = sum(bars) / len(bars), sum(it.start + it.end for it in tie.legs) / len(tie.legs) / 2 - middle
        look = [round(abs(value), 1) for value in (*xy(centre), *xy(leg))]
        twins[(*look, runs_along_x(tie), len(bars), n * (abs(centre) < 0.1))].append(n)
    return list(twins.values())
