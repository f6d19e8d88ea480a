"""Finds the tables in grids: under titles, side by side, one below another, with their headings repeated."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from rebar_studio.errors import InputError
from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.cells import is_steel, is_value
from rebar_studio.files.schedules.grid import Grid
from rebar_studio.files.schedules.tables.headings import columns_of, kind_of, stacks_of
from rebar_studio.files.schedules.tables.meanings import Kind, meaning_of
from rebar_studio.files.schedules.tables.table import Table
from rebar_studio.files.schedules.tables.words import Tags, storey_in, tags_of, tidy, unit_in_title
from rebar_studio.text import msg

# These are also found in rows.
_LABELS = frozenset({"top", "bottom", "1", "2", "3", "layer", "steel", "added", "through", "b", "h", "d", "count"})
_MARK = frozenset({"mark", "weak", "column", "beam", "joint"})
_MOST_HEADING_ROWS, _TITLE_ROWS, _GAP_ROWS = 4, 6, 12


@dataclass
class _Found:
    heading_rows: range
    span: range
    stop: int
    repeats: set[int] = field(default_factory=set)


def find_tables(grids: Sequence[Grid]) -> list[Table]:
    """Those on hidden sheets, and those that are no schedule, come too, but are not `included`."""
    tables = [_table(grid, found) for grid in grids for found in _found_in(grid)]
    alike = Counter((table.grid.source, table.kind) for table in tables if table.included)
    sources = {source for source, _ in alike}
    for n, table in enumerate(tables):
        if table.grid.source not in sources and not table.grid.hidden:
            table = replace(table, included=True)  # so that what it lacks is named
        # A title over the only table of its kind tells nothing apart, and joint lists name its members without it.
        if alike[table.grid.source, table.kind] < 2 and not table.repeats and table.storey != table.grid.sheet:
            table = replace(table, storey="")
        tables[n] = table
    return tables


def table_at(grid: Grid, heading_rows: range, kind: Kind) -> Table:
    """The whole width of the grid as one table, for headings that were not recognised."""
    table = _table(grid, _Found(heading_rows, range(max(grid.width, 1)), grid.height), kind)
    return replace(table, included=True, storey="")


def as_kind(table: Table, kind: Kind) -> Table:
    stacks = stacks_of(table.grid, table.heading_rows, table.span)
    return replace(table, kind=kind, columns=columns_of(table.grid, kind, stacks, table.span, table.rows))


def _table(grid: Grid, found: _Found, kind: Kind | None = None) -> Table:
    top, rows = found.heading_rows.start, range(found.heading_rows.stop, found.stop)
    titles = list(_titles(grid, top, found.span))
    stacks = stacks_of(grid, found.heading_rows, found.span)
    kind = kind or kind_of(stacks, " ".join([*titles[:1], grid.sheet]) or re.split(r"[\\/]", grid.source)[-1])
    columns = columns_of(grid, kind, stacks, found.span, rows)
    unit = next(filter(None, map(unit_in_title, titles)), None)
    storey = next(filter(None, map(storey_in, [*titles[:2], grid.sheet])), "")
    table = Table(grid, kind, found.heading_rows, rows, columns, frozenset(found.repeats), None, unit, storey)
    return replace(table, included=not grid.hidden and _is_schedule(table))


def _titles(grid: Grid, top: int, span: range) -> Iterator[str]:
    """The rows above the headings, nearest first, up to the entries of another table."""
    for row in range(top - 1, max(top - 1 - _TITLE_ROWS, -1), -1):
        texts = list(dict.fromkeys(filter(None, (grid.text(row, column) for column in span))))
        if any(map(is_steel, texts)):
            return
        if texts:
            yield " ".join(texts)[:500]


def _is_schedule(table: Table) -> bool:
    """Tables of forces, of slabs and of quantities share some headings with schedules."""
    if table.kind == "joint":
        return True
    meanings = {(column.meaning or "").partition(":")[0] for column in table.columns}
    sized = meanings & {"width", "depth", "size", "size_reversed", "diameter"}
    steel = [meanings & {"bars", "top1", "bottom1", "along_x"}, meanings & {"ties", "mid_ties", "stirrups"}]
    if sized and not all(steel):
        return any(is_steel(table.grid.own(row, column)) for row in table.rows[:20] for column in table.span)
    return all(steel)


def _found_in(grid: Grid) -> list[_Found]:
    found: list[_Found] = []
    latest: dict[int, _Found] = {}  # the table that each column is in so far
    free_from: dict[int, int] = {}  # the row at which each column's headings end
    for row in range(grid.height):
        words = [c for c in grid.filled(row) if _is_heading(grid.own(row, c)) and free_from.get(c, 0) <= row]
        for span in _spans(grid, row, words) if len(words) > 1 else ():
            rows = _heading_rows(grid, row, span, max(free_from.get(column, 0) for column in span))
            if len({tags for r in rows for c in span if (tags := tags_of(grid.own(r, c)))}) < 3:
                continue
            span = _trimmed(grid, rows, span)
            free_from.update(dict.fromkeys(span, rows.stop))
            above = latest.get(span.start)
            if above and above.stop > row and _same_headings(grid, above, rows, span):
                above.repeats.update(rows)
                continue
            for ended in filter(None, map(latest.get, span)):
                ended.stop = min(ended.stop, rows.start)
            found.append(_Found(rows, span, grid.height))
            latest.update(dict.fromkeys(span, found[-1]))
            try:
                limits.require_within(msg("The number of tables"), len(found), limits.TABLES)
            except InputError as error:
                raise error.at(grid.place().message) from None
    return found


def _is_heading(text: str) -> bool:
    return bool((tags := tags_of(text)) and not tags <= _LABELS)


def _is_mark(tags: Tags | None) -> bool:
    return bool(tags and tags <= _MARK and "weak" not in tags)


def _spans(grid: Grid, row: int, words: list[int]) -> list[range]:
    """The columns of each table whose headings are in this row."""
    marks = [column for column in words if _is_mark(tags_of(grid.own(row, column)))]
    marks = marks or [c for c in grid.filled(row + 1) if _is_mark(tags_of(grid.own(row + 1, c))) and c >= words[0]]
    marks = marks or [
        column for column in words if meaning_of("beam", tags_of(grid.own(row, column)) or frozenset()) == "mark"
    ]
    starts = [_edge(grid, row, words[0], -1)]
    for before, mark in pairwise(marks):
        if mark - before > 3:  # nearer ones are two names for one member
            starts.append(_cut(grid, row, starts[-1], before, mark))
    stop = _edge(grid, row, words[-1], 1) + 1
    return [range(start, end) for start, end in pairwise([*starts, stop]) if start < end]


def _is_gap(grid: Grid, row: int, column: int) -> bool:
    return not any(grid.own(r, column) for r in range(row, row + _GAP_ROWS))


def _edge(grid: Grid, row: int, column: int, step: int) -> int:
    """The last column before a gap, or before the entries of a table that began higher up."""
    while 0 <= (beside := column + step) < grid.width and not is_value(grid.own(row, beside)):
        if _is_gap(grid, row, beside) and not grid.text(row, beside):
            break
        column = beside
    return column


def _cut(grid: Grid, row: int, start: int, before: int, mark: int) -> int:
    """Where the table of the second mark begins."""
    first = tidy(grid.own(row, start))
    if start < before and first and tidy(grid.own(row, mark - (before - start))) == first:
        return max(mark - (before - start), before + 1)
    gaps = [column for column in range(before + 1, mark) if _is_gap(grid, row, column)]
    if gaps:
        return gaps[-1] + 1
    return mark - 1 if "storey" in (tags_of(grid.own(row, mark - 1)) or ()) else mark


def _heading_rows(grid: Grid, row: int, span: range, free: int) -> range:
    top = bottom = row
    while top > free and row - top < 2 and _is_group_row(grid, top - 1, span):
        top -= 1
    while bottom - top + 1 < _MOST_HEADING_ROWS:
        below = bottom + 1 if grid.filled(bottom + 1, span) else bottom + 2
        if not _is_lower_heading(grid, below, span):
            break
        bottom = below
    return range(top, bottom + 1)


def _is_group_row(grid: Grid, row: int, span: range) -> bool:
    texts = [grid.own(row, column) for column in grid.filled(row, span)]
    groups = [tags for text in texts if (tags := tags_of(text)) and not tags <= _MARK | {"remark"}]
    is_title = len(texts) == 1 and bool(grid.own(row, span.start))
    return bool(groups) and len(groups) >= len(texts) / 2 and not any(map(is_value, texts)) and not is_title


def _is_lower_heading(grid: Grid, row: int, span: range) -> bool:
    texts = [grid.own(row, column) for column in grid.filled(row, span)]
    texts, dashes = [text for text in texts if text != "-"], texts.count("-")
    if dashes:  # only a row of units has them, where there is no unit
        return all(tags_of(text) == frozenset() for text in texts)
    known = [text for text in texts if tags_of(text) is not None or (len(text) == 1 and text.isalpha())]
    if len(texts) == 1 and tags_of(texts[0]) != frozenset():
        return bool(known) and not storey_in(texts[0]) and not grid.own(row, span.start)
    return bool(known) and len(known) >= len(texts) / 3 and not any(map(is_value, texts)) and not _names_member(texts)


def _names_member(texts: list[str]) -> bool:
    return sum(bool(re.search(r"\d", text)) and tags_of(text) is None for text in texts) >= max(2, len(texts) / 3)


def _trimmed(grid: Grid, rows: range, span: range) -> range:
    """Without the gap that parts it from the next table."""
    stop = span.stop
    while stop > span.start + 1 and _is_gap(grid, rows.start, stop - 1):
        stop -= 1
    return range(span.start, stop)


def _same_headings(grid: Grid, above: _Found, rows: range, span: range) -> bool:
    def words(among: range) -> list[list[str]]:
        columns = range(span.start, max(span.stop, above.span.stop))
        return [[tidy(grid.own(row, column)) for column in columns] for row in among if grid.filled(row, span)]

    own = words(rows)
    return above.span.start == span.start and own == words(above.heading_rows)[: len(own)]
