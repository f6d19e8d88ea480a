"""The concrete of a joint, and how deep in it a point lies."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.geometry.outline import box_of
from rebar_studio.geometry.paths import Floats, Points
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB, Members, Prism

_FAR = 30.0  # cm; more cover than any rule asks
_BATCH = 512  # points; more would not stay in the processor's cache
Box = tuple[float, ...]  # the low corner, and then the high


class Concrete:
    """The members as a pile of slices. The cut ends of the stubs are no faces, and a slab is not counted on."""

    def __init__(self, members: Members) -> None:
        columns = members.column_concrete(stub := STUB + 2 * _FAR)
        beams = [(beam.axis, members.beam_concrete(beam, stub)) for beam in members.beams]
        prisms = [*columns, *(prism for _, own in beams for prism in own)]
        self._boxes = np.array([*_boxes(columns, beams)]).reshape(-1, 1, 6)
        levels = [-np.inf, *sorted({z for prism in prisms for z in (prism.bottom, prism.top)}), np.inf]
        self._slices = [
            (low, high, shapely.union_all([p.outline for p in prisms if p.bottom <= low and high <= p.top]))
            for low, high in pairwise(levels)
        ]

    def assured_depths(self, low: Floats, high: Floats) -> Floats:
        """No point between each of these pairs of corners lies less deep. It is quick, and may be far too little."""
        inside = np.minimum(low - self._boxes[..., :3], self._boxes[..., 3:] - high).min(axis=2)
        return np.asarray(np.minimum(inside.max(axis=0, initial=0.0), _FAR) - 1e-9)

    def depths(self, points: Floats) -> Floats:
        """The distance from each point to the open air: zero outside, and never more than `_FAR`."""
        depths = np.full(len(points), _FAR)
        for low, high, plan in self._slices:
            rise = np.maximum(low - points[:, 2], points[:, 2] - high).clip(0)
            near = np.flatnonzero(rise < depths)
            sideways = np.zeros(len(near))
            if len(near) and not plan.is_empty:
                inside = shapely.contains_xy(plan, points[near, 0], points[near, 1])
                sideways[inside] = _to_edges(points[near[inside], :2], plan)
            depths[near] = np.minimum(depths[near], np.hypot(rise[near], sideways))
        return depths


def concrete_of(cage: Cage) -> Concrete:
    return _concrete(cage.unpinned or cage)


@lru_cache(maxsize=2)
def _concrete(cage: Cage) -> Concrete:
    return Concrete(cage.members)


def _to_edges(points: Floats, plan: BaseGeometry) -> Floats:
    if shapely.get_num_coordinates(plan) > 60:  # a round column, with too many sides to take in turn
        return np.asarray(shapely.distance(plan.boundary, shapely.points(points)))
    (starts, runs), at, least = _edges(plan), points[:, 0] + 1j * points[:, 1], np.empty(len(points))
    for n in range(0, len(at), _BATCH):
        offsets = at[n : n + _BATCH] - starts
        apart = np.abs(offsets - np.minimum(np.maximum((offsets / runs).real, 0), 1) * runs)
        least[n : n + _BATCH] = apart.min(axis=0)
    return least


@lru_cache(maxsize=64)
def _edges(plan: BaseGeometry) -> Points:
    """A column of their starts, and one of their runs."""
    corners, rings = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(plan)), return_index=True)
    at = corners[:, 0] + 1j * corners[:, 1]
    edges = np.array([at[:-1], at[1:] - at[:-1]])
    return np.asarray(edges[:, (rings[:-1] == rings[1:]) & (edges[1] != 0), None])


def _boxes(columns: Sequence[Prism], beams: Sequence[tuple[int, Sequence[Prism]]]) -> Iterator[Box]:
    """Some that lie wholly in the concrete: each member's, run on through the joint and into the next member.

    The joint's own prism is the first of `columns`, and each beam comes with its axis.
    """
    if (joint := _box(columns[0])) is None:
        return
    yield joint
    for axis in range(3):
        prisms = columns[1:] if axis == 2 else [prism for along, own in beams if along == axis for prism in own[:1]]
        boxes = [box for prism in prisms if (box := _box(prism)) and (box := _joined(box, joint, axis))]
        yield from boxes
        if len(boxes) == 2 and (through := _joined(boxes[0], boxes[1], axis)):
            yield through


def _box(prism: Prism) -> Box | None:
    box = box_of(prism.outline)
    return box and (*box[:2], prism.bottom, *box[2:], prism.top)


def _joined(first: Box, second: Box, axis: int) -> Box | None:
    """As long as both along the axis, and across it what they share. None if there is air between them."""
    box = [*map(max, first[:3], second[:3]), *map(min, first[3:], second[3:])]
    if box[axis] > box[3 + axis]:
        return None
    box[axis], box[3 + axis] = min(first[axis], second[axis]), max(first[3 + axis], second[3 + axis])
    return tuple(box)
