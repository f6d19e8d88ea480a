"""The fields of a section as a whole."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from functools import partial
from typing import Any

from rebar_studio.checks.detailing.spacing import face_name
from rebar_studio.editing.following import with_section
from rebar_studio.editing.section.bars import with_groups
from rebar_studio.editing.section.draft import sound
from rebar_studio.editing.section.outlines import resized, with_cover, with_outline
from rebar_studio.editing.section.ties import tie_size, with_tie_size
from rebar_studio.editing.typed import parse_amount, parse_size, shown
from rebar_studio.errors import require
from rebar_studio.model import edits
from rebar_studio.model.bars import SIZES
from rebar_studio.model.forms import BeamForm, ColumnForm, beam_form, column_form
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units
from rebar_studio.model.steel import BarGroup, FaceRow, FreeBar, Perimeter, Row, SideBars, bar_ids
from rebar_studio.text import Message, msg, tr
from rebar_studio.ui.properties.fields import Field, Group, length_field, optional_size_field, setter, size_field
from rebar_studio.ui.properties.member_fields import input_fields, member_groups
from rebar_studio.ui.properties.schedule_fields import beam_fields, column_groups

Put = Callable[[Section], Project]
_SIZES = {
    "width": msg("Width"),
    "depth": msg("Depth"),
    "diameter": msg("Diameter"),
    "web": msg("Web"),
    "flange": msg("Flange"),
    "wall_x": msg("Upright walls"),
    "wall_y": msg("Level walls"),
}
_COLUMN_SIZES = _SIZES | {"width": msg("Width X"), "depth": msg("Depth Y")}


def section_groups(project: Project, section: Section) -> list[Group]:
    return [*_drawn_groups(project, section), *member_groups(project, section)]


def _drawn_groups(project: Project, section: Section) -> list[Group]:
    put, units, column = partial(with_section, project), project.sheets.units, section.member == "column"

    def named(text: str) -> Project:
        return edits.with_member(project, section, lambda station: replace(station, name=text.strip()))

    def formed(form: ColumnForm | BeamForm) -> Project:
        plain = replace(
            section, annotations=tuple(it for it in section.annotations if not any(s.bar for s in it.spots))
        )
        same_bars = form.applied_to(plain).bars == section.bars
        return put(sound(section, form.applied_to(section if same_bars else plain), reshaped=True))

    general = [Field("name", tr("Name"), section.name, named, words=True), *outline_fields(section, units, put)]
    general += cover_fields(section, [given.face for given in section.face_covers], units, put)
    general += input_fields(project, section, "axial_load" if column else "span")
    groups = [(tr("Column") if column else tr("Beam, all along"), general)]
    if column and (form := column_form(section)):
        bars, ties = column_groups(section, form, units, formed)
        return [*groups, bars, (ties[0], [*ties[1], _size_between(section, put)])]
    if not column and (rows := beam_form(section)):
        return [*groups, (tr("Steel at this section"), list(beam_fields(rows, units, formed)))]
    patterns = [amount_field(section, it, units, put) for it in section.bars if not isinstance(it, FreeBar)]
    return [
        *groups,
        *[(tr("Patterns of bars"), patterns)] * bool(patterns),
        (tr("Ties"), list(_tie_fields(section, units, put))),
    ]


def outline_fields(section: Section, units: Units, put: Put) -> Iterator[Field]:
    outline, titles = section.outline, _COLUMN_SIZES if section.member == "column" else _SIZES

    def sized(name: str, value: float) -> Project:
        return put(with_outline(section, resized(outline, name, value)))

    for name in (field.name for field in fields(outline) if field.name in titles):
        yield length_field(name, titles[name], getattr(outline, name), units, partial(sized, name))
    yield length_field("cover", tr("Cover"), section.cover, units, lambda cover: put(with_cover(section, cover)))


def cover_fields(section: Section, faces: Iterable[int], units: Units, put: Put) -> Iterator[Field]:
    def covered(face: int, cover: float) -> Project:
        return put(with_cover(section, cover, face))

    for face in faces:
        name = msg("{place}: {problem}", place=msg("Cover"), problem=face_name(section, face) or msg("Perimeter"))
        yield length_field(f"cover{face}", name, section.cover_at(face), units, partial(covered, face))


def pattern_title(section: Section, group: BarGroup) -> Message:
    if isinstance(group, Row):
        return msg("Top, layer {n}", n=group.layer) if group.face == "top" else msg("Bottom, layer {n}", n=group.layer)
    if isinstance(group, FaceRow):
        return msg("{place}: {problem}", place=group.id, problem=face_name(section, group.face))
    kind = msg("Bars on each side") if isinstance(group, SideBars) else msg("Perimeter")
    return msg("{place}: {problem}", place=group.id, problem=kind)


def amount_field(section: Section, group: BarGroup, units: Units, put: Put) -> Field:
    assert not isinstance(group, FreeBar)

    def typed(text: str) -> Project:
        amount = parse_amount(text, units)
        changes: dict[str, Any] = {"size": amount.size, "spacing": amount.spacing}
        if isinstance(group, SideBars):
            require(amount.count, msg("Side bars are given by their count, such as 2-#4"))
            changes = {"size": amount.size, "per_face": amount.count}
        elif amount.count and amount.count != group.count and isinstance(group, Perimeter):
            along_x, along_y = edits.bars_on_faces(section.outline, amount.count)
            changes |= {"along_x": along_x, "along_y": along_y, "extra": 0}
        elif amount.count and not isinstance(group, Perimeter):
            changes["count"] = amount.count
        return put(with_groups(section, replace(group, **changes)))

    if not isinstance(group, SideBars) and group.spacing:
        text = f"{group.size}@{shown(group.spacing, units, 4)}"
    else:
        text = f"{group.per_face if isinstance(group, SideBars) else group.count}-{group.size}"
    title, names = str(pattern_title(section, group)), bar_ids(group)
    if erased := sum(it.omitted and it.bar in names for it in section.variations):
        title = tr("{name} ({detail})", name=title, detail=tr("{count} erased", count=erased))
    return Field(f"pattern.{group.id}", title, text, typed)


def _tie_fields(section: Section, units: Units, put: Put) -> Iterator[Field]:
    yield Field(
        "tie_size", tr("Size of all"), tie_size(section), lambda text: put(with_tie_size(section, parse_size(text)))
    )
    yield size_field(section, "spacing", tr("Spacing"), units, put)
    if section.member == "column":
        yield optional_size_field(section, "mid_spacing", tr("Between the ends"), units, put)
        yield _size_between(section, put)


def _size_between(section: Section, put: Put) -> Field:
    sizes = {"": tr("the same")} | {size.name: size.name for size in SIZES[:4]}
    sizes |= {section.mid_tie_size: section.mid_tie_size} if section.mid_tie_size else {}
    resize = setter(section, "mid_tie_size", put, lambda name: name or None)
    return Field("mid_tie_size", tr("Size between the ends"), section.mid_tie_size or "", resize, sizes)
