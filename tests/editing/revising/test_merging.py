from dataclasses import replace

import pytest

from rebar_studio.assets import resource
from rebar_studio.editing.revising.joint_rows import read_rows, row_of_joint
from rebar_studio.editing.revising.merging import merged
from rebar_studio.editing.section import bars
from rebar_studio.errors import InputError
from rebar_studio.files.example import example
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.sources.opening import pasted_grids
from rebar_studio.files.schedules.tables.finding import find_tables
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.acceptance import Acceptance
from rebar_studio.model.annotations import OwnNote, Spot
from rebar_studio.model.demands import Load
from rebar_studio.model.joint import Framing
from rebar_studio.model.materials import Materials
from rebar_studio.model.pins import AddedBar, BarPin, SetPin
from rebar_studio.model.steel import Variation, bar_ids
from rebar_studio.text import using_language

COLUMNS = "樓層,柱編號,X向柱寬,Y向柱寬,主筋,X向支數,Y向支數,圍束區,非圍束區,X向繫筋,Y向繫筋"
JOINTS = "mark,level,column_below,column_above,east,west,north,south"
ROOF = "column:RF/C1"  # 80×80 with 16-#8, under J5


@pytest.fixture(scope="module")
def project():
    return example()


def revise(project, *texts, **how):
    grids = [grid for n, text in enumerate(texts) for grid in pasted_grids(text, f"paste {n}")]
    return merged(project, read_tables(grids, find_tables(grids), known=project), **how)


def roof(size="80,80", steel="16-#8,5,5", ties="#4@10"):
    return f"{COLUMNS}\nRF,C1,{size},{steel},{ties},#4@15,3,3"


def own(name):
    return resource("example", f"{name}.csv").read_text(encoding="utf-8-sig")


def edited(project, item_id, **changes):
    return project.with_items(replace(project.find(item_id), **changes))


def change(revision, name):
    return next(it for it in revision.changes if it.name == name)


def lines(revision, name):
    return [str(it.message) for it in change(revision, name).differences]


def losses(revision, name):
    return [str(it) for it in change(revision, name).losses]


def shifted(project, item_id=ROOF):
    bar = bar_ids(project.find(item_id).bars[0])[1]
    return edited(project, item_id, variations=(Variation(bar, shift=(2.0, -3.0)),))


def test_the_same_schedules_change_nothing_that_was_edited_by_hand(project):
    project = shifted(shifted(project), "left:4F/G1")
    project = edited(project, ROOF, cover=5.0, height=420.0, materials=Materials(fc=350.0), loads=(Load(p=90.0),))
    project = edited(
        project, "joint:J3", slab=15.0, east=Framing("middle:4F/G1", 0.0, 5.0), west=Framing("right:4F/G1", 3)
    )
    revision = revise(project, own("columns"), own("beams"), own("joints"))
    assert revision.project == project
    assert {it.fate for it in revision.changes} == {"unchanged"}


def test_bars_that_were_exploded_still_count_as_scheduled(project):
    for name in (ROOF, "left:4F/G1"):
        section = project.find(name)
        project = project.with_items(bars.exploded(section, [bar for it in section.bars for bar in bar_ids(it)]))
        assert len(project.find(name).bars) > 5
    assert revise(project, own("columns"), own("beams")).project == project


def test_new_steel_replaces_moved_bars_and_says_so_but_keeps_the_rest(project):
    on_bar = OwnNote("n1", (Spot(0, 0, bar_ids(project.find(ROOF).bars[0])[6]),), (9.0, 9.0), "this bar")
    free = OwnNote("n2", (Spot(0, 0),), (0.0, 0.0), "see S-12")
    kept = {"cover": 5.0, "height": 420.0, "materials": Materials(fc=350.0), "loads": (Load(p=90.0),)}
    project = edited(shifted(project), ROOF, annotations=(on_bar, free), **kept)
    project = replace(project, accepted=(Acceptance(item=ROOF, key="k", status="warning", reason="agreed"),))
    revision = revise(project, roof(steel="20-#8,6,6"))
    column = revision.project.find(ROOF)
    assert lines(revision, "RF/C1") == ["Main bars: 16-#8 → 20-#8", "On a face, X / Y: 5 / 5 → 6 / 6"]
    assert (column.bars[0].count, column.variations, column.annotations) == (20, (), (free,))
    assert {name: getattr(column, name) for name in kept} == kept
    assert revision.project.accepted == project.accepted
    assert losses(revision, "RF/C1") == [
        "The outline or steel that was edited by hand is replaced",
        "Dimensions and notes that go with their bars or faces: 1",
    ]


def test_a_new_spacing_moves_no_bar(project):
    project = shifted(project)
    revision = revise(project, roof(ties="#4@9"))
    assert revision.project.find(ROOF) == replace(project.find(ROOF), spacing=9.0)
    assert (lines(revision, "RF/C1"), losses(revision, "RF/C1")) == (["Hoops at the ends: #4@10 → #4@9"], [])


def test_only_the_joints_on_a_changed_member_need_arranging_again(project):
    revision = revise(project, roof(steel="16-#10,5,5") + "\nRF,C9,60,60,8-#8,3,3,#4@10,#4@15,1,1")
    assert revision.project.joints == project.joints
    states = {it.mark: state_of(members_of(revision.project, it)) for it in revision.project.joints}
    assert [mark for mark, state in states.items() if state != "arranged"] == ["J5"]
    assert [it.mark for it in revision.to_arrange] == ["J5"]
    assert [change(revision, it).fate for it in ("RF/C9", "4F/G1", "J5", "J1")] == [
        "added",
        "absent",
        "affected",
        "absent",
    ]
    assert len(revision.project.sections) == len(project.sections) + 1


def test_a_beam_changes_only_at_the_station_that_the_schedule_changes(project):
    project = shifted(project, "left:RF/G1")
    revision = revise(
        project,
        own("beams").replace(
            "4-#7,4-#7,4-#7,-,2#4@10,2#4@15,2#4@10,750", "4-#7,4-#7,5-#7,-,2#4@10,2#4@15,2#4@10,800", 1
        ),
    )
    assert lines(revision, "RF/G1") == ["Top bars (right end): 4-#7 → 5-#7", "Span (cm): 750 → 800"]
    assert revision.project.find("left:RF/G1") == project.find("left:RF/G1")
    assert revision.project.beam_by_section["left:RF/G1"].span == 800


def test_a_cover_and_a_height_count_only_where_the_schedule_states_them(project):
    project = edited(project, ROOF, cover=5.0, clear_height=290.0)
    text = roof().replace("Y向繫筋", "Y向繫筋,構材保護層,構材樓高")
    assert revise(project, text + ",,").project == project
    revision = revise(project, text + ",4,280")
    assert lines(revision, "RF/C1") == ["Cover (cm): 5 → 4", "Storey height (cm): 360 → 280"]
    assert losses(revision, "RF/C1") == ["The clear height is given up, since it exceeds the new storey height"]


def test_pins_on_column_bars_that_are_numbered_anew_go_with_a_word(project):
    hoops = SetPin("added", -30.0, added=True)
    project = edited(project, "joint:J5", pins=(BarPin("C1", turn=45.0), hoops))
    revision = revise(project, roof(steel="20-#8,6,6"))
    assert revision.project.find("joint:J5").pins == (hoops,)
    assert losses(revision, "J5") == ["Ties and column hooks placed by hand that are given up: 1"]


def test_a_beam_that_the_list_takes_away_takes_its_drop_and_idles_its_pins(project):
    added = AddedBar("extra", "east", "top", "#8", (0.0, -20.0))
    project = edited(project, "joint:J5", east=Framing("left:RF/G1", 0.0, 5.0), pins=(added,))
    revision = revise(project, f"{JOINTS}\nJ5,roof,RF/C1,,,RF/G1,RF/B1,RF/B1")
    assert losses(revision, "J5") == [
        "Hand placements that no longer have any effect: extra",
        "The east beam's drop goes with it",
    ]


def test_a_declined_change_is_not_made(project):
    revision = revise(project, roof(steel="20-#8,6,6"), declined=[("column", "RF/C1")])
    assert (revision.project, change(revision, "RF/C1").fate, revision.to_arrange) == (project, "declined", [])


def test_a_renamed_member_is_not_taken_for_the_one_that_has_its_old_name(project):
    project = edited(project, ROOF, name="RF/C7")
    after = revise(project, roof("90,90"), f"{JOINTS}\nJ7,roof,RF/C1,,RF/G1,,,\nJ8,roof,RF/C7,,RF/G1,,,").project
    assert after.find(ROOF) == project.find(ROOF)
    assert [after.find(it.column_below).outline.width for it in after.joints[-3:]][1:] == [90, 80]


def test_a_list_without_offsets_or_anchorage_keeps_the_joint_s_own(project):
    project = edited(project, "joint:J4", anchorage="head")
    revision = revise(project, f"{JOINTS}\nJ4,floor,4F/C2,5F/C2,4F/G1,4F/G1,4F/B1,")
    joint = revision.project.find("joint:J4")
    assert (joint.anchorage, joint.east.offset, joint.west) == ("head", -10, Framing("right:4F/G1", -10.0))
    assert (lines(revision, "J4"), change(revision, "J4").rearrange) == (["West beam: - → 4F/G1"], True)


def test_a_column_that_leaves_a_beam_hanging_stops_the_update(project):
    project = edited(project, "joint:J5", east=Framing("left:RF/G1", 60.0))
    revision = revise(project, roof("60,60"))
    assert [str(it) for it in revision.problems] == ["J5: The east beam's offset of 60 cm takes it off the column"]
    assert revision.project == project


def test_a_new_cover_keeps_bars_that_follow_their_pattern(project):
    project = shifted(project)
    revision = revise(project, roof().replace("Y向繫筋", "Y向繫筋,構材保護層") + ",5")
    assert revision.project.find(ROOF) == replace(project.find(ROOF), cover=5.0)


def test_steel_that_has_no_room_inside_the_member_s_own_cover_stops_the_update(project):
    project = edited(project, ROOF, cover=20.0)
    revision = revise(project, roof("40,40"))
    assert (revision.project, [str(it)[:7] for it in revision.problems]) == (project, ["RF/C1: "])


def test_a_bad_cell_is_refused(project):
    with pytest.raises(InputError, match="row 2, column E"):
        revise(project, roof(steel="16-#13,5,5"))


@pytest.mark.parametrize("language", ["en", "zh_TW"])
def test_the_joint_table_renames_and_removes_and_keeps_the_rest(project, language):
    project = edited(project, "joint:J6", anchorage="head")
    with using_language(language):
        rows = [row_of_joint(project, joint) for joint in project.joints]
    rows[0][0] = "A-1"
    del rows[1]
    revision = merged(project, read_rows(project, [*rows, [""] * 11]), all_joints=True)
    assert revision.project.joints == (replace(project.joints[0], mark="A-1"), *project.joints[2:])
    assert (change(revision, "J2").fate, losses(revision, "J2")) == ("removed", ["Its arrangement goes with it"])
