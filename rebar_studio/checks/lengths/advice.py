"""The least change that puts bars in a better class. Each is found by working their lengths out again."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from rebar_studio.checks.lengths.bonds import Bar, Tying
from rebar_studio.codes.common import reaches, rounded_up
from rebar_studio.codes.lengths import Bond, Length, Lengths
from rebar_studio.codes.lengths.splitting import FULL_CONFINEMENT, SplittingLengths
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.bond import Surround, weakest
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

_CLOSEST_TIES = 5  # cm; concrete must pass between the sets
_STEP = 0.1  # cm

Change = Callable[[Bar], Bond]


def class_advice(tying: Tying, bars: Sequence[Bar]) -> Message | None:
    """Closer ties if they can do it, or else more legs, or else more room."""
    lengths, before = tying.lengths, _longest(tying.lengths, [bar.bond for bar in bars])
    if before is None or _at_cap(lengths, [bar.bond for bar in bars]):
        return None

    def works(change: Change) -> bool:
        """(cb + Ktr)/db has no steps, so its only better class is the cap."""
        bonds = [change(bar) for bar in bars]
        if isinstance(lengths, SplittingLengths):
            return _at_cap(lengths, bonds)
        return rounded_up(_longest(lengths, bonds) or before) < rounded_up(before)

    for words, change in _changes(tying, bars, works):
        old, new = rounded_up(before), rounded_up(_longest(lengths, [change(bar) for bar in bars]) or before)
        advice = msg("{change} would cut ld from {before} to {after} cm", change=words, before=old, after=new)
        return advice if new < old else None
    return None


def widest_spacing(tying: Tying, works: Callable[[Tying], bool]) -> int | None:
    """In whole cm, of those closer than the present one."""
    spacings = range(math.ceil(tying.spacing) - 1, _CLOSEST_TIES - 1, -1)
    return _first(spacings, lambda spacing: works(tying.at(spacing)))


def closer_ties(tying: Tying, spacing: float) -> Message:
    ties = msg("stirrups") if tying.layout.section.member == "beam" else msg("ties")
    return msg("{ties} at {new} instead of {old}", ties=ties, new=spacing, old=tying.spacing)


@lru_cache(maxsize=1024)
def development(lengths: Lengths, bond: Bond) -> Length:
    return lengths.development(bond)


@lru_cache(maxsize=1024)
def confinement(lengths: Lengths, bond: Bond) -> Limit:
    return lengths.confinement(bond)


def _longest(lengths: Lengths, bonds: Sequence[Bond]) -> float | None:
    found = [development(lengths, bond) for bond in bonds]
    return max((it.value for it in found if isinstance(it, Limit)), default=None)


def _at_cap(lengths: Lengths, bonds: Sequence[Bond]) -> bool:
    if not isinstance(lengths, SplittingLengths):
        return False
    return all(reaches(confinement(lengths, bond).value, FULL_CONFINEMENT) for bond in bonds)


def _first(options: range, works: Callable[[int], bool]) -> int | None:
    """Once an option works, all after it do."""
    if not options or not works(options[-1]):
        return None
    return options[bisect_left(options, True, hi=len(options) - 1, key=works)]


def _changes(tying: Tying, bars: Sequence[Bar], works: Callable[[Change], bool]) -> Iterator[tuple[Message, Change]]:
    if spacing := widest_spacing(tying, lambda closer: works(_retied(closer))):
        yield closer_ties(tying, spacing), _retied(tying.at(spacing))
    most = max((plane.count for bar in bars for plane in bar.surround.planes if plane.kind == "layer"), default=0)
    if tying.layout.ties and (legs := _first(range(2, most + 1), lambda legs: works(_legged(tying, legs)))):
        yield msg("{count} legs across each layer", count=legs), _legged(tying, legs)
    steps = range(1, math.ceil(5 * bars[0].bond.diameter / _STEP) + 1)
    if n := _first(steps, lambda n: works(_roomier(n * _STEP, 0))):
        yield msg("a clear spacing of {spacing} cm", spacing=n * _STEP), _roomier(n * _STEP, 0)
    if n := _first(steps, lambda n: works(_roomier(0, n * _STEP))):
        yield msg("a clear cover of {cover} cm", cover=n * _STEP), _roomier(0, n * _STEP)
    if n := _first(steps, lambda n: works(_roomier(2 * n * _STEP, n * _STEP))):
        wider = msg("a clear spacing of {spacing} cm", spacing=2 * n * _STEP)
        both = msg("{first} and {second}", first=msg("a clear cover of {cover} cm", cover=n * _STEP), second=wider)
        yield both, _roomier(2 * n * _STEP, n * _STEP)


def _retied(tying: Tying) -> Change:
    return lambda bar: tying.bond(bar.surround)


def _legged(tying: Tying, legs: int) -> Change:
    area = legs * min(tie.size.area for tie in tying.layout.ties)

    def crossed(surround: Surround) -> Surround:
        planes = [replace(it, area=max(it.area, area)) if it.kind == "layer" else it for it in surround.planes]
        return replace(surround, planes=tuple(planes), plane=weakest(planes))

    return lambda bar: tying.bond(crossed(bar.surround))


def _roomier(spacing: float, cover: float) -> Change:
    def change(bar: Bar) -> Bond:
        bond = bar.bond
        wider = replace(bond, spacing=max(bond.spacing, spacing), cover=max(bond.cover, cover), cb=None)
        # The centres of two bundles may be no farther apart than their gap and one bar.
        return replace(wider, cb=max(bond.splitting_depth, min(wider.splitting_depth, wider.pitch / 2)))

    return change
