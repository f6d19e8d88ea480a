"""Clear gaps, layers and cover, and the confinement class that follows from them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.edition import Edition, Limit, fixed
from rebar_studio.geometry.clearances import Gap, Span, bar_cover, bundles, covers, layers, stagger
from rebar_studio.geometry.layout import CONTACT, Layout, overlaps
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES
from rebar_studio.text import Message, msg

_COLUMN_FACES = (msg("south face"), msg("east face"), msg("north face"), msg("west face"))
_BEAM_FACES = (msg("bottom face"), msg("right face"), msg("top face"), msg("left face"))


def gap_findings(member: str, found: Sequence[Gap], edition: Edition) -> Iterator[Finding]:
    if member == "column":
        yield from rules.CLEAR_GAP.worst([(gap.span, edition.gap_in_column(gap.diameter)) for gap in _near(found)])
        return
    level, apart = [gap for gap in found if gap.in_one_layer], [gap for gap in found if not gap.in_one_layer]
    yield from rules.CLEAR_GAP.worst([(gap.span, edition.gap_in_layer(gap.diameter)) for gap in _near(level)])
    yield from rules.LAYER_GAP.worst([(gap.span, edition.gap_between_layers()) for gap in _near(apart)])


def _near(found: Sequence[Gap]) -> list[Gap]:
    """No limit on a gap comes near 20 cm, so gaps wider than that, and than the least, cannot decide."""
    reach = max(20.0, min((gap.span.value for gap in found), default=0.0))
    return [gap for gap in found if gap.span.value <= reach]


def in_line_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    measured = []
    for face in FACES:
        stack = layers(layout, face)
        clause = edition.gap_between_layers().clause
        measured += [
            (stagger(stack[0], bundle), Limit(bundle.diameter / 2, f"db/2 = {bundle.diameter / 2:.3g}", clause))
            for layer in stack[1:]
            for bundle in layer
        ]
    yield from rules.IN_LINE.worst(measured)


def cover_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    sizes = {tie.id: tie.size for tie in layout.ties} | {bar.id: bar.size for bar in layout.bars}
    for face, span in enumerate(covers(layout)):
        limit = edition.cover(sizes[span.bars[0]].diameter)
        yield from rules.COVER.worst([(span, limit)], _face_name(layout.section, face))
    measured = []
    for bundle in bundles(layout.bars):
        limits = [edition.cover(bundle.first.size.diameter)]
        limits += [edition.bundle_cover(bundle.diameter)] if len(bundle.bars) > 1 else []
        measured.append((bar_cover(layout, bundle), max(limits, key=lambda limit: limit.value)))
    yield from rules.BAR_COVER.worst(measured)


def _face_name(section: Section, face: int) -> Message | None:
    if isinstance(section.outline, Rectangle):
        return (_COLUMN_FACES if section.member == "column" else _BEAM_FACES)[face]
    return None if isinstance(section.outline, Circle) else msg("face {number}", number=face + 1)


def overlap_findings(layout: Layout) -> Iterator[Finding]:
    found = [(depth, tie.id, bar.id) for tie in layout.ties for bar, depth in overlaps(tie, layout.bars)]
    names = [name for _, *pair in found for name in pair]
    yield rules.TIE_OVERLAP.judge(max(found)[0] if found else 0.0, fixed(CONTACT, secondary=False), names)


def confinement_findings(layout: Layout, found: Sequence[Gap], edition: Edition, least_ties: bool) -> Iterator[Finding]:
    """One finding for the confined bars and one for the others, each with the measurement that came nearest."""
    nearest: dict[str, Span] = {}
    for gap in sorted(found, key=lambda gap: -gap.span.value):
        nearest |= {
            bundle.first.id: gap.span for bundle in gap.bundles if all(b.first.role != "side" for b in gap.bundles)
        }
    classes: dict[bool, list[tuple[float, Span, Limit, bool, tuple[str, ...]]]] = {True: [], False: []}
    for bundle in bundles(bar for bar in layout.bars if bar.role != "side"):
        tests = [(bar_cover(layout, bundle), edition.confining_cover(bundle.diameter), True)]
        if span := nearest.get(bundle.first.id):
            tests.append((span, edition.confining_gap(bundle.diameter, least_ties), False))
        span, limit, by_cover = min(tests, key=lambda test: test[0].value - test[1].value)
        confined = rules.BAR_CONFINEMENT.meets(span.value, limit)
        classes[confined].append((span.value - limit.value, span, limit, by_cover, bundle.ids))
    for confined, members in classes.items():
        if members:
            _, span, limit, by_cover, _ = min(members, key=lambda member: round(member[0], 7))
            names = [name for member in members for name in member[4]]
            measure = msg("clear cover") if by_cover else msg("clear spacing")
            if confined:
                detail = msg("{count} bars confined, by {measure}", count=len(names), measure=measure)
            else:
                detail = msg(
                    "{count} bars unconfined, by {measure}: they need longer development",
                    count=len(names),
                    measure=measure,
                )
            yield replace(rules.BAR_CONFINEMENT.judge(span.value, limit, names, detail), span=span)
