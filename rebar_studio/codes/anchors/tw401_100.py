"""Hooks by 5.6 of the previous code. Its seismic chapter, and a length for heads, come from secondary sources."""

from rebar_studio.codes.anchors.edition import Anchor, HeadLimits, Required
from rebar_studio.codes.anchors.older import OlderAnchors
from rebar_studio.codes.terms import Limit, Term, fixed, given, least, root
from rebar_studio.model.bars import D36


class Anchors401100(OlderAnchors):
    _factor_source = ("5.6.3", False)

    def hook(self, anchor: Anchor) -> Limit:
        basic = 0.075 * self._fy * given("db", anchor.db) / self._root
        return self._modified(basic, anchor).limit("5.6.2", secondary=False)

    def thin_cover(self) -> Limit:
        return fixed(6.5, "5.6.4", secondary=False)

    def _seismic_hook(self, anchor: Anchor) -> Term:
        return self._in_seismic_joint(0.06 * self._fy * given("db", anchor.db) / self._root, anchor)

    def head(self, anchor: Anchor) -> Limit:
        concrete = root(least(given("f'c", self.basis.fc), 420))
        return self._floored(0.06 * self._fy * self._coating * given("db", anchor.db) / concrete, anchor).limit()

    def seismic_head(self, anchor: Anchor) -> Required:
        return Required(length := self.head(anchor), length)

    def head_limits(self, anchor: Anchor, *, in_joint: bool = False) -> HeadLimits:
        db = given("db", anchor.diameter)
        clear = (3 if in_joint else 4) * db
        return HeadLimits(fixed(D36), (2 * db).limit(), (clear + db).limit(), fixed(4200))
