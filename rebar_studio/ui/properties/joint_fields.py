"""The fields of a joint."""

from dataclasses import replace
from typing import Any

from rebar_studio.congestion.wording import STATES
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import members_of
from rebar_studio.model import edits
from rebar_studio.model.joint import ANCHORAGES, AXIS, LEVELS, SIDES, Framing, Joint, Level, Side
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.properties.fields import Field, Group, choice_field, number_field, setter, size_field

_LEVELS: dict[str, Level] = {level: level for level in LEVELS}


def joint_groups(project: Project, joint: Joint) -> list[Group]:
    put, below, above = project.with_items, joint.column_below, joint.column_above
    columns = {"": tr("none")} | {s.id: s.name for s in project.sections if s.member == "column"}
    general = [
        Field("mark", tr("Mark"), joint.mark, setter(joint, "mark", put, str.strip), words=True),
        replace(
            choice_field(joint, "level", tr("Level"), put, LEVELS),
            apply=lambda it: put(edits.with_level(joint, _LEVELS[it])),
        ),
        Field(
            "above",
            tr("Column above"),
            above or "",
            lambda it: put(edits.with_columns(joint, below, it or None)),
            columns,
        ),
        Field(
            "below",
            tr("Column below"),
            below or "",
            lambda it: put(edits.with_columns(joint, it or None, above)),
            columns,
        ),
        choice_field(joint, "anchorage", tr("Anchorage"), put, ANCHORAGES),
        size_field(joint, "slab", tr("Slab"), project.sheets.units, put),
        size_field(joint, "side_bar_embedment", tr("Side bars in"), project.sheets.units, put),
        replace(number_field(joint, "fc", tr("f'c (kgf/cm²)"), put, optional=True), example=tr("weakest member's")),
    ]
    beams = {"": tr("none")} | {
        s.id: str(s.title) for s in project.sections if s.member == "beam" and s.station != "middle"
    }
    framings = (_framing_group(project, joint, side, beams) for side in SIDES)
    return [(tr("Joint"), general), _arrangement_group(project, joint), *framings]


def _arrangement_group(project: Project, joint: Joint) -> Group:
    """The only other state that can be chosen is that of having no arrangement."""
    state, put = state_of(members_of(project, joint)), project.with_items
    states: dict[str, object] = {name: STATES[name] for name in (state, "placed")}
    if state == "outdated":
        states[state] = tr("Out of date")  # the box is narrow
    slides = {"False": tr("Stay in place"), "True": tr("May slide 5 cm")}
    slide = setter(joint, "slide_column_bars", put, "True".__eq__)
    return tr("Arrangement"), [
        Field("state", tr("State"), state, lambda _: put(replace(joint, arrangement=None)), states),
        Field("slide_column_bars", tr("Column bars"), str(joint.slide_column_bars), slide, slides),
    ]


def _framing_group(project: Project, joint: Joint, side: Side, beams: dict[str, str]) -> Group:
    framing = joint.beams.get(side)

    def put(edited: Framing | None) -> Project:
        change: dict[str, Any] = {side: edited}
        return project.with_items(replace(joint, **change))

    def choose(section: str) -> Project:
        return put(replace(framing or Framing(section), section=section) if section else None)

    if framing:
        beams = beams | {framing.section: str(project.section_by_id[framing.section].title)}
    fields = [Field("section", tr("Section"), framing.section if framing else "", choose, beams)]
    if framing:
        units, sections = project.sheets.units, project.section_by_id
        low, high = edits.flush_offsets(sections[joint.columns[0]], sections[framing.section], side)
        faces = (SIDES["west"], SIDES["east"]) if AXIS[side] else (SIDES["south"], SIDES["north"])
        places = {
            framing.offset: tr("Offset"),
            **{at: tr("Flush {side}", side=face) for at, face in zip((low, high), faces, strict=True)},
        }
        choices = {str(at + 0.0): name for at, name in (places | {0.0: tr("Centred")}).items()}
        fields += [
            Field("place", tr("Place"), str(framing.offset + 0.0), setter(framing, "offset", put, float), choices),
            size_field(framing, "offset", tr("Offset east") if AXIS[side] else tr("Offset north"), units, put),
            size_field(framing, "drop", tr("Drop"), units, put),
        ]
    title = tr("{side} beam", side=SIDES[side])
    return title[:1].upper() + title[1:], [replace(field, key=f"{side}.{field.key}") for field in fields]
