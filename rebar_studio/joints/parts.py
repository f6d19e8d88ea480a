"""The steps from a joint's members to its cage: columns, layers, sets of hoops, and then the bars with a choice.

Each step takes what it can from the joint's arrangement, and places the rest.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field

import numpy as np

from rebar_studio.geometry.layout import Layout
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import (
    PlacedBeam,
    anchored_bars,
    place_beams,
    side_bar_choices,
    through_bars,
    with_side_bars,
)
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.columns import Columns, place_columns
from rebar_studio.joints.endings import column_choice
from rebar_studio.joints.keeping import edited
from rebar_studio.joints.lanes import Interval, within
from rebar_studio.joints.layers import Layer, laid_layers, rooms, thread
from rebar_studio.joints.members import Members
from rebar_studio.joints.settling import Choice, Place, settle
from rebar_studio.joints.spirals import tie_bars
from rebar_studio.joints.stacking import bands, hoop_levels, stack, web_of
from rebar_studio.joints.tactics import Tactics
from rebar_studio.joints.tie_sets import (
    TieSet,
    column_alternatives,
    column_sets,
    extent_of,
    greatest_spacing,
    nameless_alternatives,
    relaid,
)
from rebar_studio.model.arrangement import GREATEST_STEP, Arrangement, LaidEnd, LaidLayer, LaidTie, Shift
from rebar_studio.model.joint import AXIS, SIDES
from rebar_studio.model.steel import FACES
from rebar_studio.records import cached_property, replace, unique


@unique
class Core:
    """The columns' steel, round which the rest is placed."""

    members: Members
    slides: tuple[Shift, ...] = ()
    crank_reach: float = GREATEST_STEP

    @property
    def settings(self) -> object:
        return self.slides, self.crank_reach

    @cached_property
    def columns(self) -> Columns:
        return place_columns(self.members, self.slides, self.crank_reach)

    @cached_property
    def ties(self) -> list[Layout]:
        """The two sets that take turns in the joint."""
        return column_alternatives(self.columns.own)

    @cached_property
    def extent(self) -> Interval:
        return extent_of(self.ties)

    @cached_property
    def spacing(self) -> float:
        """The most by which two sets may part."""
        return greatest_spacing(self.members, nameless_alternatives(self.columns.own)[0])

    def layers(self, tactics: Tactics, kept: Sequence[Layer] = ()) -> list[Layer]:
        """Where the stacks would fill the joint, less is done to avoid clashes, so that a cage can show them."""
        members, height = self.members, self.extent[1] - self.extent[0]
        for more_layers in range(tactics.more_layers, -1, -1):
            layers = thread(members, self.columns, self.ties[0], replace(tactics, more_layers=more_layers), kept)
            stack(members, layers, height, self.spacing, tactics, kept)
            low, high = web_of(layers)
            if high - low >= (tactics.least_web if more_layers else height):
                return layers
        layers = thread(members, self.columns, self.ties[0], replace(tactics, more_layers=0))
        for beam in members.beams:
            stack(members, [layer for layer in layers if layer.beam is beam], 0.0, math.inf, tactics)
        return layers

    def levels(self, layers: Sequence[Layer]) -> list[float]:
        return hoop_levels(self.members, bands(layers), self.extent, self.spacing)


@unique
class Parts:
    core: Core
    layers: Sequence[Layer]
    levels: Sequence[float]
    laid_ties: Sequence[LaidTie] = ()
    wanted: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # a way and a step, for bars with a choice
    trusted: bool = False  # nothing has changed since those were found

    @cached_property
    def plain_sets(self) -> list[TieSet]:
        return column_sets(self.core.columns, self.core.ties, self.levels, self.core.members.bottom)

    @cached_property
    def sets(self) -> list[TieSet]:
        laid = {it.tie: it for it in self.laid_ties}
        return [relaid(self.core.columns, ties, laid, self.core.members.bottom) for ties in self.plain_sets]

    @cached_property
    def beams(self) -> list[PlacedBeam]:
        return place_beams(self.core.members, self.layers)

    @cached_property
    def fixed(self) -> list[Bar]:
        members = self.core.members
        return [
            *(shaft.line for shaft in self.core.columns.shafts if shaft.lower and shaft.upper),
            *(bar for beam in self.beams for bar in through_bars(members, beam)),
            *tie_bars(members, self.sets),
            *(bar for beam in self.beams for bar in beam.stirrups),
        ]

    @cached_property
    def choices(self) -> list[Choice]:
        members, columns, web = self.core.members, self.core.columns, web_of(self.layers)
        ending, tie = [it for it in columns.shafts if not (it.lower and it.upper)], self.core.ties[0].tier_height
        return [
            *(it for face in FACES for beam in self.beams for it in anchored_bars(members, beam, face, columns.core)),
            *(column_choice(members, it, columns.bundle_sizes[it.placed.id], tie, web) for it in ending),
            *(choice for beam in self.beams for choice in side_bar_choices(members, beam)),
        ]

    @cached_property
    def places(self) -> list[Place]:
        """One for each choice."""
        asked = {it.trial.id: it.place(*self.wanted[it.trial.id]) for it in self.choices if it.trial.id in self.wanted}
        starts = {name: place for name, place in asked.items() if place}
        if self.trusted and len(starts) == len(self.choices):
            return list(starts.values())
        return settle(self.fixed, self.choices, starts)

    def settled(self) -> "Parts":
        """With a place wanted for every bar that has a choice."""
        places = zip(self.choices, self.places, strict=True)
        return replace(self, wanted={it.trial.id: (it.ways[way], step) for it, (way, step) in places}, trusted=True)

    def reuse(self, other: "Parts") -> None:
        """Takes what follows from the layers alone from parts that have the same."""
        vars(self).update(beams=other.beams, choices=other.choices)

    def cage(self) -> Cage:
        settled = [choice.build(place) for choice, place in zip(self.choices, self.places, strict=True)]
        by_id = {bar.id: bar for bar in settled}
        beams = tuple(with_side_bars(beam, by_id) for beam in self.beams)
        return Cage(self.core.members, (*self.fixed, *settled), self.core.columns, beams, tuple(self.sets))


def arrangement_of(parts: Parts) -> Arrangement:
    ends, side_bars, layers = [], [], []
    for choice in parts.choices:
        way, step = map(_plain, parts.wanted.get(choice.trial.id, (choice.ways[0], 0.0)))
        if choice.trial.role == "beam-side":
            side_bars.append(Shift(choice.trial.id, (way, step)))
        else:
            ends.append(LaidEnd(choice.trial.id, step, way))
    for it in parts.layers:
        lanes, sizes = tuple(map(_plain, it.positions)), tuple(size.name for size in it.sizes)
        layers.append(LaidLayer(it.beam.side, it.face, _plain(it.z), lanes, sizes))
    return Arrangement(
        layers=tuple(layers),
        levels=tuple(map(_plain, parts.levels)),
        ties=tuple(parts.laid_ties),
        ends=tuple(ends),
        side_bars=tuple(side_bars),
        slides=parts.core.slides,
        crank_reach=parts.core.crank_reach,
    )


def _plain(value: float) -> float:
    return round(float(value), 10) + 0.0


def parts_of(members: Members) -> Parts:
    """Of a joint that has been turned as `keeping.oriented` says."""
    if (laid := members.joint.arrangement) is None:
        layers = (core := Core(members)).layers(Tactics())
        return Parts(core, layers, core.levels(layers))
    changed = edited(members)
    core = Core(members) if "columns" in changed else Core(members, laid.slides, laid.crank_reach)
    kept = [layer for axis in (0, 1) for layer in _kept_layers(core, laid, axis, changed)]
    whole = len({layer.beam.side for layer in kept}) == len(members.beams)
    layers, levels, ties = kept if whole else core.layers(Tactics(), kept), laid.levels, laid.ties
    barred = [
        (low - core.extent[1], high - core.extent[0]) for low, high in bands([it for it in layers if it not in kept])
    ]
    if changed & {"columns", "depth"} or within(np.array(levels), barred).any():
        levels, ties = tuple(core.levels(layers)), ()
    wanted = {end.bar: (end.turn, end.retreat) for end in laid.ends} | {it.bar: it.by for it in laid.side_bars}
    owners = {layer.beam.side[0].upper() for layer in kept} | (set() if "columns" in changed else {"C", "D"})
    wanted = {name: place for name, place in wanted.items() if name[0] in owners}
    return Parts(core, layers, levels, ties, wanted, whole and not changed)


def _kept_layers(core: Core, laid: Arrangement, axis: int, changed: set[str]) -> list[Layer]:
    """Those of two opposite beams, if neither has changed and their lanes are still free."""
    if any(AXIS[side] == axis for side in SIDES if side in changed):
        return []
    found = []
    for beam in (beam for beam in core.members.beams if beam.axis == axis):
        own, room = laid_layers(beam, laid.layers), "columns" in changed and rooms(core.members, core.columns, beam)
        if not own or (room and not all(room[layer.face].holds(layer.positions) for layer in own)):
            return []
        found += own
    return found
