"""Hooks and heads as H.-J. Lee's lecture of 2021-10-30 quotes them. Excess steel shortens neither."""

import math
from functools import cache

from rebar_studio.codes.anchors.edition import Anchor, Anchors, CloseTies, HeadLimits, Required
from rebar_studio.codes.common import reaches
from rebar_studio.codes.terms import Limit, Term, fixed, given, greatest, least
from rebar_studio.model.bars import D25, D36
from rebar_studio.records import replace

_TIE_SHARES, _CLAUSES = {False: 0.4, True: 0.3}, {False: "25.4.3.2", True: "25.4.4.3"}  # of a hook, and of a head


def _is_covered(anchor: Anchor) -> bool:
    return reaches(anchor.side_cover, 6 * anchor.diameter) or (anchor.in_core and reaches(anchor.side_cover, 6.5))


def _is_tied(anchor: Anchor) -> bool:
    return reaches(anchor.tie_share, _TIE_SHARES[anchor.headed]) or reaches(anchor.pitch, 6 * anchor.diameter)


@cache
def _factor(symbol: str, value: float, headed: bool) -> Limit:
    return given(symbol, value).limit(_CLAUSES[headed], secondary=False)


class Anchors401112(Anchors):
    ties_by_area = True
    _seismic_source = ("18.5.5", True)

    def cover_factor(self, anchor: Anchor) -> Limit:
        return _factor(
            "ψo", 1.0 if _is_covered(anchor) and (anchor.headed or anchor.db <= D36) else 1.25, anchor.headed
        )

    def tie_factor(self, anchor: Anchor) -> Limit:
        factor = 1.0 if _is_tied(anchor) and anchor.db <= D36 else 1.6
        return _factor("ψp" if anchor.headed else "ψr", factor, anchor.headed)

    def classed(self, anchor: Anchor) -> Anchor:
        cover, pitch = (math.inf if met(anchor) else 0.0 for met in (_is_covered, _is_tied))
        return Anchor(db=anchor.db, headed=anchor.headed, bundle=anchor.bundle, side_cover=cover, pitch=pitch)

    def tie_area(self, anchor: Anchor, steel: float) -> Limit:
        return (_TIE_SHARES[anchor.headed] * given("Ahs", steel)).limit(_CLAUSES[anchor.headed], secondary=False)

    def tie_reach(self, anchor: Anchor) -> float:
        """25.4.3.3 and 25.4.4.4."""
        return anchor.db * (15 if not anchor.headed else 8 if anchor.db <= D25 else 10)

    def tie_spacing(self, anchor: Anchor) -> Limit:
        return (8 * given("db", anchor.db)).limit("25.4.3.3", secondary=False)

    def hook(self, anchor: Anchor) -> Limit:
        return self._hook(replace(anchor, headed=False)).limit("25.4.3.1", secondary=False)

    def head(self, anchor: Anchor) -> Limit:
        """The lecture does not give the floors."""
        return self._head(anchor, self._fy).limit("25.4.4.2")

    def seismic_head(self, anchor: Anchor) -> Required:
        """The lecture asks chapter 25's length with 1.25 fy; summaries of the final text ask a hook's."""
        return self._both(anchor, self._head(anchor, 1.25 * self._fy), "18.5.5.2")

    def required(self, anchor: Anchor) -> Required | None:
        if self.seismic and not anchor.headed:
            return self._both(anchor, self._hook(anchor), "18.5.5, 25.4.3.1")
        return super().required(anchor)

    def head_limits(self, anchor: Anchor, *, in_joint: bool = False) -> HeadLimits:
        db = given("db", anchor.diameter)
        cover, pitch = ((times * db).limit("25.4.4.1", secondary=False) for times in (2, 3))
        return HeadLimits(fixed(D36, "25.4.4.1", secondary=False), cover, pitch)

    def head_relief(self, anchor: Anchor, *, column: bool) -> tuple[Limit, HeadLimits] | None:
        if not self.seismic:
            return None
        db = given("db", anchor.diameter)
        length, cover, pitch = (
            term.limit("18.5.5.2", secondary=False)
            for term in (1.1 * self._head(anchor, 1.25 * self._fy).named("ldt"), 1.5 * db, 2.5 * db)
        )
        usual = self.head_limits(anchor)
        return length, replace(usual, cover=cover if column else usual.cover, pitch=pitch)

    def close_ties(self, anchor: Anchor) -> CloseTies:
        """ACI 318-19 keeps 5.6.4 of 401-100."""
        db = given("db", anchor.db)
        return CloseTies((3 * db).limit(), (2 * db).limit())

    def rise_above_heads(self, depth: float) -> Limit:
        return given("h", depth).limit("25.4.4.6", secondary=False)

    def _both(self, anchor: Anchor, general: Term, clause: str) -> Required:
        own = self._seismic_hook(anchor)
        return Required(own.limit("18.5.5"), greatest(own.named("l18"), general.named("l25")).limit(clause))

    def _seismic_hook(self, anchor: Anchor) -> Term:
        length = 0.06 * self._fy * self._coating * given("db", anchor.db) / (self._weight * self._root)
        return self._floored(length, anchor, seismic=True)

    def _hook(self, anchor: Anchor) -> Term:
        return self._floored(self._factored(anchor, self._fy) / (23 * self._weight * self._root), anchor)

    def _head(self, anchor: Anchor, stress: Term) -> Term:
        return self._floored(self._factored(replace(anchor, headed=True), stress) / (32 * self._root), anchor)

    def _factored(self, anchor: Anchor, stress: Term) -> Term:
        ties, cover = (given(it.symbols, it.value) for it in (self.tie_factor(anchor), self.cover_factor(anchor)))
        concrete = least(given("f'c", self.basis.fc) / 1050 + 0.6, 1).named("ψc")
        return stress * self._coating * ties * cover * concrete * given("db", anchor.db) ** 1.5

    @property
    def _weight(self) -> Term:
        return given("λ", 0.75 if self.basis.lightweight else 1.0)
