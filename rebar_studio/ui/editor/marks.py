"""What an editor paints over its drawing, in pixels, so that it keeps its size at any zoom."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from rebar_studio.checks.checked import Tally
from rebar_studio.editing.section.gauges import Gauge
from rebar_studio.editing.snaps import KINDS, Kind
from rebar_studio.editing.typed import shown
from rebar_studio.model.sheets import Units
from rebar_studio.ui.theme import accent, status_colour, status_icon
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.crowding import LEGIBLE
from rebar_studio.ui.viewing.shapes import thin

Line = tuple[Tally | None, str]  # its icon and its text
CARD = 205  # pixels wide
_SNAP_SHAPES: dict[Kind, tuple[complex, ...]] = {
    "end": (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j),
    "middle": (-1 + 1j, 1 + 1j, -1.1j),
    "intersection": (-1 - 1j, 1 + 1j, 0, 1 - 1j, -1 + 1j, 0),
    "cover": (-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j),
    "nearest": (-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j),
    "corner": (-1.2, -1.2j, 1.2, 1.2j),
    "in line": (-1.4, 1.4, 0, 1.4j, -1.4j, 0),
}


class Marks:
    def __init__(self, canvas: Canvas, painter: QPainter, units: Units) -> None:
        self._canvas, self._painter, self._units = canvas, painter, units
        self._to_pixels, self._base = canvas.transform(), canvas.palette().base().color()
        self._veil = QColor(self._base)
        self._veil.setAlpha(215)
        self._taken: list[QRectF] = []
        self._gauged = set[tuple[complex, complex]]()  # a failure and an overlay may show the same distance
        painter.resetTransform()
        self._metrics = painter.fontMetrics()

    def pixel(self, at: complex) -> QPointF:
        return self._to_pixels.map(QPointF(at.real, at.imag))

    def keep_clear(self, centre: complex, radius: float) -> None:
        """No label goes over this, if it can be helped."""
        at, size = self.pixel(centre), radius * self._canvas.zoom
        self._taken.append(QRectF(at.x() - size, at.y() - size, 2 * size, 2 * size))

    def label(self, places: Sequence[QPointF], text: str, colour: QColor, *, loud: bool = False) -> QRectF:
        """At the first of the places that is free. A loud one is filled with its colour."""
        box = QRectF(0, 0, self._metrics.horizontalAdvance(text) + 8, self._metrics.height())
        boxes = [box.translated(at - box.center()) for at in places]
        box = next((it for it in boxes if not any(map(it.intersects, self._taken[-40:]))), boxes[0])
        self._taken.append(box)
        self._painter.fillRect(box, colour if loud else self._base)
        self._painter.setPen(self._base if loud else colour)
        self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        return box

    def size_of(self, text: str) -> QSizeF:
        lines = text.split("\n")
        return QSizeF(max(map(self._metrics.horizontalAdvance, lines)) + 8, len(lines) * self._metrics.lineSpacing())

    def tag(self, places: Sequence[QPointF], text: str, colour: QColor) -> QRectF:
        """A framed label of any number of lines, kept inside the canvas."""
        size, room = self.size_of(text), QRectF(self._canvas.rect()).adjusted(2, 2, -2, -2)
        boxes = [_inside(QRectF(at - QPointF(size.width(), size.height()) / 2, size), room) for at in places]
        box = next((it for it in boxes if not any(map(it.intersects, self._taken))), boxes[0])
        self._taken.append(box)
        self._painter.setPen(thin(colour))
        self._painter.setBrush(self._base)
        self._painter.drawRoundedRect(box, 3, 3)
        self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        return box

    def callout(self, at: complex, text: str) -> None:
        """A tag in the nearest free corner, where it hides least, with a line to what it speaks of."""
        spot, width, height = self.pixel(at), self._canvas.width(), self._canvas.height()
        rows = [(n, y) for n in range(0, height // 2, 8) for y in (n, height - n)]
        places = [(n, QPointF(x, y)) for n, y in rows for x in (0, width)]
        places.sort(
            key=lambda it: ((it[1].y() < height / 2) != (spot.y() < height / 2), it[0], abs((it[1] - spot).x()))
        )
        box = self.tag([place for _, place in places], text, self._canvas.palette().text().color())
        self._painter.drawLine(QPointF(box.center().x(), box.bottom() if box.top() < spot.y() else box.top()), spot)
        self._painter.drawEllipse(spot, 3, 3)

    def card(self, paragraphs: Sequence[Line]) -> None:
        """Down the right side, beside the drawing."""
        left, top, flags = self._canvas.width() - CARD - 4, 24.0, Qt.TextFlag.TextWordWrap
        for status, text in paragraphs:
            box = QRectF(left, top, CARD, self._metrics.boundingRect(0, 0, CARD - 10, 0, flags, text).height() + 6)
            self._painter.setPen(thin(status_colour(status or "not checked")))
            self._painter.setBrush(self._veil)
            self._painter.drawRoundedRect(box, 3, 3)
            self._painter.setPen(self._canvas.palette().text().color())
            self._painter.drawText(box.adjusted(5, 3, -5, 0), flags, text)
            top = box.bottom() + 4

    def gauges(self, gauges: Iterable[Gauge], *, terse: bool = False, missed: Tally = "fail") -> None:
        """One that misses its limit is heavier, filled, and says the limit, so that colour is not the only signal."""
        painter, inks = self._painter, {True: status_colour("pass"), False: status_colour(missed)}
        view = QRectF(self._canvas.rect()).adjusted(-60, -60, 60, 60)
        for gauge in sorted(gauges, key=lambda gauge: gauge.met):
            start, end, met = self.pixel(gauge.span.start), self.pixel(gauge.span.end), gauge.met
            run, middle = complex((end - start).x(), (end - start).y()), (start + end) / 2
            if not view.contains(middle) or (gauge.span.start, gauge.span.end) in self._gauged:
                continue
            self._gauged.add((gauge.span.start, gauge.span.end))
            way = run / abs(run) * 1j if abs(run) > 1e-6 else 1j
            painter.setPen(thin(inks[met], 1.0 if met else 2.0))
            tick = QPointF(way.real, way.imag) * 3.5
            painter.drawLines([start, end, start - tick, start + tick, end - tick, end + tick])
            if terse and met and abs(run) < 14:
                continue
            text = self._figure(gauge)
            reach = abs(way.real) * (self._metrics.horizontalAdvance(text) / 2 + 8) + abs(way.imag) * 13
            side = QPointF(way.real, way.imag) * reach
            if QPointF.dotProduct(side, self.pixel(0) - middle) < 0:  # inward, where there is most room
                side = -side
            self.label([middle + side * step for step in (1, -1, 1.8, -1.8, 2.6, -2.6)], text, inks[met], loud=not met)

    def _figure(self, gauge: Gauge) -> str:
        if gauge.met or gauge.limit is None:
            return shown(gauge.span.value, self._units)
        for places in (2, 3, 4, 6):
            value, limit = (shown(it, self._units, places) for it in (gauge.span.value, gauge.limit.value))
            if value != limit:
                break
        return f"{value} {'<' if gauge.rule.relation == '≥' else '>'} {limit}"

    def grips(self, places: Iterable[complex]) -> None:
        self._painter.setPen(thin(self._base))
        self._painter.setBrush(accent())
        for at in map(self.pixel, places):
            self._painter.drawRect(QRectF(round(at.x()) - 3.5, round(at.y()) - 3.5, 7, 7))

    def snap(self, at: complex, kind: Kind) -> None:
        painter, centre = self._painter, self.pixel(at)
        painter.setPen(thin(accent(), 2.0))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if kind in _SNAP_SHAPES:
            painter.drawPolygon(QPolygonF([centre + QPointF(it.real, it.imag) * 6 for it in _SNAP_SHAPES[kind]]))
        else:
            painter.drawEllipse(centre, 6, 6)
        if kind == "tangent":
            painter.drawLine(centre + QPointF(-7, -7), centre + QPointF(7, -7))
        self.label([centre + QPointF(x, y) for y in (30, -30, 50) for x in (48, -48)], str(KINDS[kind]), accent())

    def cross(self, at: complex, colour: QColor, size: float = 7.0) -> None:
        centre, a, b = self.pixel(at), QPointF(size, size) * 0.7, QPointF(size, -size) * 0.7
        crossed = size > LEGIBLE  # else a dot, whose rim parts it from the red of the top bars
        self._painter.setPen(thin(colour, 2.0) if crossed else thin(QColor(Qt.GlobalColor.white)))
        self._painter.setBrush(Qt.BrushStyle.NoBrush if crossed else colour)
        self._painter.drawEllipse(centre, size, size)
        if crossed:
            self._painter.drawLines([centre - a, centre + a, centre - b, centre + b])

    def bubble(self, at: complex, text: str) -> None:
        """Says what is wrong, where it is."""
        colour, flags = status_colour("fail"), Qt.TextFlag.TextWordWrap
        self.cross(at, colour)
        box = QRectF(self._metrics.boundingRect(0, 0, min(300, self._canvas.width() - 30), 0, flags, text))
        box.moveTopLeft(self.pixel(at) + QPointF(20, 20))
        box.moveLeft(max(8.0, min(box.left(), self._canvas.width() - box.width() - 8)))
        box.moveTop(max(6.0, min(box.top(), self._canvas.height() - box.height() - 6)))
        self._painter.setBrush(self._base)
        self._painter.setPen(thin(colour))
        self._painter.drawRoundedRect(box.adjusted(-5, -3, 5, 3), 3, 3)
        self._painter.drawText(box, flags, text)

    def lines(self, lines: Sequence[Line]) -> None:
        """In the top left corner."""
        height = self._metrics.height() + 1
        for n, (status, text) in enumerate(lines):
            text = self._metrics.elidedText(text, Qt.TextElideMode.ElideRight, self._canvas.width() - 32)
            box = QRectF(24, 3 + n * height, self._metrics.horizontalAdvance(text) + 4, height)
            self._painter.fillRect(box.adjusted(-22, 0, 0, 0), self._veil)
            self._taken.append(box)
            if status:
                status_icon(status).paint(self._painter, 5, round(box.center().y()) - 7, 14, 14)
            self._painter.setPen(status_colour(status or "not checked"))
            self._painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)


def _inside(box: QRectF, room: QRectF) -> QRectF:
    box.moveLeft(max(room.left(), min(box.left(), room.right() - box.width())))
    box.moveTop(max(room.top(), min(box.top(), room.bottom() - box.height())))
    return box
