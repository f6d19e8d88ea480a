"""Nothing here depends on how fast the machine is."""

import math
from pathlib import Path
from pkgutil import iter_modules

import pytest

from benchmarks import running, subjects, timing
from benchmarks.building import building_of
from benchmarks.invented import tower, unlike_joints
from benchmarks.table import Row, table
from rebar_studio import api
from rebar_studio.assets import resource
from rebar_studio.geometry.layout import lay_out

ROOT = Path(__file__).parents[2]
SCHOOL = [resource("example", f"{name}.csv") for name in ("columns", "beams", "joints")]


@pytest.fixture(autouse=True)
def _in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.mark.parametrize(
    ("row", "line"),
    [
        (Row("a", 20, "s", most=20), "| a | at most 20 s | 20 s | met |"),
        (Row("a", 20.1, "s", most=20), "| a | at most 20 s | 20.1 s | MISSED |"),
        (Row("a", 95, "%", least=95, note="n"), "| a | at least 95% | 95% (n) | met |"),
        (Row("a", 94.5, "%", least=95), "| a | at least 95% | 94.5% | MISSED |"),
        (Row("a", math.nan, "s", most=1), "| a | at most 1 s | nan s | MISSED |"),
        (Row("a", 1234.4, "ms"), "| a |  | 1,234 ms |  |"),
        (Row("a", None), "| a |  |  | BROKE |"),
    ],
)
def test_verdicts(row, line):
    assert table([row]).splitlines()[-1] == line


@pytest.mark.parametrize(("value", "status"), [(2, 0), (4, 1), (None, 1)])
def test_a_miss_is_the_exit_status(monkeypatch, capsys, value, status):
    monkeypatch.setattr(running, "_apart", lambda name, _: [Row(name, value, "×", most=3)])
    assert running.main(["start", "--building", *map(str, SCHOOL)]) == status
    assert "given, with 26 sections and 6 joints" in capsys.readouterr().out


def test_every_subject_can_be_run_and_has_its_method_in_the_docs():
    names = sorted(module.name for module in iter_modules(subjects.__path__))
    assert sorted((*running.USUAL, *running.SLOW)) == names
    page = (ROOT / "docs" / "speed.md").read_text(encoding="utf-8")
    assert [name for name in names if f"| `{name}` |" not in page] == []


def test_the_window_is_worked_from_import_to_overview_in_a_process_of_its_own(tmp_path):
    rows = running._apart("window", building_of(unlike_joints(tmp_path / "tables", range(4)), tmp_path))
    assert [row.unit for row in rows if row.value > 0] == ["s", "MB", "ms", "s", "ms"]


def test_memory_is_summed_over_a_programs_processes():
    child = "import time; held = b'x' * 80_000_000; time.sleep(0.6)"
    start = f"subprocess.Popen([sys.executable, '-c', {child!r}])"
    run = timing.python("-c", f"import subprocess, sys; held = b'x' * 80_000_000; {start}.wait()")
    assert 160 < run.megabytes < 240


def test_a_program_that_fails_is_not_timed():
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        timing.python("-c", "1 / 0", statuses=(0, 1))


def test_caches_are_forgotten(school):
    layout = lay_out(school.sections[0])
    assert lay_out(school.sections[0]) is layout
    timing.forget()
    assert lay_out(school.sections[0]) is not layout


def test_of_two_joint_lists_the_longer_is_the_building_and_the_shorter_has_the_six(tmp_path):
    short = tmp_path / "short.csv"
    short.write_text("\n".join(SCHOOL[2].read_text(encoding="utf-8").splitlines()[:3]), encoding="utf-8")
    building = building_of([*SCHOOL, short], tmp_path)
    assert building.tables == SCHOOL
    assert [joint.mark for joint in api.load(building.six).joints] == ["J1", "J2"]


def test_the_invented_buildings(tmp_path):
    project, _ = api.import_schedules(tower(tmp_path / "tower"))
    assert (len(project.joints), len(project.sections)) == (184, 11 * 20 + 12 * 31 * 3)
    assert None not in project.required_joints().values()
    project, _ = api.import_schedules(unlike_joints(tmp_path / "unlike", range(20)))
    assert len({it.outline for it in project.sections if it.member == "column"}) == len(project.joints) == 20
