"""Sets a joint's views and tables out on paper: plans top left, sections below, the bar list top right."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import Protocol

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.packing import BOTTOM_RIGHT, TOP_LEFT, TOP_RIGHT, Floor
from rebar_studio.drawing.paging import GAP
from rebar_studio.drawing.primitives import Item, enlarged, flattened
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import Block
from rebar_studio.drawing.view import View

_ISOMETRIC = 110 + 120j, 230 + 260j  # mm: its least size and its greatest
_GAPS = (16.0, 11.0, GAP)  # mm; a sheet with room to spare is set more openly
_FULLEST = 0.8  # of a sheet; things that need more seldom fit, and would crowd it
_DOUBT = 8 + 8j  # mm by which a view may come out smaller than was reckoned
_SMALL = 20  # from this scale on, to keep it matters more than to keep the plans in one row


class Thing(Protocol):
    @property
    def box(self) -> Box: ...


@dataclass(frozen=True, eq=False)
class Writing:
    """A block, which is lettered once for all scales. Its items are enlarged only at the one that is chosen."""

    block: Block
    zoom: float = 1.0
    width: float = 0.0  # the least that it takes

    @cached_property
    def box(self) -> Box:
        low, high = self.block.box.low * self.zoom, self.block.box.high * self.zoom
        return Box(low, complex(max(high.real, low.real + self.width), high.imag))

    def items_in(self, place: Box) -> list[Item]:
        shift = place.low - self.box.low
        return [enlarged(item, self.zoom).moved(shift) for item in flattened(self.block.items)]


@dataclass(frozen=True, eq=False)
class _Space:
    """Stands for a view that is not drawn yet."""

    box: Box


@dataclass(frozen=True)
class Content:
    rows: Sequence[Sequence[Thing]]  # plans, sections, columns, beams
    bar_list: Sequence[Writing]
    notes: Sequence[Writing]
    tables: Sequence[Writing]

    @property
    def writings(self) -> list[Writing]:
        return [*self.bar_list, *self.notes, *self.tables]

    @property
    def area(self) -> float:
        return sum(it.box.size.real * it.box.size.imag for it in self.writings)

    def zoomed(self, zoom: float) -> "Content":
        """For a scale that is so many times smaller."""
        series = ([Writing(it.block, zoom) for it in own] for own in (self.bar_list, self.notes, self.tables))
        return Content(self.rows, *series)


@dataclass
class Composition:
    """Where each thing lies on one sheet."""

    floor: Floor
    places: dict[Thing, Box] = field(default_factory=dict)
    isometric: Box | None = None

    def put(self, thing: Thing, corner: complex) -> bool:
        if place := self.floor.put(thing.box.size, corner):
            self.places[thing] = place
        return place is not None

    def put_row(self, views: Sequence[Thing], under: float) -> bool:
        """Side by side, so that they can be read across."""
        gap, sizes = self.floor.gap, [view.box.size for view in views]
        whole = complex(sum(size.real + gap for size in sizes) - gap, max(size.imag for size in sizes))
        if not (place := self.floor.put(whole, TOP_LEFT, under)):
            return False
        corner = place.corners[3]
        for view, size in zip(views, sizes, strict=True):
            self.places[view] = Box(corner - 1j * size.imag, corner + size.real)
            corner += size.real + gap
        return True

    def put_isometric(self, mm: float) -> bool:
        """In the middle of the largest room that is left."""
        least, most = (size * mm for size in _ISOMETRIC)
        room = self.floor.best(lambda size: min(size.real / least.real, size.imag / least.imag))
        if room and room.size.real >= least.real and room.size.imag >= least.imag:
            half = complex(min(room.size.real, most.real), min(room.size.imag, most.imag)) / 2
            self.isometric = Box(room.centre - half, room.centre + half)
            self.floor.take(self.isometric)
        return self.isometric is not None


def may_fit(views: Sequence[complex], content: Content, room: tuple[Box, Box], scale: Scale) -> bool:
    """Whether one sheet could take views of these sizes, plans first. It spares drawing them at too large a scale."""
    (area, title), mm = room, scale.mm
    gap = GAP * mm * (1 + 1j)
    sizes = [*views, *(it.box.size for it in content.writings), title.size - gap, _ISOMETRIC[0] * mm]
    needed = sum((size + gap).real * (size + gap).imag for size in sizes)
    top_row = sum(size.real + gap.real for size in views[:3]) + content.bar_list[0].box.size.real
    in_rows = top_row <= area.size.real
    return (in_rows or scale.ratio >= _SMALL) and needed <= _FULLEST * (area.size + gap).real * (area.size + gap).imag


def on_one_sheet(content: Content, area: Box, title: Box, scale: Scale) -> Composition | None:
    """Each kind of view begins a row, and tables line up under the bar list, as long as there is room for that."""
    mm = scale.mm
    orders = [sorted(content.tables, key=lambda it: -(it.box.size / way).real) for way in (1, 1j)]
    aligned = [replace(table, width=content.bar_list[0].box.size.real) for table in content.tables]
    tries = [
        *product([(1, 2)], _GAPS, [aligned], [False]),
        *product([(1, 2), (1,), (), *[None] * (scale.ratio >= _SMALL)], [GAP], orders, [False, True]),
    ]
    for breaks, gap, tables, early in tries:
        sheet = _begun(area, title, gap * mm, mm)
        if _put_all(sheet, content, breaks, tables, early=early) and sheet.put_isometric(mm):
            return sheet
    return None


def _begun(area: Box, title: Box, gap: float, mm: float) -> Composition:
    return Composition(Floor(area, gap, [title.grown(4 * mm - gap)] if title.size else []))


def _put_all(
    sheet: Composition, content: Content, breaks: Sequence[int] | None, tables: Sequence[Writing], *, early: bool
) -> bool:
    """Tables go in last, or `early` into the column between the bar list and the notes.

    The rows numbered in `breaks` begin below all that went before. With None, even plans may stand apart.
    """
    if not all(sheet.put(block, BOTTOM_RIGHT) for block in reversed(content.notes)):
        return False
    if not all(sheet.put(block, TOP_RIGHT) for block in content.bar_list):
        return False
    column = min(place.low.real for place in sheet.places.values())
    for table in tables if early else ():
        if (place := sheet.floor.find(table.box.size, TOP_RIGHT)) and place.low.real >= column:
            sheet.put(table, TOP_RIGHT)
    plans, sections, columns, beams = content.rows
    under = float("inf")
    rows: list[list[Sequence[Thing]]] = [[plans], [sections], [[view] for view in (*columns, *beams)]]
    for n, units in enumerate(rows):
        if breaks is None:
            units = [[view] for unit in units for view in unit]
        elif n in breaks:
            under = min(place.low.imag for it, place in sheet.places.items() if isinstance(it, View)) - sheet.floor.gap
        if not all(sheet.put_row(unit, under) for unit in units):
            return False
    return all(table in sheet.places or sheet.put(table, TOP_RIGHT) for table in tables)


def sheets_needed(views: Sequence[complex], content: Content, room: tuple[Box, Box], mm: float) -> float:
    """At the least, for views of about these sizes. Infinite if a thing fits no sheet."""
    spaces = [_Space(Box(0, size - _DOUBT * mm)) for size in views]
    sheets = on_several_sheets(replace(content, rows=[spaces]), *room, mm)
    return len(sheets) if sheets else float("inf")


def on_several_sheets(content: Content, area: Box, title: Box, mm: float) -> list[Composition] | None:
    """Views run on in their order, and the rest takes the first room that it finds. None if a thing fits no sheet."""
    sheets = [_begun(area, title, GAP * mm, mm)]
    tables = sorted(content.tables, key=lambda it: -it.box.size.real * it.box.size.imag)
    series: list[tuple[Sequence[Thing], complex]] = [
        ([view for row in content.rows for view in row], TOP_LEFT),
        (content.bar_list, TOP_RIGHT),
        (content.notes, TOP_RIGHT),
        *(([table], TOP_LEFT) for table in tables),
    ]
    for things, corner in series:
        first = 0
        for thing in things:
            found = next((n for n in range(first, len(sheets)) if sheets[n].put(thing, corner)), None)
            if found is None:
                sheets.append(_begun(area, title, GAP * mm, mm))
                if not sheets[-1].put(thing, corner):
                    return None
            first = len(sheets) - 1 if found is None else found
    if not any(sheet.put_isometric(mm) for sheet in sheets):
        sheets.append(_begun(area, title, GAP * mm, mm))
        return sheets if sheets[-1].put_isometric(mm) else None
    return sheets
