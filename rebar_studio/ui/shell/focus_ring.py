"""Takes the keyboard from panel to panel, and outlines the one that has it until the mouse is used again."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt
from PySide6.QtGui import QPalette, QRegion
from PySide6.QtWidgets import QApplication, QWidget

_TABBED = Qt.WidgetAttribute.WA_KeyboardFocusChange  # Qt sets it on a window in which Tab moves the focus


class FocusRing(QWidget):
    def __init__(self, window: QWidget, entrances: Mapping[QWidget, QWidget | None]) -> None:
        """Each panel, with the widget in it that takes the keyboard. None stands for its first field."""
        super().__init__(window)
        self._entrances, self._wanted = entrances, False
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setBackgroundRole(QPalette.ColorRole.Link)
        self.setAutoFillBackground(True)
        self.hide()
        for panel in entrances:
            panel.installEventFilter(self)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    @property
    def panel(self) -> QWidget | None:
        focused = self.window().focusWidget()
        return next((panel for panel in self._entrances if focused and panel.isAncestorOf(focused)), None)

    def move_on(self, by: int) -> None:
        panels = [panel for panel in self._entrances if panel.isVisible()]
        panel = panels[(panels.index(self.panel) + by) % len(panels) if self.panel in panels else 0]
        entrance = self._entrances[panel]
        if entrance := entrance if entrance and entrance.isEnabled() else _first_field(panel):
            self._wanted = True
            entrance.setFocus(Qt.FocusReason.TabFocusReason)
            self._place()

    def _follow_focus(self) -> None:
        self._wanted = (self._wanted or self.window().testAttribute(_TABBED)) and not QApplication.mouseButtons()
        self.window().setAttribute(_TABBED, self._wanted)
        self._place()

    def _place(self) -> None:
        panel = self.panel if self._wanted else None
        self.setVisible(panel is not None)
        if panel:
            self.setGeometry(QRect(panel.mapTo(self.window(), QPoint()), panel.size()))
            self.setMask(QRegion(self.rect()) - QRegion(self.rect().adjusted(2, 2, -2, -2)))
            self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Move, QEvent.Type.Resize) and self.isVisible():
            self._place()
        return False


def _first_field(panel: QWidget) -> QWidget | None:
    fields = [
        it
        for it in panel.findChildren(QWidget)
        if it.focusPolicy() & Qt.FocusPolicy.TabFocus and it.isVisible() and it.isEnabled()
        if not it.inherits("QScrollArea")
    ]
    return min(fields, key=lambda it: it.mapTo(panel, QPoint()).y(), default=None)
