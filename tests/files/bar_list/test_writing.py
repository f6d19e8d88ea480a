import csv
import io
from dataclasses import replace

import openpyxl
import pytest

from rebar_studio.files.bar_list.writing import bar_list_csv, bar_list_xlsx
from rebar_studio.model.sheets import SheetSettings
from tests.drawing.bar_list.specimens import projects, specimen


def project_with(*marks, name="plain", **settings):
    project = projects()[name]
    joints = tuple(replace(project.joints[0], id=f"J{n}", mark=mark) for n, mark in enumerate(marks))
    return replace(project, name="R&D", joints=joints, sheets=SheetSettings(**{"language": "en"} | settings))


def book_of(project):
    return openpyxl.load_workbook(io.BytesIO(bar_list_xlsx(project, project.joints)))


def csv_of(project):
    content = bar_list_csv(project, project.joints)
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def records(rows):
    heading, *rows = rows
    return [dict(zip(heading, row, strict=True)) for row in rows if len(row) == len(heading) and row[1]]


def test_numbers_are_numbers_and_continuing_bars_have_none():
    rows, sets = records(book_of(project_with("J1"))["Bar list"].values), len(specimen("plain").sets)
    hooked, hoop = rows[2], rows[4]
    assert [hoop[f"{letter} (cm)"] for letter in "ABCDEG"] == [12, 72, 72, 72, 72, 12]
    assert [hoop[key] for key in ("Mark", "Shape", "Qty", "Cut length (cm)")] == [5, "Rectangular hoop", sets, 312]
    assert hoop["Weight (kg)"] == round(sets * 3.12 * 0.994, 1)
    assert [hooked[key] for key in ("A (cm)", "Cut length (cm)", "Weight (kg)")] == [41, None, None]
    assert hooked["Notes"].startswith("continues")


@pytest.mark.parametrize("name", ["octagon", "spiral", "cranked"])
def test_the_letters_add_up_to_the_cut_length_and_the_csv_agrees(name):
    project = project_with("J1", name=name, units="mm")
    rows = records(book_of(project)["Bar list"].values)
    for row, written in zip(rows, records(csv_of(project)), strict=True):
        assert {key: "" if row[key] is None else str(row[key]) for key in written} == written
        if row["Cut length (mm)"]:
            assert sum(value or 0 for key, value in row.items() if key[1:] == " (mm)") == row["Cut length (mm)"]


def test_totals_are_by_joint_and_size_and_then_for_all():
    project = project_with("J1", "J2", name="sharp")
    book = book_of(project)
    bars, totals = (records(sheet.values) for sheet in book)
    assert [(it["Joint"], it["Size"]) for it in totals] == [
        (joint, size) for joint in ("J1", "J2", "All these joints") for size in ("#5", "#4", "#3")
    ]
    for total in totals[-3:]:
        weights = [it["Weight (kg)"] or 0 for it in bars if it["Size"] == total["Size"]]
        assert total["Weight (kg)"] == pytest.approx(sum(weights))
    assert [str(value) for value in totals[-1].values()] in csv_of(project)


def test_language_units_and_bar_names_are_the_sheets():
    project = project_with("J1", language="zh_TW", units="mm", bar_names="D")
    hoop = records(book_of(project)["鋼筋表"].values)[4]
    assert (hoop["號數"], hoop["裁切長度 (mm)"]) == ("D13", 3120)
    assert "編號 Mark" in csv_of(project_with("J1", language="both"))[0]


def test_typed_text_stays_text():
    marks = ["=1+1", "-2", "@A1", "#N/A", "#8", '許功蓋,"x"', "a\x01b\uffff"]
    project = project_with(*marks, bar_names="D")
    for sheet in book_of(project):
        cells = {cell.value: cell.data_type for cell in sheet["A"]}
        assert [cells[mark] for mark in (*marks[:-1], "a b ")] == ["s"] * len(marks)
    written = list(dict.fromkeys(row["Joint"] for row in records(csv_of(project))))
    assert written == ["'=1+1", "'-2", "'@A1", "#N/A", "#8", '許功蓋,"x"', "a b "]


def test_the_workbook_has_sketches_and_is_ready_to_print():
    sheet = book_of(project_with("J1"))["Bar list"]
    assert [image.anchor._from.row for image in sheet._images] == [it["Mark"] for it in records(sheet.values)]
    assert (sheet.freeze_panes, sheet.print_title_rows, sheet.oddHeader.left.text) == ("C2", "$1:$1", "R&&D")
    assert sheet.page_setup.orientation == "landscape" and sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.column_dimensions["C"].width > len("column bar: below and above")


def test_progress_is_told_before_each_joint():
    project, told = project_with("J1", "J2"), []
    bar_list_csv(project, project.joints, lambda *counts: told.append(counts))
    assert told == [(0, 2), (1, 2)]
