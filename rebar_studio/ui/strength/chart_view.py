"""The P-M chart on the screen."""

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QPalette, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from rebar_studio.drawing.charts.interaction import Inks, chart, chart_png
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.materials import Basis
from rebar_studio.ui.theme import status_colour

_PAUSE = 60  # ms; a run of edits, or a resize, is drawn once


class ChartView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture = QImage()
        self._subject: tuple[Layout, Basis, complex] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE)
        self._timer.timeout.connect(self._draw)
        self.setMinimumSize(420, 340)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    @property
    def is_current(self) -> bool:
        return not self._timer.isActive()

    def show_chart(self, subject: tuple[Layout, Basis, complex] | None) -> None:
        self._subject = subject
        self._timer.start()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._timer.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._timer.start()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._timer.start()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().color(QPalette.ColorRole.Base))
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.rect(), self.picture, self.picture.rect(), Qt.ImageConversionFlag.AutoColor)

    def _draw(self) -> None:
        self.picture = QImage()
        if self._subject and self.isVisible():
            layout, basis, toward = self._subject
            figure = chart(layout, basis, [toward], (self.width(), self.height()), self._inks())
            self.picture = QImage.fromData(chart_png(figure, self.devicePixelRatioF()))
        self.update()

    def _inks(self) -> Inks:
        own = (self.palette().color(role) for role in (QPalette.ColorRole.Base, QPalette.ColorRole.Text))
        statuses = status_colour("not checked"), status_colour("note"), status_colour("pass"), status_colour("fail")
        return Inks(*(colour.name() for colour in (*own, *statuses)))
