"""The pictures of an entry. They are the views of the drawings, in cm and at the size that the page has room for."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from rebar_studio.checks.joints import check_cage
from rebar_studio.drawing.annotating.own import section_scale
from rebar_studio.drawing.charts.interaction import chart_svg
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.views import view_rows
from rebar_studio.drawing.layers import TITLE
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.primitives import Text, box_of, flattened
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.section.view import section_view
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import lay_out
from rebar_studio.joints.members import STUB, members_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import RATIOS
from rebar_studio.report.content import TALLEST_PICTURE, WIDTH, Block, Drawing, Picture, Pictures, cell
from rebar_studio.text import Language, language, tr

_REDUCTION = 0.62  # lettering made for an A1 sheet comes out at about 6 pt
_JOINT_SIZE = 85.0  # mm before that reduction, so that two views with their dimensions stand side by side
_HALF = WIDTH / 2 - 2


def picture_blocks(project: Project, item: Section | Joint) -> list[Block]:
    """What cannot be drawn is replaced by the reason."""
    pictures, problem = list[Picture](), None
    try:
        for picture in _joint(project, item) if isinstance(item, Joint) else _section(project, item):
            pictures.append(picture)  # those before a failure are kept
    except InputError as error:
        problem = tr("Not drawn: {cause}", cause=error)
    return [*([Pictures(pictures)] if pictures else []), *cell(problem, style="strong")]


def _joint(project: Project, joint: Joint) -> Iterator[Picture]:
    members = members_of(project, joint)
    size = max(members.face(axis, 1) + members.face(axis, -1) for axis in (0, 1)) + 2 * STUB
    ratio = next((ratio for ratio in RATIOS if size * 10 / ratio <= _JOINT_SIZE), RATIOS[-1])
    for row in view_rows(Drafting(check_cage(members), Scale(ratio, "cm"))):
        yield from map(_picture, row)


def _section(project: Project, section: Section) -> Iterator[Picture]:
    yield _steel(replace(section.anonymous(), annotations=section.annotations), language())
    if section.factored_loads:
        svg = chart_svg(lay_out(section), project.basis)
        width, height = map(float, re.findall(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg)[0])
        yield Picture(svg, complex(1, height / width) * 0.95 * WIDTH, tr("P-M curve, with the factored loads"))


@lru_cache(maxsize=256)
def _steel(section: Section, _: Language) -> Picture:
    """Beams of different spans have entries of their own, but often the same steel."""
    return _picture(section_view(lay_out(section), section_scale(section, "cm"), tr("Section")))


def _picture(view: View) -> Picture:
    """One that is a little too wide for half a page is reduced further."""
    items, mm = list(flattened(view.drawing)), view.scale.mm
    box = box_of(items).grown(mm)
    size = box.size / mm * _REDUCTION
    room = _HALF if size.real < 1.15 * _HALF else WIDTH
    return Picture(
        Drawing(items, box, mm), size * min(1, room / size.real, TALLEST_PICTURE / size.imag), _caption(view)
    )


def _caption(view: View) -> str:
    """Without the scale, which no longer holds."""
    lines = (item.text for item in view.caption if isinstance(item, Text) and item.layer != TITLE)
    subtitle = " ".join(" ".join(lines).removesuffix(str(view.scale)).split())
    return one_line(tr("{name} ({detail})", name=view.title, detail=subtitle) if subtitle else view.title)
