"""Joints in 401-112, from summaries and from ACI 318-19."""

from rebar_studio.codes.joints.edition import Frame, JointCode, Web
from rebar_studio.codes.terms import Limit, Term, fixed, given, greatest, least


class Joints401112(JointCode):
    shear_in_every_frame = True
    _shear_clause = "18.5.4.3"

    def confining_length(self, depth: float) -> Limit:
        return given("h", depth).limit()

    def column_depth(self, db: float, beam_depth: float) -> Limit | None:
        """A higher grade in lightweight concrete needs no less than the lowest does."""
        if not self.seismic:
            return None
        bar, fy = given("db", db), self.basis.fy
        by_grade = [(23 if fy <= 5000 else 26) * bar] if fy > 4200 else []
        weight = given("λ", 0.75 if self.basis.lightweight else 1.0)
        return greatest(20 * bar / weight, *by_grade, given("h", beam_depth) / 2).limit("18.5.2.3")

    def tie_spacing(self) -> Limit:
        return fixed(20)

    def shear_factor(self, frame: Frame) -> float:
        return (2.1, 3.2, 3.9, 5.3)[frame.column_continues + frame.beam_continues + (frame.across == 2)]

    def joint_widths(self, web: Web) -> list[Term]:
        left, right = (least(given(f"x{n}", x), given("h", web.column_depth) / 4) for n, x in enumerate(web.beside, 1))
        return [*super().joint_widths(web), given("b", web.width) + left + right]
