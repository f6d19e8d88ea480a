"""A roof corner, where the beam's top bars hand their force to the column's outer bars (detailing standard, 2.8.1)."""

from collections.abc import Iterator, Sequence

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.ends import Group
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.lengths import Bond, lengths_for
from rebar_studio.codes.terms import Limit, given
from rebar_studio.geometry.paths import dot
from rebar_studio.joints.cage import Cage
from rebar_studio.model.joint import AXIS, OUTWARD
from rebar_studio.records import replace
from rebar_studio.text import Message, msg


def corner_findings(cage: Cage, groups: Sequence[Group]) -> Iterator[Finding]:
    """The lap is the height over which the hooks' tails and the bars of the far face lie side by side."""
    members = cage.members
    for group in groups if members.above is None else ():
        hooks = [it.bar for it in group.bars if not it.bar.head]
        if not (group.side and group.face == "top" and hooks):
            continue
        outer = [it.placed.id for it in cage.columns.shafts if dot(it.placed.outward, OUTWARD[group.side]) < -0.5]
        if outer and sum(beam.axis == AXIS[group.side] for beam in members.beams) == 1:
            top = min(float(cage.bar_by_id[name].points[:, 2].max()) for name in outer)
            lap = max(0.0, min(min(top, bar.start[2]) - float(bar.points[-1, 2]) for bar in hooks))
            radius = min(bar.path.bends[0].radius - bar.size.radius for bar in hooks)
            detail, working = _against_class_b(cage, group, radius)
            note = rules.ROOF_CORNER.note(given("ls", lap).limit(secondary=False), (*group.names, *outer), detail)
            yield replace(note, part=group.title, at=group.worst.tip, measure=working)


def _against_class_b(cage: Cage, group: Group, radius: float) -> tuple[Message, str]:
    """By the simplified method, for the largest of the bars."""
    worst = max(group.bars, key=lambda it: it.anchor.db)
    cover, gap = (min(it.anchor.side_cover for it in group.bars), min(it.anchor.pitch for it in group.bars))
    size, cover = worst.bar.size, max(cover, 0.0)
    spacing = max(gap - size.diameter, 0.0)
    bond = Bond(size=size, bundle=worst.anchor.bundle, cover=cover, side_cover=cover, spacing=spacing, least_ties=True)
    lap = lengths_for(cage.members.embedded(group.section)).lap(bond, "B", "simplified")
    if not isinstance(lap, Limit):
        return msg("inside bend radius {radius} cm; {reason}", radius=radius, reason=lap.reason), ""
    detail = msg("inside bend radius {radius} cm; a class B lap is {lap} cm", radius=radius, lap=round(lap.value, 1))
    return detail, f"ls,B = {lap.formula}"
