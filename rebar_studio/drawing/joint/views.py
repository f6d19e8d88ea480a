"""Which views a joint has, row by row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rebar_studio.drawing.bar_list.apart import ties_apart
from rebar_studio.drawing.joint.cuts import PLAN_LEVELS
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.elevations import elevation_view
from rebar_studio.drawing.joint.plans import plan_view
from rebar_studio.drawing.section.view import member_view
from rebar_studio.drawing.view import View
from rebar_studio.geometry.layout import Layout
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB
from rebar_studio.model.joint import SIDES
from rebar_studio.text import tr

_Member = tuple[str, Layout, str, str]  # a key, the section as it is placed, a title and a subtitle
_PLAN, _SECTION, _MEMBER = 45 + 56j, 65 + 38j, 100 + 53j  # mm that annotation and caption add to a sparse view


def view_rows(drafting: Drafting) -> Iterator[list[View]]:
    """Plans, sections, columns and beams."""
    yield plan_row(drafting)
    yield from rows_below_plans(drafting)


def rows_below_plans(drafting: Drafting) -> Iterator[list[View]]:
    yield _level([elevation_view(drafting, axis) for axis in (0, 1)])
    for members in (_columns(drafting.cage), _beams(drafting.cage)):
        yield _level([_member(drafting, *member) for member in members])


def plan_row(drafting: Drafting) -> list[View]:
    return _level([plan_view(drafting, level) for level in PLAN_LEVELS])


def least_sizes(drafting: Drafting) -> list[complex]:
    """Of those views, without drawing them."""
    cage, members = drafting.cage, drafting.cage.members
    x, y = (
        members.face(axis, 1) + members.face(axis, -1) + STUB * sum(beam.axis == axis for beam in members.beams)
        for axis in (0, 1)
    )
    height = STUB * len(members.columns) - members.bottom
    bounds = [layout.shape.polygon.bounds for _, layout, _, _ in (*_columns(cage), *_beams(cage))]
    mm = drafting.scale.mm
    return [
        *[complex(x, y) + _PLAN * mm] * len(PLAN_LEVELS),
        *(complex(width, height) + _SECTION * mm for width in (x, y)),
        *(complex(right - left, top - bottom) + _MEMBER * mm for left, bottom, right, top in bounds),
    ]


def _level(row: Sequence[View]) -> list[View]:
    """Views that stand side by side keep one level and one line of captions, so that they can be read across."""
    top, bottom = max(view.extent.high.imag for view in row), min(view.extent.low.imag for view in row)
    return [view.between(bottom, top) for view in row]


def _member(drafting: Drafting, key: str, layout: Layout, title: str, subtitle: str) -> View:
    view = member_view(layout, drafting.labels, key, title, subtitle, drafting.dragged)
    if not (drafting.marks and layout.ties):
        return view
    ties = ties_apart(layout, drafting.scale, drafting.marks)
    left = view.box.high.real + 4 * drafting.scale.mm
    return view.with_items(ties.moved(complex(left - ties.box.low.real, -ties.box.centre.imag)).items)


def _beams(cage: Cage) -> Iterator[_Member]:
    """Each different beam at the column's face."""
    groups: dict[object, list[PlacedBeam]] = {}
    for placed in cage.beams:
        section = placed.beam.section
        steel = tuple((bar.size, round(bar.at.real, 2), round(bar.at.imag, 2)) for bar in placed.layout.bars)
        groups.setdefault((section.name, section.outline, section.spacing, section.ties, steel), []).append(placed)
    for same in groups.values():
        beam, sides = same[0].beam, tuple(SIDES[placed.beam.side] for placed in same)
        looking = tr("looking north") if beam.axis else tr("looking west")
        subtitle = tr("{sides} side, {looking}", sides=sides, looking=looking)
        yield f"beam {beam.side}", same[0].layout, tr("Beam {name}", name=beam.section.name), subtitle


def _columns(cage: Cage) -> Iterator[_Member]:
    """Each column as it stands next to the joint; once, if both are alike."""
    below, above = cage.members.below, cage.members.above
    if below and above and replace(above, id=below.id, name=below.name) == below:
        names = tuple(dict.fromkeys((below.name, above.name)))
        yield "column below", cage.sets[0].layout, tr("Column {name}", name=names), tr("below and above")
        return
    if below:
        yield "column below", cage.sets[0].layout, tr("Column {name}", name=below.name), tr("below")
    if above:
        yield "column above", cage.sets[-1].layout, tr("Column {name}", name=above.name), tr("above")
