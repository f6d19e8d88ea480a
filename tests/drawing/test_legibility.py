from dataclasses import replace

import pytest

from rebar_studio.drawing import layers
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Polyline, Text
from rebar_studio.joints.building import cage_of
from rebar_studio.model.sheets import SheetSettings
from tests.arranging.random_joints import random_project
from tests.drawing.legibility import faults, unshown_marks

SETTINGS = (
    SheetSettings(),
    SheetSettings(language="en", units="mm", bar_names="D"),
    SheetSettings(language="both"),
    SheetSettings(paper="A0", text_height=3.5),
    SheetSettings(language="en", paper="A2"),
)


def all_faults(project):
    sheets, cage = sheets_of(project, project.joints[0]), cage_of(project, project.joints[0])
    return [*(fault for sheet in sheets for fault in faults(sheet)), *unshown_marks(sheets, cage)]


@pytest.mark.parametrize("seed", range(50))
def test_a_random_joint_reads_clearly(seed):
    assert all_faults(replace(random_project(seed), sheets=SETTINGS[seed % len(SETTINGS)])) == []


@pytest.mark.parametrize("letters", ["W", "許功蓋 B1-3'3 "])
def test_the_longest_names_read_clearly(letters):
    project = random_project(3)
    sections = [replace(it, name=f"{n}{letters * 80}"[:80].strip()) for n, it in enumerate(project.sections)]
    joint = replace(project.joints[0], mark=(letters * 80)[:80].strip())
    assert all_faults(replace(project.with_items(*sections, joint), sheets=SETTINGS[2])) == []


def test_each_kind_of_fault_is_noticed():
    project = random_project(0)
    (sheet,) = sheets_of(project, project.joints[0])
    plan, height = sheet.views[1], 2.5 * sheet.scale.paper
    spot = plan.callouts["column"]
    target, middle = plan.origin + spot.target, plan.origin + (spot.target + spot.knee) / 2
    across = (spot.knee - spot.target) * 0.1j
    added = (
        Text(layers.TEXT, target, "on steel", height),
        Text(layers.TEXT, plan.origin + spot.box.low + 1j * height, "on text", height),
        Text(layers.TEXT, 0, "tiny", height / 2),
        Polyline(layers.LEADER, (middle - across, middle + across, middle + 2 * across)),
    )
    found = " ".join(faults(replace(sheet, page=replace(sheet.page, notes=(*sheet.notes, *added)))))
    for words in ("on steel lies on", "overlaps on text", "tiny is small", "leaders cross", "outside the frame"):
        assert words in found
