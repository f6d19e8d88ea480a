"""The layers and side bars in the web of a rectangular or T section."""

import math
from itertools import pairwise

import numpy as np

from rebar_studio.errors import require
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.placed import UP, bundle_depth
from rebar_studio.geometry.seats import NO_ROOM, Seat, outer_tie
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.forms import spread
from rebar_studio.model.outlines import Rectangle, Tee, extent, web_extent, web_faces
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, BarGroup, Face, FreeBar, Hoop, Row, SideBars, UStirrup, bar_ids
from rebar_studio.records import record


@record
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
        outline, tie = section.outline, outer_tie(section)
        assert isinstance(outline, Rectangle | Tee)
        dt, bend = (tie.diameter, inside_radius(tie, tie=True)) if tie else (0.0, 0.0)
        (left, right), (bottom, top) = web_extent(outline), extent(outline, 1)
        below, east, above, west = (section.cover_at(face) + dt for face in web_faces(outline))
        inside = _Inside(left + west, right - east, bottom + below, top - above, bend, tie)
        radii = [bar_size(group.size).radius for group in section.bars if not isinstance(group, FreeBar)]
        require(min(inside.right - inside.left, inside.top - inside.bottom) > 2 * max([bend, *radii]) + 0.1, NO_ROOM)
        return inside


def layer_gap(outer: BarSize, inner: BarSize, hooked_by: BarSize | None = None) -> float:
    """The clear gap between two layers: 2.5 cm or a diameter, or what the hooks of a stirrup need to pass."""
    gap = max(2.5, outer.diameter, inner.diameter)
    if hooked_by is None:
        return gap
    bend = max(inside_radius(hooked_by, tie=True), outer.radius)
    pitch = bend - outer.radius + math.sqrt(2) * (bend + hooked_by.diameter + inner.radius)
    return max(gap, pitch - outer.radius - inner.radius)


def hook_pitch(size: BarSize, tie: BarSize) -> float:
    """The least pitch in a layer at which the tail of a 135° hook passes the next bar."""
    bend = max(inside_radius(tie, tie=True), size.radius)
    return math.sqrt(2) * (bend + tie.diameter + size.radius) - (bend - size.radius)


def closing_face(inner_top: int, inner_bottom: int) -> Face:
    """Stirrups close at the face with fewer bars behind its outer layer, where opening a gap costs least."""
    return "top" if inner_top <= inner_bottom else "bottom"


def row_seats(section: Section) -> dict[BarGroup, list[Seat]]:
    """Of every row and every group of side bars."""
    if not any(isinstance(group, Row | SideBars) for group in section.bars):
        return {}
    inside = _Inside.of(section)
    seats = _rows(section, inside)
    levels = [seat for own in seats.values() for seat in own]
    low = max((seat.at.imag for seat in levels if seat.outward.imag < 0), default=inside.bottom)
    high = min((seat.at.imag for seat in levels if seat.outward.imag > 0), default=inside.top)
    sides = [group for group in section.bars if isinstance(group, SideBars)]
    return seats | {group: side_seats(group, inside.left, inside.right, low, high) for group in sides}


def row_width(section: Section, size: BarSize) -> float:
    """Between the centres of a layer's end bars."""
    inside = _Inside.of(section)
    return inside.right - inside.left - 2 * max(inside.bend, size.radius)


def _rows(section: Section, inside: _Inside) -> dict[BarGroup, list[Seat]]:
    rows = sorted((group for group in section.bars if isinstance(group, Row)), key=lambda row: row.layer)
    layers = {face: [row for row in rows if row.face == face] for face in FACES}
    outer = [face[0] for face in layers.values() if face]
    across = _outer_positions(section, outer, inside)
    hooked = _hooked_faces(section, layers)
    seats: dict[BarGroup, list[Seat]] = {}
    for face, stack in layers.items():
        edge = inside.top if face == "top" else inside.bottom
        for n, row in enumerate(stack):
            size = bar_size(row.size)
            if n:
                hooked_by = inside.tie if n == 1 and face in hooked else None
                edge -= UP[face] * layer_gap(bar_size(stack[n - 1].size), size, hooked_by)
            edge -= UP[face] * row.inset
            lines = across[stack[0].id]
            if row.count <= len(lines):
                xs = [lines[index] for index in spread(row.count, len(lines))]
            else:
                xs = np.linspace(lines[0], lines[-1], row.count).tolist()
            level, last = edge - UP[face] * size.radius, max(row.count - 1, 1)
            seats[row] = [Seat(complex(x, level), UP[face] * 1j, k / last) for k, x in enumerate(xs)]
            edge -= UP[face] * size.diameter * bundle_depth(row.bundle, row.lap)
    return seats


def _hooked_faces(section: Section, layers: dict[Face, list[Row]]) -> set[Face]:
    """Where the stirrups' hooks need room behind the outer layer."""
    faces = {name: face for face, rows in layers.items() for row in rows[:1] for name in bar_ids(row)}
    usual, hooked = closing_face(*(sum(row.count for row in layers[face][1:]) for face in FACES)), set[Face]()
    for tie in section.ties:
        if isinstance(tie, Hoop | UStirrup):
            hooked.add(faces.get((tie.closing or "") if isinstance(tie, Hoop) else tie.bars[0], usual))
    return hooked or {usual}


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


def side_seats(group: SideBars, left: float, right: float, low: float, high: float) -> list[Seat]:
    """Against legs whose inner faces are at `left` and `right`, evenly spaced between the levels given."""
    radius, seats = bar_size(group.size).radius, []
    for n in range(group.count):
        share = (n // 2 + 1) / (group.per_face + 1)
        x, outward = (right - radius, 1) if n % 2 else (left + radius, -1)
        seats.append(Seat(complex(x, high - (high - low) * share), outward, share + 2 * (n % 2)))
    return seats
