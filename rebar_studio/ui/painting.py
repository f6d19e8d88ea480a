"""Paints drawing primitives with Qt. The painter's transform takes cm, with y up, to pixels."""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.layers import DASHES, LAYERS, Layer
from rebar_studio.drawing.primitives import Box, Disc, Item, Polyline, Text, flattened
from rebar_studio.ui.theme import ink

FONTS = ["Microsoft JhengHei", "PingFang TC", "Noto Sans CJK TC", "Noto Sans TC", "WenQuanYi Zen Hei"]
CAPITALS = 73.0  # pixels, in those fonts at a size of 100


def point(at: complex) -> QPointF:
    return QPointF(at.real, at.imag)


def thin(colour: QColor, pixels: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A pen that keeps its width on screen."""
    found = QPen(colour, pixels, style)
    found.setCosmetic(True)
    return found


def pen(layer: Layer, pixels_per_mm: float) -> QPen:
    width = min(max(1.0, layer.weight * pixels_per_mm), 7 * layer.weight)
    found = thin(ink(layer), max(width, 1.0))
    if layer.dashed:
        found.setDashPattern([max(2.0, length * pixels_per_mm / found.widthF()) for length in DASHES])
    return found


class Plot:
    """Items made ready to be painted many times."""

    def __init__(self, items: Iterable[Item], mm: float) -> None:
        self._mm = mm
        self._strokes: dict[Layer, list[tuple[Box, QPainterPath, bool]]] = {layer: [] for layer in LAYERS}
        self._texts: list[tuple[Box, Text]] = []
        for item in flattened(items):
            if isinstance(item, Text):
                self._texts.append((item.box, item))
            else:
                self._strokes[item.layer].append((item.box.grown(mm), _path(item), item.filled))

    def paint(self, painter: QPainter, visible: Box, *, paper: bool = False, tint: QColor | None = None) -> None:
        """On paper, lines have their true weights and the light theme's colours."""
        zoom = abs(painter.transform().m11())
        painter.save()
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for layer, strokes in ((layer, strokes) for layer, strokes in self._strokes.items() if strokes):
            colour = tint or ink(layer, paper=paper)
            line = QPen(colour, layer.weight * self._mm) if paper else pen(layer, zoom * self._mm)
            line.setColor(colour)
            painter.setPen(line)
            for box, path, filled in strokes:
                if filled and box.overlaps(visible):
                    painter.fillPath(path, colour)
                elif box.overlaps(visible):
                    painter.drawPath(path)
        font = QFont(FONTS)
        font.setPixelSize(100)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        font.setFeature(QFont.Tag("locl"), 0)  # with local forms, digits drop out of a PDF's text
        painter.setFont(font)
        metrics = QFontMetricsF(font)
        for box, text in self._texts:
            if box.overlaps(visible):
                painter.setPen(tint or ink(text.layer, paper=paper))
                _letter(painter, text, metrics.horizontalAdvance(text.text))
        painter.restore()


def _letter(painter: QPainter, text: Text, advance: float) -> None:
    size = text.height / CAPITALS
    painter.save()
    painter.translate(point(text.at))
    painter.rotate(text.angle)
    painter.scale(min(size, text.width / max(advance, 1)), -size)  # a wider font is narrowed to the room it was given
    painter.drawText(QPointF(-advance / 2 if text.align == "centre" else 0, 0), text.text)
    painter.restore()


def _path(item: Polyline | Disc) -> QPainterPath:
    path = QPainterPath()
    if isinstance(item, Disc):
        path.addEllipse(point(item.centre), item.radius, item.radius)
        return path
    points = item.points + item.points[: item.closed]
    if item.bulge:
        points = tuple(at for start, end in pairwise(points) for at in _arc(start, end, item.bulge))
    path.addPolygon(QPolygonF([point(at) for at in points]))
    return path


def _arc(start: complex, end: complex, bulge: float) -> list[complex]:
    sweep = 4 * math.atan(bulge)
    centre = (start + end) / 2 + (end - start) * 0.5j / math.tan(sweep / 2)
    return [centre + (start - centre) * cmath.rect(1, sweep * n / 8) for n in range(9)]


def region(shape: BaseGeometry, origin: complex = 0) -> QPainterPath:
    path = QPainterPath()
    for ring in shapely.get_rings(shapely.get_parts(shape)):
        path.addPolygon(QPolygonF([point(complex(x, y) + origin) for x, y in ring.coords]))
    return path
