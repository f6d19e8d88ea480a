"""The rules on bar support and leg spacing, as sets of further ties of which at least one must be taken."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from rebar_studio.checks.detailing.support import held_limit, leg_limit, needs_support
from rebar_studio.codes import Edition
from rebar_studio.editing.auto_ties.options import Option
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import TURNS, crossings_of, cut_levels, leg_crossings
from rebar_studio.geometry.support import Chain, chains, holds, is_corner, reach_to, ways_from


def needs_of(layout: Layout, options: Sequence[Option], edition: Edition, *, firm: bool) -> list[frozenset[int]]:
    """Those that no option can meet are left out: the checks report them."""
    holding, held = defaultdict[str, set[int]](set), holds(layout)
    for n, option in enumerate(options):
        for name in option.placed.tie.bars:
            holding[name].add(n)
    needs = list(_leg_needs(layout, edition, options))
    for chain in chains(layout) if needs_support(layout, edition) else ():
        for bars in _support_needs(layout, chain, edition, firm):
            if not any(name in held for name in bars):
                needs.append(frozenset(n for name in bars for n in holding[name]))
    return [need for need in needs if need]


def _support_needs(layout: Layout, chain: Chain, edition: Edition, firm: bool) -> Iterator[list[str]]:
    """Sets of bars, of which at least one must be held."""
    bundles, hx, reach = chain.bundles, held_limit(layout, edition), edition.free_bar_distance().value
    for n, own in enumerate(bundles):
        ways, along = ways_from(chain, n), not edition.holds_alternate_bars
        always = firm or (own.first.role == "column" and not own.is_single and not along)
        if always or not all(ways) or is_corner(ways[1][0].first.at, own.first.at, ways[0][0].first.at):
            yield [own.first.id]
        for way in filter(None, ways):
            if not along:
                yield [own.first.id, way[0].first.id]
            beyond = (k for k in range(len(way)) if reach_to(own, way[: k + 1], along=along).value > reach + 1e-6)
            far = next(beyond, len(way))
            yield [own.first.id, *(other.first.id for other in way[:far])]
        if hx:
            apart = [abs(other.first.at - own.first.at) > hx.value + 1e-6 for other in ways[0]]
            if True in apart:
                yield [other.first.id for other in ways[0][: apart.index(True)]]


def _leg_needs(layout: Layout, edition: Edition, options: Sequence[Option]) -> Iterator[frozenset[int]]:
    """Wherever the next leg would be too far away, one of the options before it must be taken."""
    for axis in (0, 1) if needs_support(layout, edition) or layout.section.member == "beam" else ():
        if (limit := leg_limit(layout, edition, axis)) is None:
            continue
        for level, legs in zip(cut_levels(layout, axis), leg_crossings(layout, axis), strict=True):
            offered = [
                ((it.at * TURNS[axis]).real, n)
                for n, option in enumerate(options)
                for it in crossings_of(option.placed, axis, level)
            ]
            for first, second in pairwise(legs):
                start, end = ((leg.at * TURNS[axis]).real for leg in (first, second))
                if layout.shape.depth((first.at + second.at) / 2) > 0:
                    for at in (start, *(x for x, _ in offered if start < x < end)):
                        if end - at > limit.value + 1e-6:
                            yield frozenset(n for x, n in offered if at + 1e-6 < x <= at + limit.value + 1e-6)
