import io
import json
import os
import subprocess
import sys

import ezdxf
import numpy as np
import pytest

from rebar_studio import api
from rebar_studio.assets import resource
from rebar_studio.cli import main
from rebar_studio.model.materials import Basis
from tests.build import beam, column, only, project_of

TABLES = [resource("example", f"{name}.csv") for name in ("columns", "beams", "joints")]


def test_from_schedules_to_six_sheets(run):
    assert run("import", *TABLES, "-o", "p.rebar", "--fc", 350) == (0, "Wrote p.rebar. Sections: 26. Joints: 6.\n", "")
    assert api.load("p.rebar").basis.fc == 350
    assert run("export", "p.rebar", "-o", "p.dxf", "--required")[0] == 0
    assert ezdxf.readfile("p.dxf").layouts.names_in_taborder() == ["Model", *(f"0{n} J{n}" for n in range(1, 7))]


def test_import_takes_the_frame_the_materials_and_the_storey_height(run):
    options = "--code 401-100 --seismic moderate --concrete sand-lightweight --coating epoxy --storey-height 420"
    assert run("import", *TABLES, "-o", "p.rebar", *options.split())[0] == 0
    project = api.load("p.rebar")
    assert project.basis == Basis(code="401-100", seismic="moderate", concrete="sand-lightweight", coating="epoxy")
    assert {(it.member, it.height) for it in project.sections} == {("column", 420), ("beam", None)}


def test_only_the_example_has_a_storey_height_without_being_given_one(run, school):
    run("import", *TABLES, "-o", "p.rebar")
    assert {it.height for it in api.load("p.rebar").sections} == {None}
    assert {it.height for it in school.sections if it.member == "column"} == {360}


def test_a_bad_row_gives_status_2_and_writes_nothing(run, tmp_path):
    (tmp_path / "bad.csv").write_bytes(TABLES[0].read_bytes().replace(b"20-#10", b"20-#13"))
    status, output, errors = run("import", "bad.csv", "-o", "p.rebar")
    assert (status, output) == (2, "")
    assert errors.startswith("bad.csv, row 6, column E: #13 is not a CNS bar size")
    assert [path.name for path in tmp_path.iterdir()] == ["bad.csv"]


def test_a_project_that_is_replaced_is_kept(run, tmp_path):
    api.save(api.Project(name="edited"), "p.rebar")
    assert "kept as p.old1.rebar" in run("example", "-o", "p.rebar")[2]
    run("example", "-o", "p.rebar")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["p.old1.rebar", "p.rebar"]
    assert api.load("p.old1.rebar").name == "edited"


def test_a_schedule_is_not_overwritten_by_a_project(run, tmp_path):
    (tmp_path / "c.csv").write_bytes(TABLES[0].read_bytes())
    assert run("import", "c.csv", "-o", "c.csv")[0] == 2
    assert (tmp_path / "c.csv").read_bytes() == TABLES[0].read_bytes()


@pytest.mark.parametrize(("cover", "status"), [(4.0, 0), (3.0, 1)])
def test_check_exits_with_1_on_a_failure(run, cover, status):
    api.save(api.Project(sections=(column(cover=cover),)), "p.rebar")
    code, output, _ = run("check", "p.rebar")
    assert code == status
    assert ("[Fail] Cover: 3 cm, needs ≥ 4 cm (south face)" in output) == bool(status)


def test_check_as_json(run):
    api.save(project_of(column(), east=beam(cover=3.0)), "p.rebar")
    data = json.loads(run("check", "p.rebar", "--json")[1])
    assert ([it["name"] for it in data["sections"]], [it["name"] for it in data["joints"]]) == (["C", "G"], ["J"])
    rows = [[it[key] for key in ("subject", "rule", "status", "value", "limit")] for it in data["findings"]]
    assert ["G", "cover", "fail", 3, 4] in rows
    assert ["C", "other-rules", "not checked", None, None] in rows


def test_the_cage_file(run, tmp_path):
    run("example", "-o", "p.rebar")
    assert run("export", "p.rebar", "-o", "cage.json", "--joint", "J6")[0] == 0
    data = json.loads((tmp_path / "cage.json").read_bytes())
    (joint,) = data["joints"]
    assert (data["units"], joint["mark"], max(prism["top"] for prism in joint["concrete"])) == ("cm", "J6", 0)
    assert {bar["role"] for bar in joint["bars"]} == {
        "column",
        "beam-top",
        "beam-bottom",
        "hoop",
        "crosstie",
        "stirrup",
    }
    hoop = next(bar for bar in joint["bars"] if bar["role"] == "hoop")
    length = np.linalg.norm(np.diff(hoop["points"], axis=0), axis=1).sum()
    assert length == pytest.approx(4 * (60.73 - 6.35) + 3 * np.pi * 3.175 + 2 * 7.62, abs=0.02)


def test_export_warns_of_missing_joints(run, school):
    api.save(only(school, "J5"), "p.rebar")
    status, _, errors = run("export", "p.rebar", "-o", "p.dxf")
    assert (status, errors.count("A required joint is missing")) == (0, 5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("check gone.rebar", "gone.rebar: Cannot be read: the file or its folder does not exist"),
        ("check .", "This is a folder"),
        ("export p.rebar -o p.dwg", "must end in one of .dxf, .pdf, .svg, .png, .xlsx, .csv, .json"),
        ("export p.rebar -o p.json --joint J9", "The project has no joint J9"),
        ("export p.rebar -o gone/p.json --joint J5", "Cannot be written"),
        ("export p.rebar -o p.rebar", "This is the project itself"),
        ("import p.rebar -o q.rebar --fc 28", "28 looks like MPa. Did you mean 280 kgf/cm²?"),
        ("import p.rebar -o q.rebar --fc 2", "must be from 140 to 1400"),
        ("import p.rebar -o q.rebar --code 1", "does not have the code 1"),
        ("import p.rebar -o q.rebar --storey-height 3.6", "The storey height (cm) must be from 100"),
        ("check p.rebar --code 1", "does not have the code 1"),
        ("check p.rebar --report p.docx", "must end in one of .pdf, .html"),
        ("--language zh_TW check gone.rebar", "不存在"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(run, arguments, message):
    run("example", "-o", "p.rebar")
    status, _, errors = run(*arguments.split())
    assert status == 2
    assert message in errors


@pytest.mark.parametrize("console", [None, "cp950"])
def test_it_works_with_no_console_or_a_big5_one(tmp_path, monkeypatch, console):
    api.save(api.Project(sections=(column(cover=3.0),)), tmp_path / "p.rebar")
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, console and io.TextIOWrapper(io.BytesIO(), console))
    assert main(["check", str(tmp_path / "p.rebar")]) == 1
    assert main(["check", str(tmp_path / "gone.rebar")]) == 2


def test_export_loads_no_qt(tmp_path, school):
    api.save(only(school, "J6"), tmp_path / "p.rebar")
    code = "import sys, rebar_studio.cli as c; sys.exit(c.main(sys.argv[1:]) or 'PySide6' in sys.modules)"
    arguments = ["export", tmp_path / "p.rebar", "-o", tmp_path / "p.dxf"]
    bare = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "QT_QPA_PLATFORM")}
    assert subprocess.run([sys.executable, "-c", code, *arguments], env=bare, capture_output=True).returncode == 0
