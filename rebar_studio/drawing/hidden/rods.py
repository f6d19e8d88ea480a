"""Bars as the eye sees their centre lines, all in one set of arrays, and divided into steps for drawing."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from rebar_studio.drawing.hidden.hiding import HAIR, ragged
from rebar_studio.drawing.layers import HEAD, STEEL, Layer
from rebar_studio.geometry.paths import Floats, Indices, Points
from rebar_studio.joints.bars import Bar

_TURN, _HALVINGS = np.pi / 8, 4  # the most that a step turns on the paper, and how often a wide bend may halve it
_DEEP = 7  # chords of a bend that leads away from the eye, which as one step stray 2 mm in depth
_APART = 1000.0  # cm that are counted between one bar and the next
_ONE_PIECE = np.array([0, 1])
_Values = TypeVar("_Values", Floats, Points)


@dataclass(frozen=True, eq=False)
class Rod:
    """A bar up to its head, or a head."""

    bar: Bar
    layer: Layer
    radius: float
    points: Floats
    breaks: Indices
    cut: float


def _rods_of(bar: Bar, toward: Floats, cut: float) -> Iterator[Rod]:
    """A head is drawn whole or not at all."""
    points, head = bar.points, bar.head
    if head:
        points = np.concatenate([points[:-1], [2 * head.centre - points[-1]]])
    yield Rod(bar, STEEL[bar.role], bar.size.radius, points, bar.path.breaks, cut)
    if head and head.centre @ toward <= cut:
        yield Rod(bar, HEAD, head.radius, np.array([points[-1], bar.points[-1]]), _ONE_PIECE, np.inf)


class Rods:
    """A place on them is the number of a point, and a share of the chord that follows it."""

    def __init__(self, bars: Sequence[Bar], axes: Floats, cuts: Mapping[str, float], cut_only: Container[str]) -> None:
        """`axes` are the rows right, up and toward the eye. Each bar has its own cut."""
        self.each = rods = [rod for bar in bars for rod in _rods_of(bar, axes[2], cuts[bar.id])]
        counts = np.array([len(rod.points) for rod in rods], np.intp)
        self.rod = np.repeat(np.arange(len(rods)), counts)
        x, y, self.near = axes @ np.concatenate([rod.points for rod in rods]).T
        self.at: Points = x + 1j * y
        self.lasts = np.cumsum(counts) - 1
        self.firsts = self.lasts - counts + 1
        self.radius = np.array([rod.radius for rod in rods])
        self._toward, self._heads = axes[2], np.array([rod.layer is HEAD for rod in rods], bool)
        self.headed = np.append(self._heads[1:], False)
        self._cut = np.array([rod.cut for rod in rods])[self.rod]
        self._drawn = np.array([rod.bar.id not in cut_only for rod in rods], bool)[self.rod]
        self._joined = self.rod[1:] == self.rod[:-1]

    def between(self, values: _Values, places: Floats) -> _Values:
        rows = np.minimum(places.astype(np.intp), len(values) - 2)
        before = values[rows]
        return np.asarray(before + (places - rows) * (values[rows + 1] - before))

    @cached_property
    def crossings(self) -> Floats:
        """The places where bars pass through the cut."""
        behind = self.near <= self._cut
        rows = np.flatnonzero(self._joined & (behind[1:] != behind[:-1]))
        share = (self._cut[rows] - self.near[rows]) / (self.near[rows + 1] - self.near[rows])
        return np.asarray(rows + share.clip(1e-9, 1 - 1e-9))

    @cached_property
    def along(self) -> Floats:
        """How far each point is on the paper, going along one bar after another."""
        same_bar = self._joined | self._heads[self.rod[1:]]
        return np.append(0.0, np.cumsum(np.where(same_bar, np.abs(np.diff(self.at)), _APART)))

    @cached_property
    def heading(self) -> Floats:
        """The way that each point leads on the paper, without jumps. Beside a straight it is the straight's."""
        chords = np.diff(self.at)
        chords *= np.hypot(np.abs(chords), np.diff(self.near)) * self._joined
        ways = np.append(chords, 0) + np.append(0, chords)
        for ends, inward in ((self.firsts, 1), (self.lasts, -1)):
            end_on = ends[np.abs(ways[ends]) < 1e-7]
            ways[end_on] = ways[end_on + inward]
        angles = np.where(np.abs(ways) < 1e-7, 0.0, np.angle(ways))
        angles[1:] -= 2 * np.pi * np.cumsum(np.round(np.diff(angles) / (2 * np.pi)))
        square = np.round(angles / _TURN) * _TURN
        return np.where(np.abs(angles - square) < 1e-3, square, angles)

    @cached_property
    def breaks(self) -> Indices:
        """The points at which pieces start and end."""
        counts = [len(rod.breaks) for rod in self.each]
        return np.asarray(np.concatenate([rod.breaks for rod in self.each]) + np.repeat(self.firsts, counts))

    @cached_property
    def laps(self) -> Floats:
        """A hoop is modelled flat, so its two hooks run through each other. The last is drawn over the first."""
        closed = [rod.bar.role in ("hoop", "stirrup") and rod.bar.rise is None for rod in self.each]
        planes = np.array([rod.bar.frame for rod in self.each])
        facing = np.abs(np.cross(planes[:, 1], planes[:, 2]) @ self._toward)
        return np.asarray(HAIR + 4 * self.radius * facing * closed)

    def steps(self, sagitta: float) -> tuple[Floats, Floats]:
        """Where each step behind the cut starts and ends. No outline strays from its chord by more than `sagitta`."""
        edge_on = np.flatnonzero((np.abs(np.diff(self.near)) > 1e-6) & (np.abs(np.diff(self.heading)) < 0.02))
        deep = edge_on[(edge_on - self.firsts[self.rod[edge_on]]) % _DEEP == 0]
        places: Floats = np.unique(np.concatenate([self.breaks, self.crossings, self._turns(sagitta), deep]))
        starts, ends = places[:-1], places[1:]
        rows = starts.astype(np.intp)
        behind = self.between(self.near, (starts + ends) / 2) <= self._cut[rows]
        kept = behind & self._joined[rows] & self._drawn[rows]
        return starts[kept], ends[kept]

    def _turns(self, sagitta: float) -> Floats:
        """The places that head in round directions, so that bends which lie on one another have the same steps."""
        turns = np.diff(self.heading)
        rows = np.flatnonzero(self._joined & self._drawn[1:] & (np.abs(turns) > 1e-6))
        before, turn = self.heading[rows], turns[rows]
        outer = np.abs((self.at[rows + 1] - self.at[rows]) / turn) + self.radius[self.rod[rows]]
        unit = _TURN / 2 ** np.ceil(np.log2(_TURN / np.sqrt(8 * sagitta / outer))).clip(0, _HALVINGS)
        low, high = np.sort([before, before + turn], axis=0) / unit
        low, high = np.ceil(low - 1e-6), np.floor(high + 1e-6)
        own, count = ragged((high - low + 1).astype(np.intp))
        share = ((low[own] + count) * unit[own] - before[own]) / turn[own]
        return np.asarray(rows[own] + np.round(share, 5).clip(0, 1))
