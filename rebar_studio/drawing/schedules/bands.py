"""One band of a schedule: a storey's members side by side, with the headings of its rows at the left."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import HEADING, NOTE, text_width
from rebar_studio.drawing.primitives import Item, Polyline
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.schedules.rows import Row
from rebar_studio.drawing.schedules.shown import Gallery, Shown
from rebar_studio.drawing.tables.ruling import PADDING, Lines, cell_depth, cell_lines, cell_texts, rule
from rebar_studio.drawing.view import View
from rebar_studio.text import msg, tr

_MARK = 3.5  # mm, the height of its lettering
_CLEAR = 2.5  # mm round a picture
_LEAST_WIDTH, _WIDEST_TEXT, _LEAST_DEPTH = 30.0, 50.0, 14.0  # mm, of a picture's cell
_MARKS, _PLACES, _PICTURES = Row(-3, msg("Mark")), Row(-2, msg("Position")), Row(-1, msg("Section"))


@dataclass(frozen=True)
class Slot:
    """One section's cells. It is struck out where the storey has no such member."""

    shown: Shown | None
    keys: tuple[str, ...] = field(default=(), compare=False)  # of the sections that it stands for
    place: str = ""  # along a beam


@dataclass(frozen=True)
class Entry:
    marks: str
    slots: tuple[Slot, ...]


class Setting:
    """The sizes of a schedule's cells at one scale, in mm of annotation."""

    def __init__(self, gallery: Gallery, scale: Scale, room: complex, slots: Iterable[Slot]) -> None:
        self.gallery, self.scale = gallery, scale
        shown = list(dict.fromkeys(slot.shown for slot in slots if slot.shown))
        headings = {str(row.heading) for it in shown for row, _ in it.rows}
        self.heading_width = max(24.0, *(text_width(it, NOTE) + 2 * PADDING for it in headings))
        self.room = room - self.heading_width
        self.left_out = [it for it in shown if it.layout and not self.view(it)]
        self._needs = {it: self._need(it) for it in shown}
        widths = sorted(self._needs.values())
        self._usual = max(width for width in widths if width <= 1.25 * widths[len(widths) // 2])

    def view(self, shown: Shown) -> View | None:
        """None where it cannot be laid out, or would leave no room for its rows."""
        view = self.gallery.view(shown, self.scale)
        lines = [cell_depth(texts, row.height) for row, texts in shown.rows]
        spare = self.room - self.size(view) - 1j * (sum(lines) + 2 * cell_depth([""], _MARK)) if view else -1
        return view if min(spare.real, spare.imag) >= 0 else None

    def size(self, view: View) -> complex:
        return view.box.size / self.scale.mm + 2 * complex(_CLEAR, _CLEAR)

    def widths(self, entry: Entry) -> list[float]:
        """Most cells are equally wide, so that the rules run on from band to band. A long name widens its own."""
        widths = [max(self._usual, self._needs[slot.shown] if slot.shown else 0) for slot in entry.slots]
        named = min(text_width(entry.marks, _MARK) / 2 + 4 * _MARK, self.room.real)
        return [width * max(1, named / sum(widths)) for width in widths]

    def _need(self, shown: Shown) -> float:
        widest = max(text_width(text, row.height) for row, texts in shown.rows for text in texts) + 2 * PADDING
        view = self.view(shown)
        return max(_LEAST_WIDTH, min(widest, _WIDEST_TEXT), self.size(view).real if view else _WIDEST_TEXT)


@dataclass(frozen=True, eq=False)
class Band:
    setting: Setting
    storeys: Sequence[str]
    entries: Sequence[Entry]
    widths: Sequence[float]  # of the slots

    @cached_property
    def _slots(self) -> list[Slot]:
        return [slot for entry in self.entries for slot in entry.slots]

    @cached_property
    def _edges(self) -> list[float]:
        return [0.0, *accumulate(self.widths, initial=self.setting.heading_width)]

    @cached_property
    def _mark_edges(self) -> list[float]:
        return [0.0, *(self._edges[n] for n in accumulate((len(it.slots) for it in self.entries), initial=1))]

    @cached_property
    def _cells(self) -> dict[Row, list[tuple[Lines, float]]]:
        """Each row's texts with their height, from its heading onward."""
        rows = sorted({row for it in self._slots if it.shown for row, _ in it.shown.rows}, key=lambda row: row.rank)
        texts: dict[Row, list[tuple[Sequence[str], float]]] = {
            _MARKS: [([entry.marks], _MARK) for entry in self.entries],
            _PLACES: [([slot.place], NOTE) for slot in self._slots],
            _PICTURES: [(self._excuse(slot), NOTE) for slot in self._slots],
            **{row: [(_said(slot, row), row.height) for slot in self._slots] for row in rows},
        }
        if not any(slot.place for slot in self._slots):
            del texts[_PLACES]
        return {
            row: [
                (tuple(line for text in own for line in cell_lines(text, right - left, height)), height)
                for (own, height), (left, right) in zip([self._heading(row), *cells], self._spans(row), strict=True)
            ]
            for row, cells in texts.items()
        }

    def _heading(self, row: Row) -> tuple[Sequence[str], float]:
        if row == _PICTURES and (storeys := ", ".join(self.storeys)):
            return [storeys], HEADING if text_width(storeys, 1) < 20 else NOTE
        return [str(row.heading)], NOTE

    def _spans(self, row: Row) -> Iterable[tuple[float, float]]:
        return pairwise(self._mark_edges if row == _MARKS else self._edges)

    def _excuse(self, slot: Slot) -> list[str]:
        if not slot.shown or self.setting.view(slot.shown):
            return []
        return [tr("NOT DRAWN: too large for this sheet") if slot.shown.layout else str(slot.shown.look)]

    @cached_property
    def _views(self) -> list[View | None]:
        return [self.setting.view(slot.shown) if slot.shown else None for slot in self._slots]

    @cached_property
    def _depths(self) -> dict[Row, float]:
        depths = {row: max(cell_depth(*cell) for cell in cells) for row, cells in self._cells.items()}
        pictures = (self.setting.size(view).imag for view in self._views if view)
        return depths | {_PICTURES: max(_LEAST_DEPTH, depths[_PICTURES], *pictures)}

    @property
    def size(self) -> complex:
        return complex(self._edges[-1], sum(self._depths.values()))

    def _boxes(self, row: Row, corner: complex) -> list[Box]:
        top = -sum(depth for other, depth in self._depths.items() if other.rank < row.rank)
        bottom, mm = top - self._depths[row], self.setting.scale.mm
        return [Box(corner + complex(a, bottom) * mm, corner + complex(b, top) * mm) for a, b in self._spans(row)]

    def views(self, corner: complex) -> Iterator[View]:
        """With their tops level. `corner` is the band's top left."""
        for slot, view, box in zip(self._slots, self._views, self._boxes(_PICTURES, corner)[1:], strict=True):
            if view:
                top = box.high.imag - _CLEAR * self.setting.scale.mm
                shift = complex(box.centre.real - view.box.centre.real, top - view.box.high.imag)
                yield replace(view.moved(shift), title=", ".join(slot.keys))

    def items(self, corner: complex) -> Iterator[Item]:
        mm = self.setting.scale.mm
        for row, cells in self._cells.items():
            boxes = self._boxes(row, corner)
            for (lines, height), box in zip(cells, boxes, strict=True):
                yield from cell_texts(lines, box, mm, height)
            if row != _MARKS:
                yield rule(boxes[0].corners[3], boxes[-1].high)
        for slot, box in zip(self._slots, self._boxes(_PICTURES, corner)[1:], strict=True):
            if not slot.shown:
                yield rule(box.low, box.high)
        for x in self._edges[1:-1]:
            between = x in self._mark_edges
            top = complex(x, 0 if between else -self._depths[_MARKS])
            yield rule(corner + top * mm, corner + complex(x, -self.size.imag) * mm, heavy=between)
        yield Polyline(layers.TITLE, Box.around([corner, corner + self.size.conjugate() * mm]).corners, closed=True)


def _said(slot: Slot, row: Row) -> Sequence[str]:
    return next((texts for own, texts in slot.shown.rows if own == row), ["–"]) if slot.shown else []


def runs(widths: Sequence[float], room: float) -> Iterator[slice]:
    """As many neighbours at a time as the room takes."""
    start = 0
    for n in range(1, len(widths)):
        if sum(widths[start : n + 1]) > room + 1e-6:
            yield slice(start, n)
            start = n
    yield slice(start, len(widths))
