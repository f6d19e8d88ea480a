"""Shows a drawing. The wheel zooms at the cursor, a drag pans, and a double click fits, as in AutoCAD."""

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QInputDevice,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from rebar_studio.drawing.box import Box
from rebar_studio.plotting.figure import point
from rebar_studio.ui.viewing.highlight import Highlight
from rebar_studio.ui.viewing.painting import Plot


class Canvas(QWidget):
    pointed = Signal(object)  # the point under the cursor, in the drawing's cm
    pans = Qt.MouseButton.MiddleButton | Qt.MouseButton.LeftButton
    least_zoom, greatest_zoom = 0.05, 400.0  # pixels to a cm
    margin, headroom = 12, 0  # pixels round a fitted drawing, and further ones above it

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setMinimumSize(200, 200)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.plot: Plot | None = None
        self.highlight: Highlight | None = None
        self.message = ""
        self.centre, self.zoom = 0j, 1.0
        self._box, self._fitted = Box(0, 1 + 1j), True
        self._grabbed: complex | None = None
        self._picture: QPixmap | None = None

    def show_plot(self, plot: Plot, box: Box, *, keep_view: bool) -> None:
        self.plot, self.message = plot, ""
        self.show_box(box, keep_view=keep_view)

    def show_box(self, box: Box, *, keep_view: bool) -> None:
        self._box = box
        if self._fitted or not keep_view:
            self.fit()
        self.redraw()

    def show_message(self, message: str, *, keep_plot: bool = False) -> None:
        """A kept plot is faded, since it is out of date."""
        self.message, self.highlight, self.plot = message, None, self.plot if keep_plot else None
        self.redraw()

    def set_highlight(self, highlight: Highlight | None) -> None:
        self.highlight = highlight
        self.update()

    @property
    def sideroom(self) -> int:
        """Pixels that a fitted drawing leaves free on the right."""
        return 0

    def refit(self) -> None:
        self.show_box(self._box, keep_view=True)

    def fit(self) -> None:
        self.zoom_to(self._box)
        self._fitted = True

    def zoom_to(self, box: Box) -> None:
        room = self.width() - self.sideroom, self.height() - self.headroom
        width, height = (max(pixels - 2 * self.margin, 40) for pixels in room)
        zoom = min(width / box.size.real, height / box.size.imag, self.greatest_zoom)
        self._look(box.centre + complex(self.sideroom, self.headroom) / (2 * zoom), zoom)

    @property
    def seen(self) -> Box:
        return Box.around([self.at(QPointF()), self.at(QPointF(self.width(), self.height()))])

    def zoom_by(self, factor: float, pixel: QPointF | None = None) -> None:
        fixed = self.centre if pixel is None else self.at(pixel)
        zoom = min(max(self.zoom * factor, self.least_zoom), self.greatest_zoom)
        self._look(fixed + (self.centre - fixed) * self.zoom / zoom, zoom)

    def pan_by(self, pixels: QPointF) -> None:
        """As a drag of that length does."""
        self._look(self.centre + complex(-pixels.x(), pixels.y()) / self.zoom, self.zoom)

    def at(self, pixel: QPointF) -> complex:
        return self.centre + complex(pixel.x() - self.width() / 2, self.height() / 2 - pixel.y()) / self.zoom

    def pixel(self, at: complex) -> QPointF:
        return self.transform().map(point(at))

    def transform(self) -> QTransform:
        x, y = self.width() / 2 - self.centre.real * self.zoom, self.height() / 2 + self.centre.imag * self.zoom
        return QTransform(self.zoom, 0, 0, -self.zoom, x, y)

    def _look(self, centre: complex, zoom: float) -> None:
        self.centre, self.zoom, self._fitted = centre, zoom, False
        self.redraw()

    def redraw(self) -> None:
        self._picture = None
        self.update()

    def _plotted(self) -> QPixmap:
        if self._picture is None or self._picture.devicePixelRatio() != self.devicePixelRatioF():
            self._picture = QPixmap(self.size() * self.devicePixelRatioF())
            self._picture.setDevicePixelRatio(self.devicePixelRatioF())
            self._picture.fill(self.palette().base().color())
            with QPainter(self._picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setTransform(self.transform())
                self.paint_back(painter)
        return self._picture

    def paint_back(self, painter: QPainter) -> None:
        """What is kept until `redraw`. The painter is in the drawing's cm."""
        if self.plot:
            self.plot.paint(painter, self.seen)

    def paint_front(self, painter: QPainter) -> None:
        """What is painted anew each time."""
        if self.highlight:
            self.highlight.paint(painter)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._plotted())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.message:
                veil = self.palette().base().color()
                veil.setAlpha(200)
                painter.fillRect(self.rect(), veil)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(40, 0, -40, 0), flags, self.message)
            else:
                painter.setBackground(self.palette().base())
                painter.setTransform(self.transform())
                self.paint_front(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitted:
            self.fit()
        self.redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        two_fingers = event.device().type() == QInputDevice.DeviceType.TouchPad and not event.pixelDelta().isNull()
        if two_fingers and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pan_by(QPointF(event.pixelDelta()))
        else:
            self.zoom_by(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() & self.pans:
            self._grabbed = self.at(event.position())
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is not None:
            self._look(self.centre + self._grabbed - self.at(event.position()), self.zoom)
        self.pointed.emit(self.at(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grabbed = None
        self.unsetCursor()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() & self.pans:
            self.fit()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.zoom_by(1 + event.value(), event.position())
            return True
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()
        return super().event(event)
