from dataclasses import replace
from itertools import combinations

import pytest

from rebar_studio.codes import EDITIONS
from rebar_studio.codes.tables.project_lengths import project_lengths
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.lengths import length_blocks, length_parts
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import using_language
from tests.build import beam, column, lecture_joint, project_of


def texts(items):
    return [item for item in items if isinstance(item, Text)]


def line_of(items, first):
    """All that is level with this text, wherever it stands."""
    levels = {round(it.at.imag, 6) for it in texts(items) if it.text == first}
    level = (it for it in texts(items) if round(it.at.imag, 6) in levels and it.align == "centre")
    return " ".join(it.text for it in sorted(level, key=lambda it: (round(it.at.imag, 6), it.at.real)))


def drawn(project, **settings):
    return sheets_of(replace(project, sheets=SheetSettings(language="en", **settings)), project.joints[0])


def test_the_sheet_has_the_published_lengths_in_its_own_units():
    (sheet,) = drawn(project_of(column(), east=beam(), basis=Basis(code="401-80")), units="mm")
    assert "#8 1390 1070 1990 1530 1810 1390 2580 1990 560 770 380 340 280" in line_of(sheet.notes, "#8")
    assert "Development, lap and hook lengths (401-80, in mm)" in [it.text for it in texts(sheet.notes)]
    assert not any(view.box.overlaps(item.box) for view in sheet.views for item in sheet.notes)


def test_clauses_and_marks_stand_under_their_columns():
    block, _ = length_blocks(project_lengths(lecture_joint(basis=Basis(code="401-100"))), Scale(10, "cm"))
    assert line_of(block.items, "Clause") == "Clause 5.3.2 5.16.2 5.4, 5.17.1 ‡ 5.6.2"


@pytest.mark.parametrize("language", ["en", "zh_TW", "both"])
@pytest.mark.parametrize("code", EDITIONS)
def test_no_text_meets_another_or_a_rule(code, language):
    girder = beam(materials=Materials(fc=350.0, concrete="sand-lightweight", coating="epoxy"))
    project = project_of(column(bars="16-#14"), east=girder, basis=Basis(code=code), anchorage="head")
    with using_language(language):
        blocks = list(length_blocks(project_lengths(project), Scale(20, "mm")))
    for block in blocks:
        boxes = [it.box for it in texts(block.items)]
        lines = [it.points + it.points[:1] * it.closed for it in block.items if isinstance(it, Polyline)]
        rules = [Box.around(points[n : n + 2]).grown(0.01) for points in lines for n in range(len(points) - 1)]
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        assert not any(box.overlaps(rule) for box in boxes for rule in rules)


def test_bars_have_the_offices_names():
    block, _ = length_blocks(project_lengths(lecture_joint()), Scale(10, "cm", bar_names="D"))
    assert [it.text for it in texts(block.items) if it.text in ("D32", "#10")] == ["D32"]


def test_parts_keep_to_their_room_and_lose_no_length():
    others = [beam(name=f"B{n}", materials=Materials(fc=300.0 + 20 * n)) for n in range(6)]
    table, scale = project_lengths(Project(sections=tuple(others))), Scale(10, "cm")
    whole, parts = (list(length_parts(table, scale, most)) for most in (1000 + 1000j, 110 + 50j))
    assert len(whole) == 1
    assert all(it.box.size.real <= 110 and it.box.size.imag <= 50 for it in parts)
    lengths = [
        sorted(it.text for block in own for it in texts(block.items) if it.text.isdigit()) for own in (whole, parts)
    ]
    assert lengths[0] == lengths[1]


def test_a_table_too_long_for_the_sheet_gives_way_to_the_joints_own():
    project = project_of(column(), east=beam())

    def with_others(count):
        others = (beam(name=f"B{n}", materials=Materials(fc=300.0 + n)) for n in range(count))
        (sheet,) = drawn(replace(project, sections=(*project.sections, *others)))
        return sheet.scale, sum(it.text.startswith("f'c") and it.align == "centre" for it in texts(sheet.notes))

    scale, _ = with_others(0)
    assert (with_others(2), with_others(80)) == ((scale, 3), (scale, 1))


def test_a_joint_on_several_sheets_has_the_table_once():
    sheets = drawn(lecture_joint(), paper="A3")
    titles = [it for sheet in sheets for it in texts(sheet.notes) if it.text.startswith("Development, lap")]
    assert (len(sheets) > 1, len(titles)) == (True, 1)
