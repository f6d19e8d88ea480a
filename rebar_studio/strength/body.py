"""Strain compatibility: the forces on a section whose most compressed fibre is crushing.

A moment is a complex number that points at the face it compresses: my + mx j, in tonne-metres about the centroid of
the concrete. Every function takes many neutral axes at once.
"""

from functools import lru_cache

import numpy as np

from rebar_studio.codes.common import TONNE
from rebar_studio.codes.strength import strength_for
from rebar_studio.codes.strength.edition import BLOCK, CRUSHING, ES, TONNE_METRE
from rebar_studio.errors import require
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Floats, Points
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.sharing import shared
from rebar_studio.model.materials import Basis
from rebar_studio.records import fields_of, record, replace, unique
from rebar_studio.strength.concrete import Concrete, concrete_of, disc_beyond, share_beyond
from rebar_studio.text import msg

NO_BARS = msg("The section has no main bars")
FIRST_STAGE, LAST_STAGE = 1e-5, 1 - 1e-7  # at 0 and 1 the neutral axis would have no depth, or no end
Steel = tuple[tuple[complex, float, float], ...]  # the place, the area and the radius of each bar


@record
class States:
    towards: Points  # square to the neutral axis, toward the compressed side
    depths: Floats  # c
    loads: Floats  # compression is positive
    moments: Points
    strains: Floats  # net tensile, in the farthest bar
    block_areas: Floats  # less the bars in the block
    block_moments: Points  # the concrete's part of the moment

    def only(self, n: int) -> "States":
        return States(*(field[n : n + 1] for field in fields_of(self)))


@unique
class Body:
    concrete: Concrete
    bars: tuple[PlacedBar, ...]  # none in a `nameless` one
    centres: Points
    areas: Floats
    radii: Floats
    fc: float
    fy: float
    beta1: float
    twin: "Body | None" = None

    @property
    def nameless(self) -> "Body":
        """The very same body for all that differ only in their bars' names, so that what is solved is shared."""
        return self.twin or self

    def states(self, towards: Points, depths: Floats) -> States:
        return self._states(towards, depths, self.concrete.reach(towards)[1])

    def _states(self, towards: Points, depths: Floats, top: Floats) -> States:
        strains, forces, block, immersions = self._strained(towards, depths, top)
        area, first_moment = self.concrete.beyond(towards, top - block)
        share, arm = disc_beyond(immersions)  # of each bar, that lies in the block
        area = area - share @ self.areas
        first_moment = first_moment - share @ (self.areas * self.centres) - arm @ (self.areas * self.radii) * towards
        concrete = BLOCK * self.fc * first_moment / TONNE_METRE
        moments = concrete + forces @ self.centres / TONNE_METRE
        return States(towards, depths, self._loads(area, forces), moments, -strains.min(axis=1), area, concrete)

    def _strained(self, towards: Points, depths: Floats, top: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The bars' strains and forces, the depth of the block, and how many radii below it each bar lies."""
        below = top[:, None] - (self.centres * towards.conj()[:, None]).real
        strains, block = CRUSHING * (1.0 - below / depths[:, None]), self.beta1 * depths
        forces = np.minimum(np.maximum(ES * strains, -self.fy), self.fy) * self.areas
        return strains, forces, block, (below - block[:, None]) / self.radii

    def _loads(self, area: Floats, forces: Floats) -> Floats:
        return np.asarray((BLOCK * self.fc * area + np.add.reduce(forces, axis=1)) / TONNE)

    def staged(self, towards: Points, stages: Floats) -> States:
        """A stage runs from 0, in pure tension, to 1, in pure compression. Shallow blocks get most of the range."""
        return self._states(towards, *self._depths(towards, stages))

    def staged_loads(self, toward: complex, stages: Floats) -> Floats:
        """Only those, which takes half the work."""
        depths, top = self._depths(towards := np.array([toward], dtype=complex), stages)
        _, forces, block, immersions = self._strained(towards, depths, top)
        area = self.concrete.area_beyond(towards, top - block) - share_beyond(immersions) @ self.areas
        return self._loads(area, forces)

    def _depths(self, towards: Points, stages: Floats) -> tuple[Floats, Floats]:
        """Of the neutral axes, and the levels that they are measured from."""
        low, high = self.concrete.reach(towards)
        stages = np.minimum(np.maximum(stages, FIRST_STAGE), LAST_STAGE)
        return (high - low) * stages * stages / (1.0 - stages), high

    def balanced(self, towards: Points) -> States:
        """The farthest bar just yields."""
        farthest = self.concrete.reach(towards)[1] - (self.centres / towards[:, None]).real.min(axis=1)
        return self.states(towards, farthest * CRUSHING / (CRUSHING + self.fy / ES))


@lru_cache(maxsize=16)
def body_of(layout: Layout, basis: Basis, overstrength: float = 1.0) -> Body:
    bars, steel = _counted(layout)
    twin = _nameless(concrete_of(layout.section.outline), steel, basis.fc, basis.fy * overstrength, _beta1(basis))
    return replace(twin, bars=bars, twin=twin)


@shared
def _counted(layout: Layout) -> tuple[tuple[PlacedBar, ...], Steel]:
    """Side bars are not anchored to yield, a lap partner is the same bar again, and one in the air has no bond."""
    bars = zip(layout.bars, layout.depths.tolist(), strict=True)
    counted = tuple([bar for bar, depth in bars if bar.role != "side" and not bar.lap and depth > 0])
    return counted, tuple([(bar.at, bar.size.area, bar.size.radius) for bar in counted])


def require_bars(layout: Layout, basis: Basis) -> None:
    require(body_of(layout, basis).bars, NO_BARS)


@lru_cache(maxsize=512)
def _nameless(concrete: Concrete, steel: Steel, fc: float, fy: float, beta1: float) -> Body:
    centres = np.array([at for at, _, _ in steel], dtype=complex) - concrete.centroid
    areas, radii = np.array([area for _, area, _ in steel]), np.array([radius for _, _, radius in steel])
    return Body(concrete, (), centres, areas, radii, fc, fy, beta1)


@lru_cache(maxsize=64)
def _beta1(basis: Basis) -> float:
    return strength_for(basis).beta1().value
