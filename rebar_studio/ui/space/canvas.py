"""Shows a map of free space to scale. A click picks a bar; a drag pans and the wheel zooms."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath

from rebar_studio.checks.finding import Finding
from rebar_studio.congestion.maps import SpaceMap
from rebar_studio.congestion.wording import shaft_text
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.charts.space_map import LOOKS, patches, shaft_tone
from rebar_studio.text import number, tr
from rebar_studio.ui.space.painting import MapPlot
from rebar_studio.ui.theme import is_dark
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.highlight import Highlight
from rebar_studio.ui.viewing.shapes import region, thin

_REACH, _SLIP = 5.0, 4.0  # pixels: from a click to a bar, and from the press to the release of a click
_LENGTHS = (0.5, 1, 2, 5, 10, 20, 50, 100, 200)  # cm, for the scale bar


class MapCanvas(Canvas):
    picked = Signal(str, object)  # a bar's name, or "" for none, and the keyboard's modifiers
    looked = Signal(object, float)  # the centre and the zoom, after either has changed
    margin = 8

    def __init__(self) -> None:
        super().__init__()
        self.space: SpaceMap | None = None
        self.selection: frozenset[str] = frozenset()
        self._finding: Finding | None = None
        self._map, self._selected = MapPlot(()), list[QPainterPath]()
        self._pressed: QPointF | None = None

    def show_map(self, space: SpaceMap, *, keep_view: bool = False) -> None:
        self.space, self._map, self.message = space, MapPlot(patches(space)), ""
        left, bottom, right, top = space.window.bounds
        self.show_box(Box(complex(left, bottom), complex(right, top)), keep_view=keep_view)
        self.select(self.selection)
        self.show_finding(self._finding)

    def show_message(self, message: str, *, keep_plot: bool = False) -> None:
        self.space, self._map = None, self._map if keep_plot else MapPlot(())
        super().show_message(message)

    def select(self, names: frozenset[str]) -> None:
        self.selection, self._selected = names, self._regions(names)
        self.update()

    def show_finding(self, finding: Finding | None) -> None:
        self._finding = finding
        if finding is None or self.space is None:
            self.set_highlight(None)
            return
        regions = self._regions(frozenset(finding.bars))
        places = [complex(self.space.cut.see(np.array(finding.at)))] if finding.at and regions else []
        # Its dimension belongs to a section, not to this view.
        self.set_highlight(Highlight(replace(finding, span=None), regions, places))

    def follow(self, centre: complex, zoom: float) -> None:
        """Connect another canvas's `looked` to it, and the two pan and zoom together."""
        if (centre, zoom) != (self.centre, self.zoom):
            super()._look(centre, zoom)

    def _look(self, centre: complex, zoom: float) -> None:
        super()._look(centre, zoom)
        self.looked.emit(centre, zoom)

    def _regions(self, names: frozenset[str]) -> list[QPainterPath]:
        shapes = {id(bar.shape): bar.shape for bar in self.space.bars if bar.id in names} if self.space else {}
        return [region(shape, 0) for shape in shapes.values()]

    def paint_back(self, painter: QPainter) -> None:
        self._map.paint(painter, is_dark())

    def paint_front(self, painter: QPainter) -> None:
        if self.space is None:
            return
        painter.setPen(thin(self.palette().text().color(), 2.0))
        painter.setBrush(QColor("#ffe14d"))
        for path in self._selected:
            painter.drawPath(path)
        super().paint_front(painter)
        painter.resetTransform()
        self._paint_shaft_size(painter, self.space)
        self._paint_scale(painter, self.space)

    def _paint_shaft_size(self, painter: QPainter, space: SpaceMap) -> None:
        if space.shaft.diameter and (line := LOOKS[shaft_tone(space)].line):
            text = f"Ø {shaft_text(space.shaft)}"
            label = self._label(painter, text)
            label.moveCenter(self.pixel(space.shaft.centre - 0.5j * space.shaft.diameter) + QPointF(0, 13))
            painter.setPen(thin(QColor(line[is_dark()])))
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(label, 3, 3)
            painter.drawText(label, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_scale(self, painter: QPainter, space: SpaceMap) -> None:
        length = next((it for it in _LENGTHS if it * self.zoom >= 36), _LENGTHS[-1])
        way = (tr("Looking west"), tr("Looking north"), tr("North is up"))[space.cut.axis]
        text, wide = f"{number(length)} cm   {way}", length * self.zoom
        label = self._label(painter, text).translated(wide + 10, self.height() - painter.fontMetrics().height() - 6)
        ground = self.palette().base().color()
        ground.setAlpha(220)
        painter.fillRect(label.adjusted(-wide - 8, 0, 0, 0), ground)
        painter.setPen(thin(self.palette().text().color(), 1.5))
        start, tick = QPointF(8, label.center().y()), QPointF(0, 4)
        painter.drawLine(start, end := start + QPointF(wide, 0))
        for at in (start, end):
            painter.drawLine(at - tick, at + tick)
        painter.drawText(label, Qt.AlignmentFlag.AlignCenter, text)

    def _label(self, painter: QPainter, text: str) -> QRectF:
        return QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 10, painter.fontMetrics().height() + 3)

    def bars_at(self, at: complex) -> list[str]:
        return self.space.bars_at(at, _REACH / self.zoom) if self.space else []

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position() if event.button() == Qt.MouseButton.LeftButton else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and (event.position() - self._pressed).manhattanLength() <= _SLIP:
            return
        self._pressed = None
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._pressed is not None and self.space:
            self.picked.emit(self._next(self.bars_at(self.at(self._pressed)), event), event.modifiers())
        self._pressed = None

    def _next(self, stack: list[str], event: QMouseEvent) -> str:
        """A plain click on the selected bar goes on to the one behind it."""
        known = [n for n, name in enumerate(stack) if self.selection == {name} and not event.modifiers()]
        return stack[(known[0] + 1) % len(stack) if known else 0] if stack else ""
