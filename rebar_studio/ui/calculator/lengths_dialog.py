"""Any length without a section, in all the editions side by side."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QFrame,
    QGridLayout,
    QScrollArea,
    QWidget,
)

from rebar_studio.codes import EDITIONS
from rebar_studio.errors import InputError
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.calculator.calculation import KINDS, Kind, as_text, explanation, inputs_of, problems_of, results_of
from rebar_studio.ui.calculator.inputs import INPUTS, NO, YES, starting_entries
from rebar_studio.ui.calculator.result_card import ResultCard
from rebar_studio.ui.widgets.buttons import close_box, push_button
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import ProblemLabel, named, plain_label
from rebar_studio.ui.widgets.sizing import keep_size
from rebar_studio.ui.widgets.text_box import TextBox


class CalculatorDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Length calculator"))
        self._entries = starting_entries(project.basis)
        self.which, self._rows = QComboBox(), QFormLayout()
        self.editors: dict[str, QWidget] = {}
        self.problems: dict[str, ProblemLabel] = {}
        self.problem, self._explanation = ProblemLabel(), plain_label()
        self.cards = {code: ResultCard(code, own=code == project.basis.code) for code in EDITIONS}
        self.copy = push_button(tr("Copy"), self._copy, tr("Copies the working as text"))
        self.buttons = close_box(self, self.copy)
        named(self.which, tr("Length to work out"), tr("Length to work out"))
        for key, kind in KINDS.items():
            self.which.addItem(str(kind.title), key)
        self.which.setMaxVisibleItems(len(KINDS))
        self._lay_out()
        self.which.currentIndexChanged.connect(self._work_out)
        self._work_out()

    @property
    def _kind(self) -> Kind:
        return KINDS[self.which.currentData()]

    def _lay_out(self) -> None:
        layout = QGridLayout(self)
        layout.addWidget(self.which, 0, 0)
        layout.addWidget(self._form(), 1, 0, 3, 1)
        for column, card in enumerate(self.cards.values(), 1):
            layout.addWidget(card, 0, column, 2, 1)
            layout.setColumnStretch(column, 1)
        layout.addWidget(self.problem, 2, 1, 1, len(self.cards))
        layout.addWidget(self._explanation, 3, 1, 1, len(self.cards))
        layout.addWidget(self.buttons, 4, 0, 1, -1)
        layout.setRowStretch(1, 1)
        keep_size(self, QSize(1280, 660))

    def _form(self) -> QScrollArea:
        form, scroll = QWidget(), QScrollArea()
        form.setLayout(self._rows)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._rows.setContentsMargins(0, 0, 4, 0)
        self._rows.setVerticalSpacing(3)
        for key, it in INPUTS.items():
            self.editors[key], self.problems[key] = self._editor(key), ProblemLabel()
            if it.flag:
                self._rows.addRow(self.editors[key])
            else:
                self._rows.addRow(str(it.label), self.editors[key])
            self._rows.addRow(self.problems[key])
        scroll.setFixedWidth(form.minimumSizeHint().width() + scroll.verticalScrollBar().sizeHint().width())
        scroll.setWidget(form)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return scroll

    def _editor(self, key: str) -> QWidget:
        it, entry, enter = INPUTS[key], self._entries[key], partial(self._enter, key)
        if it.flag:
            flag = QCheckBox(str(it.label))
            flag.setChecked(entry == YES)
            flag.toggled.connect(lambda on: enter(YES if on else NO))
            return flag
        if it.choices is None:
            box = TextBox(entry)
            box.textEdited.connect(enter)
            keep_latin(box)
            return box
        choice = QComboBox()
        for value, name in it.choices.items():
            choice.addItem(str(name), value)
        choice.setCurrentIndex(choice.findData(entry))
        choice.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        choice.installEventFilter(self)
        choice.currentIndexChanged.connect(lambda _: enter(choice.currentData()))
        return choice

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Scrolling the form turns no choice."""
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False

    def _enter(self, key: str, entry: str) -> None:
        self._entries[key] = entry
        self._work_out()

    def _work_out(self) -> None:
        """No figure stays on show once an entry is refused."""
        kind, entries = self._kind, self._entries
        keys, problems = inputs_of(kind, entries), problems_of(kind, entries)
        for key, editor in self.editors.items():
            self._rows.setRowVisible(editor, key in keys)
            self._rows.setRowVisible(self.problems[key], key in problems)
            self.problems[key].say(problems.get(key, ""))
        results, problem = {}, ""
        try:
            results = {result.code: result for result in results_of(kind, entries)}
        except InputError as error:
            problem = str(error)
        self.problem.say(problem)
        for code, card in self.cards.items():
            card.show_result(results.get(code))
        self.copy.setEnabled(bool(results))
        self._explanation.setText(explanation(kind, entries))

    def _copy(self) -> None:
        QApplication.clipboard().setText(as_text(self._kind, self._entries))
