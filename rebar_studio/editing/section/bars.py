"""Adds bars to a section, varies them, explodes their patterns and erases."""

import cmath
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any

from rebar_studio.editing.section.draft import OUTLINE, draft_of, free_ids, groups_by_bar, sound
from rebar_studio.editing.section.regrouping import bare, regrouped, rejoined
from rebar_studio.errors import InputError, InputErrorAt, require
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.rows import layer_gap
from rebar_studio.geometry.seats import seats_of
from rebar_studio.model.bars import bar_size
from rebar_studio.model.edits import bars_on_faces
from rebar_studio.model.outlines import Circle, Rectangle, Tee, extent, web_faces
from rebar_studio.model.section import Section
from rebar_studio.model.steel import (
    Around,
    BarGroup,
    BarRing,
    Face,
    FaceRow,
    FreeBar,
    Lap,
    Perimeter,
    Row,
    SideBars,
    Variation,
    bar_ids,
)
from rebar_studio.text import msg


@dataclass(frozen=True)
class Amount:
    """Bars as they are asked for: by their count, or by their greatest spacing."""

    size: str
    count: int = 0
    spacing: float | None = None


def with_groups(section: Section, *groups: BarGroup) -> Section:
    """Each takes the place of the group of its id, or is added."""
    new, known = {group.id: group for group in groups}, {group.id for group in section.bars}
    bars = [new.get(group.id, group) for group in section.bars] + [it for it in groups if it.id not in known]
    after = sound(section, regrouped(section, bars))
    seen: dict[complex, str] = {}
    for bar in draft_of(after).bars.values():
        other = seen.setdefault(complex(round(bar.at.real, 1), round(bar.at.imag, 1)), bar.id)
        if other != bar.id and not {other, bar.id} <= draft_of(section).bars.keys():
            raise InputErrorAt(msg("There is already a bar here"), bar.at)
    return after


def with_bar(section: Section, size: str, at: complex) -> Section:
    """In a beam, one that stands by a side, away from the top and the bottom, is a side bar."""
    shape, (low, high) = shape_of(section.outline), extent(section.outline, 1)
    by_side = bool(shape.normals) and abs(shape.normals[shape.nearest_face(at)].real) > 0.7
    side_bar = section.member == "beam" and by_side and min(at.imag - low, high - at.imag) > max((high - low) / 4, 18)
    return with_groups(section, FreeBar(next(free_ids(section, "B")), size, at.real, at.imag, side_bar))


def layer_face(section: Section, face: int) -> Face | None:
    """The layers that this face of a beam takes, if it is the top or the bottom of a rectangle or a T."""
    if section.member == "beam" and isinstance(section.outline, Rectangle | Tee):
        bottom, _, top, _ = web_faces(section.outline)
        return "top" if face == top else "bottom" if face == bottom else None
    return None


def with_row(section: Section, face: int, amount: Amount) -> Section:
    """Where the face has a row already, this is the next layer. A corner that has a bar gets no second one."""
    if isinstance(section.outline, Circle):
        return with_perimeter(section, amount)
    name, count = next(free_ids(section, "P")), amount.count or 1
    if level := layer_face(section, face):
        layer = 1 + max((it.layer for it in section.bars if isinstance(it, Row) and it.face == level), default=0)
        return with_groups(section, Row(name, amount.size, count, level, layer, spacing=amount.spacing))
    size, room = bar_size(amount.size), seats_of(section, bar_size(amount.size))
    bars, line = draft_of(section).bars.values(), room.line(face)
    start, end = (all(abs(bar.at - seat.at) > size.diameter + 1.5 for bar in bars) for seat in room.ends(face))
    row = FaceRow(name, amount.size, count, face, (start, end), spacing=amount.spacing)
    if outer := [it for it in section.bars if isinstance(it, FaceRow) and it.face == face]:
        last = max(outer, key=lambda it: it.inset)
        row = replace(row, ends=outer[0].ends, places=outer[0].count, inset=last.inset + _step(section, last, row))
    elif along := [
        it for it in bars if it.outward == room.shape.normals[face] and abs(line.nearest(it.at) - it.at) < 1.5
    ]:
        inset = _step(section, groups_by_bar(section)[along[0].id], row)
        row = replace(row, ends=(False, False), places=len(along), inset=inset)
    return with_groups(section, row)


def _step(section: Section, outer: BarGroup, inner: BarGroup) -> float:
    """From one layer to the next. A column's gap also suits aggregate of up to 3 cm."""
    first, second = bar_size(outer.size), bar_size(inner.size)
    gap = (
        max(4.0, 1.5 * first.diameter, 1.5 * second.diameter)
        if section.member == "column"
        else layer_gap(first, second)
    )
    return math.ceil(first.diameter * outer.bundle + gap + 1)


def perimeter_of(section: Section, name: str, amount: Amount, inset: float = 0.0) -> Perimeter | BarRing | Around:
    outline, size, spacing = section.outline, amount.size, amount.spacing
    if isinstance(outline, Circle):
        return BarRing(name, size, amount.count or 3, inset=inset, spacing=spacing)
    if isinstance(outline, Rectangle):
        return Perimeter(name, size, *bars_on_faces(outline, amount.count or 4), inset=inset, spacing=spacing)
    return Around(name, size, amount.count or 2000, inset=inset, spacing=spacing)


def with_perimeter(section: Section, amount: Amount) -> Section:
    """Inside any that the section has already."""
    group = perimeter_of(section, next(free_ids(section, "P")), amount)
    if outer := [it for it in section.bars if isinstance(it, Perimeter | BarRing | Around)]:
        last = max(outer, key=lambda it: it.inset)
        group = replace(group, inset=last.inset + _step(section, last, group))
    return with_groups(section, group)


def with_side_bars(section: Section, size: str, per_face: int) -> Section:
    """In the place of any that it has."""
    problem = msg("Side bars go in a rectangular or T beam. Here, put a row along each side")
    require(section.member == "beam" and isinstance(section.outline, Rectangle | Tee), problem)
    name = next((group.id for group in section.bars if isinstance(group, SideBars)), next(free_ids(section, "P")))
    return with_groups(section, SideBars(name, size, per_face))


def varied(section: Section, names: Collection[str], **traits: Any) -> Section:
    """With another `size`, `bundle` or `lap` for these bars. A pattern whose bars are all named takes it as a whole."""
    present, groups = draft_of(section).bars, []
    variations = {variation.bar: variation for variation in section.variations}
    for group in section.bars:
        own = [name for name in bar_ids(group) if name in present]
        whole = bool(own) and all(name in names for name in own)
        groups.append(replace(group, **traits) if whole else group)
        for name in (name for name in own if name in names):
            changes: dict[str, Any] = dict.fromkeys(traits) if whole else traits
            variations[name] = replace(variations.get(name, Variation(name)), **changes)
    return sound(section, replace(section, bars=tuple(groups), variations=meaningful(variations.values())))


def meaningful(variations: Iterable[Variation]) -> tuple[Variation, ...]:
    return tuple(variation for variation in variations if variation != Variation(variation.bar))


def traits_of(section: Section, name: str) -> tuple[str, int, Lap]:
    """A bar's size, the bars in its bundle, and its lap."""
    draft = draft_of(section)
    own = next((variation for variation in section.variations if variation.bar == name), Variation(name))
    count = 1 + sum(bar.bundled_with == name and not bar.lap for bar in draft.layout.bars)
    return draft.bars[name].size.name, count, own.lap or groups_by_bar(section)[name].lap


def as_free_bar(section: Section, bar: PlacedBar) -> FreeBar:
    size, count, lap = traits_of(section, bar.id)
    facing = round(math.degrees(cmath.phase(bar.outward)), 9)
    return FreeBar(bar.id, size, bar.at.real, bar.at.imag, bar.role == "side", facing, bundle=count, lap=lap)


def exploded(section: Section, names: Collection[str]) -> Section:
    """The patterns of these bars as free bars, where they lie. A beam's layers hang together, so they go as one."""
    owner, draft = groups_by_bar(section), draft_of(section)
    chosen = {owner[name] for name in names if name in owner and not isinstance(owner[name], FreeBar)}
    if any(isinstance(group, Row) for group in chosen):
        chosen |= {group for group in section.bars if isinstance(group, Row | SideBars)}
    bars = [group for group in section.bars if group not in chosen]
    bars += [as_free_bar(section, bar) for bar in draft.bars.values() if owner[bar.id] in chosen]
    variations = tuple(variation for variation in section.variations if owner[variation.bar] not in chosen)
    return replace(section, bars=tuple(bars), variations=variations)


def erased(section: Section, names: Collection[str]) -> Section:
    """Ties that lose a bar are repaired or go with it. The rest of a pattern stays where it is."""
    if OUTLINE in names and len(names) == 1:
        raise InputError(msg("A section keeps its outline. Draw another to take its place"))
    variations = {variation.bar: variation for variation in section.variations}
    variations |= {name: Variation(name, omitted=True) for name in groups_by_bar(section) if name in names}
    gone = {name for name, variation in variations.items() if variation.omitted}
    bars = tuple(group for group in section.bars if not gone.issuperset(bar_ids(group)))
    left = {name for group in bars for name in bar_ids(group)}
    blank = bare(section, bars=bars)
    ties, notes = ([it for it in items if it.id not in names] for items in (section.ties, section.annotations))
    rest: dict[str, Any] = {"ties": tuple(ties), "annotations": tuple(notes)}
    trimmed = replace(section, **rest, tie_size=section.tie_size if ties else blank.tie_size)
    kept = [variation for name, variation in variations.items() if name in left]
    return sound(section, rejoined(trimmed, blank, kept, {name: name for name in left - gone}), reshaped=True)
