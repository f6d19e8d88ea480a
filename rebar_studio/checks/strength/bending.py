"""Bending with axial load, and the limits on a beam's steel that rest on its strength."""

from collections.abc import Iterator

import numpy as np

from rebar_studio.checks.detailing.beam_steel import where_in_tension
from rebar_studio.checks.finding import FACE_BARS, Finding
from rebar_studio.checks.strength import rules
from rebar_studio.checks.strength.figures import design_moment
from rebar_studio.checks.strength.wording import under
from rebar_studio.codes import Edition
from rebar_studio.codes.strength import BridgeStrength, Strength, strength_for
from rebar_studio.codes.strength.edition import CRUSHING, ES
from rebar_studio.codes.terms import Term, given
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.placed import UP
from rebar_studio.model.materials import Basis
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import replace
from rebar_studio.strength.bending import bending_strength
from rebar_studio.strength.body import body_of
from rebar_studio.strength.interaction import usages
from rebar_studio.strength.reduction import reduction_of, wall_slenderness
from rebar_studio.text import msg


def bending_findings(layout: Layout, basis: Basis) -> Iterator[Finding]:
    section, code = layout.section, strength_for(basis)
    if loads := [load for load in section.factored_loads if load.p or load.mx or load.my]:
        usage, load = max(zip(usages(layout, basis, loads), loads, strict=True), key=lambda it: it[0].design.value)
        finding = rules.BENDING.judge(usage.design.value, code.cite(given("1", 1), "design"), (), under(section, load))
        yield replace(finding, measure=usage.design.limit().formula)
    elif section.factored_loads:
        yield rules.BENDING.not_checked(msg("needs a factored moment or axial load"), "loads")
    if section.axial_load is not None:
        yield rules.AXIAL.judge(section.axial_load, code.cite(reduction_of(layout, basis).design_cap, "axial"))
    if isinstance(code, BridgeStrength) and section.member == "column" and (ratio := wall_slenderness(section.outline)):
        yield rules.SLENDER_WALL.judge(ratio, code.greatest_wall_slenderness())


def beam_findings(layout: Layout, edition: Edition) -> Iterator[Finding]:
    """Of each face that is in tension, or may be."""
    code = strength_for(edition.basis)
    for face in FACES:
        found = [*_ductility(layout, code, face)]
        if isinstance(code, BridgeStrength):
            found.append(_least_moment(layout, code, face))
        yield from (replace(it, part=FACE_BARS[face]) for it in where_in_tension(layout, edition, face, found))


def _ductility(layout: Layout, code: Strength, face: Face) -> Iterator[Finding]:
    if not (bars := [bar for bar in body_of(layout, code.basis).bars if bar.role == face]):
        return
    names = [bar.id for bar in bars]
    if strain := code.least_beam_strain():
        yield rules.BEAM_STRAIN.judge(1000 * _strain(layout, code, face), (1000 * strain).limit(), names)
    else:
        limit = code.cite(_balanced_steel(layout, code, face), "beam steel")
        yield rules.BALANCED_STEEL.judge(sum(bar.size.area for bar in bars), limit, names)


def _strain(layout: Layout, code: Strength, face: Face) -> float:
    """With the axis held parallel: one that turns would strain a corner bar more than the face as a whole."""
    return bending_strength(layout, code.basis, -UP[face] * 1j, held=True).strain


def _balanced_steel(layout: Layout, code: Strength, face: Face) -> Term:
    """The tension steel yields at its centroid, as in the formulas for ρb."""
    body, toward = body_of(layout, code.basis), np.array([-UP[face] * 1j])
    top, pulled = body.concrete.reach(toward)[1], np.array([bar.role == face for bar in body.bars])
    depths = top - (body.centres / toward).real
    c = np.average(depths[pulled], weights=body.areas[pulled]) * CRUSHING / (CRUSHING + body.fy / ES)
    stresses = (ES * CRUSHING * (1 - depths / c)).clip(-body.fy, body.fy)
    block = body.concrete.beyond(toward, top - body.beta1 * c)[0]
    return code.greatest_beam_steel(float(block[0]), float((stresses * body.areas)[~pulled].sum()))


def _least_moment(layout: Layout, code: BridgeStrength, face: Face) -> Finding:
    section, body = layout.section, body_of(layout, code.basis)
    strength = design_moment(bending_strength(layout, code.basis, -UP[face] * 1j))
    loads = [load for load in section.factored_loads if load.mx * UP[face] < 0]
    needed = None
    if loads and not any(load.p < 0 for load in section.factored_loads):
        needed = given("Mu", max(abs(load.mx) for load in loads))
    elif section.needed_steel and strength.value and any(bar.role == face for bar in body.bars):
        needed = given("Mu", strength.value * section.needed_steel / 100)
    to_face = float(body.concrete.reach(np.array([UP[face] * 1j]))[1][0])
    limit = code.least_moment(float(body.concrete.moments[2, 2]), to_face, needed)
    finding = rules.LEAST_MOMENT.judge(strength.value, limit, (bar.id for bar in body.bars if bar.role == face))
    return replace(finding, measure=strength.working)
