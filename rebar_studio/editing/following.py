"""Puts an edited section into its project, where other sections and joints follow it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.outlines import with_outline
from rebar_studio.editing.section.regrouping import regrouped
from rebar_studio.errors import InputError
from rebar_studio.model import edits
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import BarPin, Pin, TiePin
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Perimeter
from rebar_studio.text import Message, msg

_ALL_ALONG = ("outline", "cover", "face_covers")
Sections = Mapping[str, Section]


def with_section(project: Project, section: Section) -> Project:
    before, sections = project.section_by_id, {it.id: it for it in _whole_member(project, section)}
    after, users = before | sections, (it for it in project.joints if sections.keys() & edits.sections_of(it))
    joints = [followed(joint, before, after) for joint in users]
    return project.with_items(*sections.values(), *joints)


def followed(joint: Joint, before: Sections, after: Sections) -> Joint:
    return _repinned(_kept_flush(joint, before, after), before, after)


def _whole_member(project: Project, section: Section) -> list[Section]:
    """A beam's outline and cover hold all along it."""
    sections, old = [section], project.section_by_id[section.id]
    if any(getattr(old, name) != getattr(section, name) for name in _ALL_ALONG):
        for other in (it for it in edits.whole_member(project, section) if it.id != section.id):
            try:
                other = with_outline(other, section.outline)
                sections.append(regrouped(other, other.bars, cover=section.cover, face_covers=section.face_covers))
            except InputError as error:
                raise error.at(other.title) from None
    return sections


def _kept_flush(joint: Joint, before: Sections, after: Sections) -> Joint:
    beams: dict[str, Any] = {}
    for side, framing in ((side, it) for side, it in joint.beams.items() if it.offset):
        old, new = (edits.flush_offsets(it[joint.columns[0]], it[framing.section], side) for it in (before, after))
        for was, now in zip(old, new, strict=True):
            if abs(framing.offset - was) < 1e-6:
                beams[side] = replace(framing, offset=now)
    return replace(joint, **beams)


def _repinned(joint: Joint, before: Sections, after: Sections) -> Joint:
    """Column bars are numbered anew when their counts change, so pins that name them would take other bars."""
    changed = [name for name in joint.columns if joint.pins and before[name] is not after[name]]
    if all(_counts(before[name]) == _counts(after[name]) for name in changed):
        return joint
    return replace(joint, pins=tuple(pin for pin in joint.pins if not _names_column_bars(pin)))


def _counts(column: Section) -> tuple[int, ...]:
    """Of the bars that reach a joint, which lap partners do not; and of those along x in each perimeter."""
    faces = (group.along_x for group in column.bars if isinstance(group, Perimeter))
    return sum(not bar.lap for bar in draft_of(column).layout.bars), *faces


def _names_column_bars(pin: Pin) -> bool:
    return isinstance(pin, TiePin) or (isinstance(pin, BarPin) and pin.id.startswith(("C", "D")))


def side_effects(before: Project, after: Project) -> list[Message]:
    """What an edit of sections took with it, which must not go unnoticed."""
    known = before.section_by_id
    pairs = [(known[new.id], new) for new in after.sections if known.get(new.id, new) is not new]
    rebarred = [(old, new) for old, new in pairs if (old.bars, old.variations) != (new.bars, new.variations)]
    found = []
    if ties := sum(max(0, len(old.ties) - len(new.ties)) for old, new in rebarred):
        found.append(msg("Ties removed with their bars: {count}", count=ties))
    if any(old.outline != new.outline and len(new.face_covers) < len(old.face_covers) for old, new in pairs):
        found.append(msg("A face with a cover of its own is gone. Check the cover"))
    joints = zip(before.joints, after.joints, strict=False) if pairs else ()
    if marks := tuple(new.mark for old, new in joints if old.id == new.id and len(new.pins) < len(old.pins)):
        found.append(msg("Ties and column hooks placed by hand were given up in: {marks}", marks=marks[:12]))
    return found
