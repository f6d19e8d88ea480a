"""Threads the beams' top and bottom bars between the column bars, and says how many each layer takes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from itertools import islice, product

import numpy as np
from numpy.typing import NDArray

from rebar_studio.codes.anchors import Anchor
from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import Bundle, layers
from rebar_studio.geometry.layout import Layout, lay_out, lay_out_nameless
from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import UP
from rebar_studio.geometry.support import outside_ties
from rebar_studio.joints.columns import Columns
from rebar_studio.joints.lanes import SAME, Interval, Lanes, Preference, around, candidates, evenly, within
from rebar_studio.joints.members import Framed, Members, is_scheduled
from rebar_studio.joints.tactics import Tactics
from rebar_studio.model.arrangement import LaidLayer
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.forms import spread
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import cached_property, record
from rebar_studio.text import msg

_CLEAR = 0.02  # cm left between a beam bar and a column bar
_STACK = 24.0  # cm; how far from a beam's face its steel is taken to reach, when looking for lanes


class _Care(Enum):
    """What an outer layer must respect. Each is tried in turn."""

    ALL = auto()  # the column bars, and the opposite beam's bars: join one, or keep a gap from them all
    LANES = auto()  # only the column bars, so that the layer needs a level of its own
    NONE = auto()  # as few clashes with column bars as can be


@dataclass(eq=False)
class Layer:
    """One layer of one beam. `z` is the level of its centres: as scheduled at first, then as stacked."""

    beam: Framed
    face: Face
    number: int
    positions: list[float]
    sizes: list[BarSize]
    z: float
    drawn: Sequence[Bundle] = ()  # in a beam drawn by hand, what lies at each position

    @cached_property
    def largest(self) -> BarSize:
        return max(self.sizes, key=lambda size: size.diameter)

    @cached_property
    def radius(self) -> float:
        """Half its thickness."""
        return _band(self.drawn)[1] if self.drawn else self.largest.radius

    @property
    def drawn_level(self) -> float:
        return _band(self.drawn)[0]

    def steel(self, index: int) -> list[tuple[BarSize, complex]]:
        """The bars at a position, each with its offset from there. Equal steel can run through."""
        if not self.drawn:
            return [(self.sizes[index], 0j)]
        origin = complex(self.drawn[index].first.at.real, self.drawn_level)
        return [(bar.size, complex(np.round(bar.at - origin, 8))) for bar in self.drawn[index].bars]


def _band(bundles: Sequence[Bundle]) -> tuple[float, float]:
    """The middle of the levels that they fill, and half their height."""
    edges = [bar.at.imag + way * bar.size.radius for bundle in bundles for bar in bundle.bars for way in (1, -1)]
    return (max(edges) + min(edges)) / 2, (max(edges) - min(edges)) / 2


@dataclass
class _Steel:
    """A beam's top or bottom steel, and what stands in its way."""

    face: Face
    rows: list[list[BarSize]]
    scheduled: list[float]  # positions of the outer layer
    z: float
    radius: float
    pitch: float
    legs: int
    blocked: list[Interval]
    facing: list[Layer] = field(default_factory=list)  # the opposite beam's layers, if they share this level
    drawn: Sequence[Sequence[Bundle]] = ()  # the layers of a beam drawn by hand, which keep their bars
    fewer: bool = False

    @property
    def joinable(self) -> list[float]:
        """Where a bar would run through into the opposite beam."""
        return self.facing[0].positions if self.facing and self.facing[0].largest == self.rows[0][0] else []

    @property
    def crowded(self) -> list[Interval]:
        if not self.facing:
            return []
        return around(
            self.facing[0].positions, self.pitch + max(0.0, self.facing[0].largest.diameter * 2 - 4 * self.radius)
        )

    def free(self, positions: Floats, care: _Care) -> NDArray[np.bool_]:
        free = ~within(positions, self.blocked if care != _Care.NONE else [])
        if care != _Care.LANES and self.joinable:
            free &= ~within(positions, self.crowded) | within(positions, around(self.joinable, SAME))
        return free

    def counts(self, more_layers: int) -> range:
        """How many bars the outer layer may take, the most first."""
        if self.drawn:
            return range(len(self.scheduled), len(self.scheduled) + 1)
        fewest = max(2, math.ceil(sum(map(len, self.rows)) / (len(self.rows) + more_layers)))
        return range(len(self.rows[0]), min(fewest, len(self.rows[0])) - 1, -1)

    def ideal(self, positions: Floats, count: int) -> Floats:
        if not self.drawn:
            return evenly(positions[0], positions[-1], count)
        ends = self.scheduled[0], self.scheduled[-1]
        return np.asarray(np.interp(self.scheduled, ends, np.clip(ends, positions[0], positions[-1])))


def thread(
    members: Members, columns: Columns, joint_ties: Layout, tactics: Tactics, kept: Sequence[Layer] = ()
) -> list[Layer]:
    """The beam with more bars in its outer layers chooses first, and the opposite one lines up with it."""
    for beam, face in product(members.beams, FACES):
        if not _tied_layers(beam.section, face):
            problem = msg("A joint needs a beam with top and bottom bars, and stirrups round them")
            raise InputError(problem).at(beam.section.title)
    found, beams = list(kept), [beam for beam in members.beams if all(layer.beam is not beam for layer in kept)]
    beams.sort(key=lambda beam: -sum(len(layers(lay_out(beam.section), face)[0]) for face in FACES))
    for beam in beams[:: -1 if tactics.weaker_first else 1]:
        facing = [layer for layer in found if (beam.axis, layer.face) not in tactics.apart]
        steels = sorted((_steel(members, columns, beam, face, facing) for face in FACES), key=lambda s: -len(s.rows[0]))
        for steel in steels:
            steel.fewer = (beam.side, steel.face) in tactics.fewer
        span = _span(columns, beam, steels)
        avoid = [] if tactics.ignore_legs else _tie_legs(members, beam, joint_ties, steels)
        attempts = (_outer(steels, span, avoid, tactics.more_layers, care) for care in _Care)
        outer = next(filter(None, attempts), [steel.scheduled for steel in steels])
        for steel, positions in zip(steels, outer, strict=True):
            found += (_drawn_layers if steel.drawn else _layers)(beam, steel, positions)
    return found


@record
class Room:
    """Where the bars of one face of a beam may lie."""

    span: Interval
    blocked: Sequence[Interval]  # by column bars
    scheduled: Sequence[float]
    level: float  # of the outer layer, as scheduled

    def holds(self, positions: Sequence[float]) -> bool:
        inside = self.span[0] - SAME <= min(positions) and max(positions) <= self.span[1] + SAME
        return inside and not within(np.array(positions), self.blocked).any()


def rooms(members: Members, columns: Columns, beam: Framed) -> dict[Face, Room]:
    steels = [_steel(members, columns, beam, face, ()) for face in FACES]
    return {steel.face: Room(_span(columns, beam, steels), steel.blocked, steel.scheduled, steel.z) for steel in steels}


def laid_layers(beam: Framed, laid: Sequence[LaidLayer]) -> list[Layer]:
    """A beam's layers as an arrangement has them. None of them, unless they hold just the bars of its section."""
    found = []
    for face in FACES:
        stack, own = layers(lay_out(beam.section), face), [it for it in laid if (it.side, it.face) == (beam.side, face)]
        if sorted(it.first.size.name for row in stack for it in row) != sorted(s for it in own for s in it.sizes):
            return []
        drawn = [()] * len(own) if is_scheduled(beam.section) else stack
        for number, (it, bundles) in enumerate(zip(own, drawn, strict=True), 1):
            found.append(Layer(beam, face, number, list(it.lanes), list(map(bar_size, it.sizes)), it.level, bundles))
    return found


def least_pitch(members: Members, beam: Framed, db: float) -> float:
    """What their heads need, in a beam whose bars all end in the joint."""
    headed = members.joint.anchorage == "head" and members.opposite(beam) is None
    limits = members.anchors_of(beam.section).head_limits(Anchor(db=db, headed=True), in_joint=True) if headed else None
    return limits.pitch.value if limits else 0.0


def _across(point: complex, beam: Framed) -> float:
    return point.imag if beam.axis == 0 else point.real


@lru_cache(maxsize=64)
def _tied_layers(beam: Section, face: Face) -> list[list[Bundle]]:
    """Without the bars of a flange, which stay where they were drawn."""
    layout = lay_out_nameless(beam)
    outside = set(outside_ties(layout))
    return [own for layer in layers(layout, face) if (own := [it for it in layer if it.first.id not in outside])]


def _steel(members: Members, columns: Columns, beam: Framed, face: Face, found: Sequence[Layer]) -> _Steel:
    tied = _tied_layers(beam.section, face)
    stack, every = [[bundle.first for bundle in layer] for layer in tied], [it for layer in tied for it in layer]
    db = max(2 * abs((bar.at - it.first.at).real) + bar.size.diameter for it in every for bar in it.bars)
    gap = members.gap_in_layer(max(bundle.diameter for bundle in every))
    z = beam.centre.imag + stack[0][0].at.imag
    blocked, levels = [], (z + UP[face] * db, z - UP[face] * _STACK)
    for shaft in columns.shafts:
        if columns.below and columns.above and not (shaft.upper if face == "top" else shaft.lower):
            continue  # it ends short of this steel
        ends = _across(shaft.at(levels[0]), beam), _across(shaft.at(levels[1]), beam)
        reach = shaft.placed.size.radius * (1.02 if shaft.crank else 1) + db / 2 + _CLEAR
        blocked.append((min(ends) - reach, max(ends) + reach))
    opposite = members.opposite(beam)
    facing = [layer for layer in found if layer.beam is opposite and layer.face == face]
    return _Steel(
        face,
        [[bar.size for bar in layer] for layer in stack],
        [beam.centre.real + bar.at.real for bar in stack[0]],
        z,
        db / 2,
        max(db + gap, least_pitch(members, beam, db)) + SAME,
        2 * len(beam.section.ties),
        blocked,
        facing if facing and abs(facing[0].z - z) < db else [],
        () if is_scheduled(beam.section) else layers(lay_out(beam.section), face),
    )


def _span(columns: Columns, beam: Framed, steels: Sequence[_Steel]) -> Interval:
    """Inside the beam's own stirrup, and inside the column's corner bars."""
    own = {bar.id for bar in columns.own.bars}
    levels = [[_across(s.at(steel.z), beam) for s in columns.shafts if s.placed.id in own] for steel in steels]
    low, high = min(steel.scheduled[0] for steel in steels), max(steel.scheduled[-1] for steel in steels)
    return max(low, *map(min, levels)), min(high, *map(max, levels))


def _tie_legs(members: Members, beam: Framed, joint_ties: Layout, steels: Sequence[_Steel]) -> list[Preference]:
    """A hook's tail crosses every hoop level, so it keeps off the legs that run along its beam."""
    other = members.opposite(beam)
    same = other and (other.section.outline, other.section.bars, other.centre) == (
        beam.section.outline,
        beam.section.bars,
        beam.centre,
    )
    if same or members.joint.anchorage == "head":
        return []
    legs = []
    for tie in joint_ties.ties:
        reach = tie.size.radius + max(steel.radius for steel in steels) + _CLEAR
        ends = [sorted((_across(leg.start, beam), _across(leg.end, beam))) for leg in tie.legs]
        legs += [(low - reach, high + reach) for low, high in ends if high - low < 5]
    return [Preference(legs, 150.0 if other else 600.0)]


def _outer(
    steels: list[_Steel], span: Interval, avoid: list[Preference], more_layers: int, care: _Care
) -> list[list[float]] | None:
    """Both outer layers. Their end bars stand one above the other, in the corners of an upright stirrup."""
    obstacles = [edge for steel in steels for edge in steel.blocked] + [edge for p in avoid for edge in p.intervals]
    upright = all(abs(steels[0].scheduled[n] - steels[1].scheduled[n]) < 1.0 for n in (0, -1))
    chosen: list[list[float]] = []
    for steel in steels:
        first = chosen[0] if chosen and upright else []
        own = max(span[0], steel.scheduled[0]), min(span[1], steel.scheduled[-1])
        own = span if upright or len(steel.scheduled) == 1 else own
        wanted = [*first, *steel.scheduled, *(at for other in steels for at in other.joinable)]
        positions = candidates((first[0], first[-1]) if first else own, steel.pitch, obstacles, wanted)
        positions = positions[steel.free(positions, care)]
        if len(positions) < min(2, len(steel.scheduled)):
            return None
        both = (steels[-1] if upright else steel).free(positions, care)
        ends = (abs(positions - first[0]) < SAME, abs(positions - first[-1]) < SAME) if first else (both, both)
        lanes = Lanes(positions, steel.pitch, [*avoid, *_preferences(steel, first)], ends)
        counts = (count for count in steel.counts(more_layers) if count <= lanes.most)
        options = filter(None, (lanes.choose(steel.ideal(positions, count)) for count in counts))
        if care == _Care.NONE:
            best = min(options, key=lambda layer: within(np.array(layer), steel.blocked).sum(), default=None)
        else:
            best = [None, *islice(options, 1 + steel.fewer)][-1]
        if best is None:
            return None
        chosen.append(best)
    return chosen


def _preferences(steel: _Steel, first: list[float]) -> list[Preference]:
    """`first` is the outer layer at the beam's other face, if that is chosen."""
    legs = [first[n] for n in spread(min(steel.legs, len(first)), len(first))]
    return [
        Preference(steel.blocked, 20_000.0),
        Preference([(low - 0.25, high + 0.25) for low, high in steel.blocked], 2.0),
        Preference(around(first, SAME), -60.0),
        Preference(around(legs, SAME), -200.0),
        Preference(steel.crowded, 300.0),
        Preference(around(steel.joinable, SAME), -700.0),
    ]


def _layers(beam: Framed, steel: _Steel, outer: list[float]) -> list[Layer]:
    """Inner layers stand in line with the outer one. Bars that a layer cannot take go to the next."""
    found: list[Layer] = []
    rows, waiting = list(steel.rows), list[BarSize]()
    while rows or waiting:
        waiting += rows.pop(0) if rows else []
        sizes, waiting = waiting[: len(outer)], waiting[len(outer) :]
        facing = steel.facing[len(found)].positions if len(found) < len(steel.facing) else []
        positions = list(outer) if len(sizes) == len(outer) else _in_line(outer, len(sizes), facing)
        # The first sizes, which overflowed from the layer before, take the outermost places.
        order = sorted(range(len(sizes)), key=lambda n: min(n, len(sizes) - 1 - n))
        found.append(
            Layer(
                beam, steel.face, len(found) + 1, positions, [sizes[order.index(n)] for n in range(len(sizes))], steel.z
            )
        )
    return found


def _in_line(outer: list[float], count: int, facing: Sequence[float]) -> list[float]:
    ideal = [outer[index] for index in spread(count, len(outer))]
    if not facing:
        return [float(at) for at in ideal]
    return Lanes(np.array(outer), 1e-3, [Preference(around(facing, SAME), -700.0)]).choose(np.array(ideal)) or outer


def _drawn_layers(beam: Framed, steel: _Steel, outer: list[float]) -> list[Layer]:
    """Each bar moves across as the outer layer does beside it."""
    shifts, found = np.subtract(outer, steel.scheduled), list[Layer]()
    outside = set(outside_ties(lay_out(beam.section)))
    for number, layer in enumerate(steel.drawn, 1):
        drawn = np.array([beam.centre.real + bundle.first.at.real for bundle in layer])
        moved = drawn + np.interp(drawn, steel.scheduled, shifts) * [it.first.id not in outside for it in layer]
        z = beam.centre.imag + _band(layer)[0]
        found.append(Layer(beam, steel.face, number, moved.tolist(), [it.first.size for it in layer], z, layer))
    return found
