"""Whole buildings from CSV to sheets, measured by audit tools that share no code with the program."""

import csv
import json
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import pytest

from rebar_studio import api
from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.files.sheet_files import Output, write_sheets
from rebar_studio.joints.building import cage_of
from rebar_studio.model.sheets import SheetSettings
from tests.drawing.legibility import faults, unshown_marks

TABLES = {
    "school": ["columns", "beams", "joints"],
    "congested": ["columns", "beams", "joints"],
    "real": ["columns", "girders", "ground-beams", "joints"],
}


@pytest.fixture(scope="module", params=TABLES)
def sample(request, shared):
    paths = [shared / "samples" / request.param / f"{name}.csv" for name in TABLES[request.param]]
    return api.import_schedules(paths)[0], paths


@pytest.fixture(scope="module")
def arranged(sample):
    return api.arrange(sample[0])


def audit(shared, tool, *arguments):
    command = [sys.executable, shared / "tools" / tool, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def scheduled_bars(paths):
    """Each beam's top and bottom cells at its left and right end, read without the importer."""
    beams = {}
    for rows in map(rows_of, paths[1:-1]):
        if "上層主筋" in rows[0]:
            mark, top, bottom = (rows[0].index(name) for name in ("梁編號", "上層主筋", "下層主筋"))
            beams |= {row[mark]: [([row[top + n]], [row[bottom + n]]) for n in (0, 2)] for row in rows[2:]}
        else:
            for n in range(2, len(rows), 4):
                ends = [[row[column] for row in rows[n : n + 4]] for column in (5, 7)]
                beams[f"{rows[n][0]}/{rows[n][1]}"] = [(cells[:2], cells[2:]) for cells in ends]
    return beams


def counted(top, bottom):
    found = Counter()
    for role, cells in (("beam-top", top), ("beam-bottom", bottom)):
        for count, size in (cell.split("-") for cell in cells if "#" in cell):
            found[f"{role} {size}"] += int(count)
    return found


def test_the_cages_pass_their_audit(shared, sample, tmp_path):
    project, paths = sample
    api.export(project, tmp_path / "cage.json")
    results = json.loads(audit(shared, "audit_cage.py", tmp_path / "cage.json", "--json").stdout)
    own, beams = json.loads((tmp_path / "cage.json").read_bytes())["joints"], scheduled_bars(paths)
    for row, result, joint in zip(rows_of(paths[-1])[1:], results, own, strict=True):
        framed = zip(("east", "west", "north", "south"), row[4:8], (0, 1, 0, 1), strict=True)
        assert result["at_faces"] == {side: counted(*beams[name][end]) for side, name, end in framed if name}
        assert (result["outside"], result["tight_bends"]) == ([], [])
        ours = {frozenset(clash["bars"]): clash["depth"] for clash in joint["clashes"] if not clash["head"]}
        theirs = {frozenset(bars): depth for *bars, depth in result["clashes"]}
        assert {pair: ours.get(pair) for pair in theirs} == pytest.approx(theirs, abs=0.011)
        assert [pair for pair, depth in ours.items() if depth > 0.051 and pair not in theirs] == []


def test_the_arranged_cages_pass_their_audit_with_every_bar(shared, sample, arranged, tmp_path):
    """The school must be clear. Elsewhere the audit may find only clashes that are declared."""
    project, paths = sample
    results = {}
    for name, own in (("placed", project), ("arranged", arranged)):
        api.export(own, tmp_path / "cage.json")
        results[name] = json.loads(audit(shared, "audit_cage.py", tmp_path / "cage.json", "--json").stdout)
    declared = json.loads((tmp_path / "cage.json").read_bytes())["joints"]
    for before, after, joint in zip(*results.values(), declared, strict=True):
        assert (after["at_faces"], after["outside"], after["tight_bends"]) == (before["at_faces"], [], [])
        assert len(after["clashes"]) <= len(joint["clashes"]) <= len(before["clashes"]) // 4
        assert paths[0].parent.name != "school" or (after["clashes"], after["largest_hoop_gap"] <= 12.5) == ([], True)


@pytest.mark.parametrize("units", ["cm", "mm"])
def test_the_sheets_pass_their_audit_and_read_clearly(shared, arranged, units, tmp_path):
    sheets = drawing_set(replace(arranged, sheets=SheetSettings(units=units)), arranged.joints)
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    for sheet, joint in zip(sheets, arranged.joints, strict=True):
        assert unshown_marks([sheet], cage_of(arranged, joint)) == set()
    write_sheets(sheets, tmp_path / "set.dxf", Output(), lambda done, total: None)
    result = audit(shared, "audit_dxf.py", tmp_path / "set.dxf", len(arranged.joints))
    assert (result.returncode, result.stdout.strip()) == (0, "0 kinds of fault")


@pytest.mark.parametrize(
    "name", ["columns-big5.csv", "columns-typed.csv", "columns-unicode-text.txt", "beams-layers-mislabelled.csv"]
)
def test_text_files_as_people_save_them(shared, school, name):
    sections = api.import_schedules([shared / "samples" / "as-saved" / name])[0].sections
    assert sections == tuple(replace(it, height=None) for it in school.sections if name.startswith(it.member))
