import datetime
import io
import zipfile

import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from rebar_studio.errors import InputError
from rebar_studio.files.importing import import_tables
from rebar_studio.files.schedules.sources.opening import grids_of, pasted_grids
from rebar_studio.model.materials import Basis
from tests.files.schedules.offices import as_text, as_xls, as_xlsx, example, expected, read, said, sections

ROWS = example("columns")
SHEET = "xl/worksheets/sheet1.xml"


def tagged(row_tag, cell_tag, inner="{}"):
    cells = ("".join(f"<{cell_tag}>{inner.format(it)}</{cell_tag}>" for it in row) for row in ROWS)
    return "".join(f"<{row_tag}>{it}</{row_tag}>" for it in cells)


FORMS = {
    "xlsx": lambda: as_xlsx(a=ROWS),
    "xls": lambda: as_xls(notes=[["x"]], a=ROWS),
    "big5": lambda: as_text([["許功蓋"], *ROWS], "cp950"),
    "gbk": lambda: as_text(ROWS, "gbk"),
    "utf-16 without a mark": lambda: as_text(ROWS, "utf-16-le", "\t"),
    "sep line": lambda: b"sep=;\r\n" + as_text(ROWS, delimiter=";"),
    "old Mac": lambda: as_text(ROWS).replace(b"\r\n", b"\r"),
    "a bare quote in a paste": lambda: '"A" 棟\n'.encode() + as_text(ROWS, delimiter="\t"),
    "web page": lambda: f"<html><table>{tagged('tr', 'td')}</table></html>".encode(),
    "XML spreadsheet": lambda: (
        f'<?xml version="1.0"?><Workbook><Worksheet ss:Name="a"><Table>{tagged("Row", "Cell", "<Data>{}</Data>")}'
        "</Table></Worksheet></Workbook>"
    ).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_is_known_by_its_content(school, tmp_path, form):
    (path := tmp_path / ("a.csv" if form.startswith("xls") else "a.xls")).write_bytes(FORMS[form]())
    assert {it.id: it for it in import_tables([path], Basis()).project.sections} == expected(school, "column")


def with_cell(name, **attributes):
    def change(book):
        for key, value in attributes.items():
            setattr(book["柱"][name], key, value)

    return as_xlsx(change, 柱=ROWS)


def rewritten(content, old, new, part=SHEET):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(copy := io.BytesIO(), "w", 8, True, 1) as target,
    ):
        assert old in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new, 1) if name == part else source.read(name))
    return copy.getvalue()


def test_what_excel_did_to_a_cell_is_named():
    date = read(with_cell("B3", value=datetime.date(2024, 1, 2)))
    assert said(date.problems).startswith("file1, sheet 柱, row 3, column B: Excel turned this cell into a date")
    formula = read(with_cell("J3", value="=1+2"))
    assert said(formula.problems).startswith("file1, sheet 柱, row 3, column J: This formula has no stored value")


def test_stored_values_and_worded_formats_are_read(school):
    assert sections(read(with_cell("C3", value=80.00000000000001))) == expected(school, "column")
    assert sections(read(with_cell("A4", value=5, number_format='0"F"'))) == expected(school, "column")
    stored = rewritten(as_xlsx(a=ROWS), b"<v>80</v>", b"<f>40*2</f><v>80</v>")
    assert sections(read(stored)) == expected(school, "column")


def test_text_that_is_struck_through_is_pointed_out():
    assert "Row 4 has text that is struck through" in said(read(with_cell("E4", font=Font(strike=True))).assumptions)


def test_a_million_empty_rows_cost_nothing():
    claim = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    merge = b'<mergeCells><mergeCell ref="L1:XFD1048576"/></mergeCells>'
    (grid,) = grids_of(rewritten(as_xlsx(a=ROWS), b"</sheetData>", claim + merge), "a")
    assert (grid.height, grid.width) == (10, 11)


def far(cell):
    return rewritten(as_xlsx(a=ROWS), b"</sheetData>", b'<row><c r="%s"><v>1</v></c></row></sheetData>' % cell)


def looped():
    """A small workbook stream lies in short sectors, whose chain here never ends."""
    content = bytearray(as_xls(a=[["x"]]))
    directory = 512 + 512 * int.from_bytes(content[48:52], "little")
    content[56:68] = (10**6).to_bytes(4, "little") + bytes(4) + (1).to_bytes(4, "little")
    content[directory + 116 : directory + 124] = (1).to_bytes(4, "little") + (64).to_bytes(4, "little")
    table = 512 + 512 * int.from_bytes(content[76:80], "little")
    content[table : table + 4], content[512:516] = b"\xfe\xff\xff\xff", bytes(4)
    return bytes(content)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"a" * 30_000_001, r"size of the file \(MB\) is over the limit of 30"),
        (lambda: rewritten(as_xlsx(a=ROWS), b"<row", b" " * 100_000_001 + b"<row"), "unpacked size"),
        (lambda: b"a,b\n" * 100_001, "number of rows is over the limit of 100,000"),
        (lambda: far(b"A1000000"), "sheet a, row 1000000, column A: The number of rows"),
        (lambda: far(b"XFD11"), "column XFD: The number of columns"),
        (lambda: b"a," + b"x" * 10_001, "row 1, column B: The length of a cell"),
        (lambda: (b"," * 999 + b"a\n") * 3001, "number of cells"),
        (lambda: as_xls(**{f"s{n}": [] for n in range(251)}), "number of sheets"),
        (
            lambda: rewritten(as_xlsx(a=ROWS), b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'),
            "XML entities",
        ),
        (lambda: as_xlsx(a=ROWS)[:2000], "damaged or cut off"),
        (lambda: as_xls(a=ROWS)[:2000], "damaged or cut off"),
        (lambda: rewritten(as_xlsx(a=ROWS), b"<sheet ", b"<none ", "xl/workbook.xml"), "damaged or cut off"),
        (looped, "damaged or cut off"),
    ],
)
def test_limits_and_damage(make, cause):
    with pytest.raises(InputError, match=f"^big.*{cause}"):
        grids_of(make(), "big")


def test_a_paste_keeps_its_empty_first_cells():
    assert pasted_grids('\tb\r\n"x\ny"\t=1+1\r\n', "paste")[0].cells == (("", "b"), ("x\ny", "=1+1"))


@pytest.mark.parametrize("name", ["columns-storey-rows.xlsx", "beams-side-by-side.xlsx"])
def test_workbooks_as_people_save_them(shared, school, name):
    reading = read((shared / "samples" / "as-saved" / name).read_bytes())
    assert sections(reading) == expected(school, name.partition("s-")[0])


def test_a_part_of_a_cell_that_is_struck_through_is_pointed_out():
    rows = [["柱編號", "尺寸", "主筋", "箍筋"], ["C1", "60x60", "", "#4@10"]]

    def strike(book):
        book["c"]["C2"] = CellRichText("8-#8", TextBlock(InlineFont(strike=True), "+4-#8"))

    old = xlwt.Workbook()
    sheet = old.add_sheet("c")
    for row, column in ((row, column) for row in (0, 1) for column in range(4) if rows[row][column]):
        sheet.write(row, column, rows[row][column])
    sheet.write_rich_text(1, 2, ["8-#8", ("+4-#8", xlwt.easyfont("struck_out on"))])
    old.save(content := io.BytesIO())
    for book in (as_xlsx(strike, c=rows), content.getvalue()):
        assert "Row 2 has text that is struck through" in said(read(book).assumptions)
