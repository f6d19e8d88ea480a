"""Makes a tie from the bars that were picked for it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
import shapely

from rebar_studio.errors import require
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.layout import CONTACT, Layout
from rebar_studio.geometry.paths import Straight, cross, dot, xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import PlacedTie, hull, tie_path
from rebar_studio.model.bars import bar_size
from rebar_studio.model.steel import Crosstie, Hooks, Hoop, RoundTie, UStirrup
from rebar_studio.text import msg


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


def facing_bar(layout: Layout, bar: PlacedBar) -> PlacedBar | None:
    """The bar straight across the concrete from this one."""
    offsets = (layout.centres - bar.at) / -bar.outward  # how far across, and how far to the side
    ahead = np.flatnonzero((offsets.real > 8) & (abs(offsets.imag) < 0.175 * offsets.real)).tolist()
    for n in sorted(ahead, key=lambda n: (round(abs(complex(offsets[n]).imag), 1), -offsets[n].real)):
        other = layout.bars[n]
        faces_it = not other.bundled_with and dot(other.outward, bar.outward) < -0.9
        if faces_it and layout.shape.polygon.covers(shapely.LineString([xy(bar.at), xy(other.at)])):
            return other
    return None


def crosstie_ways(layout: Layout, tie: Crosstie) -> Iterator[tuple[int, PlacedTie]]:
    """On either side and either way round, as given first, each with its faults: bars in its way, and cover."""
    sides: tuple[Literal["left", "right"], ...] = ("left", "right") if tie.side == "left" else ("right", "left")
    turned: Hooks = (tie.hooks[1], tie.hooks[0])
    for hooks in dict.fromkeys((tie.hooks, turned)):
        for side in sides:
            way = replace(tie, side=side, hooks=hooks)
            placed = PlacedTie(way, tie_path(way, layout.bar_by_id))
            yield len(layout.overlaps(placed)) + 10 * in_cover(layout, placed), placed


def in_cover(layout: Layout, tie: PlacedTie) -> bool:
    section = layout.section
    least = min([section.cover, *(face.cover for face in section.face_covers)]) + tie.size.radius
    return bool(layout.shape.depths(tie.path.places).min() < least - 0.02)


def side_of(first: complex, second: complex, at: complex) -> Literal["left", "right"]:
    return "left" if cross(second - first, at - first) > 0 else "right"
