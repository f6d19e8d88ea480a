"""What stands in the canvas's place while no section or joint is on show: the next steps, as buttons."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QGridLayout, QPushButton, QVBoxLayout, QWidget

from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.widgets.buttons import push_button
from rebar_studio.ui.widgets.labels import heading, plain_label


class StartPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.advice, self._steps = heading(), plain_label(), QGridLayout()
        self.buttons: dict[str, QPushButton] = {}
        self._offered: dict[str, QAction] = {}
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        font = self.title.font()
        font.setPointSizeF(font.pointSizeF() * 1.4)
        self.title.setFont(font)
        self._steps.setHorizontalSpacing(12)
        self._steps.setColumnStretch(1, 1)
        column, whole = QVBoxLayout(), QGridLayout(self)
        column.addWidget(self.title)
        column.addWidget(self.advice)
        column.addSpacing(8)
        column.addLayout(self._steps)
        whole.addLayout(column, 1, 1)
        for n, share in enumerate((1, 8, 1)):
            whole.setColumnStretch(n, share)
            whole.setRowStretch(n, n != 1)

    def show_project(self, project: Project, actions: Mapping[str, QAction]) -> None:
        title, advice, keys = _next_steps(project)
        self.title.setText(title)
        self.advice.setText(advice)
        offered = {key: actions[key] for key in keys.split() if actions[key].isEnabled()}
        if offered != self._offered:
            self._offered = offered
            self._offer()

    def _offer(self) -> None:
        while (old := self._steps.takeAt(0)) and (widget := old.widget()):
            widget.hide()
            widget.deleteLater()
        self.buttons = {}
        for row, (key, action) in enumerate(self._offered.items()):
            button, tip = push_button(action.iconText(), action.trigger), plain_label(action.statusTip())
            button.setToolTip(action.toolTip())
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            tip.setForegroundRole(QPalette.ColorRole.PlaceholderText)
            self._steps.addWidget(button, row, 0)
            self._steps.addWidget(tip, row, 1)
            self.buttons[key] = button


def _next_steps(project: Project) -> tuple[str, str, str]:
    if not project.sections:
        advice = tr("Begin with one of these, or drop schedules, a DXF or a project on this window.")
        return tr("The project is empty"), advice, "import section dxfin open example"
    if not project.joints:
        advice = tr("A joint is made of a column section and the sections of its beams.")
        return tr("No joints yet"), advice, "joint fill joint-table section"
    advice = tr("The code and materials are under Properties. Choose a joint or a section in the tree, or go on:")
    return tr("Project settings"), advice, "fill arrange-all overview export report"
