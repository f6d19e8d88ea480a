"""Clear distances in a section, from centres and radii: bar to bar, layer to layer, and steel to each face."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import unit, xy
from rebar_studio.geometry.patterns import UP, PlacedBar
from rebar_studio.model.steel import Face


@dataclass(frozen=True)
class Span:
    """A measured distance, the steel it was measured on, and the two points it runs between."""

    value: float
    bars: tuple[str, ...]
    start: complex
    end: complex


@dataclass(frozen=True)
class Bundle:
    """Bars that count as one. A single bar is a bundle of one."""

    bars: tuple[PlacedBar, ...]

    @property
    def first(self) -> PlacedBar:
        return self.bars[0]

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(bar.id for bar in self.bars)

    @property
    def diameter(self) -> float:
        """Of one bar with the same area (detailing standard, 2.5.3)."""
        return math.hypot(*(bar.size.diameter for bar in self.bars))


@dataclass(frozen=True)
class Gap:
    span: Span
    bundles: tuple[Bundle, Bundle]

    @property
    def diameter(self) -> float:
        return max(bundle.diameter for bundle in self.bundles)

    @property
    def in_one_layer(self) -> bool:
        return level_with(*self.bundles)


def level_with(first: Bundle, second: Bundle) -> bool:
    a, b = first.first, second.first
    return abs(a.at.imag - b.at.imag) < a.size.radius + b.size.radius


def bundles(bars: Iterable[PlacedBar]) -> list[Bundle]:
    groups: dict[str, list[PlacedBar]] = {}
    for bar in bars:
        groups.setdefault(bar.bundled_with or bar.id, []).append(bar)
    return [Bundle(tuple(group)) for group in groups.values()]


def clear_gap(first: Bundle, second: Bundle) -> Span:
    """Negative where the bars overlap."""
    a, b = min(((a, b) for a in first.bars for b in second.bars), key=lambda pair: _between(*pair))
    way = unit(b.at - a.at) if a.at != b.at else 1
    return Span(_between(a, b), (a.id, b.id), a.at + way * a.size.radius, b.at - way * b.size.radius)


def _between(a: PlacedBar, b: PlacedBar) -> float:
    return abs(a.at - b.at) - a.size.radius - b.size.radius


def gaps(layout: Layout) -> list[Gap]:
    """The gap between every two bundles."""
    return [Gap(clear_gap(a, b), (a, b)) for a, b in combinations(bundles(layout.bars), 2)]


def covers(layout: Layout) -> list[Span]:
    """For each face, the clear distance to the nearest steel. Negative where steel breaks through it."""
    steel = [(tie.id, tie.path.points, tie.size.radius) for tie in layout.ties]
    steel += [(bar.id, np.array([xy(bar.at)]), bar.size.radius) for bar in layout.bars]
    spans = []
    for face in layout.shape.faces:
        reaches = [(*layout.shape.reach(face, points), name, radius) for name, points, radius in steel]
        distance, point, name, radius = min(reaches, key=lambda reach: round(reach[0] - reach[3], 9))
        foot = face.nearest(point)
        edge = point + (foot - point) * radius / distance if distance else point
        spans.append(Span(distance - radius, (name,), edge, foot))
    return spans


def bar_cover(layout: Layout, bundle: Bundle) -> Span:
    """The clear cover to a longitudinal bar itself."""
    bar = min(bundle.bars, key=lambda bar: layout.shape.depth(bar.at))
    foot = min((face.nearest(bar.at) for face in layout.shape.faces), key=lambda near: abs(near - bar.at))
    edge = bar.at + unit(foot - bar.at) * bar.size.radius if foot != bar.at else foot
    return Span(layout.shape.depth(bar.at) - bar.size.radius, (bar.id,), edge, foot)


def layers(layout: Layout, face: Face) -> list[list[Bundle]]:
    """A beam's top or bottom steel, from the face inward and from left to right."""
    found: list[list[Bundle]] = []
    for bundle in sorted(bundles(b for b in layout.bars if b.role == face), key=lambda b: -UP[face] * b.first.at.imag):
        if found and level_with(found[-1][0], bundle):
            found[-1].append(bundle)
        else:
            found.append([bundle])
    return [sorted(layer, key=lambda bundle: bundle.first.at.real) for layer in found]


def stagger(outer: Sequence[Bundle], bundle: Bundle) -> Span:
    """How far a bar of an inner layer stands out of line with the outer layer."""
    at = bundle.first.at
    nearest = min((other.first for other in outer), key=lambda bar: abs(bar.at.real - at.real))
    return Span(abs(nearest.at.real - at.real), (bundle.first.id, nearest.id), at, complex(nearest.at.real, at.imag))


def effective_depth(layout: Layout, face: Face) -> float | None:
    """From the centroid of the steel at a face to the opposite face."""
    bars = [bar for bar in layout.bars if bar.role == face]
    if not bars:
        return None
    centroid = sum(bar.at.imag * bar.size.area for bar in bars) / sum(bar.size.area for bar in bars)
    _, low, _, high = layout.shape.polygon.bounds
    return float(centroid - low if face == "top" else high - centroid)
