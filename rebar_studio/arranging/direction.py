"""The top and bottom bars that run along one axis: where each may lie, and the rules on their spacing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from rebar_studio.arranging.board import Board, Pairs, Piece
from rebar_studio.arranging.limits import COVERS, greatest_narrowing, greatest_pitches, head_pitch, level_range
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import UP
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import PlacedBeam, bar_names
from rebar_studio.joints.lanes import SAME, Interval
from rebar_studio.joints.layers import Layer, Room, rooms
from rebar_studio.joints.parts import Parts
from rebar_studio.joints.runs import runs_of
from rebar_studio.joints.trials import Flags
from rebar_studio.model.steel import FACES, Hoop
from rebar_studio.records import replace

GREATEST_SLANT = 4.0  # cm, of a stirrup's outer leg: enough for a corner bar's tail to pass another


@dataclass(frozen=True)
class _Pitch:
    """Two neighbours in an outer layer, which must not part by more than the limit for their cover."""

    bars: tuple[int, int]
    edge: float  # the level at which a bar would have no cover
    limits: Floats


class Direction:
    """Its bars have indices of their own, and `numbers` gives those on the board. y runs across the beams."""

    def __init__(self, parts: Parts, axis: int, board: Board, frozen: Mapping[str, Bar]) -> None:
        self.members, self.across = parts.core.members, 1 - axis
        self.rows: dict[Layer, list[int]] = {}  # the first bar at each place of a layer
        index, table = self._list_bars(parts, frozen)
        self._y, self._z, self.radii, diameters, firsts = np.array(table).T
        self.numbers = np.array([board.numbers[name] for name in index])
        self.frozen = np.array([name in frozen for name in index])
        self.bundled: Flags = firsts[:, None] == firsts
        self._ending = np.array([not name.startswith(("EW", "NS")) for name in index])
        self._set_gaps(diameters)

        anywhere = np.array([[-np.inf, np.inf]] * len(index))
        self.spans, self.heights = anywhere.copy(), anywhere.copy()  # the first binds; the second is a rule
        self._widths = anywhere.copy()  # a rule, which keeps a stirrup wide enough for its side bars
        self.homes, self.corners = self._y.copy(), np.zeros(len(index), bool)
        self.legs: list[tuple[int, int]] = []  # the corner bars that an upright leg joins
        self.behind = np.zeros_like(self.bundled)  # a bar of an inner layer, and those of its outer one
        self.astray = self.radii - 0.01  # how far a bar may leave the line of an outer one
        self.outermost: dict[Layer, float] = {}  # the scheduled level of each outer layer
        self.blocked: list[Interval] = []  # by column bars, once for each outer layer that they stand in the way of
        self.side_bars: dict[int, list[int]] = {}  # on the leg of a corner bar, by their numbers on the board
        self.tails: dict[int, list[int]] = {}  # likewise, of the stirrups that close at a bar
        self._pitches: list[_Pitch] = []
        for placed in (it for it in parts.beams if it.beam.axis == axis):
            self._add_beam(parts, placed, board, frozen)
            for bar, tails in stirrup_tails(placed):
                if bar in index and tails.name in board.numbers:
                    self.tails.setdefault(index[bar], []).append(board.numbers[tails.name])

    def _list_bars(self, parts: Parts, frozen: Mapping[str, Bar]) -> tuple[dict[str, int], list[tuple[float, ...]]]:
        names, index, table = bar_names(self.members, parts.layers), dict[str, int](), list[tuple[float, ...]]()
        for layer in (it for it in parts.layers if it.beam.axis != self.across):
            for n, (name, lane) in enumerate(zip(names[layer], layer.positions, strict=True)):
                for letter, (size, offset) in zip(("", *"bcd"), steel := layer.steel(n), strict=False):
                    if index.setdefault(name + letter, len(table)) == len(table):
                        y, z = lane + offset.real, layer.z + offset.imag
                        if pinned := frozen.get(name + letter):
                            y, z = pinned.start[self.across], pinned.start[2]
                        table.append((y, z, size.radius, size.diameter * len(steel) ** 0.5, index[name]))
            self.rows[layer] = [index[name] for name in names[layer]]
        return index, table

    def _set_gaps(self, diameters: Floats) -> None:
        """The distances between centres at which two bars touch, and that they need in one layer and in two."""
        members, self.touching = self.members, self.radii[:, None] + self.radii
        limits = {db: members.edition.gap_in_layer(db).value for db in set(diameters.tolist())}
        gaps = np.array([limits[db] for db in diameters.tolist()])
        self.in_layer = self.touching + np.maximum(gaps[:, None], gaps)
        self._across_layers = self.touching + members.edition.gap_between_layers().value
        for beam, face in product(members.beams if members.joint.anchorage == "head" else (), FACES):
            if layers := [it for it in self.rows if it.beam is beam and it.face == face]:
                headed = [n for layer in layers for n in self.rows[layer] if self._ending[n]]
                pitch, own = head_pitch(members, beam, layers[0].largest), np.ix_(headed, headed)
                for table in (self.in_layer, self._across_layers) if headed else ():
                    table[own] = np.maximum(table[own], pitch)
        self.in_layer[self.bundled] = self._across_layers[self.bundled] = 0.0

    def _add_beam(self, parts: Parts, placed: PlacedBeam, board: Board, frozen: Mapping[str, Bar]) -> None:
        beam, room, ends = placed.beam, rooms(self.members, parts.core.columns, placed.beam), []
        bend = min(inside_radius(tie.size, tie=True) for tie in placed.layout.ties)
        for layer, row in ((it, row) for it, row in self.rows.items() if it.beam is beam):
            web = [n for n, at in zip(row, layer.positions, strict=True) if not beam.in_flange(at - beam.centre.real)]
            low, high = room[layer.face].span
            self.frozen[list(set(row) - set(web))] = True
            self.spans[row] = np.clip(self.spans[row], low, high)
            self.heights[[n for n in row if self._ending[n]]] = level_range(self.members, layer)
            self.behind[np.ix_(row, self.outer_row(layer))] = layer.number > 1
            self.astray[row] = np.minimum(self.astray[row], (bend - self.radii[row]).clip(0))  # a leg runs beside it
            if layer.number == 1:
                self._add_outer_layer(layer, web or row, room[layer.face])
                ends.append(((web or row)[0], (web or row)[-1]))
        self.legs += [(a, b) for a, b in zip(*ends, strict=True) if abs(self._y[a] - self._y[b]) <= GREATEST_SLANT]
        for bar in (it for it in placed.layout.bars if it.role == "side" and it.id not in frozen):
            self.side_bars.setdefault(ends[0][bar.outward.real > 0], []).append(board.numbers[bar.id])

    def _add_outer_layer(self, layer: Layer, row: list[int], room: Room) -> None:
        beam, (left, *_), right = layer.beam, room.scheduled, room.scheduled[-1]
        self.outermost[layer], inset = room.level, greatest_narrowing(self.members, beam)
        self.blocked += room.blocked
        self._widths[row[0], 1], self._widths[row[-1], 0] = left + inset, right - inset
        self.corners[[row[0], row[-1]]] = True
        self.homes[[row[0], row[-1]]] = left, right
        edge = (beam.top if layer.face == "top" else beam.bottom) - UP[layer.face] * layer.radius
        limits = greatest_pitches(self.members, beam, layer.face)
        self._pitches += [_Pitch(pair, edge, limits) for pair in pairwise(row)]

    def outer_row(self, layer: Layer) -> list[int]:
        own = (row for it, row in self.rows.items() if it.beam is layer.beam and it.face == layer.face)
        return next(own)

    def places(self, board: Board) -> tuple[Floats, Floats]:
        shifts = board.state.shifts[self.numbers]
        return self._y + shifts[:, self.across], self._z + shifts[:, 2]

    def level(self, board: Board, layer: Layer) -> float:
        return layer.z + float(board.state.shifts[self.numbers[self.rows[layer][0]], 2])

    def breaches(self, board: Board, moving: Flags, dy: Floats, dz: Floats) -> Pairs:
        """For each shift of the bars that move, the rules that they then break."""
        y, z = (at + by[:, None] * moving for at, by in zip(self.places(board), (dy, dz), strict=True))
        own = np.flatnonzero(moving)
        rises = np.abs(z[:, own, None] - z[:, None])
        needs = np.where(rises < self.touching[own], self.in_layer[own], self._across_layers[own])
        near = (y[:, own, None] - y[:, None]) ** 2 + rises**2 < np.maximum(needs - SAME / 2, 0) ** 2
        options, first, second = np.nonzero(near & (~moving | (own[:, None] < np.arange(len(moving)))))
        found = [(options, own[first], second)]
        for pitch in (it for it in self._pitches if moving[it.bars[0]] or moving[it.bars[1]]):
            a, b = pitch.bars
            wide = np.flatnonzero(y[:, b] - y[:, a] > np.interp(np.abs(pitch.edge - z[:, a]), COVERS, pitch.limits))
            found.append((wide, np.full(len(wide), a), np.full(len(wide), b)))
        options, first = np.nonzero((_outside(y, self._widths) | _outside(z, self.heights))[:, own])
        found.append((options, own[first], own[first]))
        options, first, second = (np.concatenate(parts) for parts in zip(*found, strict=True))
        return options, self.numbers[first], self.numbers[second]

    def result(self, board: Board) -> Iterator[tuple[Layer, Layer]]:
        """Each layer as it was, and as it now lies."""
        for layer, row in self.rows.items():
            lanes = np.add(layer.positions, board.state.shifts[self.numbers[row], self.across])
            yield layer, replace(layer, positions=lanes.tolist(), z=self.level(board, layer))


def stirrup_tails(placed: PlacedBeam) -> Iterator[tuple[str, Piece]]:
    """Those of a beam's first set, with the bar at which each closes. They stand for the room that every set needs."""
    for tie, bar in zip(placed.layout.ties, placed.stirrups, strict=False):
        if isinstance(tie.tie, Hoop) and tie.tie.closing:
            runs = runs_of(bar)
            yield tie.tie.closing, Piece(f"tails of {bar.id}", [runs[:, [0, -1]]])


def _outside(values: Floats, ranges: Floats) -> Flags:
    return np.asarray((values < ranges[:, 0] - SAME) | (values > ranges[:, 1] + SAME))
