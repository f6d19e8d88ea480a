"""The canvas shares the keyboard with the command line, as in AutoCAD. While nothing is typed, these keys are its."""

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from rebar_studio.tools.catalogue import ERASE
from rebar_studio.ui.commands.keys import Platform
from rebar_studio.ui.solid.view import CageView
from rebar_studio.ui.workspace import Workspace

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, -1),
    _Key.Key_Down: (0, 1),
}
_STEPS: dict[int, int] = {_Key.Key_PageDown: 1, _Key.Key_PageUp: -1}
_STRIDE = 100 / 3  # pixels, which turn the 3D view by 15°


class CanvasKeys(QObject):
    def __init__(self, space: Workspace, platform: Platform) -> None:
        super().__init__(space)
        self._space, self._platform = space, platform
        space.command_line.line.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in (QEvent.Type.KeyPress, QEvent.Type.ContextMenu) or self._space.command_line.line.text():
            return False
        if isinstance(event, QContextMenuEvent) and event.reason() == QContextMenuEvent.Reason.Keyboard:
            self._ask_for_menu()
            return True
        return isinstance(event, QKeyEvent) and self._press(event)

    def _press(self, event: QKeyEvent) -> bool:
        space, key, shifted = self._space, event.key(), bool(event.modifiers() & _Modifier.ShiftModifier)
        if key in _ARROWS:
            self._look(QPointF(*_ARROWS[key]) * _STRIDE, shifted)
        elif key in _STEPS and (bench := space.selecting):
            bench.step(_STEPS[key], keeping=shifted)
            space.follow_bench()
        elif key == _Key.Key_Backspace and self._platform == "mac" and not event.isAutoRepeat():
            if space.bench and space.bench.selection and not space.bench.ask:
                space.run(ERASE)
        else:
            return False
        return True

    def _look(self, by: QPointF, shifted: bool) -> None:
        """In 3D the arrows do what a drag does. In a joint's editor, Shift gives them to the second view."""
        space = self._space
        canvas = space.panes.canvases[shifted] if space.bench is space.joints else space.canvas
        if isinstance(canvas, CageView):
            canvas.nudge(-by if shifted else by, turning=not shifted)
        else:
            canvas.pan_by(-by)

    def _ask_for_menu(self) -> None:
        """For the selection, and not for what the mouse happens to rest on."""
        if bench := self._space.bench:
            bench.under = None
        if self._space.canvas.isVisible():
            ask_for_menu(self._space.canvas)


def ask_for_menu(widget: QWidget) -> None:
    """As the menu key does, which not every keyboard has."""
    at = widget.rect().center()
    QApplication.sendEvent(widget, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, at, widget.mapToGlobal(at)))
