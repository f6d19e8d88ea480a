import csv
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import ezdxf
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from rebar_studio import api
from rebar_studio.files.preset_file import save_preset
from rebar_studio.model.sheets import SheetSettings, TitleBlock
from tests.build import beam, column, project_of
from tests.joints.drawn import section

pytestmark = pytest.mark.usefixtures("qapp")
# Its cover is too little, so that the column and the joint fail.
JOINT = project_of(column((50, 50), "8-#8", (3, 3), crossties=(1, 1), cover=3.0), east=beam((30, 50), "2-#8", "2-#8"))
MEMBERS = replace(JOINT, joints=())


@pytest.fixture
def export(run):
    def export(options, project=MEMBERS):
        api.save(project, "p.rebar")
        saved = Path("p.rebar").read_bytes()
        found = run("export", "p.rebar", *options.split())
        assert Path("p.rebar").read_bytes() == saved
        return found

    return export


def title_block(name):
    doc = ezdxf.readfile(name)
    return doc, {it.dxf.tag: it.dxf.text for it in doc.modelspace().query("INSERT")[0].attribs}


def test_the_options_reach_the_sheets(export):
    export("-o p.dxf --scale 1:25 --bar-names D --dxf-version r2004 --units mm --sheet-language both --paper A0", JOINT)
    doc, fields = title_block("p.dxf")
    words = " ".join(it.dxf.text for it in doc.modelspace().query("TEXT"))
    assert (doc.acad_release, fields["SCALE"], fields["UNITS"]) == ("R2004", "1:25 (A0)", "mm")
    assert ["8-D25" in words, "8-#8" in words, "主筋" in words, "Main bars" in words] == [True, False, True, True]


def test_a_drawing_warns_of_failures_and_missing_joints(export):
    status, said, errors = export("-o p.svg", JOINT)
    assert (status, said.strip()) == (0, "Wrote p.svg. Joints: 1.")
    assert errors.count("A required joint is missing") == 6  # with one beam, it is none of them
    assert "These joints have failures, which their sheets list: J" in errors


def test_a_project_without_joints_has_schedules_and_hears_of_failing_sections(export):
    status, _, errors = export("-o p.pdf --sheets beams,Index,columns --sheet-language en")
    titles = [it.title.lower() for it in PdfReader("p.pdf").outline]
    assert (status, len(titles)) == (0, 3)
    assert ["index" in titles[0], "column" in titles[1], "beam" in titles[2]] == [True] * 3
    assert "Sections in the schedules have failures" in errors and "missing" not in errors


def test_all_means_every_part_and_each_file_is_named(export):
    status, said, errors = export("-o p.png --sheets all --dpi 50 --mono")
    files = sorted(Path().glob("p-*.png"))
    assert (status, said.splitlines()) == (0, [f"Wrote {it}" for it in files])
    assert len(files) >= 4 and errors.count("A required joint is missing") == 6
    with Image.open(files[0]) as image:
        assert (image.mode, image.width) == ("L", round(841 / 25.4 * 50))


def test_options_go_over_a_preset_which_goes_over_the_project(export):
    office = SheetSettings(paper="A2", units="mm", title=TitleBlock(drawn="Lin"), parts=("columns",))
    save_preset(office, Path("ours.rebar-office"))
    export("-o p.dxf --preset ours.rebar-office --paper A3")
    _, fields = title_block("p.dxf")
    assert (fields["DRAWN"], fields["UNITS"], fields["SCALE"][-4:]) == ("Lin", "mm", "(A3)")


def test_an_office_frame_is_taken_from_a_dxf_file(export):
    doc = ezdxf.new(units=4)
    for left, low, right, high in ((0, 0, 594, 420), (20, 10, 584, 410), (434, 10, 584, 50)):
        doc.modelspace().add_lwpolyline([(left, low), (right, low), (right, high), (left, high)], close=True)
    doc.modelspace().add_text("Lin and Partners", height=4).set_placement((440, 35))
    doc.saveas("frame.dxf")
    status, _, errors = export("-o p.pdf --sheets columns --frame frame.dxf")
    page = PdfReader("p.pdf").pages[0]
    assert (status, round(page.mediabox.width * 25.4 / 72)) == (0, 594)
    assert "LinandPartners" in "".join(page.extract_text().split()) and "Model space (A2)" in errors


def test_xlsx_and_csv_are_the_bar_list(export):
    assert "the bar list does not show: J" in export("-o bars.xlsx", JOINT)[2]
    assert any("#8" in row for sheet in openpyxl.load_workbook("bars.xlsx") for row in sheet.values)
    assert "--mono has no effect on .csv" in export("-o bars.csv --mono", JOINT)[2]
    assert any("#8" in row for row in csv.reader(Path("bars.csv").read_text("utf-8-sig").splitlines()))


def test_the_schedules_can_be_imported_again_and_what_they_lack_is_named(export, school):
    status, _, errors = export(
        "-o s.xlsx --schedules", replace(school, sections=(*school.sections, section("octagon")))
    )
    again, _ = api.import_schedules(["s.xlsx"])
    assert (status, {it.key for it in again.sections}) == (0, {it.key for it in school.sections})
    assert "octagon" in errors


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o p.pdf", "There are no joints to export"),
        ("-o p.xlsx --sheets all", "There are no joints to export"),
        ("-o p.pdf --sheets walls", "some of index, notes, columns, beams, joints"),
        ("-o p.pdf --sheets ,", 'not ","'),
        ("-o p.png --sheets columns --dpi 0", "must be from 50 to 1200"),
        ("-o p.png --sheets columns --dpi 1200", "too large"),
        ("-o p.csv --schedules", "must end in one of .xlsx"),
        ("-o p.xlsx --schedules --required", "every member and joint"),
        ("-o p.dxf --preset p.rebar", "p.rebar: "),
        ("-o p.dxf --frame gone.dxf", "gone.dxf: Cannot be read"),
        ("-o gone/p.svg --sheets columns", "does not exist"),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(export, options, message):
    status, _, errors = export(options)
    assert (status, [path.name for path in Path().glob("p*")]) == (2, ["p.rebar"])
    assert message in errors


def test_what_the_export_was_given_is_not_overwritten(export):
    Path("frame.dxf").write_bytes(b"ours")
    status, _, errors = export("-o frame.dxf --sheets columns --frame frame.dxf")
    assert (status, Path("frame.dxf").read_bytes()) == (2, b"ours")
    assert "frame.dxf: This is the frame's file" in errors


def test_a_script_plots_with_no_screen(tmp_path):
    api.save(replace(MEMBERS, sheets=SheetSettings(parts=("columns",))), tmp_path / "p.rebar")
    code = "from rebar_studio.api import *; [export(load('p.rebar'), name, dpi=50) for name in ('a.pdf', 'a.png')]"
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    bare = {name: value for name, value in os.environ.items() if name not in screens}
    subprocess.run([sys.executable, "-c", code], env=bare, cwd=tmp_path, check=True)
    assert "柱" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text() and (tmp_path / "a.png").is_file()


@pytest.mark.parametrize("watched", [True, False])
def test_progress_is_shown_only_in_a_terminal(export, monkeypatch, watched):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: watched)
    shown = export("-o p.svg --sheet-language zh_TW", JOINT)[2]
    assert ("Exporting: 0%" in shown, "Exporting: 100%" in shown) == (watched, watched)
    assert "匯出中" not in shown


def test_control_c_is_answered_and_leaves_no_file(export, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("rebar_studio.cli.status.show", interrupt)
    assert export("-o p.svg", JOINT) == (130, "", "Stopped before the end\n")
    assert not Path("p.svg").exists()
