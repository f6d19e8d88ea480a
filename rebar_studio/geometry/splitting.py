"""The planes along which bond could split the concrete, with the bars in each and the legs that cross it."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.outline import Shape
from rebar_studio.geometry.paths import Bend, Floats, Points, Straight, unit
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.steel import RoundTie
from rebar_studio.records import cached_property, record

Mask = NDArray[np.bool_]
_SAME = 1e-6
_OVERSHOOT = 0.05  # cm; so that a plane through a hoop's very corner meets it
_ON_RING = 2.5  # cm; a bar no farther than this from a round tie belongs to its ring


@record
class Plane:
    kind: Literal["layer", "ring", "cover"]
    area: float  # Atr, of one set of ties
    count: int  # n, in which a bundle is one
    start: complex
    end: complex
    ends: tuple[int, int] = (0, 0)  # of a layer, its outermost bars

    @property
    def area_per_bar(self) -> float:
        return round(self.area / self.count, 6)

    @cached_property
    def strength(self) -> tuple[float, int]:
        """For ranking: of two with as much steel for each bar, that with more bars is the weaker."""
        return self.area_per_bar, -self.count


@record
class _Legs:
    """Straight legs, each run on through its bends to the corner that a designer would draw."""

    starts: Points
    ends: Points
    areas: Floats
    owners: Mask  # a row for each leg, a column for each tie


@record
class _Tied:
    """All of a section that its planes rest on. Its lap partners and the spacing of its ties are not."""

    shape: Shape
    in_beam: bool
    ties: tuple[PlacedTie, ...]


def planes_of(layout: Layout, bars: Sequence[PlacedBar]) -> list[list[Plane]]:
    """For each of these bars, every plane that it lies in: through its layers, and through its cover."""
    return _planes(_Tied(layout.shape, layout.section.member == "beam", layout.ties), tuple(bars))


@lru_cache(maxsize=32)
def _planes(tied: _Tied, bars: Sequence[PlacedBar]) -> list[list[Plane]]:
    at, radii = np.array([bar.at for bar in bars]), np.array([bar.size.radius for bar in bars])
    legs, planes = _legs(tied.ties), [list[Plane]() for _ in bars]
    own, feet, ways = _nearest_faces(tied, at)
    in_ring = np.zeros(len(bars), bool)
    for members, plane in _rings(tied, legs, at, radii):
        in_ring |= members
        for n in members.nonzero()[0].tolist():
            planes[n].append(plane)
    straight = ~in_ring[own]
    for members, plane in _layers(tied, legs, at, radii, own[straight], ways[straight]):
        for n in members.nonzero()[0].tolist():
            planes[n].append(plane)
    for n, plane in zip(own.tolist(), _cover_planes(tied, legs, at, radii, own, feet), strict=True):
        planes[n].append(plane)
    return planes


def concrete_below(layout: Layout, point: complex) -> float:
    """Straight down from a point, as far as the first face."""
    if isinstance(face := layout.shape.faces[0], Bend):
        return point.imag + math.sqrt(max(face.radius**2 - point.real**2, 0))
    return float(_chords(layout.shape, np.array([point]), np.array([-1j]))[1][0])


def _legs(ties: Sequence[PlacedTie]) -> _Legs:
    found = []
    for n, tie in enumerate(ties):
        pieces = tie.path.pieces
        for before, leg, after in zip(pieces, pieces[1:], pieces[2:], strict=False):
            if isinstance(leg, Straight) and isinstance(before, Bend) and isinstance(after, Bend) and leg.length:
                way = unit(leg.end - leg.start)
                found.append((leg.start - way * _to_corner(before), leg.end + way * _to_corner(after), n))
    starts, ends, owners = np.array(found, dtype=complex).reshape(-1, 3).T
    numbers = owners.real.astype(int)
    return _Legs(
        starts, ends, np.array([tie.size.area for tie in ties])[numbers], numbers[:, None] == np.arange(len(ties))
    )


def _to_corner(bend: Bend) -> float:
    return bend.radius * math.tan(min(abs(bend.sweep), math.pi / 2) / 2) + _OVERSHOOT


def _round_ties(tied: _Tied) -> list[tuple[Bend, float]]:
    """The circle of each, and the area of its bar."""
    ties = (tie for tie in tied.ties if isinstance(tie.tie, RoundTie))
    return [(max(tie.path.bends, key=lambda bend: bend.radius), tie.size.area) for tie in ties]


def _nearest_faces(tied: _Tied, at: Points) -> tuple[NDArray[np.intp], Points, Points]:
    """A row for each bar and each face that is nearest to it: the bar, the foot there, and the way of its layer."""
    shape = tied.shape
    if isinstance(face := shape.faces[0], Bend):
        outward = np.exp(1j * np.angle(at))
        return np.arange(len(at)), outward * face.radius, outward * 1j
    distances = shape.distances(at)
    faces, own = np.nonzero(distances <= distances.min(axis=0) + _SAME)
    feet = np.array([shape.faces[k].nearest(point) for k, point in zip(faces.tolist(), at[own].tolist(), strict=True)])
    ways = np.array(shape.normals)[faces] * 1j
    return own, feet, np.ones_like(ways) if tied.in_beam else ways


def _crossings(origins: Points, ways: Points, starts: Points, ends: Points) -> tuple[Floats, Floats]:
    """How far along each line (a row) each segment crosses it, and the sine of the angle. Both are 0 for a miss."""
    a, b = ((points - origins[:, None]) / ways[:, None] for points in (starts, ends))
    crosses, run = (a.imag > 0) != (b.imag > 0), b - a
    along = a.real - run.real * a.imag / np.where(crosses, run.imag, 1)
    return along * crosses, np.abs(run.imag) / np.abs(run) * crosses


def _chords(shape: Shape, origins: Points, ways: Points) -> tuple[Floats, Floats]:
    """How far each line runs back and ahead before it leaves the concrete."""
    edges = shape.edges
    along, _ = _crossings(origins, ways, np.array([it.start for it in edges]), np.array([it.end for it in edges]))
    back, ahead = np.where(along < 0, along, -np.inf).max(axis=1), np.where(along > 0, along, np.inf).min(axis=1)
    return np.where(np.isfinite(back), back, 0), np.where(np.isfinite(ahead), ahead, 0)


def _leg_areas(legs: _Legs, origins: Points, ways: Points, back: Floats, ahead: Floats) -> Floats:
    """What each leg (a column) offers square to each stretch of line."""
    along, sines = _crossings(origins, ways, legs.starts, legs.ends)
    return np.asarray(legs.areas * sines * ((back[:, None] <= along) & (along <= ahead[:, None])))


def _on_lines(at: Points, radii: Floats, own: NDArray[np.intp], ways: Points) -> tuple[Floats, Mask]:
    """How far along the line through each bar `own` every bar lies, and whether it is level with that bar."""
    local = (at - at[own, None]) / ways[:, None]
    return local.real, np.abs(local.imag) < radii + radii[own, None] - _SAME


def _layers(
    tied: _Tied, legs: _Legs, at: Points, radii: Floats, own: NDArray[np.intp], ways: Points
) -> Iterator[tuple[Mask, Plane]]:
    if not len(own):
        return
    back, ahead = _chords(tied.shape, at[own], ways)
    along, level = _on_lines(at, radii, own, ways)
    members = level & (back[:, None] <= along) & (along <= ahead[:, None])
    areas = _leg_areas(legs, at[own], ways, back, ahead).sum(axis=1)
    seen, starts, ends = set(), (at[own] + ways * back).tolist(), (at[own] + ways * ahead).tolist()
    lines = zip(members, areas.round(6).tolist(), (abs(ways) * (ahead - back)).round(6).tolist(), strict=True)
    for row, (within, *figures) in enumerate(lines):
        if (key := (within.tobytes(), *figures)) not in seen:
            seen.add(key)
            bars = within.nonzero()[0]
            outermost = int(bars[along[row, bars].argmin()]), int(bars[along[row, bars].argmax()])
            yield within, Plane("layer", float(areas[row]), len(bars), starts[row], ends[row], outermost)


def _rings(tied: _Tied, legs: _Legs, at: Points, radii: Floats) -> Iterator[tuple[Mask, Plane]]:
    """No round tie crosses a crack round a ring of bars, but its tension T presses on it with 2π T in all."""
    circles = _round_ties(tied)
    seats = [(it.centre, np.abs(it.radius - np.abs(at - it.centre) - radii) <= _ON_RING) for it, _ in circles]
    if not tied.shape.normals:
        seats.append((0j, ~np.any([on for _, on in seats] or [np.zeros(len(at), bool)], axis=0)))
    for centre, on in seats:
        reach, seen = np.abs(at - centre), set()
        for n in np.flatnonzero(on):
            members, radius = np.abs(reach - reach[n]) < radii + radii[n] - _SAME, float(reach[n])
            if (key := members.tobytes()) not in seen:
                seen.add(key)
                round_it = sum(area for it, area in circles if it.radius - abs(it.centre - centre) > radius)
                area = math.tau * round_it + _across_ring(legs, centre, float(reach[members].max()))
                yield members, Plane("ring", area, int(members.sum()), complex(at[n]), complex(at[n]))


def _across_ring(legs: _Legs, centre: complex, radius: float) -> float:
    run = legs.ends - legs.starts
    start = (legs.starts - centre) * np.abs(run) / run
    half = np.sqrt(np.maximum(radius**2 - start.imag**2, 0))
    meets = sum((start.real <= x) & (x <= start.real + np.abs(run)) for x in (-half, half))
    return float((legs.areas * meets * half).sum() / max(radius, _SAME))


def _cover_planes(
    tied: _Tied, legs: _Legs, at: Points, radii: Floats, own: NDArray[np.intp], feet: Points
) -> Iterator[Plane]:
    """A tie goes round a bar once, so it counts once at most."""
    origins = at[own]
    depths, ways = np.abs(feet - origins), np.exp(1j * np.angle(feet - origins))
    by_tie = _leg_areas(legs, origins, ways, np.zeros(len(own)), depths) @ legs.owners
    areas = np.minimum(by_tie, [tie.size.area for tie in tied.ties]).sum(axis=1)
    for circle, area in _round_ties(tied):
        inside = np.abs(origins - circle.centre) < circle.radius
        areas += area * (inside & (np.abs(feet - circle.centre) > circle.radius))
    along, level = _on_lines(at, radii, own, ways)
    counts = (level & (along >= -_SAME) & (along <= depths[:, None])).sum(axis=1)
    for area, count, start, end in zip(areas.tolist(), counts.tolist(), origins.tolist(), feet.tolist(), strict=True):
        yield Plane("cover", area, count, start, end)
