"""The steel at a lap: its size, its bundles, its gaps and its amount."""

import math
from collections.abc import Iterator, Sequence

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.lengths import rules
from rebar_studio.checks.lengths.bonds import names
from rebar_studio.checks.lengths.figures import size_of
from rebar_studio.checks.lengths.laps import Lapped, lapped_diameter
from rebar_studio.checks.lengths.partners import Lapping, other_size, partner_gaps
from rebar_studio.codes import Edition
from rebar_studio.codes.common import rounded_up
from rebar_studio.codes.lengths import Lengths
from rebar_studio.codes.lengths.edition import LARGEST_LAPPED, share_within
from rebar_studio.codes.terms import fixed, given
from rebar_studio.geometry.bond import MOST_TOUCHING
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.demands import Splice
from rebar_studio.records import replace
from rebar_studio.text import Message, msg


def lap_size_findings(layout: Layout, lengths: Lengths, lapped: Sequence[Lapped]) -> Iterator[Finding]:
    """Of the bars that the splice laps, and of any others that are drawn with a partner."""
    diameters = {name: lapped_diameter(group) for group in lapped for name in names(group.bars)}
    diameters |= {it.id: it.size.diameter for it in layout.bars if it.lap and it.bundled_with not in diameters}
    if diameters:
        largest, limit = max(diameters.values()), lengths.cite(given("D36", LARGEST_LAPPED.diameter), "lap size")
        finding = rules.LAP_SIZE.judge(largest, limit, (name for name, db in diameters.items() if db == largest))
        yield _advised(finding, msg("join them with couplers or welds"))


def lap_length(splice: Splice, lapped: Sequence[Lapped]) -> float:
    """As given, or else the least that it can be."""
    return splice.length or max(size_of(group.need().length) for group in lapped)


def bundle_findings(splice: Splice, lapped: Sequence[Lapped]) -> Iterator[Finding]:
    """A bundle is lapped bar by bar, and no two of those laps overlap."""
    if not (bundles := [bar for group in lapped for bar in group.bars if bar.bond.bundle > 1]):
        return
    count, length = max(bar.bond.bundle for bar in bundles), lap_length(splice, lapped)
    share = share_within(splice.share, splice.stagger, length)
    limit = lapped[0].tying.lengths.cite(100 / given("n", count), "bundle lap")
    if splice.share == math.ceil(limit.value) == share:  # a third, typed as 34
        share = limit.value
    advice = msg("lap one bar of a bundle at a time, staggered by {length} cm", length=rounded_up(length))
    yield _advised(rules.LAP_BUNDLE_SHARE.judge(share, limit, names(bundles)), advice)
    yield rules.LAP_BUNDLE_SIZE.judge(count + 1, fixed(MOST_TOUCHING), names(bundles))


def gap_findings(splice: Splice, lapped: Sequence[Lapped], lapping: Lapping, edition: Edition) -> Iterator[Finding]:
    """Where partners are drawn, the rules on gaps have judged them already."""
    staggered = share_within(splice.share, splice.stagger, lap_length(splice, lapped)) < 100
    roles, found = {group.role for group in lapped}, []
    for role, measured in partner_gaps(lapping, gaps(lapping.layout), edition).items():
        for finding in rules.LAP_GAP.narrowest(measured, lapping.words(role)) if role in roles else ():
            if finding.status == "pass" and lapping.assumed[role] == "beside":
                finding = replace(finding, status="warning", advice=msg("draw the lap partners beside the bars"))
            elif finding.status == "fail" and staggered:
                finding = replace(finding, status="warning", advice=msg("draw the partners of one set of laps"))
            bars = (
                name if name in lapped[0].tying.layout.bar_by_id else _owner(lapping, name) for name in finding.bars
            )
            found.append(replace(finding, bars=tuple(dict.fromkeys(bars))))
    yield from sorted(found, key=lambda it: (it.status != "fail", it.status != "warning", it.margin))[:1]


def steel_finding(splice: Splice, lapped: Sequence[Lapped], layout: Layout, edition: Edition) -> Finding:
    bars, other, length = [bar for bar in layout.bars if not bar.lap], other_size(splice), lap_length(splice, lapped)
    own = given("Ast", sum(bar.size.area for bar in bars))
    partners = given("Alap", sum((other or bar.size).area for bar in bars))
    share, most = share_within(splice.share, splice.stagger, length), edition.column_steel()[1]
    ratio = 100 * (own + given("α", share / 100) * partners) / given("Ag", layout.shape.area)
    finding = replace(rules.LAP_STEEL.judge(ratio.value, most), measure=ratio.working)
    room = math.floor(100 * (most.value * layout.shape.area / 100 - own.value) / partners.value + 1e-6)
    if room < 25:  # more than four sets of laps are not built
        return _advised(finding, msg("join them with couplers or welds"))
    advice = msg("lap at most {share}% at one place, staggered by {length} cm", share=room, length=rounded_up(length))
    return _advised(finding, advice)


def _owner(lapping: Lapping, partner: str) -> str:
    """An assumed partner is not on the drawing, so the finding names its bar."""
    return lapping.layout.bar_by_id[partner].bundled_with or partner


def _advised(finding: Finding, advice: Message) -> Finding:
    return finding if finding.status == "pass" else replace(finding, advice=advice)
