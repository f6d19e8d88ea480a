"""The canvas, with a tab for each way of looking at a joint's sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QTabBar, QVBoxLayout, QWidget

from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.primitives import Box, Item
from rebar_studio.drawing.sheet import Sheet
from rebar_studio.drawing.sketch import View
from rebar_studio.errors import InputError
from rebar_studio.text import msg, number, tr
from rebar_studio.ui.canvas import Canvas
from rebar_studio.ui.highlight import Highlight
from rebar_studio.ui.painting import Plot
from rebar_studio.ui.reviewer import Drawn

_TABS = (
    msg("Top steel"),
    msg("Mid-joint"),
    msg("Bottom steel"),
    msg("Section A-A"),
    msg("Section B-B"),
    msg("Members"),
    msg("Whole sheet"),
)
_FIRST_TAB = 3


@dataclass(frozen=True)
class _Page:
    views: Sequence[View]
    extra: Sequence[Item] = ()
    paper: Box | None = None


class Viewer(QWidget):
    pointed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.canvas, self.tabs = Canvas(), QTabBar()
        self.tabs.setExpanding(False)
        self.tabs.setDocumentMode(True)
        for title in _TABS:
            self.tabs.addTab(str(title))
        self.tabs.setCurrentIndex(_FIRST_TAB)
        self.tabs.currentChanged.connect(lambda: self._turn(keep_view=False))
        self.canvas.pointed.connect(self._point)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.tabs)
        layout.addWidget(self.canvas, 1)
        self._pages: list[_Page] = []
        self._finding: Finding | None = None
        self._plotted = ""  # the id of the item whose plot the canvas holds

    @property
    def views(self) -> Sequence[View]:
        return self._page().views if self._pages else ()

    def show_text(self, text: str) -> None:
        self._pages, self._plotted = [], ""
        self.tabs.hide()
        self.canvas.show_message(text)

    def wait_for(self, item_id: str, is_joint: bool) -> None:
        self._pages = []
        self.tabs.setVisible(is_joint)
        self.canvas.show_message(tr("Drawing…"), keep_plot=item_id == self._plotted)

    def show_drawing(self, item_id: str, drawn: Drawn) -> None:
        if isinstance(drawn, InputError):
            self.show_text(str(drawn))
            return
        self._pages = _pages(drawn) if isinstance(drawn, tuple) else [_Page([drawn])]
        self.tabs.setVisible(isinstance(drawn, tuple))
        same, self._plotted = item_id == self._plotted, item_id
        self._turn(keep_view=same)

    def show_finding(self, finding: Finding | None) -> None:
        """Turns to the page that shows most of its bars, unless this one does."""
        self._finding = finding
        if finding and len(self._pages) > 1:
            counts = [_showing(page, finding) for page in self._pages]
            if counts[self.tabs.currentIndex()] < max(counts[:-1]):
                with QSignalBlocker(self.tabs):
                    self.tabs.setCurrentIndex(counts.index(max(counts[:-1])))
                self._turn(keep_view=False)
        self._highlight()

    def _page(self) -> _Page:
        return self._pages[self.tabs.currentIndex() if len(self._pages) > 1 else 0]

    def _turn(self, *, keep_view: bool) -> None:
        if self._pages:
            page = self._page()
            items = [*(item for view in page.views for item in view.items), *page.extra]
            box = page.paper or Box.around(corner for view in page.views for corner in view.box.corners)
            self.canvas.show_plot(Plot(items, page.views[0].scale.mm), box, keep_view=keep_view)
            self._highlight()

    def _highlight(self) -> None:
        self.canvas.set_highlight(Highlight(self._finding, self.views) if self._finding else None)

    def _point(self, at: complex) -> None:
        view = next((view for view in self.views if view.box.overlaps(Box(at, at).grown(1e-3))), None)
        local = at - view.origin if view else 0
        self.pointed.emit(f"{number(local.real, 1)}, {number(local.imag, 1)} cm" if view else "")


def _showing(page: _Page, finding: Finding) -> int:
    """A bar that is seen along its length counts for more than one that is only cut."""
    shapes = [[view.shapes[name] for view in page.views if name in view.shapes] for name in finding.bars]
    return sum(2 + any(shape.area > 30 for shape in own) for own in shapes if own)


def _pages(sheets: Sequence[Sheet]) -> list[_Page]:
    views, extra, members, x = list[View](), list[Item](), list[View](), 0.0
    step = sheets[0].box.size.real * 1.03
    for n, sheet in enumerate(sheets):
        views += [view.moved(n * step) for view in sheet.views]
        extra += [item.moved(n * step) for item in (*sheet.notes, *sheet.frame_items())]
    for view in (view for view in views if not view.of_joint):
        members.append(view.moved(x - view.box.low))
        x += view.box.size.real + 8 * view.scale.mm
    whole = _Page(views, extra, Box(0, sheets[-1].box.high + (len(sheets) - 1) * step))
    return [*(_Page([view]) for view in views if view.of_joint), _Page(members), whole]
