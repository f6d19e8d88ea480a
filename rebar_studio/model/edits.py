"""Edits that touch more than one thing. Each gives a new project or section."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import count

from rebar_studio.errors import InputError, require
from rebar_studio.model.forms import BeamForm, ColumnForm
from rebar_studio.model.joint import AXIS, Framing, Joint, Level, Side
from rebar_studio.model.notation import Bars, Ties
from rebar_studio.model.outlines import Outline, Rectangle, breadth, extent, web_extent
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import STATIONS, Section
from rebar_studio.model.steel import perimeter_count
from rebar_studio.text import msg


def whole_member(project: Project, section: Section) -> list[Section]:
    """A column's section, or all three of a beam's."""
    beam = project.beam_by_section.get(section.id)
    return [project.section_by_id[name] for name in dict.fromkeys(beam.sections)] if beam else [section]


def with_member(project: Project, section: Section, change: Callable[[Section], Section]) -> Project:
    return project.with_items(*map(change, whole_member(project, section)))


def with_faces(form: ColumnForm, along_x: int, along_y: int) -> ColumnForm:
    """The total follows the faces. Crossties that would have no bar to hold are dropped."""
    return replace(
        form,
        bars=Bars(perimeter_count(along_x, along_y) + form.extra, form.bars.size),
        along_x=along_x,
        along_y=along_y,
        crossties_x=max(0, min(form.crossties_x, along_y - 2)),
        crossties_y=max(0, min(form.crossties_y, along_x - 2)),
    )


def bars_on_faces(outline: Outline, count: int) -> tuple[int, int]:
    """A count is shared between a rectangle's faces in proportion to their lengths."""
    require(count >= 4 and count % 2 == 0, msg("A rectangle takes an even number of bars, 4 or more"))
    width, depth, bays = breadth(outline, 0), breadth(outline, 1), count // 2
    across = min(max(round(bays * width / (width + depth)), 1), bays - 1)
    return across + 1, bays - across + 1


def with_perimeter(form: ColumnForm, section: Section, bars: Bars) -> ColumnForm:
    if bars.count != perimeter_count(form.along_x, form.along_y):
        form = with_faces(form, *bars_on_faces(section.outline, bars.count))
    return replace(form, bars=Bars(form.bars.count, bars.size))


def with_columns(joint: Joint, below: str | None, above: str | None) -> Joint:
    """The level follows from which columns there are."""
    require(below or above, msg("A joint needs a column"))
    level: Level = "floor" if below and above else "roof" if below else "foundation"
    return replace(joint, column_below=below, column_above=above, level=level)


def with_level(joint: Joint, level: Level) -> Joint:
    """A column that the level needs is the same as the one that the joint has."""
    own = joint.columns[0]
    below, above = joint.column_below or own, joint.column_above or own
    return with_columns(joint, None if level == "foundation" else below, None if level == "roof" else above)


def flush_offsets(column: Section, beam: Section, side: Side) -> tuple[float, float]:
    """Of a beam that is flush with the column's south or west face, and with its north or east face."""
    (low, high), (left, right) = extent(column.at_joint().outline, 1 - AXIS[side]), web_extent(beam.outline)
    return low + (right - left) / 2, high - (right - left) / 2


def add_column(project: Project) -> tuple[Project, str]:
    name = free_name(project, "C")
    blank = Section(id=f"column:{name}", name=name, member="column", outline=Rectangle(70.0, 70.0))
    column = ColumnForm(Bars(16, "#8"), 5, 5, Ties("#4", 10.0, 1, 15.0), 3, 3).applied_to(blank)
    return replace(project, sections=(*project.sections, column)), column.id


def add_beam(project: Project) -> tuple[Project, str]:
    name = free_name(project, "G")
    left, middle, right = (
        BeamForm((Bars(4, "#8"),), (Bars(4, "#8"),), Ties("#4", 15.0 if station == "middle" else 10.0, 2)).applied_to(
            Section(id=f"{station}:{name}", name=name, member="beam", station=station, outline=Rectangle(50.0, 70.0))
        )
        for station in STATIONS
    )
    beam = Beam(left=left.id, middle=middle.id, right=right.id)
    return replace(project, sections=(*project.sections, left, middle, right), beams=(*project.beams, beam)), left.id


def add_joint(project: Project, section_id: str = "") -> tuple[Project, str]:
    """An interior floor joint with this section, and else the first column and beam, which are made if need be."""
    if all(section.member != "column" for section in project.sections):
        project, _ = add_column(project)
    if not project.beams:
        project, _ = add_beam(project)
    columns, mark = [s.id for s in project.sections if s.member == "column"], free_name(project, "J")
    column = section_id if section_id in columns else columns[0]
    beam = project.beam_by_section.get(section_id, project.beams[0])
    left, right = Framing(beam.left), Framing(beam.right)
    joint = Joint(
        id=f"joint:{mark}",
        mark=mark,
        level="floor",
        column_below=column,
        column_above=column,
        east=left,
        west=right,
        north=left,
        south=right,
    )
    return replace(project, joints=(*project.joints, joint)), joint.id


def without(project: Project, item: Section | Joint) -> Project:
    """Refuses to take a member away from a joint that uses it."""
    ids = {item.id} if isinstance(item, Joint) else {section.id for section in whole_member(project, item)}
    accepted = tuple(it for it in project.accepted if it.item not in ids)
    project = replace(project, accepted=accepted, labels=tuple(it for it in project.labels if it.item not in ids))
    if isinstance(item, Joint):
        joints = tuple(joint for joint in project.joints if joint.id != item.id)
        return replace(project, joints=joints, chosen=tuple(name for name in project.chosen if name != item.id))
    if users := tuple(joint.mark for joint in project.joints if ids & set(sections_of(joint))):
        raise InputError(msg("{name} is used by these joints: {marks}", name=item.name, marks=users[:12]))
    sections = tuple(section for section in project.sections if section.id not in ids)
    beams = tuple(beam for beam in project.beams if beam.left not in ids)
    underlays = tuple(it for it in project.underlays if it.section not in ids)
    return replace(project, sections=sections, beams=beams, underlays=underlays)


def sections_of(joint: Joint) -> Iterable[str]:
    return [*joint.columns, *(framing.section for framing in joint.beams.values())]


def free_name(project: Project, letter: str, first: int = 1) -> str:
    """Ids outlive renaming, so a name is free only if no id was made from it either."""
    taken = (
        {item.id.partition(":")[2] for item in project.items}
        | {s.name for s in project.sections}
        | {j.mark for j in project.joints}
    )
    return next(name for n in count(first) if (name := f"{letter}{n}") not in taken)
