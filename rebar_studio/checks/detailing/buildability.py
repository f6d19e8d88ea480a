"""Warnings for steel that meets the code but will be hard to place."""

from collections.abc import Iterator, Sequence

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.terms import fixed, given
from rebar_studio.geometry.clearances import Gap
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.steel import Crosstie
from rebar_studio.records import replace
from rebar_studio.text import msg

TOLERANCE = 0.5  # cm off a clear gap or a cover (detailing standard, table 17)
_TOLERATED = (rules.CLEAR_GAP, rules.LAYER_GAP, rules.BAR_COVER)


def tolerance_findings(findings: Sequence[Finding]) -> Iterator[Finding]:
    """Spacers set the ties at just the stated cover on nearly every member, so that is a figure and no warning."""
    for finding in findings:
        if finding.rule in _TOLERATED and finding.status == "pass" and (tight := _with_tolerance(finding)):
            yield tight
    covers = [it for it in findings if it.rule == rules.COVER and it.status == "pass"]
    if covers and (tight := _with_tolerance(min(covers, key=lambda it: round(it.margin, 6)))) and tight.value:
        left = (given("c", tight.value) - TOLERANCE).limit(secondary=False)
        yield replace(rules.COVER_LEFT.note(left, detail=msg("less than the code's cover")), span=tight.span)


def _with_tolerance(finding: Finding) -> Finding | None:
    if finding.value is None or finding.limit is None or finding.margin >= TOLERANCE - 1e-6:
        return None
    limit = (given("Lim", finding.limit.value) + TOLERANCE).limit(secondary=False)
    return replace(rules.TOLERANCE.judge(finding.value, limit, finding.bars, finding.rule.title), span=finding.span)


def crosstie_room_findings(layout: Layout, found: Sequence[Gap]) -> list[Finding]:
    """Laboratory values for #3 and #4 (detailing standard, appendix B, 5.3). A larger tie needs no less."""
    needs: dict[str, float] = {}
    for tie in layout.ties:
        for name in tie.tie.bars if isinstance(tie.tie, Crosstie) else ():
            needs[name] = max(needs.get(name, 0.0), 5.0 if tie.size.name == "#3" else 6.0)
    gaps = [(gap, max([needs.get(it.first.id, 0.0) for it in gap.bundles])) for gap in found] if needs else []
    cases = {need: "#3" if need < 6 else "#4 and up" for need in needs.values()}
    limits = {need: fixed(need, secondary=False).in_case(case) for need, case in cases.items()}
    return rules.CROSSTIE_ROOM.narrowest([(gap, limits[need]) for gap, need in gaps if need])
