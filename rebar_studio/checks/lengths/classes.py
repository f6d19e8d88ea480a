"""Whether each bar is confined or unconfined. This runs on every step of a drag."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.lengths import rules
from rebar_studio.codes import Edition
from rebar_studio.codes.common import reaches
from rebar_studio.codes.lengths import Bond, Lengths, lengths_for
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.bond import main_bundles
from rebar_studio.geometry.clearances import Bundle, Gap, Span, bar_covers
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.bars import BarSize
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

_RULE = rules.BAR_CONFINEMENT


class _Test(NamedTuple):
    margin: float
    bundle: Bundle
    measured: Span | Gap
    limit: Limit

    @property
    def of_cover(self) -> bool:
        return isinstance(self.measured, Span)

    @property
    def met(self) -> bool:
        return reaches(self.margin, 0)


def confinement_findings(layout: Layout, found: Sequence[Gap], edition: Edition, least_ties: bool) -> Iterator[Finding]:
    """One finding for the confined bars and one for the others, each with the measurement that came nearest."""
    lengths = lengths_for(edition.basis)
    if not lengths.has_classes:
        return
    tests = _tests(layout, found, lengths, least_ties)
    deciding = [min(own, key=attrgetter("margin")) for own in tests]
    if confined := [test for test in deciding if test.met]:
        yield _finding(confined)
    if unconfined := [test for test in deciding if not test.met]:
        missed = [test for own in tests for test in own if not test.met]
        yield replace(_finding(unconfined), advice=_advice(missed, lengths, least_ties))


def _tests(layout: Layout, found: Sequence[Gap], lengths: Lengths, least_ties: bool) -> list[list[_Test]]:
    nearest: dict[str, Gap] = {}
    for gap in sorted(found, key=attrgetter("value"), reverse=True):
        first, second = gap.bundles[0].first, gap.bundles[1].first
        if "side" not in (first.role, second.role):
            nearest[first.id] = nearest[second.id] = gap
    covers, tests = bar_covers(layout), []
    for bundle in main_bundles(layout):
        cover, spacing = _limits(lengths, bundle.diameter, least_ties)
        clear = covers[bundle.first.id]
        tests.append([_Test(clear.value - cover.value, bundle, clear, cover)])
        if near := nearest.get(bundle.first.id):
            tests[-1].append(_Test(near.value - spacing.value, bundle, near, spacing))
    return tests


@lru_cache(maxsize=256)
def _limits(lengths: Lengths, db: float, least_ties: bool) -> tuple[Limit, Limit]:
    return lengths.confining_cover(db), lengths.confining_gap(db, least_ties)


def _finding(tests: Sequence[_Test]) -> Finding:
    worst = min(tests, key=lambda test: round(test.margin, 7))
    names = [bar.id for test in tests for bar in test.bundle.bars]
    measure = msg("clear cover") if worst.of_cover else msg("clear spacing")
    if worst.met:
        detail = msg("{count} bars confined, by {measure}", count=len(names), measure=measure)
    else:
        detail = msg(
            "{count} bars unconfined, by {measure}: they need longer development", count=len(names), measure=measure
        )
    span = worst.measured.span if isinstance(worst.measured, Gap) else worst.measured
    return _RULE.judge(span.value, worst.limit, names, detail, span)


def _advice(missed: Sequence[_Test], lengths: Lengths, least_ties: bool) -> Message:
    changes = []
    if covers := [test.limit.value for test in missed if test.of_cover]:
        changes.append(msg("a clear cover of {cover} cm", cover=_rounded_up(max(covers))))
    if gaps := [test for test in missed if not test.of_cover]:
        tied = all(_RULE.meets(it.measured.value, _limits(lengths, it.bundle.diameter, True)[1]) for it in gaps)
        wider = msg("a clear spacing of {spacing} cm", spacing=_rounded_up(max(it.limit.value for it in gaps)))
        changes.append(msg("the code's least ties") if tied and not least_ties else wider)
    change = changes[0] if len(changes) == 1 else msg("{first} and {second}", first=changes[0], second=changes[1])
    largest = max((test.bundle.first.size for test in missed), key=lambda size: size.diameter)
    if gain := _gain(lengths, largest):
        return msg("{change} would confine them, and cut the simplified ld by {gain}%", change=change, gain=gain)
    return msg("{change} would confine them", change=change)


def _rounded_up(distance: float) -> float:
    return math.ceil(round(distance * 100, 4)) / 100


@lru_cache(maxsize=64)
def _gain(lengths: Lengths, size: BarSize) -> int:
    before, after = (lengths.development(Bond.of_class(size, confined=it), "simplified") for it in (False, True))
    return (
        round(100 * (1 - after.value / before.value)) if isinstance(before, Limit) and isinstance(after, Limit) else 0
    )
