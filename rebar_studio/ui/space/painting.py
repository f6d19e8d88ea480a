"""Paints a map of free space, on a canvas or into an image."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen

from rebar_studio.congestion.maps import SpaceMap
from rebar_studio.drawing.charts.space_map import LOOKS, Look, Patch, patches
from rebar_studio.ui.viewing.shapes import region

_FULL_SIZE = 400  # pixels; a smaller picture has thinner lines


class MapPlot:
    def __init__(self, shown: Iterable[Patch]) -> None:
        self._paths: list[tuple[Look, QPainterPath]] = [(LOOKS[it.tone], region(it.shape, 0)) for it in shown]

    def paint(self, painter: QPainter, dark: bool, weight: float = 1.0) -> None:
        """The painter is in the map's cm."""
        ratio = painter.device().devicePixelRatioF()
        for look, path in self._paths:
            painter.setBrush(QColor(look.fill[dark]) if look.fill else Qt.BrushStyle.NoBrush)
            painter.setPen(_pen(look, dark, weight * ratio))
            painter.drawPath(path)


def _pen(look: Look, dark: bool, weight: float) -> QPen:
    if look.line is None:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(QColor(look.line[dark]), look.weight * weight)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if look.dashed:
        pen.setDashPattern([2, 1.2])
    return pen


def map_image(space: SpaceMap, width: int, height: int, dark: bool, ratio: float = 1.0) -> QImage:
    """Without lettering, on a clear ground. Any thread may call it."""
    image = QImage(round(width * ratio), round(height * ratio), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(Qt.GlobalColor.transparent)
    left, bottom, right, top = space.window.bounds
    zoom, weight = min(width / (right - left), height / (top - bottom)), min(width, height, _FULL_SIZE) / _FULL_SIZE
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(width / 2, height / 2)
        painter.scale(zoom, -zoom)
        painter.translate(-(left + right) / 2, -(bottom + top) / 2)
        MapPlot(patches(space)).paint(painter, dark, max(weight, 0.35))
    return image
