"""The report as a PDF whose text can be searched and whose pictures are lines, not pixels."""

import re
from collections.abc import Mapping

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPageSize, QPainter, QPdfWriter, QTransform
from PySide6.QtSvg import QSvgRenderer

from rebar_studio import __version__
from rebar_studio.drawing.inks import ink_of
from rebar_studio.drawing.primitives import Text
from rebar_studio.errors import require
from rebar_studio.plotting.figure import Figure, paper_pen
from rebar_studio.plotting.fonts import start_qt
from rebar_studio.plotting.pdf_search import searchable
from rebar_studio.plotting.report_pages import (
    BODY,
    DOTS,
    HEIGHT,
    Band,
    Mark,
    Page,
    PageNumber,
    Placed,
    Typesetter,
    Words,
    pages_of,
)
from rebar_studio.progress import unheard
from rebar_studio.report.building import Done, stepping
from rebar_studio.report.content import COLOURS, WIDTH, Drawing, Report
from rebar_studio.text import LANGUAGES, msg, tr

_CORNER = complex((210 - WIDTH) / 2, 17)  # mm


def pdf_bytes(report: Report, done: Done = unheard) -> bytes:
    start_qt()
    setter = Typesetter()
    require(
        QFontMetricsF(setter.font(BODY)).inFontUcs4(ord(LANGUAGES[report.language][0])),
        msg("No font here has the report's characters. Install Noto Sans CJK TC, or write the report as HTML"),
    )
    pages = pages_of(strip for block in stepping(report.blocks, done, end=0.25) for strip in setter.strips(block))
    numbers = {it.heading.anchor: n for n, page in enumerate(pages, 1) for it in page.strips if it.heading}
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    pdf = _writer(buffer, report.title)
    with QPainter(pdf) as painter:
        press = _Press(painter, setter, numbers)
        for n, page in enumerate(stepping(pages, done, start=0.25), 1):
            if n > 1:
                pdf.newPage()
            press.print_page(page, report.title, tr("Page {number} of {count}", number=n, count=len(pages)))
    return searchable(bytes(buffer.data().data()), press.characters, setter.font(BODY))


def _writer(buffer: QBuffer, title: str) -> QPdfWriter:
    pdf = QPdfWriter(buffer)
    pdf.setTitle(title)
    pdf.setCreator(f"Rebar Studio {__version__}")
    pdf.setResolution(round(DOTS * 25.4))
    pdf.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    pdf.setPageMargins(QMarginsF())
    return pdf


class _Press:
    def __init__(self, painter: QPainter, setter: Typesetter, numbers: Mapping[str, int]) -> None:
        self._painter, self._setter, self._numbers = painter, setter, numbers
        self.characters: set[str] = set()  # all that it has written

    def print_page(self, page: Page, title: str, number: str) -> None:
        faint, foot, room = COLOURS["faint"], 1j * (HEIGHT + 7), WIDTH - 35
        self._mark(Words(-4j, self._setter.wrap(page.title, WIDTH)[0], colour=faint), _CORNER)
        corner = _CORNER
        for strip in page.strips:
            for mark in strip.marks:
                self._mark(mark, corner)
            corner += 1j * strip.height
        self._mark(Words(foot, self._setter.wrap(title, room)[0], colour=faint), _CORNER)
        self._mark(Words(foot + WIDTH - self._setter.width(number), number, colour=faint), _CORNER)

    def _mark(self, mark: Mark, corner: complex) -> None:
        painter = self._painter
        if isinstance(mark, Words):
            at = (corner + mark.at) * DOTS
            painter.setFont(self._setter.font(mark.size, mark.bold))
            painter.setPen(QColor(mark.colour))
            painter.drawText(QPointF(at.real, at.imag), mark.text)
            self.characters.update(mark.text)
        elif isinstance(mark, Band):
            painter.fillRect(_rectangle(corner + 1j * mark.top, complex(WIDTH, mark.height)), QColor(mark.colour))
        elif isinstance(mark, PageNumber):
            self._mark(Words(mark.at, str(self._numbers[mark.target])), corner)
        else:
            self._picture(mark, corner)

    def _picture(self, placed: Placed, corner: complex) -> None:
        painter, source = self._painter, placed.picture.source
        frame = _rectangle(corner + placed.at, placed.picture.size)
        painter.save()
        if isinstance(source, Drawing):
            box, zoom = source.box, frame.width() / source.box.size.real
            left, top = frame.left() - box.low.real * zoom, frame.top() + box.high.imag * zoom
            painter.setTransform(QTransform(zoom, 0, 0, -zoom, left, top))
            figure = Figure(source.items, source.mm)
            figure.draw(painter, box, lambda layer: paper_pen(layer, QColor(ink_of(layer.colour)), source.mm))
            self.characters.update(*(item.text for item in source.items if isinstance(item, Text)))
        else:
            QSvgRenderer(QByteArray(_without_blanks(source).encode())).render(painter, frame)
        painter.restore()


def _without_blanks(svg: str) -> str:
    """matplotlib sets a space as a path with no outline, and Qt complains of each on standard error."""
    for name in re.findall(r'<path id="([^"]+)"(?![^>]* d="\s*M)[^>]*/>', svg):
        svg = re.sub(rf'<(path id="|use xlink:href="#){re.escape(name)}"[^>]*/>', "", svg)
    return svg


def _rectangle(corner: complex, size: complex) -> QRectF:
    return QRectF(corner.real * DOTS, corner.imag * DOTS, size.real * DOTS, size.imag * DOTS)
