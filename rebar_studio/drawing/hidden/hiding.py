"""Which stretches of lines lie behind flat patches. Every line meets every patch near it in one sweep of arrays."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self

import numpy as np
import shapely
from numpy.typing import NDArray

from rebar_studio.geometry.paths import Floats, Indices, Points

Flags = NDArray[np.bool_]

HAIR = 0.02  # cm; outlines that are closer than this coincide, and only the nearer is drawn
_CRACK = 3 * HAIR  # a line is not broken for less
_BATCH = 4000  # lines at a time, so that the arrays of their meetings stay in the processor's cache
_SLANT = 7.0  # cm; a slanting line is boxed in lengths that leave no more empty room than this


def ragged(counts: Indices) -> tuple[Indices, Indices]:
    """For rows of these lengths, laid end to end: the row of each entry, and its place in that row."""
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]


@dataclass(frozen=True, eq=False)
class Stretches:
    """Straight stretches on the paper, an entry of each array for each."""

    start: Points
    end: Points
    start_near: Floats  # toward the eye
    end_near: Floats
    first: Floats  # where it starts and ends, going along one bar after another
    last: Floats
    radius: Floats  # of its bar
    rod: Indices

    def __getitem__(self, rows: Indices | Flags | slice) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __add__(self, other: Self) -> Self:
        return type(self)(*(np.concatenate([getattr(it, f.name) for it in (self, other)]) for f in fields(self)))


@dataclass(frozen=True, eq=False)
class Lines(Stretches):
    """Chords in the order of drawing. The pen is lifted where one does not start at the end of the last."""

    bow: Points  # from the middle of the chord to the curve that it stands for
    curve: Indices  # the same for neighbours that may make one straight or one arc

    @cached_property
    def lengths(self) -> Floats:
        return np.abs(self.end - self.start)

    @cached_property
    def farthest(self) -> Floats:
        return np.asarray(np.minimum(self.start_near, self.end_near))

    @cached_property
    def lifts(self) -> Flags:
        apart = (np.abs(self.start[1:] - self.end[:-1]) > HAIR / 10) | (self.rod[1:] != self.rod[:-1])
        return np.concatenate([[True], apart])[: len(self.rod)]

    @cached_property
    def marks(self) -> Floats:
        """How far the pen has gone at the start of each. Lifting it counts as 1."""
        return np.asarray(np.cumsum(self.lengths + self.lifts) - self.lengths)

    def at(self, rows: Indices, marks: Floats) -> Points:
        share = (marks - self.marks[rows]) / self.lengths[rows]
        start = self.start[rows]
        return np.asarray(start + share * (self.end[rows] - start + 4 * (1 - share) * self.bow[rows]))

    def rows_at(self, marks: Floats) -> Indices:
        return np.searchsorted(self.marks, marks, "right") - 1


@dataclass(frozen=True, eq=False)
class Patches(Stretches):
    """Flat pieces inside the steel which together fill its outline, so that what is behind one is hidden."""

    lap: Floats  # where a bar runs into itself, its later stretch lies on top unless it is deeper by this

    @cached_property
    def tree(self) -> tuple[shapely.STRtree, Indices]:
        boxes, rows = _boxes(self.start, self.end, self.radius + HAIR)
        return shapely.STRtree(boxes), rows

    @cached_property
    def nearest(self) -> Floats:
        return np.asarray(np.maximum(self.start_near, self.end_near) + self.lap)

    def over(self, rows: Indices, ends: Points, beside: Flags) -> tuple[Floats, Floats, Floats]:
        """For each pair of ends: the shares between which the patch overlaps them, and its nearness at both."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Ribbons(Patches):
    """Each spans a bar from outline to outline, between two rungs that lie square to the eye."""

    start_rung: Points  # from the centre line to the left outline
    end_rung: Points

    @cached_property
    def _sides(self) -> tuple[Points, Floats]:
        """Its four sides: a point is inside by the real part of its product with the first, less the second."""
        run, spread = self.end - self.start, self.end_rung - self.start_rung
        ways = np.array([run - spread, -run - spread, -self.start_rung, self.end_rung])
        through = np.array([self.start - self.start_rung, self.start + self.start_rung, self.start, self.end])
        turns = np.conj(1j * ways / np.abs(ways))
        return turns, (through * turns).real

    @cached_property
    def _slope(self) -> Points:
        return np.asarray((self.end_near - self.start_near) / (self.end - self.start))

    def over(self, rows: Indices, ends: Points, beside: Flags) -> tuple[Floats, Floats, Floats]:
        low, high = np.zeros(len(rows)), np.ones(len(rows))
        lengthened = np.where(beside, 0.0, HAIR)
        for turn, offset, grown in zip(*self._sides, (HAIR, HAIR, lengthened, lengthened), strict=True):
            low, high = _narrowed(low, high, (ends * turn[rows]).real - (offset[rows] - grown))
        return low, high, self.start_near[rows] + ((ends - self.start[rows]) * self._slope[rows]).real


@dataclass(frozen=True, eq=False)
class Ovals(Patches):
    """Discs about `start`, which may be tilted. `start_near` and `end_near` are at the ends of the short axis."""

    short: Points  # half of that axis, toward its end

    def over(self, rows: Indices, ends: Points, beside: Flags) -> tuple[Floats, Floats, Floats]:
        short, grown = self.short[rows], np.where(beside, -2 * HAIR, HAIR)
        width, local = np.abs(short), (ends - self.start[rows]) / short
        x = local.real * (width / np.maximum(width + grown, 1e-6))
        y = local.imag * (width / (self.radius[rows] + grown))
        dx, dy = x[1] - x[0], y[1] - y[0]
        square = dx * dx + dy * dy
        middle = -(x[0] * dx + y[0] * dy) / square
        half = np.sqrt(np.maximum(middle * middle - (x[0] * x[0] + y[0] * y[0] - 1) / square, 0))
        near = self.start_near[rows] + (local.real + 1) / 2 * (self.end_near - self.start_near)[rows]
        return np.maximum(middle - half, 0), np.minimum(middle + half, 1), near


def showing(
    lines: Lines, covers: tuple[Patches, ...], bounds: tuple[float, ...] | None, least: float
) -> tuple[Floats, Floats]:
    """The marks at which each unbroken run that shows starts and ends. Runs shorter than `least` are left out."""
    if not len(lines.rod):
        return np.empty(0), np.empty(0)
    boxes, boxed = _boxes(lines.start, lines.end, 0.0)
    batches = [slice(n, n + _BATCH) for n in range(0, len(boxes), _BATCH)]
    spans = [_behind(lines, boxes[it], boxed[it], patches) for patches in covers for it in batches]
    spans += _outside(lines, bounds) if bounds else []
    lifts, finish = lines.marks[lines.lifts], lines.marks[-1] + lines.lengths[-1]
    starts = [lifts - 1, np.array([finish]), *(lines.marks[rows] + low * lines.lengths[rows] for rows, low, _ in spans)]
    ends = [lifts, np.array([finish + 1]), *(lines.marks[rows] + high * lines.lengths[rows] for rows, _, high in spans)]
    # Sorted apart, starts and ends still leave the same gaps.
    hides, shows = np.sort(np.concatenate(starts)), np.sort(np.concatenate(ends))
    gaps = hides[1:] > shows[:-1] + 1e-6
    low, high = shows[:-1][gaps], hides[1:][gaps]
    low, high = low[high - low > HAIR], high[high - low > HAIR]
    broken = np.flatnonzero(low[1:] - high[:-1] > _CRACK)
    low, high = np.concatenate([low[:1], low[broken + 1]]), np.concatenate([high[broken], high[-1:]])
    return low[high - low > least], high[high - low > least]


def _behind(
    lines: Lines, boxes: NDArray[np.object_], boxed: Indices, patches: Patches
) -> tuple[Indices, Floats, Floats]:
    """Lines, and the shares of them between which a patch hides them. At one depth the later steel lies on top."""
    tree, patched = patches.tree
    met = tree.query(boxes)
    i, k = boxed[met[0]], patched[met[1]]
    maybe = patches.nearest[k] > lines.farthest[i]
    maybe &= (patches.first[k] >= lines.last[i]) | (patches.last[k] <= lines.first[i])  # not its own step
    i, k = i[kept := np.flatnonzero(maybe)], k[kept]
    reach = 2 * lines.radius[i]
    later = patches.first[k] > lines.last[i] + reach
    beside = ~later & (patches.last[k] >= lines.first[i] - reach)
    low, high, near = patches.over(k, np.array([lines.start[i], lines.end[i]]), beside)
    margin = np.where((patches.rod[k] == lines.rod[i]) & ~beside, patches.lap[k], HAIR)
    ahead = near - np.array([lines.start_near[i], lines.end_near[i]]) + np.where(later, margin, -margin)
    low, high = _narrowed(low, high, ahead)
    hidden = np.flatnonzero(low < high)
    return i[hidden], low[hidden], high[hidden]


def _outside(lines: Lines, bounds: tuple[float, ...]) -> list[tuple[Indices, Floats, Floats]]:
    left, bottom, right, top = bounds
    ends, found = np.array([lines.start, lines.end]), []
    for beyond in (left - ends.real, bottom - ends.imag, ends.real - right, ends.imag - top):
        rows = np.flatnonzero((beyond > 0).any(axis=0))
        found.append((rows, *_narrowed(np.zeros(len(rows)), np.ones(len(rows)), beyond[:, rows])))
    return found


def _narrowed(low: Floats, high: Floats, values: Floats) -> tuple[Floats, Floats]:
    """To the shares at which something that runs evenly between two values is positive."""
    start, end = values
    with np.errstate(divide="ignore", invalid="ignore"):
        zero = start / (start - end)
    return np.where(start < 0, np.maximum(low, zero), low), np.where(end < 0, np.minimum(high, zero), high)


def _boxes(start: Points, end: Points, reach: Floats | float) -> tuple[NDArray[np.object_], Indices]:
    """The diagonals of boxes that hold these stretches, and the stretch of each."""
    run = end - start
    counts = 1 + (np.minimum(np.abs(run.real), np.abs(run.imag)) / _SLANT).astype(np.intp)
    rows, places = ragged(counts)
    step = run / counts
    middles = start[rows] + (places + 0.5) * step[rows]
    half = (np.abs(step.real) / 2 + reach + 1j * (np.abs(step.imag) / 2 + reach))[rows]
    corners = np.column_stack([middles - half, middles + half]).view(np.float64).reshape(-1, 2, 2)
    return np.asarray(shapely.linestrings(corners)), rows
