"""The code's limits on a beam's steel, in the form that the search needs. The checks remain the judge."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from rebar_studio.checks.detailing.beam_steel import DEEP, is_in_tension
from rebar_studio.checks.detailing.support import needs_support
from rebar_studio.codes import Edition
from rebar_studio.codes.anchors import Anchor, HeadLimits
from rebar_studio.geometry.bends import centre_radius, head_diameter, hook_tail
from rebar_studio.geometry.clearances import layers, least_depth
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.joints.layers import Layer
from rebar_studio.joints.members import Framed, Members
from rebar_studio.model.bars import BarSize
from rebar_studio.model.outlines import web_extent
from rebar_studio.model.steel import Face

COVERS = np.array([0.0, 3.2, 6.0, 12.0, 24.0, 48.0])  # cm, between which a limit is taken to run straight
_PLAY = 2.0  # cm of pitch that side bars need, to pass between the hoops


def greatest_pitches(members: Members, beam: Framed, face: Face) -> Floats:
    """In the outer layer, at each of `COVERS`: for crack control, and for stirrups to hold the bars."""
    edition, layout = members.edition_of(beam.section), lay_out(beam.section)
    outer, held = [bundle.first for bundle in layers(layout, face)[0]], math.inf
    if needs_support(layout, edition) and (hx := edition.beam_held_spacing()):
        free = edition.free_bar_distance().value + outer[0].size.diameter
        held = min(hx.value / 2, free) if len(outer) >= 4 * len(layout.ties) - 1 else hx.value
    held = max([held, *(abs(b.at - a.at) for a, b in pairwise(outer))])
    return np.minimum(_crack_pitches(edition) if is_in_tension(beam.section, edition, face) else 1000.0 + COVERS, held)


@lru_cache(maxsize=8)
def _crack_pitches(edition: Edition) -> Floats:
    limits = (edition.crack_pitch(cover) if edition.has_frames else None for cover in COVERS.tolist())
    return np.array([limit.value if limit else 1000.0 for limit in limits])


def side_bar_room(members: Members, beam: Framed, chain: Sequence[PlacedBar]) -> tuple[float, float]:
    """For the bars down one side: their greatest pitch, and how far a side bar may then leave its leg."""
    mean, cover, limits = _skin(members, beam, chain)
    if (spare := float(np.interp(cover, COVERS, limits)) - mean) < 0 or beam.depth <= DEEP:
        return math.inf, math.inf
    inward = min(_cover_for(limits, mean + min(spare, max(_PLAY, 0.7 * spare))) - cover, 5.0) // 0.5 * 0.5
    return float(np.interp(cover + inward, COVERS, limits)), inward


def greatest_narrowing(members: Members, beam: Framed) -> float:
    """How far a stirrup's leg may move in before the side bars on it are too far apart for their cover."""
    bars = lay_out(beam.section).bars
    sides = [bar for bar in bars if bar.role == "side" and bar.outward.real > 0]
    if not sides or beam.depth <= DEEP:
        return math.inf
    near = [bar for bar in bars if bar.role != "side" and abs((bar.at - sides[0].at).real) < 5]
    mean, cover, limits = _skin(members, beam, sorted([*sides, *near], key=lambda bar: bar.at.imag))
    return math.inf if np.interp(cover, COVERS, limits) < mean else max(_cover_for(limits, mean + _PLAY / 2) - cover, 0)


def _skin(members: Members, beam: Framed, chain: Sequence[PlacedBar]) -> tuple[float, float, Floats]:
    """The mean pitch next to the side bars, their cover, and the limit on that pitch at each of `COVERS`."""
    pitches = [(b.at - a.at).imag for a, b in pairwise(chain) if "side" in (a.role, b.role)]
    side, edges = next(bar for bar in chain if bar.role == "side"), web_extent(beam.section.outline)
    limits = _side_pitches(members.edition_of(beam.section), least_depth(lay_out(beam.section)))
    return sum(pitches) / max(len(pitches), 1), min(abs(side.at.real - x) for x in edges) - side.size.radius, limits


@lru_cache(maxsize=32)
def _side_pitches(edition: Edition, d: float) -> Floats:
    return np.array([edition.side_bar_pitch(cover, d).value for cover in COVERS.tolist()])


def _cover_for(limits: Floats, pitch: float) -> float:
    return float(np.interp(-pitch, -limits + 1e-9 * COVERS, COVERS))


def _head_limits(members: Members, beam: Framed, size: BarSize) -> HeadLimits | None:
    return members.anchors_of(beam.section).head_limits(Anchor(db=size.diameter, headed=True), in_joint=True)


def head_pitch(members: Members, beam: Framed, size: BarSize) -> float:
    limits = _head_limits(members, beam, size)
    return limits.pitch.value if limits else 0.0


def level_range(members: Members, layer: Layer) -> tuple[float, float]:
    """The levels at which bars that end in the joint have cover for their heads or tails, where no column goes on."""
    size, up = layer.largest, UP[layer.face]
    cover = members.edition_of(layer.beam.section).cover(size.diameter).value
    if members.joint.anchorage == "head":
        limits = _head_limits(members, layer.beam, size)
        below = above = max(cover + head_diameter(size) / 2, limits.cover.value + size.radius if limits else 0.0)
    else:
        tail = cover + size.radius + centre_radius(size, tie=False) + hook_tail(size)
        below, above = (tail, 0.0) if up > 0 else (0.0, tail)
    return -math.inf if members.below else members.bottom + below, math.inf if members.above else -above
