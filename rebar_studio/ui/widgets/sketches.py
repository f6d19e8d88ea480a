"""Small live pictures: a section's steel, and a joint's plan before its steel is placed."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPen, QPixmap, QTransform
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import concrete_seen
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.geometry.clearances import layers as bar_layers
from rebar_studio.joints.bars import X, Y
from rebar_studio.joints.members import STUB, members_of
from rebar_studio.model.joint import OUTWARD, Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.plotting.figure import point
from rebar_studio.ui.editor.section_painting import paint_concrete, paint_steel
from rebar_studio.ui.theme import faded, ink
from rebar_studio.ui.viewing.shapes import region, thin


def sketch_of(project: Project, item: Section | Joint, size: QSize, ratio: float) -> QPixmap:
    pixmap = QPixmap(size * ratio)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if isinstance(item, Section):
            layout = draft_of(item).layout
            _fit(painter, layout.shape.polygon, size)
            paint_concrete(painter, layout)
            paint_steel(painter, layout)
        else:
            _plan(painter, project, item, size)
    return pixmap


def _fit(painter: QPainter, shape: BaseGeometry, size: QSize) -> None:
    left, bottom, right, top = shape.bounds
    zoom = min((size.width() - 8) / (right - left), (size.height() - 8) / (top - bottom))
    x, y = size.width() / 2 - zoom * (left + right) / 2, size.height() / 2 + zoom * (bottom + top) / 2
    painter.setTransform(QTransform(zoom, 0, 0, -zoom, x, y))


def _plan(painter: QPainter, project: Project, joint: Joint, size: QSize) -> None:
    """Each beam's outer top bars are where its section has them, which shows at once what they would run into."""
    members = members_of(project, joint)
    whole, *within = concrete_seen(members, Camera(X, Y))
    _fit(painter, whole, size)
    painter.setPen(thin(ink(layers.CONCRETE), 1.4))
    painter.setBrush(faded(ink(layers.BEYOND), 0.92))
    painter.drawPath(region(whole))
    painter.setPen(thin(ink(layers.BEYOND), 1.0, Qt.PenStyle.DashLine))
    for shape in within:
        painter.drawPath(region(shape))
    column = draft_of(members.column).layout
    paint_concrete(painter, column)
    for beam in members.beams:
        out, across = OUTWARD[beam.side], 1 if beam.axis else 1j
        for bundle in (it for layer in bar_layers(draft_of(beam.section).layout, "top")[:1] for it in layer):
            start = across * (bundle.first.at + beam.centre).real
            pen = QPen(faded(ink(layers.STEEL["beam-top"]), 0.35), bundle.first.size.diameter)
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            painter.setPen(pen)
            painter.drawLine(point(start), point(start + out * (members.face(beam.axis, beam.sign) + STUB)))
    paint_steel(painter, column)
