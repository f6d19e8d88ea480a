"""What resists shear, measured on the section. Axis 0 is a line along x, which meets the legs that carry Vy."""

import numpy as np
import shapely

from rebar_studio.codes.strength import strength_for
from rebar_studio.codes.strength.edition import Web
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.legs import TURNS, leg_crossings, legs_met
from rebar_studio.geometry.paths import xy
from rebar_studio.model.bars import bar_size
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Rectangle, breadth
from rebar_studio.model.steel import RoundTie
from rebar_studio.records import record
from rebar_studio.strength.body import Body, body_of

_ROW = 3  # diameters; a column's bars that lie no further in than this from the outermost are its tension steel
_SPANNING = 0.9  # of the depth of the bars; a smaller round tie crosses too little of a diagonal crack


@record
class Stretch:
    """A part of a member in which the ties are the same."""

    web: Web
    ties: tuple[str, ...]
    hinge: bool  # an end of a member of a special frame
    middle: bool = False  # between a column's ends


def stretches(layout: Layout, basis: Basis, axis: int, special: bool) -> list[Stretch]:
    """A beam section has one. A column has its ends, and its middle where that differs."""
    section, body = layout.section, body_of(layout, basis)
    depth, steel = min(_tension_steel(layout, basis, body, sign * 1j / TURNS[axis]) for sign in (1, -1))
    depth = min(depth, _tied_depth(layout, axis))
    width, cuts = _width(layout, body, axis), _cuts(layout, body, axis)
    sizes = {tie.id: tie.size.area for tie in layout.ties}

    def stretch(spacing: float, size: str | None, hinge: bool, middle: bool = False) -> Stretch:
        areas = [sum(share * (bar_size(size).area if size else sizes[tie]) for tie, share in cut) for cut in cuts]
        area, cut = min(zip(areas, cuts, strict=True), default=(0.0, []))
        web = Web(width, depth, layout.shape.area, steel, area, spacing)
        return Stretch(web, tuple(tie for tie, _ in cut), hinge, middle)

    found = [stretch(section.spacing, None, special and section.station != "middle")]
    if section.member == "column" and (section.mid_spacing or section.mid_tie_size):
        found.append(stretch(section.mid_spacing or section.spacing, section.mid_tie_size, False, True))
    return found


def _tension_steel(layout: Layout, basis: Basis, body: Body, toward: complex) -> tuple[float, float]:
    """d and As. A side that has no bars is never the tension side, and gives an infinite d."""
    levels = (body.centres / toward).real
    low, high = (float(it[0]) for it in body.concrete.reach(np.array([toward])))
    if layout.section.member == "beam" and not toward.real and not body.concrete.radius:
        tension = np.array([bar.role == ("bottom" if toward.imag > 0 else "top") for bar in body.bars])
    elif body.concrete.radius:
        tension = levels < 1e-6
    else:
        tension = (levels <= levels.min() + 2 * _ROW * body.radii) & (levels < (low + high) / 2 + 1e-6)
    if not tension.any():
        return np.inf, 0.0
    areas = body.areas[tension]
    depth = high - float((levels[tension] * areas).sum() / areas.sum())
    if body.concrete.radius:
        depth = strength_for(basis).round_depth(high - low, depth)
    return depth, float(body.areas[tension & (high - levels > 2 / 3 * (high - low))].sum())


def _tied_depth(layout: Layout, axis: int) -> float:
    """A flange that no tie enters adds nothing to d."""
    if layout.shape.is_convex or not layout.ties:
        return np.inf
    bounds = np.array([tie.path.bounds for tie in layout.ties])[:, 1 - axis :: 2]
    return float(np.ptp(bounds)) + layout.tier_height + max(layout.section.covers)


def _width(layout: Layout, body: Body, axis: int) -> float:
    """A circle's diameter. Else the least concrete that a line meets: in the middle half, or in any web."""
    if isinstance(layout.section.outline, Circle | Rectangle):
        return breadth(layout.section.outline, axis)
    turn, shape = TURNS[axis], layout.shape
    corners = np.unique(((body.concrete.starts + body.concrete.centroid) * turn).imag.round(6))
    low, high = corners[0] + np.ptp(corners) * np.array([0.25, 0.75])
    if not shape.is_convex:
        bars = ((body.centres + body.concrete.centroid) * turn).imag
        low, high = min(low, bars.min()), max(high, bars.max())
    levels = [it + side for it in (low, high, *corners) for side in (-1e-5, 1e-5) if low <= it + side <= high]
    lines = shapely.linestrings([[xy(complex(x, level) / turn) for x in (-5000, 5000)] for level in levels])
    return round(float(shapely.length(shapely.intersection(lines, shape.polygon)).min()), 3)


def _cuts(layout: Layout, body: Body, axis: int) -> list[list[tuple[str, float]]]:
    """For each cut, the ties that cross it and the share of their bar's area that each offers. A round one gives 2."""
    bars, sizes = ((body.centres + body.concrete.centroid) * TURNS[axis]).imag, {it.id: it.size for it in layout.ties}
    rounds = [
        (tie.id, 2.0)
        for tie in layout.ties
        if isinstance(tie.tie, RoundTie) and 2 * max(it.radius for it in tie.path.bends) >= _SPANNING * np.ptp(bars)
    ]
    if any(isinstance(tie.tie, RoundTie) for tie in layout.ties):
        lines = [legs_met(layout, axis, float(bars.min() + share * np.ptp(bars))) for share in (0.25, 0.5, 0.75)]
    else:
        lines = leg_crossings(layout, axis)
    return [rounds + [(leg.tie, leg.area / sizes[leg.tie].area) for leg in line] for line in lines]
