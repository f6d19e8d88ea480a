"""Sets the report on A4 pages. Blocks become strips as wide as the page, and strips fill pages. Lengths are mm."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, zip_longest

from PySide6.QtGui import QFont, QFontMetricsF, QTextLayout, QTextOption

from rebar_studio.drawing.lettering import FONTS
from rebar_studio.report.content import (
    BOLD,
    COLOURS,
    HEAD_COLOUR,
    RULE_COLOUR,
    TINTS,
    WIDTH,
    Block,
    Cell,
    Heading,
    Line,
    Picture,
    Row,
    Table,
    cell,
)
from rebar_studio.text import tr

DOTS = 20  # to a millimetre
HEIGHT = 263.0
BODY, PITCH = 2.6, 1.32  # the size of the text, and the pitch of lines in sizes
_HEADINGS = {1: (6.0, 0.0), 2: (4.6, 5.0), 3: (3.6, 5.0), 4: (2.9, 2.5)}  # the size, and the space above
_PAD, _CELL_TOP, _GAP, _PAGE_COLUMN = 1.0, 0.5, 3.5, 11.0
_JOINER = "\u2060"
_WHOLE_ROW = 20  # lines; a taller row may run on to the next page


@dataclass(frozen=True, slots=True)
class Words:
    at: complex  # on the baseline, with y down
    text: str
    size: float = BODY
    bold: bool = False
    colour: str = COLOURS["plain"]


@dataclass(frozen=True, slots=True)
class Band:
    top: float
    height: float
    colour: str


@dataclass(frozen=True)
class PageNumber:
    at: complex
    target: str


@dataclass(frozen=True)
class Placed:
    at: complex
    picture: Picture


Mark = Words | Band | PageNumber | Placed


@dataclass(frozen=True)
class Strip:
    height: float
    marks: Sequence[Mark]
    keep: bool = False  # on one page with the next
    head: "Strip | None" = None  # of its table, for the top of a page
    heading: Heading | None = None


@dataclass
class Page:
    title: str  # of the entry or the part in which it begins
    strips: list[Strip] = field(default_factory=list)
    used: float = 0.0

    def add(self, strips: Iterable[Strip]) -> None:
        for strip in strips:
            self.strips.append(strip)
            self.used += strip.height


class Typesetter:
    """Its fonts belong to the thread that made it."""

    def __init__(self) -> None:
        self._fonts: dict[tuple[float, bool], QFont] = {}
        self._wrapped: dict[tuple[str, float, bool, float], list[str]] = {}

    def font(self, size: float, bold: bool = False) -> QFont:
        if (size, bold) not in self._fonts:
            font = self._fonts[size, bold] = QFont(FONTS)
            font.setPixelSize(round(size * DOTS))
            font.setBold(bold)
            font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
            for feature in ("locl", "liga"):  # local forms and ligatures cannot be searched for
                font.setFeature(QFont.Tag(feature), 0)
        return self._fonts[size, bold]

    def width(self, text: str) -> float:
        return QFontMetricsF(self.font(BODY)).horizontalAdvance(text) / DOTS

    def wrap(self, text: str, width: float, size: float = BODY, bold: bool = False) -> list[str]:
        key = text, width, bold, size
        if key not in self._wrapped:
            self._wrapped[key] = list(_broken(text, self.font(size, bold), width * DOTS))
        return self._wrapped[key]

    def strips(self, block: Block) -> Iterator[Strip]:
        if isinstance(block, Heading):
            yield self._heading(block)
        elif isinstance(block, Line):
            yield Strip(0.8, (), keep=True)
            for words in self._lines((block,), 0, WIDTH):
                yield Strip(BODY * PITCH, [replace(words, at=1j * BODY)], keep=block.style == "faint")
        elif isinstance(block, Table):
            yield from self._table(block)
        else:
            yield from map(self._pictures, _side_by_side(block.pictures))

    def _heading(self, heading: Heading) -> Strip:
        size, above = _HEADINGS[heading.level]
        lines = self.wrap(heading.text, WIDTH, size, True)
        marks: list[Mark] = [Words(1j * (above + size * (1 + n * PITCH)), it, size, True) for n, it in enumerate(lines)]
        height = above + len(lines) * size * PITCH + 1
        if heading.level == 2:
            marks.append(Band(height - 0.9, 0.35, COLOURS["plain"]))
        return Strip(height, marks, keep=True, heading=heading)

    def _lines(self, lines: Cell, left: float, width: float) -> list[Words]:
        """All still on the first baseline."""
        return [
            Words(left, text, BODY, line.style in BOLD, COLOURS[line.style])
            for line in lines
            for text in self.wrap(line.text, width, BODY, line.style in BOLD)
        ]

    def _table(self, table: Table) -> Iterator[Strip]:
        paged = any(row.target for row in table.rows)
        widths = [share * (WIDTH - paged * _PAGE_COLUMN) / sum(table.shares) for share in table.shares]
        widths += [_PAGE_COLUMN] * paged
        head = None
        if table.headings:
            titles = [cell(it, style="strong") for it in (*table.headings, *[tr("Page")] * paged)]
            (strip,) = self._row(Row(titles), widths, HEAD_COLOUR)
            yield (head := replace(strip, keep=True))
        for row in table.rows:
            for strip in self._row(row, widths, TINTS.get(row.status)):
                yield replace(strip, head=head, keep=not head)  # facts stay with the picture that follows them

    def _row(self, row: Row, widths: Sequence[float], tint: str | None) -> Iterator[Strip]:
        lines = self._across(row, widths)
        step = len(lines) if len(lines) <= _WHOLE_ROW else 4
        for start in range(0, len(lines), step):
            own, top, last = lines[start : start + step], _CELL_TOP * (start == 0), start + step >= len(lines)
            height = top + len(own) * BODY * PITCH + _CELL_TOP * last
            marks: list[Mark] = [Band(0, height, tint)] if tint else []
            marks += [Band(-0.15, 0.15, RULE_COLOUR)] * (bool(tint) and start == 0)  # which the tint may touch
            for n, line in enumerate(own):
                down = 1j * (top + BODY * (1 + n * PITCH))
                marks += [Words(it.at + down, it.text, BODY, it.bold, it.colour) for it in line]
            if row.target and start == 0:
                marks.append(PageNumber(complex(WIDTH - _PAGE_COLUMN + _PAD, top + BODY), row.target))
            yield Strip(height, marks + [Band(height - 0.15, 0.15, RULE_COLOUR)] * last)

    def _across(self, row: Row, widths: Sequence[float]) -> list[list[Words]]:
        """What stands on each of the row's lines."""
        places = zip(row.cells, accumulate(widths, initial=_PAD), widths, strict=False)
        first, *rest = (self._lines(own, left, width - 1.5 * _PAD) for own, left, width in places)
        below = self._lines(row.below, widths[0] + _PAD, WIDTH - widths[0] - 1.5 * _PAD)
        beside = [*zip_longest(*rest), *zip(below)]
        return [[it for it in (own, *(others or ())) if it] for own, others in zip_longest(first, beside)] or [[]]

    def _pictures(self, pictures: Sequence[Picture]) -> Strip:
        """They stand on one line, with their captions beneath it."""
        base = 2 + max(it.size.imag for it in pictures)
        spare = (WIDTH - sum(it.size.real for it in pictures)) / len(pictures)
        marks, left, most = list[Mark](), spare / 2, 1
        for picture in pictures:
            marks.append(Placed(complex(left, base - picture.size.imag), picture))
            lines = self.wrap(picture.caption, picture.size.real + spare - 1)
            for n, line in enumerate(lines, 1):
                at = complex(left + (picture.size.real - self.width(line)) / 2, base + n * BODY * PITCH)
                marks.append(Words(at, line))
            left, most = left + picture.size.real + spare, max(most, len(lines))
        return Strip(base + most * BODY * PITCH + 2, marks)


def _broken(text: str, font: QFont, width: float) -> Iterator[str]:
    text = re.sub(r"(?<=[-/])(?=\S)", _JOINER, text)  # 4F/G1-2 and kgf/cm² stay whole
    layout, option, units = QTextLayout(text, font), QTextOption(), text.encode("utf-16-le")  # as Qt counts them
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setUseDesignMetrics(True)
    layout.setTextOption(option)
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        own = units[2 * line.textStart() : 2 * (line.textStart() + line.textLength())]
        yield own.decode("utf-16-le").replace(_JOINER, "").rstrip()
    layout.endLayout()


def _side_by_side(pictures: Iterable[Picture]) -> list[list[Picture]]:
    rows: list[list[Picture]] = []
    for picture in pictures:
        if not rows or sum(it.size.real + _GAP for it in rows[-1]) + picture.size.real > WIDTH:
            rows.append([])
        rows[-1].append(picture)
    return rows


def pages_of(strips: Iterable[Strip]) -> list[Page]:
    pages, title = [Page("")], ""
    for group in _kept_together(strips):
        headings, page = [it.heading for it in group if it.heading], pages[-1]
        title = next((it.text for it in reversed(headings) if it.anchor), title)
        if page.strips and (any(it.new_page for it in headings) or page.used + sum(it.height for it in group) > HEIGHT):
            pages.append(Page(title))
            pages[-1].add(filter(None, [group[0].head]))
        pages[-1].add(group)
    return pages


def _kept_together(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        if group and sum(it.height for it in group) + strip.height > HEIGHT:
            yield group
            group = []
        group.append(strip)
        if not strip.keep:
            yield group
            group = []
    if group:
        yield group
