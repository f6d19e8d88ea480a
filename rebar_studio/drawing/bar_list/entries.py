"""Sorts the bars of a cage into marks, counts them and weighs them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, get_args

from rebar_studio.drawing.bar_list.allowances import STEP
from rebar_studio.drawing.bar_list.shapes import BarShape, Kind, main_shape, spiral_shape, tie_shape
from rebar_studio.joints.bars import ROLES, Bar, Role
from rebar_studio.joints.cage import Cage
from rebar_studio.model.bars import BarSize
from rebar_studio.model.joint import Side
from rebar_studio.model.materials import Basis

Place = Literal["joint", "below", "above"] | Side
_Family = Literal["column", "dowel", "beam", "side", "tie"]  # the same end does not make main bars of these alike
_FAMILIES: dict[Role, _Family] = {"beam-top": "beam", "beam-bottom": "beam", "beam-side": "side"}


@dataclass(frozen=True)
class Steel:
    size: BarSize
    fy: float
    epoxy: bool


@dataclass(frozen=True)
class Entry:
    """One line of the list."""

    mark: str
    steel: Steel
    shape: BarShape
    roles: tuple[Role, ...]
    places: frozenset[Place]
    dowel: bool
    bars: tuple[str, ...]
    in_joint: int  # how many of them are ties within the depth of the deepest beam
    bundled: int

    @property
    def count(self) -> int:
        return len(self.bars)

    def weight(self, count: int) -> float | None:
        """Of so many, to 0.1 kg, so that totals are the sums of what is printed."""
        length = self.shape.length
        return None if length is None else round(count * length / 100 * self.steel.size.weight, 1)


@dataclass(frozen=True)
class Total:
    """Of the bars that have a cut length."""

    steel: Steel
    count: int
    length: float  # m
    weight: float  # kg
    in_joint: float  # kg


@dataclass(frozen=True)
class BarList:
    entries: tuple[Entry, ...]

    @cached_property
    def mark_of(self) -> dict[str, str]:
        return {name: entry.mark for entry in self.entries for name in entry.bars}

    @property
    def totals(self) -> list[Total]:
        return totals_of(self.entries)


def totals_of(entries: Iterable[Entry]) -> list[Total]:
    """By size and grade, from the largest."""
    groups: dict[Steel, list[Entry]] = {}
    for entry in entries:
        if entry.shape.length is not None:
            groups.setdefault(entry.steel, []).append(entry)
    return [_total(steel, groups[steel]) for steel in sorted(groups, key=_largest_first)]


def _total(steel: Steel, entries: Sequence[Entry]) -> Total:
    length = sum(it.count * (it.shape.length or 0) for it in entries) / 100
    weight = sum(it.weight(it.count) or 0 for it in entries)
    in_joint = sum(it.weight(it.in_joint) or 0 for it in entries)
    return Total(steel, sum(it.count for it in entries), round(length, 3), round(weight, 1), round(in_joint, 1))


def _largest_first(steel: Steel) -> tuple[float, float, bool]:
    return -steel.size.diameter, -steel.fy, steel.epoxy


@dataclass(frozen=True)
class _Found:
    bar: Bar
    family: _Family
    steel: Steel
    shape: BarShape
    places: tuple[Place, ...]


_Key = tuple[_Family, Steel, BarShape]


@lru_cache(maxsize=32)
def bar_list(cage: Cage) -> BarList:
    groups: dict[_Key, list[_Found]] = {}
    for found in (*_column_bars(cage), *_column_ties(cage), *_beam_steel(cage)):
        groups.setdefault((found.family, found.steel, found.shape), []).append(found)
    _join_crossties(groups)
    ordered = sorted(groups.values(), key=lambda same: _rank(same[0]))
    return BarList(tuple(_entry(cage, str(n), same) for n, same in enumerate(ordered, 1)))


def _join_crossties(groups: dict[_Key, list[_Found]]) -> None:
    """Along a crank, the two tiers of a set differ by millimetres. The shorter takes the mark of the longer."""
    for key in sorted((key for key in groups if key[2].kind == "crosstie"), key=lambda key: -key[2].sides[0]):
        family, steel, shape = key
        longer = family, steel, replace(shape, sides=(shape.sides[0] + STEP,))
        if longer in groups and all(it.places == ("joint",) for it in groups[key]):
            groups[longer] += groups.pop(key)


def _rank(found: _Found) -> tuple[object, ...]:
    """Within a kind, the standard puts large before small and long before short (3.7.10)."""
    shape, role = found.shape, list(ROLES).index(found.bar.role) if found.family == "tie" else 0
    order = get_args(_Family).index(found.family), role, get_args(Kind).index(shape.kind)
    return *order, _largest_first(found.steel), -(shape.length or shape.offset), shape.sides, shape.turns


def _entry(cage: Cage, mark: str, same: Sequence[_Found]) -> Entry:
    first, names, roles = same[0], tuple(it.bar.id for it in same), {it.bar.role for it in same}
    return Entry(
        mark,
        first.steel,
        first.shape.reaching(max(path.length for path in {it.bar.path for it in same})),
        tuple(role for role in ROLES if role in roles),
        frozenset(place for it in same for place in it.places),
        first.family == "dowel",
        names,
        sum("joint" in it.places for it in same),
        sum(cage.bundle_sizes.get(name, 1) > 1 for name in names) if first.family != "tie" else 0,
    )


def _steel(bar: Bar, bases: Sequence[Basis], *, tie: bool) -> Steel:
    """A bar that serves two members has the higher grade, and the coating of either."""
    fy = max(basis.fyt if tie else basis.fy for basis in bases)
    return Steel(bar.size, fy, any(basis.coating == "epoxy" for basis in bases))


def _column_bars(cage: Cage) -> Iterator[_Found]:
    members = cage.members
    below, above = (members.edition_of(members.column_at(upper=upper)).basis for upper in (False, True))
    for shaft in cage.columns.shafts:
        bar = cage.bar_by_id[shaft.placed.id]
        own: dict[Place, Basis] = {}
        if shaft.lower:
            own["below"] = below
        if shaft.upper:
            own["above"] = above
        family: _Family = "dowel" if members.below and not shaft.lower else "column"
        steel = _steel(bar, list(own.values()), tie=False)
        yield _Found(bar, family, steel, main_shape(bar, through=len(own) > 1), tuple(own))


def _column_ties(cage: Cage) -> Iterator[_Found]:
    """The turns of a spiral are one bar."""
    seen = set()
    for ties in cage.sets:
        section = ties.layout.section
        basis = cage.members.edition_of(section).basis
        place: Place = "joint" if ties in cage.joint_sets else "above" if ties.z > 0 else "below"
        for tie in ties.layout.ties:
            if tie.id not in seen:
                seen.add(tie.id)
                bar, wound = cage.bar_by_id[tie.id], tie.tie.kind == "spiral"
                shape = spiral_shape(bar.path, bar.size, section.spacing) if wound else tie_shape(bar.path, bar.size)
                yield _Found(bar, "tie", _steel(bar, [basis], tie=True), shape, (place,))


def _beam_steel(cage: Cage) -> Iterator[_Found]:
    for placed in cage.beams:
        beam, opposite = placed.beam, cage.members.opposite(placed.beam)
        bases = [cage.members.edition_of(beam.section).basis]
        for bar in placed.stirrups:
            yield _Found(bar, "tie", _steel(bar, bases, tie=True), tie_shape(bar.path, bar.size), (beam.side,))
        for bar in (cage.bar_by_id[it.id] for it in placed.layout.bars):
            through = bar.id in placed.through
            if not through or beam.sign > 0:
                sides = (beam.side, opposite.side) if through and opposite else (beam.side,)
                shape = main_shape(bar, through=through)
                yield _Found(bar, _FAMILIES[bar.role], _steel(bar, bases, tie=False), shape, sides)
