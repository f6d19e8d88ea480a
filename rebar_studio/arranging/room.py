"""Measures the room that steel has in a cage: lanes across a column's face, and the stretch where a bar may end."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rebar_studio.arranging.meeting import Party, cm
from rebar_studio.checks.cage.ends import anchored_groups
from rebar_studio.geometry.clearances import layers
from rebar_studio.geometry.layout import CONTACT, lay_out
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.clashes import find_clashes, near
from rebar_studio.joints.lanes import SAME, Interval
from rebar_studio.model.joint import SIDES
from rebar_studio.model.steel import Face
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

_STEP = 0.25  # cm, between the places at which an end is tried


def places(cage: Cage, placed: PlacedBeam, face: Face) -> int:
    """How many bars of its outer layer fit side by side between the column's, at the code's clear gap."""
    scheduled, axis = layers(lay_out(placed.beam.section), face)[0], placed.beam.axis
    radius = max(bundle.first.size.radius for bundle in scheduled)
    pitch = 2 * radius + cage.members.edition.gap_in_layer(max(bundle.diameter for bundle in scheduled)).value
    level = placed.beam.centre.imag + layers(placed.layout, face)[0][0].first.at.imag
    blocked = sorted(_blocked(cage, axis, level, radius))
    corners = [(bar.at.imag, bar.at.real)[axis] for bar in cage.columns.own.bars]
    at = max(placed.beam.centre.real + scheduled[0].first.at.real, min(corners))
    last, count = min(placed.beam.centre.real + scheduled[-1].first.at.real, max(corners)), 0
    while True:
        for low, high in blocked:
            at = high if low < at < high else at
        if at > last + SAME:
            return count
        at, count = at + pitch, count + 1


def _blocked(cage: Cage, axis: int, level: float, radius: float) -> Iterator[Interval]:
    for shaft in cage.columns.shafts:
        bar = cage.bar_by_id[shaft.placed.id]
        if bar.points[:, 2].min() <= level <= bar.points[:, 2].max():
            at, reach = shaft.at(level), bar.size.radius + radius - CONTACT
            across = at.real if axis else at.imag
            yield across - reach, across + reach


@dataclass(frozen=True)
class Stretch:
    """Along which a beam bar's end may lie: from its least anchorage to the far side of the core."""

    back: float
    forward: float

    @property
    def length(self) -> float:
        return self.back + self.forward


def stretch_of(cage: Cage, bar: Bar) -> Stretch:
    origin, run, _ = bar.frame
    tip = float((bar.points @ run).max()) + (0.0 if bar.head else bar.size.radius)
    return Stretch(_spare(cage).get(bar.id, 0.0), max(0.0, cage.columns.core.far_side(origin, run) - tip))


@lru_cache(maxsize=2)
def _spare(cage: Cage) -> dict[str, float]:
    ends = (it for group in anchored_groups(cage) for it in group.bars)
    return {it.bar.id: max(0.0, it.provided - it.required.least.value) for it in ends if it.required}


def stretch_taken(cage: Cage, party: Party) -> Message:
    """Moves the end along its whole stretch, and says for how much of the way each kind of steel stops it."""
    bar, stretch = party.bar, stretch_of(cage, party.bar)
    if stretch.length < 2 * _STEP:
        return msg("{name} needs all its length for anchorage, so it cannot be drawn back", name=bar.id)
    count = math.ceil(stretch.length / _STEP)
    step = stretch.length / count
    shifts = ((n + 0.5) * step - stretch.back for n in range(count))
    tried = [replace(bar, frame=bar.frame + np.outer((shift, 0, 0), bar.frame[1])) for shift in shifts]
    others = {other.id: other for other in near(tried, cage.bars) if other is not bar}
    met = [{_kind(cage, party, others[name]) for name in _met(it, [*others.values()])} for it in tried]
    counts = Counter(kind for kinds in met for kind in sorted(kinds, key=repr))
    taken = tuple(msg("{what} {length} cm", what=kind, length=cm(step * n)) for kind, n in counts.most_common())
    free = step * met.count(set())
    return msg(
        "The end of {name} has {room} cm of room between its least anchorage and the far side, of which {free} cm is "
        "free. In its way: {taken}",
        name=bar.id,
        room=cm(stretch.length),
        free=cm(free),
        taken=taken or msg("none"),
    )


def _met(bar: Bar, others: list[Bar]) -> set[str]:
    return {name for it in find_clashes([bar], near([bar], others)) for name in (it.first, it.second)} - {bar.id}


def _kind(cage: Cage, party: Party, other: Bar) -> Message:
    beams = cage.beams_of(other.id)
    if party.beam in beams:
        return msg("its own beam's bars")
    if beams:
        return msg("the {side} beam's bars", side=SIDES[beams[0].beam.side])
    return msg("column bars") if other.role == "column" else msg("ties")
