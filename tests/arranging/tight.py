"""Joints whose trouble follows from arithmetic, so that no search can be rid of it."""

from dataclasses import replace

from rebar_studio.arranging import batch
from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.keeping import oriented, sealed
from rebar_studio.joints.members import members_of
from rebar_studio.model.arrangement import Arrangement, LaidEnd, LaidLayer
from rebar_studio.model.pins import BarPin, SetPin
from tests.build import beam, column, project_of


def hurry(monkeypatch):
    """A search that cannot succeed would otherwise use up all its effort."""
    monkeypatch.setattr(
        batch, "arrange_joint", lambda project, joint, pulse, _: arrange_joint(project, joint, pulse, 0.02)
    )


def roomy(**more):
    """Three bars a face pass through a column with four a face."""
    post = column((70, 70), "12-#8", (4, 4), crossties=(2, 2))
    return project_of(post, post, east=beam((45, 70), "3-#7", "3-#7", "2#4@10"), **more)


def with_joint(project, **changes):
    return project.with_items(replace(project.joints[0], **changes))


def pinned_on_a_column_bar():
    """The column's corner bars stand 28.08 cm from its axis, and those between them a third of that."""
    return with_joint(roomy(), pins=(BarPin("E-T1.2", place=(9.36, -6.4)),))


def no_lanes():
    """Six #11 on a face of 50 cm stand 7.1 cm apart and leave 3.5 cm, where a #11 is 3.58 cm thick."""
    post = column((50, 50), "20-#11", (6, 6), crossties=(0, 0))
    girder = beam((40, 60), "2-#11", "2-#11", "#4@10")
    return project_of(post, post, east=girder, west=girder)


def twice(project):
    """With a second joint of the same members."""
    (joint,) = project.joints
    return replace(project, joints=(joint, replace(joint, id="K", mark="K", pins=())))


def without_a_cage(project):
    """With a second joint, whose beam has no steel."""
    bare = replace(beam(name="bare"), bars=(), ties=())
    joint = replace(project.joints[0], id="X", mark="X", east=replace(project.joints[0].east, section="bare"), pins=())
    return replace(project, sections=(*project.sections, bare), joints=(*project.joints, joint))


def laid_by_hand(lanes=(-14.69, 0.0, 14.69), level=-6.38, retreat=0.0):
    """The roomy joint, arranged with its top bars just so."""
    project = roomy()
    layers = (
        LaidLayer("east", "top", level, lanes, ("#7",) * 3),
        LaidLayer("east", "bottom", -63.62, (-14.69, 0.0, 14.69), ("#7",) * 3),
    )
    hooks = (LaidEnd(f"E-T1.{n}", retreat) for n in (1, 2, 3))
    members = oriented(members_of(project, project.joints[0]))[0]
    laid = Arrangement(layers=layers, levels=tuple(map(float, range(-110, 41, 10))), ends=tuple(hooks))
    return with_joint(project, arrangement=sealed(members, laid))


def pinned_too_high():
    """Without the set that lay at -60, those at -70 and -50 are 20 cm apart, where 10 are scheduled."""
    project = roomy()
    lowest = min(cage_of(project, project.joints[0]).joint_sets, key=lambda ties: abs(ties.z + 60))
    return with_joint(project, pins=(SetPin(lowest.name, -45.0),))


def narrowed_stirrups():
    """The beam's corner bars belong 26 cm from its axis, where they would cut the column's bars at 24 cm."""
    post = column((90, 110), "14-#10", (4, 5), crossties=(3, 2))
    return project_of(post, post, east=beam((66, 120), "5-#10", "5-#10", "2#4@10", "4#5EF"))


def crowded():
    """Seven #10 a face leave 7.7 cm, which takes one #10. Two need 9.7 cm."""
    post = column(bars="24-#10", faces=(7, 7))
    girder = beam((70, 80), "7-#10", "4-#10")
    return project_of(post, post, east=girder, west=girder)
