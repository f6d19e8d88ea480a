"""Keeps a section whole when its bars change: ties find their bars again, or are repaired, or go."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import shapely

from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.wrapping import cap_of, hoop_round, round_tie, stirrup_round
from rebar_studio.errors import InputError
from rebar_studio.geometry.core import enclosed
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.patterns import counts_at_spacing, pattern_seats
from rebar_studio.geometry.seats import Seat, outer_tie
from rebar_studio.geometry.spots import spot_at
from rebar_studio.geometry.support import SLACK
from rebar_studio.geometry.ties import Bars, tie_path
from rebar_studio.model.annotations import Annotation, Spot
from rebar_studio.model.outlines import face_count
from rebar_studio.model.section import Section
from rebar_studio.model.steel import (
    BarGroup,
    Crosstie,
    Hoop,
    Pattern,
    RoundTie,
    Tie,
    UStirrup,
    Variation,
    bar_ids,
    cap_ties,
    renamed,
)


def bare(section: Section, **changes: Any) -> Section:
    """Without all that names a bar. The bars stay where the ties put them."""
    tie = outer_tie(section)
    return replace(section, ties=(), variations=(), annotations=(), tie_size=tie.name if tie else None, **changes)


def regrouped(section: Section, bars: Sequence[BarGroup], **changes: Any) -> Section:
    """With these groups of bars. One that keeps its id keeps its ties, on the bars that now stand most alike."""
    blank = bare(section, bars=tuple(bars), **changes)
    blank = replace(blank, bars=tuple(_recounted(blank, group) for group in blank.bars))
    seats, names, kept = pattern_seats(blank), dict[str, str](), set[str]()
    successors = {group.id: group for group in blank.bars}
    earlier = pattern_seats(bare(section)) if "" not in draft_of(section).faults else {}
    for old in section.bars:
        if new := successors.get(old.id):
            before, after = earlier.get(old), seats[new]
            alike = type(old) is type(new) and face_count(section.outline) == face_count(blank.outline)
            if before is None or (alike and [it.place for it in before] == [it.place for it in after]):
                names |= {name: name for name in set(bar_ids(old)) & set(bar_ids(new))}
                kept |= set(bar_ids(old)) & set(bar_ids(new))
            else:
                found = (_successor(seat, after, alike) for seat in before)
                names |= {name: bar_ids(new)[n] for name, n in zip(bar_ids(old), found, strict=True)}
    return rejoined(section, blank, [it for it in section.variations if it.bar in kept], names)


def _recounted(section: Section, group: BarGroup) -> BarGroup:
    if not isinstance(group, Pattern) or group.spacing is None:
        return group
    counts: dict[str, Any] = counts_at_spacing(section, group, group.spacing)
    return replace(group, **counts)


def _successor(seat: Seat, seats: Sequence[Seat], alike: bool) -> int:
    """Of two that are equally near, the same is taken on opposite faces, so that a crosstie stays square."""

    def distance(n: int) -> tuple[float, float]:
        apart = abs(seats[n].place - seat.place) if alike else abs(seats[n].at - seat.at)
        return round(apart, 6), sum(xy(seats[n].at))

    return min(range(len(seats)), key=distance)


def rejoined(section: Section, blank: Section, variations: Iterable[Variation], names: Mapping[str, str]) -> Section:
    """`blank`, with the ties and annotations of `section`. A bar that is not in `names` is gone."""
    blank = replace(blank, variations=tuple(variations))
    if fault := draft_of(blank).faults.get(""):
        raise fault
    bars, ties = draft_of(blank).layout.bar_by_id, dict[object, Tie]()
    names = {old: new for old, new in names.items() if new in bars}
    repairs = {
        tie.id: tie if all(names.get(name) == name for name in tie.bars) else _repaired(section, tie, names, bars)
        for tie in section.ties
    }
    repairs |= _recapped(section, repairs)
    for tie in section.ties:
        if new := repairs[tie.id]:
            ties.setdefault(tie.id if new == tie else (new.kind, frozenset(new.bars)), new)
    return replace(
        blank,
        ties=tuple(ties.values()),
        tie_size=section.tie_size if ties or not section.ties else blank.tie_size,
        annotations=tuple(_anchored(section, blank, names)),
    )


def _recapped(section: Section, repairs: Mapping[str, Tie | None]) -> dict[str, Tie | None]:
    """A cap tie follows the ends of its stirrup."""
    caps: dict[str, Tie | None] = {}
    for old in section.ties:
        if isinstance(new := repairs[old.id], UStirrup) and new != old:
            for cap in cap_ties([old, *(tie for tie in section.ties if isinstance(tie, Crosstie))]):
                if not (kept := repairs[cap.id]) or not cap_ties([new, kept]):
                    caps[cap.id] = replace(cap_of(cap.id, new), size=cap.size)
    return caps


def _repaired(section: Section, tie: Tie, names: Mapping[str, str], bars: Bars) -> Tie | None:
    """A hoop that has lost a corner is drawn tight round the other bars that it touched."""
    with suppress(InputError):
        if all(name in names for name in tie.bars) and len({names[name] for name in tie.bars}) == len(tie.bars):
            tie_path(same := renamed(tie, tie.id, names), bars)
            return same
        if isinstance(tie, Crosstie) or tie.id not in draft_of(section).ties:
            return None
        own = (*tie.bars, *_touched(section, tie))
        left = [bars[name] for name in dict.fromkeys(names[name] for name in own if name in names)]
        if isinstance(tie, RoundTie):
            new: Tie = round_tie(tie.id, tie.size, left, tie.kind)
        else:
            new = hoop_round(tie.id, tie.size, left) if isinstance(tie, Hoop) else stirrup_round(tie.id, tie.size, left)
        tie_path(new, bars)
        return new
    return None


def _touched(section: Section, tie: Tie) -> Iterator[str]:
    """The bars that rest against the inside of a tie, or lie in the opening of a U."""
    draft = draft_of(section)
    within = enclosed(draft.ties[tie.id].path)
    for bar in draft.bars.values():
        at, reach = shapely.Point(xy(bar.at)), bar.size.radius + draft.ties[tie.id].size.radius + SLACK
        if within.intersects(at) and within.boundary.distance(at) < reach:
            yield bar.id


def _anchored(section: Section, blank: Section, names: Mapping[str, str]) -> Iterator[Annotation]:
    """One that was on a bar that is gone goes with it. One on an outline that has other faces now stays in place."""
    layout, same_faces = draft_of(section).layout, face_count(section.outline) == face_count(blank.outline)

    def carried(spot: Spot) -> Spot:
        if spot.bar:
            return replace(spot, bar=names[spot.bar])
        return spot if same_faces else Spot(*xy(spot_at(layout, spot)))

    for annotation in section.annotations:
        if all(spot.bar in names for spot in annotation.spots if spot.bar):
            spots: Any = tuple(map(carried, annotation.spots))
            yield replace(annotation, spots=spots)
