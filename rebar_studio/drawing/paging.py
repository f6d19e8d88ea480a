"""A sheet, the room that it offers, and its frame round a page of content."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.border import Frame, drawing_area, frame_of, title_block
from rebar_studio.drawing.primitives import Item, Plain, enlarged
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.view import View
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import Paper, SheetSettings

MARGIN, GAP = 6.0, 7.0  # mm: inside the border, and between views


@dataclass(frozen=True, eq=False)
class Page:
    """What lies within one frame, in cm at full size, with the paper's lower left corner at the origin."""

    mark: str  # short, for the names of layouts and files
    title: str
    scale: Scale
    views: Sequence[View]
    notes: Sequence[Item]  # with the tables
    item: str = ""  # the id of the joint that it shows
    to_scale: bool = True  # False for a page of text alone

    @property
    def scale_text(self) -> str:
        return str(self.scale) if self.to_scale else "-"


@dataclass(frozen=True, eq=False)
class Sheet:
    page: Page
    settings: SheetSettings
    frame: Frame  # in mm on paper
    number: str

    @property
    def mark(self) -> str:
        return self.page.mark

    @property
    def paper(self) -> Paper:
        return self.settings.paper

    @property
    def scale(self) -> Scale:
        return self.page.scale

    @property
    def views(self) -> Sequence[View]:
        return self.page.views

    @property
    def notes(self) -> Sequence[Item]:
        return self.page.notes

    @property
    def box(self) -> Box:
        return Box(0, self.frame.size * self.scale.paper)

    @property
    def items(self) -> list[Item]:
        return [*(item for view in self.views for item in view.items), *self.notes]

    def frame_items(self) -> Iterator[Plain]:
        """The frame, enlarged to stand round the views."""
        return (enlarged(item, self.scale.paper) for item in (*self.frame.fixed, *self.frame.fields.values()))


def room_of(settings: SheetSettings, scale: Scale) -> tuple[Box, Box]:
    """The area that a page may fill, and the title block, which may take a part of it."""
    area, block = (
        Box(box.low * scale.paper, box.high * scale.paper) for box in (drawing_area(settings), title_block(settings))
    )
    return area.grown(-MARGIN * scale.paper), block


def framed(project: Project, page: Page, count: int, of: int) -> Sheet:
    """Call it in the language of the sheets."""
    settings, number = project.sheets, f"{project.sheets.title.prefix}{count}"
    values = {
        "PROJECT": project.name,
        "TITLE": page.title,
        "SCALE": f"{page.scale_text} ({settings.paper})",
        "UNITS": settings.units,
        "CODE": project.basis.code,
        "DATE": settings.title.date or date.today().isoformat(),
        "NUMBER": f"{number} / {of}",
    }
    return Sheet(page, settings, frame_of(settings, values), number)
