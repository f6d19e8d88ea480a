"""Reads a table's lengths and steel, in the units that it states or that its figures leave no doubt of."""

import re
from contextlib import suppress
from functools import lru_cache

from rebar_studio.errors import InputError, require
from rebar_studio.files.schedules.cells import is_nothing, length_in, outline_in, sides_in
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.tables.meanings import MEANINGS
from rebar_studio.model.notation import Bars, Ties, Unit, parse_mixed_bars, parse_ties, plain, plain_steel
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.section import require_cover
from rebar_studio.text import Message, msg

_SIZES = ("width", "depth", "size", "size_reversed", "diameter")
_LEAST_MM = {"span": 1500, "support": 150, "cover": 15, "height": 1500}
_mixed_bars, _ties = lru_cache(maxsize=1024)(parse_mixed_bars), lru_cache(maxsize=1024)(parse_ties)


def disagreement(text: str, other: str) -> Message:
    return msg('"{text}" disagrees with "{other}", which is given for the same member', text=text, other=other)


class Measures:
    def __init__(self, rows: Rows, cover: float, *, stirrups_among_bars: bool = False) -> None:
        self._rows, self._cover = rows, cover
        self._spaced = ("bars",) if stirrups_among_bars else ("ties", "mid_ties", "stirrups")
        if not rows.at.keys() & {"size", "size_reversed", "diameter"}:
            rows.require("width", "depth")
        self._spacings = [
            float(figures)
            for meaning in self._meanings(*self._spaced)
            for text in set(rows.texts(rows.at[meaning]))
            if "@" in plain(text) or not stirrups_among_bars
            for figures in re.findall(r"(?:@|^(?!.*[@#D]))(\d{1,4}(?:\.\d{1,6})?)(?![\d.CM])", plain_steel(text))
            if float(figures)
        ]
        self._size_unit = self._unit_of_sizes()
        self._units = {meaning: self._unit_of(meaning) for meaning in rows.at}

    def _meanings(self, *parts: str) -> list[str]:
        return [meaning for meaning in self._rows.at if meaning.partition(":")[0] in parts]

    def _figures(self, *meanings: str) -> list[float]:
        """Those that name no unit of their own."""
        found = []
        for meaning in meanings:
            for text in set(self._rows.texts(self._rows.at[meaning])):
                for side in sides_in(text) or [plain(text)]:
                    with suppress(InputError):
                        found += [length_in(side, "cm")] if not side.endswith("M") else []
        return [value for value in found if value > 0]

    def _unit_of_sizes(self) -> Unit:
        rows, sizes = self._rows, self._meanings(*_SIZES)
        stated = next(filter(None, (rows.columns[meaning].unit for meaning in sizes)), None)
        if unit := rows.table.unit or stated or rows.table.title_unit:
            return unit
        if not (figures := self._figures(*sizes)) or (min(figures) < 150 and max(figures) > 3):
            return "cm"
        if max(figures) <= 3:
            unit = "m"
        elif self._spacings and min(self._spacings) >= 50:
            unit = "mm"
        else:  # a pier of 3 m has bars by the hundred; a column of 300 mm has a few
            is_large = min(figures) >= 250 or (min(figures) >= 200 and max(figures) >= 400)
            unit = "mm" if is_large and min(figures) > 12 * self._most_bars() else "cm"
        rows.assume(msg("No unit is given for the sizes. By their figures they are in {unit}", unit=unit))
        return unit

    def _most_bars(self) -> int:
        columns = [self._rows.at[meaning] for meaning in self._meanings("bars", "top1", "bottom1")]
        counts = (re.match(r"\d{1,3}", plain(text)) for column in columns for text in self._rows.texts(column))
        return max((int(count[0]) for count in counts if count), default=0)

    def _unit_of(self, meaning: str) -> Unit:
        column, part = self._rows.columns[meaning], meaning.partition(":")[0]
        if part in _SIZES:
            return self._rows.table.unit or column.unit or self._size_unit
        usual: Unit = "mm" if self._size_unit == "mm" else "cm"
        if column.unit:
            return column.unit
        if part in self._spaced and self._spacings:
            low, high, what = min(self._spacings), max(self._spacings), msg("Tie spacing")
            unit: Unit = "cm" if high < 50 else "mm" if low >= 50 and high >= 100 else usual
        elif part in _LEAST_MM and (figures := self._figures(meaning)):
            least, what = _LEAST_MM[part], MEANINGS[self._rows.table.kind][meaning]
            unit = "cm" if max(figures) < least else "mm" if min(figures) >= 2 * least else usual
            unit = "m" if part != "cover" and max(figures) < least / 50 else unit
        else:
            return usual
        if unit != self._size_unit:
            self._rows.assume(
                msg('No unit is given for "{what}". By its figures it is in {unit}', what=what, unit=unit)
            )
        return unit

    def length(self, row: int, meaning: str) -> float | None:
        return self._rows.optional(row, meaning, lambda text: length_in(text, self._units[meaning]))

    def cover(self, row: int) -> float:
        cover = self.length(row, "cover") or self._cover
        with self._rows.blaming(row, "cover"):
            require_cover(cover)
        return cover

    def outline(self, row: int) -> Rectangle | Circle:
        """A table may have columns for several ways to give it. Those that a row fills must agree."""
        found = [(meaning, it) for meaning in self._meanings(*_SIZES) if (it := self._outline(row, meaning))]
        if not found:
            with self._rows.blaming(row, self._meanings(*_SIZES)[0]):
                raise InputError(msg("A number is needed"))
        for meaning, outline in found[1:]:
            with self._rows.blaming(row, meaning):
                require(
                    outline == found[0][1], disagreement(*(self._rows.text(row, it) for it in (meaning, found[0][0])))
                )
        return found[0][1]

    def _outline(self, row: int, meaning: str) -> Rectangle | Circle | None:
        rows, unit = self._rows, self._units[meaning]
        if is_nothing(text := rows.text(row, meaning)):
            return None
        with rows.blaming(row, meaning):
            if meaning == "diameter" and not sides_in(text):
                return Circle(length_in(text, unit))
            if sides_in(text) or meaning.startswith("size"):
                outline = outline_in(text, unit)
                if meaning == "size_reversed" and isinstance(outline, Rectangle):
                    return Rectangle(outline.depth, outline.width)
                return outline
        width = rows.read(row, "width", lambda it: Rectangle(length_in(it, self._units.get("width", unit)), 100).width)
        return rows.read(row, "depth", lambda it: Rectangle(width, length_in(it, self._units.get("depth", unit))))

    def bars(self, row: int, meaning: str, text: str, size_row: int) -> tuple[Bars, ...]:
        """The count and the size may stand in columns of their own."""
        size = self._rows.text(size_row, "bar_size")
        self._note_diameters(text + size)
        with self._rows.blaming(row, meaning):
            return _mixed_bars(f"{text}-{size}" if size and text.isdigit() else text)

    def ties(self, row: int, meaning: str, text: str | None = None, at_ends: Ties | None = None) -> Ties:
        """A spacing alone takes the size that has a column of its own, or else that of the one tie `at_ends`."""
        text = self._rows.text(row, meaning) if text is None else text
        size = self._rows.text(row, "tie_size")
        if not size and at_ends and at_ends.count == 1 and plain(text).startswith("@"):
            size = at_ends.size
            self._rows.assume(msg("Ties that are given by their spacing alone have the size of those at the ends"))
        if size and not re.search("[#D]", plain_steel(text)):
            text = f"{size}@{plain(text).removeprefix('@')}"
        self._note_diameters(text)
        with self._rows.blaming(row, meaning):
            ties = _ties(text, self._units[meaning])
        if ties.mid_spacing and ties.mid_spacing < ties.spacing:
            note = msg('"{text}" was read with the wider spacing at the ends', text=text)
            self._rows.assume(note, self._rows.grid.place(row, self._rows.at[meaning]))
        return ties

    def _note_diameters(self, text: str) -> None:
        if plain_steel(text).count("D") > plain(text).count("D"):
            self._rows.assume(msg("A diameter such as 25φ was read as the deformed bar of that name, D25"))
