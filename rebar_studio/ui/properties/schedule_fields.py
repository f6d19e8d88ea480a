"""The fields of a section whose steel is still as a schedule would state it."""

from collections.abc import Callable, Iterator
from typing import Any

from rebar_studio.editing.typed import parse_ties_in, ties_text
from rebar_studio.model import edits
from rebar_studio.model.forms import BeamForm, ColumnForm, require_outer_layer
from rebar_studio.model.notation import (
    Bars,
    is_blank,
    parse_bars,
    parse_count,
    parse_side_bars,
)
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units
from rebar_studio.model.steel import FACES, Face
from rebar_studio.text import tr
from rebar_studio.ui.properties.fields import Field, Group, setter


def column_groups(
    section: Section, form: ColumnForm, units: Units, put: Callable[[ColumnForm], Project]
) -> list[Group]:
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
            setter(form, "bars", put, lambda text: Bars(count + parse_count(text), size)),
        ),
    ]
    ties = [
        _ties(form, "ties", tr("Outer hoop"), units, put),
        Field(
            "crossties_x",
            tr("Crossties along X"),
            str(form.crossties_x),
            setter(form, "crossties_x", put, parse_count),
        ),
        Field(
            "crossties_y",
            tr("Crossties along Y"),
            str(form.crossties_y),
            setter(form, "crossties_y", put, parse_count),
        ),
    ]
    return [(tr("Main bars"), bars), (tr("Ties"), ties)]


def beam_fields(form: BeamForm, units: Units, put: Callable[[BeamForm], Project]) -> Iterator[Field]:
    def layer(face: Face, index: int) -> Field:
        layers = form.layers(face)

        def parse(text: str) -> tuple[Bars, ...]:
            bars = None if is_blank(text) else parse_bars(text)
            if index == 0:
                require_outer_layer(bars)
            return (*layers[:index], *filter(None, [bars]), *layers[index + 1 :])

        label = tr("Top, layer {n}", n=index + 1) if face == "top" else tr("Bottom, layer {n}", n=index + 1)
        value = str(layers[index]) if index < len(layers) else ""
        return Field(f"{face}{index + 1}", label, value, setter(form, face, put, parse), example=tr("none"))

    for face in FACES:
        indices = range(max(3, len(form.layers(face))))
        yield from (layer(face, index) for index in (indices if face == "top" else reversed(indices)))
    side = f"{form.side.count}{form.side.size}EF" if form.side else ""
    parse_side = setter(form, "side", put, lambda text: None if is_blank(text) else parse_side_bars(text))
    yield Field("side", tr("Side bars"), side, parse_side, example=tr("none"))
    yield _ties(form, "stirrups", tr("Stirrups"), units, put)


def _ties(form: ColumnForm | BeamForm, name: str, label: str, units: Units, put: Callable[[Any], Project]) -> Field:
    text = ties_text(getattr(form, name), units)
    return Field(name, label, text, setter(form, name, put, lambda typed: parse_ties_in(typed, units)), example=text)
