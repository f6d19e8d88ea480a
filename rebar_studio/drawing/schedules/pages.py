"""A schedule's bands on as many pages as they need, at one scale."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import HEADING, LINE_PITCH, NOTE, text_width
from rebar_studio.drawing.paging import GAP, Page
from rebar_studio.drawing.primitives import Item, Text
from rebar_studio.drawing.scale import SECTION_RATIOS, Scale
from rebar_studio.drawing.schedules.bands import Band, Setting, Slot
from rebar_studio.drawing.schedules.failures import failure_remarks
from rebar_studio.drawing.schedules.shown import Gallery
from rebar_studio.drawing.schedules.storeys import natural, top_down
from rebar_studio.drawing.tables.ruling import (
    SECONDARY_MEANING,
    clear_room,
    page_names,
    paragraph_lines,
    require_room,
    rule,
)
from rebar_studio.drawing.view import View
from rebar_studio.text import Message, msg

_READABLE = 30  # at a smaller scale a tie's two lines run together
_GAP, _CAPTION, _INDENT = 3.0, 12.0, 7.0  # mm
_WIDEST_REMARK = 300.0  # mm
_LONGEST_SPAN = 20  # characters


@dataclass(frozen=True)
class Schedule:
    mark: str
    title: Message
    gallery: Gallery
    slots: Sequence[Slot]
    bands: Callable[[Setting], Iterable[Band]]
    remarks: Sequence[Message]
    by_marks: bool = False  # its pages may differ in their marks as well as their storeys


@dataclass(frozen=True)
class _Plan:
    setting: Setting
    pages: list[dict[Band, Box]]  # where each lies, in mm from the top left of the room

    @property
    def fits(self) -> bool:
        room = self.setting.room + self.setting.heading_width + complex(1e-6, 1e-6)
        return all(band.size.real <= room.real and band.size.imag <= room.imag for it in self.pages for band in it)

    @property
    def cost(self) -> tuple[bool, int]:
        return not self.fits, len(self.setting.left_out)


def schedule_pages(schedule: Schedule) -> list[Page]:
    plan, settings = _best_plan(schedule), schedule.gallery.project.sheets
    require_room(plan.fits, settings)
    scale, remarks = plan.setting.scale, [*schedule.remarks, *_common_remarks(schedule.gallery, plan.setting.scale)]
    if any("‡" in str(remark) for remark in remarks):
        remarks.append(msg("{place}: {problem}", place="‡", problem=SECONDARY_MEANING))
    room, corner = clear_room(settings, scale)
    drawn = [_drawn(bands, room, schedule.title, scale) for bands in plan.pages]
    footing = _in_corner(remarks, corner, scale)
    contents = [(views, [*items, *footing]) for views, items, _ in drawn]
    if not footing:
        after, *further = _run_on(remarks, room, drawn[-1][2], scale)
        contents[-1][1].extend(after)
        contents += [([], texts) for texts in further]
    rows = {tuple(it.marks for it in band.entries) for bands in plan.pages for band in bands}
    storeys = {
        n: _contents(bands, schedule.by_marks and len(drawn) > 1 and len(rows) > 1)
        for n, bands in enumerate(plan.pages, 1)
    }
    return [
        Page(*page_names(schedule.mark, schedule.title, n, len(contents), storeys.get(n, "")), scale, views, items)
        for n, (views, items) in enumerate(contents, 1)
    ]


def _contents(bands: Collection[Band], with_marks: bool) -> str:
    """Its storeys, and the marks: of all its members `with_marks`, or else of those that have no storey."""
    storeys = top_down(name for band in bands for name in band.storeys if name)
    named = (band for band in bands if with_marks or (storeys and not any(band.storeys)))
    marks = sorted({mark for band in named for it in band.entries for mark in it.marks.split(", ")}, key=natural)
    return ", ".join(filter(None, (_span(storeys), _span(marks))))


def _span(names: Sequence[str]) -> str:
    """The first and the last, if that is short."""
    text = "~".join(dict.fromkeys([*names[:1], *names[-1:]]))
    return text if len(text) <= _LONGEST_SPAN else ""


def _best_plan(schedule: Schedule) -> _Plan:
    """1:30. Smaller where that lets more sections be drawn, and larger as long as one sheet holds them all."""
    best = _plan(schedule, _READABLE)
    for ratio in (it for it in SECTION_RATIOS if it > _READABLE):
        if any(best.cost) and (plan := _plan(schedule, ratio)).cost < best.cost:
            best = plan
    for ratio in (it for it in reversed(SECTION_RATIOS) if it < _READABLE):
        if len(best.pages) > 1 or (plan := _plan(schedule, ratio)).cost > best.cost or len(plan.pages) > 1:
            break
        best = plan
    return best


def _plan(schedule: Schedule, ratio: int) -> _Plan:
    settings = schedule.gallery.project.sheets
    scale = Scale.of(settings, ratio)
    room = clear_room(settings, scale)[0].size / scale.mm - 1j * _CAPTION
    setting = Setting(schedule.gallery, scale, room, schedule.slots)
    pages: list[dict[Band, Box]] = []
    for band in schedule.bands(setting):
        if pages and (place := _next_place(list(pages[-1].values()), band.size, room)):
            pages[-1][band] = place
        else:
            pages.append({band: Box.around([0, band.size.conjugate()])})
    return _Plan(setting, pages)


def _next_place(taken: Sequence[Box], size: complex, room: complex) -> Box | None:
    """Beneath the last band, or else at the top and to the right of them all."""
    for corner in (taken[-1].low - 1j * _GAP, max(box.high.real for box in taken) + GAP):
        place = Box.around([corner, corner + size.conjugate()])
        if place.high.real <= room.real + 1e-6 and -place.low.imag <= room.imag:
            return place
    return None


def _drawn(bands: dict[Band, Box], room: Box, title: Message, scale: Scale) -> tuple[list[View], list[Item], float]:
    """With the title and the scale beneath, and the level at which they end."""
    origin, mm = room.corners[3], scale.mm
    views, items = list[View](), list[Item]()
    for band, place in bands.items():
        views += band.views(origin + place.corners[3] * mm)
        items += band.items(origin + place.corners[3] * mm)
    at = origin + 1j * (min(place.low.imag for place in bands.values()) - _GAP - 1.4 * HEADING) * mm
    end = at + text_width(str(title), HEADING * mm)
    items += [
        Text(layers.TITLE, at, str(title), HEADING * mm),
        rule(at - 1.8j * mm, end - 1.8j * mm, heavy=True),
        Text(layers.TEXT, end + _GAP * mm, str(scale), NOTE * mm),
    ]
    return views, items, at.imag - _GAP * mm


def _common_remarks(gallery: Gallery, scale: Scale) -> Iterator[Message]:
    basis = gallery.project.basis
    yield msg(
        "Lengths are in {units}. Unless a row says otherwise, cover to the ties is {cover}, and f'c is {fc}, fy {fy} "
        "and fyt {fyt} kgf/cm².",
        units=scale.units,
        cover=scale.length(gallery.usual_cover),
        fc=basis.fc,
        fy=basis.fy,
        fyt=basis.fyt,
    )
    yield msg(
        "Sections are shown as scheduled, and only failures are marked: the report also gives warnings and the rules "
        "that were not checked. At a joint that has a sheet of its own, place the steel by that sheet."
    )
    yield from failure_remarks(gallery.failures.values())


def _remark_lines(remarks: Sequence[Message], width: float) -> list[tuple[str, str]]:
    """Each with the number that stands before it, if any."""
    return [
        ("" if k else f"{n}.", line)
        for n, remark in enumerate(remarks, 1)
        for k, line in enumerate(paragraph_lines(str(remark), min(width, _WIDEST_REMARK) - _INDENT))
    ]


def _lettered(lines: Sequence[tuple[str, str]], corner: complex, mm: float) -> list[Item]:
    return [
        Text(layers.TEXT, corner + complex(x, (0.3 - n * LINE_PITCH) * NOTE) * mm, text, NOTE * mm)
        for n, texts in enumerate(lines, 1)
        for x, text in zip((0, _INDENT), texts, strict=True)
        if text
    ]


def _line_count(depth: float, mm: float) -> int:
    return max(0, int(depth / (LINE_PITCH * NOTE * mm)))


def _in_corner(remarks: Sequence[Message], corner: Box, scale: Scale) -> list[Item]:
    """Beside the title block, for every sheet. Nothing where they do not fit there."""
    width = corner.size.real / scale.mm
    lines = _remark_lines(remarks, width) if width > 10 * _INDENT else []
    return _lettered(lines, corner.corners[3], scale.mm) * (len(lines) <= _line_count(corner.size.imag, scale.mm))


def _run_on(remarks: Sequence[Message], room: Box, level: float, scale: Scale) -> Iterator[list[Item]]:
    """From this level on the last page, and then on further pages."""
    lines = _remark_lines(remarks, room.size.real / scale.mm)
    while lines:
        count = _line_count(level - room.low.imag, scale.mm)
        yield _lettered(lines[:count], complex(room.low.real, level), scale.mm)
        lines, level = lines[count:], room.high.imag
