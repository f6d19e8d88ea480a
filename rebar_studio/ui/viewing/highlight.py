"""Marks a finding on the views: its bars, even where they are hidden, and the distance or place that it measured."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.view import View
from rebar_studio.plotting.figure import point
from rebar_studio.text import number
from rebar_studio.ui.theme import status_colour
from rebar_studio.ui.viewing.shapes import region, thin

_MARKER = QColor(255, 196, 0, 170)


class Highlight:
    def __init__(self, finding: Finding, regions: Sequence[QPainterPath], places: Sequence[complex] = ()) -> None:
        self.finding, self.regions, self._places = finding, regions, places

    @staticmethod
    def on_views(finding: Finding, views: Sequence[View]) -> "Highlight":
        regions = [
            region(view.shapes[name], view.origin) for view in views for name in finding.bars if name in view.shapes
        ]
        showing = [view for view in views if any(name in view.shapes for name in finding.bars)]
        places = [view.origin + view.camera.point(finding.at) for view in showing if finding.at and view.of_joint]
        return Highlight(finding, regions, places)

    @property
    def caption(self) -> str:
        """Of the dimension. A length or a factor is worked out from the distance that is drawn, and is not it."""
        finding, (value, limit) = self.finding, self.finding.figures
        figures = f"{value}  ({limit})" if limit else value
        if finding.span is None or (finding.value is not None and abs(finding.span.value - finding.value) < 1e-6):
            return figures
        return " → ".join(filter(None, (f"{number(finding.span.value)} cm", figures)))

    def paint(self, painter: QPainter) -> None:
        colour = status_colour("accepted" if self.finding.accepted else self.finding.status)
        painter.setPen(thin(colour, 2.0))
        painter.setBrush(_MARKER)
        for path in self.regions:
            painter.drawPath(path)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        to_pixels = painter.transform()
        painter.save()
        painter.resetTransform()  # markers keep their size on screen
        for place in self._places:
            painter.drawEllipse(to_pixels.map(point(place)), 20, 20)
        if span := self.finding.span:
            self._dimension(painter, to_pixels.map(point(span.start)), to_pixels.map(point(span.end)), colour)
        painter.restore()

    def _dimension(self, painter: QPainter, start: QPointF, end: QPointF, colour: QColor) -> None:
        painter.drawLine(start, end)
        painter.setBrush(colour)
        for at in (start, end):
            painter.drawEllipse(at, 2.5, 2.5)
        text, metrics = self.caption, painter.fontMetrics()
        label = QRectF(0, 0, metrics.horizontalAdvance(text) + 14, metrics.height() + 6)
        level = abs(end.x() - start.x()) > abs(end.y() - start.y())
        label.moveCenter((start + end) / 2 + (QPointF(0, 30) if level else QPointF(label.width() / 2 + 18, 0)))
        painter.setBrush(painter.background())
        painter.drawRoundedRect(label, 3, 3)
        painter.drawText(label, Qt.AlignmentFlag.AlignCenter, text)
