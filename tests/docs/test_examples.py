"""Runs the manual's commands, Python, sample tables and sample files. To be quick, the example has only joint J4."""

import csv
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import manual
import pytest

from rebar_studio import api
from rebar_studio.cli import commands, main

COMMANDS = manual.DOCS / "commands-api-and-formats.md"
ARCHITECTURE = manual.DOCS / "architecture.md"
SCHEDULES = ("columns.csv", "beams.csv", "joints.csv")


@pytest.fixture(scope="module")
def corner():
    project = api.example()
    return replace(
        project,
        joints=tuple(it for it in project.joints if it.mark == "J4"),
        sections=tuple(it for it in project.sections if it.name in ("4F/C2", "5F/C2", "4F/G1", "4F/B1")),
        beams=tuple(it for it in project.beams if ":4F/" in it.left),
    )


@pytest.fixture(autouse=True)
def desk(corner, tmp_path, monkeypatch):
    """A folder with the files that the pages take for granted. Its schedules are the manual's own sample tables."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REBAR_STUDIO_WORKERS", "0")
    monkeypatch.setattr(commands, "example", lambda: corner)
    api.save(corner, "school.rebar")
    samples = manual.tables(manual.text(manual.DOCS / "schedules-to-sheets.md"))
    for name, rows in zip(SCHEDULES, samples, strict=True):
        with Path(name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)


def command_lines(block):
    return [line.strip() for line in block.splitlines() if line.strip().startswith("rebar-studio ")]


def pages_with(has):
    pages = [page for page in manual.PAGES if has(manual.text(page))]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def run(line, capsys):
    command, _, redirected = line.partition(" > ")
    words = shlex.split(command, comments=True)[1:]
    status, printed = main(words), capsys.readouterr()
    assert status == 0, f"{line}\n{printed.err}{printed.out}"
    assert printed.out or not redirected
    for flag in {"-o", "--report"} & set(words):
        assert Path(words[words.index(flag) + 1]).stat().st_size > 0
    return printed.out


@pages_with(command_lines)
def test_its_commands_run_and_print_what_it_shows(page, capsys, qapp):
    source, printed = manual.text(page), ""
    assert command_lines(manual.prose(source)) == [], "only fenced commands are run"
    for language, content in manual.fenced(source):
        if language == "text" and printed:
            assert content in printed
        printed = "".join(run(line, capsys) for line in command_lines(content))


@pages_with(lambda source: manual.blocks(source, "python") and not manual.blocks(source, "diff"))
def test_its_python_runs(page):
    for code in manual.blocks(manual.text(page), "python"):
        exec(code, {})


def test_the_sample_tables_give_the_examples_corner_joint(corner):
    def at_the_joint(project):
        sections = (it for it in project.sections if it.station in (None, "left"))
        return {it.name: (it.outline, it.bars, it.ties, it.spacing) for it in sections}

    project, _ = api.import_schedules(SCHEDULES)
    assert at_the_joint(project) == at_the_joint(corner)
    assert [joint.kind for joint in project.joints] == [("floor", "corner")]


def described(heading):
    return manual.section(manual.text(COMMANDS), heading)


def sample(heading, name=None):
    (content,) = manual.blocks(described(heading), "json")
    if name:
        Path(name).write_text(content, encoding="utf-8")
    return json.loads(content)


def test_the_sample_finding_is_a_real_one_and_every_key_is_described(corner):
    result, shown = api.check(corner), sample("## Findings")
    assert shown in [{key: finding[key] for key in shown} for finding in result["findings"]]
    keys = [
        set(re.findall(r"\w+", " ".join(row[0] for row in it[1:]))) for it in manual.tables(described("## Findings"))
    ]
    assert keys == [set(result["findings"][0]), set(result["joints"][0]["congestion"])]


def outline_of(data):
    """The keys and types, without the values."""
    if isinstance(data, dict):
        return {key: outline_of(value) for key, value in data.items()}
    return [outline_of(data[0])] if isinstance(data, list) else float if type(data) is int else type(data)


def test_the_sample_cage_has_the_form_of_a_real_one(school):
    (written,) = api.export(school, "cage.json", joints=["J4"])
    assert outline_of(sample("## Cage file")) == outline_of(json.loads(written.read_bytes()))


def test_the_sample_project_is_a_tied_column():
    sample("## Project file", "column.rebar")
    values = {it["rule"]: it["value"] for it in api.check(api.load("column.rebar"))["findings"]}
    assert (values["has-bars"], values["has-ties"], values["bars-enclosed"]) == (8, 1, 0)


def test_the_sample_preset_sets_the_bar_list(capsys):
    sample("## Preset file", "ours.rebar-office")
    run("rebar-studio export school.rebar -o bars.csv --preset ours.rebar-office", capsys)
    assert "D25" in Path("bars.csv").read_text(encoding="utf-8-sig")


def apply(diff, root):
    """Each hunk follows the name of its file. One that only adds is a new file."""
    for name, hunk in re.findall(r"^--- (.*)\n((?:(?!--- ).*\n)+)", diff, re.MULTILINE):
        lines = hunk.splitlines(keepends=True)
        old, new = ("".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
        path = root / name
        content = path.read_text(encoding="utf-8") if path.exists() else ""
        assert content.count(old) == 1, f"{name} has changed under the recipe:\n{old}"
        path.write_text(content.replace(old, new), encoding="utf-8")


def test_the_recipes_add_a_rule_a_tool_and_an_edition(tmp_path):
    for folder in ("rebar_studio", "resources"):
        shutil.copytree(manual.ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__", "ui"))
    source = manual.text(ARCHITECTURE)
    for diff in manual.blocks(source, "diff"):
        apply(diff, tmp_path)
    checks = manual.blocks(source, "python")
    assert len(checks) == 3
    surroundings = os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run([sys.executable, "-c", "\n".join(checks)], env=surroundings, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
