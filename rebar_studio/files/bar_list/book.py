"""Sets the bar list as an Excel workbook, with a sketch of each shape."""

import io
import math
from collections.abc import Sequence
from pathlib import Path

import matplotlib
import PIL.Image
from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from PIL import ImageDraw, ImageFont

from rebar_studio.drawing.bar_list.figures import Figure, figure, letters
from rebar_studio.drawing.lettering import NOTE, one_line, text_width
from rebar_studio.drawing.primitives import Text
from rebar_studio.files.bar_list.rows import Content, Row
from rebar_studio.text import tr

_SKETCH_COLUMN = 8  # counted from 0; it follows the shape's name
_SKETCH_WIDTH, _LEAST_HEIGHT = 32.0, 7.0  # mm
_DOTS, _EMU, _POINTS, _CHARACTERS = 10, 36000, 72 / 25.4, 0.55  # in a mm
_WIDEST, _LINE = 40.0, 15.0  # of a column in characters; of a line in points
_RULE = Side(style="thin", color="999999")
_BORDER, _WRAPPED = Border(_RULE, _RULE, _RULE, _RULE), Alignment(vertical="center", wrap_text=True)
_INDENTED = Alignment(horizontal="left", vertical="center", wrap_text=True, indent=1)


def book_bytes(content: Content, project: str) -> bytes:
    book, file = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    bars, totals = (book.create_sheet(title) for title in (tr("Bar list"), tr("Totals by size")))
    rows = [[*row[:_SKETCH_COLUMN], None, *row[_SKETCH_COLUMN:]] for row in content.bars]
    rows[0][_SKETCH_COLUMN] = tr("Sketch")
    for sheet, own in ((bars, rows), (totals, content.totals)):
        _add_remarks(sheet, content.remarks, len(own) + 2, _add_table(sheet, own))
        _set_up_printing(sheet, project)
    _add_sketches(bars, [figure(entry.shape, letters(entry.shape)) for entry in content.entries])
    book.save(file)
    return file.getvalue()


def _characters(value: object) -> float:
    return 0.0 if value is None else text_width(str(value), 1.2) + 3


def _add_table(sheet: Worksheet, rows: Sequence[Row]) -> list[float]:
    """Gives the widths of its columns. A heading may take three lines."""
    widths = [
        min(_WIDEST, max(_characters(title) / 3, *map(_characters, [*str(title).split(), *values])))
        for title, *values in zip(*rows, strict=True)
    ]
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    for n, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(n, column, value)
            cell.border, cell.alignment = _BORDER, _WRAPPED
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"  # or `=1+1` would be a formula
                cell.alignment = _INDENTED
        lines = max(math.ceil(_characters(value) / width) for value, width in zip(row, widths, strict=True))
        sheet.row_dimensions[n].height = _LINE * (lines + (n == 1))
    for title in sheet[1]:
        title.font, title.fill = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E8E8E8")
        title.alignment = Alignment(horizontal="center", vertical="top", wrap_text=True)
    sheet.freeze_panes, sheet.auto_filter.ref = "C2", sheet.dimensions
    return widths


def _add_remarks(sheet: Worksheet, remarks: Sequence[str], first: int, widths: Sequence[float]) -> None:
    for n, remark in enumerate(remarks, first):
        sheet.cell(n, 1, remark).alignment = _WRAPPED
        sheet.merge_cells(start_row=n, start_column=1, end_row=n, end_column=len(widths))
        sheet.row_dimensions[n].height = _LINE * math.ceil(_characters(remark) / sum(widths))


def _set_up_printing(sheet: Worksheet, project: str) -> None:
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.page_setup.fitToPage, sheet.page_setup.fitToHeight = True, 0
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    sheet.print_title_rows = "1:1"
    if (header := sheet.oddHeader) is not None and (footer := sheet.oddFooter) is not None:
        header.left.text, header.right.text = one_line(project)[:100].replace("&", "&&"), "&A"
        footer.center.text = "&P / &N"


def _add_sketches(sheet: Worksheet, figures: Sequence[Figure]) -> None:
    """Each is tied to its cell, so that a filter hides it with its row."""
    sheet.column_dimensions[get_column_letter(_SKETCH_COLUMN + 1)].width = _SKETCH_WIDTH * _CHARACTERS
    font = ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"), 1.3 * NOTE * _DOTS)
    pictures = {drawn: _picture(drawn, font) for drawn in set(figures)}
    for row, drawn in enumerate(figures, 1):
        size, own = _size(drawn), sheet.row_dimensions[row + 1]
        own.height = max(own.height or 0, 3 * math.ceil((size.imag + 1.5) * _POINTS / 3))  # in whole pixels
        corner = complex(0.5, (own.height / _POINTS - size.imag) / 2)
        first, last = (
            AnchorMarker(_SKETCH_COLUMN, round(at.real * _EMU), row, round(at.imag * _EMU))
            for at in (corner, corner + size)
        )
        image = Image(io.BytesIO(pictures[drawn]))
        image.anchor = TwoCellAnchor("twoCell", first, last)
        sheet.add_image(image)


def _size(drawn: Figure) -> complex:
    return complex(_SKETCH_WIDTH, max(_LEAST_HEIGHT, drawn.box.size.imag + 1))


def _picture(drawn: Figure, font: ImageFont.FreeTypeFont) -> bytes:
    size, file = _size(drawn) * _DOTS, io.BytesIO()
    image = PIL.Image.new("L", (round(size.real), round(size.imag)), "white")
    pen = ImageDraw.Draw(image)

    def dots(point: complex) -> tuple[float, float]:
        return size.real / 2 + point.real, size.imag / 2 - point.imag

    for item in drawn.items(-1j * drawn.box.centre.imag, _DOTS):
        if isinstance(item, Text):
            pen.text(dots(item.at), item.text, "black", font, anchor="ms")
        else:
            pen.line(list(map(dots, item.points)), "black", math.ceil(item.layer.weight * _DOTS), joint="curve")
    image.save(file, "png")
    return file.getvalue()
