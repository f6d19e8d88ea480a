"""One edition's column in the calculator."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QScrollArea, QVBoxLayout, QWidget

from rebar_studio.text import tr
from rebar_studio.ui.calculator.calculation import Result
from rebar_studio.ui.widgets.labels import ProblemLabel, heading, named, plain_label


class ResultCard(QScrollArea):
    def __init__(self, code: str, *, own: bool) -> None:
        super().__init__()
        name = tr("Bridge code") if code == "bridge" else code
        self.title = heading(tr("{code} (this project)", code=name) if own else name)
        self.length, self.cautions = heading(), ProblemLabel()
        self.source, self.working, self.remarks = plain_label(), plain_label(), plain_label()
        font = self.length.font()
        font.setPointSizeF(font.pointSizeF() * 1.6)
        self.length.setFont(font)
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setSpacing(10)
        for label in (self.title, self.length, self.cautions, self.source, self.working, self.remarks):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            layout.addWidget(label)
        layout.addStretch()
        self.setWidget(page)
        self.setWidgetResizable(True)
        named(self, name)
        page.setBackgroundRole(QPalette.ColorRole.Base)

    def show_result(self, result: Result | None) -> None:
        result = result or Result("", "–", "", "", "", "")
        self.length.setText(result.length)
        self.cautions.say(result.cautions)
        working = result.working.replace("\n", "\n\n")
        for label, text in ((self.source, result.source), (self.working, working), (self.remarks, result.remarks)):
            label.setText(text)
            label.setVisible(bool(text))
