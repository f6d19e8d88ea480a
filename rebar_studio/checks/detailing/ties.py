"""The rules on a section's ties: that they close, and their size, spacing and amount."""

from collections.abc import Iterator, Sequence

from rebar_studio.checks import rules
from rebar_studio.checks.detailing.confining import (
    end_length_finding,
    hoop_area_findings,
    hoop_spacing_limit,
    lacking_end_length,
    round_tie_findings,
    spiral_findings,
)
from rebar_studio.checks.detailing.support import (
    firm_hold_findings,
    leg_spacing_findings,
    needs_support,
    support_findings,
)
from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.checks.recalled import recalled
from rebar_studio.codes.detailing.edition import Edition
from rebar_studio.codes.terms import fixed, given
from rebar_studio.geometry.clearances import bundles_in, least_depth
from rebar_studio.geometry.core import cage_count, closed_ties
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import leg_crossings
from rebar_studio.geometry.paths import cross
from rebar_studio.geometry.support import (
    outside_ties,
)
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.bars import D32, bar_size
from rebar_studio.model.outlines import breadth, in_flange, web_width
from rebar_studio.model.steel import Crosstie, UStirrup


def closure_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    """Hand-drawn ties may leave bars out, or stand open. A beam's flange may have bars beyond its stirrups."""
    section, outside = layout.section, outside_ties(layout)
    column = section.member == "column"
    flanged = not column and all(in_flange(section.outline, layout.bar_by_id[name].at.real) for name in outside)
    yield (rules.FLANGE_BARS if flanged else rules.ENCLOSED).judge(len(outside), fixed(0), outside)
    if column and len(closed := closed_ties(layout)) > 1:
        yield rules.CAGES.judge(cage_count(layout), fixed(1), (tie.id for tie in closed))
    closing = column or ((edition.seismic or edition.moderate) and section.station != "middle")
    if stirrups := [tie for tie in layout.ties if isinstance(tie.tie, UStirrup) and (closing or _opens_sideways(tie))]:
        still_open = [tie.id for tie in stirrups if column or not any(_caps(other, tie) for other in layout.ties)]
        yield rules.OPEN_TIES.judge(len(still_open), fixed(0), still_open)


def _opens_sideways(stirrup: PlacedTie) -> bool:
    opening = stirrup.path.bends[-1].centre - stirrup.path.bends[0].centre
    return abs(opening.imag) > abs(opening.real)


def _caps(cap: PlacedTie, stirrup: PlacedTie) -> bool:
    """A cap tie joins the stirrup's ends, has a hook of 135° or more, and passes outside the bars."""
    ends = {stirrup.tie.bars[0], stirrup.tie.bars[-1]}
    if not isinstance(cap.tie, Crosstie) or set(cap.tie.bars) != ends or max(cap.tie.hooks) < 135:
        return False
    first, second = (bend.centre for bend in cap.path.bends)
    inside = stirrup.path.bends[1].centre
    return cross(second - first, cap.legs[0].start - first) * cross(second - first, inside - first) < 0


def column_tie_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section = layout.section
    yield _tie_size(layout, edition)
    yield from _column_spacings(layout, edition)
    high_load = edition.high_load(layout.shape.area, section.greatest_load)
    if high_load is None or (high_load and section.greatest_load is None):
        yield rules.HIGH_LOAD_UNKNOWN.lacking("axial_load")
    if end_length := end_length_finding(layout, edition):
        yield end_length
    yield from spiral_findings(layout, edition)
    yield from _crossties(layout, edition)
    if needs_support(layout, edition):
        yield from support_findings(layout, edition)
        yield from firm_hold_findings(layout, edition, bool(high_load))
        yield from leg_spacing_findings(layout, edition)
        yield from hoop_area_findings(layout, edition, section.spacing)
    else:
        yield from round_tie_findings(layout, edition, section.spacing)


def _column_spacings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, names, side = layout.section, [tie.id for tie in layout.ties], layout.shape.least_width
    db, dt = min(b.size.diameter for b in layout.bars), min(tie.size.diameter for tie in layout.ties)
    dt = min(dt, bar_size(section.mid_tie_size).diameter) if section.mid_tie_size else dt
    large = any(not it.is_single and it.first.size.diameter > D32 for it in bundles_in(layout))
    widest = max(section.spacing, section.mid_spacing or 0)
    yield rules.TIE_SPACING.judge(widest, recalled(edition.tie_spacing, db, dt, side, large), names)
    if (limit := recalled(edition.mid_hoop_spacing, db, side, dt)) and section.mid_spacing is not None:
        yield rules.MID_HOOP_SPACING.judge(section.mid_spacing, limit, names)
    elif limit:
        yield rules.MID_HOOP_SPACING.lacking("mid_spacing")
    if limit := hoop_spacing_limit(layout, edition):
        yield rules.HOOP_SPACING.judge(section.spacing, limit, names)


def _crossties(layout: Layout, edition: Edition) -> Iterator[Finding]:
    """In a special frame, one has the size of the hoop and at least one hook of 135°."""
    crossties = [(tie, tie.tie.hooks) for tie in layout.ties if isinstance(tie.tie, Crosstie)]
    if edition.seismic and crossties:
        thinnest = min((tie for tie, _ in crossties), key=lambda tie: tie.size.diameter)
        hoop = edition.cite("crossties", given("dt", max(tie.size.diameter for tie in closed_ties(layout))))
        yield rules.CROSSTIE_SIZE.judge(thinnest.size.diameter, hoop, [thinnest.id])
        weak = [tie.id for tie, hooks in crossties if max(hooks) < 135]
        yield rules.CROSSTIE_HOOKS.judge(len(weak), edition.cite("crossties", 0), weak)


def leg_area(layout: Layout, axis: int) -> tuple[float, list[str]]:
    """The least area of the legs met along x (axis 0) or y, and their ties."""
    lines = leg_crossings(layout, axis)
    least = min(lines, key=lambda line: sum(leg.area for leg in line), default=[])
    return sum(leg.area for leg in least), [leg.tie for leg in least]


def beam_tie_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, names = layout.section, [tie.id for tie in layout.ties]
    d, db = least_depth(layout), min(bar.size.diameter for bar in layout.bars if bar.role != "side")
    yield rules.STIRRUP_SPACING.judge(section.spacing, recalled(edition.stirrup_spacing, d), names)
    yield from leg_spacing_findings(layout, edition)
    area, crossing = leg_area(layout, 0)
    yield rules.STIRRUP_AREA.judge(
        area, recalled(edition.stirrup_area, web_width(section.outline), section.spacing), crossing
    )
    if limit := recalled(edition.compression_tie_spacing, db):
        yield rules.COMPRESSION_TIES.judge(section.spacing, limit, names)
        yield _tie_size(layout, edition, rules.COMPRESSION_TIE_SIZE)
    dt = min(tie.size.diameter for tie in layout.ties)
    if section.station != "middle" and (limit := recalled(edition.beam_hoop_spacing, db, d, dt)):
        yield rules.HOOP_SPACING.judge(section.spacing, limit, names)
        yield from _hinge_length(layout, edition)
    if needs_support(layout, edition):
        yield _tie_size(layout, edition)
        yield from (*support_findings(layout, edition), *_crossties(layout, edition))


def _hinge_length(layout: Layout, edition: Edition) -> Iterator[Finding]:
    if limit := recalled(edition.beam_end_length, breadth(layout.section.outline, 1)):
        if (length := layout.section.end_length) is None:
            yield lacking_end_length(limit)
        else:
            yield rules.END_LENGTH.judge(length, limit)


def has_least_ties(findings: Sequence[Finding]) -> bool:
    """Whether the ties are at least the code's minimum, which the confinement class asks."""
    least = (
        rules.HAS_TIES,
        rules.ENCLOSED,
        rules.OPEN_TIES,
        rules.TIE_SIZE,
        rules.TIE_SPACING,
        rules.STIRRUP_SPACING,
        rules.STIRRUP_AREA,
    )
    return all(finding.status == "pass" for finding in findings if finding.rule in least)


def _tie_size(layout: Layout, edition: Edition, rule: Rule = rules.TIE_SIZE) -> Finding:
    """A spiral may be D10 whatever it goes round."""
    smallest = min(layout.ties, key=lambda tie: tie.size.diameter)
    db, bundled = max(bar.size.diameter for bar in layout.bars), any(not it.is_single for it in bundles_in(layout))
    wound = all(tie.tie.kind == "spiral" for tie in layout.ties)
    between = bar_size(layout.section.mid_tie_size or smallest.size.name)
    limit = recalled(edition.tie_diameter, 0.0 if wound else db, bundled)
    return rule.judge(min(smallest.size.diameter, between.diameter), limit, [smallest.id])
