"""What the editions before 401-112 share: a basic length, shortened for cover, for ties and for excess steel."""

from typing import ClassVar

from rebar_studio.codes.anchors.edition import Anchor, Anchors, CloseTies
from rebar_studio.codes.common import reaches
from rebar_studio.codes.terms import Limit, Term, given
from rebar_studio.model.bars import D36


class OlderAnchors(Anchors):
    heads_need_tests = True  # 5.7.2 of 401-100; 7.1.17 of the bridge code
    _factor_source: ClassVar[tuple[str, bool]]  # the clause, and whether it is secondary

    def cover_factor(self, anchor: Anchor) -> Limit:
        covered = reaches(anchor.side_cover, self.thin_cover().value) and reaches(anchor.tail_cover, 5)
        return self._cited(given("ψc", 0.7 if covered and anchor.db <= D36 else 1.0))

    def tie_factor(self, anchor: Anchor) -> Limit:
        return self._cited(given("ψr", 0.8 if anchor.close_ties and anchor.db <= D36 else 1.0))

    def close_ties(self, anchor: Anchor) -> CloseTies:
        db, secondary = given("db", anchor.db), self._factor_source[1]
        clause = "5.6.3, 5.6.4 (401-100)" if secondary else "5.6.3, 5.6.4"
        spacing, first = ((times * db).limit(clause, secondary=secondary) for times in (3, 2))
        return CloseTies(spacing, first)

    def _cited(self, term: Term) -> Limit:
        clause, secondary = self._factor_source
        return term.limit(clause, secondary=secondary)

    def _modified(self, basic: Term, anchor: Anchor) -> Term:
        cover, ties = given("ψc", self.cover_factor(anchor).value), given("ψr", self.tie_factor(anchor).value)
        factors = cover * ties * self._coating * given("λ", 1.3 if self.basis.lightweight else 1.0)
        if anchor.excess < 1 and not (self.has_seismic_rules and self.basis.seismic != "none"):
            factors *= given("(As,req/As)", anchor.excess)
        return self._floored(factors * basic, anchor)

    def _basic_of_4200(self, anchor: Anchor) -> Term:
        return 318 * given("db", anchor.db) * self._fy / (4200 * self._root)

    def _in_seismic_joint(self, basic: Term, anchor: Anchor) -> Term:
        factors = self._coating * given("λ", 1.25 if self.basis.lightweight else 1.0)
        return self._floored(factors * basic, anchor, seismic=True)
