"""The table of joints.

Qt holds the cells itself. A model written in Python would wait for the interpreter at every cell that is painted,
while the survey and the checks are at work.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QPixmap, QResizeEvent, QStandardItemModel
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTreeView

from rebar_studio.congestion.ranking import ORDER
from rebar_studio.congestion.wording import MEANINGS, TITLES
from rebar_studio.text import msg, tr
from rebar_studio.ui.overview.cells import FIGURES, Cell, sign_icon
from rebar_studio.ui.overview.survey import THUMBNAIL
from rebar_studio.ui.widgets.buttons import ENTER
from rebar_studio.ui.widgets.labels import EmptyHint, named, tip

COLUMNS = {
    "rank": msg("Rank"),
    "mark": msg("Joint"),
    "kind": msg("Kind"),
    "state": msg("Arrangement"),
    "status": msg("Checks"),
    **{key: TITLES[key] for key in FIGURES},
    "set": msg("Drawing set"),
}
_SHARES = {
    "mark": 5,
    "kind": 4,
    "state": 2,
    "status": 3,
    "gap": 1,
    "shaft": 1,
    "set": 1,
}  # of the width that the titles leave
_ROW = THUMBNAIL + 4  # pixels
_Role = Qt.ItemDataRole
_ID, _PLACE = _Role.UserRole, _Role.UserRole + 1


@dataclass(frozen=True)
class Row:
    cells: Mapping[str, Cell]
    thumbnail: QImage | None


class JointTable(QTreeView):
    opened = Signal(str)  # a joint's id

    def __init__(self) -> None:
        super().__init__()
        self._model = QStandardItemModel(0, len(COLUMNS), self)
        self._model.setSortRole(_PLACE)
        self._rows: dict[str, Row] = {}  # in the order of the ranking
        self._ids: list[str] = []  # from the top down
        self.setModel(self._model)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setWordWrap(True)
        self.setAlternatingRowColors(True)
        self.setAllColumnsShowFocus(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self._head(self.header())
        named(self, tr("Joints"))
        self._hint = EmptyHint(self)
        self.doubleClicked.connect(lambda index: self.opened.emit(self._ids[index.row()]))

    def _head(self, header: QHeaderView) -> None:
        tips = {"rank": ORDER, **MEANINGS}
        for column, (key, title) in enumerate(COLUMNS.items()):
            self._model.setHeaderData(column, Qt.Orientation.Horizontal, str(title))
            self._model.setHeaderData(column, Qt.Orientation.Horizontal, tip(tips.get(key)), _Role.ToolTipRole)
        header.setSectionsMovable(False)
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._sort_anew)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Each column has room for its title, and its share of what is left."""
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            least = [self.header().sectionSizeHint(column) for column in range(len(COLUMNS))]
            spare = max(event.size().width() - sum(least), 320)
            for column, key in enumerate(COLUMNS):
                self.setColumnWidth(column, least[column] + spare * _SHARES.get(key, 0) // sum(_SHARES.values()))

    @property
    def listed(self) -> list[str]:
        """The ids of the joints that the filter lets through, from the top down."""
        return [name for row, name in enumerate(self._ids) if not self.isRowHidden(row, QModelIndex())]

    @property
    def in_sight(self) -> list[str]:
        first = self.verticalScrollBar().value() // _ROW
        return self.listed[first : first + self.viewport().height() // _ROW + 2]

    @property
    def selected(self) -> list[str]:
        chosen = {index.data(_ID) for index in self.selectionModel().selectedRows()}
        return [name for name in self.listed if name in chosen]

    @property
    def current(self) -> str | None:
        """The selected joint that has the focus."""
        name, selected = self.currentIndex().siblingAtColumn(0).data(_ID), self.selected
        return str(name) if name in selected else next(iter(selected), None)

    def index_of(self, joint_id: str, key: str = "rank") -> QModelIndex:
        return self._model.index(self._ids.index(joint_id), list(COLUMNS).index(key))

    def choose(self, joint_id: str) -> None:
        self.setCurrentIndex(self.index_of(joint_id))

    def show_rows(self, rows: dict[str, Row], *, afresh: bool = False) -> None:
        """Only the cells that differ are written, unless `afresh`."""
        old, self._rows = {} if afresh else self._rows, rows
        self._match(rows)
        for place, name in enumerate(self._ids):
            if rows[name] != old.get(name):
                self._write(place, rows[name], old.get(name))
        self._sort()

    def show_only(self, wanted: Sequence[str], if_none: str) -> None:
        self._hint.setText(if_none)
        self._hint.setVisible(not wanted)
        for row, name in enumerate(self._ids):
            if (name in wanted) == self.isRowHidden(row, QModelIndex()):
                self.setRowHidden(row, QModelIndex(), name not in wanted)

    def _match(self, rows: dict[str, Row]) -> None:
        for name in [name for name in self._ids if name not in rows]:
            place = self._ids.index(name)
            del self._ids[place]
            self._model.removeRow(place)
        for name in [name for name in rows if name not in self._ids]:
            self._ids.append(name)
            self._model.insertRows(len(self._ids) - 1, 1)
            self._model.setData(self.index_of(name), name, _ID)
            self._model.setData(self.index_of(name), QSize(0, _ROW), _Role.SizeHintRole)

    def _write(self, place: int, row: Row, old: Row | None) -> None:
        for column, key in enumerate(COLUMNS):
            index, cell = self._model.index(place, column), row.cells.get(key, Cell())
            if old is None or cell != old.cells.get(key, Cell()):
                self._model.setData(index, cell.text)
                self._model.setData(index, tip(cell.tip), _Role.ToolTipRole)
                if key != "mark":
                    self._model.setData(index, sign_icon(cell.sign), _Role.DecorationRole)
        if old is None or row.thumbnail is not old.thumbnail:
            self._model.setData(self._model.index(place, 1), _pixmap(row.thumbnail), _Role.DecorationRole)

    def _sort(self) -> None:
        """Equals stay in the order of the ranking."""
        header = self.header()
        key = list(COLUMNS)[header.sortIndicatorSection()]
        orders = {name: row.cells.get(key, Cell()).order for name, row in self._rows.items()}
        known = {name: order for name, order in orders.items() if order is not None}
        backward = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        ids = [*sorted(known, key=known.__getitem__, reverse=backward), *(it for it in orders if it not in known)]
        if ids != self._ids:
            for place, name in enumerate(ids):
                self._model.setData(self.index_of(name), place, _PLACE)
            self._ids = ids
            self._model.sort(0)

    def _sort_anew(self) -> None:
        self._sort()
        self.scrollToTop()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER and self.current:
            self.opened.emit(self.current)
        else:
            super().keyPressEvent(event)


def _pixmap(thumbnail: QImage | None) -> QPixmap:
    """A blank one keeps the marks in line."""
    if thumbnail is not None:
        return QPixmap.fromImage(thumbnail)
    blank = QPixmap(THUMBNAIL, THUMBNAIL)
    blank.fill(Qt.GlobalColor.transparent)
    return blank
