"""The table of development, lap and hook lengths that stands on every joint's sheet and in the general notes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rebar_studio.codes.common import code_name, rounded_up
from rebar_studio.codes.tables.project_lengths import Heading, LengthTable
from rebar_studio.codes.tables.table import clauses_of
from rebar_studio.drawing.lettering import LINE_PITCH
from rebar_studio.drawing.primitives import Item, box_of
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.grid import Cell, grid_items
from rebar_studio.drawing.tables.table import GAP, TITLE, Block, legend, title_item
from rebar_studio.model.materials import COATINGS, CONCRETES, Basis
from rebar_studio.text import Bilingual, Message, number, tr, versions_of

_LEGEND_WIDTH = 170.0  # mm, beside the table


def length_blocks(table: LengthTable, scale: Scale) -> Iterator[Block]:
    """The same table in each shape that it can take: its legend beneath it, and then beside it."""
    mm = scale.mm
    title = tr("Development, lap and hook lengths ({code}, in {units})", code=code_name(table.code), units=scale.units)
    titles = [
        title_item(it, mm).moved(1j * n * LINE_PITCH * TITLE * mm) for n, it in enumerate(versions_of(title)[::-1])
    ]
    grid, remarks = _grid(table, scale), length_remarks(table, scale)
    box, whole = box_of(grid), box_of([*titles, *grid])
    yield Block((*titles, *grid, *legend(remarks, box.low - 1j * mm, box.size.real, mm)))
    yield Block((*titles, *grid, *legend(remarks, whole.high + GAP * mm, _LEGEND_WIDTH * mm, mm)))


def length_remarks(table: LengthTable, scale: Scale) -> list[str]:
    remarks = ([scale.bars(text) for text in versions_of(str(remark))] for remark in table.remarks)
    return [Bilingual(*versions) if len(versions) > 1 else versions[0] for versions in remarks]


def length_parts(table: LengthTable, scale: Scale, most: complex) -> Iterator[Block]:
    """The bare table, halved between its kinds of length or between its rows until each part is within `most` mm."""
    block = Block(_grid(table, scale))
    size, count = block.box.size / scale.mm, len(table.headings)
    starts = [n for n in range(1, count) if table.headings[n][0] != table.headings[n - 1][0]]
    halves: list[LengthTable] = []
    if size.real > most.real and starts:
        cut = min(starts, key=lambda n: abs(n - count / 2))
        halves = [
            replace(table, headings=table.headings[own], rows={it: row[own] for it, row in table.rows.items()})
            for own in (slice(cut), slice(cut, count))
        ]
    elif size.imag > most.imag and len(rows := list(table.rows.items())) > 1:
        halves = [replace(table, rows=dict(own)) for own in (rows[: len(rows) // 2], rows[len(rows) // 2 :])]
    yield from (part for half in halves for part in length_parts(half, scale, most)) if halves else [block]


def _grid(table: LengthTable, scale: Scale) -> tuple[Item, ...]:
    return tuple(grid_items(list(_cells(table, scale)), scale.mm))


def _stacked(text: Message | str) -> str:
    return "\n".join(versions_of(str(text)))


def _cells(table: LengthTable, scale: Scale) -> Iterator[Cell]:
    """In two languages, a cell of words takes two rows."""
    depth, lines = max(map(len, table.headings)), len(versions_of(tr("Bar")))
    for cell in (Cell(_stacked(tr("Bar")), 0, 0, rows=depth), *_heading_cells(table.headings, 0, 1, depth)):
        yield replace(cell, row=cell.row * lines, rows=cell.rows * lines)
    row = depth * lines
    for basis, steel in groupby(table.rows, key=lambda it: it[0]):
        yield Cell(_materials(basis), row, 0, columns=len(table.headings) + 1)
        for it in steel:
            row += 1
            lengths = (scale.length(rounded_up(limit.value)) if limit else "–" for limit in table.rows[it])
            yield from (Cell(text, row, column) for column, text in enumerate((scale.bars(it[1].name), *lengths)))
        row += 1
    yield from (replace(cell, rows=lines) for cell in _clause_cells(table, row))


def _heading_cells(headings: Sequence[Heading], row: int, column: int, depth: int) -> Iterator[Cell]:
    """Neighbours that begin alike share a cell."""
    for title, alike in groupby(headings, key=lambda heading: heading[0]):
        rests = [heading[1:] for heading in alike]
        rows = depth - max(map(len, rests))
        yield Cell(_stacked(title), row, column, rows, len(rests))
        if rests[0]:
            yield from _heading_cells(rests, row + rows, column, depth - rows)
        column += len(rests)


def _clause_cells(table: LengthTable, row: int) -> Iterator[Cell]:
    yield Cell(_stacked(tr("Clause")), row, 0)
    for _, alike in groupby(range(len(table.headings)), key=lambda n: table.headings[n][0]):
        columns = list(alike)
        limits = [limit for limits in table.rows.values() for n in columns if (limit := limits[n])]
        mark = "‡" * any(limit.secondary for limit in limits)
        yield Cell(f"{', '.join(clauses_of(limits))} {mark}".strip(), row, columns[0] + 1, columns=len(columns))


def _materials(basis: Basis) -> str:
    others = tr("{remarks}", remarks=(CONCRETES[basis.concrete], COATINGS[basis.coating]))
    return f"f'c {number(basis.fc)}, fy {number(basis.fy)} kgf/cm²; {others}"
