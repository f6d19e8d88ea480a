"""The hooks and heads of bars that end in a joint, and the places that each may take."""

import cmath
import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import compress
from operator import and_

import numpy as np
import shapely

from rebar_studio.codes.anchors import Anchors, table_anchor
from rebar_studio.codes.lengths import Bond, Length, lengths_for
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.bends import centre_radius, head_diameter, head_thickness, hook_tail
from rebar_studio.geometry.paths import Floats, Path, Pen, Points, xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.region import Region
from rebar_studio.joints.bars import Bar, Z, fan, in_plan, straight
from rebar_studio.joints.columns import Shaft
from rebar_studio.joints.lanes import SAME, Interval
from rebar_studio.joints.members import STUB, Members
from rebar_studio.joints.settling import Choice, Place
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.materials import Basis
from rebar_studio.model.section import Section
from rebar_studio.records import replace

_USUAL_RETREAT = 24.0  # cm behind the far side, to pass the steel in the way
_GREATEST_RETREAT = 45.0  # that the arranger may use
_TURNS = (0, 15, -15, 30, -30, 45, -45)  # of a column bar's hook in plan, in degrees from square to its face
_WIDE_TURNS = (60, -60, 75, -75, 120, -120, 150, -150, 180)
_FURTHER_TURNS = (7.5, -7.5, 22.5, -22.5, 37.5, -37.5, 60, -60, 90, -90)  # for the arranger
_ALL_TURNS = (*_TURNS, *_WIDE_TURNS, *_FURTHER_TURNS)
_AROUND = ((1j, -1j), (0, -1))  # to both sides of a hook, and behind it
GREATEST_LEAN = 8.0  # degrees, of a beam bar's tail that the hoops still count as confining
LEANS = (0.0, 4.0, -4.0, GREATEST_LEAN, -GREATEST_LEAN, 18.0, -18.0)


def ended(bar: Bar, plane: Floats, length: float, headed: bool) -> Bar:
    """A bar along the plane's x, from the origin to `length`: the outside of its hook, or the end of its head.

    A hook turns toward the plane's y.
    """
    head = (head_diameter(bar.size), head_thickness(bar.size)) if headed else bar.head_size
    path = straight(length) if headed else _hooked(bar.size, length)
    return Bar(bar.id, bar.role, bar.size, path, plane, head)


@lru_cache(maxsize=256)
def _hooked(size: BarSize, length: float) -> Path:
    radius = centre_radius(size, tie=False)
    pen = Pen(0, 0).forward(max(length - radius - size.radius, 1.0)).turn(math.pi / 2, radius)
    return pen.forward(hook_tail(size)).path()


def end_lengths(members: Members, section: Section, size: BarSize, bundle: int) -> list[float]:
    """The lengths below which a well covered end would fail: without confining ties, and then with them."""
    return _end_lengths(members.anchors_of(section), size, bundle, members.joint.anchorage == "head")


@lru_cache(maxsize=64)
def _end_lengths(anchors: Anchors, size: BarSize, bundle: int, headed: bool) -> list[float]:
    """Where a head is left to tests, it gets the length of a hook."""
    found = []
    for tied in (False, True):
        anchor = replace(table_anchor(size.diameter, tied=tied, headed=headed), bundle=bundle)
        required = anchors.required(anchor) or anchors.required(replace(anchor, headed=False))
        found.append((required.least.value if required else 0.0) + headed * head_thickness(size))
    return found


def leaning_length(members: Members, section: Section, size: BarSize, bundle: int) -> float:
    """Below which a hook fails that leans too far to be counted as covered or tied."""
    return _leaning_length(members.anchors_of(section), size, bundle)


@lru_cache(maxsize=64)
def _leaning_length(anchors: Anchors, size: BarSize, bundle: int) -> float:
    anchor = replace(table_anchor(size.diameter, tied=False, headed=False), bundle=bundle, side_cover=0.0)
    return required.least.value if (required := anchors.required(anchor)) else math.inf


def compression_length(members: Members, section: Section, size: BarSize, bundle: int, spacing: float) -> Length:
    """ldc of a column's bar, inside the joint's hoops at this spacing."""
    dt = min(bar_size(tie.size).diameter for tie in members.column.ties)
    close = dt >= bar_size("D13").diameter and spacing <= 10 + SAME
    bond = Bond(size=size, bundle=bundle, close_ties=close, needed=section.needed_steel or 100.0)
    return _compression(members.embedded(section), bond)


@lru_cache(maxsize=64)
def _compression(basis: Basis, bond: Bond) -> Length:
    return lengths_for(basis).compression_development(bond)


def end_choice(
    members: Members,
    bar: Bar,
    turns: Sequence[float],
    frames: Floats,
    usual: int,
    length: float,
    embedded: float,
    needs: Sequence[float],
    beyond: float,
    poor: Callable[[], frozenset[int]] = frozenset,
    most_leaning: float = np.inf,
) -> Choice:
    """A bar that may be `length` long from the frames' origin, of which `embedded` lies past the critical section.

    There is a frame for each turn. Settling takes only the `usual` first of them, and retreats only as far as
    leaves the first of `needs` that the bar can have. The arranger may lengthen it by `beyond`, and draw it back
    as far as leaves the last two needs, which are for tension. One that is too short anyway may retreat a little.
    """
    size, headed = bar.size, members.joint.anchorage == "head"
    beyond, little = beyond // 0.5 * 0.5, 3 * size.diameter

    def spare(of: Sequence[float], more: float) -> float:
        return next((embedded - needed for needed in of if embedded + more >= needed), little)

    usual_spare, most = spare(needs, 0.0), spare(needs[-2:], beyond)
    near = min(_USUAL_RETREAT, usual_spare) + SAME
    retreats, ranks = _retreats(beyond, near, max(min(most, _GREATEST_RETREAT) + SAME, near), usual)

    def build(place: Place) -> Bar:
        return ended(bar, frames[place[0]], length - place[1], headed)

    stem = max(length - near // 0.5 * 0.5 - 5 * size.diameter, 1.0)
    trial, limits = build((0, 0.0)), (spare(needs, beyond), most, most_leaning)
    return Choice(trial, turns, frames, -frames[0, 1], retreats, ranks, build, stem, poor, *limits)


@lru_cache(maxsize=256)
def _retreats(beyond: float, near: float, far: float, usual: int) -> tuple[Floats, Floats]:
    """And the ranks of those up to `near`, in each of the usual ways."""
    retreats = np.arange(-beyond, far, 0.5) + 0.0
    return retreats, np.where(retreats < 0, np.inf, retreats)[retreats <= near] + 0.4 * np.arange(usual)[:, None]


def critical_level(members: Members, rising: bool) -> float:
    """Where a column bar's anchorage starts: the level from which every beam surrounds it."""
    return max(beam.bottom for beam in members.beams) if rising else min(beam.top for beam in members.beams)


def _tail_turns(members: Members, bar: PlacedBar, inset: float) -> tuple[list[float], int]:
    """Those that keep a column bar's tail within the hoops, and how many are usual. In a thin wall it turns along."""
    reach = centre_radius(bar.size, tie=False) + hook_tail(bar.size)
    core = members.region.shrunk(inset + bar.size.radius)

    def fitting(plan: Region) -> set[float]:
        return set(compress(_ALL_TURNS, _covers(plan, bar, _ALL_TURNS, reach / 2, reach)))

    fits = fitting(core).__contains__
    usual: list[float] = [*filter(fits, _TURNS)]
    usual = (usual if len(usual) > 2 else [*usual, *filter(fits, _WIDE_TURNS)]) or [0]
    turns = list(dict.fromkeys([*usual, *filter(fits, _FURTHER_TURNS)]))
    if len(turns) < 3:  # the tail is longer than the core is wide, so its cover fails wherever it points
        fits = fitting(members.region.shrunk(bar.size.radius)).__contains__
        turns = list(dict.fromkeys([*turns, *filter(fits, (*_TURNS, *_FURTHER_TURNS))]))
    return turns, len(usual)


def inside_hoops(members: Members) -> Region:
    tie = max(bar_size(tie.size).diameter for tie in members.column.ties)
    return members.region.shrunk(max(members.column.covers) + tie + 0.02)


def _covers(plan: Region, bar: PlacedBar, turns: Sequence[float], start: complex, end: complex) -> list[bool]:
    """For each turn, whether it holds the line between two points whose x runs along the bar's tail."""
    ends = bar.at - bar.outward * _headings(tuple(turns)) * np.array([start, end])
    if box := plan.box:
        left, bottom, right, top = box
        inside = [left <= at.real <= right and bottom <= at.imag <= top for at in ends.ravel().tolist()]
        return list(map(and_, inside[::2], inside[1::2]))
    return list(
        np.asarray(shapely.covers(plan.polygon, shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1))))
    )


@lru_cache(maxsize=64)
def _headings(turns: tuple[float, ...]) -> Points:
    return np.asarray(np.exp(1j * np.radians(turns))[:, None])


def _thinly_covered(members: Members, bar: PlacedBar, turns: Sequence[float]) -> frozenset[int]:
    """At a column's end, a corner bar's hook that swings along a face would need closer hoops than the column has."""
    if len(members.columns) > 1:
        return frozenset()
    reach = _thin_cover(members.anchors_of(members.column)) + bar.size.radius - SAME
    beside, behind = (_covers(members.region, bar, turns, a * reach, b * reach) for a, b in _AROUND)
    return frozenset(n for n in range(len(turns)) if not (beside[n] or behind[n]))


@lru_cache(maxsize=16)
def _thin_cover(anchors: Anchors) -> float:
    return anchors.thin_cover().value


def column_choice(members: Members, shaft: Shaft, bundle: int, tie_diameter: float, web: Interval) -> Choice:
    """A hook turns into the core. It can swing in plan and step back in level.

    Where the column goes on, the bar ends within the `web`, since the beam bars thread between the other column's.
    """
    bar, rising, inset = shaft.placed, shaft.lower is not None, members.column.cover + tie_diameter
    start, end = (members.bottom - STUB, -inset) if rising else (STUB, members.bottom + inset)
    end, beyond = (web[rising], abs(end - web[rising])) if members.below and members.above else (end, 0.0)
    turns, usual = _tail_turns(members, bar, inset) if members.joint.anchorage == "hook" else ([0.0], 1)
    frames = fan(in_plan(bar.at, start), Z if rising else -Z, _tails(bar.outward, tuple(turns)))
    needs = _column_needs(members, members.column_at(upper=not rising), bar.size, bundle)
    embedded, poor = abs(end - critical_level(members, rising)), partial(_thinly_covered, members, bar, turns)
    return end_choice(members, shaft.line, turns, frames, usual, abs(end - start), embedded, needs, beyond, poor)


@lru_cache(maxsize=256)
def _tails(outward: complex, turns: tuple[float, ...]) -> Floats:
    return np.array([(*xy(-outward * cmath.rect(1, math.radians(turn))), 0.0) for turn in turns])


def _column_needs(members: Members, section: Section, size: BarSize, bundle: int) -> list[float]:
    """Its straight part must also develop it in compression, where the joint is deep enough for that."""
    tension = end_lengths(members, section, size, bundle)
    straight = compression_length(members, section, size, bundle, members.column.spacing)
    if not isinstance(straight, Limit):
        return tension
    end = head_thickness(size) if members.joint.anchorage == "head" else centre_radius(size, tie=False) + size.radius
    return [*(max(needed, straight.value + end) for needed in tension), *tension]
