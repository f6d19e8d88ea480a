"""Sheets of joints with sections drawn by hand, and with pins."""

import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import pytest
import shapely

from rebar_studio.drawing.joint.scene import scenes_of
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.layers import STEEL
from rebar_studio.drawing.primitives import Text, flattened
from rebar_studio.files.dxf.document import dxf_bytes
from rebar_studio.joints.building import cage_of
from rebar_studio.model.pins import BarPin
from rebar_studio.model.sheets import SheetSettings
from tests.drawing.rays import ink
from tests.joints.drawn import joint

TURNED = tuple(BarPin(name, turn=40.0) for name in ("E-T1.1", "E-B1.1", "N-T1.1", "N-B1.1"))


def texts(items):
    return [item for item in flattened(items) if isinstance(item, Text)]


@pytest.fixture(scope="module")
def sheets():
    pinned = joint("ell", level="roof")
    projects = joint("crossed spiral", "flanged"), pinned.with_items(replace(pinned.joints[0], pins=TURNED))
    english = [replace(project, sheets=SheetSettings(language="en")) for project in projects]
    return [sheet for project in english for sheet in sheets_of(project, project.joints[0])]


def test_the_notes_say_what_was_assumed_and_what_was_placed_by_hand(sheets):
    wound, pinned = (" ".join(text.text for text in texts(sheet.notes)) for sheet in sheets)
    assert "1.5 extra turns" in wound and "flange bars that miss the column" in wound
    assert "E-T1.1, E-B1.1, N-T1.1, N-B1.1" in pinned


def test_a_turned_hook_does_not_shorten_the_dimension_of_the_tail(sheets):
    assert {it.text for it in texts(sheets[1].items) if it.text.startswith("tail")} == {"tail 30.5"}  # 12 × 2.54


def test_no_text_overlaps(sheets):
    pairs = (pair for sheet in sheets for pair in combinations(texts(sheet.items), 2))
    assert [(a.text, b.text) for a, b in pairs if a.box.overlaps(b.box)] == []


def test_the_far_side_of_a_round_hoop_passes_behind_the_column_bars():
    project = joint("crossed spiral", "flanged")
    cage = cage_of(project, project.joints[0])
    picture, ties = scenes_of(cage).elevations[0].picture, cage.joint_sets[3]
    x = cage.bar_by_id["C4"].points[0, 0]
    hoops = shapely.union_all(ink(replace(picture, items=[it for it in picture.items if it.layer == STEEL["hoop"]])))
    edge = ties.z - ties.layout.ties[0].size.radius
    assert [hoops.distance(shapely.Point(at, edge)) < 0.05 for at in (x, x + 4)] == [False, True]


def test_the_sheets_pass_their_audit(shared, sheets, tmp_path):
    (tmp_path / "set.dxf").write_bytes(dxf_bytes(sheets))
    command = [sys.executable, shared / "tools" / "audit_dxf.py", tmp_path / "set.dxf", "2"]
    assert subprocess.run(command, capture_output=True, encoding="utf-8").stdout.strip() == "0 kinds of fault"
