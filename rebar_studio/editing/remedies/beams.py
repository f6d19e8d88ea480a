"""Changes to a joint's beams that may let its steel fit. None takes steel away."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations
from typing import Any

from rebar_studio.checks.finding import FACE_BARS, Finding
from rebar_studio.checks.rules import CRACK_PITCH, SIDE_BAR_PITCH
from rebar_studio.editing.following import with_section
from rebar_studio.editing.remedies.edit import Edit, Measure, attempts, larger_size, resized
from rebar_studio.editing.section.outlines import with_outline
from rebar_studio.editing.section.regrouping import regrouped
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.bars import bar_size
from rebar_studio.model.forms import BeamForm, beam_form
from rebar_studio.model.joint import AXIS, SIDES, Joint, Side
from rebar_studio.model.notation import Bars
from rebar_studio.model.outlines import Outline, Rectangle, Tee
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face, Row
from rebar_studio.text import Message, msg

Layers = tuple[Bars, ...]
Change = Callable[[Section, BeamForm], BeamForm]
HOLDING = ("bar-support", "free-bar-distance", "hx", "leg-spacing-x", "leg-spacing-y")  # the rules on held bars
_SHIFT = 5.0  # cm


def beam_edits(project: Project, joint: Joint, sides: Sequence[Side]) -> Iterator[Edit]:
    """Each changes all these beams alike, so that bars which ran through still can."""
    sections = [project.section_by_id[name] for name in dict.fromkeys(joint.beams[side].section for side in sides)]
    yield from attempts(
        lambda: _rebarred(project, sections, _on_faces(_larger_bars), "larger-bars", msg("Fewer, larger bars")),
        *(partial(_larger_drawn_bars, project, sections, faces) for faces in (("top",), ("bottom",), FACES)),
        lambda: _rebarred(project, sections, _on_faces(_another_layer), "layer", msg("Another layer")),
        lambda: reshaped(project, sections, 10, 0),
        lambda: reshaped(project, sections, 0, 10),
        lambda: reshaped(project, sections, 0, 20),
        lambda: _shifted(project, joint, sides, _SHIFT),
        lambda: _shifted(project, joint, sides, math.inf),
    )


def like_stirrups(project: Project, joint: Joint) -> Iterator[Edit]:
    """Opposite beams with unlike stirrups have their bars at different levels, so that none runs through."""
    sections = {side: project.section_by_id[framing.section] for side, framing in joint.beams.items()}
    sizes = {side: bar_size(form.stirrups.size) for side, it in sections.items() if (form := beam_form(it))}
    wanted = {
        sections[side]: sizes[other].name
        for side, other in permutations(sizes, 2)
        if AXIS[side] == AXIS[other] and sizes[side].diameter < sizes[other].diameter
    }

    def change(section: Section, form: BeamForm) -> BeamForm:
        return replace(form, stirrups=replace(form.stirrups, size=wanted[section]))

    title = msg("One size of stirrup in opposite beams")
    return attempts(lambda: _rebarred(project, list(wanted), change, "like-stirrups", title))


def added_steel(project: Project, joint: Joint, lacks: Sequence[tuple[Side, Finding]]) -> Iterator[Edit]:
    """For beams that miss a rule only as their bars had to be placed."""

    def edit(measure: Measure, title: Message, change: Callable[[BeamForm, list[Finding]], BeamForm]) -> Edit | None:
        own = defaultdict[str, list[Finding]](list)
        for side, finding in lacks:
            own[joint.beams[side].section].append(finding)
        sections = [project.section_by_id[name] for name in own]
        return _rebarred(project, sections, lambda section, form: change(form, own[section.id]), measure, title)

    yield from attempts(
        lambda: edit("side-bars", msg("More side bars"), _side_bars),
        lambda: edit("stirrups", msg("Another stirrup in each set"), _stirrup),
        lambda: edit("outer-bar", msg("Another bar in the outer layer"), _outer_bar),
    )


def _side_bars(form: BeamForm, lacks: list[Finding]) -> BeamForm:
    """Enough for the pitch. Where that would more than double them, the trouble is their cover."""
    pitches = [(it.value, it.limit.value) for it in lacks if it.rule == SIDE_BAR_PITCH and it.value and it.limit]
    over = [pitch / limit for pitch, limit in pitches if limit > 0]
    if not over or form.side is None:
        return form
    count = math.ceil((form.side.count + 1) * max(over)) - 1
    return replace(form, side=replace(form.side, count=count)) if count <= 2 * form.side.count else form


def _stirrup(form: BeamForm, lacks: list[Finding]) -> BeamForm:
    """Only where there are bars for its corners."""
    has_corners = 2 * form.stirrups.count < min(form.top[0].count, form.bottom[0].count)
    more = has_corners and any(it.rule.id in HOLDING for it in lacks)
    return replace(form, stirrups=replace(form.stirrups, count=form.stirrups.count + more))


def _outer_bar(form: BeamForm, lacks: list[Finding]) -> BeamForm:
    parts = [dict(it.part.values).get("part") for it in lacks if it.rule == CRACK_PITCH and it.part]

    def more(face: Face) -> Layers:
        outer, *inner = form.layers(face)
        return replace(outer, count=outer.count + (FACE_BARS[face] in parts)), *inner

    return replace(form, top=more("top"), bottom=more("bottom"))


def _on_faces(change: Callable[[Layers], Layers]) -> Change:
    return lambda _, form: replace(form, top=change(form.top), bottom=change(form.bottom))


def _filled(count: int, size: str, most: int) -> Layers:
    """From the face inward. The last layer has a bar at each leg of the stirrup, so never just one."""
    counts = [min(most, count - start) for start in range(0, count, most)]
    if counts[-1] == 1:
        counts[-2:] = max(2, most - 1), 2
    return tuple(Bars(own, size) for own in counts)


def _larger_bars(layers: Layers) -> Layers:
    """The first larger size that saves a bar."""
    area, count = sum(it.count * bar_size(it.size).area for it in layers), sum(it.count for it in layers)
    size = larger_size(max((bar_size(it.size) for it in layers), key=lambda it: it.area))
    while size:
        fewer = _filled(max(2, math.ceil(area / size.area - 1e-9)), size.name, layers[0].count)
        if sum(it.count for it in fewer) < count:
            return fewer
        size = larger_size(size)
    return layers


def _larger_drawn_bars(project: Project, sections: Sequence[Section], faces: Sequence[Face]) -> Edit | None:
    """For beams drawn in the editor, which have no form. Their ties follow the bars, as they do there."""
    lines = []
    for section in (it for it in sections if beam_form(it) is None):
        groups, changes = list(section.bars), []
        for n, row in enumerate(section.bars):
            if isinstance(row, Row) and row.face in faces and row.spacing is None:
                (now,) = _larger_bars((was := Bars(row.count, row.size),))
                if now != was:
                    groups[n] = replace(row, count=now.count, size=now.size)
                    changes.append(_face_line(row.face, str(was), str(now)))
        if changes:
            lay_out(edited := regrouped(section, groups))
            project = with_section(project, edited)
            lines.append(msg("{place}: {problem}", place=section.title, problem=tuple(changes)))
    return Edit("larger-bars", msg("Fewer, larger bars"), tuple(lines), project) if lines else None


def _another_layer(layers: Layers) -> Layers:
    """The outer layer gives up a bar or two, and no layer has more than it."""
    if len({it.size for it in layers}) > 1 or layers[0].count < 4:
        return layers
    count = sum(it.count for it in layers)
    options = (_filled(count, layers[0].size, most) for most in range(layers[0].count - 1, 2, -1))
    return next((it for it in options if len(it) == len(layers) + 1), layers)


def _rebarred(
    project: Project, sections: Sequence[Section], change: Change, kind: Measure, title: Message
) -> Edit | None:
    lines = []
    for section in sections:
        if (old := beam_form(section)) is None:
            continue
        new = change(section, old)
        if new != old:
            lay_out(edited := new.applied_to(section))
            project = with_section(project, edited)
            lines.append(msg("{place}: {problem}", place=section.title, problem=tuple(_steel_lines(old, new))))
    return Edit(kind, title, tuple(lines), project) if lines else None


def _face_line(face: Face, was: str, now: str) -> Message:
    if face == "top":
        return msg("top {was} → {now}", was=was, now=now)
    return msg("bottom {was} → {now}", was=was, now=now)


def _steel_lines(old: BeamForm, new: BeamForm) -> Iterator[Message]:
    for face in FACES:
        was, now = (" + ".join(map(str, form.layers(face))) for form in (old, new))
        if was != now:
            yield _face_line(face, was, now)
    if old.stirrups != new.stirrups:
        yield msg("stirrups {was} → {now}", was=str(old.stirrups), now=str(new.stirrups))
    if old.side != new.side:
        yield msg("side bars {was} → {now} on each face", was=str(old.side), now=str(new.side))


def _grown(outline: Outline, wider: float, deeper: float) -> Outline | None:
    if isinstance(outline, Tee):
        return replace(outline, width=outline.width + wider, web=outline.web + wider, depth=outline.depth + deeper)
    return Rectangle(outline.width + wider, outline.depth + deeper) if isinstance(outline, Rectangle) else None


def reshaped(project: Project, sections: Sequence[Section], wider: float, deeper: float) -> Edit | None:
    """The two ends of one beam may both meet the joint, and it grows only once."""
    lines = []
    for section in sections:
        if project.section_by_id[section.id] == section and (outline := _grown(section.outline, wider, deeper)):
            project = with_section(project, with_outline(section, outline))
            lines.append(resized(section, outline))
    if not lines:
        return None
    if wider:
        return Edit("wider", msg("Wider beam"), tuple(lines), project)
    return Edit("deeper", msg("Deeper beam"), tuple(lines), project)


def _shifted(project: Project, joint: Joint, sides: Sequence[Side], most: float) -> Edit | None:
    """Toward the column's axis."""
    offsets = {side: joint.beams[side].offset for side in sides}
    return moved(project, joint, {side: at - math.copysign(min(most, abs(at)), at) for side, at in offsets.items()})


def moved(project: Project, joint: Joint, offsets: Mapping[Side, float]) -> Edit | None:
    beams: dict[str, Any] = {}
    lines = []
    for side, offset in offsets.items():
        if (framing := joint.beams[side]).offset != offset:
            beams[side] = replace(framing, offset=offset + 0.0)
            lines.append(msg("{side} beam: offset {was} → {now} cm", side=SIDES[side], was=framing.offset, now=offset))
    shifted = project.with_items(replace(joint, **beams))
    return Edit("shifted", msg("Shifted beam"), tuple(lines), shifted) if lines else None
