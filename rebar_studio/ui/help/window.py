"""The help window. It has no parent, so that it can lie beside the main window or behind it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QPushButton, QSplitter, QVBoxLayout, QWidget

from rebar_studio.text import language, tr
from rebar_studio.ui.help.finder import Finder
from rebar_studio.ui.help.manual import Manual
from rebar_studio.ui.help.reader import Reader
from rebar_studio.ui.help.topics import home
from rebar_studio.ui.preferences import recall, remember
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.labels import named, plain_label

Key = QKeySequence.StandardKey
_GEOMETRY = "help/geometry"


class HelpWindow(QWidget):
    def __init__(self, manual: Manual) -> None:
        super().__init__()
        self.reader, self.finder = Reader(manual), Finder(manual)
        self.back = self._button(tr("Go back"), self.reader.go_back, Key.Back)
        self.forward = self._button(tr("Go forward"), self.reader.go_forward, Key.Forward)
        self.home = push_button(tr("First page"), lambda: self.go(home()), tr("Goes to the start of the manual"))
        self.notice = plain_label(tr("Pages other than the introduction and the keys are in English."))
        self.setWindowTitle(tr("Rebar Studio manual"))
        named(self.reader, self.windowTitle())
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self._lay_out()
        self._bind_keys()
        self.finder.chosen.connect(self.reader.go)
        self.reader.moved.connect(self._follow)

    def go(self, address: str) -> None:
        self.reader.go(address)
        self.reader.setFocus()

    def begin_search(self) -> None:
        if not self.reader.page:
            self.go(home())
        self.finder.box.setFocus()
        self.finder.box.selectAll()

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.stay_usable()
        self.raise_()
        self.activateWindow()

    def stay_usable(self) -> None:
        """A modal dialog blocks every window but those that belong to it."""
        if self.isVisible() and (dialog := QApplication.modalWindow()):
            self.windowHandle().setTransientParent(dialog)

    def _button(self, text: str, run: Callable[[], None], key: Key) -> QPushButton:
        button = push_button(text, run)
        button.setToolTip(f"{text}  {QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)}")
        QShortcut(key, self, run)
        return button

    def _lay_out(self) -> None:
        right, across = QWidget(), QSplitter(childrenCollapsible=False)
        column, top = QVBoxLayout(right), row_of(self.back, self.forward, self.home)
        top.addSpacing(8)
        top.addWidget(self.notice, 1)
        top.addStretch()
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.reader)
        across.addWidget(self.finder)
        across.addWidget(right)
        across.setStretchFactor(1, 1)
        across.setSizes([270, 790])
        QVBoxLayout(self).addWidget(across)
        self.notice.setVisible(language() != "en")
        if not self.restoreGeometry(QByteArray.fromHex(recall(_GEOMETRY).encode())):
            self.resize((self.screen().availableSize() - QSize(40, 70)).boundedTo(QSize(1080, 820)))

    def _bind_keys(self) -> None:
        QShortcut(Key.Find, self, self.begin_search)
        QShortcut(Key.Close, self, self.close)
        QShortcut(Key.Cancel, self, self._escape)
        QShortcut(Key.ZoomOut, self, partial(self.reader.enlarge, -1))
        for keys in ("Ctrl++", "Ctrl+="):
            QShortcut(QKeySequence(keys), self, partial(self.reader.enlarge, 1))

    def _escape(self) -> None:
        if self.finder.box.text():
            self.finder.box.clear()
        else:
            self.close()

    def _follow(self) -> None:
        self.back.setEnabled(bool(self.reader.behind))
        self.forward.setEnabled(bool(self.reader.ahead))
        self.finder.follow(self.reader.page)

    def closeEvent(self, event: QCloseEvent) -> None:
        remember(_GEOMETRY, bytes(self.saveGeometry().data()).hex())
        super().closeEvent(event)
