"""Paints a cage's strokes at true thickness, quickly enough to follow a drag."""

from collections.abc import Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from rebar_studio.drawing import layers
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import Stroke, concrete_seen, is_plan
from rebar_studio.joints.bars import Role
from rebar_studio.joints.members import Members
from rebar_studio.ui.theme import faded, ink
from rebar_studio.ui.viewing.shapes import region, thin

_NEAR_IN_PLAN, _NEAR_IN_SECTION = 16.0, 30.0  # cm behind the cut; farther steel is pale, unless it is tinted


@lru_cache(maxsize=4096)
def _line(stroke: Stroke) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in stroke.points.tolist()])


def paint_concrete(painter: QPainter, members: Members, camera: Camera) -> None:
    whole, *within = concrete_seen(members, camera)
    painter.setPen(thin(ink(layers.CONCRETE), 1.4))
    painter.setBrush(faded(ink(layers.BEYOND), 0.9))
    painter.drawPath(region(whole))
    painter.setPen(thin(ink(layers.BEYOND), 1.0, Qt.PenStyle.DashLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for shape in within:
        painter.drawPath(region(shape))


def paint_strokes(painter: QPainter, seen: Iterable[Stroke], camera: Camera, tint: QColor | None = None) -> None:
    hair, near = 0.9 / painter.transform().m11(), _NEAR_IN_PLAN if is_plan(camera) else _NEAR_IN_SECTION

    @cache
    def colours(role: Role, far: bool) -> tuple[QColor, QColor]:
        colour = tint or ink(layers.STEEL[role])
        return faded(colour, 0.68 * far), faded(colour, 0.9 if far else 0.55)

    for stroke in seen:
        edge, fill = colours(stroke.bar.role, stroke.depth > near and tint is None)
        line, radius = _line(stroke), stroke.bar.size.radius
        if stroke.head or len(stroke.points) == 1:
            painter.setPen(thin(edge))
            painter.setBrush(edge if stroke.depth < 0 else fill)
            if stroke.head:
                painter.drawPolygon(line)
            else:
                painter.drawEllipse(line.at(0), radius, radius)
            continue
        for colour, width in ((edge, 2 * radius), (fill, 2 * (radius - hair))):
            if width > 0:
                painter.setPen(QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
                painter.drawPolyline(line)
