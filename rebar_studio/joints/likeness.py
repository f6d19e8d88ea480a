"""Tells joints that differ only in their names. A building repeats them from floor to floor."""

from collections.abc import Hashable
from dataclasses import fields

from rebar_studio.joints.members import Members
from rebar_studio.model.joint import SIDES, Joint
from rebar_studio.model.section import Section
from rebar_studio.records import replace

_NAMES = ("id", "mark", "column_below", "column_above", *SIDES)
_FIGURES = [field.name for field in fields(Joint) if field.name not in _NAMES]


def likeness_of(members: Members) -> Hashable:
    """It also holds which of the members are one and the same section."""
    joint, ids = members.joint, section_ids(members)
    return (
        tuple(getattr(joint, name) for name in _FIGURES),
        tuple((side, replace(framing, section="")) for side, framing in joint.beams.items()),
        tuple(it.anonymous(it.station) for it in _sections(members)),
        tuple(map(ids.index, ids)),
        tuple(it.whole and replace(it.whole, left="", middle="", right="") for it in members.beams),
        members.basis,
    )


def section_ids(members: Members) -> tuple[str, ...]:
    """In the same order for joints that are alike."""
    return tuple(section.id for section in _sections(members))


def _sections(members: Members) -> list[Section]:
    return [*members.columns, *(beam.section for beam in members.beams)]
