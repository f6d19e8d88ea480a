"""Cover in a joint, measured in space from every bar to the outside of the concrete."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.checks.cage import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.codes import Edition
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.joints.bars import Bar, expanded
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB, Members
from rebar_studio.model.bars import BarSize
from rebar_studio.model.materials import EXPOSURES

_FAR = 30.0  # cm; more cover than any rule asks
_STEP = 2.0  # cm between the points measured along a straight


class Concrete:
    """The members as a pile of slices. The cut ends of the stubs are no faces, and a slab is not counted on."""

    def __init__(self, members: Members) -> None:
        prisms = members.concrete(STUB + 2 * _FAR)
        levels = [-np.inf, *sorted({z for prism in prisms for z in (prism.bottom, prism.top)}), np.inf]
        self._slices = [
            (low, high, shapely.union_all([p.outline for p in prisms if p.bottom <= low and high <= p.top]))
            for low, high in pairwise(levels)
        ]

    def depths(self, points: Floats) -> Floats:
        """The distance from each point to the open air: zero outside, and never more than `_FAR`."""
        depths = np.full(len(points), _FAR)
        for low, high, plan in self._slices:
            rise = np.maximum(low - points[:, 2], points[:, 2] - high).clip(0)
            near = np.flatnonzero(rise < depths)
            sideways = np.zeros(len(near))
            if not plan.is_empty:
                inside = shapely.contains_xy(plan, points[near, 0], points[near, 1])
                sideways[inside] = _to_edges(points[near[inside], :2], plan)
            depths[near] = np.minimum(depths[near], np.hypot(rise[near], sideways))
        return depths


def concrete_of(cage: Cage) -> Concrete:
    return _concrete(cage.unpinned or cage)


@lru_cache(maxsize=8)
def _concrete(cage: Cage) -> Concrete:
    return Concrete(cage.members)


def _to_edges(points: Floats, plan: BaseGeometry) -> Floats:
    if shapely.get_num_coordinates(plan) > 60:  # a round column, with too many sides to take in turn
        return np.asarray(shapely.distance(plan.boundary, shapely.points(points)))
    least, at = np.full(len(points), np.inf), points[:, 0] + 1j * points[:, 1]
    for start, run in _edges(plan):
        offsets = at - start
        np.minimum(least, np.abs(offsets - np.minimum(np.maximum((offsets / run).real, 0), 1) * run), out=least)
    return least


@lru_cache(maxsize=64)
def _edges(plan: BaseGeometry) -> list[tuple[complex, complex]]:
    """The start and the run of each."""
    rings = ([complex(*corner) for corner in ring.coords] for ring in shapely.get_rings(shapely.get_parts(plan)))
    return [(start, end - start) for ring in rings for start, end in pairwise(ring) if start != end]


def along(bar: Bar) -> Floats:
    return _measured([bar], [])[0]


def _measured(bars: Sequence[Bar], rims: Sequence[Floats]) -> tuple[Floats, Indices]:
    """The bars' own points, more along their straights, and the rims of heads; and the number of the owner of each."""
    lines = [*(bar.points for bar in bars), *rims]
    points, owners = np.concatenate(lines), np.arange(len(lines)).repeat(list(map(len, lines)))
    runs = np.diff(points, axis=0)
    parts = (np.linalg.norm(runs, axis=1) / _STEP).astype(np.intp) + 1
    n, step = expanded((parts - 1) * (owners[:-1] == owners[1:]) * (owners[1:] < len(bars)))
    between = ((step + 1) / parts[n])[:, None] * runs[n] + points[n]
    return np.concatenate([points, between]), np.concatenate([owners, owners[n]])


def cover_findings(cage: Cage, concrete: Concrete, bars: Sequence[Bar] = ()) -> Iterator[Finding]:
    """Of these bars, or of all. Stirrups are measured in their beam's section."""
    plain, rule = [bar for bar in bars or cage.bars if bar.role != "stirrup"], rules.JOINT_COVER
    heads = [(bar, bar.head.rim()) for bar in bars or cage.bars if bar.head]
    points, owners = _measured(plain, [rim for _, rim in heads])
    depths, least = concrete.depths(points), np.full(len(plain) + len(heads), np.inf)
    np.minimum.at(least, owners, depths)
    least[: len(plain)] -= [bar.size.radius for bar in plain]
    found, editions = [], _editions(cage)
    for bar, cover in zip([*plain, *(bar for bar, _ in heads)], least.tolist(), strict=True):
        limit = _least_cover(editions.get(bar.id, cage.members.edition), bar.size, bar.role in ("hoop", "crosstie"))
        found.append((bar.id, cover, limit))
    worst = int(np.argmin([round(cover - limit.value, 6) for _, cover, limit in found]))
    short = [name for name, cover, limit in found if not rule.meets(cover, limit)]
    name, cover, limit = found[worst]
    x, y, z = points[np.where(owners == worst, depths, np.inf).argmin()].tolist()
    yield replace(rule.judge(cover, limit, [name, *short]), at=(x, y, z))


def _editions(cage: Cage) -> dict[str, Edition]:
    """Of the steel that is not the joint's own column's. A bar that runs through takes the greater cover."""
    members, found = cage.members, dict[str, Edition]()
    if members.above:
        upper = [tie.id for ties in cage.sets if ties.z > 0 for tie in ties.layout.ties]
        upper += [shaft.placed.id for shaft in cage.columns.shafts if not shaft.lower]
        found |= dict.fromkeys(upper, members.edition_of(members.above))
    beams = [(members.edition_of(placed.beam.section), placed) for placed in cage.beams]
    for edition, placed in sorted(beams, key=lambda pair: list(EXPOSURES).index(pair[0].basis.exposure)):
        found |= dict.fromkeys(placed.layout.bar_by_id, edition)
    return found


@lru_cache(maxsize=64)
def _least_cover(edition: Edition, size: BarSize, tie: bool) -> Limit:
    return edition.cover(size.diameter, tie=tie)
