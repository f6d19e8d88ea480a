"""The bending strength of the members at a joint, with their steel as placed."""

from collections.abc import Iterator, Sequence

from rebar_studio.checks.cage import rules
from rebar_studio.checks.finding import FACE_BARS, Finding, of_part
from rebar_studio.codes.joints import joint_code_for
from rebar_studio.codes.terms import Term, figure, given
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.geometry.placed import UP
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.columns import Column
from rebar_studio.joints.members import Framed, Members, with_grade
from rebar_studio.model.joint import SIDES
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import replace
from rebar_studio.strength.bending import nominal_moment
from rebar_studio.text import msg

DIRECTIONS = (msg("east-west"), msg("north-south"))
AT_FOUNDATION = msg("at the foundation this depends on how it was designed")
_NO_SLAB = msg("slab steel is not counted")


def tension_face(beam: Framed, sway: int) -> Face:
    """When the frame sways toward a beam, that beam sags at the joint and the one opposite hogs."""
    return "bottom" if beam.sign == sway else "top"


def _beam_moment(members: Members, layout: Layout, face: Face) -> float:
    return nominal_moment(layout, members.edition_of(layout.section).basis, -1j * UP[face], held=True)


def placed_strength_findings(cage: Cage) -> Iterator[Finding]:
    """What threading the bars through the column has cost each beam."""
    for placed in cage.beams:
        notes, layouts = [], (placed.layout, lay_out(placed.beam.section))
        for face in FACES:
            own, scheduled = (_beam_moment(cage.members, layout, face) for layout in layouts)
            share = 100 * given("Mn", own) / given("Mn,0", scheduled)
            detail = msg(
                "{bars}: {share}% of the {scheduled} t·m as scheduled",
                bars=FACE_BARS[face],
                share=round(share.value, 1),
                scheduled=round(scheduled, 1),
            )
            names = (bar.id for bar in placed.layout.bars if bar.role == face)
            note = rules.PLACED_STRENGTH.note(given("Mn", own).limit(secondary=False), names, detail)
            notes.append(replace(note, measure=share.working))
        yield from of_part(msg("{side} beam", side=SIDES[placed.beam.side]), notes)


def strong_column_findings(cage: Cage) -> Iterator[Finding]:
    if not cage.members.code.seismic:
        return
    if cage.members.below is None:
        yield rules.STRONG_COLUMN.not_checked(AT_FOUNDATION)
        return
    for axis, direction in enumerate(DIRECTIONS):
        if beams := [placed for placed in cage.beams if placed.beam.axis == axis]:
            yield replace(_strong_column(cage, beams), part=direction, at=(0.0, 0.0, cage.members.middle))


def _strong_column(cage: Cage, beams: Sequence[PlacedBeam]) -> Finding:
    """A column's greatest load does not tell its least, so without its loads it must also pass under none."""
    members = cage.members
    finding, column = _weaker_sense(cage, beams, unloaded=True), members.column
    if unknown := [it for it in members.columns if it.greatest_load is None]:
        reason = msg("shown at zero load, since it needs the axial load Pu; slab steel is not counted")
        return replace(finding, status="not checked", detail=reason, lacks="axial_load", member=unknown[0].id)
    if members.above is None and column.greatest_load is not None:
        light = joint_code_for(members.edition_of(column).basis).light_roof_load(lay_out(column).shape.area)
        if column.greatest_load <= light.value + 1e-6:
            measure = f"Pu = {figure(column.greatest_load)} ≤ {light.working}; {finding.measure}"
            return replace(finding, status="note", detail=msg("not required under a light roof"), measure=measure)
    if finding.status == "pass":
        unloaded = any(not it.factored_loads for it in members.columns)
        return replace(finding, detail=msg("met even at zero load; slab steel is not counted")) if unloaded else finding
    if (loaded := _weaker_sense(cage, beams, unloaded=False)).status != "pass":
        advice = msg("{moment} t·m more in the columns would meet it", moment=round(-loaded.margin + 0.05, 1))
        return replace(loaded, advice=advice)
    reason = msg("met under Pu but not at zero load, so it needs the column's loads; slab steel is not counted")
    member = next(it.id for it in members.columns if not it.factored_loads)
    return replace(finding, status="not checked", detail=reason, lacks="loads", member=member)


def _weaker_sense(cage: Cage, beams: Sequence[PlacedBeam], *, unloaded: bool) -> Finding:
    """Swaying one way compresses that face of the column above, and the other face of the column below."""
    members, found = cage.members, []
    for sway in (1, -1):
        toward, moments = sway * (1j if beams[0].beam.axis else 1 + 0j), []
        for placed in beams:
            face = tension_face(placed.beam, sway)
            moments.append(given("Mn-" if face == "top" else "Mn+", _beam_moment(members, placed.layout, face)))
        ends = (("Mnc,b", cage.columns.below, -toward), ("Mnc,a", cage.columns.above, toward))
        columns = [_column_moment(members, name, it, way, unloaded) for name, it, way in ends if it]
        total = sum(columns[1:], columns[0])
        finding = rules.STRONG_COLUMN.judge(total.value, members.code.column_moments(moments), detail=_NO_SLAB)
        found.append(replace(finding, measure=f"ΣMnc = {total.limit().formula}"))
    return min(found, key=lambda finding: round(finding.margin, 6))


def _column_moment(members: Members, symbol: str, column: Column, compressed: complex, unloaded: bool) -> Term:
    """The curve of strength against load bulges outward, so the least or the greatest load gives the least."""
    loads, layout = _loads(column.section, unloaded), column.untied
    basis = with_grade(members.edition_of(column.section).basis, min(members.column_grades))
    moment, load = min((nominal_moment(layout, basis, compressed, it), it) for it in {min(loads), max(loads)})
    return replace(given(symbol, moment), where=(f"{symbol} = Mn(Pu = {figure(load)})",))


def _loads(section: Section, unloaded: bool) -> list[float]:
    loads = [load.p for load in section.factored_loads] or [0.0] * (unloaded or section.axial_load is None)
    return loads + ([] if section.axial_load is None else [section.axial_load])
