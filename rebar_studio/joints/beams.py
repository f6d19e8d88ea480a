"""The bars and stirrups of the beams, from their threaded and stacked layers."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import combinations

import numpy as np

from rebar_studio.errors import require
from rebar_studio.geometry.bends import inside_radius
from rebar_studio.geometry.clearances import bundles
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.geometry.region import Region
from rebar_studio.geometry.rows import side_seats
from rebar_studio.joints.bars import AXES, BAR_ROLES, Bar, Z, fan, frame, straight
from rebar_studio.joints.endings import LEANS, end_choice, end_lengths, inside_hoops, leaning_length
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.layers import Layer
from rebar_studio.joints.members import STUB, Framed, Members
from rebar_studio.joints.settling import Choice, Place
from rebar_studio.joints.stirrups import scheduled_stirrups
from rebar_studio.joints.tie_sets import alternatives, named
from rebar_studio.model.bars import bar_size
from rebar_studio.model.steel import FACES, Face, SideBars, Tie, renamed
from rebar_studio.records import replace, unique
from rebar_studio.text import msg

FIRST_STIRRUP = 5.0  # cm from the column's face
_INWARD, _RISES = np.arange(11) / 2, np.arange(-12, 13) / 2  # cm by which a side bar may shift
_LEANING = np.array([(math.cos(math.radians(lean)), math.sin(math.radians(lean))) for lean in LEANS])


@unique
class PlacedBeam:
    """A beam at the column's face, as its steel had to be placed. Bars and ties have their names in the cage."""

    beam: Framed
    layout: Layout
    stirrups: tuple[Bar, ...]
    through: frozenset[str]  # the bars that run on into the opposite beam

    def in_space(self, point: complex, distance: float) -> Floats:
        """A point of the section, at a distance from the column's axis."""
        return self.beam.in_space(distance, point + self.beam.centre)


def place_beams(members: Members, layers: Sequence[Layer]) -> list[PlacedBeam]:
    names = bar_names(members, layers)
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
        if own[0].drawn:
            bars, ties = _as_drawn(beam, own, bars)
        else:
            bars += _side_bars(beam, rows["top", 1], rows["bottom", 1], -inner[1], inner[0])
            ties = scheduled_stirrups(beam.section, bars, rows["top", 1], rows["bottom", 1])
        others = {name for layer in layers if layer.beam is not beam for name in names[layer]}
        through = frozenset(bar.id for bar in bars if (bar.bundled_with or bar.id) in others)
        placed.append(tied_beam(members, beam, bars, ties, through))
    return placed


def tied_beam(
    members: Members, beam: Framed, bars: Sequence[PlacedBar], ties: Sequence[Tie], through: frozenset[str]
) -> PlacedBeam:
    sets = alternatives(beam.section, bars, ties, members.slab_side(beam))
    return PlacedBeam(beam, named(sets[0], f"{beam.side[0].upper()}-U1"), _stirrups(members, beam, sets), through)


def _as_drawn(beam: Framed, own: Sequence[Layer], main: list[PlacedBar]) -> tuple[list[PlacedBar], tuple[Tie, ...]]:
    """The section's own ties, round its bars as they were threaded. Side bars move across with the nearer leg."""
    layout, drawn = lay_out(beam.section), [bar for layer in own for bundle in layer.drawn for bar in bundle.bars]
    names = {before.id: after.id for before, after in zip(drawn, main, strict=True)}
    tied = {name for tie in layout.ties for name in tie.tie.bars}
    shifts = sorted((a.at.real, (b.at - a.at).real) for a, b in zip(drawn, main, strict=True) if a.id in tied)
    sides = [bar for bar in layout.bars if bar.role == "side"]
    names |= {bar.id: f"{beam.side[0].upper()}-S{n}" for n, bar in enumerate(sides, 1)}
    for bar in sides:
        at = bar.at + float(np.interp(bar.at.real, *np.array(shifts or [(0, 0)]).T))
        main = [*main, replace(bar, id=names[bar.id], at=at, bundled_with=bar.bundled_with and names[bar.bundled_with])]
    return main, tuple(renamed(tie, tie.id, names) for tie in beam.section.ties)


def bar_names(members: Members, layers: Sequence[Layer]) -> dict[Layer, list[str]]:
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
        level = first.face == second.face and abs(first.z - second.z) < SAME
        if opposite and level and members.same_steel(first.beam, second.beam):
            for i, at in enumerate(first.positions):
                for k, other in enumerate(second.positions):
                    if abs(at - other) < SAME and first.steel(i) == second.steel(k):
                        names[first][i] = names[second][k] = ("EW", "NS")[first.beam.axis] + names[first][i][1:]
    return names


def _row(layer: Layer, names: Sequence[str]) -> list[PlacedBar]:
    bars, face = [], layer.face
    for n, (name, across) in enumerate(zip(names, layer.positions, strict=True)):
        for letter, (size, offset) in zip(("", *"bcd"), layer.steel(n), strict=False):
            at = complex(across, layer.z) + offset - layer.beam.centre
            outward = layer.drawn[n].first.outward if layer.drawn else UP[face] * 1j
            bars.append(PlacedBar(name + letter, size, at, outward, face, name if letter else None))
    return bars


def _side_bars(
    beam: Framed, top: Sequence[PlacedBar], bottom: Sequence[PlacedBar], low: float, high: float
) -> list[PlacedBar]:
    """Against the outer legs, which slant a little where a corner bar had to leave the line of the other."""
    bend = max(inside_radius(bar_size(beam.section.ties[0].size), tie=True), top[0].size.radius)
    groups = [group for group in beam.section.bars if isinstance(group, SideBars)]
    left, right = top[0].at.real - bend, top[-1].at.real + bend
    seats = [(bar_size(group.size), seat) for group in groups for seat in side_seats(group, left, right, low, high)]
    bars = []
    for n, (size, seat) in enumerate(seats, 1):
        upper, lower = (row[-1 if seat.outward.real > 0 else 0] for row in (top, bottom))
        start, end = (bar.at - bar.outward * (bend - bar.size.radius) for bar in (upper, lower))
        slope = (end - start).real / (end - start).imag
        across = slope * (seat.at - start).imag + seat.outward.real * (bend - size.radius) * (math.hypot(1, slope) - 1)
        bars.append(PlacedBar(f"{beam.side[0].upper()}-S{n}", size, seat.at + across, seat.outward, "side"))
    return bars


def _stirrups(members: Members, beam: Framed, sets: Sequence[Layout]) -> tuple[Bar, ...]:
    bars, end = [], members.face(beam.axis, beam.sign) + STUB - 2 * sets[0].tier_height
    prefix = f"{beam.side[0].upper()}-U"
    for n, distance in enumerate(np.arange(members.beam_face(beam) + FIRST_STIRRUP, end, beam.section.spacing)):
        layout = sets[n % 2]
        lowest = min(tie.tier for tie in layout.ties)
        for k, tie in enumerate(layout.ties, 1):
            along = distance + (tie.tier - lowest) * layout.tier_height
            plane = frame(beam.in_space(along, beam.centre), beam.across, Z)
            bars.append(Bar(f"{prefix}{n + 1}.{k}", "stirrup", tie.size, tie.path, plane))
    return tuple(bars)


def straight_bar(members: Members, placed: PlacedBeam, bar: PlacedBar, inside: float) -> Bar:
    """From the end of the stub to `inside` past the column's face."""
    beam = placed.beam
    plane = _planes(beam.axis, beam.sign, bar.role == "top")[0].copy()
    plane[0] = placed.in_space(bar.at, members.face(beam.axis, beam.sign) + STUB)
    return Bar(bar.id, BAR_ROLES[bar.role], bar.size, straight(STUB + inside), plane)


@cache
def _planes(axis: int, sign: int, top: bool) -> Floats:
    """Of a beam's bars, but for their origin: that of a straight one, and then one for each lean of a hook."""
    run, tail = -(AXES[axis] * sign), -Z if top else Z
    return fan(np.zeros(3), run, np.array([tail, *_LEANING.dot([tail, AXES[1 - axis]])]))


def through_bars(members: Members, placed: PlacedBeam) -> list[Bar]:
    """Each is made once, from the east or north beam."""
    beam = placed.beam
    inside = members.size(beam.axis) + STUB
    bars = placed.layout.bars if beam.sign > 0 else ()
    return [straight_bar(members, placed, bar, inside) for bar in bars if bar.id in placed.through]


def anchored_bars(members: Members, placed: PlacedBeam, face: Face, core: Region) -> list[Choice]:
    """Each reaches the far side of `core`, the plan inside the column bars."""
    choices, ends = [], BeamEnds(members, placed, core)
    for bundle in bundles([bar for bar in placed.layout.bars if bar.role == face]):
        for bar in bundle.bars:
            if bar.id in placed.through:
                continue
            if _misses(placed.beam, bundle.first, core):
                choices.append(_cut_off(members, placed, bar))
            else:
                choices.append(ends.choice(bar, len(bundle.bars)))
    return choices


def _misses(beam: Framed, bar: PlacedBar, core: Region) -> bool:
    """True for a flange's bar that passes beside the core."""
    low, high = core.bounds[1 - beam.axis :: 2]
    return not low <= (bar.at + beam.centre).real <= high and beam.in_flange(bar.at.real)


def _cut_off(members: Members, placed: PlacedBeam, bar: PlacedBar) -> Choice:
    """Straight, to where the modelled flange ends."""
    beam = placed.beam
    inside = members.face(beam.axis, beam.sign) - beam.sign * members.beam_start(beam)
    cover = members.edition_of(beam.section).cover(bar.size.diameter).value
    line = straight_bar(members, placed, bar, inside - cover - bar.size.radius)
    return _shifted(line, line.frame[1], np.zeros(1), np.zeros(1))


class BeamEnds:
    """Anchors the bars of one beam at the far side of `core`."""

    def __init__(self, members: Members, placed: PlacedBeam, core: Region) -> None:
        self._members, self._placed, self._core, beam = members, placed, core, placed.beam
        self._near, self._run = members.face(beam.axis, beam.sign), -beam.outward
        self._leans = LEANS if members.joint.anchorage == "hook" else LEANS[:1]
        self._hoops = inside_hoops(members) if _same_outline(members) else None
        self._anchors = members.anchors_of(beam.section)

    def choice(self, bar: PlacedBar, bundle: int) -> Choice:
        members, placed, beam, near = self._members, self._placed, self._placed.beam, self._near
        far = self._core.far_side(placed.in_space(bar.at, near), self._run)
        embedded = members.reach(beam.axis, beam.sign, (bar.at + beam.centre).real) + far
        if self._anchors.seismic and self._anchors.from_hoop:
            embedded -= members.column.cover
        frames = _planes(beam.axis, beam.sign, bar.role == "top")[1 : 1 + len(self._leans)].copy()
        frames[:, 0] = origin = placed.in_space(bar.at, near + STUB)
        beyond = max(0.0, self._hoops.far_side(origin, self._run) - far) if self._hoops else 0.0
        line = Bar(bar.id, BAR_ROLES[bar.role], bar.size, straight(STUB), frames[0])  # `end_choice` lengthens it
        needs = end_lengths(members, beam.section, bar.size, bundle)
        length, leaning = STUB + near + far, embedded - leaning_length(members, beam.section, bar.size, bundle)
        return end_choice(members, line, self._leans, frames, 1, length, embedded, needs, beyond, most_leaning=leaning)


def _same_outline(members: Members) -> bool:
    """Only then may a hook pass between the column bars up to the hoop, since that follows no crank."""
    return len({column.outline for column in members.columns}) == 1


def side_bar_choices(members: Members, placed: PlacedBeam) -> list[Choice]:
    """A side bar may leave its leg a little to find a lane, and shift in level to pass between two hoops."""
    choices, beam = [], placed.beam
    for bar in placed.layout.bars:
        if bar.role == "side":
            reach = members.reach(beam.axis, beam.sign, (bar.at + beam.centre).real)
            inside = members.face(beam.axis, beam.sign) - reach + members.joint.side_bar_embedment
            line = straight_bar(members, placed, bar, inside)
            inward = -bar.outward.real * beam.across
            choices.append(_shifted(line, inward, _INWARD, _RISES))
    return choices


def _shifted(line: Bar, inward: Floats, ways: Floats, rises: Floats) -> Choice:
    frames = np.repeat(line.frame[None], len(ways), axis=0)
    frames[:, 0] += ways[:, None] * inward

    def build(place: Place) -> Bar:
        plane = frames[place[0]].copy()
        plane[0, 2] += place[1]
        return Bar(line.id, line.role, line.size, line.path, plane)

    return Choice(line, ways.tolist(), frames, Z, rises, 2.001 * ways[:, None] + np.abs(rises), build)


def with_side_bars(placed: PlacedBeam, bars: dict[str, Bar]) -> PlacedBeam:
    """The beam with its side bars where they came to lie."""

    def moved(bar: PlacedBar) -> PlacedBar:
        start = bars[bar.id].points[0]
        return bar.moved_to(complex(start @ placed.beam.across, start[2]) - placed.beam.centre)

    steel = tuple(moved(bar) if bar.role == "side" else bar for bar in placed.layout.bars)
    return replace(placed, layout=replace(placed.layout, bars=steel))
