"""The bars and stirrups of the beams, from their threaded and stacked layers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.errors import require
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Floats, Pen
from rebar_studio.geometry.patterns import UP, PlacedBar, side_bars
from rebar_studio.joints.bars import BAR_ROLES, Bar, Z, frame
from rebar_studio.joints.endings import Choice, end_choice
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.layers import Layer
from rebar_studio.joints.members import STUB, Framed, Members
from rebar_studio.joints.tie_sets import alternatives, named
from rebar_studio.model.bars import bar_size
from rebar_studio.model.forms import stirrups
from rebar_studio.model.notation import Ties
from rebar_studio.model.steel import FACES, Face, SideBars
from rebar_studio.text import msg

FIRST_STIRRUP = 5.0  # cm from the column's face


@dataclass(frozen=True, eq=False)
class PlacedBeam:
    """A beam at the column's face, as its steel had to be placed. Bars and ties have their names in the cage."""

    beam: Framed
    layout: Layout
    stirrups: tuple[Bar, ...]
    through: frozenset[str]  # the bars that run on into the opposite beam

    def in_space(self, point: complex, distance: float) -> Floats:
        """A point of the section, at a distance from the column's axis."""
        at = point + self.beam.centre
        return self.beam.outward * distance + self.beam.across * at.real + Z * at.imag


def place_beams(members: Members, layers: Sequence[Layer]) -> list[PlacedBeam]:
    names = _names(layers)
    placed = []
    for beam in members.beams:
        own = [layer for layer in layers if layer.beam is beam]
        rows = {(layer.face, layer.number): _row(layer, names[layer]) for layer in own}
        bars = [bar for row in rows.values() for bar in row]
        inner = [min(UP[face] * bar.at.imag for bar in bars if bar.role == face) for face in FACES]
        problem = msg(
            "The top and bottom bars of the {beam} beam meet once they are threaded through the column",
            beam=beam.section.name,
        )
        require(sum(inner) > max(bar.size.diameter for bar in bars), problem)
        bars += _side_bars(beam, rows["top", 1], -inner[1], inner[0])
        ties = Ties(beam.section.ties[0].size, beam.section.spacing, len(beam.section.ties))
        sets = alternatives(beam.section, bars, stirrups(ties, _leg_lines(rows["top", 1], rows["bottom", 1], ties)))
        others = {name for layer in layers if layer.beam is not beam for name in names[layer]}
        letter = beam.side[0].upper()
        through = frozenset(bar.id for bar in bars if bar.id in others)
        placed.append(PlacedBeam(beam, named(sets[0], f"{letter}-U1"), _stirrups(members, beam, sets), through))
    return placed


def _names(layers: Sequence[Layer]) -> dict[Layer, list[str]]:
    """`E-T1.2` is the east beam's second bar in top layer 1. A bar that runs through is `EW-…` or `NS-…`."""
    names = {
        layer: [
            f"{layer.beam.side[0].upper()}-{layer.face[0].upper()}{layer.number}.{n + 1}"
            for n in range(len(layer.sizes))
        ]
        for layer in layers
    }
    for first, second in combinations(sorted(layers, key=lambda layer: -layer.beam.sign), 2):
        opposite = first.beam.axis == second.beam.axis and first.beam is not second.beam
        if opposite and first.face == second.face and abs(first.z - second.z) < SAME:
            for i, at in enumerate(first.positions):
                for k, other in enumerate(second.positions):
                    if abs(at - other) < SAME and first.sizes[i] == second.sizes[k]:
                        names[first][i] = names[second][k] = ("EW", "NS")[first.beam.axis] + names[first][i][1:]
    return names


def _row(layer: Layer, names: Sequence[str]) -> list[PlacedBar]:
    return [
        PlacedBar(name, size, complex(at, layer.z) - layer.beam.centre, UP[layer.face] * 1j, layer.face)
        for name, at, size in zip(names, layer.positions, layer.sizes, strict=True)
    ]


def _side_bars(beam: Framed, top: Sequence[PlacedBar], low: float, high: float) -> list[PlacedBar]:
    bend = max(inside_radius(bar_size(beam.section.ties[0].size), tie=True), top[0].size.radius)
    groups = [group for group in beam.section.bars if isinstance(group, SideBars)]
    bars = [b for g in groups for b in side_bars(g, top[0].at.real - bend, top[-1].at.real + bend, low, high)]
    return [replace(bar, id=f"{beam.side[0].upper()}-S{n}") for n, bar in enumerate(bars, 1)]


def _leg_lines(top: Sequence[PlacedBar], bottom: Sequence[PlacedBar], ties: Ties) -> list[tuple[str, str]]:
    """The top and bottom bars that the legs join: upright where they can be, and evenly spread."""
    lines = min(2 * ties.count, len(top), len(bottom))
    ideal = np.linspace(top[0].at.real, top[-1].at.real, lines)
    last = len(top) - 1, len(bottom) - 1

    def step(before: tuple[int, int], to: tuple[int, int], wanted: float) -> float:
        skipped = sum(max(0, to[n] - before[n] - 2) for n in (0, 1))  # free bars that stand next to each other
        at = top[to[0]].at.real
        return (at - wanted) ** 2 + 60 * abs(at - bottom[to[1]].at.real) + 200 * skipped

    routes = {(0, 0): (0.0, [(0, 0)])}
    for n, wanted in enumerate(ideal[1:], 2):
        ends = [last] if n == lines else product(range(1, last[0]), range(1, last[1]))
        routes = {
            to: min(ways)
            for to in ends
            if (
                ways := [
                    (cost + step(at, to, wanted), [*route, to])
                    for at, (cost, route) in routes.items()
                    if at[0] < to[0] and at[1] < to[1]
                ]
            )
        }
    return [(top[i].id, bottom[k].id) for i, k in routes[last][1]]


def _stirrups(members: Members, beam: Framed, sets: Sequence[Layout]) -> tuple[Bar, ...]:
    bars = []
    for n, distance in enumerate(np.arange(FIRST_STIRRUP, STUB - 2 * sets[0].tier_height, beam.section.spacing)):
        layout = named(sets[n % 2], f"{beam.side[0].upper()}-U{n + 1}")
        lowest = min(tie.tier for tie in layout.ties)
        for tie in layout.ties:
            along = members.face(beam.axis, beam.sign) + distance + (tie.tier - lowest) * layout.tier_height
            origin = beam.outward * along + beam.across * beam.offset + Z * beam.centre.imag
            bars.append(Bar(tie.id, "stirrup", tie.size, tie.path, frame(origin, beam.across, Z)))
    return tuple(bars)


def _straight(members: Members, placed: PlacedBeam, bar: PlacedBar, inside: float) -> Bar:
    """From the end of the stub to `inside` past the column's face."""
    beam = placed.beam
    origin = placed.in_space(bar.at, members.face(beam.axis, beam.sign) + STUB)
    plane = frame(origin, -beam.outward, -Z if bar.role == "top" else Z)
    return Bar(bar.id, BAR_ROLES[bar.role], bar.size, Pen(0, 0).forward(STUB + inside).path(), plane)


def through_bars(members: Members, placed: PlacedBeam) -> list[Bar]:
    """Each is made once, from the east or north beam."""
    beam = placed.beam
    inside = members.size(beam.axis) + STUB
    bars = placed.layout.bars if beam.sign > 0 else ()
    return [_straight(members, placed, bar, inside) for bar in bars if bar.id in placed.through]


def anchored_bars(members: Members, placed: PlacedBeam, face: Face, core: BaseGeometry) -> list[Choice]:
    """Each reaches the far side of `core`, the plan inside the column bars."""
    beam, choices = placed.beam, []
    near = members.face(beam.axis, beam.sign)
    for bar in placed.layout.bars:
        if bar.role == face and bar.id not in placed.through:
            room = near + far_side(core, placed.in_space(bar.at, near), -beam.outward)
            line = _straight(members, placed, bar, room)
            choices.append(end_choice(members, line, [line.frame], STUB + room, room, bar.size.diameter))
    return choices


def far_side(core: BaseGeometry, start: Floats, run: Floats) -> float:
    """How far past the column's axis a bar leaves the core. One that misses it gets the core's farthest point."""
    inside = shapely.LineString([start[:2], (start + 4000 * run)[:2]]).intersection(core)
    return float((shapely.get_coordinates(core if inside.is_empty else inside) @ run[:2]).max())


def side_bar_choices(members: Members, placed: PlacedBeam) -> list[Choice]:
    """A side bar may leave its leg a little to find a lane, and shift in level to pass between two hoops."""
    shifts = sorted(
        ((inward / 2, up / 2) for inward in range(11) for up in range(-12, 13)),
        key=lambda shift: 2 * shift[0] + abs(shift[1]),
    )
    choices = []
    for bar in placed.layout.bars:
        if bar.role == "side":
            line = _straight(members, placed, bar, members.joint.side_bar_embedment)
            frames = np.repeat(line.frame[None], len(shifts), axis=0)
            frames[:, 0] += np.array(shifts) @ np.array([-bar.outward.real * placed.beam.across, Z])
            choices.append(_shifted(line, frames))
    return choices


def _shifted(line: Bar, frames: Floats) -> Choice:
    return Choice(line, frames, lambda index: replace(line, frame=frames[index]))


def with_side_bars(placed: PlacedBeam, bars: dict[str, Bar]) -> PlacedBeam:
    """The beam with its side bars where they came to lie."""

    def moved(bar: PlacedBar) -> PlacedBar:
        start = bars[bar.id].points[0]
        return replace(bar, at=complex(start @ placed.beam.across, start[2]) - placed.beam.centre)

    steel = tuple(moved(bar) if bar.role == "side" else bar for bar in placed.layout.bars)
    return replace(placed, layout=replace(placed.layout, bars=steel))
