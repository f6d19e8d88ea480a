"""Chooses the bars that a scheduled beam's stirrups hold, once those have been threaded through a column."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import tie_up
from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.joints.lanes import evenly
from rebar_studio.model.forms import stirrups
from rebar_studio.model.notation import Ties
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Hoop, Tie

_FREE_BAR, _HELD_BARS = 15.0, 35.0  # cm; in a seismic frame, from a free bar to a held one, and between held ones
_TRIES = 10
Row = Sequence[PlacedBar]


class _Seat(NamedTuple):
    at: complex  # from the level of its row's first bar
    diameter: float


def scheduled_stirrups(section: Section, bars: Row, top: Row, bottom: Row) -> tuple[Tie, ...]:
    """An outer stirrup and inner ones. Where their hooks would find no room, they hold other bars, or overlap."""
    scheduled = Ties(section.ties[0].size, section.spacing, len(section.ties))
    tried: list[tuple[int, tuple[Tie, ...]]] = []
    for ties in islice(_forms(scheduled, top, bottom), _TRIES):
        tried.append((_harm(section, bars, ties), ties))
        if not tried[-1][0]:
            break
    return min(tried, key=lambda it: it[0])[1]


def _forms(scheduled: Ties, top: Row, bottom: Row) -> Iterator[tuple[Tie, ...]]:
    for lines in _leg_lines(top, bottom, scheduled):
        yield (nested := stirrups(scheduled, lines))
        if (len(nested), len(lines)) == (2, 4):
            yield tuple(Hoop(it.id, it.size, (*lines[n], *lines[n + 2][::-1])) for n, it in enumerate(nested))


def _harm(section: Section, bars: Row, ties: Sequence[Tie]) -> int:
    try:
        layout = tie_up(section, bars, ties)
    except InputError:
        return len(bars) * len(ties)
    return sum(map(layout.overlap_count, layout.ties))


def _leg_lines(top: Row, bottom: Row, ties: Ties) -> list[list[tuple[str, str]]]:
    """The top and bottom bars that the legs may join. The first hold all that need it, upright and evenly spread."""
    rows = (tuple(_Seat(bar.at - 1j * row[0].at.imag, bar.size.diameter) for bar in row) for row in (top, bottom))
    routes = _routes(*rows, min(2 * ties.count, len(top), len(bottom)))
    return [[(top[i].id, bottom[k].id) for i, k in route] for route in routes]


@lru_cache(maxsize=64)
def _routes(top: tuple[_Seat, ...], bottom: tuple[_Seat, ...], lines: int) -> list[list[tuple[int, int]]]:
    """By the bars' numbers, since the beams of a joint are often threaded alike."""
    if lines == len(top) == len(bottom):
        return [[(n, n) for n in range(lines)]]
    ideal = evenly(top[0].at.real, top[-1].at.real, lines).tolist()
    last, faults = (len(top) - 1, len(bottom) - 1), [1000 * _faults(row) for row in (top, bottom)]
    # The best few routes to each pair of bars, and their costs.
    routes, costs = {(0, 0): [[(0, 0)]]}, np.full((len(top), len(bottom), _TRIES), np.inf)
    costs[0, 0, 0] = 0.0
    for n, wanted in enumerate(ideal[1:], 2):
        earlier, spent, routes, costs = routes, costs, {}, np.full_like(costs, np.inf)
        free = (range(n - 1, end - (lines - n) + 1) for end in last)  # each other leg needs a bar of its own
        for i, k in [last] if n == lines else product(*free):
            at = top[i].at.real
            own = (at - wanted) ** 2 + 60 * abs(at - bottom[k].at.real)
            if n == 2:  # from the corner bars
                best = [(own + (faults[0].item(0, i) + faults[1].item(0, k)), [(0, 0)])]
            else:
                totals = _least(spent[:i, :k] + (own + (faults[0][:i, i, None] + faults[1][:k, k]))[..., None])
                best = sorted((cost, earlier[a, b][m]) for cost, a, b, m in totals)[:_TRIES]
            routes[i, k] = [[*route, (i, k)] for _, route in best]
            costs[i, k, : len(best)] = [cost for cost, _ in best]
    return routes[last]


def _least(costs: Floats) -> Iterator[tuple[float, int, int, int]]:
    """The few least that are finite, and any that equal them, each with its indices."""
    kept = (costs <= np.partition(costs, _TRIES - 1, axis=None)[_TRIES - 1]) & (costs < np.inf)
    return zip(costs[kept].tolist(), *(indices.tolist() for indices in kept.nonzero()), strict=True)


def _faults(row: Sequence[_Seat]) -> Floats:
    """`_unheld`, by its first and its end."""
    return np.array(
        [[first < end and _unheld(row, first, end) for end in range(len(row))] for first in range(len(row))]
    )


def _unheld(row: Sequence[_Seat], first: int, end: int) -> int:
    """The rules on support that the bars between two held ones would break."""
    free = row[first + 1 : end]
    far = any(abs(bar.at - row[n].at) - bar.diameter > _FREE_BAR for bar in free for n in (first, end))
    return max(0, len(free) - 1) + far + (abs(row[end].at - row[first].at) > _HELD_BARS)
