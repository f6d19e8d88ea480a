"""Lets the keyboard into a dialog's picture: the arrows pan or turn it, + and - zoom, and 0 fits."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPalette
from PySide6.QtWidgets import QFrame

from rebar_studio.text import tr
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.widgets.buttons import column_of
from rebar_studio.ui.widgets.input_method import keep_latin

if TYPE_CHECKING:
    from rebar_studio.ui.solid.view import CageView

_Key = Qt.Key
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, -1),
    _Key.Key_Down: (0, 1),
}
_STRIDE = 100 / 3  # pixels, which turn the 3D view by 15°
_ZOOMS: dict[int, float] = {_Key.Key_Plus: 1.4, _Key.Key_Equal: 1.4, _Key.Key_Minus: 1 / 1.4}


def steer(picture: "Canvas | CageView", name: str) -> None:
    picture.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    picture.setAccessibleName(name)
    picture.setAccessibleDescription(tr("The arrows move the picture, + and - zoom, and 0 fits it"))
    picture.installEventFilter(_Helm(picture))
    keep_latin(picture)


def obey_arrow(picture: "Canvas | CageView", event: QKeyEvent) -> bool:
    """False for any other key. In 3D the arrows do what a drag does."""
    if event.key() not in _ARROWS:
        return False
    by, shifted = QPointF(*_ARROWS[event.key()]) * _STRIDE, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
    if isinstance(picture, Canvas):
        picture.pan_by(-by)
    else:
        picture.nudge(-by if shifted else by, turning=not shifted)
    return True


class _Helm(QObject):
    def __init__(self, picture: "Canvas | CageView") -> None:
        super().__init__(picture)
        self._picture, self._ring = picture, QFrame(frameShape=QFrame.Shape.Box, lineWidth=2)
        self._ring.setForegroundRole(QPalette.ColorRole.Link)
        self._ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._ring.hide()
        picture.setLayout(column_of(self._ring))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent):
            self._ring.setVisible(event.gotFocus() and event.reason() != Qt.FocusReason.MouseFocusReason)
        return isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and self._obey(event)

    def _obey(self, event: QKeyEvent) -> bool:
        picture, key = self._picture, event.key()
        if key in _ZOOMS:
            picture.zoom_by(_ZOOMS[key])
        elif key == _Key.Key_0:
            picture.fit()
        else:
            return obey_arrow(picture, event)
        return True
