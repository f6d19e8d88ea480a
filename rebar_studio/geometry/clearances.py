"""Clear distances in a section, from centres and radii: bar to bar, layer to layer, and steel to each face."""

import math
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.outline import Shape
from rebar_studio.geometry.paths import Floats, Path, unit
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.geometry.sharing import shared
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import cached_property, record

_NARROW = 11.0  # cm; more than the coarsest aggregate asks of a gap


@record
class Span:
    """A measured distance, the steel it was measured on, and the two points it runs between."""

    value: float
    bars: tuple[str, ...]
    start: complex
    end: complex


@record
class Bundle:
    """Bars that count as one. A single bar is a bundle of one."""

    bars: tuple[PlacedBar, ...]
    first: PlacedBar
    diameter: float  # of one bar with the same area (detailing standard, 2.5.3); a lap partner does not add to it
    count: int  # without a lap partner

    @property
    def ids(self) -> list[str]:
        return [bar.id for bar in self.bars]

    @property
    def is_single(self) -> bool:
        return self.count == 1


@record
class Gap:
    """Few of a section's gaps are ever shown, so the span of each waits until it is asked for."""

    value: float
    bundles: tuple[Bundle, Bundle]
    diameter: float  # of the larger
    in_one_layer: bool

    @cached_property
    def span(self) -> Span:
        return clear_gap(*self.bundles)


def gap_between(first: Bundle, second: Bundle) -> Gap:
    if len(first.bars) + len(second.bars) > 2:
        value = min([abs(a.at - b.at) - a.size.radius - b.size.radius for a in first.bars for b in second.bars])
    else:
        value = _between(first.first, second.first)
    diameter = first.diameter if first.diameter > second.diameter else second.diameter
    return Gap(value, (first, second), diameter, level_with(first, second))


def level_with(first: Bundle, second: Bundle) -> bool:
    a, b = first.first, second.first
    return abs(a.at.imag - b.at.imag) < a.size.radius + b.size.radius


def bundles(bars: Iterable[PlacedBar]) -> list[Bundle]:
    groups: dict[str, list[PlacedBar]] = {}
    for bar in bars:
        groups.setdefault(bar.bundled_with or bar.id, []).append(bar)
    return list(map(_bundle, groups.values()))


def _bundle(bars: Sequence[PlacedBar]) -> Bundle:
    diameters = [bar.size.diameter for bar in bars if not bar.lap]
    return Bundle(tuple(bars), bars[0], math.hypot(*diameters), len(diameters))


def clear_gap(first: Bundle, second: Bundle) -> Span:
    """Negative where the bars overlap."""
    a, b = first.first, second.first
    if len(first.bars) + len(second.bars) > 2:
        a, b = min(((a, b) for a in first.bars for b in second.bars), key=lambda pair: _between(*pair))
    way = unit(b.at - a.at) if a.at != b.at else 1
    return Span(_between(a, b), (a.id, b.id), a.at + way * a.size.radius, b.at - way * b.size.radius)


def _between(a: PlacedBar, b: PlacedBar) -> float:
    return abs(a.at - b.at) - a.size.radius - b.size.radius


@shared
def bundles_in(layout: Layout) -> list[Bundle]:
    return bundles(layout.bars)


@lru_cache(maxsize=8)
def gap_table(layout: Layout) -> Floats:
    """The clear gap between every two of `bundles_in`. From a bundle to itself it is infinite."""
    found = bundles_in(layout)
    if len(found) == len(layout.bars):
        table = np.abs(layout.centres[:, None] - layout.centres) - layout.radii[:, None] - layout.radii
    else:
        most = max([len(bundle.bars) for bundle in found])
        bars = [bundle.bars[n % len(bundle.bars)] for n in range(most) for bundle in found]  # a small one repeats
        at, radii = np.array([bar.at for bar in bars]), np.array([bar.size.radius for bar in bars])
        table = np.abs(at[:, None] - at) - radii[:, None] - radii
        table = table.reshape(most, -1, len(bars)).min(axis=0).reshape(-1, most, len(found)).min(axis=1)
    np.fill_diagonal(table, np.inf)
    return np.asarray(table)


def pairs_in(table: NDArray[np.bool_]) -> Iterator[tuple[int, int]]:
    """The row and the column of each true cell."""
    rows, columns = table.nonzero()
    return zip(rows.tolist(), columns.tolist(), strict=True)


@shared
def gaps(layout: Layout) -> list[Gap]:
    """Every gap that could decide a rule: all that are narrow, and the least of each kind at each bundle."""
    found, table = bundles_in(layout), gap_table(layout)
    if len(found) < 2:
        return []
    wanted = table <= max(_NARROW, 2 * max([bundle.diameter for bundle in found]))
    kinds = np.array([[[it.first.role != "side" for it in found]]])
    if layout.section.member == "beam":
        levels, radii = np.array([(it.first.at.imag, it.first.size.radius) for it in found]).T
        level = abs(levels[:, None] - levels) < radii[:, None] + radii
        kinds = np.array([kinds[0].repeat(len(found), axis=0), level, ~level])
    own = np.where(kinds, table, np.inf)
    wanted |= ((own <= own.min(axis=2, keepdims=True) + 1e-6) & (own < np.inf)).any(axis=0)
    return [gap_between(found[a], found[b]) for a, b in pairs_in(wanted | wanted.T) if a < b]


def neighbours(layout: Layout, names: Container[str] | None = None) -> list[Gap]:
    """The gaps to the next bundles: those with no other bundle nearer to both. Of the bars named, or of all."""
    found, table, pairs = bundles_in(layout), gap_table(layout), set[tuple[int, int]]()
    for n, bundle in enumerate(found):
        if names is None or bundle.first.id in names:
            near = np.argsort(table[n])[: min(8, len(found) - 1)]
            own = table[n, near]
            hidden = (np.maximum(own[:, None], table[np.ix_(near, near)]) < own - 1e-6).any(axis=0)
            pairs |= {(min(n, k), max(n, k)) for k in near[~hidden | (own < 2.5)].tolist()}
    return [gap_between(found[a], found[b]) for a, b in sorted(pairs)]


@shared
def covers(layout: Layout) -> list[Span]:
    """For each face, the clear distance to the nearest steel. Negative where steel breaks through it."""
    shape, spans = layout.shape, []
    ties = [(_reaches(shape, tie.path), tie.id, tie.size.radius) for tie in layout.ties]
    depths, distances = layout.depths, layout.face_distances
    distances = np.where((depths < 0) & (distances <= 1e-9 - depths), depths, distances)
    nearest = (distances - layout.radii).round(9).argmin(axis=1).tolist() if layout.bars else []
    for n, face in enumerate(shape.faces):
        reaches = [(*own[n], name, radius) for own, name, radius in ties]
        if layout.bars:
            bar = layout.bars[k := nearest[n]]
            reaches.append((float(distances[n, k]), bar.at, bar.id, bar.size.radius))
        distance, point, name, radius = min(reaches, key=lambda reach: round(reach[0] - reach[3], 9))
        foot = face.nearest(point)
        edge = point + (foot - point) * radius / distance if distance else point
        spans.append(Span(distance - radius, (name,), edge, foot))
    return spans


@lru_cache(maxsize=384)
def _reaches(shape: Shape, path: Path) -> list[tuple[float, complex]]:
    return shape.reaches(path.line)


@shared
def bar_covers(layout: Layout) -> dict[str, Span]:
    """The clear cover to each bundle itself, by its first bar."""
    shape, spans = layout.shape, dict[str, Span]()
    faces = layout.face_distances.argmin(axis=0).tolist()
    for bar, depth, face in zip(layout.bars, layout.depths.tolist(), faces, strict=True):
        name, clear = bar.bundled_with or bar.id, depth - bar.size.radius
        if name not in spans or clear < spans[name].value:
            foot = shape.faces[face].nearest(bar.at)
            edge = bar.at + unit(foot - bar.at) * bar.size.radius if foot != bar.at else foot
            spans[name] = Span(clear, (bar.id,), edge, foot)
    return spans


@shared
def layers(layout: Layout, face: Face) -> list[list[Bundle]]:
    """A beam's top or bottom steel, from the face inward and from left to right."""
    own, found = [bundle for bundle in bundles_in(layout) if bundle.first.role == face], list[list[Bundle]]()
    for bundle in sorted(own, key=lambda bundle: -UP[face] * bundle.first.at.imag):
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


@shared
def effective_depth(layout: Layout, face: Face) -> float | None:
    """From the centroid of the steel at a face to the opposite face."""
    bars = [bar for bar in layout.bars if bar.role == face and not bar.lap]
    if not bars:
        return None
    centroid = sum(bar.at.imag * bar.size.area for bar in bars) / sum(bar.size.area for bar in bars)
    _, low, _, high = layout.shape.bounds
    return float(centroid - low if face == "top" else high - centroid)


def least_depth(layout: Layout) -> float:
    """The lesser effective depth of a beam."""
    _, low, _, high = layout.shape.bounds
    return min(filter(None, (effective_depth(layout, face) for face in FACES)), default=0.8 * (high - low))
