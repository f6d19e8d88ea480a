"""The bar list as it stands on a sheet. Lengths here are mm of annotation, until the items are made."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.marks import MARK_RADIUS, mark_items
from rebar_studio.drawing.bar_list import wording
from rebar_studio.drawing.bar_list.entries import Entry, Total, bar_list
from rebar_studio.drawing.bar_list.figures import Figure, figure, numbers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import NOTE, text_width, wrap
from rebar_studio.drawing.primitives import Item, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import GAP, TITLE, Block, title_item
from rebar_studio.joints.cage import Cage
from rebar_studio.text import Message, msg, tr, versions_of

_TALLEST = 190.0  # mm on paper, so that a block stands on A3
_LINE, _PADDING = 3.8, 0.8
_WHERE_WIDTH, _DETAILS_WIDTH = 36.0, 39.0  # at which those texts wrap
_MARK, _WHERE, _SIZE, _GRADE, _COUNT, _IN_JOINT, _SKETCH, _DETAILS, _LENGTH, _WEIGHT = range(10)
_LEFT, _RIGHT = (_WHERE, _DETAILS), (_COUNT, _IN_JOINT, _LENGTH, _WEIGHT)


@dataclass(frozen=True)
class _Row:
    cells: dict[int, Sequence[str]]  # the lines in each column
    mark: str = ""
    figure: Figure | None = None
    is_heading: bool = False

    @property
    def height(self) -> float:
        drawn = max(self.figure.box.size.imag, 2 * MARK_RADIUS) if self.figure else 0.0
        return max(drawn, _LINE * max(map(len, self.cells.values()))) + 2 * _PADDING


def bar_list_blocks(cage: Cage, scale: Scale) -> list[Block]:
    """The totals and the remarks end the last."""
    bars, heading = bar_list(cage), _heading(scale)
    rows = [_entry_row(entry, scale) for entry in bars.entries] + list(_total_rows(bars.totals, scale))
    edges = [0.0, *accumulate(_widths([heading, *rows]))]
    remarks = _lines(wording.remarks(bars.entries, scale), edges[-1])
    room = _TALLEST / scale.lettering - GAP - 1.2 * TITLE - heading.height
    parts, title = _parts(rows, room, _LINE * len(remarks) + 2 * _PADDING), tr("Bar list")
    blocks = []
    for n, part in enumerate(parts, 1):
        items = [title_item(f"{title} {n}/{len(parts)}" if len(parts) > 1 else title, scale.mm)]
        table = _table([heading, *part], edges, remarks if n == len(parts) else (), scale.mm)
        blocks.append(Block((*items, *table)))
    return blocks


def _lines(texts: Iterable[Message], width: float = 1000.0) -> list[str]:
    """Each language takes lines of its own."""
    return [line for text in texts for version in versions_of(str(text)) for line in wrap(version, NOTE, width)]


def _heading(scale: Scale) -> _Row:
    titles = {
        _MARK: msg("Mark"),
        _WHERE: msg("Location"),
        _SIZE: msg("Size"),
        _GRADE: msg("Grade"),
        _COUNT: msg("Qty"),
        _SKETCH: msg("Shape"),
        _DETAILS: msg("Notes"),
    }
    cells: dict[int, Sequence[str]] = {column: _lines([title]) for column, title in titles.items()}
    cells[_IN_JOINT] = _lines([msg("In joint")], 11)
    cells[_LENGTH], cells[_WEIGHT] = [*_lines([msg("Cut length")], 18), scale.units], [*_lines([msg("Weight")]), "kg"]
    return _Row(cells, is_heading=True)


def _entry_row(entry: Entry, scale: Scale) -> _Row:
    shape, labels = entry.shape, numbers(entry.shape, scale)
    drawn, details = figure(shape, labels), list(wording.details(entry, scale))
    if shape.turns and not drawn.labels:
        details.insert(0, msg("sides {lengths}", lengths=" ".join(labels.sides)))
    weight = entry.weight(entry.count)
    cells: dict[int, Sequence[str]] = {
        _WHERE: _lines([wording.where(entry)], _WHERE_WIDTH),
        _SIZE: [scale.bars(entry.steel.size.name)],
        _GRADE: [wording.grade(entry.steel)],
        _COUNT: [str(entry.count)],
        _IN_JOINT: [str(entry.in_joint or "-")],
        _DETAILS: [line for detail in details for line in wrap(str(detail), NOTE, _DETAILS_WIDTH)],
        _LENGTH: _lines([wording.CONTINUES]) if shape.length is None else [scale.length(shape.length)],
        _WEIGHT: ["-" if weight is None else f"{weight:.1f}"],
    }
    return _Row(cells, entry.mark, drawn)


def _total_rows(totals: Sequence[Total], scale: Scale) -> Iterator[_Row]:
    def row(title: Message, own: Sequence[Total], steel: dict[int, Sequence[str]]) -> _Row:
        in_joint = sum(it.in_joint for it in own)
        cells: dict[int, Sequence[str]] = {
            _WHERE: _lines([title]),
            _COUNT: [str(sum(it.count for it in own))],
            _DETAILS: [tr("in joint {weight}", weight=f"{in_joint:.1f} kg")] if in_joint else [],
            _WEIGHT: [f"{sum(it.weight for it in own):.1f}"],
        }
        return _Row(cells | steel)

    for total in totals:
        steel = total.steel
        yield row(msg("Total of ties"), [total], {_SIZE: [scale.bars(steel.size.name)], _GRADE: [wording.grade(steel)]})
    if len(totals) > 1:
        yield row(msg("All sizes"), totals, {})


def _widths(rows: Sequence[_Row]) -> Iterator[float]:
    for column in range(_WEIGHT + 1):
        widths = [text_width(line, NOTE) for line in {line for row in rows for line in row.cells.get(column, ())}]
        if column == _SKETCH:
            widths += [2 * max(-it.low.real, it.high.real) for it in (row.figure.box for row in rows if row.figure)]
        yield max(2 * MARK_RADIUS, *widths) + 2 * _PADDING


def _parts(rows: Sequence[_Row], room: float, below: float) -> list[list[_Row]]:
    """The last row takes what stands `below` it along."""
    parts: list[list[_Row]] = [[]]
    used = 0.0
    for row in rows:
        height = row.height + below * (row is rows[-1])
        if parts[-1] and used + height > room:
            parts.append([])
            used = 0.0
        parts[-1].append(row)
        used += height
    return parts


def _table(rows: Sequence[_Row], edges: Sequence[float], remarks: Sequence[str], mm: float) -> Iterator[Item]:
    levels = [0.0, *accumulate(-row.height for row in rows)]
    yield Polyline(layers.TITLE, Box(1j * levels[-1] * mm, edges[-1] * mm).corners, closed=True)
    for edge in edges[1:-1]:
        yield Polyline(layers.RULE, (edge * mm, complex(edge, levels[-1]) * mm))
    for n, row in enumerate(rows):
        if n:  # a heavier line sets off the heading and the totals
            layer = layers.RULE if bool(row.figure) == bool(rows[n - 1].figure) and n > 1 else layers.TITLE
            yield Polyline(layer, (1j * levels[n] * mm, complex(edges[-1], levels[n]) * mm))
        yield from _row_items(row, edges, (levels[n] + levels[n + 1]) / 2, mm)
    for n, line in enumerate(remarks, 1):
        yield Text(layers.TEXT, 1j * (levels[-1] - _PADDING - n * _LINE) * mm, line, NOTE * mm)


def _row_items(row: _Row, edges: Sequence[float], middle: float, mm: float) -> Iterator[Item]:
    if row.figure:
        yield from mark_items(row.mark, complex(edges[_MARK + 1] / 2, middle) * mm, mm)
        at = complex((edges[_SKETCH] + edges[_SKETCH + 1]) / 2, middle - row.figure.box.centre.imag)
        yield from row.figure.items(at, mm)
    for column, lines in row.cells.items():
        left, right = edges[column] + _PADDING, edges[column + 1] - _PADDING
        for n, line in enumerate(lines):
            level = middle + ((len(lines) - 1) / 2 - n) * _LINE - NOTE / 2
            if row.is_heading or column not in _LEFT + _RIGHT:
                yield Text(layers.TEXT, complex((left + right) / 2, level) * mm, line, NOTE * mm, "centre")
            else:
                start = left if column in _LEFT else right - text_width(line, NOTE)
                yield Text(layers.TEXT, complex(start, level) * mm, line, NOTE * mm)
