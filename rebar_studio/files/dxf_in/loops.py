"""Puts legs together as hoops, U stirrups and crossties."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Literal

from rebar_studio.files.dxf_in.legs import Leg, Legs, lying_under
from rebar_studio.files.dxf_in.runs import turn
from rebar_studio.geometry.paths import cross

_MOST_SIDES, _MOST_TRIES, _MOST_LOOSE = 12, 300, 60
_SHORTEST_CROSSTIE = 9.0


@dataclass(frozen=True)
class Loop:
    kind: Literal["hoop", "u-stirrup", "crosstie"]
    legs: tuple[Leg, ...]


def loops_of(finder: Legs, tie_layers: set[str]) -> list[Loop]:
    """`tie_layers` are already known to hold ties. A bare line counts as a crosstie only on such a layer."""
    left, loops = finder.drawn(), list[Loop]()

    def take(found: Sequence[Loop]) -> None:
        loops.extend(found)
        left[:] = [leg for leg in left if not any(leg in loop.legs for loop in found)]

    for ring in sorted(_rings(left), key=lambda it: (len({leg.run.chain for leg in it}) > 1, -_area(it))):
        if all(leg in left for leg in ring):
            take(_closed(ring))
    hidden = _hidden(finder, left, [*left, *(leg for loop in loops for leg in loop.legs)])
    for ring in sorted(filter(_closes_once, _rings(left, hidden)), key=_area):
        if all(leg.hidden or leg in left for leg in ring):
            take([Loop("hoop", ring)])
    for path in sorted((it for leg in left for it in _paths((leg,), left) if _is_u(it)), key=lambda it: -_area(it)):
        if all(leg in left for leg in path):
            take([Loop("u-stirrup", path)])
    taken = [leg for loop in loops for leg in loop.legs]
    layers = tie_layers | {leg.run.layer for leg in taken}
    across = (leg for leg in left if not lying_under(taken, leg.first, leg.last))  # as the tail of a 90° hook does
    doubled = {leg.run.layer for leg in (*taken, *left) if leg.run.chain is None}  # where one line is a stray edge
    whole = (leg for leg in across if leg.run.chain is None or leg.run.layer not in doubled or _joined(leg))
    return loops + [Loop("crosstie", (leg,)) for leg in whole if _is_crosstie(leg, layers)]


def _joined(leg: Leg) -> bool:
    return all(tail and tail.run.chain is leg.run.chain for tail in leg.tails)


def _paths(start: tuple[Leg, ...], legs: Sequence[Leg]) -> Iterator[tuple[Leg, ...]]:
    """Each way of going on from these legs, always turning left."""

    def onward(path: tuple[Leg, ...]) -> Iterator[tuple[Leg, ...]]:
        yield path
        last = path[-1]
        if last.last is not path[0].first and len(path) < _MOST_SIDES:
            for leg in legs:
                fresh = leg.first is last.last and all(leg.last is not it.last for it in path)
                if fresh and 3 < turn(last.run.way, leg.run.way) < 170:
                    yield from onward((*path, leg))

    return islice(onward(start), _MOST_TRIES)


def _rings(legs: Sequence[Leg], hidden: Sequence[Leg] = ()) -> Iterator[tuple[Leg, ...]]:
    for n, leg in enumerate(legs):
        for path in _paths((leg,), [*legs[n + 1 :], *hidden]):
            if len(path) > 2 and path[-1].last is leg.first:
                turns = [turn(a.run.way, b.run.way) for a, b in pairwise((*path, leg))]
                if min(turns) > 3 and abs(sum(turns) - 360) < 1:
                    yield path


def _area(legs: Sequence[Leg]) -> float:
    return sum(cross(leg.first.at - legs[0].first.at, leg.last.at - legs[0].first.at) for leg in legs) / 2


def _hooked(leg: Leg, end: int) -> bool:
    return (tail := leg.tails[end]) is not None and tail.degrees > 90


def _closed(ring: tuple[Leg, ...]) -> list[Loop]:
    """A ring of legs is a hoop, unless hooks at both ends of one leg show that it caps a U."""
    chains = {leg.run.chain for leg in ring}
    if len(ring) > 3 and (len(chains) > 1 or None in chains):
        for n, cap in enumerate(ring):
            rest = ring[n + 1 :] + ring[:n]
            apart = cap.run.chain is not None and len({leg.run.chain for leg in rest} - {cap.run.chain}) == 1
            own_line = apart and any(cap.tails) and all(leg.run.chain is not cap.run.chain for leg in rest)
            if (_hooked(rest[0], 0) and _hooked(rest[-1], 1)) or own_line:
                return [Loop("u-stirrup", rest), Loop("crosstie", (cap,))]
    return [Loop("hoop", ring)]


def _is_u(path: Sequence[Leg]) -> bool:
    if len(path) < 3 or path[-1].last is path[0].first:
        return False
    one_line = path[0].run.chain is not None and len({leg.run.chain for leg in path}) == 1
    return one_line or (_hooked(path[0], 0) and _hooked(path[-1], 1))


def _hidden(finder: Legs, legs: Sequence[Leg], over: Sequence[Leg]) -> list[Leg]:
    """Those that may join loose legs, where they would lie under the legs of other ties."""
    starts, ends = dict.fromkeys(leg.last for leg in legs), dict.fromkeys(leg.first for leg in legs)
    joined = {(leg.first, leg.last) for leg in legs}
    pairs = [(a, b) for a in starts for b in ends if (a, b) not in joined] if len(legs) <= _MOST_LOOSE else []
    return [finder.leg(run, a, b, True) for a, b in pairs if (run := lying_under(over, a, b))]


def _closes_once(ring: Sequence[Leg]) -> bool:
    """Both hooks at one corner, and no others on the legs that show: two crossties would have more."""
    corners = list(pairwise((*ring, ring[0])))
    both = sum(_hooked(a, 1) and _hooked(b, 0) for a, b in corners)
    shown = sum((_hooked(a, 1) and not a.hidden) or (_hooked(b, 0) and not b.hidden) for a, b in corners)
    return both >= 1 and (shown == 1 or (sum(leg.hidden for leg in ring) == 1 and not _is_u(_showing(ring))))


def _showing(ring: Sequence[Leg]) -> list[Leg]:
    n = next(n for n, leg in enumerate(ring) if leg.hidden)
    return [*ring[n + 1 :], *ring[:n]]


def _is_crosstie(leg: Leg, layers: set[str]) -> bool:
    run = leg.run
    whole = run.chain is None or run.last or any(leg.tails)
    return run.length >= _SHORTEST_CROSSTIE and whole and (any(leg.tails) or run.layer in layers)
