"""Every way to lay out the example's schedules gives the example's members."""

import re
from dataclasses import replace

import pytest

from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.sources.opening import pasted_grids
from rebar_studio.files.schedules.tables.finding import as_kind, table_at
from rebar_studio.model.outlines import Rectangle
from tests.files.schedules.offices import as_text, as_xlsx, example, expected, lines, read, said, sections

COLUMNS, BEAMS, JOINTS = map(example, ("columns", "beams", "joints"))
C_HEAD, C_ROWS, B_HEAD, B_ROWS = COLUMNS[:2], COLUMNS[2:], BEAMS[:2], BEAMS[2:]
FOURS = [B_ROWS[n : n + 4] for n in range(0, len(B_ROWS), 4)]
STOREYS = ("RF", "5F", "4F", "2F")
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def in_mm(row, *lengths):
    return [f"{it}0" if it and (n in lengths or "@" in it) else it for n, it in enumerate(row)]


def of(storey):
    return [row[1:] for row in C_ROWS if row[0] == storey]


def bare(rows):
    return [row[1:] for row in rows]


COLUMN_LAYOUTS = {
    "titles": [["某校舍 柱配筋表"], ["Project:", "School"], [], *COLUMNS],
    "offset": [[], *(["", "", *row] for row in COLUMNS)],
    "reversed": [row[::-1] for row in COLUMNS],
    "empty rows": [it for row in COLUMNS for it in (row, [])],
    "an empty column": [[*row[:4], "", *row[4:]] for row in COLUMNS],
    "full width": [[f" {cell.translate(WIDE)}　" for cell in row] for row in COLUMNS],
    "English": lines(
        "Story,Column,Width (cm),Depth (cm),Main Bars,Bars X,Bars Y,Ties (End),Ties (Mid),Cross-ties X,Cross-ties Y"
    )
    + C_ROWS,
    "other Chinese": lines("樓別,柱號,柱寬,柱深,縱向鋼筋,X方向根數,Y方向根數,端部箍筋,中央箍筋,繫筋(X向),繫筋(Y向)")
    + C_ROWS,
    "simplified": lines("楼层,柱编号,宽度,深度,纵筋,X向根数,Y向根数,加密区,非加密区,X向拉筋,Y向拉筋") + C_ROWS,
    "groups": lines("樓層,編號,尺寸,,主筋,,,箍筋,,繫筋,\n,,B,D,總數,X,Y,端部,中央,X向,Y向") + C_ROWS,
    "serial numbers": [["No.", *C_HEAD[0]], ["", *C_HEAD[1]], *([n, *row] for n, row in enumerate(C_ROWS, 1))],
    "80x80": lines("樓層,柱編號,斷面尺寸,主筋,X向支數,Y向支數,箍筋,X向繫筋,Y向繫筋")
    + [[*r[:2], f"{r[2]} × {r[3]}", *r[4:7], "#4@10-15", *r[9:]] for r in C_ROWS],
    "mm in the heading": [C_HEAD[0], [it.replace("cm", "mm") for it in C_HEAD[1]], *(in_mm(r, 2, 3) for r in C_ROWS)],
    "mm unsaid": [C_HEAD[0], [it.replace("cm", "") for it in C_HEAD[1]], *(in_mm(r, 2, 3) for r in C_ROWS)],
    "mm for sizes only": [C_HEAD[0], [it.replace("cm", "") for it in C_HEAD[1]]]
    + [[*r[:2], f"{r[2]}0", f"{r[3]}0", *r[4:]] for r in C_ROWS],
    "floats": C_HEAD + [[f"{float(it):.1E}" if it.isdigit() else it for it in row] for row in C_ROWS],
    "storey once": C_HEAD + [["" if n else s, *row] for s in STOREYS for n, row in enumerate(of(s))],
    "mark once": C_HEAD + [[row[0], "" if n % 4 else row[1], *row[2:]] for n, row in enumerate(C_ROWS)],
    "storey rows": bare(C_HEAD) + [row for s in STOREYS for row in ([f"樓層：{s}"], *of(s))],
    "a table for each storey": [row for s in STOREYS for row in ([f"{s} 柱配筋表"], *bare(C_HEAD), *of(s), [])],
    "headings again": COLUMNS[:6] + COLUMNS[:2] + COLUMNS[6:],
    "totals and remarks": [*COLUMNS, ["合計", "", "600", "600"], ["註：箍筋須有135度彎鉤"], ["", "", "以下空白"]],
    "side by side": [a + b for a, b in zip(COLUMNS[:6], C_HEAD + C_ROWS[4:], strict=True)],
    "a row of units": [*C_HEAD, ["", "", "-", "cm", "", "-"], *C_ROWS],
    "remarks beside storey rows": [[*C_HEAD[0][1:], "Remarks"], C_HEAD[1][1:]]
    + [[*row, "seen"] for s in STOREYS for row in ([s, *[""] * 9], *of(s))],
    "a total for two tables": [a + b for a, b in zip(COLUMNS[:6], C_HEAD + C_ROWS[4:], strict=True)]
    + [["Total", *[""] * 12, "320", "320"]],
    "dittos": [*COLUMNS[:4], ["4F", *(["〃"] * 10)], *COLUMNS[5:]],
    "counts and sizes apart": lines(
        "樓層,柱編號,寬,深,主筋支數,主筋號數,X向支數,Y向支數,箍筋號數,端部箍筋間距,中央箍筋間距,X向繫筋,Y向繫筋"
    )
    + [[*r[:4], *r[4].split("-"), *r[5:7], "#4", 10, 15, *r[9:]] for r in C_ROWS],
}
BEAM_LAYOUTS = {
    "reversed": [row[::-1] for row in BEAMS],
    "empty rows": [it for row in BEAMS for it in (row, [])],
    "names on every row": B_HEAD + [four[0][:4] + row[4:] for four in FOURS for row in four],
    "storey once": B_HEAD + [[row[0] if row[1].endswith("G1") else "", *row[1:]] for row in B_ROWS],
    "storey rows": bare(B_HEAD) + [it for row in B_ROWS for it in [[row[0]]] * row[1].endswith("G1") + [row[1:]]],
    "no labels": [row[:4] + row[5:] for row in BEAMS],
    "no second heading": BEAMS[:1] + B_ROWS,
    "headings within a beam": BEAMS[:8] + B_HEAD + BEAMS[8:],
    "outer bottom layer first": B_HEAD + [four[n] for four in FOURS for n in (0, 1, 3, 2)],
    "mm": [["單位：mm"], *B_HEAD, *(in_mm(row, 2, 3, 12, 13) for row in B_ROWS)],
    "English": lines(
        "Level,Beam,b,h,Layer,Main bars,,,Side bars,Stirrups,,,Span,Support width\n"
        ",,,,,Left,Mid,Right,,Left,Mid,Right,,"
    )
    + B_ROWS,
    "stations without a group": lines("樓層,編號,梁寬,梁深,位置,左端,中央,右端,腰筋,箍筋,,,梁長,支承寬") + B_ROWS,
    "a row for each station": lines("樓層,編號,梁寬,梁深,位置,上層筋,上層筋第二排,下層筋,箍筋,腰筋,梁長,支承寬")
    + [
        [*([""] * 4 if n else a[:4]), at, a[5 + n], b[5 + n], d[5 + n], a[9 + n], a[8], *a[12:]]
        for a, b, _, d in FOURS
        for n, at in enumerate(("左端", "中央", "右端"))
    ],
    "one row": lines("""樓層,梁編號,b×h,上層筋,,,,,,下層筋,腰筋,箍筋,,跨度,支承寬
                        ,,,第一排,,,第二排,,,,,端部,中央,,
                        ,,,左,中,右,左,中,右,,,,,,""")
    + [[*a[:2], f"{a[2]}x{a[3]}", *a[5:8], *b[5:8], d[5], *a[8:11], *a[12:]] for a, b, _, d in FOURS],
}


@pytest.mark.parametrize("name", COLUMN_LAYOUTS)
def test_columns(school, name):
    assert sections(read(COLUMN_LAYOUTS[name])) == expected(school, "column")


@pytest.mark.parametrize("name", BEAM_LAYOUTS)
def test_beams(school, name):
    reading = read(BEAM_LAYOUTS[name])
    assert sections(reading) == expected(school, "beam")
    assert tuple(member.beam for member in reading.members) == school.beams


def beside(left, right, down):
    left, right = left + [[]] * 40, [[]] * down + right + [[]] * 40
    return [[*a, *[""] * (16 - len(a)), *b] for a, b in zip(left, right, strict=False)]


@pytest.mark.parametrize(
    "rows",
    [
        [*JOINTS, [], ["柱"], *COLUMNS, *BEAMS],
        [*beside(COLUMNS, BEAMS, 0), *JOINTS],
        [*beside(BEAMS, COLUMNS, 5), *JOINTS],
        [*beside(JOINTS, COLUMNS, 0), *BEAMS],
    ],
)
def test_all_three_tables_on_one_sheet(school, rows):
    reading = read(rows)
    assert sections(reading) == expected(school, "column", "beam")
    assert tuple(it.joint for it in reading.joints) == school.joints


def test_a_sheet_for_each_storey(school):
    assert sections(read(as_xlsx(**{s: bare(C_HEAD) + of(s) for s in STOREYS}))) == expected(school, "column")


def test_a_title_over_the_only_table_is_no_part_of_its_names():
    assert [it.name for it in read([["2F 柱配筋表"], *bare(C_HEAD), *of("2F")]).members] == ["C1", "C2"]


def test_merged_cells_hold_for_all_that_they_cover(school):
    def merge(book):
        for cells in ("A1:A2", "E1:G1", "H1:K1", "B3:B6", "H3:H10", "C3:D6"):
            book["c"].merge_cells(cells)
        for cells in ("F1:H1", "J1:L1", "A3:A10", "B3:B6", "C3:C6", "F3:H3", "J3:J6"):
            book["b"].merge_cells(cells)

    assert sections(read(as_xlsx(merge, c=COLUMNS, b=BEAMS))) == expected(school, "column", "beam")


def test_only_some_sheets_are_schedules_and_the_others_are_listed(school):
    def hide(book):
        book["old"].sheet_state = "hidden"

    forces, slabs = (
        lines("樓層,柱編號,X向柱寬,Pu\n2F,C1,80,300"),
        lines("樓層,編號,厚度,上層筋,下層筋\n2F,S1,15,#4@15,#4@15"),
    )
    reading = read(as_xlsx(hide, notes=[["說明"]], old=COLUMNS, forces=forces, slabs=slabs, new=COLUMNS))
    assert sections(reading) == expected(school, "column")
    assert [note.place.sheet for note in reading.skipped] == ["notes", "old", "forces", "slabs"]


def test_every_row_is_a_heading_a_member_or_listed():
    rows = [["柱配筋表"], *COLUMNS[:5], ["3F", "C9", "-", "-"], *C_HEAD, *COLUMNS[5:], ["合計", "8"]]
    reading = read(rows)
    used = [row for member in reading.members for row in member.rows]
    assert sorted([1, 2, *used, *(note.place.row for note in reading.skipped)]) == list(range(len(rows)))


def changed(rows, row, column, text):
    return [[text if (r, c) == (row, column) else it for c, it in enumerate(cells)] for r, cells in enumerate(rows)]


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (changed(BEAMS, 1, 5, "右端"), r"row 1: The heading .*\(left end\) is missing"),
        (changed(COLUMNS, 1, 2, "mm"), r"row 3, column C: The width \(cm\) must be from 15 to 1000, not 8"),
        (changed(COLUMNS, 1, 8, "圍束區"), "row 2, column I: Both this column and column H give"),
        (changed(COLUMNS, 1, 8, "其他區"), 'row 2, column I: The heading "其他區" is not known'),
        (changed(COLUMNS, 2, 1, "#REF!"), "row 3, column B: The cell holds the Excel error #REF!"),
        (changed(COLUMNS, 2, 2, "inf"), 'row 3, column C: "inf" is not a number'),
        (changed(COLUMNS, 2, 3, "-80"), "row 3, column D: The depth"),
        (changed(COLUMNS, 2, 4, "9999-#8"), "row 3, column E: The total number of bars"),
        (changed(COLUMNS, 2, 7, "#4@0"), "row 3, column H: The tie spacing"),
        (changed(COLUMNS, 2, 9, "3-#3"), 'row 3, column J: "3-#3" disagrees with "#4"'),
        (changed(COLUMNS, 2, 0, ""), "row 3, column A: The name is empty"),
        (changed(BEAMS, 3, 12, "800"), 'row 4, column M: "800" disagrees with "750"'),
        ([*bare(B_HEAD + FOURS[0]), ["B1"], *bare(FOURS[2])], 'row 7, column A: "B1" stands alone'),
        (lines("編號,尺寸,上層筋,下層筋,箍筋,左端肢數\nG1,50x70,4-#8,4-#8,#4@10,4"), "row 1, column F: Legs are read"),
        (changed(JOINTS, 0, 8, "東西向偏心"), "row 1, column I: The heading 東西向偏心 is not known"),
    ],
)
def test_what_is_ambiguous_or_absurd_is_named(rows, problem):
    assert re.search(f"file1, {problem}", said(read(rows).problems))


def test_good_rows_come_beside_the_bad():
    reading = read(changed(COLUMNS, 3, 4, "?"))
    assert [it.rows[0] for it in reading.members] == [2, 4, 5, 6, 7, 8, 9]
    assert [(it.place.row, it.place.column) for it in reading.problems] == [(3, 4)]


def test_the_ends_of_a_beam_follow_their_labels():
    head = lines("編號,尺寸,位置,上層筋,下層筋,箍筋")
    rows = lines("G1,50x70,右端,6-#8,2-#8,#4@10\n,,中央,2-#8,2-#8,#4@20\n,,左端,5-#8,2-#8,#4@12")
    found = sections(read(head + rows))
    assert [(it.bars[0].count, it.spacing) for it in found.values()] == [(5, 12), (2, 20), (6, 10)]
    assert "one row each for its left end" in said(read(head + rows[:2]).problems)


def test_a_pier_stays_in_cm_and_depth_may_come_first():
    pier = read(lines("柱編號,尺寸,主筋,箍筋\nP1,300x300,96-#11,#5@10"))
    assert sections(pier)["column:P1"].outline == Rectangle(300, 300)
    beam = read(lines("梁編號,H×B,上層筋,下層筋,箍筋\nG1,70x50,4-#7,3-#7,#4@10"))
    assert sections(beam)["left:G1"].outline == Rectangle(50, 70)


def test_a_joint_list_in_chinese_names_the_members_of_a_project(school):
    words = {"foundation": "基礎", "floor": "中間層", "roof": "屋頂", "hook": "彎鉤"}
    rows = lines("接頭編號,位置,下柱,上柱,東梁,西梁,北梁,南梁,東西向梁偏心,南北向梁偏心,錨定方式")
    reading = read(rows + [[words.get(it, it) for it in row] for row in JOINTS[1:]], known=school)
    assert tuple(it.joint for it in reading.joints) == school.joints


def test_the_user_overrides_kind_meaning_and_unit(school):
    grids = pasted_grids(
        as_text([list("abcdefghijk")] + [in_mm(r, 2, 3) for r in C_ROWS], delimiter="\t").decode(), "paste"
    )
    table = as_kind(table_at(grids[0], range(1), "beam"), "column")
    meanings = "storey mark width depth bars along_x along_y ties mid_ties crossties_x crossties_y"
    for index, meaning in enumerate(meanings.split()):
        table = table.with_meaning(index, meaning)
    assert sections(read_tables(grids, [replace(table, unit="mm")])) == expected(school, "column")
    assert read_tables(grids, [replace(table, unit="cm")]).members[0].sections[0].outline == Rectangle(800, 800)
