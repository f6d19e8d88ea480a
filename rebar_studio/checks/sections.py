"""All the findings of one section."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from rebar_studio.checks import rules
from rebar_studio.checks.claims import believed
from rebar_studio.checks.detailing.along_beam import face_moment_findings, whole_beam_findings
from rebar_studio.checks.detailing.beam_steel import beam_steel_findings
from rebar_studio.checks.detailing.buildability import crosstie_room_findings, tolerance_findings
from rebar_studio.checks.detailing.sizes import beam_size_findings, column_steel_findings, count_finding, scope_findings
from rebar_studio.checks.detailing.spacing import (
    cover_findings,
    gap_findings,
    in_line_findings,
    overlap_findings,
)
from rebar_studio.checks.detailing.ties import beam_tie_findings, closure_findings, column_tie_findings, has_least_ties
from rebar_studio.checks.finding import Finding, worst_first
from rebar_studio.checks.lengths.classes import confinement_findings
from rebar_studio.checks.lengths.findings import length_findings
from rebar_studio.checks.lengths.places import far_end_findings
from rebar_studio.checks.lengths.rules import COMPRESSION_DEVELOPMENT, DEVELOPMENT
from rebar_studio.checks.strength.findings import strength_findings
from rebar_studio.codes import Edition, edition_of
from rebar_studio.codes.terms import fixed
from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.core import closed_ties
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import msg

_NOT_COVERED = {
    "column": msg("slenderness, torsion and the proportions of the member are not checked"),
    "beam": msg("deflection, torsion, bar cut-offs and the proportions of the member are not checked"),
}


def check_member(project: Project, section: Section) -> tuple[Finding, ...]:
    """Those of `check_section`, and those that rest on the other sections of its beam."""
    own, beam = check_section(section, project.basis), project.beam_by_section.get(section.id)
    if section.member == "column":
        return own
    ends = [project.section_by_id[name] for name in (beam.left, beam.right)] if beam else []
    laps = far_end_findings(section, beam, edition_of(section, project.basis))
    return worst_first([*own, *whole_beam_findings(section, beam, ends, project.basis), *laps])


def check_section(section: Section, basis: Basis) -> tuple[Finding, ...]:
    return _check(_nameless(section), basis)


def unresolved_in(section: Section, basis: Basis) -> tuple[Finding, ...]:
    """Those of `check_section`, without working out the lengths and strengths that have no verdict."""
    if (known := _remembered(section := _nameless(section), basis)).unresolved is None:
        known.unresolved = _unresolved(_findings(section, basis, figures=False))
    return known.unresolved


def _nameless(section: Section) -> Section:
    return section.anonymous("left" if section.station == "right" else section.station)


@lru_cache(maxsize=128)
def _check(section: Section, basis: Basis) -> tuple[Finding, ...]:
    findings = _findings(section, basis, figures=True)
    _remembered(section, basis).unresolved = _unresolved(findings)
    return findings


class _Remembered:
    """What the joints will ask of a section is little, so it is kept for far more sections than the rest."""

    unresolved: tuple[Finding, ...] | None = None


@lru_cache(maxsize=1024)
def _remembered(section: Section, basis: Basis) -> _Remembered:
    return _Remembered()


def _unresolved(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(it for it in findings if it.unresolved and it.rule not in (DEVELOPMENT, COMPRESSION_DEVELOPMENT))


def _findings(section: Section, basis: Basis, *, figures: bool) -> tuple[Finding, ...]:
    edition = edition_of(section, basis)
    try:
        layout = lay_out(section)
    except InputError as error:
        return (unbuildable(error),)
    layout, claims = believed(layout, edition.basis)
    detailing = check_layout(layout, edition)
    return worst_first([*detailing, *claims, *_further(layout, edition, detailing, figures)])


def unbuildable(error: InputError) -> Finding:
    return Finding(rules.GEOMETRY, "fail", detail=error.problems[0])


def check_layout(layout: Layout, edition: Edition) -> list[Finding]:
    """The detailing of steel as it lies, which in a joint is not always where the schedule put it.

    Quick enough for each step of a drag.
    """
    findings = [count_finding(layout, edition)]
    if not _has_main_bars(layout):
        return findings + list(cover_findings(layout, edition) if layout.bars else ())
    column, closed, found = layout.section.member == "column", [tie.id for tie in closed_ties(layout)], gaps(layout)
    findings.append(rules.HAS_TIES.judge(len(closed), fixed(1), closed))
    if closed:
        findings += closure_findings(layout, edition)
        findings += (column_tie_findings if column else beam_tie_findings)(layout, edition)
    findings += confinement_findings(layout, found, edition, has_least_ties(findings))
    findings += [*gap_findings(layout.section.member, found, edition), *cover_findings(layout, edition)]
    findings += overlap_findings(layout)
    if column:
        findings += [*column_steel_findings(layout, edition), *crosstie_room_findings(layout, found)]
    else:
        findings += [*in_line_findings(layout, edition), *beam_size_findings(layout, edition)]
        findings += beam_steel_findings(layout, edition)
    return findings


def _has_main_bars(layout: Layout) -> bool:
    return any(bar.role != "side" and not bar.lap for bar in layout.bars)


def _further(layout: Layout, edition: Edition, detailing: list[Finding], figures: bool) -> Iterator[Finding]:
    yield from scope_findings(layout, edition)
    yield from tolerance_findings(detailing)
    yield rules.OTHER_RULES.not_checked(_NOT_COVERED[layout.section.member])
    if _has_main_bars(layout):
        yield from length_findings(layout, edition, has_least_ties(detailing), figures=figures)
        yield from strength_findings(layout, edition, figures=figures)
        yield from face_moment_findings(layout, edition) if layout.section.member == "beam" else ()
