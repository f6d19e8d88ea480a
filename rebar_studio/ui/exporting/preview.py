"""The sheets of an order and its warnings, made off the window's thread."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QProgressBar, QVBoxLayout, QWidget

from rebar_studio.checks.checked import Tally
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.progress import unheard
from rebar_studio.text import Message, tr, versions_of
from rebar_studio.ui.exporting.job import Job
from rebar_studio.ui.exporting.order import Drawn, Order
from rebar_studio.ui.exporting.paper import PaperCanvas
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.labels import named, plain_label, tip
from rebar_studio.ui.widgets.steering import steer

_MOST_ROWS = 7.5  # of warnings, before they scroll
_ICON = 16


class Preview(QWidget):
    def __init__(self, order: Order) -> None:
        super().__init__()
        self.pages, self.canvas, self.warnings = QListWidget(), PaperCanvas(), QListWidget()
        self.status, self._bar, self._timer = plain_label(), QProgressBar(), QTimer(self, interval=50)
        self.stop = push_button(tr("Stop"), self.cancel, tr("Stops the preview. The sheets can be sent out without it"))
        self.again = push_button(tr("Preview"), self._start, tr("Draws the sheets here"))
        self._order, self._mono, self._page = order, False, 0
        self.pages.currentRowChanged.connect(self._turn_to)
        self._timer.timeout.connect(self._poll)
        self._lay_out()
        self._start()

    def _lay_out(self) -> None:
        self.pages.setFixedWidth(150)
        named(self.pages, tr("Sheets"))
        named(self.warnings, tr("Warnings"))
        steer(self.canvas, tr("Preview"))
        for view in (self.pages, self.warnings):
            view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.warnings.setWordWrap(True)
        self.warnings.setIconSize(QSize(_ICON, _ICON))
        self.warnings.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self._bar.setMaximumWidth(160)
        self.status.setWordWrap(False)
        zooms = (
            push_button(tr("Zoom in"), lambda: self.canvas.zoom_by(1.6), tr("The wheel zooms too, and a drag pans")),
            push_button(
                tr("Zoom out"), lambda: self.canvas.zoom_by(1 / 1.6), tr("The wheel zooms too, and a drag pans")
            ),
            push_button(tr("Whole sheet"), self.canvas.fit, tr("Or double-click the sheet")),
        )
        sheets, layout = QHBoxLayout(), QVBoxLayout(self)
        sheets.addWidget(self.pages)
        sheets.addWidget(self.canvas, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(sheets, 1)
        layout.addLayout(row_of(self.status, self._bar, self.stop, self.again, None, *zooms))
        layout.addWidget(self.warnings)

    def show_order(self, order: Order, mono: bool) -> None:
        same, recoloured = order.draws_as(self._order), mono != self._mono
        self._order, self._mono = order, mono
        if not same:
            self.cancel()
            self._start()
        elif recoloured:
            self._turn_to(self.pages.currentRow())

    def cancel(self) -> None:
        self.checking.cancel()
        self.drawing.cancel()
        self._poll()

    def _start(self) -> None:
        self.checking: Job[list[Message]] = Job(self._order.warnings)
        self.drawing: Job[Drawn] = Job(self._order.drawn)
        self.warned = False  # until the warnings are on show
        self._drawn: Drawn | InputError | None = None
        self.pages.clear()
        self._list([(tr("Checking…"), None)])
        if self._order.scope.section:  # its checks take no time
            self.warned = True
            self._show_warnings(self._order.warnings(unheard))
        self.canvas.show_message(tr("Drawing…"), keep_plot=True)
        self._timer.start()
        self._show_progress()

    def _poll(self) -> None:
        running = self.checking.running or self.drawing.running  # asked first, so that no outcome is missed
        if not self.warned and (found := self.checking.outcome) is not None:
            self.warned = not isinstance(found, InputError)
            self._show_warnings(list(found.problems) if isinstance(found, InputError) else found)
        if self._drawn is None and (drawn := self.drawing.outcome) is not None:
            self._show_drawn(drawn)
        if not running:
            self._timer.stop()
            if self.drawing.outcome is None:
                self.canvas.show_message(tr("The preview was stopped"))
            if self.checking.outcome is None:
                self._list([(tr("The checks will run before anything is sent out"), "not checked")])
        self._show_progress()

    def _show_progress(self) -> None:
        running, count = self._timer.isActive(), self.pages.count()
        done, total = (self.checking if self.checking.running else self.drawing).steps
        self._bar.setRange(0, total)
        self._bar.setValue(done)
        self._bar.setVisible(running)
        self.stop.setVisible(running)
        self.again.setVisible(not running and self._drawn is None)
        self.status.setText(tr("Sheets: {count}", count=count) if count else "")

    def _show_warnings(self, warnings: list[Message]) -> None:
        self._list([(str(it), "warning") for it in warnings] or [(tr("No failures"), "pass")])

    def _list(self, rows: list[tuple[str, Tally | None]]) -> None:
        self.warnings.clear()
        for text, status in rows:
            self.warnings.addItem(QListWidgetItem(status_icon(status), text))
        lines = min(len(rows) + 0.5, _MOST_ROWS)
        self.warnings.setFixedHeight(round(lines * self._row_height(rows[0][0])) + 4)

    def _row_height(self, text: str) -> int:
        """Chinese stands taller than the font's own letters."""
        return max(self.fontMetrics().size(Qt.TextFlag.TextSingleLine, text).height(), _ICON) + 2

    def _show_drawn(self, drawn: Drawn | InputError) -> None:
        self._drawn = drawn
        if isinstance(drawn, InputError):
            self.canvas.show_message(str(drawn))
        elif drawn == []:
            self.canvas.show_message(tr("This format has no sheets"))
        else:
            page = self._page
            titles = list(map(_title, drawn)) if isinstance(drawn, list) else [drawn.title]
            for title in map(one_line, titles):
                self.pages.addItem(row := QListWidgetItem(title))
                row.setToolTip(tip(title))
            self.pages.setCurrentRow(min(page, len(titles) - 1))

    def _turn_to(self, row: int) -> None:
        if row >= 0 and isinstance(drawn := self._drawn, list | View):
            self._page, settings = row, self._order.project.sheets
            self.canvas.show_plate(
                Plate.of_sheet(drawn[row], self._mono)
                if isinstance(drawn, list)
                else Plate.of_view(drawn, settings, self._mono)
            )


def _title(sheet: Sheet) -> str:
    """Joints' titles all begin alike."""
    return f"{sheet.number}  {sheet.mark if sheet.page.item else versions_of(sheet.page.title)[0]}"
