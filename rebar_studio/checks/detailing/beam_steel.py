"""The amount and the spread of a beam's longitudinal steel."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from rebar_studio.checks import rules
from rebar_studio.checks.finding import FACE_BARS, Finding
from rebar_studio.checks.recalled import recalled
from rebar_studio.codes.detailing.edition import Edition
from rebar_studio.codes.terms import given
from rebar_studio.geometry.clearances import Span, effective_depth, layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.model.outlines import cut_across, extent, web_extent, web_width
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import replace
from rebar_studio.text import msg

DEEP = 90.0  # cm; a deeper beam needs side bars
_NEAR_SIDE = 5.0  # cm beyond the cover and the stirrup, within which a bar serves as a side bar


def beam_steel_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    for face in FACES:
        bars = [bar for bar in layout.bars if bar.role == face and not bar.lap]
        found = [*_amount(layout, edition, face, bars)]
        found += where_in_tension(layout, edition, face, _cracks(layout, edition, face, bars))
        yield from (replace(finding, part=FACE_BARS[face]) for finding in found)
    yield from _side_bars(layout, edition)


def is_in_tension(section: Section, edition: Edition, face: Face) -> bool | None:
    """None where only the loads could tell. A seismic frame sways both ways."""
    if section.station != "middle" and (edition.seismic or edition.moderate):
        return True
    if any(load.mx or load.p < 0 for load in section.loads):
        return any(load.mx * UP[face] < 0 or load.p < 0 for load in section.loads)
    return True if section.station and face == ("bottom" if section.station == "middle" else "top") else None


def where_in_tension(layout: Layout, edition: Edition, face: Face, findings: Iterable[Finding]) -> list[Finding]:
    """Of rules that hold only for a face in tension."""
    if (tension := is_in_tension(layout.section, edition, face)) is not None:
        return list(findings) if tension else []
    reason = msg("missed if this face is in tension; needs the loads")
    return [
        it if it.status == "pass" else replace(it, status="not checked", detail=reason, lacks="loads")
        for it in findings
    ]


def _amount(layout: Layout, edition: Edition, face: Face, bars: Sequence[PlacedBar]) -> Iterator[Finding]:
    section, names, area = layout.section, [bar.id for bar in bars], sum(bar.size.area for bar in bars)
    low, high = extent(section.outline, 1)
    width, d = web_width(section.outline), effective_depth(layout, face) or 0.9 * (high - low)
    if limit := recalled(edition.least_beam_steel, width, d):
        if not edition.seismic and section.needed_steel and bars and not rules.LEAST_BEAM_STEEL.meets(area, limit):
            eased = (given("4/3", 4 / 3) * given("As,req", area * section.needed_steel / 100)).limit()
            limit = min(limit, eased, key=lambda it: it.value)
        least = rules.LEAST_BEAM_STEEL.judge(area, limit, names)
        yield from [least] if edition.seismic else where_in_tension(layout, edition, face, [least])
    if limit := recalled(edition.greatest_beam_steel):
        ratio = 100 * given("As", area) / (given("bw", width) * given("d", d))
        yield replace(rules.MOST_BEAM_STEEL.judge(ratio.value, limit, names), measure=ratio.working)
        yield rules.CONTINUOUS_BARS.judge(len(bars), edition.cite("along the beam", 2), names)


def _cracks(layout: Layout, edition: Edition, face: Face, bars: Sequence[PlacedBar]) -> Iterator[Finding]:
    if not bars or not edition.has_frames:  # the bridge code judges cracks by the service stress
        return
    edge, outer = extent(layout.section.outline, 1)[face == "top"], [it.first for it in layers(layout, face)[0]]
    if limit := recalled(edition.crack_pitch, max(abs(edge - bar.at.imag) - bar.size.radius for bar in outer)):
        yield from rules.CRACK_PITCH.worst([(span, limit) for span in _pitches(layout, outer)])
    if limit := recalled(edition.crack_z):
        area = sum(bar.size.area for bar in bars)
        centroid = given("y", sum(abs(edge - bar.at.imag) * bar.size.area for bar in bars) / area)
        count = given("n", area / max(bar.size.area for bar in bars))
        width = given("b", sum(right - left for left, right in _width_at(layout, outer)))
        dc = given("dc", min(abs(edge - bar.at.imag) for bar in outer))
        z = 0.6 * edition.fy * (dc * (2 * centroid * width / count).named("A")) ** (1 / 3)
        yield replace(rules.CRACK_Z.judge(z.value, limit, (bar.id for bar in bars)), measure=z.limit().formula)


def _width_at(layout: Layout, layer: Sequence[PlacedBar]) -> list[tuple[float, float]]:
    """The concrete at the level of a layer. Of a flange, only as much as the bars and their cover reach."""
    outline = layout.section.outline
    (left, right), margin = web_extent(outline), layout.section.cover + layout.tier_height + layer[0].size.radius
    left, right = min(left, layer[0].at.real - margin), max(right, layer[-1].at.real + margin)
    cuts = ((max(a, left), min(b, right)) for a, b in cut_across(outline, layer[0].at.imag))
    return [(a, b) for a, b in cuts if b > a] or [(left, right)]


def _pitches(layout: Layout, layer: Sequence[PlacedBar]) -> Iterator[Span]:
    """Between neighbours in the same concrete. A bar that is alone there answers for its whole width."""
    for left, right in _width_at(layout, layer):
        own, level = [bar for bar in layer if left <= bar.at.real <= right], layer[0].at.imag
        yield from (Span(abs(b.at - a.at), (a.id, b.id), a.at, b.at) for a, b in pairwise(own))
        if len(own) < 2:
            yield Span(right - left, tuple(bar.id for bar in own), complex(left, level), complex(right, level))


def _side_bars(layout: Layout, edition: Edition) -> Iterator[Finding]:
    """Over the half of the depth that is in tension, or both halves."""
    section, (low, high) = layout.section, extent(layout.section.outline, 1)
    tension = {face: is_in_tension(section, edition, face) for face in FACES}
    if high - low <= DEEP or not any(it is not False for it in tension.values()):
        return
    maybe = _skin(layout, edition, [face for face in FACES if tension[face] is not False])
    sure = _skin(layout, edition, [face for face in FACES if tension[face]] or FACES)
    for possible, certain in zip(maybe, sure, strict=False):
        if certain.status == "fail" or possible.status == "pass":
            yield certain if certain.status == "fail" else possible
        else:
            yield possible.rule.not_checked(msg("missed if the other face is in tension; needs the loads"), "loads")


def _skin(layout: Layout, edition: Edition, faces: Sequence[Face]) -> list[Finding]:
    outline, (low, high) = layout.section.outline, extent(layout.section.outline, 1)
    d = max(effective_depth(layout, face) or 0.9 * (high - low) for face in faces)
    reach = (high - low) / 2 if edition.has_frames else high - low - d / 2  # the bridge code: d/2 from the steel
    zone = (low if "bottom" in faces else high - reach), (high if "top" in faces else low + reach)
    pitches, areas = [], []
    for side in web_extent(outline):
        bars, cover = _along_side(layout, side)
        stops = [(low, "")] * (not bars or bars[0].role != "bottom") + [(bar.at.imag, bar.id) for bar in bars]
        stops += [(high, "")] * (not bars or bars[-1].role != "top")
        x, limit = bars[0].at.real if bars else side, recalled(edition.side_bar_pitch, cover, d)
        for (start, first), (end, second) in pairwise(stops):
            if (start := max(start, zone[0])) < (end := min(end, zone[1])):
                names = tuple(filter(None, (first, second)))
                pitches.append((Span(end - start, names, complex(x, start), complex(x, end)), limit))
        skin = [bar for bar in bars if bar.role == "side" and zone[0] <= bar.at.imag <= zone[1]]
        areas.append((100 * sum(bar.size.area for bar in skin) / min(zone[1] - zone[0], len(faces) * d / 2, d), skin))
    found = rules.SIDE_BAR_PITCH.worst(pitches)
    steel = max(sum(bar.size.area for bar in layout.bars if bar.role == face and not bar.lap) for face in faces)
    if needed := edition.side_bar_area(d, steel):
        area, skin = min(areas, key=lambda pair: pair[0])
        found.append(rules.SIDE_BAR_AREA.judge(area, needed, (bar.id for bar in skin)))
    return found


def _along_side(layout: Layout, side: float) -> tuple[list[PlacedBar], float]:
    """The bars next to one side of the web, from the bottom up, and the greatest cover of the side bars among them."""
    usual = max(layout.section.covers) + layout.tier_height

    def cover(bar: PlacedBar) -> float:
        return abs(bar.at.real - side) - bar.size.radius

    main = [bar for bar in layout.bars if bar.role != "side"]
    reach = max(usual, min(map(cover, main), default=0.0)) + _NEAR_SIDE  # a narrowed stirrup takes its side bars in
    bars = sorted((bar for bar in layout.bars if cover(bar) <= reach and not bar.lap), key=lambda bar: bar.at.imag)
    return bars, max((cover(bar) for bar in bars if bar.role == "side"), default=usual)
