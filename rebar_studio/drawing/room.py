"""The room that is taken round a view, and where a callout best goes in what is left."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.primitives import Box
from rebar_studio.geometry.paths import Points, xy

_CELL, _REACH = 1.5, 130.0  # mm on paper: the grid, and how far it runs past the concrete
_BATCH = 200
# What a leader costs, in mm of its own length, for each thing that it crosses.
_TEXT, _LEADER, _LINE = 2000, 300, 4


class Room:
    def __init__(self, body: BaseGeometry, mm: float) -> None:
        left, bottom, right, top = body.bounds
        self._mm, self._used = mm, Box(complex(left, bottom), complex(right, top))
        whole = self._used.grown(_REACH * mm)
        self._origin, self._cell = whole.low, _CELL * mm
        xs, ys = (
            np.arange(a, b, self._cell) + self._cell / 2 for a, b in zip(xy(whole.low), xy(whole.high), strict=True)
        )
        self._taken = shapely.intersects_xy(body.buffer(1.5 * mm, 1), xs[:, None], ys)
        self._crossable: dict[int, list[BaseGeometry]] = {_TEXT: [], _LEADER: [], _LINE: []}

    def _cells(self, box: Box) -> tuple[slice, slice]:
        low, high = ((corner - self._origin) / self._cell for corner in (box.low, box.high))
        return slice(max(0, int(low.real)), max(0, int(high.real) + 1)), slice(
            max(0, int(low.imag)), max(0, int(high.imag) + 1)
        )

    def take_box(self, box: Box) -> None:
        self._taken[self._cells(box)] = True
        self._used = Box.around([*self._used.corners, *box.corners])
        self._crossable[_TEXT].append(shapely.box(*box.grown(0.2 * self._mm).bounds))

    def take_line(self, points: Sequence[complex], leader: bool = False) -> None:
        line = shapely.LineString(list(map(xy, points)))
        cells = ((shapely.get_coordinates(line.segmentize(self._cell / 2)) - xy(self._origin)) / self._cell).astype(int)
        self._taken[tuple(cells.clip(0, np.array(self._taken.shape) - 1).T)] = True
        self._crossable[_LEADER if leader else _LINE].append(line.buffer(0.8 * self._mm, 1) if leader else line)

    def is_free(self, box: Box) -> bool:
        return not self._taken[self._cells(box)].any()

    def texts_across(self, start: complex, end: complex) -> list[complex]:
        """The corners of the texts that a line would run through."""
        texts = np.array(self._crossable[_TEXT], dtype=object)
        met = texts[shapely.intersects(texts, shapely.LineString([xy(start), xy(end)]))]
        return [complex(x, y) for x, y in shapely.get_coordinates(met)]

    def place(self, size: complex, targets: Sequence[complex]) -> tuple[complex, complex, complex]:
        """A note's lower left corner, the end of its underline that its leader meets, and the leader's target."""
        mm, corners, aims = self._mm, self._free_corners(size), np.array(targets)
        beyond = (self._used.low - corners, corners + size - self._used.high)
        growth = sum((part.real.clip(0) + part.imag.clip(0) for part in beyond), np.zeros(len(corners)))
        near = np.argsort(growth + np.abs(corners + size.real / 2 - aims.mean()) / 4, kind="stable")[:4000]
        corners, growth = corners[near], growth[near]
        # A leader meets the nearer end of the underline, and must not run up through its own note.
        ends = np.where(aims.real > (corners.real + size.real / 2)[:, None], size.real, 0.0)
        knees = corners[:, None] + ends
        runs = aims - knees
        outward = np.where(ends > 0, runs.real, -runs.real)
        lengths = np.abs(runs).clip(1e-9)
        square = np.minimum(np.abs(runs.real), np.abs(runs.imag)) < 0.3 * lengths  # it would pass for a dimension line
        costs = (
            lengths + 1.5 * growth[:, None] + mm * ((outward < 0) * np.where(runs.imag < 0, 12, _TEXT) + 12 * square)
        )
        order = np.argpartition(costs, min(12 * _BATCH, costs.size - 1), axis=None)[: 12 * _BATCH]
        order = order[np.lexsort((order, costs.ravel()[order]))]
        best, least = 0, np.inf
        for start in range(0, len(order), _BATCH):
            batch = order[start : start + _BATCH]
            if costs.flat[batch[0]] >= least:
                break
            totals = costs.flat[batch] + self._crossing_costs(knees.flat[batch], aims[batch % len(aims)])
            if totals.min() < least:
                best, least = int(batch[totals.argmin()]), float(totals.min())
        return complex(corners[best // len(aims)]), complex(knees.flat[best]), complex(aims[best % len(aims)])

    def _free_corners(self, size: complex) -> Points:
        across, up = (int(length / self._cell) + 2 for length in xy(size))
        sums = np.pad(self._taken.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
        taken = sums[across:, up:] - sums[:-across, up:] - sums[across:, :-up] + sums[:-across, :-up]
        i, k = np.nonzero(taken[::2] == 0)
        return np.asarray(self._origin + (2 * i + 0.5 + 1j * (k + 0.5)) * self._cell)

    def _crossing_costs(self, starts: Points, ends: Points) -> NDArray[np.float64]:
        tree = shapely.STRtree(
            np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1).view(float).reshape(-1, 2, 2)))
        )
        costs = np.zeros(len(starts))
        for cost, things in self._crossable.items():
            if things:
                costs += cost * self._mm * np.bincount(tree.query(things, "intersects")[1], minlength=len(costs))
        return costs
