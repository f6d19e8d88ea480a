"""Tries steel in many places at once, against all the other steel of a joint.

A tie is not tried against the shank of a column bar: they touch by design, and no move along the bar parts them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.layout import CONTACT
from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.joints.bars import expanded
from rebar_studio.joints.buffers import small_buffers
from rebar_studio.joints.runs import (
    BULGE,
    CHORDS,
    HEAD_AXIS,
    HIGH,
    KIND,
    LOOSE,
    LOW,
    NO_RUNS,
    POINTS,
    RADIUS,
    SHANK,
    TIE,
)
from rebar_studio.joints.tally import Tally, Trial

Flags = NDArray[np.bool_]
Meetings = tuple[Indices, Indices, Indices]

_OVERLAP = CONTACT - 1e-6  # so that rounding cannot turn a free place into a clash
_HEAD_ERROR = 0.03  # cm, of the coarse search along a bar for its nearest point to a head
_CHORD_ENDS = POINTS + np.arange(6)[:, None]
_PRODUCTS = np.array([0, 1, 2, 4, 5, 8])
_ONE_WAY = np.repeat([1.0, -1.0], 3)[:, None]  # turns a box's high corner, so that one comparison tries all six sides
_SAMPLES = np.linspace(-1, 1, 9)[:, None]


class _Near(NamedTuple):
    """Pairs of runs that may overlap; then each offset at which one may: the pair's number, its own, and if it must."""

    mine: Indices
    theirs: Indices
    pairs: Indices
    steps: Indices
    sure: Flags


class Steel:
    """Numbered bars, each where it now lies."""

    def __init__(self, bars: Sequence[Floats], *, hasty: bool = False) -> None:
        """In haste, a beam bar's bend is taken to meet whatever it passes within a millimetre or so."""
        self.bars, self._hasty = list(bars), hasty
        self.work = 0  # pairs measured so far: a clock that runs alike on every machine
        self._gather()

    def _gather(self) -> None:
        counts = [runs.shape[1] for runs in self.bars]
        self._runs = np.concatenate([NO_RUNS, *self.bars], axis=1)
        self._boxes = self._runs[LOW:POINTS] * _ONE_WAY
        self._starts, self._owners = np.cumsum([0, *counts]), np.repeat(np.arange(len(counts)), counts)

    def put(self, number: int, runs: Floats) -> None:
        alike, self.bars[number] = self.bars[number].shape == runs.shape, runs
        if alike:
            own = slice(self._starts[number], self._starts[number + 1])
            self._runs[:, own], self._boxes[:, own] = runs, runs[LOW:POINTS] * _ONE_WAY
        else:
            self._gather()

    def meetings(self, runs: Floats, axis: int, offsets: Floats, among: Flags) -> Meetings:
        """Where these runs, moved along an axis by each of the rising offsets, overlap the bars that `among` marks.

        Each meeting has the number of the run, of the offset and of the bar. A pair may be given more than once.
        """
        with small_buffers():
            mine, theirs, pairs, steps, hit = self._near(runs, axis, offsets, among)
        mine, theirs = mine[pairs], theirs[pairs]
        if len(n := (~hit).nonzero()[0]):
            hit[n] = _overlap(runs, mine[n], self._runs, theirs[n], axis, offsets[steps[n]])
        return mine[hit], steps[hit], self._owners[theirs[hit]]

    def freest(
        self, trials: Sequence[Trial], axis: int, offsets: Floats, among: Flags
    ) -> list[tuple[int, int, list[int]]]:
        """For each, the way and the offset that meet the fewest bars and then have the least rank, and those bars.

        The offsets rise or fall. Only places that may win are measured closely, and the likeliest first.
        """
        runs = np.concatenate([trial.shapes.reshape(len(trial.shapes), -1) for trial in trials], axis=1)
        rising = 1 if offsets[0] <= offsets[-1] else -1
        mine, theirs, pairs, steps, sure = self._near(runs, axis, offsets[::rising], among)
        steps = steps if rising > 0 else len(offsets) - 1 - steps
        tally = Tally(trials, mine, self._owners[theirs], pairs, steps)
        tally.add(sure)
        for doubts in (tally.of_leaders, tally.of_hopefuls):
            if not len(n := doubts()):
                break
            hit = _overlap(runs, mine[pairs[n]], self._runs, theirs[pairs[n]], axis, offsets[steps[n]])
            if not hit.any():
                break
            tally.add(n[hit])
        return tally.winners()

    def _near(self, runs: Floats, axis: int, offsets: Floats, among: Flags) -> _Near:
        """By their boxes, and then by the lines that stand for them."""
        mine, theirs, first, counts = self._boxes_met(runs, axis, offsets, among)
        if not len(mine):
            return _Near(mine, mine, mine, mine, mine > 0)
        pairs, steps = expanded(counts, first)
        a, b = runs[:KIND].take(mine, axis=1), self._runs[:KIND].take(theirs, axis=1)
        squares = _swept_squares(np.array([a[:3] - b[:3], a[3:6], b[3:6]]), counts, axis, offsets[steps])
        both = a[RADIUS:] + b[RADIUS:]
        reach, doubt = both[0] - _OVERLAP, both[BULGE - RADIUS]
        surely = reach + np.where(both[LOOSE - RADIUS] > 0, doubt, -doubt) if self._hasty else reach - doubt
        surely = np.where(np.maximum(a[HEAD_AXIS], b[HEAD_AXIS]) < 0, surely**2, -1.0)
        close = (squares < ((reach + doubt) ** 2).repeat(counts)).nonzero()[0]
        pairs = pairs[close]
        return _Near(mine, theirs, pairs, steps[close], squares[close] < surely[pairs])

    def _boxes_met(
        self, runs: Floats, axis: int, offsets: Floats, among: Flags
    ) -> tuple[Indices, Indices, Indices, Indices]:
        """Pairs of runs, each with the first offset at which their boxes meet, and at how many they do."""
        swept = np.concatenate([runs[HIGH:POINTS], -runs[LOW:HIGH]]) - _OVERLAP
        high, low, others = swept[axis].copy(), -swept[3 + axis], self._runs
        swept[axis] += offsets[-1]
        swept[3 + axis] -= offsets[0]
        whole = np.maximum.reduce(swept, axis=1, keepdims=True)
        near = (_meet(self._boxes, whole)[0] & among[self._owners]).nonzero()[0]
        touch = _meet(self._boxes.take(near, axis=1), swept).ravel()
        mine, theirs = np.divmod(touch.nonzero()[0], len(near) or 1)
        theirs = near[theirs]
        first = offsets.searchsorted(others[LOW + axis][theirs] - high[mine], "right")
        counts = np.maximum(offsets.searchsorted(others[HIGH + axis][theirs] - low[mine]) - first, 0)
        counts *= runs[KIND][mine] + others[KIND][theirs] != TIE + SHANK
        self.work += 2500 + len(touch) // 40 + int(np.add.reduce(counts))
        kept = counts.nonzero()[0]
        return mine[kept], theirs[kept], first[kept], counts[kept]


def _meet(boxes: Floats, swept: Floats) -> Flags:
    """By swept box and box."""
    return np.asarray(np.logical_and.reduce(boxes[:, None] < swept[:, :, None]))


def _overlap(first: Floats, i: Indices, second: Floats, k: Indices, axis: int, offsets: Floats) -> Flags:
    """Of pairs of runs, chord by chord."""
    a, b = first[:KIND].take(i, axis=1), second[:KIND].take(k, axis=1)
    a[axis] += offsets
    counts = b[CHORDS].astype(np.intp)
    n, chords = expanded(a[CHORDS].astype(np.intp) * counts)
    own, other = np.divmod(chords, counts[n])
    (p, u), (q, v) = _chords(first, i[n], own), _chords(second, k[n], other)
    p[axis] += offsets[n]
    close = _squares(*_products(np.array([p - q, u, v]))) < ((a[RADIUS] + b[RADIUS] - _OVERLAP) ** 2)[n]
    if np.maximum(a[HEAD_AXIS], b[HEAD_AXIS]).max() >= 0:
        headed = a[HEAD_AXIS, n] >= 0, b[HEAD_AXIS, n] >= 0
        if len(m := np.flatnonzero(headed[0] & ~headed[1])):
            close[m] = _in_head(a[:, n[m]], q[:, m], v[:, m], b[RADIUS, n[m]])
        if len(m := np.flatnonzero(headed[1] & ~headed[0])):
            close[m] = _in_head(b[:, n[m]], p[:, m], u[:, m], a[RADIUS, n[m]])
        if len(m := np.flatnonzero(headed[0] & headed[1])):
            close[m] = _heads_meet(a[:, n[m]], b[:, n[m]])
    return np.bincount(n[close], minlength=len(i)) > 0


def _chords(runs: Floats, which: Indices, chords: Indices) -> tuple[Floats, Floats]:
    ends = runs[_CHORD_ENDS + 3 * chords, which]
    return ends[:3], ends[3:] - ends[:3]


def _dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->j", first, second))


def _share(value: Floats) -> Floats:
    return np.minimum(np.maximum(value, 0.0), 1.0)


def _products(wuv: Floats) -> Floats:
    """Those that `_squares` takes."""
    return np.asarray(np.einsum("aij,bij->abj", wuv, wuv).reshape(9, -1).take(_PRODUCTS, axis=0))


def _squares(ww: Floats, uw: Floats, vw: Floats, uu: Floats, uv: Floats, vv: Floats) -> Floats:
    """Of the distances of segments along u and v, the first of which starts at w from the second."""
    uu, vv = uu + 1e-30, vv + 1e-30
    both = uu * vv
    s = _share((uv * vw - vv * uw) / np.maximum(both - uv * uv, 1e-12 * both))
    t = _share((uv * s + vw) / vv)
    along = uv * t - uw
    s = _share(along / uu)
    return ww + s * (s * uu - 2 * along) + t * (t * vv - 2 * vw)


def _swept_squares(wuv: Floats, counts: Indices, axis: int, offsets: Floats) -> Floats:
    """`_squares` of each pair, as often as its count says, with the first segment moved along an axis by an offset."""
    ww, uw, vw, uu, uv, vv, w, u, v = np.concatenate([_products(wuv), wuv[:, axis]]).repeat(counts, axis=1)
    return _squares(ww + offsets * (2 * w + offsets), uw + offsets * u, vw + offsets * v, uu, uv, vv)


def _in_head(heads: Floats, start: Floats, run: Floats, radii: Floats) -> Flags:
    """The distance is convex along a chord, so narrowing a grid round its least value finds the minimum."""
    each, axes, start = np.arange(len(radii)), heads[HEAD_AXIS].astype(np.intp), start - heads[:3]
    along, rise = start[axes, each], run[axes, each]
    length, product = _dot(run, run) + 1e-30, _dot(start, run)
    square = length - rise**2, 2 * (product - along * rise), _dot(start, start) - along**2
    best, width = _share(-product / length), (heads[RADIUS] + radii + 1) / np.sqrt(length)
    for _ in range(3):
        shares = _share(best + _SAMPLES * width)
        across = np.sqrt(np.maximum((square[0] * shares + square[1]) * shares + square[2], 0)) - heads[RADIUS]
        apart = np.maximum(across, 0) ** 2 + np.maximum(np.abs(along + shares * rise) - heads[BULGE], 0) ** 2
        best, width = shares[apart.argmin(axis=0), each], width / 4
    return np.asarray(apart.min(axis=0) < (radii + _HEAD_ERROR) ** 2)


def _heads_meet(a: Floats, b: Floats) -> Flags:
    """Of heads whose boxes meet. See `distances.head_overlap`."""
    apart, each = np.abs(a[:3] - b[:3]), np.arange(a.shape[1])
    own, other = a[HEAD_AXIS].astype(np.intp), b[HEAD_AXIS].astype(np.intp)
    parallel = _dot(apart, apart) - apart[own, each] ** 2 < (a[RADIUS] + b[RADIUS] - _OVERLAP) ** 2
    widths = sum(
        np.sqrt(np.maximum(head[RADIUS] ** 2 - np.maximum(apart[axis, each] - slab[BULGE], 0) ** 2, 0))
        for head, slab, axis in ((a, b, other), (b, a, own))
    )
    return np.asarray(np.where(own == other, parallel, widths - apart[(3 - own - other) % 3, each] > _OVERLAP))
