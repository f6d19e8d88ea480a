"""Steel as it is seen from one side of a cut: true thickness, cut bars filled, nearer bars hiding farther ones."""

import math
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.layers import HEAD, STEEL, Layer
from rebar_studio.drawing.primitives import Disc, Polyline
from rebar_studio.geometry.paths import Bend, Floats, Path, xy
from rebar_studio.joints.bars import Bar, Head

_FLAT = 0.01  # cm of depth, within which a stretch lies square to the eye
_HAIR = 0.004  # cm; outlines that coincide differ by no more than this
_WIDE, _STRETCH = 20.0, 8.0  # cm: a radius beyond that of hooks, and the lengths into which such a bend is cut
_ROUND = 10  # chords in a quarter circle


@dataclass(frozen=True, eq=False)
class Camera:
    """Looks square at a cutting plane. What lies nearer the eye than `cut` is taken away."""

    right: Floats
    up: Floats
    cut: float = np.inf

    @cached_property
    def toward(self) -> Floats:
        return np.asarray(np.cross(self.right, self.up), dtype=float)

    def see(self, points: Floats) -> Floats:
        """Rows of x, y and nearness."""
        return np.asarray(points @ np.array([self.right, self.up, self.toward]).T)

    def point(self, point: Floats | Sequence[float]) -> complex:
        return complex(np.dot(point, self.right), np.dot(point, self.up))


@dataclass(frozen=True, eq=False)
class Picture:
    items: tuple[Polyline | Disc, ...]
    shapes: dict[str, BaseGeometry]  # each bar's whole silhouette, hidden or not
    visible: dict[str, BaseGeometry]  # the part of it that shows


@dataclass(frozen=True, eq=False)
class _Part:
    """A stretch of one bar that lies at much the same distance from the eye."""

    name: str
    layer: Layer
    shape: BaseGeometry
    nearness: float
    disc: Disc | None = None


def project(
    bars: Sequence[Bar], camera: Camera, window: BaseGeometry | None = None, cut_only: Container[str] = ()
) -> Picture:
    """Outlines stop at the edge of `window`, so that a bar which runs on is drawn open."""
    parts = [part for bar in bars for part in _parts(bar, camera, bar.id in cut_only)]
    shown = _visible(parts)
    items: list[Polyline | Disc] = []
    shapes: dict[str, list[BaseGeometry]] = {}
    visible: dict[str, list[BaseGeometry]] = {}
    by_id = {bar.id: bar for bar in bars}
    for (name, layer), group in groupby(zip(parts, shown, strict=True), key=lambda it: (it[0].name, it[0].layer)):
        own = list(group)
        whole = shapely.union_all([part.shape for part, _ in own])
        seen = shapely.union_all([region for _, region in own])
        shapes.setdefault(name, []).append(whole)
        visible.setdefault(name, []).append(seen)
        items += [part.disc for part, _ in own if part.disc]
        if seen.area > _HAIR and not all(part.disc for part, _ in own):
            lines = whole.boundary if layer is HEAD else _with_closing(whole, by_id[name], camera)
            if seen.area < whole.area - 1e-6:
                lines = lines.intersection(seen.buffer(_HAIR, 1))
            items += polylines(lines.intersection(window) if window else lines, layer)
    return Picture(
        tuple(items),
        {name: shapely.union_all(own) for name, own in shapes.items()},
        {name: shapely.union_all(own) for name, own in visible.items()},
    )


def polylines(lines: BaseGeometry, layer: Layer) -> Iterator[Polyline]:
    strokes = [part for part in shapely.get_parts(shapely.get_parts(lines)) if isinstance(part, shapely.LineString)]
    for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString([s for s in strokes if not s.is_empty]))):
        if line.length > 0.05:
            points = tuple(complex(x, y) for x, y in line.simplify(1e-4).coords)
            yield Polyline(layer, points[:-1] if line.is_closed else points, line.is_closed)


def _visible(parts: Sequence[_Part]) -> list[BaseGeometry]:
    shapes = np.array([part.shape for part in parts], dtype=object)
    tree, covers, shown = shapely.STRtree(shapes), shapely.buffer(shapes, _HAIR / 2, quad_segs=1), list(shapes)
    done = np.zeros(len(parts), bool)  # nearer, and not itself wholly hidden
    for n in sorted(range(len(parts)), key=lambda n: -parts[n].nearness):
        near = tree.query(shapes[n])
        over = [k for k in near[done[near]] if (parts[k].name, parts[k].layer) != (parts[n].name, parts[n].layer)]
        for k in sorted(over, key=lambda k: parts[k].nearness) if parts[n].disc is None else ():
            if (rest := shown[n].difference(covers[k])).is_empty or rest.area < _HAIR:
                shown[n] = shapely.Polygon()
                break
            shown[n] = rest
        done[n] = not shown[n].is_empty
    return shown


def _with_closing(whole: BaseGeometry, bar: Bar, camera: Camera) -> BaseGeometry:
    """Where a hoop closes, its last hook is drawn over its first."""
    seen = camera.see(bar.points)
    if bar.role not in ("hoop", "stirrup") or len(bar.path.pieces) < 7 or np.ptp(seen[:, 2]) > _FLAT:
        return whole.boundary
    first, last = (
        shapely.LineString(points[:, :2]).buffer(bar.size.radius, _ROUND, cap_style="flat")
        for points in (seen[: bar.path.breaks[3] + 1], seen[bar.path.breaks[-4] :])
    )
    return shapely.GeometryCollection([whole.boundary, last.boundary.intersection(first.buffer(-5 * _HAIR))])


def _parts(bar: Bar, camera: Camera, cut_only: bool) -> Iterator[_Part]:
    layer, radius, seen = STEEL[bar.role], bar.size.radius, camera.see(bar.points)
    for crossing in crossings(seen, camera.cut):
        centre = complex(crossing[0], crossing[1])
        shape = shapely.Point(xy(centre)).buffer(radius, _ROUND)
        yield _Part(bar.id, layer, shape, camera.cut + 1, Disc(layer, centre, radius))
    if cut_only:
        return
    flat = np.ptp(seen[:, 2]) <= _FLAT
    for start, end in [(0, len(seen) - 1)] if flat else pairwise(_stretches(bar.path)):
        for strand in behind(seen[start : end + 1], camera.cut):
            is_cut = seen[:, 2].max() > camera.cut and strand[:, 2].max() > camera.cut - 1e-9
            if not is_cut or np.ptp(strand[:, :2], axis=0).max() >= _FLAT:  # else its disc is all that shows
                yield _part(bar.id, layer, strand, radius, camera.cut)
    if bar.head and camera.see(bar.head.centre)[2] <= camera.cut:
        yield _head(bar.id, bar.head, camera)


def _stretches(path: Path) -> list[int]:
    """The points between its pieces. A round hoop passes behind one bar after another, so it is cut shorter."""
    stops = [0]
    for piece, end in zip(path.pieces, path.breaks[1:].tolist(), strict=True):
        count = math.ceil(piece.length / _STRETCH) if isinstance(piece, Bend) and piece.radius > _WIDE else 1
        stops += np.linspace(stops[-1], end, count + 1)[1:].round().astype(int).tolist()
    return stops


def _part(name: str, layer: Layer, strand: Floats, radius: float, cut: float) -> _Part:
    spread, depths = np.ptp(strand, axis=0), strand[:, 2]
    if max(spread[:2]) < _FLAT:  # seen end on
        centre = complex(strand[0, 0], strand[0, 1])
        return _Part(name, layer, shapely.Point(xy(centre)).buffer(radius, _ROUND), min(float(depths.max()), cut))
    line = shapely.LineString(strand[:, :2]).simplify(1e-4)
    shape = line.buffer(radius, _ROUND, cap_style="flat" if spread[2] <= _FLAT else "round")
    return _Part(name, layer, shape, float(depths.mean()))


def _head(name: str, head: Head, camera: Camera) -> _Part:
    seen = camera.see(head.rim())
    return _Part(name, HEAD, shapely.MultiPoint(seen[:, :2]).convex_hull, float(seen[:, 2].max()) + _FLAT)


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
