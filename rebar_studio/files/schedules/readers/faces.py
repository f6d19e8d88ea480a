"""Reads the bars at one face of a beam from their cells, of which one may hold several layers."""

import re
from typing import NamedTuple

from rebar_studio.errors import require
from rebar_studio.files.schedules.cells import is_nothing
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.readers.entries import Entry
from rebar_studio.files.schedules.readers.measures import Measures
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.sections import Mixed, total
from rebar_studio.model.forms import require_outer_layer
from rebar_studio.model.notation import Bars, parse_mixed_bars, plain, plain_steel
from rebar_studio.model.steel import FACES, Face
from rebar_studio.text import msg

Slot = tuple[int, str]  # a row, and the meaning of a column


class FaceCells(NamedTuple):
    face: Face
    layers: list[Slot]  # from the face inward
    added: Slot | None  # to the outer layer


def bars_on(rows: Rows, measures: Measures, entry: Entry, cells: FaceCells) -> tuple[Mixed, ...]:
    whole_face = cells.face if len(cells.layers) == 1 else None
    found = [layer for slot in cells.layers for layer in _in_cell(rows, measures, entry, slot, whole_face)]
    with rows.blaming(*cells.layers[0]):
        require_outer_layer(Bars(total(found[0]), ""))
    if cells.added and (more := _in_cell(rows, measures, entry, cells.added, None)[0]):
        with rows.blaming(*cells.added):
            found[0] = parse_mixed_bars("+".join(map(str, (*found[0], *more))))
        rows.assume(msg("Added bars that name no layer were put in the outer one, beside the continuous bars"))
    return tuple(filter(None, found))


def merges_equal_layers(rows: Rows, entries: list[Entry]) -> bool:
    """A table that always writes a missing layer as 0 or a dash does not also merge cells for one."""
    if not rows.grid.merged:
        return False
    columns = [column for meaning, column in rows.at.items() if meaning.startswith(("bars", *FACES))]
    texts = {rows.grid.text(row, column) for entry in entries for row in entry.rows for column in columns}
    return "" not in texts and any(map(is_nothing, texts))


def judge_merges(rows: Rows, entry: Entry, cells: FaceCells, merges_equals: bool) -> None:
    """A merged cell is read for each layer that it covers, which doubles the steel if one layer was meant."""
    slots = [*cells.layers, *filter(None, [cells.added])]
    origins = [rows.grid.origin(row, rows.at[meaning]) for row, meaning in slots]
    for n, slot in enumerate(slots):
        if origins[n] in origins[:n] and not is_nothing(text := rows.text(*slot)):
            if not merges_equals:
                problem = msg('"{text}" is merged over two layers, and could be for each or for both', text=text)
                raise PlacedError(rows.grid.place(*origins[n]), problem)
            entry.assumed.append(msg('"{text}" is merged over two layers, and was read for each of them', text=text))


def _in_cell(rows: Rows, measures: Measures, entry: Entry, slot: Slot, whole_face: Face | None) -> list[Mixed]:
    row, meaning = slot
    if is_nothing(text := rows.text(row, meaning)):
        return [()]
    parts = _layers_in(text) if whole_face else [text]
    if len(parts) > 1 and meaning.endswith(":all"):
        problem = msg(
            '"{text}" could be two layers, or the ends and the middle. Give each its own column, such as 上層第二排',
            text="/".join(parts),
        )
        raise PlacedError(rows.grid.place(row, rows.at[meaning]), problem)
    layers = [measures.bars(row, meaning, it, _size_row(rows, entry, row)) for it in parts]
    if whole_face and len(layers) > 1:
        entry.assumed.append(msg('"{text}" was read as layers, the fullest outermost', text="/".join(parts)))
        with rows.blaming(row, meaning):
            return _from_the_face(layers, whole_face, "/".join(parts))
    if plain(text).count("+") >= len(layers[0]):
        entry.assumed.append(msg('"{text}" was read as one layer of {count}', text=text, count=total(layers[0])))
    return layers


def _size_row(rows: Rows, entry: Entry, row: int) -> int:
    """A size that a beam gives only once is for all its layers."""
    if "bar_size" not in rows.at:
        return row
    sized = [it for it in entry.rows if rows.text(it, "bar_size")]
    return sized[0] if sized == entry.rows[:1] else row


def _layers_in(text: str) -> list[str]:
    """The parts of `4-#8/2-#8`, or of a cell with a line for each layer."""
    parts = [part.strip() for part in re.split(r"[/／\n]", text)]
    is_stack = len(parts) <= 3 and all(re.fullmatch(r"\d.*[#D].*\d", plain_steel(part)) for part in parts)
    return parts if is_stack else [text]


def _from_the_face(layers: list[Mixed], face: str, text: str) -> list[Mixed]:
    """Bottom layers are written from the face by some offices, and as they lie by others."""
    orders = [layers, layers[::-1]] if face == "bottom" else [layers]
    likely = {tuple(it) for it in orders if sorted(it, key=total, reverse=True) == it}
    problem = msg('"{text}" does not show which layer is the outer one. Give each layer its own column', text=text)
    require(len(likely) == 1, problem)
    return list(likely.pop())
