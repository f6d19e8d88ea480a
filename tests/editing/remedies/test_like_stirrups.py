from rebar_studio.editing.remedies.beams import like_stirrups
from rebar_studio.editing.remedies.choice import edits_for
from rebar_studio.joints.building import cage_of
from tests.build import beam, column, project_of


def frame(west="2#5@15", north="2#4@10"):
    beams = {"east": "2#4@10", "west": west, "north": north}
    return project_of(column(), column(), **{side: beam(stirrups=it, name=side) for side, it in beams.items()})


def running_through(project):
    return [bar for bar in cage_of(project, project.joints[0]).bars if bar.id.startswith("EW-")]


def test_the_smaller_stirrup_grows_and_all_eight_bars_run_through():
    project = frame()
    (edit,) = like_stirrups(project, project.joints[0])
    assert [str(line) for line in edit.lines] == ["east: stirrups 2#4@10 → 2#5@10"]
    assert (len(running_through(project)), len(running_through(edit.project))) == (0, 8)


def test_it_is_tried_first():
    project = frame()
    (joint,) = project.joints
    assert edits_for(project, joint, cage_of(project, joint))[0].measure == "like-stirrups"


def test_beams_that_cross_may_differ():
    project = frame(west="2#4@15", north="2#5@10")
    assert not list(like_stirrups(project, project.joints[0]))
