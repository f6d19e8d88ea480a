"""Shear against the legs that are drawn, and the closer spacing that a high shear asks of them."""

from collections.abc import Iterable, Iterator, Sequence
from math import floor

import numpy as np

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.strength import rules
from rebar_studio.checks.strength.figures import shear_place
from rebar_studio.checks.strength.wording import SHEAR_WAYS, under
from rebar_studio.codes import Edition
from rebar_studio.codes.strength import strength_for
from rebar_studio.codes.terms import Term, given
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import TURNS, leg_crossings, leg_spacings
from rebar_studio.model.demands import Load
from rebar_studio.model.section import Section
from rebar_studio.records import record, replace
from rebar_studio.strength.bending import probable_moment
from rebar_studio.strength.interaction import probable_curve
from rebar_studio.strength.shear import VX, VY, Shear, shear_on, shear_strength, shears, two_way_usage
from rebar_studio.text import Message, msg

_CLOSEST = 5  # cm; no closer spacing is advised


@record
class _Case:
    load: Load
    demand: float  # Vu
    shear: Shear

    @property
    def usage(self) -> float:
        return self.demand / max(self.shear.design.value, 1e-9)

    @property
    def needed(self) -> Term:
        return self.shear.steel_needed(self.demand)

    @property
    def is_high(self) -> bool:
        return self.needed.value > self.shear.code.high_steel_shear(self.shear.stretch.web).value


def shear_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, basis = layout.section, edition.basis
    loads, column = section.factored_loads, section.member == "column"
    for axis in (VY, VX):
        demands = [(load, demand) for load in loads if (demand := shear_on(layout, load, axis))]
        cases = [_Case(load, demand, it) for load, demand in demands for it in shears(layout, basis, axis, load.p)]
        stirrups = not column and axis == VY  # whose spacing and area are checked whatever the load
        found = [*_verdicts(layout, edition, cases), *_as_stirrups(edition, [] if stirrups else cases)]
        if stirrups or any(case.is_high for case in cases):
            found += _high_shear(layout, edition, axis, cases)
        if column and edition.seismic and loads and section.clear_height:
            found.append(_capacity_shear(layout, edition, axis, section.clear_height))
        yield from (it if stirrups else replace(it, part=SHEAR_WAYS[axis]) for it in found)
    if loads and not any(load.vx or load.vy for load in loads):
        yield rules.SHEAR.not_checked(msg("needs a factored shear"), "loads")
    if column and edition.seismic and loads and not section.clear_height:
        yield rules.CAPACITY_SHEAR.lacking("clear_height")
    yield from _two_way(layout, edition)


def _verdicts(layout: Layout, edition: Edition, cases: Sequence[_Case]) -> Iterator[Finding]:
    if not cases:
        return
    section, code, worst = layout.section, strength_for(edition.basis), max(cases, key=lambda case: case.usage)
    remarks = [under(section, worst.load), shear_place(worst.shear)]
    if edition.moderate or (edition.seismic and section.member == "beam"):
        remarks.append(msg("the shear of capacity design is not worked out, so enter it as a load"))
    detail = msg("{remarks}", remarks=tuple(filter(None, remarks)))
    finding = rules.SHEAR.judge(worst.demand, code.cite(worst.shear.design, "shear"), worst.shear.stretch.ties, detail)
    yield _with_middle(layout, edition, replace(finding, advice=_advice(cases) if finding.unresolved else None))
    most = max(cases, key=lambda case: case.needed.value)
    cap = code.cite(code.greatest_steel_shear(most.shear.stretch.web), "shear")
    finding = rules.STEEL_SHEAR.judge(most.needed.value, cap, (), under(section, most.load))
    yield replace(finding, measure=most.needed.working)


def lacks_middle_ties(section: Section, edition: Edition) -> bool:
    """The close hoops at the ends of a frame's column tell nothing of those between."""
    return section.member == "column" and (edition.seismic or edition.moderate) and section.mid_spacing is None


def _with_middle(layout: Layout, edition: Edition, finding: Finding) -> Finding:
    unknown = lacks_middle_ties(layout.section, edition)
    return finding.rule.lacking("mid_spacing") if unknown and finding.status == "pass" else finding


def _advice(cases: Sequence[_Case]) -> Message:
    spacings = []
    for case in (case for case in cases if case.usage > 1):
        web = case.shear.stretch.web
        if case.needed.value > case.shear.code.greatest_steel_shear(web).value:
            return msg("no ties can carry it: enlarge the section or use stronger concrete")
        spacings.append(floor(web.spacing * case.shear.steel.value / case.needed.value))
    if min(spacings) < _CLOSEST:
        return msg("add legs, or use larger ties")
    return msg("ties at {spacing} cm would carry it", spacing=min(spacings))


def _as_stirrups(edition: Edition, cases: Sequence[_Case]) -> Iterator[Finding]:
    """Above half of φVc, any ties must meet the rules for stirrups."""
    used = {it.shear.stretch for it in cases if it.demand > it.shear.code.shear_phi * it.shear.concrete.value / 2}
    spacings, areas = [], []
    for stretch in sorted(used, key=lambda it: it.middle):
        web = stretch.web
        spacings.append(rules.SHEAR_TIE_SPACING.judge(web.spacing, edition.stirrup_spacing(web.depth), stretch.ties))
        areas.append(
            rules.SHEAR_TIE_AREA.judge(web.leg_area, edition.stirrup_area(web.width, web.spacing), stretch.ties)
        )
    yield from (*_least_margin(spacings), *_least_margin(areas))


def _high_shear(layout: Layout, edition: Edition, axis: int, cases: Sequence[_Case]) -> list[Finding]:
    """Without loads it passes where the halved limits are met anyway, or the legs cannot give so high a Vs."""
    if high := [case for case in cases if case.is_high]:
        found = [
            replace(it, detail=under(layout.section, case.load), measure=f"Vs = {case.needed.working}")
            for case in {case.shear.stretch: case for case in high}.values()
            for it in _halved(layout, axis, case.shear)
        ]
        return _least_margin(found)
    shear = shear_strength(layout, edition.basis, axis)
    web, rule = shear.stretch.web, replace(rules.HIGH_SHEAR, unit="t")
    threshold = shear.code.cite(shear.code.high_steel_shear(web), "high shear")
    if cases:
        needed = max((case.needed for case in cases), key=lambda term: term.value)
        return [
            replace(rule.judge(needed.value, threshold, (), msg("Vs is too low to ask it")), measure=needed.working)
        ]
    if not (halved := _least_margin(_halved(layout, axis, shear)))[0].unresolved:
        return halved
    if rule.meets(shear.steel.value, threshold):
        return [rule.judge(shear.steel.value, threshold, (), msg("the stirrups cannot give so high a Vs"))]
    return [rules.HIGH_SHEAR.lacking("loads")]


def _halved(layout: Layout, axis: int, shear: Shear) -> Iterator[Finding]:
    web, code = shear.stretch.web, shear.code
    yield rules.HIGH_SHEAR.judge(
        web.spacing, code.cite(code.high_shear_spacing(web.depth), "high shear"), shear.stretch.ties
    )
    if layout.section.member == "beam" and axis == VY and (legs := code.high_shear_leg_spacing(web.depth)):
        across = code.cite(legs, "high shear")
        spans = (span for line in leg_crossings(layout, axis) for span in leg_spacings(layout, line))
        yield from rules.HIGH_SHEAR.worst([(span, across) for span in spans])


def _capacity_shear(layout: Layout, edition: Edition, axis: int, clear_height: float) -> Finding:
    """An upper bound, hence a warning: the beams may hinge before the column can."""
    section, basis, toward = layout.section, edition.basis, 1j / TURNS[axis]
    low, high = min(load.p for load in section.factored_loads), section.greatest_load or 0.0
    moments = []
    for way in (toward, -toward):
        curve = probable_curve(layout, basis, way)
        peak = float(np.clip(curve.loads[curve.moments.argmax()], low, high))
        moments.append(probable_moment(layout, basis, way, peak))
    demand = 100 * (given("Mpr1", moments[0]) + given("Mpr2", moments[1])) / given("lu", clear_height)
    shear = shear_strength(layout, basis, axis, low)
    finding = rules.CAPACITY_SHEAR.judge(demand.value, shear.design.limit(), shear.stretch.ties, shear_place(shear))
    advice = msg("Ve need not exceed what the beams' Mpr can deliver; accept this if that shear is among the loads")
    finding = replace(finding, measure=demand.working, advice=advice if finding.unresolved else None)
    return _with_middle(layout, edition, finding)


def _two_way(layout: Layout, edition: Edition) -> Iterator[Finding]:
    section, limit = layout.section, strength_for(edition.basis).two_way_shear()
    sums = [(usage, load) for load in section.factored_loads if (usage := two_way_usage(layout, edition.basis, load))]
    if sums and limit:
        usage, load = max(sums, key=lambda pair: pair[0].value)
        finding = rules.TWO_WAY_SHEAR.judge(usage.value, limit.limit(), (), under(section, load))
        yield _with_middle(layout, edition, replace(finding, measure=usage.limit().formula))


def _least_margin(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: finding.margin)[:1]
