"""Turns a schedule in blocks into a table with a row for each column, whose cells know their place in the file."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.cells import AS_ABOVE, AS_LEFT, is_ditto
from rebar_studio.files.schedules.grid import Cell, Grid
from rebar_studio.files.schedules.tables.blocks import Block, Blocks, Label, find_blocks, label_in
from rebar_studio.files.schedules.tables.meanings import USUAL
from rebar_studio.files.schedules.tables.words import is_remark, storey_in, tidy, unit_in_title
from rebar_studio.model.notation import plain
from rebar_studio.text import Message, msg

_Key = tuple[Label, int]  # with how often the block has had that label before
_TITLE_ROWS = 6


class _Text(NamedTuple):
    text: str
    filed: Cell
    fault: Message | None = None


def transposed(grid: Grid) -> Grid:
    """The table comes below all else on the sheet, and its blocks are emptied. Most sheets have none."""
    found = find_blocks(grid)
    if found is None:
        return grid
    titles = _unit_titles(grid, found.top)[:1]  # it moves with its table
    rows = [*([it] for it in titles), *_Turning(grid, found).rows()]
    remarks = _remark_columns(grid, found)
    taken = {(row, column) for row in found.rows for column in grid.filled(row) if column not in remarks}
    taken |= {it.filed for it in titles}
    kept = [tuple("" if (r, c) in taken else it for c, it in enumerate(cells)) for r, cells in enumerate(grid.cells)]
    top = max((row + 2 for row, cells in enumerate(kept) if any(cells)), default=0)
    turned = {(top + r, c): it for r, cells in enumerate(rows) for c, it in enumerate(cells)}
    faults = {cell: fault for cell, fault in grid.faults.items() if cell[0] < top}
    return replace(
        grid,
        cells=(*[*kept, (), ()][:top], *(tuple(it.text for it in cells) for cells in rows)),
        merged={cell: origin for cell, origin in grid.merged.items() if cell[0] < top},
        faults=faults | {cell: it.fault for cell, it in turned.items() if it.fault},
        filed={cell: it.filed for cell, it in turned.items()},
    )


def _unit_titles(grid: Grid, top: int) -> list[_Text]:
    cells = ((row, column) for row in range(top, top - _TITLE_ROWS, -1) for column in grid.filled(row))
    return [_Text(grid.own(*cell), cell) for cell in cells if unit_in_title(grid.own(*cell))]


def _remark_columns(grid: Grid, found: Blocks) -> set[int]:
    heads = {row for block in found.blocks for row in block.heads.values()}
    return {it for row in heads for it in grid.filled(row) if it >= found.labels.stop and is_remark(grid.own(row, it))}


class _Turning:
    def __init__(self, grid: Grid, found: Blocks) -> None:
        self._grid, self._found, self._labels = grid, found, found.labels
        self._remarks = _remark_columns(grid, found)
        self._items = [self._items_in(block) for block in found.blocks]
        self._keys: dict[_Key, int] = {}  # and the first row of each
        for items in self._items:
            for key, row in items.items():
                self._keys.setdefault(key, row)
        limits.require_within(msg("The number of columns"), len(self._keys), limits.COLUMNS)
        limits.require_within(msg("The number of cells"), len(self._keys) * len(self._items) * grid.width, limits.CELLS)

    def _items_in(self, block: Block) -> dict[_Key, int]:
        """The rows that have entries. One with no label goes by the label above it."""
        items, seen, label = {}, Counter[Label](), ("",) * len(self._labels)
        columns = self._columns(block)
        for row in block.rows:
            own = tuple(map(tidy, label_in(self._grid, row, self._labels)))
            label = own if any(own) else label
            if any(self._grid.text(row, column) for column in columns):
                items[label, seen[label]] = row
                seen[label] += 1
        return items

    def _columns(self, block: Block) -> list[int]:
        """Those that have text of their own, which leaves out spacers and the width of merged cells."""
        filled = {it for row in (*block.heads.values(), *block.rows) for it in self._grid.filled(row)}
        return sorted(it for it in filled - self._remarks if it >= self._labels.stop)

    def rows(self) -> list[list[_Text]]:
        members = list(self._members())
        first = 0 if any(cells[0].text for cells in members) else 1  # else the sheet's name may give the storey
        return [cells[first:] for cells in (*self._headings(), *members)]

    def _headings(self) -> Iterator[list[_Text]]:
        grid, corner = self._grid, (self._found.top, self._labels.start)
        rows = [self._labelled_row(row) for row in self._keys.values()]
        for column in self._labels:
            names = (USUAL["column"][it] if column == self._labels.start else "" for it in ("storey", "mark"))
            yield [
                *(_Text(it, corner) for it in names),
                *(_Text(grid.text(row, column), (row, column)) for row in rows),
            ]

    def _labelled_row(self, row: int) -> int:
        rows = range(row, self._found.top, -1)
        return next((it for it in rows if any(label_in(self._grid, it, self._labels))), row)

    def _members(self) -> Iterator[list[_Text]]:
        above: dict[int, dict[_Key, _Text]] = {}  # the entries of each column in the block before
        for n, (block, items) in enumerate(zip(self._found.blocks, self._items, strict=True)):
            if n and self._marks(block) != self._marks(self._found.blocks[n - 1]):
                above = {}
            left: dict[_Key, _Text] = {}
            for column in self._columns(block) if items else ():
                left = above[column] = self._entries(items, column, above.get(column, {}), left)
                cells = (left.get(key, _Text("", (block.rows[0], column))) for key in self._keys)
                yield [self._name(block, column, "storey"), self._name(block, column, "mark"), *cells]

    def _marks(self, block: Block) -> list[str]:
        row = block.heads.get("mark", min(block.heads.values()))
        return [self._grid.text(row, column) for column in range(self._labels.stop, self._grid.width)]

    def _cell(self, row: int, column: int) -> _Text:
        return _Text(self._grid.text(row, column), (row, column), self._grid.faults.get(self._grid.origin(row, column)))

    def _name(self, block: Block, column: int, meaning: str) -> _Text:
        if meaning in block.heads:
            return self._cell(block.heads[meaning], column)
        beside = (self._cell(row, it) for row in block.rows for it in range(self._labels.start))
        names = list({it.text: it for it in beside if it.text}.values())
        if len(names) > 1:
            problem = msg(
                'One block of rows is named both "{text}" and "{other}"', text=names[0].text, other=names[1].text
            )
            return names[1]._replace(fault=problem)
        if names or block.above is None or meaning == "mark":
            return names[0] if names else _Text("", (block.rows[0], max(self._labels.start - 1, 0)))
        return _Text(storey_in(self._grid.own(*block.above)) or "", block.above)

    def _entries(
        self, items: dict[_Key, int], column: int, above: dict[_Key, _Text], left: dict[_Key, _Text]
    ) -> dict[_Key, _Text]:
        """With what each ditto stands for. One that is alone in its block stands for all of it."""
        cells = {key: self._cell(row, column) for key, row in items.items()}
        if len(given := [it for it in cells.values() if it.text]) == 1 and is_ditto(given[0].text):
            whole = left if given[0].text in AS_LEFT else above
            cells = dict.fromkeys([key for key, it in whole.items() if it.text] or cells, given[0])
        found, before = {}, None
        for key, cell in cells.items():
            found[key] = _meant(cell, above.get(key), left.get(key), before)
            before = cell
        return found


def _meant(cell: _Text, above: _Text | None, left: _Text | None, before: _Text | None) -> _Text:
    """同上 under an entry of its own kind may be that entry, or the one of the storey above."""
    if not is_ditto(cell.text):
        return cell
    meant = left if cell.text in AS_LEFT else above
    if cell.text in AS_ABOVE and before and before.text and not is_ditto(before.text):
        if meant is None:
            meant = before
        elif _form(before.text) == _form(meant.text) and plain(before.text) != plain(meant.text):
            problem = msg(
                '"{text}" could mean "{first}" or "{second}"', text=cell.text, first=before.text, second=meant.text
            )
            return cell._replace(fault=problem)
    if meant is None or not meant.text:
        return cell._replace(fault=msg('"{text}" has no entry to stand for', text=cell.text))
    return meant if meant.fault else meant._replace(filed=cell.filed)


def _form(text: str) -> str:
    return re.sub(r"[\d.]+", "0", plain(text))
