"""What can be edited in the project. A field turns typed text, or a choice, into a new project."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, get_args

from rebar_studio.codes import EDITIONS
from rebar_studio.editing.typed import parse_length, shown
from rebar_studio.model.materials import COATINGS, CONCRETES, EXPOSURES, SEISMIC_LEVELS
from rebar_studio.model.notation import parse_number
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import Paper, Units
from rebar_studio.text import LANGUAGES, Message, msg, number, tr


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    value: str
    apply: Callable[[str], Project]
    choices: Mapping[str, object] | None = None  # each value, and what it is called
    example: str = ""
    words: bool = False  # free text, which may be Chinese


class Folded(NamedTuple):
    """A group that stays shut until it is asked for."""

    title: str
    fields: list[Field]
    summary: str  # of what it holds, so that nothing acts unseen


Group = tuple[str, list[Field]] | Folded
MATERIAL_FIGURES = {
    "fc": msg("f'c (kgf/cm²)"),
    "fy": msg("fy (kgf/cm²)"),
    "fyt": msg("fyt (kgf/cm²)"),
    "aggregate": msg("Aggregate (cm)"),
}
MATERIAL_CHOICES: dict[str, tuple[Message, Mapping[Any, Message]]] = {
    "seismic": (msg("Frame"), SEISMIC_LEVELS),
    "exposure": (msg("Exposure"), EXPOSURES),
    "concrete": (msg("Concrete"), CONCRETES),
    "coating": (msg("Coating"), COATINGS),
}


def _shown(value: float | None) -> str:
    return "" if value is None else number(value, 6)


def _optional(text: str) -> float | None:
    return parse_number(text) if text.strip() else None


def setter(
    owner: Any, name: str, put: Callable[[Any], Project], parse: Callable[[str], object]
) -> Callable[[str], Project]:
    return lambda text: put(replace(owner, **{name: parse(text)}))


def number_field(owner: Any, name: str, label: str, put: Callable[[Any], Project], *, optional: bool = False) -> Field:
    return Field(
        name, label, _shown(getattr(owner, name)), setter(owner, name, put, _optional if optional else parse_number)
    )


def length_field(key: str, what: object, value: float | None, units: Units, put: Callable[[float], Project]) -> Field:
    text = "" if value is None else shown(value, units, 4)
    return Field(key, tr("{name} ({detail})", name=what, detail=units), text, lambda it: put(parse_length(it, units)))


def size_field(owner: Any, name: str, what: object, units: Units, put: Callable[[Any], Project]) -> Field:
    """A length that is one of the owner's own."""
    return length_field(name, what, getattr(owner, name), units, lambda value: put(replace(owner, **{name: value})))


def optional_size_field(owner: Any, name: str, what: object, units: Units, put: Callable[[Any], Project]) -> Field:
    """One that may be left blank."""
    field = size_field(owner, name, what, units, put)
    return replace(field, apply=lambda text: field.apply(text) if text.strip() else put(replace(owner, **{name: None})))


def choice_field(
    owner: Any, name: str, label: str, put: Callable[[Any], Project], choices: Mapping[Any, object]
) -> Field:
    return Field(name, label, getattr(owner, name), setter(owner, name, put, str), choices)


def _edition_title(code: str) -> str:
    """Its number leads, since the titles begin alike and a narrow box cuts them short."""
    title = str(EDITIONS[code].title)
    bare = re.sub(rf" ?[(（]{code}[)）]", "", title)
    return title if bare == title else f"{code} · {bare}"


def basis_fields(project: Project) -> list[Field]:
    basis, put = project.basis, lambda basis: replace(project, basis=basis)
    return [
        choice_field(basis, "code", tr("Code"), put, {code: _edition_title(code) for code in EDITIONS}),
        *(choice_field(basis, name, str(label), put, choices) for name, (label, choices) in MATERIAL_CHOICES.items()),
        *(number_field(basis, name, str(label), put) for name, label in MATERIAL_FIGURES.items()),
    ]


def sheet_fields(project: Project) -> list[Field]:
    sheets, put = project.sheets, lambda sheets: replace(project, sheets=sheets)
    return [
        choice_field(sheets, "paper", tr("Paper"), put, {paper: paper for paper in get_args(Paper)}),
        choice_field(sheets, "units", tr("Units"), put, {units: units for units in get_args(Units)}),
        choice_field(sheets, "language", tr("Language"), put, {**LANGUAGES, "both": "繁體中文 + English"}),
    ]


def project_groups(project: Project) -> list[Group]:
    name = Field("name", tr("Name"), project.name, lambda text: replace(project, name=text.strip()), words=True)
    vibrator = size_field(project, "vibrator", tr("Vibrator head"), project.sheets.units, lambda edited: edited)
    return [
        (tr("Project settings"), [name]),
        (tr("Code and materials"), basis_fields(project)),
        (tr("Placing the concrete"), [vibrator]),
        (tr("Sheets"), sheet_fields(project)),
    ]
