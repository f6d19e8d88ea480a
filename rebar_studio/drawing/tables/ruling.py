"""What the sheets of ruled tables share: their room, and cells whose texts wrap to a given width."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, one_line, text_width, wrap
from rebar_studio.drawing.paging import MARGIN, room_of
from rebar_studio.drawing.primitives import Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.errors import require
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import Message, msg, tr, versions_of

PADDING = 1.2  # mm, on each side of a cell's text
SECONDARY_MEANING = msg("Taken from summaries of the code, not from its own text")
Lines = tuple[str, ...]


def clear_room(settings: SheetSettings, scale: Scale) -> tuple[Box, Box]:
    """The larger rectangle that is clear of the title block, above it or to its left, and the corner that remains."""
    area, block = room_of(settings, scale)
    if not area.overlaps(block):
        return area, Box(area.low, area.low)
    left, bottom, right, top = area.bounds
    knee = block.corners[3] + complex(-MARGIN, MARGIN) * scale.paper
    x, y = max(left, knee.real), min(top, knee.imag)
    if (right - left) * (top - y) >= (x - left) * (top - bottom):
        return Box(complex(left, y), area.high), Box(area.low, complex(x, y))
    return Box(area.low, complex(x, top)), Box(complex(x + MARGIN * scale.paper, y), area.high)


def require_room(fits: object, settings: SheetSettings) -> None:
    problem = msg("A table does not fit on {paper}. Choose larger paper or smaller text", paper=settings.paper)
    require(fits, problem)


def page_names(mark: str, title: Message, n: int, count: int, detail: str = "") -> tuple[str, str]:
    """The mark and the title of page `n` of `count`. `detail` tells it from the others."""
    if count == 1:
        return mark, str(title)
    return f"{mark}-{n}", tr("{parts} {text}", parts=title, text=f"({n}/{count}) {detail}".strip())


def paragraph_lines(text: str, width: float, height: float = NOTE) -> Lines:
    """Each language begins a line."""
    return tuple(line for version in versions_of(text) for line in _wrapped(version, height, width))


def cell_lines(text: str, width: float, height: float = NOTE) -> Lines:
    """Two languages share a line where they can."""
    room = width - 2 * PADDING
    return (one_line(text),) if text_width(text, height) <= room + 1e-6 else paragraph_lines(text, room, height)


@lru_cache(maxsize=4096)
def _wrapped(text: str, height: float, width: float) -> Lines:
    return tuple(wrap(text, height, width + 1e-6))


def cell_depth(lines: Sequence[str], height: float = NOTE) -> float:
    return (len(lines) * LINE_PITCH + 0.4) * height


def cell_texts(
    lines: Sequence[str], box: Box, mm: float, height: float = NOTE, *, left: bool = False
) -> Iterator[Text]:
    layer, start = layers.TEXT if height == NOTE else layers.TITLE, box.centre
    if left:
        start = complex(box.low.real + PADDING * mm, start.imag)
    for n, line in enumerate(lines):
        rise = (((len(lines) - 1) / 2 - n) * LINE_PITCH - 0.5) * height
        if line.strip():
            yield Text(layer, start + 1j * rise * mm, line, height * mm, "left" if left else "centre")


def rule(start: complex, end: complex, *, heavy: bool = False) -> Polyline:
    return Polyline(layers.TITLE if heavy else layers.RULE, (start, end))
