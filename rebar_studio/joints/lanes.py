"""Chooses positions across a joint for one layer of beam bars."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.paths import Floats
from rebar_studio.records import record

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
    return np.asarray(_edges(tuple(intervals)).searchsorted(positions, "right") % 2 == 1)


@lru_cache(maxsize=256)
def _edges(intervals: tuple[Interval, ...]) -> Floats:
    """Rising: the first position within each stretch that they cover, and the first beyond it."""
    edges: list[float] = []
    for low, high in sorted(intervals):
        first, beyond = math.nextafter(low + SAME / 10, math.inf), high - SAME / 10
        if edges and first <= edges[-1]:
            edges[-1] = max(edges[-1], beyond)
        elif first < beyond:
            edges += first, beyond
    return np.array(edges)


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


def choose(
    positions: Floats,
    ideal: Floats,
    pitch: float,
    preferences: Sequence[Preference] = (),
    ends: tuple[NDArray[np.bool_], NDArray[np.bool_]] | None = None,
) -> list[float] | None:
    """One of the sorted `positions` for each ideal one, at least `pitch` apart and at the least cost.

    `ends` marks the positions that the first and the last bar may take. None if there is no room.
    """
    if len(positions) == 0 or positions[-1] - positions[0] < (len(ideal) - 1) * (pitch - SAME):
        return None
    costs = (positions - ideal[:, None]) ** 2
    costs[:: max(len(ideal) - 1, 1)] *= _PULL_ON_ENDS
    costs += sum(it.cost * within(positions, it.intervals) for it in preferences if it.intervals)
    if ends:
        costs[0, ~ends[0]] = costs[-1, ~ends[1]] = np.inf
    before = np.searchsorted(positions, positions - pitch + SAME / 10)  # how many lie a pitch or more to the left
    least = np.full(len(positions) + 1, np.inf)  # of the bar before, among so many positions
    for n in range(1, len(ideal)):
        np.minimum.accumulate(costs[n - 1], out=least[1:])
        costs[n] += least[before]
    if not np.isfinite(costs[-1]).any():
        return None
    costs = costs.round(6)
    chosen = [int(costs[-1].argmin())]
    for row in costs[-2::-1]:
        chosen.append(int(row[: before[chosen[-1]]].argmin()))
    return [float(positions[index]) for index in reversed(chosen)]
