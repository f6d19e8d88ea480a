"""The concrete of a section, as the plainest kind of outline that it is."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import cast

import shapely
from shapely.affinity import translate
from shapely.geometry.polygon import orient

from rebar_studio.errors import InputError, require
from rebar_studio.files.dxf_in.rings import Ring, concrete_rings, is_bar, rings_of
from rebar_studio.files.dxf_in.tracing import Curve, Dot, circle_through
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import xy
from rebar_studio.model import limits
from rebar_studio.model.outlines import GREATEST_SIDE, LEAST_SIDE, Circle, Ell, Hollow, Outline, Polygon, Rectangle, Tee
from rebar_studio.text import Message, msg

GAP = 0.05  # cm; ends that are so near meet, and shapes that are so near are the same
_LEAST_HOLE = 7.0


@dataclass(frozen=True)
class Concrete:
    outline: Outline
    origin: complex  # of the outline, in the drawing


def find_concrete(curves: Sequence[Curve], dots: Sequence[Dot], said: list[Message]) -> Concrete:
    rings = rings_of([*curves, *(dot.curve for dot in dots if 2 * dot.radius > _LEAST_HOLE)], GAP)
    ring = _chosen(rings, dots, said)
    holes = _holes(ring, rings, dots)
    if holes:
        said.append(msg("Closed lines in the concrete are taken as holes: {count}", count=len(holes)))
    elif circle := circle_through([complex(*at) for at in ring.area.exterior.coords]):
        return Concrete(Circle(round(2 * circle[1], 1)), circle[0])
    drawn = shapely.Polygon(ring.area.exterior, [hole.exterior for hole in holes])
    area = orient(cast(shapely.Polygon, drawn.simplify(GAP / 2)))
    for found in _plain_shapes(area):
        plain = translate(shape_of(found.outline).polygon, *xy(found.origin))
        if shapely.hausdorff_distance(plain.boundary, area.boundary) <= GAP:
            return found
    return _polygon(area, said)


def _chosen(rings: Sequence[Ring], dots: Sequence[Dot], said: list[Message]) -> Ring:
    if found := concrete_rings(rings, dots, 1.0):
        if len(found) > 1:
            said.append(msg("The region holds {count} outlines with bars. Only the largest is read", count=len(found)))
        ring = max(found, key=lambda it: it.area.area)
        if ring.pieced:
            said.append(msg("The outline is pieced together from lines that cross. Check its shape"))
        if any(_just_round(it, ring) for it in rings):
            said.append(msg("Another closed line lies just outside the outline. Check which of them is the concrete"))
        return ring
    none = msg(
        "The region has no closed outline from {least} to {most} cm across. Check the region, the layers and the units",
        least=LEAST_SIDE,
        most=GREATEST_SIDE,
    )
    require(suited := [ring for ring in rings if ring.suits(1.0)], none)
    ring = max(suited, key=lambda it: (not it.pieced, it.area.area))
    if any(is_bar(dot) and shapely.contains_xy(ring.area, *xy(dot.centre)) for dot in dots):
        said.append(msg("No outline gives the bars a usual cover. The largest is taken: check it"))
    return ring


def _just_round(outer: Ring, inner: Ring) -> bool:
    return all(1 < a - b < 25 for a, b in zip(outer.sides, inner.sides, strict=True)) and outer.area.contains(
        inner.area
    )


def _holes(ring: Ring, rings: Sequence[Ring], dots: Sequence[Dot]) -> list[shapely.Polygon]:
    """On the outline's layer, and clear of the bars, as no tie is."""
    bars, holes = shapely.MultiPoint([xy(dot.centre) for dot in dots if is_bar(dot)]), list[shapely.Polygon]()
    within = ring.area.buffer(-5 if not bars.is_empty else -9.9)
    for other in sorted(rings, key=lambda it: -it.area.area):
        if other.layer == ring.layer and not other.pieced and min(other.sides) >= _LEAST_HOLE:
            clear = bars.is_empty or other.area.distance(bars) > 3.5
            if clear and within.contains(other.area) and not any(hole.intersects(other.area) for hole in holes):
                holes.append(other.area)
    return holes


def _plain_shapes(area: shapely.Polygon) -> Iterator[Concrete]:
    left, bottom, right, top = area.bounds
    width, depth, centre = round(right - left, 2), round(top - bottom, 2), complex(left + right, bottom + top) / 2
    corners = [complex(*at) for ring in shapely.get_rings(area) for at in ring.coords[:-1]]
    yield Concrete(Rectangle(width, depth), centre)
    inner = [at for at in corners if left + 1 < at.real < right - 1 and bottom + 1 < at.imag < top - 1]
    if not inner:
        return
    walls = round(min(at.real for at in inner) - left, 2), round(min(at.imag for at in inner) - bottom, 2)
    for kind in (Ell, Hollow):
        with suppress(InputError):
            yield Concrete(kind(width, depth, *walls), centre)
    foot = [at.real for at in corners if at.imag < bottom + GAP]
    web, flange = round(max(foot) - min(foot), 2), round(top - inner[0].imag, 2)
    for overhang in ("both", "left", "right"):
        with suppress(InputError):
            yield Concrete(Tee(width, depth, web, flange, overhang), complex((min(foot) + max(foot)) / 2, centre.imag))


def _polygon(area: shapely.Polygon, said: list[Message]) -> Concrete:
    left, bottom, right, top = area.bounds
    centre = complex(left + right, bottom + top) / 2
    outer, *holes = (
        tuple((round(x - centre.real, 3), round(y - centre.imag, 3)) for x, y in ring.coords[:-1])
        for ring in shapely.get_rings(area)
    )
    for ring in (outer, *holes):
        limits.require_at_most(msg("The number of points"), ring, limits.RING_POINTS)
    if (count := sum(map(len, (outer, *holes)))) > 12:
        said.append(msg("The outline is taken as {count} straight faces; any arc becomes short faces", count=count))
    outline = Polygon(outer, tuple(holes))
    shape_of(outline)
    return Concrete(outline, centre)
