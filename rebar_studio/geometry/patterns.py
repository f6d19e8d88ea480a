"""Where a section's bar patterns put their bars."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from rebar_studio.errors import require
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.outline import shape_of
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.forms import spread
from rebar_studio.model.outlines import breadth, extent
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, BarRing, Face, FreeBar, Perimeter, Row, SideBars, bar_ids
from rebar_studio.text import msg

BarRole = Literal["column", "top", "bottom", "side"]
UP: dict[Face, int] = {"top": 1, "bottom": -1}

# Where the other bars of a bundle lie, in diameters from the first, with outward along +x.
_ROOT3 = math.sqrt(3)
_BUNDLES = {
    1: [],
    2: [-1 + 0j],
    3: [complex(-_ROOT3 / 2, 0.5), complex(-_ROOT3 / 2, -0.5)],
    4: [complex(-_ROOT3 / 2, 0.5), complex(-_ROOT3 / 2, -0.5), complex(-_ROOT3, 0)],
}


@dataclass(frozen=True)
class PlacedBar:
    id: str
    size: BarSize
    at: complex
    outward: complex  # where a tie's bend bears on it
    role: BarRole
    bundled_with: str | None = None  # the first bar of its bundle, unless it is that bar


def place_bars(section: Section) -> tuple[PlacedBar, ...]:
    inside = _Inside.of(section)
    bars = _rows(section, inside)
    for group in section.bars:
        if isinstance(group, Perimeter):
            bars += _perimeter(group, inside)
        elif isinstance(group, BarRing):
            bars += _ring(group, inside)
        elif isinstance(group, FreeBar):
            bars += _free(group, section)
    for group in section.bars:
        if isinstance(group, SideBars):
            bars += side_bars(group, inside.left, inside.right, *_web(bars, inside))
    if section.member == "column":
        return tuple(replace(bar, role="column") for bar in bars)
    return tuple(replace(b, role="top" if b.at.imag > 0 else "bottom") if b.role == "column" else b for b in bars)


@dataclass(frozen=True)
class _Inside:
    """The inner faces of the outer tie."""

    left: float
    right: float
    bottom: float
    top: float
    bend: float
    tie: BarSize | None

    @staticmethod
    def of(section: Section) -> "_Inside":
        tie = max((bar_size(tie.size) for tie in section.ties), key=lambda size: size.diameter, default=None)
        dt, bend = (tie.diameter, inside_radius(tie, tie=True)) if tie else (0.0, 0.0)
        (left, right), (bottom, top) = extent(section.outline, 0), extent(section.outline, 1)
        below, east, above, west = (section.cover_at(face) + dt for face in range(4))
        if section.outline.kind == "circle":
            east = above = west = below
        inside = _Inside(left + west, right - east, bottom + below, top - above, bend, tie)
        patterns = [bar_size(group.size).radius for group in section.bars if not isinstance(group, FreeBar)]
        room = min(inside.right - inside.left, inside.top - inside.bottom)
        problem = msg("The cover and the ties leave no room for the bars in this section")
        require(not patterns or room > 2 * max(bend, *patterns) + 0.1, problem)
        return inside


def _bundle(first: PlacedBar, count: int) -> list[PlacedBar]:
    step = first.outward * first.size.diameter
    return [first] + [
        replace(first, id=f"{first.id}{letter}", at=first.at + offset * step, bundled_with=first.id)
        for letter, offset in zip("bcd", _BUNDLES[count], strict=False)
    ]


def _perimeter(group: Perimeter, inside: _Inside) -> list[PlacedBar]:
    """Corner bars nest in the bends. The others touch the legs, evenly spaced between the corner bars."""
    size = bar_size(group.size)
    bend = max(inside.bend, size.radius)
    nested = bend - (bend - size.radius) / math.sqrt(2)
    left, right, bottom, top = inside.left + nested, inside.right - nested, inside.bottom + nested, inside.top - nested
    corners = [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]
    places: list[tuple[complex, complex]] = []
    order: list[float] = []  # in which places take the extra bars: corners, then outward from the face's ends
    for face, (start, end) in enumerate(pairwise([*corners, corners[0]])):
        normal, bays = -1j * 1j**face, (group.along_y if face % 2 else group.along_x) - 1
        places.append((start, normal * cmath.rect(1, -math.pi / 4)))
        places += [(start + (end - start) * n / bays + normal * (nested - size.radius), normal) for n in range(1, bays)]
        order += [min(n, bays - n) + face % 2 / 2 + (n > bays / 2) / 4 for n in range(bays)]
    rank = {place: n for n, place in enumerate(sorted(range(len(places)), key=order.__getitem__))}
    rounds, rest = divmod(group.extra, group.count)
    return [
        bar
        for n, (name, (at, outward)) in enumerate(zip(bar_ids(group), places, strict=True))
        for bar in _bundle(PlacedBar(name, size, at, outward, "column"), 1 + rounds + (rank[n] < rest))
    ]


def _ring(group: BarRing, inside: _Inside) -> list[PlacedBar]:
    size = bar_size(group.size)
    ways = [cmath.rect(1, math.tau * n / group.count) for n in range(group.count)]
    return [
        bar
        for name, way in zip(bar_ids(group), ways, strict=True)
        for bar in _bundle(PlacedBar(name, size, way * (inside.right - size.radius), way, "column"), group.bundle)
    ]


def _free(group: FreeBar, section: Section) -> list[PlacedBar]:
    at, size = complex(group.x, group.y), bar_size(group.size)
    if section.member == "beam" and not group.side_bar:
        face: Face = "top" if group.y > extent(section.outline, 1)[0] + breadth(section.outline, 1) / 2 else "bottom"
        return _bundle(PlacedBar(group.id, size, at, UP[face] * 1j, face), group.bundle)
    return _bundle(PlacedBar(group.id, size, at, shape_of(section.outline).outward(at), "side"), group.bundle)


def layer_gap(outer: BarSize, inner: BarSize, hooked_by: BarSize | None = None) -> float:
    """The clear gap between two layers: 2.5 cm or a diameter, or what the hooks of a stirrup need to pass."""
    gap = max(2.5, outer.diameter, inner.diameter)
    if hooked_by is None:
        return gap
    bend = max(inside_radius(hooked_by, tie=True), outer.radius)
    pitch = bend - outer.radius + math.sqrt(2) * (bend + hooked_by.diameter + inner.radius)
    return max(gap, pitch - outer.radius - inner.radius)


def closing_face(inner_top: int, inner_bottom: int) -> Face:
    """Stirrups close at the face with fewer bars behind its outer layer, where opening a gap costs least."""
    return "top" if inner_top <= inner_bottom else "bottom"


def _rows(section: Section, inside: _Inside) -> list[PlacedBar]:
    rows = sorted((group for group in section.bars if isinstance(group, Row)), key=lambda row: row.layer)
    layers = {face: [row for row in rows if row.face == face] for face in FACES}
    outer = [face[0] for face in layers.values() if face]
    across = _outer_positions(section, outer, inside)
    closing = closing_face(*(sum(row.count for row in layers[face][1:]) for face in FACES))
    bars = []
    for face, stack in layers.items():
        edge = inside.top if face == "top" else inside.bottom
        for n, row in enumerate(stack):
            size = bar_size(row.size)
            if n:
                hooked_by = inside.tie if n == 1 and face == closing else None
                edge -= UP[face] * layer_gap(bar_size(stack[n - 1].size), size, hooked_by)
            lines = across[stack[0].id]
            if row.count <= len(lines):
                xs = [lines[index] for index in spread(row.count, len(lines))]
            else:
                xs = np.linspace(lines[0], lines[-1], row.count).tolist()
            bars += [
                PlacedBar(name, size, complex(x, edge - UP[face] * size.radius), UP[face] * 1j, face)
                for name, x in zip(bar_ids(row), xs, strict=True)
            ]
            edge -= UP[face] * size.diameter
    return bars


def _outer_positions(section: Section, rows: list[Row], inside: _Inside) -> dict[str, list[float]]:
    """x of the bars in the two outer layers. Bars that a tie's leg joins stand in one vertical line."""
    margin = max([inside.bend, *(bar_size(row.size).radius for row in rows)])  # where the bend leaves the straight
    left, right = inside.left + margin, inside.right - margin
    if len(rows) < 2 or min(row.count for row in rows) < 2:
        return {r.id: np.linspace(left, right, r.count).tolist() if r.count > 1 else [(left + right) / 2] for r in rows}
    lines = _leg_lines(section, *rows)
    # Each bay gets width in proportion to its tighter layer, which makes the least gap as large as it can be.
    needs = [
        max(
            (b[n] - a[n]) * (bar_size(row.size).diameter + layer_gap(*[bar_size(row.size)] * 2))
            for n, row in enumerate(rows)
        )
        for a, b in pairwise(lines)
    ]
    xs = left + (right - left) * np.cumsum([0, *needs]) / sum(needs)
    return {row.id: np.interp(range(row.count), [line[n] for line in lines], xs).tolist() for n, row in enumerate(rows)}


def _leg_lines(section: Section, top: Row, bottom: Row) -> list[tuple[int, int]]:
    """Indices of the top and bottom bars that legs join, from left to right."""
    joined = set()
    for tie in section.ties:
        ups, downs = ([n for n, name in enumerate(bar_ids(row)) if name in tie.bars] for row in (top, bottom))
        if ups and downs:
            joined |= {(ups[0], downs[0]), (ups[-1], downs[-1])}
    lines, last = [(0, 0)], (top.count - 1, bottom.count - 1)
    for line in sorted(joined):
        if all(lines[-1][n] < line[n] < last[n] for n in (0, 1)):
            lines.append(line)
    return [*lines, last]


def _web(bars: list[PlacedBar], inside: _Inside) -> tuple[float, float]:
    """The levels of the innermost bottom and top layers."""
    low = max((bar.at.imag for bar in bars if bar.role == "bottom"), default=inside.bottom)
    return low, min((bar.at.imag for bar in bars if bar.role == "top"), default=inside.top)


def side_bars(group: SideBars, left: float, right: float, low: float, high: float) -> list[PlacedBar]:
    """Against legs whose inner faces are at `left` and `right`, evenly spaced between the levels given."""
    size, bars = bar_size(group.size), []
    for n, name in enumerate(bar_ids(group)):
        y = high - (high - low) * (n // 2 + 1) / (group.per_face + 1)
        x, outward = (right - size.radius, 1) if n % 2 else (left + size.radius, -1)
        bars.append(PlacedBar(name, size, complex(x, y), outward, "side"))
    return bars
