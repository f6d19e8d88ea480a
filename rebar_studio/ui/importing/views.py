"""Tables whose cells are worked out only as they come into sight."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QTableView

from rebar_studio.text import tr
from rebar_studio.ui.widgets.labels import EmptyHint, tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
Entry = TypeVar("Entry")
ROOT = QModelIndex()


def compact(view: QTableView) -> None:
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
    view.horizontalHeader().setResizeContentsPrecision(40)
    view.horizontalHeader().setHighlightSections(False)
    view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)


class _Rows(QAbstractTableModel):
    def __init__(self, headings: Sequence[object], cells: Callable[[Any], Sequence[object]]) -> None:
        super().__init__()
        self._headings, self._cells = headings, cells
        self.entries: Sequence[Any] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.entries)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        return str(self._headings[section]) if across and role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        text = str(self._cells(self.entries[index.row()])[index.column()])
        return text if role == Role.DisplayRole else tip(text)


class Listing(QTableView, Generic[Entry]):
    """A row for each entry."""

    def __init__(
        self, headings: Sequence[object], cells: Callable[[Entry], Sequence[object]], chosen: Callable[[Entry], object]
    ) -> None:
        super().__init__()
        self._rows, self._chosen = _Rows(headings, cells), chosen
        self.setModel(self._rows)
        self._hint = EmptyHint(self, tr("Nothing to list"))
        compact(self)
        self.verticalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.selectionModel().currentRowChanged.connect(self._choose)
        self.clicked.connect(self._choose)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows)
        self.horizontalHeader().sectionResized.connect(self._fit_rows)

    @property
    def entries(self) -> Sequence[Entry]:
        return self._rows.entries

    def show_entries(self, entries: Sequence[Entry]) -> None:
        self._rows.beginResetModel()
        self._rows.entries = entries
        self._rows.endResetModel()
        self._hint.setVisible(not entries)
        for column in range(self._rows.columnCount() - 1):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + 6)  # or Chinese headings run together
        self._fit_rows()

    def _fit_rows(self) -> None:
        """Only those in sight, since there may be thousands."""
        first = max(self.rowAt(0), 0)
        for row in range(first, min(first + 40, len(self.entries))) if self.wordWrap() else ():
            self.resizeRowToContents(row)

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self._chosen(self.entries[index.row()])
