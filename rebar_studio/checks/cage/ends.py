"""Measures the hooks and heads of a joint: the length that each has, and what the steel round it makes it need."""

import math
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.checks.cage.enclosing import Legs, TieRun, counted_legs, tie_run
from rebar_studio.codes.anchors import Anchor, Anchors, Required
from rebar_studio.codes.anchors.edition import CloseTies
from rebar_studio.codes.common import reaches
from rebar_studio.geometry.core import closed_ties, enclosed, squared_core
from rebar_studio.geometry.paths import unit, xy
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.endings import critical_level
from rebar_studio.joints.pinning import has_end
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.joint import AXIS, SIDES, SIGN, Side
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import cached_property, record, replace
from rebar_studio.text import Message, msg


@record
class Anchored:
    """One bar that ends in the joint."""

    bar: Bar
    start: float  # the critical section, measured along its run
    provided: float
    anchor: Anchor
    required: Required | None  # None where the edition leaves it to tests
    legs: Legs
    run: TieRun
    thinly_covered: bool  # a hook, at its side and on top, at the end of a member

    @property
    def spare(self) -> float:
        return self.provided - (self.required.needed.value if self.required else 0.0)

    @property
    def fails(self) -> bool:
        return self.required is not None and not reaches(self.provided, self.required.least.value)

    @property
    def tip(self) -> tuple[float, float, float]:
        x, y, z = self.bar.points[(self.bar.points @ self.bar.frame[1]).argmax()].tolist()
        return x, y, z


@record
class Group:
    """Bars that are anchored past one critical section."""

    title: Message
    section: Section
    anchors: Anchors
    side: Side | None  # None for column bars
    face: Face | None
    bars: tuple[Anchored, ...] = ()

    @cached_property
    def worst(self) -> Anchored:
        return min(self.bars, key=lambda it: (not it.fails, it.required is not None, round(it.spare, 6)))

    @property
    def names(self) -> list[str]:
        return [it.bar.id for it in self.bars]


@record
class _Lie:
    """What no other steel changes."""

    start: float
    end: float
    side_cover: float
    tail_cover: float
    free_cover: float  # the greater of its side and top covers, at the end of a member; elsewhere infinite


def anchored_groups(cage: Cage, of: Container[str] | None = None) -> list[Group]:
    """All of them, or those that have one of these bars."""
    found = []
    for group, names in _ends(cage):
        if names and (of is None or any(name in of for name in names)):
            bars = [cage.bar_by_id[name] for name in names]
            steel = sum(bar.size.area for bar in bars)
            placings = zip(bars, _pitches(bars), _in_core(cage, bars), strict=True)
            found.append(replace(group, bars=tuple(_anchored(cage, group, steel, *it) for it in placings)))
    return found


def _ends(cage: Cage) -> Iterator[tuple[Group, list[str]]]:
    members, shafts = (cage.unpinned or cage).members, cage.columns.shafts
    for placed, face in product(cage.beams, FACES):
        side, section = SIDES[placed.beam.side], placed.beam.section
        title = msg("{side} beam, top bars", side=side) if face == "top" else msg("{side} beam, bottom bars", side=side)
        names = [bar.id for bar in placed.layout.bars if bar.role == face and has_end(cage.bar_by_id[bar.id])]
        yield Group(title, section, members.anchors_of(section), placed.beam.side, face), names
    for title, column, names in (
        (msg("bars of the column below"), members.below, [it.placed.id for it in shafts if not it.upper]),
        (msg("bars of the column above"), members.above, [it.placed.id for it in shafts if not it.lower]),
    ):
        if column:
            yield Group(title, column, members.anchors_of(column), None, None), names


def core_of(cage: Cage) -> BaseGeometry:
    """The plan within the joint's hoops, to their centre line."""
    return _within((cage.own_sets or cage.sets)[-1])


@lru_cache(maxsize=4)
def _within(ties: TieSet) -> BaseGeometry:
    tied = shapely.union_all([enclosed(tie.path) for tie in closed_ties(ties.layout)])
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(tied))))


def _anchored(cage: Cage, group: Group, steel: float, bar: Bar, pitch: float, in_core: bool) -> Anchored:
    """`steel` is the area of the whole group."""
    anchors, headed = group.anchors, bar.head is not None
    lie = _lie(cage.unpinned or cage, bar, group.side, anchors.seismic and anchors.from_hoop)
    provided, (bare, close, thin_cover) = lie.end - lie.start, _of_size(anchors, bar.size.diameter, headed)
    legs = counted_legs(cage, bar, group.face, lie.end, anchors, bare)
    run = tie_run(cage, bar, group.face, lie.end, provided)
    thin = not headed and not reaches(lie.free_cover, thin_cover)
    anchor = Anchor(
        db=bare.db,
        headed=headed,
        bundle=cage.bundle_sizes[bar.id],
        side_cover=round(lie.side_cover, 7),
        tail_cover=round(lie.tail_cover, 7),
        in_core=in_core,
        pitch=round(pitch, 7),
        tie_share=legs.area / steel,
        close_ties=not thin and encloses(run, close),
        excess=(group.section.needed_steel or 100) / 100,
    )
    return Anchored(bar, lie.start, provided, anchor, required_of(anchors, anchor), legs, run, thin)


def encloses(run: TieRun, close: CloseTies) -> bool:
    return reaches(close.spacing.value, run.spacing) and reaches((close.first or close.spacing).value, run.first)


@lru_cache(maxsize=32)
def _of_size(anchors: Anchors, db: float, headed: bool) -> tuple[Anchor, CloseTies, float]:
    """What all the bars of one size share."""
    bare = Anchor(db=db, headed=headed)
    return bare, anchors.close_ties(bare), anchors.thin_cover().value


def required_of(anchors: Anchors, anchor: Anchor) -> Required | None:
    return _required(anchors, anchors.classed(anchor))


@lru_cache(maxsize=1024)
def _required(anchors: Anchors, anchor: Anchor) -> Required | None:
    """The codes' lengths for bundles were not written for hooks that touch, so a bundle passes only as one bar too."""
    own = anchors.required(anchor)
    whole = anchors.required(replace(anchor, db=anchor.diameter, bundle=1)) if anchor.bundle > 1 else None
    return Required(own.least, replace(whole.needed, secondary=True)) if own and whole else own


@lru_cache(maxsize=256)
def _lie(cage: Cage, bar: Bar, side: Side | None, from_hoop: bool) -> _Lie:
    members, origin, run = cage.members, bar.frame[0], bar.frame[1]
    end = float((bar.points @ run).max()) + (-bar.head.thickness if bar.head else bar.size.radius)
    side_cover, top_cover = _side_cover(cage, bar), math.inf
    if side:
        axis, sign, lane = AXIS[side], SIGN[side], float(origin[1 - AXIS[side]])
        start, beyond = -members.reach(axis, sign, lane), members.reach(axis, -sign, lane)
        if from_hoop:
            start = -squared_core((cage.own_sets or cage.sets)[-1].layout).far_side(origin + 2000 * run, -run)
        top = bar.role == "beam-top"
        if sum(beam.axis == axis for beam in members.beams) == 1 and not (members.above if top else members.below):
            top_cover = float(-origin[2] if top else origin[2] - members.bottom) - bar.size.radius
    else:
        rising = bool(run[2] > 0)
        start, beyond = float(run[2]) * critical_level(members, rising), 0.0 if rising else -members.bottom
        if len(members.columns) == 1:
            top_cover = _cover_along(cage, bar, [0, -complex(*bar.frame[2, :2])])
    return _Lie(start, end, side_cover, beyond - end, max(side_cover, top_cover))


def _pitches(bars: Sequence[Bar]) -> list[float]:
    """From each to the nearest other."""
    starts = np.array([bar.frame[0] for bar in bars])
    squares = np.square(starts[:, None] - starts).sum(axis=2)
    np.fill_diagonal(squares, np.inf)
    return list(np.sqrt(squares.min(axis=1)).tolist())


def _in_core(cage: Cage, bars: Sequence[Bar]) -> list[bool]:
    """Whether the end of each lies within the hoops. Mostly one box round them all does."""
    core, ends = core_of(cage), [bar.points[1:, :2] for bar in bars]
    points = np.concatenate(ends)
    if core.covers(shapely.box(*points.min(axis=0) - 1e-6, *points.max(axis=0) + 1e-6)):
        return [True] * len(bars)
    return [bool(shapely.intersects_xy(core, *end.T).all()) for end in ends]


def _side_cover(cage: Cage, bar: Bar) -> float:
    """Square to the plane of the hook. A column bar's head has no plane, so its nearest face counts."""
    if bar.head and bar.role == "column":
        return float(cage.members.plan.exterior.distance(shapely.Point(bar.points[1, :2]))) - bar.size.radius
    if not bar.head and bar.role != "column" and abs(bar.frame[2, 2]) < 0.99:
        return 0.0  # a turned hook is not counted on to have side cover
    normal = 1j * complex(*bar.frame[2 if bar.role == "column" else 1, :2].tolist())
    return _cover_along(cage, bar, [-normal, normal])


def _cover_along(cage: Cage, bar: Bar, ways: Sequence[complex]) -> float:
    """In plan, from the start of its bend or from its head, along the line between two directions."""
    at, plan = complex(*bar.points[1, :2].tolist()), cage.members.plan
    if box := cage.members.region.box:
        inside = box[0] < at.real < box[2] and box[1] < at.imag < box[3]
        return min([_way_out(box, at, way) for way in ways if way]) - bar.size.radius if inside else 0.0
    if not shapely.contains_xy(plan, *xy(at)):
        return 0.0
    crossings = plan.exterior.intersection(shapely.LineString([xy(at + 2000 * way) for way in ways]))
    return float(crossings.distance(shapely.Point(xy(at)))) - bar.size.radius


def _way_out(box: Sequence[float], at: complex, way: complex) -> float:
    """How far it is to the edge."""
    axes = zip(box[:2], box[2:], xy(at), xy(unit(way)), strict=True)
    return min([((high if step > 0 else low) - start) / step for low, high, start, step in axes if step])
