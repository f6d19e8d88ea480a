import io

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QFontDatabase, QFontMetricsF, QTextLayout

from rebar_studio.drawing.lettering import STAND_INS
from rebar_studio.drawing.plate import Plate
from rebar_studio.errors import InputError
from rebar_studio.plotting import fonts
from rebar_studio.plotting.pdf import pdf_bytes
from tests.plotting.reading import red_line, strokes
from tests.plotting.specimen import CHINESE, SYMBOLS, TYPED, specimen

pytestmark = pytest.mark.usefixtures("qapp")


def read(*sheets, mono=False):
    return PdfReader(io.BytesIO(pdf_bytes([Plate.of_sheet(it, mono) for it in sheets], "Set")), strict=True)


def words(page):
    return "".join(page.extract_text().split())


@pytest.mark.parametrize(("paper", "size"), [("A0", (1189, 841)), ("A1", (841, 594)), ("A3", (420, 297))])
@pytest.mark.parametrize("settings", [{}, {"units": "mm"}, {"text_height": 4.0}])
def test_100_cm_measures_50_mm_at_1_to_20(paper, size, settings):
    (page,) = read(specimen(paper=paper, **settings)).pages
    start, end = red_line(page)
    assert end - start == pytest.approx(50, abs=0.005)
    assert start == pytest.approx(50 + 50j, abs=0.2)  # a page is whole points high
    assert [float(it) * 25.4 / 72 for it in page.mediabox[2:]] == pytest.approx(size, abs=0.2)


def test_each_page_has_its_own_scale_and_a_bookmark():
    pdf = read(specimen(10, "J1"), specimen(40, "許功蓋 (a)\\"), specimen(25, "J3"))
    assert [abs(end - start) for start, end in map(red_line, pdf.pages)] == pytest.approx([100, 25, 40], abs=0.005)
    marks = [(it.title, pdf.get_destination_page_number(it)) for it in pdf.outline]
    assert marks == [("1 Joint J1", 0), ("1 Joint 許功蓋 (a)\\", 1), ("1 Joint J3", 2)]
    assert pdf.viewer_preferences.print_scaling == "/None"
    assert pdf.metadata.title == "Set"


@pytest.mark.parametrize(("ratio", "text_height"), [(10, 2.5), (40, 2.5), (20, 5.0)])
def test_dashes_and_weights_are_the_same_on_paper_at_every_scale(ratio, text_height):
    found = strokes(read(specimen(ratio, text_height=text_height)).pages[0])
    assert [dashes for *_, dashes in found if dashes] == [pytest.approx([3, 1.2], abs=0.01)]
    assert [width for _, colour, width, _ in found if colour == (224, 0, 0)] == [pytest.approx(0.35, abs=0.005)]


def test_black_and_white_has_no_other_ink():
    assert {colour for _, colour, *_ in strokes(read(specimen(), mono=True).pages[0])} == {(0, 0, 0)}


@pytest.mark.parametrize("font", ["", "DejaVu Serif", "No Such Font"])
def test_text_is_found_as_typed_and_its_fonts_are_embedded(font):
    (page,) = read(specimen(font=font)).pages
    assert ["".join(text.split()) in words(page) for text in (TYPED, CHINESE, "×≥≤", "²ψ‡Σ", "100")] == [True] * 5
    described = [it["/DescendantFonts"][0]["/FontDescriptor"] for it in page["/Resources"]["/Font"].values()]
    assert described and all("/FontFile2" in it for it in described)
    assert not page.images


def test_the_office_font_letters_the_sheet():
    if "DejaVu Serif" not in QFontDatabase.families():
        pytest.skip("DejaVu Serif is not installed")
    (page,) = read(specimen(font="DejaVu Serif")).pages
    assert any("DejaVuSerif" in it["/BaseFont"] for it in page["/Resources"]["/Font"].values())


def test_every_symbol_has_a_glyph():
    font = fonts.lettering_font()
    layout = QTextLayout(SYMBOLS.translate(fonts.stand_ins(SYMBOLS, QFontMetricsF(font))), font)
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    glyphs = [glyph for run in layout.glyphRuns() for glyph in run.glyphIndexes()]
    assert len(glyphs) == len(SYMBOLS) and 0 not in glyphs


def lacking(monkeypatch, has):
    monkeypatch.setattr(QFontMetricsF, "inFontUcs4", lambda _, code: has(chr(code)))


def test_a_symbol_that_no_font_has_is_replaced(monkeypatch):
    lacking(monkeypatch, lambda character: character not in STAND_INS)
    assert "Ø×≧≦l" in words(read(specimen()).pages[0])


def test_without_a_chinese_font_it_says_so_rather_than_print_boxes(monkeypatch):
    lacking(monkeypatch, str.isascii)
    with pytest.raises(InputError, match="No font here has Chinese"):
        read(specimen())
    assert "English" in words(read(specimen(words=["English"])).pages[0])
