"""The conditions under which a head may stand in for a hook."""

import math
from collections.abc import Iterator

import numpy as np

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.concrete import Concrete
from rebar_studio.checks.cage.cover import along
from rebar_studio.checks.cage.ends import Anchored, Group
from rebar_studio.checks.cage.hoops import core_is_confined
from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.codes.anchors import HeadLimits
from rebar_studio.codes.terms import Limit, fixed
from rebar_studio.joints.cage import Cage
from rebar_studio.model.joint import AXIS
from rebar_studio.text import Message, msg

_Case = tuple[str, float, Limit, Message | None]


def head_findings(cage: Cage, group: Group, concrete: Concrete) -> Iterator[Finding]:
    """Of a group whose bars all have heads."""
    anchors, names, largest = group.anchors, group.names, max(group.bars, key=lambda it: it.anchor.db)
    if limits := anchors.head_limits(largest.anchor, in_joint=True):
        yield rules.HEAD_BAR_SIZE.judge(largest.anchor.db, limits.diameter, names)
        if limits.fy:
            yield rules.HEAD_GRADE.judge(anchors.basis.fy, limits.fy, names)
        if anchors.basis.lightweight:
            none = fixed(0, limits.diameter.clause, secondary=limits.diameter.secondary)
            yield rules.HEAD_CONCRETE.judge(len(names), none, names)
        yield from _pitch_and_cover(cage, group, concrete)
    members = cage.members
    if group.face == "top" and group.side and members.above is None and (beam := members.beam(group.side)):
        detail = msg("or else added vertical steel round the bars, which this cage does not have")
        if rise := anchors.rise_above_heads(members.size(AXIS[group.side])):
            yield rules.HEADS_AT_ROOF.judge(abs(beam.top), rise, names, detail)


def _pitch_and_cover(cage: Cage, group: Group, concrete: Concrete) -> Iterator[Finding]:
    pitches, covers = list[_Case](), list[_Case]()
    for it in group.bars:
        if limits := group.anchors.head_limits(it.anchor, in_joint=True):
            pitch, cover, detail = it.anchor.pitch, _shank_cover(it, concrete), None
            usual = rules.HEAD_PITCH.meets(pitch, limits.pitch) and rules.HEAD_COVER.meets(cover, limits.cover)
            if not usual and (eased := _eased(cage, group, it)):
                limits, detail = eased
            pitches += [(it.bar.id, pitch, limits.pitch, detail)] * math.isfinite(pitch)
            covers.append((it.bar.id, cover, limits.cover, detail))
    yield from _worst(rules.HEAD_PITCH, pitches)
    yield from _worst(rules.HEAD_COVER, covers)


def _eased(cage: Cage, group: Group, it: Anchored) -> tuple[HeadLimits, Message] | None:
    relief = group.anchors.head_relief(it.anchor, column=group.side is None)
    if relief and it.anchor.in_core and rules.ANCHORAGE.meets(it.provided, relief[0]) and core_is_confined(cage):
        return relief[1], msg("eased, since it has {length} cm or more in a confined core", length=relief[0].value)
    return None


def _shank_cover(it: Anchored, concrete: Concrete) -> float:
    """Only the sides of the shank count: not the member that it comes from, nor the face beyond its head."""
    points = along(it.bar)
    reached = points @ it.bar.frame[1] - it.start
    shank = points[np.abs(reached - it.provided / 2) <= max(it.provided / 2 - 2 * it.anchor.db, 2.0)]
    return float(concrete.depths(shank).min(initial=math.inf)) - it.bar.size.radius


def _worst(rule: Rule, cases: list[_Case]) -> Iterator[Finding]:
    if cases:
        _, value, limit, detail = min(cases, key=lambda case: round(rule.margin(case[1], case[2]), 6))
        missing = [name for name, own, needed, _ in cases if not rule.meets(own, needed)]
        yield rule.judge(value, limit, missing or [name for name, *_ in cases], detail)
