"""One sheet for one joint, at the largest scale at which its views and notes fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from rebar_studio.checks.joints import CheckedCage, check_cage
from rebar_studio.drawing.elevations import elevation_view
from rebar_studio.drawing.frame import BLOCK_HEIGHT, BLOCK_WIDTH, Frame, border_of, frame_of
from rebar_studio.drawing.joint_scene import PLAN_LEVELS
from rebar_studio.drawing.notes import note_items, sheet_title
from rebar_studio.drawing.plans import plan_view
from rebar_studio.drawing.primitives import Box, Item, Plain, Polyline, Scale, Text, box_of
from rebar_studio.drawing.section_view import section_view
from rebar_studio.drawing.sketch import View
from rebar_studio.errors import InputError
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import SIDES, Joint
from rebar_studio.model.project import Paper, Project
from rebar_studio.text import msg, tr, using_language

RATIOS = (10, 15, 20, 25, 30, 40)
_MARGIN, _GAP = 6.0, 7.0  # mm: inside the border, and between views


@dataclass(frozen=True, eq=False)
class Sheet:
    """Everything but the frame is in cm at full size, with the paper's lower left corner at the origin."""

    mark: str
    paper: Paper
    scale: Scale
    frame: Frame
    views: tuple[View, ...]
    notes: tuple[Item, ...]

    @property
    def box(self) -> Box:
        return Box(0, self.frame.size * self.scale.mm)

    @property
    def items(self) -> list[Item]:
        return [*(item for view in self.views for item in view.items), *self.notes]

    def frame_items(self) -> Iterator[Plain]:
        """The frame, enlarged to stand round the views."""
        mm = self.scale.mm
        for item in (*self.frame.fixed, *self.frame.fields.values()):
            if isinstance(item, Polyline):
                yield replace(item, points=tuple(point * mm for point in item.points))
            elif isinstance(item, Text):
                yield replace(item, at=item.at * mm, height=item.height * mm)


def sheet_of(project: Project, joint: Joint, number: int = 1, of: int = 1) -> Sheet:
    settings = project.sheets
    try:
        checked = check_cage(members_of(project, joint))
    except InputError as error:
        raise error.at(joint.mark) from None
    with using_language(settings.language):
        for ratio in RATIOS:
            scale = Scale(ratio, settings.units)
            if arranged := _arrange(checked, scale, settings.paper):
                values = {
                    "PROJECT": project.name,
                    "TITLE": sheet_title(joint),
                    "SCALE": f"{scale} ({settings.paper})",
                    "UNITS": settings.units,
                    "CODE": project.basis.code,
                    "DATE": date.today().isoformat(),
                    "NUMBER": f"{number} / {of}",
                }
                return Sheet(joint.mark, settings.paper, scale, frame_of(settings.paper, values), *arranged)
    problem = msg("The views and notes do not fit on {paper} even at 1:40. Choose larger paper", paper=settings.paper)
    raise InputError(problem).at(joint.mark)


def _arrange(checked: CheckedCage, scale: Scale, paper: Paper) -> tuple[tuple[View, ...], tuple[Item, ...]] | None:
    mm, border = scale.mm, border_of(paper)
    area = Box(border.low * mm, border.high * mm).grown(-_MARGIN * mm)
    notes = note_items(checked, scale, BLOCK_WIDTH - _MARGIN)
    corner = complex(border.high.real - BLOCK_WIDTH, border.low.imag + BLOCK_HEIGHT + 4) * mm
    notes = _lifted(notes, corner)
    taken = [Box(complex(corner.real, area.low.imag), complex(area.high.real, box_of(notes).high.imag))]
    if taken[0].high.imag > area.high.imag:
        return None
    rows = list(_rows(checked, scale))
    for breaks in ((1, 2), (1,), ()):  # plans, then sections below, as long as there is room for that
        if places := _pack(rows, breaks, area, taken, _GAP * mm):
            views = [view for row in rows for view in row]
            places = _spread(places, taken[0], area)
            return tuple(
                view.moved(place.low - view.box.low) for view, place in zip(views, places, strict=True)
            ), tuple(notes)
    return None


def _pack(
    rows: Sequence[Sequence[View]], breaks: Sequence[int], area: Box, fixed: Sequence[Box], gap: float
) -> list[Box] | None:
    """The rows numbered in `breaks` start below all that went before."""
    places: list[Box] = []
    for n, row in enumerate(rows):
        if n in breaks:
            area = Box(area.low, complex(area.high.real, min(place.low.imag for place in places) - gap))
        for view in row:
            size = complex(view.box.size.real, max(other.box.size.imag for other in row))
            if (place := _first_place(size, area, [*fixed, *places], gap)) is None:
                return None
            places.append(place)
    return places


def _level(row: Sequence[View]) -> list[View]:
    """Views that stand side by side keep one level and one line of captions, so that they can be read across."""
    return [view.with_caption_down_to(min(other.box.low.imag for other in row)) for view in row]


def _lifted(notes: Sequence[Item], corner: complex) -> list[Item]:
    shift = corner - 1j * box_of(notes).low.imag
    return [item.moved(shift) for item in notes]


def _rows(checked: CheckedCage, scale: Scale) -> Iterator[list[View]]:
    cage = checked.cage
    yield _level([plan_view(cage, level, scale) for level in PLAN_LEVELS])
    yield _level([elevation_view(checked, axis, scale) for axis in (0, 1)])
    yield _level(list(_column_views(cage, scale)))
    yield _level(list(_beam_views(cage, scale)))


def _beam_views(cage: Cage, scale: Scale) -> Iterator[View]:
    """Each different beam at the column's face."""
    groups: dict[object, list[PlacedBeam]] = {}
    for placed in cage.beams:
        section = placed.beam.section
        steel = tuple((bar.size, round(bar.at.real, 2), round(bar.at.imag, 2)) for bar in placed.layout.bars)
        groups.setdefault((section.name, section.outline, section.spacing, section.ties, steel), []).append(placed)
    for same in groups.values():
        sides = tuple(SIDES[placed.beam.side] for placed in same)
        looking = tr("looking north") if same[0].beam.axis else tr("looking west")
        subtitle = tr("{sides} side, {looking}", sides=sides, looking=looking)
        yield section_view(same[0].layout, scale, tr("Beam {name}", name=same[0].beam.section.name), subtitle)


def _column_views(cage: Cage, scale: Scale) -> Iterator[View]:
    """Each column as it stands next to the joint; once, if both are alike."""
    below, above = cage.members.below, cage.members.above
    if below and above and replace(above, id=below.id, name=below.name) == below:
        names = tuple(dict.fromkeys((below.name, above.name)))
        yield section_view(cage.sets[0].layout, scale, tr("Column {name}", name=names), tr("below and above"))
        return
    for section, ties, where in ((below, cage.sets[0], tr("below")), (above, cage.sets[-1], tr("above"))):
        if section:
            yield section_view(ties.layout, scale, tr("Column {name}", name=section.name), where)


def _first_place(size: complex, area: Box, taken: Sequence[Box], gap: float) -> Box | None:
    """The highest free place, and of those the leftmost."""
    for top in sorted({area.high.imag, *(box.low.imag - gap for box in taken)}, reverse=True):
        for left in sorted({area.low.real, *(box.high.real + gap for box in taken)}):
            place = Box(complex(left, top - size.imag), complex(left + size.real, top))
            inside = place.high.real <= area.high.real and area.low.imag <= place.low.imag and top <= area.high.imag
            if inside and not any(place.grown(gap * 0.99).overlaps(box) for box in taken):
                return place
    return None


def _spread(places: list[Box], fixed: Box, area: Box) -> list[Box]:
    """Opens the gaps evenly, across and then down, as far as the sheet has room."""
    corner, kept_clear = complex(area.low.real, area.high.imag), fixed.grown(area.size.real / 200)
    for way in (1, 1j):
        for twentieths in range(10 if way == 1 else 5, 0, -1):
            shifts = [way * ((box.centre - corner) / way).real * twentieths / 20 for box in places]
            moved = [Box(box.low + shift, box.high + shift) for box, shift in zip(places, shifts, strict=True)]
            inside = all(box.high.real <= area.high.real and box.low.imag >= area.low.imag for box in moved)
            if inside and not any(
                it.overlaps(other) for n, it in enumerate(moved) for other in (kept_clear, *moved[:n])
            ):
                places = moved
                break
    return places
