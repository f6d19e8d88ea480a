"""Joints in 401-100 and 401-80. Their seismic chapters are known from summaries, and from ACI 318-05 and 318-89."""

from rebar_studio.codes.joints.edition import JointCode
from rebar_studio.codes.terms import Limit, given


class _Older(JointCode):
    needs_least_legs = True

    def confining_area(self, width: float, depth: float) -> Limit | None:
        return (given("3/4", 0.75) * given("b", width) * given("h", depth)).limit() if self.seismic else None


class Joints40180(_Older):
    _has_standard = True


class Joints401100(_Older):
    def column_depth(self, db: float, beam_depth: float) -> Limit | None:
        return ((26 if self.basis.lightweight else 20) * given("db", db)).limit() if self.seismic else None
