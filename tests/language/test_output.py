"""What the program writes in Chinese holds no English."""

import argparse
import errno
import json
import os
import re
import unicodedata
from dataclasses import replace
from html import unescape

import pytest

from docs.tools.specimens import detailing, joints, lengths, strength
from rebar_studio import api, text
from rebar_studio.assets import resource
from rebar_studio.checks.review import check_project
from rebar_studio.cli import main
from rebar_studio.codes import EDITIONS
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.primitives import Text
from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.errors import system_cause
from rebar_studio.model.materials import Basis
from rebar_studio.model.sheets import SheetSettings
from tests.language.english import untranslated

COMMANDS = ("example", "import", "arrange", "check", "export", "table")


@pytest.fixture(autouse=True)
def _chinese(english, monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "zh_TW.UTF-8")
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("LANGUAGE", raising=False)
    monkeypatch.chdir(tmp_path)
    text.set_language("zh_TW")


@pytest.fixture
def said(capsys):
    def run(line):
        with pytest.raises(SystemExit):
            raise SystemExit(main(line.split()))
        return "".join(capsys.readouterr())

    return run


@pytest.fixture
def project(school):
    """J4, which clashes, with its members."""
    joint = school.joints[3]
    return replace(school, name="校舍", joints=(joint,))


def prose(output):
    """Without the lists of values that options take."""
    return re.sub(r"\{[^{}]*\}|'[\w-]*'|\[[a-z]+\]|[a-z\d-]+(?:、\s*[a-z\d-]+)+|rebar-studio|\ball\b", "", output)


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help(said, command):
    lines = prose(output := said(f"{command} --help")).splitlines()
    assert output.startswith("用法：") and untranslated(lines, COMMANDS) == {}
    assert max(sum(1 + (unicodedata.east_asian_width(it) in "WF") for it in line) for line in lines) <= 80


@pytest.mark.parametrize(
    "line",
    [
        "chek",
        "check",
        "check a.rebar --colour",
        "check a.rebar --json=1",
        "check a.rebar --report",
        "export a.rebar -o a.dxf --s 1",
        "import a.csv -o a.rebar --fc x",
        "--language fr",
    ],
)
def test_a_mistyped_command(said, line):
    assert "：錯誤：" in (output := said(line))
    assert untranslated(prose(output).splitlines(), COMMANDS) == {}


def test_english_can_be_asked_for_and_argparse_is_left_as_it_was(said):
    assert said("check --language en --help").startswith("usage: rebar-studio check")
    said("--help")
    assert argparse.ArgumentParser(prog="other").format_usage() == "usage: other [-h]\n"


def test_the_commands_and_the_report(said, tmp_path):
    tables = [resource("example", f"{name}.csv") for name in ("columns", "beams", "joints")]
    for table in tables:
        (tmp_path / table.name).write_bytes(table.read_bytes())
    output = said("import columns.csv beams.csv joints.csv -o a.rebar --name 校舍")
    api.save(replace(project := api.load("a.rebar"), joints=project.joints[3:4]), "a.rebar")
    for line in ("check a.rebar --report a.html", "arrange a.rebar", "export a.rebar -o a.json", "check none.rebar"):
        output += said(line)
    report = re.sub(r"<style.*?</style>|<[^>]*>", "\n", (tmp_path / "a.html").read_text("utf-8"), flags=re.DOTALL)
    assert "鋼筋衝突" in output and "鋼筋衝突" in report
    assert untranslated([*output.splitlines(), *unescape(report).splitlines()]) == {}


def test_a_project_file_with_wrong_entries(said, project, tmp_path):
    """The place is given by the file's own keys."""
    api.save(project, path := tmp_path / "a.rebar")
    document = json.loads(path.read_text("utf-8"))
    document["project"] |= {"name": 7, "joints": [{}], "x": 1}
    path.write_text(json.dumps(document), "utf-8")
    problems = [line.rpartition("：")[2] for line in said("check a.rebar").splitlines()]
    assert len(problems) >= 3 and untranslated(problems) == {}


def test_every_error_of_the_system():
    assert untranslated(str(system_cause(OSError(code, os.strerror(code)))) for code in errno.errorcode) == {}
    assert str(system_cause(OSError(errno.EMFILE, "Too many open files"))) == "系統回報錯誤 EMFILE"


@pytest.mark.parametrize("code", EDITIONS)
def test_findings_with_their_advice_and_formulas(code):
    projects = [it for subject in (detailing, lengths, strength, joints) for it in subject.projects(Basis(code=code))]
    findings = [it for project in projects for checked in check_project(project) for it in checked.findings]
    assert len(findings) > 100
    named_in_the_specimens = ("flange", "gone")
    texts = (f"{it} {it.advice or ''} {it.basis} {it.measure}" for it in findings)
    assert untranslated(texts, named_in_the_specimens) == {}


def lettering(project):
    settings = SheetSettings(language="zh_TW", parts=("index", "notes", "columns", "beams", "joints"))
    sheets = drawing_set(replace(project, sheets=settings), project.joints)
    return [item.text for sheet in sheets for item in Plate.of_sheet(sheet).items if isinstance(item, Text)]


def test_every_part_of_the_drawing_set(project):
    assert "梁配筋表" in "".join(texts := lettering(project))
    assert untranslated(texts) == {}


def test_a_text_without_its_translation_is_noticed(said, monkeypatch):
    monkeypatch.delitem(text._catalogue("zh_TW"), "black and white")
    assert set(untranslated(prose(said("export --help")).splitlines(), COMMANDS)) == {"black", "and", "white"}
