"""A canvas whose left button works a bench's tools."""

import math
from collections.abc import Sequence
from typing import Literal

from PySide6.QtCore import QEvent, QLineF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter

from rebar_studio.checks.finding import Finding
from rebar_studio.editing.snaps import grid_step
from rebar_studio.errors import InputErrorAt
from rebar_studio.text import tr
from rebar_studio.tools.bench import Bench
from rebar_studio.ui.editor.marks import Line, Marks
from rebar_studio.ui.theme import accent, faded, status_colour
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.viewing.painting import Plot
from rebar_studio.ui.viewing.shapes import thin

REACH = 10.0  # pixels, of snaps and picks
Overlay = Literal["gaps", "legs", "held", "core", "classes"]
_LEFT = Qt.MouseButton.LeftButton


class EditCanvas(Canvas):
    acted = Signal()  # the bench has had an event
    pans = Qt.MouseButton.MiddleButton

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self._bench = bench
        self.findings: Sequence[Finding] | None = None  # all those of the item, once it is checked
        self.overlays: set[Overlay] = set()
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)

    @property
    def has_pointer(self) -> bool:
        """Whether the bench's points are those of this canvas."""
        return True

    def takes_pointer(self) -> bool:
        return not self.message

    def _removing(self, event: QMouseEvent) -> bool:
        return bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == _LEFT and self.takes_pointer():
            self._bench.press(self.at(event.position()), REACH / self.zoom, removing=self._removing(event))
            self.acted.emit()
        elif event.button() == Qt.MouseButton.RightButton and self.takes_pointer():
            self._bench.hover(self.at(event.position()), REACH / self.zoom)  # the menu is for what lies here

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if not event.buttons() & self.pans and self.takes_pointer():
            self._bench.hover(self.at(event.position()), REACH / self.zoom)
            self.acted.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.setCursor(Qt.CursorShape.CrossCursor)
        if event.button() == _LEFT and self.takes_pointer():
            self._bench.release(self.at(event.position()), REACH / self.zoom, removing=self._removing(event))
            self.acted.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Two quick clicks of the left button are two clicks."""
        if event.button() == _LEFT:
            self.mousePressEvent(event)
        else:
            super().mouseDoubleClickEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._bench.under = self._bench.warning = None
        self.update()

    def paint_front(self, painter: QPainter) -> None:
        """A highlight would stay behind where the steel was."""
        if self._bench.preview is None:
            super().paint_front(painter)

    def paint_grid(self, painter: QPainter) -> None:
        if self._bench.habits.aids.grid:
            step, (left, bottom, right, top) = grid_step(REACH / self.zoom), self.seen.bounds
            painter.setPen(thin(faded(status_colour("not checked"), 0.8)))
            xs, ys = (range(math.ceil(a / step), math.floor(b / step) + 1) for a, b in ((left, right), (bottom, top)))
            if len(xs) < 1000:
                painter.drawLines([QLineF(x * step, bottom, x * step, top) for x in xs])
                painter.drawLines([QLineF(left, y * step, right, y * step) for y in ys])

    def paint_guides(self, painter: QPainter, mm: float) -> None:
        if self.has_pointer and self._bench.guides:
            Plot(self._bench.guides, mm).paint(painter, self.seen, tint=accent())

    def paint_tool(self, painter: QPainter, marks: Marks) -> None:
        """The selection window, the rubber band, the snap, and what is wrong."""
        bench = self._bench
        if not self.has_pointer:
            return
        if bench.corner is not None:
            crossing = bench.pointer.real < bench.corner.real
            colour = QColor("#2da44e" if crossing else "#1f6feb")
            painter.setPen(thin(colour, 1.0, Qt.PenStyle.DashLine if crossing else Qt.PenStyle.SolidLine))
            colour.setAlpha(40)
            painter.setBrush(colour)
            painter.drawRect(QRectF(marks.pixel(bench.corner), marks.pixel(bench.pointer)).normalized())
        if bench.ask and bench.ask.base is not None:
            painter.setPen(thin(accent(), 1.0, Qt.PenStyle.DashLine))
            painter.drawLine(marks.pixel(bench.ask.base), marks.pixel(bench.snap.at))
        if bench.snap.kind and bench.ask and bench.ask.point:
            marks.snap(bench.snap.at, bench.snap.kind)
        for error in filter(None, [bench.problem or bench.warning]):
            if isinstance(error, InputErrorAt):
                marks.bubble(error.point, str(error))
            elif error is not bench.mistyped:  # which the command line says
                marks.bubble(bench.pointer, str(error))


def open_failures(findings: Sequence[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.status == "fail" and not finding.accepted]


def verdict(findings: Sequence[Finding], most: int = 3) -> list[Line]:
    """The first few failures that are not accepted; with none, how many are."""
    failures = open_failures(findings)
    if not failures and (accepted := sum(finding.status == "fail" for finding in findings)):
        return [("accepted", tr("Accepted failures: {count}", count=accepted))]
    texts = [str(finding) for finding in failures[:most]]
    if len(failures) > most:
        texts[-1] += "  " + tr("… and {count} more", count=len(failures) - most)
    return [("fail", text) for text in texts]
