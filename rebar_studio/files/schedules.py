"""Reads column and beam schedules, in the layout that Taiwanese offices keep."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import cycle, product

from rebar_studio.errors import InputError, require
from rebar_studio.files.tables import Table
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.forms import BeamForm, ColumnForm, require_outer_layer
from rebar_studio.model.notation import (
    Bars,
    Ties,
    is_blank,
    parse_bars,
    parse_count,
    parse_number,
    parse_side_bars,
    parse_ties,
    plain,
)
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.project import Beam
from rebar_studio.model.section import STATIONS, Section, require_name
from rebar_studio.model.steel import Perimeter
from rebar_studio.text import Message, msg

Headings = Mapping[str, Sequence[str]]
_STOREY = ("樓層", "Story", "Storey")
_STATIONS = ("左端", "中央", "右端")
_COLUMNS: Headings = {
    "mark": ("柱編號",),
    "width": ("X向柱寬",),
    "depth": ("Y向柱寬",),
    "bars": ("主筋", "柱主筋"),
    "along_x": ("X向支數",),
    "along_y": ("Y向支數",),
    "ties": ("圍束區",),
    "mid_ties": ("非圍束區",),
    "crossties_x": ("X向繫筋",),
    "crossties_y": ("Y向繫筋",),
}
_BEAM: Headings = {
    "mark": ("編號", "梁編號"),
    "width": ("RC梁寬", "梁寬"),
    "depth": ("RC梁深", "梁深"),
    "stirrups": ("箍筋",),
    "side": ("腰筋",),
}
_GIRDERS: Headings = {**_BEAM, "bars": ("主筋",)}
_GROUND_BEAMS: Headings = {**_BEAM, "top": ("上層主筋",), "bottom": ("下層主筋",)}


@dataclass
class Member:
    """What one entry of a schedule gives."""

    name: str
    sections: list[Section]
    place: Message
    beam: Beam | None = None
    assumptions: list[Message] = field(default_factory=list)


Reader = Callable[[], Member]


def member_readers(table: Table, header: int, cover: float) -> list[Reader] | None:
    """One reader for each entry, so that a bad one does not hide the next. None if this is no schedule."""
    if table.find(header, *_COLUMNS["mark"]) is not None:
        sheet = _Schedule(table, header, _COLUMNS, cover)
        return [partial(_column, sheet, row) for row in sheet.rows()]
    if table.find(header, *_GROUND_BEAMS["top"]) is not None:
        sheet = _Schedule(table, header, _GROUND_BEAMS, cover)
        return [partial(_ground_beam, sheet, row) for row in sheet.rows()]
    if table.find(header, *_BEAM["width"]) is not None:
        sheet = _Schedule(table, header, _GIRDERS, cover)
        _require_station_order(table, header + 1)
        return [partial(_girder, sheet, rows) for rows in _girder_rows(sheet)]
    return None


def _require_station_order(table: Table, row: int) -> None:
    """The three cells are read by position, so labels in another order would swap the beam's ends."""
    cells = table.cells[row] if row < len(table.cells) else ()
    labelled = [(column, plain(cell)) for column, cell in enumerate(cells) if plain(cell) in _STATIONS]
    for (column, label), wanted in zip(labelled, cycle(_STATIONS), strict=False):
        with table.blaming(row, column):
            require(label == wanted, msg("The headings must run {order}", order=_STATIONS))


class _Schedule:
    """A table whose columns have been found by their headings, which may take two rows."""

    def __init__(self, table: Table, header: int, headings: Headings, cover: float) -> None:
        self.table, self.header, self.cover = table, header, cover
        self.at: dict[str, int] = {}
        for key, names in headings.items():
            if (column := self.find(*names)) is None:
                raise InputError(msg("The heading {name} is missing", name=names[0])).at(table.place(header))
            self.at[key] = column
        self.storey = self.find(*_STOREY)

    def find(self, *names: str) -> int | None:
        first = self.table.find(self.header, *names)
        return first if first is not None else self.table.find(self.header + 1, *names)

    def rows(self) -> list[int]:
        """The rows below the headings. The second row is a heading unless it has a mark or a number."""
        second = self.header + 1
        is_entry = self.table.text(second, self.at["mark"]) or self.table.text(second, self.at["width"])[:1].isdigit()
        unit = plain(self.table.text(second, self.at["width"])).strip("()")
        with self.table.blaming(second, self.at["width"]):
            require(is_entry or unit not in ("MM", "M"), msg("Sizes must be in cm"))
        return [row for row in range(second + (not is_entry), len(self.table.cells)) if not self.table.is_empty(row)]

    def name(self, row: int) -> str:
        parts = []
        for column in (self.storey, self.at["mark"]):
            if column is not None:
                with self.table.blaming(row, column):
                    parts.append(self.table.text(row, column))
                    require_name(parts[-1])
                    require_name("/".join(parts))
        return "/".join(parts)

    def outline(self, row: int) -> Rectangle:
        width = self.table.read(row, self.at["width"], lambda text: Rectangle(parse_number(text), 100).width)
        return self.table.read(row, self.at["depth"], lambda text: Rectangle(width, parse_number(text)))

    def optional_number(self, row: int, *names: str, check: Callable[[float], object]) -> float | None:
        column = self.find(*names)
        if column is None or is_blank(self.table.text(row, column)):
            return None
        value = self.table.read(row, column, parse_number)
        with self.table.blaming(row, column):
            check(value)
        return value


def _column(sheet: _Schedule, row: int) -> Member:
    table, at, name = sheet.table, sheet.at, sheet.name(row)
    section = Section(id=f"column:{name}", name=name, member="column", outline=sheet.outline(row), cover=sheet.cover)
    bars = table.read(row, at["bars"], parse_bars)
    along_x, along_y = (
        table.read(row, at[key], lambda text: Perimeter("", bars.size, parse_count(text), 2).along_x)
        for key in ("along_x", "along_y")
    )
    ties = table.read(row, at["ties"], parse_ties)
    if not is_blank(table.text(row, at["mid_ties"])):
        between = table.read(row, at["mid_ties"], parse_ties)
        spacing = between.mid_spacing or between.spacing
        with table.blaming(row, at["mid_ties"]):
            require(between.count == 1, msg("A column has one hoop in a set; give the other legs as crossties"))
            require(ties.mid_spacing in (None, spacing), _disagreement(str(between), str(ties)))
        ties = replace(ties, mid_spacing=spacing)
        section = replace(section, mid_tie_size=between.size if between.size != ties.size else None)
    # The form grows one cell at a time, so that a fault is laid on the cell that brought it.
    form = ColumnForm(bars, along_x, along_y, Ties(ties.size, ties.spacing))
    with table.blaming(row, at["bars"]):
        form.applied_to(section)
    with table.blaming(row, at["ties"]):
        (form := replace(form, ties=ties)).applied_to(section)
    with table.blaming(row, at["crossties_x"]):
        (form := replace(form, crossties_x=parse_count(table.text(row, at["crossties_x"])))).applied_to(section)
    with table.blaming(row, at["crossties_y"]):
        section = replace(form, crossties_y=parse_count(table.text(row, at["crossties_y"]))).applied_to(section)
    with table.blaming(row, at["bars"]):
        lay_out(section)
    bundled = msg("{count} bars more than the faces hold were taken as bundles, corners first", count=form.extra)
    return Member(name, [section], table.place(row, at["mark"]), assumptions=[bundled] if form.extra else [])


def _disagreement(text: str, other: str) -> Message:
    return msg('"{text}" disagrees with "{other}", which is given for the same member', text=text, other=other)


def _girder_rows(sheet: _Schedule) -> Iterator[list[int]]:
    """A row with a mark starts a beam. Its layers are read by position, so an empty row among them counts."""
    filled = sheet.rows()
    starts = [
        row for row in filled if row == filled[0] or any(sheet.table.text(row, sheet.at[k]) for k in ("mark", "width"))
    ]
    for start, end in zip(starts, [*starts[1:], len(sheet.table.cells)], strict=False):
        yield list(range(start, max(row for row in filled if start <= row < end) + 1))


def _girder(sheet: _Schedule, rows: list[int]) -> Member:
    sheet.name(rows[0])
    if len(rows) != 4:
        problem = msg("A beam takes four rows (two top layers, then two bottom layers), not {count}", count=len(rows))
        raise InputError(problem).at(sheet.table.place(rows[0], sheet.at["mark"]))
    at = sheet.at
    for row, column in product(rows[1:], (at["depth"], at["side"], *range(at["stirrups"], at["stirrups"] + 3))):
        text, given = sheet.table.text(row, column), sheet.table.text(rows[0], column)
        with sheet.table.blaming(row, column):  # only the first row is read, so this would be lost
            require(is_blank(text) or plain(text) == plain(given), _disagreement(text, given))
    left = sheet.table.find(sheet.header + 1, "左端")
    first = left if left is not None and 0 <= left - sheet.at["bars"] <= 1 else sheet.at["bars"] + 1
    return _beam(sheet, rows[0], [(rows[0], first), (rows[1], first)], [(rows[3], first), (rows[2], first)])


def _ground_beam(sheet: _Schedule, row: int) -> Member:
    return _beam(sheet, row, [(row, sheet.at["top"])], [(row, sheet.at["bottom"])])


def _beam(sheet: _Schedule, row: int, top: list[tuple[int, int]], bottom: list[tuple[int, int]]) -> Member:
    """`top` and `bottom` give each layer's cell for the left end, from the face inward."""
    table, at, name, outline = sheet.table, sheet.at, sheet.name(row), sheet.outline(row)
    side = None if is_blank(table.text(row, at["side"])) else table.read(row, at["side"], parse_side_bars)
    sections = []
    for n, station in enumerate(STATIONS):
        ties = table.read(row, at["stirrups"] + n, parse_ties)
        ties = Ties(
            ties.size, ties.mid_spacing if station == "middle" and ties.mid_spacing else ties.spacing, ties.count
        )
        form = BeamForm(_layers(table, top, n), _layers(table, bottom, n), ties, side)
        section = Section(
            id=f"{station}:{name}", name=name, member="beam", station=station, outline=outline, cover=sheet.cover
        )
        with table.blaming(row, top[0][1] + n):
            sections.append(form.applied_to(section))
            lay_out(sections[-1])
    beam = Beam(left=sections[0].id, middle=sections[1].id, right=sections[2].id)
    span = sheet.optional_number(row, "梁長", check=lambda value: replace(beam, span=value))
    support = sheet.optional_number(row, "支承寬", check=lambda value: replace(beam, support_width=value))
    return Member(name, sections, table.place(row, at["mark"]), replace(beam, span=span, support_width=support))


def _layers(table: Table, cells: list[tuple[int, int]], station: int) -> tuple[Bars, ...]:
    layers = [
        None if is_blank(table.text(row, column + station)) else table.read(row, column + station, parse_bars)
        for row, column in cells
    ]
    with table.blaming(cells[0][0], cells[0][1] + station):
        require_outer_layer(layers[0])
    return tuple(filter(None, layers))
