"""A view as a PDF or SVG at true scale, or as an image."""

import html
from collections.abc import Iterable

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QFont, QImage, QImageWriter, QPageSize, QPaintDevice, QPainter, QPdfWriter, QTransform
from PySide6.QtSvg import QSvgGenerator

from rebar_studio.drawing.lettering import CAPITALS, FONTS, one_line
from rebar_studio.drawing.primitives import Item, Text, flattened
from rebar_studio.drawing.sketch import View
from rebar_studio.plotting.pdf_search import searchable
from rebar_studio.ui.painting import Plot, point
from rebar_studio.ui.theme import ink

_INCH = 25.4
_IMAGE_DPI, _VECTOR_DPI = 300, 1270


def _paper(view: View) -> complex:
    """Its size in mm."""
    return view.page.size / view.scale.mm


def _to_dots(view: View, dpi: int) -> QTransform:
    box, zoom = view.page, dpi / _INCH / view.scale.mm
    return QTransform(zoom, 0, 0, -zoom, -box.low.real * zoom, box.high.imag * zoom)


def _paint(view: View, items: Iterable[Item], device: QPaintDevice, dpi: int) -> None:
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setTransform(_to_dots(view, dpi))
        Plot(items, view.scale.mm).paint(painter, view.page, paper=True)


def _dots(view: View, dpi: int) -> QSize:
    size = _paper(view) * dpi / _INCH
    return QSize(round(size.real), round(size.imag))


def image_of(view: View) -> QImage:
    """At 300 dpi, or less where notes far from the section would make it huge."""
    dots = _dots(view, _IMAGE_DPI)
    dpi = min(_IMAGE_DPI, _IMAGE_DPI * 8000 // max(dots.width(), dots.height()))
    image = QImage(_dots(view, dpi), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    _paint(view, view.items, image, dpi)
    image.setDotsPerMeterX(round(dpi * 1000 / _INCH))
    image.setDotsPerMeterY(round(dpi * 1000 / _INCH))
    return image


def picture_bytes(view: View, suffix: str) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    {".pdf": _write_pdf, ".svg": _write_svg, ".png": _write_png}[suffix](view, buffer)
    return bytes(buffer.data().data())


def _write_png(view: View, buffer: QBuffer) -> None:
    QImageWriter(buffer, b"png").write(image_of(view))


def _write_pdf(view: View, buffer: QBuffer) -> None:
    pdf, size = QPdfWriter(buffer), _paper(view)
    pdf.setTitle(view.title)
    pdf.setResolution(_VECTOR_DPI)
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    pdf.setPageSize(QPageSize(QSizeF(size.real, size.imag), QPageSize.Unit.Millimeter, "", exact))
    pdf.setPageMargins(QMarginsF())
    _paint(view, view.items, pdf, _VECTOR_DPI)
    written = {character for item in flattened(view.items) if isinstance(item, Text) for character in item.text}
    buffer.seek(0)
    buffer.write(searchable(bytes(buffer.data().data()), written, QFont(FONTS)))


def _write_svg(view: View, buffer: QBuffer) -> None:
    """Qt would cut a line of text into pieces at fixed places, which overlap in any other font."""
    svg, dots, items = QSvgGenerator(), _dots(view, _VECTOR_DPI), list(flattened(view.items))
    svg.setOutputDevice(buffer)
    svg.setResolution(_VECTOR_DPI)
    svg.setSize(dots)
    svg.setViewBox(QRectF(0, 0, dots.width(), dots.height()))
    svg.setTitle(one_line(view.title))
    _paint(view, [item for item in items if not isinstance(item, Text)], svg, _VECTOR_DPI)
    to_dots, fonts = _to_dots(view, _VECTOR_DPI), ", ".join(FONTS)
    texts = "".join(_svg_text(item, to_dots) for item in items if isinstance(item, Text))
    buffer.seek(bytes(buffer.data().data()).rindex(b"</svg>"))
    buffer.write(f'<g font-family="{fonts}, sans-serif" xml:space="preserve">\n{texts}</g>\n</svg>\n'.encode())


def _svg_text(text: Text, to_dots: QTransform) -> str:
    at, size = to_dots.map(point(text.at)), text.height * to_dots.m11() / CAPITALS
    anchor, colour = "middle" if text.align == "centre" else "start", ink(text.layer, paper=True).name()
    place = f"translate({at.x():.1f} {at.y():.1f}) rotate({-text.angle:.3f})"
    look = f'font-size="{size:.0f}" text-anchor="{anchor}" fill="{colour}"'
    return f'<text transform="{place}" {look}>{html.escape(one_line(text.text))}</text>\n'
