"""Revises one column or beam. The schedule decides what it states, and the rest stays as the user left it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rebar_studio.editing.revising.changes import Change, Difference, at_station, differences
from rebar_studio.editing.revising.figures import beam_figures, section_figures
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.errors import require
from rebar_studio.files.schedules.results import Member
from rebar_studio.files.schedules.writing.member_rows import is_as_scheduled, steel_of
from rebar_studio.model.annotations import Annotation
from rebar_studio.model.outlines import face_count
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FreeBar, bar_ids
from rebar_studio.text import Message, msg

_SPACINGS = ("spacing", "mid_spacing", "mid_tie_size")
_STEEL = ("outline", "bars", "variations", "ties", "tie_size")


@dataclass(frozen=True)
class Revised:
    sections: tuple[Section, ...]
    beam: Beam | None
    change: Change


def revised_member(project: Project, member: Member) -> Revised:
    """The member has the ids of its namesake in the project, as `read_tables` gives them."""
    sections, found, losses = list[Section](), list[Difference](), list[Message]()
    for scheduled in member.sections:
        old = project.section_by_id[scheduled.id]
        cover = scheduled.cover if member.states("cover") else old.cover
        height = scheduled.height if member.states("height") else old.height
        new, lost = _revised_section(old, replace(scheduled, cover=cover, height=height))
        sections.append(new)
        losses += [at_station(it, old.station) for it in lost]
        if new is not old:
            found += differences(section_figures(old), section_figures(new), old.station)
    shared = len({it.id for it in sections}) < len(set(sections))
    require(not shared, msg("One section stands for several parts of this beam, which now differ"))
    beam = member.beam and _revised_beam(project.beam_by_section[member.beam.left], member.beam, found)
    change = Change(member.kind, member.name, "changed" if found else "unchanged", (*dict.fromkeys(found),), (*losses,))
    return Revised(tuple(sections), beam, change)


def _revised_beam(old: Beam, scheduled: Beam, found: list[Difference]) -> Beam:
    new = replace(old, span=scheduled.span or old.span, support_width=scheduled.support_width or old.support_width)
    found += differences(beam_figures(old), beam_figures(new))
    return new


def _revised_section(old: Section, scheduled: Section) -> tuple[Section, list[Message]]:
    same = steel_of(old) == steel_of(scheduled) and old.mid_tie_size == scheduled.mid_tie_size
    if same and old.height == scheduled.height:
        return old, []
    if fault := draft_of(scheduled).faults.get(""):  # it was read with another cover
        raise fault
    if section_figures(old) == section_figures(scheduled):
        return old, []
    new, losses = _with_height(old, scheduled.height)
    new = replace(new, **{name: getattr(scheduled, name) for name in _SPACINGS})
    if not any(isinstance(group, FreeBar) for group in old.bars):  # patterns follow the cover
        new = replace(new, cover=scheduled.cover)
    if section_figures(new) == section_figures(scheduled):
        return new, losses
    if not is_as_scheduled(replace(old, face_covers=())):
        losses.append(msg("The outline or steel that was edited by hand is replaced"))
    same_faces = face_count(old.outline) == face_count(scheduled.outline)
    if old.face_covers and not same_faces:
        losses.append(msg("The covers of single faces are given up"))
    kept = tuple(_still_anchored(old, scheduled, same_faces))
    if gone := len(old.annotations) - len(kept):
        losses.append(msg("Dimensions and notes that go with their bars or faces: {count}", count=gone))
    steel = {name: getattr(scheduled, name) for name in _STEEL}
    covers = old.face_covers if same_faces else ()
    return replace(new, **steel, cover=scheduled.cover, face_covers=covers, annotations=kept), losses


def _with_height(section: Section, height: float | None) -> tuple[Section, list[Message]]:
    losses = []
    if height and (section.clear_height or 0) > height:
        losses.append(msg("The clear height is given up, since it exceeds the new storey height"))
        section = replace(section, clear_height=None)
    if height and (section.end_length or 0) > height:
        losses.append(msg("The confined length is given up, since it exceeds the new storey height"))
        section = replace(section, end_length=None)
    return replace(section, height=height), losses


def _still_anchored(old: Section, new: Section, same_faces: bool) -> Iterator[Annotation]:
    """Bars are numbered anew when their count changes, so a note would point at another bar."""
    bars = {name for group in new.bars if group in old.bars for name in bar_ids(group)}
    taken = {tie.id for tie in new.ties}
    for it in old.annotations:
        held = (spot.bar in bars if spot.bar else spot.face is None or same_faces for spot in it.spots)
        if it.id not in taken and all(held):
            yield it
