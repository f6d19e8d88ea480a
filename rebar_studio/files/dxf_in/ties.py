"""The ties of a section, from the lines in its concrete and the callouts beside it."""

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.files.dxf_in.bars import Place, nearest_size
from rebar_studio.files.dxf_in.callouts import TieCallout
from rebar_studio.files.dxf_in.chains import chained
from rebar_studio.files.dxf_in.legs import Legs
from rebar_studio.files.dxf_in.loops import Loop, loops_of
from rebar_studio.files.dxf_in.outlines import GAP
from rebar_studio.files.dxf_in.runs import MOST_RUNS, centre_lines, straights
from rebar_studio.files.dxf_in.tracing import Curve, line_of, round_points
from rebar_studio.geometry.paths import xy
from rebar_studio.model import limits
from rebar_studio.model.steel import Crosstie, Hoop, RoundTie, Tie, UStirrup
from rebar_studio.text import Message, msg, number

USUAL_SIZE = "#4"
_BEND = 7.0  # cm round a bar, within which a tie's lines belong to its bend there


@dataclass(frozen=True)
class DrawnTie:
    tie: Tie
    lines: BaseGeometry  # the centre lines of its legs
    ink: BaseGeometry  # the ground that its lines cover
    thick: bool  # drawn with its thickness


@dataclass(frozen=True)
class _Round:
    centre: complex
    radius: float
    width: float
    places: Sequence[Place]
    layer: str


def find_ties(
    curves: Sequence[Curve], places: Sequence[Place], callouts: Sequence[TieCallout], said: list[Message]
) -> list[DrawnTie]:
    if len(places) < 2:
        return []
    chains = chained(curves, GAP)
    ring = _round(chains, places)
    runs = [run for chain in chains for run in straights(chain) if not (ring and _follows(ring, run.start, run.end))]
    limits.require_at_most(msg("The number of straight lines in the concrete"), runs, MOST_RUNS)
    runs = centre_lines(runs, [bar.at for place in places for bar in place.drawn])
    loops = loops_of(Legs(runs, places), {ring.layer} if ring else set())
    found = [_round_tie(ring, callouts, said)] if ring else []
    return found + [_tie(f"t{n}", loop, callouts, said) for n, loop in enumerate(loops, len(found) + 1)]


def _round(chains: Sequence[Curve], places: Sequence[Place]) -> _Round | None:
    """Short chords at one radius just outside the outer bars, most of the way round."""
    circle = shapely.minimum_bounding_circle(shapely.MultiPoint([xy(place.at) for place in places]))
    centre = complex(*circle.centroid.coords[0])
    reach = max(abs(place.at - centre) for place in places)
    outer = [place for place in places if abs(place.at - centre) > reach - 1]
    chords = []
    for chain in chains:
        for a, b in pairwise(at - centre for at in chain.points):
            if reach < abs(a) < reach + 7 and abs(abs(a) - abs(b)) < 0.1 and abs(b - a) < 0.3 * reach:
                chords.append((abs(a), abs(cmath.phase(b / a)), chain))
    groups: list[list[tuple[float, float, Curve]]] = []
    for chord in sorted(chords, key=lambda it: it[0]):
        if not groups or chord[0] - groups[-1][-1][0] > 0.15:
            groups.append([])
        groups[-1].append(chord)
    groups = [group for group in groups if sum(angle for _, angle, _ in group) > 4]
    if not groups or len(outer) < 4:
        return None
    radii, chain = [float(np.median([it[0] for it in group])) for group in groups[:2]], groups[0][0][2]
    width = radii[-1] - radii[0] if radii[-1] - radii[0] < 2.1 else 0.0
    outer.sort(key=lambda place: (cmath.phase(place.at - centre) + 0.01) % cmath.tau)
    return _Round(centre, radii[0] + width / 2, width or chain.width, outer, chain.layer)


def _follows(ring: _Round, *points: complex) -> bool:
    near = all(abs(abs(at - ring.centre) - ring.radius) < ring.width / 2 + 0.3 for at in points)
    return near and abs(points[0] - points[-1]) < 0.3 * ring.radius


def _round_tie(ring: _Round, callouts: Sequence[TieCallout], said: list[Message]) -> DrawnTie:
    spiral = any(callout.kind == "spiral" for callout in callouts)
    if not spiral:
        said.append(msg("The round tie is taken as a hoop. A section does not show whether it is a spiral"))
    names = tuple(place.bar.id for place in ring.places)
    tie = RoundTie("t1", _size(ring.width, False, callouts, said), names, "spiral" if spiral else "circular-hoop")
    line = line_of(round_points(ring.centre, ring.radius, 180))
    return DrawnTie(tie, line, line.buffer(ring.width / 2 + 0.3), ring.width > 0)


def _tie(name: str, loop: Loop, callouts: Sequence[TieCallout], said: list[Message]) -> DrawnTie:
    legs = loop.legs
    width = float(np.median([leg.run.width for leg in legs if not leg.hidden]))
    size = _size(width, loop.kind == "crosstie", callouts, said)
    places = [*(leg.first for leg in legs), *[legs[-1].last] * (loop.kind != "hoop")]
    bars = tuple(place.bar.id for place in places)
    tie: Tie
    if loop.kind == "crosstie":
        tie = _crosstie(name, size, bars, loop, said)
    else:
        closing = next((leg.first.bar.id for leg in legs if leg.tails[0]), None)
        tie = Hoop(name, size, bars, closing) if loop.kind == "hoop" else UStirrup(name, size, bars)
        hooks = [tail.degrees for leg in legs for tail in leg.tails if tail]
        if len(hooks) < 2 or set(hooks) != {135}:
            said.append(msg("Hoops and stirrups get two 135° hooks, though the drawing shows other hooks or none"))
    if any(leg.hidden for leg in legs):
        said.append(
            msg("Legs that share one pair of hooks are taken as a hoop, whose other sides lie under another tie")
        )
    ink = [line_of((run.start, run.end)).buffer(width / 2 + 0.3) for leg in legs for run in leg.runs]
    ink += [shapely.Point(xy(place.at)).buffer(_BEND) for place in places]
    lines = shapely.MultiLineString([line_of((leg.run.start, leg.run.end)) for leg in legs])
    return DrawnTie(tie, lines, shapely.union_all(ink), width > 0)


def _crosstie(name: str, size: str, bars: tuple[str, ...], loop: Loop, said: list[Message]) -> Crosstie:
    first, last = loop.legs[0].tails
    if not (first or last):
        said.append(msg("A line from bar to bar that shows no hook is taken as a crosstie with hooks of 135° and 90°"))
        return Crosstie(name, size, bars)
    if not (first and last):
        said.append(msg("A crosstie's hook that does not show is taken as 90°"))
    return Crosstie(name, size, bars, (first.degrees if first else 90, last.degrees if last else 90))


def _size(width: float, crosstie: bool, callouts: Sequence[TieCallout], said: list[Message]) -> str:
    """What is written goes before what is drawn. Of several callouts, the drawing chooses."""
    at_ends = [it for it in callouts if it.kind != "middle"]
    written = [it.size for it in [it for it in at_ends if (it.kind == "crosstie") == crosstie] or at_ends]
    drawn, true = nearest_size(width)
    thick = number(10 * width, 1)
    if width and true and (drawn in written or not written):
        return drawn.name
    if written:
        size = min(written, key=lambda it: it.diameter).name
        if width:
            said.append(msg("Ties drawn {drawn} mm thick are taken as {size}, as called out", size=size, drawn=thick))
        elif len(set(written)) > 1:
            said.append(msg("The callouts give ties of several sizes. The smallest, {size}, is taken", size=size))
        return size
    if width:
        said.append(
            msg("Ties drawn {drawn} mm thick are taken as {size}, the nearest size", size=drawn.name, drawn=thick)
        )
        return drawn.name
    said.append(msg("The drawing does not give the size of the ties. {size} is assumed", size=USUAL_SIZE))
    return USUAL_SIZE


def unexplained(curves: Iterable[Curve], ink: BaseGeometry) -> list[Curve]:
    shapely.prepare(ink)
    return [curve for curve in curves if curve.annotation or not ink.covers(line_of(curve.points))]
