"""The canvas shares the keyboard with the command line, as in AutoCAD. While nothing is typed, these keys are its."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from rebar_studio.tools.catalogue import ERASE
from rebar_studio.ui.commands.keys import Platform
from rebar_studio.ui.widgets.steering import obey_arrow
from rebar_studio.ui.workspace import Workspace

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_STEPS: dict[int, int] = {_Key.Key_PageDown: 1, _Key.Key_PageUp: -1}


class CanvasKeys(QObject):
    def __init__(self, space: Workspace, platform: Platform) -> None:
        super().__init__(space)
        self._space, self._platform = space, platform
        space.command_line.line.installEventFilter(self)
        _StrayLetters(space)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in (QEvent.Type.KeyPress, QEvent.Type.ContextMenu) or self._space.command_line.line.text():
            return False
        if isinstance(event, QContextMenuEvent) and event.reason() == QContextMenuEvent.Reason.Keyboard:
            self._ask_for_menu()
            return True
        return isinstance(event, QKeyEvent) and self._press(event)

    def _press(self, event: QKeyEvent) -> bool:
        """In a joint's editor, Shift gives the arrows to the second view."""
        space, key, shifted = self._space, event.key(), bool(event.modifiers() & _Modifier.ShiftModifier)
        if key in _STEPS and (bench := space.selecting):
            bench.step(_STEPS[key], keeping=shifted)
            space.follow_bench()
        elif key == _Key.Key_Backspace and self._platform == "mac" and not event.isAutoRepeat():
            if space.bench and space.bench.selection and not space.bench.ask:
                space.run(ERASE)
        else:
            return obey_arrow(space.panes.canvases[shifted] if space.bench is space.joints else space.canvas, event)
        return True

    def _ask_for_menu(self) -> None:
        """For the selection, and not for what the mouse happens to rest on."""
        if bench := self._space.bench:
            bench.under = None
        if self._space.canvas.isVisible():
            ask_for_menu(self._space.canvas)


class _StrayLetters(QObject):
    """A letter that no panel wants begins a command."""

    def __init__(self, space: Workspace) -> None:
        super().__init__(space)
        self._line = space.command_line.line
        space.window().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress or self._line.hasFocus():
            return False
        if not event.text().isalpha() or event.modifiers() & ~_Modifier.ShiftModifier:
            return False
        self._line.setFocus()
        QApplication.sendEvent(self._line, event)
        return True


def ask_for_menu(widget: QWidget) -> None:
    """As the menu key does, which not every keyboard has."""
    at = widget.rect().center()
    QApplication.sendEvent(widget, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, at, widget.mapToGlobal(at)))
