"""What the ties do for the bars, measured on the tie paths: which bars are held, hx, and the spacing of legs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely

from rebar_studio.geometry.clearances import Bundle, Span, bundles, clear_gap, layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Bend, xy
from rebar_studio.geometry.patterns import PlacedBar
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.steel import FACES

SLACK = 0.3  # cm; a bend farther than this from a bar does not hold it
_LEAST_TURN = math.radians(45) - 1e-6  # an included angle of at most 135°


@dataclass(frozen=True)
class Hold:
    tie: str
    firm: bool  # a corner between two legs, or a hook of 135° or more


@dataclass(frozen=True)
class Chain:
    """Bars that neighbour each other along a face, or round one if `closed`."""

    bundles: tuple[Bundle, ...]
    closed: bool


def holds(layout: Layout) -> dict[str, Hold]:
    """The held bars. A tie that only passes a bar, or hooks round nothing, holds nothing."""
    found: dict[str, Hold] = {}
    for tie in layout.ties:
        hooks = tie.path.pieces[1:2] + tie.path.pieces[-2:-1]
        for bend in tie.path.bends:
            hold = Hold(tie.id, bend not in hooks or abs(bend.sweep) > math.radians(134.9))
            for bundle in bundles(layout.bars):
                if any(_wraps(bend, tie, bar) for bar in bundle.bars):
                    found |= {name: hold for name in bundle.ids if name not in found or hold.firm}
    return found


def _wraps(bend: Bend, tie: PlacedTie, bar: PlacedBar) -> bool:
    if abs(bend.sweep) < _LEAST_TURN or abs(bar.at - bend.centre) >= bend.radius:
        return False
    return abs(bend.nearest(bar.at) - bar.at) - bar.size.radius - tie.size.radius <= SLACK


def chains(layout: Layout) -> list[Chain]:
    """The bars that need lateral support: round each face of a column, and a beam's two outer layers."""
    if layout.section.member == "beam":
        return [Chain(tuple(stack[0]), False) for face in FACES if (stack := layers(layout, face))]
    rings = [layout.shape.polygon.exterior, *layout.shape.polygon.interiors]
    found: dict[int, list[tuple[float, Bundle]]] = {}
    for bundle in bundles(layout.bars):
        if not is_inner(layout, bundle):
            point = shapely.Point(xy(bundle.first.at))
            ring = min(range(len(rings)), key=lambda n: rings[n].distance(point))
            found.setdefault(ring, []).append((rings[ring].project(point), bundle))
    return [Chain(tuple(b for _, b in sorted(ring, key=lambda item: item[0])), True) for ring in found.values()]


def is_inner(layout: Layout, bundle: Bundle) -> bool:
    """True for a column bar that stands too deep in the core to count as one of the perimeter."""
    section = layout.section
    cover = max([section.cover, *(face.cover for face in section.face_covers)])
    return layout.shape.depth(bundle.first.at) > cover + layout.tier_height + 2 * bundle.first.size.diameter + 2.5


def held_spacings(chain: Chain, held: Mapping[str, Hold]) -> list[Span]:
    """Centre to centre between neighbouring held bars. The largest is hx."""
    bars = [bundle.first for bundle in chain.bundles if bundle.first.id in held]
    pairs = pairwise(bars + bars[:1] if chain.closed and len(bars) > 1 else bars)
    return [Span(abs(b.at - a.at), (a.id, b.id), a.at, b.at) for a, b in pairs]


def greatest_hx(layout: Layout, default: float) -> float:
    """`default` where no two bars are held."""
    held = holds(layout)
    return max((span.value for chain in chains(layout) for span in held_spacings(chain, held)), default=default)


def free_distances(chain: Chain, held: Mapping[str, Hold]) -> list[Span]:
    """From each free bar, the clear distance to the nearest held bar on either side."""
    spans = []
    for n, bundle in enumerate(chain.bundles):
        if bundle.first.id not in held:
            before, after = chain.bundles[:n], chain.bundles[n + 1 :]
            ways = [after + before, (after + before)[::-1]] if chain.closed else [after, before[::-1]]
            nearest = [next((other for other in way if other.first.id in held), None) for way in ways]
            spans += [clear_gap(bundle, other) for other in nearest if other]
    return spans


def unsupported(chain: Chain, held: Mapping[str, Hold]) -> list[str]:
    """Free bars that stand at a corner or next to another free bar."""
    bars, names = [bundle.first for bundle in chain.bundles], []
    for n, bar in enumerate(bars):
        if bar.id not in held:
            before, after = bars[n - 1], bars[(n + 1) % len(bars)]
            at_end = not chain.closed and n in (0, len(bars) - 1)
            if at_end or before.id not in held or after.id not in held or _is_corner(before.at, bar.at, after.at):
                names.append(bar.id)
    return names


def _is_corner(before: complex, at: complex, after: complex) -> bool:
    turn = (after - at) * (at - before).conjugate()
    return abs(math.atan2(turn.imag, turn.real)) >= _LEAST_TURN


@dataclass(frozen=True)
class Crossing:
    """Where a leg crosses a line through the section, and the steel area it offers square to that line."""

    tie: str
    at: complex
    area: float


def leg_crossings(layout: Layout, axis: int) -> list[list[Crossing]]:
    """The legs met by lines along x (axis 0) or y through the quarter points of the tied core, in order."""
    turn = 1 if axis == 0 else -1j  # turns that line onto the x axis
    legs = [(tie, leg.start * turn, leg.end * turn) for tie in layout.ties for leg in tie.legs]
    levels = [end.imag for _, *ends in legs for end in ends]
    lines = []
    for share in (0.25, 0.75) if legs else ():
        level = min(levels) + share * (max(levels) - min(levels))
        met = [
            (
                a.real + (b - a).real * (level - a.imag) / (b - a).imag,
                tie.id,
                tie.size.area * abs((b - a).imag / abs(b - a)),
            )
            for tie, a, b in legs
            if min(a.imag, b.imag) <= level < max(a.imag, b.imag) and abs((b - a).imag) > abs(b - a) / 2
        ]
        lines.append([Crossing(name, complex(x, level) / turn, area) for x, name, area in sorted(met)])
    return lines


def leg_spacings(layout: Layout, crossings: Sequence[Crossing]) -> list[Span]:
    """Centre to centre between neighbouring legs, except across a void."""
    return [
        Span(abs(b.at - a.at), (a.tie, b.tie), a.at, b.at)
        for a, b in pairwise(crossings)
        if layout.shape.depth((a.at + b.at) / 2) > 0
    ]
