"""The moves of beam bars across their beams, and of whole layers up and down."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import ClassVar

import numpy as np

from rebar_studio.arranging.board import Board, Move, Offer
from rebar_studio.arranging.direction import GREATEST_SLANT, Direction
from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.geometry.placed import UP
from rebar_studio.joints.lanes import SAME, within
from rebar_studio.joints.layers import Layer
from rebar_studio.joints.stacking import gap_behind
from rebar_studio.joints.trials import Flags
from rebar_studio.records import cached_property

_LANE, _CORNER, _OUT_OF_LINE, _SLANT, _DEPTH = 0.003, 0.012, 0.02, 0.4, 0.008  # the cost of a centimetre, a bar
_ACROSS, _UP = np.array([-0.5, 0.5, *range(-20, 21)]), np.arange(-10.0, 11)
_GREATEST_FALL = 12.0  # cm in one move
_WEB = 12.0  # cm that must stay between the top and the bottom steel
_EDGE = 1e-9


def beam_moves(direction: Direction, both: Sequence[Direction]) -> Iterator[tuple[Indices, Move]]:
    """Each with the bars for which it is a way out."""
    for reach, bar in product(range(3), dict.fromkeys(n for row in direction.rows.values() for n in row)):
        yield direction.numbers[direction.bundled[bar]], LaneMove(direction, bar, reach)
    known = set[frozenset[Layer]]()
    for with_inner, layer in product((False, True), direction.rows):
        if frozenset(layers := _storey(direction, layer, with_inner)) not in known:
            known.add(frozenset(layers))
            own = _bars_of(direction, _storey(direction, layer, False))
            yield direction.numbers[own], LevelMove(direction, layers, both)


@dataclass(frozen=True, eq=False)
class LaneMove:
    """A bar moves across with those behind it; at `reach` 1 with its whole stack and leg; at 2 with all in line."""

    alone: ClassVar[bool] = False
    direction: Direction
    bar: int
    reach: int

    def offer(self, board: Board) -> Offer | None:
        """None where a lesser reach takes the same bars."""
        way, (y, z) = self.direction, self.direction.places(board)
        moving = self._group(y, self.reach)
        if way.frozen[moving].any() or (self.reach and moving.sum() == self._group(y, self.reach - 1).sum()):
            return None
        offsets = self._offsets(y, z, moving)
        costs = self._costs(y, y + offsets[:, None] * moving, moving)
        if not (allowed := np.isfinite(costs)).any():
            return None
        offsets, bars = offsets[allowed], way.numbers[moving]
        carried = _carried(moving, way.side_bars, way.tails)
        breaches = way.breaches(board, moving, offsets, 0 * offsets)
        return Offer(np.concatenate([bars, carried]), way.across, offsets, costs[None, allowed], False, breaches, bars)

    def _group(self, y: Floats, reach: int) -> Flags:
        way, apart = self.direction, np.abs(y[:, None] - y)
        links = way.bundled | (way.behind & (apart <= way.radii[:, None] + SAME)).T
        if reach:
            for a, b in way.legs:
                links[a, b] = True
            links = links | links.T | ((apart < SAME) & (reach > 1))
        moving: Flags = np.arange(len(y)) == self.bar
        while (grown := moving | links[moving].any(axis=0)).sum() > moving.sum():
            moving = grown
        return moving

    def _offsets(self, y: Floats, z: Floats, moving: Flags) -> Floats:
        """A grid, and those that bring it against, in line with or a gap from other steel. Bars keep their order."""
        way, bar = self.direction, self.bar
        low, high = (way.spans[:, 0] - y)[moving].max(), (way.spans[:, 1] - y)[moving].min()
        for a, b in (pair for row in way.rows.values() for pair in pairwise(row)):
            if moving[a] != moving[b]:
                room = max(y[b] - y[a] - way.touching[a, b], 0.0)
                low, high = (low, min(high, room)) if moving[a] else (max(low, -room), high)
        near = np.where(np.abs(z - z[bar]) < 25, y, np.inf)
        beside = (near + sign * gap for sign in (-1, 1) for gap in (way.in_layer[bar] + SAME, way.touching[bar] + 0.02))
        snaps = np.concatenate([np.ravel(way.blocked), y, way.homes[bar : bar + 1], *beside]) - y[bar]
        offsets = np.concatenate([_ACROSS, [low, high], snaps])
        offsets = np.unique(offsets[(offsets >= low - _EDGE) & (offsets <= high + _EDGE)].round(9))
        return np.asarray(offsets[~within(y[bar] + offsets, self._column_bars)])

    @cached_property
    def _column_bars(self) -> list[tuple[float, float]]:
        """Those that stand in the way of most layers. No place on one of them is worth trying."""
        way = self.direction
        return [lane for lane, count in Counter(way.blocked).items() if 2 * count > len(way.outermost)]

    def _costs(self, y: Floats, after: Floats, moving: Flags) -> Floats:
        """Infinite where a bar of an inner layer would lie behind no outer one, or a stirrup's leg slant too far."""
        way = self.direction
        costs: Floats = (np.abs(after - way.homes) - np.abs(y - way.homes)) @ np.where(way.corners, _CORNER, _LANE)
        for a, b in (leg for leg in way.legs if moving[leg[0]] != moving[leg[1]]):
            slant = np.abs(after[:, a] - after[:, b])
            costs += np.where(slant <= GREATEST_SLANT, _SLANT * (slant - abs(y[a] - y[b])), np.inf)
        for layer, row in way.rows.items():
            if layer.number > 1 and moving[[*row, *(outer := way.outer_row(layer))]].any():
                off, was = (np.abs(at[..., row, None] - at[..., None, outer]).min(axis=-1) for at in (after, y))
                in_line = (off <= np.maximum(way.astray[row], was + SAME)).all(axis=1)
                costs += np.where(in_line, _OUT_OF_LINE * (off - was).sum(axis=1), np.inf)
        return costs


def _carried(moving: Flags, *kinds: Mapping[int, Sequence[int]]) -> Indices:
    return np.array([n for kind in kinds for bar, own in kind.items() if moving[bar] for n in own], np.intp)


def _storey(direction: Direction, layer: Layer, with_inner: bool) -> list[Layer]:
    """The layers that rise and fall with one: those that share its bars, and perhaps all behind it."""
    found = [layer]
    for own in found:
        for other, row in direction.rows.items():
            behind = with_inner and other.beam is own.beam and other.face == own.face and other.number > own.number
            if other not in found and (behind or set(row) & set(direction.rows[own])):
                found.append(other)
    return found


def _bars_of(direction: Direction, layers: Sequence[Layer]) -> Flags:
    return np.asarray(direction.bundled[[n for layer in layers for n in direction.rows[layer]]].any(axis=0))


@dataclass(frozen=True, eq=False)
class LevelMove:
    alone: ClassVar[bool] = False
    direction: Direction
    layers: Sequence[Layer]
    both: Sequence[Direction]

    def offer(self, board: Board) -> Offer | None:
        way, moving, up = self.direction, _bars_of(self.direction, self.layers), UP[self.layers[0].face]
        if way.frozen[moving].any():
            return None
        levels = {layer: own.level(board, layer) for own in self.both for layer in own.rows}
        rises, falls, snaps = zip(*(self._room(layer, levels) for layer in self.layers), strict=True)
        rise, fall = max(min(rises), 0.0), min(max(min(falls), -min(rises), 0.0), _GREATEST_FALL)
        offsets = np.unique(np.concatenate([_UP, *snaps, [up * min(rise, 50)]]).round(9))
        offsets = offsets[(up * offsets <= rise + _EDGE) & (up * offsets >= -fall - _EDGE)]
        costs, breaches = -_DEPTH * moving.sum() * up * offsets, way.breaches(board, moving, 0 * offsets, offsets)
        bars = way.numbers[moving]
        return Offer(
            np.concatenate([bars, _carried(moving, way.tails)]), 2, offsets, costs[None], False, breaches, bars
        )

    def _room(self, layer: Layer, levels: dict[Layer, float]) -> tuple[float, float, list[float]]:
        """How far it may go outward and inward, and the offsets that bring it against or a gap from other layers."""
        way, at, up = self.direction, levels[layer], UP[layer.face]
        heights = way.heights[way.rows[layer]] - at
        low, high = float(heights[:, 0].max()), float(heights[:, 1].min())
        rise, fall = up * (way.outermost.get(layer, up * np.inf) - at), max(0.0, -low if up > 0 else high)
        snaps = [low, high]
        for other, level in ((it, z) for it, z in levels.items() if it not in self.layers):
            touching = layer.radius + other.radius
            snaps += [level - at + sign * (touching + gap) for sign in (-1, 1) for gap in (0.0, 2.5)]
            if other.face != layer.face:
                fall = min(fall, up * (at - level) - touching - _WEB)
            elif other.beam is layer.beam and abs(other.number - layer.number) == 1:
                outer, inner = sorted((layer, other), key=lambda it: it.number)
                room = abs(level - at) - touching - gap_behind(way.members, outer, inner, list(way.rows))
                rise, fall = (min(rise, room), fall) if other is outer else (rise, min(fall, room))
        return rise, fall, [snap for snap in snaps if abs(snap) < 100]
