"""The tables of the general notes, each as rows under a heading."""

from collections.abc import Iterable, Iterator, Sequence

from rebar_studio.codes import edition_for, edition_of
from rebar_studio.codes.fabrication import Tolerance
from rebar_studio.codes.tables.table import clauses_of
from rebar_studio.codes.terms import Limit
from rebar_studio.drawing.annotating.labels import set_label
from rebar_studio.drawing.scale import Scale, rounded_up
from rebar_studio.drawing.tables.ruling import SECONDARY_MEANING
from rebar_studio.joints.members import members_of
from rebar_studio.model.bars import BarSize, bar_size, grade_name
from rebar_studio.model.materials import EXPOSURES, SEISMIC_LEVELS, Basis, special_materials
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg, number, tr

Rows = Iterator[Sequence[str]]
_LONGEST = 90  # characters, in a list of names
_MEMBERS = {"column": msg("Columns"), "beam": msg("Beams")}


def main_sizes(sections: Iterable[Section]) -> list[BarSize]:
    return _ordered(it.size for section in sections for it in (*section.bars, *section.variations))


def tie_sizes(sections: Iterable[Section]) -> list[BarSize]:
    return _ordered(name for it in sections for name in (it.mid_tie_size, *(tie.size for tie in it.ties)))


def _ordered(names: Iterable[str | None]) -> list[BarSize]:
    return sorted({bar_size(name) for name in set(names) if name}, key=lambda size: size.diameter)


def material_users(project: Project) -> dict[Basis, list[str | Message]]:
    """The project's own set comes first, whether or not a member has it."""
    users: dict[Basis, list[str | Message]] = {project.basis: []}
    for section in project.sections:
        users.setdefault(project.basis.with_materials(section.materials), []).append(section.name)
    for joint in project.joints:
        if joint.fc:
            users.setdefault(members_of(project, joint).joint_basis, []).append(msg("Joint {mark}", mark=joint.mark))
    return users


def material_rows(project: Project, scale: Scale) -> Rows:
    yield tr("Used in"), "f'c", tr("Main bars, fy"), tr("Ties, fyt"), tr("Largest aggregate"), tr("Remarks")
    for basis, names in material_users(project).items():
        frame = [SEISMIC_LEVELS[basis.seismic]] * (basis.seismic != project.basis.seismic)
        yield (
            tr("Unless noted") if basis == project.basis else _some(list(dict.fromkeys(names))),
            number(basis.fc),
            *(f"{number(strength)} {grade_name(strength)}".strip() for strength in (basis.fy, basis.fyt)),
            scale.length(basis.aggregate),
            tr("{remarks}", remarks=(EXPOSURES[basis.exposure], *special_materials(basis), *frame)),
        )


def _some(names: Sequence[str | Message]) -> str:
    shown: list[str | Message] = []
    for name in names:
        if shown and sum(len(str(it)) + 2 for it in (*shown, name)) > _LONGEST:
            return tr("{names} and {count} more", names=tuple(shown), count=len(names) - len(shown))
        shown.append(name)
    return tr("{remarks}", remarks=tuple(shown))


def cover_rows(project: Project, scale: Scale) -> Rows:
    yield (
        tr("Member"),
        tr("Exposure"),
        tr("As drawn, to the ties"),
        tr("Least, to ties"),
        tr("Least, to bars"),
        tr("Clause"),
    )
    groups: dict[tuple[str, str], list[Section]] = {}
    for section in sorted(project.sections, key=lambda it: it.member != "column"):
        groups.setdefault((section.member, section.materials.exposure or project.basis.exposure), []).append(section)
    for sections in groups.values():
        edition = edition_of(sections[0], project.basis)
        limits = [
            edition.cover(sizes[-1].diameter, tie=tie) if sizes and edition.knows_cover else None
            for sizes, tie in ((tie_sizes(sections), True), (main_sizes(sections), False))
        ]
        yield (
            str(_MEMBERS[sections[0].member]),
            str(EXPOSURES[edition.basis.exposure]),
            ", ".join(map(scale.length, sorted({cover for it in sections for cover in it.covers}))),
            *(_least(limit, scale) for limit in limits),
            _clauses(filter(None, limits)),
        )


def gap_rows(project: Project, scale: Scale) -> Rows:
    """For the coarsest aggregate in use."""
    yield tr("Bar"), tr("In a beam's layer"), tr("Between layers"), tr("In a column")
    edition = edition_for(max(material_users(project), key=lambda basis: basis.aggregate))
    rows = {
        size: (edition.gap_in_layer(size.diameter), edition.gap_between_layers(), edition.gap_in_column(size.diameter))
        for size in main_sizes(project.sections)
    }
    for size, limits in rows.items():
        yield scale.bars(size.name), *(_least(limit, scale) for limit in limits)
    yield tr("Clause"), *map(_clauses, zip(*rows.values(), strict=True))


def _least(limit: Limit | None, scale: Scale) -> str:
    return scale.fine(rounded_up(limit.value, 0.01)) + " ‡" * limit.secondary if limit else "–"


def _clauses(limits: Iterable[Limit]) -> str:
    return ", ".join(clauses_of(limits)) or "–"


def tolerance_rows(title: Message, tolerances: Iterable[Tolerance], scale: Scale) -> Rows:
    yield str(title), tr("Bars"), tr("Tolerance")
    for it in tolerances:
        under, over = scale.length(it.under), scale.length(it.over or 0)
        allowed = f"±{under}" if under == over else f"-{under}, +{over}" if it.over else f"-{under}"
        yield str(it.what), scale.bars("~".join(it.sizes)) or tr("Any size"), allowed


def legend_rows(scale: Scale) -> Rows:
    yield tr("Written"), tr("Meaning")
    size, tie, spacing = scale.bars("#8"), scale.bars("#4"), scale.length(10)
    yield size, tr("A deformed bar of that size, to CNS 560")
    yield f"6-{size}", tr("Six such bars")
    yield f"{tie}@{spacing}", tr("One tie every {spacing}, centre to centre", spacing=spacing)
    yield f"{tie}@{spacing}-{scale.length(15)}", tr("The spacing at a member's ends, and between them")
    yield set_label(2, f"{tie}@{spacing}"), tr("Two closed ties in each set: four legs")
    yield "E.F.", tr("On each face")
    yield "X, Y", tr("East-west and north-south")
    yield "db", tr("A bar's nominal diameter")
    yield "f'c", tr("The concrete's specified strength")
    yield "fy, fyt", tr("The yield strength of main bars, and of ties")
    yield "ldh, ldt", tr("The anchorage of a hooked bar, and of a headed bar")
    yield "ldc", tr("Development in compression")
    yield "Ath, Att, Ahs", tr("The areas of the ties that confine hooks or heads, and of the bars anchored")
    yield "Ktr, ψg", tr("The index of transverse steel, and the factor for the grade of steel")
    yield tr("Filled circle"), tr("A bar that is cut, at its true diameter")
    yield tr("Open circle"), tr("A lap partner, or a bar beyond the cut that is seen end on")
    yield tr("Circled number"), tr("A bar's mark in its joint's bar list")
    yield tr("Cloud"), tr("Steel that clashes")
    yield "‡", str(SECONDARY_MEANING)
