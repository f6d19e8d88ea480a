"""The status bar: messages and the menus' tips, the cursor's place, the switches, and how far the checks are."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QStatusTipEvent
from PySide6.QtWidgets import QApplication, QLabel, QMainWindow, QStatusBar

from rebar_studio.checks.checked import Checked
from rebar_studio.text import tr
from rebar_studio.ui.commands.palette import Switches
from rebar_studio.ui.widgets.labels import plain_label


class StatusBar(QStatusBar):
    def __init__(self, window: QMainWindow, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.position, self.aids, self.progress, self.panels = plain_label(), Switches(), QLabel(), Switches()
        self._tip = ""
        self.position.setWordWrap(False)
        self.aids.fill(actions, ("snap", "grid", "ortho", "mm", "alike"))
        self.panels.fill(actions, ("tree", "findings", "properties"))
        for part in (self.position, self.aids, self.progress, self.panels):
            self.addPermanentWidget(part)
        window.setStatusBar(self)
        window.installEventFilter(self)

    def show_progress(self, results: Collection[Checked], total: int) -> None:
        if len(results) < total:
            self.progress.setText(tr("Checking {done} of {total}…", done=len(results), total=total))
        else:
            failing = sum(checked.status == "fail" for checked in results)
            text = tr("Sections and joints with failures: {count} of {total}", count=failing, total=total)
            self.progress.setText(text if total else "")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Qt would wipe a message, such as that the project is saved, as soon as the mouse left the button."""
        if not isinstance(event, QStatusTipEvent):
            return False
        if self.currentMessage() in ("", self._tip) or (event.tip() and QApplication.activePopupWidget()):
            self._tip = event.tip()
            self.showMessage(self._tip)
        return True
