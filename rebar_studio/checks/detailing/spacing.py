"""Clear gaps, layers and cover."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.codes.detailing.edition import Edition
from rebar_studio.codes.terms import Limit, fixed, given
from rebar_studio.geometry.clearances import Bundle, Gap, Span, bar_covers, bundles_in, covers, layers, stagger
from rebar_studio.geometry.layout import CONTACT, Layout
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

_COLUMN_FACES = (msg("south face"), msg("east face"), msg("north face"), msg("west face"))
_BEAM_FACES = (msg("bottom face"), msg("right face"), msg("top face"), msg("left face"))


def gap_limit(member: str, gap: Gap, edition: Edition) -> tuple[Rule, Limit]:
    return _gap_limit(member == "column", member != "column" and gap.in_one_layer, gap.diameter, edition)


@lru_cache(maxsize=256)
def _gap_limit(in_column: bool, in_layer: bool, db: float, edition: Edition) -> tuple[Rule, Limit]:
    if in_column or in_layer:
        return rules.CLEAR_GAP, edition.gap_in_column(db) if in_column else edition.gap_in_layer(db)
    return rules.LAYER_GAP, edition.gap_between_layers()


def gap_findings(member: str, found: Sequence[Gap], edition: Edition) -> Iterator[Finding]:
    limits = [(gap, gap_limit(member, gap, edition)) for gap in found]
    for rule in (rules.CLEAR_GAP, rules.LAYER_GAP):
        yield from rule.narrowest([(gap, limit) for gap, (own, limit) in limits if own is rule])


@lru_cache(maxsize=256)
def least_cover(edition: Edition, db: float, *, tie: bool) -> Limit:
    return edition.cover(db, tie=tie)


def cover_limit(bundle: Bundle, edition: Edition) -> Limit:
    return _cover_limit(bundle.first.size.diameter, 0.0 if bundle.is_single else bundle.diameter, edition)


@lru_cache(maxsize=256)
def _cover_limit(db: float, bundled: float, edition: Edition) -> Limit:
    limits = [edition.cover(db), *([edition.bundle_cover(bundled)] if bundled else [])]
    return max(limits, key=lambda limit: limit.value)


def in_line_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    measured = []
    for face in FACES:
        stack = layers(layout, face)
        measured += [
            (stagger(stack[0], bundle), _in_line_limit(bundle.diameter, edition))
            for layer in stack[1:]
            for bundle in layer
        ]
    yield from rules.IN_LINE.worst(measured)


@lru_cache(maxsize=64)
def _in_line_limit(db: float, edition: Edition) -> Limit:
    """The codes give no figure for "in line"."""
    return (given("db", db) / 2).limit(edition.gap_between_layers().clause)


def cover_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    if edition.knows_cover:
        yield from _cover_findings(layout, edition)
    else:
        yield from (finding for finding in _cover_findings(layout, edition) if finding.status == "fail")
        yield rules.COVER.not_checked(msg("marine cover is in 12.4 of the bridge code, which is not covered"))


def _cover_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    cover, ties = partial(least_cover, edition), {tie.id for tie in layout.ties}
    sizes = {it.id: it.size.diameter for steel in (layout.ties, layout.bars) for it in steel}
    least = min((cover(sizes[name], tie=True).value for name in ties), default=0.0)
    thick = tuple(tie for tie in layout.ties if cover(tie.size.diameter, tie=True).value > least)  # these need more
    nearest = [covers(layout), *([covers(replace(layout, bars=(), ties=thick))] if thick else [])]
    for face, own in enumerate(zip(*nearest, strict=True)):
        measured = [(span, cover(sizes[span.bars[0]], tie=span.bars[0] in ties)) for span in own]
        measured += _between_ends(layout, own, edition)
        yield from rules.COVER.worst(measured, face_name(layout.section, face))
    spans = bar_covers(layout)
    yield from rules.BAR_COVER.worst([(spans[it.first.id], cover_limit(it, edition)) for it in bundles_in(layout)])


def _between_ends(layout: Layout, spans: Sequence[Span], edition: Edition) -> Iterator[tuple[Span, Limit]]:
    """Thicker ties between a column's ends go round the same bars, so they stand further out."""
    if layout.section.mid_tie_size:
        dt, own = bar_size(layout.section.mid_tie_size).diameter, {tie.id: tie.size.diameter for tie in layout.ties}
        for span in (span for span in spans if own.get(span.bars[0], dt) < dt):
            yield replace(span, value=span.value - dt + own[span.bars[0]]), edition.cover(dt, tie=True)


def face_name(section: Section, face: int) -> Message | None:
    if isinstance(section.outline, Rectangle):
        return (_COLUMN_FACES if section.member == "column" else _BEAM_FACES)[face]
    return None if isinstance(section.outline, Circle) else msg("face {number}", number=face + 1)


def overlap_findings(layout: Layout) -> Iterator[Finding]:
    found = [(depth, tie.id, bar.id) for tie in layout.ties for bar, depth in layout.overlaps(tie)]
    names = [name for _, *pair in found for name in pair]
    yield rules.TIE_OVERLAP.judge(max(found)[0] if found else 0.0, fixed(CONTACT, secondary=False), names)
    (low, high), section = layout.set_extent, layout.section
    spacing = given("s", min(section.spacing, section.mid_spacing or section.spacing)).limit(secondary=False)
    if not rules.SET_THICKNESS.meets(high - low, spacing):
        yield rules.SET_THICKNESS.judge(high - low, spacing, (tie.id for tie in layout.ties))
