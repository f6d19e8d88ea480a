"""How other offices state layers, stirrups and legs, and what is said where a reading may surprise."""

import pytest

from rebar_studio.errors import InputError
from rebar_studio.model.notation import Ties, parse_ties
from tests.files.schedules.offices import as_xlsx, example, expected, lines, read, said, sections

BEAMS = example("beams")
HEAD, FOURS = BEAMS[:2], [BEAMS[n : n + 4] for n in range(2, len(BEAMS), 4)]
ONE_ROW = "編號,尺寸,上層筋,下層筋,箍筋"
BY_STRETCH = "編號,尺寸,端部上層筋,中央上層筋,端部下層筋,中央下層筋,箍筋"
LABELLED = "編號,尺寸,項目,左端,中央,右端"


def stacked(four, *order):
    return [[*four[n][:4], *four[layer][4:8], *four[n][8:]] for n, layer in enumerate(order)]


def labelled(four, everywhere):
    first = four[0]
    rows = [row[4:8] for row in four if row[5] != "0"]
    rows += [["箍筋", *(f"{it}0" for it in first[9:12])], ["腰筋", "", first[8], ""]]
    return [[*(first[:4] if everywhere or not n else [""] * 4), *row, *first[12:]] for n, row in enumerate(rows)]


def counted(four):
    labels, size = ("上1", "上2", "下2", "下1"), four[0][5].partition("-")[2]
    return [
        [*row[:4], "" if n else size, labels[n], *(it.partition("-")[0] for it in row[5:8]), *row[8:]]
        for n, row in enumerate(four)
    ]


def in_one_row(four, between, stirrup):
    first, second, _, last = four
    top = [a if b == "0" else a + between + b for a, b in zip(first[5:8], second[5:8], strict=True)]
    return [*first[:4], *top, last[5], first[8], *(stirrup(it) for it in first[9:11]), *first[12:]]


WIDE = "樓層,編號,梁寬,梁深,左端上層筋,中央上層筋,右端上層筋,下層筋,腰筋,端部箍筋,中央箍筋,梁長,支承寬"
TALL = lines("樓層,編號,梁寬,梁深,位置,左端,中央,右端,梁長,支承寬")
LAYOUTS = {
    "rows for stirrups in mm and side bars": TALL + [row for it in FOURS for row in labelled(it, False)],
    "those, with the name on every row": TALL + [row for it in FOURS for row in labelled(it, True)],
    "three rows": HEAD + [row for it in FOURS for row in stacked(it, 0, 1, 3)],
    "a row only where there are bars": HEAD + [row for it in FOURS for row in it if row[5] != "0"],
    "outer layers first": HEAD + [row for it in FOURS for row in stacked(it, 0, 3, 1, 2)],
    "bottom first": HEAD + [row for it in FOURS for row in stacked(it, 3, 2, 1, 0)],
    "公分 and φ": [
        [cell.replace("#8", "25φ").replace("#7", "7#") + "公分" * ("@" in cell) for cell in it] for it in BEAMS
    ],
    "the size once": lines("樓層,編號,梁寬,梁深,主筋號數,位置,左端,中央,右端,腰筋,箍筋,,,梁長,支承寬")
    + [row for it in FOURS for row in counted(it)],
    "a line for each layer": lines(WIDE) + [in_one_row(it, "\n", str) for it in FOURS],
    "slashes, and legs in the cell": lines(WIDE) + [in_one_row(it, " / ", lambda t: f"{t[1:]}(4肢)") for it in FOURS],
    "a column of legs": lines(f"{WIDE},箍筋肢數") + [[*in_one_row(it, "/", lambda t: t[1:]), 4] for it in FOURS],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_beams(school, name):
    reading = read(as_xlsx(beams=LAYOUTS[name]))
    assert sections(reading) == expected(school, "beam")
    assert said(reading.skipped) == ""


@pytest.mark.parametrize(
    ("headings", "hoops"),
    [
        ("Vert. Bars,柱頭箍筋,中央箍筋,柱腳箍筋", "#4@10,#4@15,#4@10"),
        ("主筋,箍筋(端部/中央)", "#4@10/15"),
        ("主筋,箍筋", "#4@10/15/10"),
    ],
)
def test_hoops_at_the_ends_and_between(headings, hoops):
    (column,) = sections(read(lines(f"柱編號,尺寸,{headings}\nC1,60x60,12-#8,{hoops}"))).values()
    assert (column.spacing, column.mid_spacing) == (10, 15)


@pytest.mark.parametrize("cell", ["4-#8/2-#7", "2-#7/4-#8"])
def test_the_fuller_bottom_layer_is_the_outer_one(cell):
    beam = sections(read(lines(f"{BY_STRETCH}\nG1,50x70,3-#8,3-#8,{cell},3-#8,#4@10")))["left:G1"]
    assert [(it.layer, it.count, it.size) for it in beam.bars if it.face == "bottom"] == [(1, 4, "#8"), (2, 2, "#7")]


@pytest.mark.parametrize(("text", "sets"), [("雙箍#4@10", 2), ("D13@10 (6 legs)", 3), ("19-#4@10(4肢)", 2)])
def test_legs_in_a_cell(text, sets):
    assert parse_ties(text) == Ties("#4", 10, sets)


@pytest.mark.parametrize("text", ["#4@10(3肢)", "#4@10(0肢)", "3#4@10(4肢)", "#4@104肢", "#4@10/15/12"])
def test_stirrups_that_cannot_be(text):
    with pytest.raises(InputError):
        parse_ties(text)


@pytest.mark.parametrize(
    ("table", "problem"),
    [
        (f"{ONE_ROW}\nG1,50x70,4-#8/2-#8,4-#8,#4@10", 'column C: "4-#8/2-#8" could be two layers'),
        (f"{BY_STRETCH}\nG1,50x70,2-#8/4-#8,3-#8,3-#8,3-#8,#4@10", 'column C: "2-#8/4-#8" does not show'),
        (f"{BY_STRETCH}\nG1,50x70,3-#8,3-#8,3-#8/3-#7,3-#8,#4@10", 'column E: "3-#8/3-#7" does not show'),
        (f"{ONE_ROW},肢數\nG1,50x70,4-#8,4-#8,#4@10,3", "row 2, column F: Closed stirrups give"),
        (f"{ONE_ROW},肢數\nG1,50x70,4-#8,4-#8,#4@10(4肢),2", 'row 2, column F: "2" disagrees'),
        ("柱編號,尺寸,立鐵,箍筋\nC1,60x60,12-#8,#4@10", 'column C: The heading "立鐵" is not known'),
        (
            "柱編號,尺寸,主筋,柱頭箍筋,柱腳箍筋\nC1,60x60,12-#8,#4@10,#4@8",
            "column E: Both this column and column D",
        ),
        (
            "梁編號,尺寸,通長筋,左端,中央,右端,箍筋\nG1,50x70,4-#8,2-#8,0,2-#8,#4@10",
            'column C: The heading "通長筋" is not known',
        ),
        (
            f"{LABELLED}\nG1,50x70,上層筋,4-#8,4-#8,4-#8\n,,上層第二排,0,0,0\n,,扭力筋,2-#5,2-#5,2-#5\n"
            ",,下層筋,4-#8,4-#8,4-#8\n,,箍筋,#4@10,#4@15,#4@10",
            "row 4, column C: Each row of this beam needs a label",
        ),
    ],
)
def test_what_could_mean_two_things_is_named(table, problem):
    assert problem in said(read(lines(table)).problems)


@pytest.mark.parametrize(
    ("rows", "assumption"),
    [
        (lines(f"{ONE_ROW}\nG1,50x70,4-#8+2-#8,4-#8,#4@10"), 'G1: "4-#8+2-#8" was read as one layer of 6'),
        (lines(f"{ONE_ROW}\nG1,50x70,4-#8,4-#8,#4@20/10"), 'column E: "#4@20/10" was read with the wider spacing'),
        (
            lines(f"{ONE_ROW},加筋,腰筋\nG1,50x70,4-#8,4-#8,#4@10,2-#8,-"),
            'column F: The steel under "加筋" is left',
        ),
        (lines(f"{ONE_ROW},組數\nG1,50x70,4-#8,4-#8,#4@10,2"), 'column F: The steel under "組數" is left out'),
        (lines("柱編號,尺寸,主筋,箍筋,繫筋X/Y\nC1,60x60,12-#8,#4@10,2/2"), '"繫筋X/Y" is not read, so the columns'),
        (HEAD + stacked(FOURS[2], 3, 2, 1, 0), "Layers were read by their labels"),
        (
            lines(
                f"{LABELLED},箍筋\nG1,50x70,上1,4-#8,4-#8,4-#8,#4@10\n,,上2\n,,下1,2-#8,2-#8,2-#8\n,,下2,4-#8,4-#8,4-#8"
            ),
            'G1: Against its label, the row "下1" was read as: Bottom bars, layer 2',
        ),
        (lines(f"{ONE_ROW},上層加筋,腰筋\nG1,50x70,4-#8,4-#8,#4@10,2-#8,-"), 'The steel under "上層加筋" is left out'),
        (lines(f"{ONE_ROW}\nG1,50x70,4-25φ,4-#8,#4@10"), "25φ was read as the deformed bar"),
    ],
)
def test_a_reading_that_may_surprise_is_pointed_out(rows, assumption):
    reading = read(rows)
    assert sections(reading)
    assert assumption in said(reading.assumptions)


def test_an_empty_level_follows_from_the_columns(school):
    head, first, *rest = example("joints")
    reading = read([head, first, *([row[0], "", *row[2:]] for row in rest)], known=school)
    assert tuple(it.joint for it in reading.joints) == school.joints
    assert "row 3, column B: No level is given" in said(reading.assumptions)


def test_the_sheet_of_a_joint_list_gives_the_storey_of_its_members(school):
    rows = lines("接頭編號,下柱,上柱,東梁,西梁,北梁,南梁\nJ3,C1,5F/C1,G1,G1,B1,B1")
    assert read(as_xlsx(**{"4F": rows}), known=school).joints[0].joint == school.joints[2]
