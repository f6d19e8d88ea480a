"""Drawings as a vector PDF at true scale, a page for each, with text that can be searched."""

from collections.abc import Iterable

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from rebar_studio import __version__
from rebar_studio.drawing.plate import Plate
from rebar_studio.plotting.figure import INCH, paint_plate
from rebar_studio.plotting.fonts import lettering_font, require_chinese, start_qt
from rebar_studio.plotting.pdf_bookmarks import with_bookmarks
from rebar_studio.plotting.pdf_search import searchable

_DPI = 1270


def pdf_bytes(plates: Iterable[Plate], title: str) -> bytes:
    start_qt()
    buffer, painter = QBuffer(), QPainter()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(buffer)
    pdf.setTitle(title)
    pdf.setCreator(f"Rebar Studio {__version__}")
    pdf.setResolution(_DPI)
    titles, characters, families = [], set[str](), {""}
    try:
        for plate in plates:
            require_chinese(plate.characters, plate.settings.font)
            pdf.setPageLayout(_layout(plate.size))
            if painter.isActive():
                pdf.newPage()
            else:
                painter.begin(pdf)
            paint_plate(painter, plate, _DPI / INCH)
            titles.append(plate.title)
            characters |= plate.characters
            families.add(plate.settings.font)
    finally:
        if painter.isActive():
            painter.end()
    content = bytes(buffer.data().data())
    for family in sorted(families):
        content = searchable(content, characters, lettering_font(family))
    return with_bookmarks(content, titles)


def _layout(size: complex) -> QPageLayout:
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    paper = QPageSize(QSizeF(size.real, size.imag), QPageSize.Unit.Millimeter, "", exact)
    return QPageLayout(paper, QPageLayout.Orientation.Portrait, QMarginsF())
