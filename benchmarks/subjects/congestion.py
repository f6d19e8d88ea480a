"""A joint's figures and its maps of free space, once its cage and its clashes are known."""

from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.building import Building
from benchmarks.table import Row
from benchmarks.timing import seconds
from rebar_studio import api
from rebar_studio.congestion import figures
from rebar_studio.congestion.chords import chords_of
from rebar_studio.congestion.cuts import Cut, whole
from rebar_studio.congestion.maps import map_of
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.cage import Cage

WORK: dict[str, Callable[[Cage], object]] = {
    "congestion figures": figures.measure,
    "free space in plan through all layers": lambda cage: map_of(cage, 4.5),
    "free space in a vertical cut": lambda cage: map_of(cage, 4.5, Cut(0, 3, 3)),
    "free space sideways through the whole joint": lambda cage: map_of(cage, 4.5, whole(cage.members, 0)),
}


def measure(building: Building) -> Iterator[Row]:
    project = api.load(building.six)
    cages = [cage_of(project, joint) for joint in project.joints]
    for cage in cages:
        figures.measure(cage)  # finds the clashes
    for title, work in WORK.items():
        slowest = max(seconds(partial(work, cage), 3, chords_of.cache_clear) for cage in cages)
        yield Row(f"Building: {title}, slowest joint", 1000 * slowest, "ms")
