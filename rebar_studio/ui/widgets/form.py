"""A form of fields. An entry that is refused stays in its box, with the reason beneath it."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QLineEdit,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolButton,
    QWidget,
)

from rebar_studio.errors import InputError
from rebar_studio.text import tr
from rebar_studio.ui.properties.fields import Field, Folded, Group
from rebar_studio.ui.properties.tips import TIPS
from rebar_studio.ui.theme import embolden
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import ProblemLabel, heading, label_for, tip
from rebar_studio.ui.widgets.text_box import TextBox

_SCROLLING = "combobox-popup: 0"  # a list that scrolls, however many members there are


class _Choices(QComboBox):
    def showPopup(self) -> None:
        """The list is as wide as its longest name, which the box may not be."""
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A name that is cut short shows that it is."""
        self.initStyleOption(option := QStyleOptionComboBox())
        whole, field = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(whole, option, field, self).width() - 2
        option.currentText = self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideRight, room)
        with (painter := QStylePainter(self)):
            painter.setPen(self.palette().text().color())
            painter.drawComplexControl(whole, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)


class Form(QWidget):
    edited = Signal(object)  # the new Project
    unfolded = Signal(QWidget)  # the last of what should now be seen

    def __init__(self) -> None:
        super().__init__()
        self.editors: dict[str, QLineEdit | QComboBox] = {}
        self._rows = QFormLayout(self)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._rows.setContentsMargins(6, 2, 6, 2)
        self._rows.setVerticalSpacing(3)
        self.problems: dict[str, ProblemLabel] = {}
        self._fields: dict[str, Field] = {}
        self.folds: dict[str, QToolButton] = {}
        self._shape: object = None
        self._groups: Sequence[Group] = ()
        self._unfolded: set[str] = set()

    @property
    def refused(self) -> bool:
        return any(label.text() for label in self.problems.values())

    def show_groups(self, groups: Sequence[Group]) -> None:
        """The same boxes are kept where they can be, so that the focus stays."""
        self._groups = groups
        self._fields = {field.key: field for group in groups for field in self._on_show(group)}
        shape = [(group[0], [(field.key, field.label) for field in self._on_show(group)]) for group in groups]
        if shape != self._shape:
            self._shape = shape
            self._build(groups)
        for key in self._fields:
            self._reset(key)
        for title, _, summary in (group for group in groups if isinstance(group, Folded)):
            self.folds[title].setText(tr("{name} ({detail})", name=title, detail=summary) if summary else title)

    def _on_show(self, group: Group) -> list[Field]:
        return [] if isinstance(group, Folded) and group.title not in self._unfolded else group[1]

    def commit(self) -> None:
        """Takes what is typed but not yet entered."""
        QGuiApplication.inputMethod().commit()  # Zhuyin holds a whole phrase back until Enter
        for key in list(self.editors):
            self._enter(key)

    def _build(self, groups: Sequence[Group]) -> None:
        focused = next((key for key, editor in self.editors.items() if editor.hasFocus()), None)
        self.editors, self.problems, self.folds = {}, {}, {}
        if focused:
            self.setFocus()  # or it would run down the boxes as they go, and scroll the form
        while self._rows.rowCount():
            row = self._rows.takeRow(0)
            for widget in filter(None, (item.widget() for item in (row.labelItem, row.fieldItem) if item)):
                widget.blockSignals(True)
                widget.hide()
                widget.deleteLater()  # one of them may still be sending the edit that led here
        self._chain([control for group in groups for control in self._add(group)])
        if focused in self.editors:
            self.editors[focused].setFocus()
            group = next(it for it in groups if any(field.key == focused for field in self._on_show(it)))
            if isinstance(group, Folded):  # a choice in it has brought more fields
                self.unfolded.emit(self.editors[group[1][-1].key])

    def _add(self, group: Group) -> list[QWidget]:
        """Gives its controls."""
        title, controls = group[0], list[QWidget]()
        if title:
            top = self._fold(title) if isinstance(group, Folded) else heading(title)
            top.setContentsMargins(0, 6, 0, 0)
            self._rows.addRow(top)
            controls += [top] * isinstance(group, Folded)
        for field in self._on_show(group):
            editor = self.editors[field.key] = self._editor(field)
            self._rows.addRow(label_for(editor, field.label, _about(field)), editor)
            self._rows.addRow(self.problems.setdefault(field.key, ProblemLabel()))
            editor.setAccessibleDescription(title)
            controls.append(editor)
        return controls

    def _chain(self, controls: Sequence[QWidget]) -> None:
        """Tab would come to new boxes last in the window. Qt orders only what can take the focus."""
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for first, second in pairwise([self, *controls]):
            self.setTabOrder(first, second)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def _fold(self, title: str) -> QToolButton:
        button = self.folds[title] = QToolButton()
        button.setAutoRaise(True)
        button.setToolTip(tr("Show or hide these fields"))
        embolden(button)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setArrowType(Qt.ArrowType.DownArrow if title in self._unfolded else Qt.ArrowType.RightArrow)
        button.setIconSize(QSize(10, 10))
        button.setMinimumWidth(60)
        button.clicked.connect(partial(self._turn_fold, title))
        return button

    def _turn_fold(self, title: str) -> None:
        self.commit()
        self._unfolded ^= {title}
        self.show_groups(self._groups)
        self.folds[title].setFocus()
        fields = next(self._on_show(group) for group in self._groups if group[0] == title)
        self.unfolded.emit(self.editors[fields[-1].key] if fields else self.folds[title])

    def _editor(self, field: Field) -> QLineEdit | QComboBox:
        editor = TextBox() if field.choices is None else _Choices()
        if isinstance(editor, QLineEdit):
            editor.editingFinished.connect(partial(self._enter, field.key))
            if not field.words:
                keep_latin(editor)
        else:
            editor.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            editor.setMinimumContentsLength(6)
            editor.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            editor.setStyleSheet(_SCROLLING)
            editor.activated.connect(lambda _: self._enter(field.key))
        editor.setObjectName(field.key)
        editor.installEventFilter(self)
        return editor

    def _reset(self, key: str) -> None:
        field, editor = self._fields[key], self.editors[key]
        with QSignalBlocker(editor):
            if isinstance(editor, QLineEdit):
                editor.setText(field.value)
                editor.setPlaceholderText(field.example)
            else:
                editor.clear()
                for value, name in (field.choices or {}).items():
                    editor.addItem(str(name), value)
                editor.setCurrentIndex(editor.findData(field.value))
                editor.setToolTip(tip(editor.currentText(), _about(field)))
        self._complain(key, "")

    def _enter(self, key: str) -> None:
        if key not in self.editors:
            return
        field, editor = self._fields[key], self.editors[key]
        text = editor.text() if isinstance(editor, QLineEdit) else editor.currentData()
        if text in (field.value, None):  # no choice is shown where the selected things differ
            self._complain(key, "")
            return
        try:
            project = field.apply(text)
        except InputError as error:
            if isinstance(editor, QComboBox):
                self._reset(key)
            self._complain(key, str(error))
        else:
            self._reset(key)  # another spelling of the same value changes nothing, so no new fields would follow
            self.edited.emit(project)

    def _complain(self, key: str, problem: str) -> None:
        self.problems[key].say(problem)
        self._rows.setRowVisible(self.problems[key], bool(problem))

    def changeEvent(self, event: QEvent) -> None:
        """A style sheet keeps the colours of the theme in which it was set."""
        if event.type() == QEvent.Type.PaletteChange:
            for editor in self.editors.values():
                if isinstance(editor, QComboBox):
                    editor.setStyleSheet("")
                    editor.setStyleSheet(_SCROLLING)
        super().changeEvent(event)

    def is_typed_in(self, box: QLineEdit) -> bool:
        """Its text has not been taken yet, or was refused."""
        return box.text() != self._fields[box.objectName()].value

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Scrolling turns no choice. Esc gives up an entry, and Undo is the project's unless one is being typed."""
        if event.type() == QEvent.Type.Wheel and isinstance(watched, QComboBox):
            event.ignore()
            return True
        if isinstance(event, QKeyEvent) and isinstance(watched, QLineEdit) and watched.objectName() in self._fields:
            typed = self.is_typed_in(watched)
            if event.type() == QEvent.Type.ShortcutOverride and not typed:
                return any(map(event.matches, (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)))
            if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape and typed:
                self._reset(watched.objectName())
                return True
        return False


def _about(field: Field) -> str:
    return str(TIPS.get(field.key.rpartition(".")[2], ""))
