"""A table with its title and remarks, to be placed on a sheet."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import Item, Text, box_of
from rebar_studio.drawing.tables.grid import Cell, grid_items
from rebar_studio.text import versions_of

TITLE, GAP = 3.5, 3.0  # mm
_LEAST_WIDTH = 110.0  # mm, of the remarks
_SHORT = 16.0  # mm
_MOST_LINES = 36  # so that a block stands on A3
Row = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Block:
    """Text and rules that are placed as a view is."""

    items: tuple[Item, ...]
    width: float = 0.0  # the least that it takes

    @cached_property
    def box(self) -> Box:
        box = box_of(self.items)
        return Box(box.low, complex(max(box.high.real, box.low.real + self.width), box.high.imag))

    def moved(self, by: complex) -> "Block":
        return Block(tuple(item.moved(by) for item in self.items), self.width)


@dataclass(frozen=True)
class Table:
    """A text may have several lines. In the first `shared` columns, rows that begin alike share a cell."""

    title: str
    heading: Row
    rows: Sequence[Row]
    remarks: Sequence[str]
    shared: int = 1


def table_blocks(table: Table, mm: float) -> Iterator[Block]:
    """None without rows, and several where it is long. The remarks stand under the last."""
    parts: list[list[Row]] = []
    heading = _stacked(table.heading)
    for row in map(_stacked, table.rows):
        if not parts or sum(_heights([*parts[-1], row], table.shared)) > _MOST_LINES:
            parts.append([])
        parts[-1].append(row)
    for n, rows in enumerate(parts, 1):
        title = f"{table.title} {n}/{len(parts)}" if len(parts) > 1 else table.title
        grid = list(grid_items(list(_cells([heading, *rows], table.shared)), mm))
        box, remarks = box_of(grid), table.remarks if n == len(parts) else ()
        width = max(box.size.real, _LEAST_WIDTH * mm, text_width(title, TITLE * mm))
        yield Block((title_item(title, mm), *grid, *legend(remarks, box.low - 1j * mm, width, mm)))


def _stacked(row: Row) -> Row:
    """Two languages stand one above the other, unless they are short."""
    return tuple("\n".join(versions_of(text)) if text_width(text, NOTE) > _SHORT else text for text in row)


def title_item(title: str, mm: float) -> Text:
    return Text(layers.TITLE, 1j * GAP * mm, title, TITLE * mm)


def legend(remarks: Iterable[object], corner: complex, width: float, mm: float) -> Iterator[Text]:
    """Each remark begins a line, and its further lines are indented."""
    height, indent, n = NOTE * mm, GAP * mm, 0
    for remark in (text for it in remarks for text in versions_of(str(it))):
        for k, line in enumerate(wrap(remark, height, width - indent)):
            n += 1
            yield Text(layers.TEXT, corner + complex(indent * bool(k), -n * LINE_PITCH * height), line, height)


def _spans(rows: Sequence[Row], shared: int) -> Iterator[tuple[str, int, range]]:
    """Each cell's text, column and rows, from the right. Short rows are filled up."""
    for column in reversed(range(max(map(len, rows)))):
        keys = [row[: column + 1] if column < shared else n for n, row in enumerate(rows)]
        for _, alike in groupby(range(len(rows)), key=keys.__getitem__):
            own = list(alike)
            yield "".join(rows[own[0]][column : column + 1]), column, range(own[0], own[-1] + 1)


def _heights(rows: Sequence[Row], shared: int) -> list[int]:
    """In lines."""
    heights = [1] * len(rows)
    for text, _, span in _spans(rows, shared):
        heights[span[-1]] += max(0, len(text.splitlines()) - sum(heights[n] for n in span))
    return heights


def _cells(rows: Sequence[Row], shared: int) -> Iterator[Cell]:
    tops = [0, *accumulate(_heights(rows, shared))]
    for text, column, span in _spans(rows, shared):
        yield Cell(text, tops[span.start], column, tops[span.stop] - tops[span.start])
