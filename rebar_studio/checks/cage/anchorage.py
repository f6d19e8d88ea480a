"""The findings on the length of a joint's hooks and heads, and on where they end."""

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np
import shapely

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.concrete import Concrete
from rebar_studio.checks.cage.ends import Anchored, Group, core_of
from rebar_studio.checks.cage.heads import head_findings
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.terms import Limit, fixed
from rebar_studio.geometry.placed import UP
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.endings import compression_length
from rebar_studio.joints.pinning import has_end
from rebar_studio.joints.stacking import mean_spacing
from rebar_studio.model.bars import D36
from rebar_studio.model.joint import SIDES
from rebar_studio.records import replace
from rebar_studio.text import msg

_EMBEDMENT = replace(rules.ANCHORAGE, title=msg("Embedment of a side bar"), missed="warning")


def anchorage_findings(cage: Cage, groups: Sequence[Group], concrete: Concrete) -> Iterator[Finding]:
    for group in groups:
        findings = [_length(group), *_reach(cage, group), *_ends_in_core(cage, group), *_thin_cover(group)]
        if headed := tuple(it for it in group.bars if it.bar.head):
            findings += head_findings(cage, replace(group, bars=headed), concrete)
        if group.side is None:
            findings.append(_compression(cage, group))
        yield from (replace(finding, part=group.title) for finding in findings)


def _length(group: Group) -> Finding:
    """A length that is enough by a formula which does not cover the bar is no pass."""
    rule, worst = rules.ANCHORAGE, group.worst
    short = [it.bar.id for it in group.bars if it.required and not rule.meets(it.provided, it.required.needed)]
    kinds = {(it.anchor.db, it.anchor.headed): it.anchor for it in group.bars}.values()
    cautions = [text for it in kinds for text in group.anchors.cautions(it, seismic=group.anchors.seismic)]
    if worst.required is None:
        return replace(rule.not_checked(cautions[0]), value=worst.provided, bars=tuple(group.names), at=worst.tip)
    limit = worst.required.least if worst.fails else worst.required.needed
    finding = replace(rule.judge(worst.provided, limit, [worst.bar.id, *short]), at=worst.tip)
    if finding.status == "fail" and not worst.fails:
        least = worst.required.least.value
        detail = msg("meets the {least} cm of chapter 18, but not the length of chapter 25", least=least)
        if worst.anchor.bundle > 1:
            detail = msg(
                "meets the {least} cm of its own diameter, but not the length of the whole bundle", least=least
            )
        return replace(finding, status="warning", detail=detail)
    return replace(finding, status="warning", detail=cautions[0]) if cautions and not worst.fails else finding


def tolerance_findings(groups: Sequence[Group]) -> list[Finding]:
    """One, for the bar that passes with the least to spare (detailing standard, table 17)."""
    passing = [it for group in groups if group.worst.spare >= -1e-6 for it in group.bars if it.required]
    found = [(it, fixed(2.5 if it.anchor.db <= D36 else 5.0, secondary=False)) for it in passing]
    rule = rules.EMBEDMENT_TOLERANCE
    found.sort(key=lambda pair: round(rule.margin(pair[0].spare, pair[1]), 6))
    short = tuple(it.bar.id for it, limit in found if not rule.meets(it.spare, limit))
    return [replace(rule.judge(it.spare, limit), bars=short or (it.bar.id,), at=it.tip) for it, limit in found[:1]]


def _compression(cage: Cage, group: Group) -> Finding:
    """Neither a hook nor a head counts in compression, so only the straight before it does."""
    members, rule, found = cage.members, rules.COMPRESSION_ANCHORAGE, []
    spacing = mean_spacing([ties.z for ties in cage.sets], members.bottom)
    kinds = {(it.bar.size, it.anchor.bundle) for it in group.bars}
    limits = {kind: compression_length(members, group.section, *kind, spacing) for kind in kinds}
    for it in group.bars:
        if not isinstance(limit := limits[it.bar.size, it.anchor.bundle], Limit):
            return rule.not_checked(limit.reason)
        bend = sum(bend.radius + it.bar.size.radius for bend in it.bar.path.bends)
        found.append((it, it.provided - bend, limit))
    worst, straight, limit = min(found, key=lambda own: round(own[1] - own[2].value, 6))
    short = [it.bar.id for it, length, needed in found if not rule.meets(length, needed)]
    return replace(rule.judge(straight, limit, [worst.bar.id, *short]), at=worst.tip)


def _thin_cover(group: Group) -> Iterator[Finding]:
    """The ties must cross the bar. Hoops cross a column's bars, but nothing in the cage crosses a beam's.

    It is a warning in an edition for which no source of ours has the rule, though its parent ACI edition does.
    """
    found, thin = [], group.anchors.thin_cover()
    rule = replace(rules.THIN_COVER_TIES, missed="warning") if thin.secondary else rules.THIN_COVER_TIES
    for it in (it for it in group.bars if it.thinly_covered):
        close = group.anchors.close_ties(it.anchor)
        detail = msg("side and top cover are both under {cover} cm", cover=float(thin.value))
        cases = [(it.provided, close.spacing)]
        if group.side is None:
            cases = [(it.run.spacing, close.spacing), (it.run.first, close.first or close.spacing)]
        found += [replace(rule.judge(value, limit, [it.bar.id], detail), at=it.tip) for value, limit in cases]
    if found:
        worst = min(found, key=lambda finding: round(finding.margin, 6))
        yield replace(worst, bars=tuple(dict.fromkeys(it.bars[0] for it in found if it.status == worst.status)))


def _reach(cage: Cage, group: Group) -> Iterator[Finding]:
    """A beam bar that is long enough may still stop short of the far side."""
    limit = group.anchors.far_side_shortfall(max(it.bar.size.diameter for it in group.bars))
    if group.side and limit:
        far_side = cage.columns.core.far_side
        short = {it.bar.id: max(0.0, far_side(it.bar.frame[0], it.bar.frame[1]) - _very_end(it)) for it in group.bars}
        names = sorted(short, key=lambda name: -short[name])
        missing = [name for name in names if not rules.FAR_SIDE.meets(short[name], limit)]
        yield rules.FAR_SIDE.judge(short[names[0]], limit, missing or names)


def _very_end(it: Anchored) -> float:
    return it.start + it.provided + (it.bar.head.thickness if it.bar.head else 0)


def _ends_in_core(cage: Cage, group: Group) -> Iterator[Finding]:
    """Placement aims every end into the core, so a pass is reported only where the user has placed one."""
    core, bars = core_of(cage), [it.bar for it in group.bars]
    x, y, _ = np.array([bar.points[-1] for bar in bars]).T
    outside = list(compress(bars, np.logical_not(shapely.intersects_xy(core, x, y))))
    outward = [bar for bar in bars if group.face and UP[group.face] * bar.frame[2, 2] > 0.01]
    wrong = list(dict.fromkeys(bar.id for bar in (*outside, *outward) if not bar.head))
    by_hand = {pin.id for pin in cage.members.joint.pins}
    if wrong or any(bar.id in by_hand and not bar.head for bar in bars):
        rule = rules.HOOK_WAY if group.face and cage.members.edition.seismic else rules.COLUMN_HOOK_WAY
        yield rule.judge(len(wrong), fixed(0), wrong)
    if heads := [bar.id for bar in outside if bar.head]:
        yield rules.INSIDE_CORE.judge(len(heads), fixed(0), heads)


def flange_bar_findings(cage: Cage) -> Iterator[Finding]:
    for placed in cage.beams:
        main = (bar.id for bar in placed.layout.bars if bar.role != "side" and bar.id not in placed.through)
        if names := tuple(name for name in main if not has_end(cage.bar_by_id[name])):
            reason = msg("flange bars that miss the column are drawn cut off; anchor them in the slab or a beam")
            part = msg("{side} beam", side=SIDES[placed.beam.side])
            yield replace(rules.ANCHORAGE.not_checked(reason), bars=names, part=part)


def side_bar_findings(cage: Cage) -> Iterator[Finding]:
    """Of the side bars that were moved by hand, against the embedment that the joint asks for."""
    members, by_hand = cage.members, {pin.id for pin in cage.members.joint.pins}
    for placed in cage.beams:
        beam, limit = placed.beam, fixed(members.joint.side_bar_embedment, secondary=False)
        for bar in (cage.bar_by_id[it.id] for it in placed.layout.bars if it.role == "side" and it.id in by_hand):
            tip = bar.points[-1]
            inside = members.reach(beam.axis, beam.sign, float(tip @ beam.across)) - float(tip @ beam.outward)
            yield replace(_EMBEDMENT.judge(inside, limit, [bar.id]), part=msg("{side} beam", side=SIDES[beam.side]))
