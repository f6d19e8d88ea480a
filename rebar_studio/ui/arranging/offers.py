"""The remedies, as they are found. Each has a button that applies it, so no row ever changes its place."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from rebar_studio.editing.remedies.trying import Remedy, best_first
from rebar_studio.text import Message, tr
from rebar_studio.ui.arranging.parts import Page, marked, text
from rebar_studio.ui.widgets.buttons import push_button


class Offers(QWidget):
    chosen = Signal(object)  # Remedy

    def __init__(self) -> None:
        super().__init__()
        self.page, self.status, self._busy = Page(tr("Remedies")), text(""), QProgressBar()
        self.stop = push_button(tr("Stop"), about=tr("Tries no more remedies, and keeps those that were found"))
        self.buttons: dict[Remedy, QPushButton] = {}
        self.marks: dict[Remedy, QLabel] = {}  # only that of the best is seen
        self.to_best = push_button(tr("Go to the best"), self._go_to_best, tr("Scrolls to the remedy with the star"))
        self.searching = False
        self.page.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # its coming would wrap lines anew
        self.status.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self._busy.setRange(0, 0)
        self._busy.setFixedSize(60, 10)
        row, whole = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(self.status, 1)
        row.addWidget(self._busy)
        row.addWidget(self.stop)
        row.addWidget(self.to_best)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(text(tr("Remedies"), bold=True))
        whole.addWidget(text(tr("Each changes the design. It was tried on a copy, arranged and checked."), faint=True))
        whole.addWidget(self.page, 1)
        whole.addLayout(row)

    def clear(self) -> None:
        self.buttons, self.marks = {}, {}
        self.page.clear()
        self._tell("", searching=False)

    def show_start(self) -> None:
        self._tell(tr("Looking for remedies…"), searching=True)

    def show_trial(self, title: Message) -> None:
        self._tell(tr("Trying: {remedy}…", remedy=title), searching=True)

    def show_end(self, tried: int) -> None:
        if self.buttons:
            self._tell(tr("Tried: {count}. Listed: {listed}", count=tried, listed=len(self.buttons)), False)
        else:
            self._tell(tr("No change that was tried helps. Tried: {count}", count=tried), searching=False)

    def show_stopped(self) -> None:
        self._tell(tr("Stopped before all were tried"), searching=False)

    def _tell(self, words: str, searching: bool) -> None:
        self.searching = searching
        self.status.setText(words)
        self.stop.setVisible(searching)
        self._busy.setVisible(searching)
        self.to_best.setVisible(not searching and len(self.buttons) > 1)

    @property
    def best(self) -> Remedy:
        return best_first(list(self.buttons))[0]

    def _go_to_best(self) -> None:
        top = self.buttons[self.best].mapTo(self.page.viewport(), QPoint()).y()
        bar = self.page.verticalScrollBar()
        bar.setValue(bar.value() + top - 4)

    def add(self, remedy: Remedy) -> None:
        about = tr("Changes the project. Undo takes it back")
        button = self.buttons[remedy] = push_button(tr("Apply"), lambda: self.chosen.emit(remedy), about)
        head = [text(remedy.title, bold=True), text(remedy.verdict, bold=not remedy.fits)]
        card = QVBoxLayout(whole := QWidget())
        card.setContentsMargins(0, 0, 0, 12)
        card.setSpacing(4)
        card.addWidget(marked(remedy.status, head, self._beside(remedy, button)))
        for line in (*remedy.lines, *remedy.failures(), *remedy.costs()):
            card.addWidget(text(line))
        for line in remedy.remarks():
            card.addWidget(text(line, faint=True))
        self.page.add(whole)
        for own, mark in self.marks.items():
            mark.setText(tr("★ Best") if own is self.best and len(self.marks) > 1 else "")

    def _beside(self, remedy: Remedy, button: QPushButton) -> QWidget:
        whole, mark = QWidget(), self.marks.setdefault(remedy, text("", bold=True))
        mark.setFixedSize(button.sizeHint())
        mark.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column = QVBoxLayout(whole)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(button)
        column.addWidget(mark)
        return whole
