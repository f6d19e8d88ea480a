"""What surrounds each main bar or bundle, as far as its bond depends on it."""

from collections.abc import Container, Sequence
from functools import lru_cache

import numpy as np

from rebar_studio.geometry.clearances import Bundle, Gap, Span, bar_covers, bundles_in, clear_gap
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import dot, unit
from rebar_studio.geometry.placed import PlacedBar, bundled
from rebar_studio.geometry.splitting import Plane, concrete_below, planes_of
from rebar_studio.model.bars import BarSize
from rebar_studio.model.outlines import extent, in_flange
from rebar_studio.model.steel import Lap
from rebar_studio.records import cached_property, record, replace

MOST_TOUCHING = 4


@record
class Surround:
    """Cover and spacing are clear, and count a lap partner as part of its bar."""

    bundle: Bundle
    cover: Span
    side_cover: Span  # from the outermost bar of its layer, along that layer
    spacing: Span | None  # to the nearest main bar, if there is another
    cb: Span  # from its centre to the nearest face, or half way to the next bar
    planes: tuple[Plane, ...]
    below: float  # depth of the concrete cast under it; 0 in a column

    @cached_property
    def plane(self) -> Plane:
        """The weakest: that with the least tie steel for each bar."""
        return min(self.planes, key=lambda plane: (plane.area_per_bar, -plane.count))


def main_bundles(layout: Layout) -> list[Bundle]:
    return [bundle for bundle in bundles_in(layout) if bundle.first.role != "side"]


def own_bars(bundle: Bundle) -> list[PlacedBar]:
    return [bar for bar in bundle.bars if not bar.lap]


def has_partner(bundle: Bundle) -> bool:
    return any(bar.lap for bar in bundle.bars)


@lru_cache(maxsize=8)
def surrounds(layout: Layout) -> list[Surround]:
    if not (bundles := main_bundles(layout)):
        return []
    covers, gaps = bar_covers(layout), nearest_gaps(layout)
    planes = planes_of(layout, [bundle.first for bundle in bundles])
    layers = {id(plane): plane for own in planes for plane in own if plane.kind == "layer"}
    sides = {key: _side_cover(plane, bundles) for key, plane in layers.items()}
    found = []
    for bundle, own, gap in zip(bundles, planes, gaps or (None,), strict=True):
        cover = covers[bundle.first.id]
        side = min((sides[id(it)] for it in own if it.kind == "layer"), key=lambda span: span.value, default=cover)
        spacing, cb = gap.span if gap else None, _cb(bundle, cover, gap)
        found.append(Surround(bundle, cover, side, spacing, cb, tuple(own), _below(layout, bundle)))
    return found


def with_partners(layout: Layout, names: Container[str], lie: Lap, size: BarSize | None = None) -> Layout:
    """Gives each bundle named a lap partner, unless it has one or has no room for one. The ties stay as they are."""
    added = []
    for bundle in bundles_in(layout):
        if bundle.first.id in names and not has_partner(bundle) and len(bundle.bars) < MOST_TOUCHING:
            partner = bundled(bundle.first, len(bundle.bars), lie, layout.shape)[-1]
            added.append(_resized(partner, bundle, size) if size else partner)
    return replace(layout, bars=(*layout.bars, *added)) if added else layout


def without_partners(layout: Layout) -> Layout:
    bars = tuple(bar for bar in layout.bars if not bar.lap)
    return layout if len(bars) == len(layout.bars) else replace(layout, bars=bars)


def _resized(partner: PlacedBar, bundle: Bundle, size: BarSize) -> PlacedBar:
    away = unit(partner.at - _centre(bundle))
    return replace(partner, size=size, at=partner.at + away * (size.radius - partner.size.radius))


def _centre(bundle: Bundle) -> complex:
    bars = own_bars(bundle)
    return sum(bar.at for bar in bars) / len(bars)


@lru_cache(maxsize=8)
def nearest_gaps(layout: Layout) -> Sequence[Gap]:
    """From each main bundle to the nearest other. Empty if there is no other."""
    if len(bundles := main_bundles(layout)) < 2:
        return []
    at = np.array([bar.at for bundle in bundles for bar in bundle.bars])
    radii = np.array([bar.size.radius for bundle in bundles for bar in bundle.bars])
    starts = np.cumsum([0, *(len(bundle.bars) for bundle in bundles[:-1])])
    table = np.abs(at[:, None] - at) - radii[:, None] - radii
    if len(at) > len(bundles):
        table = np.minimum.reduceat(np.minimum.reduceat(table, starts, axis=0), starts, axis=1)
    table = table.round(6)
    np.fill_diagonal(table, np.inf)
    diameters = np.array([bundle.diameter for bundle in bundles])
    nearest = np.where(table == table.min(axis=1, keepdims=True), diameters, np.inf).argmin(axis=1)
    pairs = zip(bundles, (bundles[k] for k in nearest.tolist()), strict=True)
    return [Gap(clear_gap(*pair), pair) for pair in pairs]


def _cb(bundle: Bundle, cover: Span, gap: Gap | None) -> Span:
    """A bundle is one bar of its area with the same clear distances, but no farther from the next than it is."""
    inward = unit(cover.start - cover.end) if cover.start != cover.end else 0
    depth = cover.value + bundle.diameter / 2
    if gap:
        spacing, other = gap.span, gap.bundles[1]
        pitch = spacing.value + (bundle.diameter + other.diameter) / 2
        pitch = min(pitch, abs(_centre(bundle) - _centre(other)))
        if pitch / 2 < depth:
            middle = (spacing.start + spacing.end) / 2
            way = unit(spacing.start - spacing.end) if spacing.start != spacing.end else 0
            return Span(pitch / 2, spacing.bars, middle + way * pitch / 2, middle)
    return Span(depth, cover.bars, cover.end + inward * depth, cover.end)


def _side_cover(layer: Plane, bundles: Sequence[Bundle]) -> Span:
    way, spans = unit(layer.end - layer.start) if layer.end != layer.start else 1, []
    for n, face, outward in ((layer.ends[0], layer.start, -way), (layer.ends[1], layer.end, way)):
        for bar in bundles[n].bars:
            edge = bar.at + outward * bar.size.radius
            clear = dot(face - edge, outward)
            spans.append(Span(clear, (bar.id,), edge, edge + outward * clear))
    return min(spans, key=lambda span: span.value)


def _below(layout: Layout, bundle: Bundle) -> float:
    """Over a web, the whole depth of the beam counts, even where a void lies between."""
    section = layout.section
    if section.member == "column":
        return 0.0
    bar = max(bundle.bars, key=lambda bar: bar.at.imag)
    if in_flange(section.outline, bar.at.real):
        return concrete_below(layout, bar.at) - bar.size.radius
    return bar.at.imag - bar.size.radius - extent(section.outline, 1)[0]
