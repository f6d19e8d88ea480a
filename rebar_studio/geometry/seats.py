"""Where a bar rests against the outer tie: along a face, or nested in the bend at a corner."""

import math
from collections import defaultdict
from functools import lru_cache

from rebar_studio.errors import InputError
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.outline import Shape, shape_of
from rebar_studio.geometry.paths import Bend, Piece, Straight, cross, dot, unit
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.outlines import face_count
from rebar_studio.model.section import Section
from rebar_studio.records import record
from rebar_studio.text import msg

NO_ROOM = msg("The cover and the ties leave no room for the bars in this section")
_CROWDED = 8.0  # cm; a further bar this near a corner bar would only crowd it


@record
class Seat:
    at: complex
    outward: complex
    place: float = 0.0  # along its pattern, so that ties can find the bar again when the count changes


def outer_tie(section: Section) -> BarSize | None:
    sizes = {tie.size for tie in section.ties} or set(filter(None, [section.tie_size]))
    return max(map(bar_size, sizes), key=lambda size: size.diameter, default=None)


def cover_line(section: Section) -> list[Piece]:
    """Where the outside of the ties should lie."""
    shape = shape_of(section.outline)
    return Seats(shape, tuple(map(section.cover_at, range(len(shape.faces)))), 0.0, 0.0, False).lines()


def seats_of(section: Section, size: BarSize, inset: float = 0.0) -> "Seats":
    tie = outer_tie(section)
    dt, bend = (tie.diameter, inside_radius(tie, tie=True)) if tie else (0.0, 0.0)
    depths = tuple(section.cover_at(face) + dt + inset for face in range(face_count(section.outline)))
    return Seats(shape_of(section.outline), depths, max(bend, size.radius), size.radius, section.member == "beam")


@record
class Seats:
    shape: Shape
    depths: tuple[float, ...]  # of the tie's inside, from each face
    bend: float
    radius: float  # of the bar
    in_beam: bool  # whose corner bars stay level with their layer

    def centre(self, face: int) -> complex:
        """Of the bend at the end of a face."""
        after = self.shape.following[face]
        a, b = self.shape.normals[face], self.shape.normals[after]
        first, second = self.depths[face] + self.bend, self.depths[after] + self.bend
        if abs(cross(a, b)) < 0.02:
            return self.shape.faces[face].end - a * max(first, second)
        return self.shape.faces[face].end + 1j * (first * b - second * a) / cross(a, b)

    def corner(self, face: int) -> Seat:
        """At the end of a face."""
        normals = self.shape.normals[face], self.shape.normals[self.shape.following[face]]
        flattest = max(normals, key=lambda normal: abs(normal.imag))
        outward = flattest if self.in_beam and abs(flattest.imag) > 0.7 else unit(sum(normals) + 1e-12)
        return Seat(self.centre(face) + outward * (self.bend - self.radius), outward)

    def ends(self, face: int) -> tuple[Seat, Seat]:
        return self.corner(self.shape.following.index(face)), self.corner(face)

    def line(self, face: int) -> Straight:
        """Of the centres of bars that touch the leg along a face, from one bend to the next."""
        out = self.shape.normals[face] * (self.bend - self.radius)
        return Straight(self.centre(self.shape.following.index(face)) + out, self.centre(face) + out)

    def lines(self) -> list[Piece]:
        if isinstance(face := self.shape.faces[0], Bend):
            return [Bend(0, max(face.radius - self.depths[0] - self.radius, 0.01), 0, math.tau)]
        return [line for face in range(len(self.depths)) if self._has_room(face, line := self.line(face))]

    def require_room(self, face: int) -> None:
        if not self._has_room(face, self.line(face)):
            raise InputError(NO_ROOM)

    def _has_room(self, face: int, line: Straight) -> bool:
        edge = self.shape.faces[face]
        return dot(line.end - line.start, unit(edge.end - edge.start)) > 0.05


@record
class Stretch:
    """Of a face, from one bar that the outline fixes to the next."""

    first: Seat
    line: Straight
    normal: complex


@lru_cache(maxsize=64)
def stretches(seats: Seats) -> tuple[Stretch, ...]:
    """Bars stand at every corner, and opposite each inner corner, where a hoop along that face must turn."""
    shape, opposite = seats.shape, defaultdict[int, list[complex]](list)
    for face, after in enumerate(shape.following):
        seats.require_room(face)
        ways = [unit(shape.faces[n].end - shape.faces[n].start) for n in (face, after)]
        if dot(ways[1], shape.normals[face]) > 0.5:
            for way in (ways[0], -ways[1]):
                if met := _first_met(seats, seats.centre(face), way):
                    opposite[met[0]].append(met[1])
    found = []
    for face, normal in enumerate(shape.normals):
        line = seats.line(face)
        stops = [line.start]
        for at in sorted(opposite[face], key=lambda at: abs(at - line.start)):
            if min(abs(at - stops[-1]), abs(at - line.end)) > _CROWDED:
                stops.append(at)
        for n, (start, end) in enumerate(zip(stops, [*stops[1:], line.end], strict=True)):
            found.append(Stretch(Seat(start, normal) if n else seats.ends(face)[0], Straight(start, end), normal))
    return tuple(found)


def _first_met(seats: Seats, start: complex, way: complex) -> tuple[int, complex] | None:
    met = []
    for face, normal in enumerate(seats.shape.normals):
        if dot(normal, way) > 0.9:
            line = seats.line(face)
            distance = dot(line.start - start, normal) / dot(way, normal)
            if distance > 0 and abs(line.nearest(at := start + way * distance) - at) < 1e-6:
                met.append((distance, face, at))
    return min(met, key=lambda it: it[0])[1:] if met else None


def around(seats: Seats, count: int) -> list[Seat]:
    """The longest bays take the further bars. Stretches of one length take them together, so that bars face bars."""
    parts = stretches(seats)
    if count < len(parts):
        raise InputError(msg("This outline needs at least {count} bars round it", count=len(parts)))
    alike = defaultdict[float, list[int]](list)
    for n, part in enumerate(parts):
        alike[round(part.line.length, 2)].append(n)
    bays, left = [1] * len(parts), count - len(parts)
    while left:
        longest = max(alike.values(), key=lambda own: parts[own[0]].line.length / bays[own[0]])
        for n in sorted(longest, key=lambda n: _shadow(parts[n]))[:left]:
            bays[n], left = bays[n] + 1, left - 1
    found = []
    for n, (part, own) in enumerate(zip(parts, bays, strict=True)):
        found.append(Seat(part.first.at, part.first.outward, n))
        found += [Seat(_between(part.line, k / own), part.normal, n + k / own) for k in range(1, own)]
    return found


def _shadow(part: Stretch) -> tuple[float, float, float]:
    """The same for stretches that face each other."""
    along = part.normal * 1j
    middle = along * dot(_between(part.line, 0.5), along)
    return round(abs(along.real), 3), round(middle.real, 2), round(middle.imag, 2)


def _between(line: Straight, share: float) -> complex:
    return line.start + (line.end - line.start) * share
