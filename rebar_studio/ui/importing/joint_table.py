"""The project's joints as a table to type or paste into."""

import csv
import io
from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QBrush, QIcon, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QDialog,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.editing.revising.figures import TITLES
from rebar_studio.editing.revising.joint_rows import KEYS, choices, listed_rows, read_rows, row_of_joint
from rebar_studio.editing.revising.merging import Revision
from rebar_studio.errors import InputError
from rebar_studio.files.schedules.grid import letters
from rebar_studio.files.schedules.results import Note
from rebar_studio.model import limits
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr
from rebar_studio.ui.importing.review import reviewed
from rebar_studio.ui.importing.views import Index, Listing, compact
from rebar_studio.ui.theme import faded, status_colour, status_icon
from rebar_studio.ui.widgets.buttons import cancel_box, push_button, row_of
from rebar_studio.ui.widgets.dialogs import confirm
from rebar_studio.ui.widgets.labels import ProblemLabel, named, plain_label, tip
from rebar_studio.ui.widgets.sizing import keep_size


class _Completing(QStyledItemDelegate):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self._project = project

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        completer = QCompleter(choices(self._project, KEYS[index.column()]), editor)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        editor.setCompleter(completer)
        return editor


class JointTableDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Joints as a table"))
        self.revision: Revision | None = None
        self._project, self.table, self.status = project, QTableWidget(0, len(KEYS)), ProblemLabel()
        self.problems = Listing[Note]([tr("Place"), tr("What to correct")], _problem_cells, self._point_at)
        self.paste = push_button(tr("Paste"), self._paste, tr("Cells copied in Excel"))
        self.remove = push_button(tr("Delete rows"), self._remove, tr("Deletes the rows of the selected cells"))
        self.apply = push_button(tr("Apply"), self._apply)
        self.table.setHorizontalHeaderLabels([f"{letters(n)}\n{TITLES[key]}" for n, key in enumerate(KEYS)])
        self.table.setItemDelegate(_Completing(self.table, project))
        self.table.installEventFilter(self)
        compact(self.table)
        self._lay_out()
        self._put([row_of_joint(project, joint) for joint in project.joints], 0, 0)
        self.table.resizeColumnsToContents()
        for column in range(len(KEYS)):
            self.table.setColumnWidth(column, max(self.table.columnWidth(column), 92))
        self.table.setCurrentCell(len(project.joints), 0)
        self._seed = self.rows
        self.table.itemChanged.connect(self._keep_a_free_row)

    def _lay_out(self) -> None:
        layout = QVBoxLayout(self)
        hint = tr(
            "Type in the last row, or paste from Excel. Cells go in from the chosen one; "
            "a list with its headings goes in by mark. Rows that you leave alone keep their arrangement."
        )
        layout.addWidget(plain_label(hint))
        layout.addWidget(self.table, 3)
        layout.addWidget(self.problems, 1)
        layout.addWidget(self.status)
        layout.addLayout(row_of(self.paste, self.remove, cancel_box(self, self.apply)))
        self.problems.hide()
        named(self.table, tr("Joints"))
        named(self.problems, tr("Problems"))
        keep_size(self, QSize(1320, 640))

    @property
    def rows(self) -> list[list[str]]:
        items = ([self.table.item(row, n) for n in range(len(KEYS))] for row in range(self.table.rowCount()))
        return [[item.text() if item else "" for item in row] for row in items]

    def eventFilter(self, watched: object, event: object) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QKeyEvent.Type.KeyPress:
            return False
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for item in self.table.selectedItems():
                item.setText("")
        else:
            return False
        return True

    def reject(self) -> None:
        """One Esc too many must not cost what was typed."""
        question = tr("The table has changes that are not applied.")
        if self.rows == self._seed or confirm(self, question, tr("Discard them"), tr("Go on editing")):
            super().reject()

    def _put(self, rows: Sequence[Sequence[str | None]], top: int, left: int) -> None:
        """None leaves a cell as it is."""
        self.table.setRowCount(max(self.table.rowCount(), top + len(rows)))
        with QSignalBlocker(self.table):
            for row, cells in enumerate(rows, top):
                for column, text in enumerate(cells, left):
                    if text is not None:
                        self.table.setItem(row, column, QTableWidgetItem(text.strip()))
        self._keep_a_free_row()

    def _keep_a_free_row(self) -> None:
        last = self.table.rowCount() - 1
        if last < 0 or any(item and item.text() for item in (self.table.item(last, n) for n in range(len(KEYS)))):
            self.table.setRowCount(last + 2)

    def _copy(self) -> None:
        rows, text = self.rows, io.StringIO()
        for block in self.table.selectedRanges()[:1]:
            own = rows[block.topRow() : block.bottomRow() + 1]
            csv.writer(text, "excel-tab").writerows(row[block.leftColumn() : block.rightColumn() + 1] for row in own)
            QApplication.clipboard().setText(text.getvalue())

    def _paste(self) -> None:
        text = QApplication.clipboard().text()
        try:
            if listed := listed_rows(self._project, text):
                self._put_by_mark(listed)
            else:
                self._put_cells(text)
        except (InputError, csv.Error) as error:
            self.status.say("\n".join([tr("Nothing was pasted."), *str(error).splitlines()[:5]]))
        else:
            self.status.say("")

    def _put_by_mark(self, listed: Sequence[Sequence[str | None]]) -> None:
        places: dict[str | None, int] = {cells[0]: row for row, cells in enumerate(self.rows)}
        for cells in listed:
            self._put([cells], places.get(cells[0], self.table.rowCount() - 1), 0)

    def _put_cells(self, text: str) -> None:
        rows = list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), "excel-tab"))
        chosen = ((it.row(), it.column()) for it in self.table.selectedIndexes())
        top, left = min(chosen, default=(self.table.rowCount() - 1, 0))
        limits.require_at_most(msg("The number of joints"), rows, limits.JOINTS)
        if any(cell.strip() for cells in rows for cell in cells[len(KEYS) - left :]):
            raise InputError(msg("The cells would reach beyond the last column"))
        self._put([cells[: len(KEYS) - left] for cells in rows], top, left)

    def _remove(self) -> None:
        for row in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            self.table.removeRow(row)
        self._keep_a_free_row()
        self._show_problems([])

    def _apply(self) -> None:
        self.apply.setFocus()  # which ends an entry; on macOS a click on a button does not
        try:
            reading = read_rows(self._project, self.rows)
            self._show_problems(reading.problems)
            self.revision = None if reading.problems else reviewed(self, self._project, reading, all_joints=True)
        except InputError as error:
            self.status.say(str(error))
        if self.revision:
            self.accept()

    def _show_problems(self, problems: Sequence[Note]) -> None:
        with QSignalBlocker(self.table):
            for item in self.table.findItems("", Qt.MatchFlag.MatchContains):
                if item and item.toolTip():
                    _mark(item, "")
            for note in problems:
                cell = note.place.row or 0, note.place.column or 0
                if (marked := self.table.item(*cell)) is None:
                    self.table.setItem(*cell, marked := QTableWidgetItem())
                _mark(marked, str(note.text))
        self.problems.show_entries(problems)
        self.problems.setVisible(bool(problems))
        if problems:
            self._point_at(problems[0])
            self.table.setFocus()

    def _point_at(self, note: Note) -> None:
        self.table.setCurrentCell(note.place.row or 0, note.place.column or 0)


def _mark(item: QTableWidgetItem, problem: str) -> None:
    item.setToolTip(tip(problem))
    item.setIcon(status_icon("fail") if problem else QIcon())
    item.setBackground(faded(status_colour("fail"), 0.85) if problem else QBrush())


def _problem_cells(note: Note) -> list[object]:
    row, column = note.place.row or 0, note.place.column or 0
    return [tr("{name} ({detail})", name=f"{letters(column)}{row + 1}", detail=TITLES[KEYS[column]]), note.text]
