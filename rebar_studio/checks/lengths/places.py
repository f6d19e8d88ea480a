"""Where laps, couplers and welds may lie, and the hoops and stresses there."""

import math
from collections.abc import Iterator, Sequence

from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.checks.lengths import rules
from rebar_studio.checks.lengths.bonds import Tying
from rebar_studio.codes import Edition
from rebar_studio.codes.lengths import splices
from rebar_studio.codes.terms import Limit, given
from rebar_studio.geometry.clearances import least_depth
from rebar_studio.geometry.core import closed_ties
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.support import greatest_hx
from rebar_studio.model.demands import Splice
from rebar_studio.model.outlines import breadth
from rebar_studio.model.project import Beam
from rebar_studio.model.section import Section
from rebar_studio.model.steel import UStirrup, cap_ties
from rebar_studio.records import replace
from rebar_studio.strength.service import stress_ranges
from rebar_studio.text import msg


def lap_place_finding(section: Section, splice: Splice, length: float, code: str) -> Finding:
    """In a special frame. `length` is the least that the lap can be, if the splice gives none."""
    rule = rules.LAP_PLACE
    if section.member == "beam":
        return _place(rule, section, splice, length, splices.beam_lap_margin(code, breadth(section.outline, 1)))
    if section.clear_height is None:
        return rule.lacking("clear_height")
    finding = _place(rule, section, splice, length, splices.column_lap_margin(code, section.clear_height))
    if finding.status == "pass" and not splice.length:
        return rule.not_checked(msg("needs the length of the lap"), "splice")
    return finding


def far_end_findings(section: Section, beam: Beam | None, edition: Edition) -> Iterator[Finding]:
    """In a short beam of a special frame, a lap that clears its nearer joint may still reach toward the other."""
    splice, rule = section.splice, rules.LAP_FAR_END
    if not (edition.seismic and splice and splice.kind == "lap" and splice.length and splice.start is not None):
        return  # `lap-place` and `lap-length` ask for what is missing
    if beam is None:
        yield rule.not_checked(msg("this section is not part of a whole beam"))
    elif beam.span is None or beam.support_width is None:
        yield rule.lacking("span")
    else:
        reach = splice.start + (_set_count(splice) - 1) * splice.stagger + splice.length
        left = given("ln", beam.span - beam.support_width) - given("x", reach)
        margin = splices.beam_lap_margin(edition.basis.code, breadth(section.outline, 1))
        yield replace(rule.judge(left.value, margin), measure=left.working)


def _set_count(splice: Splice) -> int:
    return math.ceil(100 / splice.share - 0.05)  # three for a third, typed as 33


def lap_hoop_finding(tying: Tying) -> Finding | None:
    """In a special frame, a column's lap has the hoop spacing of its ends."""
    layout, edition, rule = tying.layout, tying.edition, rules.LAP_HOOPS
    closed = closed_ties(layout)
    if not closed or sum(isinstance(tie.tie, UStirrup) for tie in closed) > len(
        cap_ties([it.tie for it in layout.ties])
    ):
        return Finding(rule, "fail", bars=tuple(tie.id for tie in closed), detail=msg("a lap needs closed hoops"))
    limit: Limit | None = splices.beam_lap_hoop_spacing(edition.basis.code, least_depth(layout))
    if layout.section.member == "column":
        side, db = layout.shape.least_width, min(bar.size.diameter for bar in layout.bars)
        limit = edition.hoop_spacing(db, side, greatest_hx(layout, side), tying.diameter)
    if limit is None:
        return None
    finding = rule.judge(tying.spacing, limit, (tie.id for tie in layout.ties))
    if finding.status == "pass":
        return finding if tying.known else rule.lacking("mid_spacing")
    spacing = math.floor(2 * limit.value + 1e-6) / 2
    return replace(finding, advice=msg("a spacing of {spacing} cm would meet it", spacing=spacing))


def coupler_findings(layout: Layout, edition: Edition, splice: Splice, bars: Sequence[str]) -> Iterator[Finding]:
    section, code = layout.section, edition.basis.code
    if code == "bridge":
        yield _fatigue(layout, edition, splice, bars)
    if not edition.seismic:
        return
    if alternation := splices.coupler_alternation(code):
        yield rules.COUPLER_SHARE.judge(splice.share, alternation[0], bars)
        yield rules.COUPLER_STAGGER.judge(splice.stagger, alternation[1], bars)
    sides = [breadth(section.outline, axis) for axis in ((1,) if section.member == "beam" else (0, 1))]
    if margin := splices.coupler_margin(code, max(sides)):
        if splice.kind == "full-coupler":
            anywhere = msg("a coupler that develops the bar's tensile strength may lie anywhere")
            yield Finding(rules.COUPLER_PLACE, "pass", bars=tuple(bars), detail=anywhere)
        else:
            yield replace(_place(rules.COUPLER_PLACE, section, splice, 0.0, margin), bars=tuple(bars))


def _place(rule: Rule, section: Section, splice: Splice, length: float, margin: Limit) -> Finding:
    """A beam's splice is given from its nearer support. A column's must clear the joints below and above."""
    if splice.start is None:
        return rule.not_checked(msg("needs the place of the splice"), "splice")
    nearest, reach, top = splice.start, length, section.clear_height
    if section.member == "column" and top is None and rule.meets(nearest, margin):
        return rule.lacking("clear_height")
    if section.member == "column" and top is not None:
        starts = [splice.start + n * splice.stagger for n in range(_set_count(splice))]
        if section.height:
            starts = [starts[0], *(start % section.height for start in starts[1:])]
        elif starts[-1] > top >= starts[0]:  # the next set may be in the next storey
            return rule.lacking("height")
        nearest, reach = min(min(starts), top - max(starts) - length), max(starts) - min(starts) + length
    finding = rule.judge(nearest, margin)
    if finding.status == "pass":
        return finding
    if section.member == "column" and top is not None and reach > top - 2 * margin.value + 1e-6:
        return replace(finding, advice=msg("no place has room for it; use couplers that develop the tensile strength"))
    return replace(
        finding, advice=msg("a start at {start} cm would meet it", start=_start(section, splice, reach, margin))
    )


def _start(section: Section, splice: Splice, reach: float, margin: Limit) -> float:
    """The nearest to the present one that would do."""
    if section.clear_height is None or section.member == "beam" or (splice.start or 0) < margin.value:
        return math.ceil(10 * margin.value - 1e-6) / 10
    return math.floor(10 * (section.clear_height - margin.value - reach) + 1e-6) / 10


def _fatigue(layout: Layout, edition: Edition, splice: Splice, bars: Sequence[str]) -> Finding:
    """Table 7.3 goes by the make of the splice, which is not known. The range is that over the service loads."""
    rule, loads = rules.SPLICE_FATIGUE, [load for load in layout.section.loads if load.kind == "service"]
    if len(loads) < 2:
        return rule.not_checked(msg("needs the least and the greatest service load"), "loads")
    ranges = [it for it in stress_ranges(layout, edition.basis, loads) if it.bar in bars]
    size = max((it.size for it in ranges), default=0.0)
    worst = [it.bar for it in ranges if it.size >= size - 1e-6]
    any_make, best_make = splices.splice_stress_ranges(splice.kind)
    if rule.meets(size, any_make):
        return rule.judge(size, any_make, worst, msg("for any make of splice"))
    if not rule.meets(size, best_make):
        return rule.judge(size, best_make, worst, msg("for the best make of splice, beyond a million cycles"))
    reason = msg("a range of {size} kgf/cm² suits only some makes of splice in table 7.3", size=round(size))
    return replace(rule.not_checked(reason), bars=tuple(worst))
