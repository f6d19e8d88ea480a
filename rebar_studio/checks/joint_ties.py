"""The findings on a joint's sets of hoops, and on the column bars that they hold."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from rebar_studio.checks import rules
from rebar_studio.checks.finding import Finding, of_part
from rebar_studio.checks.spacing import gap_findings
from rebar_studio.checks.ties import (
    column_tie_findings,
    hoop_area_findings,
    hoop_spacing_limit,
    needs_support,
    support_findings,
)
from rebar_studio.codes import Edition
from rebar_studio.codes.edition import Limit, fixed
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB
from rebar_studio.joints.stacking import PLACING_TOLERANCE, mean_spacing
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.outlines import least_side
from rebar_studio.model.pins import SetPin, TiePin
from rebar_studio.text import msg, number

_AREAS = (rules.HOOP_AREA_X, rules.HOOP_AREA_Y)  # these are judged on the mean spacing


def hoop_findings(cage: Cage) -> Iterator[Finding]:
    members, edition, section = cage.members, cage.members.edition, cage.members.column
    pairs = [(a, b) for a, b in pairwise(cage.sets) if b.z > members.bottom and a.z < 0]
    if not pairs:
        yield rules.JOINT_HOOP_GAP.judge(-members.bottom, fixed(section.spacing, secondary=False))
        return
    spans = [(a.z, b.z, [a, b]) for a, b in pairs]
    if any(isinstance(pin, SetPin) for pin in members.joint.pins):  # which may leave a gap anywhere
        first, last, cover = cage.sets[0], cage.sets[-1], section.cover
        spans = [(a.z, b.z, [a, b]) for a, b in pairwise(cage.sets)]
        spans.append((members.bottom + (-STUB + 2.5 if members.below else cover), first.z, [first]))
        spans.append((last.z, STUB - 2.5 if members.above else -cover, [last]))
    low, high, sets = max(spans, key=lambda span: round(span[1] - span[0], 6))
    names, scheduled = [tie.id for ties in sets for tie in ties.layout.ties], lay_out(section)
    yield replace(
        rules.JOINT_HOOP_GAP.judge(high - low, _spacing_limit(scheduled, edition), names),
        at=(0.0, 0.0, (low + high) / 2),
    )
    tolerated = section.spacing + PLACING_TOLERANCE
    formula = f"s + {number(PLACING_TOLERANCE)} = {number(tolerated)}"
    yield rules.HOOP_SHIFT.judge(high - low, Limit(tolerated, formula, secondary=False), names)
    if needs_support(scheduled, edition):
        mean = mean_spacing([ties.z for ties in cage.sets], members.bottom)
        found = [
            it for ties in (pairs[0][0], *_changed_sets(cage)) for it in hoop_area_findings(ties.layout, edition, mean)
        ]
        yield from of_part(msg("hoops in the joint"), _worst_of_each(found))


@lru_cache(maxsize=32)
def _spacing_limit(layout: Layout, edition: Edition) -> Limit:
    db, dt = min(bar.size.diameter for bar in layout.bars), min(tie.size.diameter for tie in layout.ties)
    return hoop_spacing_limit(layout, edition) or edition.tie_spacing(db, dt, least_side(layout.section.outline))


def _changed_sets(cage: Cage) -> list[TieSet]:
    names = {pin.id.partition(".")[0] for pin in cage.members.joint.pins if isinstance(pin, TiePin)}
    return [ties for ties in cage.sets if ties.name in names]


def changed_tie_findings(cage: Cage) -> list[Finding]:
    """A crosstie that was moved may leave its bars free, and widen hx until the hoop spacing is too great."""
    edition, found, seen = cage.members.edition, list[Finding](), set[object]()
    for ties in _changed_sets(cage):
        layout = _own_bars(cage, ties)
        look = frozenset(
            (frozenset(it.tie.bars), it.size, it.path.bounds[0] // 1, it.path.bounds[1] // 1) for it in layout.ties
        )
        if look in seen and not edition.high_load(layout.shape.area, layout.section.axial_load):
            continue
        seen.add(look)
        found += [
            it for it in column_tie_findings(layout, edition) if it.status != "not checked" and it.rule not in _AREAS
        ]
    return of_part(msg("ties placed by hand"), _worst_of_each(found))


def _own_bars(cage: Cage, ties: TieSet) -> Layout:
    """Without the other column's bars that end in the joint."""
    columns = cage.columns
    column = columns.above if columns.above and ties.layout.section != columns.own.section else columns.own
    own = {bar.id for bar in column.bars}
    return replace(ties.layout, bars=tuple(bar for bar in ties.layout.bars if bar.id in own))


def column_bar_findings(cage: Cage) -> Iterator[Finding]:
    """Where the column changes, its bars stand otherwise in the joint than in either section."""
    edition, shafts, columns = cage.members.edition, cage.columns.shafts, cage.columns
    if not (columns.below and columns.above) or all(s.lower and s.upper and not s.crank for s in shafts):
        same = [[bar.size for bar in lay_out(section).bars] for section in cage.members.columns]
        if same[0] == same[-1]:
            return
    found = list[Finding]()
    for ties in cage.sets:
        found += gap_findings("column", gaps(ties.layout), edition)
        if ties in cage.own_sets and needs_support(held := _own_bars(cage, ties), edition):
            found += support_findings(held, edition)
    yield from of_part(msg("column bars as placed"), _worst_of_each(found))
    if cranked := tuple(shaft.placed.id for shaft in shafts if abs(shaft.crank) > 1):
        reason = msg("extra ties within 15 cm of each bend are not designed or drawn")
        yield replace(rules.CRANK_TIES.not_checked(reason), bars=cranked)


def _worst_of_each(findings: Iterable[Finding]) -> Iterable[Finding]:
    return {finding.rule: finding for finding in sorted(findings, key=lambda it: it.margin, reverse=True)}.values()
