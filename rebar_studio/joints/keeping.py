"""Tells how much of a joint's arrangement still holds after an edit."""

import hashlib
from dataclasses import astuple
from functools import lru_cache
from typing import Any, Literal

from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.symmetry import Symmetry
from rebar_studio.joints.members import Members
from rebar_studio.joints.orientation import orientations
from rebar_studio.model.arrangement import Arrangement
from rebar_studio.model.joint import SIDES
from rebar_studio.model.section import Section
from rebar_studio.records import replace

State = Literal["placed", "arranged", "outdated"]
_SEAL = "arrangement"


def state_of(members: Members) -> State:
    if members.joint.arrangement is None:
        return "placed"
    try:
        return "outdated" if edited(oriented(members)[0]) else "arranged"
    except InputError:
        return "outdated"


def oriented(members: Members) -> tuple[Members, Symmetry]:
    """The joint as its arrangement saw it, or else in its standard orientation; and the way there."""
    first = next(options := orientations(members))
    if members.joint.arrangement is None or not edited(first[0]):
        return first
    return min([first, *options], key=lambda option: len(edited(option[0])))


def edited(members: Members) -> set[str]:
    """The parts that differ from those it was arranged for: `columns`, `depth`, `ends`, or a beam's side.

    All of them, where there is no arrangement or it has itself been altered.
    """
    arrangement, now = members.joint.arrangement, _digests(members)
    then = dict(arrangement.made_for) if arrangement else {}
    if arrangement is None or then.get(_SEAL) != _seal(arrangement):
        return set(now)
    if arrangement.slides and not members.joint.slide_column_bars:
        del then["columns"]
    return {part for part, digest in now.items() if then.get(part) != digest}


def sealed(members: Members, arrangement: Arrangement) -> Arrangement:
    return replace(arrangement, made_for=(*_digests(members).items(), (_SEAL, _seal(arrangement))))


@lru_cache(maxsize=64)
def _seal(it: Arrangement) -> str:
    entries: tuple[Any, ...] = (*it.layers, *it.ties, *it.ends, *it.side_bars, *it.slides)
    return _digest(it.levels, it.crank_reach, [astuple(entry) for entry in entries])


def _digests(members: Members) -> dict[str, str]:
    """Of figures only, so that a renamed member, or a later release, gives the same."""
    joint, beams = members.joint, {side: members.beam(side) for side in SIDES}
    bases = [members.embedded(it) for it in (*members.columns, *(beam.section for beam in members.beams))]
    materials = [(it.code, it.seismic, it.fc, it.fy, it.aggregate, it.concrete, it.coating) for it in bases]
    return {
        "columns": _digest([column and _section(column) for column in (members.below, members.above)]),
        "depth": _digest(members.bottom),
        "ends": _digest(joint.anchorage, joint.side_bar_embedment, materials),
        **{side: _digest(it and (_section(it.section), it.offset, it.top)) for side, it in beams.items()},
    }


@lru_cache(maxsize=256)
def _section(section: Section) -> str:
    layout = lay_out(section)
    bars = [(bar.size.name, bar.at.real, bar.at.imag) for bar in layout.bars]
    ties = [(tie.size.name, tie.path.bounds) for tie in layout.ties]
    return _digest(layout.shape.polygon.bounds, section.spacing, bars, ties)


def _digest(*values: object) -> str:
    return hashlib.sha256(_spelled(values).encode()).hexdigest()[:10]


def _spelled(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"({','.join(map(_spelled, value))})"
    # The small addition keeps a round figure from lying just where rounding could go either way.
    return f"{value + 1.37e-6:.3f}".replace("-0.000", "0.000") if isinstance(value, int | float) else str(value)
