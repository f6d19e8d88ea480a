"""The P-M curve, and how much of it a load uses."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from rebar_studio.codes.strength.edition import CRUSHING, ES, OVERSTRENGTH
from rebar_studio.codes.terms import Term, given, greatest
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Floats
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis
from rebar_studio.records import record
from rebar_studio.strength.bending import SKEW
from rebar_studio.strength.body import Body, States, body_of, require_bars
from rebar_studio.strength.reduction import Reduction, reduction_of
from rebar_studio.strength.surface import pierce

_DEPTHS = np.concatenate([[1e-9], np.linspace(0.1, 1.25, 56) ** 2, [1.8, 2.2, 2.8, 4, 8, 1e6]])  # × the farthest bar's


@record
class Curve:
    """From tension to compression. A moment is positive where it compresses the face that was asked for."""

    loads: Floats
    moments: Floats


@record
class Interaction:
    nominal: Curve
    design: Curve  # ends at φPn,max
    probable: Curve


@record
class Usage:
    """A load against the strength at its own eccentricity. Each ratio is 1 at the limit."""

    design: Term  # of φ times the strength
    nominal: Term  # with φ as 1


def interaction(layout: Layout, basis: Basis, compressed: complex, depths: Floats | None = None) -> Interaction:
    """For moments that compress the face at which `compressed` points, with none about the other axis.

    `depths` of the neutral axis choose the points. Where that axis has to turn, they choose their eccentricities.
    """
    require_bars(layout, basis)
    reduction, toward = reduction_of(layout, basis), compressed / abs(compressed)
    states = _parallel(reduction.body, toward, depths)
    loads, moments = states.loads, states.moments / toward
    if abs(moments.imag).max() > SKEW * abs(moments.real).max():
        factors, states = pierce(reduction.body, loads, moments.real.astype(complex) * toward)
        loads, moments = factors * loads, factors * moments
    phis = np.array([phi.value for phi in reduction.phis(states, loads)])
    design = _capped(Curve(phis * loads, phis * moments.real), reduction.design_cap.value)
    return Interaction(Curve(loads, moments.real), design, probable_curve(layout, basis, toward, depths))


def probable_curve(layout: Layout, basis: Basis, toward: complex, depths: Floats | None = None) -> Curve:
    states = _parallel(body_of(layout, basis, OVERSTRENGTH), toward, depths)
    return Curve(states.loads, (states.moments / toward).real)


def usages(layout: Layout, basis: Basis, loads: Sequence[Load]) -> list[Usage]:
    """Both moments act together. The load and the moments grow in proportion until the section fails."""
    require_bars(layout, basis)
    reduction = reduction_of(layout, basis)
    found = _known_usages(reduction)
    if acting := [load for load in loads if (load.p or load.mx or load.my) and load not in found]:
        axial, moments = np.array([it.p for it in acting]), np.array([complex(it.my, it.mx) for it in acting])
        factors, states = pierce(reduction.body, axial, moments)
        phis = reduction.phis(states, factors * axial)
        for load, factor, phi in zip(acting, factors.clip(1e-9).tolist(), phis, strict=True):
            found[load] = _usage(reduction, load, factor, phi)
    return [found.get(load, Usage(given("0", 0), given("0", 0))) for load in loads]


@lru_cache(maxsize=16)
def _known_usages(reduction: Reduction) -> dict[Load, Usage]:
    """Filled as loads are asked about, so that an edit to one of many works out only that one."""
    return {}


def _usage(reduction: Reduction, load: Load, factor: float, phi: Term) -> Usage:
    moment = abs(complex(load.my, load.mx))
    symbol, value = ("M", moment) if moment else ("P", abs(load.p))
    strength, wall = given(f"{symbol}n", factor * value), reduction.wall
    design = [given(f"{symbol}u", value) / (phi.named("φ") * strength)]
    nominal = [given(symbol, value) / (wall.named("φw") * strength if wall else strength)]
    if load.p > 0:
        cap = reduction.nominal_cap.named("Pn,max")
        design.append(given("Pu", load.p) / given("φPn,max", reduction.design_cap.value))
        nominal.append(given("P", load.p) / (wall.named("φw") * cap if wall else cap))
    return Usage(greatest(*design), greatest(*nominal))


def _parallel(body: Body, toward: complex, depths: Floats | None) -> States:
    if depths is None:
        towards = np.array([toward], dtype=complex)
        farthest = body.concrete.reach(towards)[1][0] - (body.centres / toward).real.min()
        corners = CRUSHING / (CRUSHING + np.array([body.fy / ES, body.fy / ES + 0.003, 0.005]))  # where φ may turn
        depths = farthest * np.unique(np.concatenate([_DEPTHS, corners]))
    return body.states(np.full(len(depths), toward, dtype=complex), depths)


def _capped(curve: Curve, cap: float) -> Curve:
    over = np.flatnonzero(curve.loads > cap)
    if not len(over):
        return curve
    step = slice(max(over[0] - 1, 0), over[0] + 1)
    corner = np.interp(cap, curve.loads[step], curve.moments[step])
    return Curve(np.append(curve.loads[: over[0]], cap), np.append(curve.moments[: over[0]], corner))
