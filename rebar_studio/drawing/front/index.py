"""The index of a drawing set."""

from collections.abc import Sequence

from rebar_studio.drawing.front.flow import Flow
from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.paging import Page
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.ruling import PADDING
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr

_LONGEST_NUMBER = "00000-000"  # after the office's prefix
_SCALE_WIDTH = 24.0  # mm


def index_pages(project: Project, entries: Sequence[tuple[str, str, str]]) -> list[Page]:
    """Each entry is a sheet's number, title and scale. The numbers have no bearing on the count of pages."""
    flow, title = Flow(project.sheets, Scale.of(project.sheets, 10)), msg("Index of sheets")
    numbers = text_width(project.sheets.title.prefix + _LONGEST_NUMBER, NOTE) + 4 * PADDING
    heading, rows = flow.heading(str(title)), [(tr("Sheet"), tr("Title"), tr("Scale")), *entries]
    widths = numbers, flow.width - numbers - _SCALE_WIDTH, _SCALE_WIDTH
    parts = flow.table(rows, widths, above=2 * heading.depth)
    return flow.pages("INDEX", title, [it for part in parts for it in (heading, part)], to_scale=False)
