"""Which bars the ties must hold, and how far apart those bars and the legs may be."""

from collections.abc import Iterator
from functools import lru_cache

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.checks.recalled import recalled
from rebar_studio.codes.detailing.edition import Edition
from rebar_studio.codes.terms import Limit, fixed
from rebar_studio.geometry.clearances import least_depth
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import leg_crossings, leg_spacings
from rebar_studio.geometry.support import chains, free_distances, held_spacings, holds, unsupported
from rebar_studio.model.steel import RoundTie
from rebar_studio.records import replace


def leg_limit(layout: Layout, edition: Edition, axis: int) -> Limit | None:
    """On the spacing of the legs that a line along x (axis 0) or y meets."""
    if layout.section.member == "column":
        return held_limit(layout, edition)
    return None if axis else recalled(edition.stirrup_leg_spacing, least_depth(layout))


def held_limit(layout: Layout, edition: Edition) -> Limit | None:
    if layout.section.member == "beam":
        return recalled(edition.beam_held_spacing)
    return edition.hx(bool(edition.high_load(layout.shape.area, layout.section.greatest_load)))


def needs_support(layout: Layout, edition: Edition) -> bool:
    """Whether its bars must be held by corners and hooks."""
    if layout.section.member == "column":
        return not is_round(layout)
    return edition.seismic and layout.section.station != "middle"


@lru_cache(maxsize=8)
def is_round(layout: Layout) -> bool:
    """A round tie supports only the bars that rest on it, so every bar of the perimeter must."""
    if not (ties := tuple(tie for tie in layout.ties if isinstance(tie.tie, RoundTie))):
        return False
    held = holds(layout if len(ties) == len(layout.ties) else replace(layout, ties=ties))
    return all(bundle.first.id in held for chain in chains(layout) for bundle in chain.bundles)


def support_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    held, rings, hx = holds(layout), chains(layout), held_limit(layout, edition)
    alternate, reach = edition.holds_alternate_bars, recalled(edition.free_bar_distance)
    loose = [name for chain in rings for name in unsupported(chain, held, alternate=alternate)]
    yield rules.BAR_SUPPORT.judge(len(loose), edition.cite("bar support", 0), loose)
    spans = [span for chain in rings for span in free_distances(chain, held, along=not alternate)]
    yield from (rules.FREE_BAR if alternate else rules.FREE_BAR_ALONG).worst([(span, reach) for span in spans])
    if hx:
        yield from rules.HX.worst([(span, hx) for chain in rings for span in held_spacings(chain, held)])


def firm_hold_findings(layout: Layout, edition: Edition, high_load: bool) -> Iterator[Finding]:
    """Bundles lie in a corner or a hook (detailing standard, 2.6.6), and under high load all bars do."""
    held, outer = holds(layout), [bundle for chain in chains(layout) for bundle in chain.bundles]
    if edition.holds_alternate_bars and (bundled := [bundle.first.id for bundle in outer if not bundle.is_single]):
        loose = [name for name in bundled if name not in held]
        yield rules.BUNDLE_SUPPORT.judge(len(loose), fixed(0), loose)
    if high_load:
        loose = [it.first.id for it in outer if not (it.first.id in held and held[it.first.id].firm)]
        yield rules.HIGH_LOAD.judge(len(loose), edition.cite("hx", 0), loose)


def leg_spacing_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    legs: tuple[Rule, Rule] = rules.LEG_SPACING_X, rules.LEG_SPACING_Y
    for axis, rule in enumerate(legs):
        if limit := leg_limit(layout, edition, axis):
            spans = (span for line in leg_crossings(layout, axis) for span in leg_spacings(layout, line))
            yield from rule.worst([(span, limit) for span in spans])
