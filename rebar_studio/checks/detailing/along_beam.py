"""What a seismic frame asks of a beam as a whole: its strength from end to end, and its span."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from rebar_studio.checks import rules
from rebar_studio.checks.finding import FACE_BARS, Finding
from rebar_studio.codes import Edition, edition_of
from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import effective_depth
from rebar_studio.geometry.layout import Layout, lay_out, lay_out_nameless
from rebar_studio.geometry.placed import UP
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Beam
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face
from rebar_studio.strength.bending import nominal_moment
from rebar_studio.text import msg


def face_moment_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    """Of a beam's end."""
    if (edition.seismic or edition.moderate) and layout.section.station != "middle":
        hogging, sagging = (_moment(layout, edition.basis, face) for face in FACES)
        if limit := edition.sagging_at_face(hogging):
            yield rules.FACE_MOMENT.judge(sagging, limit, _bars(layout, "bottom"))


def whole_beam_findings(section: Section, beam: Beam | None, ends: Sequence[Section], basis: Basis) -> list[Finding]:
    """Of one section of a beam that has these ends."""
    edition = edition_of(section, basis)
    if not (edition.seismic or edition.moderate):
        return []
    if beam is None:
        return [rules.MOMENT_ALONG.not_checked(msg("this section is not part of a whole beam"))]
    try:
        layout, own = lay_out(section), _moments(section, basis)
        greatest = max(moment for end in ends for moment in _moments(end, basis).values())
    except InputError:
        return [rules.MOMENT_ALONG.not_checked(msg("a section of this beam cannot be laid out"))]
    face, found = min(FACES, key=lambda face: round(own[face], 7)), []
    if greatest and (limit := edition.moment_along_beam(greatest)):
        found.append(rules.MOMENT_ALONG.judge(own[face], limit, _bars(layout, face), FACE_BARS[face]))
    return found + ([] if section.station == "middle" else [*_span(layout, beam, edition)])


def _span(layout: Layout, beam: Beam, edition: Edition) -> Iterator[Finding]:
    if limit := edition.clear_span(max(effective_depth(layout, face) or 0.0 for face in FACES)):
        if beam.span is None:
            yield rules.CLEAR_SPAN.lacking("span")
            return
        finding = rules.CLEAR_SPAN.judge(beam.span - (beam.support_width or 0), limit)
        if beam.support_width is None and finding.status == "pass":
            finding = rules.CLEAR_SPAN.not_checked(msg("needs the width of its supports"), "span")
        yield finding


def _moments(section: Section, basis: Basis) -> dict[Face, float]:
    return _both_faces(lay_out_nameless(section), edition_of(section, basis))


@lru_cache(maxsize=64)
def _both_faces(layout: Layout, edition: Edition) -> dict[Face, float]:
    return {face: _moment(layout, edition.basis, face) for face in FACES}


def _moment(layout: Layout, basis: Basis, tension: Face) -> float:
    return nominal_moment(layout, basis, -1j * UP[tension], held=True) if layout.bars else 0.0


def _bars(layout: Layout, face: Face) -> list[str]:
    return [bar.id for bar in layout.bars if bar.role == face]
