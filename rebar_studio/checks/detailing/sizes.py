"""The materials, and the number, size and amount of the main bars."""

from collections.abc import Iterator
from itertools import pairwise

from rebar_studio.checks import rules
from rebar_studio.checks.detailing.support import is_round
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.recalled import recalled
from rebar_studio.codes.detailing.edition import Edition
from rebar_studio.codes.terms import fixed, given, greatest
from rebar_studio.geometry.clearances import Span, bundles_in
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.support import chains
from rebar_studio.model.bars import D13, D36
from rebar_studio.model.outlines import Hollow
from rebar_studio.model.steel import Crosstie
from rebar_studio.records import replace
from rebar_studio.text import msg


def material_findings(edition: Edition) -> Iterator[Finding]:
    """What lies outside the edition's range. A limit that only caps what is counted is listed where it bites."""
    scope, basis = edition.scope, edition.basis
    yield rules.LEAST_CONCRETE.judge(basis.fc, scope.least_fc)
    if scope.greatest_fc:
        yield rules.LIGHTWEIGHT.judge(basis.fc, scope.greatest_fc)
    yield rules.GRADE.judge(basis.fy, scope.greatest_fy)
    if basis.fc > scope.counted_fc.value:
        yield rules.COUNTED_CONCRETE.judge(basis.fc, scope.counted_fc, detail=msg("lengths and shear count no more"))
    if basis.fyt > scope.counted_fyt.value:
        yield rules.TIE_GRADE.judge(basis.fyt, scope.counted_fyt, detail=msg("shear counts no more"))


def scope_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    yield from material_findings(edition)
    if unknown := [bar.id for bar in layout.bars if bar.size.cns in edition.scope.missing_sizes]:
        yield rules.BAR_SIZE.judge(len(unknown), fixed(0, secondary=False), unknown)
    if not edition.has_frames and edition.basis.seismic != "none":
        yield rules.BRIDGE_SEISMIC.not_checked(msg("it is in the seismic code for bridges, which is not covered"))


def count_finding(layout: Layout, edition: Edition) -> Finding:
    count = sum(bar.role != "side" and not bar.lap for bar in layout.bars)
    if layout.section.member == "beam":
        return rules.HAS_BARS.judge(count, fixed(2).in_case("beam"))
    spiral = any(tie.tie.kind == "spiral" for tie in layout.ties)
    ring = not layout.shape.normals or (count > 0 and is_round(layout))
    return rules.HAS_BARS.judge(count, edition.column_bars(spiral=spiral, ring=ring))


def column_steel_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    main, gross = [bar for bar in layout.bars if not bar.lap], given("Ag", layout.shape.area)
    for rule, bars, limit in zip(
        (rules.LEAST_STEEL, rules.MOST_STEEL), (main, layout.bars), recalled(edition.column_steel), strict=True
    ):
        ratio = 100 * given("Ast", sum(bar.size.area for bar in bars)) / gross
        yield replace(rule.judge(ratio.value, limit), measure=ratio.working)
    if smallest := edition.column_bar_diameter():
        thinnest = min(main, key=lambda bar: bar.size.diameter)
        yield rules.COLUMN_BAR_SIZE.judge(thinnest.size.diameter, smallest, [thinnest.id])
    yield from _walls(layout, edition)


def _walls(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, outline = layout.section, layout.section.outline
    if not (isinstance(outline, Hollow) and (limits := edition.wall_spacings(min(outline.wall_x, outline.wall_y)))):
        return
    rings = [[bundle.first for bundle in chain.bundles] for chain in chains(layout)]
    yield rules.WALL_LAYERS.judge(len(rings), edition.cite("walls", 2))
    spans = [Span(abs(b.at - a.at), (a.id, b.id), a.at, b.at) for bars in rings for a, b in pairwise([*bars, bars[0]])]
    yield from rules.WALL_BARS.worst([(span, limits[0]) for span in spans])
    yield rules.WALL_TIES.judge(
        max(section.spacing, section.mid_spacing or 0), limits[1], (it.id for it in layout.ties)
    )


def beam_size_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    bundled = [bundle for bundle in bundles_in(layout) if not bundle.is_single]
    large = [bundle for bundle in bundled if bundle.first.size.diameter > D36]
    if bundled and (thickest := edition.bundled_diameter()):
        db = max(bundle.first.size.diameter for bundle in bundled)
        yield rules.BUNDLE_SIZE.judge(db, thickest, (bundle.first.id for bundle in large or bundled))
    if large and (most := edition.large_bars_bundled()):
        count = max(sum(not bar.lap for bar in bundle.bars) for bundle in large)
        yield rules.BUNDLE_COUNT.judge(count, most, (bundle.first.id for bundle in large))
    stirrups = [tie for tie in layout.ties if not isinstance(tie.tie, Crosstie)]
    corners = [(layout.bar_by_id[name], tie) for tie in stirrups for name in tie.tie.bars if name in layout.bar_by_id]
    if corners := [(bar, tie) for bar, tie in corners if bar.role != "side"]:
        bar, tie = min(corners, key=lambda pair: pair[0].size.diameter - max(pair[1].size.diameter, D13))
        limit = edition.cite("corner bars", greatest(given("dt", tie.size.diameter), D13))
        yield rules.CORNER_BAR.judge(bar.size.diameter, limit, [bar.id])
