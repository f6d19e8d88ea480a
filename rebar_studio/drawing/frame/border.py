"""A sheet's border and title block, ours or the office's own, in mm on paper."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.cell_text import lettered
from rebar_studio.drawing.frame.office import on_paper
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.primitives import Plain, Polyline, Text
from rebar_studio.model.office_frame import CAPTIONS, Tag
from rebar_studio.model.sheets import PAPERS, SheetSettings

BLOCK_WIDTH = 180.0
_SIDE_CAPTION, _TOP_CAPTION, _PADDING = 24.0, 4.4, 1.5
# From the bottom up: each row's height, and its cells with their tag, width and largest lettering.
_Row = tuple[float, tuple[tuple[Tag, float, float], ...]]
_ROWS: tuple[_Row, ...] = (
    (13, (("DRAWN", 45, 3.0), ("CHECKED", 45, 3.0), ("APPROVED", 45, 3.0), ("NUMBER", 45, 4.5))),
    (12.5, (("SCALE", 45, 3.0), ("UNITS", 21, 3.0), ("CODE", 24, 3.0), ("DATE", 45, 3.0), ("REVISION", 45, 3.0))),
    (19.5, (("TITLE", BLOCK_WIDTH, 5.0),)),
    (11, (("PROJECT", BLOCK_WIDTH, 4.0),)),
)
_OFFICE_ROW: _Row = (13, (("OFFICE", BLOCK_WIDTH, 5.0),))


@dataclass(frozen=True)
class Frame:
    """`fixed` is the same on every sheet of a set. `fields` are the texts that differ, by their tags."""

    size: complex
    fixed: tuple[Plain, ...]
    fields: dict[str, Text]


def drawing_area(settings: SheetSettings) -> Box:
    if settings.frame:
        return on_paper(settings.frame, settings.paper).area
    return Box(20 + 10j, PAPERS[settings.paper] - (10 + 10j))  # the wider margin is for binding


def title_block(settings: SheetSettings) -> Box:
    """The part of the drawing area that it takes, in the lower right corner. It is empty if it takes none."""
    if settings.frame:
        return on_paper(settings.frame, settings.paper).block
    corner = drawing_area(settings).corners[1]
    return Box(corner - BLOCK_WIDTH, corner + 1j * sum(height for height, _ in _rows(settings)))


def frame_of(settings: SheetSettings, values: Mapping[str, str]) -> Frame:
    """`values` holds the fields that are not in the settings."""
    title, size = settings.title, PAPERS[settings.paper]
    people = {"OFFICE": title.office, "DRAWN": title.drawn, "CHECKED": title.checked, "APPROVED": title.approved}
    values = {**people, "REVISION": title.revision, **values}
    if settings.frame:
        own = on_paper(settings.frame, settings.paper)
        return Frame(size, own.fixed, _tagged(own.filled(values)))
    cells = list(_cells(settings))
    fields = (
        (tag, text) for tag, cell, lettering in cells for text in _field(tag, values.get(tag, ""), cell, lettering)
    )
    captions = (text for tag, cell, _ in cells for text in _caption(tag, cell))
    return Frame(size, (*_rules(settings), *captions), _tagged(fields))


def _tagged(texts: Iterable[tuple[str, Text]]) -> dict[str, Text]:
    """Further lines of a field are TITLE2, TITLE3 and so on."""
    counts, tagged = Counter[str](), {}
    for tag, text in texts:
        counts[tag] += 1
        tagged[tag + (str(counts[tag]) if counts[tag] > 1 else "")] = text
    return tagged


def _rows(settings: SheetSettings) -> tuple[_Row, ...]:
    return (*_ROWS, _OFFICE_ROW) if settings.title.office else _ROWS


def _cells(settings: SheetSettings) -> Iterator[tuple[Tag, Box, float]]:
    start = title_block(settings).low
    for height, cells in _rows(settings):
        at = start
        for tag, width, lettering in cells:
            yield tag, Box(at, at + complex(width, height)), lettering
            at += width
        start += 1j * height


def _rules(settings: SheetSettings) -> Iterator[Polyline]:
    block = title_block(settings)
    yield Polyline(layers.FRAME_TEXT, Box(0, PAPERS[settings.paper]).corners, closed=True)
    yield Polyline(layers.FRAME, drawing_area(settings).corners, closed=True)
    yield Polyline(layers.FRAME, (block.low, block.corners[3], block.high))
    for tag, cell, _ in _cells(settings):
        if cell.low.real > block.low.real:
            yield Polyline(layers.FRAME_TEXT, (cell.low, cell.corners[3]))
        elif cell.low != block.low:
            yield Polyline(layers.FRAME_TEXT, (cell.low, cell.low + BLOCK_WIDTH))
        if tag in ("PROJECT", "TITLE"):
            yield Polyline(layers.FRAME_TEXT, (cell.low + _SIDE_CAPTION, cell.corners[3] + _SIDE_CAPTION))


def _inside(low: complex, high: complex) -> Box:
    return Box(low + complex(_PADDING, 0.3), high - complex(_PADDING, 0.3))


def _caption(tag: Tag, cell: Box) -> list[Text]:
    caption = str(CAPTIONS[tag])
    if tag in ("PROJECT", "TITLE"):
        return lettered(caption, _inside(cell.low, cell.corners[3] + _SIDE_CAPTION), NOTE, "centre")
    at = cell.corners[3] + complex(_PADDING, 0.6 - _TOP_CAPTION)
    return [] if tag == "OFFICE" else [Text(layers.FRAME_TEXT, at, caption, NOTE)]


def _field(tag: Tag, text: str, cell: Box, lettering: float) -> list[Text]:
    if tag in ("PROJECT", "TITLE"):
        return lettered(text, _inside(cell.low + _SIDE_CAPTION + _PADDING, cell.high), lettering)
    top = cell.high if tag == "OFFICE" else cell.high - 1j * _TOP_CAPTION
    return lettered(text, _inside(cell.low, top), lettering, "centre")
