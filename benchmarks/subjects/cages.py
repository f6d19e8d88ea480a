"""Building a joint's cage and finding its clashes, and arranging it."""

from collections.abc import Iterator
from functools import partial

from benchmarks.building import Building
from benchmarks.table import Row
from benchmarks.timing import forget, seconds
from rebar_studio import api
from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.files.importing import school
from rebar_studio.geometry.layout import lay_out
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint


def _only_layouts(project: api.Project, joint: Joint) -> None:
    """Nothing else is known, as it is once the window has shown the joint's sections."""
    forget()
    members = members_of(project, joint)
    for section in (*members.columns, *(beam.section for beam in members.beams)):
        lay_out(section)


def _built(project: api.Project, joint: Joint) -> float:
    return 1000 * seconds(lambda: cage_of(project, joint).clashes, 5, partial(_only_layouts, project, joint))


def _clashes(project: api.Project) -> int:
    return sum(len(cage_of(project, joint).clashes) for joint in project.joints)


def measure(building: Building) -> Iterator[Row]:
    for title, project, aim in (("Example", school(), 1), ("Building", api.load(building.six), 5)):
        arranged = api.arrange(project)
        for state, own in (("unarranged", project), ("arranged", arranged)):
            slowest = max(_built(own, joint) for joint in own.joints)
            yield Row(f"{title}: a cage and its clashes, {state}, slowest joint", slowest, "ms", 100)
        slowest = max(
            seconds(partial(arrange_joint, project, joint), 1, partial(_only_layouts, project, joint))
            for joint in project.joints
        )
        note = f"{_clashes(project)} clashes before, {_clashes(arranged)} after"
        yield Row(f"{title}: arranging, slowest joint", slowest, "s", aim, note=note)
