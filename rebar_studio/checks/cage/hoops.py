"""The findings on a joint's sets of hoops, and on the column bars that they hold."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise, product

from rebar_studio.checks import rules as section_rules
from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.faces import is_confined_all_round
from rebar_studio.checks.cage.framing import AWAY_FROM_JOINT
from rebar_studio.checks.detailing.confining import hoop_area_findings, round_tie_findings
from rebar_studio.checks.detailing.spacing import gap_findings
from rebar_studio.checks.detailing.support import needs_support, support_findings
from rebar_studio.checks.detailing.ties import closure_findings, column_tie_findings, leg_area
from rebar_studio.checks.finding import Finding, of_part
from rebar_studio.codes import Edition
from rebar_studio.codes.terms import Limit, figure, fixed, given
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.layout import Layout, lay_out, lay_out_nameless
from rebar_studio.geometry.ties import PlacedTie, tie_path
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.columns import Column
from rebar_studio.joints.hoop_limits import gap_limit
from rebar_studio.joints.lanes import Interval
from rebar_studio.joints.members import Members
from rebar_studio.joints.stacking import PLACING_TOLERANCE, mean_spacing
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.outlines import breadth
from rebar_studio.model.pins import SetPin, TiePin
from rebar_studio.model.steel import Hoop, RoundTie
from rebar_studio.records import record, replace
from rebar_studio.text import msg

_AMOUNTS = (section_rules.HOOP_AREA_X, section_rules.HOOP_AREA_Y, section_rules.ROUND_HOOPS)  # on the mean spacing
_FOUR_BEAMS = msg("eased, since beams confine all four faces")


@record
class _Gap:
    """Between two sets, or between a set and the end of the column."""

    low: float
    high: float
    sets: tuple[TieSet, ...]

    @property
    def size(self) -> float:
        return self.high - self.low

    @property
    def ties(self) -> list[str]:
        return [tie.id for ties in self.sets for tie in ties.layout.ties]


@lru_cache(maxsize=4)
def hoop_findings(cage: Cage) -> list[Finding]:
    members, found = cage.members, _gaps(cage)
    if not found:
        return [rules.JOINT_HOOP_GAP.judge(-members.bottom, fixed(members.column.spacing, secondary=False))]
    changed = _changed_sets(cage)
    spacings = _worst_of_each(finding for gap in found[::-1] for finding in _gap_findings(cage, gap, changed))
    return [*spacings, *of_part(msg("hoops in the joint"), _worst_of_each(_amount_findings(cage, changed)))]


def core_is_confined(cage: Cage) -> bool:
    return all(finding.status != "fail" for finding in hoop_findings(cage))


@lru_cache(maxsize=4)
def _shallowest(cage: Cage) -> Interval | None:
    """The depth that four confining beams share."""
    members = cage.members
    if cage.unpinned:
        return _shallowest(cage.unpinned)
    if not is_confined_all_round(members):
        return None
    return max(beam.bottom for beam in members.beams), min(beam.top for beam in members.beams)


def _mean_spacings(cage: Cage) -> list[tuple[float, bool]]:
    """Each with whether half the amount is enough there. Outside the shallowest beam the whole amount is needed."""
    members, levels = cage.members, [ties.z for ties in cage.sets]
    whole = mean_spacing(levels, members.bottom)
    if not (members.code.seismic and (zone := _shallowest(cage))):
        return [(whole, False)]

    def mean(low: float, high: float) -> float:
        return mean_spacing([z - high for z in levels], low - high)

    rest = [(low, high) for low, high in ((members.bottom, zone[0]), (zone[1], 0.0)) if high - low > 1e-6]
    return [(mean(*zone), True), *((min(whole, mean(*part)), False) for part in rest)]


def _amount_findings(cage: Cage, changed: Mapping[TieSet, Layout]) -> Iterator[Finding]:
    """Each set counts for the mean spacing. One set as it was placed stands for all that have its ties."""
    members, placed = cage.members, (cage.unpinned or cage).sets
    inside = [layout for ties, layout in changed.items() if ties in cage.joint_sets]
    if not cage.joint_sets or any(ties not in changed for ties in cage.joint_sets):
        inside.append(next((ties for ties in placed[::-1] if ties.z <= members.bottom), placed[0]).layout)
    for layout, (spacing, halved), edition in product(dict.fromkeys(inside), _mean_spacings(cage), _editions(members)):
        found = _amounts(layout, edition, spacing / 2 if halved else spacing)
        yield from (_halved(finding, spacing) for finding in found) if halved else found
        yield from _least_legs(cage, layout, spacing)
    for layout in dict.fromkeys(layout for ties, layout in changed.items() if ties not in cage.joint_sets):
        yield from _amounts(layout, members.edition_of(layout.section), layout.section.spacing)


def _editions(members: Members) -> list[Edition]:
    """Stronger concrete needs more hoops. Unless the joint's own is given, it may yet be cast with the column's."""
    return list(dict.fromkeys([members.edition, *[members.hoop_edition(members.column)] * (members.joint.fc is None)]))


def _amounts(layout: Layout, edition: Edition, spacing: float) -> Iterator[Finding]:
    tied = needs_support(lay_out_nameless(layout.section), edition)
    return (hoop_area_findings if tied else round_tie_findings)(layout, edition, spacing)


def _halved(finding: Finding, spacing: float) -> Finding:
    """Half the hoops at their spacing are the whole amount at half that spacing."""
    measure = "; ".join(filter(None, (f"smean = {figure(spacing)}", finding.measure)))
    detail = msg("{first}; {second}", first=_FOUR_BEAMS, second=msg("half the amount is the whole at s = smean/2"))
    return replace(finding, detail=detail, measure=measure, advice=None)


def _is_restrained(cage: Cage) -> bool:
    """Such a joint needs only its column's ties."""
    return cage.members.joint_basis.seismic == "none" and _shallowest(cage) is not None


def _least_legs(cage: Cage, layout: Layout, spacing: float) -> Iterator[Finding]:
    """The hoops of a special frame are always more."""
    members = cage.members
    if members.code.needs_least_legs and not members.code.seismic and not _is_restrained(cage):
        rings = [tie for tie in layout.ties if isinstance(tie.tie, RoundTie)]
        for axis in (0, 1):
            area, names = leg_area(layout, axis)
            limit = members.edition.stirrup_area(breadth(layout.section.outline, axis), spacing)
            area += 2 * max((tie.size.area for tie in rings), default=0.0)
            yield rules.JOINT_TIE_AREA.judge(area, replace(limit, clause="", secondary=True), names)


def _gaps(cage: Cage) -> list[_Gap]:
    """Those that lie, even partly, in the joint, and those that a set moved by hand has left anywhere."""
    members, found = cage.members, [_Gap(a.z, b.z, (a, b)) for a, b in pairwise(cage.sets)]
    if not cage.unpinned or not cage.sets:
        return [gap for gap in found if gap.high > members.bottom and gap.low < 0]
    first, last, placed = cage.sets[0], cage.sets[-1], cage.unpinned.sets
    low = placed[0].z - members.column.spacing if members.below else members.bottom + members.column.cover
    high = placed[-1].z + members.above.spacing if members.above else -members.column.cover
    if first.z > placed[0].z:
        found.append(_Gap(low, first.z, (first,)))
    if last.z < placed[-1].z:
        found.append(_Gap(last.z, high, (last,)))
    return found


def _gap_findings(cage: Cage, gap: _Gap, changed: Mapping[TieSet, Layout]) -> Iterator[Finding]:
    """A crosstie that was moved may widen hx, and so lower the limit on the gaps beside its set."""
    members = cage.members
    section = members.above if members.above and gap.low >= 0 else members.column
    layouts = [lay_out_nameless(section), *(changed[ties] for ties in gap.sets if ties in changed)]
    in_joint = gap.high > members.bottom and gap.low < 0 and not _is_restrained(cage)
    limits = (_gap_limit(layout, members.hoop_edition(section), in_joint) for layout in layouts)
    limit, detail = min(limits, key=lambda it: it.value), None
    zone, eased = _shallowest(cage), members.code.confined_hoop_spacing()
    if zone and eased and eased.value > limit.value and zone[0] <= gap.low and gap.high <= zone[1]:
        limit, detail = eased, _FOUR_BEAMS
    finding = rules.JOINT_HOOP_GAP.judge(gap.size, limit, gap.ties, detail)
    yield replace(finding, at=(0.0, 0.0, (gap.low + gap.high) / 2))
    yield rules.HOOP_SHIFT.judge(gap.size, _tolerated(section.spacing), gap.ties)


@lru_cache(maxsize=64)
def _gap_limit(layout: Layout, edition: Edition, in_joint: bool) -> Limit:
    return gap_limit(layout, edition, in_joint=in_joint)


@lru_cache(maxsize=8)
def _tolerated(spacing: float) -> Limit:
    return (given("s", spacing) + PLACING_TOLERANCE).limit(secondary=False)


@lru_cache(maxsize=4)
def _changed_sets(cage: Cage) -> dict[TieSet, Layout]:
    """Those with a tie arranged or placed by hand, and those moved into the other column. Alike sets share a layout."""
    names = {pin.id.partition(".")[0] for pin in cage.members.joint.pins if isinstance(pin, TiePin)}
    before = {ties.name: ties.z for ties in (cage.unpinned or cage).sets}
    found, alike = dict[TieSet, Layout](), dict[object, Layout]()
    for ties in cage.sets:
        crossed = len(cage.members.columns) > 1 and (before.get(ties.name, 0.0) > 0) != (ties.z > 0)
        if crossed or ties.name in names:
            layout = _in_other_column(cage, ties) if crossed else _own_bars(cage, ties)
            found[ties] = alike.setdefault(_look(layout), layout)
        elif ties.relaid and not ties.is_wound:
            layout = _uncranked(cage, ties)
            found[ties] = alike.setdefault(_look(layout), layout)
    return found


def _uncranked(cage: Cage, ties: TieSet) -> Layout:
    """Round the bars as they stand in its column, like a set that is as scheduled. Cranks are judged apart."""
    layout = Layout(ties.layout.section, _column_of(cage, ties).bars, ())
    bent = (replace(it, path=tie_path(replace(it.tie, id=""), layout.bar_by_id)) for it in ties.layout.ties)
    return replace(layout, ties=tuple(bent))


def _column_of(cage: Cage, ties: TieSet) -> Column:
    columns = cage.columns
    return columns.above if columns.above and ties.layout.section != columns.own.section else columns.own


def _look(layout: Layout) -> object:
    return layout.section.id, layout.centres.round(2).tobytes(), *map(_tie_look, layout.ties)


def _tie_look(placed: PlacedTie) -> object:
    """Where a hoop closes changes nothing that is measured here."""
    return replace(placed.tie, id="", closing=None) if isinstance(placed.tie, Hoop) else replace(placed.tie, id="")


def _in_other_column(cage: Cage, ties: TieSet) -> Layout:
    """The set with the section, and the bars, that it now lies in."""
    upper = ties.z > 0
    bars = [replace(it.placed, at=it.at(ties.z)) for it in cage.columns.shafts if (it.upper if upper else it.lower)]
    return Layout(cage.members.columns[upper], tuple(bars), ties.layout.ties)


def changed_tie_findings(cage: Cage) -> list[Finding]:
    """A crosstie that was moved may leave its bars free."""
    found = list[Finding]()
    for layout in dict.fromkeys(_changed_sets(cage).values()):
        edition = cage.members.hoop_edition(layout.section)
        own = (*closure_findings(layout, edition), *column_tie_findings(layout, edition))
        found += [it for it in own if it.status != "not checked" and it.rule not in _AMOUNTS + AWAY_FROM_JOINT]
    by_hand = any(isinstance(pin, TiePin | SetPin) for pin in cage.members.joint.pins)
    return of_part(msg("ties placed by hand") if by_hand else msg("ties as arranged"), _worst_of_each(found))


def _own_bars(cage: Cage, ties: TieSet) -> Layout:
    """Without the other column's bars that end in the joint."""
    own = {bar.id for bar in _column_of(cage, ties).bars}
    return replace(ties.layout, bars=tuple(bar for bar in ties.layout.bars if bar.id in own))


def column_bar_findings(cage: Cage) -> Iterator[Finding]:
    """Where the column changes, its bars stand otherwise in the joint than in either section."""
    edition, shafts, columns = cage.members.edition, cage.columns.shafts, cage.columns
    if not (columns.below and columns.above) or all(s.lower and s.upper and not s.crank for s in shafts):
        same = [[bar.size for bar in lay_out(section).bars] for section in cage.members.columns]
        if same[0] == same[-1] and not columns.slid:
            return
    found, spaced, held = list[Finding](), dict[object, list[Finding]](), dict[object, list[Finding]]()
    for ties in cage.sets:  # many have the same bars, and these findings name no tie
        layout = ties.layout
        if (gapped := spaced.get(layout.bars)) is None:
            gapped = spaced[layout.bars] = list(gap_findings("column", gaps(layout), edition))
        found += gapped
        if ties in cage.own_sets:
            if (key := (layout.bars, *((tie.path, tie.tie.bars) for tie in layout.ties))) not in held:
                own = _own_bars(cage, ties)
                held[key] = list(support_findings(own, edition)) if needs_support(own, edition) else []
            found += held[key]
    yield from of_part(msg("column bars as placed"), _worst_of_each(found))


def _worst_of_each(findings: Iterable[Finding]) -> Iterable[Finding]:
    return {it.rule: it for it in sorted(findings, key=lambda it: -round(it.margin, 6))}.values()
