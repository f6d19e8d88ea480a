from dataclasses import replace
from itertools import combinations

import pytest
import shapely

from rebar_studio.checks.review import check_item
from rebar_studio.drawing import layers
from rebar_studio.drawing.frame.border import drawing_area
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Disc, Polyline, Text, flattened
from rebar_studio.joints.building import cage_of
from rebar_studio.model.sheets import SheetSettings
from tests.build import lecture_joint
from tests.drawing.legibility import unshown_marks


def drawn(project, joint, **settings):
    return sheets_of(replace(project, sheets=SheetSettings(**{"language": "en"} | settings)), joint)


def texts(items):
    return [item for item in flattened(items) if isinstance(item, Text)]


def words(items):
    return " ".join(text.text for text in texts(items))


@pytest.fixture(scope="module")
def interior(school):
    (sheet,) = drawn(school, school.find("joint:J3"))
    return sheet


@pytest.fixture(scope="module")
def crowded():
    project = lecture_joint()
    return project, drawn(project, project.joints[0], paper="A3")


@pytest.fixture(scope="module")
def sheets(school, interior, crowded):
    return [interior, *crowded[1], *drawn(school, school.find("joint:J2"), language="zh_TW")]


def test_a_sheet_has_every_view_with_its_scale(interior):
    assert [view.title for view in interior.views] == [
        "Plan at the top steel",
        "Plan at mid-joint",
        "Plan at the bottom steel",
        "Section A-A",
        "Section B-B",
        "Column 4F/C1, 5F/C1",
        "Beam 4F/G1",
        "Beam 4F/B1",
        "Isometric",
    ]
    assert all(words(view.caption).endswith(f"1:{interior.scale.ratio}") for view in interior.views[:-1])
    assert words(interior.views[-1].caption).endswith("not to scale")


def test_callouts_name_the_scheduled_steel(interior):
    section = words(interior.views[3].items)
    for callout in ("Top 6-#8", "Bottom 4-#8", "Main bars 20-#8", "Hoop #4@10", "Stirrups 2#4@10", "Side 1-#4 E.F."):
        assert callout in section


def test_every_mark_of_the_bar_list_appears_in_a_view(school, interior):
    cage = cage_of(school, school.find("joint:J3"))
    assert unshown_marks([interior], cage) == set()
    assert unshown_marks([], cage) == {str(n) for n in range(1, 10)}


def test_cut_marks_lie_on_the_planes_that_the_other_views_are_cut_at(interior):
    top, middle, bottom, along_x, along_y = interior.views[:5]

    def strokes(view):
        lines = (it for it in view.drawing if isinstance(it, Polyline) and it.layer == layers.TITLE)
        return [it.points[0] - view.origin for it in lines]

    for plan in (top, middle, bottom):
        west, east, south, north = strokes(plan)
        cuts = [-along_x.camera.cut] * 2 + [along_y.camera.cut] * 2
        assert [west.imag, east.imag, south.real, north.real] == pytest.approx(cuts)
    assert [at.imag for at in strokes(along_x)] == pytest.approx([it.camera.cut for it in (top, middle, bottom)])


def test_a_plan_cuts_the_column_bars_where_the_cage_has_them(school, interior):
    plan, bars = interior.views[1], cage_of(school, school.find("joint:J3")).bars
    cut = [it.centre - plan.origin for it in plan.items if isinstance(it, Disc) and it.layer == layers.STEEL["column"]]
    assert cut == pytest.approx([complex(*bar.points[0, :2]) for bar in bars if bar.role == "column"])


def test_text_is_large_enough_and_overlaps_no_text_or_steel(sheets):
    for sheet in sheets:
        found = texts([*sheet.items, *sheet.frame_items()])
        assert min(text.height for text in found) / sheet.scale.mm >= 2.5 - 1e-9
        assert [(a.text, b.text) for a, b in combinations(found, 2) if a.box.overlaps(b.box)] == []
        for view in sheet.views:
            steel = shapely.STRtree(list(view.shapes.values()))
            boxes = [shapely.box(*text.moved(-view.origin).box.bounds) for text in texts(view.items)]
            assert steel.query(boxes, "intersects").size == 0


def test_views_lie_apart_and_inside_the_border(sheets):
    for sheet in sheets:
        border = shapely.box(*(edge * sheet.scale.mm for edge in drawing_area(sheet.settings).bounds))
        assert all(border.contains(shapely.box(*item.box.bounds)) for item in (*sheet.views, *sheet.notes))
        assert not any(a.box.overlaps(b.box) for a, b in combinations(sheet.views, 2))


def test_small_paper_runs_on_over_several_sheets_and_loses_no_view(crowded):
    project, small = crowded
    (large,) = drawn(project, project.joints[0], paper="A0")
    assert len(small) > 1
    assert sorted(view.title for sheet in small for view in sheet.views) == sorted(view.title for view in large.views)


def test_every_clash_is_clouded_in_both_sections(crowded):
    project, small = crowded
    clashes = cage_of(project, project.joints[0]).clashes
    sections = [view for sheet in small for view in sheet.views if view.title.startswith("Section")]
    assert (len(sections), bool(clashes)) == (2, True)
    for view in sections:
        clouds = [it for it in view.items if isinstance(it, Polyline) and it.layer == layers.CLASH]
        clouded = shapely.union_all([shapely.Polygon([(p.real, p.imag) for p in it.points]) for it in clouds])
        places = [view.origin + view.camera.point(clash.at) for clash in clashes]
        assert all(clouded.contains(shapely.Point(at.real, at.imag)) for at in places)


def test_the_notes_name_every_rule_that_does_not_pass(crowded):
    project, small = crowded
    notes = words(note for sheet in small for note in sheet.notes)
    findings = check_item(project, project.joints[0]).findings
    missed = {str(it.rule.title) for it in findings if it.status in ("fail", "warning", "not checked")}
    assert {"Steel overlaps", "Anchorage length"} <= missed
    assert [title for title in missed if title not in notes] == []
    assert "f'c 280" in notes
