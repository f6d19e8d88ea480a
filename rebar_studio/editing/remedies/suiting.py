"""Moves or widens a beam whose corner bars miss the column's lanes, so that its stirrup need not be narrowed."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rebar_studio.arranging.cover_causes import tightened
from rebar_studio.arranging.faults import beam_of, faults_of
from rebar_studio.checks.finding import Finding
from rebar_studio.checks.rules import SIDE_BAR_PITCH
from rebar_studio.editing.remedies.beams import added_steel, moved, reshaped
from rebar_studio.editing.remedies.edit import Edit, Measure, attempts
from rebar_studio.errors import InputError
from rebar_studio.joints.building import cage_of
from rebar_studio.model.edits import flush_offsets
from rebar_studio.model.joint import AXIS, Joint, Side
from rebar_studio.model.project import Project
from rebar_studio.text import Message, msg

Lacks = Sequence[tuple[Side, Finding]]
_SHIFTS = (5.0, -5.0, 10.0, -10.0)  # cm
_WIDER = (5.0, 10.0)


def suited_beams(project: Project, joint: Joint, lacks: Lacks) -> Iterator[Edit]:
    """For side bars whose pitch fails under the thick cover beside a narrowed stirrup."""
    cage = cage_of(project, joint)
    axes = {AXIS[side] for side, it in lacks if it.rule == SIDE_BAR_PITCH and tightened(cage, it)}
    for axis in sorted(axes):
        sides = [side for side in joint.beams if AXIS[side] == axis]
        sections = [project.section_by_id[name] for name in dict.fromkeys(joint.beams[it].section for it in sides)]
        shifts = attempts(*(partial(_shifted, project, joint, sides, by) for by in _SHIFTS))
        widths = attempts(*(partial(reshaped, project, sections, by, 0) for by in _WIDER))
        yield from _best(joint, lacks, shifts, "suited-place", msg("Beam shifted to suit the column's bars"))
        yield from _best(joint, lacks, widths, "suited-width", msg("Beam widened to suit the column's bars"))


def _shifted(project: Project, joint: Joint, sides: Sequence[Side], by: float) -> Edit | None:
    """Never past the column's side."""
    sections, offsets = project.section_by_id, {side: joint.beams[side].offset + by for side in sides}
    for side, offset in offsets.items():
        low, high = flush_offsets(sections[joint.columns[0]], sections[joint.beams[side].section], side)
        if not low <= offset <= high:
            return None
    return moved(project, joint, offsets)


def _best(joint: Joint, lacks: Lacks, edits: Iterable[Edit], measure: Measure, title: Message) -> Iterator[Edit]:
    """The one that eases the limit most in the plain placement, with the side bars that it then still needs."""
    best, least = None, _shortfall(lacks)
    for edit in edits:
        plain = replace(next(it for it in edit.project.joints if it.id == joint.id), arrangement=None)
        try:
            left = _pitches(edit.project, plain)
        except InputError:
            continue
        if _shortfall(left) < least - 0.5:
            best, least = (edit, plain, left), _shortfall(left)
    if best:
        edit, plain, left = best
        more = next(added_steel(edit.project, plain, left), None)
        yield Edit(measure, title, edit.lines + (more.lines if more else ()), (more or edit).project)


def _pitches(project: Project, joint: Joint) -> Lacks:
    members = cage_of(project, joint).members
    failures = (it for it in faults_of(members).arising if it.rule == SIDE_BAR_PITCH)
    return [(beam.side, it) for it in failures if (beam := beam_of(members, it))]


def _shortfall(lacks: Lacks) -> float:
    return math.fsum(-it.margin for _, it in lacks if it.rule == SIDE_BAR_PITCH)
