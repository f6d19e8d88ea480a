"""What a member has besides its section: its own materials, its lengths, and its splice. Most are left blank."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from rebar_studio.checks.finding import Input
from rebar_studio.model import edits
from rebar_studio.model.bars import SIZES
from rebar_studio.model.demands import SPLICE_KINDS, SPLICED_BARS, Splice
from rebar_studio.model.materials import Materials
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units
from rebar_studio.text import number, tr
from rebar_studio.ui.properties.fields import (
    MATERIAL_CHOICES,
    MATERIAL_FIGURES,
    Field,
    Folded,
    Group,
    choice_field,
    number_field,
    optional_size_field,
    setter,
    size_field,
)


def member_groups(project: Project, section: Section) -> list[Group]:
    materials, lengths = _material_fields(project, section), _length_fields(project, section)
    kind = SPLICE_KINDS[section.splice.kind] if section.splice else ""
    return [
        Folded(tr("Own materials"), materials, _given(materials)),
        Folded(tr("Heights and lengths") if section.member == "column" else tr("Lengths"), lengths, _given(lengths)),
        Folded(tr("Splice"), _splice_fields(project, section), str(kind)),
    ]


def input_fields(project: Project, section: Section, lacks: Input) -> list[Field]:
    """Loads have a dialog of their own."""
    units, put = project.sheets.units, project.with_items
    if lacks == "splice":
        return _splice_fields(project, section)
    if lacks == "span":
        return _span_fields(project, section)
    if lacks == "axial_load":
        return [number_field(section, lacks, tr("Axial load Pu (t)"), put, optional=True)]
    titles = {
        "height": tr("Storey height"),
        "clear_height": tr("Clear height"),
        "end_length": tr("Confined ends"),
        "mid_spacing": tr("Between the ends"),
    }
    return [optional_size_field(section, lacks, titles[lacks], units, put)]


def _span_fields(project: Project, section: Section) -> list[Field]:
    """A section that is no part of a beam becomes one, all along."""
    old = project.beam_by_section.get(section.id)

    def put(beam: Beam) -> Project:
        return replace(project, beams=tuple(beam if it is old else it for it in project.beams) + (beam,) * (not old))

    beam = old or Beam(left=section.id, middle=section.id, right=section.id)
    titles = {"span": tr("Span"), "support_width": tr("Support width")}
    return [optional_size_field(beam, name, title, project.sheets.units, put) for name, title in titles.items()]


def _given(fields: list[Field]) -> str:
    count = sum(bool(field.value) for field in fields)
    return tr("{count} given", count=count) if count else ""


def _material_fields(project: Project, section: Section) -> list[Field]:
    """A beam's three sections are cast together. What is blank shows the project's value."""
    own, basis = section.materials, project.basis

    def put(materials: Materials) -> Project:
        return edits.with_member(project, section, lambda it: replace(it, materials=materials))

    figures = [
        replace(number_field(own, name, str(label), put, optional=True), example=number(getattr(basis, name), 6))
        for name, label in MATERIAL_FIGURES.items()
    ]
    return figures + [
        _optional_choice(own, name, str(label), put, choices, tr("Project's"))
        for name, (label, choices) in MATERIAL_CHOICES.items()
    ]


def _optional_choice(
    owner: Any, name: str, label: str, put: Callable[[Any], Project], choices: Mapping[Any, object], blank: str
) -> Field:
    choose = setter(owner, name, put, lambda value: value or None)
    return Field(name, label, getattr(owner, name) or "", choose, {"": blank, **choices})


def _length_fields(project: Project, section: Section) -> list[Field]:
    names: list[Input] = ["height", "clear_height"] if section.member == "column" else []
    if section.station != "middle" or section.end_length:
        names.append("end_length")
    needed = number_field(section, "needed_steel", tr("Steel needed (%)"), project.with_items, optional=True)
    return [
        *(field for name in names for field in input_fields(project, section, name)),
        replace(needed, example="100"),
    ]


def _splice_fields(project: Project, section: Section) -> list[Field]:
    splice = section.splice

    def put(edited: Splice | None) -> Project:
        return project.with_items(replace(section, splice=edited))

    def choose(kind: Any) -> Project:
        return put(_of_kind(splice or Splice(), kind) if kind else None)

    kinds: dict[Any, object] = {"": tr("Not given"), **SPLICE_KINDS}
    fields = [Field("kind", tr("Kind"), splice.kind if splice else "", choose, kinds)]
    if splice and splice.kind != "none":
        fields += _splice_details(splice, section.member == "column", project.sheets.units, put)
    return [replace(field, key=f"splice.{field.key}") for field in fields]


def _of_kind(splice: Splice, kind: Any) -> Splice:
    """What the new kind does not show must not go on acting unseen."""
    if kind == "none":
        return Splice(kind=kind)
    if kind == "lap":
        return replace(splice, kind=kind)
    return Splice(kind=kind, bars=splice.bars, start=splice.start, share=splice.share, stagger=splice.stagger)


def _splice_details(splice: Splice, column: bool, units: Units, put: Callable[[Splice], Project]) -> list[Field]:
    lap = splice.kind == "lap"
    fields = [] if column else [choice_field(splice, "bars", tr("Bars"), put, SPLICED_BARS)]
    fields.append(
        optional_size_field(splice, "start", tr("Above the floor") if column else tr("From the support"), units, put)
    )
    fields += [optional_size_field(splice, "length", tr("Lap length"), units, put)] * lap
    fields.append(number_field(splice, "share", tr("Spliced at once (%)"), put))
    fields += [size_field(splice, "stagger", tr("Stagger"), units, put)] * (splice.share < 100)
    if lap:
        sizes = {size.name: size.name for size in SIZES} | {it: it for it in [splice.other_size] if it}
        stress = {"False": tr("Tension"), "True": tr("Compression")}
        stressed = setter(splice, "compression_only", put, "True".__eq__)
        fields += [
            replace(optional_size_field(splice, "spacing", tr("Ties along it"), units, put), example=tr("the same")),
            _optional_choice(splice, "other_size", tr("Lapped with"), put, sizes, tr("the same")),
            Field("compression_only", tr("Stress"), str(splice.compression_only), stressed, stress),
        ]
    return fields
