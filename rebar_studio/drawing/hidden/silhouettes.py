"""The parts of single bars that lie behind a cut, and the areas that they cover, hidden or not."""

from collections.abc import Container, Iterable, Iterator, Mapping

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar

_FLAT = 0.01  # cm, within which a stretch lies square to the eye or is seen end on
_ROUND = 10  # chords in a quarter circle


class Silhouettes(Mapping[str, BaseGeometry]):
    """For picking and highlights. Each is made when it is first asked for, so an export pays for none."""

    def __init__(
        self, bars: Mapping[str, Bar], axes: Floats, cuts: Mapping[str, float], cut_only: Container[str]
    ) -> None:
        self._bars, self._axes, self._cuts, self._cut_only = bars, axes, cuts, cut_only
        self._made: dict[str, BaseGeometry] = {}

    def __len__(self) -> int:
        return len(self._bars)

    def __iter__(self) -> Iterator[str]:
        return iter(self._bars)

    def __contains__(self, name: object) -> bool:
        return name in self._bars

    def __getitem__(self, name: str) -> BaseGeometry:
        if name not in self._made:
            self._made[name] = shapely.union_all(list(self._parts(self._bars[name])))
        return self._made[name]

    def _parts(self, bar: Bar) -> Iterator[BaseGeometry]:
        seen, radius, cut = bar.points @ self._axes.T, bar.size.radius, self._cuts[bar.id]
        yield from (shapely.Point(at[:2]).buffer(radius, _ROUND) for at in crossings(seen, cut))
        if bar.id in self._cut_only:
            return
        for strand in behind(seen, cut):
            spread = np.ptp(strand, axis=0)
            line = shapely.Point(strand[0, :2]) if max(spread[:2]) < _FLAT else shapely.LineString(strand[:, :2])
            yield line.simplify(1e-4).buffer(radius, _ROUND, cap_style="flat" if spread[2] <= _FLAT else "round")
        if bar.head and bar.head.centre @ self._axes[2] <= cut:
            yield shapely.MultiPoint(bar.head.rim() @ self._axes[:2].T).convex_hull


def crossings(seen: Floats, cut: float) -> Iterable[Floats]:
    kept = seen[:, 2] <= cut
    return [_between(seen[n], seen[n + 1], cut) for n in np.flatnonzero(kept[:-1] != kept[1:])]


def _between(a: Floats, b: Floats, cut: float) -> Floats:
    return np.asarray(a + (b - a) * (cut - a[2]) / (b[2] - a[2]))


def behind(seen: Floats, cut: float) -> Iterator[Floats]:
    """The stretches of a line that lie behind the cut."""
    kept = seen[:, 2] <= cut
    if kept.all():
        yield seen
        return
    edges = np.flatnonzero(np.diff(np.concatenate([[0], kept, [0]]))).reshape(-1, 2)
    for start, end in edges:
        before = [_between(seen[start - 1], seen[start], cut)] if start else []
        after = [_between(seen[end - 1], seen[end], cut)] if end < len(seen) else []
        yield np.array([*before, *seen[start:end], *after])
