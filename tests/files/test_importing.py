import csv
import re
import shutil

import pytest

from rebar_studio.assets import resource
from rebar_studio.errors import InputError
from rebar_studio.files.importing import import_tables
from rebar_studio.model.forms import BeamForm, ColumnForm, beam_form, column_form
from rebar_studio.model.joint import Framing
from rebar_studio.model.materials import Basis
from rebar_studio.model.notation import Bars, Ties
from rebar_studio.model.outlines import Rectangle


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(resource("example"), tmp_path, dirs_exist_ok=True)
    return tmp_path


def imported(folder):
    return import_tables(
        [folder / f"{name}.csv" for name in ("joints", "columns", "beams")], Basis(), storey_height=360.0
    )


def retype(path, cell, text):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    rows[int(cell[1:]) - 1][ord(cell[0]) - ord("A")] = text
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def test_a_column_row(school):
    section = school.section_by_id["column:2F/C1"]
    assert section.outline == Rectangle(80, 80)
    assert column_form(section) == ColumnForm(Bars(20, "#10"), 6, 6, Ties("#4", 10, 1, 15), 2, 2)


def test_a_beam_has_three_sections(school):
    four, two, side = Bars(4, "#8"), Bars(2, "#8"), Bars(1, "#4")
    left, middle = (beam_form(school.section_by_id[f"{station}:4F/G1"]) for station in ("left", "middle"))
    assert left == BeamForm((four, two), (four,), Ties("#4", 10, 2), side)
    assert middle == BeamForm((four,), (four,), Ties("#4", 15, 2), side)
    assert school.beam_by_section["left:4F/G1"].span == 750


def test_east_and_north_beams_meet_a_joint_with_their_left_ends(folder):
    retype(folder / "joints.csv", "I4", "12")
    assert imported(folder).project.find("joint:J3").beams == {
        "east": Framing("left:4F/G1", 12),
        "west": Framing("right:4F/G1", 12),
        "north": Framing("left:4F/B1"),
        "south": Framing("right:4F/B1"),
    }


def test_layers_are_read_by_position_and_not_by_label(folder):
    retype(folder / "beams.csv", "E5", "上層 第二排")
    retype(folder / "beams.csv", "F5", "2-#6")
    assert beam_form(imported(folder).project.section_by_id["left:RF/G1"]).bottom == (Bars(4, "#7"), Bars(2, "#6"))


def test_ties_of_another_size_between_the_ends_are_kept(folder):
    retype(folder / "columns.csv", "I3", "#3@30")
    section = imported(folder).project.find("column:RF/C1")
    assert (section.mid_tie_size, section.mid_spacing) == ("#3", 30)
    retype(folder / "columns.csv", "H3", "#4@10-15")
    with pytest.raises(InputError, match='column I: "#3@30" disagrees with "#4@10-15"'):
        imported(folder)


def test_extra_column_bars_are_said_to_be_assumed(folder):
    retype(folder / "columns.csv", "E3", "20-#8")
    assert [str(it) for it in imported(folder).assumptions] == [
        "RF/C1: 4 bars more than the faces hold were taken as bundles, corners first"
    ]


@pytest.mark.parametrize(
    ("encoding", "change"),
    [("cp950", {}), ("utf-16", {",": "\t"}), ("utf-8-sig", {"\n": "\r\n"}), ("utf-8", {",": ";", "#": "＃"})],
)
def test_files_as_excel_saves_them(folder, school, encoding, change):
    for path in folder.iterdir():
        path.write_bytes(path.read_text(encoding="utf-8-sig").translate(str.maketrans(change)).encode(encoding))
    project = imported(folder).project
    assert (project.sections, project.beams, project.joints) == (school.sections, school.beams, school.joints)


@pytest.mark.parametrize(
    ("name", "cell", "text", "cause"),
    [
        ("columns", "C3", "wide", '"wide" is not a number'),
        ("columns", "D4", "8000", "must be from 15 to 1000"),
        ("columns", "E5", "20-#13", "#13 is not a CNS bar size"),
        ("columns", "E5", "12-#8", "fewer than the 20"),
        ("columns", "F3", "1", "must be from 2 to 60"),
        ("columns", "H6", "2-#4@10", "ambiguous"),
        ("columns", "K3", "4", "4 crossties need 6 bars"),
        ("columns", "B4", "", "The name is empty"),
        ("columns", "B7", "C1", "RF/C1 was already given in"),
        ("beams", "G3", "0", "at least two bars"),
        ("beams", "H12", "two", "not a count and a size"),
        ("beams", "I11", "2-#4", "not side bars on each face"),
        ("beams", "K7", "", "not a size and a spacing"),
        ("beams", "I4", "2#4EF", '"2#4EF" disagrees with "-"'),
        ("columns", "I3", "2#4@15", "one hoop in a set"),
        ("beams", "M3", "7.5", "The span"),
        ("joints", "B2", "basement", "not one of foundation, floor, roof"),
        ("joints", "B4", "roof", "A roof joint has a column below and none above"),
        ("joints", "D2", "2F/C9", "There is no column 2F/C9"),
        ("joints", "E3", "2F/C1", "There is no beam 2F/C1"),
        ("joints", "J5", "100", "takes it off the column"),
        ("joints", "K7", "glue", "not one of hook, head"),
        ("joints", "A3", "J1", "J1 was already given"),
        ("joints", "I1", "ew_ofset", "Is it ew_offset?"),
    ],
)
def test_a_bad_cell_is_named_with_its_cause(folder, name, cell, text, cause):
    path = folder / f"{name}.csv"
    retype(path, cell, text)
    with pytest.raises(
        InputError, match=re.escape(f"{path}, row {cell[1:]}, column {cell[0]}: ") + ".*" + re.escape(cause)
    ):
        imported(folder)


def test_one_run_names_every_bad_row(folder):
    retype(folder / "columns.csv", "C3", "?")
    retype(folder / "beams.csv", "C7", "?")
    with pytest.raises(InputError) as caught:
        imported(folder)
    assert len(caught.value.problems) == 2


def test_a_beam_that_lost_a_row_is_refused(folder):
    lines = (folder / "beams.csv").read_text(encoding="utf-8").splitlines()
    (folder / "beams.csv").write_text("\n".join(lines[:3] + lines[4:]), encoding="utf-8")
    with pytest.raises(InputError, match="row 3, column B: A beam takes four rows"):
        imported(folder)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "No known headings"),
        (b"a,b\n1,2\n", "No known headings"),
        (b"PK\x03\x04....", "Excel workbook"),
        (b"\x89PNG\0\0\xff", "not a text file"),
        (b'a,"b\n', "quotation mark"),
    ],
)
def test_a_file_that_is_no_schedule(folder, content, cause):
    (folder / "columns.csv").write_bytes(content)
    with pytest.raises(InputError, match=rf"columns\.csv.*{cause}"):
        imported(folder)
