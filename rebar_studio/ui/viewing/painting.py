"""Paints drawings on screen, in the theme's colours. The painter's transform takes cm, with y up, to pixels."""

from PySide6.QtGui import QColor, QPainter, QPen

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.layers import DASHES, Layer
from rebar_studio.plotting.figure import Figure
from rebar_studio.ui.theme import ink
from rebar_studio.ui.viewing.shapes import thin


def pen(layer: Layer, pixels_per_mm: float) -> QPen:
    width = max(1.0, min(layer.weight * pixels_per_mm, 7 * layer.weight))
    found = thin(ink(layer), width)
    if layer.dashed:
        found.setDashPattern([max(2.0, length * pixels_per_mm / width) for length in DASHES])
    return found


class Plot(Figure):
    def paint(self, painter: QPainter, visible: Box, *, tint: QColor | None = None) -> None:
        pixels_per_mm = abs(painter.transform().m11()) * self._mm

        def pen_of(layer: Layer) -> QPen:
            found = pen(layer, pixels_per_mm)
            found.setColor(tint or found.color())
            return found

        self.draw(painter, visible, pen_of)
