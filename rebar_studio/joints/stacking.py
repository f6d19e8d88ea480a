"""Gives every layer of beam bars its level, and every set of hoops a level between them."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import UP
from rebar_studio.geometry.rows import closing_face, layer_gap
from rebar_studio.joints.buffers import small_buffers
from rebar_studio.joints.hoop_limits import first_hoop, first_hoop_start
from rebar_studio.joints.lanes import SAME, Interval, is_within, within
from rebar_studio.joints.layers import Layer, least_pitch
from rebar_studio.joints.members import STUB, Framed, Members
from rebar_studio.joints.tactics import Tactics
from rebar_studio.model.bars import bar_size
from rebar_studio.model.steel import FACES, Face

PLACING_TOLERANCE = 2.5  # cm, on the spacing of ties (detailing standard, table 17)
_TOO_THICK, _JOINED = 8, 4  # what these are worth in a layer's level, in cm of shift


def stack(
    members: Members,
    layers: Sequence[Layer],
    set_height: float,
    greatest_spacing: float,
    tactics: Tactics,
    kept: Sequence[Layer] = (),
) -> None:
    """Moves each layer inward from its scheduled level until it is clear.

    The direction with more steel lies outermost, and the other passes under it. A stack too thick for the hoop
    spacing opens to let a set through.
    """
    placed = list(kept)
    for face in FACES:
        own = [layer for layer in layers if layer.face == face and layer not in kept]
        areas = [max([0.0, *(_area(own, layer) for layer in own if layer.beam.axis == axis)]) for axis in (0, 1)]
        first = (areas[0] < areas[1] - SAME) != (face in tactics.weaker_outside)
        edge = {layer: round(-UP[face] * (layer.beam.top if face == "top" else layer.beam.bottom)) for layer in own}
        for layer in sorted(own, key=lambda it: (edge[it] + 7 * it.number, it.beam.axis != first, -UP[face] * it.z)):
            layer.z = _level(members, layer, layers, placed, set_height, greatest_spacing)
            placed.append(layer)


def _area(layers: Sequence[Layer], of: Layer) -> float:
    return sum(size.area for layer in layers if layer.beam is of.beam for size in layer.sizes)


def _level(
    members: Members, layer: Layer, layers: Sequence[Layer], placed: Sequence[Layer], set_height: float, spacing: float
) -> float:
    up, radius = UP[layer.face], layer.radius
    start = layer.z
    for outer in placed:
        if outer.beam is layer.beam and outer.face == layer.face and outer.number == layer.number - 1:
            start = outer.z - up * (outer.radius + gap_behind(members, outer, layer, layers) + radius)
    barred, partners = [], []
    for other in placed:
        if other.beam is layer.beam:
            continue
        reach = _separation(members, layer, other)
        if _can_share(members, layer, other):
            barred += [(other.z - reach, other.z), (other.z, other.z + reach)]
            partners.append(other.z)
        elif reach:
            barred.append((other.z - reach, other.z + reach))
    taken = bands(placed)

    def too_thick(z: float) -> bool:
        thickness = _thickness([*taken, (z - radius, z + radius)], z, set_height)
        return thickness + set_height > spacing + SAME and thickness > _thickness(taken, z, set_height) + SAME

    def cost(z: float, thick: bool = False) -> float:
        joined = any(abs(z - partner) < SAME for partner in partners)
        return abs(z - start) + _TOO_THICK * thick - _JOINED * joined

    opened = [edge - up * (set_height + radius + 0.02) for band in taken for edge in band]
    levels = dict.fromkeys([start, *(edge for pair in barred for edge in pair), *opened])
    options, best = [z for z in levels if up * (start - z) > -SAME], (math.inf, 0, start)
    for least, n, z in sorted((cost(z), n, z) for n, z in enumerate(options)):
        if least > best[0]:
            break
        if not is_within(z, barred):
            best = min(best, (cost(z, too_thick(z)), n, z))
    return float(best[2])


def gap_behind(members: Members, outer: Layer, inner: Layer, layers: Sequence[Layer]) -> float:
    if inner.drawn:
        return abs(outer.drawn_level - inner.drawn_level) - outer.radius - inner.radius
    hooked = inner.number == 2 and inner.face == hooked_face(inner.beam, layers)
    gap = layer_gap(outer.largest, inner.largest, bar_size(inner.beam.section.ties[0].size) if hooked else None)
    pitch = least_pitch(members, inner.beam, max(outer.largest.diameter, inner.largest.diameter))
    return max(gap, pitch - outer.largest.radius - inner.largest.radius)


def hooked_face(beam: Framed, layers: Sequence[Layer]) -> Face:
    """Where room is left for the stirrups to close."""
    inner = [layer for layer in layers if layer.beam is beam and layer.number > 1]
    return closing_face(*(sum(len(layer.sizes) for layer in inner if layer.face == face) for face in FACES))


def _separation(members: Members, layer: Layer, other: Layer) -> float:
    """How far apart the levels of two beams' layers must be. Crossing bars may touch; parallel ones keep a gap."""
    touching = layer.radius + other.radius
    if layer.beam.axis != other.beam.axis:
        return touching
    pitch = touching + members.gap_in_layer(max(layer.largest.diameter, other.largest.diameter)) - SAME
    near = any(abs(a - b) < pitch for a in layer.positions for b in other.positions)
    return touching + members.edition.gap_between_layers().value if near else 0.0


def _can_share(members: Members, layer: Layer, other: Layer) -> bool:
    """True where two opposite layers can lie at one level: some bars join, and the rest keep their distance."""
    if other.beam.axis != layer.beam.axis or other.face != layer.face:
        return False
    if not members.same_steel(layer.beam, other.beam):
        return False
    gap = members.gap_in_layer(max(layer.largest.diameter, other.largest.diameter))
    widest = layer.largest.radius + other.largest.radius + gap
    joins = [
        abs(a - b) < SAME and layer.steel(i) == other.steel(k)
        for i, a in enumerate(layer.positions)
        for k, b in enumerate(other.positions)
        if abs(a - b) < widest and abs(a - b) < layer.sizes[i].radius + other.sizes[k].radius + gap - SAME
    ]
    return bool(joins) and all(joins)


def bands(layers: Sequence[Layer]) -> list[Interval]:
    """The levels that beam bars fill."""
    return [(layer.z - layer.radius, layer.z + layer.radius) for layer in layers]


def web_of(layers: Sequence[Layer]) -> Interval:
    """The levels between all the bottom steel and all the top steel."""
    bottom, top = (bands([layer for layer in layers if layer.face == face]) for face in ("bottom", "top"))
    return max(high for _, high in bottom), min(low for low, _ in top)


def _thickness(taken: Sequence[Interval], z: float, set_height: float) -> float:
    """Of the stack at this level, up to the nearest openings that a set of hoops can pass."""
    stacks: list[list[float]] = []
    for low, high in sorted(taken):
        if stacks and low - stacks[-1][1] < set_height:
            stacks[-1][1] = max(stacks[-1][1], high)
        else:
            stacks.append([low, high])
    return next((high - low for low, high in stacks if low <= z <= high), 0.0)


def hoop_levels(members: Members, taken: Sequence[Interval], extent: Interval, greatest: float) -> list[float]:
    """The levels of the sets in and next to the joint, as evenly spaced as the beam bars allow. None is lost."""
    spacing, cover = members.column.spacing, members.column.cover
    barred = [(low - extent[1], high - extent[0]) for low, high in taken]
    low, high = members.bottom + cover - extent[0], -cover - extent[1]
    if members.below:
        start = first_hoop_start(members, min(edge for edge, _ in taken))
        low = min(members.bottom, max(members.bottom - spacing, start - first_hoop(members, members.below).value))
    if members.above:
        high = min(members.above.spacing, first_hoop(members, members.above).value)
    grid = np.concatenate([np.arange(math.ceil(low), high, 0.5), [low, high], np.ravel(barred)]).round(8)
    grid = np.unique(grid[(grid >= low - SAME) & (grid <= high + SAME) & ~within(grid, barred)])
    if len(grid) < 2:  # beam bars fill the joint: the hoops keep their spacing, and clash
        return [float(z) for z in np.arange(low, high + SAME, spacing)]
    options = _even_levels(grid, spacing, greatest, extent[1] - extent[0])
    levels = next((it for it in options if mean_spacing(it, members.bottom) <= spacing + SAME), options[0])
    if members.below:
        levels = [*np.arange(levels[0] - spacing, members.bottom - STUB - extent[0], -spacing)[::-1], *levels]
    if members.above:
        levels += [*np.arange(levels[-1] + members.above.spacing, STUB - extent[1], members.above.spacing)]
    return [float(z) for z in levels if members.bottom - STUB - extent[0] <= z <= STUB - extent[1]]


def mean_spacing(levels: Sequence[float], bottom: float) -> float:
    """Of the gaps between sets that lie, even partly, in the joint."""
    gaps = [high - low for low, high in pairwise(levels) if high > bottom and low < 0]
    return sum(gaps) / len(gaps) if gaps else -bottom


@small_buffers()
def _even_levels(grid: Floats, spacing: float, greatest: float, set_height: float) -> list[list[float]]:
    """Ways from the first level of the grid to the last in at least as many steps as the spacing needs, best first."""
    gaps, rows = grid[:, None] - grid, np.arange(len(grid))  # by the level reached, and the level left
    steps = (gaps - spacing) ** 2 + 500 * (gaps - greatest - SAME).clip(0) + 200 * (gaps > greatest + SAME)
    steps += 40 * (set_height + 2.5 - gaps).clip(0) + 0.3 * (np.abs(grid * 2 - np.round(grid * 2)) > SAME)[:, None]
    steps[gaps < min(set_height, spacing) - SAME] = np.inf
    fewest = math.ceil((grid[-1] - grid[0]) / spacing - SAME)
    costs, routes = [np.where(rows == 0, 0.0, np.inf)], []
    for _ in range(fewest + 3):
        first = int(np.isfinite(costs[-1]).argmax())  # so many steps cannot end lower
        total = costs[-1][first:] + steps[first:, first:]
        best, skipped = total.argmin(axis=1), np.zeros(first, np.intp)
        routes.append(np.concatenate([skipped, best + first]))
        costs.append(np.concatenate([skipped + np.inf, total[rows[: len(best)], best]]))
    possible = [count for count in range(fewest, len(costs)) if np.isfinite(costs[count][-1])]
    if not possible:
        return [np.linspace(grid[0], grid[-1], fewest + 1).tolist()]
    ways = []
    for count in sorted(possible, key=lambda count: costs[count][-1] + 60 * count):
        chosen = [len(grid) - 1]
        for route in routes[count - 1 :: -1]:
            chosen.append(int(route[chosen[-1]]))
        ways.append(grid[chosen[::-1]].tolist())
    return ways
