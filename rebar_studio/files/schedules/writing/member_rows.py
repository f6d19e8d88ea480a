"""States a project's members and joints as the cells of schedules, where cells can state them."""

from collections.abc import Sequence
from dataclasses import replace

from rebar_studio.errors import InputError
from rebar_studio.files.schedules.sections import BeamSteel, ColumnSteel, Mixed, beam_section, column_section
from rebar_studio.model.bars import bar_size
from rebar_studio.model.joint import SIDES, Joint
from rebar_studio.model.notation import Bars, Ties, bars_text, parse_mixed_bars
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, BarRing, Perimeter, Row, SideBars, bar_ids

Cells = list[str | float]
COLUMN_HEADINGS: list[Cells] = [
    ["樓層", "柱編號", "X向柱寬", "Y向柱寬", "柱主筋", "", "", "柱箍筋", "", "", "", "構材保護層", "構材樓高"],
    ["", "", "cm", "cm", "主筋", "X向支數", "Y向支數", "圍束區", "非圍束區", "X向繫筋", "Y向繫筋", "cm", "cm"],
]
_STATIONS = ["左端", "中央", "右端"]
BEAM_HEADINGS: list[Cells] = [
    [
        "樓層",
        "編號",
        "RC梁寬",
        "RC梁深",
        "主筋",
        "主筋",
        "",
        "",
        "腰筋",
        "箍筋",
        "",
        "",
        "梁長",
        "支承寬",
        "構材保護層",
    ],
    ["", "", "cm", "cm", "", *_STATIONS, "", *_STATIONS, "cm", "cm", "cm"],
]
JOINT_HEADINGS = ["mark", "level", "column_below", "column_above", *SIDES, "ew_offset", "ns_offset", "anchorage"]
_FACES, _LAYERS = ("上層", "下層"), ("第一排", "第二排", "第三排")


def steel_of(section: Section) -> tuple[object, ...]:
    """All of a section that its rows in a schedule stand for."""
    it = section
    return it.outline, it.covers, it.bars, it.variations, it.ties, it.spacing, it.mid_spacing


def is_as_scheduled(section: Section) -> bool:
    """Whether some row of a schedule gives just this outline and steel."""
    return bool(column_cells(section) if section.member == "column" else _beam_steel(section))


def column_cells(section: Section) -> Cells | None:
    """From the size on. None if reading them would give other steel."""
    outline, group = section.outline, section.bars[0] if section.bars else None
    if not isinstance(outline, Rectangle | Circle) or not isinstance(group, Perimeter | BarRing) or not section.ties:
        return None
    along = (group.along_x, group.along_y) if isinstance(group, Perimeter) else (0, 0)
    x, y = (sum(tie.id.startswith(f"tie-{axis}") for tie in section.ties) for axis in "xy")
    ties, spiral = Ties(section.ties[0].size, section.spacing, 1, section.mid_spacing), section.ties[0].kind == "spiral"
    try:
        steel = ColumnSteel(outline, section.cover, _mixed(section, group), along, ties, (x, y), spiral)
        if steel_of(column_section(steel)) != steel_of(section):
            return None
    except InputError:
        return None
    size: Cells = [f"Φ{outline.diameter:.12g}", "-"] if isinstance(outline, Circle) else [outline.width, outline.depth]
    ends = f"{replace(ties, mid_spacing=None)}{' 螺旋' * spiral}"
    between = str(Ties(section.mid_tie_size or ties.size, ties.mid_spacing)) if ties.mid_spacing else "-"
    faces: Cells = [count or "-" for count in along]
    return [*size, _text(steel.bars), *faces, ends, between, x, y, section.cover, section.height or ""]


def beam_cells(beam: Beam, sections: Sequence[Section]) -> list[Cells] | None:
    """A row for each layer, from the size on. None if reading them would give other steel."""
    steels = [steel for steel in map(_beam_steel, sections) if steel]
    if (
        len(steels) < 3
        or len({(it.outline, it.cover, it.side, s.name) for it, s in zip(steels, sections, strict=True)}) > 1
    ):
        return None
    deepest = max(2, *(len(layers) for it in steels for layers in (it.top, it.bottom)))
    if deepest > len(_LAYERS):
        return None
    rows: list[Cells] = []
    for face, order in enumerate((range(deepest), range(deepest)[::-1])):
        stacks = [(it.top, it.bottom)[face] for it in steels]
        for n in order:
            bars = [_text(stack[n]) if n < len(stack) else "-" for stack in stacks]
            rows.append(["", "", f"{_FACES[face]} {_LAYERS[n]}", *bars, *[""] * 7])
    first = steels[0]
    rows[0][:2] = first.outline.width, first.outline.depth
    side = f"{first.side.count}{first.side.size}EF" if first.side else "-"
    rows[0][6:] = side, *(str(it.stirrups) for it in steels), beam.span or "", beam.support_width or "", first.cover
    return rows


def _beam_steel(section: Section) -> BeamSteel | None:
    if not isinstance(section.outline, Rectangle) or not section.ties:
        return None
    rows = [group for group in section.bars if isinstance(group, Row)]
    side = next((Bars(group.per_face, group.size) for group in section.bars if isinstance(group, SideBars)), None)
    stirrups = Ties(section.ties[0].size, section.spacing, len(section.ties))
    try:
        top, bottom = (tuple(_mixed(section, row) for row in rows if row.face == face) for face in FACES)
        steel = BeamSteel(section.outline, section.cover, top, bottom, stirrups, side)
        return steel if steel_of(beam_section(steel)) == steel_of(section) else None
    except InputError:
        return None


def _mixed(section: Section, group: Perimeter | BarRing | Row) -> Mixed:
    varied = {variation.bar: variation.size for variation in section.variations}
    sizes = [varied.get(name) or group.size for name in bar_ids(group)]
    sizes += [group.size] * (group.extra if isinstance(group, Perimeter) else 0)
    return parse_mixed_bars(bars_text(map(bar_size, sizes)))


def _text(bars: Mixed) -> str:
    return "+".join(map(str, bars))


def joint_cells(project: Project, joint: Joint) -> Cells:
    """A joint list has one offset each way and no drops, so these cells may not be the whole joint."""
    members = [joint.column_below, joint.column_above, *(it and it.section for it in map(joint.beams.get, SIDES))]
    names = [project.section_by_id[it].name if isinstance(it, str) else "" for it in members]
    offsets = [it.offset if it else 0.0 for it in (joint.east or joint.west, joint.north or joint.south)]
    return [joint.mark, joint.level, *names, *offsets, joint.anchorage]
