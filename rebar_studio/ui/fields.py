"""What can be edited in each kind of item. A field turns typed text, or a choice, into a new project."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, get_args

from rebar_studio.codes import EDITIONS
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model import edits
from rebar_studio.model.bars import SIZES
from rebar_studio.model.forms import BeamForm, ColumnForm, beam_form, column_form, require_outer_layer
from rebar_studio.model.joint import ANCHORAGES, AXIS, SIDES, Framing, Joint, Side
from rebar_studio.model.notation import (
    Bars,
    is_blank,
    parse_bars,
    parse_count,
    parse_number,
    parse_side_bars,
    parse_ties,
)
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.project import EXPOSURES, SEISMIC_LEVELS, Paper, Project, Units
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face
from rebar_studio.text import LANGUAGES, number, tr


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    value: str
    apply: Callable[[str], Project]
    choices: Mapping[str, object] | None = None  # each value, and what it is called
    example: str = ""


Group = tuple[str, list[Field]]


def _shown(value: float | None) -> str:
    return "" if value is None else number(value, 6)


def _optional(text: str) -> float | None:
    return parse_number(text) if text.strip() else None


def _setter(
    owner: Any, name: str, put: Callable[[Any], Project], parse: Callable[[str], object]
) -> Callable[[str], Project]:
    return lambda text: put(replace(owner, **{name: parse(text)}))


def _number(owner: Any, name: str, label: str, put: Callable[[Any], Project], *, optional: bool = False) -> Field:
    return Field(
        name, label, _shown(getattr(owner, name)), _setter(owner, name, put, _optional if optional else parse_number)
    )


def _choice(owner: Any, name: str, label: str, put: Callable[[Any], Project], choices: Mapping[Any, object]) -> Field:
    return Field(name, label, getattr(owner, name), _setter(owner, name, put, str), choices)


def basis_fields(project: Project) -> list[Field]:
    basis, put = project.basis, lambda basis: replace(project, basis=basis)
    return [
        _choice(basis, "code", tr("Code"), put, {code: code for code in EDITIONS}),
        _choice(basis, "seismic", tr("Frame"), put, SEISMIC_LEVELS),
        _choice(basis, "exposure", tr("Exposure"), put, EXPOSURES),
        _number(basis, "fc", tr("f'c (kgf/cm²)"), put),
        _number(basis, "fy", tr("fy (kgf/cm²)"), put),
        _number(basis, "fyt", tr("fyt (kgf/cm²)"), put),
        _number(basis, "aggregate", tr("Aggregate (cm)"), put),
    ]


def sheet_fields(project: Project) -> list[Field]:
    sheets, put = project.sheets, lambda sheets: replace(project, sheets=sheets)
    return [
        _choice(sheets, "paper", tr("Paper"), put, {paper: paper for paper in get_args(Paper)}),
        _choice(sheets, "units", tr("Units"), put, {units: units for units in get_args(Units)}),
        _choice(sheets, "language", tr("Language"), put, LANGUAGES),
    ]


def project_groups(project: Project) -> list[Group]:
    name = Field("name", tr("Name"), project.name, lambda text: replace(project, name=text.strip()))
    return [
        (tr("Project"), [name]),
        (tr("Code and materials"), basis_fields(project)),
        (tr("Sheets"), sheet_fields(project)),
    ]


def section_groups(project: Project, section: Section) -> list[Group]:
    def buildable(edited: Project) -> Project:
        for station in edits.whole_member(edited, section):
            lay_out(station)
        return edited

    def put(edited: Section) -> Project:
        return buildable(project.with_items(edited))

    def all_along(**values: Any) -> Project:
        return buildable(edits.with_member(project, section, lambda station: replace(station, **values)))

    outline, column = section.outline, section.member == "column"
    size = [Field("name", tr("Name"), section.name, lambda text: all_along(name=text.strip()))]
    if isinstance(outline, Rectangle):
        labels = (tr("Width X (cm)"), tr("Depth Y (cm)")) if column else (tr("Width (cm)"), tr("Depth (cm)"))
        size += [
            _number(outline, name, label, lambda it: all_along(outline=it))
            for name, label in zip(("width", "depth"), labels, strict=True)
        ]
    elif isinstance(outline, Circle):
        size.append(_number(outline, "diameter", tr("Diameter (cm)"), lambda it: all_along(outline=it)))
    size.append(
        Field("cover", tr("Cover (cm)"), _shown(section.cover), lambda text: all_along(cover=parse_number(text)))
    )
    if beam := project.beam_by_section.get(section.id):
        others = [other for other in project.beams if other != beam]
        index = project.beams.index(beam)
        size.append(
            _number(
                beam,
                "span",
                tr("Span (cm)"),
                lambda it: replace(project, beams=(*others[:index], it, *others[index:])),
                optional=True,
            )
        )
    if column:
        size.append(_number(section, "axial_load", tr("Axial load Pu (t)"), put, optional=True))
    groups = [(tr("Column") if column else tr("Beam, all along"), size)]
    if column and (form := column_form(section)):
        bars, (title, ties) = _column_groups(section, form, lambda it: put(it.applied_to(section)))
        sizes = {"": tr("the same")} | {size.name: size.name for size in SIZES[:4]}
        sizes |= {section.mid_tie_size: section.mid_tie_size} if section.mid_tie_size else {}
        resize = _setter(section, "mid_tie_size", put, lambda name: name or None)
        between = Field("mid_tie_size", tr("Size between the ends"), section.mid_tie_size or "", resize, sizes)
        return [*groups, bars, (title, [*ties, between])]
    if not column and (rows := beam_form(section)):
        return [
            *groups,
            (tr("Steel at this section"), list(_beam_fields(rows, lambda it: put(it.applied_to(section))))),
        ]
    return [*groups, (tr("Ties"), [_number(section, "spacing", tr("Spacing (cm)"), put)])]


def _column_groups(section: Section, form: ColumnForm, put: Callable[[ColumnForm], Project]) -> list[Group]:
    count, size = form.bars.count - form.extra, form.bars.size
    bars = [
        Field(
            "bars",
            tr("Round the faces"),
            str(Bars(count, size)),
            lambda text: put(edits.with_perimeter(form, section, parse_bars(text))),
        ),
        Field(
            "along_x",
            tr("On a face along X"),
            str(form.along_x),
            lambda text: put(edits.with_faces(form, parse_count(text), form.along_y)),
        ),
        Field(
            "along_y",
            tr("On a face along Y"),
            str(form.along_y),
            lambda text: put(edits.with_faces(form, form.along_x, parse_count(text))),
        ),
        Field(
            "extra",
            tr("More, in bundles"),
            str(form.extra),
            _setter(form, "bars", put, lambda text: Bars(count + parse_count(text), size)),
        ),
    ]
    ties = [
        Field("ties", tr("Hoop"), str(form.ties), _setter(form, "ties", put, parse_ties), example="#4@10-15"),
        Field(
            "crossties_x",
            tr("Crossties along X"),
            str(form.crossties_x),
            _setter(form, "crossties_x", put, parse_count),
        ),
        Field(
            "crossties_y",
            tr("Crossties along Y"),
            str(form.crossties_y),
            _setter(form, "crossties_y", put, parse_count),
        ),
    ]
    return [(tr("Main bars"), bars), (tr("Ties"), ties)]


def _beam_fields(form: BeamForm, put: Callable[[BeamForm], Project]) -> Iterator[Field]:
    def layer(face: Face, index: int) -> Field:
        layers = form.layers(face)

        def parse(text: str) -> tuple[Bars, ...]:
            bars = None if is_blank(text) else parse_bars(text)
            if index == 0:
                require_outer_layer(bars)
            return (*layers[:index], *filter(None, [bars]), *layers[index + 1 :])

        label = tr("Top, layer {n}", n=index + 1) if face == "top" else tr("Bottom, layer {n}", n=index + 1)
        value = str(layers[index]) if index < len(layers) else ""
        return Field(f"{face}{index + 1}", label, value, _setter(form, face, put, parse), example=tr("none"))

    for face in FACES:
        indices = range(max(3, len(form.layers(face))))
        yield from (layer(face, index) for index in (indices if face == "top" else reversed(indices)))
    side = f"{form.side.count}{form.side.size}EF" if form.side else ""
    parse_side = _setter(form, "side", put, lambda text: None if is_blank(text) else parse_side_bars(text))
    yield Field("side", tr("Side bars"), side, parse_side, example=tr("none"))
    yield Field(
        "stirrups", tr("Stirrups"), str(form.stirrups), _setter(form, "stirrups", put, parse_ties), example="2#4@10"
    )


def joint_groups(project: Project, joint: Joint) -> list[Group]:
    put, below, above = project.with_items, joint.column_below, joint.column_above
    columns = {"": tr("none")} | {s.id: s.name for s in project.sections if s.member == "column"}
    general = [
        Field("mark", tr("Mark"), joint.mark, _setter(joint, "mark", put, str.strip)),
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
        _choice(joint, "anchorage", tr("Anchorage"), put, ANCHORAGES),
        _number(joint, "slab", tr("Slab (cm)"), put),
        _number(joint, "side_bar_embedment", tr("Side bars in (cm)"), put),
    ]
    beams = {"": tr("none")} | {
        s.id: str(s.title) for s in project.sections if s.member == "beam" and s.station != "middle"
    }
    return [(tr("Joint"), general), *(_framing_group(project, joint, side, beams) for side in SIDES)]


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
        offset = tr("Offset east (cm)") if AXIS[side] else tr("Offset north (cm)")
        fields += [_number(framing, "offset", offset, put), _number(framing, "drop", tr("Drop (cm)"), put)]
    title = tr("{side} beam", side=SIDES[side])
    return title[:1].upper() + title[1:], [replace(field, key=f"{side}.{field.key}") for field in fields]
