"""The cells of one table, under the meaning of each column, with the boxes that correct how it is read."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QItemSelectionModel, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QSpinBox, QTableView, QVBoxLayout, QWidget

from rebar_studio.checks.checked import Tally
from rebar_studio.files.schedules.grid import Cell, Place, letters
from rebar_studio.files.schedules.results import Reading
from rebar_studio.files.schedules.tables.finding import as_kind, table_at
from rebar_studio.files.schedules.tables.meanings import KINDS, MEANINGS
from rebar_studio.files.schedules.tables.table import Column, Table
from rebar_studio.model.notation import CM_PER
from rebar_studio.text import tr
from rebar_studio.ui.importing.intake import Part, heading_above
from rebar_studio.ui.importing.views import ROOT, Index, Role, compact
from rebar_studio.ui.theme import faded, status_colour, status_icon
from rebar_studio.ui.widgets.buttons import row_of
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import EmptyHint, label_for, named, tip

_WIDEST = 170  # pixels; a title in the first column would push the rest out of sight


class _Cells(QAbstractTableModel):
    """The whole height of the sheet, so that rows have the numbers that they have in Excel."""

    def __init__(self) -> None:
        super().__init__()
        self.table: Table | None = None
        self.columns: dict[int, Column] = {}
        self._marks: dict[Cell, tuple[Tally, str]] = {}

    def show_table(self, table: Table | None, reading: Reading) -> None:
        self.beginResetModel()
        self.table, self._marks = table, {}
        self.columns = {column.index: column for column in table.columns} if table else {}
        notes: dict[Tally, Any] = {"not checked": reading.skipped, "fail": reading.problems}
        for status, note in ((status, note) for status, own in notes.items() for note in own):
            if table and lies_in(note.place, table) and note.place.row is not None:
                column = table.span.start if note.place.column is None else note.place.column
                self._marks[note.place.row, column] = status, str(note.text)
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return self.table.grid.height if self.table else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return self.table.grid.width if self.table else 0

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if role == Role.DisplayRole else None
        if not self.table or (column := self.columns.get(section)) is None:
            return letters(section) if role == Role.DisplayRole else None
        meaning = MEANINGS[self.table.kind].get(column.meaning or "")
        if role == Role.DecorationRole and meaning is None:
            return status_icon("warning")
        name = str(meaning or tr("Not known"))
        return f"{letters(section)} ▾\n{_folded(name)}" if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if (table := self.table) is None:
            return None
        row, column = index.row(), index.column()
        status, why = self._marks.get((row, column), (None, ""))
        if role == Role.DisplayRole:
            return table.grid.own(row, column)
        if role == Role.ToolTipRole:
            return tip(why or table.grid.own(row, column))
        if role == Role.DecorationRole:
            return status and status_icon(status)
        if role == Role.BackgroundRole and status == "fail":
            return faded(status_colour(status), 0.85)
        if role == Role.BackgroundRole and column in self.columns and row in table.heading_rows:
            return faded(status_colour("note"), 0.88)
        if role == Role.ForegroundRole:
            inside = table.included and column in self.columns and table.heading_rows.start <= row < table.rows.stop
            return None if inside else status_colour("not checked")
        return None


def lies_in(place: Place, table: Table) -> bool:
    """On its sheet."""
    return (place.source, place.sheet) == (table.grid.source, table.grid.sheet)


def _folded(name: str) -> str:
    """In two lines, parted at the space nearest its middle, or at a bracket."""
    breaks = [n for n, letter in enumerate(name) if letter in " （"]
    if not breaks or len(name.encode()) < 12:
        return name + "\n"
    at = min(breaks, key=lambda n: abs(2 * n - len(name)))
    return f"{name[:at]}\n{name[at:].strip()}"


class CellPane(QWidget):
    corrected = Signal()  # the part on show has another table now

    def __init__(self) -> None:
        super().__init__()
        self.part: Part | None = None
        self._cells, self.view, self.first_row = _Cells(), QTableView(), QSpinBox(minimum=1)
        self.first_row.setKeyboardTracking(False)
        self.kind, self.unit, self.meaning = QComboBox(), QComboBox(), QComboBox(maxVisibleItems=24)
        self._letter = label_for(self.meaning, tr("Meaning"), tr("What the column of the chosen cell holds"))
        self._first = label_for(self.first_row, tr("First row of entries"), tr("The rows above it are headings"))
        _fill(self.kind, KINDS)
        _fill(self.unit, {None: tr("Automatic"), **{unit: unit for unit in CM_PER}})
        self.meaning.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.meaning.setPlaceholderText(tr("Not known"))
        self.view.setModel(self._cells)
        self._hint = EmptyHint(self.view, tr("The cells of the chosen table will be shown here, as they are read."))
        named(self.view, tr("Cells"))
        keep_latin(self.first_row)
        compact(self.view)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        kind = label_for(self.kind, tr("Kind"), tr("What this table lists"))
        unit = label_for(self.unit, tr("Units"), tr("Of the lengths in this table"))
        boxes = (kind, self.kind, unit, self.unit, self._first, self.first_row)
        layout.addLayout(row_of(*boxes, None, self._letter, self.meaning))
        layout.addWidget(self.view)
        self.kind.activated.connect(self._set_kind)
        self.unit.activated.connect(self._set_unit)
        self.meaning.activated.connect(self._set_meaning)
        self.first_row.valueChanged.connect(self._set_first_row)
        self.view.selectionModel().currentChanged.connect(self._show_meaning)
        self.view.horizontalHeader().sectionClicked.connect(self._offer_meanings)
        self.show_part(None, Reading())

    def show_part(self, part: Part | None, reading: Reading) -> None:
        same, at, table = part is self.part, self.view.currentIndex(), part.table if part else None
        cell, self.part = (at.row(), at.column()), part
        self._cells.show_table(table, reading)
        self.setEnabled(part is not None)
        self._hint.setVisible(part is None)
        for widget in (self._first, self.first_row):
            widget.setVisible(part is not None and not part.found)
        if table:
            self._show_boxes(table)
            self.view.resizeColumnsToContents()
            for column in range(table.grid.width):
                self.view.setColumnWidth(column, min(self.view.columnWidth(column), _WIDEST))
            self.view.setCurrentIndex(self._cells.index(*(cell if same else (table.heading_rows.start, table.span[0]))))
        self._show_meaning()

    def _show_boxes(self, table: Table) -> None:
        self.kind.setCurrentIndex(self.kind.findData(table.kind))
        self.unit.setCurrentIndex(max(self.unit.findData(table.unit), 0))
        _fill(self.meaning, MEANINGS[table.kind])
        with QSignalBlocker(self.first_row):
            self.first_row.setMaximum(table.grid.height)
            self.first_row.setValue(table.rows.start + 1)

    def point_at(self, place: Place, rows: Collection[int] = ()) -> None:
        """At its cell, or at the whole of these rows."""
        if (table := self._cells.table) is None or place.row is None:
            return
        index, span = self._cells.index, table.span
        self.view.setCurrentIndex(index(place.row, span.start if place.column is None else place.column))
        if rows := rows or [place.row] * (place.column is None):
            block = QItemSelection(index(min(rows), span[0]), index(max(rows), span[-1]))
            self.view.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.view.scrollTo(self.view.currentIndex(), QTableView.ScrollHint.PositionAtCenter)

    def _show_meaning(self) -> None:
        at = self.view.currentIndex().column()
        column = self._cells.columns.get(at)
        self._letter.setText(tr("Column {letter} means", letter=letters(max(at, 0))))
        self.meaning.setEnabled(column is not None)
        self.meaning.setCurrentIndex(self.meaning.findData(column.meaning) if column and column.meaning else -1)

    def _offer_meanings(self, column: int) -> None:
        if column in self._cells.columns:
            self.view.setCurrentIndex(self._cells.index(max(self.view.rowAt(0), 0), column))
            self.meaning.showPopup()

    def _correct(self, table: Table) -> None:
        if self.part and table != self.part.table:
            self.part.table = table
            self.corrected.emit()

    def _set_kind(self) -> None:
        if self.part and self.kind.currentData() != self.part.table.kind:
            self._correct(as_kind(self.part.table, self.kind.currentData()))

    def _set_unit(self) -> None:
        if self.part:
            self._correct(replace(self.part.table, unit=self.unit.currentData()))

    def _set_meaning(self) -> None:
        if self.part:
            self._correct(self.part.table.with_meaning(self.view.currentIndex().column(), self.meaning.currentData()))

    def _set_first_row(self, number: int) -> None:
        """The meanings that were given stay."""
        if self.part:
            old = self.part.table
            new = table_at(old.grid, heading_above(number - 1), old.kind)
            for column in (column for column in old.columns if column.meaning):
                new = new.with_meaning(column.index, column.meaning)
            self._correct(replace(new, unit=old.unit, included=old.included))


def _fill(box: QComboBox, choices: Mapping[Any, object]) -> None:
    box.clear()
    for value, name in choices.items():
        box.addItem(str(name), value)
