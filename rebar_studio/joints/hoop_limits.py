"""How far apart the sets in and next to a joint may lie. Placement aims at the limits that the checks judge by."""

from functools import lru_cache

from rebar_studio.codes import Edition
from rebar_studio.codes.joints import joint_code_for
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.clearances import bundles_in
from rebar_studio.geometry.layout import Layout, lay_out_nameless
from rebar_studio.geometry.support import greatest_hx
from rebar_studio.joints.members import Members
from rebar_studio.model.bars import D32
from rebar_studio.model.section import Section


@lru_cache(maxsize=128)
def column_limits(layout: Layout, edition: Edition) -> tuple[Limit, Limit | None]:
    """On the spacing of any column's ties, and of the hoops at its ends in a seismic frame."""
    db, dt = min(bar.size.diameter for bar in layout.bars), min(tie.size.diameter for tie in layout.ties)
    large = any(not it.is_single and it.first.size.diameter > D32 for it in bundles_in(layout))
    side = layout.shape.least_width
    return edition.tie_spacing(db, dt, side, large), edition.hoop_spacing(db, side, greatest_hx(layout, side), dt)


def gap_limit(layout: Layout, edition: Edition, *, in_joint: bool = True) -> Limit:
    own = joint_code_for(edition.basis).tie_spacing() if in_joint else None
    ties, hoops = column_limits(layout, edition)
    return min(filter(None, (hoops, ties, own)), key=lambda limit: limit.value)


def first_hoop(members: Members, column: Section) -> Limit:
    return members.code.first_hoop(*column_limits(lay_out_nameless(column), members.hoop_edition(column)))


def first_hoop_start(members: Members, lowest_steel: float) -> float:
    """The level from which the first set of the column below is measured."""
    return members.bottom if members.code.moderate else lowest_steel
