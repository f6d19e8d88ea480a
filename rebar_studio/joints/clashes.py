"""Finds the steel that overlaps.

Each bar is cut into runs of a few chords. Boxes rule out most pairs of bars and then of runs, the lines between the
runs' ends rule out most of the rest, and what remains is measured chord by chord.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.layout import CONTACT
from rebar_studio.geometry.paths import RUN, SAGITTA, Floats, Indices
from rebar_studio.joints.bars import Bar, Head, cut_up, expanded
from rebar_studio.joints.buffers import small_buffers
from rebar_studio.joints.distances import head_distances, head_overlap, nearest_points, segment_distances
from rebar_studio.records import record

Point = tuple[float, float, float]


@record
class Clash:
    first: str
    second: str
    depth: float
    at: Point
    head: bool = False  # it is a head that overlaps, not the bars themselves


class Runs:
    """The runs of some bars, as arrays."""

    def __init__(self, bars: Sequence[Bar]) -> None:
        self.every, cuts, counts = cut_up([bar.path.runs for bar in bars], [bar.points for bar in bars])
        self.firsts, self.lasts = cuts[0], cuts[-1]  # the numbers of each run's ends, among every point
        points, self.counts, self.chords = self.every.take(cuts, axis=0), np.array(counts), self.lasts - self.firsts
        self.points, self.starts = points.transpose(1, 0, 2), self.counts.cumsum() - self.counts
        self.bulges = np.where(self.chords > 1, SAGITTA * self.chords**2, 0.0)  # from the line between a run's ends
        self.radii = np.repeat([bar.size.radius for bar in bars], counts)
        self.owners = np.repeat(np.arange(len(bars)), counts)
        self.low, self.high = points.min(axis=0).T.copy() - self.radii, points.max(axis=0).T.copy() + self.radii

    def within(self, low: Floats, high: Floats) -> NDArray[np.bool_]:
        return np.asarray(((self.low < high[:, None]) & (self.high > low[:, None])).all(axis=0))

    def meeting(self, bars: Indices, low: Floats, high: Floats, boxes: Indices) -> tuple[Indices, Indices]:
        """The runs of each bar that meet the box whose number goes with it, and the place of that pair in the lists."""
        pairs, runs = expanded(self.counts[bars], self.starts[bars])
        low, high = low.take(boxes, axis=1) + CONTACT, high.take(boxes, axis=1) - CONTACT
        for axis in range(3):
            meet = ((self.low[axis][runs] < high[axis][pairs]) & (self.high[axis][runs] > low[axis][pairs])).nonzero()
            runs, pairs = runs[meet], pairs[meet]
        return runs, pairs


@small_buffers()
def _near(runs: Runs, count: int) -> tuple[Indices, Indices]:
    """Pairs of runs of two bars whose boxes meet, in order. The earlier is of one of the first `count` bars."""
    low, high = np.minimum.reduceat(runs.low, runs.starts, axis=1), np.maximum.reduceat(runs.high, runs.starts, axis=1)
    meet = (low[:, :count, None] < high[:, None] - CONTACT) & (high[:, :count, None] > low[:, None] + CONTACT)
    first, second = np.divmod(meet.all(axis=0).ravel().nonzero()[0], len(runs.starts))
    first, second = first[first < second], second[first < second]
    mine, pairs = runs.meeting(first, low, high, second)
    theirs, pairs = runs.meeting(second[pairs], runs.low, runs.high, mine)
    order = np.lexsort((theirs, mine[pairs]))
    return mine[pairs][order], theirs[order]


def _may_overlap(runs: Runs, i: Indices, k: Indices) -> tuple[Indices, Indices]:
    """By the lines between the runs' ends, and then by their chords, of which most runs have few."""
    points, firsts, lasts = runs.every, runs.firsts, runs.lasts
    reach = runs.radii[i] + runs.radii[k] - CONTACT + 1e-9
    apart = segment_distances(*(points.take(ends, axis=0) for ends in (firsts[i], lasts[i], firsts[k], lasts[k])))
    close = apart < reach + runs.bulges[i] + runs.bulges[k]
    i, k, reach = i[close], k[close], reach[close]
    n, chords = expanded(runs.chords[i] * runs.chords[k])
    a, b = np.divmod(chords, runs.chords[k][n])
    a, b = firsts[i][n] + a, firsts[k][n] + b
    apart = segment_distances(*(points.take(ends, axis=0) for ends in (a, a + 1, b, b + 1)))
    close = np.unique(n[apart < reach[n]])
    return i[close], k[close]


def _depths(runs: Runs, i: Indices, k: Indices) -> tuple[Floats, Floats]:
    """The overlap of each pair of runs, and its middle."""
    a, b = np.ascontiguousarray(runs.points[i])[:, :, None], np.ascontiguousarray(runs.points[k])[:, None]
    p, q = (ends.reshape(-1, RUN * RUN, 3) for ends in nearest_points(a[:, :-1], a[:, 1:], b[:, :, :-1], b[:, :, 1:]))
    distances = np.linalg.norm(p - q, axis=-1)
    least = np.arange(len(i)), distances.argmin(axis=1)
    return runs.radii[i] + runs.radii[k] - distances[least], (p[least] + q[least]) / 2


def _head_hits(head: Head, runs: Runs, among: NDArray[np.bool_]) -> Iterator[tuple[int, float, Floats]]:
    close = np.flatnonzero(among & runs.within(head.centre - head.reach, head.centre + head.reach))
    if len(close):
        points = runs.points[close]
        distances, where = head_distances(head, points[:, :-1].reshape(-1, 3), points[:, 1:].reshape(-1, 3))
        depths = np.repeat(runs.radii[close], RUN) - distances
        for n in np.flatnonzero(depths > CONTACT):
            yield int(runs.owners[close[n // RUN]]), float(depths[n]), where[n]


def find_clashes(bars: Sequence[Bar], known: Sequence[Bar] = (), theirs: Iterable[Clash] = ()) -> tuple[Clash, ...]:
    """Each pair of bars that overlap by more than `CONTACT`, at its deepest place; the deepest pair first.

    The `known` bars are tried against `bars` only, since their clashes with each other are given.
    """
    if not bars:
        return _deepest_first(theirs)
    count, bars = len(bars), [*bars, *known]
    runs = Runs(bars)
    hits = {(a, b): (depth, at) for a, b, depth, at in sorted(_bar_hits(runs, count), key=lambda hit: hit[2])}
    deepest = {(a, b): Clash(bars[a].id, bars[b].id, depth, _point(at)) for (a, b), (depth, at) in hits.items()}
    by_heads: dict[tuple[int, int], Clash] = {}
    for a, b, depth, at in sorted(_all_head_hits(bars, runs, count), key=lambda hit: hit[2]):
        by_heads[min(a, b), max(a, b)] = Clash(bars[a].id, bars[b].id, depth, _point(at), head=True)
    return _deepest_first([*(by_heads | deepest).values(), *theirs])


def _deepest_first(clashes: Iterable[Clash]) -> tuple[Clash, ...]:
    return tuple(sorted(clashes, key=lambda c: (-round(c.depth, 4), c.first, c.second)))


def near(bars: Sequence[Bar], others: Sequence[Bar]) -> list[Bar]:
    """Those of the others whose boxes meet that of one of the bars."""
    mine, theirs = (np.array([bar.box for bar in own]).reshape(-1, 2, 3) for own in (bars, others))
    meet = ((mine[:, None, 0] < theirs[:, 1]) & (mine[:, None, 1] > theirs[:, 0])).all(axis=2).any(axis=0)
    return [others[n] for n in np.flatnonzero(meet).tolist()]


def _bar_hits(runs: Runs, count: int) -> Iterator[tuple[int, int, float, Floats]]:
    i, k = _may_overlap(runs, *_near(runs, count))
    depths, where = _depths(runs, i, k)
    n = depths > CONTACT
    return zip(runs.owners[i[n]].tolist(), runs.owners[k[n]].tolist(), depths[n].tolist(), where[n], strict=True)


def _all_head_hits(bars: Sequence[Bar], runs: Runs, count: int) -> Iterator[tuple[int, int, float, Floats]]:
    heads = {n: bar.head for n, bar in enumerate(bars) if bar.head}
    for n, head in heads.items():
        for other, depth, at in _head_hits(head, runs, runs.owners != n if n < count else runs.owners < count):
            yield n, other, depth, at
        for other, second in heads.items():
            if n < min(other, count) and (depth := head_overlap(head, second)) > CONTACT:
                yield n, other, depth, (head.centre + second.centre) / 2


def _point(at: Floats) -> Point:
    return float(at[0]), float(at[1]), float(at[2])
