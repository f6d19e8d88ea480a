"""Least distances in space, for many pairs at once."""

import math

import numpy as np

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Head


def _dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("...i,...i->...", first, second))


def nearest_points(a: Floats, b: Floats, c: Floats, d: Floats) -> tuple[Floats, Floats]:
    """The nearest points of segments ab and cd. A segment may have no length."""
    first, second, between = b - a, d - c, a - c
    length1, length2 = _dot(first, first) + 1e-30, _dot(second, second) + 1e-30
    both, along1, along2 = _dot(first, second), _dot(first, between), _dot(second, between)
    skew = length1 * length2 - both**2
    parallel = skew <= 1e-12 * length1 * length2
    # Parallel segments are equally near all along their overlap, so any start on the first will do.
    share1 = np.where(parallel, 0.5, (both * along2 - length2 * along1) / np.where(parallel, 1, skew)).clip(0, 1)
    share2 = ((both * share1 + along2) / length2).clip(0, 1)
    share1 = ((both * share2 - along1) / length1).clip(0, 1)
    return a + share1[..., None] * first, c + share2[..., None] * second


def segment_distances(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
    first, second = nearest_points(a, b, c, d)
    return np.sqrt(_dot(first - second, first - second))


def head_distances(head: Head, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """From each segment ab to a head, negative inside it, and the point of the segment that is nearest.

    The distance is convex along a segment, so narrowing a grid round its least value finds the minimum.
    """
    low, width, rows = np.zeros(len(a)), 1.0, np.arange(len(a))
    for _ in range(6):
        shares = (low[:, None] + np.linspace(0, width, 17)).clip(0, 1)
        points = a[:, None] + shares[..., None] * (b - a)[:, None]
        offsets = points - head.centre
        along = np.abs(offsets[..., head.axis]) - head.thickness / 2
        across = np.hypot(offsets[..., head.axis - 1], offsets[..., head.axis - 2]) - head.radius
        distances = np.hypot(along.clip(0), across.clip(0)) + np.maximum(along, across).clip(None, 0)
        best = distances.argmin(axis=1)
        low, width = shares[rows, best] - width / 16, width / 8
    return distances[rows, best], points[rows, best]


def head_overlap(first: Head, second: Head) -> float:
    """How far two heads must part to clear each other; zero or less where they are clear."""
    apart = np.abs(first.centre - second.centre)
    if first.axis == second.axis:
        across = math.hypot(apart[first.axis - 1], apart[first.axis - 2])
        along = (first.thickness + second.thickness) / 2 - float(apart[first.axis])
        return min(first.radius + second.radius - across, along)
    # Each head is widest, along the third axis, where the other's slab comes nearest to its own centre.
    off1 = max(0.0, float(apart[second.axis]) - second.thickness / 2)
    off2 = max(0.0, float(apart[first.axis]) - first.thickness / 2)
    into = min(first.radius - off1, second.radius - off2)
    if into <= 0:
        return into
    widths = math.sqrt(first.radius**2 - off1**2) + math.sqrt(second.radius**2 - off2**2)
    return min(into, widths - float(apart[3 - first.axis - second.axis]))
