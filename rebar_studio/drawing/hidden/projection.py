"""Steel as it is seen from one side of a cut: true thickness, cut bars filled, nearer bars hiding farther ones."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.contours import Contours
from rebar_studio.drawing.hidden.hiding import HAIR, ragged, showing
from rebar_studio.drawing.hidden.rods import Rods
from rebar_studio.drawing.hidden.silhouettes import Silhouettes
from rebar_studio.drawing.hidden.tracing import traced
from rebar_studio.drawing.primitives import Disc, Polyline
from rebar_studio.geometry.paths import xy
from rebar_studio.joints.bars import Bar

_SPOT_PITCH, _LEAST_SPOT = 6.0, 0.5  # cm: between spots, and the shortest stretch that a leader can point at


@dataclass(frozen=True, eq=False)
class Picture:
    items: tuple[Polyline | Disc, ...]
    shapes: Mapping[str, BaseGeometry]  # each bar's whole silhouette, hidden or not
    box: Box
    all_spots: Callable[[], Mapping[str, list[complex]]]

    def spots(self, names: Iterable[str]) -> list[complex]:
        """For a leader to touch: the centres of these bars where they are cut, and along them where they show."""
        found = self.all_spots()
        return [spot for name in names for spot in found.get(name, ())]


@dataclass(frozen=True)
class Detail:
    stray: float  # cm, of a line from the curve that it stands for
    least: float  # cm; a shorter glimpse of an outline is left out


_EXACT = Detail(HAIR, 5 * HAIR)


def project(
    bars: Sequence[Bar],
    camera: Camera,
    window: shapely.Polygon | None = None,
    cut_only: Container[str] = (),
    uncut: Container[str] = (),
    detail: Detail = _EXACT,
) -> Picture:
    """Outlines stop at the edge of `window`, a rectangle, so that a bar which runs on is drawn open.

    Bars in `cut_only` show only where they are cut, and those in `uncut` are drawn whole.
    """
    if not bars:
        return Picture((), {}, Box(0, 0), dict)
    levels = {bar.id: np.inf if bar.id in uncut else camera.cut for bar in bars}
    rods, bounds = Rods(bars, camera.axes, levels, cut_only), window.bounds if window else None
    contours, cuts = Contours(rods, detail.stray), _cuts(rods)
    runs = showing(contours.outlines, contours.covers, bounds, detail.least)
    lines, corners = traced(contours.outlines, *runs, [rod.layer for rod in rods.each], detail.stray / 2)
    discs = {(round(it.centre.real, 2), round(it.centre.imag, 2), it.radius): it for _, it in cuts}
    there = [*(bar for bar, _ in cuts), *(rods.each[n].bar for n in contours.rods_drawn)]
    shapes = Silhouettes({bar.id: bar for bar in there}, camera.axes, levels, cut_only)

    @cache
    def all_spots() -> dict[str, list[complex]]:
        found: dict[str, list[complex]] = {}
        for bar, spot in [*((bar, disc.centre) for bar, disc in cuts), *_spots(rods, contours, bounds)]:
            found.setdefault(bar.id, []).append(spot)
        return found

    corners += [at for disc in discs.values() for box in [disc.box] for at in (box.low, box.high)]
    return Picture((*lines, *discs.values()), shapes, Box.around(corners or [0]), all_spots)


def _cuts(rods: Rods) -> list[tuple[Bar, Disc]]:
    cut = [rods.each[n] for n in rods.rod[rods.crossings.astype(np.intp)].tolist()]
    centres = rods.between(rods.at, rods.crossings).tolist()
    return [(rod.bar, Disc(rod.layer, centre, rod.radius)) for rod, centre in zip(cut, centres, strict=True)]


def _spots(rods: Rods, contours: Contours, bounds: tuple[float, ...] | None) -> Iterator[tuple[Bar, complex]]:
    lines = contours.centre_lines
    low, high = showing(lines, contours.covers, bounds, _LEAST_SPOT)
    counts = np.ceil((high - low) / _SPOT_PITCH).astype(np.intp)
    run, place = ragged(counts)
    marks = low[run] + (place + 0.5) * ((high - low) / counts)[run]
    rows = lines.rows_at(marks)
    return zip([rods.each[n].bar for n in lines.rod[rows].tolist()], lines.at(rows, marks).tolist(), strict=True)


def body_of(picture: Picture, concrete: BaseGeometry) -> BaseGeometry:
    """The concrete, and any steel that stands out of it in this view."""
    corners = [it.points if isinstance(it, Polyline) else it.box.corners for it in picture.items]
    points = np.array([at for own in corners for at in own], dtype=complex)
    owners = np.repeat(np.arange(len(corners)), [len(own) for own in corners])
    shapely.prepare(around := concrete.buffer(0.1, 1))
    outside = np.unique(owners[~shapely.intersects_xy(around, points.real, points.imag)])
    if not outside.size:
        return concrete
    steel = (picture.items[n] for n in outside)
    hulls = [
        shapely.MultiPoint(list(map(xy, it.traced if isinstance(it, Polyline) else it.box.corners))) for it in steel
    ]
    return shapely.union_all([concrete, *shapely.buffer(shapely.convex_hull(hulls), 0.1, quad_segs=1)])
