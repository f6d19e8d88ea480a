"""Tells the concrete from the other closed lines round some bars: hoops, the cells of a table, the frame."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rebar_studio.files.dxf_in.chains import chained
from rebar_studio.files.dxf_in.tracing import Curve, Dot, line_of
from rebar_studio.geometry.paths import xy
from rebar_studio.model.outlines import GREATEST_SIDE, LEAST_SIDE

LEAST_DOT, GREATEST_DOT = 0.6, 7.0  # cm across
_COVERED = 2.0  # cm; a ring that is nearer to a bar is a tie
_LOOSE, _COVER = 3.5, 10.0  # so is one this near, if another ring lies within a cover of it
_BARE = 15.0  # a ring that is farther from every bar is not their concrete
_MOST_LOOSE = 4000  # lines on a layer, among which crossings are sought


@dataclass(frozen=True, eq=False)
class Ring:
    layer: str
    area: shapely.Polygon
    pieced: bool = False  # from lines that cross or run past its corners

    @cached_property
    def sides(self) -> tuple[float, float]:
        left, bottom, right, top = self.area.bounds
        return right - left, top - bottom

    def suits(self, cm: float) -> bool:
        return all(LEAST_SIDE - 0.01 <= side * cm <= GREATEST_SIDE + 0.01 for side in self.sides)


def is_bar(dot: Dot, cm: float = 1.0) -> bool:
    return LEAST_DOT <= 2 * dot.radius * cm <= GREATEST_DOT


def rings_of(curves: Iterable[Curve], gap: float) -> list[Ring]:
    rings, loose = list[Ring](), defaultdict[str, list[Curve]](list)
    for chain in chained(curves, gap):
        area = shapely.Polygon([xy(at) for at in chain.points]) if chain.closed and len(chain.points) > 3 else None
        if area is not None and area.is_valid:
            rings.append(Ring(chain.layer, area))
        else:
            loose[chain.layer].append(chain)
    for layer, chains in loose.items():
        if len(chains) <= _MOST_LOOSE:
            rings += [Ring(layer, shapely.Polygon(face.exterior), True) for face in _faces(chains)]
    return rings


def _faces(chains: Sequence[Curve]) -> list[shapely.Polygon]:
    lines = np.array([line_of(chain.points) for chain in chains])
    tree, crossings = shapely.STRtree(lines), 0
    for start in range(0, len(lines), 200):
        if (crossings := crossings + tree.query(lines[start : start + 200]).shape[1]) > 20 * _MOST_LOOSE:
            return []
    return list(shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines)))))


def concrete_rings(rings: Iterable[Ring], dots: Iterable[Dot], cm: float) -> dict[Ring, list[Dot]]:
    """Each outline with its bars. `cm` is the length of a unit."""
    bars = [dot for dot in dots if is_bar(dot, cm)]
    if not bars:
        return {}
    centres, radii = shapely.points([xy(bar.centre) for bar in bars]), np.array([bar.radius for bar in bars])
    tree, found, owner = shapely.STRtree(centres), dict[Ring, list[Dot]](), dict[int, Ring]()
    clearances: dict[Ring, float] = {}
    for ring in sorted((it for it in rings if it.suits(cm)), key=lambda it: (it.pieced, it.area.area)):
        held = tree.query(ring.area, "contains").tolist()
        if len({(round(bars[n].centre.real * cm), round(bars[n].centre.imag * cm)) for n in held}) < 2:
            continue
        clear = (shapely.distance(ring.area.exterior, centres[held]) - radii[held]) * cm
        clearances[ring] = float(np.quantile(clear, 0.2, method="lower"))  # a stray circle does not count
        inner = {owner[n] for n in held if n in owner}
        covers = clearances[ring] >= _COVERED and clear.min() <= _BARE
        if covers and all(_is_tie(it, ring, clearances[it], cm) for it in inner):
            found = {it: own for it, own in found.items() if it not in inner} if inner else found
            found[ring] = [bars[n] for n in sorted(held)]
            owner |= dict.fromkeys(held, ring)
    return found


def _is_tie(inner: Ring, outer: Ring, clearance: float, cm: float) -> bool:
    apart = inner.area.exterior.distance(outer.area.exterior) * cm
    return clearance < _LOOSE and 1.5 < apart <= _COVER and outer.area.contains(inner.area)
