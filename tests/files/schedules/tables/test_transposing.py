"""Column schedules with a column for each mark and a block of rows for each storey."""

import pytest
from openpyxl.styles import Font

from tests.files.schedules.offices import as_xlsx, example, expected, lines, read, said, sections

STOREYS, MARKS = ("RF", "5F", "4F", "2F"), ("C1", "C2")
CELLS = {(row[0], row[1]): [f"{row[2]}x{row[3]}", *row[4:]] for row in example("columns")[2:]}
LABELS = ("斷面", "主筋", "X向支數", "Y向支數", "端部箍筋", "中央箍筋", "X向繫筋", "Y向繫筋")
GROUPS = lines("尺寸,\n主筋,總數\n,X向支數\n,Y向支數\n箍筋,端部\n,中央\n繫筋,X向\n,Y向")
HEAD = ["樓層", "柱編號", *MARKS]


def items(storey):
    return [[label, *(CELLS[storey, mark][n] for mark in MARKS)] for n, label in enumerate(LABELS)]


def block(storey, named_in=0):
    return [[storey * (n == named_in), *row] for n, row in enumerate(items(storey))]


PLAIN = [HEAD, *(row for it in STOREYS for row in block(it))]
LAYOUTS = {
    "the storey in the first row": PLAIN,
    "in the middle": [HEAD, *(row for it in STOREYS for row in block(it, 3))],
    "in every row": [HEAD, *([it, *row] for it in STOREYS for row in items(it))],
    "in a row of its own": [HEAD[1:], *(row for it in STOREYS for row in ([it], *items(it)))],
    "in the corner": [row for it in STOREYS for row in ([it, *MARKS], *items(it), [])],
    "in a title": [row for it in STOREYS for row in ([f"{it} 柱配筋表"], HEAD[1:], *items(it), [])],
    "a corner for both": [["樓層＼柱編號", "", *MARKS], *PLAIN[1:]],
    "a heading over the labels": [["樓層", "項目", *MARKS], *PLAIN[1:]],
    "a row for the picture": [HEAD, *(row for it in STOREYS for row in ([it, "斷面"], *block(it, None)))],
    "one for a picture of another name": [HEAD, *(row for it in STOREYS for row in ([it, "圖示"], *block(it, None)))],
    "some pictures with no label": [HEAD]
    + [row for n, it in enumerate(STOREYS) for row in ([it, "圖示" * (n % 2)], *block(it, None))],
    "the size under the picture": [HEAD]
    + [row for it in STOREYS for row in ([it, "斷面"], ["", "", *items(it)[0][1:]], *block(it)[1:])],
    "labels in two columns": [["樓層", "", "", *MARKS]]
    + [[row[0], *group, *row[2:]] for it in STOREYS for group, row in zip(GROUPS, block(it), strict=True)],
    "offset, with titles, a spacer and remarks": [["某校舍 柱配筋表"], []]
    + [["", *row[:3], "", row[3], "見詳圖" * (n == 2) or "備註" * (n == 0)] for n, row in enumerate(PLAIN)]
    + [["", "註：箍筋須有135度彎鉤"], ["", "2.", "搭接在柱中央"]],
    "a page for each mark": [[*row[:2], row[n]] for n in (2, 3) for row in PLAIN],
    "a column for each storey": [["柱編號", "樓層", *STOREYS]]
    + [
        [mark * (not n), it, *(CELLS[own, mark][n] for own in STOREYS)] for mark in MARKS for n, it in enumerate(LABELS)
    ],
    "a column for each member": [["樓層", *(it for it, _ in CELLS)], ["柱編號", *(it for _, it in CELLS)]]
    + [[it, *(cells[n] for cells in CELLS.values())] for n, it in enumerate(LABELS)],
    "one ditto for a block": [
        *PLAIN[:17],
        ["4F", "斷面", "同上", "同上"],
        *(it[:2] for it in PLAIN[18:25]),
        *PLAIN[25:],
    ],
    "a ditto in each cell": [*PLAIN[:17], *([*it[:2], "〃", "〃"] for it in PLAIN[17:25]), *PLAIN[25:]],
    "dittos to the left": [[*row[:3], "同左" if row[2] == row[3] else row[3]] for row in PLAIN],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_examples_columns(school, name):
    assert sections(read(LAYOUTS[name])) == expected(school, "column")


def test_merged_cells_and_a_sheet_for_each_storey(school):
    def merge(book):
        for cells in ("A2:A9", "A10:A17", "C6:D6", "C8:C9"):
            book["c"].merge_cells(cells)

    assert sections(read(as_xlsx(merge, c=PLAIN))) == expected(school, "column")
    assert sections(read(as_xlsx(**{it: [HEAD[1:], *items(it)] for it in STOREYS}))) == expected(school, "column")


def test_a_storey_that_is_merged_beside_a_picture_with_no_label(school):
    def merge(book):
        for top in (2, 11, 20, 29):
            book["c"].merge_cells(f"A{top}:A{top + 8}")

    rows = [HEAD, *(row for it in STOREYS for row in ([it], *block(it, None)))]
    assert sections(read(as_xlsx(merge, c=rows))) == expected(school, "column")


@pytest.mark.parametrize("place", [0, 1, 2])
def test_among_other_tables(school, place):
    tables = [example("beams"), example("joints")]
    tables.insert(place, PLAIN)
    reading = read([row for table in tables for row in (*table, [])])
    assert sections(reading) == expected(school, "column", "beam")
    assert tuple(it.joint for it in reading.joints) == school.joints


def test_the_unit_of_its_title_holds():
    rows = lines("單位：mm\n柱編號,C1\n尺寸,200x200\n主筋,4-#5\n箍筋,#3@100\n\n註：一\n註：二")
    assert sections(read(rows))["column:C1"].outline.width == 20


def changed(*changes):
    cells = {(row - 1, "ABCD".index(letter)): text for letter, row, text in changes}
    return [[cells.get((r, c), it) for c, it in enumerate(row)] for r, row in enumerate(PLAIN)]


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (changed(("D", 11, "20-#13")), "row 11, column D: #13 is not a CNS bar size"),
        (changed(("C", 14, "")), 'row 14, column C: "" is not a size and a spacing'),
        (changed(("C", 15, "同上")), 'row 15, column C: "同上" could mean "#4@10" or "#4@15"'),
        (changed(("C", 3, "同左")), 'row 3, column C: "同左" has no entry to stand for'),
        (changed(("C", 3, "同上")), "row 3, column C: "),
        (changed(("A", 17, "3F")), 'row 17, column A: One block of rows is named both "5F" and "3F"'),
        (changed(("A", 10, "")), "row 10, column A: The name is empty"),
        (changed(("D", 1, "")), "column D: "),
        ([*PLAIN[:3], ["", "", "4-#7", ""], *PLAIN[3:]], "Both this row and row 3 give: Main bars"),
    ],
)
def test_a_fault_is_laid_on_the_cell_of_the_file(rows, problem):
    assert problem in said(read(rows).problems)


def test_what_is_left_out_or_unseen_is_named_by_its_place_in_the_file():
    def hide(book):
        book["c"].row_dimensions[3].hidden = True
        book["c"]["D6"].font = Font(strike=True)

    absent = [[*row[:3], "-"] for row in block("5F")]
    reading = read(as_xlsx(hide, c=[*PLAIN[:9], ["", "接頭箍筋", "#5@10", "#5@10"], *absent]))
    assert [it.name for it in reading.members] == ["RF/C1", "RF/C2", "5F/C1"]
    assert 'row 10, column B: The row "接頭箍筋" is not read' in said(reading.skipped)
    assert "column D: 5F/C2 has no size and no steel" in said(reading.skipped)
    for note in ("Row 3 is hidden", "row 6, column D: Row 6 has text that is struck", 'steel under "接頭箍筋"'):
        assert note in said(reading.assumptions)


def test_a_second_row_of_marks_does_not_hide_the_first():
    reading = read([*PLAIN[:9], ["", "", "C3", "C4"], ["", "", "C5", "C6"], *PLAIN[9:17]])
    assert 'row 10, column C: Outside any table: "C3"' in said(reading.skipped)


def test_beams_that_run_this_way_are_not_taken_for_columns():
    reading = read(lines("編號,G1,G2\n尺寸,50x50,50x50\n上層主筋,4-#8,4-#8\n下層筋,4-#8,4-#8\n箍筋,#4@10,#4@10"))
    assert (reading.members, len(reading.problems)) == ([], 1)
