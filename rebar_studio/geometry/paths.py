"""The centre line of a bent bar: straights and true arcs in a plane."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import cast

import numpy as np
import shapely
from numpy.typing import NDArray

from rebar_studio.records import cached_property, record, unique

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Points = NDArray[np.complex128]
Disc = tuple[int, complex, float]  # its number, its centre and its radius

SAGITTA = 0.004  # cm; the most by which a chord that stands for an arc strays from it
RUN = 5
_HAIR = 1e-9  # so that no point slips between two pieces
_FEW = 40  # points; more are first sifted by the bounds


@record
class Straight:
    start: complex
    end: complex

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def nearest(self, point: complex) -> complex:
        run = self.end - self.start
        return self.start + run * min(1, max(0, ((point - self.start) / run).real)) if run else self.start

    def abreast_of(self, discs: Sequence[Disc]) -> list[int]:
        """Those that it passes through, square to their centres."""
        start, length = self.start, abs(self.end - self.start)
        back = (self.end - start).conjugate() / length if length else 1
        beside = [(n, at.real) for n, point, reach in discs if -reach < (at := (point - start) * back).imag < reach]
        return [n for n, along in beside if -_HAIR < along < length + _HAIR]


@record
class Bend:
    centre: complex
    radius: float
    start_angle: float
    sweep: float  # anticlockwise is positive

    def at(self, share: float) -> complex:
        return self.centre + cmath.rect(self.radius, self.start_angle + share * self.sweep)

    def steps(self, count: int) -> list[complex]:
        """The ends of so many equal parts."""
        centre, radius, start, sweep = self.centre, self.radius, self.start_angle, self.sweep
        return [centre + cmath.rect(radius, start + n / count * sweep) for n in range(1, count + 1)]

    @property
    def start(self) -> complex:
        return self.at(0)

    @property
    def end(self) -> complex:
        return self.at(1)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep)

    def nearest(self, point: complex) -> complex:
        turned = (cmath.phase(point - self.centre) - self.start_angle) * math.copysign(1, self.sweep) % math.tau
        if turned <= abs(self.sweep):
            return self.at(turned / abs(self.sweep))
        return min(self.start, self.end, key=lambda end: abs(end - point))

    def abreast_of(self, discs: Sequence[Disc]) -> list[int]:
        """See `Straight.abreast_of`."""
        centre, radius = self.centre, self.radius
        beside = [(n, at) for n, point, reach in discs if -reach < abs(at := point - centre) - radius < reach]
        if not beside:
            return []
        back, half = cmath.rect(1, -self.start_angle - self.sweep / 2), abs(self.sweep) / 2 + _HAIR
        return [n for n, at in beside if abs(cmath.phase(at * back)) < half]


Piece = Straight | Bend


@unique
class Path:
    pieces: tuple[Piece, ...]

    @property
    def length(self) -> float:
        return sum(piece.length for piece in self.pieces)

    @cached_property
    def bends(self) -> list[Bend]:
        return [piece for piece in self.pieces if isinstance(piece, Bend)]

    @cached_property
    def legs(self) -> list[Straight]:
        """The straights between bends. Hook tails are no legs."""
        return [piece for piece in self.pieces[1:-1] if isinstance(piece, Straight)]

    @cached_property
    def breaks(self) -> Indices:
        """Piece n runs from `points[breaks[n]]` to `points[breaks[n + 1]]`."""
        return np.cumsum([0, *self._counts])

    @cached_property
    def _counts(self) -> tuple[int, ...]:
        return tuple(map(_chords, self.pieces))

    @cached_property
    def points(self) -> Floats:
        """The line as chords: rows of x and y."""
        points = [self.pieces[0].start]
        for piece, count in zip(self.pieces, self._counts, strict=True):
            points += piece.steps(count) if isinstance(piece, Bend) else [piece.end]
        return np.array(points, dtype=complex).view(np.float64).reshape(-1, 2)

    @property
    def places(self) -> Points:
        """The same points, as complex numbers."""
        return self.points.view(np.complex128).ravel()

    @cached_property
    def line(self) -> shapely.LineString:
        return cast(shapely.LineString, shapely.linestrings(self.points))

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.line.bounds

    @cached_property
    def runs(self) -> Indices:
        """The points in rows of `RUN` chords, each within one piece. A short row repeats its last point."""
        return _runs(self._counts)

    def passes_near(self, points: Points, reaches: Floats) -> list[int]:
        """Which points it comes within their reach of. By its true arcs, from which `line` strays by `SAGITTA`.

        It has no kink, so the nearest place to a point is abreast of that point, or is one of its two ends.
        """
        numbers: Sequence[int] = range(len(points))
        if len(points) > _FEW:
            left, bottom, right, top = self.bounds
            at, room = points - complex(left + right, bottom + top) / 2, reaches + 2 * SAGITTA
            close = (abs(at.real) < (right - left) / 2 + room) & (abs(at.imag) < (top - bottom) / 2 + room)
            numbers, points, reaches = close.nonzero()[0].tolist(), points[close], reaches[close]
        discs = list(zip(numbers, points.tolist(), reaches.tolist(), strict=True))
        first, last = self.pieces[0].start, self.pieces[-1].end
        near = [n for n, point, reach in discs if abs(point - first) < reach or abs(point - last) < reach]
        for piece in self.pieces:
            near += piece.abreast_of(discs)
        return sorted(set(near))

    def nearest(self, point: complex) -> complex:
        return min((piece.nearest(point) for piece in self.pieces), key=lambda near: abs(near - point))


@lru_cache(maxsize=1024)
def _runs(counts: tuple[int, ...]) -> Indices:
    rows = [(at, end) for start, end in pairwise(accumulate(counts, initial=0)) for at in range(start, end, RUN)]
    starts, ends = np.array(rows, dtype=np.intp).T
    return np.asarray(np.minimum(starts[:, None] + np.arange(RUN + 1), ends[:, None]))


def _chords(piece: Piece) -> int:
    if isinstance(piece, Straight):
        return 1
    return max(1, math.ceil(abs(piece.sweep) / math.sqrt(8 * SAGITTA / piece.radius)))


class Pen:
    """Draws a path as a bender makes it: so far straight on, then so much of a turn."""

    def __init__(self, start: complex, heading: float) -> None:
        self._at, self._heading = start, heading
        self._pieces: list[Piece] = []

    def forward(self, length: float) -> "Pen":
        if length > 1e-6:
            self._add(Straight(self._at, self._at + cmath.rect(length, self._heading)))
        return self

    def turn(self, sweep: float, radius: float) -> "Pen":
        if abs(sweep) > 1e-9:
            to_centre = self._heading + math.copysign(math.pi / 2, sweep)
            self._add(Bend(self._at + cmath.rect(radius, to_centre), radius, to_centre + math.pi, sweep))
            self._heading += sweep
        return self

    def path(self) -> Path:
        return Path(tuple(self._pieces))

    def _add(self, piece: Piece) -> None:
        self._pieces.append(piece)
        self._at = piece.end


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def circumcentre(a: complex, b: complex, c: complex) -> complex:
    """Of three points that are not in one line."""
    b, c = b - a, c - a
    return a + 1j * (b * abs(c) ** 2 - c * abs(b) ** 2) / (2 * cross(b, c))


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag
