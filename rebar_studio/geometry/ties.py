"""The path of a tie, derived from the bars it wraps. Each bar rests inside its bend."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import shapely

from rebar_studio.errors import InputError, require
from rebar_studio.geometry.bends import inside_radius, tie_tail
from rebar_studio.geometry.paths import Bend, Path, Pen, Straight, cross, unit, xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.steel import Crosstie, Hoop, RoundTie, Tie, UStirrup
from rebar_studio.records import cached_property, record
from rebar_studio.text import Message, msg

Bars = Mapping[str, PlacedBar]
_ROUND_HOOP_LAP = 15.0
_HOOK_PLAY = 0.1  # radians; a corner bar stands a little out of line with the bar across from it


@record
class PlacedTie:
    tie: Tie
    path: Path
    tier: int = 0  # its place in the set, in tie thicknesses along the member

    def __hash__(self) -> int:
        return hash(self.path)

    @property
    def id(self) -> str:
        return self.tie.id

    @cached_property
    def size(self) -> BarSize:
        return bar_size(self.tie.size)

    @property
    def legs(self) -> list[Straight]:
        return self.path.legs

    @property
    def line(self) -> shapely.LineString:
        return self.path.line


def tie_path(tie: Tie, bars: Bars) -> Path:
    """While a bar is dragged, the ties that do not wrap it keep the very same path, and all that is known of it."""
    return _path(tie, tuple([bars[name] for name in tie.bars]))


@lru_cache(maxsize=1024)
def _path(tie: Tie, wrapped: tuple[PlacedBar, ...]) -> Path:
    bars = dict(zip(tie.bars, wrapped, strict=True))
    if isinstance(tie, Hoop):
        return _hoop(tie, bars)
    if isinstance(tie, Crosstie):
        return _crosstie(tie, bars)
    if isinstance(tie, UStirrup):
        return _u_stirrup(tie, bars)
    return _round(tie, bars)


def corners(tie: Tie, bars: Bars) -> list[PlacedBar]:
    """The bars at which a tie drawn tight round its bars turns, anticlockwise from the first that it names."""
    ring = hull([bars[name] for name in tie.bars])
    if len(ring) < 3:
        raise InputError(msg("Tie {tie} cannot be bent: its bars lie in one line", tie=tie.id))
    first = min(range(len(ring)), key=lambda n: tie.bars.index(ring[n].id))
    return ring[first:] + ring[:first]


def hull(bars: Iterable[PlacedBar]) -> list[PlacedBar]:
    """The corners of the convex shape round these bars' centres, anticlockwise."""
    ordered = sorted({bar.at: bar for bar in bars}.values(), key=lambda bar: (round(bar.at.real, 6), bar.at.imag))
    ring: list[PlacedBar] = []
    for way in (ordered, ordered[::-1]):
        half: list[PlacedBar] = []
        for bar in way:
            while len(half) > 1 and cross(unit(half[-1].at - half[-2].at), unit(bar.at - half[-1].at)) <= 1e-6:
                half.pop()
            half.append(bar)
        ring += half[:-1]
    return ring


def _turn(before: complex, at: complex, after: complex) -> float:
    return cmath.phase((after - at) / (at - before))


class _Pulley(NamedTuple):
    """The circle that the tie's centre line follows round one bar."""

    centre: complex
    radius: float


def _pulley(
    bar: PlacedBar, size: BarSize, first: complex, sweep: float, fallback: complex, play: float = 0.02
) -> _Pulley:
    """The bend bears on the bar's outward side, if it passes there on turning by `sweep` from direction `first`."""
    passes = -play <= cmath.phase(bar.outward / first) <= sweep + play
    inside = max(inside_radius(size, tie=True), bar.size.radius)
    return _Pulley(bar.at - (bar.outward if passes else fallback) * (inside - bar.size.radius), inside + size.radius)


def _corner_pulleys(ring: Sequence[PlacedBar], size: BarSize) -> list[_Pulley]:
    pulleys = []
    for n, bar in enumerate(ring):
        before, after = ring[n - 1].at, ring[(n + 1) % len(ring)].at
        first, sweep = unit(bar.at - before) * -1j, _turn(before, bar.at, after)
        pulleys.append(_pulley(bar, size, first, sweep, first * cmath.rect(1, sweep / 2)))
    return pulleys


def _belt(tie: Tie, pulleys: Sequence[_Pulley], hooks: tuple[int, int]) -> Path:
    """Anticlockwise round the pulleys, with a hook round the first and the last."""
    if (path := _belt_round(tie.size, tuple(pulleys), hooks)) is None:
        raise InputError(_too_close(tie))
    return path


@lru_cache(maxsize=512)
def _belt_round(name: str, pulleys: tuple[_Pulley, ...], hooks: tuple[int, int]) -> Path | None:
    """None where they are too close. Ties that differ only in their names, or in those of their bars, share it."""
    size, legs = bar_size(name), []
    for a, b in pairwise(pulleys):
        run, growth = b.centre - a.centre, b.radius - a.radius
        if not abs(run) > abs(growth) + 1e-3:
            return None
        legs.append((cmath.phase(run) - math.asin(growth / abs(run)), math.sqrt(abs(run) ** 2 - growth**2)))
    turns = [(after[0] - before[0] + 1e-7) % math.tau - 1e-7 for before, after in pairwise(legs)]
    if not all(turn < math.pi for turn in turns):
        return None
    heading, tail = legs[0][0] - math.radians(hooks[0]), tie_tail(size, hooks[0])
    start = pulleys[0].centre + cmath.rect(1, heading) * (-1j * pulleys[0].radius - tail)
    pen = Pen(start, heading).forward(tail).turn(math.radians(hooks[0]), pulleys[0].radius)
    for (_, length), turn, pulley in zip(legs, [*turns, math.radians(hooks[1])], pulleys[1:], strict=True):
        pen.forward(length).turn(turn, pulley.radius)
    return pen.forward(tie_tail(size, hooks[1])).path()


def _too_close(tie: Tie) -> Message:
    return msg("Tie {tie} cannot be bent: its bars are too close for its bends", tie=tie.id)


def _hoop(tie: Hoop, bars: Bars) -> Path:
    ring = corners(tie, bars)
    start = next((n for n, bar in enumerate(ring) if bar.id == tie.closing), 0)
    pulleys = _corner_pulleys(ring, bar_size(tie.size))
    return _belt(tie, pulleys[start:] + pulleys[: start + 1], (135, 135))


def _u_stirrup(tie: UStirrup, bars: Bars) -> Path:
    ring = corners(tie, bars)
    ends = {tie.bars[0], tie.bars[-1]}
    start = next((n for n, bar in enumerate(ring) if {bar.id, ring[n - 1].id} == ends), None)
    if start is None:
        raise InputError(msg("Stirrup {tie} must start and end at neighbouring corners", tie=tie.id))
    pulleys = _corner_pulleys(ring, bar_size(tie.size))
    return _belt(tie, pulleys[start:] + pulleys[:start], (135, 135))


def _crosstie(tie: Crosstie, bars: Bars) -> Path:
    step = 1 if tie.side == "right" else -1  # a belt that turns left passes on the right of its bars
    (first, second), hooks = [bars[name] for name in tie.bars][::step], (tie.hooks[::step][0], tie.hooks[::step][1])
    require(abs(second.at - first.at) > 1e-3, _too_close(tie))
    along, size = unit(second.at - first.at), bar_size(tie.size)
    start, end = math.radians(hooks[0]), math.radians(hooks[1])
    pulleys = [
        _pulley(first, size, along * -1j * cmath.rect(1, -start), start, -along, _HOOK_PLAY),
        _pulley(second, size, along * -1j, end, along, _HOOK_PLAY),
    ]
    return _belt(tie, pulleys, hooks)


def _round(tie: RoundTie, bars: Bars) -> Path:
    """A spiral is one turn. A circular hoop laps past its start, and hooks round a bar at each end."""
    ring, size = corners(tie, bars), bar_size(tie.size)
    centre = _middle([bar.at for bar in ring])
    centre = _middle([bar.at + unit(bar.at - centre) * bar.size.radius for bar in ring])
    radius = max(abs(bar.at - centre) + bar.size.radius for bar in ring) + size.radius
    start = cmath.phase(ring[0].at - centre)
    if tie.kind == "spiral":
        return Path((Bend(centre, radius, start, math.tau),))
    laps = [(cmath.phase(bar.at - centre) - start) % math.tau for bar in ring[1:]]
    lap = next((angle for angle in laps if angle * radius >= _ROUND_HOOP_LAP), laps[-1])
    bend = max(inside_radius(size, tie=True), *(bar.size.radius for bar in ring)) + size.radius
    require(radius > bend, _too_close(tie))
    hook, tail = math.radians(135), tie_tail(size, 135)
    heading = start + math.pi / 2 - hook
    tip = centre + cmath.rect(radius - bend, start) + cmath.rect(1, heading) * (-1j * bend - tail)
    return (
        Pen(tip, heading)
        .forward(tail)
        .turn(hook, bend)
        .turn(math.tau + lap, radius)
        .turn(hook, bend)
        .forward(tail)
        .path()
    )


def _middle(points: Sequence[complex]) -> complex:
    """Of the least circle round them."""
    left, bottom, right, top = shapely.minimum_bounding_circle(shapely.MultiPoint(list(map(xy, points)))).bounds
    return complex(left + right, bottom + top) / 2
