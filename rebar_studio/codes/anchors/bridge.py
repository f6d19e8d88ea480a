"""Hooks by 7.1.16 of the bridge code. It gives no length for a head (7.1.17), and has no seismic rules."""

from rebar_studio.codes.anchors.edition import Anchor, CloseTies
from rebar_studio.codes.anchors.older import OlderAnchors
from rebar_studio.codes.terms import Limit, fixed, given


class AnchorsBridge(OlderAnchors):
    has_seismic_rules = False
    _factor_source = ("7.1.16", False)

    def hook(self, anchor: Anchor) -> Limit:
        return self._cited(self._modified(self._basic_of_4200(anchor), anchor))

    def close_ties(self, anchor: Anchor) -> CloseTies:
        return CloseTies(self._cited(3 * given("db", anchor.db)), None)

    def thin_cover(self) -> Limit:
        return fixed(6, "7.1.16", secondary=False)
