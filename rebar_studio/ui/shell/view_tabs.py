"""The tabs above the canvas."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QTabBar

from rebar_studio.text import tr


class ViewTabs(QTabBar):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Views"))
        self.setExpanding(False)
        self.setDocumentMode(True)

    def paintEvent(self, event: QPaintEvent) -> None:
        """The style alone hardly tells the chosen tab from the others, least of all in the dark."""
        super().paintEvent(event)
        if self.count():
            tab = self.tabRect(self.currentIndex())
            with QPainter(self) as painter:
                painter.fillRect(tab.adjusted(2, tab.height() - 3, -2, 0), self.palette().link())
