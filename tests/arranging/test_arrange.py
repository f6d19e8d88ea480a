from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.checks.review import check_item
from rebar_studio.files.example import example
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.pins import AddedBar, BarPin, SetPin
from tests.arranging.measuring import arranged, cage, failures, overlapping, steel_at_faces
from tests.arranging.random_joints import random_project
from tests.arranging.tight import crowded
from tests.build import beam, column, lecture_joint, named, only, project_of
from tests.joints.drawn import joint
from tests.joints.drawn import section as drawn

MARKS = ["J1", "J2", "J3", "J4", "J5", "J6"]
GIRDER = beam(top="4-#8 2-#8", side="1#4EF")
POST = column((70, 70), crossties=(1, 1))


def flush_corner():
    """The hooks of each beam must pass the other's bars, which lie just where they bend."""
    return project_of(POST, POST, east=(GIRDER, -10), north=(GIRDER, -10))


def assert_clear_and_whole(before, after):
    built, placed = cage(after), cage(before)
    assert (built.clashes, overlapping(built.bars)) == ((), [])
    assert steel_at_faces(built) == steel_at_faces(placed)
    assert len(built.joint_sets) >= -built.members.bottom // built.members.column.spacing - 1
    assert all(len(ties.layout.ties) == len(ties.layout.section.ties) for ties in built.sets)
    for bar in (it for it in built.bars if it.role.startswith("beam") and it.path.bends):
        db = bar.size.diameter
        assert bar.path.pieces[-1].length == pytest.approx(12 * db)
        assert bar.path.bends[0].radius == pytest.approx(3.5 * db if db <= 2.54 else 4.5 * db)


@pytest.mark.parametrize("mark", MARKS)
def test_the_school_fits(school, mark):
    project = arranged(only(school, mark), 1.0)
    assert_clear_and_whole(only(school, mark), project)
    assert failures(project) == set()
    assert np.diff([ties.z for ties in cage(project).sets]).max() <= 12.5 + 1e-9


@pytest.mark.parametrize("mark", MARKS)
def test_the_example_is_the_school_arranged(mark):
    project = only(example(), mark)
    assert state_of(members_of(project, project.joints[0])) == "arranged", "run docs/tools/arrange_example.py"
    assert (failures(project), overlapping(cage(project).bars)) == (set(), [])


def test_a_clash_that_placing_leaves_is_real_and_is_cleared():
    assert overlapping(cage(flush_corner()).bars) != []
    assert_clear_and_whole(flush_corner(), arranged(flush_corner()))


@pytest.mark.parametrize("anchorage", ["hook", "head"])
def test_the_joint_of_the_lecture_fits(anchorage):
    project = lecture_joint(anchorage=anchorage)
    assert cage(project).clashes
    assert_clear_and_whole(project, after := arranged(project))
    assert failures(after) == set()


@pytest.mark.parametrize("seed", [0, 6, 7, 19, 21, 27])
def test_random_joints_fit(seed):
    assert_clear_and_whole(random_project(seed), arranged(random_project(seed)))


KINDS = {
    "smaller column above": lambda: project_of(column(), column((70, 70), name="U"), east=GIRDER, north=GIRDER),
    "a step too large to crank": lambda: project_of(
        column((90, 90), "12-#8", (4, 4), crossties=(2, 2)),
        column((70, 70), "12-#8", (4, 4), crossties=(2, 2), name="U"),
        east=beam((50, 90)),
        west=beam((50, 90)),
    ),
    "fewer bars above": lambda: project_of(column(bars="20-#8", faces=(6, 6)), column(name="U"), east=GIRDER),
    "beams of two depths and levels": lambda: project_of(
        column(), column(), east=beam((50, 90), name="D"), west=GIRDER, north=(beam(name="B"), 0, 15)
    ),
    "round column": lambda: project_of(drawn("round"), None, east=GIRDER, north=GIRDER),
    "spiral": lambda: project_of(drawn("crossed spiral"), drawn("crossed spiral"), east=GIRDER),
    "bundled beam bars": lambda: project_of(column(), column(), east=drawn("bundled"), west=drawn("bundled")),
    "T beams": lambda: project_of(column(), None, east=drawn("flanged"), west=drawn("tee")),
    "L column": lambda: joint("ell"),
    "bundled column bars": lambda: project_of(column(bars="20-#8"), column(bars="20-#8"), east=GIRDER, north=GIRDER),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_joint_fits(kind):
    assert_clear_and_whole(KINDS[kind](), arranged(KINDS[kind]()))


def test_the_same_joint_gets_the_same_arrangement_whatever_it_had():
    first = arranged(flush_corner())
    assert arranged(flush_corner()) == first == arranged(first)


def test_it_can_be_cancelled_at_any_pulse():
    project, pulses = flush_corner(), []

    def pulse():
        pulses.append(None)
        if len(pulses) == 30:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        arrange_joint(project, project.joints[0], pulse)


def test_no_anchorage_is_given_up_for_a_clash():
    """Two layers of #10 hooks must nest 6.4 cm apart, and a 60 cm column has 1 cm more than the 48.5 cm they need."""
    post = column((60, 100), "18-#9", (4, 7), crossties=(3, 2))
    project = project_of(post, post, east=beam((45, 80), "3-#10 3-#10", "3-#10"))
    assert "anchorage" not in failures(arranged(project, 0.1))


def _verdicts(project):
    found = check_item(project, project.joints[0]).findings
    return Counter((it.rule.id, it.status, it.value and round(it.value, 4)) for it in found)


@pytest.mark.parametrize("turned", [("north", "west"), ("west", "north"), ("south", "east")])
def test_a_turned_or_mirrored_joint_has_the_same_findings(turned):
    """Both when it is arranged afresh, and when it is turned with its arrangement."""
    other = beam(top="3-#8 2-#8", name="B")
    first = arranged(project_of(POST, POST, east=(GIRDER, -10), north=(other, -5)))
    side, next_side = turned
    toward = {"east": 1, "north": 1, "west": -1, "south": -1}
    beams = {side: (GIRDER, -10 * toward[next_side]), next_side: (other, -5 * toward[side])}
    second = project_of(POST, POST, **beams)
    carried = second.with_items(replace(second.joints[0], arrangement=first.joints[0].arrangement))
    assert _verdicts(arranged(second)) == _verdicts(first) == _verdicts(carried)


def test_pinned_steel_stays_while_the_rest_gives_way():
    placed = cage(flush_corner())
    hook, ties = placed.bar_by_id["E-T1.2"], placed.joint_sets[3]
    pins = (
        BarPin("E-T1.2", place=(hook.start[1] + 0.4, hook.start[2]), end=-20.0),
        SetPin(ties.name, ties.z + 0.3),
        AddedBar("E-X1", "east", "bottom", "#7", (hook.start[1], -52.0)),
    )
    before = flush_corner().with_items(replace(flush_corner().joints[0], pins=pins))
    after = arranged(before)
    assert len(cage(after).clashes) < len(cage(before).clashes)
    assert after.joints[0].pins[:3] == pins
    for name in ("E-T1.2", "E-X1", *(tie.id for tie in ties.layout.ties)):
        assert cage(after).bar_by_id[name].points == pytest.approx(cage(before).bar_by_id[name].points)


def test_a_pin_on_one_bar_holds_it_at_levels_that_are_not_round():
    project = project_of(column(), None, east=beam((45, 120), "3-#10", "3-#10"), north=beam((40, 120), name="B"))
    hook = cage(project).bar_by_id["N-B1.2"]
    after = arranged(project, 0.05, pins=(BarPin(hook.id, place=(hook.start[0] + 1 / 3, hook.start[2])),))
    assert state_of(members_of(after, after.joints[0])) == "arranged"
    assert cage(after).bar_by_id[hook.id].points == pytest.approx(hook.points + np.array([1 / 3, 0, 0]))


def _outer_layer(project):
    return sum(bar.id.startswith("EW-T1") for bar in cage(project).bars)


def test_column_bars_slide_only_with_leave():
    def shafts(project):
        return np.array([bar.points[0, :2] for bar in cage(project).bars if bar.role == "column"])

    assert shafts(arranged(crowded())) == pytest.approx(shafts(crowded()))
    slid = arranged(crowded(), slide_column_bars=True)
    moved = np.abs(shafts(slid) - shafts(crowded()))
    assert _outer_layer(slid) == 7 > _outer_layer(arranged(crowded()))
    assert 0 < moved[:, 1].max() <= 5 and moved[:, 0].max() == 0
    assert moved[np.abs(shafts(crowded())).min(axis=1) > 30].max() == 0  # the corners
    assert (overlapping(cage(slid).bars), failures(slid) - failures(crowded())) == ([], set())
    assert named(check_item(slid, slid.joints[0]).findings, "hx")
