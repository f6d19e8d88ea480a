"""Where the beam bars pass the column's: inside its core, side by side, and far enough through it."""

from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import compress

import shapely

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.ends import core_of
from rebar_studio.checks.detailing.spacing import gap_findings
from rebar_studio.checks.finding import Finding, of_part
from rebar_studio.codes.joints import JointCode, joint_code_for
from rebar_studio.codes.terms import Limit, fixed
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.columns import Columns
from rebar_studio.records import replace
from rebar_studio.text import msg

_DIRECTIONS = (msg("east-west bars"), msg("north-south bars"))
_FLANGE_BESIDE_CORE = replace(
    rules.INSIDE_CORE, title=msg("Flange bars that pass beside the column's core"), missed="warning"
)


def core_findings(cage: Cage) -> Iterator[Finding]:
    """Column bars stand inside the hoops, and beam bars pass inside the column's outermost bars."""
    core, top = core_of(cage), (cage.own_sets or cage.sets)[-1]
    at = top.layout.centres
    outside = [bar.id for bar in compress(top.layout.bars, ~shapely.intersects_xy(core, at.real, at.imag))]
    beside = [(placed, bar) for placed in cage.beams for bar in placed.layout.bars if _beside_core(cage, placed, bar)]
    flange = {bar.id for placed, bar in beside if placed.beam.in_flange(bar.at.real)}
    flange -= {bar.id for placed, bar in beside if not placed.beam.in_flange(bar.at.real)}
    outside += [bar.id for _, bar in beside if bar.id not in flange]
    yield rules.INSIDE_CORE.judge(len(set(outside)), fixed(0), outside)
    if flange:
        yield _FLANGE_BESIDE_CORE.judge(len(flange), fixed(0), sorted(flange), msg("they anchor nothing in the joint"))


def _beside_core(cage: Cage, placed: PlacedBeam, bar: PlacedBar) -> bool:
    if bar.role == "side":
        return False
    at = bar.at + placed.beam.centre
    low, high = _outermost(cage.columns, 1 - placed.beam.axis, at.imag)
    return not low <= at.real <= high


@lru_cache(maxsize=32)
def _outermost(columns: Columns, axis: int, z: float) -> tuple[float, float]:
    across = [xy(shaft.at(z))[axis] for shaft in columns.shafts]
    return min(across), max(across)


def opposite_bar_findings(cage: Cage, axes: Container[int] = (0, 1)) -> Iterator[Finding]:
    """Inside the joint, the bars of two opposite beams lie side by side."""
    members = cage.members
    for axis, direction in enumerate(_DIRECTIONS):
        pair = [placed for placed in cage.beams if placed.beam.axis == axis]
        if len(pair) < 2 or axis not in axes:
            continue
        bars = {
            bar.id: replace(bar, at=bar.at + placed.beam.centre)
            for placed in pair
            for bar in placed.layout.bars
            if bar.role != "side"
        }
        together = Layout(pair[0].beam.section, tuple(bars.values()), ())
        yield from of_part(direction, gap_findings("beam", gaps(together), members.edition))
        yield from of_part(direction, _column_depth(cage, pair))


def _column_depth(cage: Cage, pair: Sequence[PlacedBeam]) -> Iterator[Finding]:
    """Along each bar that runs through. In a round column that is the chord of its lane."""
    members, placed, axis = cage.members, pair[0], pair[0].beam.axis
    depth, found, code = max(it.beam.depth for it in pair), [], joint_code_for(members.embedded(placed.beam.section))
    for bar in (placed.layout.bar_by_id[name] for name in sorted(placed.through)):
        lane = (bar.at + placed.beam.centre).real
        limit = _least_depth(code, bar.size.diameter * cage.bundle_sizes[bar.id] ** 0.5, depth)
        if limit and not (placed.beam.in_flange(bar.at.real) and _beside_core(cage, placed, bar)):
            found.append((bar.id, members.reach(axis, 1, lane) + members.reach(axis, -1, lane), limit))
    if found:
        _, size, limit = min(found, key=lambda it: round(it[1] - it[2].value, 6))
        short = [name for name, own, needed in found if not rules.COLUMN_DEPTH.meets(own, needed)]
        yield rules.COLUMN_DEPTH.judge(size, limit, short or [name for name, _, _ in found])


@lru_cache(maxsize=32)
def _least_depth(code: JointCode, db: float, beam_depth: float) -> Limit | None:
    return code.column_depth(db, beam_depth)
