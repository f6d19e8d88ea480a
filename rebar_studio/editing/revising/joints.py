"""Revises one joint: it follows its members, and takes what its row in a joint list states."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from rebar_studio.editing.following import Sections, followed
from rebar_studio.editing.revising.figures import OFFSETS, listed_offset
from rebar_studio.errors import InputError
from rebar_studio.files.schedules.results import ListedJoint
from rebar_studio.joints.building import cage_of
from rebar_studio.model.joint import AXIS, SIDES, Framing, Joint, Side
from rebar_studio.model.project import Project
from rebar_studio.text import Message, msg


def revised_joint(old: Joint, listed: ListedJoint | None, before: Sections, after: Sections) -> Joint:
    moved = followed(old, before, after)
    if listed is None:
        return moved
    new = listed.joint
    beams: dict[str, Any] = {side: _framing(moved, listed, side, after) for side in SIDES}
    anchorage = new.anchorage if listed.has("anchorage") else old.anchorage
    columns: dict[str, Any] = {key: getattr(new, key) for key in ("level", "column_below", "column_above")}
    joint = replace(moved, mark=new.mark, anchorage=anchorage, **columns, **beams)
    # Another column in the place of one is, to the pins, an edit of that one.
    pairs = ((old.column_below, new.column_below), (old.column_above, new.column_above))
    for was, now in pairs:
        if was and now and was != now and joint.pins:
            joint = replace(joint, pins=followed(joint, {**after, now: after[was]}, after).pins)
    return joint


def _framing(old: Joint, listed: ListedJoint, side: Side, sections: Sections) -> Framing | None:
    """A list gives one offset each way and no drops, so a beam keeps its own unless that offset is another."""
    new, own, axis = listed.joint.beams.get(side), old.beams.get(side), AXIS[side]
    if new is None:
        return None
    if not listed.has(OFFSETS[axis]) or abs(new.offset - listed_offset(old, axis)) < 1e-6:
        new = replace(new, offset=own.offset if own else listed_offset(old, axis))
    if own is None:
        return new
    same_beam = sections[own.section].name == sections[new.section].name
    return replace(own, section=own.section if same_beam else new.section, offset=new.offset)


def joint_losses(before: Project, old: Joint, after: Project, new: Joint) -> Iterator[Message]:
    if gone := len(old.pins) - len(new.pins):
        yield msg("Ties and column hooks placed by hand that are given up: {count}", count=gone)
    if idle := _idle_pins(after, new) - _idle_pins(before, old):
        yield msg("Hand placements that no longer have any effect: {names}", names=tuple(sorted(idle))[:12])
    for side, framing in old.beams.items():
        own, now = framing.offset != listed_offset(old, AXIS[side]), new.beams.get(side)
        if framing.drop and now is None:
            yield msg("The {side} beam's drop goes with it", side=SIDES[side])
        if own and now and now.offset == listed_offset(new, AXIS[side]) != framing.offset:
            yield msg(
                "The {side} beam's own offset of {offset} cm is replaced", side=SIDES[side], offset=framing.offset
            )


def _idle_pins(project: Project, joint: Joint) -> set[str]:
    with suppress(InputError):  # the joint's findings say why it has no cage
        if joint.pins:
            return {pin.id for pin in cage_of(project, joint).idle_pins}
    return set()


def removal_losses(project: Project, joint: Joint) -> Iterator[Message]:
    if joint.arrangement:
        yield msg("Its arrangement goes with it")
    if count := len(joint.pins) + len(project.accepted_in(joint.id)):
        yield msg("Hand placements and accepted findings that go with it: {count}", count=count)
