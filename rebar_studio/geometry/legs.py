"""Where the legs of the ties cross lines drawn through a section."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from rebar_studio.geometry.bends import centre_radius
from rebar_studio.geometry.clearances import Span
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Path
from rebar_studio.geometry.sharing import shared
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.outlines import extent
from rebar_studio.records import record

TURNS = (1, -1j)  # each takes a line along x (axis 0) or y onto the x axis


@record
class Crossing:
    """Where a leg crosses a line through the section, and the steel area it offers square to that line."""

    tie: str
    at: complex
    area: float


@record
class _Leg:
    """Turned so that the lines that cross it are level."""

    low: float
    high: float
    start: complex
    run: complex
    sine: float


@record
class _Legs:
    reach: tuple[float, ...]  # the lowest and the highest level of any, or nothing
    steep: list[_Leg]  # those that cross at more than 30°


def quarter_levels(layout: Layout, axis: int) -> list[float]:
    """Of the lines along x (axis 0) or y, once turned: through the quarter points of the tied core.

    A column with a hole or an inner corner has lines through each of its walls instead.
    """
    ends = [end for tie in layout.ties for end in _seen(tie.path, axis).reach]
    if not ends:
        return []
    bands = [(min(ends), max(ends))]
    if layout.section.member == "column" and not layout.shape.is_convex:
        corners = sorted({round((face.start * TURNS[axis]).imag, 3) for face in layout.shape.faces})
        walls = [(max(low, min(ends)), min(high, max(ends))) for low, high in pairwise(corners)]
        if walls := [(low, high) for low, high in walls if high - low > 10]:
            return [low + s * (high - low) for low, high in walls for s in ((0.25, 0.75) if high - low > 60 else [0.5])]
    return [low + share * (high - low) for low, high in bands for share in (0.25, 0.75)]


@shared
def cut_levels(layout: Layout, axis: int) -> list[float]:
    """Those lines, and one through each stretch in which no leg begins or ends, so that the worst cut is met.

    A beam is also cut near its third points, which a stirrup that stops short does not reach.
    """
    levels = quarter_levels(layout, axis)
    ends = sorted([end for tie in layout.ties for leg in _seen(tie.path, axis).steep for end in (leg.low, leg.high)])
    bend = 2 * max([centre_radius(tie.size, tie=True) for tie in layout.ties], default=0.0)
    stretches = [(low, high) for low, high in pairwise(ends) if high - low > bend + 0.1]
    if layout.section.member == "column" and layout.shape.tapers and levels:  # one further out only clips a corner
        stretches = [(low, high) for low, high in stretches if min(levels) < (low + high) / 2 < max(levels)]
    if layout.section.member == "beam" and not axis:
        low, high = extent(layout.section.outline, 1)
        margin = min(max((high - low) / 3, 20.0), (high - low) / 2)
        levels += [low + margin, high - margin]
    return levels + [(low + high) / 2 for low, high in stretches if not any(low < level < high for level in levels)]


@lru_cache(maxsize=256)
def _seen(path: Path, axis: int) -> _Legs:
    ends, steep = list[float](), list[_Leg]()
    for leg in path.legs:
        a, b = leg.start * TURNS[axis], leg.end * TURNS[axis]
        low, high = (a.imag, b.imag) if a.imag < b.imag else (b.imag, a.imag)
        ends += low, high
        if high - low > (length := abs(b - a)) / 2:
            steep.append(_Leg(low, high, a, b - a, (high - low) / length))
    return _Legs((min(ends), max(ends)) if ends else (), steep)


def crossings_of(tie: PlacedTie, axis: int, level: float) -> list[Crossing]:
    found = []
    for leg in _seen(tie.path, axis).steep:
        if leg.low <= level < leg.high:
            x = leg.start.real + leg.run.real * (level - leg.start.imag) / leg.run.imag
            found.append(Crossing(tie.tie.id, complex(x, level) / TURNS[axis], tie.size.area * leg.sine))
    return found


def least_leg_area(layout: Layout, axis: int) -> float:
    """Over all the cuts. Quicker than `leg_crossings`, since it does not place the legs."""
    legs = [(it.low, it.high, tie.size.area * it.sine) for tie in layout.ties for it in _seen(tie.path, axis).steep]
    areas = (sum([area for low, high, area in legs if low <= level < high]) for level in cut_levels(layout, axis))
    return min(areas, default=0)


@lru_cache(maxsize=128)
def legs_met(layout: Layout, axis: int, level: float) -> list[Crossing]:
    """By one line along x (axis 0) or y, in order."""
    legs = [leg for tie in layout.ties for leg in crossings_of(tie, axis, level)]
    return sorted(legs, key=lambda leg: ((leg.at * TURNS[axis]).real, leg.tie))


@shared
def leg_crossings(layout: Layout, axis: int) -> list[list[Crossing]]:
    """Of each of the cuts."""
    return [legs_met(layout, axis, level) for level in cut_levels(layout, axis)]


def leg_spacings(layout: Layout, crossings: Sequence[Crossing]) -> list[Span]:
    """Centre to centre between neighbouring legs, except across a void."""
    return [
        Span(abs(b.at - a.at), (a.tie, b.tie), a.at, b.at)
        for a, b in pairwise(crossings)
        if layout.shape.holds((a.at + b.at) / 2)
    ]
