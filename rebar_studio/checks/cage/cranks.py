"""Column bars that are cranked in a joint (detailing standard, 2.6.2)."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.enclosing import leg_area_of
from rebar_studio.checks.finding import Finding
from rebar_studio.codes.terms import figure
from rebar_studio.geometry.paths import dot, unit
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.columns import Shaft
from rebar_studio.joints.members import Members
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.joint import AXIS, OUTWARD, SIDES, SIGN, Side
from rebar_studio.model.outlines import extent
from rebar_studio.model.steel import RoundTie
from rebar_studio.records import replace
from rebar_studio.text import msg

_SLIGHT = 1.0  # cm; our own limit, since so small an offset is sprung and not bent
_REACH = 15.0  # cm from a bend
_BENDS = (msg("lower bend"), msg("upper bend"))


def crank_findings(cage: Cage) -> Iterator[Finding]:
    if not (cranked := [shaft for shaft in cage.columns.shafts if abs(shaft.crank) > _SLIGHT]):
        return
    names = [shaft.placed.id for shaft in cranked]
    yield rules.CRANK_SLOPE.judge(max(map(_slope, cranked)), cage.members.code.crank_slope(), names)
    yield _step(cage.members, cranked)
    found = [it for side, bend in product(SIDES, (0, 1)) for it in _thrust(cage, cranked, side, bend)]
    yield min(found, key=lambda finding: round(finding.margin, 6))


def _slope(shaft: Shaft) -> float:
    return math.tan(abs(shaft.line.path.bends[0].sweep))


def _step(members: Members, cranked: Sequence[Shaft]) -> Finding:
    """A step of just the limit is already too much."""
    limit, steps = members.code.crank_step(), dict[str, float]()
    for shaft in cranked:
        faces = [side for side, way in OUTWARD.items() if dot(shaft.placed.outward, way) > 0.5]
        steps[shaft.placed.id] = max((_face_step(members, side) for side in faces), default=0.0)
    if over := [name for name, step in steps.items() if step > limit.value - 1e-6]:
        detail = msg("from this step on, the bars must be stopped and dowelled")
        return replace(rules.CRANK_STEP.judge(max(steps.values()), limit, over, detail), status="fail")
    return rules.CRANK_STEP.judge(max(steps.values()), limit, steps)


def _face_step(members: Members, side: Side) -> float:
    below, above = (extent(column.outline, AXIS[side])[SIGN[side] > 0] for column in members.columns)
    return abs(below - above)


def _thrust(cage: Cage, cranked: Sequence[Shaft], side: Side, bend: int) -> Iterator[Finding]:
    """Of all the bars that lean away from one face, against the legs square to it that are near every such bend."""
    members, way = cage.members, -OUTWARD[side]
    if not (leaning := [shaft for shaft in cranked if dot(unit(shaft.crank), way) > 1e-6]):
        return
    steel = sum(shaft.placed.size.area for shaft in leaning)
    slope = sum(it.placed.size.area * _slope(it) * dot(unit(it.crank), way) for it in leaning) / steel
    fy = max(members.edition_of(column).basis.fy for column in members.columns)
    fyt = min(members.edition_of(column).confining_fyt.value for column in members.columns)
    levels = [shaft.line.path.bends[bend].at(0.5).imag for shaft in leaning]
    near = ([ties for ties in cage.sets if abs(ties.z - level) <= _REACH + 1e-6] for level in levels)
    area, count = min((sum(_legs(ties, side) for ties in sets), len(sets)) for sets in near)
    names, limit = (shaft.placed.id for shaft in leaning), members.code.crank_ties(steel, slope, fy, fyt)
    detail = msg("at the {bend}; support by the floor is not counted", bend=_BENDS[bend])
    finding = replace(rules.CRANK_TIES.judge(area, limit, names, detail), at=(0.0, 0.0, levels[0]))
    each = area / count if area else _legs(cage.sets[0], side)
    if finding.status != "pass" and each:
        more = math.ceil((limit.value - area) / each)
        finding = replace(finding, advice=msg("{count} more sets within 15 cm of the bend would meet it", count=more))
    yield replace(finding, measure=f"{count} × {figure(each)} = {figure(area)}")


def _legs(ties: TieSet, side: Side) -> float:
    """A circular hoop is cut twice by any diameter."""
    rings = [tie.size.area for tie in ties.layout.ties if isinstance(tie.tie, RoundTie)]
    return leg_area_of(ties, 1 - AXIS[side]) + 2 * max(rings, default=0.0)
