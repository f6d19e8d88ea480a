"""A project's own table of development, lap and hook lengths: its edition, its materials and its main bars."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from rebar_studio.codes.anchors import anchors_for, table_anchor
from rebar_studio.codes.common import code_name
from rebar_studio.codes.lengths import Bond, Length, NotCovered, lengths_for
from rebar_studio.codes.scope import beyond_scope
from rebar_studio.codes.tables.meanings import class_meanings, hook_meanings, joint_meanings
from rebar_studio.codes.terms import Limit
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.joint import Joint
from rebar_studio.model.materials import SEISMIC_LEVELS, Basis
from rebar_studio.model.pins import AddedBar, BarPin
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

Steel = tuple[Basis, BarSize]
Heading = tuple[Message, ...]  # from the broadest to the narrowest
_Column = tuple[Heading, Callable[[Basis, BarSize], Length]]


@dataclass(frozen=True)
class LengthTable:
    code: str
    headings: tuple[Heading, ...]
    rows: dict[Steel, tuple[Limit | None, ...]]
    remarks: tuple[Message, ...]


def joint_lengths(project: Project, joint: Joint) -> LengthTable:
    return _table(project.basis, _joint_steel(project, joint), _headed(joint))


def project_lengths(project: Project) -> LengthTable:
    steel = [it for section in project.sections for it in _steel(section, project.basis)]
    steel += [it for joint in project.joints for it in _joint_steel(project, joint)]
    return _table(project.basis, steel, any(map(_headed, project.joints)))


def _headed(joint: Joint) -> bool:
    return "head" in (joint.anchorage, *(pin.anchorage for pin in joint.pins if isinstance(pin, BarPin)))


def _joint_steel(project: Project, joint: Joint) -> Iterator[Steel]:
    """Each member's bars in its own concrete, and in that of the columns, where they are anchored."""
    columns = [project.section_by_id[name] for name in joint.columns]
    hosts = [project.basis.with_materials(column.materials) for column in columns]
    beams = {side: project.section_by_id[framing.section] for side, framing in joint.beams.items()}
    added = [pin for pin in joint.pins if isinstance(pin, AddedBar)]
    for side, section in (*(("", column) for column in columns), *beams.items()):
        for basis, size in _steel(section, project.basis, (pin.size for pin in added if pin.side == side)):
            yield basis, size
            yield from ((replace(basis, fc=host.fc, concrete=host.concrete), size) for host in hosts)


def _steel(section: Section, project: Basis, added: Iterable[str] = ()) -> Iterator[Steel]:
    """Members that differ only in what no length here depends on share their rows."""
    own = replace(section.materials, fyt=None, aggregate=None, exposure=None)
    names = {it.size for it in section.bars} | {it.size for it in section.variations if it.size} | set(added)
    return ((project.with_materials(own), bar_size(name)) for name in names)


def _table(project: Basis, steel: Iterable[Steel], headed: bool) -> LengthTable:
    """A joint takes the strictest seismic level of its members, so the table does too."""
    ordered = sorted(set(steel), key=_order)
    level = max((basis.seismic for basis, _ in ordered), key=list(SEISMIC_LEVELS).index, default=project.seismic)
    project, listed = replace(project, seismic=level), [(replace(it, seismic=level), size) for it, size in ordered]
    columns = [*_straight_columns(project), *_anchored_columns(project, headed)]
    lengths = {it: [length(*it) for _, length in columns] for it in listed}
    rows = {it: tuple(cell if isinstance(cell, Limit) else None for cell in cells) for it, cells in lengths.items()}
    lacking = (cell.reason for cells in lengths.values() for cell in cells if isinstance(cell, NotCovered))
    remarks = (
        *_meanings(project, headed),
        *(remark for it in ordered for remark in _cautions(*it, headed)),
        *(msg("–: {reason}.", reason=reason) for reason in lacking),
    )
    return LengthTable(project.code, tuple(heading for heading, _ in columns), rows, tuple(dict.fromkeys(remarks)))


def _order(steel: Steel) -> tuple[float, float, str, str, float, str]:
    basis, size = steel
    return basis.fc, basis.fy, basis.concrete, basis.coating, size.diameter, basis.seismic


def _straight_columns(project: Basis) -> Iterator[_Column]:
    lengths = lengths_for(project)
    classes = {True: (msg("Confined"),), False: (msg("Unconfined"),)} if lengths.has_classes else {False: ()}
    lap = msg("Class {name} lap", name=lengths.lap_class())
    for title, length in ((msg("Development in tension"), _development), (lap, _lap)):
        for confined, words in classes.items():
            for top, position in ((True, msg("top")), (False, msg("other"))):
                yield (title, *words, position), partial(length, confined=confined, top=top)
    yield (
        (msg("Compression"), msg("ldc")),
        lambda basis, size: lengths_for(basis).compression_development(Bond(size=size)),
    )
    yield (msg("Compression"), msg("lap")), lambda basis, size: lengths_for(basis).compression_lap(Bond(size=size))


def _anchored_columns(project: Basis, headed: bool) -> Iterator[_Column]:
    seismic, by_ties = anchors_for(project).seismic, anchors_for(project).ties_by_area
    kinds: list[tuple[Message, Callable[..., Length], bool]] = []
    if seismic:
        kinds.append((msg("Hook in joint"), partial(_in_joint, headed=False), by_ties))
    if headed:
        kinds.append((msg("Head in joint"), partial(_in_joint, headed=True), by_ties))
    kinds.append((msg("Other hook") if seismic else msg("Hook"), _hook, True))
    for title, length, with_ties in kinds:
        if with_ties:
            yield (title, msg("untied")), partial(length, tied=False)
            yield (title, msg("tied")), partial(length, tied=True)
        else:
            yield (title,), partial(length, tied=False)


def _development(basis: Basis, size: BarSize, *, confined: bool, top: bool) -> Length:
    """Where sources differ on ψg, a drawing gives the longer length."""
    return lengths_for(basis).development(Bond.of_class(size, confined=confined, top=top), "simplified", graded=True)


def _lap(basis: Basis, size: BarSize, *, confined: bool, top: bool) -> Length:
    lengths = lengths_for(basis)
    return lengths.lap(Bond.of_class(size, confined=confined, top=top), lengths.lap_class(), "simplified")


def _hook(basis: Basis, size: BarSize, *, tied: bool) -> Length:
    return anchors_for(basis).hook(table_anchor(size.diameter, tied=tied))


def _in_joint(basis: Basis, size: BarSize, *, tied: bool, headed: bool) -> Length:
    required = anchors_for(basis).required(table_anchor(size.diameter, tied=tied, headed=headed))
    lacking = NotCovered(msg("{code} accepts a head only on the evidence of tests", code=code_name(basis.code)))
    return required.needed if required else lacking


def _meanings(project: Basis, headed: bool) -> Iterator[Message]:
    yield msg(
        "Single bars, by the simplified method, with no credit for excess steel. Take the row of the concrete that "
        "the bar lies in. Add 20% for a bundle of three and 33% for one of four."
    )
    yield from class_meanings(project)
    yield msg("Compression laps are only for bars that no load puts in tension.")
    yield from hook_meanings(project)
    yield from joint_meanings(project)
    if headed and anchors_for(project).ties_by_area:
        yield msg("Heads likewise, but tied from an Att of 0.3 Ahs.")
    anchor = table_anchor(1, tied=False, headed=True)
    if headed and (limits := anchors_for(project).head_limits(anchor, in_joint=True)):
        cover, pitch = limits.cover.value, limits.pitch.value
        yield msg("Heads need clear cover of {cover} db and a pitch of {pitch} db.", cover=cover, pitch=pitch)


def _cautions(basis: Basis, size: BarSize, headed: bool) -> Iterator[Message]:
    anchors, lengths = anchors_for(basis), lengths_for(basis)
    yield from (msg("Out of range: {problem}.", problem=problem) for problem in beyond_scope(basis, size))
    for anchor in (table_anchor(size.diameter, tied=False, headed=head) for head in {False, headed}):
        if anchors.required(anchor):
            yield from (
                msg("Caution: {problem}.", problem=it) for it in anchors.cautions(anchor, seismic=anchors.seismic)
            )
    if lengths.grade_factor() > 1:
        yield msg(
            "For fy {fy}, development and laps include ψg = {factor}. ‡", fy=basis.fy, factor=lengths.grade_factor()
        )
    if lengths.least_ktr(Bond(size=size)):
        yield msg("For fy {fy}, bars at a pitch under 15 cm need Ktr of 0.5 db or more. ‡", fy=basis.fy)
