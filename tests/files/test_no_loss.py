import json
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from rebar_studio import api
from rebar_studio.cli import commands, main
from rebar_studio.errors import InputError
from rebar_studio.files.backups import save_with_backup, save_with_numbered_copy
from rebar_studio.files.project_file import VERSION, is_project, load_project
from rebar_studio.model.project import Project
from stress import fuzz_project, kill_saves

ROOT = Path(__file__).parents[2]
WHOLE = (ROOT / "tests" / "fixtures" / "format-1.rebar").read_bytes()
REFUSED = {
    "cut off": WHOLE[:700],
    "not a Rebar Studio project": b"mark,size\nC1,80x80\n",
    "newer Rebar Studio": json.dumps({**json.loads(WHOLE), "version": VERSION + 1}).encode(),
    "not part of the format": WHOLE.replace(b'"cover"', b'"covr"', 1),
}


@pytest.mark.parametrize("save", [api.save, save_with_backup, save_with_numbered_copy])
@pytest.mark.parametrize("reason", REFUSED)
def test_a_file_that_does_not_open_is_never_overwritten(tmp_path, save, reason):
    (path := tmp_path / "p.rebar").write_bytes(REFUSED[reason])
    with pytest.raises(InputError, match=f"(?s)not overwritten.*{reason}"):
        save(Project(), path)
    assert [it.read_bytes() for it in tmp_path.iterdir()] == [REFUSED[reason]]
    assert is_project(path) == (reason != "not a Rebar Studio project")


@pytest.mark.parametrize("content", [b"", WHOLE], ids=["a temporary file", "an older project"])
def test_a_script_still_saves_over_its_own_files_and_leaves_no_others(tmp_path, content):
    (path := tmp_path / "p.rebar").write_bytes(content)
    api.save(Project(name="new"), path)
    assert [load_project(it).name for it in tmp_path.iterdir()] == ["new"]


def test_the_backup_is_the_last_save_that_differed(tmp_path):
    for name in "abcc":
        save_with_backup(Project(name=name), tmp_path / "p.rebar")
    assert {it.name: load_project(it).name for it in tmp_path.iterdir()} == {"p.rebar": "c", "p.rebar.bak": "b"}


def test_a_backup_that_cannot_be_written_does_not_stop_the_save(tmp_path):
    (tmp_path / "p.rebar.bak").mkdir()
    saves = [save_with_backup(Project(name=name), tmp_path / "p.rebar") for name in "ab"]
    assert load_project(tmp_path / "p.rebar").name == "b"
    assert "p.rebar.bak" in str(saves[1].no_backup)


def test_a_killed_save_leaves_the_old_or_the_new_project(tmp_path):
    found = kill_saves.kill_saves(3, kill_saves.SMALL, tmp_path)
    assert (found["old"] + found["new"], found["broken backup"]) == (3, 0)


def test_a_command_that_breaks_writes_a_log_and_no_traceback(monkeypatch, capsys, own_folder):
    monkeypatch.setitem(commands.COMMANDS, "example", lambda _: 1 / 0)
    assert main(["example", "-o", "p.rebar"]) == 3
    assert capsys.readouterr().err.splitlines() == [
        "An internal error stopped this command: ZeroDivisionError: division by zero",
        f"The details are in {own_folder / 'errors.log'}",
    ]
    assert "Traceback" in (own_folder / "errors.log").read_text(encoding="utf-8")


def test_a_few_fuzzed_inputs_are_read_or_refused():
    random = Random(0)
    assert {fuzz_project.try_typed(fuzz_project.typed_text(random)) for _ in range(500)} == {"read", "refused"}
    assert {fuzz_project.try_project(fuzz_project.project_text(random)) for _ in range(15)} > {"refused"}


def test_half_a_character_in_a_name_does_not_spoil_the_file(tmp_path):
    api.save(replace(Project(), name="a\udcff"), tmp_path / "p.rebar")
    assert load_project(tmp_path / "p.rebar").name == "a?"
