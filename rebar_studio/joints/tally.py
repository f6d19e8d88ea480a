"""Counts the steel that some bars would meet in each of their places, and picks each one's best."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.paths import Floats, Indices

_A_BAR = 1000.0  # the cost of meeting one, which is more than any rank


class Trial(NamedTuple):
    """A bar that looks for a place."""

    shapes: Floats  # its runs, by row, way and run
    ranks: Floats  # by way and offset


class Tally:
    """Of meetings that may be: in each, one of the pairs of a tried run and a bar, at one of the offsets.

    The places are by offset and way, with the ways of all the trials side by side.
    """

    def __init__(self, trials: Sequence[Trial], runs: Indices, bars: Indices, pairs: Indices, steps: Indices) -> None:
        self._ranks = np.concatenate([trial.ranks for trial in trials]).T.copy()
        self._spans = list(pairwise(accumulate((len(trial.ranks) for trial in trials), initial=0)))
        counts = [trial.shapes.shape[2] for trial in trials for _ in range(len(trial.ranks))]
        ways, present = np.arange(len(counts)).repeat(counts), np.bincount(bars, minlength=1) > 0
        self._bars, self._places = present.nonzero()[0], steps * len(counts) + ways[runs][pairs]
        self._cells = ((present.cumsum() - 1)[bars] * self._ranks.size)[pairs] + self._places
        self._met = np.zeros((len(self._bars), *self._ranks.shape), bool)

    def add(self, meetings: Indices | NDArray[np.bool_]) -> None:
        """These are now certain."""
        self._met.put(self._cells[meetings], True)
        self._least = self._costs(self._met)
        self._leaders = [divmod(int(self._least[:, a:b].argmin()), b - a) for a, b in self._spans]

    def of_leaders(self) -> Indices:
        """The meetings still in doubt at the place where each trial would now win."""
        leading = np.zeros(self._ranks.shape, bool)
        for (first, _), (step, way) in zip(self._spans, self._leaders, strict=True):
            leading[step, first + way] = True
        return self._doubts(leading)

    def of_hopefuls(self) -> Indices:
        """Those at every place that may yet win."""
        doubted = np.zeros_like(self._met)
        doubted.put(self._cells, True)
        most = self._costs(doubted)
        return self._doubts(np.hstack([self._least[:, a:b] <= most[:, a:b].min() for a, b in self._spans]))

    def winners(self) -> list[tuple[int, int, list[int]]]:
        """Each trial's way and offset, and the bars that it meets there."""
        return [
            (way, step, self._bars[self._met[:, step, first + way]].tolist())
            for (first, _), (step, way) in zip(self._spans, self._leaders, strict=True)
        ]

    def _costs(self, met: NDArray[np.bool_]) -> Floats:
        return np.asarray(_A_BAR * np.add.reduce(met, dtype=np.int32) + self._ranks)

    def _doubts(self, places: NDArray[np.bool_]) -> Indices:
        there = places.take(self._places).nonzero()[0]
        return np.asarray(there[~self._met.take(self._cells[there])])
