"""The bending strength of a section under one axial load."""

import cmath
import math
from functools import lru_cache

import numpy as np

from rebar_studio.codes.strength.edition import OVERSTRENGTH
from rebar_studio.codes.terms import Term, given
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Points, xy
from rebar_studio.model.materials import Basis
from rebar_studio.records import record
from rebar_studio.strength.body import Body, States, body_of
from rebar_studio.strength.reduction import reduction_of
from rebar_studio.strength.surface import pierce
from rebar_studio.strength.upright import Upright

SKEW = 1e-3  # a moment about the other axis that is less than this share of the whole turns no neutral axis
_GRID = np.linspace(0, 1, 41)


@record
class Bending:
    nominal: float  # Mn, t·m
    reduction: Term  # φ, with its working
    depth: float  # c, square to the neutral axis
    strain: float  # εt
    block_area: float = 0.0  # less the bars in it
    block_moment: float = 0.0  # the concrete's part of Mn
    turn: float = 0.0  # of the neutral axis from the axis of the moment, in degrees

    @property
    def phi(self) -> float:
        return self.reduction.value

    @property
    def design(self) -> float:
        return self.phi * self.nominal


def bending_strength(
    layout: Layout, basis: Basis, compressed: complex, load: float = 0.0, *, held: bool = False
) -> Bending:
    """`compressed` points at the compressed face, and `load` is the nominal axial compression in tonnes.

    The neutral axis of an unsymmetrical section turns until no moment is left about the other axis. One that is `held`,
    as a beam is by its slab, keeps it parallel. A load beyond the section leaves no strength.
    """
    reduction = reduction_of(layout, basis)
    state = _solve(reduction.body.nameless, compressed / abs(compressed), load, held)
    if state is None:
        return Bending(0.0, given("φ", reduction.code.compression_phi(reduction.spiral)), 0.0, 0.0)
    return _bending(state, compressed, reduction.phis(state, np.array([load]))[0])


def nominal_moment(
    layout: Layout, basis: Basis, compressed: complex, load: float = 0.0, *, held: bool = False
) -> float:
    """Mn of `bending_strength`, without the working of φ."""
    state = _solve(body_of(layout, basis).nameless, compressed / abs(compressed), load, held)
    return 0.0 if state is None else max(_about(state.moments, compressed), 0.0)


def probable_bending(layout: Layout, basis: Basis, compressed: complex, load: float = 0.0) -> Bending:
    """With 1.25 fy and no reduction. It loads other members, so the section is taken as held."""
    body, phi = body_of(layout, basis, OVERSTRENGTH).nameless, given("φ", 1)
    state = _solve(body, compressed / abs(compressed), load, True)
    return Bending(0.0, phi, 0.0, 0.0) if state is None else _bending(state, compressed, phi)


def probable_moment(layout: Layout, basis: Basis, compressed: complex, load: float = 0.0) -> float:
    """Mpr in tonne-metres."""
    return probable_bending(layout, basis, compressed, load).nominal


def _bending(state: States, compressed: complex, phi: Term) -> Bending:
    back = abs(compressed) / compressed
    moment, block = _about(state.moments, compressed), _about(state.block_moments, compressed)
    depth, strain, area = state.depths.item(), state.strains.item(), state.block_areas.item()
    turn = math.degrees(cmath.phase(state.towards.item() * back))
    return Bending(max(moment, 0.0), phi, depth, strain, area, block, turn)


def _about(moments: Points, compressed: complex) -> float:
    return float((moments[0] * (abs(compressed) / compressed)).real)


@lru_cache(maxsize=768)
def _solve(body: Body, compressed: complex, load: float, held: bool) -> States | None:
    state = _parallel(body, compressed, load) if len(body.centres) else None
    if state is None or held:
        return state
    moment = state.moments[0] / compressed
    if abs(moment.imag) <= SKEW * abs(moment):
        return state
    return _turned(body, max(compressed, -compressed, key=xy), load)[compressed]


@lru_cache(maxsize=16)
def _turned(body: Body, compressed: complex, load: float) -> dict[complex, States | None]:
    """This way and the opposite, which is asked for next and costs little more."""
    ways = [compressed, -compressed]
    factors, states = pierce(body, np.zeros(2), np.array(ways, dtype=complex), load)
    return {way: states.only(n) if factors[n] > 0 else None for n, way in enumerate(ways)}


@lru_cache(maxsize=256)
def _parallel(body: Body, compressed: complex, load: float) -> States | None:
    if body.concrete.sides and compressed in (1, -1, 1j, -1j):
        return Upright(body, body.concrete.sides, compressed).under(load, (len(_GRID) - 1) ** 2)
    return _on_grids(body, compressed, load)


def _on_grids(body: Body, compressed: complex, load: float) -> States | None:
    """The load grows with the depth of the neutral axis, so a grid of depths, and a finer within it, close in on it."""
    loads = body.staged_loads(compressed, _GRID)
    if not loads[0] < load < loads[-1]:
        return None
    stages = _GRID[loads.searchsorted(load) - 1] + _GRID[1] * _GRID
    stage = np.interp([load], body.staged_loads(compressed, stages), stages)
    return body.staged(np.array([compressed], dtype=complex), stage)
