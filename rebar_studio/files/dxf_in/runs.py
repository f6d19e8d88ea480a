"""The straight stretches of ties, as centre lines, whether they are drawn with one line or with two."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from rebar_studio.files.dxf_in.bars import nearest_size
from rebar_studio.files.dxf_in.tracing import Curve
from rebar_studio.geometry.paths import cross, dot, unit

MOST_RUNS = 1500
_SHORTEST = 2.0  # cm; a shorter piece belongs to a bend
_THINNEST, _THICKEST = 0.6, 2.0
_CROSSED = 8.0  # the gap that a hook passing over leaves in a line
_HIDDEN = 9.0  # how much more of one edge than of the other a hook may hide


@dataclass(frozen=True, eq=False)
class Run:
    start: complex
    end: complex
    layer: str
    width: float = 0.0  # where the drawing shows it
    chain: Curve | None = None  # the single line that it is part of
    last: bool = True  # at an end of that line

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def way(self) -> complex:
        return unit(self.end - self.start)

    def local(self, at: complex) -> complex:
        """How far along it a point is, and how far to its left."""
        return (at - self.start) / self.way

    def reversed(self) -> "Run":
        return replace(self, start=self.end, end=self.start)


def straights(chain: Curve) -> list[Run]:
    corners = [chain.points[0]]
    for at in chain.points[1:]:
        if len(corners) > 1 and _goes_on(corners[-2], corners[-1], at):
            corners.pop()
        corners += [at] * (at != corners[-1])
    if chain.closed and len(corners) > 3 and _goes_on(corners[-2], corners[0], corners[1]):
        corners = [*corners[1:-1], corners[1]]
    sides = [(a, b) for a, b in pairwise(corners) if abs(b - a) >= _SHORTEST]
    ends = () if chain.closed else (0, len(sides) - 1)
    width = chain.width if _THINNEST <= chain.width <= _THICKEST else 0.0
    return [Run(a, b, chain.layer, width, chain, n in ends) for n, (a, b) in enumerate(sides)]


def _goes_on(a: complex, b: complex, c: complex) -> bool:
    return dot(b - a, c - b) > 0 and abs(cross(unit(b - a), unit(c - b))) < 2e-3


def centre_lines(runs: Sequence[Run], bars: Sequence[complex]) -> list[Run]:
    """Two edges a tie's thickness apart, with no bar between them, become one run."""
    edges = _edges([run for run in runs if not run.width])
    found, paired = list[Run](), set[Run]()
    for _, first, second, run in sorted(_pairs(list(edges), bars), key=lambda pair: pair[0]):
        if first not in paired and second not in paired:
            found.append(run)
            paired |= {first, second}
    used = {part for edge in paired for part in edges[edge]}
    return found + [run for run in runs if run not in used]


def _edges(runs: Sequence[Run]) -> dict[Run, list[Run]]:
    """Pieces that lie in one line are put together again, across the gaps where other steel hides them."""
    edges, left = dict[Run, list[Run]](), sorted(runs, key=lambda run: -run.length)
    starts, ends = (np.array([getattr(run, end) for run in left], dtype=complex) for end in ("start", "end"))
    free = np.ones(len(left), dtype=bool)
    for n, run in enumerate(left):
        if not free[n]:
            continue
        a, b = (starts - run.start) / run.way, (ends - run.start) / run.way
        in_line = np.flatnonzero(free & (abs(a.imag) < 0.03) & (abs(b.imag) < 0.03)).tolist()
        spans = {k: sorted((float(a[k].real), float(b[k].real))) for k in in_line}
        low, high, parts = 0.0, run.length, list[Run]()
        while near := [k for k in spans if free[k] and spans[k][0] < high + _CROSSED and spans[k][1] > low - _CROSSED]:
            low, high = min(low, *(spans[k][0] for k in near)), max(high, *(spans[k][1] for k in near))
            free[near] = False
            parts += [left[k] for k in near]
        edges[Run(run.start + run.way * low, run.start + run.way * high, run.layer)] = parts
    return edges


def _pairs(edges: Sequence[Run], bars: Sequence[complex]) -> Iterator[tuple[tuple[float, ...], Run, Run, Run]]:
    starts, ends = (np.array([getattr(edge, end) for edge in edges], dtype=complex) for end in ("start", "end"))
    for n, edge in enumerate(edges):
        a, b = (starts - edge.start) / edge.way, (ends - edge.start) / edge.way
        beside = (abs(a.imag - b.imag) < 0.04) & (abs(a.imag) >= _THINNEST) & (abs(a.imag) <= _THICKEST)
        for k in (k for k in np.flatnonzero(beside).tolist() if k > n):
            (low, high), off = sorted((float(a[k].real), float(b[k].real))), float(a[k].imag + b[k].imag) / 2
            uneven = max(abs(low), abs(high - edge.length))
            if uneven > _HIDDEN or min(high, edge.length) - max(low, 0) < _SHORTEST:
                continue
            start, end = (edge.start + edge.way * complex(it, off / 2) for it in (min(low, 0), max(high, edge.length)))
            run = Run(start, end, edge.layer, abs(off))
            odd = not nearest_size(run.width)[1]
            if not any(abs((at := run.local(bar)).imag) < run.width / 2 and 0 < at.real < run.length for bar in bars):
                yield (-round(min(high - low, edge.length) / 10), odd, uneven), edge, edges[k], run


def turn(before: complex, after: complex) -> float:
    """In degrees to the left, from -90 to 270."""
    return (math.degrees(cmath.phase(after / before)) + 90) % 360 - 90
