"""Shows one page or picture at a time, and remembers the way back."""

import posixpath
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, QUrl, Signal
from PySide6.QtGui import QImage, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from rebar_studio.text import tr
from rebar_studio.ui.help.manual import Manual
from rebar_studio.ui.help.typesetting import headings, runs, typeset
from rebar_studio.ui.theme import accent, faded

_SIZES = 7, 24  # of the text, in points


@dataclass(frozen=True)
class _Visit:
    page: str
    position: int  # of the character at the top


class Reader(QTextBrowser):
    moved = Signal()
    page = ""  # the address of the one on show

    def __init__(self, manual: Manual) -> None:
        super().__init__()
        self._manual = manual
        self.behind: list[_Visit] = []
        self.ahead: list[_Visit] = []
        self._words: Sequence[str] = ()
        self._top = 0  # the character that stays at the top when the page is laid out anew
        self._settling = QTimer(self, singleShot=True, interval=60)
        self._settling.timeout.connect(self._refit)
        self.setOpenLinks(False)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # or it would change the pictures' room
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.anchorClicked.connect(lambda url: self.go(url.toString()))
        self.verticalScrollBar().valueChanged.connect(self._scrolled)
        self.enlarge(1)

    def go(self, address: str, words: Sequence[str] = ()) -> None:
        """The words are marked, and the first of them below the anchor is brought into view."""
        page, _, anchor = address.partition("#")
        left, self._words = _Visit(self.page, self._top), words
        if page != self.page:
            self._load(page)
        start = headings(self.document()).get(anchor, 0)
        if left.page and left != _Visit(page, start):
            self.behind.append(left)
            self.ahead.clear()
        self._scroll_to(start)
        first = min((at for it in self._mark() if (at := it.selectionStart()) >= start), default=start)
        if self.cursorRect(self._cursor(first)).bottom() > self.viewport().height():
            self._scroll_to(first)
        self.moved.emit()

    def go_back(self) -> None:
        self._step(self.behind, self.ahead)

    def go_forward(self) -> None:
        self._step(self.ahead, self.behind)

    def enlarge(self, points: int) -> None:
        font = self.font()
        font.setPointSizeF(min(max(font.pointSizeF() + points, _SIZES[0]), _SIZES[1]))
        self._settling.start()
        self.setFont(font)

    def _step(self, source: list[_Visit], other: list[_Visit]) -> None:
        if source:
            other.append(_Visit(self.page, self._top))
            self._words = ()
            self._revisit(source.pop())
            self.moved.emit()

    def _revisit(self, visit: _Visit) -> None:
        self._load(visit.page)
        self._mark()
        self._scroll_to(visit.position)

    def _load(self, page: str) -> None:
        if page in self._manual.pages:
            markdown = self._manual.pages[page].markdown
        elif page in self._manual.pictures:
            markdown = f"![{posixpath.basename(page)}]({posixpath.basename(page)})"
        else:
            markdown = tr("This page of the manual is missing. Install Rebar Studio again.")
        self.page = page
        self.setExtraSelections([])
        self.clear()
        self.document().setLayoutEnabled(False)
        typeset(self.document(), markdown, page, self._manual)
        self._fit_pictures()
        self.document().setLayoutEnabled(True)

    def _fit_pictures(self) -> None:
        """Each is scaled here, to the screen's own pixels: Qt's scaling as it paints would drop thin lines."""
        document, ratio = self.document(), self.devicePixelRatioF()
        room = self.viewport().width() - 2 * document.documentMargin() - 2
        for cursor, style in runs(document):
            picture = style.toImageFormat()
            if style.isImageFormat() and (path := self._manual.pictures.get(picture.name())):
                image = QImage(str(path))
                if picture.name() != self.page:
                    width = round(min(image.width(), room) * ratio)
                    image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                image.setDevicePixelRatio(ratio)
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(picture.name()), image)
                picture.setWidth(image.width() / ratio)
                picture.setHeight(image.height() / ratio)
                cursor.setCharFormat(picture)

    def _mark(self) -> list[QTextCursor]:
        marks = []
        for word in self._words:
            found = QTextCursor(self.document())
            while not (found := self.document().find(word, found)).isNull():
                marks.append(mark := QTextEdit.ExtraSelection())
                mark.cursor = found
                mark.format.setBackground(faded(accent(), 0.6))
                mark.format.setFontUnderline(True)
        self.setExtraSelections(marks)
        return [QTextCursor(mark.cursor) for mark in marks]

    def _cursor(self, position: int) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(position)
        return cursor

    def _scroll_to(self, position: int) -> None:
        bar, cursor = self.verticalScrollBar(), self._cursor(position)
        self.document().documentLayout().documentSize()  # finishes the layout, and so the scroll bar's range
        self.setTextCursor(cursor)
        bar.setValue(bar.value() + self.cursorRect(cursor).top() - 6 if position else 0)
        self._top = position

    def _scrolled(self, offset: int) -> None:
        if not self._settling.isActive():
            self._top = self.cursorForPosition(QPoint(0, 8)).position() if offset else 0

    def _refit(self) -> None:
        top = self._top
        self._fit_pictures()
        self._scroll_to(top)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._settling.start()
        super().resizeEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:
            self._settling.start()
        elif event.type() == QEvent.Type.PaletteChange and self.page:
            self._revisit(_Visit(self.page, self._top))
        return super().event(event)
