"""Finds the arcs in a line of chords, so that a bend reaches CAD as a true arc."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from rebar_studio.geometry.paths import circumcentre, cross

_TOLERANCE = 0.012  # cm
_GREATEST_TURN = 0.35  # radians between two chords of one arc


def with_bulges(points: Sequence[complex]) -> list[tuple[complex, float]]:
    """Fewer points for the same open line, each with the bulge of the stretch that follows it."""
    found, start = [], 0
    while start < len(points) - 1:
        end = start + 1
        while end + 1 < len(points) and _continues(points[end - 1], points[end], points[end + 1]):
            end += 1
        bulge = None
        while end - start > 2 and (bulge := _bulge(points[start : end + 1])) is None:
            end -= 1
        found.append((points[start], bulge or 0.0))
        start = end if bulge else start + 1
    return [*found, (points[-1], 0.0)]


def _continues(before: complex, at: complex, after: complex) -> bool:
    """Two chords that turn a little, and are short enough to stand for an arc."""
    if at in (before, after):
        return False
    turn = abs(cmath.phase((after - at) / (at - before)))
    return 0 < turn < _GREATEST_TURN and max(abs(after - at), abs(at - before)) * turn / 8 < 2 * _TOLERANCE


def _bulge(points: Sequence[complex]) -> float | None:
    """Of the arc through the first, middle and last points, if all the line lies on it."""
    first, middle, last = points[0], points[len(points) // 2], points[-1]
    a, b = middle - first, last - first
    if abs(cross(a, b)) < 1e-9:
        return None
    half_sweep = cmath.phase((last - middle) / a)
    centre = circumcentre(first, middle, last)
    samples = [*points, *((p + q) / 2 for p, q in pairwise(points))]
    if abs(half_sweep) > 0.6 * math.pi or any(abs(abs(p - centre) - abs(first - centre)) > _TOLERANCE for p in samples):
        return None
    return math.tan(half_sweep / 2)
