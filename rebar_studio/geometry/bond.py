"""What surrounds each main bar or bundle, as far as its bond depends on it."""

from collections.abc import Container, Sequence
from operator import attrgetter

import numpy as np

from rebar_studio.geometry.clearances import Bundle, Gap, Span, bar_covers, bundles_in, gap_between, gap_table
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import dot, unit
from rebar_studio.geometry.placed import PlacedBar, bundled
from rebar_studio.geometry.sharing import shared
from rebar_studio.geometry.splitting import Plane, concrete_below, planes_of
from rebar_studio.model.bars import BarSize
from rebar_studio.model.outlines import extent, in_flange
from rebar_studio.model.steel import Lap
from rebar_studio.records import record, replace

MOST_TOUCHING = 4


@record
class Surround:
    """Cover and spacing are clear, and count a lap partner as part of its bar."""

    bundle: Bundle
    cover: Span
    side_cover: Span  # from the outermost bar of its layer, along that layer
    gap: Gap | None  # to the nearest main bar, if there is another
    depth: float  # cb: from its centre to the nearest face, or half way to the next bar
    planes: tuple[Plane, ...]
    plane: Plane  # the weakest
    below: float  # depth of the concrete cast under it; 0 in a column

    @property
    def spacing(self) -> Span | None:
        return self.gap.span if self.gap else None

    @property
    def cb(self) -> Span:
        """Where `depth` is measured."""
        cover, depth = self.cover, self.depth
        if (spacing := self.spacing) and depth < cover.value + self.bundle.diameter / 2:
            middle = (spacing.start + spacing.end) / 2
            return Span(depth, spacing.bars, middle + _way_back(spacing) * depth, middle)
        return Span(depth, cover.bars, cover.end + _way_back(cover) * depth, cover.end)


def weakest(planes: Sequence[Plane]) -> Plane:
    """That with the least tie steel for each bar."""
    return min(planes, key=attrgetter("strength"))


@shared
def main_bundles(layout: Layout) -> list[Bundle]:
    return [bundle for bundle in bundles_in(layout) if bundle.first.role != "side"]


def own_bars(bundle: Bundle) -> list[PlacedBar]:
    return [bar for bar in bundle.bars if not bar.lap]


def has_partner(bundle: Bundle) -> bool:
    return len(bundle.bars) > bundle.count


@shared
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
        side = min([sides[id(it)] for it in own if it.kind == "layer"] or [cover], key=attrgetter("value"))
        depth, below = _cb(bundle, cover, gap), _below(layout, bundle)
        found.append(Surround(bundle, cover, side, gap, depth, tuple(own), weakest(own), below))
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
    if bundle.count == 1 and not bundle.first.lap:
        return bundle.first.at
    bars = own_bars(bundle)
    return sum(bar.at for bar in bars) / len(bars)


@shared
def nearest_gaps(layout: Layout) -> Sequence[Gap]:
    """From each main bundle to the nearest other. Empty if there is no other."""
    if len(bundles := main_bundles(layout)) < 2:
        return []
    table = gap_table(layout)
    if len(bundles) < len(table):
        main = np.array([bundle.first.role != "side" for bundle in bundles_in(layout)])
        table = table[main][:, main]
    table, diameters = table.round(6), np.array([bundle.diameter for bundle in bundles])
    nearest = np.where(table == table.min(axis=1, keepdims=True), diameters, np.inf).argmin(axis=1)
    return [gap_between(bundle, bundles[k]) for bundle, k in zip(bundles, nearest.tolist(), strict=True)]


def _cb(bundle: Bundle, cover: Span, gap: Gap | None) -> float:
    """A bundle is one bar of its area with the same clear distances, but no farther from the next than it is."""
    depth = cover.value + bundle.diameter / 2
    if gap is None:
        return depth
    other = gap.bundles[1]
    pitch = gap.value + (bundle.diameter + other.diameter) / 2
    return min(depth, pitch / 2, abs(_centre(bundle) - _centre(other)) / 2)


def _way_back(span: Span) -> complex:
    return unit(span.start - span.end) if span.start != span.end else 0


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
    bar = max(bundle.bars, key=attrgetter("at.imag"))
    if not layout.shape.box and in_flange(section.outline, bar.at.real):
        return concrete_below(layout, bar.at) - bar.size.radius
    return bar.at.imag - bar.size.radius - extent(section.outline, 1)[0]
