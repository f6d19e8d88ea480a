"""Paints linework in one colour, quickly enough to pan across a whole sheet of it."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from rebar_studio.editing.linework import Linework
from rebar_studio.geometry.paths import Points
from rebar_studio.ui.theme import faded
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.painting import Plot
from rebar_studio.ui.viewing.shapes import thin

_SPECK = 1.5  # pixels; what is smaller is a dot
_LEGIBLE = 3.0  # pixels high
_MOST_DRAWN = 8000  # lines or arcs. Beyond that the smallest are dotted in, which is far quicker.


def paint_linework(painter: QPainter, canvas: Canvas, linework: Linework, colour: QColor) -> None:
    seen, zoom, corner = linework.within(canvas.seen), canvas.zoom, canvas.at(QPointF())
    Plot([text for text in seen.texts if text.height * zoom >= _LEGIBLE], 1.0).paint(painter, canvas.seen, tint=colour)
    ends, centres = ((points - corner).conj() * zoom for points in (seen.ends, seen.centres))
    lengths, radii = abs(ends[:, 1] - ends[:, 0]), seen.arcs[:, 0] * zoom
    long, large = (sizes > _least(sizes) for sizes in (lengths, 2 * radii))
    painter.save()
    painter.resetTransform()
    painter.setPen(thin(colour))
    painter.drawLines([QLineF(*row) for row in ends[long].view(np.float64).tolist()])
    for n in np.flatnonzero(large):
        at, radius, (_, start, sweep) = centres[n], radii[n], seen.arcs[n]
        box = QRectF(at.real - radius, at.imag - radius, 2 * radius, 2 * radius)
        if sweep < 360:
            painter.drawArc(box, round(16 * start), round(16 * sweep))
        else:
            painter.setBrush(colour if seen.filled[n] else Qt.BrushStyle.NoBrush)
            painter.drawEllipse(box)
    _dot(painter, canvas, np.concatenate([_along(ends[~long]), centres[~large]]), colour)
    painter.restore()


def paint_underlay(painter: QPainter, canvas: Canvas, linework: Linework | None) -> None:
    if linework:
        paint_linework(painter, canvas, linework, faded(canvas.palette().text().color(), 0.6))


def _least(sizes: np.ndarray) -> float:
    """Ties may let more through, up to a point: a long line is never dotted."""
    crowded = np.partition(sizes, -_MOST_DRAWN)[-_MOST_DRAWN] if len(sizes) > _MOST_DRAWN else 0.0
    return float(np.clip(crowded, _SPECK, 40))


def _along(ends: Points) -> Points:
    """A point at about every pixel of each segment."""
    runs = ends[:, 1] - ends[:, 0]
    counts = np.ceil(abs(runs) + 1e-9).astype(int)
    steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.asarray(np.repeat(ends[:, 0], counts) + np.repeat(runs / counts, counts) * steps)


def _dot(painter: QPainter, canvas: Canvas, pixels: Points, colour: QColor) -> None:
    width, height = canvas.width(), canvas.height()
    pixels = pixels[(pixels.real >= 0) & (pixels.real < width) & (pixels.imag >= 0) & (pixels.imag < height)]
    if len(pixels):
        dots = np.zeros((height, width), np.uint32)
        dots[pixels.imag.astype(int), pixels.real.astype(int)] = colour.rgba()
        painter.drawImage(0, 0, QImage(dots.data, width, height, QImage.Format.Format_ARGB32_Premultiplied))
