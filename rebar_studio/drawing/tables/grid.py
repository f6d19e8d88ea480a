"""A ruled table whose columns are as wide as their texts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.primitives import Item, Polyline, Text

_ROW, _PADDING = 5.0, 1.0  # mm


@dataclass(frozen=True)
class Cell:
    text: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1


def grid_items(cells: Sequence[Cell], mm: float) -> Iterator[Item]:
    """The top left corner is the origin. The cells must fill a rectangle."""
    edges = [0.0, *accumulate(_widths(cells))]
    depth = _ROW * max(cell.row + cell.rows for cell in cells)
    yield Polyline(layers.TITLE, Box(-1j * depth * mm, edges[-1] * mm).corners, closed=True)
    for cell in cells:
        low = complex(edges[cell.column], -_ROW * (cell.row + cell.rows))
        box = Box(low * mm, complex(edges[cell.column + cell.columns], -_ROW * cell.row) * mm)
        _, _, top_right, top_left = box.corners
        inner = [*[box.low] * bool(cell.column), top_left, *[top_right] * bool(cell.row)]
        if len(inner) > 1:
            yield Polyline(layers.RULE, tuple(inner))
        lines = cell.text.splitlines()
        for n, line in enumerate(lines):
            rise = ((len(lines) - 1) / 2 - n) * _ROW - NOTE / 2
            yield Text(layers.TEXT, box.centre + 1j * rise * mm, line, NOTE * mm, "centre")


def _widths(cells: Sequence[Cell]) -> list[float]:
    widths = [0.0] * max(cell.column + cell.columns for cell in cells)
    for cell in sorted(cells, key=lambda cell: cell.columns):
        spanned = range(cell.column, cell.column + cell.columns)
        widest = max((text_width(line, NOTE) for line in cell.text.splitlines()), default=0.0)
        lacking = widest + 2 * _PADDING - sum(widths[n] for n in spanned)
        for n in spanned:
            widths[n] += max(lacking, 0) / cell.columns
    return widths
