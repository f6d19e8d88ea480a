"""The viewer, in which a callout can be dragged to where it should stay."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QMenu

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.view import View
from rebar_studio.editing.labels import with_label, without_labels
from rebar_studio.model.project import Project
from rebar_studio.plotting.figure import point
from rebar_studio.text import tr
from rebar_studio.ui.theme import accent, faded
from rebar_studio.ui.viewing.shapes import thin
from rebar_studio.ui.viewing.viewer import Viewer

_FARTHEST = 150.0  # mm on paper beyond its view


@dataclass
class _Held:
    view: View
    key: str
    pixel: QPointF  # where it was taken
    grip: complex  # from its corner to that point
    corner: complex | None = None  # in the view's own coordinates, once it has moved


class LabelViewer(Viewer):
    edited = Signal(object)  # Project

    def __init__(self) -> None:
        super().__init__()
        self.project = Project()
        self._held: _Held | None = None

    def callout_at(self, at: complex) -> tuple[View, str] | None:
        spot = Box(at, at).grown(1e-3)
        views = (view for view in self.views if view.box.overlaps(spot))
        found = ((it, key) for it in views for key, own in it.callouts.items() if own.box.overlaps(_in(it, spot)))
        return next(found, None)

    def let_go(self) -> None:
        self._held = None
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = self.at(event.position())
        if event.button() == Qt.MouseButton.LeftButton and (found := self.callout_at(at)):
            view, key = found
            self._held = _Held(view, key, event.position(), at - view.origin - view.callouts[key].box.low)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, held = self.at(event.position()), self._held
        if held and (
            held.corner is not None
            or (event.position() - held.pixel).manhattanLength() >= QApplication.startDragDistance()
        ):
            left, bottom, right, top = _in(held.view, held.view.extent).grown(_FARTHEST * held.view.scale.mm).bounds
            corner = at - held.view.origin - held.grip
            held.corner = complex(min(max(corner.real, left), right), min(max(corner.imag, bottom), top))
            self.update()
        elif not event.buttons():
            over = self.callout_at(at) is not None
            self.setCursor(Qt.CursorShape.SizeAllCursor if over else Qt.CursorShape.ArrowCursor)
            self.setToolTip(tr("Drag the label to move it. Right-click to put it back.") if over else "")
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held = self._held
        self.let_go()
        super().mouseReleaseEvent(event)
        if held and held.corner is not None and held.view in self.views:
            self.edited.emit(with_label(self.project, self.item_id, held.view.key, held.key, held.corner))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not self.views:
            return
        found, project, menu = self.callout_at(self.at(QPointF(event.pos()))), self.project, QMenu(self)
        one = with_label(project, self.item_id, found[0].key, found[1], None) if found else project
        every = without_labels(project, self.item_id)
        for text, edited in ((tr("Put this label back"), one), (tr("Put all labels back"), every)):
            action = menu.addAction(text, partial(self.edited.emit, edited))
            action.setEnabled(edited.labels != project.labels)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(event.globalPos())

    def paint_front(self, painter: QPainter) -> None:
        if (held := self._held) and held.corner is not None:
            spot, low = held.view.callouts[held.key], held.view.origin + held.corner
            target, ends = held.view.origin + spot.target, (low, low + spot.box.size.real)
            painter.setPen(thin(accent(), 1.5))
            painter.setBrush(faded(accent(), 0.2))
            painter.drawRect(QRectF(point(low), point(low + spot.box.size)))
            painter.drawLine(point(target), point(min(ends, key=lambda end: abs(end - target))))
        super().paint_front(painter)


def _in(view: View, box: Box) -> Box:
    return Box(box.low - view.origin, box.high - view.origin)
