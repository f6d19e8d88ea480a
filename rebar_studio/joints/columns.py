"""The column bars of a joint: which run through, which are cranked, and which end in it."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.errors import InputError
from rebar_studio.geometry.bends import centre_radius
from rebar_studio.geometry.clearances import bundles
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import Pen, dot, unit, xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.region import Region
from rebar_studio.joints.bars import Bar, X, Z, frame, in_plan
from rebar_studio.joints.members import STUB, Members
from rebar_studio.model.arrangement import GREATEST_CRANK, GREATEST_STEP, Shift
from rebar_studio.model.bars import BarSize
from rebar_studio.model.outlines import Outline, extent
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Tie, renamed
from rebar_studio.records import cached_property, replace, unique
from rebar_studio.text import msg

_SLOPE = math.atan(1 / 6)
_SNAP = 1.0  # cm along a face; an upper bar this near its lower one takes its place


@unique
class Shaft:
    """One bar, as it lies below and above the joint. It ends in the joint if it lacks either."""

    lower: PlacedBar | None
    upper: PlacedBar | None
    line: Bar  # without its hook or head

    @cached_property
    def placed(self) -> PlacedBar:
        return next(bar for bar in (self.lower, self.upper) if bar)

    @cached_property
    def crank(self) -> complex:
        return self.upper.at - self.lower.at if self.lower and self.upper else 0

    @cached_property
    def _track(self) -> tuple[list[float], list[complex]]:
        points = sorted(self.line.points.tolist(), key=itemgetter(2))
        return [z for _, _, z in points], [x + 1j * y for x, y, _ in points]

    def at(self, z: float) -> complex:
        if not self.crank:
            return self.placed.at
        levels, places = self._track
        if not 0 <= (n := bisect_right(levels, z) - 1) < len(levels) - 1:
            return places[max(n, 0)]
        return (places[n + 1] - places[n]) * (1 / (levels[n + 1] - levels[n])) * float(z - levels[n]) + places[n]


@unique
class Column:
    """A column's section with the bars that really stand in it next to the joint, under their names in the cage."""

    section: Section
    bars: tuple[PlacedBar, ...]
    ties: tuple[Tie, ...]
    names: Mapping[str, str]  # of the section's own bars, in the cage

    @cached_property
    def untied(self) -> Layout:
        return Layout(self.section, self.bars, ())


@unique
class Columns:
    shafts: tuple[Shaft, ...]
    below: Column | None
    above: Column | None
    slid: bool = False  # some bars have left their places in the section

    @property
    def own(self) -> Column:
        return next(column for column in (self.below, self.above) if column)

    @cached_property
    def bundle_sizes(self) -> dict[str, int]:
        """How many bars each bar's bundle has."""
        found: dict[str, int] = {}
        for column in filter(None, (self.below, self.above)):
            found |= {name: len(bundle.bars) for bundle in bundles(column.bars) for name in bundle.ids}
        return found

    @cached_property
    def core(self) -> Region:
        """The plan inside the bars of the joint's own column."""
        return _core(self.own.section.outline, tuple((bar.at, bar.size.radius) for bar in self.own.bars))


@lru_cache(maxsize=64)
def _core(outline: Outline, bars: tuple[tuple[complex, float], ...]) -> Region:
    hull = shapely.convex_hull(shapely.multipoints([xy(at) for at, _ in bars]))
    core: BaseGeometry = hull.buffer(-max(radius for _, radius in bars), join_style="mitre")
    if not (shape := shape_of(outline)).is_convex:
        behind = min(shape.depth(at) + radius for at, radius in bars)
        core &= shapely.Polygon(shape.polygon.exterior).buffer(-behind, join_style="mitre")
    return Region(hull if core.is_empty else core)


def place_columns(members: Members, slides: Sequence[Shift] = (), reach: float = GREATEST_STEP) -> Columns:
    below, above = (lay_out(section) if section else None for section in (members.below, members.above))
    for layout in filter(None, (below, above)):
        if not layout.bars:
            raise InputError(msg("The column has no bars")).at(layout.section.title)
    lower, upper = (layout.bar_by_id if layout else {} for layout in (below, above))
    partners = _partners(below, above, reach) if below and above else {}
    lower_names = {name: f"C{n}" for n, name in enumerate(lower, 1)}
    upper_names = {above_name: lower_names[name] for name, above_name in partners.items()}
    starters = [name for name in upper if name not in upper_names]
    upper_names |= {name: f"{'D' if lower else 'C'}{n}" for n, name in enumerate(starters, 1)}
    ends: list[tuple[PlacedBar | None, PlacedBar | None]] = [
        _joined(bar, upper[partners[name]]) if name in partners else (bar, None) for name, bar in lower.items()
    ]
    ends += [(None, upper[name]) for name in starters]
    by = {slide.bar: complex(*slide.by) for slide in slides}
    ends = [(_renamed(a, lower_names, by), _renamed(b, upper_names, by)) for a, b in ends]
    rise = max((_least_rise(a.size, abs(b.at - a.at)) for a, b in ends if a and b), default=0.0)
    shafts = tuple(_shaft(members, a, b, rise) for a, b in ends)
    return Columns(
        shafts,
        _column(members.below, (shaft.lower for shaft in shafts), lower_names),
        _column(members.above, (shaft.upper for shaft in shafts), upper_names),
        bool(slides),
    )


def _partners(below: Layout, above: Layout, reach: float) -> dict[str, str]:
    """The upper bar that each lower one becomes.

    Columns of one pattern pair bar for bar. Otherwise bars pair with their nearest within `reach`, since
    two whole sets side by side would leave no gaps between them and no lanes for the beams.
    """
    steps = [
        abs(a - b)
        for axis in (0, 1)
        for a, b in zip(extent(below.section.outline, axis), extent(above.section.outline, axis), strict=True)
    ]
    firsts = [[bar for bar in layout.bars if not bar.bundled_with] for layout in (below, above)]
    pattern = [([bar.id for bar in own], np.round([bar.outward for bar in own], 3).tolist()) for own in firsts]
    alike = pattern[0] == pattern[1] and max(steps) < GREATEST_STEP
    partners = {
        bar.id: bar.id
        for bar in below.bars
        if alike and bar.id in above.bar_by_id and abs(bar.at - above.bar_by_id[bar.id].at) < GREATEST_CRANK
    }
    near = [(a, b) for a in below.bars for b in above.bars if abs(a.at - b.at) < reach + 1e-5]
    for a, b in sorted(near, key=lambda p: round(abs(p[0].at - p[1].at), 6)):
        if abs(a.at - b.at) >= reach:
            break
        if a.id not in partners and b.id not in partners.values() and not _steps_too_far(a, b, steps):
            partners[a.id] = b.id
    return partners


def _steps_too_far(lower: PlacedBar, upper: PlacedBar, steps: Sequence[float]) -> bool:
    """`steps` are those of the west, east, south and north faces."""
    faces = (step for step, way in zip(steps, (-1, 1, -1j, 1j), strict=True) if dot(lower.outward, way) > 0.5)
    return abs(lower.at - upper.at) > _SNAP and max(faces, default=0.0) > GREATEST_STEP - 1e-6


def _joined(lower: PlacedBar, upper: PlacedBar) -> tuple[PlacedBar, PlacedBar]:
    """The larger size runs through, since no splice lies near the joint. It stays against its ties."""
    size = max(lower.size, upper.size, key=lambda size: size.diameter)
    if lower == upper:
        return lower, upper
    lower, upper = (
        replace(bar, size=size, at=bar.at - bar.outward * _growth(bar, size.radius)) for bar in (lower, upper)
    )
    along = upper.outward * 1j
    slip = dot(lower.at - upper.at, along)
    if abs(slip) <= _SNAP and abs(along.real * along.imag) < 1e-6:
        upper = replace(upper, at=upper.at + slip * along)
    return lower, replace(upper, at=lower.at) if abs(upper.at - lower.at) < 1e-3 else upper


def _growth(bar: PlacedBar, radius: float) -> float:
    """A bar at the back of a bundle also makes room for the growth of those in front."""
    return (radius - bar.size.radius) * (3 if bar.bundled_with else 1)


def _renamed(bar: PlacedBar | None, names: Mapping[str, str], slides: Mapping[str, complex]) -> PlacedBar | None:
    if bar is None:
        return None
    name, first = names[bar.id], bar.bundled_with and names[bar.bundled_with]
    return PlacedBar(name, bar.size, bar.at + slides.get(name, 0), bar.outward, bar.role, first, bar.lap)


def _column(section: Section | None, bars: Iterable[PlacedBar | None], names: Mapping[str, str]) -> Column | None:
    if section is None:
        return None
    ties = tuple(renamed(tie, tie.id, names) for tie in section.ties)
    return Column(section, tuple(filter(None, bars)), ties, names)


def _least_rise(size: BarSize, offset: float) -> float:
    radius = centre_radius(size, tie=False)
    angle = min(_SLOPE, math.acos(1 - offset / (2 * radius)))
    return offset and offset / math.tan(angle) + 2 * radius * math.tan(angle / 2)


def _shaft(members: Members, lower: PlacedBar | None, upper: PlacedBar | None, rise: float) -> Shaft:
    """All cranks have one rise, so that the bars of a face stay in line and a hoop can follow them."""
    bar = next(bar for bar in (lower, upper) if bar)
    start, end = members.bottom - (STUB if lower else 0), STUB if upper else 0.0
    crank = upper.at - lower.at if lower and upper else 0
    pen = Pen(1j * start, math.pi / 2)
    if crank:
        radius = centre_radius(bar.size, tie=False)
        slant = math.sqrt(max(rise**2 + abs(crank) ** 2 - 4 * radius * abs(crank), 0.0))
        angle = 2 * math.atan(abs(crank) / (rise + slant))
        # Midway between the beams' top and bottom steel, and finished below the smaller column above.
        finish = max(min(members.middle + rise / 2, 0.0), start + rise)
        pen.forward(finish - rise - start).turn(-angle, radius).forward(slant).turn(angle, radius)
        start = finish
    plane = frame(in_plan(bar.at), in_plan(unit(crank)) if crank else X, Z)
    return Shaft(lower, upper, Bar(bar.id, "column", bar.size, pen.forward(end - start).path(), plane))
