"""Shows a cage in 3D. A drag turns it, the middle button pans, the wheel zooms at the cursor, and a click picks."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QLineF, QPointF, Qt, Signal
from PySide6.QtGui import (
    QHideEvent,
    QImage,
    QInputDevice,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from rebar_studio.checks.finding import Finding
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.clashes import Clash
from rebar_studio.text import number, tr
from rebar_studio.ui.solid.concrete import bounds_of
from rebar_studio.ui.solid.cues import paint_cues, title_of
from rebar_studio.ui.solid.refiner import Refiner
from rebar_studio.ui.solid.scene import Scene
from rebar_studio.ui.solid.stand import Stand
from rebar_studio.ui.solid.still import MARK, marks_of, paint_scene
from rebar_studio.ui.theme import is_dark

_Button, _Modifier = Qt.MouseButton, Qt.KeyboardModifier
_TURN = 0.45  # degrees to a pixel of the drag


class CageView(QWidget):
    picked = Signal(str, object)  # a bar's name, or none; and the keys that were held
    clash_picked = Signal(object)  # Clash
    pointed = Signal(str)  # what is under the cursor

    def __init__(self, stand: Stand | None = None) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setMinimumSize(200, 160)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.stand, self.refiner = stand or Stand(), Refiner(self)
        self.cage: Cage | None = None
        self.finding: Finding | None = None
        self.selected, self.message = frozenset[str](), ""
        self._drawn: Scene | None = None
        self._steel, self._is_fine = QImage(), False
        self._grabbed: QPointF | None = None
        self._dragging = False
        self.stand.changed.connect(self.update)
        self.refiner.refined.connect(self._show_refined)

    def show_cage(self, cage: Cage, *, keep_view: bool = False) -> None:
        """Another joint is fitted, and seen from the same side."""
        self.cage, self.message = cage, ""
        self.stand.hold(bounds_of(cage.members))
        if not keep_view:
            self.fit()

    def show_message(self, text: str) -> None:
        self.cage, self.message = None, text
        self.refiner.stop()
        self.update()

    def select(self, names: frozenset[str]) -> None:
        self.selected = names
        self.update()

    def show_finding(self, finding: Finding | None) -> None:
        self.finding = finding
        self.update()

    @property
    def scene(self) -> Scene | None:
        if self.cage is None:
            return None
        stand, names = self.stand, self.cage.bar_by_id.keys()
        concerned = frozenset(names & set(self.finding.bars if self.finding else ()))
        size = self.width(), self.height()
        return Scene(self.cage, stand.orbit, *size, is_dark(), stand.clip, stand.hidden, self.selected, concerned)

    @property
    def settled(self) -> bool:
        """The fine picture is on show."""
        return (
            self._is_fine and self._drawn == self.scene and self._steel.devicePixelRatio() == self.devicePixelRatioF()
        )

    def fit(self) -> None:
        self.stand.look(self.stand.orbit.fitted())

    def zoom_by(self, factor: float, pixel: QPointF | None = None) -> None:
        if scene := self.scene:
            at = QPointF(self.width(), self.height()) / 2 if pixel is None else pixel
            found = scene.bar_at(at.x(), at.y())
            depth = float(scene.lens.pixels(found[1])[2]) if found else 0.0
            self.stand.look(scene.orbit.through(scene.lens.zoomed(factor, scene.lens.place(at.x(), at.y(), depth))))

    def nudge(self, by: QPointF, *, turning: bool) -> None:
        if scene := self.scene:
            if turning:
                self.stand.look(scene.orbit.through(scene.lens).turned(-by.x() * _TURN, by.y() * _TURN))
            else:
                self.stand.look(scene.orbit.through(scene.lens.panned(by.x(), by.y())))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setBackground(self.palette().base())
            painter.eraseRect(self.rect())
            if scene := self.scene:
                paint_scene(painter, scene, self._steel_of(scene))
                paint_cues(painter, scene, self.finding)
            else:
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(40, 0, -40, 0), flags, self.message)

    def _steel_of(self, scene: Scene) -> QImage:
        """Where only the highlights have changed, the fine picture stays until the next, so that nothing flickers."""
        if self.settled:
            self.refiner.stop()
            return self._steel
        old = self._drawn if self._is_fine else None
        stays = old is not None and old == replace(scene, selected=old.selected, concerned=old.concerned)
        self.refiner.request(scene, self.devicePixelRatioF(), at_once=stays)
        if self._drawn != scene and not stays:
            self._drawn, self._steel, self._is_fine = scene, scene.draft(), False
        return self._steel

    def _show_refined(self, scene: Scene, steel: QImage) -> None:
        self._drawn, self._steel, self._is_fine = scene, steel, True
        self.update()

    def hideEvent(self, event: QHideEvent) -> None:
        self.refiner.stop()

    def wheelEvent(self, event: QWheelEvent) -> None:
        two_fingers = event.device().type() == QInputDevice.DeviceType.TouchPad and not event.pixelDelta().isNull()
        if two_fingers and not event.modifiers() & _Modifier.ControlModifier:
            self.nudge(QPointF(event.pixelDelta()), turning=bool(event.modifiers() & _Modifier.ShiftModifier))
        elif event.angleDelta().y():
            self.zoom_by(1.25 ** (event.angleDelta().y() / 120), event.position())

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.zoom_by(1 + event.value(), event.position())
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grabbed, self._dragging = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Shift swaps turning and panning, so the middle button turns with it, as in AutoCAD."""
        if self._grabbed is None or not event.buttons():
            self._point(event.position())
            return
        by = event.position() - self._grabbed
        if self._dragging or by.manhattanLength() >= QApplication.startDragDistance() / 2:
            self._grabbed, self._dragging = event.position(), True
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            shifted = bool(event.modifiers() & _Modifier.ShiftModifier)
            self.nudge(by, turning=bool(event.buttons() & _Button.LeftButton) != shifted)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._grabbed is not None and not self._dragging and event.button() == _Button.LeftButton
        self._grabbed, scene, at = None, self.scene, event.position()
        self.unsetCursor()
        if clicked and scene and (clash := self._clash_at(scene, at)):
            self.clash_picked.emit(clash)
        elif clicked and scene:
            found = scene.bar_at(at.x(), at.y())
            self.picked.emit(found[0].id if found else "", event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Two quick clicks of the left button are two clicks."""
        if event.button() == _Button.MiddleButton:
            self.fit()
        else:
            self.mousePressEvent(event)

    def _clash_at(self, scene: Scene, pixel: QPointF) -> Clash | None:
        """Where marks overlap, the one behind that which is chosen, so that clicks reach them all in turn."""
        under = [clash for clash, at in reversed(marks_of(scene)) if QLineF(at, pixel).length() <= MARK + 1]
        chosen = self.finding.bars if self.finding and self.finding.at else ()
        now = next((n for n, clash in enumerate(under) if (clash.first, clash.second) == chosen), -1)
        return under[(now + 1) % len(under)] if under else None

    def _point(self, pixel: QPointF) -> None:
        scene = self.scene
        if scene and (clash := self._clash_at(scene, pixel)):
            self.setCursor(Qt.CursorShape.PointingHandCursor)
            depth = number(clash.depth)
            self.pointed.emit(
                tr("{first} and {second} overlap by {depth} cm", first=clash.first, second=clash.second, depth=depth)
            )
        else:
            self.unsetCursor()
            found = scene.bar_at(pixel.x(), pixel.y()) if scene else None
            self.pointed.emit(title_of(found[0]) if found else "")
