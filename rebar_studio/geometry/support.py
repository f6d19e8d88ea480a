"""What the ties do for the bars, measured on the tie paths: which bars are held, hx, and the spacing of legs."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.clearances import Bundle, Span, bundles_in, clear_gap, layers, level_with, pairs_in
from rebar_studio.geometry.core import closed_ties, enclosed, tied_rings
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Bend, Path, Points, dot
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.sharing import shared
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.steel import FACES, Crosstie, RoundTie, Tie
from rebar_studio.records import record, replace

SLACK = 0.3  # cm; a bend farther than this from a bar does not hold it
_LEAST_TURN = math.radians(45) - 1e-6  # an included angle of at most 135°
_LEAST_PULL = 0.5 - 1e-6  # of one leg at 30° to the face


@record
class Hold:
    tie: str
    firm: bool  # a corner between two legs, or a hook of 135° or more


@record
class Chain:
    """Bars that neighbour each other along a face, or round one if `closed`."""

    bundles: tuple[Bundle, ...]
    closed: bool


@shared
def holds(layout: Layout) -> dict[str, Hold]:
    """The held bars. A tie that only passes a bar, hooks round nothing or runs along the face holds nothing."""
    pulls, firm = defaultdict[tuple[str, str], float](float), set[tuple[str, str]]()
    for tie, bend, bar in _wraps(layout):
        pieces = tie.path.pieces
        first, last = len(pieces) > 1 and bend is pieces[1], len(pieces) > 1 and bend is pieces[-2]
        before, after = cmath.rect(not first, bend.start_angle), cmath.rect(not last, bend.start_angle + bend.sweep)
        legs = (after - before) * (1j if bend.sweep > 0 else -1j)
        pulls[pair := (tie.tie.id, bar.id)] += 1.0 if isinstance(tie.tie, RoundTie) else dot(legs, -bar.outward)
        if not (first or last) or abs(bend.sweep) > math.radians(134.9):
            firm.add(pair)
    bars, found = {bar.id: it.bars for it in bundles_in(layout) for bar in it.bars}, dict[str, Hold]()
    for pair in [pair for pair, pull in pulls.items() if pull >= _LEAST_PULL]:
        hold = Hold(pair[0], pair in firm)
        for bar in bars[pair[1]]:
            if hold.firm or bar.id not in found:
                found[bar.id] = hold
    return found


def _wraps(layout: Layout) -> Iterator[tuple[PlacedTie, Bend, PlacedBar]]:
    """Each bar that rests in a bend of a tie that can hold it."""
    outer = {bundle.first.id for chain in chains(layout) for bundle in chain.bundles}
    inner = {it.first.id for it in bundles_in(layout) if it.first.role != "side"} - outer
    ties = [tie for tie in layout.ties if _is_anchored(tie.tie, inner)]
    bends = [(tie, bend) for tie in ties for bend in tie.path.bends if abs(bend.sweep) >= _LEAST_TURN]
    centres, radii = np.array([bend.centre for _, bend in bends]), np.array([bend.radius for _, bend in bends])
    for n, k in pairs_in(np.abs(centres[:, None] - layout.centres) < radii[:, None]):
        (tie, bend), bar = bends[n], layout.bars[k]
        if abs(bend.nearest(bar.at) - bar.at) - bar.size.radius - tie.size.radius <= SLACK:
            yield tie, bend, bar


def _is_anchored(tie: Tie, inner: set[str]) -> bool:
    """A crosstie joins two bars of the perimeter, and has a hook of 135° or more."""
    return not isinstance(tie, Crosstie) or (max(tie.hooks) >= 135 and inner.isdisjoint(tie.bars))


@shared
def chains(layout: Layout) -> list[Chain]:
    """The bars that need lateral support: round a column's core, and a beam's two outer layers."""
    return _outer_layers(layout) if layout.section.member == "beam" else _perimeters(layout)


def _outer_layers(layout: Layout) -> list[Chain]:
    """Without the bars out in a flange, and with any side bar that has been moved into the layer."""
    outside = set(outside_ties(layout))
    web = replace(layout, bars=tuple(bar for bar in layout.bars if bar.id not in outside)) if outside else layout
    sides = [bundle for bundle in bundles_in(layout) if bundle.first.role == "side"]
    outer = [stack[0] for face in FACES if (stack := layers(web, face))]
    outer = [[*layer, *(bundle for bundle in sides if level_with(bundle, layer[0]))] for layer in outer]
    return [Chain(tuple(sorted(layer, key=lambda bundle: bundle.first.at.real)), False) for layer in outer]


def _perimeters(layout: Layout) -> list[Chain]:
    """A bar that is near neither a face nor the edge of the tied core stands within the core, and needs no support."""
    found, rings = bundles_in(layout), tied_rings(layout)
    at = np.array([bundle.first.at for bundle in found], dtype=complex)
    reach = layout.tier_height + 2.5 + 2 * np.array([bundle.first.size.diameter for bundle in found])
    depths = layout.depths if len(found) == len(layout.bars) else layout.shape.depths(at)
    outer, points = depths <= max(layout.section.covers) + reach, shapely.points(at.view(float).reshape(-1, 2))
    nearest = np.zeros(len(at), int)
    if len(rings) > 1 or not outer.all():
        distances = shapely.distance(rings[:, None], points)
        outer |= distances.min(axis=0) <= reach - layout.tier_height / 2
        nearest = distances.argmin(axis=0)
    order = shapely.line_locate_point(rings[nearest], points).argsort(kind="stable")
    members = (order[(outer & (nearest == k))[order]].tolist() for k in range(len(rings)))
    return [Chain(tuple([found[n] for n in own]), True) for own in members if own]


@shared
def outside_ties(layout: Layout) -> list[str]:
    """The main bars that no hoop, stirrup or spiral goes round."""
    bars = [bar for bar in layout.bars if bar.role != "side"]
    for tie in closed_ties(layout):
        if bars and not _between_legs(tie.path, at := np.array([bar.at for bar in bars])):
            bars = list(compress(bars, ~shapely.intersects_xy(enclosed(tie.path), at.real, at.imag)))
        else:
            return []
    return [bar.id for bar in bars]


def _between_legs(path: Path, points: Points) -> bool:
    """Whether all lie left of every leg, and of the line from each leg to the next. It spares finding the hull."""
    if len(path.legs) < 3:
        return False
    ends = np.array([end for leg in path.legs for end in (leg.start, leg.end)] + [path.legs[0].start])[:, None]
    return bool(((points - ends[:-1]) * (ends[1:] - ends[:-1]).conj()).imag.min() > 1e-6)


def confined_core(layout: Layout) -> BaseGeometry:
    """The concrete within the outside of the closed ties."""
    outsides = [enclosed(tie.path).buffer(tie.size.radius, 2) for tie in closed_ties(layout)]
    return shapely.union_all(outsides) & layout.shape.polygon


def held_spacings(chain: Chain, held: Mapping[str, Hold]) -> list[Span]:
    """Centre to centre between neighbouring held bars. The largest is hx."""
    bars = [bundle.first for bundle in chain.bundles if bundle.first.id in held]
    pairs = pairwise(bars + bars[:1] if chain.closed and len(bars) > 1 else bars)
    return [Span(abs(b.at - a.at), (a.id, b.id), a.at, b.at) for a, b in pairs]


def greatest_hx(layout: Layout, default: float) -> float:
    """`default` where no two bars are held."""
    held = holds(layout)
    return max((span.value for chain in chains(layout) for span in held_spacings(chain, held)), default=default)


def free_distances(chain: Chain, held: Mapping[str, Hold], *, along: bool = False) -> list[Span]:
    """From each free bar to the nearest held bar on either side: clear, or `along` the bars between them."""
    spans = []
    for n, bundle in enumerate(chain.bundles):
        for way in ways_from(chain, n) if bundle.first.id not in held else ():
            if (k := next((k for k, other in enumerate(way) if other.first.id in held), None)) is not None:
                spans.append(reach_to(bundle, way[: k + 1], along=along))
    return spans


def ways_from(chain: Chain, index: int) -> list[tuple[Bundle, ...]]:
    """The other bundles, as met going forward and going back."""
    before, after = chain.bundles[:index], chain.bundles[index + 1 :]
    return [after + before, (after + before)[::-1]] if chain.closed else [after, before[::-1]]


def reach_to(bundle: Bundle, way: Sequence[Bundle], *, along: bool) -> Span:
    """To the last bundle of a way."""
    if not along:
        return clear_gap(bundle, way[-1])
    bars = [it.first for it in (bundle, *way)]
    length = sum(abs(b.at - a.at) for a, b in pairwise(bars))
    return Span(length, (bars[0].id, bars[-1].id), bars[0].at, bars[-1].at)


def unsupported(chain: Chain, held: Mapping[str, Hold], *, alternate: bool = True) -> list[str]:
    """Free bars that stand at a corner or, where `alternate` bars must be held, next to another free bar."""
    bars, names = [bundle.first for bundle in chain.bundles], []
    for n, bar in enumerate(bars):
        if bar.id not in held:
            before, after = bars[n - 1], bars[(n + 1) % len(bars)]
            at_end = not chain.closed and n in (0, len(bars) - 1)
            paired = (alternate or not held) and (before.id not in held or after.id not in held)
            if at_end or paired or is_corner(before.at, bar.at, after.at):
                names.append(bar.id)
    return names


def is_corner(before: complex, at: complex, after: complex) -> bool:
    turn = (after - at) * (at - before).conjugate()
    return abs(math.atan2(turn.imag, turn.real)) >= _LEAST_TURN
