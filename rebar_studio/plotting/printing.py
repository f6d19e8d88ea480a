"""Prints sheets: at true scale where the paper allows, and else reduced."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrinter

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.primitives import Polyline, box_of
from rebar_studio.errors import require
from rebar_studio.plotting.figure import INCH, paint_plate
from rebar_studio.plotting.fonts import require_chinese
from rebar_studio.progress import Progress, unheard
from rebar_studio.text import Message, msg

_SLACK = 0.6  # mm. Drivers give paper sizes in whole points.


def prepare(printer: QPrinter, sheets: Sequence[Sheet]) -> None:
    """Proposes the sheets' own paper. Call it before the user chooses."""
    size = sheets[0].frame.size
    printer.setPageSize(QPageSize(QSizeF(*sorted((size.real, size.imag))), QPageSize.Unit.Millimeter))
    printer.setPageOrientation(QPageLayout.Orientation.Landscape)


def print_sheets(
    sheets: Sequence[Sheet],
    printer: QPrinter,
    mono: bool = False,
    progress: Progress = unheard,
) -> list[Message]:
    """Those in the printer's range of pages. It returns what the user must be told."""
    ranges = printer.pageRanges()
    chosen = [sheet for n, sheet in enumerate(sheets, 1) if ranges.isEmpty() or ranges.contains(n)]
    require(chosen, msg("There are no sheets in that range of pages"))
    mono = mono or printer.colorMode() == QPrinter.ColorMode.GrayScale  # colours would print as faint greys
    plates = [Plate.of_sheet(sheet, mono) for sheet in chosen]
    require_chinese(set().union(*(plate.characters for plate in plates)), plates[0].settings.font)
    printer.setPageOrientation(QPageLayout.Orientation.Landscape)
    share, corner = placing(plates, printer.pageLayout())
    printer.setFullPage(True)
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    _print(plates * copies, printer, share, corner, progress)
    if share == 1:
        return []
    problem = msg(
        "The paper is too small for {paper} sheets. They were reduced to {percent}% and are not at their stated scale",
        paper=chosen[0].paper,
        percent=round(100 * share),
    )
    return [problem]


def placing(plates: Sequence[Plate], layout: QPageLayout) -> tuple[float, complex]:
    """The share of true size, and where the sheet's upper left corner lies, in mm from the paper's.

    The sheet's own blank margins may fall where the printer cannot print.
    """
    layout = QPageLayout(layout)
    layout.setUnits(QPageLayout.Unit.Millimeter)
    paper, size = layout.fullRect(), plates[0].size
    room = paper.marginsRemoved(layout.minimumMargins())
    inked = Box.around(corner for plate in plates for corner in _inked(plate))
    share = min(1.0, _share_within(room, inked.size), _share_within(paper, size))
    centred = (complex(paper.width(), paper.height()) - size * share) / 2
    low, high = inked.low * share, inked.high * share
    x = min(max(centred.real, room.left() - low.real), room.right() - high.real)
    y = min(max(centred.imag, room.top() - low.imag), room.bottom() - high.imag)
    return share, complex(x, y)


def _share_within(room: QRectF, size: complex) -> float:
    """In whole per cent, so that A1 on A3 is a half, and can still be measured from."""
    return int(100 * min((room.width() + _SLACK) / size.real, (room.height() + _SLACK) / size.imag)) / 100


def _inked(plate: Plate) -> list[complex]:
    """Corners of all but the line round the paper's edge, in mm across and down from its upper left corner."""
    within, top = plate.box.grown(-_SLACK * plate.mm), complex(plate.box.low.real, plate.box.high.imag)
    box = box_of(
        item
        for item in plate.items
        if not isinstance(item, Polyline) or any(within.overlaps(Box(at, at)) for at in item.points)
    )
    return [(corner - top).conjugate() / plate.mm for corner in (box.low, box.high)]


def _print(plates: Sequence[Plate], printer: QPrinter, share: float, corner: complex, progress: Progress) -> None:
    painter, dots = QPainter(), printer.resolution() / INCH
    failed = msg("The printer did not take the sheets")
    progress(0, len(plates))
    require(painter.begin(printer), failed)
    try:
        for done, plate in enumerate(plates):
            progress(done, len(plates))
            require(not done or printer.newPage(), failed)
            paint_plate(painter, plate, dots * share, corner * dots)
    except BaseException:
        printer.abort()
        raise
    finally:
        ended = painter.end()
    require(ended and printer.printerState() != QPrinter.PrinterState.Error, failed)
