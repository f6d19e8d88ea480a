"""The table of a section's loads, with how much of the strength each one uses."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from rebar_studio.checks.finding import INPUTS
from rebar_studio.errors import InputError, require
from rebar_studio.model.demands import LOAD_KINDS, MOST_LOADS, Load
from rebar_studio.text import msg, tr
from rebar_studio.ui.strength.load_text import COLUMNS, KEYS, cell_text, with_cell, with_pasted
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.input_method import keep_latin, reconsider
from rebar_studio.ui.widgets.labels import EmptyHint, named

Index = QModelIndex | QPersistentModelIndex
Ratios = tuple[float | None, float | None]  # in bending with axial load, and in shear
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _KindChooser(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QComboBox(parent)
        box.addItems([str(title) for title in LOAD_KINDS.values()])
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentText(index.data())

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentText())


class _Numbers(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = super().createEditor(parent, option, index)
        if KEYS[index.column()] != "name":
            keep_latin(editor)
        return editor


class LoadTable(QTableWidget):
    changed = Signal(object)  # the new loads
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__(0, len(KEYS) + 2)
        self._loads: tuple[Load, ...] = ()
        self._ratios: Sequence[Ratios] = ()
        self._doubt_shear = False
        self.setHorizontalHeaderLabels([*map(str, COLUMNS.values()), tr("P-M use"), tr("Shear use")])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(66)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setItemDelegateForColumn(KEYS.index("kind"), _KindChooser(self))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setItemDelegate(_Numbers(self))
        named(self, tr("Loads"))
        keep_latin(self, unless=lambda: self.currentColumn() == KEYS.index("name"))
        self._hint = EmptyHint(
            self, tr("Add a load, or paste rows from Excel, to see how much of the strength it uses.")
        )
        self.currentCellChanged.connect(lambda *_: reconsider())
        self.itemChanged.connect(self._typed)

    def show_loads(self, loads: tuple[Load, ...], ratios: Sequence[Ratios], doubt_shear: bool = False) -> None:
        self._loads, self._ratios, self._doubt_shear = loads, ratios, doubt_shear
        self.setRowCount(len(loads))
        self._hint.setVisible(not loads)
        self.blockSignals(True)
        for row, (load, own) in enumerate(zip(loads, ratios, strict=True)):
            for column, key in enumerate(KEYS):
                self._cell(row, column).setText(cell_text(load, key))
            for column, ratio in enumerate(own, len(KEYS)):
                self._show_ratio(self._cell(row, column), ratio, doubt_shear and column > len(KEYS))
        self.blockSignals(False)

    def add(self) -> None:
        if self._propose(self._with_another):
            self.setFocus()
            self.setCurrentCell(self.rowCount() - 1, 0)

    def delete(self) -> None:
        rows = {index.row() for index in self.selectedIndexes()}
        if rows:
            self.clearSelection()
            self._propose(lambda: tuple(load for row, load in enumerate(self._loads) if row not in rows))

    def paste_rows(self) -> None:
        """After the last."""
        self._paste(len(self._loads), None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            chosen = min(((it.row(), it.column()) for it in self.selectedIndexes()), default=None)
            self._paste(*(chosen if chosen and chosen[1] < len(KEYS) else (len(self._loads), None)))
        elif event.matches(QKeySequence.StandardKey.Delete) and self.selectionModel().selectedRows():
            self.delete()
        else:
            super().keyPressEvent(event)

    def _paste(self, row: int, column: int | None) -> None:
        self._propose(lambda: with_pasted(self._loads, QApplication.clipboard().text(), row, column))

    def _with_another(self) -> tuple[Load, ...]:
        require(len(self._loads) < MOST_LOADS, msg("A section takes at most {count} loads", count=MOST_LOADS))
        return (*self._loads, Load())

    def _typed(self, item: QTableWidgetItem) -> None:
        self._propose(lambda: with_cell(self._loads, item.row(), KEYS[item.column()], item.text()))

    def _propose(self, edit: Callable[[], tuple[Load, ...]]) -> bool:
        try:
            loads = edit()
        except InputError as error:
            self.show_loads(self._loads, self._ratios, self._doubt_shear)
            self.refused.emit(str(error))
            return False
        self.changed.emit(loads)
        return True

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        if (item := self.item(row, column)) is None:
            self.setItem(row, column, item := QTableWidgetItem())
            if column not in (KEYS.index("name"), KEYS.index("kind")):
                item.setTextAlignment(_RIGHT)
            if column >= len(KEYS):
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
        return item

    @staticmethod
    def _show_ratio(item: QTableWidgetItem, ratio: float | None, doubtful: bool) -> None:
        """A miss never reads as 1.00."""
        fails = ratio is not None and ratio > 1 + 1e-6
        text = "–" if ratio is None else f"{max(ratio, 1.01 * fails):.2f}" if ratio < 100 else "> 100"
        item.setText(text)
        icon = status_icon("fail" if fails else "not checked" if doubtful else "pass")
        item.setToolTip(tr("needs {input}", input=INPUTS["mid_spacing"]) if doubtful else "")
        item.setData(Qt.ItemDataRole.DecorationRole, None if ratio is None else icon)
