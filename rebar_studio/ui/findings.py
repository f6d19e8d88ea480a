"""The findings of the item on show, worst first."""

import html

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from rebar_studio.checks.finding import STATUSES, Finding
from rebar_studio.checks.review import Checked, summary
from rebar_studio.text import tr
from rebar_studio.ui.theme import status_icon


class FindingsPanel(QWidget):
    chosen = Signal(object)  # a Finding, or None

    def __init__(self) -> None:
        super().__init__()
        self.heading, self.passes, self.view = QLabel(), QCheckBox(tr("Show passes")), QTreeWidget()
        self.heading.setTextFormat(Qt.TextFormat.PlainText)
        self.view.setHeaderLabels([tr("Status"), tr("Finding"), tr("Measured"), tr("Limit"), tr("Detail"), tr("Basis")])
        self.view.headerItem().setToolTip(
            5, tr("‡ marks a limit taken from summaries of the code, not from its own text.")
        )
        self.view.setRootIsDecorated(False)
        self.view.setAlternatingRowColors(True)
        self.view.setUniformRowHeights(True)
        self.view.itemSelectionChanged.connect(self._choose)
        self.passes.setChecked(True)
        self.passes.toggled.connect(self._fill)
        top = QHBoxLayout()
        top.addWidget(self.heading, 1)
        top.addWidget(self.passes)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 0)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(self.view)
        self._checked: Checked | None = None
        self.listed: list[Finding] = []

    def show_text(self, text: str) -> None:
        self._checked = None
        self.heading.setText(text)
        self._fill()

    def show_findings(self, checked: Checked) -> None:
        self._checked = checked
        self.heading.setText(summary(checked.counts))
        self._fill()

    def _fill(self) -> None:
        self.view.clearSelection()
        self.view.clear()
        findings = self._checked.findings if self._checked else ()
        self.listed = [finding for finding in findings if finding.status != "pass" or self.passes.isChecked()]
        for finding in self.listed:
            cells = [
                str(STATUSES[finding.status]),
                finding.title,
                *finding.figures,
                str(finding.detail or ""),
                finding.basis,
            ]
            row = QTreeWidgetItem(self.view, cells)
            row.setIcon(0, status_icon(finding.status))
            for column in range(len(cells)):
                row.setToolTip(column, f"<qt>{html.escape(str(finding))}<br>{html.escape(finding.basis)}</qt>")
        for column in range(self.view.columnCount() - 1):
            self.view.resizeColumnToContents(column)
            self.view.setColumnWidth(column, min(self.view.columnWidth(column) + 10, 380))

    def _choose(self) -> None:
        rows = self.view.selectedIndexes()
        self.chosen.emit(self.listed[rows[0].row()] if rows else None)
