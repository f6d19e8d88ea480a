"""How well a column's ties confine its core: the spacing and amount of its hoops, and its spiral."""

import math
from collections.abc import Iterator
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.checks.recalled import recalled
from rebar_studio.codes.detailing.edition import Core, Edition
from rebar_studio.codes.terms import Limit, fixed, given
from rebar_studio.geometry.core import closed_ties, enclosed, squared_core
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import TURNS, cut_levels, legs_met
from rebar_studio.geometry.outline import Shape
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.region import Region
from rebar_studio.geometry.support import chains, greatest_hx, holds
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.outlines import breadth
from rebar_studio.model.steel import RoundTie
from rebar_studio.records import replace
from rebar_studio.text import msg

_ENDS = (-5000.0, 5000.0)  # cm; beyond any outline
_LEAST_COILS = {"#3": 23, "#4": 30, "#5": 38}  # outside diameters that a shop can wind; 76 for larger bars


def hoop_spacing_limit(layout: Layout, edition: Edition) -> Limit | None:
    side, db = layout.shape.least_width, min(bar.size.diameter for bar in layout.bars)
    return recalled(
        edition.hoop_spacing, db, side, greatest_hx(layout, side), min(tie.size.diameter for tie in layout.ties)
    )


def end_length_finding(layout: Layout, edition: Edition) -> Finding | None:
    """A storey's height stands in for its clear height, as long as the rule is met with it."""
    section = layout.section
    depth = max(breadth(section.outline, axis) for axis in (0, 1))
    floor, limit = (edition.column_end_length(depth, it) for it in (None, section.clear_height or section.height))
    uniform = section.mid_spacing is not None and section.mid_spacing <= section.spacing and not section.mid_tie_size
    if floor is None or limit is None or uniform:
        return None
    if section.end_length is None:
        return lacking_end_length(limit)
    if not rules.END_LENGTH.meets(section.end_length, floor) or section.clear_height:
        return rules.END_LENGTH.judge(section.end_length, limit if section.clear_height else floor)
    if section.height and rules.END_LENGTH.meets(section.end_length, limit):
        return rules.END_LENGTH.judge(section.end_length, limit)
    return rules.END_LENGTH.lacking("clear_height")


def lacking_end_length(limit: Limit) -> Finding:
    reason = msg("not given; it must be {length} cm or more", length=limit.value)
    return rules.END_LENGTH.not_checked(reason, "end_length")


def _core(layout: Layout, edition: Edition, area: float) -> Core:
    section, gross = layout.section, layout.shape.area
    if not edition.high_load(gross, section.greatest_load):
        return Core(gross, max(area, 1.0))
    held = len({bundle.first.id for chain in chains(layout) for bundle in chain.bundles} & holds(layout).keys())
    return Core(gross, max(area, 1.0), section.greatest_load, held)


def hoop_area_findings(layout: Layout, edition: Edition, spacing: float) -> Iterator[Finding]:
    """On the weakest cut each way. Ach reaches the outside of the hoops, and bc too unless the edition says not."""
    if not edition.seismic:
        return
    section, tied = layout.section, squared_core(layout)
    inset = min(section.cover_at(face) for face in range(len(layout.shape.faces)))
    region = _within_cover(tied, layout.shape, inset)
    core = _core(layout, edition, region.area)
    less = min(tie.size.diameter for tie in closed_ties(layout)) if edition.bc_to_centre_line else 0.0
    for axis, rule in ((1, rules.HOOP_AREA_X), (0, rules.HOOP_AREA_Y)):
        cuts = []
        for level in cut_levels(layout, axis):
            legs, bc = legs_met(layout, axis, level), tied.bounds[axis + 2] - tied.bounds[axis]
            if not layout.shape.is_convex:  # the line may pass through a thin leg, or through two walls
                bc = region.intersection(
                    shapely.LineString([xy(complex(x, level) / TURNS[axis]) for x in _ENDS])
                ).length
            if bc > less:
                cuts.append((sum(leg.area for leg in legs), bc - less, legs))
        area, bc, legs = min(cuts, key=lambda cut: round(cut[0] / cut[1], 9), default=(0.0, 0.0, []))
        if cuts and (limit := edition.hoop_area(core, bc, spacing)):
            yield _with_spacing(rule.judge(area, limit, (leg.tie for leg in legs)), spacing)


@lru_cache(maxsize=32)
def _within_cover(tied: Region, shape: Shape, cover: float) -> BaseGeometry:
    return tied.polygon.intersection(shape.polygon.buffer(-cover, join_style="mitre"))


def _with_spacing(finding: Finding, spacing: float) -> Finding:
    """The amount of ties goes as one over their spacing."""
    if finding.status == "pass" or not finding.value or finding.limit is None:
        return finding
    enough = math.floor(2 * spacing * finding.value / finding.limit.value + 1e-6) / 2
    return replace(
        finding, advice=msg("a spacing of {spacing} cm would meet it", spacing=enough) if enough >= 5 else None
    )


def round_tie_findings(layout: Layout, edition: Edition, spacing: float) -> Iterator[Finding]:
    """ρs where a seismic frame asks for it."""
    if (ties := _outer_round_ties(layout)) and (limit := edition.round_hoop_ratio(_round_core(layout, edition, ties))):
        yield _ratio(rules.ROUND_HOOPS, ties, ties[0].size, spacing, limit)


def spiral_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    """Over the whole height. One that misses these is only a tie, and should be drawn as circular hoops."""
    if not (ties := [tie for tie in _outer_round_ties(layout) if tie.tie.kind == "spiral"]):
        return
    section, names, (least, most) = layout.section, [tie.id for tie in ties], edition.spiral_gaps()
    pitches, dt = (section.spacing, section.mid_spacing or section.spacing), ties[0].size.diameter
    sizes = ties[0].size, bar_size(section.mid_tie_size or ties[0].size.name)
    gaps = [pitch - size.diameter for pitch, size in zip(pitches, sizes, strict=True)]
    yield rules.SPIRAL_GAP.judge(min(gaps), least, names)
    yield rules.SPIRAL_PITCH.judge(max(gaps), most, names)
    pitch, size = min(zip(pitches, sizes, strict=True), key=lambda it: it[1].area / it[0])
    yield _ratio(rules.SPIRAL_RATIO, ties, size, pitch, edition.spiral_ratio(_round_core(layout, edition, ties)))
    coil = fixed(_LEAST_COILS.get(ties[0].size.name, 76), secondary=False).in_case(ties[0].size.name)
    yield rules.SPIRAL_COIL.judge(2 * _radius(ties[0]) + dt, coil, names)


def _radius(tie: PlacedTie) -> float:
    return max(bend.radius for bend in tie.path.bends)


def _outer_round_ties(layout: Layout) -> list[PlacedTie]:
    """One that lies within another adds nothing to the confinement of the shell's edge."""
    ties = sorted((tie for tie in layout.ties if isinstance(tie.tie, RoundTie)), key=lambda tie: -_radius(tie))
    return [
        tie
        for n, tie in enumerate(ties)
        if not any(enclosed(other.path).buffer(0.5).covers(enclosed(tie.path)) for other in ties[:n])
    ]


def _round_area(ties: list[PlacedTie]) -> float:
    if len(ties) > 1:
        return float(shapely.union_all([enclosed(tie.path).buffer(tie.size.radius) for tie in ties]).area)
    return math.pi * (_radius(ties[0]) + ties[0].size.radius) ** 2


def _round_core(layout: Layout, edition: Edition, ties: list[PlacedTie]) -> Core:
    return _core(layout, edition, _round_area(ties))


def _ratio(rule: Rule, ties: list[PlacedTie], size: BarSize, spacing: float, limit: Limit) -> Finding:
    """The volume of one turn, along its centre line, over that of the core."""
    turn = given("L", sum(math.tau * _radius(tie) for tie in ties))
    steel = given("Asp", min([size.area, *(tie.size.area for tie in ties[1:])])) * turn
    ratio = 100 * steel / (given("Ach", _round_area(ties)) * given("s", spacing))
    finding = rule.judge(ratio.value, limit, (tie.id for tie in ties))
    return _with_spacing(replace(finding, measure=ratio.working), spacing)
