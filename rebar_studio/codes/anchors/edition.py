"""What every edition answers about a bar that ends in a standard hook or a head. Lengths are cm.

    anchors = anchors_for(basis)
    anchors.hook(Anchor(db=2.54, side_cover=7, tail_cover=5))    # any conditions
    anchors.table_hook(2.54, "tied")                             # a case of the published tables
    anchors.required(anchor)                                     # in a joint, at the project's seismic level

A hook's length runs to the outside of its bend, and a head's to its bearing face. Neither counts in compression.
"""

import math
from abc import ABC, abstractmethod
from typing import ClassVar, Literal

from rebar_studio.codes.common import BUNDLE_FACTORS, code_name
from rebar_studio.codes.terms import Limit, Term, fixed, given, greatest, least, root
from rebar_studio.model.bars import D36
from rebar_studio.model.materials import Basis
from rebar_studio.records import record
from rebar_studio.text import Message, msg

HookCase = Literal["general", "tied", "seismic"]


@record
class Anchor:
    """The conditions of a hooked or headed bar. Each default is the one that earns nothing."""

    db: float  # of one bar
    headed: bool = False
    bundle: int = 1  # bars in its bundle
    side_cover: float = 0.0  # square to the plane of the hook
    tail_cover: float = 0.0  # beyond the tail of a 90° hook; infinite for a 180° hook
    in_core: bool = False  # it ends inside a column's core (401-112)
    pitch: float = 0.0  # centre to centre, to the nearest bar that ends with it (401-112)
    tie_share: float = 0.0  # Ath/Ahs, or Att/Ahs (401-112)
    close_ties: bool = False  # ties at 3 db or less enclose the hook (the older editions)
    excess: float = 1.0  # As required / As provided

    @property
    def diameter(self) -> float:
        """Of the bundle as one bar, for the conditions on cover and pitch."""
        return self.db * math.sqrt(self.bundle)


def table_anchor(db: float, *, tied: bool, headed: bool = False) -> Anchor:
    """As in the published tables: well covered inside a column's core, with or without confining ties."""
    return Anchor(db=db, headed=headed, side_cover=6.5, tail_cover=5, in_core=True, tie_share=tied, close_ties=tied)


@record
class Required:
    """The two differ only where the sources disagree."""

    least: Limit  # it fails below this
    needed: Limit  # and passes from this


@record
class HeadLimits:
    """The conditions under which the length of a head holds. It never holds in lightweight concrete."""

    diameter: Limit  # the greatest
    cover: Limit  # the least, clear to the bar
    pitch: Limit  # the least, centre to centre
    fy: Limit | None = None  # the greatest


@record
class CloseTies:
    """Those that earn a hook the older editions' 0.8, and that it must have at a thinly covered end of a member."""

    spacing: Limit  # the greatest
    first: Limit | None  # how far the first may lie from the outside of the bend


class Anchors(ABC):
    """An edition, applied to a bar's steel and to the concrete round it. What it does not have gives None."""

    has_seismic_rules: ClassVar[bool] = True
    from_hoop: ClassVar[bool] = False  # a seismic length starts at the outside of the hoop, not at the column's face
    heads_need_tests: ClassVar[bool] = False
    ties_by_area: ClassVar[bool] = False  # ties count by Ath or Att, for heads and in a seismic joint too
    _seismic_source: ClassVar[tuple[str, bool]] = ("", True)  # the clause, and whether it is secondary

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.seismic = basis.seismic == "special" and self.has_seismic_rules

    @abstractmethod
    def cover_factor(self, anchor: Anchor) -> Limit:
        """ψo, or the 0.7 of the older editions."""

    @abstractmethod
    def tie_factor(self, anchor: Anchor) -> Limit:
        """ψr or ψp, or the 0.8 of the older editions."""

    @abstractmethod
    def hook(self, anchor: Anchor) -> Limit:
        """ldh, by the general chapter."""

    def head(self, anchor: Anchor) -> Limit | None:
        """ldt, by the general chapter. None where the edition leaves it wholly to tests."""
        return None

    def seismic_hook(self, anchor: Anchor) -> Limit | None:
        """ldh in the joint of a special frame, whatever the seismic level of the basis."""
        term, (clause, secondary) = self._seismic_hook(anchor), self._seismic_source
        return term.limit(clause, secondary=secondary or self.basis.coating != "none") if term else None

    def seismic_head(self, anchor: Anchor) -> Required | None:
        """ldt in the joint of a special frame, whatever the seismic level of the basis."""
        return None

    def seismic_straight(self, anchor: Anchor, *, top: bool, in_core: float | None = None) -> Limit | None:
        """A straight bar in such a joint. Of its length only `in_core` lies in the core; None if all of it does."""
        if (hook := self._seismic_hook(anchor)) is None:
            return None
        length = (3.25 if top else 2.5) * hook.named("ldh")
        if in_core is not None and in_core < length.value:
            inside = given("lc", in_core)
            length = inside + 1.6 * (length - inside)
        return length.limit()

    def table_hook(self, db: float, case: HookCase) -> Limit | None:
        """`general` has the factor for cover, `tied` that for ties too, and `seismic` is the joint's own length."""
        anchor = table_anchor(db, tied=case != "general")
        return self.seismic_hook(anchor) if case == "seismic" else self.hook(anchor)

    def required(self, anchor: Anchor) -> Required | None:
        """Of a hook or head in a joint, at the seismic level of the basis."""
        if anchor.headed and self.seismic:
            return self.seismic_head(anchor)
        length = (
            self.head(anchor) if anchor.headed else self.seismic_hook(anchor) if self.seismic else self.hook(anchor)
        )
        return Required(length, length) if length else None

    def classed(self, anchor: Anchor) -> Anchor:
        """One that is `required` the same. The more bars that share it, the less is worked out."""
        return anchor

    def head_limits(self, anchor: Anchor, *, in_joint: bool = False) -> HeadLimits | None:
        return None

    def head_relief(self, anchor: Anchor, *, column: bool) -> tuple[Limit, HeadLimits] | None:
        """A greater length, and the easier limits that it earns for a head inside a confined core."""
        return None

    def tie_reach(self, anchor: Anchor) -> float | None:
        """How far from the bar a parallel tie counts toward Ath or Att. None where ties count by their spacing."""
        return None

    def tie_area(self, anchor: Anchor, steel: float) -> Limit | None:
        """The Ath or Att that confines bars whose area is `steel`."""
        return None

    def tie_spacing(self, anchor: Anchor) -> Limit | None:
        """The greatest spacing of the ties that count toward Ath."""
        return None

    @abstractmethod
    def close_ties(self, anchor: Anchor) -> CloseTies: ...

    def thin_cover(self) -> Limit:
        """At a member's end, a hook with less than this at its side and on top needs those, to no gain."""
        return fixed(6.5)

    def far_side_shortfall(self, db: float) -> Limit | None:
        """2.10.4 of the standard gives no figure. This leaves room for two tails in the way, each with its gap."""
        return (4 * given("db", db)).limit() if self.seismic else None

    def rise_above_heads(self, depth: float) -> Limit | None:
        """How far a column of this depth must rise above headed top bars."""
        return None

    def cautions(self, anchor: Anchor, *, seismic: bool = False) -> list[Message]:
        """What to say beside a length that was worked out for this bar, outside the range of its formula."""
        found = []
        if not anchor.headed:
            if seismic and self.has_seismic_rules and anchor.db > D36:
                found.append(msg("the length of a hook in a seismic joint is given only up to D36"))
            return found
        if self.heads_need_tests:
            found.append(msg("{code} accepts a head only on the evidence of tests", code=code_name(self.basis.code)))
        if limits := self.head_limits(anchor):
            if anchor.db > limits.diameter.value:
                found.append(msg("heads are allowed only up to D36"))
            if self.basis.lightweight:
                found.append(msg("heads are allowed only in normal-weight concrete"))
            if limits.fy and self.basis.fy > limits.fy.value:
                found.append(msg("the length of a head is given only up to fy {fy}", fy=limits.fy.value))
        return found

    def _seismic_hook(self, anchor: Anchor) -> Term | None:
        return None

    @property
    def _fy(self) -> Term:
        return given("fy", self.basis.fy)

    @property
    def _root(self) -> Term:
        """No length gains from a root above 26.5 (401-100, 5.2.2)."""
        plain = root(given("f'c", self.basis.fc))
        return plain if plain.value <= 26.5 else least(plain, 26.5).named("√f'c")

    @property
    def _coating(self) -> Term:
        return given("ψe", 1.2 if self.basis.coating == "epoxy" else 1.0)

    def _floored(self, length: Term, anchor: Anchor, *, seismic: bool = False) -> Term:
        """With the floors of every hook and head, and the increase for a bundle."""
        times, floor = (10, 19) if seismic and self.basis.lightweight else (8, 15)
        single = greatest(length, times * given("db", anchor.db), floor)
        return given("kb", BUNDLE_FACTORS[anchor.bundle]) * single if anchor.bundle in BUNDLE_FACTORS else single
