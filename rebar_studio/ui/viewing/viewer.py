"""Shows the views of a joint's sheet, or a section's drawing, as they are exported."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtGui import QPainter, QPainterPath

from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Item
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.text import msg, tr
from rebar_studio.ui.reviewer import Drawn
from rebar_studio.ui.theme import accent, faded
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.highlight import Highlight
from rebar_studio.ui.viewing.painting import Plot
from rebar_studio.ui.viewing.shapes import region, thin

if TYPE_CHECKING:
    from rebar_studio.drawing.paging import Sheet

TABS = (
    msg("Top steel"),
    msg("Mid-joint"),
    msg("Bottom steel"),
    msg("A-A"),
    msg("B-B"),
    msg("Members"),
    msg("Whole sheet"),
)


@dataclass(frozen=True)
class _Page:
    views: Sequence[View]
    extra: Sequence[Item] = ()
    paper: Box | None = None


class Viewer(Canvas):
    def __init__(self) -> None:
        super().__init__()
        self._pages: list[_Page] = []
        self._index = 0
        self._finding: Finding | None = None
        self._selection = frozenset[str]()
        self.selected: list[QPainterPath] = []  # the shapes of those bars on this page
        self.item_id = ""  # the id of the item whose plot the canvas holds

    @property
    def views(self) -> Sequence[View]:
        return self._page().views if self._pages else ()

    def show_text(self, text: str) -> None:
        self._pages, self.item_id = [], ""
        self.show_message(text)

    def wait_for(self, item_id: str) -> None:
        self._pages = []
        self.show_message(tr("Drawing…"), keep_plot=item_id == self.item_id)

    def show_drawing(self, item_id: str, drawn: Drawn) -> None:
        if isinstance(drawn, InputError):
            self.show_text(str(drawn))
            return
        self._pages = _pages(drawn) if isinstance(drawn, tuple) else [_Page([drawn])]
        same, self.item_id = item_id == self.item_id, item_id
        self.turn_to(self._index, keep_view=same)

    def best_page(self, finding: Finding) -> int:
        """The one that shows most of its bars, unless this one does."""
        counts = [_showing(page, finding) for page in self._pages]
        better = len(counts) > 1 and counts[self._index] < max(counts[:-1])
        return counts.index(max(counts[:-1])) if better else self._index

    def show_finding(self, finding: Finding | None) -> None:
        self._finding = finding
        self.set_highlight(Highlight.on_views(finding, self.views) if finding else None)

    def select(self, names: frozenset[str]) -> None:
        self._selection = names
        self.selected = [
            region(view.shapes[it], view.origin) for view in self.views for it in names & view.shapes.keys()
        ]
        self.update()

    def paint_front(self, painter: QPainter) -> None:
        painter.setPen(thin(accent(), 2.0))
        painter.setBrush(faded(accent(), 0.3))
        for path in self.selected:
            painter.drawPath(path)
        super().paint_front(painter)

    def _page(self) -> _Page:
        return self._pages[self._index if len(self._pages) > 1 else 0]

    def turn_to(self, index: int, *, keep_view: bool = False) -> None:
        self._index = index
        if self._pages:
            page = self._page()
            items = [*(item for view in page.views for item in view.items), *page.extra]
            box = page.paper or Box.around(corner for view in page.views for corner in view.box.corners)
            self.show_plot(Plot(items, page.views[0].scale.paper), box, keep_view=keep_view)
            self.show_finding(self._finding)
            self.select(self._selection)

    def local(self, at: complex) -> complex | None:
        """A point in the coordinates of the view that it lies in."""
        view = next((view for view in self.views if view.box.overlaps(Box(at, at).grown(1e-3))), None)
        return at - view.origin if view else None


def _showing(page: _Page, finding: Finding) -> int:
    """A bar that is seen along its length counts for more than one that is only cut."""
    shapes = [[view.shapes[name] for view in page.views if name in view.shapes] for name in finding.bars]
    return sum(2 + any(shape.area > 30 for shape in own) for own in shapes if own)


def _pages(sheets: "Sequence[Sheet]") -> list[_Page]:
    views, extra, members, x = list[View](), list[Item](), list[View](), 0.0
    step = sheets[0].box.size.real * 1.03
    for n, sheet in enumerate(sheets):
        views += [view.moved(n * step) for view in sheet.views]
        extra += [item.moved(n * step) for item in (*sheet.notes, *sheet.frame_items())]
    for view in (view for view in views if not view.of_joint):
        members.append(view.moved(x - view.box.low))
        x += view.box.size.real + 8 * view.scale.mm
    whole = _Page(views, extra, Box(0, sheets[-1].box.high + (len(sheets) - 1) * step))
    return [*(_Page([view]) for view in views if view.of_joint and view.key != "isometric"), _Page(members), whole]
