"""Distances to draw on the canvas, each judged against its limit."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from rebar_studio.checks import rules
from rebar_studio.checks.detailing.spacing import cover_limit, gap_limit
from rebar_studio.checks.detailing.support import leg_limit
from rebar_studio.checks.finding import Rule
from rebar_studio.codes import Edition
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.clearances import Span, bar_covers, bundles_in, neighbours
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import leg_crossings, leg_spacings
from rebar_studio.geometry.seats import outer_tie


@dataclass(frozen=True)
class Gauge:
    span: Span
    rule: Rule
    limit: Limit | None

    @property
    def met(self) -> bool:
        return self.limit is None or self.rule.meets(self.span.value, self.limit)


def clear_gauges(layout: Layout, edition: Edition, names: Collection[str] | None = None) -> Iterator[Gauge]:
    """From the bars named to their neighbours and to the face; or between all neighbours."""
    for gap in neighbours(layout, names):
        yield Gauge(gap.span, *gap_limit(layout.section.member, gap, edition))
    for bundle in (bundle for bundle in bundles_in(layout) if bundle.first.id in (names or ())):
        limit = cover_limit(bundle, edition)
        if (tie := outer_tie(layout.section)) and (
            behind := edition.cover(tie.diameter, tie=True).value + tie.diameter
        ) > limit.value:
            limit = Limit(behind, "")  # a tie must pass outside it, and have its own cover
        yield Gauge(bar_covers(layout)[bundle.first.id], rules.BAR_COVER, limit)


def leg_gauges(layout: Layout, edition: Edition) -> Iterator[Gauge]:
    for axis, rule in enumerate((rules.LEG_SPACING_X, rules.LEG_SPACING_Y)):
        drawn = set[tuple[float, ...]]()
        for line in leg_crossings(layout, axis) if layout.section.member == "column" or not axis else ():
            spans = leg_spacings(layout, line)
            if (look := tuple(round(span.value, 2) for span in spans)) not in drawn:
                drawn.add(look)
                yield from (Gauge(span, rule, leg_limit(layout, edition, axis)) for span in spans)
