"""Makes a tie from the bars that were picked for it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal

import numpy as np
import shapely

from rebar_studio.errors import InputError, require
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.layout import CONTACT, Layout
from rebar_studio.geometry.paths import Points, Straight, cross, dot, unit, xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.support import chains
from rebar_studio.geometry.ties import PlacedTie, hull, tie_path
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import web_extent
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie, Hoop, RoundTie, UStirrup
from rebar_studio.text import msg

_SKEW = 0.175  # a crosstie leans by at most 10°
_TAPER = 0.64  # and joins faces that are within 50° of parallel


def turning_bars(size: str, bars: Sequence[PlacedBar]) -> list[PlacedBar]:
    """Those at which a tie round them all must bend, anticlockwise from the top left. It only passes the others."""
    bend, by_id = inside_radius(bar_size(size), tie=True), {bar.id: bar for bar in bars}
    ring = hull(replace(bar, at=bar.at - bar.outward * max(0.0, bend - bar.size.radius)) for bar in hull(bars))
    for bar in list(ring):
        n = ring.index(bar)
        if (
            len(ring) > 2
            and abs(Straight(ring[n - 1].at, ring[(n + 1) % len(ring)].at).nearest(bar.at) - bar.at) < CONTACT
        ):
            ring.remove(bar)
    require(len(ring) > 2, msg("A closed tie needs three bars or more that are not in one line"))
    first = max(range(len(ring)), key=lambda n: round(ring[n].at.imag - ring[n].at.real / 2, 3))
    return [by_id[bar.id] for bar in ring[first:] + ring[:first]]


def hoop_round(name: str, size: str, bars: Sequence[PlacedBar]) -> Hoop:
    return Hoop(name, size, tuple(bar.id for bar in turning_bars(size, bars)))


def stirrup_round(name: str, size: str, bars: Sequence[PlacedBar]) -> UStirrup:
    """Open at the top, from its left end round to its right."""
    ring = turning_bars(size, bars)
    require(len(ring) > 3, msg("A U stirrup needs four corner bars"))
    first = max(range(len(ring)), key=lambda n: (ring[n].at + ring[n - 1].at).imag)
    return UStirrup(name, size, tuple(bar.id for bar in ring[first:] + ring[:first]))


def cap_of(name: str, stirrup: UStirrup) -> Crosstie:
    return Crosstie(name, stirrup.size, (stirrup.bars[0], stirrup.bars[-1]), (135, 90), "left")


def round_tie(name: str, size: str, bars: Sequence[PlacedBar], kind: Literal["circular-hoop", "spiral"]) -> RoundTie:
    ring = hull(bars)
    require(len(ring) > 2, msg("A closed tie needs three bars or more that are not in one line"))
    return RoundTie(name, size, tuple(bar.id for bar in ring), kind)


def diamond_bars(bars: Sequence[PlacedBar]) -> list[PlacedBar]:
    """The bar nearest the middle of each side."""
    return _nearest_to_sides(bars, None)


def octagon_bars(bars: Sequence[PlacedBar], corner: float | None = None) -> list[PlacedBar]:
    """On each side, the bars nearest `corner` from its ends: a third of the shorter side, if that is not given."""
    xs, ys = [bar.at.real for bar in bars], [bar.at.imag for bar in bars]
    return _nearest_to_sides(bars, corner or min(max(xs) - min(xs), max(ys) - min(ys)) / 3)


def _nearest_to_sides(bars: Sequence[PlacedBar], corner: float | None) -> list[PlacedBar]:
    found = []
    for way in (1, 1j, -1, -1j):
        along = [dot(bar.at, way * 1j) for bar in bars]
        low, high, out = min(along), max(along), max(dot(bar.at, way) for bar in bars)
        for stop in [(low + high) / 2] if corner is None else [low + corner, high - corner]:
            target, middle = way * complex(out, stop), way * complex(out, (low + high) / 2)
            found.append(min(bars, key=lambda bar: (round(abs(bar.at - target), 1), round(abs(bar.at - middle), 3))))
    return found


def web_bars(section: Section, bars: Iterable[PlacedBar]) -> list[PlacedBar]:
    """All of a column's bars, or a beam's without those in its flange."""
    left, right = web_extent(section.outline)
    return [bar for bar in bars if section.member == "column" or left < bar.at.real < right]


def crosstie_ends(bars: Iterable[PlacedBar]) -> tuple[str, ...]:
    """From the top or the left, so that parallel crossties run the same way."""
    return tuple(bar.id for bar in sorted(bars, key=lambda bar: round(bar.at.real - 2 * bar.at.imag, 3)))


def opposite_bar(layout: Layout, name: str) -> str:
    if bar := facing_bar(layout, layout.bar_by_id[name]):
        return bar.id
    raise InputError(msg("No bar stands straight across from this one. Click the other bar"))


def facing_bar(layout: Layout, bar: PlacedBar) -> PlacedBar | None:
    """The bar straight across the concrete from this one."""
    return min(facing_bars(layout, bar), key=lambda found: round(found[0], 1), default=(0.0, None))[1]


def facing_bars(layout: Layout, bar: PlacedBar) -> Iterator[tuple[float, PlacedBar]]:
    """For each face that a bar stands at, the bar most squarely across from it, and how far that is out of square.

    Between faces that taper, square is at the same angle to both.
    """
    others, places, normals = _standings(layout)
    for normal in (normal for other, normal in zip(others, normals.tolist(), strict=True) if other.id == bar.id):
        offsets = (places - bar.at) * np.exp(-1j * np.angle(normals - normal))  # how far across, and to the side
        against = (normals / normal).real  # -1 straight across a circle, or between parallel faces
        facing = (against < -_TAPER) & (offsets.real > 8) & (abs(offsets.imag) < _SKEW * offsets.real)
        found = [(abs(offset.imag), offset.real, n) for n, offset in enumerate(offsets.tolist()) if facing[n]]
        for skew, _, n in sorted(found, key=lambda it: (round(it[0], 1), round(against[it[2]], 6), it[1])):
            if layout.shape.polygon.covers(shapely.LineString([xy(bar.at), xy(others[n].at)])):
                yield skew, others[n]
                break


@lru_cache(maxsize=4)
def _standings(layout: Layout) -> tuple[list[PlacedBar], Points, Points]:
    """Each bar of the perimeter and each side bar, its centre, and the way that it faces. A corner bar comes twice."""
    outer = [bundle.first for chain in chains(layout) for bundle in chain.bundles]
    outer += [bar for bar in layout.bars if bar.role == "side" and not bar.bundled_with]
    found = [(bar, normal) for bar in outer for normal in _ways_out(layout, bar)]
    places, normals = np.array([(bar.at, normal) for bar, normal in found], dtype=complex).reshape(-1, 2).T
    return [bar for bar, _ in found], places, normals


def _ways_out(layout: Layout, bar: PlacedBar) -> list[complex]:
    shape = layout.shape
    if bar.role != "column" or not shape.normals:
        return [bar.outward]
    beyond = [abs(face.nearest(bar.at) - bar.at) - layout.section.cover_at(n) for n, face in enumerate(shape.faces)]
    return [normal for normal, own in zip(shape.normals, beyond, strict=True) if own < min(beyond) + 1]


def crosstie_ways(layout: Layout, tie: Crosstie) -> Iterator[tuple[float, PlacedTie]]:
    """On either side and either way round, as given first, each with its faults: bars in its way, and cover."""
    for turned in dict.fromkeys((tie, tie.end_for_end())):
        for way in (turned, turned.other_side()):
            placed = PlacedTie(way, tie_path(way, layout.bar_by_id))
            yield harm_of(layout, placed) + _slips(layout, way) / 1000, placed


def harm_of(layout: Layout, tie: PlacedTie) -> int:
    return len(layout.overlaps(tie)) + 10 * in_cover(layout, tie)


def _slips(layout: Layout, tie: Crosstie) -> bool:
    first, second = (layout.bar_by_id[name] for name in tie.bars)
    return (tie.hooks[0] == 90 and faces_aside(first, second)) or (tie.hooks[1] == 90 and faces_aside(second, first))


def faces_aside(bar: PlacedBar, other: PlacedBar) -> bool:
    """As one at an inner corner does. The 90° hook of a crosstie from the other bar would not reach round it."""
    return abs(dot(bar.outward, unit(bar.at - other.at))) < 0.8


def in_cover(layout: Layout, tie: PlacedTie) -> bool:
    least = min(layout.section.covers) + tie.size.radius
    return bool(layout.shape.depths(tie.path.places).min() < least - 1e-6)


def side_of(first: complex, second: complex, at: complex) -> Literal["left", "right"]:
    return "left" if cross(second - first, at - first) > 0 else "right"
