"""Where a section's bar patterns put their bars."""

import cmath
import math

from rebar_studio.errors import require
from rebar_studio.geometry.outline import Shape, shape_of
from rebar_studio.geometry.paths import dot, unit
from rebar_studio.geometry.placed import BarRole, PlacedBar, bundled
from rebar_studio.geometry.rows import row_seats, row_width
from rebar_studio.geometry.seats import NO_ROOM, Seat, Seats, around, seats_of, stretches
from rebar_studio.model.bars import bar_size
from rebar_studio.model.forms import spread
from rebar_studio.model.outlines import extent
from rebar_studio.model.section import Section
from rebar_studio.model.steel import (
    Around,
    BarGroup,
    BarRing,
    FaceRow,
    FreeBar,
    Perimeter,
    Row,
    SideBars,
    Variation,
    bar_ids,
)

_AS_PATTERN = Variation("")


def place_bars(section: Section) -> tuple[PlacedBar, ...]:
    shape, seats = shape_of(section.outline), pattern_seats(section)
    varied, bars = {variation.bar: variation for variation in section.variations}, list[PlacedBar]()
    middle = sum(extent(section.outline, 1)) / 2
    for group in sorted(section.bars, key=_rank):
        usual, extra = bar_size(group.size), _extra(group)
        for n, (name, seat) in enumerate(zip(bar_ids(group), seats[group], strict=True)):
            if (own := varied.get(name, _AS_PATTERN)).omitted:
                continue
            size = bar_size(own.size) if own.size else usual
            at, outward = seat.at - seat.outward * (size.radius - usual.radius), seat.outward
            role = _role(section, group, seat, at.imag + own.shift[1] > middle)
            if any(own.shift):
                at += complex(*own.shift)
                outward = _bearing(section, shape, at, role)
            count = own.bundle or group.bundle + (extra[n] if extra else 0)
            bars += bundled(PlacedBar(name, size, at, outward, role), count, own.lap or group.lap, shape)
    return tuple(bars)


def _rank(group: BarGroup) -> tuple[int, int]:
    """The top layers, the bottom layers, any other bars, and then the side bars."""
    if isinstance(group, Row):
        return group.face == "bottom", group.layer
    return 3 if isinstance(group, SideBars) else 2, 0


def _role(section: Section, group: BarGroup, seat: Seat, high: bool) -> BarRole:
    if section.member == "column":
        return "column"
    if isinstance(group, FreeBar):
        side = group.side_bar
    else:
        side = not isinstance(group, BarRing | Perimeter) and abs(seat.outward.imag) < 0.7
    return "side" if side else "top" if high else "bottom"


def _bearing(section: Section, shape: Shape, at: complex, role: BarRole) -> complex:
    """Toward the nearest cover line, or between two that are equally near. A beam's main bars face up or down."""
    if role in ("top", "bottom"):
        return 1j if role == "top" else -1j
    ways = [(face.nearest(at) - at, section.cover_at(n)) for n, face in enumerate(shape.faces)]
    ways.sort(key=lambda way: abs(way[0]) - way[1])
    least = abs(ways[0][0]) - ways[0][1]
    total = sum(unit(way) for way, cover in ways[:2] if way and abs(way) - cover < least + 0.1)
    return unit(total) if abs(total) > 1e-6 else 1j


def pattern_seats(section: Section) -> dict[BarGroup, list[Seat]]:
    """The places of each group, before any variation."""
    seats, shape = row_seats(section), shape_of(section.outline)
    middle = sum(extent(section.outline, 1)) / 2
    for group in section.bars:
        if isinstance(group, FreeBar):
            at = complex(group.x, group.y)
            if group.facing is None:
                outward = _bearing(section, shape, at, _role(section, group, Seat(at, 0), group.y > middle))
            else:
                outward = cmath.rect(1, math.radians(group.facing))
            seats[group] = [Seat(at, outward)]
        elif isinstance(group, FaceRow):
            seats[group] = _face_row(group, seats_of(section, bar_size(group.size)))
        elif not isinstance(group, Row | SideBars):
            room = seats_of(section, bar_size(group.size), group.inset)
            if isinstance(group, Around):
                seats[group] = around(room, group.count)
            else:
                seats[group] = _ring(group, room) if isinstance(group, BarRing) else _perimeter(group, room)
    return seats


def _perimeter(group: Perimeter, room: Seats) -> list[Seat]:
    """Corner bars nest in the bends. The others touch the legs, evenly spaced between the corner bars."""
    room, seats = Seats(room.shape, room.depths, room.bend, room.radius, False), []
    for face in range(4):
        room.require_room(face)
        (start, end), line = room.ends(face), room.line(face)
        bays = (group.along_y if face % 2 else group.along_x) - 1
        seats.append(Seat(start.at, start.outward, face))
        seats += [_on_leg(room, face, line.start, start, end, n / bays, face) for n in range(1, bays)]
    return seats


def _on_leg(room: Seats, face: int, leg: complex, start: Seat, end: Seat, share: float, place: float) -> Seat:
    at, normal = start.at + (end.at - start.at) * share, room.shape.normals[face]
    return Seat(at + normal * dot(leg - at, normal), normal, place + share)


def _extra(group: BarGroup) -> list[int]:
    """How many of a perimeter's extra bars each place takes: corners first, then outward from the faces' ends."""
    if not isinstance(group, Perimeter) or not group.extra:
        return []
    order: list[float] = []
    for face in range(4):
        bays = (group.along_y if face % 2 else group.along_x) - 1
        order += [min(n, bays - n) + face % 2 / 2 + (n > bays / 2) / 4 for n in range(bays)]
    rank = {place: n for n, place in enumerate(sorted(range(group.count), key=order.__getitem__))}
    rounds, rest = divmod(group.extra, group.count)
    return [rounds + (rank[n] < rest) for n in range(group.count)]


def _ring(group: BarRing, room: Seats) -> list[Seat]:
    radius = abs(room.shape.faces[0].start) - room.depths[0]
    require(radius > room.bend + 0.05, NO_ROOM)
    ways = [cmath.rect(1, math.tau * n / group.count) for n in range(group.count)]
    return [Seat(way * (radius - room.radius), way, n / group.count) for n, way in enumerate(ways)]


def _face_row(group: FaceRow, room: Seats) -> list[Seat]:
    room.require_room(group.face)
    (start, end), leg = room.ends(group.face), room.line(group.face).start
    places, inward = max(group.places, group.count), -room.shape.normals[group.face] * group.inset
    bays, seats = places + 1 - sum(group.ends), []
    for index in spread(group.count, places):
        share = (index + (not group.ends[0])) / bays if bays else 0.5
        seat = start if share == 0 else end if share == 1 else _on_leg(room, group.face, leg, start, end, share, 0)
        seats.append(Seat(seat.at + inward, seat.outward, share))
    return seats


def bays_for(length: float, spacing: float) -> int:
    return max(1, math.ceil(length / spacing - 1e-6))


def counts_at_spacing(section: Section, group: BarGroup, spacing: float) -> dict[str, int]:
    """The fewest bars of a pattern that keep to this spacing, under the names of its counts."""
    size = bar_size(group.size)
    if isinstance(group, Row):
        return {"count": bays_for(row_width(section, size), spacing) + 1}
    room = seats_of(section, size, group.inset if isinstance(group, Perimeter | BarRing | Around) else 0.0)
    if isinstance(group, BarRing):
        return {"count": max(3, bays_for(room.lines()[0].length, spacing))}
    if isinstance(group, Around):
        nest = room.bend - room.radius  # the most by which a corner bar stands beyond its bend
        lengths = [part.line.length for part in stretches(room)]
        return {
            "count": sum(max(bays_for(it, max(spacing - nest, 1)), 1 + (it + 2 * nest > spacing)) for it in lengths)
        }

    def bays(face: int) -> int:
        start, end = room.ends(face)
        return bays_for(abs(end.at - start.at), spacing)

    if isinstance(group, FaceRow):
        return {"count": max(1, bays(group.face) - 1 + sum(group.ends))}
    return {"along_x": bays(0) + 1, "along_y": bays(1) + 1}
