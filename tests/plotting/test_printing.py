import pytest
from pypdf import PdfReader
from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPrinter

from rebar_studio.drawing.plate import Plate
from rebar_studio.errors import InputError
from rebar_studio.plotting.printing import placing, prepare, print_sheets
from tests.plotting.reading import red_line, strokes
from tests.plotting.specimen import specimen

Size, Way = QPageSize.PageSizeId, QPageLayout.Orientation


@pytest.fixture
def printer(qapp, tmp_path):
    found = QPrinter(QPrinter.PrinterMode.HighResolution)
    found.setOutputFileName(str(tmp_path / "printed.pdf"))
    found.setColorMode(QPrinter.ColorMode.Color)
    return found


def printed(printer, sheets, paper=None, way=Way.Landscape, mono=False):
    prepare(printer, sheets)
    if paper is not None:
        printer.setPageSize(QPageSize(paper))
    printer.setPageOrientation(way)
    told = list(map(str, print_sheets(sheets, printer, mono)))
    return told, PdfReader(printer.outputFileName()).pages


def length(page):
    start, end = red_line(page)
    return abs(end - start)


def test_on_its_own_paper_a_sheet_is_at_true_scale(printer):
    told, pages = printed(printer, [specimen(20, paper="A1"), specimen(10, paper="A1")])
    assert (told, list(map(length, pages))) == ([], pytest.approx([50, 100], abs=0.01))
    assert red_line(pages[0])[0] == pytest.approx(50 + 50j, abs=0.3)


def test_on_larger_paper_it_is_centred_and_not_enlarged(printer):
    told, (page,) = printed(printer, [specimen()], Size.A2)
    assert (told, red_line(page)) == ([], pytest.approx([137 + 111.5j, 187 + 111.5j], abs=0.3))


def test_on_smaller_paper_it_is_reduced_and_the_user_is_told(printer):
    (told,), (page,) = printed(printer, [specimen(paper="A1")], Size.A3)
    assert "too small for A1" in told and "reduced to 50%" in told
    assert length(page) == pytest.approx(25, abs=0.01)


def test_upright_paper_takes_the_sheet_on_its_side(printer):
    told, (page,) = printed(printer, [specimen()], Size.A3, Way.Portrait)
    assert (told, length(page)) == ([], pytest.approx(50, abs=0.01))


@pytest.mark.parametrize(("margin", "share"), [(5, 1), (10, 1), (20, 0.92)])
def test_the_blank_margin_may_lie_where_the_printer_cannot_reach(margin, share):
    """The border of A3 is 390 by 277, and begins 20 from the left and 10 from the top. 257 / 277 is 0.928."""
    edges = QMarginsF(*[margin] * 4)
    layout = QPageLayout(QPageSize(Size.A3), Way.Landscape, edges, QPageLayout.Unit.Millimeter, edges)
    found, corner = placing([Plate.of_sheet(specimen())], layout)
    low, high = corner + found * (20 + 10j), corner + found * (410 + 287j)
    assert found == share
    assert min(low.real, low.imag, 420 - high.real, 297 - high.imag) > margin - 0.01


def test_only_the_chosen_pages_are_printed(printer):
    sheets = [specimen(10), specimen(20), specimen(40)]
    printer.setFromTo(2, 3)
    assert list(map(length, printed(printer, sheets)[1])) == pytest.approx([50, 25], abs=0.01)
    printer.setFromTo(4, 5)
    with pytest.raises(InputError, match="no sheets in that range"):
        print_sheets(sheets, printer)


@pytest.mark.parametrize(("own_copies", "pages"), [(True, 1), (False, 3)])
def test_copies_are_repeated_for_a_printer_that_cannot_make_them(printer, monkeypatch, own_copies, pages):
    monkeypatch.setattr(QPrinter, "supportsMultipleCopies", lambda _: own_copies)
    printer.setCopyCount(3)
    assert len(printed(printer, [specimen()])[1]) == pages


def test_cancelling_stops_the_job_and_frees_the_printer(printer):
    def cancel(done, _):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        print_sheets([specimen(), specimen()], printer, progress=cancel)
    assert not printer.paintingActive()


@pytest.mark.parametrize("grey_printer", [False, True])
def test_black_and_white_is_black_and_not_grey(printer, grey_printer):
    printer.setColorMode(QPrinter.ColorMode.GrayScale if grey_printer else QPrinter.ColorMode.Color)
    _, (page,) = printed(printer, [specimen()], mono=not grey_printer)
    assert {max(colour) for _, colour, *_ in strokes(page)} == {0}


def test_a_printer_that_refuses_gives_a_message(printer, tmp_path):
    printer.setOutputFileName(str(tmp_path / "gone" / "printed.pdf"))
    with pytest.raises(InputError, match="did not take"):
        print_sheets([specimen()], printer)
