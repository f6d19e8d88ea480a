"""Chooses positions across a joint for one layer of beam bars."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.records import cached_property, record, unique

Interval = tuple[float, float]
SAME = 1e-6
_GRID = 0.5
_PULL_ON_ENDS = 12.0  # the outer bars carry the stirrup's corners, so they matter most


@record
class Preference:
    """Adds `cost` to positions within these intervals. A cost is in cm² of shift from the even spacing."""

    intervals: Sequence[Interval]
    cost: float


def around(positions: Sequence[float], reach: float) -> list[Interval]:
    return [(at - reach, at + reach) for at in positions]


def within(positions: Floats, intervals: Sequence[Interval]) -> NDArray[np.bool_]:
    """The edges of an interval are outside it."""
    if not intervals:
        return np.zeros(len(positions), bool)
    return (np.array(_edges(tuple(intervals))).searchsorted(positions, "right") & 1).astype(bool)


def is_within(position: float, intervals: Sequence[Interval]) -> bool:
    """`within`, for one."""
    return any(low + SAME / 10 < position < high - SAME / 10 for low, high in intervals)


@lru_cache(maxsize=256)
def _edges(intervals: tuple[Interval, ...]) -> list[float]:
    """Rising: the first position within each stretch that they cover, and the first beyond it."""
    edges: list[float] = []
    for low, high in sorted(intervals):
        first, beyond = math.nextafter(low + SAME / 10, math.inf), high - SAME / 10
        if edges and first <= edges[-1]:
            edges[-1] = max(edges[-1], beyond)
        elif first < beyond:
            edges += first, beyond
    return edges


def evenly(first: float, last: float, count: int) -> Floats:
    """`np.linspace`, in a fifth of the time."""
    if count < 2:
        return np.full(count, first)
    spread = np.arange(count) * ((last - first) / (count - 1)) + first
    spread[-1] = last
    return spread


def candidates(span: Interval, pitch: float, blocked: Sequence[Interval], wanted: Sequence[float]) -> Floats:
    """A grid, the `wanted` positions, and those of bars packed tight against each obstacle or wanted position."""
    low, high = span
    half = np.arange(0, max(high - low, 0) / 2, _GRID)
    edges = np.array([low, high, *(edge for interval in blocked for edge in interval), *wanted])
    edges = _distinct(edges)
    steps = np.arange(-int((high - low) / pitch), int((high - low) / pitch) + 1) * pitch
    found = np.concatenate([(low + high) / 2 + half, (low + high) / 2 - half, edges, (edges[:, None] + steps).ravel()])
    return _distinct(found[(found >= low - SAME) & (found <= high + SAME)])


def _distinct(positions: Floats) -> Floats:
    """Rounded, and rising."""
    rising, new = np.sort(positions.round(8)), np.ones(len(positions), bool)
    new[1:] = rising[1:] != rising[:-1]
    return rising[new]


@unique
class Lanes:
    """The rising positions that the bars of a layer may take, at least `pitch` apart."""

    positions: Floats
    pitch: float
    preferences: Sequence[Preference]
    ends: tuple[NDArray[np.bool_], NDArray[np.bool_]] | None = None  # those that the first and the last bar may take

    def choose(self, ideal: Floats) -> list[float] | None:
        """One for each ideal position, at the least cost. None if there is no room."""
        if len(ideal) > self.most:
            return None
        costs, before = (self.positions - ideal[:, None]) ** 2, self._before
        costs[:: max(len(ideal) - 1, 1)] *= _PULL_ON_ENDS
        costs += self._extras
        if self.ends:
            costs[0][~self.ends[0]] = costs[-1][~self.ends[1]] = np.inf
        least = np.full(len(before) + 1, np.inf)  # of the bar before, among so many positions
        for earlier, row in pairwise(costs):
            np.minimum.accumulate(earlier, out=least[1:])
            row += least[before]
        costs = costs.round(6)
        chosen = [costs[-1].argmin()]
        if costs[-1, chosen[0]] == np.inf:
            return None
        for row in costs[-2::-1]:
            chosen.append(row[: before[chosen[-1]]].argmin())
        return [self.positions.item(index) for index in reversed(chosen)]

    @cached_property
    def most(self) -> int:
        """How many bars there is room for, packed from the last one's farthest position."""
        firsts, lasts = (end.nonzero()[0] for end in self.ends) if self.ends else [range(len(self.positions))] * 2
        if not (len(firsts) and len(lasts)):
            return 0
        count, index = 0, lasts[-1]
        while index >= firsts[0]:
            count, index = count + 1, self._before[index] - 1
        return count

    @cached_property
    def _before(self) -> Indices:
        """How many positions lie a pitch or more to the left of each."""
        return self.positions.searchsorted(self.positions - self.pitch + SAME / 10)

    @cached_property
    def _extras(self) -> Floats:
        """What the preferences add at each position. A cost begins at one edge and ends at the next."""
        edges, changes = list[float](), list[float]()
        for it in self.preferences:
            edges += (own := _edges(tuple(it.intervals)))
            changes += [it.cost, -it.cost] * (len(own) // 2)
        return np.bincount(self.positions.searchsorted(edges), changes, len(self.positions) + 1).cumsum()[:-1]
