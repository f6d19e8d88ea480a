"""One view of the joint editor. The other view's cutting plane shows in it, and can be dragged by its handles."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter

from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.cage import rules
from rebar_studio.checks.finding import Finding
from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import Stroke, concrete_seen, is_plan, strokes
from rebar_studio.editing.joint.pins import pinned_names
from rebar_studio.geometry.paths import dot
from rebar_studio.text import tr
from rebar_studio.tools.joint_bench import JointBench, strokes_of
from rebar_studio.ui.editor.edit_canvas import EditCanvas, verdict
from rebar_studio.ui.editor.joint_classes import face_legend, paint_anchor_classes, paint_face_classes
from rebar_studio.ui.editor.marks import Line, Marks
from rebar_studio.ui.editor.stroke_painting import paint_concrete, paint_strokes
from rebar_studio.ui.theme import accent, faded, ink, status_colour
from rebar_studio.ui.viewing.crowding import mark_radius
from rebar_studio.ui.viewing.highlight import Highlight
from rebar_studio.ui.viewing.shapes import region, thin


class JointCanvas(EditCanvas):
    cut_dragged = Signal(float)  # the other view's new cut
    margin, headroom = 14, 14

    def __init__(self, bench: JointBench) -> None:
        super().__init__(bench)
        self.bench, self.camera, self.other, self.letter = bench, bench.camera, bench.camera, ""
        self.handles: list[QRectF] = []
        self.message = " "  # until it has a cage
        self._cutting = False
        self._left_out: frozenset[str] = frozenset()  # of the kept picture, since they are moving

    @property
    def has_pointer(self) -> bool:
        return self.bench.camera is self.camera

    def takes_pointer(self) -> bool:
        """A window or a move ends in the view where it began."""
        bench = self.bench
        if not self.message and bench.corner is None and (bench.ask is None or bench.ask.base is None):
            bench.camera = self.camera
        return not self.message and self.has_pointer

    def show_view(self, camera: Camera, *, keep_view: bool) -> None:
        if self.has_pointer:
            self.bench.camera = camera
        self.camera, self.message, self._left_out, self.highlight = camera, "", frozenset(), None
        left, bottom, right, top = concrete_seen(self.bench.cage.members, camera)[0].bounds
        self.show_box(Box(complex(left, bottom), complex(right, top)), keep_view=keep_view)

    def show_finding(self, finding: Finding | None) -> None:
        """Its bars show even in front of the cut."""
        cage, whole = self.bench.cage, Camera(self.camera.right, self.camera.up, 1e4)
        bars = [cage.bar_by_id[name] for name in (finding.bars if finding else ()) if name in cage.bar_by_id]
        regions = [region(it.shape.buffer(0.01 if it.head else it.bar.size.radius, 4)) for it in strokes(bars, whole)]
        places = [whole.point(finding.at)] if finding and finding.at else []
        self.set_highlight(Highlight(finding, regions, places) if finding else None)

    def follow_bench(self) -> None:
        if not self.message:
            moving = self.bench.stirred
            left_out = self._left_out | moving if self.bench.ask else frozenset()
            if left_out != self._left_out:
                self._left_out = left_out
                self.redraw()
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        on_handle = any(handle.contains(event.position()) for handle in self.handles)
        self._cutting = on_handle and event.button() == Qt.MouseButton.LeftButton
        if not self._cutting:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._cutting:
            self.cut_dragged.emit(round(dot(self.at(event.position()), self.camera.point(self.other.toward)), 1))
            return
        super().mouseMoveEvent(event)
        on_handle = any(handle.contains(event.position()) for handle in self.handles)
        if not event.buttons():
            self.setCursor(Qt.CursorShape.SizeAllCursor if on_handle else Qt.CursorShape.CrossCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._cutting:
            super().mouseReleaseEvent(event)
        self._cutting = False

    def paint_back(self, painter: QPainter) -> None:
        if not hasattr(self.bench, "cage"):
            return
        paint_concrete(painter, self.bench.cage.members, self.camera)
        self.paint_grid(painter)
        self._paint(painter, (it for it in strokes_of(self.bench.cage, self.camera) if it.bar.id not in self._left_out))

    def _paint(self, painter: QPainter, seen: Iterable[Stroke], tint: QColor | None = None) -> None:
        paint_strokes(painter, seen, self.camera, tint)

    def paint_front(self, painter: QPainter) -> None:
        bench, camera = self.bench, self.camera
        look = bench.look
        bars = look.cage.bar_by_id
        self._paint(painter, strokes((bars[name] for name in self._left_out - bench.selection if name in bars), camera))
        if bench.under in bars and bench.under not in bench.selection:
            self._paint(painter, strokes([bars[bench.under or ""]], camera), faded(accent(), 0.3))
        self._paint(painter, strokes((bars[name] for name in bench.selection if name in bars), camera), accent())
        super().paint_front(painter)
        self.paint_guides(painter, 1.0)
        marks = Marks(self, painter, bench.units)
        self._paint_cut(painter, marks)
        self._paint_pins(painter, marks)
        colour, radius = status_colour("fail"), mark_radius(6.0, len(look.clashes))
        for clash in look.clashes:
            behind = float(camera.toward @ clash.at) <= camera.cut
            marks.cross(camera.point(clash.at), colour if behind else faded(colour, 0.55), radius)
        marks.gauges(bench.gauges(camera))
        classes = self.findings if "classes" in self.overlays and not look.changed else None  # a move outdates them
        legend: list[Line] = [(None, face_legend(classes))] if classes and is_plan(camera) else []
        marks.lines([*(self.verdict if self.has_pointer else ()), *legend])
        if classes and is_plan(camera):
            paint_face_classes(painter, marks, look.cage, classes)
        elif classes:
            paint_anchor_classes(marks, look.cage, camera, classes)
        self.paint_tool(painter, marks)

    @property
    def verdict(self) -> list[Line]:
        look, before = self.bench.look, len(self.bench.cage.clashes)
        count = len(look.clashes)
        text = (
            tr("Clashes: {count}", count=count)
            if count == before
            else tr("Clashes: {count}, from {before}", count=count, before=before)
        )
        project, joint = self.bench.project, look.cage.members.joint
        findings = with_answers(look.findings, project, joint.id) if look.changed else self.findings
        failures = verdict([it for it in findings or () if it.rule != rules.CLASH], 2)
        if count:
            accepted = not look.changed and sum(it.rule == rules.CLASH and bool(it.accepted) for it in findings or ())
            text = (
                tr("{name} ({detail})", name=text, detail=tr("{count} accepted", count=accepted)) if accepted else text
            )
            return [("accepted" if accepted == count else "fail", text), *failures]
        return [(None if look.changed or findings is None or failures else "pass", text), *failures]

    def _paint_pins(self, painter: QPainter, marks: Marks) -> None:
        """A pin's head on each bar that the user has placed."""
        names, colour = pinned_names(self.bench.cage) - self._left_out, ink(layers.CONCRETE)
        seen = {it.bar.id: it for it in strokes_of(self.bench.cage, self.camera) if it.bar.id in names and not it.head}
        painter.setPen(thin(colour, 1.3))
        painter.setBrush(accent())
        for stroke in seen.values():
            foot = marks.pixel(complex(*stroke.points[0]))
            painter.drawLine(foot, foot + QPointF(5, -8))
            painter.drawEllipse(foot + QPointF(5, -8), 3, 3)

    def _paint_cut(self, painter: QPainter, marks: Marks) -> None:
        toward, self.handles = self.camera.point(self.other.toward), []
        if not toward:
            return
        at, colour = marks.pixel(toward * self.other.cut), self.palette().link().color()
        if toward.real:
            ends = QPointF(at.x(), 40), QPointF(at.x(), self.height() - 11)
        else:
            ends = QPointF(13, at.y()), QPointF(self.width() - 13, at.y())
        painter.setPen(thin(colour, 1.0, Qt.PenStyle.DashDotLine))
        painter.drawLine(*ends)
        arrow = {1: "←", -1: "→", 1j: "↓", -1j: "↑"}[complex(round(toward.real), round(toward.imag))]
        self.handles = [
            marks.label([end], self.letter + arrow, colour, loud=True).adjusted(-3, -3, 3, 3) for end in ends
        ]
