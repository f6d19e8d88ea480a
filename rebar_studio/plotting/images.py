"""Drawings as images."""

from PySide6.QtCore import QBuffer, QIODevice, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter

from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.view import View
from rebar_studio.errors import require
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.plotting.figure import INCH, paint_plate
from rebar_studio.plotting.fonts import require_chinese, start_qt
from rebar_studio.text import msg

_MOST_DOTS = 150_000_000  # 600 MB while it is painted: A0 at 300 dpi
_NO_MEMORY = msg("There is not enough memory for the image. Choose fewer dpi")


def view_image(view: View, settings: SheetSettings) -> QImage:
    """For the clipboard: at 300 dpi, or less where notes far from the section would make it huge."""
    plate = Plate.of_view(view, settings)
    return image_of(plate, min(300, 8000 * INCH / max(plate.size.real, plate.size.imag)))


def image_of(plate: Plate, dpi: float) -> QImage:
    start_qt()
    dots = plate.size * dpi / INCH
    most = int(INCH * (_MOST_DOTS / (plate.size.real * plate.size.imag)) ** 0.5)
    require(dpi <= most, msg("The image would be too large. On this paper, choose {dpi} dpi or less", dpi=most))
    kind = QImage.Format.Format_Grayscale8 if plate.mono else QImage.Format.Format_RGB32
    image = QImage(round(dots.real), round(dots.imag), kind)
    require(not image.isNull(), _NO_MEMORY)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        paint_plate(painter, plate, dpi / INCH)
    image.setDotsPerMeterX(round(dpi * 1000 / INCH))
    image.setDotsPerMeterY(round(dpi * 1000 / INCH))
    return image


def png_bytes(plate: Plate, dpi: float) -> bytes:
    start_qt()
    require_chinese(plate.characters, plate.settings.font)
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    written = QImageWriter(buffer, b"png").write(image_of(plate, dpi))
    require(written, _NO_MEMORY)
    return bytes(buffer.data().data())
