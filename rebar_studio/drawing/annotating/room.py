"""The room that is taken round a view, and where a callout best goes in what is left."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.hidden.hiding import ragged
from rebar_studio.geometry.paths import Floats, Points

_CELL, _REACH = 1.5, 90.0  # mm on paper: the grid, and how far it runs past the concrete
_CLEAR = 0.7  # mm, on each side of a leader
# In mm of a leader's length: each line that it crosses, each mm that the view grows by, and a text or another leader.
_LINE, _GROWTH, _BARRED = 4.0, 1.2, 2000.0
_USUAL = {45: 0.0, 60: 0.0, 30: 1.0, 75: 7.0, 15: 9.0}  # a leader's slopes, and their costs
_ANY = dict.fromkeys(range(2, 90, 2), 0.0)
_NEAR, _FAR = np.geomspace(4.0, 90.0, 34), np.geomspace(4.0, 600.0, 90)  # mm: the lengths that are tried
_FEW_TARGETS, _FIRST = 10, 24
Segment = tuple[complex, complex]


@dataclass(frozen=True)
class Spot:
    """Where a callout stands. Its leader runs from `target` to `knee`, an end of its underline."""

    box: Box
    knee: complex
    target: complex


class Room:
    def __init__(self, body: BaseGeometry, mm: float) -> None:
        self._mm, self._used = mm, Box.of(body.bounds)
        whole = self._used.grown(_REACH * mm)
        self._origin, self._cell = whole.low, _CELL * mm
        self._taken = np.zeros((int(whole.size.real / self._cell), int(whole.size.imag / self._cell)), bool)
        near = self._used.grown(2 * mm)
        across, up = self._cells(near.low, near.high)
        xs, ys = ((np.arange(cells.start, cells.stop) + 0.5) * self._cell for cells in (across, up))
        shapely.prepare(margin := body.buffer(1.5 * mm, 1))
        self._taken[across, up] = shapely.intersects_xy(margin, xs[:, None] + whole.low.real, ys + whole.low.imag)
        self._texts: list[Box] = []
        self._barred: list[Segment] = []  # round texts and leaders
        self._lines: list[Segment] = []
        self._slanting: list[Segment] = []  # not yet marked; they are many, and are marked all at once

    def copy(self) -> "Room":
        self._mark_slanting()
        other = copy.copy(self)
        other._taken, other._texts = self._taken.copy(), [*self._texts]
        other._barred, other._lines, other._slanting = [*self._barred], [*self._lines], []
        return other

    def _cells(self, corner: complex, opposite: complex) -> tuple[slice, slice]:
        """What lies beyond the grid counts as on its edge."""
        low, high = (corner - self._origin) / self._cell, (opposite - self._origin) / self._cell
        across, up = self._taken.shape
        return _span(low.real, high.real, across), _span(low.imag, high.imag, up)

    def _indices(self, points: Points) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        cells, (across, up) = (points - self._origin) / self._cell, self._taken.shape
        return cells.real.clip(0, across - 1).astype(np.intp), cells.imag.clip(0, up - 1).astype(np.intp)

    def take_text(self, box: Box) -> None:
        self._taken[self._cells(box.low, box.high)] = True
        self._used = Box.holding((self._used, box))
        self._texts.append(box)
        self._barred += _diagonals(box.grown(0.2 * self._mm).corners)

    def take_line(self, points: Sequence[complex]) -> None:
        for start, end in pairwise(points):
            self._mark(start, end)
            if abs(end - start) > 2.5 * self._mm:  # not a tick
                self._lines.append((start, end))

    def take_spot(self, spot: Spot) -> None:
        self.take_text(spot.box)
        self._mark(spot.target, spot.knee)
        way = (spot.knee - spot.target) / max(abs(spot.knee - spot.target), 1e-9) * _CLEAR * self._mm
        tip = spot.target - way
        self._barred += _ring((tip + 1j * way, tip - 1j * way, spot.knee - 1j * way, spot.knee + 1j * way))

    def _mark(self, start: complex, end: complex) -> None:
        run = end - start
        if abs(run.real) < self._cell or abs(run.imag) < self._cell:
            self._taken[self._cells(start, end)] = True
        else:
            self._slanting.append((start, end))

    def _mark_slanting(self) -> None:
        if self._slanting:
            starts, ends = np.array(self._slanting).T
            counts = np.array([int(3 * abs(end - start) / self._cell) for start, end in self._slanting])
            rows, places = ragged(counts)
            self._taken[self._indices(starts[rows] + (ends - starts)[rows] * (places / (counts - 1)[rows]))] = True
            self._slanting = []

    def is_free(self, box: Box) -> bool:
        """A taken edge of the grid would bar all beyond it, so a box far past everything is free anyway."""
        self._mark_slanting()
        taken = self._taken[self._cells(box.low, box.high)].any()
        return not taken or not box.overlaps(self._used.grown(_REACH * self._mm))

    def texts_in(self, box: Box) -> list[Box]:
        return [text for text in self._texts if text.overlaps(box)]

    def allows(self, spot: Spot) -> bool:
        run = np.array([spot.knee - spot.target])
        return self.is_free(spot.box) and not (_shares(np.array([spot.target]), run, self._barred) <= 1).any()

    def place(self, size: complex, targets: Sequence[complex], *, anyhow: bool) -> tuple[Spot, bool]:
        """Clear of everything, and whether its leader crosses no text or leader. Odd slopes are tried only `anyhow`."""
        self._mark_slanting()
        aims = np.array(targets)
        few = aims[np.unique(np.linspace(0, len(aims) - 1, _FEW_TARGETS).round().astype(int))]
        cost, spot = self._best(size, few, _USUAL, _NEAR)
        if cost >= _BARRED and anyhow:
            cost, spot = self._best(size, aims[:: 1 + len(aims) // 30], _ANY, _FAR)
        return spot, cost < _BARRED

    def _best(self, size: complex, aims: Points, slopes: dict[int, float], reaches: Floats) -> tuple[float, Spot]:
        """Along each ray from each target, the note goes to the first place that is free."""
        mm, way = self._mm, np.exp(1j * np.radians(list(slopes)))
        ways = np.tile(np.concatenate([way, -way, way.conj(), -way.conj()]) * mm, len(aims))
        starts = np.repeat(aims, 4 * len(slopes))
        corners = (starts - np.where(ways.real < 0, size.real, 0))[:, None] + ways[:, None] * reaches
        sums = np.zeros(np.add(self._taken.shape, 1), np.int32)  # of the cells taken, below and to the left
        np.cumsum(self._taken.cumsum(axis=0, dtype=np.int32), axis=1, out=sums[1:, 1:])
        (i, k), (m, n), row = self._indices(corners), self._indices(corners + size), len(sums[0])
        i, m, n = i * row, (m + 1) * row, n + 1
        free = sums.take(m + n) + sums.take(i + k) == sums.take(i + n) + sums.take(m + k)
        first = free.argmax(axis=1)
        corner, reach = corners[np.arange(len(first)), first], reaches[first]
        low, high = self._used.low - corner, corner + size - self._used.high
        growth = low.real.clip(0) + low.imag.clip(0) + high.real.clip(0) + high.imag.clip(0)
        costs = reach + np.tile(list(slopes.values()), 4 * len(aims)) + _GROWTH * growth / mm
        costs += 100 * _BARRED * ~free.any(axis=1)
        cost, best = self._cheapest(costs, starts, ways * reach)
        low_corner, target = complex(corner[best]), complex(starts[best])
        spot = Spot(Box(low_corner, low_corner + size), target + complex(ways[best] * reach[best]), target)
        return cost, spot

    def _cheapest(self, costs: Floats, starts: Points, runs: Points) -> tuple[float, int]:
        """With what each leader crosses, which is looked at only for those that could still be the best."""
        order, found = costs.argsort(kind="stable"), (np.inf, 0)
        for batch in np.split(order, [_FIRST]):
            if (batch := batch[costs[batch] < found[0]]).size:
                totals = costs[batch] + self._crossings(starts[batch], runs[batch])
                found = min(found, (float(totals.min()), int(batch[totals.argmin()])))
        return found

    def reach(self, box: Box, targets: Sequence[complex]) -> Spot:
        """The best leader for a note whose place is given."""
        aims, knees = np.repeat(targets, 2), np.tile(box.corners[:2], len(targets))
        runs, own = knees - aims, _diagonals(Box(box.low + 0.01j, box.high).grown(-0.01).corners)
        costs = np.abs(runs) / self._mm + self._crossings(aims, runs)
        best = int((costs + _BARRED * (_shares(aims, runs, own) <= 1).any(axis=1)).argmin())
        return Spot(box, complex(knees[best]), complex(aims[best]))

    def _crossings(self, starts: Points, runs: Points) -> Floats:
        lines, barred = ((_shares(starts, runs, it) <= 1).sum(axis=1) for it in (self._lines, self._barred))
        return np.asarray(_LINE * lines + _BARRED * barred)


def _span(one: float, other: float, count: int) -> slice:
    low, high = (int(one), int(other)) if one < other else (int(other), int(one))
    if low >= 0 and high < count:
        return slice(low, high + 1)
    return slice(min(max(low, 0), count - 1), min(max(high, 0), count - 1) + 1)


def _ring(corners: Sequence[complex]) -> list[Segment]:
    return list(pairwise((*corners, corners[0])))


def _diagonals(corners: Sequence[complex]) -> list[Segment]:
    """No line passes through a box without crossing one."""
    return [(corners[0], corners[2]), (corners[1], corners[3])]


def _shares(starts: Points, runs: Points, segments: Sequence[Segment]) -> Floats:
    """How far along each run it meets each segment. Infinite where its ray does not."""
    first, second = np.array(segments, dtype=complex).reshape(-1, 2).T
    side, offset = second - first, first - starts[:, None]
    x, y = runs.real[:, None], runs.imag[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        turn = x * side.imag - y * side.real
        along = (offset.real * side.imag - offset.imag * side.real) / turn
        across = (offset.real * y - offset.imag * x) / turn
    return np.where((along >= 0) & (across >= 0) & (across <= 1), along, np.inf)
