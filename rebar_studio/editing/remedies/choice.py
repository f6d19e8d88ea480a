"""Which changes to try on a joint, and in what order. Those that answer its causes come first."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from rebar_studio.arranging.causes import causes_of
from rebar_studio.arranging.faults import beam_of, faults_of
from rebar_studio.arranging.meeting import Kind
from rebar_studio.checks.finding import Finding
from rebar_studio.editing.remedies.beams import HOLDING, added_steel, beam_edits, like_stirrups
from rebar_studio.editing.remedies.columns import column_edits
from rebar_studio.editing.remedies.edit import Edit, Measure
from rebar_studio.editing.remedies.suiting import suited_beams
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import has_end
from rebar_studio.model.joint import AXIS, Joint, Side
from rebar_studio.model.pins import BarPin, SetPin, TiePin
from rebar_studio.model.project import Project
from rebar_studio.text import msg

_ANSWERS: dict[Kind, tuple[Measure, ...]] = {  # the likeliest first
    "pinned": ("release",),
    "lanes": ("slide", "layer", "larger-bars", "bundles", "shifted", "wider", "larger-column-bars", "larger-column"),
    "stack": ("slide", "larger-bars", "bundles", "deeper", "wider", "larger-column"),
    "column-bars": ("matched", "continued", "slide", "larger-column-bars", "larger-column"),
    "tie-hooks": ("slide", "matched", "continued", "larger-column-bars", "larger-column"),
    "side-bars": ("slide", "shifted", "wider", "larger-column"),
    "tails": ("ends", "slide", "larger-column", "deeper", "bundles", "larger-bars"),
    "nesting": ("ends", "slide", "larger-column", "bundles", "deeper", "larger-bars"),
    "crossing": ("ends", "slide", "larger-column", "deeper", "shifted", "larger-bars"),
    "hooks-ties": ("ends", "slide", "larger-column", "larger-bars", "bundles"),
    "heads": ("ends", "slide", "larger-bars", "larger-column", "bundles", "layer"),
    "column-ends": ("ends", "matched", "continued", "slide", "larger-column-bars", "larger-column", "deeper"),
    "other": ("slide", "ends", "larger-bars", "larger-column"),
}
_IN_BEAMS: dict[str, tuple[Measure, ...]] = {  # by rule
    **dict.fromkeys(("clear-gap", "layer-gap", "layers-in-line", "tie-overlap"), _ANSWERS["lanes"]),
    **dict.fromkeys(HOLDING, ("stirrups", "slide", "larger-bars")),
    "crack-pitch": ("outer-bar", "slide", "shifted"),
    "side-bar-pitch": ("side-bars", "suited-place", "suited-width", "slide", "shifted"),
}
_IN_JOINT: dict[str, tuple[Measure, ...]] = {
    **dict.fromkeys((*HOLDING, "joint-hoop-spacing"), ("matched", "crossties", "slide")),
    **dict.fromkeys(("heads-at-roof", "head-pitch", "head-cover", "head-bar-size", "head-grade"), ("ends",)),
    **dict.fromkeys(("joint-shear", "strong-column", "column-depth"), ("larger-column",)),
    "clear-gap": ("matched", "continued", "slide", "larger-column-bars", "larger-column"),
    **dict.fromkeys(("crank-slope", "crank-step", "crank-ties"), ("continued", "matched")),
    "anchorage": ("ends", "larger-column", "deeper"),
    "compression-anchorage": ("ends", "deeper"),
}
_FIRST: tuple[Measure, ...] = ("release", "like-stirrups")
_OTHERWISE: tuple[Measure, ...] = ("matched", "slide", "ends", "larger-column")
LIGHTEST_FIRST: tuple[Measure, ...] = (
    "release", "slide", "like-stirrups", "side-bars", "stirrups", "crossties", "outer-bar", "ends", "layer",
    "larger-bars", "bundles", "larger-column-bars", "matched", "shifted", "suited-place", "wider", "suited-width",
    "deeper", "continued", "larger-column",
)  # fmt: skip


@dataclass(frozen=True)
class _Trouble:
    weight: int
    answers: tuple[Measure, ...]
    sides: Collection[Side]
    finding: Finding | None = None


def _troubles(cage: Cage) -> Iterator[_Trouble]:
    """A clash weighs more than another failure."""
    yield from (_Trouble(3 * len(it.clashes), _ANSWERS[it.kind], sorted(it.sides)) for it in causes_of(cage))
    for finding in faults_of(cage.members).arising:
        if beam := beam_of(cage.members, finding):
            yield _Trouble(1, _IN_BEAMS.get(finding.rule.id, ("slide",)), [beam.side], finding)
        else:
            yield _Trouble(1, _IN_JOINT.get(finding.rule.id, _OTHERWISE), [])


def edits_for(project: Project, joint: Joint, cage: Cage) -> list[Edit]:
    """The mildest form of each measure comes before a stronger form of one that is as likely.

    While there are clashes, even a measure that answers none of their causes may make room, so it comes last.
    Pins are released first, since one may be behind any trouble, however far from it. So may unlike stirrups, which
    come next.
    """
    troubles = list(_troubles(cage))
    lacks = [(side, it.finding) for it in troubles if it.finding for side in it.sides]
    edits = [*_joint_edits(project, joint, cage), *column_edits(project, joint), *added_steel(project, joint, lacks)]
    edits += [*suited_beams(project, joint, lacks), *like_stirrups(project, joint)]
    for sides in _beam_groups(joint, troubles):
        edits += beam_edits(project, joint, sides)
    seen, merits = Counter[Measure](), {}
    for edit in {(edit.measure, edit.lines): edit for edit in edits}.values():
        seen[edit.measure] += 1
        if edit.measure in _FIRST:
            merits[edit] = -math.inf, _FIRST.index(edit.measure), seen[edit.measure]
        elif (promise := _promise(edit.measure, troubles)) or (cage.clashes and edit.measure != "crossties"):
            merits[edit] = -promise / seen[edit.measure] ** 1.5, seen[edit.measure], LIGHTEST_FIRST.index(edit.measure)
    return sorted(merits, key=merits.__getitem__)


def _promise(measure: Measure, troubles: Sequence[_Trouble]) -> float:
    return sum(it.weight / (2 + it.answers.index(measure)) for it in troubles if measure in it.answers)


def _beam_groups(joint: Joint, troubles: Sequence[_Trouble]) -> list[list[Side]]:
    """The beams of each direction that is in trouble, and then those of both."""
    counts = Counter(AXIS[side] for it in troubles for side in it.sides for _ in range(it.weight))
    axes = [axis for axis, _ in counts.most_common()] or sorted({AXIS[side] for side in joint.beams})
    groups = [[side for side in joint.beams if AXIS[side] == axis] for axis in axes]
    return groups + [list(joint.beams)] * (len(groups) > 1)


def _joint_edits(project: Project, joint: Joint, cage: Cage) -> Iterator[Edit]:
    """Steel that the user added is part of the design, so it stays."""
    moved = [it for it in joint.pins if isinstance(it, BarPin) or (isinstance(it, SetPin | TiePin) and not it.added)]
    clashing = {own for it in cage.clashes for name in (it.first, it.second) for own in (name, name.partition(".")[0])}
    for pins in filter(None, ([it for it in moved if it.id in clashing], moved)):
        line = msg("No longer pinned: {names}", names=tuple(it.id for it in pins))
        freed = replace(joint, pins=tuple(it for it in joint.pins if it not in pins))
        yield Edit("release", msg("Release pinned steel"), (line,), project.with_items(freed))
    if not joint.slide_column_bars:
        line = msg("Bars between the corners may slide up to 5 cm along their faces")
        yield Edit(
            "slide", msg("Slide column bars"), (line,), project.with_items(replace(joint, slide_column_bars=True))
        )
    if any(map(has_end, cage.bars)):
        if joint.anchorage == "hook":
            title, line = msg("Heads for hooks"), msg("Every bar that ends in the joint has a head")
        else:
            title, line = msg("Hooks for heads"), msg("Every bar that ends in the joint has a hook")
        switched = replace(joint, anchorage="head" if joint.anchorage == "hook" else "hook")
        yield Edit("ends", title, (line,), project.with_items(switched))
