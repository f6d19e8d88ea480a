"""New sections and joints: blank, from a template, as a copy, or to complete the six required joints."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from rebar_studio.assets import resource
from rebar_studio.editing.section.ties import USUAL_TIE
from rebar_studio.errors import require
from rebar_studio.files.project_file import load_project
from rebar_studio.model import edits
from rebar_studio.model.joint import AXIS, SIGN, Anchorage, Framing, Joint, Position, Side
from rebar_studio.model.outlines import Rectangle, breadth
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import Section
from rebar_studio.model.underlay import Underlay
from rebar_studio.text import Message, msg

TEMPLATE_TITLES = {  # by their names in the file of templates
    "octagon": msg("Column with an octagon"),
    "tee": msg("T beam with a cap tie"),
    "round": msg("Round pier with a spiral"),
    "box": msg("Hollow box pier"),
    "ell": msg("L-shaped column"),
    "corner": msg("Corner joint with a flush beam"),
}


@dataclass(frozen=True)
class Template:
    key: str
    title: Message
    source: Project
    item: Section | Joint


@cache
def templates() -> tuple[Template, ...]:
    found = []
    for key, title, (project, item_id) in (
        ("blank-column", msg("Blank column"), add_blank(Project(), "column")),
        ("blank-beam", msg("Blank beam"), add_blank(Project(), "beam")),
        ("column", msg("Rectangular column"), edits.add_column(Project())),
        ("beam", msg("Beam with end and midspan sections"), edits.add_beam(Project())),
    ):
        found.append(Template(key, title, project, project.section_by_id[item_id]))
    drawn = load_project(resource("templates.rebar"))
    items = {item.mark if isinstance(item, Joint) else item.name: item for item in drawn.items}
    return (*found, *(Template(key, title, drawn, items[key]) for key, title in TEMPLATE_TITLES.items()))


def add_blank(project: Project, member: Literal["column", "beam"]) -> tuple[Project, str]:
    return add_drawn(project, blank_section(member, edits.free_name(project, "C" if member == "column" else "G")))


def blank_section(member: Literal["column", "beam"], name: str) -> Section:
    outline = Rectangle(60.0, 60.0) if member == "column" else Rectangle(40.0, 70.0)
    return Section(id="", name=name, member=member, outline=outline, tie_size=USUAL_TIE)


def add_drawn(project: Project, section: Section, underlay: Underlay | None = None) -> tuple[Project, str]:
    """It gets an id of its own. A beam has this one section all along, unless it is of one station."""
    require(is_free(project, section), msg("The project already has a section {name}", name=section.name))
    kind = section.station or section.member
    name = edits.free_name(project, f"{section.name}-", 2) if project.find(f"{kind}:{section.name}") else section.name
    new = replace(section, id=f"{kind}:{name}")
    beams = [Beam(left=new.id, middle=new.id, right=new.id)] * (kind == "beam")
    project = replace(project, sections=(*project.sections, new), beams=(*project.beams, *beams))
    return project.with_underlay(new.id, underlay), new.id


def is_free(project: Project, section: Section) -> bool:
    """Only the stations of one beam share a name."""
    namesakes = (it for it in project.sections if it.name == section.name)
    return all(it.station and section.station not in (None, it.station) for it in namesakes)


def add_template(project: Project, template: Template) -> tuple[Project, str]:
    item, source = template.item, template.source
    if isinstance(item, Section):
        return _copy(project, source, item, edits.free_name(project, "C" if item.member == "column" else "G"))
    ids = {}
    for name in dict.fromkeys([*item.columns, *(framing.section for framing in item.beams.values())]):
        project, ids[name] = add_template(project, replace(template, item=source.section_by_id[name]))
    beams: dict[str, Any] = {side: replace(it, section=ids[it.section]) for side, it in item.beams.items()}
    below, above = (ids.get(name or "") for name in (item.column_below, item.column_above))
    return _add(project, replace(item, column_below=below, column_above=above, **beams), edits.free_name(project, "J"))


def duplicate(project: Project, item: Section | Joint) -> tuple[Project, str]:
    stem = (item.mark if isinstance(item, Joint) else item.name)[:74]
    name = edits.free_name(project, f"{stem}-", 2)
    return _add(project, item, name) if isinstance(item, Joint) else _copy(project, project, item, name)


def _add(project: Project, joint: Joint, mark: str) -> tuple[Project, str]:
    return replace(project, joints=(*project.joints, replace(joint, id=f"joint:{mark}", mark=mark))), f"joint:{mark}"


def _copy(project: Project, source: Project, section: Section, name: str) -> tuple[Project, str]:
    copies = {
        it.id: replace(it, id=f"{it.station or it.member}:{name}", name=name)
        for it in edits.whole_member(source, section)
    }
    beams = project.beams
    if beam := source.beam_by_section.get(section.id):
        left, middle, right = (copies[own].id for own in beam.sections)
        beams += (replace(beam, left=left, middle=middle, right=right),)
    project = replace(project, sections=(*project.sections, *copies.values()), beams=beams)
    for own, copy in copies.items():
        project = project.with_underlay(copy.id, source.underlay_of(own))
    return project, copies[section.id].id


@dataclass(frozen=True)
class Makings:
    """The sections from which the missing joints are made, by their ids."""

    interior: str
    corner: str
    east_west: str
    north_south: str
    ground: str
    flush: bool = True  # the beams of a corner column, with its outer faces
    anchorage: Anchorage = "hook"


def likely_makings(project: Project, columns: Sequence[str], beams: Sequence[str]) -> Makings:
    """To start from. A foundation alone gets the largest column, and then the last listed, of its position's marks."""
    missing = {level for (level, _), joint in project.required_joints().items() if joint is None}

    def size(name: str) -> tuple[float, float]:
        outline = project.section_by_id[name].outline
        return breadth(outline, 1), breadth(outline, 0)

    def mark(name: str) -> str:
        return project.section_by_id[name].name.rpartition("/")[2]

    def column(position: Position) -> str:
        marks = {mark(name) for joint in project.joints if joint.position == position for name in joint.columns}
        own = [name for name in columns if mark(name) in marks] or columns
        return max(reversed(own), key=size) if missing == {"foundation"} else columns[0]

    return Makings(column("interior"), column("corner"), beams[0], beams[0], max(beams, key=size))


def with_missing_joints(project: Project, makings: Makings) -> tuple[Project, str]:
    """Also gives the first of the new joints."""
    missing, ids = [kind for kind, joint in project.required_joints().items() if joint is None], []
    require(missing, msg("The project has all six required joints"))
    for level, position in missing:
        column = makings.interior if position == "interior" else makings.corner
        sides: tuple[Side, ...] = ("east", "west", "north", "south") if position == "interior" else ("east", "north")
        beams: dict[str, Any] = {}
        for side in sides:
            name = makings.ground if level == "foundation" else (makings.east_west, makings.north_south)[AXIS[side]]
            if whole := project.beam_by_section.get(name):
                name = whole.left if SIGN[side] > 0 else whole.right
            flush, _ = edits.flush_offsets(project.section_by_id[column], project.section_by_id[name], side)
            beams[side] = Framing(name, flush if makings.flush and position == "corner" else 0.0)
        joint = Joint(id="", mark="-", level="floor", column_below=column, column_above=column, **beams)
        joint = edits.with_level(replace(joint, anchorage=makings.anchorage), level)
        project, new = _add(project, joint, edits.free_name(project, "J"))
        ids.append(new)
    return project, ids[0]
