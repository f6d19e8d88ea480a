"""Turns runs of short chords into polylines of few straights and true arcs."""

from collections.abc import Iterator, Sequence

import numpy as np

from rebar_studio.drawing.hidden.hiding import HAIR, Lines, ragged
from rebar_studio.drawing.layers import Layer
from rebar_studio.drawing.primitives import Polyline
from rebar_studio.geometry.paths import Floats, Indices, Points

_MOST_BULGE = 1.01  # half a circle
_FLAT = 0.002  # cm; an arc that rises less is a straight


def traced(
    lines: Lines, low: Floats, high: Floats, layers: Sequence[Layer], tolerance: float
) -> tuple[list[Polyline], list[complex]]:
    """The runs between these marks, on the layers of their rods, and the corners of a box round them."""
    if not len(low):
        return [], []
    firsts, lasts = lines.rows_at(low + 1e-5), lines.rows_at(high - 1e-5)
    run, place = ragged(lasts - firsts + 1)
    rows = firsts[run] + place
    start = np.maximum(lines.marks[rows], low[run])
    end = np.minimum(lines.marks[rows] + lines.lengths[rows], high[run])
    points = np.array([lines.at(rows, marks) for marks in (start, (start + end) / 2, end)])
    changes = np.flatnonzero((place == 0) | (np.diff(lines.curve[rows], prepend=0) != 0))
    knots, bulges = _arcs(points, changes, tolerance)
    bounds = [*np.flatnonzero(place[knots] == 0).tolist(), len(knots)]
    corners, bends, tips = points[0, knots].tolist(), bulges.tolist(), points[2, rows == lasts[run]].tolist()
    strokes = (([*corners[a:b], tip], bends[a:b]) for a, b, tip in zip(bounds, bounds[1:], tips, strict=False))
    box = [complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max)]
    return list(_polylines(strokes, lines.rod[firsts].tolist(), layers)), box


def _arcs(points: Points, knots: Indices, tolerance: float) -> tuple[Indices, Floats]:
    """Halves the spans between knots until each is one arc. `points` are each chord's start, middle and end."""
    spans, done, bulges = np.array([knots, np.append(knots[1:], points.shape[1])]), [], []
    while spans.size:
        first, past = spans
        middle = (first + past) // 2
        start, end = points[0, first], points[2, past - 1]
        chord = np.where(np.abs(end - start) > 1e-9, end - start, 1e-9)
        through = points[(past - first) % 2, middle]
        half = np.angle((end - through) * np.conj(through - start))  # of the arc's sweep
        own, place = ragged(past - first)
        strays = _off_arc((points[:2, first[own] + place] - start[own]) / chord[own], half[own]).max(axis=0)
        worst = np.maximum.reduceat(strays, np.flatnonzero(place == 0)) * np.abs(chord)
        bulge = np.tan(half / 2)
        fits = (past - first == 1) | ((worst <= tolerance) & (np.abs(bulge) <= _MOST_BULGE))
        done.append(first[fits])
        bulges.append(np.where(np.abs(bulge * chord) > 2 * _FLAT, bulge, 0.0)[fits])
        spans = np.concatenate([np.array([first, middle])[:, ~fits], np.array([middle, past])[:, ~fits]], axis=1)
    order = np.argsort(np.concatenate(done))
    return np.concatenate(done)[order], np.concatenate(bulges)[order]


def _off_arc(points: Points, half: Floats) -> Floats:
    """Nearly the distance from the circle through 0 and 1 whose arc between them sweeps twice `half`."""
    x, y = points.real, points.imag
    return np.asarray(np.abs(np.sin(half) * (x * x + y * y - x) - np.cos(half) * y))


def _polylines(
    strokes: Iterator[tuple[list[complex], list[float]]], rods: list[int], layers: Sequence[Layer]
) -> Iterator[Polyline]:
    """A rod's last stroke may lead into its first, since its outline is a ring."""
    own: list[tuple[list[complex], list[float]]] = []
    for stroke, rod, following in zip(strokes, rods, [*rods[1:], -1], strict=True):
        own.append(stroke)
        if following != rod:
            if len(own) > 1 and abs(stroke[0][-1] - own[0][0][0]) < HAIR:
                own.pop()
                own[0] = stroke[0][:-1] + own[0][0], stroke[1] + own[0][1]
            for points, bulges in own:
                closed = len(points) > 2 and abs(points[0] - points[-1]) < HAIR
                bends = tuple(bulges if closed else [*bulges, 0.0]) if any(bulges) else ()
                yield Polyline(layers[rod], tuple(points[:-1] if closed else points), closed, bulges=bends)
            own = []
