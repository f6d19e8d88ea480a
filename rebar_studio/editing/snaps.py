"""Object snaps, ortho and the grid: where a cursor position really points."""

import cmath
import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from typing import Literal

import numpy as np

from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import Draft
from rebar_studio.geometry.paths import Bend, Piece, Straight, cross, dot, unit
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.seats import cover_line, seats_of
from rebar_studio.model.bars import BarSize
from rebar_studio.text import Message, msg

Kind = Literal["end", "middle", "centre", "intersection", "tangent", "cover", "corner", "in line", "nearest"]
KINDS: dict[Kind, Message] = {
    "end": msg("End"),
    "middle": msg("Middle"),
    "centre": msg("Centre"),
    "intersection": msg("Intersection"),
    "tangent": msg("Tangent"),
    "cover": msg("Cover line"),
    "corner": msg("In the bend"),
    "in line": msg("In line"),
    "nearest": msg("Nearest"),
}
_LONG = 5000.0  # cm


@dataclass
class Aids:
    snap: bool = True
    grid: bool = False
    ortho: bool = False


@dataclass(frozen=True)
class Snap:
    at: complex
    kind: Kind | None = None


@dataclass(frozen=True)
class Aim:
    """What a point is wanted for."""

    base: complex | None = None
    bar: BarSize | None = None  # it is the centre of such a bar, which rests against the ties and touches other bars
    moving: Collection[str] = ()  # bars that are no snap, since they are the ones being moved


def grid_step(reach: float) -> float:
    return next((step for step in (0.5, 1.0, 2.5, 5.0, 10.0, 25.0) if step >= 1.6 * reach), 50.0)


def constrained(at: complex, reach: float, base: complex | None, aids: Aids) -> complex:
    """With no object near: on the grid, or else on a whole millimetre; and square to the base under ortho."""
    step = grid_step(reach) if aids.grid else 0.1
    at = complex(round(round(at.real / step) * step, 6), round(round(at.imag / step) * step, 6))
    if aids.ortho and base is not None:
        level = abs((at - base).real) >= abs((at - base).imag)
        return complex(at.real, base.imag) if level else complex(base.real, at.imag)
    return at


def snapped(draft: Draft, at: complex, reach: float, aim: Aim, aids: Aids, underlay: Linework | None = None) -> Snap:
    """A point snap wins over a line. Under ortho, only snaps that lie square to the base count."""
    free = constrained(at, reach, aim.base, aids)
    if not aids.snap or (aids.ortho and free == aim.base):  # on the base, no way is square to it yet
        return Snap(free)
    layout, near = draft.layout, reach + (aim.bar.radius if aim.bar else 0.0)
    close = np.flatnonzero(np.abs(layout.centres - at) < layout.radii + near)
    bars = [bar for n in close if ((bar := layout.bars[n]).bundled_with or bar.id) not in aim.moving]
    guides = seats_of(layout.section, aim.bar).lines() if aim.bar else cover_line(layout.section)
    guides = [line for line in guides if abs(line.nearest(at) - at) <= reach]
    rails = []
    if aids.ortho and aim.base is not None:
        rails, at = [Straight(aim.base, aim.base + unit(free - aim.base) * _LONG)], free
    points: Iterator[Snap] = (
        _for_bar(draft, at, reach, aim, guides, bars) if aim.bar else _for_point(draft, at, reach, aim, guides, bars)
    )
    lines: list[tuple[Piece, Kind]] = [(line, "cover") for line in guides]
    lines += [(Bend(bar.at, bar.size.radius + (near - reach), 0, math.tau), "tangent") for bar in bars]
    if underlay:
        pieces, centres = underlay.near(at, reach)
        points = chain(points, _on_underlay(pieces, centres, aim))
        lines += [(piece, "nearest") for piece in pieces if not aim.bar]
    on_lines = [Snap(place, kind) for line, kind in lines for place in _on(line, at, rails)]
    for snaps in (points, on_lines):
        found = [
            it for it in snaps if abs(it.at - at) <= reach and all(abs(r.nearest(it.at) - it.at) < 1e-6 for r in rails)
        ]
        if found:
            return min(found, key=lambda snap: round(abs(snap.at - at), 6))
    return Snap(free)


def _on(line: Piece, at: complex, rails: Sequence[Straight]) -> list[complex]:
    return [place for rail in rails for place in _meetings(rail, line)] if rails else [line.nearest(at)]


def _for_bar(
    draft: Draft, at: complex, reach: float, aim: Aim, guides: Sequence[Piece], bars: Sequence[PlacedBar]
) -> Iterator[Snap]:
    assert aim.bar
    layout, seats = draft.layout, seats_of(draft.layout.section, aim.bar)
    corners = [seats.corner(face).at for face in range(len(layout.shape.normals))]
    if near := [Snap(corner, "corner") for corner in corners if abs(corner - at) <= reach]:
        yield from near
        return
    yield from (Snap(_middle(line), "middle") for line in guides if isinstance(line, Straight))
    offsets = layout.centres - at
    lined = (layout.bars[n] for n in np.flatnonzero(np.minimum(abs(offsets.real), abs(offsets.imag)) <= reach))
    others = [bar.at for bar in lined if not bar.bundled_with and bar.id not in aim.moving and bar not in bars]
    others += [0j] * (not layout.shape.normals)
    across = [
        Straight(p - way * _LONG, p + way * _LONG)
        for p in others
        for way in (1, 1j)
        if abs(cross(way, at - p)) <= reach
    ]
    for line in guides:
        yield from (Snap(place, "in line") for other in across for place in _meetings(other, line))
        for bar in bars:
            rim = Bend(bar.at, bar.size.radius + aim.bar.radius, 0, math.tau)
            yield from (
                Snap(place, "tangent") for place in (_meetings(line, rim) if isinstance(line, Straight) else ())
            )
    if not guides and not bars:
        pairs = [Snap(place, "in line") for a, b in combinations(across[:12], 2) for place in _meetings(a, b)]
        yield from pairs or (
            Snap(line.nearest(complex(round(at.real, 1), round(at.imag, 1))), "in line") for line in across
        )


def _for_point(
    draft: Draft, at: complex, reach: float, aim: Aim, guides: Sequence[Piece], bars: Sequence[PlacedBar]
) -> Iterator[Snap]:
    layout = draft.layout
    yield Snap(0j, "centre")
    for bar in bars:
        yield Snap(bar.at, "centre")
        if aim.base is not None and (far := abs(aim.base - bar.at)) > bar.size.radius and abs(at - bar.at) > reach / 2:
            way, turn = unit(aim.base - bar.at) * bar.size.radius, cmath.rect(1, math.acos(bar.size.radius / far))
            yield from (Snap(bar.at + way * side, "tangent") for side in (turn, 1 / turn))
    legs = [leg for tie in layout.ties for leg in tie.legs]
    lines = [*(line for line in (*layout.shape.faces, *legs) if abs(line.nearest(at) - at) <= reach), *guides]
    for line in lines:
        if isinstance(line, Straight):
            yield from (Snap(line.start, "end"), Snap(line.end, "end"), Snap(_middle(line), "middle"))
        else:
            yield from (Snap(line.centre + line.radius * way, "end") for way in (1, 1j, -1, -1j))
    yield from _crossings(lines)
    if aim.base is not None:
        faces = (face for face in lines if face in layout.shape.faces)
        yield from (Snap(face.nearest(aim.base), "intersection") for face in faces)  # square from the base


def _on_underlay(pieces: Sequence[Piece], centres: Sequence[complex], aim: Aim) -> Iterator[Snap]:
    """A bar takes only what may mark one: the centre of a circle, or a cross. The corner of a tie would trap it."""
    yield from (Snap(centre, "centre") for centre in centres)
    ends = [
        at for it in pieces if isinstance(it, Straight) or abs(it.start - it.end) > 1e-6 for at in (it.start, it.end)
    ]
    yield from (it for it in _crossings(pieces) if all(abs(it.at - end) > 1e-3 for end in ends))
    if not aim.bar:
        yield from (Snap(end, "end") for end in ends)
        for piece in (it for it in pieces if it.start in ends):
            yield Snap(_middle(piece) if isinstance(piece, Straight) else piece.at(0.5), "middle")


def _crossings(lines: Sequence[Piece]) -> Iterator[Snap]:
    for first, second in combinations(sorted(lines, key=lambda line: isinstance(line, Bend)), 2):
        if isinstance(first, Straight):
            yield from (Snap(place, "intersection") for place in _meetings(first, second))


def _middle(line: Straight) -> complex:
    return (line.start + line.end) / 2


def _meetings(line: Straight, other: Piece) -> list[complex]:
    way = unit(line.end - line.start)
    if isinstance(other, Bend):
        foot = line.start + way * dot(other.centre - line.start, way)
        half = other.radius**2 - abs(foot - other.centre) ** 2
        places = [foot + way * side * math.sqrt(half) for side in (1, -1)] if half >= 0 else []
    else:
        run = other.end - other.start
        slant = cross(way, run)
        places = (
            [line.start + way * cross(other.start - line.start, run) / slant] if abs(slant) > 1e-6 * abs(run) else []
        )
    return [at for at in places if max(abs(line.nearest(at) - at), abs(other.nearest(at) - at)) < 1e-6]
