"""Sets of hoops up a column and of stirrups along a beam. Their hooks change place from set to set."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import cycle

from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import Layout, closed_at, closings, tie_up
from rebar_studio.geometry.paths import dot, unit
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import PlacedTie, tie_path
from rebar_studio.joints.bars import Bar, Role, level_frame
from rebar_studio.joints.columns import Column, Columns, Shaft
from rebar_studio.joints.hoop_limits import gap_limit
from rebar_studio.joints.lanes import SAME, Interval
from rebar_studio.joints.members import Members
from rebar_studio.joints.stacking import PLACING_TOLERANCE
from rebar_studio.model.arrangement import LaidTie
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie, Hoop, RoundTie, Tie, cap_ties
from rebar_studio.records import cached_property, replace, unique
from rebar_studio.text import msg

_EASE = 0.08  # cm by which a hoop lags a cranked corner bar, since the bars between the corners bend less


@unique
class TieSet:
    """The ties at one level of an upright member, with its bars as they stand there."""

    z: float
    layout: Layout
    name: str = ""
    relaid: bool = False  # its ties, or the bars that they hold, lie otherwise than in the section
    follows: bool = False  # it is bent round the bars of the joint's own column, as they stand at its level

    @property
    def is_wound(self) -> bool:
        """True where it stands for one turn of a spiral."""
        return any(tie.tie.kind == "spiral" for tie in self.layout.ties)

    @cached_property
    def bars(self) -> list[Bar]:
        closed: Role = "hoop" if self.layout.section.member == "column" else "stirrup"
        roles: dict[bool, Role] = {True: "crosstie", False: closed}
        return [
            Bar(tie.id, roles[isinstance(tie.tie, Crosstie)], tie.size, tie.path, level_frame(self.level_of(tie)))
            for tie in self.layout.ties
        ]

    def level_of(self, tie: PlacedTie) -> float:
        return self.z + tie.tier * self.layout.tier_height


def alternatives(section: Section, bars: Sequence[PlacedBar], ties: Sequence[Tie], slab: int = 0) -> list[Layout]:
    """Two sets to use in turn. Crossties turn end for end, and each hoop closes at another corner.

    A spiral becomes circular hoops, since beam bars cannot be threaded through it (detailing standard, 2.6.4).
    Where a beam has a `slab` on one side only, every cap tie has its 90° hook on that side.
    """
    _require_closed(section, ties)
    untied = Layout(section, tuple(bars), ())
    turns: list[list[Tie]] = []
    for tie in ties:
        if isinstance(tie, Hoop):
            turns.append(_two_closings(tie, untied))
        elif isinstance(tie, RoundTie):
            half = len(tie.bars) // 2
            turns.append([RoundTie(tie.id, tie.size, names) for names in (tie.bars, tie.bars[half:] + tie.bars[:half])])
        elif slab and isinstance(tie, Crosstie) and tie in cap_ties(ties):
            turns.append([_under_slab(tie, untied, slab)] * 2)
        else:
            turns.append([tie, _end_for_end(tie, untied) if isinstance(tie, Crosstie) else tie])
    first, second = ([pair[n] for pair in turns] for n in (0, 1))
    return [layout := tie_up(section, bars, first), layout if second == first else tie_up(section, bars, second)]


def column_alternatives(column: Column) -> list[Layout]:
    return [Layout(column.section, it.bars, it.ties) for it in nameless_alternatives(column)]


def nameless_alternatives(column: Column) -> list[Layout]:
    """The very same layouts for columns that are alike, so that what is known of them is shared."""
    _require_closed(column.section, column.ties)
    return _shared_alternatives(column.section.anonymous(), column.bars, column.ties)


_shared_alternatives = lru_cache(maxsize=32)(alternatives)


def _require_closed(section: Section, ties: Sequence[Tie]) -> None:
    if all(isinstance(tie, Crosstie) for tie in ties):
        raise InputError(msg("The section has no hoop or stirrup")).at(section.title)


def _two_closings(hoop: Hoop, untied: Layout) -> list[Tie]:
    """Its own, if it has one, and then those whose hooks run through the fewest bars."""
    by_id, member = untied.bar_by_id, untied.section.member
    options = sorted(closings(hoop, by_id), key=lambda corner: corner != hoop.closing)
    if member == "column":  # the second choice is the opposite corner
        start = by_id[hoop.closing or hoop.bars[0]].at
        options[1:] = sorted(options[1:], key=lambda corner: -abs(by_id[corner].at - start))

    tried: dict[str, int] = {}

    def harm(corner: str) -> int:
        if corner not in tried:
            closed = closed_at(hoop, corner)
            tried[corner] = untied.overlap_count(PlacedTie(closed, tie_path(closed, by_id)))
        return tried[corner]

    def best(among: Sequence[str]) -> str:
        return next((it for it in among if not harm(it)), None) or min(among, key=harm)

    first = options[0] if options[0] == hoop.closing else best(options)
    second = best([it for it in options if it != first])
    # Nothing asks stirrups to alternate.
    return [
        closed_at(hoop, first),
        closed_at(hoop, first if member == "beam" and harm(second) > harm(first) else second),
    ]


def _under_slab(cap: Crosstie, untied: Layout, slab: int) -> Crosstie:
    """Under a flange it stays as it was drawn, since the section already shows which side that is."""
    if 90 not in cap.hooks or isinstance(untied.section.outline, Tee):
        return cap
    weak, other = (untied.bar_by_id[name].at.real for name in cap.bars[:: 1 if cap.hooks[0] == 90 else -1])
    return cap if slab * (weak - other) > 0 else cap.end_for_end()


def _end_for_end(tie: Crosstie, untied: Layout) -> Crosstie:
    """Where its 90° tail would then stand out into the cover, it changes sides, or else gets two 135° hooks."""
    turned = tie.end_for_end()
    if isinstance(untied.section.outline, Rectangle) or 90 not in tie.hooks:
        return turned

    def depth(way: Crosstie) -> float:
        return float(untied.shape.depths(tie_path(way, untied.bar_by_id).places).min())

    least = min(depth(tie), untied.section.cover + bar_size(tie.size).radius) - SAME
    ways = [turned, turned.other_side(), replace(tie, hooks=(135, 135))]
    return next((way for way in ways if depth(way) >= least), turned)


def named(layout: Layout, name: str) -> Layout:
    """The set with its ties under their names in the cage."""
    ties = [PlacedTie(_called(it.tie, f"{name}.{n}"), it.path, it.tier) for n, it in enumerate(layout.ties, 1)]
    return Layout(layout.section, layout.bars, tuple(ties))


def _called(tie: Tie, name: str) -> Tie:
    called = object.__new__(type(tie))  # `replace` would check it again, for each of a joint's hundred ties
    vars(called).update(vars(tie), id=name)
    return called


def extent_of(layouts: Sequence[Layout]) -> Interval:
    return min(layout.set_extent[0] for layout in layouts), max(layout.set_extent[1] for layout in layouts)


def greatest_spacing(members: Members, layout: Layout) -> float:
    """How far apart two sets may shift: by the placing tolerance, as long as the code's limit holds."""
    spacing = members.column.spacing
    return max(spacing, min(spacing + PLACING_TOLERANCE, gap_limit(layout, members.hoop_edition(members.column)).value))


def column_sets(columns: Columns, own: Sequence[Layout], levels: Sequence[float], bottom: float) -> list[TieSet]:
    upper = columns.above
    above = column_alternatives(upper) if upper and columns.below else own
    # A hoop that cannot follow the bars inward would lie in the cover of the ledge, so the upper column's start there.
    ledge = not above[0].shape.polygon.covers(own[0].shape.polygon) and not all(it.upper for it in columns.shafts)
    sets = []
    for n, (z, turn) in enumerate(zip(levels, cycle((0, 1)), strict=False), 1):
        low, high = own[turn].set_extent
        inside = z + high <= -own[0].section.cover + SAME if ledge else z + low < 0
        layout = named(at_level(columns, own[turn], z, z > bottom) if inside else above[turn], f"H{n}")
        layout = layout if bottom <= z <= 0 else _wound(layout, "SP2" if z > 0 else "SP1")
        sets.append(TieSet(z, layout, f"H{n}", columns.slid, inside))
    return sets


def as_laid(tie: Tie, laid: LaidTie) -> Tie:
    if isinstance(tie, Crosstie):
        tie = replace(tie, hooks=laid.hooks) if laid.hooks else tie
        return tie.other_side() if laid.other_side else tie
    if laid.closing not in tie.bars:
        return tie
    if isinstance(tie, Hoop):
        return replace(tie, closing=laid.closing)
    start = tie.bars.index(laid.closing) if isinstance(tie, RoundTie) else 0
    return replace(tie, bars=tie.bars[start:] + tie.bars[:start])


def relaid(columns: Columns, ties: TieSet, laid: Mapping[str, LaidTie], bottom: float) -> TieSet:
    """The set with the ties that an arrangement has changed."""
    if ties.is_wound or not any(tie.id in laid for tie in ties.layout.ties):
        return ties
    own = [
        replace(it, tie=as_laid(it.tie, laid[it.id]), tier=laid[it.id].tier) if it.id in laid else it
        for it in ties.layout.ties
    ]
    return replace(rebent(columns, ties, own, bottom), relaid=True)


def rebent(columns: Columns, ties: TieSet, others: Sequence[PlacedTie], bottom: float) -> TieSet:
    """The set with other ties, each bent anew. They are bent nameless, so that all sets share the work."""
    bare = Layout(ties.layout.section, columns.own.bars if ties.follows else ties.layout.bars, ())
    layout = replace(
        bare, ties=tuple(replace(it, path=tie_path(replace(it.tie, id=""), bare.bar_by_id)) for it in others)
    )
    return replace(ties, layout=at_level(columns, layout, ties.z, ties.z > bottom) if ties.follows else layout)


def _wound(layout: Layout, name: str) -> Layout:
    """Beyond the joint, a spiral stays a spiral. Each set stands for one turn of it."""
    ties = list(layout.ties)
    for n, own in enumerate(layout.section.ties):
        if own.kind == "spiral":
            spiral = RoundTie(f"{name}.{n + 1}", own.size, ties[n].tie.bars, "spiral")
            ties[n] = replace(ties[n], tie=spiral, path=tie_path(spiral, layout.bar_by_id))
    return replace(layout, ties=tuple(ties))


def at_level(columns: Columns, layout: Layout, z: float, in_joint: bool) -> Layout:
    """Each tie is bent round the bars as they stand at its own level, which differs where they are cranked."""
    shafts = [shaft for shaft in columns.shafts if in_joint or shaft.lower]
    # A hoop cannot follow cranked corner bars inward past bars that stay at the face.
    hoop_follows = all(shaft.upper for shaft in shafts)
    ties, cranked = [], {shaft.placed.id: shaft for shaft in shafts if shaft.crank}
    for tie in layout.ties:
        follows = hoop_follows or isinstance(tie.tie, Crosstie)
        if follows and (held := [cranked[name] for name in tie.tie.bars if name in cranked]):
            level = z + tie.tier * layout.tier_height
            moved = {shaft.placed.id: _as_held(shaft, tie, level) for shaft in held}
            ties.append(PlacedTie(tie.tie, tie_path(tie.tie, layout.bar_by_id | moved), tie.tier))
        else:
            ties.append(tie)
    return Layout(
        layout.section, tuple(it.placed.moved_to(it.at(z)) if it.crank else it.placed for it in shafts), tuple(ties)
    )


def _as_held(shaft: Shaft, tie: PlacedTie, level: float) -> PlacedBar:
    """A level tie sees a slanting bar as wider. A corner bar passes only 1/√2 of that on to each leg."""
    bar, at, slope = shaft.placed, shaft.at(level), shaft.at(level + 0.5) - shaft.at(level - 0.5)
    give: complex = 0
    if abs(out := dot(slope, bar.outward)) > 1e-3:
        wider = (bar.size.radius + tie.size.radius) * (math.hypot(1, abs(slope)) - 1) * math.sqrt(2)
        give = math.copysign(wider, out) * unit(slope)
    if isinstance(tie.tie, Hoop) and dot(shaft.crank, bar.outward) < 0:
        give -= unit(shaft.crank) * min(_EASE, abs(at - bar.at))
    return bar.moved_to(at + give)
