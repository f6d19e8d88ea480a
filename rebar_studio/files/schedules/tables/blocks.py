"""Finds a column schedule that runs the other way: a column for each mark, and a block of rows for each storey."""

import re
from dataclasses import dataclass, field

from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.cells import is_ditto, is_nothing, is_steel, is_value, sides_in
from rebar_studio.files.schedules.grid import Cell, Grid
from rebar_studio.files.schedules.tables.words import is_remark, may_be_mark, storey_in, tags_of, tidy
from rebar_studio.text import msg

Label = tuple[str, ...]  # a text for each column of labels
_OF_BEAMS = frozenset({"beam", "side", "left", "right", "1", "2"})
_CORNER = re.compile("編號|柱號|符號|名稱|樓層|樓別|項目|^柱$|MARK|COLUMN|STORE?Y|FLOOR|LEVEL|ITEM")
_REACH = 15  # rows from the marks to the first main bars


@dataclass
class Block:
    """The rows of one storey or, where each storey has a column, of one mark."""

    heads: dict[str, int]  # the rows above it that give each column's mark, its storey, or both
    above: Cell | None  # the storey of a title, or of a row of its own
    rows: list[int] = field(default_factory=list)


@dataclass
class Blocks:
    labels: range  # the columns that say what each row gives. Left of them stands the name of a block.
    blocks: list[Block] = field(default_factory=list)

    @property
    def rows(self) -> set[int]:
        """All that it takes up. A row of marks with no block under it is left to be listed as skipped."""
        titles = {block.above[0] for block in self.blocks if block.above}
        return titles | {row for block in self.blocks for row in (*block.heads.values(), *block.rows)}

    @property
    def top(self) -> int:
        return min(self.blocks[0].heads.values())


def find_blocks(grid: Grid) -> Blocks | None:
    """The main bars have a row, some way under a row of marks."""
    seen = 0  # rows that turned out to be something else
    for row in range(grid.height):
        for column in grid.filled(row)[:3] if row >= seen else ():
            if _is_bars_label(grid.own(row, column)) and (head := _head_above(grid, row, column)):
                if _is_of_columns(grid, found := _walk(grid, *head)):
                    return found
                seen = max([row, *found.rows]) + 1
    return None


def _is_bars_label(text: str) -> bool:
    return len(text) < 20 and (tags_of(text) or frozenset()) & {"bars", "top", "bottom"} == {"bars"}


def _head_above(grid: Grid, row: int, column: int) -> tuple[int, range] | None:
    """Its row, and the columns of labels."""
    for top in range(row - 1, max(row - _REACH, -1), -1):
        names = (it for it in grid.filled(top, range(column + 1, column + 4)) if _is_name(grid.own(top, it)))
        if (first := next(names, None)) and _head(grid, top, range(column, first)):
            return top, range(column, first)
    return None


def _is_of_columns(grid: Grid, found: Blocks) -> bool:
    rows = [row for block in found.blocks for row in block.rows]
    tags = [frozenset().union(*(tags_of(it) or () for it in label_in(grid, row, found.labels))) for row in rows]
    has_faces = any(it & {"top", "bottom"} and not it & {"ties", "ends"} for it in tags)
    has_steel = any(is_steel(text) for row in rows for text in _entries(grid, row, found.labels))
    has_ties = any(it & {"ties", "confined"} for it in tags)
    return has_steel and has_ties and not has_faces and not any(it & _OF_BEAMS for it in tags)


def label_in(grid: Grid, row: int, labels: range) -> Label:
    return tuple(grid.text(row, column) for column in labels)


def _entries(grid: Grid, row: int, labels: range) -> list[str]:
    return [text for column in range(labels.stop, grid.width) if (text := grid.text(row, column))]


def _is_name(text: str) -> bool:
    if is_value(text) or sides_in(text) or is_nothing(text) or is_ditto(text):
        return False
    return bool(storey_in(text) or (tags_of(text) is None and re.search("[A-Z]", tidy(text[:80]))))


def _head(grid: Grid, row: int, labels: range) -> str | None:
    """`mark` or `storey`, for a row that gives one for each column."""
    texts = [it for it in _entries(grid, row, labels) if not is_remark(it) and not _CORNER.search(tidy(it[:80]))]
    is_corner = all(storey_in(it) or _CORNER.search(tidy(it[:80])) for it in label_in(grid, row, labels) if it)
    if not is_corner or not any(map(_is_name, texts)) or any(is_value(it) or sides_in(it) for it in texts):
        return None
    return "storey" if all(map(storey_in, texts)) and not all(map(may_be_mark, texts)) else "mark"


def _storey_cell(grid: Grid, row: int, within: range | None = None) -> Cell | None:
    return next(((row, column) for column in grid.filled(row, within) if storey_in(grid.own(row, column))), None)


def _walk(grid: Grid, top: int, labels: range) -> Blocks:
    """From the first marks to the end of the sheet, or to the headings of another table."""
    limits.require_within(msg("The number of cells"), grid.height * grid.width, limits.CELLS)
    top -= top > 0 and _head(grid, top - 1, labels) not in (None, _head(grid, top, labels))
    found, heads, is_open = Blocks(labels), dict[str, int](), False
    above = next(filter(None, (_title(grid, row) for row in (top - 1, top - 2))), None)
    for row in range(top, grid.height):
        filled = grid.filled(row)
        if sum(bool(tags_of(grid.own(row, it))) and len(grid.own(row, it)) > 1 for it in filled) > len(labels) + 2:
            break
        if title := _title(grid, row):
            above, is_open = title, False
        elif meaning := filled and _head(grid, row, labels):
            heads, is_open = {**heads, meaning: row}, False
            above = _storey_cell(grid, row, range(labels.stop)) or above
        elif _is_item(grid, row, labels):
            if not is_open or _begins_again(grid, row, labels, found.blocks[-1]):
                found.blocks.append(Block(heads, above))
            found.blocks[-1].rows.append(row)
            is_open = True
    return found


def _title(grid: Grid, row: int) -> Cell | None:
    """A storey that stands alone in its row, and is not merged down the side of a block."""
    cell = _storey_cell(grid, row)
    return cell if cell and len(grid.filled(row)) == 1 and grid.origin(row + 1, cell[1]) != cell else None


def _is_item(grid: Grid, row: int, labels: range) -> bool:
    """The row of a section's picture has a label or a storey, and no entries. Notes are no items."""
    filled = grid.filled(row)
    texts = [grid.own(row, column) for column in filled]
    if not filled or (is_remark(texts[0]) and (filled[0] < labels.start or filled[-1] < labels.stop)):
        return False
    if filled[-1] < labels.stop:
        return any(tags_of(text) or storey_in(text) for text in texts)
    return len(texts) > 1 or is_value(texts[0]) or is_ditto(texts[0])


def _begins_again(grid: Grid, row: int, labels: range, block: Block) -> bool:
    """A block ends where its first label comes again, or where a storey stands beside the next picture."""
    first = block.rows[0]
    if not any(_entries(grid, it, labels) for it in block.rows):
        return False
    label = list(map(tidy, label_in(grid, first, labels)))
    if grid.filled(row, labels) and list(map(tidy, label_in(grid, row, labels))) == label:
        return True
    own, next_one = (_storey_cell(grid, it, range(labels.start)) for it in (first, row))
    if not next_one or _entries(grid, row, labels):
        return False
    return grid.own(*own) != grid.own(*next_one) if own else block.above is not None and block.above[0] == first - 1
