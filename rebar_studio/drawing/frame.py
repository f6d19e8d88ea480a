"""A sheet's border and title block, in mm on paper."""

from collections.abc import Mapping
from dataclasses import dataclass

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import NOTE, one_line, text_width, wrap
from rebar_studio.drawing.primitives import Box, Plain, Polyline, Text
from rebar_studio.model.sheets import Paper, SheetSettings
from rebar_studio.text import msg

PAPERS: dict[Paper, complex] = {"A0": 1189 + 841j, "A1": 841 + 594j, "A2": 594 + 420j, "A3": 420 + 297j}
BLOCK_WIDTH = 180.0
# From the bottom up: each row's height, and its cells with their tag, caption, width and largest lettering.
_ROWS = (
    (
        14,
        (
            ("DRAWN", msg("Drawn"), 45, 3.0),
            ("CHECKED", msg("Checked"), 45, 3.0),
            ("APPROVED", msg("Approved"), 45, 3.0),
            ("NUMBER", msg("Sheet"), 45, 4.5),
        ),
    ),
    (
        12,
        (
            ("SCALE", msg("Scale"), 45, 3.0),
            ("UNITS", msg("Units"), 45, 3.0),
            ("CODE", msg("Code"), 45, 3.0),
            ("DATE", msg("Date"), 45, 3.0),
        ),
    ),
    (16, (("TITLE", msg("Title"), 180, 5.0),)),
    (14, (("PROJECT", msg("Project"), 180, 4.0),)),
)
BLOCK_HEIGHT = float(sum(height for height, _ in _ROWS))


@dataclass(frozen=True)
class Frame:
    """`fixed` is the same on every sheet of a set. `fields` are the texts that differ, by their tags."""

    size: complex
    fixed: tuple[Plain, ...]
    fields: dict[str, Text]


def drawing_area(settings: SheetSettings) -> Box:
    return Box(20 + 10j, PAPERS[settings.paper] - (10 + 10j))  # the wider margin is for binding


def title_block(settings: SheetSettings) -> Box:
    """The part of the drawing area that it takes, in the lower right corner. It is empty if it takes none."""
    corner = drawing_area(settings).corners[1]
    return Box(corner - BLOCK_WIDTH, corner + 1j * BLOCK_HEIGHT)


def frame_of(settings: SheetSettings, values: Mapping[str, str]) -> Frame:
    paper, border = settings.paper, drawing_area(settings)
    start = complex(border.high.real - BLOCK_WIDTH, border.low.imag)
    fixed: list[Plain] = [
        Polyline(layers.FRAME_TEXT, Box(0, PAPERS[paper]).corners, closed=True),
        Polyline(layers.FRAME, border.corners, closed=True),
        Polyline(layers.FRAME, (start, start + 1j * BLOCK_HEIGHT, start + complex(BLOCK_WIDTH, BLOCK_HEIGHT))),
    ]
    fields: dict[str, Text] = {}
    for row, (height, cells) in enumerate(_ROWS):
        at = start
        if row:
            fixed.append(Polyline(layers.FRAME_TEXT, (at, at + BLOCK_WIDTH)))
        for tag, caption, width, lettering in cells:
            if at != start:
                fixed.append(Polyline(layers.FRAME_TEXT, (at, at + 1j * height)))
            fixed.append(Text(layers.FRAME_TEXT, at + complex(1.5, height - 4.0), str(caption), NOTE))
            fields |= _field(tag, one_line(values.get(tag, "")), Box(at, at + complex(width, height)), lettering)
            at += width
        start += 1j * height
    return Frame(PAPERS[paper], tuple(fixed), fields)


def _field(tag: str, text: str, cell: Box, lettering: float) -> dict[str, Text]:
    """Long text is lettered smaller, down to the least height, and then goes on in further fields."""
    wide = cell.size.real > 100
    at = cell.low + (complex(20, cell.size.imag / 2) if wide else 4 + 4j)
    room = cell.high.real - at.real - 2
    height = max(NOTE, min(lettering, room / max(text_width(text, 1), 1e-9) - 1e-6))
    lines = wrap(text, height, room)
    at += 1j * ((len(lines) - 1) * 0.8 * height - height / 2)
    return {
        tag + (str(n + 1) if n else ""): Text(layers.FRAME_TEXT, at - 1.6j * height * n, line, height)
        for n, line in enumerate(lines)
    }
