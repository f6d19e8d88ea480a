"""The two pictures of the import: the file, in which the region is picked, and the section that is made of it."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from rebar_studio.drawing.box import Box
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.files.dxf_in.scene import holds
from rebar_studio.files.dxf_in.tracing import Tracing
from rebar_studio.geometry.layout import Layout
from rebar_studio.ui.dxf_in.outcome import Outcome
from rebar_studio.ui.editor.linework_painting import paint_linework, paint_underlay
from rebar_studio.ui.editor.section_painting import paint_concrete, paint_steel
from rebar_studio.ui.theme import accent, faded
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.shapes import thin

_LEAST_DRAG = 5  # pixels


def _with_area(box: Box) -> Box:
    """One level line has no height to fit."""
    return box.grown(0.01 * abs(box.size) or 1.0)


class DrawingCanvas(Canvas):
    """In the file's own units."""

    windowed = Signal(object)  # the Box
    found_picked = Signal(int)  # the number of one of the regions that were found
    pans = Qt.MouseButton.MiddleButton | Qt.MouseButton.RightButton

    def __init__(self, tracing: Tracing) -> None:
        super().__init__()
        self._found, self._linework = [it.box for it in tracing.regions], Linework.joined([])
        self._region: Box | None = None
        self._corner: complex | None = None
        self._pointer = 0j
        whole = _with_area(tracing.box or Box(0, 0))
        self.least_zoom, self.greatest_zoom = 50 / abs(whole.size), 1e10 / abs(whole.size)
        self.show_box(whole, keep_view=False)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def show_linework(self, linework: Linework) -> None:
        self._linework = linework
        self.redraw()

    def show_region(self, region: Box, *, bring: bool) -> None:
        """`bring` zooms to it, unless it can be seen well as it is."""
        self._region = region
        in_view = holds(self.seen, region.low) and holds(self.seen, region.high)
        if bring and not (in_view and abs(region.size) * self.zoom > 120):
            self.zoom_to(region.grown(0.5 * abs(region.size)))
        self.update()

    def paint_back(self, painter: QPainter) -> None:
        paint_linework(painter, self, self._linework, faded(self.palette().text().color(), 0.15))
        painter.resetTransform()
        painter.setPen(thin(self.palette().link().color(), 1.0, Qt.PenStyle.DashLine))
        painter.drawRects([self._pixels(box) for box in self._found if box.overlaps(self.seen)])

    def paint_front(self, painter: QPainter) -> None:
        if box := self._region if self._corner is None else Box.around([self._corner, self._pointer]):
            (wash := accent()).setAlpha(24)
            painter.resetTransform()
            painter.setPen(thin(accent(), 2.0))
            painter.setBrush(wash)
            painter.drawRect(self._pixels(box))

    def _pixels(self, box: Box) -> QRectF:
        return QRectF(self.pixel(box.low), self.pixel(box.high)).normalized()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._corner = self._pointer = self.at(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._corner is not None:
            self._pointer = self.at(event.position())
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.setCursor(Qt.CursorShape.CrossCursor)
        if event.button() == Qt.MouseButton.LeftButton and self._corner is not None:
            corner, self._corner = self._corner, None
            self._pick(corner, event.position())
            self.update()

    def _pick(self, corner: complex, pixel: QPointF) -> None:
        box = Box.around([corner, self.at(pixel)])
        if min(box.size.real, box.size.imag) * self.zoom >= _LEAST_DRAG:
            self.windowed.emit(box)
        elif hits := [n for n, found in enumerate(self._found) if holds(found, corner)]:
            self.found_picked.emit(min(hits, key=lambda n: abs(self._found[n].centre - corner)))


class OutcomeCanvas(Canvas):
    def __init__(self) -> None:
        super().__init__()
        self._layout: Layout | None = None
        self._linework: Linework | None = None

    def show_outcome(self, outcome: Outcome) -> None:
        self._layout = draft_of(outcome.section).layout if outcome.section else None
        self._linework = Linework.of(outcome.underlay) if outcome.underlay else None
        corners = list(self._linework.corners if self._linework else ())
        if self._layout:
            left, bottom, right, top = self._layout.shape.polygon.bounds
            corners += [complex(left, bottom), complex(right, top)]
        self.message = ""
        self.show_box(_with_area(Box.around(corners or [0j])), keep_view=False)

    def paint_back(self, painter: QPainter) -> None:
        paint_underlay(painter, self, self._linework)
        if self._layout:
            paint_concrete(painter, self._layout, see_through=True)
            paint_steel(painter, self._layout)
