"""What the window shows while its editors and panels load: the plan of the joint that it will open on."""

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QTransform
from PySide6.QtWidgets import QMainWindow, QWidget

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import concrete_seen, strokes
from rebar_studio.drawing.joint.cuts import plan_cut
from rebar_studio.joints.bars import X, Y
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.cage import Cage
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.editor.stroke_painting import paint_concrete, paint_strokes

_SHARE = 0.55  # of the window, which is about the size that the plan will have in the editor
_DEPTH = 20.0  # cm under the cut; deeper steel would hardly show
_PATIENCE = 500  # ms; a window that starts minimised is never painted


def show_glimpse(window: QMainWindow, project: Project) -> Cage | None:
    """Returns once it is on screen."""
    window.setCentralWidget(glimpse := Glimpse(project))
    window.show()
    glimpse.wait_until_painted()
    return glimpse.cage


class Glimpse(QWidget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.cage = cage_of(project, first) if isinstance(first := project.first_item(), Joint) else None
        self._waiting = QEventLoop(self)
        self.setCursor(Qt.CursorShape.BusyCursor)

    def wait_until_painted(self) -> None:
        """Clicks and keys are kept for the finished window."""
        QTimer.singleShot(_PATIENCE, self._waiting, self._waiting.quit)
        self._waiting.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            if self.cage:
                self._paint_plan(painter, self.cage)
            else:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Starting…"))
        self._waiting.quit()

    def _paint_plan(self, painter: QPainter, cage: Cage) -> None:
        camera = Camera(X, Y, plan_cut(cage, "top"))
        left, bottom, right, top = concrete_seen(cage.members, camera)[0].bounds
        zoom = _SHARE * min(self.width() / (right - left), self.height() / (top - bottom))
        x, y = (self.width() - zoom * (left + right)) / 2, (self.height() + zoom * (bottom + top)) / 2
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setTransform(QTransform(zoom, 0, 0, -zoom, x, y))
        paint_concrete(painter, cage.members, camera)
        near = (bar for bar in cage.bars if bar.role == "column" or bar.frame[0, 2] > camera.cut - _DEPTH)
        paint_strokes(painter, strokes(near, camera), camera)
