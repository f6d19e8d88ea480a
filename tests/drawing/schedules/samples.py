"""Members that are hard to schedule, and what no page may do."""

from dataclasses import replace

import shapely

from rebar_studio.drawing.paging import room_of
from rebar_studio.drawing.primitives import Polyline, Text, flattened
from rebar_studio.editing.library import add_template, templates
from rebar_studio.model.demands import Splice
from rebar_studio.model.materials import Materials
from rebar_studio.model.office_frame import OfficeFrame
from rebar_studio.model.outlines import Polygon
from rebar_studio.model.project import Project
from rebar_studio.model.section import FaceCover, Section
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.model.steel import Variation
from tests.build import beam, column

STRIP = OfficeFrame(
    name="strip", width=594, height=420, left=20, bottom=10, right=10, top=10, block_width=70, block_height=400
)
SETTINGS = [
    SheetSettings(paper="A0", language="both"),
    SheetSettings(paper="A1", language="zh_TW", text_height=5.0),
    SheetSettings(paper="A2", language="en", units="mm", bar_names="D", frame=STRIP),
    SheetSettings(paper="A2", language="both", text_height=4.0, frame=replace(STRIP, block_width=0, block_height=0)),
    SheetSettings(paper="A3", language="en"),
    SheetSettings(paper="A3", language="zh_TW", text_height=3.5, bar_names="D"),
    SheetSettings(paper="A3", language="both", units="mm"),
]


def label(settings):
    return f"{settings.paper}-{settings.language}-{settings.text_height}"


def awkward():
    """Every template, and members with long names, their own materials, mixed bars and an impossible outline."""
    project = Project()
    for template in templates():
        project, _ = add_template(project, template)
    own = Materials(fc=350.0, fy=5600.0, concrete="sand-lightweight", exposure="outdoors")
    more = (
        column(name="3F/" + "W" * 77, materials=own, end_length=90.0),
        column(name="屋" * 70 + "/C1", splice=Splice(start=100, length=150), face_covers=(FaceCover(0, 7.5),)),
        replace(column(name="3F/C1", bars="20-#8"), mid_tie_size="#3", variations=(Variation("bar.3", size="#10"),)),
        beam(name="3F/" + "梁" * 77, top="4-#8 2-#8", side="2#4EF", cover=5.0),
        beam(name="D:\\Job\\F1 {A} 50%%c\n<b>", station="middle", materials=own),
        Section(id="X", name="3F/X", member="column", outline=Polygon(((0, 0), (60, 60), (60, 0), (0, 80)))),
    )
    return replace(project, sections=(*project.sections, *more))


def items_of(page):
    return list(flattened([*page.notes, *(item for view in page.views for item in view.items)]))


def words(pages):
    return [item.text for page in pages for item in items_of(page) if isinstance(item, Text)]


def row_after(page, heading, n=0):
    """The texts to the right of the nth such heading, and level with it."""
    texts = [item for item in page.notes if isinstance(item, Text)]
    start = [it for it in texts if it.text == heading][n].at
    level = (it for it in texts if abs(it.at.imag - start.imag) < 1e-6 and it.at.real > start.real)
    return [it.text for it in sorted(level, key=lambda it: it.at.real)]


def _shape(item):
    if isinstance(item, Polyline):
        return shapely.LineString([(at.real, at.imag) for at in item.traced])
    if not isinstance(item, Text):
        disc = shapely.Point(item.centre.real, item.centre.imag).buffer(item.radius, 4)
        return disc if item.filled else disc.boundary
    level = shapely.box(*replace(item, angle=0).box.grown(-1e-3).bounds)
    return shapely.affinity.rotate(level, item.angle, (item.at.real, item.at.imag)) if item.angle else level


def faults(page, settings):
    """Text that is too small or meets any other text or line, and whatever lies outside the room."""
    items = items_of(page)
    shapes, (area, block) = [_shape(item) for item in items], room_of(settings, page.scale)
    room = shapely.box(*area.grown(1e-4).bounds) - shapely.box(*block.bounds)
    found = [("outside", item) for item, held in zip(items, shapely.covers(room, shapes), strict=True) if not held]
    texts = [n for n, item in enumerate(items) if isinstance(item, Text)]
    found += [("small", items[n]) for n in texts if items[n].height < settings.text_height * page.scale.paper - 1e-9]
    met = shapely.STRtree(shapes).query([shapes[n] for n in texts], "intersects").T
    return found + [(items[texts[n]], items[other]) for n, other in met if texts[n] != other]
