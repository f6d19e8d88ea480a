"""Pens and paths for painting on screen."""

import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainterPath, QPen, QPolygonF
from shapely.geometry.base import BaseGeometry


def thin(colour: QColor, pixels: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A pen that keeps its width on screen. Qt counts it in device pixels, which are smaller on a sharp screen."""
    application = QGuiApplication.instance()
    ratio = application.devicePixelRatio() if isinstance(application, QGuiApplication) else 1.0
    found = QPen(colour, pixels * ratio, style)
    found.setCosmetic(True)
    return found


def region(shape: BaseGeometry, origin: complex = 0) -> QPainterPath:
    path = QPainterPath()
    for ring in shapely.get_rings(shapely.get_parts(shape)):
        path.addPolygon(QPolygonF([QPointF(x + origin.real, y + origin.imag) for x, y in ring.coords]))
    return path
