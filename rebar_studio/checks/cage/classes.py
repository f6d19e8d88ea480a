"""The class of each group of hooks or heads, what decided it, and the least change that would reach a better one."""

import math
from collections.abc import Iterator, Sequence

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.enclosing import can_be_enclosed, set_area
from rebar_studio.checks.cage.ends import Anchored, Group, required_of
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.anchors import Anchor
from rebar_studio.codes.common import reaches
from rebar_studio.codes.terms import Limit, figure, given
from rebar_studio.joints.cage import Cage
from rebar_studio.model.bars import SIZES
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

_LARGEST_TIE, _CLOSEST_SETS = 1.91, 5.0  # cm; our own limits on what is worth advising


def class_findings(cage: Cage, groups: Sequence[Group]) -> Iterator[Finding]:
    """Of the bar that each group confines least. The older editions have no classes for heads."""
    for group in groups:
        anchors = group.anchors
        if bars := [it for it in group.bars if not (it.bar.head and anchors.heads_need_tests)]:
            factors = {it.anchor: (anchors.tie_factor(it.anchor), anchors.cover_factor(it.anchor)) for it in bars}
            worst = min(bars, key=lambda it: _rank(it, factors[it.anchor]))
            ties, cover = factors[worst.anchor]
            both = given(ties.symbols, ties.value) * given(cover.symbols, cover.value)
            short = ", ".join(f"{it.symbols} {figure(it.value)}" for it in (ties, cover))
            detail = msg("{factors}", factors=short)
            if anchors.seismic and anchors.tie_reach(worst.anchor) is None:
                detail = msg("{factors}; not used in a special frame", factors=short)
            note = rules.ANCHOR_CLASS.note(both.limit(ties.clause, secondary=ties.secondary), group.names, detail)
            measure, advice = "; ".join(_measures(group, worst)), _class_advice(cage, group, worst)
            yield replace(note, part=group.title, at=worst.tip, measure=measure, advice=advice)


def _rank(it: Anchored, factors: tuple[Limit, Limit]) -> tuple[float, ...]:
    figures = (-factors[0].value * factors[1].value, it.legs.area, -it.run.spacing, -it.run.first, it.anchor.side_cover)
    return tuple(round(value, 5) for value in figures)


def with_advice(cage: Cage, groups: Sequence[Group], finding: Finding) -> Finding:
    """An anchorage that is too short gains from a better class, where one would be enough."""
    if finding.rule not in (rules.ANCHORAGE, rules.COMPRESSION_ANCHORAGE) or finding.margin >= -1e-6:
        return finding
    group = next(group for group in groups if group.title == finding.part)
    better = _class_advice(cage, group, group.worst, enough=True) if finding.rule is rules.ANCHORAGE else None
    longer = msg("{length} cm more, or smaller bars, would meet it", length=math.ceil(-10 * finding.margin) / 10)
    return replace(finding, advice=better or longer)


def _steel(group: Group) -> float:
    return sum(it.bar.size.area for it in group.bars)


def _measures(group: Group, it: Anchored) -> Iterator[str]:
    anchor, anchors = it.anchor, group.anchors
    if needed := anchors.tie_area(anchor, _steel(group)):
        legs = f"{it.legs.sets} × {figure(it.legs.area / it.legs.sets)} = " if it.legs.sets else ""
        sign = "≥" if reaches(it.legs.area, needed.value) else "<"
        yield f"{'Att' if anchor.headed else 'Ath'} = {legs}{figure(it.legs.area)} {sign} {needed.formula}"
        if math.isfinite(anchor.pitch):
            yield f"s = {figure(anchor.pitch / anchor.diameter)} db"
    else:
        close = anchors.close_ties(anchor)
        for symbol, value, limit in (("s", it.run.spacing, close.spacing), ("s1", it.run.first, close.first)):
            if limit:
                yield f"{symbol} = {figure(value)} {'≤' if reaches(limit.value, value) else '>'} {limit.formula}"
        yield f"c,tail = {figure(anchor.tail_cover)}"
    yield f"c,side = {figure(anchor.side_cover)}"


def _class_advice(cage: Cage, group: Group, it: Anchored, *, enough: bool = False) -> Message | None:
    """Ties first, since they are the easier to change. A change that gains nothing is not advised."""
    anchors, anchor = group.anchors, it.anchor
    tied = replace(anchor, tie_share=1.0, close_ties=not it.thinly_covered)
    covered = replace(anchor, side_cover=max(anchor.side_cover, 6.5), tail_cover=math.inf, in_core=True)
    for better, factor in ((tied, anchors.tie_factor), (covered, anchors.cover_factor)):
        if not (it.required and (required := required_of(anchors, better))):
            continue
        before, after = it.required.needed.value, required.needed.value
        if after < before - 0.05 and (not enough or reaches(it.provided, after)):
            change = _more_ties(cage, group, it) if better is tied else _more_cover(group, anchor)
            return msg(
                "{change} would give {symbol} {factor}, and shorten the length from {before} to {after} cm",
                change=change,
                symbol=factor(better).symbols,
                factor=factor(better).value,
                before=round(before, 1),
                after=round(after, 1),
            )
    return None


def _more_cover(group: Group, anchor: Anchor) -> Message:
    side = float(group.anchors.thin_cover().value)
    if group.anchors.tie_reach(anchor) is None:
        return msg("a side cover of {side} cm, with 5 cm beyond the tail,", side=side)
    return msg("a side cover of {side} cm inside the core", side=side)


def _more_ties(cage: Cage, group: Group, it: Anchored) -> Message:
    anchors, anchor = group.anchors, it.anchor
    needed, reach = anchors.tie_area(anchor, _steel(group)), anchors.tie_reach(anchor)
    if not can_be_enclosed(it.bar, group.face) and not anchor.headed:
        return msg("turning the hooks into the joint, inside enough hoops,")
    if needed is None or reach is None:
        close = anchors.close_ties(anchor)
        spacing, first = (math.floor(10 * own.value) / 10 for own in (close.spacing, close.first or close.spacing))
        return msg(
            "hoops at {spacing} cm, the first within {first} cm of the bend's outside,", spacing=spacing, first=first
        )
    wider = msg("a pitch of {pitch} cm between the bars", pitch=math.ceil(60 * anchor.diameter) / 10)
    return (can_be_enclosed(it.bar, group.face) and _more_legs(cage, group, it, needed.value, reach)) or wider


def _more_legs(cage: Cage, group: Group, it: Anchored, needed: float, reach: float) -> Message | None:
    """More sets like those that it has, or the same sets in a larger size."""
    ties, changes = (cage.own_sets or cage.sets)[-1], list[Message]()
    each = it.legs.area / it.legs.sets if it.legs.sets else set_area(ties, it.bar, group.face)
    if not each:
        return None
    count = max(math.ceil(needed / each - 1e-9), 1 if it.anchor.headed else 2)
    if (spacing := math.floor(2 * reach / count) / 2) >= _CLOSEST_SETS:
        changes.append(
            msg(
                "{count} sets instead of {now} within {reach} cm of the bars (hoops at {spacing} cm)",
                count=count,
                now=it.legs.sets,
                reach=math.floor(10 * reach + 1e-6) / 10,
                spacing=spacing,
            )
        )
    legs = it.legs.area / max(tie.size.area for tie in ties.layout.ties)
    if larger := [size for size in SIZES if size.diameter <= _LARGEST_TIE and legs * size.area >= needed]:
        changes.append(msg("{size} ties", size=larger[0].name))
    return msg("{first} or {second}", first=changes[0], second=changes[1]) if changes[1:] else next(iter(changes), None)
