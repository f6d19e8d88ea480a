"""Headings, paragraphs and tables, running down the columns of as many pages as they need."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count, pairwise

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import HEADING, LINE_PITCH, NOTE, text_width
from rebar_studio.drawing.paging import GAP, Page
from rebar_studio.drawing.primitives import Item, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.ruling import (
    PADDING,
    Lines,
    cell_depth,
    cell_lines,
    cell_texts,
    clear_room,
    page_names,
    paragraph_lines,
    require_room,
    rule,
)
from rebar_studio.drawing.tables.table import Block
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import Message, versions_of

_LEAST_WIDTH, _GREATEST_WIDTH = 170.0, 220.0  # mm, of a column
_SPACE, _INDENT = 2.5, 10.0  # mm: between pieces, and after a paragraph's number
_LEFT_FROM = 40.0  # mm; the cells of a column whose texts are wider are read as phrases, from the left


@dataclass(frozen=True)
class Piece:
    """What is never parted. Its top left corner is the origin."""

    items: Sequence[Item]
    depth: float  # mm
    space: float = _SPACE  # above it, except at the top of a column
    leads: bool = False  # stays with the next piece


class Flow:
    def __init__(self, settings: SheetSettings, scale: Scale) -> None:
        self.settings, self.scale = settings, scale
        self._room, corner = clear_room(settings, scale)
        size = self._room.size / scale.mm
        self._count = max(1, int((size.real + GAP) / (_LEAST_WIDTH + GAP)))
        self.width = min(_GREATEST_WIDTH, (size.real + GAP) / self._count - GAP)  # mm, of a column
        self.depth = size.imag  # of the shortest column
        self._corner = corner

    def heading(self, text: str) -> Piece:
        lines, mm = cell_lines(text, self.width, HEADING), self.scale.mm
        depth = cell_depth(lines, HEADING)
        texts = cell_texts(lines, Box(-1j * depth * mm, self.width * mm), mm, HEADING, left=True)
        line = rule(-1j * depth * mm, complex(self.width, -depth) * mm, heavy=True)
        return Piece([*texts, line], depth, 2 * _SPACE, leads=True)

    def paragraph(self, number: str, text: str, *, leads: bool = False) -> Iterator[Piece]:
        mm, pitch = self.scale.mm, LINE_PITCH * NOTE
        lines = paragraph_lines(text, self.width - _INDENT)
        for n, line in enumerate(lines):
            words = [(PADDING, number)] * (n == 0 and number != "") + [(_INDENT, line)]
            texts = [Text(layers.TEXT, complex(x, -1.4 * NOTE) * mm, word, NOTE * mm) for x, word in words]
            yield Piece(texts, pitch, 0 if n else _SPACE, leads=n < len(lines) - 1 or leads)

    def block(self, block: Block) -> Piece:
        require_room(block.box.size.real <= (self.width + 1e-6) * self.scale.mm, self.settings)
        return Piece(block.moved(-block.box.corners[3]).items, block.box.size.imag / self.scale.mm)

    def table(self, rows: Sequence[Sequence[str]], widths: Sequence[float] = (), above: float = 0) -> Iterator[Piece]:
        """The first row is the heading, and is repeated over each part. Parts leave `above` mm of a column free."""
        widths = widths or self._widths(rows)
        wide = [
            width > self.width / 2 or any(text_width(row[n], NOTE) > _LEFT_FROM for row in rows[1:])
            for n, width in enumerate(widths)
        ]
        heading, *body = ([cell_lines(text, width) for text, width in zip(row, widths, strict=True)] for row in rows)
        parts = [[heading]]
        for row in body:
            if len(parts[-1]) > 1 and sum(map(_depth, [*parts[-1], row])) > self.depth - above:
                parts.append([heading])
            parts[-1].append(row)
        for part in parts:
            yield Piece(list(_ruled(part, widths, wide, self.scale.mm)), sum(map(_depth, part)))

    def _widths(self, rows: Sequence[Sequence[str]]) -> list[float]:
        """They fill the column. Where there is too little room, the widest give way."""
        needs = [
            max(text_width(it, NOTE) for text in column for it in versions_of(text)) + 2 * PADDING
            for column in zip(*rows, strict=True)
        ]
        ordered = sorted(needs)
        most = max((self.width - sum(ordered[:n])) / (len(needs) - n) for n in range(len(needs)))
        widths = [min(need, most) for need in needs]
        return [width * self.width / sum(widths) for width in widths]

    def pages(self, mark: str, title: Message, pieces: Iterable[Piece], *, to_scale: bool) -> list[Page]:
        contents: dict[int, list[Item]] = {}
        columns, mm = self._columns(), self.scale.mm
        (page, column), used = next(columns), 0.0
        for group in _groups(pieces, self.depth):
            depth = sum(it.space + it.depth for it in group)
            if used and used + depth > column.size.imag / mm + 1e-6:
                (page, column), used = next(columns), 0.0
            for piece in group:
                require_room(piece.depth <= self.depth + 1e-6, self.settings)
                used += piece.space * bool(used)
                shift = column.corners[3] - 1j * used * mm
                contents.setdefault(page, []).extend(item.moved(shift) for item in piece.items)
                used += piece.depth
        return [
            Page(*page_names(mark, title, n, len(contents)), self.scale, (), items, to_scale=to_scale)
            for n, items in contents.items()
        ]

    def _columns(self) -> Iterator[tuple[int, Box]]:
        """One that passes the title block goes on down."""
        mm, room, corner = self.scale.mm, self._room, self._corner
        for page in count(1):
            for n in range(self._count):
                left = room.low.real + n * (self.width + GAP) * mm
                right = left + self.width * mm
                bottom = min(corner.low.imag, room.low.imag) if right <= corner.high.real else room.low.imag
                yield page, Box(complex(left, bottom), complex(right, room.high.imag))


def _groups(pieces: Iterable[Piece], most: float) -> Iterator[list[Piece]]:
    """Those that stay together, as far as a column can hold them."""
    group: list[Piece] = []
    for piece in pieces:
        if group and (not group[-1].leads or sum(it.space + it.depth for it in (*group, piece)) > most):
            yield group
            group = []
        group.append(piece)
    yield group


def _depth(row: Sequence[Lines]) -> float:
    return max(map(cell_depth, row))


def _ruled(rows: Sequence[Sequence[Lines]], widths: Sequence[float], left: Sequence[bool], mm: float) -> Iterator[Item]:
    xs = [x * mm for x in accumulate(widths, initial=0.0)]
    ys = [-1j * y * mm for y in accumulate(map(_depth, rows), initial=0.0)]
    yield Polyline(layers.TITLE, Box(ys[-1], xs[-1]).corners, closed=True)
    yield from (rule(x, x + ys[-1]) for x in xs[1:-1])
    yield from (rule(y, y + xs[-1], heavy=y == ys[1]) for y in ys[1:-1])
    for row, (top, bottom) in zip(rows, pairwise(ys), strict=True):
        for lines, (start, end), from_left in zip(row, pairwise(xs), left, strict=True):
            yield from cell_texts(lines, Box(start + bottom, end + top), mm, left=from_left and top != 0)
