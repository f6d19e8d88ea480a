"""One sheet for one joint, at the largest scale at which its views and notes fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from rebar_studio.checks.joints import CheckedCage, check_cage
from rebar_studio.drawing.elevations import elevation_view
from rebar_studio.drawing.frame import BLOCK_HEIGHT, BLOCK_WIDTH, Frame, border_of, frame_of
from rebar_studio.drawing.joint_scene import PLAN_LEVELS
from rebar_studio.drawing.notes import note_items
from rebar_studio.drawing.plans import plan_view
from rebar_studio.drawing.primitives import Box, Item, Plain, Polyline, Scale, Text, box_of
from rebar_studio.drawing.section_view import section_view
from rebar_studio.drawing.sketch import View
from rebar_studio.errors import InputError
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import SIDES, Joint, kind_title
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
                    "TITLE": tr("Beam-column joint {mark}: {kind}", mark=joint.mark, kind=kind_title(joint.kind)),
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
    views = []
    for row in _rows(checked, scale):
        # The views of a row keep one level, so that they can be read across.
        high, low = max(view.box.high.imag for view in row), min(view.box.low.imag for view in row)
        for view in row:
            box = Box(complex(view.box.low.real, low), complex(view.box.high.real, high))
            if (place := _first_place(box.size, area, taken, _GAP * mm)) is None:
                return None
            taken.append(place)
            views.append(view.moved(place.low - box.low))
    return _spread(views, taken, area), tuple(notes)


def _lifted(notes: Sequence[Item], corner: complex) -> list[Item]:
    shift = corner - 1j * box_of(notes).low.imag
    return [item.moved(shift) for item in notes]


def _rows(checked: CheckedCage, scale: Scale) -> Iterator[list[View]]:
    cage = checked.cage
    yield [plan_view(cage, level, scale) for level in PLAN_LEVELS]
    yield [elevation_view(checked, axis, scale) for axis in (0, 1)]
    yield from ([view] for view in _column_views(cage, scale))
    groups: dict[object, list[PlacedBeam]] = {}
    for placed in cage.beams:
        section = placed.beam.section
        steel = tuple((bar.size, round(bar.at.real, 2), round(bar.at.imag, 2)) for bar in placed.layout.bars)
        groups.setdefault((section.name, section.outline, section.spacing, section.ties, steel), []).append(placed)
    for same in groups.values():
        sides = tuple(SIDES[placed.beam.side] for placed in same)
        looking = tr("looking north") if same[0].beam.axis else tr("looking west")
        subtitle = tr("{sides} side, {looking}", sides=sides, looking=looking)
        yield [section_view(same[0].layout, scale, tr("Beam {name}", name=same[0].beam.section.name), subtitle)]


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
            inside = place.high.real <= area.high.real and place.low.imag >= area.low.imag
            if inside and not any(place.grown(gap * 0.99).overlaps(box) for box in taken):
                return place
    return None


def _spread(views: Sequence[View], taken: Sequence[Box], area: Box) -> tuple[View, ...]:
    """Opens the gaps evenly, across and then down, as far as the sheet has room."""
    fixed, places = taken[0], list(taken[1:])
    corner = complex(area.low.real, area.high.imag)
    for way in (1, 1j):
        for growth in (0.3, 0.25, 0.2, 0.15, 0.1, 0.06, 0.03):
            shifts = [way * ((box.centre - corner) / way).real * growth for box in places]
            moved = [Box(box.low + shift, box.high + shift) for box, shift in zip(places, shifts, strict=True)]
            if all(box.high.real <= area.high.real and box.low.imag >= area.low.imag and not box.grown(area.size.real / 200).overlaps(fixed) for box in moved):
                places = moved
                break
    return tuple(view.moved(new.low - old.low) for view, old, new in zip(views, taken[1:], places, strict=True))
