"""Move, copy, mirror, rotate and paste."""

import cmath
import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from rebar_studio.editing.section.bars import as_free_bar, exploded, meaningful
from rebar_studio.editing.section.draft import OUTLINE, Draft, draft_of, free_ids, hole_name, sound
from rebar_studio.editing.section.outlines import polygon_of, rings_of, with_outline
from rebar_studio.editing.section.ties import is_twin
from rebar_studio.editing.section.wrapping import side_of
from rebar_studio.errors import InputErrorAt, require
from rebar_studio.geometry.paths import unit, xy
from rebar_studio.geometry.spots import spot_at, spot_on
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.annotations import Annotation
from rebar_studio.model.outlines import Circle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie, FreeBar, Tie, Variation, renamed
from rebar_studio.text import msg

_SAME = 0.05  # cm; a copy that lands this near a bar is that bar


@dataclass(frozen=True)
class Transform:
    """Mirrors in the x axis, if it does; then turns, and then shifts."""

    shift: complex = 0
    turn: complex = 1
    mirrors: bool = False

    def __call__(self, point: complex) -> complex:
        at = self.way(point) + self.shift
        return complex(round(at.real, 9), round(at.imag, 9))

    def way(self, vector: complex) -> complex:
        return self.turn * (vector.conjugate() if self.mirrors else vector)

    @staticmethod
    def rotation(centre: complex, degrees: float) -> "Transform":
        turn = cmath.rect(1, math.radians(degrees))
        return Transform(centre - turn * centre, turn)

    @staticmethod
    def mirror(first: complex, second: complex) -> "Transform":
        require(abs(second - first) > 1e-6, msg("The two points are the same"))
        turn = unit(second - first) ** 2
        return Transform(first - turn * first.conjugate(), turn, True)


def moved(section: Section, names: Collection[str], by: Transform) -> Section:
    """A bar of a pattern stays in it, shifted. A tie that is moved without its bars takes the nearest ones."""
    draft, after = draft_of(section), _with_outline_moved(section, names, by)
    whole = OUTLINE in names
    variations, bars = {variation.bar: variation for variation in after.variations}, list(after.bars)
    free = {group.id: n for n, group in enumerate(bars) if isinstance(group, FreeBar)}
    for bar in (bar for bar in draft.bars.values() if bar.id in names):
        if bar.id in free and isinstance(group := bars[free[bar.id]], FreeBar):
            at = by(complex(group.x, group.y))
            facing = math.degrees(cmath.phase(by.way(bar.outward))) if whole and section.member == "column" else None
            bars[free[bar.id]] = replace(group, x=at.real, y=at.imag, facing=facing)
        else:
            own = variations.get(bar.id, Variation(bar.id))
            shift = complex(*own.shift) + by(bar.at) - bar.at
            variations[bar.id] = replace(own, shift=xy(shift) if abs(shift) > 1e-6 else (0.0, 0.0))
    after = replace(after, bars=tuple(bars), variations=meaningful(variations.values()))
    if chosen := [
        tie for tie in draft.ties.values() if tie.id in names or (by.mirrors and set(tie.tie.bars) <= {*names})
    ]:
        new, places = draft_of(after), {name: bar.at for name, bar in draft.bars.items()}
        ties = {it.id: _carried(it, it.id, places, by, new, {name: name for name in names}) for it in chosen}
        after = replace(after, ties=tuple(ties.get(tie.id, tie) for tie in after.ties))
    notes = tuple(_note_moved(draft, it, by, names) if it.id in names else it for it in after.annotations)
    return sound(section, replace(after, annotations=notes), reshaped=whole)


def _with_outline_moved(section: Section, names: Collection[str], by: Transform) -> Section:
    """Patterns hang on the outline as it lay, so they become free bars when all of it moves."""
    if not any(name.startswith(":") for name in names):
        return section
    loose = exploded(section, draft_of(section).bars) if OUTLINE in names else section
    if isinstance(section.outline, Circle):
        require(abs(by(0)) < 1e-6, msg("A circle stays on the section's axis"))
        return loose
    old = rings_of(section.outline)
    rings = [list(map(by, ring)) if {hole_name(n), OUTLINE} & {*names} else ring for n, ring in enumerate(old)]
    if not section.face_covers and [set(ring) for ring in rings] == [set(ring) for ring in old]:
        return loose
    return replace(loose, outline=polygon_of(rings)) if OUTLINE in names else with_outline(section, polygon_of(rings))


def _carried(
    placed: PlacedTie, name: str, places: Mapping[str, complex], by: Transform, onto: Draft, known: Mapping[str, str]
) -> Tie:
    """The tie round the bars that now stand for its own: those `known`, or else the nearest."""
    bars = {old: known[old] if old in known else onto.nearest(by(places[old])).id for old in placed.tie.bars}
    if len(set(bars.values())) < len(bars):
        raise InputErrorAt(msg("There are no bars here for tie {tie}", tie=placed.id), by(places[placed.tie.bars[0]]))
    tie = renamed(placed.tie, name, bars)
    if isinstance(tie, Crosstie):
        leg = by((placed.legs[0].start + placed.legs[0].end) / 2)
        return replace(tie, side=side_of(onto.bars[tie.bars[0]].at, onto.bars[tie.bars[1]].at, leg))
    return tie


def _note_moved(draft: Draft, note: Annotation, by: Transform, names: Collection[str]) -> Annotation:
    """What it points at stays, unless that moves too. A note that points at nothing moves whole."""
    points, offset = [spot_at(draft.layout, spot) for spot in note.spots], complex(*note.offset)
    middle = sum(points) / len(points)
    if not offset and note.kind == "note":
        spots: Any = (spot_on(draft.layout, by(middle)),)
        return replace(note, spots=spots)
    carried = [(spot.bar or (OUTLINE if spot.face is not None else "")) in names for spot in note.spots]
    anchor = sum(by(at) if goes else at for at, goes in zip(points, carried, strict=True)) / len(points)
    return replace(note, offset=xy(by(middle + offset) - anchor))


@dataclass(frozen=True)
class Clip:
    """What was copied, apart from its section."""

    bars: tuple[FreeBar, ...]
    ties: tuple[PlacedTie, ...]
    places: Mapping[str, complex]  # of those bars, and of all that those ties wrap
    notes: tuple[tuple[Annotation, tuple[complex, ...]], ...]

    @property
    def middle(self) -> complex:
        points = [*self.places.values(), *(at for _, own in self.notes for at in own)]
        xs, ys = zip(*map(xy, points), strict=True)
        return complex(min(xs) + max(xs), min(ys) + max(ys)) / 2


def clip_of(section: Section, names: Collection[str]) -> Clip:
    draft = draft_of(section)
    bars = tuple(as_free_bar(section, bar) for bar in draft.bars.values() if bar.id in names)
    ties = tuple(tie for tie in draft.ties.values() if tie.id in names)
    wanted = {bar.id for bar in bars} | {name for tie in ties for name in tie.tie.bars}
    notes = tuple(
        (note, tuple(spot_at(draft.layout, spot) for spot in note.spots))
        for note in section.annotations
        if note.id in names
    )
    require(wanted or notes, msg("Select bars, ties, dimensions or notes to copy"))
    return Clip(bars, ties, {name: draft.bars[name].at for name in wanted}, notes)


def _facing(bar: FreeBar, by: Transform) -> float:
    """Of a copy whose tie comes with it, and so bears on it as before."""
    return round(math.degrees(cmath.phase(by.way(cmath.rect(1, math.radians(bar.facing or 0.0))))), 9)


def pasted(section: Section, clip: Clip, transforms: Iterable[Transform]) -> Section:
    """A copy for each transform. Nothing is doubled where the same steel already lies."""
    after, names, copies = section, free_ids(section, "B"), list[tuple[Transform, dict[str, str]]]()
    standing, bars = {bar.id: bar.at for bar in draft_of(section).bars.values()}, list(section.bars)
    tied = {name for placed in clip.ties for name in placed.tie.bars}
    for by in transforms:
        copies.append((by, known := dict[str, str]()))
        for bar in clip.bars:
            at = by(complex(bar.x, bar.y))
            known[bar.id] = next((name for name, other in standing.items() if abs(other - at) < _SAME), "") or next(
                names
            )
            if known[bar.id] not in standing:
                standing[known[bar.id]] = at
                facing = _facing(bar, by) if bar.id in tied else None
                bars.append(replace(bar, id=known[bar.id], x=at.real, y=at.imag, facing=facing))
    after = sound(section, replace(section, bars=tuple(bars)))
    onto, ties, notes = draft_of(after), list(section.ties), list(section.annotations)
    tie_names, note_names = free_ids(section, "T"), free_ids(section, "A")
    for by, known in copies:
        for placed in clip.ties:
            tie = _carried(placed, next(tie_names), clip.places, by, onto, known)
            ties += [] if any(is_twin(tie, other) for other in ties) else [tie]
        for note, points in clip.notes:
            spots: Any = tuple(spot_on(onto.layout, by(at)) for at in points)
            notes.append(replace(note, id=next(note_names), spots=spots, offset=xy(by.way(complex(*note.offset)))))
    return sound(section, replace(after, ties=tuple(ties), annotations=tuple(notes)))
