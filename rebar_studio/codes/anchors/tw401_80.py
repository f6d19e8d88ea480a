"""Hooks by 3.7 of appendix B to the detailing standard, on the conditions of 401-100. Heads are left to tests."""

from rebar_studio.codes.anchors.edition import Anchor
from rebar_studio.codes.anchors.older import OlderAnchors
from rebar_studio.codes.terms import Limit, Term, given


class Anchors40180(OlderAnchors):
    from_hoop = True
    _factor_source = ("5.6.3 (401-100)", True)
    _seismic_source = ("15.7.4.1", False)

    def hook(self, anchor: Anchor) -> Limit:
        """The standard has no factor for a coated hook: that of 401-100 is used."""
        return self._modified(self._basic_of_4200(anchor), anchor).limit("5.6", secondary=self._borrows)

    def _seismic_hook(self, anchor: Anchor) -> Term:
        return self._in_seismic_joint(self._fy * given("db", anchor.db) / (17.2 * self._root), anchor)

    @property
    def _borrows(self) -> bool:
        return self.basis.coating != "none" or self.basis.fy != 4200
