"""The part of an outline that lies beyond a line. Points are measured from the centroid."""

from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.polygon import orient

from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import Floats, Points
from rebar_studio.model.outlines import Circle, Outline
from rebar_studio.records import cached_property, unique

_SIMPSON = np.array([0, 0.5, 1])[:, None, None], np.array([1, 4, 1])[:, None, None] / 6  # exact for cubics


Number = TypeVar("Number", np.float64, np.complex128)


class _Edges(NamedTuple):
    """Seen along some directions, with a row for each."""

    starts: Floats  # levels
    ends: Floats
    across: Floats  # of the starts
    slopes: Floats
    low: Floats  # the least level, and the greatest
    high: Floats


@unique
class Concrete:
    starts: Points  # of the edges, which have the concrete on their left
    ends: Points
    centroid: complex  # in the section's own coordinates
    area: float
    radius: float | None  # of a circle
    sides: tuple[float, float] | None  # of an upright rectangle, along x and y

    def reach(self, towards: Points) -> tuple[Floats, Floats]:
        """The levels of the lowest and the highest fibre, along each direction."""
        if self.radius:
            return np.full(len(towards), -self.radius), np.full(len(towards), self.radius)
        edges = self._seen(towards)
        return edges.low, edges.high

    def beyond(self, towards: Points, levels: Floats) -> tuple[Floats, Points]:
        """The area above each level, and its first moment. One direction may serve for all the levels."""
        if self.radius:
            share, arm = disc_beyond(levels / self.radius)
            return self.area * share, self.area * self.radius * arm * towards
        along, across, weights = self._samples(towards, levels)
        strips = across * weights
        return _summed(strips), _summed(strips * (along + 0.5j * across)) * towards

    def area_beyond(self, towards: Points, levels: Floats) -> Floats:
        if self.radius:
            return self.area * share_beyond(levels / self.radius)
        _, across, weights = self._samples(towards, levels)
        return _summed(across * weights)

    def moments_beyond(self, toward: complex, level: float) -> Floats:
        """The integral of [1, x, y]ᵀ [1, x, y] over the area above a level. A circle is taken as its polygon."""
        v, u, weights = (it.ravel() for it in self._samples(np.array([toward]), np.array([level])))
        terms = np.array([[u, u * v, u**2 / 2], [u * v, u * v**2, u**2 * v / 2], [u**2 / 2, u**2 * v / 2, u**3 / 3]])
        turn = np.array([[1, 0, 0], [0, toward.real, -toward.imag], [0, toward.imag, toward.real]])
        return np.asarray(turn @ (terms @ weights) @ turn.T)

    @cached_property
    def moments(self) -> Floats:
        """Those of the whole."""
        return self.moments_beyond(1, float(self.starts.real.min()))

    def _samples(self, towards: Points, levels: Floats) -> tuple[Floats, Floats, Floats]:
        """Green's theorem turns each integral into one along the edges, to which the cut itself adds nothing."""
        edges, levels = self._seen(towards), levels[:, None]
        first, last = np.maximum(edges.starts, levels), np.maximum(edges.ends, levels)
        along = first + (last - first) * _SIMPSON[0]
        return along, edges.across + edges.slopes * (along - edges.starts), (first - last) * _SIMPSON[1]

    def _seen(self, towards: Points) -> _Edges:
        return _seen_one_way(self, complex(towards[0])) if len(towards) == 1 else _edges(self, towards)


def _edges(concrete: Concrete, towards: Points) -> _Edges:
    start, end = concrete.starts / towards[:, None], concrete.ends / towards[:, None]
    run, levels = end - start, start.real
    slopes = run.imag / np.where(abs(run.real) < 1e-12, 1, run.real)
    return _Edges(levels, end.real, start.imag, slopes, levels.min(axis=1), levels.max(axis=1))


@lru_cache(maxsize=256)
def _seen_one_way(concrete: Concrete, toward: complex) -> _Edges:
    return _edges(concrete, np.array([toward]))


def _summed(samples: NDArray[Number]) -> NDArray[Number]:
    return np.asarray(np.add.reduce(samples, axis=(0, 2)))


def disc_beyond(levels: Floats) -> tuple[Floats, Floats]:
    """The area of a unit circle above each level and its first moment, both over the whole area."""
    share, half_chord = _disc_cut(levels)
    return share, half_chord * half_chord * half_chord * (2 / 3 / np.pi)


def share_beyond(levels: Floats) -> Floats:
    return _disc_cut(levels)[0]


def _disc_cut(levels: Floats) -> tuple[Floats, Floats]:
    level = np.minimum(np.maximum(levels, -1.0), 1.0)
    half_chord = np.sqrt(1.0 - level * level)
    return (np.arccos(level) - level * half_chord) / np.pi, half_chord


@lru_cache(maxsize=512)
def concrete_of(outline: Outline) -> Concrete:
    shape = shape_of(outline)
    radius = outline.diameter / 2 if isinstance(outline, Circle) else None
    centroid = 0j if radius else complex(*shape.polygon.centroid.coords[0])
    polygon = orient(shape.polygon)
    rings = [
        shapely.get_coordinates(it) @ np.array([1, 1j]) - centroid for it in (polygon.exterior, *polygon.interiors)
    ]
    starts, ends = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    sides = shape.box and (shape.box[2] - shape.box[0], shape.box[3] - shape.box[1])
    return Concrete(starts, ends, centroid, shape.area, radius, sides)
