"""A section at its laps: the lap partners as they are drawn, or else where they would be laid."""

from collections.abc import Iterable, Mapping

from rebar_studio.checks.detailing.spacing import gap_limit
from rebar_studio.checks.lengths import rules
from rebar_studio.codes import Edition
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.bond import has_partner, main_bundles, nearest_gaps, with_partners
from rebar_studio.geometry.clearances import Gap
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.demands import Splice
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Lap
from rebar_studio.records import record
from rebar_studio.text import Message, msg


@record
class Lapping:
    layout: Layout
    assumed: Mapping[str, Lap]  # how the partners that are not drawn lie, by the role of their bars

    def words(self, role: str) -> Message:
        if role not in self.assumed:
            return msg("lap partners as drawn")
        if self.assumed[role] == "inward":
            return msg("lap partners taken to lie inward")
        return msg("lap partners taken to lie beside the bars, for want of room inward")


def splice_of(section: Section, role: str) -> Splice | None:
    """The section's splice, if it concerns the bars of this role."""
    splice = section.splice
    return splice if splice and (section.member == "column" or splice.bars in ("all", role)) else None


def lap_of(section: Section, role: str) -> Splice | None:
    splice = splice_of(section, role)
    return splice if splice and splice.kind == "lap" else None


def other_size(splice: Splice | None) -> BarSize | None:
    return bar_size(splice.other_size) if splice and splice.other_size else None


def lapping_of(layout: Layout, edition: Edition) -> Lapping:
    """Inward, unless that leaves too narrow a gap and beside the bars leaves a wider one."""
    roles = [role for role in dict.fromkeys(it.first.role for it in main_bundles(layout)) if not _drawn(layout, role)]
    inward = _laid(layout, dict.fromkeys(roles, "inward"))
    if not (tight := {role: margin for role, margin in _margins(inward, edition).items() if margin < -1e-6}):
        return inward
    beside = _laid(layout, {role: "beside" if role in tight else "inward" for role in roles})
    wider = {
        role for role, margin in _margins(beside, edition).items() if role in tight and margin > tight[role] + 1e-6
    }
    if wider == set(tight):
        return beside
    return _laid(layout, {role: "beside" if role in wider else "inward" for role in roles}) if wider else inward


def partner_gaps(lapping: Lapping, found: Iterable[Gap], edition: Edition) -> dict[str, list[tuple[Gap, Limit]]]:
    """Those beside the bars whose partners are assumed, by role, each with its limit."""
    by_role: dict[str, list[tuple[Gap, Limit]]] = {role: [] for role in lapping.assumed}
    for gap in found:
        for role in {gap.bundles[0].first.role, gap.bundles[1].first.role} & by_role.keys():
            by_role[role].append((gap, gap_limit(lapping.layout.section.member, gap, edition)[1]))
    return by_role


def _margins(lapping: Lapping, edition: Edition) -> dict[str, float]:
    return {
        role: min([rules.LAP_GAP.margin(gap.value, limit) for gap, limit in own], default=0.0)
        for role, own in partner_gaps(lapping, nearest_gaps(lapping.layout), edition).items()
    }


def _drawn(layout: Layout, role: str) -> bool:
    """Whether the drawing has partners for as many of these bars as are lapped at one place."""
    bundles = [bundle for bundle in main_bundles(layout) if bundle.first.role == role]
    drawn, splice = sum(map(has_partner, bundles)), lap_of(layout.section, role)
    if drawn in (0, len(bundles)) or splice is None:
        return drawn > 0
    return 100 * drawn / sum(bundle.count for bundle in bundles) >= splice.share - 1


def _laid(layout: Layout, lies: Mapping[str, Lap]) -> Lapping:
    bundles = main_bundles(layout)
    for role, lie in lies.items():
        own = {bundle.first.id for bundle in bundles if bundle.first.role == role}
        layout = with_partners(layout, own, lie, other_size(lap_of(layout.section, role)))
    return Lapping(layout, lies)
