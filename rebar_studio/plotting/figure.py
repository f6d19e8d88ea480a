"""Paints drawing primitives with Qt. The painter's transform takes cm, with y up, to dots."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPaintEngine, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.layers import DASHES, LAYERS, Layer
from rebar_studio.drawing.lettering import CAPITALS, one_line
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.primitives import Disc, Item, Polyline, Text, flattened
from rebar_studio.plotting.fonts import lettering_font, stand_ins

INCH = 25.4


def point(at: complex) -> QPointF:
    return QPointF(at.real, at.imag)


def paper_pen(layer: Layer, colour: QColor, mm: float, dot: float = 0.0) -> QPen:
    """At its true weight. Qt counts dashes in widths of the pen, or in an image's dots (mm) if those are wider."""
    end = Qt.PenCapStyle.FlatCap if layer.dashed else Qt.PenCapStyle.RoundCap  # round ones would fill the gaps
    pen = QPen(colour, layer.weight * mm, Qt.PenStyle.SolidLine, end, Qt.PenJoinStyle.RoundJoin)
    if layer.dashed:
        pen.setDashPattern([length / max(layer.weight, dot) for length in DASHES])
    return pen


def paint_plate(painter: QPainter, plate: Plate, dots_per_mm: float, corner: complex = 0) -> None:
    """`corner` is where the paper's upper left corner lies, in dots."""
    box, zoom = plate.box, dots_per_mm / plate.mm
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setTransform(
        QTransform(zoom, 0, 0, -zoom, corner.real - box.low.real * zoom, corner.imag + box.high.imag * zoom)
    )
    figure = Figure(plate.items, plate.mm, plate.settings.font)
    dot = 1 / dots_per_mm if painter.paintEngine().type() == QPaintEngine.Type.Raster else 0
    figure.draw(painter, box, lambda layer: paper_pen(layer, QColor(plate.ink(layer)), plate.mm, dot))


class Figure:
    """Items made ready to be painted many times. `mm` is the length that plots as one millimetre."""

    def __init__(self, items: Iterable[Item], mm: float, font: str = "") -> None:
        self._mm, self._font = mm, font
        self._strokes: dict[Layer, list[tuple[Box, QPainterPath, bool]]] = {layer: [] for layer in LAYERS}
        self._texts: list[tuple[Box, Text]] = []
        for item in flattened(items):
            if isinstance(item, Text):
                self._texts.append((item.box, item))
            else:
                path = _path(item)
                rect = path.controlPointRect()
                box = Box(complex(rect.left() - mm, rect.top() - mm), complex(rect.right() + mm, rect.bottom() + mm))
                self._strokes.setdefault(item.layer, []).append((box, path, item.filled))

    def draw(self, painter: QPainter, visible: Box, pen_of: Callable[[Layer], QPen]) -> None:
        painter.save()
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for layer, strokes in ((layer, strokes) for layer, strokes in self._strokes.items() if strokes):
            painter.setPen(pen := pen_of(layer))
            for box, path, filled in strokes:
                if filled and box.overlaps(visible):
                    painter.fillPath(path, pen.color())
                elif box.overlaps(visible):
                    painter.drawPath(path)
        self._letter(painter, [text for box, text in self._texts if box.overlaps(visible)], pen_of)
        painter.restore()

    def _letter(self, painter: QPainter, texts: list[Text], pen_of: Callable[[Layer], QPen]) -> None:
        painter.setFont(font := lettering_font(self._font))
        metrics = QFontMetricsF(font)
        colours = {layer: pen_of(layer).color() for layer in {text.layer for text in texts}}
        lacking = stand_ins(set("".join(text.text for text in texts)), metrics)
        for text in texts:
            words, size = one_line(text.text).translate(lacking), text.height / CAPITALS / 100
            advance = metrics.horizontalAdvance(words)
            painter.save()
            painter.setPen(colours[text.layer])
            painter.translate(point(text.at))
            painter.rotate(text.angle)
            painter.scale(min(size, text.width / max(advance, 1)), -size)  # a wider font is narrowed to its room
            painter.drawText(QPointF(-advance / 2 if text.align == "centre" else 0, 0), words)
            painter.restore()


def _path(item: Polyline | Disc) -> QPainterPath:
    path = QPainterPath()
    if isinstance(item, Disc):
        path.addEllipse(point(item.centre), item.radius, item.radius)
    else:
        path.addPolygon(QPolygonF([QPointF(at.real, at.imag) for at in item.traced]))
    return path
