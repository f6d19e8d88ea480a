"""A view as a PDF or SVG at true scale, or as an image."""

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPaintDevice, QPainter, QPdfWriter, QTransform
from PySide6.QtSvg import QSvgGenerator

from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.primitives import Box
from rebar_studio.drawing.sketch import View
from rebar_studio.ui.painting import Plot

_MARGIN = 8.0  # mm on paper
_INCH = 25.4
_IMAGE_DPI, _VECTOR_DPI = 300, 1270


def _paper(view: View) -> tuple[Box, complex]:
    """What it shows, and its size in mm."""
    box = view.box.grown(_MARGIN * view.scale.mm)
    return box, box.size / view.scale.mm


def _paint(view: View, device: QPaintDevice, dpi: int) -> None:
    (box, _), zoom = _paper(view), dpi / _INCH / view.scale.mm
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setTransform(QTransform(zoom, 0, 0, -zoom, -box.low.real * zoom, box.high.imag * zoom))
        Plot(view.items, view.scale.mm).paint(painter, box, paper=True)


def _dots(view: View, dpi: int) -> QSize:
    size = _paper(view)[1] * dpi / _INCH
    return QSize(round(size.real), round(size.imag))


def image_of(view: View) -> QImage:
    """At 300 dpi, or less where notes far from the section would make it huge."""
    dots = _dots(view, _IMAGE_DPI)
    dpi = min(_IMAGE_DPI, _IMAGE_DPI * 8000 // max(dots.width(), dots.height()))
    image = QImage(_dots(view, dpi), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    _paint(view, image, dpi)
    image.setDotsPerMeterX(round(dpi * 1000 / _INCH))
    image.setDotsPerMeterY(round(dpi * 1000 / _INCH))
    return image


def picture_bytes(view: View, suffix: str) -> bytes:
    buffer, (_, size) = QBuffer(), _paper(view)
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if suffix == ".pdf":
        pdf = QPdfWriter(buffer)
        pdf.setTitle(view.title)
        pdf.setResolution(_VECTOR_DPI)
        pdf.setPageSize(
            QPageSize(QSizeF(size.real, size.imag), QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch)
        )
        pdf.setPageMargins(QMarginsF())
        _paint(view, pdf, _VECTOR_DPI)
    elif suffix == ".svg":
        svg, dots = QSvgGenerator(), _dots(view, _VECTOR_DPI)
        svg.setOutputDevice(buffer)
        svg.setResolution(_VECTOR_DPI)
        svg.setSize(dots)
        svg.setViewBox(QRectF(0, 0, dots.width(), dots.height()))
        svg.setTitle(one_line(view.title))
        _paint(view, svg, _VECTOR_DPI)
    else:
        QImageWriter(buffer, b"png").write(image_of(view))
    return bytes(buffer.data().data())
