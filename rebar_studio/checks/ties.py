"""The rules on a section's ties: their size and spacing, their legs, and the bars that they hold."""

from collections.abc import Iterator, Sequence

import shapely

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.codes.edition import Edition, Limit, fixed
from rebar_studio.geometry.clearances import effective_depth
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.support import (
    chains,
    free_distances,
    greatest_hx,
    held_spacings,
    holds,
    leg_crossings,
    leg_spacings,
    unsupported,
)
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import breadth, least_side
from rebar_studio.model.steel import FACES, Crosstie, RoundTie
from rebar_studio.text import msg


def column_tie_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, names = layout.section, [tie.id for tie in layout.ties]
    db, dt = min(b.size.diameter for b in layout.bars), min(tie.size.diameter for tie in layout.ties)
    dt = min(dt, bar_size(section.mid_tie_size).diameter) if section.mid_tie_size else dt
    widest = max(section.spacing, section.mid_spacing or 0)
    yield _tie_size(layout, edition)
    yield rules.TIE_SPACING.judge(widest, edition.tie_spacing(db, dt, least_side(section.outline)), names)
    if (limit := edition.mid_hoop_spacing(db)) and section.mid_spacing is not None:
        yield rules.MID_HOOP_SPACING.judge(section.mid_spacing, limit, names)
    elif limit:
        yield rules.MID_HOOP_SPACING.not_checked(msg("needs the spacing between the ends"))
    high_load = edition.high_load(layout.shape.area, section.axial_load)
    if high_load is None:
        yield rules.HIGH_LOAD_UNKNOWN.not_checked(msg("needs the axial load Pu"))
    if any(isinstance(tie.tie, RoundTie) for tie in layout.ties):
        yield rules.ROUND_HOOPS.not_checked(msg("not in this version"))
        return
    yield from support_findings(layout, edition, edition.hx(bool(high_load)))
    for axis, rule in enumerate((rules.LEG_SPACING_X, rules.LEG_SPACING_Y)):
        yield from _leg_spacing(layout, axis, rule, edition.hx(bool(high_load)))
    if high_load:
        held = holds(layout)
        loose = [
            b.first.id for c in chains(layout) for b in c.bundles if not (b.first.id in held and held[b.first.id].firm)
        ]
        yield rules.HIGH_LOAD.judge(len(loose), fixed(0, "18.4.5.2"), loose)
    if limit := hoop_spacing_limit(layout, edition):
        yield rules.HOOP_SPACING.judge(section.spacing, limit, names)
    yield from hoop_area_findings(layout, edition, section.spacing)


def hoop_spacing_limit(layout: Layout, edition: Edition) -> Limit | None:
    side = least_side(layout.section.outline)
    return edition.hoop_spacing(min(bar.size.diameter for bar in layout.bars), side, greatest_hx(layout, side))


def hoop_area_findings(layout: Layout, edition: Edition, spacing: float) -> Iterator[Finding]:
    """Ach and bc reach the outside of the hoops, with their corners taken square."""
    section = layout.section
    hull = shapely.union_all(
        [tie.line.buffer(tie.size.radius, 2) for tie in layout.ties if not isinstance(tie.tie, Crosstie)]
    )
    left, bottom, right, top = hull.bounds
    inset = min(section.cover_at(face) for face in range(len(layout.shape.faces)))
    core = (
        shapely.box(left, bottom, right, top).intersection(layout.shape.polygon.buffer(-inset, join_style="mitre")).area
    )
    load = section.axial_load if edition.high_load(layout.shape.area, section.axial_load) else None
    held = len({bundle.first.id for chain in chains(layout) for bundle in chain.bundles} & holds(layout).keys())
    for axis, rule, bc in ((1, rules.HOOP_AREA_X, top - bottom), (0, rules.HOOP_AREA_Y, right - left)):
        if limit := edition.hoop_area(layout.shape.area, max(core, 1.0), bc, spacing, load, held):
            area, names = leg_area(layout, axis)
            yield rule.judge(area, limit, names)


def leg_area(layout: Layout, axis: int) -> tuple[float, list[str]]:
    """The least area of the legs met along x (axis 0) or y, and their ties."""
    lines = leg_crossings(layout, axis)
    least = min(lines, key=lambda line: sum(leg.area for leg in line), default=[])
    return sum(leg.area for leg in least), [leg.tie for leg in least]


def support_findings(layout: Layout, edition: Edition, hx: Limit | None) -> Iterator[Finding]:
    held, rings = holds(layout), chains(layout)
    loose = [name for chain in rings for name in unsupported(chain, held)]
    reach = edition.free_bar_distance()
    yield rules.BAR_SUPPORT.judge(len(loose), fixed(0, reach.clause), loose)
    yield from rules.FREE_BAR.worst([(span, reach) for chain in rings for span in free_distances(chain, held)])
    if hx:
        yield from rules.HX.worst([(span, hx) for chain in rings for span in held_spacings(chain, held)])


def beam_tie_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, names = layout.section, [tie.id for tie in layout.ties]
    d = min(filter(None, (effective_depth(layout, face) for face in FACES)), default=breadth(section.outline, 1) * 0.8)
    spacing = rules.STIRRUP_SPACING.judge(section.spacing, edition.stirrup_spacing(d), names)
    legs = list(_leg_spacing(layout, 0, rules.LEG_SPACING_X, edition.stirrup_leg_spacing(d)))
    yield from (spacing, *legs)
    if any(it.value and it.limit and it.limit.value / 2 < it.value <= it.limit.value for it in (spacing, *legs)):
        yield rules.HIGH_SHEAR.not_checked(msg("needs the shear Vs, which can halve the limits on spacing"))
    area, crossing = leg_area(layout, 0)
    yield rules.STIRRUP_AREA.judge(area, edition.stirrup_area(breadth(section.outline, 0), section.spacing), crossing)
    main = [bar.size.diameter for bar in layout.bars if bar.role != "side"]
    if main and section.station != "middle" and (limit := edition.beam_hoop_spacing(min(main), d)):
        yield rules.HOOP_SPACING.judge(section.spacing, limit, names)
        yield _tie_size(layout, edition)
        yield from support_findings(layout, edition, edition.beam_held_spacing())


def has_least_ties(findings: Sequence[Finding]) -> bool:
    """Whether the ties are at least the code's minimum, which the confinement class asks."""
    least = (rules.HAS_TIES, rules.TIE_SIZE, rules.TIE_SPACING, rules.STIRRUP_SPACING, rules.STIRRUP_AREA)
    return all(finding.status == "pass" for finding in findings if finding.rule in least)


def _tie_size(layout: Layout, edition: Edition) -> Finding:
    smallest = min(layout.ties, key=lambda tie: tie.size.diameter)
    db, bundled = max(bar.size.diameter for bar in layout.bars), any(bar.bundled_with for bar in layout.bars)
    between = bar_size(layout.section.mid_tie_size or smallest.size.name)
    return rules.TIE_SIZE.judge(
        min(smallest.size.diameter, between.diameter), edition.tie_diameter(db, bundled), [smallest.id]
    )


def _leg_spacing(layout: Layout, axis: int, rule: Rule, limit: Limit | None) -> Iterator[Finding]:
    if limit:
        yield from rule.worst(
            [(span, limit) for line in leg_crossings(layout, axis) for span in leg_spacings(layout, line)]
        )
