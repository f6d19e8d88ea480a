"""What every edition answers about a joint. Lengths are cm, forces tonnes and moments tonne-metres."""

from collections.abc import Sequence
from typing import ClassVar

from rebar_studio.codes.common import TONNE
from rebar_studio.codes.terms import Limit, Term, fixed, given, least, root
from rebar_studio.model.materials import Basis
from rebar_studio.records import record


@record
class Frame:
    """The members round a joint, seen for shear along one direction."""

    along: int  # confined faces, of the two that the shear passes through
    across: int  # and of the other two
    column_continues: bool
    beam_continues: bool


@record
class Web:
    """A beam on its column."""

    width: float
    beside: tuple[float, float]  # from each of its sides to the column's; negative where it overhangs
    column_width: float
    column_depth: float


class JointCode:
    """An edition, applied to a joint's materials. A rule that it does not have gives None."""

    has_frames: ClassVar[bool] = True  # it classes a joint's faces, and has seismic rules
    needs_least_legs: ClassVar[bool] = False  # a joint's ties must have the area of the least stirrups
    shear_in_every_frame: ClassVar[bool] = False  # it also limits the shear of joints that are not in a special frame
    _shear_clause: ClassVar[str] = ""
    _has_standard: ClassVar[bool] = False  # the detailing standard was written for it

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.seismic = self.has_frames and basis.seismic == "special"
        self.moderate = self.has_frames and basis.seismic == "moderate"

    def confining_width(self, face: float) -> Limit:
        return (given("3/4", 0.75) * given("b", face)).limit()

    def confining_length(self, depth: float) -> Limit | None:
        """How far a beam must run past a face to confine it or to continue, and a column to continue."""
        return None

    def confining_area(self, width: float, depth: float) -> Limit | None:
        """How much of a face a beam must cover to confine it for shear, where that is a test of its own."""
        return None

    def column_depth(self, db: float, beam_depth: float) -> Limit | None:
        """Along beam bars that pass through."""
        return None

    def confined_hoop_spacing(self) -> Limit | None:
        """Within the shallowest of four confining beams, where half the hoops are enough."""
        return fixed(15) if self.seismic else None

    def tie_spacing(self) -> Limit | None:
        """In any joint, unless four beams confine it and it is in no seismic frame."""
        return None

    def first_hoop(self, tie_spacing: Limit, end_spacing: Limit | None) -> Limit:
        """From the joint to a column's first set: half of what that column's sets may be apart."""
        if self.moderate and end_spacing:
            return self._by_standard(given("so", end_spacing.value) / 2, "2.10.7")
        return (given("smax", tie_spacing.value) / 2).limit()

    def first_stirrup(self) -> Limit | None:
        if self.moderate:
            return self._by_standard(5, "2.10.5")
        return fixed(5) if self.seismic else None

    def crank_slope(self) -> Limit:
        return self._by_standard(given("1/6", 1 / 6), "2.6.2")

    def crank_step(self) -> Limit:
        """From this step of a face on, its bars may not be cranked."""
        return self._by_standard(7.5, "2.6.2")

    def crank_ties(self, steel: float, slope: float, fy: float, fyt: float) -> Limit:
        """The area of the legs within 15 of a bend, for bars of this area and slope."""
        thrust = given("As", steel) * given("fy", fy) * given("tanθ", slope)
        return self._by_standard(1.5 * thrust / given("fyt", fyt), "2.6.2")

    def shear_factor(self, frame: Frame) -> float:
        """γ, by the confined faces alone: four; three, or two opposite; or fewer."""
        return 5.3 if frame.along + frame.across == 4 else 3.9 if 2 in (frame.along, frame.across) else 3.2

    def joint_widths(self, web: Web) -> list[Term]:
        """One for each reading of the edition."""
        b, column = given("b", web.width), given("bc", web.column_width)
        return [least(column, b + given("h", web.column_depth), b + 2 * given("x", min(web.beside)))]

    def shear_strength(self, frame: Frame, width: Term, depth: float) -> Limit:
        """φVn."""
        concrete, weight = root(given("f'c", self.basis.fc)), given("λ", 0.75 if self.basis.lightweight else 1.0)
        concrete = concrete if concrete.value <= 26.5 else least(concrete, 26.5).named("√f'c")
        area = (width * given("hj", depth)).named("Aj")
        strength = 0.85 * given("γ", self.shear_factor(frame)) * weight * concrete * area / TONNE
        return strength.limit(self._shear_clause)

    def bar_force(self, area: float, fy: float) -> Term:
        """Of the beam bars in tension at a face (detailing standard, 2.10.9)."""
        return 1.25 * given("fy", fy) * given("As", area) / TONNE

    def column_moments(self, beams: Sequence[Term]) -> Limit:
        """The least ΣMnc."""
        return (1.2 * sum(beams[1:], beams[0]).named("ΣMnb")).limit()

    def light_roof_load(self, gross: float) -> Term:
        """Under no more than this, a column that ends at the roof may be the weaker."""
        return 0.1 * given("Ag", gross) * given("f'c", self.basis.fc) / TONNE

    def _by_standard(self, figure: Term | float, clause: str) -> Limit:
        clause, secondary = (clause, False) if self._has_standard else ("", True)
        if isinstance(figure, Term):
            return figure.limit(clause, secondary=secondary)
        return fixed(figure, clause, secondary=secondary)
