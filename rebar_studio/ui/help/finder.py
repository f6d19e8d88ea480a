"""The left of the help window: the contents, or what a search has found."""

import re

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import (
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.text import folded, tr
from rebar_studio.ui.help.manual import Manual
from rebar_studio.ui.help.topics import READMES
from rebar_studio.ui.widgets.labels import named, plain_label

_ADDRESS, _EXCERPT = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_PADDING = 5
Index = QModelIndex | QPersistentModelIndex


class _HitPainter(QStyledItemDelegate):
    """The place in bold, over two lines of its text."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, 3 * option.fontMetrics.lineSpacing() + 2 * _PADDING)

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = ""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        room, bold = option.rect.adjusted(_PADDING, _PADDING, -_PADDING, -_PADDING), QFont(option.font)
        bold.setBold(True)
        painter.save()
        painter.setPen(option.palette.text().color())
        below = room.adjusted(0, option.fontMetrics.lineSpacing(), 0, 0)
        painter.drawText(below, Qt.TextFlag.TextWordWrap, index.data(_EXCERPT))
        painter.setFont(bold)
        place = painter.fontMetrics().elidedText(index.data(), Qt.TextElideMode.ElideMiddle, room.width())
        painter.drawText(room, Qt.TextFlag.TextSingleLine, place)
        painter.restore()


class Finder(QWidget):
    chosen = Signal(str, list)  # an address, and the words to mark there

    def __init__(self, manual: Manual) -> None:
        super().__init__()
        self._manual = manual
        self._rows: dict[str, QTreeWidgetItem] = {}
        self.box = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.count, self.contents, self.hits = plain_label(), QTreeWidget(), QListWidget()
        named(self.contents, tr("Table of contents"))
        named(self.hits, tr("Search results"))
        self.box.setAccessibleName(self.box.placeholderText())
        self.contents.setHeaderHidden(True)
        self.contents.setIndentation(14)
        self.hits.setItemDelegate(_HitPainter(self))
        self.hits.setAlternatingRowColors(True)
        self.hits.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.box, self.count, self.contents, self.hits):
            layout.addWidget(widget)
        self._list_pages()
        self._search()
        self._connect()

    @property
    def _words(self) -> list[str]:
        return [_narrowed(word) for word in self.box.text().lower().split()]

    def follow(self, page: str) -> None:
        current = self.contents.currentItem()
        if page in self._rows and not (current and current.data(0, _ADDRESS).partition("#")[0] == page):
            with QSignalBlocker(self.contents):
                self.contents.setCurrentItem(self._rows[page])

    def _connect(self) -> None:
        self.box.textChanged.connect(self._search)
        self.box.returnPressed.connect(self._next_hit)
        for signal in (self.contents.currentItemChanged, self.contents.itemClicked):
            signal.connect(lambda row, _: self.chosen.emit(row.data(0, _ADDRESS), []))
        self.hits.currentItemChanged.connect(self._open_hit)

    def _list_pages(self) -> None:
        readmes = [address for address in self._manual.pages if address in READMES.values()]
        for address, page in self._manual.pages.items():
            if address not in readmes[1:]:  # the first is in the user's language, and links to the other
                row = self._rows[address] = _row(page.title, address)
                row.addChildren([_row(it.heading, it.address) for it in page.passages if it.level == 2])
                self.contents.addTopLevelItem(row)

    def _search(self) -> None:
        hits, searching = self._manual.search(self._words), bool(self._words)
        with QSignalBlocker(self.hits):
            self.hits.clear()
        for hit in hits:
            place = " › ".join(dict.fromkeys((hit.page.title, hit.passage.heading)))
            row = QListWidgetItem(place, self.hits)
            row.setData(_ADDRESS, hit.passage.address)
            row.setData(_EXCERPT, hit.excerpt)
        nothing = tr("Nothing was found. Try fewer words, in English.")
        self.count.setText(tr("Places found: {count}", count=len(hits)) if hits else nothing)
        self.contents.setVisible(not searching)
        self.count.setVisible(searching)
        self.hits.setVisible(searching)

    def _next_hit(self) -> None:
        if self.hits.count():
            self.hits.setCurrentRow((self.hits.currentRow() + 1) % self.hits.count())

    def _open_hit(self, row: QListWidgetItem | None) -> None:
        if row:
            self.chosen.emit(row.data(_ADDRESS), self._words)


def _narrowed(word: str) -> str:
    """Latin letters that an input method gave at full width. Other signs, such as ², are sought as they are."""
    return re.sub("[Ａ-Ｚａ-ｚ０-９]+", lambda wide: folded(wide[0]), word)


def _row(text: str, address: str) -> QTreeWidgetItem:
    row = QTreeWidgetItem([text])
    row.setData(0, _ADDRESS, address)
    return row
