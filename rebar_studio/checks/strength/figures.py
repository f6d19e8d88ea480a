"""A section's strengths, which have no verdict."""

from collections.abc import Iterator
from math import isclose

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.strength import rules
from rebar_studio.checks.strength.wording import SHEAR_WAYS, bending_ways
from rebar_studio.codes.strength import strength_for
from rebar_studio.codes.strength.edition import BLOCK, TONNE_METRE
from rebar_studio.codes.terms import Term, given
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.materials import Basis
from rebar_studio.records import replace
from rebar_studio.strength.bending import Bending, bending_strength, probable_bending
from rebar_studio.strength.reduction import reduction_of
from rebar_studio.strength.shear import VX, VY, Shear, shear_strength
from rebar_studio.text import Message, msg, number

_BOTH_WAYS = {1j: msg("about X"), 1 + 0j: msg("about Y")}


def figure_findings(layout: Layout, basis: Basis) -> Iterator[Finding]:
    """A beam's sideways strength is given only where a load calls on it."""
    section, code = layout.section, strength_for(basis)
    column, ways = section.member == "column", bending_ways(section)
    for toward in (1j, 1 + 0j) if column or any(load.my for load in section.loads) else (1j,):
        ahead, behind = (moment_notes(layout, basis, way) for way in (toward, -toward))
        if column and all(
            isclose(a.value or 0, b.value or 0, rel_tol=1e-4) for a, b in zip(ahead, behind, strict=True)
        ):
            yield from (replace(note, part=_BOTH_WAYS[toward]) for note in ahead)
        else:
            yield from (replace(it, part=ways[way]) for way, own in ((toward, ahead), (-toward, behind)) for it in own)
    if column:
        yield rules.DESIGN_AXIAL.note(code.cite(reduction_of(layout, basis).design_cap, "axial"))
    for axis in (VY, VX) if column or any(load.vx for load in section.loads) else (VY,):
        shear = shear_strength(layout, basis, axis)
        note = rules.DESIGN_SHEAR.note(code.cite(shear.design, "shear"), shear.stretch.ties, shear_place(shear))
        yield replace(note, part=SHEAR_WAYS[axis])


def moment_notes(layout: Layout, basis: Basis, toward: complex) -> list[Finding]:
    """Mn, φMn and Mpr, without axial load."""
    code = strength_for(basis)
    bending, probable = bending_strength(layout, basis, toward), probable_bending(layout, basis, toward)
    nominal = _moment(bending, code.fc, "ΣAs fs ys")
    return [
        rules.NOMINAL_MOMENT.note(code.cite(nominal, "bending"), detail=_state(bending)),
        rules.DESIGN_MOMENT.note(code.cite(design_moment(bending), "design")),
        rules.PROBABLE_MOMENT.note(_moment(probable, code.fc, "ΣAs fs,pr ys").limit(), detail=msg("with 1.25 fy")),
    ]


def design_moment(bending: Bending) -> Term:
    return bending.reduction.named("φ") * given("Mn", bending.nominal)


def shear_place(shear: Shear) -> Message | None:
    if shear.without_concrete:
        return msg("Vc is taken as 0, at the end of a member of a special frame")
    return msg("between the column's ends") if shear.stretch.middle else None


def _moment(bending: Bending, fc: Term, steel: str) -> Term:
    """About the centroid: the block, of area Ac at a distance yc, and then the bars."""
    force = BLOCK * fc * given("Ac", bending.block_area)
    arm = given("yc", bending.block_moment * TONNE_METRE / (force.value or 1))
    return force * arm / TONNE_METRE + given(f"({steel})", bending.nominal - bending.block_moment)


def _state(bending: Bending) -> Message:
    c, strain = bending.depth, number(bending.strain, 4)
    if abs(bending.turn) < 0.05:
        return msg("no axial load; c {c} cm, εt {strain}", c=c, strain=strain)
    return msg(
        "no axial load; c {c} cm, εt {strain}, neutral axis turned {turn}°", c=c, strain=strain, turn=bending.turn
    )
