"""The fields of one bar or tie that is selected in a joint. A value typed here pins it, as a drag does."""

from collections.abc import Iterator

from rebar_studio.drawing.camera import Camera
from rebar_studio.editing.joint.bars import ends_switched, hook_turned
from rebar_studio.editing.joint.dragging import steel_moved
from rebar_studio.editing.joint.pins import with_pins
from rebar_studio.joints.bars import ROLES, Bar, X, Y, Z
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import end_of, has_end, run_axis, turn_toward
from rebar_studio.model.joint import ANCHORAGES
from rebar_studio.model.notation import parse_number
from rebar_studio.model.project import Project
from rebar_studio.text import number, tr
from rebar_studio.ui.properties.fields import Field, Group, length_field


def cage_groups(project: Project, cage: Cage, name: str) -> list[Group]:
    """None for steel that only its section can change."""
    bar = cage.bar_by_id[name]
    fields = list(_fields(project, cage, bar))
    title = tr("{name} ({detail})", name=bar.id, detail=f"{bar.size.name} {ROLES[bar.role]}")
    return [(title, fields)] if fields else []


def _fields(project: Project, cage: Cage, bar: Bar) -> Iterator[Field]:
    def place(key: str, label: str, axis: int, now: float) -> Field:
        camera, way = Camera(X, Z if axis == 2 else Y), 1j if axis else 1

        def put(value: float) -> Project:
            return project.with_items(steel_moved(cage, camera, {bar.id}, 0, way * (value - now), 0.0, False))

        return length_field(key, f"{label} {'xyz'[axis]}", now, project.sheets.units, put)

    if ties := cage.set_of(bar.id):
        yield place("level", tr("Its set, at"), 2, ties.z)
    elif bar.role.startswith("beam"):
        across = 1 - run_axis(bar)
        yield place("lane", tr("Its lane, at"), across, bar.start[across])
        yield place("level", tr("Its layer, at"), 2, bar.start[2])
    if has_end(bar) or bar.role == "beam-side":
        yield place("end", tr("Its end, at"), run_axis(bar), end_of(bar))
    if has_end(bar):
        yield from _ending_fields(project, cage, bar)


def _ending_fields(project: Project, cage: Cage, bar: Bar) -> Iterator[Field]:
    def turned(text: str) -> Project:
        return project.with_items(with_pins(cage, [hook_turned(cage, bar, parse_number(text))]))

    def switched(_: str) -> Project:
        return project.with_items(ends_switched(cage, {bar.id}))

    choices = {str(key): title for key, title in ANCHORAGES.items()}
    yield Field("ending", tr("Anchorage"), "head" if bar.head else "hook", switched, choices)
    if not bar.head:
        yield Field("turn", tr("Hook turn (°)"), number(turn_toward(bar, bar.frame[2]), 1), turned)
