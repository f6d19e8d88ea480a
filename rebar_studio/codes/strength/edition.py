"""What the editions share on strength. Forces are in tonnes and moments in tonne-metres."""

from abc import ABC, abstractmethod
from typing import ClassVar

from rebar_studio.codes import edition_for
from rebar_studio.codes.common import TONNE
from rebar_studio.codes.terms import Limit, Term, given, greatest, least, root
from rebar_studio.model.materials import Basis, Concrete
from rebar_studio.records import record

ES = 2.04e6  # kgf/cm²
CRUSHING = 0.003  # the strain of the most compressed fibre
BLOCK = 0.85  # the stress of the rectangular block, as a share of f'c
OVERSTRENGTH = 1.25  # of fy, in the probable moment
TONNE_METRE = 100_000.0  # kgf·cm


@record
class Failure:
    """The state in which a section reaches its nominal strength."""

    strain: float  # net tensile, in the farthest bar
    load: float  # Pn
    balanced_load: float  # Pb, with the neutral axis at the same angle
    area: float  # Ag
    spiral: bool


@record
class Web:
    """What resists shear in one direction, along one stretch of a member."""

    width: float
    depth: float  # d
    gross_area: float
    tension_steel: float
    leg_area: float
    spacing: float


class Strength(ABC):
    tied_phi: ClassVar[float]
    spiral_phi: ClassVar[float]
    shear_phi: ClassVar[float]
    clauses: ClassVar[dict[str, str]] = {}  # by subject
    secondary: ClassVar[bool] = True  # its figures were not read in the code's own text
    lightweight_shear: ClassVar[dict[Concrete, float]] = {"sand-lightweight": 0.85, "all-lightweight": 0.75}
    shear_stress_scales: ClassVar[tuple[float, float]] = (140, 35)  # for axial compression and tension

    def __init__(self, basis: Basis) -> None:
        self.basis, self.scope = basis, edition_for(basis).scope
        self.fc, self.fy = given("f'c", basis.fc), given("fy", basis.fy)

    def cite(self, term: Term, subject: str) -> Limit:
        return term.limit(self.clauses.get(subject, ""), secondary=self.secondary)

    def beta1(self) -> Term:
        return least(0.85, greatest(0.65, 0.85 - 0.05 * (self.fc - 280) / 70))

    def yield_strain(self) -> Term:
        return self.fy / given("Es", ES)

    def compression_phi(self, spiral: bool) -> float:
        return self.spiral_phi if spiral else self.tied_phi

    @abstractmethod
    def phi(self, failure: Failure) -> Term:
        """For bending with or without axial load."""

    def wall_factor(self, slenderness: float) -> Term | None:
        """A further reduction for a hollow column with thin walls."""
        return None

    def squash_load(self, area: float, steel: float) -> Term:
        ag, ast = given("Ag", area), given("Ast", steel)
        return (BLOCK * self.fc * (ag - ast) + self._compression_fy() * ast) / TONNE

    def _compression_fy(self) -> Term:
        return self.fy

    def greatest_load(self, area: float, steel: float, spiral: bool) -> Term:
        """Pn,max"""
        return (0.85 if spiral else 0.80) * self.squash_load(area, steel).named("Po")

    def least_beam_strain(self) -> Term | None:
        """None where the edition limits a beam's steel by the balanced ratio instead."""
        return None

    def greatest_beam_steel(self, block_area: float, compression_steel: float) -> Term:
        """0.75 ρb for any outline, from the block's area and the compression bars' force (kgf) at balance."""
        concrete = 0.75 * (BLOCK * self.fc * given("Acb", block_area)).named("Cb")
        return (concrete + given("ΣA's f's", compression_steel)) / self.fy

    def round_depth(self, diameter: float, to_far_half: float) -> float:
        """d of a circle. `to_far_half` reaches the centroid of the bars in the half that is in tension."""
        return to_far_half

    def concrete_shear(self, web: Web, load: float) -> Term:
        """Vc, under a factored axial compression."""
        stress = 0.53 * self._light(self._root_fc())
        if load:
            gain = 1 + self._axial(load) / (self.shear_stress_scales[load < 0] * given("Ag", web.gross_area))
            stress = stress * (greatest(0, gain) if load < 0 else gain)
        return self._over(web, stress)

    def counts_concrete_at_hinge(self, web: Web, load: float) -> bool:
        """In a special frame. The other ground, that the earthquake gives under half the shear, is never known."""
        return load * TONNE >= web.gross_area * self.basis.fc / 20

    def steel_shear(self, web: Web) -> Term:
        """Vs, before its cap."""
        fyt = least(given("fyt", self.basis.fyt), self.scope.counted_fyt.value)
        return given("Av", web.leg_area) * fyt * given("d", web.depth) / (TONNE * given("s", web.spacing))

    def greatest_steel_shear(self, web: Web) -> Term:
        return self._over(web, 2.12 * self._root_fc())

    def high_steel_shear(self, web: Web) -> Term:
        """The Vs above which the limits on spacing are halved."""
        return self._over(web, 1.06 * self._root_fc())

    def high_shear_spacing(self, depth: float) -> Term:
        return least(given("d", depth) / 4, 30)

    def high_shear_leg_spacing(self, depth: float) -> Term | None:
        """Across a beam's width."""
        return None

    def two_way_shear(self) -> Term | None:
        """The most that the utilisations in shear each way may add up to."""
        return None

    def _root_fc(self) -> Term:
        counted = self.scope.counted_fc.value
        return root(self.fc if self.basis.fc <= counted else least(self.fc, counted))

    def _light(self, term: Term) -> Term:
        factor = self.lightweight_shear.get(self.basis.concrete)
        return given("λ", factor) * term if factor else term

    @staticmethod
    def _axial(load: float) -> Term:
        return given("Nu", load * TONNE)

    @staticmethod
    def _over(web: Web, stress: Term) -> Term:
        return stress * given("bw", web.width) * given("d", web.depth) / TONNE
