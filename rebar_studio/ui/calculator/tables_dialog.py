"""The design tables, by edition and f'c."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QHBoxLayout,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.codes import EDITIONS
from rebar_studio.codes.tables import BY_STRENGTH, PUBLISHED_STRENGTHS, Table, design_table
from rebar_studio.errors import InputError
from rebar_studio.files.disk import write_bytes
from rebar_studio.model.project import Project
from rebar_studio.text import number, tr
from rebar_studio.ui.calculator.page_view import PageView
from rebar_studio.ui.calculator.table_pages import LAYOUTS, Page, pages_of, parse_strengths
from rebar_studio.ui.widgets.buttons import close_box, push_button
from rebar_studio.ui.widgets.dialogs import file_to_write, tell
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import ProblemLabel, heading, label_for, named
from rebar_studio.ui.widgets.sizing import keep_size
from rebar_studio.ui.widgets.text_box import TextBox


class TablesDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Design tables"))
        self.name, self.code, self.case = QComboBox(), QComboBox(), QComboBox()
        self.strengths = TextBox(", ".join(map(number, sorted({*PUBLISHED_STRENGTHS, project.basis.fc}))))
        self.problem, self.caption = ProblemLabel(), heading()
        self.grid, self.remarks = PageView(), QPlainTextEdit()
        self.copy = push_button(tr("Copy"), self._copy, tr("Copies the table on show, to paste into Excel"))
        self.save = push_button(tr("Save as CSV…"), self._save, tr("Writes every case of this table"))
        self.buttons = close_box(self, self.copy, self.save)
        self._table: Table | None = None
        self._pages: list[Page] = []
        for name, layout in LAYOUTS.items():
            self.name.addItem(str(layout.title), name)
        for code in EDITIONS:
            self.code.addItem(tr("Bridge code") if code == "bridge" else code, code)
        self.code.setCurrentIndex(self.code.findData(project.basis.code))
        self._lay_out()
        self.name.currentIndexChanged.connect(self._work_out)
        self.code.currentIndexChanged.connect(self._work_out)
        self.strengths.textEdited.connect(self._work_out)
        self.case.activated.connect(self._show_page)
        self._work_out()

    def _lay_out(self) -> None:
        choices, layout = QHBoxLayout(), QVBoxLayout(self)
        self._strengths_label = label_for(self.strengths, tr("f'c (kgf/cm²)"), tr("Any strengths, with commas between"))
        table, code = label_for(self.name, tr("Table")), label_for(self.code, tr("Code"))
        for widget in (table, self.name, self.case, code, self.code):
            choices.addWidget(widget)
        choices.addWidget(self._strengths_label)
        choices.addWidget(self.strengths, 1)
        choices.addStretch()
        self.case.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.remarks.setReadOnly(True)
        named(self.case, tr("Case"))
        named(self.grid, tr("Table"))
        named(self.remarks, tr("What was assumed"))
        keep_latin(self.strengths)
        layout.addLayout(choices)
        for part, stretch in ((self.problem, 0), (self.caption, 0), (self.grid, 5), (self.remarks, 2)):
            layout.addWidget(part, stretch)
        layout.addWidget(self.buttons)
        keep_size(self, QSize(1100, 640))

    def _work_out(self) -> None:
        """Figures for strengths that are no longer the typed ones are taken away."""
        name = self.name.currentData()
        by_strength, problem = name in BY_STRENGTH, ""
        try:
            strengths = parse_strengths(self.strengths.text()) if by_strength else None
            self._table = design_table(name, self.code.currentData(), strengths)
        except InputError as error:
            self._table, problem = None, str(error)
        self.problem.say(problem)
        for widget in (self._strengths_label, self.strengths):
            widget.setVisible(by_strength)
        for button in (self.copy, self.save):
            button.setEnabled(not problem)
        self._pages = pages_of(self._table, LAYOUTS[name]) if self._table else []
        self.remarks.setPlainText("\n".join(map(str, self._table.remarks)) if self._table else "")
        self.caption.setText(str(LAYOUTS[name].caption))
        self._offer_cases()
        self._show_page()

    def _offer_cases(self) -> None:
        if self._pages:
            chosen = self.case.currentText()
            self.case.clear()
            self.case.addItems([page.title for page in self._pages])
            self.case.setCurrentText(chosen)
            self.case.setVisible(len(self._pages) > 1)

    def _show_page(self) -> None:
        self.grid.show_page(self._pages[self.case.currentIndex()] if self._pages else None)

    def _copy(self) -> None:
        page = self._pages[self.case.currentIndex()]
        title = tr(", ").join(filter(None, (self.name.currentText(), page.title, self.code.currentText())))
        QApplication.clipboard().setText(
            "\n".join((title, self.caption.text(), page.text(), self.remarks.toPlainText()))
        )

    def _save(self) -> None:
        suggested = Path(f"{self.name.currentData()}-{self.code.currentData()}.csv")
        if self._table and (path := file_to_write(self, tr("Save as CSV…"), "CSV", suggested)):
            try:
                write_bytes(path, self._table.csv().encode("utf-8"))
            except InputError as error:
                tell(self, str(error))
