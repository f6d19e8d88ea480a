"""What the ties do for the bars, measured on the tie paths: which bars are held, hx, and the spacing of legs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.clearances import Bundle, Span, bundles_in, clear_gap, layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Path
from rebar_studio.model.steel import FACES, Crosstie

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


@lru_cache(maxsize=8)
def holds(layout: Layout) -> dict[str, Hold]:
    """The held bars. A tie that only passes a bar, or hooks round nothing, holds nothing."""
    found: dict[str, Hold] = {}
    bends = [(tie, bend) for tie in layout.ties for bend in tie.path.bends if abs(bend.sweep) >= _LEAST_TURN]
    centres, radii = np.array([bend.centre for _, bend in bends]), np.array([bend.radius for _, bend in bends])
    ids = {name: bundle.ids for bundle in bundles_in(layout) for name in bundle.ids}
    for n, k in np.argwhere(np.abs(centres[:, None] - layout.centres) < radii[:, None]).tolist():
        (tie, bend), bar = bends[n], layout.bars[k]
        if abs(bend.nearest(bar.at) - bar.at) - bar.size.radius - tie.size.radius <= SLACK:
            hook = any(bend is piece for piece in tie.path.pieces[1:2] + tie.path.pieces[-2:-1])
            hold = Hold(tie.id, not hook or abs(bend.sweep) > math.radians(134.9))
            found |= {name: hold for name in ids[bar.id] if name not in found or hold.firm}
    return found


@lru_cache(maxsize=8)
def chains(layout: Layout) -> list[Chain]:
    """The bars that need lateral support: round each face of a column, and a beam's two outer layers."""
    if layout.section.member == "beam":
        outside = set(outside_ties(layout))  # in a flange
        outer = [[it for it in stack[0] if it.first.id not in outside] for f in FACES if (stack := layers(layout, f))]
        return [Chain(tuple(layer), False) for layer in outer if layer]
    section, found = layout.section, bundles_in(layout)
    at = np.array([bundle.first.at for bundle in found], dtype=complex)
    reach = max([section.cover, *(face.cover for face in section.face_covers)]) + layout.tier_height + 2.5
    # Deeper than this, a bar stands in the core and is not one of the perimeter.
    outer_bars = layout.shape.depths(at) <= reach + 2 * np.array([bundle.first.size.diameter for bundle in found])
    rings, points = shapely.get_rings(layout.shape.polygon), shapely.points(at.real, at.imag)
    nearest = shapely.distance(rings[:, None], points).argmin(axis=0)
    along = shapely.line_locate_point(rings[nearest], points)
    ordered = [n for n in np.argsort(along, kind="stable").tolist() if outer_bars[n]]
    return [Chain(own, True) for k in range(len(rings)) if (own := tuple(found[n] for n in ordered if nearest[n] == k))]


def outside_ties(layout: Layout) -> list[str]:
    """The main bars that no hoop, stirrup or spiral goes round."""
    inside, at = np.zeros(len(layout.bars), bool), layout.centres
    for tie in layout.ties:
        if not isinstance(tie.tie, Crosstie):
            inside |= shapely.intersects_xy(_enclosed(tie.path), at.real, at.imag)
    return [bar.id for bar, is_inside in zip(layout.bars, inside, strict=True) if not is_inside and bar.role != "side"]


@lru_cache(maxsize=512)
def _enclosed(path: Path) -> BaseGeometry:
    return path.line.convex_hull


def confined_core(layout: Layout) -> BaseGeometry:
    """The concrete within the outside of the closed ties."""
    closed = [tie for tie in layout.ties if not isinstance(tie.tie, Crosstie)]
    return shapely.union_all([_enclosed(tie.path).buffer(tie.size.radius, 2) for tie in closed]) & layout.shape.polygon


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
            if at_end or before.id not in held or after.id not in held or is_corner(before.at, bar.at, after.at):
                names.append(bar.id)
    return names


def is_corner(before: complex, at: complex, after: complex) -> bool:
    turn = (after - at) * (at - before).conjugate()
    return abs(math.atan2(turn.imag, turn.real)) >= _LEAST_TURN
