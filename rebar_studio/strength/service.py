"""Stresses under service loads, by the straight-line theory of the bridge code (7.2.3), in kgf/cm²."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from rebar_studio.codes.common import TONNE
from rebar_studio.codes.strength.bridge import COUNTED_COVER, BridgeStrength
from rebar_studio.codes.strength.edition import TONNE_METRE
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Floats
from rebar_studio.geometry.placed import UP
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis
from rebar_studio.model.steel import Face
from rebar_studio.records import record
from rebar_studio.strength.body import Body, body_of

_UNCRACKED = 1e-10  # of the gross section stays, so that a single row of bars in tension has a solution
_ITERATIONS = 200


@record
class Stresses:
    concrete: float  # the greatest compression
    bars: dict[str, float]  # tension is positive


@record
class StressRange:
    bar: str
    least: float  # tension is positive
    greatest: float

    @property
    def size(self) -> float:
        return self.greatest - self.least


def service_stresses(layout: Layout, basis: Basis, load: Load) -> Stresses:
    """Concrete takes no tension, and bars in compression count 2 n times. The section must have main bars."""
    forces = load.p * TONNE, load.my * TONNE_METRE, load.mx * TONNE_METRE
    return _stresses(body_of(layout, basis), BridgeStrength(basis).modular_ratio(), forces)


def stress_ranges(layout: Layout, basis: Basis, loads: Sequence[Load]) -> list[StressRange]:
    """For fatigue: of each bar that any of these loads puts in tension."""
    cases = [service_stresses(layout, basis, load).bars for load in loads]
    ranges = [StressRange(bar, min(own := [case[bar] for case in cases]), max(own)) for bar in (cases or [{}])[0]]
    return [it for it in ranges if it.greatest > 0]


def crack_figures(layout: Layout, basis: Basis, face: Face) -> tuple[float, float] | None:
    """dc and A of 7.3.10, with this face in tension. None where it has no bars."""
    body, outward = body_of(layout, basis), np.full(2, UP[face] * 1j)
    own = np.array([bar.role == face for bar in body.bars], dtype=bool)
    if not own.any():
        return None
    surface, areas = body.concrete.reach(outward)[1][0], body.areas[own]
    depths = surface - (body.centres[own] / outward[0]).real
    spare = max(float((depths - body.radii[own]).min()) - COUNTED_COVER, 0.0)
    band = np.array([spare, 2 * np.average(depths, weights=areas) - spare])
    area = np.ptp(body.concrete.beyond(outward, surface - band)[0])
    return float(depths.min()) - spare, float(area * areas.max() / areas.sum())


@lru_cache(maxsize=1024)
def _stresses(body: Body, ratio: int, forces: tuple[float, float, float]) -> Stresses:
    """The concrete's stress is a plane, compression positive. Each round solves for it on the last one's zone."""
    places = np.stack([np.ones(len(body.bars)), body.centres.real, body.centres.imag])
    plane = np.asarray(np.linalg.solve(body.concrete.moments, forces), dtype=float)
    for _ in range(_ITERATIONS):
        counted = body.areas * np.where(plane @ places > 0, 2 * ratio - 1, ratio)
        stiffness = _compressed_zone(body, plane) + _UNCRACKED * body.concrete.moments + places * counted @ places.T
        plane, last = np.asarray(np.linalg.solve(stiffness, forces), dtype=float), plane
        if np.allclose(plane, last, rtol=1e-9, atol=1e-10):
            break
    slope, at_bars = complex(plane[1], plane[2]), plane @ places
    peak = plane[0] + (abs(slope) * body.concrete.reach(np.array([slope / abs(slope)]))[1][0] if slope else 0)
    stresses = -at_bars * np.where(at_bars > 0, 2 * ratio, ratio)
    return Stresses(max(float(peak), 0.0), dict(zip((bar.id for bar in body.bars), stresses.tolist(), strict=True)))


def _compressed_zone(body: Body, plane: Floats) -> Floats:
    slope = complex(plane[1], plane[2])
    if abs(slope) * 1e6 <= abs(plane[0]):
        return body.concrete.moments * float(plane[0] > 0)
    return body.concrete.moments_beyond(slope / abs(slope), -plane[0] / abs(slope))
